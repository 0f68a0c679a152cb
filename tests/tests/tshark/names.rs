//! Our words for coded values against tshark's. The words differ, so this only looks for a meaning on the wrong code.

use std::collections::{BTreeMap, BTreeSet};

use crate::view::View;
use crate::{VARIANTS, assert_none, cases, packets};

/// Where tshark has our meaning on another code, or another meaning on our code, and why we are right.
const KNOWN: &[(&str, i64, &str)] = &[
    ("isup.look_forward_busy", 1, "Q.763 3.34 a) has 01 for path reserved"),
    ("isup.look_forward_busy", 2, "Q.763 3.34 a) has 10 for not allowed"),
    ("ansi_isup.coding_standard", 3, "ANSI reserves it, and we keep the meaning of Q.850"),
    ("q931.bearer_capability.intermediate_rate", 1, UNSHIFTED),
    ("q931.bearer_capability.intermediate_rate", 2, UNSHIFTED),
    ("q931.bearer_capability.intermediate_rate", 3, UNSHIFTED),
    ("q931.bearer_capability.mode", 1, UNSHIFTED),
    ("q931.bearer_capability.mode", 2, UNSHIFTED),
    ("q931.party_subaddr.type", 2, UNSHIFTED),
];

const UNSHIFTED: &str = "tshark lists our code, but with its bits in their place in the octet";

type Texts = BTreeMap<i64, String>;

/// The labels of each field's values.
fn labels(wanted: &BTreeSet<&str>) -> BTreeMap<String, Texts> {
    let mut labels = BTreeMap::<_, Texts>::new();
    let text = packets::run(&["-G", "values"]);
    for line in text.lines().filter(|line| line.split('\t').nth(1).is_some_and(|name| wanted.contains(name))) {
        let number =
            |text: &str| text.strip_prefix("0x").map_or(text.parse(), |hex| i64::from_str_radix(hex, 16)).expect(line);
        let (name, values) = match line.split('\t').collect::<Vec<_>>()[..] {
            ["V", name, value, label] => (name, vec![(number(value), label)]),
            ["T", name, one, zero] => (name, vec![(1, one), (0, zero)]),
            _ => continue,
        };
        labels
            .entry(name.to_string())
            .or_default()
            .extend(values.into_iter().map(|(value, label)| (value, label.to_string())));
    }
    labels
}

/// The stems of the words, and the numbers.
fn words(text: &str) -> BTreeSet<String> {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(|word| word.to_lowercase().chars().take(5).collect()).collect()
}

/// The share of all their words that both have.
fn likeness(one: &str, other: &str) -> f64 {
    let (one, other) = (words(one), words(other));
    one.intersection(&other).count() as f64 / one.union(&other).count() as f64
}

/// Our meanings that fit tshark's label of another code better than that of their own.
fn misplaced(ours: &Texts, theirs: &Texts) -> Vec<(i64, String)> {
    let fit = |code: &i64, other: &i64| Some(likeness(ours.get(code)?, theirs.get(other)?));
    let better = |code: &i64, other: &i64| {
        let (here, there) = (fit(code, code).unwrap_or(0.0), fit(code, other).unwrap_or(0.0));
        match fit(other, other) {
            Some(staying) => there > here && there + fit(other, code).unwrap_or(0.0) > here + staying,
            None => here == 0.0 && there >= 0.5,
        }
    };
    let fault = |(code, text): (&i64, &String)| {
        let (other, label) = theirs.iter().find(|(other, _)| better(code, other))?;
        Some((*code, format!("{text:?} is more like {other}, {label:?}, than {:?}", theirs.get(code))))
    };
    ours.iter().filter_map(fault).collect()
}

#[test]
#[ignore = "needs tshark"]
fn no_meaning_fits_tshark_better_on_another_code() {
    // For each of tshark's fields and each of ours, the value sets that can name ours.
    let mut pairs = BTreeMap::new();
    for variant in VARIANTS {
        for line in cases::all(variant).into_iter().flat_map(|cases| cases.cases).flat_map(|case| case.lines) {
            let (Some(own), Some((name, View::Same))) = (line.field.kind.values(), line.theirs.first()) else {
                continue;
            };
            for values in line.field.value_sets() {
                let codes = values.codes.iter().filter(|code| code.scope.contains(variant) && code.name.is_some());
                let sets: &mut BTreeMap<_, Texts> = pairs.entry((name.clone(), own.name)).or_default();
                sets.entry(values.name).or_default().extend(codes.map(|code| (code.first, code.text.into())));
            }
        }
    }
    let labels = labels(&pairs.keys().map(|(name, _)| &**name).collect());
    let (mut faults, mut compared) = (BTreeMap::new(), BTreeSet::new());
    for ((name, _), sets) in &pairs {
        let Some(theirs) = labels.get(name) else { continue };
        // tshark has a field for each set, so the set most like its labels is the one that it means.
        let mean = |ours: &Texts| {
            let fits = ours.iter().filter_map(|(code, text)| Some(likeness(text, theirs.get(code)?)));
            fits.sum::<f64>() / ours.len().max(1) as f64
        };
        let (set, ours) = sets.iter().max_by(|one, other| mean(one.1).total_cmp(&mean(other.1))).expect("a set");
        compared.extend(ours.iter().filter(|(code, _)| theirs.contains_key(code)).map(|entry| (set, entry)));
        faults.extend(misplaced(ours, theirs).into_iter().map(|(code, fault)| ((&**name, code), fault)));
    }
    println!("{} names are compared", compared.len());
    let settled = KNOWN.iter().filter(|&&(name, code, _)| faults.remove(&(name, code)).is_none());
    let mut all: Vec<_> = settled.map(|(name, code, _)| format!("{name} {code} no longer differs")).collect();
    all.extend(faults.iter().map(|((name, code), fault)| format!("{name} {code}: {fault}")));
    assert_none(all);
}

#[test]
fn a_swapped_or_moved_meaning_is_noticed() {
    let texts = |entries: [(i64, &str); 2]| entries.into_iter().map(|(code, text)| (code, text.into())).collect();
    let theirs = texts([(1, "User busy"), (2, "No reply from user")]);
    let codes = |ours| misplaced(&texts(ours), &theirs).into_iter().map(|(code, _)| code).collect::<Vec<_>>();
    assert!(codes([(1, "busy"), (2, "no reply")]).is_empty());
    assert_eq!(codes([(2, "busy"), (1, "no reply")]), [1, 2]);
    assert_eq!(codes([(1, "busy"), (3, "no reply")]), [3]);
}
