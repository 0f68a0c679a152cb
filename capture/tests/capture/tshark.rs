//! tshark's reading of a capture.

use std::collections::HashMap;
use std::io::Write;
use std::net::SocketAddr;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::outcome::Seen;

pub fn run(file: &[u8], preferences: &[&str], arguments: &[&str]) -> String {
    let mut child = Command::new("tshark")
        .args(["-n", "-r", "-"])
        .args(preferences.iter().flat_map(|preference| ["-o", preference]))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("tshark is installed");
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(file));
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Each SCCP and ISUP message. The JSON repeats keys, so it is read line by line.
pub fn messages(file: &[u8], preferences: &[&str]) -> Vec<Seen> {
    let json = run(file, preferences, &["-T", "json", "-x"]);
    let mut lines = json.lines().map(|line| line.trim().trim_end_matches(',').replace('"', ""));
    let mut fields = HashMap::new();
    let mut messages = Vec::new();
    while let Some(line) = lines.next() {
        let Some((key, value)) = line.split_once(": ") else {
            continue;
        };
        match key {
            "layers" => fields.clear(),
            "m2ua" | "m2pa" => fields.retain(|key: &String, _| !key.starts_with("m3ua")),
            "sccp_raw" | "isup_raw" => messages.push(message(&fields, &lines.next().unwrap())),
            "ip.src" | "ipv6.src" => _ = fields.insert("source".into(), value.into()),
            "ip.dst" | "ipv6.dst" => _ = fields.insert("destination".into(), value.into()),
            _ if key.ends_with("port") => _ = fields.insert(key.rsplit('.').next().unwrap().into(), value.into()),
            _ => _ = fields.insert(key.to_owned(), value.to_owned()),
        }
    }
    messages
}

fn message(fields: &HashMap<String, String>, hex: &str) -> Seen {
    let end =
        |address, port| Some(SocketAddr::new(fields.get(address)?.parse().ok()?, fields.get(port)?.parse().ok()?));
    let time = fields.get("frame.time_epoch").and_then(|time| time.split_once('.'));
    let label = ["opc", "dpc", "si", "ni", "mp", "sls"].map(|name| fields.get(&format!("m3ua.protocol_data_{name}")));
    Seen {
        frame: fields["frame.number"].parse().unwrap(),
        time: time.map_or(Duration::ZERO, |(s, ns)| Duration::new(s.parse().unwrap(), ns.parse().unwrap())),
        endpoints: end("source", "srcport").zip(end("destination", "dstport")),
        label: label.into_iter().flatten().map(|number| number.parse().unwrap()).collect(),
        octets: (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect(),
    }
}
