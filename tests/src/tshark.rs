//! Asks tshark what it reads in messages.

use std::process::Command;
use std::time::Duration;

use capture::{Payload, Writer};
use wire::Variant;

/// For each MTP3 message, the occurrences of each field. Panics if tshark is missing.
pub fn fields(variant: Variant, messages: &[Vec<u8>], names: &[&str]) -> Vec<Vec<Vec<String>>> {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    let mut writer = Writer::new(std::io::BufWriter::new(file.as_file())).expect("a capture");
    for message in messages {
        writer.write(Duration::ZERO, &Payload::Mtp3(message)).expect("a frame");
    }
    writer.finish().expect("a whole capture");

    let standards = [(Variant::ANSI, "ANSI"), (Variant::CHINA, "Chinese ITU"), (Variant::JAPAN, "Japan")];
    let standard = standards.iter().find(|(own, _)| variant.is(*own)).map_or("ITU", |(_, name)| name);
    let output = Command::new("tshark")
        .args(["-n", "-T", "fields", "-E", "aggregator=|", "-o", &format!("mtp3.standard:{standard}"), "-r"])
        .arg(file.path())
        .args(names.iter().flat_map(|name| ["-e", name]))
        .output()
        .expect("tshark is installed");
    assert!(output.status.success(), "tshark failed: {}", String::from_utf8_lossy(&output.stderr));
    let occurrences = |cell: &str| cell.split_terminator('|').map(String::from).collect();
    let text = String::from_utf8_lossy(&output.stdout);
    let rows: Vec<_> = text.lines().map(|line| line.split('\t').map(occurrences).collect()).collect();
    assert_eq!(rows.len(), messages.len(), "tshark gives a line for each frame");
    rows
}
