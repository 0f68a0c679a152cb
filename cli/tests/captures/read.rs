//! The forms and filters of `ss7 read`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use capture::{Payload, ProtocolData, Writer};

use crate::run::{EXAMPLE, EXAMPLE_RECORDS, capture, example, isup, m3ua, octets, sip, ss7, with_arguments};

fn frames(filter: &str, capture: &[u8]) -> String {
    let ran = ss7(&format!("read - --fields frame {filter}"), capture);
    assert_eq!(ran.status, 0, "{}", ran.err);
    ran.rows().join(" ")
}

#[test]
fn the_example_is_what_its_records_encode_to() {
    let ran = with_arguments(&["encode", "--strict", "--pcap", "-", EXAMPLE_RECORDS], b"");
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    assert!(ran.octets == example(), "run: ss7 encode examples/calls.jsonl --pcap examples/calls.pcap");
}

#[test]
fn records_encode_to_the_same_capture() {
    for flags in ["--json", "--json --names"] {
        let records = ss7(&format!("read - {flags}"), &example());
        assert!(ss7("encode --pcap -", &records.octets).octets == example());
    }
}

#[test]
fn a_line_tells_the_gist() {
    let ran = ss7("read -", &example());
    let lines: Vec<_> = ran.out.lines().collect();
    assert_eq!((lines.len(), ran.status, ran.err.as_str()), (17, 0, ""));
    assert_eq!(lines[0], "    1  2026-01-05T09:00:00.000Z  101 → 202      ISUP IAM   cic 1  15559876543 → 15551234567");
    assert!(lines[3].ends_with("REL   cic 2  user busy (17)"));
    assert!(lines[6].ends_with("15550100100 ssn 8 → 15550100300 ssn 6  20 octets"));
}

#[test]
fn verbose_gives_the_tree() {
    let out = ss7("read - -v --frame 4", &example()).out;
    assert!(out.starts_with("Frame 4  2026-01-05T09:00:01.620Z  m3ua"), "{out}");
    assert!(out.contains("ISUP REL: Release") && out.contains("user busy (17)"), "{out}");
}

#[test]
fn time_is_exact() {
    let mut writer = Writer::new(Vec::new()).unwrap();
    let payload = Payload::M3ua(ProtocolData::new(1, 2, 5, &[1, 0, 0x10, 0]));
    for nanoseconds in [0, 1, 120_000_000, 999_999_999] {
        writer.write(Duration::new(1_700_000_000, nanoseconds), &payload).unwrap();
    }
    let capture = writer.finish().unwrap();
    let times = ["1700000000", "1700000000.000000001", "1700000000.12", "1700000000.999999999"];
    assert_eq!(ss7("read - --fields time", &capture).rows(), times);
    let json = ss7("read - --json", &capture).out;
    assert!(times.iter().all(|time| json.contains(&format!("\"time\":{time},"))), "{json}");
}

#[test]
fn several_files_are_named_and_counted_apart() {
    let ran = with_arguments(&["read", "--json", "--frame", "17", EXAMPLE, "-"], &example());
    assert_eq!(ran.columns("file frame"), [format!("{EXAMPLE} 17"), "- 17".into()]);
    assert!(ss7("read - --json", &example()).records().iter().all(|record| record.get("file").is_none()));
}

#[test]
fn filters_pick_messages() {
    for (filter, expected) in [
        ("--protocol isup", "1 2 3 4 5 6 16 17"),
        ("--type rlc", "5 15 17"),
        ("--type RLC --protocol SCCP", "15"),
        ("--type IAM,0x0c", "1 3 4 16"),
        ("--point-code 303", "7 8 9"),
        // 303 is 0x12f, which in 3, 8 and 3 bits is 0, 37 and 7.
        ("--point-code 0-37-7", "7 8 9"),
        ("--opc 0x12f", "8 9"),
        ("--opc 101 --dpc 404", "11 13 14"),
        ("--cic 2-9", "3 4 5"),
        ("--ssn hlr", "7 8 9"),
        ("--ssn 254", "10"),
        ("--number +1-555-987", "1"),
        ("--number 0100300,0100456", "3 7 8 9"),
        ("--frame 2,5-6", "2 5 6"),
    ] {
        assert_eq!(frames(filter, &example()), expected, "{filter}");
    }
}

#[test]
fn filters_see_management_messages() {
    // A UDT from subsystem 1 at point code 9 to subsystem 1, with an SSP about subsystem 6 at point code 5.
    let capture = m3ua(3, &[(1, 2, "09 00 030509 024201 0443090001 05 0206050000"), (1, 2, "05 010000 020000")]);
    for filter in ["--protocol scmg", "--type ssp", "--type udt", "--ssn 6", "--point-code 9"] {
        assert_eq!(frames(filter, &capture), "1", "{filter}");
    }
    assert!(ss7("read -", &capture).out.contains("SSP pc 5 ssn 6"));
    assert_eq!(
        ss7("read - --frame 1 --fields management.type,management.parameters.affected_ssn", &capture).rows(),
        ["SSP,6"]
    );
}

#[test]
fn a_wrong_filter_is_a_wrong_call() {
    for (filter, expected) in [
        ("--type XUDTT", "did you mean XUDT"),
        ("--opc 9-0-0", "parts up to 7-255-7"),
        ("--cic 5-1", "rising range"),
        ("--number 12x", "expected digits"),
        ("--ssn 256", "up to 255"),
    ] {
        let ran = ss7(&format!("read - {filter}"), b"");
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(expected), "{filter}: {}", ran.err);
    }
}

#[test]
fn the_summary_counts_types_and_causes() {
    let ran = ss7("read - -q --summary --type IAM,REL", &example());
    let expected = "Messages: 4\n  2  ISUP IAM\n  2  ISUP REL\nCauses:\n  1  ISUP REL  normal call clearing (16)\n  1  ISUP REL  user busy (17)\n";
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("", expected));
}

#[test]
fn the_last_segment_has_the_joined_data() {
    let records = ss7("read - --json --type XUDT", &example()).records();
    let text = b"An answer that is sent in two segments, and joined again by ss7 read.";
    assert!(records[0].get("reassembled").is_none());
    assert_eq!(records[1]["reassembled"], serde_json::json!({ "segments": 2, "data": hex::encode(text) }));
}

#[test]
fn data_is_joined_by_connection_and_what_is_left_is_counted() {
    let messages = ["06 010000 01 01 01aa", "06 020000 01 01 01cc", "06 010000 00 01 01bb"];
    let unlabelled = messages.map(octets);
    for capture in [m3ua(3, &messages.map(|it| (1, 2, it))), capture(unlabelled.iter().map(|it| Payload::Sccp(it)))] {
        let ran = ss7("read - --fields frame,reassembled.data", &capture);
        assert_eq!((ran.rows(), ran.status), (vec!["1,", "2,", "3,aabb"], 0));
        assert!(ran.err.contains("runs of SCCP segments that never ended: 1"), "{}", ran.err);
    }
}

#[test]
fn a_sip_body_chooses_its_variant() {
    let body = octets(isup::RLC);
    let capture = capture([sip("a@example.com", Some("itu-t92+"), &body), sip("b@example.com", None, &body)]);
    let columns = ss7("read - --json --variant china", &capture).columns("carrier call_id variant type cic");
    assert_eq!(columns, ["sip a@example.com - RLC -", "sip b@example.com china RLC -"]);
}

#[test]
fn tup_gets_its_label_back() {
    // CIC 0x123 has its low four bits in the SLS. 0x46 is CLF.
    let tup = |opc, sls, data| capture([Payload::M3ua(ProtocolData { sls, ..ProtocolData::new(opc, 2, 4, data) })]);
    let ran = ss7("read - --json", &tup(1, 3, &[0x12, 0x46]));
    assert_eq!(ran.columns("protocol type opc dpc cic"), ["tup CLF 1 2 291"]);
    assert_eq!(ss7("encode", &ran.octets).out, "04024000301246\n");
    let china = ss7("read - --json --variant china", &tup(0x10000, 0x23, &[0x01, 0x46]));
    assert_eq!(china.columns("type opc cic"), ["CLF 65536 291"]);
    let too_wide = ss7("read -", &tup(0x10000, 3, &[0x01, 0x46]));
    assert!(too_wide.status == 1 && too_wide.out.contains("opc") && too_wide.err.contains("--variant china"));
}

#[test]
fn another_variant_is_suggested_once() {
    // Japan's label has five octets. Then an RLC of SCCP.
    let message = octets("03 3412 7856 00 05 010000 020000");
    let capture = capture([Payload::Mtp3(&message); 300]);
    let ran = ss7("read -", &capture);
    assert_eq!(ran.err.matches("try --variant japan").count(), 1, "{}", ran.err);
    assert_eq!(ss7("read - --variant japan", &capture).err, "");
}

#[test]
fn a_pipe_is_printed_as_it_comes_and_may_close() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ss7"));
    command.args(["read", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let capture = example();
    let (most, rest) = capture.split_at(capture.len() - 1);
    input.write_all(most).unwrap();
    let (sender, receiver) = std::sync::mpsc::channel();
    let reader = std::thread::spawn(move || sender.send(BufReader::new(output).lines().nth(15)));
    let last = receiver.recv_timeout(Duration::from_secs(60)).expect("output while the input is open");
    assert!(last.unwrap().unwrap().contains("REL"));

    reader.join().unwrap().unwrap();
    input.write_all(rest).unwrap();
    drop(input);
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}
