//! Each name of a coded value is on the right code.
//!
//! | line | says |
//! |---|---|
//! | `3.92 status: 01 invoked !not, 10 not_invoked` | a clause, a value set, and its codes, each with keywords |
//! | `- status: 2 invoked, 0x1f refused` | the same from another source. Codes are then decimal, not binary |
//! | `3.92 status: 10` | the code has no name after all |
//! | `tshark: location parity` | these sets are left to the comparison with tshark |
//!
//! A name has each keyword as whole words, and lacks those after `!`. The keywords must fit no other name of the set.

use std::collections::{BTreeMap, BTreeSet};

use wire::Variant;
use wire::schema::{Field, Kind, Protocol, Values};

use crate::{assert_none, notation};

type Keywords = BTreeMap<i64, String>;

/// The keywords of each set, or none if it is left to tshark.
fn read(text: &str, variant: Variant) -> BTreeMap<String, Option<Keywords>> {
    let mut sets = BTreeMap::new();
    for (line, _) in notation::lines(text, variant) {
        let (head, entries) = line.split_once(": ").expect(&line);
        let Some((clause, name)) = head.split_once(' ') else {
            assert_eq!(head, "tshark");
            sets.extend(entries.split(' ').map(|name| (name.into(), None)));
            continue;
        };
        let set = sets.entry(name.into()).or_insert(None).get_or_insert_with(Keywords::new);
        let radix = if clause == "-" { 10 } else { 2 };
        for entry in entries.split(", ") {
            let (code, keywords) = entry.split_once(' ').unwrap_or((entry, ""));
            let (digits, radix) = code.strip_prefix("0x").map_or((code, radix), |digits| (digits, 16));
            set.insert(i64::from_str_radix(digits, radix).expect(entry), keywords.into());
        }
        set.retain(|_, keywords| !keywords.is_empty());
    }
    sets
}

fn value_sets(field: Field) -> Vec<&'static Values> {
    let inner = match field.kind {
        Kind::List(item) => vec![Field::new(field.name, item.kind)],
        Kind::Group(layout) => layout.fields.to_vec(),
        _ => Vec::new(),
    };
    field.value_sets().chain(inner.into_iter().flat_map(value_sets)).collect()
}

fn fits(keywords: &str, name: &str) -> bool {
    let has = |words: &str| format!("_{name}_").contains(&format!("_{words}_"));
    keywords.split(' ').all(|keyword| keyword.strip_prefix('!').map_or(has(keyword), |words| !has(words)))
}

fn compare(values: &Values, variant: Variant, expected: &Keywords) -> Vec<String> {
    let codes = values.codes.iter().filter(|code| code.scope.contains(variant));
    let names: Vec<_> = codes.filter_map(|code| Some((code.first, code.name?))).collect();
    let unlisted = names.iter().filter(|(code, _)| !expected.contains_key(code));
    let mut faults: Vec<_> = unlisted.map(|(code, name)| format!("{code}, {name}, is not listed")).collect();
    for (code, keywords) in expected {
        let fitting: Vec<_> = names.iter().filter(|(_, name)| fits(keywords, name)).collect();
        if !matches!(fitting[..], [(own, _)] if own == code) {
            faults.push(format!("{keywords:?} should fit {code} alone, and fits {fitting:?}"));
        }
    }
    faults
}

#[test]
fn each_named_code_has_keywords_that_fit_it_alone() {
    let files: [(&[&Protocol], _); 3] = [
        (&[&isup::PROTOCOL], include_str!("data/isup_names.txt")),
        (&[&sccp::PROTOCOL, &sccp::scmg::PROTOCOL], include_str!("data/sccp_names.txt")),
        (&[&tup::PROTOCOL], include_str!("data/tup_names.txt")),
    ];
    let (mut faults, unlisted) = (BTreeSet::new(), Some(Keywords::new()));
    for (protocols, text) in files {
        let headers = protocols.iter().filter_map(|protocol| Some(Field::new("header", protocol.header?.kind)));
        let parameters = protocols.iter().flat_map(|protocol| protocol.parameters).map(|own| own.as_field());
        let sets: Vec<_> = headers.chain(parameters).flat_map(value_sets).collect();
        for &variant in protocols[0].variants {
            let (listed, edition) = (read(text, variant), format!("{} ({variant})", protocols[0].name));
            let strays = listed.keys().filter(|name| sets.iter().all(|values| values.name != *name));
            faults.extend(strays.map(|name| format!("{edition} has no set {name}")));
            for values in &sets {
                let Some(expected) = listed.get(values.name).unwrap_or(&unlisted) else { continue };
                let found = compare(values, variant, expected);
                faults.extend(found.iter().map(|fault| format!("{edition} {}: {fault}", values.name)));
            }
        }
    }
    assert_none(&Vec::from_iter(faults));
}
