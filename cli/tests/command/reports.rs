//! What goes wrong in other codecs, and what real equipment sends.

use serde_json::json;

use crate::{at, decoded, encoded, ss7, warning_kinds};

#[test]
fn parts_lie_in_any_order_and_an_address_can_be_short() {
    let plain = "0901030509024208044301000802aabb";
    for hex in ["09010b050102aabb0443010008024208", plain] {
        let record = decoded(&format!("sccp {hex}"));
        let values =
            ["called_party_address.ssn", "calling_party_address.point_code", "calling_party_address.ssn", "data"]
                .map(|path| at(&record, path));
        assert_eq!(json!(values), json!([8, 1, 8, "aabb"]));
        assert_eq!((warning_kinds(&record), encoded(&record)), (vec![], plain.into()));
    }
}

#[test]
fn hex_from_a_switch_starts_at_mtp3() {
    let hex = "83282282d80901030e190b12080011049909000000010b120600110499090000000202aabb";
    let record = decoded(&format!("mtp3 {hex}"));
    assert_eq!(json!([record["dpc"], record["opc"], record["sls"]]), json!([8744, 8712, 13]));
    assert_eq!(at(&record, "called_party_address.global_title.digits"), "99900000001");
    assert_eq!(encoded(&record), hex);
    assert!(decoded(&format!("sccp {hex}"))["hint"].as_str().unwrap().contains("ss7 decode mtp3"));
}

#[test]
fn an_ansi_address_is_not_read_as_itu_in_silence() {
    let hex = "090003081105c3060102030989070a99090000001002aabb";
    let record = decoded(&format!("sccp --variant ansi {hex}"));
    let paths = [
        "called_party_address.ssn",
        "called_party_address.point_code",
        "calling_party_address.ssn",
        "calling_party_address.global_title",
    ];
    assert_eq!(
        json!(paths.map(|path| at(&record, path))),
        json!([6, 0x030201, 7, {"translation_type": 10, "digits": "999000000001"}])
    );
    assert_eq!((&record["variant"], warning_kinds(&record), encoded(&record)), (&json!("ansi"), vec![], hex.into()));
    assert!(ss7(&format!("decode sccp --variant ansi {hex}"), "").out.contains("(3-2-1)"));
    let as_itu = decoded(&format!("sccp {hex}"));
    assert!(
        warning_kinds(&as_itu).contains(&"surplus_octets")
            && as_itu["hint"].as_str().unwrap().contains("--variant ansi")
    );
}

#[test]
fn the_national_bit_warns_where_an_ansi_address_has_a_length_that_itu_allows() {
    let record = decoded("sccp 090003090f 0689060a990900 0689070a990910 01aa");
    assert_eq!(warning_kinds(&record), ["reserved_value", "reserved_value"]);
    assert_eq!(record["hint"], "it fits another variant: try --variant ansi");
}

#[test]
fn nested_contents_are_decoded() {
    let record = decoded("isup 04002c020103041e02818800");
    let progress = at(&record, "access_transport.0.progress_indicator");
    assert_eq!(json!([progress["location"], progress["progress_description"]]), json!([1, 8]));
}

#[test]
fn a_number_may_have_no_digits_or_end_in_zero() {
    let record = decoded("isup 0100010020010a00020604031021433f02000b00");
    assert_eq!(
        (at(&record, "location_number.digits"), at(&record, "location_number.presentation")),
        (&json!(""), &json!(2))
    );
    assert_eq!(warning_kinds(&record), [""; 0]);
    for (indicator, digits) in [("03", "1230"), ("83", "123")] {
        assert_eq!(
            at(&decoded(&format!("isup 0100010020010a00020004{indicator}102103")), "called_party_number.digits"),
            digits
        );
    }
}

#[test]
fn data_of_128_octets_fits_a_release_and_129_do_not() {
    let record = |octets: usize| {
        let parameters = json!({"destination_local_reference": 1, "source_local_reference": 2, "release_cause": 0, "data": "aa".repeat(octets)});
        json!({"protocol": "sccp", "type": "RLSD", "parameters": parameters})
    };
    assert_eq!(encoded(&record(128)), format!("0401000002000000010f80{}00", "aa".repeat(128)));
    assert!(
        ss7("encode", record(129).to_string())
            .err
            .contains("parameters.data: 129 octets of contents; the table allows 1 to 128")
    );
}

/// The layer, the octets, the warnings, and the plain layout if that differs.
const TOLERATED: &[(&str, &str, &[&str], Option<&str>)] = &[
    ("sccp", "0d01000002000003", &["missing_pointer"], Some("0d0100000200000300")),
    ("sccp", "0f01000003", &["missing_pointer"], Some("0f0100000300")),
    ("isup", "010009012e0101", &["missing_end"], Some("010009012e010100")),
    ("isup", "01001000ffff", &["trailing_octets"], Some("01001000")),
    ("isup", "01000c0300ff028090", &["gap"], Some("01000c0200028090")),
    ("isup", "0100100100", &["empty_optional_part"], None),
    ("isup", "01000901110312141500", &["length", "surplus_octets"], None),
    ("isup", "0100090111011200", &["length", "unreadable"], None),
    ("isup", "010009013d010500", &["not_allowed"], None),
    ("isup", "010009012e01002e010100", &["repeated"], None),
    ("isup", "01000901f4018200", &["unknown_parameter"], None),
    ("isup", "0100f4aabb", &["unknown_message"], None),
    ("isup", "01f01000", &["spare_bits"], None),
    ("isup", "01000c02000180", &["length", "unreadable"], None),
    ("isup", "010028282828281000", &["too_deep"], None),
    ("sccp", "0900030506024208010001aa", &[], None),
    (
        "sccp --variant itu-1988",
        "11000f04060800024208024208 01aa",
        &["not_in_edition"],
        Some("11000f0406080002420802420801aa"),
    ),
    ("mtp3", "810280000011", &["unknown_user_part"], None),
];

#[test]
fn what_equipment_sends_decodes_with_a_warning_and_encodes_again() {
    for &(layer, hex, kinds, plain) in TOLERATED {
        let record = decoded(&format!("{layer} {hex}"));
        assert_eq!(warning_kinds(&record), kinds, "{hex}");
        assert_eq!(encoded(&record), plain.unwrap_or(hex));
        let statuses = ["", "--strict"].map(|flag| ss7(&format!("decode {layer} {flag} {hex}"), "").status);
        assert_eq!(statuses, [0, i32::from(!kinds.is_empty())], "{hex}");
    }
}

#[test]
fn repeats_keep_their_order() {
    let hex = "010009012c01fb2e01002c01faf40182f4018300";
    let record = decoded(&format!("isup {hex}"));
    assert_eq!(at(&record, "generic_notification_indicator").as_array().map(Vec::len), Some(2));
    assert_eq!((at(&record, "parameter_0xf4"), at(&record, "parameter_0xf4#2")), (&json!("82"), &json!("83")));
    assert_eq!(encoded(&record), hex);
}
