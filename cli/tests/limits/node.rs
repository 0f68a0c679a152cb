//! `ss7 node` and `ss7 interwork`.

use std::io::Write;

use crate::{Ran, ss7};

/// A UDT from point code 1 for subsystem 6 at point code 2, and its echo.
const UDT: &str = "83 02400000 09 01 030507 024206 024208 02aabb\n";
const ECHO: &str = "8301800000090103050702420802420602aabb\n";
const SETTINGS: &str = "point_code = 2\n[[subsystem]]\nssn = 6\necho = true\n";

fn node(settings: impl AsRef<[u8]>, input: &str) -> Ran {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(settings.as_ref()).unwrap();
    ss7(&format!("node --config {}", file.path().display()), input)
}

#[track_caller]
fn assert_wrong_call(ran: Ran, words: &str) {
    assert!(ran.status == 2 && ran.err.contains(words) && ran.err.len() < 1000, "{:.2000}", ran.err);
}

#[test]
fn line_length() {
    let long = "0".repeat(4 << 20) + "\n";
    node(SETTINGS, &format!("{long}{UDT}")).refused("longer than 524288", ECHO);
    // An RSC of TUP, and its RLG.
    let ran = ss7("interwork --point-code 2 --isup-peer 3", long + "04 0240005000 77\n");
    ran.refused("longer than 524288", "04018000500017\n");
}

#[test]
fn size_of_the_settings() {
    let of_size = |size: usize| node(format!("{SETTINGS}{}", "#".repeat(size - SETTINGS.len())), UDT);
    assert_eq!(of_size(4 << 20).succeeded(), ECHO);
    assert_wrong_call(of_size((4 << 20) + 1), "larger than 4194304 octets");
}

#[test]
fn nesting_in_the_settings() {
    assert_wrong_call(node(format!("point_code = 2\nconcerned = {}", "[".repeat(100_000)), ""), "line 2");
}

#[test]
fn settings_as_editors_save_them() {
    let utf_16 = format!("\u{feff}{SETTINGS}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin_1 = [b"# Z\xfcrich\n", SETTINGS.as_bytes()].concat();
    for settings in [utf_16, latin_1, SETTINGS.replace('\n', "\r").into(), SETTINGS.replace(' ', "\u{a0}").into()] {
        assert_eq!(node(settings, UDT).succeeded(), ECHO);
    }
}

#[test]
fn connections() {
    let request = |reference: u32| format!("83 02400000 01 {reference:06x} 02 0200 024206\n");
    let input = (1..=1000).map(request).collect::<String>() + UDT;
    let ran = node(format!("{SETTINGS}[limits]\nconnections = 100\n"), &input);
    let count = |message_type| ran.out.lines().filter(|line| &line[10..12] == message_type).count();
    assert_eq!(["02", "03", "09"].map(count), [100, 900, 1], "CC, CREF and UDT");
}

#[test]
fn a_call_on_every_circuit() {
    let iam = |cic: u16| format!("04 024000 {} 110a038451551000\n", hex::encode((cic << 4).to_le_bytes()));
    let out = ss7("interwork --point-code 2 --isup-peer 3", (0..4096).map(iam).collect::<String>()).succeeded();
    let expected = (0..4096_u16).map(|cic| hex::encode(cic.to_le_bytes()) + "01");
    assert!(out.lines().map(|line| &line[10..16]).eq(expected), "an ISUP IAM on each");
}
