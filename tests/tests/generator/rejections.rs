//! Each check refuses a wrong table with its file, its line and a likely fix.

use codegen::{Check, Fault};

/// Sound, and what the cases build on.
const BASE: &str = "
format: 1
protocols: { main: { title: Main } }
values: { level: { bits: 8, codes: { 1: low } } }
types: { pair: { octets: [{ 8-1: x }], fields: { x: number } } }
parameters:
  level: { code: 1, type: level }
  data: { code: 2, type: octets }
  caller: { code: 3, octets: [{ 8-1: level }, digits: bcd] }
messages: { GO: { code: 1, parameters: { level: F 1 } } }
";

/// The check; the YAML after `format: 1`, whose last line is at fault unless one says `# here`; and part of the report.
#[rustfmt::skip]
const CASES: &[(Check, &str, &str)] = &[
    (Check::File, "types:\n\tt: 1", "a tab is used to indent"),
    (Check::File, "values:\n  a: { bits: 1 }\n  a: { bits: 2 }", "the key `a` is repeated"),
    (Check::File, "import: [nowhere]", "`nowhere` does not exist"),
    (Check::UnknownKey, "values:\n  a:\n    bits: 1\n    clase: x", "did you mean `clause`?"),
    (Check::UnknownKey, "mesages: {}", "did you mean `messages`?"),
    (Check::MissingKey, "messages:\n  STOP: { title: Stop }", "add `code:`"),
    (Check::MissingKey, "types:\n  t:\n    octets:\n      - { 16-9: level, 8-1: spare }", "add `order: big` or `order: little`"),
    (Check::MissingKey, "parameters: { p: { type: octets } }\nmessages:\n  M: { code: 2, parameters: { p: O 2-? } }", "give the parameter a `code`"),
    (Check::Form, "values:\n  a:\n    bits: 4\n    codes:\n      0010: two", "write `0b0010`"),
    (Check::Form, "values:\n  a: { bits: 4, clause: 3.10 }", "put it in quotes"),
    (Check::Form, "values:\n  a: { bits: 4, codes: { 1: spare } }", "spare values are not listed"),
    (Check::Form, "messages:\n  M:\n    code: 2\n    parameters:\n      data: X 3", "`F 1`, `V 3-?`"),
    (Check::Form, "tables:\n  t:\n    columns: { a: number }\n    rows:\n      - [1, 2]", "2 cells"),
    (Check::Name, "values:\n  Bad-Name: { bits: 1 }", "lower-case words"),
    (Check::Name, "values:\n  a: { bits: 1, codes: { 1: 64 kbit/s } }", "write `[name, text]`"),
    (Check::Name, "values:\n  error: { bits: 1 }", "another use for `error`"),
    (Check::Name, "parameters:\n  variant: { type: octets }", "another use for `variant`"),
    (Check::Name, "types:\n  t:\n    octets:\n      - surplus: octets", "has a meaning in every struct"),
    (Check::Name, "messages:\n  stop: { code: 2 }", "capital letters"),
    (Check::Duplicate, "values:\n  level: { bits: 1 }", "defined already, at"),
    (Check::Duplicate, "enums:\n  pair: { names: [a] }", "the type `Pair` is defined already"),
    (Check::Duplicate, "values:\n  a:\n    bits: 2\n    codes:\n      1: same\n      2: same (again)", "two values are named `same`"),
    (Check::Duplicate, "types:\n  t:\n    octets:\n      - { 8-1: level }\n      - { 8-1: level }", "sent twice"),
    (Check::Code, "messages:\n  STOP: { code: 1 }", "STOP has the code of GO"),
    (Check::Code, "parameters:\n  p: { code: 2, type: octets }", "`p` has the code of `data`"),
    (Check::Code, "values:\n  a:\n    bits: 4\n    codes:\n      1-5: many\n      5: five", "overlaps"),
    (Check::Reference, "messages:\n  M:\n    code: 2\n    parameters:\n      dota: O 3", "did you mean `data`?"),
    (Check::Reference, "messages:\n  M: { code: 2, same_as: GOO }", "did you mean `GO`?"),
    (Check::Reference, "parameters:\n  p: { type: paire }", "did you mean `pair`?"),
    (Check::Reference, "types:\n  t:\n    octets:\n      - { 8-1: levle }", "did you mean `level`?"),
    (Check::Reference, "types:\n  t:\n    octets: [{ 8-1: level }]\n    fields:\n      levl: number", "unknown field `levl`"),
    (Check::Reference, "types:\n  t:\n    octets:\n      - { 8-2: level, 1: { has: x } }", "nothing after these bits is `x`"),
    (Check::Reference, "types:\n  t:\n    octets:\n      - { if: level, then: [{ 8-1: level }] }", "put `{ has: level }`"),
    (Check::Reference, "types:\n  t:\n    octets:\n      - { choose: y, cases: { otherwise: [{ 8-1: level }] } }", "no field `y` to choose by"),
    (Check::Reference, "types:\n  t:\n    octets:\n      - include: pear", "unknown layout `pear`"),
    (Check::Reference, "tables:\n  t:\n    columns: { a: field }\n    rows:\n      - [caller.digit]", "did you mean `digits`?"),
    (Check::Reference, "messages:\n  M:\n    code: 2\n    parameters: { level: F 1 }\n    rules:\n      - { field: level, set_bits: 1 }", "cannot test `level`"),
    (Check::Bits, "types:\n  t:\n    octets:\n      - { 8-5: level, 2-1: spare }", "bits 4, 3 are not accounted for"),
    (Check::Bits, "types:\n  t:\n    octets:\n      - { 8-1: level, 1: spare }", "bit 1 is given twice"),
    (Check::Bits, "types:\n  t:\n    octets:\n      - { 8-1: level, Z: spare }", "`Z` names no bits"),
    (Check::Width, "values:\n  a:\n    bits: 2\n    codes:\n      4: four", "4 does not fit in 2 bits"),
    (Check::Width, "messages:\n  M:\n    code: 256", "use 0 to 255"),
    (Check::Width, "types:\n  t:\n    octets:\n      - { 16-1: level, order: big }", "has 16 bits, and its value set 8"),
    (Check::Width, "types:\n  t:\n    octets:\n      - { 8-3: level, 2-1: last }", "is one bit, not 2"),
    (Check::Width, "types:\n  t:\n    octets: [{ 8-1: f }]\n    fields:\n      f: flag", "call it `number`"),
    (Check::Layout, "types:\n  t:\n    octets:\n      - a: octets # here\n      - { 8-1: level }", "nothing can follow it"),
    (Check::Layout, "types:\n  t:\n    octets:\n      - { 8-1: level }\n      - optional: [{ 8-1: spare }]", "no field would show"),
    (Check::Layout, "types:\n  e: { octets: [a: octets] }\nparameters:\n  p: { type: { list: e } }", "can be empty"),
    (Check::Layout, "types:\n  t:\n    octets:\n      - { 8-1: { selector: p } }\n      - p: pair", "`selector` or a `given`"),
    (Check::Cases, "types:\n  t:\n    octets:\n      - { 8-1: level }\n      - { choose: level, cases: { 1: [] } }", "add `otherwise:`"),
    (Check::Cases, "types:\n  t:\n    octets:\n      - { 8-1: level }\n      - { choose: level, cases: { 1-3: [], 3: [], otherwise: [] } }", "overlaps an earlier case"),
    (Check::Cycle, "types:\n  t: { octets: [{ 8-1: level }, again: t] }", "contains itself"),
    (Check::Cycle, "types:\n  t:\n    octets:\n      - { 8-1: level }\n      - include: t", "includes itself"),
    (Check::Length, "messages:\n  M:\n    code: 2\n    parameters:\n      level: O 1", "its layout allows `O 3`"),
    (Check::Length, "messages:\n  M:\n    code: 2\n    parameters:\n      caller: V 1-?", "its layout allows `V 2-?`"),
    (Check::Length, "messages:\n  M:\n    code: 2\n    parameters:\n      caller: F 2", "no fixed layout"),
    (Check::Rows, "messages:\n  M:\n    code: 2\n    parameters:\n      data: V 1-?\n      level: F 1", "list the F rows first"),
    (Check::Rows, "messages:\n  M: { code: 2, parameters: { data: R 0-?, level: O 3 } }", "optional part cannot follow"),
    (Check::Rows, "messages:\n  M: { code: 2, parameters: { level: V 2 } }", "could not keep its octets"),
    (Check::Overlay, "variant: x\nextends: itu\nremove:\n  - messages.GOO", "did you mean `GO`?"),
    (Check::Overlay, "variant: x\nextends: itu\nreplace:\n  values.level.codes.2: high", "names `2`, which does not exist"),
    (Check::Overlay, "variant: x\nextends: itu\nadd:\n  values.level.codes:\n    0x01: high", "put it under `replace`"),
    (Check::Overlay, "variant: x", "add `extends: itu`"),
    (Check::Overlay, "variant: x\nextends: ito", "did you mean `itu`?"),
    (Check::Code, "variant: x\nextends: itu\nadd:\n  messages:\n    STOP: { code: 1 }", "(in the variant x)"),
    (Check::Clash, "variant: x\nextends: itu\nreplace:\n  types.pair.fields.x: point_code", "another kind of field in another variant"),
    (Check::Clash, "variant: x\nextends: itu\nreplace:\n  parameters.data.type: ia5", "changes the type of `data`"),
];

fn faults(text: &str) -> Vec<Fault> {
    let loaded = crate::load(&[("base.yaml", BASE.as_bytes()), ("case.yaml", text.as_bytes())]);
    loaded.err().map(|faults| faults.iter().cloned().collect()).unwrap_or_default()
}

#[test]
fn the_base_is_sound() {
    assert_eq!(faults("format: 1"), []);
}

#[test]
fn each_wrong_table_has_one_fault_with_its_line_and_fix() {
    let wrong = CASES.iter().filter_map(|&(check, yaml, report)| {
        let line =
            1 + yaml.lines().position(|line| line.ends_with("# here")).map_or(yaml.lines().count(), |index| index + 1);
        let faults = faults(&format!("format: 1\n{yaml}\n"));
        let is_right = matches!(&*faults, [fault] if (fault.check, fault.line) == (check, Some(line))
            && fault.file.ends_with("case.yaml") && !fault.fix.is_empty() && fault.to_string().contains(report));
        (!is_right).then(|| format!("{yaml}\nshould give {check:?} at line {line}, and gave {faults:#?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_file_says_its_format() {
    for (text, fix) in [("values: {}", "start it with `format: 1`"), ("format: 2", "use a later ss7-codegen")] {
        assert!(matches!(&*faults(text), [fault] if fault.check == Check::Format && fault.fix.contains(fix)), "{text}");
    }
}

#[test]
fn every_check_has_a_case() {
    let untested: Vec<_> = Check::ALL.iter().filter(|&&check| !CASES.iter().any(|case| case.0 == check)).collect();
    assert_eq!(untested, [&Check::Format], "which has a test of its own");
}

#[test]
fn all_faults_are_reported_at_once_in_the_order_of_their_lines() {
    let text = "format: 1\nmessages:\n  M: { code: 1 }\ntypes:\n  t: { octets: [{ 8-2: level }] }\nvalues:\n  a: { bits: 1, x: 1 }\n";
    let found: Vec<_> = faults(text).iter().map(|fault| (fault.check, fault.line)).collect();
    assert_eq!(found, [(Check::Code, Some(3)), (Check::Bits, Some(5)), (Check::UnknownKey, Some(7))]);
}
