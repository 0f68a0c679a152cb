//! tshark reads the ISUP side of whole calls.

use tup::Variant;
use tup::interwork::Output;

use crate::bench::*;

const FIELDS: [&str; 14] = [
    "_ws.malformed",
    "isup.cic",
    "isup.message_type",
    "isup.calling_partys_category",
    "isup.continuity_check_indicator",
    "isup.called_party_nature_of_address_indicator",
    "isup.satellite_indicator",
    "isup.echo_control_device_indicator",
    "isup.transmission_medium_requirement",
    "isup.called",
    "isup.calling",
    "isup.subsequent_number",
    "isup.continuity_indicator",
    "isup.cause_indicator",
];

/// A category and indicators of TUP, SPITE 36, and what Table 1 prescribes: CPC, CCH, NAI, SI, ECI and TMR.
const CALLS: [(u8, &str, bool, [u8; 6]); 9] = [
    (1, "03 44", false, [1, 0b00, 0b100, 0, 0, 0b11]),
    (2, "02 44", true, [2, 0b01, 0b011, 0, 0, 0b11]),
    (3, "13 44", false, [3, 0b10, 0b100, 0, 0, 0b11]),
    (4, "17 44", true, [4, 0b01, 0b100, 1, 0, 0b11]),
    (5, "62 44", false, [5, 0b10, 0b011, 0, 1, 0b11]),
    (10, "23 44", true, [10, 0b01, 0b100, 0, 0, 0b11]),
    (11, "47 44", false, [11, 0b00, 0b100, 1, 1, 0b11]),
    (12, "03 46", false, [12, 0b00, 0b100, 0, 0, 0b10]),
    (15, "00 44", false, [15, 0b00, 0b011, 0, 0, 0b11]),
];

#[test]
#[ignore = "needs tshark"]
fn tshark_reads_the_values_of_table_1() {
    let (mut messages, mut wanted) = (Vec::new(), Vec::new());
    for (index, (category, indicators, outgoing_check, [cpc, cch, nai, si, eci, tmr])) in CALLS.into_iter().enumerate()
    {
        let mut bench = Bench::with(|settings| settings.outgoing_check = outgoing_check);
        let times_out = index % 2 == 1;
        let outputs = [
            bench.tup(&format!("21 {category:02x} {indicators} 5155 10 83 51551099")),
            bench.tup("31 40 1000"),
            bench.tup(COT),
            bench.gateway.checked(bench.now, CIC, true),
            bench.isup(ISUP_ACM),
            bench.tup("66"),
            if times_out { bench.wait(180) } else { bench.isup(ANM) },
            bench.tup(CLF),
            bench.isup(RLC),
        ];
        assert!(bench.is_free());
        messages.extend(outputs.concat().into_iter().filter_map(|output| match output {
            Output::Isup(message) => Some(message),
            _ => None,
        }));
        wanted.push(format!("{CIC} 1 {cpc} {cch} {nai} {si} {eci} {tmr} 1555 15550199"));
        wanted.push(format!("{CIC} 2 0100"));
        wanted.extend((cch != 0).then(|| format!("{CIC} 5 1")));
        wanted.push(format!("{CIC} 8"));
        wanted.push(format!("{CIC} 12 {}", if times_out { 127 } else { 16 }));
    }
    let decimal = |cell: String| {
        cell.strip_prefix("0x").map_or(cell.clone(), |hex| u8::from_str_radix(hex, 16).unwrap().to_string())
    };
    let read: Vec<_> = support::tshark::fields(Variant::ITU, &messages, &FIELDS)
        .into_iter()
        .map(|row| row.into_iter().flatten().map(decimal).collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(read, wanted);
}
