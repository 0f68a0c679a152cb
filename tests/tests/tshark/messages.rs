//! Random messages of every type, compared field by field.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Map, Value, json};
use support::{encode, record};
use wire::mtp3::{Msu, NetworkIndicator, RoutingLabel, ServiceIndicator};
use wire::record::Style;
use wire::schema::{Parameter, Presence, Table};
use wire::{PointCode, Variant};

use crate::cases::{self, Case, Cases, Expected};
use crate::packets::{self, Shown};
use crate::view::View;
use crate::{VARIANTS, assert_none};

const SAMPLES_OF_A_CASE: usize = 32;

/// Rows that tshark does not read as the tables have them, in one variant or in all.
const UNREAD: [(&str, &str, Option<Variant>); 4] = [
    // It takes Table 53 of Q.763 for a national format.
    ("SDM", "subsequent_number", None),
    ("SDM", "message_compatibility_information", None),
    // It stops before the data of Table 9 of Q.713.
    ("DT2", "data", None),
    // It reads ITU's bit J here, and ANSI's in the other messages.
    ("CON", "backward_call_indicators", Some(Variant::ANSI)),
];

/// One parameter of a sample.
struct Part<'c> {
    name: &'c str,
    /// Where its contents are in the MTP3 message.
    place: std::ops::Range<usize>,
    expected: Vec<Expected<'c>>,
}

struct Sample<'c> {
    cases: &'c Cases,
    msu: Vec<u8>,
    header: Vec<Expected<'c>>,
    parts: Vec<Part<'c>>,
}

/// Whether a record has each value that was put in.
fn contains(record: &Value, given: &Value) -> bool {
    match given {
        Value::Object(fields) => fields.iter().all(|(key, value)| contains(&record[key], value)),
        Value::Array(items) => items.iter().enumerate().all(|(index, value)| contains(&record[index], value)),
        _ => record == given,
    }
}

/// Puts a user part's message behind a random label.
fn carry(variant: Variant, user: ServiceIndicator, data: &[u8], header: &mut Vec<Expected>, rng: &mut Rng) -> Vec<u8> {
    let (bits, sls_bits, priority) = match variant.name() {
        "ansi" => (24, 8, "mtp3.priority"),
        "china" => (24, 4, "mtp3.spare"),
        "japan" => (16, 4, "mtp3.spare"),
        _ => (14, 4, "mtp3.spare"),
    };
    let [opc, dpc, sls, network, bits_5_6] = [bits, bits, sls_bits, 2, 2].map(|bits| rng.u32(..1 << bits));
    let mut msu = Msu::new(user, RoutingLabel::new(PointCode(opc), PointCode(dpc), sls as u8), data);
    (msu.service.network_indicator, msu.service.priority) = (NetworkIndicator(network as u8), bits_5_6 as u8);
    let names = ["mtp3.opc", "mtp3.dpc", "mtp3.sls", "mtp3.network_indicator", priority, "mtp3.service_indicator"];
    let values = [opc, dpc, sls, network, bits_5_6, user.0.into()];
    header.extend(names.into_iter().zip(values).map(|(name, value)| (name, View::Same, value.into())));
    msu.to_vec(variant).expect("a message")
}

impl<'c> Sample<'c> {
    /// A message with its mandatory parameters, and with the case under test if there is one.
    fn new(cases: &'c Cases, variant: Variant, table: &'static Table, tested: Option<&'c Case>, rng: &mut Rng) -> Self {
        let protocol = cases.protocol;
        let any = |parameter: &Parameter, rng: &mut Rng| {
            let own: Vec<_> = cases.cases.iter().filter(|case| case.parameter == parameter).collect();
            rng.choice(own).unwrap_or_else(|| panic!("{} has no case", parameter.name))
        };
        let is_tested = |parameter| tested.filter(|case| case.parameter == parameter);
        let rows =
            table.rows.iter().filter(|row| row.presence != Presence::Optional || is_tested(row.parameter).is_some());
        let (mut parameters, mut expectations) = (Map::new(), Vec::new());
        for row in rows {
            let (value, expected) =
                is_tested(row.parameter).unwrap_or_else(|| any(row.parameter, rng)).random(variant, rng);
            parameters.insert(row.parameter.name.into(), if row.parameter.repeats { json!([value]) } else { value });
            expectations.push((row.parameter.name, expected));
        }

        let mut given = json!({ "type": table.acronym, "parameters": parameters });
        let code = |name, code: u8| (name, View::Same, Value::from(code));
        let mut header = Vec::new();
        if protocol.name == "isup" {
            given["cic"] = rng.u16(..if variant == Variant::ANSI { 1 << 14 } else { 1 << 12 }).into();
            header.push(("isup.cic", View::Same, given["cic"].clone()));
        }
        let octets = encode(protocol, variant, &given).unwrap_or_else(|error| panic!("{given}: {error}"));
        let decoded = record(protocol, variant, &octets, Style::NUMBERS).expect("a record");
        assert!(contains(&decoded, &given), "{given} is read back as {decoded}");

        // Each carrier ends with the message that it holds.
        let (user, carried) = match protocol.name {
            // tshark fails on a PAM that holds only a message type.
            "isup" if !table.rows.is_empty() && rng.u8(..8) == 0 => {
                let cic = given.as_object_mut().and_then(|keys| keys.remove("cic"));
                header.extend([
                    code("isup.message_type", isup::MessageType::PAM.0),
                    code("isup.message_type", table.code),
                ]);
                let outer = json!({ "type": "PAM", "cic": cic, "parameters": { "message": given } });
                (ServiceIndicator::ISUP, encode(protocol, variant, &outer).expect("a PAM"))
            }
            "isup" => {
                header.push(code("isup.message_type", table.code));
                (ServiceIndicator::ISUP, octets.clone())
            }
            "sccp" => {
                header.push(code("sccp.message_type", table.code));
                (ServiceIndicator::SCCP, octets.clone())
            }
            _ => {
                header.push(code("sccpmg.message_type", table.code));
                let address =
                    json!({ "national_use": u8::from(variant == Variant::ANSI), "routing_indicator": 1, "ssn": 1 });
                let outer = json!({ "type": "UDT", "parameters": {
                    "protocol_class": {}, "called_party_address": address, "calling_party_address": address,
                    "data": hex::encode(&octets),
                } });
                (ServiceIndicator::SCCP, encode(&sccp::PROTOCOL, variant, &outer).expect("a UDT"))
            }
        };
        let msu = carry(variant, user, &carried, &mut header, rng);
        let base = msu.len() - octets.len();
        let frame = protocol.frame(variant, &octets).expect("a frame");
        let parts = frame.pieces().zip(expectations).map(|(piece, (name, expected))| Part {
            name,
            place: base + piece.offset..base + piece.offset + piece.octets.len(),
            expected,
        });
        // tshark shows the data of a segment with its length octet.
        let is_segment = tested.is_some_and(|case| case.parameter.name == "segmentation");
        let is_unread = |part: &Part| {
            is_segment && part.name.ends_with("data")
                || UNREAD.iter().any(|&(acronym, name, only)| {
                    (acronym, name) == (table.acronym, part.name) && only.is_none_or(|only| only == variant)
                })
        };
        Self { cases, parts: parts.filter(|part| !is_unread(part)).collect(), msu, header }
    }

    /// Adds each disagreement, under the parameter and field that it is about.
    fn compare(&self, shown: &[Shown], faults: &mut BTreeMap<String, String>) {
        let mut check = |part: &str, expected: &[Expected], contents: &[u8], shown: &[&Shown], name: &str| {
            let ours: Vec<_> = expected.iter().filter(|(own, ..)| *own == name).collect();
            let theirs: Vec<_> = shown.iter().filter(|field| field.name == name).map(|field| &*field.value).collect();
            if ours.len() != theirs.len()
                || !ours.iter().zip(&theirs).all(|((_, view, value), own)| view.agrees(value, contents, own))
            {
                let ours: Vec<_> = ours.iter().map(|(_, view, value)| format!("{value} {view:?}")).collect();
                let fault =
                    || format!("we have [{}], tshark {theirs:?}, in {}", ours.join(", "), hex::encode(&self.msu));
                faults.entry(format!("{part} {name}")).or_insert_with(fault);
            }
        };
        let all: Vec<_> = shown.iter().collect();
        self.header.iter().for_each(|(name, ..)| check("header", &self.header, &[], &all, name));

        for part in &self.parts {
            let inside: Vec<_> = shown.iter().filter(|field| part.place.contains(&field.offset)).collect();
            // A field that tshark decodes and the case does not name is a fault too.
            let is_decoded = |name: &&str| {
                ["isup.", "ansi_isup.", "q931.", "sccp.", "sccpmg."].iter().any(|prefix| name.starts_with(prefix))
                    && self.cases.ignored.iter().all(|ignored| ignored != name)
            };
            let theirs = inside.iter().map(|field| &*field.name).filter(is_decoded);
            for name in part.expected.iter().map(|(name, ..)| *name).chain(theirs) {
                check(part.name, &part.expected, &self.msu[part.place.clone()], &inside, name);
            }
        }
    }
}

fn compare(variant: Variant) {
    let (all, mut rng, mut samples) = (cases::all(variant), Rng::with_seed(763), Vec::new());
    for cases in &all {
        // PAM holds one in eight of the others.
        let tables: Vec<_> = cases.protocol.tables_in(variant).filter(|table| table.acronym != "PAM").collect();
        samples.extend(tables.iter().map(|table| Sample::new(cases, variant, table, None, &mut rng)));
        for case in &cases.cases {
            let takers = tables.iter().filter(|table| table.rows.iter().any(|row| row.parameter == case.parameter));
            let before = samples.len();
            samples.extend(
                takers
                    .cycle()
                    .take(SAMPLES_OF_A_CASE)
                    .map(|table| Sample::new(cases, variant, table, Some(case), &mut rng)),
            );
            assert!(samples.len() > before, "no message takes {}", case.parameter.name);
        }
    }
    let packets = packets::dissect(variant, samples.iter().map(|sample| &*sample.msu));
    assert_eq!(packets.len(), samples.len());
    let mut faults = BTreeMap::new();
    samples.iter().zip(&packets).for_each(|(sample, shown)| sample.compare(shown, &mut faults));
    println!("{variant}: {} messages", samples.len());
    assert_none(faults.iter().map(|(place, fault)| format!("{place}: {fault}")));
}

#[test]
#[ignore = "needs tshark"]
fn itu() {
    compare(Variant::ITU);
}

#[test]
#[ignore = "needs tshark"]
fn ansi() {
    compare(Variant::ANSI);
}

#[test]
#[ignore = "needs tshark"]
fn china() {
    compare(Variant::CHINA);
}

#[test]
#[ignore = "needs tshark"]
fn japan() {
    compare(Variant::JAPAN);
}

/// So that a parameter without a case is one of which tshark has nothing to say.
#[test]
#[ignore = "needs tshark"]
fn tshark_decodes_no_parameter_that_lacks_a_case() {
    let (mut compared, mut fields) = (BTreeSet::new(), BTreeSet::new());
    for case in VARIANTS.into_iter().flat_map(cases::all).flat_map(|cases| cases.cases) {
        compared.insert(case.parameter.name);
        let decoded = case.lines.into_iter().filter(|line| line.theirs.iter().any(|(_, view)| view.is_of_the_field()));
        fields.extend(decoded.map(|line| (std::ptr::from_ref(case.parameter), line.path)));
    }
    let decoded: BTreeSet<_> = fields.iter().map(|(parameter, _)| parameter).collect();
    println!("{} fields of {} parameters are compared", fields.len(), decoded.len());

    for variant in [Variant::ITU, Variant::ANSI] {
        // Each parameter of SCCP has a case.
        let mut others =
            [&sccp::PROTOCOL, &sccp::scmg::PROTOCOL].into_iter().flat_map(|own| own.parameters_in(variant));
        assert!(others.all(|parameter| compared.contains(parameter.name)));

        let lacking = isup::PROTOCOL.parameters_in(variant).filter(|parameter| !compared.contains(parameter.name));
        let lacking: Vec<_> = lacking.filter(|parameter| parameter.code(variant).is_some()).collect();
        let answer = |name: &str| {
            let given =
                json!({ "type": "ANM", "cic": 1, "parameters": { format!("{name}_octets"): "0381010203040506" } });
            let octets = encode(&isup::PROTOCOL, variant, &given).expect("an ANM");
            Msu::new(ServiceIndicator::ISUP, RoutingLabel::default(), octets).to_vec(variant).expect("a message")
        };
        let messages: Vec<_> = lacking.iter().map(|parameter| answer(parameter.name)).collect();
        let packets = packets::dissect(variant, messages.iter().map(Vec::as_slice));
        assert_eq!(packets.len(), lacking.len());
        for ((parameter, message), shown) in lacking.iter().zip(&messages).zip(packets) {
            let contents = message.len() - 9..message.len() - 1;
            let decoded =
                shown.iter().filter(|field| contents.contains(&field.offset) && field.name != "isup.parameter_value");
            assert_none(decoded.map(|field| format!("{variant} {}: tshark shows {}", parameter.name, field.name)));
        }
    }
}
