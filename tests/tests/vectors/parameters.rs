//! The parameters' vectors, codes and values.
//!
//! | line | says |
//! |---|---|
//! | `3.9 called_party_number 04` | a parameter's clause, or `-`, its name and its code |
//! | `  83 = { field: 3 } ! kind` | contents, their value in a record, and the warnings that they draw |
//! | `  field, other: 1 3-6` | the values or digits that may be sent. `.` is the parameter itself |
//! | `  *` | the text lists no values. Otherwise a field that is not listed may have any |
//! | `without 3.17` | the variant lacks this parameter |

use std::collections::BTreeMap;

use serde_json::Value;
use wire::Variant;
use wire::schema::{Field, Kind};

use crate::{assert_none, editions, notation};

#[derive(Default)]
pub struct Parameter {
    pub clause: String,
    pub name: String,
    code: Option<u8>,
    pub vectors: Vec<Vector>,
    limits: BTreeMap<String, Vec<i64>>,
    lists_no_values: bool,
}

pub struct Vector {
    pub octets: Vec<u8>,
    pub value: Value,
    pub warnings: Vec<String>,
    /// Whether it was written for this variant, and not inherited.
    pub is_own: bool,
}

impl Parameter {
    pub fn code(&self) -> u8 {
        self.code.expect("an optional parameter has a code")
    }

    fn read_line(&mut self, line: &str, is_own: bool) {
        if let Some((octets, rest)) = line.split_once(" = ") {
            let (value, warnings) = rest.split_once(" ! ").unwrap_or((rest, ""));
            let warnings = warnings.split_whitespace().map(String::from).collect();
            self.vectors.retain(|vector| vector.is_own == is_own);
            self.vectors.push(Vector {
                octets: notation::octets(octets),
                value: notation::value(value),
                warnings,
                is_own,
            });
        } else if let Some((fields, values)) = line.split_once(": ") {
            self.limits.extend(fields.split(", ").map(|field| (field.into(), notation::numbers(values))));
        } else {
            assert_eq!(line, "*");
            self.lists_no_values = true;
        }
    }
}

pub fn read(text: &str, variant: Variant) -> Vec<Parameter> {
    let mut parameters = Vec::<Parameter>::new();
    for (line, is_own) in notation::lines(text, variant) {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["", ..] => parameters.last_mut().expect("a parameter").read_line(line.trim(), is_own),
            ["without", ref gone @ ..] => {
                parameters.retain(|own| !gone.contains(&&*own.clause) && !gone.contains(&&*own.name))
            }
            [clause, name, ref code @ ..] => {
                let earlier = parameters.iter().position(|own| own.name == name).map(|index| parameters.remove(index));
                parameters.push(Parameter {
                    clause: clause.into(),
                    name: name.into(),
                    code: code.first().map(|code| notation::octets(code)[0]),
                    ..earlier.unwrap_or_default()
                });
            }
            _ => panic!("cannot read {line:?}"),
        }
    }
    parameters
}

#[test]
fn the_schema_has_the_parameters_of_the_text_and_no_others() {
    for edition in editions() {
        let variant = edition.variant;
        let text: BTreeMap<_, _> = edition.parameters.iter().map(|own| (&*own.name, own.code)).collect();
        let schema: BTreeMap<_, _> =
            edition.protocol.parameters_in(variant).map(|own| (own.name, own.code(variant))).collect();
        assert_eq!(schema, text, "{edition}");
        for parameter in edition.parameters.iter().filter(|parameter| parameter.clause != "-") {
            let own = edition.protocol.parameter_named(&parameter.name, variant).expect("a parameter");
            assert_eq!(own.clause(variant), parameter.clause, "{edition} {}", own.name);
        }
    }
}

#[test]
fn each_edition_has_as_many_parameters_and_messages_as_its_text() {
    let counts = |name: &str, variant| {
        let edition = editions().find(|own| own.protocol.name == name && own.variant == variant).expect(name);
        (edition.parameters.iter().filter(|parameter| parameter.clause != "-").count(), edition.messages.len())
    };
    // Without the end of optional parameters, which belongs to the framing.
    assert_eq!(counts("isup", Variant::ITU), (98, 49));
    assert_eq!((counts("sccp", Variant::ITU), counts("scmg", Variant::ITU)), ((19, 20), (4, 6)));
    assert_eq!((counts("sccp", Variant::ITU_1988), counts("scmg", Variant::ITU_1988)), ((15, 16), (3, 5)));
}

/// The numbers and digits in a field, however deep.
fn leaves(field: Field) -> Vec<Field> {
    match field.kind {
        Kind::Group(layout) => layout.fields.iter().copied().flat_map(leaves).collect(),
        Kind::List(item) => leaves(Field::new(field.name, item.kind)),
        Kind::Number | Kind::Coded(_) | Kind::Digits => vec![field],
        _ => Vec::new(),
    }
}

fn may_be_sent(field: &Field, value: i64, variant: Variant) -> bool {
    let is_open = || field.allows(value, variant) && field.kind.values().is_none_or(|values| values.open);
    field.code(value, None, variant).map_or_else(is_open, |code| !code.is_reserved)
}

#[test]
fn spare_and_reserved_values_are_those_of_the_text() {
    let mut faults = Vec::new();
    for edition in editions() {
        let variant = edition.variant;
        for parameter in edition.parameters.iter().filter(|parameter| !parameter.lists_no_values) {
            let contents = edition.protocol.parameter_named(&parameter.name, variant).expect("a parameter").contents;
            let fields = leaves(Field::new(".", contents.kind));
            for name in parameter.limits.keys().filter(|name| fields.iter().all(|field| field.name != *name)) {
                faults.push(format!("{edition} {} has no field {name}", parameter.name));
            }
            for field in fields {
                let bits = match (field.kind, field.bits) {
                    (Kind::Digits, _) => 4,
                    (_, 0 | 9..) => 8,
                    (_, bits) => bits,
                };
                let listed = |value: &i64| parameter.limits.get(field.name).is_none_or(|values| values.contains(value));
                let wrong: Vec<_> =
                    (0..1 << bits).filter(|value| listed(value) != may_be_sent(&field, *value, variant)).collect();
                if !wrong.is_empty() {
                    faults.push(format!("{edition} {} {}: {wrong:?}", parameter.name, field.name));
                }
            }
        }
    }
    assert_none(&faults);
}
