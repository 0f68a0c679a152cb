//! The lengths and nesting of Q.763 Annex B that are too long for a line of the vectors.

use serde_json::{Value, json};
use support::{encode, octets, record};
use wire::Variant;
use wire::record::Style;

/// The record of a FAC with this one component, which has been shown to encode to the same octets.
fn facility(component: &[u8]) -> Value {
    let length = u8::try_from(component.len() + 1).expect("a length");
    let message = [&[0x01, 0x00, 0x33, 0x01, 0x32, length, 0x91], component, &[0x00]].concat();
    let record = record(&isup::PROTOCOL, Variant::ITU, &message, Style::NUMBERS).expect("a record");
    assert_eq!(encode(&isup::PROTOCOL, Variant::ITU, &record).expect("octets"), message);
    record
}

fn component(record: &Value) -> &Value {
    assert_eq!(record.get("warnings"), None);
    &record["parameters"]["remote_operations"]["components"][0]
}

fn assert_kept_as_octets(component: &[u8]) {
    let record = facility(component);
    assert_eq!(record["parameters"]["remote_operations_octets"], format!("91{}", hex::encode(component)));
    assert_eq!(record["warnings"][0]["kind"], "unreadable");
}

#[test]
fn a_length_is_short_up_to_127_and_long_from_128() {
    for (tag, number) in [("a1", 0xa1), ("a3", 0xa3)] {
        for (length, size) in [("7f", 119), ("8180", 120)] {
            let parameter = format!("04{size:02x}{}", "aa".repeat(size));
            let record = facility(&octets(&format!("{tag} {length} 020105 020107 {parameter}")));
            assert_eq!(
                *component(&record),
                json!({ "component_type": number, "invoke_id": 5, "code": 7, "parameter": parameter })
            );
        }
    }
}

#[test]
fn a_return_result_has_long_lengths_at_each_level() {
    let parameter = format!("048180{}", "aa".repeat(128));
    let record = facility(&octets(&format!("a2 818c 020105 30 8186 020107 {parameter}")));
    assert_eq!(
        *component(&record),
        json!({ "component_type": 0xa2, "invoke_id": 5, "code": 7, "parameter": parameter })
    );
}

#[test]
fn each_component_keeps_an_indefinite_or_needlessly_long_length() {
    let kinds = [("a1", "020105 020107"), ("a2", "020105"), ("a3", "020105 020107"), ("a4", "020105 810102")];
    for (tag, contents) in kinds {
        let length = octets(contents).len();
        let mut short = component(&facility(&octets(&format!("{tag} {length:02x} {contents}")))).clone();
        assert_eq!(short["invoke_id"], 5);
        for (form, rest) in [
            (0x80, format!("{contents} 0000")),
            (0x81, format!("{length:02x} {contents}")),
            (0x82, format!("{length:04x} {contents}")),
        ] {
            short["length_form"] = form.into();
            assert_eq!(*component(&facility(&octets(&format!("{tag} {form:02x} {rest}")))), short);
        }
    }
}

#[test]
fn elements_nest_sixteen_deep_with_the_component() {
    let definite: fn(String) -> String = |inner| format!("30{:02x}{inner}", inner.len() / 2);
    let indefinite: fn(String) -> String = |inner| format!("3080{inner}0000");
    for wrap in [definite, indefinite] {
        let parameter = |depth: usize| (2..depth).fold("0500".to_string(), |inner, _| wrap(inner));
        let invoke = |parameter: &str| octets(&format!("a1 {:02x} 020105 020107 {parameter}", 6 + parameter.len() / 2));
        assert_eq!(component(&facility(&invoke(&parameter(16))))["parameter"], parameter(16));
        assert_kept_as_octets(&invoke(&parameter(17)));
    }
}

#[test]
fn what_annex_b_or_the_tables_forbid_is_kept_as_octets() {
    // An indefinite primitive (B.3), no end of contents, no operation code (Table 6), and no such type (Table 10).
    for component in ["a1 0a 020105 020107 0480 0000", "a1 80 020105 020107", "a1 03 020105", "a5 03 020105"] {
        assert_kept_as_octets(&octets(component));
    }
}
