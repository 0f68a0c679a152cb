//! `ss7 encode`.

use crate::{ANM, Ran, ss7, within};

/// The record of an answer, with more keys.
fn answer(keys: &str) -> String {
    format!("{{\"protocol\":\"isup\",\"type\":\"ANM\",\"cic\":1,{keys}}}\n")
}

/// Encodes such a record, and a sound one after it.
fn encode(keys: &str) -> Ran {
    ss7("encode", answer(keys) + &answer("\"time\":1"))
}

fn list(item: &str, count: usize) -> String {
    format!("[{}]", vec![item; count].join(","))
}

#[test]
fn record_size() {
    let of_size =
        |size: usize| answer(&format!("\"hint\":\"{}\"", "x".repeat(size + 1 - answer("\"hint\":\"\"").len())));
    assert_eq!(ss7("encode", of_size(32 << 20)).succeeded(), ANM);
    within(128, "encode", of_size((32 << 20) + 1) + &of_size(100)).refused("larger than 33554432 octets", ANM);
}

#[test]
fn values_in_a_record() {
    // Objects of one key inside one another take the most memory for each value.
    let nested = format!("{}0{}", "{\"k\":".repeat(99), "}".repeat(99));
    assert_eq!(encode(&format!("\"hint\":{}", list(&nested, 20_000))).succeeded(), ANM.repeat(2));
    encode(&format!("\"hint\":{}", list("0", 1 << 21))).refused("more than 2097152 values", ANM);
}

#[test]
fn very_many_keys() {
    let keys: Vec<_> = (0..200_000).map(|index| format!("\"k{index}\":0")).collect();
    encode(&keys.join(",")).refused("unknown key \"k0\"", ANM);
}

#[test]
fn nesting_of_json() {
    let nested = |depth: usize| encode(&format!("\"hint\":{}{}", "[".repeat(depth - 1), "]".repeat(depth - 1)));
    assert_eq!(nested(127).succeeded(), ANM.repeat(2));
    nested(128).refused("recursion limit exceeded", ANM);
    nested(1_000_000).refused("recursion limit exceeded", ANM);
}

#[test]
fn arrays_around_the_records() {
    let nested = |depth: usize| ss7("encode", "[".repeat(depth) + &answer("\"time\":1") + &"]".repeat(8));
    assert_eq!(nested(8).succeeded(), ANM);
    nested(9).refused("nest more than 8 deep", ANM);
    nested(1_000_000).refused("nest more than 8 deep", ANM);
}

#[test]
fn nesting_of_pass_along() {
    let inner = |message: String, _| format!("\"type\":\"PAM\",\"parameters\":{{\"message\":{{{message}}}}}");
    let nested =
        |depth| format!("{{\"protocol\":\"isup\",\"cic\":1,{}}}\n", (1..depth).fold("\"type\":\"ANM\"".into(), inner));
    ss7("encode", nested(5) + &nested(4)).refused("nested more than 4 deep", "01002828280900\n");
}

#[test]
fn message_length() {
    // Each takes five octets, and the rest of the message five.
    let numbers =
        |count| encode(&format!("\"warnings\":[0],\"parameters\":{{\"generic_number\":{}}}", list("{}", count)));
    assert_eq!(numbers(13_106).succeeded().find('\n'), Some(2 * 65_535));
    numbers(13_107).refused("longer than", ANM);
    numbers(500_000).refused("65535", ANM);
}

#[test]
fn message_in_a_capture() {
    // Each takes five octets, and the rest of the message five.
    let numbers =
        |count| answer(&format!("\"warnings\":[0],\"parameters\":{{\"generic_number\":{}}}", list("{}", count)));
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().display();
    ss7(&format!("encode --pcap {path}"), numbers(12_800) + &numbers(12_799))
        .refused("64005 octets is beyond the 64000", "");
    assert_eq!(ss7(&format!("read {path} --fields type"), "").succeeded(), "type\nANM\n");
}

#[test]
fn a_long_key_is_not_copied_for_each_item() {
    let key = format!("generic_number#{}2", "0".repeat(500_000));
    let out = encode(&format!("\"warnings\":[0],\"parameters\":{{\"{key}\":{}}}", list("{}", 10_000))).succeeded();
    assert_eq!(out.matches("c003000000").count(), 10_000);
}

#[test]
fn an_error_does_not_repeat_a_long_name() {
    let name = "é".repeat(100_000);
    encode(&format!("\"{name}\":1")).refused("éé…\"", ANM);
    encode(&format!("\"{name}\":1,\"{name}\":2")).refused("is repeated", ANM);
    encode(&format!("\"parameters\":{{\"transmission_medium_used\":\"{name}\"}}")).refused("unknown value", ANM);
}

#[test]
fn half_a_route() {
    encode("\"dpc\":2,\"opc\":null").refused("opc: missing", ANM);
    encode("\"opc\":2").refused("dpc: missing", ANM);
}
