//! Every row of the five tables of Q.667, from octets to octets.

use tup::interwork::{Output, Settings, State};

use crate::bench::*;

/// The first output for an IAM with this category and these indicators, A to L.
fn fite_a(category: u8, indicators: u16, change: impl FnOnce(&mut Settings)) -> Output {
    let [low, high] = indicators.to_le_bytes();
    Bench::with(change).tup(&format!("11 {category:02x} {low:02x} 8{:x} 51551000", high | 0b0100)).remove(0)
}

fn iam(connection: u8, category: u8, medium: u8, nature: u8) -> Output {
    to_isup(&format!("01 {connection:02x} 4000 {category:02x} {medium:02x} 0200 06 {nature:02x}10 51551000"))
}

#[test]
fn table_1_category() {
    for (tup, cpc) in [(1, 1), (2, 2), (3, 3), (4, 4), (5, 5), (10, 10), (11, 11), (12, 12), (15, 15)] {
        assert_eq!(fite_a(tup, 0b11, |_| ()), iam(0, cpc, 3, 4), "category {tup}");
    }
}

#[test]
fn a_category_outside_table_1_keeps_its_meaning_or_is_ordinary() {
    for (tup, cpc) in [(0, 0), (6, 6), (9, 9), (13, 13), (14, 10), (16, 10), (63, 10)] {
        assert_eq!(fite_a(tup, 0b11, |_| ()), iam(0, cpc, 3, 4), "category {tup}");
    }
}

#[test]
fn table_1_continuity() {
    let rows =
        [(0, true, 0b01), (0, false, 0b00), (1, true, 0b01), (1, false, 0b10), (2, true, 0b01), (2, false, 0b10)];
    for (bits_fe, spite_36, cch) in rows {
        let sent = fite_a(10, bits_fe << 4 | 0b11, |settings| settings.outgoing_check = spite_36);
        assert_eq!(sent, iam(cch << 2, 10, 3, 4), "FITE {}, SPITE 36 {spite_36}", 25 + bits_fe);
    }
}

#[test]
fn table_1_nature_of_address() {
    for (bits_ba, nai) in [(3, 0b100), (2, 0b011), (0, 0b011)] {
        assert_eq!(fite_a(10, bits_ba, |_| ()), iam(0, 10, 3, nai), "address {bits_ba}");
    }
}

#[test]
fn table_1_satellite_and_echo_control() {
    for (incoming, own, included) in [(0, false, 0), (1, false, 1), (0, true, 1), (1, true, 1)] {
        assert_eq!(fite_a(10, incoming << 2 | 0b11, |settings| settings.satellite = own), iam(included, 10, 3, 4));
        let sent = fite_a(10, incoming << 6 | 0b11, |settings| settings.echo_control = own);
        assert_eq!(sent, iam(included << 4, 10, 3, 4));
    }
}

#[test]
fn table_1_medium() {
    for (bit_j, tmr) in [(0, 0b11), (1, 0b10)] {
        assert_eq!(fite_a(10, bit_j << 9 | 0b11, |_| ()), iam(0, 10, tmr, 4));
    }
}

/// CH, ST, CAT, the BITEs of Table 2 and of column J in Table 4, and the BITE of column K.
#[rustfmt::skip]
const ROWS: [(u8, u8, u8, &[u8], u8); 18] = [
    (0, 0, 0, &[2, 27], 22), (0, 0, 1, &[2, 27], 22), (0, 0, 2, &[4], 22),
    (0, 1, 0, &[5], 22),     (0, 1, 1, &[5], 22),     (0, 1, 2, &[7], 22),
    (1, 0, 0, &[3], 23),     (1, 0, 1, &[3], 23),     (1, 0, 2, &[4], 23),
    (1, 1, 0, &[6], 23),     (1, 1, 1, &[6], 23),     (1, 1, 2, &[7], 23),
    (2, 0, 0, &[2, 27], 22), (2, 0, 1, &[2, 27], 22), (2, 0, 2, &[4], 22),
    (2, 1, 0, &[5], 22),     (2, 1, 1, &[5], 22),     (2, 1, 2, &[7], 22),
];

fn bite(number: u8) -> Output {
    to_tup(match number {
        2 => "14 01",
        3 => "14 02",
        4 => "14 03",
        5 => "14 05",
        6 => "14 06",
        7 => "14 07",
        9 => "15",
        10 => CGC,
        14 => ADI,
        15 => "75",
        16 => "65",
        17 => "85",
        19 => CFL,
        20 => "95",
        22 => ANC,
        23 => ANN,
        27 => return Output::SendingFinished(CIC),
        35 => "a5",
        36 => "b5",
        _ => panic!("no table has BITE {number}"),
    })
}

/// With interworking encountered, so that the ACM of TUP has only the bits of its BITE.
fn indicators(ch: u8, st: u8, cat: u8) -> String {
    format!("{:02x}01", cat << 4 | st << 2 | ch)
}

#[test]
fn table_2() {
    for (ch, st, cat, bites, _) in ROWS {
        let mut bench = Bench::at(State::WaitForAddressComplete);
        let wanted: Vec<_> = bites.iter().copied().map(bite).collect();
        assert_eq!(bench.isup(&format!("06 {} 00", indicators(ch, st, cat))), wanted, "{ch} {st} {cat}");
        assert_eq!(bench.state(), State::WaitForAnswer);
    }
}

#[test]
fn a_value_outside_table_2_is_no_indication() {
    for (ch, st, cat, first) in [(3, 1, 1, 5), (1, 2, 1, 3), (1, 3, 2, 4), (2, 1, 3, 5)] {
        let sent = Bench::at(State::WaitForAddressComplete).isup(&format!("06 {} 00", indicators(ch, st, cat)));
        assert_eq!(sent, [bite(first)], "{ch} {st} {cat}");
    }
}

#[test]
fn table_3() {
    for (ch, answer) in [(None, 22), (Some(0), 22), (Some(1), 23), (Some(2), 22)] {
        let mut bench = Bench::at(State::WaitForAnswer);
        let anm = ch.map_or(ANM.into(), |ch| format!("09 01 1102{} 00", indicators(ch, 0, 0)));
        assert_eq!(bench.isup(&anm), [bite(answer)], "{ch:?}");
        assert_eq!(bench.state(), State::Answered);
    }
}

#[test]
fn table_4() {
    for (ch, st, cat, bites, answer) in ROWS {
        let mut bench = Bench::at(State::WaitForAddressComplete);
        let wanted: Vec<_> = bites.iter().copied().chain([answer]).map(bite).collect();
        assert_eq!(bench.isup(&format!("07 {} 00", indicators(ch, st, cat))), wanted, "{ch} {st} {cat}");
        assert_eq!(bench.state(), State::Answered);
    }
}

#[test]
fn table_5() {
    // Causes 1 and 4 are the corrected rows. Every cause that is not listed, the misprinted 44 too, is BITE 19.
    let rows = [(42, 9), (34, 10), (28, 14), (1, 15), (17, 16), (27, 17), (31, 19), (4, 20), (88, 35), (65, 36)];
    for state in [State::WaitForContinuity, State::WaitForAddressComplete] {
        for cause in 0..=127 {
            let number = rows.iter().find(|row| row.0 == cause).map_or(19, |row| row.1);
            let mut bench = Bench::at(state);
            assert_eq!(bench.isup(&rel(cause)), [bite(number), to_isup(RLC)], "cause {cause}");
            assert_eq!(bench.tup(CLF), [to_tup(RLG)]);
            assert!(bench.is_free());
        }
    }
}

#[test]
fn table_5_is_not_for_national_causes() {
    assert_eq!(Bench::at(State::WaitForAddressComplete).isup("0c 0200 02 c491"), [to_tup(CFL), to_isup(RLC)]);
}
