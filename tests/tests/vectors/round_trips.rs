//! Each vector in each message that takes it: from octets to a record, and back.

use serde_json::{Map, Value, json};
use support::{encode, record};
use wire::record::Style;

use crate::messages::{Message, Row};
use crate::notation::agrees;
use crate::parameters::Vector;
use crate::{Edition, assert_none, editions};

/// A message with a vector in each mandatory row, and in at most one optional row.
struct Sample<'e> {
    message: &'e Message,
    parts: Vec<(&'e Row, &'e Vector)>,
    /// The part under test.
    index: usize,
}

impl<'e> Sample<'e> {
    fn plain(edition: &'e Edition, message: &'e Message) -> Self {
        let first = |row: &'e Row| {
            let vector = edition.parameter(&row.name).vectors.iter().find(|vector| row.fits(&vector.octets));
            (row, vector.expect("a vector that fits"))
        };
        Self { message, parts: message.rows.iter().filter(|row| !row.is_optional()).map(first).collect(), index: 0 }
    }

    fn all_with(edition: &'e Edition, name: &'e str, vector: &'e Vector) -> impl Iterator<Item = Self> {
        edition.messages.iter().filter_map(move |message| {
            let row = message.rows.iter().find(|row| row.name == name && row.fits(&vector.octets))?;
            let mut parts = Self::plain(edition, message).parts;
            let index = parts.iter().position(|(own, _)| own.name == name).unwrap_or(parts.len());
            parts.splice(index..parts.len().min(index + 1), [(row, vector)]);
            Some(Self { message, parts, index })
        })
    }

    /// The message, with other contents in the part under test if they are given.
    fn octets(&self, edition: &Edition, contents: Option<&[u8]>) -> Vec<u8> {
        let mut parts: Vec<_> = self.parts.iter().map(|&(row, vector)| (row, &*vector.octets)).collect();
        if let Some(contents) = contents {
            parts[self.index].1 = contents;
        }
        self.message.assemble(edition, &parts)
    }

    fn expected(&self, edition: &Edition) -> Value {
        let entry = |&(row, vector): &(&Row, &Vector)| {
            let is_list =
                edition.messages.iter().flat_map(|own| &own.rows).any(|own| own.name == row.name && own.repeats);
            (row.name.clone(), if is_list { json!([vector.value]) } else { vector.value.clone() })
        };
        let parameters: Map<_, _> = self.parts.iter().map(entry).collect();
        let mut expected = json!({ "type": self.message.acronym, "parameters": parameters });
        if edition.protocol.name == "isup" {
            expected["cic"] = 0x123.into();
        }
        expected
    }

    fn check(&self, edition: &Edition) -> Result<(), String> {
        let (octets, expected) = (self.octets(edition, None), self.expected(edition));
        let fail = |what: String| format!("{edition} {} {}: {what}", self.message.acronym, hex::encode(&octets));
        let mut ours =
            record(edition.protocol, edition.variant, &octets, Style::NUMBERS).map_err(|e| fail(e.to_string()))?;
        let [.., warnings] = ["protocol", "variant", "warnings"].map(|key| ours.as_object_mut()?.remove(key));
        if !agrees(&ours, &expected) {
            return Err(fail(format!("decodes as {ours}, not as {expected}")));
        }

        // What one message asks of a range or a class is tested in `rules`.
        let kinds =
            warnings.iter().filter_map(Value::as_array).flatten().filter_map(|warning| warning["kind"].as_str());
        let kinds: Vec<_> = kinds.filter(|kind| !["out_of_range", "size"].contains(kind)).collect();
        if !kinds.iter().eq(self.parts.iter().flat_map(|(_, vector)| &vector.warnings)) {
            return Err(fail(format!("draws the warnings {}", json!(warnings))));
        }

        let named =
            record(edition.protocol, edition.variant, &octets, Style::NAMES).map_err(|e| fail(e.to_string()))?;
        [expected, ours, named].iter().try_for_each(|record| match encode(edition.protocol, edition.variant, record) {
            Ok(encoded) if encoded == octets => Ok(()),
            other => Err(fail(format!("{record} encodes as {:?}", other.map(hex::encode)))),
        })
    }
}

#[test]
fn each_message_decodes_and_encodes_with_its_mandatory_parameters() {
    let mut faults = Vec::new();
    for edition in editions() {
        faults.extend(
            edition.messages.iter().filter_map(|message| Sample::plain(&edition, message).check(&edition).err()),
        );
    }
    assert_none(&faults);
}

#[test]
fn each_vector_decodes_and_encodes_in_each_message_that_takes_it() {
    let mut faults = Vec::new();
    for edition in editions() {
        for parameter in &edition.parameters {
            assert!(!parameter.vectors.is_empty(), "{edition} {} has no vector", parameter.name);
            // Only the IAM has it, and ANSI's does not.
            if edition.variant == wire::Variant::ANSI && parameter.name == "transmission_medium_requirement" {
                continue;
            }
            for vector in &parameter.vectors {
                let samples: Vec<_> = Sample::all_with(&edition, &parameter.name, vector).collect();
                assert!(!samples.is_empty(), "{edition}: no message takes the {} {}", parameter.name, vector.value);
                faults.extend(samples.iter().find_map(|sample| sample.check(&edition).err()));
            }
        }
    }
    assert_none(&faults);
}

#[test]
fn a_flip_of_any_bit_survives_decoding_json_and_encoding() {
    for edition in editions() {
        let (protocol, variant) = (edition.protocol, edition.variant);
        // What PAM holds has framing, which encoding puts right.
        for parameter in edition.parameters.iter().filter(|parameter| parameter.name != "message") {
            for vector in parameter.vectors.iter().filter(|vector| vector.is_own) {
                let sample = Sample::all_with(&edition, &parameter.name, vector).next().expect("a message");
                for bit in 0..8 * vector.octets.len() {
                    let mut contents = vector.octets.clone();
                    contents[bit / 8] ^= 1 << (bit % 8);
                    let octets = sample.octets(&edition, Some(&contents));
                    for style in [Style::NUMBERS, Style::NAMES] {
                        let record = record(protocol, variant, &octets, style).expect("the framing is whole");
                        assert_eq!(
                            encode(protocol, variant, &record).ok().as_ref(),
                            Some(&octets),
                            "{edition} {record}"
                        );
                        let is_octets = record["parameters"].get(format!("{}_octets", parameter.name)).is_some();
                        assert!(!is_octets || record.get("warnings").is_some(), "{edition}: no warning in {record}");
                    }
                }
            }
        }
    }
}
