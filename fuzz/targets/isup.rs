//! A variant, then a message, which also goes through the helpers.

#![no_main]

use std::hint::black_box;

use isup::compatibility::{Exchange, Onward};
use isup::{CallingGeodeticLocation, CauseIndicators, Frame, Message, ObjectIdentifier, RangeAndStatus};
use isup::{circuits, schema};
use ss7_fuzz::{Input, lawful, show};

libfuzzer_sys::fuzz_target!(|octets: &[u8]| {
    let mut input = Input(octets);
    let variant = input.variant();
    ObjectIdentifier::from_octets(input.0).into_iter().for_each(show);
    let Some(frame) = lawful(&isup::PROTOCOL, variant, input.0) else { return };
    let packet = isup::decode_as(variant, input.0).unwrap();
    compatibility(&frame);
    parameters(&frame, packet.cic);
    match &packet.message {
        Message::Iam(iam) => {
            if let Ok(seized) = circuits::of_iam(packet.cic, iam).map_err(show) {
                assert_eq!(seized.iter().count(), seized.count() as usize);
                assert!(seized.iter().all(|cic| seized.contains(cic)));
            }
        }
        Message::Cqr(cqr) => assert!(cqr.circuit_states(packet.cic).all(|(cic, _)| cic >= packet.cic)),
        _ => {}
    }
});

fn compatibility(frame: &Frame<'_>) {
    let exchanges = [
        Exchange::TYPE_A,
        Exchange::TYPE_A.with_onward(Onward::Nowhere),
        Exchange::TYPE_B.international(),
        Exchange::TYPE_B.with_onward(Onward::Broadband),
    ];
    for exchange in exchanges {
        let mut findings = Vec::new();
        exchange.review(frame, |finding| findings.push(finding));
        match exchange.verdict(frame).inspect(|verdict| show(verdict)) {
            Some(verdict) => assert!(findings.contains(&verdict)),
            None => assert_eq!(findings, []),
        }
    }
}

fn parameters(frame: &Frame<'_>, cic: u16) {
    if let Some(Ok(cause)) = frame.piece(&schema::CAUSE_INDICATORS).map(|piece| piece.decode::<CauseIndicators>()) {
        cause.decode_diagnostics().into_iter().for_each(show);
        assert_eq!(cause.cause_value.unspecified().and_then(|it| it.class()), cause.cause_value.class());
    }
    if let Some(Ok(group)) = frame.piece(&schema::RANGE_AND_STATUS).map(|piece| piece.decode::<RangeAndStatus>()) {
        assert!(group.marked_circuits(cic).all(|marked| group.circuits(cic).contains(&marked)));
    }
    let location = frame.piece(&schema::CALLING_GEODETIC_LOCATION);
    if let Some(Ok(location)) = location.map(|piece| piece.decode::<CallingGeodeticLocation>()) {
        black_box(location.altitude_metres());
        if let Some(point) = location.point() {
            assert!(point.latitude_degrees().abs() <= 90.0 && point.longitude_degrees().abs() <= 180.0);
        }
    }
}
