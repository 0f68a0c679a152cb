//! Compares `ss7 read` with tshark on the public captures.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::run::{EXAMPLE, with_arguments};

/// What is compared. The type is its code.
#[derive(Clone, Debug, Default, PartialEq)]
struct Message {
    frame: u64,
    protocol: String,
    code: Option<u64>,
    opc: Option<u64>,
    dpc: Option<u64>,
    cic: Option<u64>,
    source_reference: Option<u64>,
    destination_reference: Option<u64>,
}

struct Case {
    path: PathBuf,
    variant: String,
    /// What tshark needs to read the file.
    preference: Option<String>,
    messages: usize,
}

fn cases() -> Vec<Case> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let corpus = root.join(std::env::var_os("SS7_CORPUS").expect("SS7_CORPUS names the corpus"));
    let table = std::fs::read_to_string(corpus.join("captures.tsv")).expect("captures.tsv");
    let case = |line: &str| {
        let [file, variant, _, counts, option, ..] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        Case {
            path: corpus.join("captures").join(file),
            variant: variant.into(),
            preference: option.strip_prefix("-o ").map(|preference| preference.trim_matches('\'').into()),
            messages: counts.split(' ').map(|count| count.split_once('=').unwrap().1.parse::<usize>().unwrap()).sum(),
        }
    };
    let mut cases: Vec<_> = table.lines().skip(1).map(case).collect();
    assert_eq!(cases.len(), 12);
    cases.push(Case { path: EXAMPLE.into(), variant: "itu".into(), preference: None, messages: 17 });
    cases
}

fn ours(record: &Value, variant: &str) -> Message {
    let protocol = if record["protocol"] == "isup" { &isup::PROTOCOL } else { &sccp::PROTOCOL };
    let table = protocol.table_named(record["type"].as_str().unwrap(), variant.parse().unwrap());
    Message {
        frame: record["frame"].as_u64().unwrap(),
        protocol: record["protocol"].as_str().unwrap().into(),
        code: table.map(|table| table.code.into()),
        opc: record["opc"].as_u64(),
        dpc: record["dpc"].as_u64(),
        cic: record["cic"].as_u64(),
        source_reference: record["parameters"]["source_local_reference"].as_u64(),
        destination_reference: record["parameters"]["destination_local_reference"].as_u64(),
    }
}

/// Reads PDML, which keeps the messages of one frame apart and in order.
fn tshark(path: &Path, preference: Option<&str>) -> Vec<Message> {
    let preference = preference.into_iter().flat_map(|preference| ["-o", preference]);
    let mut command = Command::new("tshark");
    let output =
        command.args(["-n", "-T", "pdml", "-r"]).arg(path).args(preference).output().expect("tshark is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let (mut messages, mut next) = (Vec::<Message>::new(), Message::default());
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        let attribute = |start: &str| line.split_once(start)?.1.split('"').next();
        let number = || {
            let shown = attribute(" show=\"")?;
            shown.strip_prefix("0x").map_or(shown.parse(), |hex| u64::from_str_radix(hex, 16)).ok()
        };
        match (attribute(" name=\"").unwrap_or_default(), messages.last_mut()) {
            ("frame.number", _) => next = Message { frame: number().unwrap(), ..Message::default() },
            ("mtp3.opc" | "m3ua.protocol_data_opc", _) => next.opc = number(),
            ("mtp3.dpc" | "m3ua.protocol_data_dpc", _) => next.dpc = number(),
            (protocol @ ("sccp" | "isup"), _) => messages.push(Message { protocol: protocol.into(), ..next.clone() }),
            ("sccp.message_type" | "isup.message_type", Some(last)) => last.code = last.code.or(number()),
            ("isup.cic", Some(last)) => last.cic = number(),
            ("sccp.slr", Some(last)) => last.source_reference = number(),
            ("sccp.dlr", Some(last)) => last.destination_reference = number(),
            _ => {}
        }
    }
    messages
}

fn assert_same(left: &[Message], right: &[Message], case: &Case) {
    assert_eq!((left.len(), right.len()), (case.messages, case.messages), "{}", case.path.display());
    left.iter().zip(right).for_each(|(left, right)| assert_eq!(left, right, "{}", case.path.display()));
}

#[test]
#[ignore = "needs tshark and the corpus"]
fn every_capture_gives_tsharks_messages_and_encodes_to_them_again() {
    for case in cases() {
        let ran = with_arguments(&["read", "--json", "--variant", &case.variant, case.path.to_str().unwrap()], b"");
        assert!(ran.status == 0 && !ran.err.contains("try --variant"), "{}", ran.err);
        let mut expected = tshark(&case.path, case.preference.as_deref());
        let read: Vec<_> = ran.records().iter().map(|record| ours(record, &case.variant)).collect();
        assert_same(&read, &expected, &case);

        let written = tempfile::NamedTempFile::new().unwrap();
        let encoded = with_arguments(&["encode", "--pcap", written.path().to_str().unwrap()], &ran.octets);
        assert_eq!(encoded.status, 0, "{}", encoded.err);
        // The new capture has a frame for each message, and needs no option but the variant.
        (1..).zip(&mut expected).for_each(|(frame, message)| message.frame = frame);
        let standard = case.preference.as_deref().filter(|preference| preference.starts_with("mtp3.standard"));
        assert_same(&tshark(written.path(), standard), &expected, &case);
    }
}

#[test]
#[ignore = "needs tshark and the corpus"]
fn every_iam_and_cr_starts_one_call() {
    for case in cases() {
        let ran = with_arguments(&["calls", "--json", "--variant", &case.variant, case.path.to_str().unwrap()], b"");
        let started = ran.records().into_iter().filter(|call| call["began_before_capture"] == false);
        let mut frames: Vec<_> = started.map(|call| call["frame"].as_u64().unwrap()).collect();
        frames.sort_unstable();
        // IAM and CR both have the code 1.
        let starts = tshark(&case.path, case.preference.as_deref()).into_iter().filter(|it| it.code == Some(1));
        assert_eq!(frames, starts.map(|start| start.frame).collect::<Vec<_>>(), "{}", case.path.display());
    }
}
