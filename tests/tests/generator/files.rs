//! YAML as editors save it.

const SPEC: &str = "format: 1\n# Señalización\nvalues:\n  level: { bits: 8, codes: { 1: low } }\n";

fn encodings(text: &str) -> [Vec<u8>; 6] {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf_16 = |text: &str, octets: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(octets).collect();
    let (little, big) = (utf_16(&marked, u16::to_le_bytes), utf_16(&marked, u16::to_be_bytes));
    [text.into(), text.replace('\n', "\r").into(), marked.into(), little, big, utf_16(text, u16::to_le_bytes)]
}

#[test]
fn every_encoding_gives_the_same_code() {
    let codes = encodings(SPEC).map(|octets| crate::load(&[("a.yaml", &octets)]).unwrap().code().unwrap().to_string());
    assert!(codes.iter().all(|code| code.contains("pub const LOW: Self = Self(1);") && *code == codes[0]));
}

#[test]
fn every_encoding_gives_the_same_line() {
    for octets in encodings(&SPEC.replace("bits: 8", "bits: 0")) {
        let faults = crate::load(&[("a.yaml", &octets)]).err().unwrap();
        assert_eq!(faults.iter().map(|fault| fault.line).collect::<Vec<_>>(), [Some(4)]);
    }
}

#[test]
fn another_encoding_is_named_with_its_line() {
    let faults = crate::load(&[("a.yaml", b"format: 1\n# Se\xf1al\n")]).err().unwrap().to_string();
    assert!(faults.contains("a.yaml:2: the file is neither UTF-8 nor UTF-16"), "{faults}");
}

#[test]
fn an_empty_folder_is_no_spec() {
    assert!(crate::load(&[]).err().unwrap().to_string().contains("no .yaml file"));
}
