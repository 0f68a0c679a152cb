//! Hex as people paste it.

use crate::{IAM, decoded, ss7};

const WIRESHARK: &str = "\
0000   01 00 01 00 60 01 0a 00 02 0a 08 84 10 51 55 21   ....`........QU!
0010   43 65 07 0a 08 84 13 51 55 89 67 45 03 00         Ce.....QU.gE..
";
const XXD: &str = "\
00000000: 0100 0100 6001 0a00 020a 0884 1051 5521  ....`........QU!
00000010: 4365 070a 0884 1351 5589 6745 0300       Ce.....QU.gE..
";
const HEXDUMP: &str = "\
00000000  01 00 01 00 60 01 0a 00  02 0a 08 84 10 51 55 21  |....`........QU!|
00000010  43 65 07 0a 08 84 13 51  55 89 67 45 03 00        |Ce.....QU.gE..|
0000001e
";
const OD: &str = "000000 01 00 01 00 60 01 0a 00 02 0a 08 84 10 51 55 21\n000010 43 65 07 0a 08 84 13 51 55 89 67 45 03 00\n00001e\n";

#[test]
fn every_form_gives_the_same_message() {
    let joined = |prefix: &str, gap: &str| {
        (0..IAM.len()).step_by(2).map(|at| format!("{prefix}{}", &IAM[at..at + 2])).collect::<Vec<_>>().join(gap)
    };
    let lines = [
        IAM.to_uppercase(),
        format!("0x{IAM}  # a comment"),
        joined("", " "),
        joined("", ":"),
        joined("", "-"),
        format!("{{ {} }};", joined("0x", ", ").replace("0x0", "0x")),
        joined("0x", ""),
        format!("b'{}'", joined("\\x", "")),
    ];
    let expected = decoded(&format!("isup {IAM}"));
    for form in lines.iter().map(|line| format!("{line}\n")).chain([WIRESHARK, XXD, HEXDUMP, OD].map(String::from)) {
        let text = format!("\u{feff}# two messages\n\n{form}{form}").replace('\n', "\r\n");
        let utf_16 = |octets: fn(u16) -> [u8; 2], skip| text.encode_utf16().skip(skip).flat_map(octets).collect();
        for input in [
            text.clone().into_bytes(),
            utf_16(u16::to_le_bytes, 0),
            utf_16(u16::to_be_bytes, 0),
            utf_16(u16::to_le_bytes, 1),
        ] {
            assert_eq!(ss7("decode isup --json", input).records(), [expected.clone(), expected.clone()], "{form}");
        }
    }
}

#[test]
fn a_message_on_circuit_0_is_no_dump() {
    let records = ss7("decode isup --json", "0000 10 00\n0000 0900\n").records();
    assert_eq!(records.iter().map(|record| &record["type"]).collect::<Vec<_>>(), ["RLC", "ANM"]);
}

#[test]
fn a_wrong_or_odd_digit_is_named_with_its_line_and_column() {
    let cases = [
        ("01 00 1g 00", "line 2, column 8: 'g' is not a hex digit"),
        ("0100100", "line 2, column 7: an odd number of hex digits"),
        ("01 0 10 00", "line 2, column 4: an odd number of hex digits"),
        (&WIRESHARK.replace("43 65", "43 6o"), "line 3, column 12: 'o' is not a hex digit"),
        (&WIRESHARK.replace("0010 ", "0020 "), "line 3, column 1: the dump goes on at offset 0x20, after 0x10 octets"),
    ];
    for (text, message) in cases {
        let input = format!("01001000\n{text}\n01001000\n");
        let run = ss7("decode isup --json", &*input);
        let records = run.records();
        assert_eq!((run.status, records.len(), records[1]["error"]["message"].as_str()), (1, 3, Some(message)));
        assert_eq!(ss7("decode isup", input).err, format!("ss7: {message}\n"));
    }
}
