//! Message and parameter compatibility information. The bits are those of Q.763 3.33 and 3.41.

use isup::Variant;
use isup::compatibility::{Exchange, Onward};
use proptest::prelude::*;
use support::octets;

const A: Exchange = Exchange::TYPE_A;
const B: Exchange = Exchange::TYPE_B;
const DEAD_END: Exchange = A.with_onward(Onward::Nowhere);
const BROADBAND: Exchange = B.with_onward(Onward::Broadband);

fn review(exchange: Exchange, message: &str) -> Vec<String> {
    let mut found = Vec::new();
    exchange.review(&isup::frame(Variant::ITU, &octets(message)).unwrap(), |own| found.push(own.handling.to_string()));
    found
}

#[test]
fn an_unknown_message_is_handled_as_it_asks() {
    for (exchange, indicators, handling) in [
        (A, 0b1000_0000, "pass on"),
        (A, 0b1000_0100, "pass on"),
        (A, 0b1000_0010, "release with cause 97"),
        (A, 0b1000_1110, "release with cause 97"),
        (A, 0b1000_1000, "discard the message"),
        (A, 0b1000_1100, "discard the message and send confusion with cause 97"),
        (B, 0b1000_1110, "pass on"),
        (B, 0b1000_0011, "release with cause 97"),
        (DEAD_END, 0b1000_0000, "release with cause 97"),
        (DEAD_END, 0b1001_0000, "discard the message"),
        (BROADBAND, 0b1000_0000, "pass on"),
        (BROADBAND, 0b1010_0000, "discard the message"),
        (BROADBAND, 0b1100_0000, "release with cause 97"),
        (BROADBAND, 0b1110_0000, "pass on"),
    ] {
        let found = review(exchange, &format!("0100 70 01 f0 01 aa 38 01 {indicators:02x} 00"));
        assert_eq!(found, [handling], "{indicators:#010b} at {exchange:?}");
    }
}

#[test]
fn an_unknown_parameter_is_handled_as_its_message_asks() {
    for (exchange, indicators, handling) in [
        (A, "80", "pass on"),
        (A, "9e", "release with cause 99"),
        (A, "98", "discard the message"),
        (A, "8c", "discard the message and send confusion with cause 110"),
        (A, "90", "discard the parameter"),
        (A, "94", "discard the parameter and send confusion with cause 99"),
        (B, "9e", "pass on"),
        (B, "91", "discard the parameter"),
        (DEAD_END, "80", "release with cause 99"),
        (DEAD_END, "a0", "discard the message"),
        (DEAD_END, "c0", "discard the parameter"),
        (DEAD_END, "e0", "release with cause 99"),
        (BROADBAND, "80", "pass on"),
        (BROADBAND, "00 81", "discard the message"),
        (BROADBAND, "00 82", "release with cause 99"),
        (BROADBAND, "00 83", "discard the parameter"),
    ] {
        // A REL, whose pointer to the optional part is not its first. The first instruction is for another parameter.
        let length = 3 + octets(indicators).len();
        let message = format!("0100 0c 02 04 02 80 90 f0 01 aa 39 {length:02x} f1 83 f0 {indicators} 00");
        assert_eq!(review(exchange, &message), [handling], "{indicators} at {exchange:?}");
    }
}

#[test]
fn without_readable_instructions_nothing_is_specified() {
    let unknown = ["0100 70", "0100 70 00", "0100 70 09 38", "0100 70 01 38 05 82", "0100 70 01 38 00 00"];
    for message in unknown.into_iter().chain(["0100 09 01 f0 00 00", "0100 09 01 f0 00 39 02 f1 82 00"]) {
        assert_eq!(review(A, message), ["see Q.764"], "{message}");
    }
}

#[test]
fn a_message_passed_along_has_its_own_instructions() {
    assert_eq!(review(A, "0100 28 70 01 38 01 88 00"), ["discard the message"]);
    assert_eq!(review(A, "0100 28 06 0000 01 f0 00 39 02 f0 90 00"), ["discard the parameter"]);
}

#[test]
fn an_older_exchange_can_ask_about_what_the_tables_know() {
    let message = octets("0100 41 01 38 01 88 39 02 78 90 00");
    let frame = isup::frame(Variant::ITU, &message).unwrap();
    assert_eq!(A.for_message(&frame).to_string(), "discard the message");
    assert_eq!(A.for_parameter(&frame, 0x78).to_string(), "discard the parameter");

    // A GRS has no optional part, whatever follows its range.
    let message = octets("0100 17 01 38 01 88 00").into_iter().chain([0; 56]).collect::<Vec<_>>();
    assert_eq!(A.for_message(&isup::frame(Variant::ITU, &message).unwrap()).to_string(), "see Q.764");
}

proptest! {
    #[test]
    fn every_finding_is_a_warning(message in prop::collection::vec(prop_oneof![0..8u8, 0x28..0x3au8, any::<u8>()], 3..40)) {
        let Ok(frame) = isup::frame(Variant::ITU, &message) else { return Ok(()) };
        let warnings = frame.warnings();
        A.review(&frame, |finding| assert!(warnings.contains(&finding.warning)));
    }
}
