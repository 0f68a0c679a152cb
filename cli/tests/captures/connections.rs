//! `ss7 calls` on SCCP. The messages follow the tables of Q.713.

use capture::{Payload, ProtocolData};

use crate::run::{capture, m3ua, octets, ss7};

fn cr(source: u8) -> String {
    format!("01 {source:02x}0000 02 02 00 02 42fe")
}

fn cc(destination: u8, source: u8) -> String {
    format!("02 {destination:02x}0000 {source:02x}0000 02 00")
}

fn dt1(destination: u8) -> String {
    format!("06 {destination:02x}0000 00 01 01aa")
}

fn rlsd(destination: u8, source: u8) -> String {
    format!("04 {destination:02x}0000 {source:02x}0000 03 00")
}

fn rlc(destination: u8, source: u8) -> String {
    format!("05 {destination:02x}0000 {source:02x}0000")
}

fn connections(messages: &[(u32, u32, String)]) -> Vec<String> {
    let keys = "frame opc dpc source_local_reference destination_local_reference messages released_by cause end";
    ss7("calls - --json", &m3ua(3, messages)).columns(keys)
}

#[test]
fn each_node_has_its_own_references() {
    let messages = [
        (1, 2, cr(1)),
        (2, 1, cr(1)),
        (2, 1, cc(1, 2)),
        (1, 2, cc(1, 2)),
        (1, 2, dt1(2)),
        (2, 1, rlsd(1, 2)),
        (1, 2, rlc(2, 1)),
    ];
    assert_eq!(connections(&messages), ["1 1 2 1 2 5 called 3 released", "2 2 1 1 2 2 - - open"]);
}

#[test]
fn a_refusal_ends_a_connection() {
    let messages = [(1, 2, cr(1)), (2, 1, "03 010000 04 00".into())];
    assert_eq!(connections(&messages), ["1 1 2 1 - 2 called 4 refused"]);
}

#[test]
fn the_confirmation_may_come_from_another_point() {
    assert_eq!(connections(&[(1, 9, cr(1)), (2, 1, cc(1, 7)), (1, 2, dt1(7))]), ["1 1 2 1 7 3 - - open"]);
}

#[test]
fn the_ends_may_disagree_on_the_network_indicator() {
    let (request, confirm) = (octets(&cr(1)), octets(&cc(1, 7)));
    let messages =
        [ProtocolData::new(1, 2, 3, &request), ProtocolData { ni: 2, ..ProtocolData::new(2, 1, 3, &confirm) }];
    assert_eq!(ss7("calls - --json", &capture(messages.map(Payload::M3ua))).columns("messages answered"), ["2 true"]);
}

#[test]
fn a_reused_reference_is_a_new_connection() {
    let messages = [(1, 2, cr(1)), (2, 1, cc(1, 7)), (1, 2, cr(2)), (2, 1, cc(2, 7)), (1, 2, cr(2))];
    assert_eq!(connections(&messages), ["1 1 2 1 7 2 - - reused", "3 1 2 2 7 2 - - reused", "5 1 2 2 - 1 - - open"]);
}

#[test]
fn directions_are_paired_when_a_message_has_both_references() {
    let messages = [(1, 2, dt1(7)), (2, 1, dt1(1)), (2, 1, rlsd(1, 7)), (1, 2, rlc(7, 1))];
    assert_eq!(connections(&messages), ["1 2 1 7 1 4 opc 3 released"]);
    let ladder = ss7("calls - --ladder", &m3ua(3, &messages)).out;
    assert_eq!(ladder.chars().filter(|it| "◄►".contains(*it)).collect::<String>(), "◄►►◄");
    assert!(ladder.contains("began before the capture"), "{ladder}");
}
