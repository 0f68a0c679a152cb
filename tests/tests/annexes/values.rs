//! Q.763 Annex A. The expected actions are read from Tables A.1 and A.2.

use isup::compatibility::{Action, Exchange};
use isup::{CauseValue, Reaction, UnrecognisedValue, Variant};
use support::octets;

const IGNORE: &str = "ignore";
const PASS: &str = "pass on";
const PARAMETER: &str = "discard the parameter";
const MESSAGE: &str = "discard the message";
const ZERO: &str = "default to 0";
const ONE: &str = "default to 1";
const TWO: &str = "default to 2";
const CAUSE_28: &str = "release with cause 28";
const CAUSE_65: &str = "release with cause 65";
const CAUSE_91: &str = "release with cause 91";
const CAUSE_111: &str = "release with cause 111";
const CONFUSION: &str = "discard the message and send confusion with cause 110";
const Q764: &str = "see Q.764";

/// A parameter's code and contents with one fault, the field at fault, and the actions of types A and B.
const FAULTS: &[(u8, &str, &str, &str, &str)] = &[
    (0x27, "03", "", PARAMETER, PARAMETER),
    (0x11, "03 00", "charge", TWO, PASS),
    (0x11, "0c 00", "called_partys_status", ZERO, PASS),
    (0x11, "30 00", "called_partys_category", ZERO, PASS),
    (0x04, "20 10 51", "nature_of_address", CAUSE_28, CAUSE_28),
    (0x04, "04 20 51", "numbering_plan", CAUSE_28, CAUSE_28),
    (0x04, "04 11 51", "spare", IGNORE, IGNORE),
    (0x04, "04 10 a1", "digits", CAUSE_28, CAUSE_28),
    (0x04, "84 10 51", "digits", ZERO, ZERO),
    (0x0a, "20 13 51", "nature_of_address", PARAMETER, PASS),
    (0x0a, "04 23 51", "numbering_plan", PARAMETER, PASS),
    (0x0a, "04 1f 51", "presentation", ONE, PASS),
    (0x0a, "04 13 a1", "digits", PASS, PASS),
    (0x0a, "84 13 51", "digits", ZERO, IGNORE),
    (0x09, "20", "", "default to 10", PASS),
    (0x12, "90 90", "spare", IGNORE, IGNORE),
    (0x12, "86 90", "location", "default to 10", PASS),
    (0x12, "80 8a", "cause_value", "default to 31", PASS),
    (0x12, "80 a3", "cause_value", "default to 47", PASS),
    (0x12, "80 f0", "cause_value", "default to 127", PASS),
    (0x15, "03", "supervision_type", CONFUSION, CONFUSION),
    (0x15, "04", "spare", IGNORE, IGNORE),
    (0x26, "0c 01", "availability", MESSAGE, MESSAGE),
    (0x26, "0c 4c", "spare", IGNORE, IGNORE),
    (0x21, "20 13 51", "nature_of_address", PARAMETER, PASS),
    (0x21, "04 93 51", "spare", IGNORE, IGNORE),
    (0x21, "04 23 51", "numbering_plan", PARAMETER, PASS),
    (0x21, "04 1f 51", "presentation", ONE, PASS),
    (0x21, "04 13 a1", "digits", PASS, PASS),
    (0x21, "84 13 51", "digits", ZERO, IGNORE),
    (0x10, "03", "spare", IGNORE, IGNORE),
    (0x24, "07", "event", MESSAGE, PASS),
    (0x18, "03", "", MESSAGE, MESSAGE),
    (0x07, "c0 00", "isdn_user_part_preference", CAUSE_111, CAUSE_111),
    (0x07, "00 08", "spare", IGNORE, IGNORE),
    (0x0f, "02 00", "calling_party_address_response", ZERO, PASS),
    (0x0f, "08 00", "spare", ZERO, IGNORE),
    (0x0f, "10 00", "spare", IGNORE, IGNORE),
    (0x0f, "00 01", "spare_2", IGNORE, IGNORE),
    (0x0e, "04 00", "spare", IGNORE, IGNORE),
    (0x0e, "00 80", "spare_2", IGNORE, IGNORE),
    (0x06, "03", "satellite", TWO, TWO),
    (0x06, "0c", "continuity_check", ZERO, ZERO),
    (0x06, "20", "spare", IGNORE, IGNORE),
    (0x08, "01", "closed_user_group_call", ZERO, PASS),
    (0x08, "08", "spare", IGNORE, IGNORE),
    (0x28, "20 10 51", "nature_of_address", PARAMETER, PASS),
    (0x28, "04 20 51", "numbering_plan", PARAMETER, PASS),
    (0x28, "04 1c 51", "presentation", ONE, PASS),
    (0x28, "04 10 a1", "digits", PASS, PASS),
    (0x28, "84 10 51", "digits", ZERO, IGNORE),
    (0x28, "04 11 51", "spare", IGNORE, IGNORE),
    (0x0b, "20 10 51", "nature_of_address", PARAMETER, PASS),
    (0x0b, "04 20 51", "numbering_plan", PARAMETER, PASS),
    (0x0b, "04 1c 51", "presentation", ONE, PASS),
    (0x0b, "04 10 a1", "digits", PASS, PASS),
    (0x0b, "84 10 51", "digits", ZERO, IGNORE),
    (0x13, "07 01", "redirecting", "default to 4", PASS),
    (0x13, "f3 01", "original_redirection_reason", ZERO, PASS),
    (0x13, "03 07", "redirection_counter", "default to 5", PASS),
    (0x13, "03 f1", "redirecting_reason", ZERO, PASS),
    (0x13, "0b 01", "spare", IGNORE, IGNORE),
    (0x0c, "20 10 51", "nature_of_address", PARAMETER, PASS),
    (0x0c, "04 20 51", "numbering_plan", PARAMETER, PASS),
    (0x0c, "04 10 a1", "digits", PASS, PASS),
    (0x0c, "84 10 51", "digits", ZERO, IGNORE),
    (0x05, "01 51", "spare", IGNORE, IGNORE),
    (0x05, "00 a1", "digits", CAUSE_28, CAUSE_28),
    (0x05, "80 51", "digits", ZERO, ZERO),
    (0x22, "02", "spare", IGNORE, IGNORE),
    (0x23, "73 21", "network_identification_type", CAUSE_91, CAUSE_91),
    (0x23, "0f 21", "network_identification_plan", CAUSE_91, CAUSE_91),
    (0x23, "03 a1", "network_identification", CAUSE_91, CAUSE_91),
    (0x02, "01", "", CAUSE_65, CAUSE_65),
    (0x1d, "9f 90", "information_transfer_capability", PASS, PASS),
    (0x2a, "02", "service_1_request", ZERO, ZERO),
    (0x2a, "08", "service_2_request", ZERO, ZERO),
    (0x2a, "20", "service_3_request", ZERO, ZERO),
    (0x2a, "07", "service_1_response", ZERO, ZERO),
    (0x2a, "19", "service_2_response", ZERO, ZERO),
    (0x2a, "61", "service_3_response", ZERO, ZERO),
    // The annex has no row for these: the filler of a transit network, and a location number.
    (0x23, "83 21", "network_identification", Q764, Q764),
    (0x3f, "20 13 51", "nature_of_address", Q764, Q764),
];

/// Each finding's field and handling.
fn review(exchange: Exchange, variant: Variant, message: &[u8]) -> Vec<(&'static str, String)> {
    let mut found = Vec::new();
    let frame = isup::frame(variant, message).unwrap();
    exchange.review(&frame, |own| found.push((own.warning.field.unwrap_or(""), own.handling.to_string())));
    found
}

/// Values are checked in any message, so an ANM carries every parameter.
fn answer_with(code: u8, contents: &str) -> Vec<u8> {
    octets(&format!("0100 09 01 {code:02x} {:02x} {contents} 00", octets(contents).len()))
}

#[test]
fn each_spare_value_has_the_action_of_its_row() {
    for &(code, contents, field, a, b) in FAULTS {
        for (exchange, action) in [(Exchange::TYPE_A, a), (Exchange::TYPE_B, b)] {
            let found = review(exchange, Variant::ITU, &answer_with(code, contents));
            assert_eq!(found, [(field, action.into())], "{code:#04x} {contents} at {exchange:?}");
        }
    }
}

#[test]
fn fields_without_spare_values_can_be_asked_about() {
    for (path, a, b) in [
        ("backward_call_indicators.end_to_end_method", ZERO, PASS),
        ("backward_call_indicators.end_to_end_information", ZERO, PASS),
        ("backward_call_indicators.holding", ZERO, PASS),
        ("backward_call_indicators.sccp_method", ZERO, PASS),
        ("calling_party_number.number_incomplete", PARAMETER, PASS),
        ("calling_party_number.screening", PARAMETER, PASS),
        ("cause_indicators.coding_standard", ZERO, PASS),
        ("connected_number.screening", PARAMETER, PASS),
        ("forward_call_indicators.end_to_end_method", ZERO, PASS),
        ("forward_call_indicators.end_to_end_information", ZERO, PASS),
        ("forward_call_indicators.sccp_method", ZERO, PASS),
        ("forward_call_indicators.national_use", IGNORE, IGNORE),
        ("information_indicators.hold_provided", ZERO, PASS),
        ("information_indicators.calling_partys_category_included", ZERO, PASS),
        ("information_indicators.charge_information_included", ZERO, PASS),
        ("information_indicators.unsolicited", ZERO, ZERO),
        ("information_request_indicators.malicious_call_identification", IGNORE, IGNORE),
        ("optional_backward_call_indicators.national_use", IGNORE, IGNORE),
        ("redirection_information.national_use", IGNORE, IGNORE),
        ("hop_counter", Q764, Q764),
    ] {
        let found = [Exchange::TYPE_A, Exchange::TYPE_B].map(|own| own.for_value(Variant::ITU, path, 1).to_string());
        assert_eq!(found, [a, b], "{path}");
    }
}

#[test]
fn the_international_network_has_rows_of_its_own() {
    let found = review(Exchange::TYPE_A.international(), Variant::ITU, &answer_with(0x12, "86 90"));
    assert_eq!(found, [("location", "default to 7".into())]);
    let holding = Exchange::TYPE_B.international().for_value(Variant::ITU, "backward_call_indicators.holding", 1);
    assert_eq!(holding.action, Action::Ignore);
}

#[test]
fn a_bad_range_is_left_to_the_procedures() {
    assert_eq!(review(Exchange::TYPE_A, Variant::ITU, &octets("0100 17 01 01 20")), [("range", Q764.into())]);
}

#[test]
fn sound_values_and_faults_of_format_are_no_findings() {
    for message in ["0100 0c 02 00 02 80 90", "0100 0c 02 00 02 80 90 ff", "0100 09 01 11 01 00 00"] {
        assert_eq!(Exchange::TYPE_A.verdict(&isup::frame(Variant::ITU, &octets(message)).unwrap()), None, "{message}");
    }
}

#[test]
fn the_verdict_is_the_first_of_the_gravest() {
    // A default, a release for the preference, a release for the medium, and spare bits.
    let iam = octets("0100 01 03 c000 0a 01 02 00 03 04 11 51");
    let verdict = Exchange::TYPE_B.verdict(&isup::frame(Variant::ITU, &iam).unwrap()).unwrap();
    assert_eq!((verdict.handling.action, verdict.warning.offset), (Action::Release(CauseValue(111)), 4));
}

#[test]
fn ansi_has_no_annex_a() {
    assert_eq!(review(Exchange::TYPE_A, Variant::ANSI, &answer_with(0x06, "03")), [("satellite", Q764.into())]);
    assert_eq!(review(Exchange::TYPE_A, Variant::CHINA, &answer_with(0x06, "03")), [("satellite", TWO.into())]);
}

#[test]
fn a_row_has_a_default_or_a_cause_exactly_if_it_needs_one() {
    for row in UnrecognisedValue::rows(Variant::ITU) {
        let has = |reaction| row.type_a == reaction || row.type_b == reaction;
        assert_eq!(row.default.is_some(), has(Reaction::Default), "{}", row.field);
        assert_eq!(row.cause.is_some(), has(Reaction::Release) || has(Reaction::Confusion), "{}", row.field);
    }
}
