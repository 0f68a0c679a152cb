//! A variant, then a message, which also goes through the helpers.

#![no_main]

use std::time::Duration;

use sccp::mtp3::RoutingLabel;
use sccp::segmentation::{Limits, Outcome, Reassembler, Segmenter};
use sccp::{Address, Message, PointCode, Variant, international};
use ss7_fuzz::{Input, lawful, show};

libfuzzer_sys::fuzz_target!(|octets: &[u8]| {
    let mut input = Input(octets);
    let variant = input.variant();
    reassemble(variant, Input(input.0));
    let Some(frame) = lawful(&sccp::PROTOCOL, variant, input.0) else { return };
    if let Some(Ok(management)) = sccp::management(&frame) {
        assert!(management.warnings().iter().all(|warning| warning.offset <= input.0.len()));
    }
    if let Some(Ok(address)) = frame.piece(&sccp::schema::CALLED_PARTY_ADDRESS).map(|piece| piece.decode()) {
        international_format(&address);
    }
    if let Ok(Message::Udt(udt)) = sccp::decode_as(variant, input.0) {
        split_and_join(&udt);
    }
});

fn international_format(address: &Address<'_>) {
    let routing = international::routing_digits(address).map(|digits| digits.to_string());
    let digits = address.digits().cloned().unwrap_or_default();
    assert!(digits.to_string().starts_with(&routing.unwrap_or_default()));
    if let Ok(format) = international::check(address).map_err(show) {
        assert_eq!(international::recognise(address), Some(format));
        assert_eq!(international::check(&international::build(format, digits).unwrap()), Ok(format));
    }
}

/// What the segmenter cuts, the reassembler joins.
fn split_and_join(udt: &sccp::Udt<'_>) {
    let mut long = udt.clone();
    long.data = udt.data.repeat(udt.data.first().map_or(1, |&times| usize::from(times))).into();
    let Ok(segments) = Segmenter::new().split(&long) else { return };
    let mut reassembler = Reassembler::default();
    let push = |octets: &Vec<u8>| {
        reassembler.push(&RoutingLabel::default(), &sccp::decode_as(udt.variant, octets).unwrap(), Duration::ZERO)
    };
    match segments.iter().map(push).collect::<Vec<_>>().pop() {
        Some(Outcome::Joined(run)) => assert_eq!(run.data, *long.data),
        last => assert_eq!((last, segments.len()), (Some(Outcome::Whole), 1)),
    }
}

/// Reads the input as many messages, each after its length, for a reassembler that is soon full.
fn reassemble(variant: Variant, mut input: Input<'_>) {
    let mut limits = Limits::default();
    (limits.runs, limits.octets, limits.longest_data, limits.drop_oldest) = (2, 24, 16, input.flag());
    let mut reassembler = Reassembler::new(limits);
    let label = RoutingLabel::new(PointCode(1), PointCode(2), 0);
    while !input.0.is_empty() {
        if let Ok(message) = sccp::decode_as(variant, input.octets()) {
            reassembler.push(&label, &message, Duration::ZERO);
            assert!(reassembler.unfinished() <= limits.runs);
        }
    }
    reassembler.clear();
    assert_eq!((reassembler.unfinished(), reassembler.oldest()), (0, None));
}
