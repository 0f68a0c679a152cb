//! What is cut, broken or not ours.

use capture::Payload;

use crate::run::{EXAMPLE, capture, example, m3ua, ss7, with_arguments};

#[test]
fn a_cut_capture_gives_what_came_before_and_the_offset() {
    let messages = [(1, 2, "0100 09 00"); 3];
    let (whole, offset) = (m3ua(5, &messages), m3ua(5, &messages[..2]).len());
    for (command, lines) in [("read -", 2), ("calls -", 1)] {
        let ran = ss7(command, &whole[..whole.len() - 1]);
        assert_eq!((ran.status, ran.out.lines().count()), (1, lines));
        assert!(ran.err.contains(&format!("cut short in the record at offset {offset}")), "{}", ran.err);
    }
}

#[test]
fn a_bad_message_is_a_record_and_stops_nothing() {
    let capture = m3ua(5, &[(1, 2, "0100 01 00"), (1, 2, "0100 10 00")]);
    let ran = ss7("read - --json", &capture);
    assert_eq!((ran.status, ran.columns("frame type octets")), (1, vec!["1 - 01000100".into(), "2 RLC -".into()]));
    assert!(ran.records()[0]["error"]["offset"].is_number());
    assert!(ss7("encode --pcap -", &ran.octets).octets == capture);
    for command in ["read - --fields type", "read -", "read - -v", "calls -"] {
        let ran = ss7(command, &capture);
        assert!(ran.status == 1 && ran.err.contains("messages that cannot be decoded: 1"), "{command}: {}", ran.err);
    }
}

#[test]
fn a_warning_fails_only_if_strict() {
    let capture = m3ua(5, &[(1, 2, "0100 10 01 f40182 00")]);
    let ran = ss7("read -", &capture);
    assert!(ran.status == 0 && ran.out.contains("warning: parameter 0xf4 is unknown"), "{}", ran.out);
    assert_eq!(ss7("read - --strict --fields type", &capture).status, 1);
}

#[test]
fn what_is_not_read_is_counted() {
    let mut capture = capture([Payload::Mtp3(&[0x01, 1, 0x80, 0, 0, 0x11, 0]); 2]);
    // A record of an Ethernet frame with the type of ARP.
    capture.extend([0, 0, 14, 14].map(u32::to_le_bytes).as_flattened());
    capture.extend([[0; 12].as_slice(), &[0x08, 0x06]].concat());
    let ran = ss7("read - --json", &capture);
    assert_eq!((ran.status, ran.out.as_str()), (0, ""));
    assert!(ran.err.contains("service indicator 1 (testing and maintenance): 2"), "{}", ran.err);
    assert!(ran.err.contains("(ARP): 1"), "{}", ran.err);
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let alone = ss7("read - --fields frame", b"this is not a capture");
    assert!(alone.status == 2 && alone.out.is_empty() && alone.err.contains("not a pcap"), "{}", alone.err);
    let ran = with_arguments(&["read", "no-such.pcap", EXAMPLE], b"");
    assert!(ran.status == 2 && ran.out.lines().count() == 17 && ran.err.contains("no-such.pcap"), "{}", ran.err);
}

#[test]
fn no_changed_octet_causes_a_panic() {
    let records = ss7("read - --json", &example());
    let messages: Vec<_> = ss7("encode", &records.octets).out.lines().map(crate::run::octets).collect();
    let mut changed = Vec::new();
    for message in &messages {
        for (index, octet) in (0..message.len()).flat_map(|index| [0, 1, 4, 0x17, 0xff].map(|octet| (index, octet))) {
            changed.push([&message[..index], &[octet], &message[index + 1..]].concat());
        }
    }
    let capture = capture(changed.iter().map(|message| Payload::Mtp3(message)));
    let fields = "read - --fields cic,called_party_address.global_title.digits,cause_indicators,error.kind";
    for command in ["read -", "read - -v --number 5", fields, "calls - --ladder --max-open 3", "calls - --json"] {
        let ran = ss7(command, &capture);
        assert!(ran.status == 1 && !ran.out.is_empty(), "{command}: {}", ran.err);
    }
}
