//! What the writer writes, read by the reader and by tshark.

use std::io::ErrorKind;
use std::time::Duration;

use capture::limits::WRITTEN_OCTETS;
use capture::{Payload, ProtocolData, Reader, SipIsup, Writer};

use crate::build::*;
use crate::outcome::read;
use crate::tshark;

fn time(n: usize) -> Duration {
    Duration::new(1_700_000_000 + n as u64, 123_456_789)
}

fn write(payloads: &[Payload]) -> Octets {
    let mut writer = Writer::new(Vec::new()).unwrap();
    for (n, payload) in payloads.iter().enumerate() {
        writer.write(time(n), payload).unwrap();
    }
    writer.finish().unwrap()
}

fn isup<'a>(call_id: &'a str, version: Option<&'a str>, base: Option<&'a str>) -> Payload<'a> {
    let mut isup = SipIsup::new(REL);
    (isup.call_id, isup.version, isup.base) = (Some(call_id), version, base);
    Payload::SipIsup(isup)
}

/// Each payload twice, with every amount of padding, and an LUDT of 4 KiB.
fn with_payloads(check: impl FnOnce(&[Payload])) {
    let ludt =
        [&[0x13, 0, 15, 7, 0, 8, 0, 9, 0, 0, 0, 2, 0x42, 200, 2, 0x42, 200, 0xed, 0x0f][..], &[7; 4077]].concat();
    let messages: Vec<_> =
        (1..=4).map(|length| long_udt(7, length)).chain([ludt]).map(|sccp| (mtp3(&sccp), sccp)).collect();
    let mut payloads = vec![
        isup("1@a.example", Some("itu-t92+"), None),
        isup("2", Some("a;b"), Some("etsi356")),
        isup("3", None, None),
    ];
    for (mtp3, sccp) in &messages {
        let back = ProtocolData { ni: 2, mp: 1, sls: 9, ..ProtocolData::new(0x03_0201, 1, 3, sccp) };
        let [forth, local] = [(1, 0x03_0201), (0, 0)].map(|(opc, dpc)| ProtocolData::new(opc, dpc, 3, sccp));
        payloads.extend([back, forth, local].map(Payload::M3ua));
        payloads.extend([Payload::Mtp3(mtp3), Payload::Sccp(sccp)]);
    }
    check(&payloads.iter().flat_map(|&payload| [payload; 2]).collect::<Vec<_>>());
}

fn check_round_trip(payloads: &[Payload]) {
    let file = write(payloads);
    let mut reader = Reader::new(file.as_slice()).unwrap();
    for (n, payload) in payloads.iter().enumerate() {
        let message = reader.next_message().unwrap().unwrap();
        assert_eq!((message.frame, message.time, &message.payload), (n as u64 + 1, time(n), payload));
    }
    assert_eq!(reader.next_message().unwrap(), None);
    assert_eq!(reader.statistics().skipped().count(), 0);
}

#[test]
fn the_reader_gets_every_payload_back() {
    with_payloads(check_round_trip);
}

#[test]
fn the_longest_and_shortest_payloads() {
    for octets in [&[1; WRITTEN_OCTETS][..], &[1]] {
        check_round_trip(&[
            Payload::Sccp(octets),
            Payload::Mtp3(octets),
            Payload::M3ua(ProtocolData::new(1, 2, 3, octets)),
        ]);
    }
}

#[test]
fn addresses_come_from_point_codes() {
    let file = write(&[Payload::M3ua(ProtocolData::new(0x03_0201, 258, 3, &udt(1)))]);
    let expected = ("10.3.2.1:2905".parse().unwrap(), "10.0.1.2:2905".parse().unwrap());
    assert_eq!(read(&file).messages[0].endpoints, Some(expected));
}

#[test]
fn a_refused_message_leaves_no_trace() {
    let mut writer = Writer::new(Vec::new()).unwrap();
    for (time, payload) in [
        (time(0), Payload::Sccp(&[0; WRITTEN_OCTETS + 1])),
        (time(0), isup("a\r\nContent-Length: 0", None, None)),
        (time(0), isup("a", Some("\""), None)),
        (time(0), Payload::SipIsup(SipIsup::new(&[]))),
        (Duration::from_secs(1 << 32), Payload::Sccp(&[9])),
    ] {
        assert_eq!(writer.write(time, &payload).unwrap_err().kind(), ErrorKind::InvalidInput);
    }
    assert_eq!(writer.finish().unwrap(), write(&[]));
}

#[test]
#[ignore = "needs tshark"]
fn tshark_gets_every_payload_back() {
    with_payloads(|payloads| {
        let file = write(payloads);
        assert_eq!(tshark::messages(&file, &[]), read(&file).messages);

        let checks =
            ["sctp.checksum:CRC-32C", "ip.check_checksum:TRUE", "tcp.check_checksum:TRUE", "udp.check_checksum:TRUE"];
        let sound = "ip.checksum.status == 1 && !_ws.malformed && !tcp.analysis.flags \
                     && (sctp.checksum.status == 1 || tcp.checksum.status == 1 || udp.checksum.status == 1)";
        assert_eq!(tshark::run(&file, &checks, &["-Y", sound]).lines().count(), payloads.len());
    });
}
