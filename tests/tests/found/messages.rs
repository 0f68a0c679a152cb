//! Messages and records.

use support::laws::{CODECS, check};
use support::{octets, record};
use wire::Variant;
use wire::record::Style;

#[test]
fn an_optional_parameter_does_not_take_the_place_of_an_unreadable_mandatory_one() {
    let requests = [
        "01 010000 02 0204 02a606 0304 88815155 00",
        "01 010000 02 0204 020642 0306 0c0164514c0b 00",
        "01 010000 02 0204 023906 0306 850609715105 00",
        "01 010000 41 0203 0101 0204 02420603 0610 80001001214206030610800040100106 0305 4301028305 00",
    ];
    for request in requests {
        assert!(Variant::ALL.iter().all(|&variant| check(CODECS[0], variant, &octets(request))));
    }
    let record = record(&sccp::PROTOCOL, Variant::ANSI, &octets(requests[0]), Style::NUMBERS).unwrap();
    assert_eq!(record["parameters"]["called_party_address_octets"], "a606");
    assert!(record["parameters"]["called_party_address#2"].is_object());
}
