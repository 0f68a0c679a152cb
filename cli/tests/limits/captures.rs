//! `ss7 read` and `ss7 calls`. The carriers' tables are tried in the tests of `ss7-capture`.

use crate::{ss7, within};

/// A pcap file of the link type MTP3.
fn capture(frames: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
    capture_of(141, frames)
}

fn capture_of(link_type: u32, frames: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
    let mut file = [0xa1b2_c3d4, 0x0004_0002, 0, 0, 1 << 20, link_type].map(u32::to_le_bytes).concat();
    for frame in frames {
        file.extend([0, 0, frame.len() as u32, frame.len() as u32].map(u32::to_le_bytes).concat());
        file.extend(frame);
    }
    file
}

/// An MTP3 message for point code 2.
fn msu(service: u8, opc: u32, parts: &[&[u8]]) -> Vec<u8> {
    [&[service], &(opc << 14 | 2).to_le_bytes()[..], &parts.concat()].concat()
}

fn answer() -> Vec<u8> {
    msu(5, 1, &[&[1, 0, 9, 0]])
}

fn dt1(reference: u32, more: bool, length: u8) -> Vec<u8> {
    msu(3, 1, &[&[6], &reference.to_le_bytes()[..3], &[more.into(), 1, length], &vec![0; length.into()]])
}

#[test]
fn frame_size() {
    // Service 1 is not read.
    let read = |size: usize| ss7("read - --fields type", capture([answer(), vec![1; size], answer()]));
    let at_bound = read(512 << 10);
    assert_eq!((at_bound.status, &*at_bound.out), (0, "type\nANM\nANM\n"));
    read((512 << 10) + 1).refused("damaged at offset 49", "type\nANM\n");
}

#[test]
fn a_claimed_frame_size_is_not_allocated() {
    let mut file = capture([answer()]);
    file.extend([0, 0, u32::MAX, u32::MAX].map(u32::to_le_bytes).concat());
    within(64, "read - --fields type", file).refused("damaged at offset 49", "type\nANM\n");
}

#[test]
fn message_length() {
    let ran = ss7("read - --json", capture([msu(5, 1, &[&[1, 0, 0xff], &[0; 100_000]]), answer()]));
    let lines: Vec<_> = ran.out.lines().collect();
    assert!(ran.status == 1 && lines[0].contains("\"too_long\"") && lines[1].contains("ANM"), "{}", ran.err);
}

/// What `read` says it could not join.
fn not_joined(segments: impl IntoIterator<Item = Vec<u8>>) -> String {
    let ran = within(96, "read - --fields type --type ANM", capture(segments.into_iter().chain([answer()])));
    assert_eq!((ran.status, &*ran.out), (0, "type\nANM\n"));
    ran.err
}

#[test]
fn unfinished_runs() {
    let runs = |count| not_joined((0..count).map(|reference| dt1(reference, true, 255)));
    assert!(!runs(4096).contains("beyond a bound"));
    assert!(runs(4097).contains("beyond a bound: 1\n"));
    assert!(runs(44_096).contains("beyond a bound: 40000\n"));
}

#[test]
fn octets_in_unfinished_runs() {
    let runs = |count| not_joined((0..count).flat_map(|reference| vec![dt1(reference, true, 128); 256]));
    assert!(!runs(128).contains("beyond a bound"));
    assert!(runs(129).contains("beyond a bound: 1\n"));
}

#[test]
fn octets_in_one_run() {
    let run = |segments| not_joined((1..=segments).map(|segment| dt1(1, segment < segments, 255)));
    assert_eq!(run(257), "");
    assert!(run(258).contains("beyond a bound: 1\n"));
}

#[test]
fn octets_in_one_run_of_unitdata() {
    // Two LUDT segments, of which the first has 2,000 octets.
    let segment = |flags: u8, length: u16| {
        let start = [0x13, 1, 15, 7, 0, 8, 0, 9, 0];
        let addresses = [2, 0x42, 6, 2, 0x42, 8];
        let [pointer, data] = [(9 + length).to_le_bytes().to_vec(), vec![0; length.into()]];
        msu(3, 1, &[&start, &pointer, &addresses, &length.to_le_bytes(), &data, &[0x10, 4, flags, 1, 0, 0, 0]])
    };
    let run = |octets: u16| not_joined([segment(0x81, 2000), segment(0, octets - 2000)]);
    assert_eq!(run(3952), "");
    assert!(run(3953).contains("beyond a bound: 1\n"));
}

#[test]
fn open_calls() {
    let iam = |call: u32| {
        let cic = (call % 4096) as u16;
        msu(5, 3 + call / 4096, &[&cic.to_le_bytes(), b"\x01\x00\x20\x00\x0a\x00\x02\x00\x04\x04\x10\x51\x55"])
    };
    for (calls, dropped) in [(65_536, 0), (75_536, 10_000)] {
        let ran = within(160, "calls - --json", capture((0..calls).map(iam)));
        assert_eq!((ran.out.lines().count(), ran.out.matches("\"dropped\"").count()), (calls as usize, dropped));
    }
}

#[test]
fn octets_in_open_calls() {
    // A SIP message with an answer, on UDP and raw IP.
    let frame = |call: u32| {
        let headers = format!("Call-ID: {call:03}{}\r\nContent-Type: application/isup", "x".repeat(59_997));
        let sip = format!("SIP/2.0 200 OK\r\n{headers}\r\nContent-Length: 2\r\n\r\n\x09\0");
        let length = sip.len() as u16;
        let words = [0x4500, 28 + length, 0, 0, 0x4011, 0, 0xc000, 0x0201, 0xc000, 0x0202, 5060, 5060, 8 + length, 0];
        [words.map(u16::to_be_bytes).as_flattened(), sip.as_bytes()].concat()
    };
    // A call holds its Call-ID three times, so 64 MiB has room for 372 of these.
    let ran = within(160, "calls -", capture_of(101, (0..375).map(frame)));
    let dropped: Vec<_> = ran.out.lines().filter(|line| line.contains("dropped")).collect();
    assert_eq!((ran.status, ran.out.lines().count(), dropped.len()), (0, 375, 3), "{}", ran.err);
    assert!(dropped.iter().zip(["000x", "001x", "002x"]).all(|(line, call_id)| line.contains(call_id)));
}
