//! The classes of causes, and diagnostics.

use isup::{CauseClass, CauseIndicators, CauseValue, CodingStandard, DiagnosticsFormat, Location, Rel, Variant};
use support::{octets, tshark};

fn cause(value: u8, diagnostics: &[u8]) -> CauseIndicators<'_> {
    CauseIndicators::new(CauseValue(value), Location::TRANSIT_NETWORK).with_diagnostics(diagnostics)
}

#[test]
fn the_class_is_in_the_three_high_bits() {
    use CauseClass::*;
    let classes = [NormalEvent, NormalEvent, ResourceUnavailable, ServiceNotAvailable, ServiceNotImplemented];
    let classes: Vec<_> = classes.into_iter().chain([InvalidMessage, ProtocolError, Interworking]).collect();
    for value in 0..=u8::MAX {
        assert_eq!(CauseValue(value).class(), classes.get(usize::from(value >> 4)).copied());
        assert_eq!(CauseValue(value).unspecified(), (value < 128).then_some(CauseValue((value | 15).max(31))));
    }
}

#[test]
fn diagnostics_are_read_by_their_cause() {
    for (value, diagnostics, text) in [
        (1, "81", "condition permanent"),
        (49, "8e", "condition transient"),
        (21, "82 aa bb", "user specific, condition transient, aabb"),
        (21, "85 0a", "information missing, condition permanent, parameter Calling party number"),
        (21, "88", "contents not sufficient, condition unknown"),
        (99, "04 f0", "parameter Called party number, parameter 240"),
        (97, "09", "message Answer"),
        (102, "33 30 33", "timer 303"),
    ] {
        assert_eq!(cause(value, &octets(diagnostics)).decode_diagnostics().unwrap().to_string(), text);
    }
}

#[test]
fn other_diagnostics_stay_octets() {
    for (value, diagnostics) in [(99, ""), (16, "81"), (1, "81 00"), (21, "85 0a 00"), (97, "09 09"), (102, "33 30")] {
        assert_eq!(cause(value, &octets(diagnostics)).decode_diagnostics(), None, "{value} {diagnostics}");
    }
    assert_eq!(cause(97, &[9]).with_coding_standard(CodingStandard(2)).decode_diagnostics(), None);
}

#[test]
#[ignore = "needs tshark"]
fn tshark_gives_each_cause_the_same_format() {
    let fields = [
        ("q931.extension_condition", DiagnosticsFormat::Condition),
        ("q931.cause_call.rejection_reason", DiagnosticsFormat::Rejection),
        ("q931.information_element", DiagnosticsFormat::ParameterNames),
        ("q931.cause_call.message_type", DiagnosticsFormat::MessageType),
        ("q931.cause_call.rec_timer", DiagnosticsFormat::Timer),
    ];
    let release = |value| [octets("05 01800000"), Rel::new(cause(value, b"123")).to_vec(1).unwrap()].concat();
    let messages: Vec<_> = (0..128).map(release).collect();
    for (value, row) in (0..).zip(tshark::fields(Variant::ITU, &messages, &fields.map(|(name, _)| name))) {
        let theirs = fields.iter().zip(row).find(|(_, cell)| !cell.is_empty()).map(|(&(_, format), _)| format);
        assert_eq!(CauseValue(value).diagnostics_format(), theirs, "cause {value}");
    }
}
