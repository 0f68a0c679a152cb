//! Every field that tshark shows of a message, with its place. `support::tshark` gives only fields that are asked for.

use std::process::Command;
use std::time::Duration;

use capture::{Payload, Writer};
use wire::Variant;

/// The protocols that tshark would try on the data of some subsystems.
const USERS: &[&str] = &["tcap", "ansi_tcap", "bssap", "bsap", "bssap_le", "bssap_plus", "ranap", "rnsap", "pcap"];

pub struct Shown {
    pub name: String,
    /// From the service information octet.
    pub offset: usize,
    pub value: String,
}

fn attribute<'l>(line: &'l str, name: &str) -> Option<&'l str> {
    line.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

pub fn run(arguments: &[&str]) -> String {
    let output = Command::new("tshark").args(arguments).output().expect("tshark is installed");
    assert!(output.status.success(), "tshark failed: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into()
}

/// The fields of each MTP3 message.
pub fn dissect<'m>(variant: Variant, messages: impl Iterator<Item = &'m [u8]>) -> Vec<Vec<Shown>> {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    let mut writer = Writer::new(std::io::BufWriter::new(file.as_file())).expect("a capture");
    messages.for_each(|message| writer.write(Duration::ZERO, &Payload::Mtp3(message)).expect("a frame"));
    writer.finish().expect("a whole capture");

    let settings: &[&str] = match variant.name() {
        "ansi" => &["mtp3.standard:ANSI"],
        "china" => &["mtp3.standard:Chinese ITU"],
        "japan" => &["mtp3.standard:Japan", "isup.variant:Japan National Standard"],
        _ => &["mtp3.standard:ITU"],
    };
    // Each message stands alone, and its user data belongs to no other protocol.
    let settings = settings.iter().chain(&["isup.defragment_apm:FALSE", "sccp.defragment_xudt:FALSE"]);
    let mut arguments = vec!["-n", "-T", "pdml", "-r", file.path().to_str().expect("a path")];
    arguments.extend(settings.flat_map(|setting| ["-o", setting]));
    arguments.extend(USERS.iter().flat_map(|protocol| ["--disable-protocol", protocol]));

    run(&arguments).split("<packet>").skip(1).map(fields).collect()
}

fn fields(packet: &str) -> Vec<Shown> {
    let offset = |line| attribute(line, "pos")?.parse::<usize>().ok();
    let start = packet.lines().find(|line| line.contains("<proto name=\"mtp3\"")).and_then(offset).expect("MTP3");
    let field = |line| {
        Some(Shown {
            name: attribute(line, "name")?.into(),
            offset: offset(line)?.checked_sub(start)?,
            value: attribute(line, "show")?.into(),
        })
    };
    packet.lines().filter_map(field).collect()
}
