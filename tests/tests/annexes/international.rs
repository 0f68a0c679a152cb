//! Q.713 Annex B. The octets are those of Figures B.1 to B.7.

use sccp::international::{self, Departure};
use sccp::{Address, EncodingScheme, InternationalFormat as Format, Ssn, Variant};
use support::octets;
use wire::codec::{Codec, Reader, Writer};

fn address(octets: &[u8]) -> Address<'_> {
    Address::read(&mut Reader::new(octets, 0, Variant::ITU)).unwrap()
}

#[test]
fn each_format_is_built_and_recognised() {
    for (format, digits, figure, routing) in [
        (Format::CallCompletion, "15550100", "12 0b 11 12 04 51551000", Some("155")),
        (Format::ChargeCard, "891555010", "12 0b 01 01 04 9851551000", Some("8915550")),
        (Format::Generic, "21234099", "12 00 02 22 04 12320499", Some("21234")),
        (Format::E164, "1555010", "12 00 00 11 04 51551000", None),
        (Format::BroadbandEdgeToEdge, "15550100", "12 0d 03 12 04 51551000", Some("155")),
        (Format::E212, "001015550100000", "12 00 28 61 04 0001515510000000", Some("001015")),
        (Format::E214, "15", "12 00 00 72 04 51", Some("15")),
    ] {
        let built = international::build(format, digits.parse().unwrap()).unwrap();
        let figure = octets(figure);
        assert_eq!(Writer::to_vec(Variant::ITU, |writer| built.write(writer)).unwrap(), figure, "{format}");
        let read = address(&figure);
        assert_eq!((international::recognise(&read), international::check(&read)), (Some(format), Ok(format)));
        let found = international::routing_digits(&read);
        assert_eq!(found.as_ref().map(ToString::to_string).as_deref(), routing);
        assert!(found.is_none_or(|digits| digits.filler().unwrap_or(0) == 0));
    }
}

#[test]
fn each_departure_is_named() {
    for (hex, departure) in [
        ("42 06", Departure::NoGlobalTitle),
        ("0e 06 00 12 51", Departure::NoFormat),
        ("12 06 00 12 03 51", Departure::NoFormat),
        ("12 06 28 12 04 51", Departure::NoFormat),
        ("92 06 00 12 04 51", Departure::NationalUse),
        ("52 06 00 12 04 51", Departure::RoutesOnSsn),
        ("10 00 12 04 51", Departure::NoSsn),
        ("12 06 11 12 04 51", Departure::Ssn { found: Ssn(6), wanted: Ssn(11) }),
        ("12 06 00 13 04 51", Departure::EncodingScheme(EncodingScheme(3))),
        ("12 06 00 12 84 51", Departure::SpareBit),
        ("12 06 00 12 04", Departure::Length { count: 0, fewest: 1, most: Some(15) }),
        ("12 06 28 62 04 0001515510000000", Departure::Length { count: 16, fewest: 1, most: Some(15) }),
        ("12 06 02 22 04 1232", Departure::Length { count: 4, fewest: 6, most: None }),
        ("12 06 00 12 04 51b5", Departure::NotDecimal { position: 3 }),
        ("12 06 00 11 04 51f5", Departure::Filler(15)),
        ("12 06 02 22 04 123274", Departure::Filler(7)),
        ("13 0100 06 00 12 04 51", Departure::PointCode),
    ] {
        assert_eq!(international::check(&address(&octets(hex))), Err(departure), "{hex}");
    }
}

#[test]
fn the_national_part_of_the_generic_format_is_free() {
    assert_eq!(international::check(&address(&octets("12 00 02 23 04 123204 ffee"))), Ok(Format::Generic));
}

#[test]
fn digits_that_do_not_fit_build_nothing() {
    let built = |format, digits: &str| international::build(format, digits.parse().unwrap());
    assert_eq!(built(Format::E164, "1555F"), Err(Departure::NotDecimal { position: 4 }));
    assert_eq!(built(Format::Generic, "212345"), Err(Departure::Filler(5)));
}
