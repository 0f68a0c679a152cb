//! What one message asks of its parameters, the units of Q.763 3.88, and what comes before the message type.

use serde_json::{Value, json};
use support::{octets, record};
use wire::mtp3::Msu;
use wire::record::Style;
use wire::schema::Protocol;
use wire::{PointCode, Variant};

fn warnings(protocol: &'static Protocol, hex: &str) -> Vec<Value> {
    let record = record(protocol, Variant::ITU, &octets(hex), Style::NUMBERS).expect(hex);
    record["warnings"].as_array().into_iter().flatten().map(|warning| warning["kind"].clone()).collect()
}

/// Q.763 3.43 and 3.14.
#[test]
fn a_range_has_the_limits_of_its_message() {
    let check =
        |hex: &str, expected: &[&str]| assert_eq!(warnings(&isup::PROTOCOL, &format!("0100 {hex}")), expected, "{hex}");
    for (hex, expected) in [
        ("17 01 01 00", &["out_of_range"][..]),
        ("17 01 01 01", &[]),
        ("17 01 01 1f", &[]),
        ("17 01 01 20", &["out_of_range"]),
        ("2a 01 01 00", &[]),
        ("2a 01 01 1f", &[]),
        ("2a 01 01 20", &["out_of_range"]),
        ("29 01 05 1f ffffffff", &[]),
        ("29 01 06 20 0000000000", &["out_of_range"]),
        ("29 01 02 08 ff", &["size"]),
        ("2b 02 03 01 01 02 0c0c", &[]),
        ("2b 02 03 01 02 02 0c0c", &["size"]),
    ] {
        check(hex, expected);
    }
    for code in ["18", "19", "1a", "1b"] {
        check(&format!("{code} 00 01 02 00 01"), &["out_of_range"]);
        check(&format!("{code} 00 01 03 07 ff00"), &["size"]);
        check(&format!("{code} 00 01 21 ff ffffffff {}", "00".repeat(28)), &[]);
        check(&format!("{code} 00 01 21 ff ffffffff {} 80", "00".repeat(27)), &["out_of_range"]);
    }
}

/// Q.713 Table 1.
#[test]
fn a_message_has_the_protocol_classes_of_its_service() {
    for (before, after, classes) in [
        ("01 010000", "02 00 02 4205", 2..=3),
        ("02 010000 020000", "00", 2..=3),
        ("10 010000 020000", "0000 00", 2..=3),
        ("09", "03 05 07 024205 024205 01aa", 0..=1),
        ("11", "0f 04 06 08 00 024205 024205 01aa", 0..=1),
        ("13", "0f 0700 0800 0900 0000 024205 024205 0100aa", 0..=1),
    ] {
        for class in 0..4 {
            let expected: &[&str] = if classes.contains(&class) { &[] } else { &["out_of_range"] };
            assert_eq!(
                warnings(&sccp::PROTOCOL, &format!("{before} {class:02x} {after}")),
                expected,
                "{before} {class}"
            );
        }
    }
}

/// The formulas of Q.763 3.88.1 to 3.88.5.
#[test]
fn a_geodetic_number_stands_for_its_quantity() {
    let parameter = isup::PROTOCOL.parameter_named("calling_geodetic_location", Variant::ITU).expect("a parameter");
    for (name, number, quantity, unit) in [
        ("latitude", 1 << 22, 45.0, "degrees"),
        ("longitude", -(1 << 23), -180.0, "degrees"),
        ("uncertainty", 1, 1.0, "metres"),
        ("major_radius", 2, 2.1, "metres"),
        ("minor_radius", 3, 3.31, "metres"),
        ("radius", 4, 4.641, "metres"),
        ("altitude", 300, 300.0, "metres"),
        ("altitude_uncertainty", 2, 2.278125, "metres"),
        ("orientation", 90, 90.0, "degrees"),
        ("offset", 45, 90.0, "degrees"),
        ("included_angle", 180, 360.0, "degrees"),
        ("confidence", 68, 68.0, "percent"),
    ] {
        let (_, field) = parameter.contents.kind.layout().and_then(|layout| layout.field(name)).expect(name);
        let own = field.kind.values().and_then(|values| values.unit).expect(name);
        assert!(own.name == unit && (own.quantity(number) - quantity).abs() < 1e-9, "{name}: {own:?}");
    }
}

/// Q.763 1.2. ANSI has two bits more.
#[test]
fn the_bits_above_the_cic_are_spare() {
    for (variant, cic, is_spare) in
        [(Variant::ITU, 0xa5b, true), (Variant::CHINA, 0xa5b, true), (Variant::ANSI, 0x2a5b, false)]
    {
        let record = record(&isup::PROTOCOL, variant, &octets("5b2a 13"), Style::NUMBERS).expect("a record");
        assert_eq!((&record["cic"], record.get("cic_spare").is_some()), (&json!(cic), is_spare), "{variant}");
    }
}

#[test]
fn a_routing_label_has_the_point_codes_of_its_variant() {
    for (variant, label, dpc, opc, sls) in [
        (Variant::ITU, "5b 6a 00 98", 0x2a5b, 0x2001, 9),
        (Variant::ANSI, "010283 040586 99", 0x83_0201, 0x86_0504, 0x99),
        (Variant::CHINA, "010283 040586 09", 0x83_0201, 0x86_0504, 9),
        (Variant::JAPAN, "01c2 03c4 09", 0xc201, 0xc403, 9),
    ] {
        let octets = octets(&format!("85 {label} aa"));
        let msu = Msu::decode(variant, &octets).expect("a label");
        assert_eq!((msu.label.dpc, msu.label.opc, msu.label.sls), (PointCode(dpc), PointCode(opc), sls), "{variant}");
        assert_eq!((msu.service.network_indicator.0, msu.service.service_indicator.0, &*msu.data), (2, 5, &[0xaa][..]));
        assert_eq!(msu.to_vec(variant).expect("octets"), octets);
    }
}
