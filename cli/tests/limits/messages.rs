//! `ss7 decode`.

use crate::{ANM, ss7, within};

/// An answer that is filled with one optional parameter, again and again.
fn longest_with(parameter: &str) -> String {
    format!("01000901{}00\n", parameter.repeat((65_535 - 5) / (parameter.len() / 2)))
}

fn answer() -> String {
    ss7("decode isup", ANM).succeeded()
}

#[test]
fn line_length() {
    let padded = |length: usize| format!("{}{ANM}", " ".repeat(length - ANM.trim().len()));
    assert_eq!(ss7("decode isup", padded(1 << 19)).succeeded(), answer());
    // The second is larger than all the memory that the command has.
    for length in [(1 << 19) + 1, 80 << 20] {
        within(64, "decode isup", padded(length) + ANM).refused("longer than 524288", &format!("\n{}", answer()));
    }
}

#[test]
fn message_length() {
    let of_unknown_type = |length: usize| format!("0100ff{}\n", "00".repeat(length - 3));
    assert!(ss7("decode isup", of_unknown_type(65_535)).succeeded().contains("(65532 octets)"));
    ss7("decode isup", of_unknown_type(65_536) + ANM).refused("at most 65535 octets", &format!("\n{}", answer()));
}

#[test]
fn length_on_mtp() {
    // Each is a message up to the end of its last parameter, and zeros follow. The label of ITU has 4 octets, that of
    // ANSI 7.
    let long = "01 0f 0700 0800 0900 0000 024206 024208 0100ee";
    for (arguments, start, most) in [
        ("isup", "01000900", 272 - 4),
        ("isup --variant ansi", "01000900", 272 - 7),
        ("sccp", "09 00 030507 024206 024208 01ee", 272 - 4),
        ("sccp", &format!("13 {long}"), 4096 - 4),
        ("sccp", &format!("14 {long}"), 4096 - 4),
    ] {
        for length in [most, most + 1] {
            let message = format!("{:0<1$}\n", start.replace(' ', ""), 2 * length);
            let record = ss7(&format!("decode {arguments} --json"), message).succeeded();
            assert_eq!(record.contains("too_long_for_mtp"), length > most, "{arguments}, {length}: {record:.1000}");
        }
    }
}

#[test]
fn a_dump_without_end() {
    let dump: String = (0..50_000).map(|line| format!("{:06x} {}\n", line * 16, " 00".repeat(16))).collect();
    ss7("decode isup", dump + ANM).refused("line 4096, column 1: a message has at most", &format!("\n{}", answer()));
}

#[test]
fn the_most_parameters_go_through_text_and_json() {
    // Two unknown ones in turn, which need `order`.
    let message = longest_with("f400f500");
    assert_eq!(ss7("decode isup", &*message).succeeded().matches("Parameter 0xf5").count(), 16_382);
    assert!(ss7("encode", ss7("decode isup --json", &*message).succeeded()).succeeded() == message);
}

#[test]
fn the_largest_record_encodes() {
    // Each octet of a circuit state indicator is an item, here with spare bits set.
    let message = longest_with(&format!("26ff{}", "ff".repeat(255)));
    let record = ss7("decode isup --json --names", &*message).succeeded();
    assert!(record.len() > 16 << 20);
    assert!(ss7("encode", record).succeeded() == message);
}

#[test]
fn nesting_of_pass_along() {
    for (depth, is_too_deep) in [(4, false), (5, true), (65_000, true)] {
        let message = format!("0100{}0900\n", "28".repeat(depth - 1));
        let record = ss7("decode isup --json", &*message).succeeded();
        assert_eq!(record.contains("nested more than 4 deep"), is_too_deep, "{depth}");
        assert!(ss7("encode", record).succeeded() == message);
    }
}

#[test]
fn nesting_of_ber() {
    for (depth, is_too_deep) in [(16, false), (17, true), (60, true)] {
        // An invoke, whose parameter is sequences of indefinite length inside one another.
        let contents = format!("020101020101{}{}", "3080".repeat(depth - 1), "0000".repeat(depth - 1));
        let length = contents.len() / 2;
        let message = format!("0100090132{:02x}91a181{length:02x}{contents}00\n", length + 4);
        let record = ss7("decode isup --json", &*message).succeeded();
        assert_eq!(record.contains("nest more than 16 deep"), is_too_deep, "{record}");
        assert_eq!(ss7("encode", record).succeeded(), message);
    }
}
