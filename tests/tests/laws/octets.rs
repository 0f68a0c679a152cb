//! Law 2, from the side of the octets: messages that follow a table's framing and hold anything.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;
use support::laws::{CODECS, check};
use wire::Variant;
use wire::schema::{Presence, Protocol, Table};

/// Small numbers and last octets come often, so that lengths and extension bits inside make sense.
fn contents(lengths: impl Into<proptest::collection::SizeRange>) -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![any::<u8>(), 0..6u8, 0x80..0x92u8], lengths)
}

/// Frames the parts by Q.713 clause 1, without the encoder.
fn assemble(table: &Table, mandatory: &[Vec<u8>], optional: Option<Vec<(u8, Vec<u8>)>>) -> Vec<u8> {
    let little = |number: usize, octets: usize| number.to_le_bytes()[..octets].to_vec();
    let (mut message, mut pointed) = (vec![table.code], Vec::new());
    for (row, contents) in table.mandatory().zip(mandatory) {
        match row.presence {
            Presence::Variable => {
                pointed.push(Some([little(contents.len(), row.parameter.length_octets), contents.clone()].concat()))
            }
            _ => message.extend(contents),
        }
    }
    if table.optional_part {
        let parameter = |(code, contents): (u8, Vec<u8>)| [vec![code, contents.len() as u8], contents].concat();
        pointed.push(optional.map(|parameters| parameters.into_iter().flat_map(parameter).chain([0]).collect()));
    }
    let mut distance = pointed.len() * table.pointer_octets + 1 - table.pointer_octets;
    for part in &pointed {
        message.extend(little(part.as_ref().map_or(0, |_| distance), table.pointer_octets));
        distance = distance + part.as_ref().map_or(0, Vec::len) - table.pointer_octets;
    }
    message.extend(pointed.into_iter().flatten().flatten());
    message
}

fn messages(protocol: &'static Protocol, variant: Variant) -> impl Strategy<Value = Vec<u8>> {
    let zeros = [0; 16];
    let header = protocol.frame(variant, &zeros).unwrap().code_offset();
    let codes: Vec<u8> =
        protocol.parameters_in(variant).filter_map(|parameter| parameter.code(variant)).chain([0xf4]).collect();
    select(protocol.tables_in(variant).collect::<Vec<_>>()).prop_flat_map(move |table| {
        let lengths =
            table.mandatory().map(|row| if row.presence == Presence::Fixed { row.fewest..=row.fewest } else { 0..=14 });
        // A few codes for each message, so that some repeat.
        let optional = vec(select(codes.clone()), 1..5)
            .prop_flat_map(|codes| vec((select(codes), prop_oneof![contents(0..4), contents(0..16)]), 0..7));
        (contents(header), lengths.map(contents).collect::<Vec<_>>(), proptest::option::weighted(0.9, optional))
            .prop_map(move |(header, mandatory, optional)| [header, assemble(table, &mandatory, optional)].concat())
    })
}

fn each_codec(test: impl Fn(usize, Variant)) {
    for index in 0..CODECS.len() {
        Variant::ALL.iter().for_each(|&variant| test(index, variant));
    }
}

#[test]
fn a_message_of_sound_framing_decodes_and_comes_back() {
    each_codec(|index, variant| {
        let run = TestRunner::new(crate::seeded(600)).run(&messages(CODECS[index].0, variant), |message| {
            prop_assert!(check(CODECS[index], variant, &message));
            Ok(())
        });
        run.unwrap_or_else(|error| panic!("{} in {variant}: {error}", CODECS[index].0.name));
    });
}

#[test]
fn a_changed_cut_or_lengthened_message_fails_or_comes_back() {
    each_codec(|index, variant| {
        let outcomes = [Cell::new(0), Cell::new(0)];
        let damage = (messages(CODECS[index].0, variant), any::<Index>(), contents(1..3), 0..3);
        let run = TestRunner::new(crate::seeded(400)).run(&damage, |(mut message, at, octets, kind)| {
            let at = at.index(message.len());
            match kind {
                0 => message[at] = octets[0],
                1 => message.truncate(at),
                _ => drop(message.splice(at..at, octets)),
            }
            outcomes[usize::from(check(CODECS[index], variant, &message))].update(|count| count + 1);
            Ok(())
        });
        run.unwrap_or_else(|error| panic!("{} in {variant}: {error}", CODECS[index].0.name));
        assert!(outcomes.iter().all(|count| count.get() > 20), "both outcomes are tried");
    });
}
