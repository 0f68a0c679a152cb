//! The TUP codec. The octets are worked out from the layouts, field by field.

use proptest::prelude::*;
use serde_json::{Value, json};
use support::{encode, octets, record};
use tup::{PROTOCOL, Variant};
use wire::record::Style;

/// From point code 1 to 2, on circuit 0x125.
const LABEL: &str = "0240005012";

/// The record of a message, which must encode to the same octets.
fn decoded(variant: Variant, hex: &str) -> Value {
    let octets = octets(hex);
    let record = record(&PROTOCOL, variant, &octets, Style::NUMBERS).unwrap();
    assert_eq!(encode(&PROTOCOL, variant, &record).unwrap(), octets, "{record}");
    assert_eq!(tup::decode_as(variant, &octets).unwrap().to_vec().unwrap(), octets);
    record
}

#[test]
fn every_heading_has_its_name() {
    let bodiless = "COT 32 CCF 42 CHG 24 SEC 15 CGC 25 NNC 35 ADI 45 CFL 55 SSB 65 UNN 75 LOS 85 SST 95 ACB a5 DPN b5 \
        MPR c5 ANU 06 ANC 16 ANN 26 CBK 36 CLF 46 RAN 56 FOT 66 CCL 76 RLG 17 BLO 27 BLA 37 UBL 47 UBA 57 CCR 67 \
        RSC 77 MPM 2c OPR 1d SLB 1e STB 2e MAL 1f";
    let groups = "MGB 18 MBA 28 MGU 38 MUA 48 HGB 58 HBA 68 HGU 78 HUA 88 GRA a8 SGB b8 SBA c8 SGU d8 SUA e8";
    let one_octet = "SAO 41 GRQ 13 ACM 14 GRS 98 ACC 1a";
    for (list, body) in [(bodiless, ""), (groups, "08ff01"), (groups, "00"), (one_octet, "01")] {
        for pair in list.split_whitespace().collect::<Vec<_>>().chunks(2) {
            let record = decoded(Variant::ITU, &format!("{LABEL} {} {body}", pair[1]));
            assert_eq!((&record["type"], record.get("warnings")), (&json!(pair[0]), None));
        }
    }
}

#[test]
fn each_variant_has_its_label() {
    for (variant, label, dpc, opc) in [
        (Variant::ITU, "ff 7f 00 50 12", 0x3fff, 1),
        (Variant::CHINA, "010203 040506 2501", 0x030201, 0x060504),
        (Variant::ANSI, "010203 040506 2501", 0x030201, 0x060504),
        (Variant::JAPAN, "0102 0304 2501", 0x0201, 0x0403),
    ] {
        let record = decoded(variant, &format!("{label} 46"));
        assert_eq!([&record["dpc"], &record["opc"], &record["cic"]], [dpc, opc, 0x125], "{variant}");
    }
}

#[test]
fn bodies_have_their_fields() {
    #[rustfmt::skip]
    let cases = [
        ("11 0b 66 55 214305", "/calling_partys_category", json!({ "category": 11 })),
        ("11 0b 66 55 214305", "/initial_address", json!({
            "nature_of_address": 2, "satellite": 1, "continuity_check": 2, "echo_suppressor": 1, "incoming_international": 0,
            "redirected": 1, "digital_path_required": 0, "all_number_7": 1, "digits": "12345",
        })),
        ("11 0a 03 00 5155100021436587", "/initial_address/digits", json!("1555010012345678")),
        ("21 0a 03 20 51 70 36 2103 23 54 aa", "/address_and_information/calling_line_identity",
            json!({ "nature_of_address": 2, "presentation": 1, "number_incomplete": 0, "digits": "123" })),
        ("21 0a 03 20 51 70 36 2103 23 54 aa", "/address_and_information/original_called_address/digits", json!("45")),
        ("21 0a 03 20 51 70 36 2103 23 54 aa", "/address_and_information/contents", json!("aa")),
        ("21 0a 03 20 51 12 aabb 23 51", "/address_and_information/contents", json!("aabb2351")),
        ("31 30 210f", "/subsequent_number/digits", json!("12F")),
        ("41 07", "/subsequent_digit/digits", json!("7")),
        ("12 0f 0c 22 21 01 3412 20 aabb 22 43", "/setup_information/calling_partys_category/category", json!(12)),
        ("12 0f 0c 22 21 01 3412 20 aabb 22 43", "/setup_information/trunk_and_transit_identity/point_code", json!(0x1234)),
        ("12 0f 0c 22 21 01 3412 20 aabb 22 43", "/setup_information/original_called_address/digits", json!("34")),
        ("12 04 32 2103 10 cc", "/setup_information/trunk_and_transit_identity",
            json!({ "identity_type": 2, "digits": "123", "trunk_identity": "cc" })),
        ("13 29", "/request_indicators", json!({
            "calling_partys_category": 1, "calling_line_identity": 0, "original_called_address": 0,
            "malicious_call_identification": 1, "holding": 0, "echo_suppressor": 1,
        })),
        ("14 16", "/address_complete_indicators", json!({
            "address_complete_type": 2, "subscriber_free": 1, "echo_suppressor": 0, "forwarded": 1, "all_number_7": 0,
        })),
        ("24 0102", "/contents", json!("0102")),
        ("f5 01 3412", "/signalling_point_code/point_code", json!(0x1234)),
        ("18 08 ff01", "/range_and_status/range", json!(8)),
        ("1a 02", "/automatic_congestion_level/congestion_level", json!(2)),
    ];
    for (body, path, wanted) in cases {
        let record = decoded(Variant::ITU, &format!("{LABEL} {body}"));
        assert_eq!((record["parameters"].pointer(path), record.get("warnings")), (Some(&wanted), None), "{body}");
    }
}

#[test]
fn a_damaged_body_is_kept_and_warned_of() {
    let record = decoded(Variant::ITU, &format!("{LABEL} 11 0a 03 84 5155"));
    assert_eq!(record["warnings"][0]["kind"], "unreadable");
    assert_eq!(record["parameters"]["calling_partys_category"]["category"], 10);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, failure_persistence: None, ..ProptestConfig::default() })]

    /// These bodies take the rest of the message, so none of their octets may be dropped.
    #[test]
    fn any_body_encodes_to_its_own_octets(
        heading in prop::sample::select(&["110a", "210a", "210a032051", "31", "12", "24", "18", "98", "ff"][..]),
        body in prop::collection::vec(prop_oneof![any::<u8>(), 0..0x30u8], 0..14),
    ) {
        decoded(Variant::ITU, &format!("{LABEL} {heading} {}", hex::encode(body)));
    }
}
