//! Circuit groups, positions, object identifiers and constructors.

use isup::{Anm, CallProcessingState, CalledPartyNumber, CallingGeodeticLocation, CallingPartyNumber, CauseIndicators};
use isup::{CauseValue, ConnectedNumber, GeodeticPoint, LatitudeSign, Location, Message, ObjectIdentifier};
use isup::{OriginalCalledNumber, RedirectionNumber, SubsequentNumber, Variant};
use proptest::prelude::*;
use support::octets;
use wire::codec::{Codec, Reader, Writer};

fn encoded<'a>(value: impl Codec<'a>) -> Vec<u8> {
    Writer::to_vec(Variant::ITU, |writer| value.write(writer)).unwrap()
}

fn decoded<'a, T: Codec<'a>>(octets: &'a [u8]) -> T {
    T::read(&mut Reader::new(octets, 0, Variant::ITU)).unwrap()
}

#[test]
fn status_bit_n_is_the_cic_plus_n() {
    // Range 9. Bits 0, 7 and 9 are set, and so is bit 10, which is outside it.
    let contents = octets("09 81 06");
    let group: isup::RangeAndStatus = decoded(&contents);
    assert_eq!(group.circuits(100), 100..=109);
    assert!(group.marked_circuits(100).eq([100, 107, 109]));
    assert!(group.marked_circuits(u16::MAX).eq([u16::MAX]));
}

#[test]
fn circuit_states_go_with_their_cics() {
    let message = octets("0500 2b 02 03 01 02 03 0c 04 03");
    let Message::Cqr(response) = isup::decode(&message).unwrap().message else { panic!("not a CQR") };
    let states: Vec<_> = response.circuit_states(5).map(|(cic, state)| (cic, state.call_processing_state)).collect();
    assert_eq!(states, [(5, CallProcessingState(3)), (6, CallProcessingState(1)), (7, CallProcessingState(0))]);
}

#[test]
fn a_location_is_signed() {
    // 45 degrees south, 90 west, and 300 metres below the ellipsoid.
    let contents = octets("03 82 c00000 c00000 00 812c 00 00");
    let location: CallingGeodeticLocation = decoded(&contents);
    let point = location.point().unwrap();
    assert_eq!((point.latitude_degrees(), point.longitude_degrees()), (-45.0, -90.0));
    assert_eq!(location.altitude_metres(), Some(-300.0));
    assert_eq!(encoded(CallingGeodeticLocation::at(point)), octets("00 80 c00000 c00000"));
    assert_eq!(CallingGeodeticLocation::at(point).altitude_metres(), None);
    assert_eq!(decoded::<CallingGeodeticLocation>(&[0x0b, 0x80]).point(), None);
}

#[test]
fn degrees_are_coded_as_in_3_88_1() {
    for (latitude, longitude, coded) in [
        (0.0, 0.0, "000000 000000"),
        (90.0, 180.0, "7fffff 800000"),
        (-90.0, -180.0, "ffffff 800000"),
        (1.0, -1e-9, "016c16 ffffff"),
        (-1e-9, 179.999_999, "800000 7fffff"),
    ] {
        assert_eq!(encoded(GeodeticPoint::from_degrees(latitude, longitude).unwrap()), octets(coded));
    }
    for (latitude, longitude) in [(90.1, 0.0), (0.0, -180.1), (f64::NAN, 0.0), (0.0, f64::INFINITY)] {
        assert_eq!(GeodeticPoint::from_degrees(latitude, longitude), None);
    }
    assert_eq!(GeodeticPoint::default().with_latitude_sign(LatitudeSign::SOUTH).latitude_degrees().to_string(), "0");
}

proptest! {
    #[test]
    fn a_point_survives_its_degrees(south: bool, latitude in 1..1u32 << 23, longitude in -(1 << 23)..1i32 << 23) {
        let point = GeodeticPoint::default()
            .with_latitude_sign(LatitudeSign(south.into()))
            .with_latitude(isup::Latitude(latitude))
            .with_longitude(isup::Longitude(longitude));
        prop_assert_eq!(GeodeticPoint::from_degrees(point.latitude_degrees(), point.longitude_degrees()), Some(point));
    }
}

#[test]
fn a_global_code_has_arcs() {
    let text = |hex| ObjectIdentifier::from_octets(&octets(hex)).map(|code| code.to_string());
    assert_eq!(text("88 37 03").unwrap(), "2.999.3");
    assert_eq!(text("2a 86 48 86 f7 0d").unwrap(), "1.2.840.113549");
    assert_eq!(text("27 81 ff ff ff ff ff ff ff ff 7f").unwrap(), format!("0.39.{}", u64::MAX));
    for broken in ["", "2a 86", "2a 80 01", "2a 82 80 80 80 80 80 80 80 80 00"] {
        assert_eq!(text(broken), None, "{broken}");
    }
    let invoke = octets("a1 08 02 01 01 06 03 00 11 05");
    assert!(decoded::<isup::custom::Component>(&invoke).object_identifier().unwrap().arcs().eq([0, 0, 17, 5]));
}

#[test]
fn constructors_give_the_codes_of_the_text() {
    let digits = || "15550".parse().unwrap();
    assert_eq!(encoded(CalledPartyNumber::international(digits())), octets("84 10 51 55 00"));
    assert_eq!(encoded(RedirectionNumber::national(digits())), octets("83 10 51 55 00"));
    assert_eq!(encoded(OriginalCalledNumber::national(digits())), octets("83 10 51 55 00"));
    assert_eq!(encoded(CallingPartyNumber::international(digits())), octets("84 13 51 55 00"));
    assert_eq!(encoded(CallingPartyNumber::not_available()), octets("00 0b"));
    assert_eq!(encoded(SubsequentNumber::new(digits())), octets("80 51 55 00"));
    assert_eq!(encoded(CauseIndicators::new(CauseValue::USER_BUSY, Location::TRANSIT_NETWORK)), octets("83 91"));

    let mut answer = Anm::new();
    answer.set_connected_number(ConnectedNumber::national(digits())).unwrap();
    assert_eq!(answer.to_vec(1).unwrap(), octets("0100 09 01 21 05 83 13 51 55 00 00"));
}
