//! Law 1, from the side of the values: whatever an encoder accepts is read back, and nothing is dropped.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};
use support::laws::CODECS;
use wire::Variant;
use wire::record::Style;
use wire::schema::{Field, Kind, Layout, Parameter, Presence, Protocol, Table};

/// Any value of a field, whether or not it agrees with the others.
fn value(field: &Field) -> BoxedStrategy<Value> {
    let number = |numbers: std::ops::Range<i64>| {
        prop_oneof![numbers.clone(), numbers.start..numbers.end.min(6)].prop_map(Value::from).boxed()
    };
    match field.kind {
        // Few fields are more likely to agree, and many reach the far ends of a layout.
        Kind::Group(layout) => prop_oneof![group(layout, 0.15), group(layout, 0.6)].boxed(),
        Kind::List(item) => vec(value(&Field::new("", item.kind)), 0..3).prop_map(Value::from).boxed(),
        Kind::Digits => vec(0..16u8, 0..8)
            .prop_map(|codes| json!(codes.iter().map(|code| format!("{code:X}")).collect::<String>()))
            .boxed(),
        Kind::Text => {
            vec(any::<u8>(), 0..6).prop_map(|text| json!(text.into_iter().map(char::from).collect::<String>())).boxed()
        }
        Kind::Octets | Kind::Extension | Kind::Bitmap => {
            vec(any::<u8>(), 0..4).prop_map(|octets| json!(hex::encode(octets))).boxed()
        }
        Kind::Spare => {
            prop_oneof![3 => Just(json!(0)), 1 => (0..field.bits).prop_map(|bit| json!(1u32 << bit))].boxed()
        }
        _ => number(0..1 << if field.bits == 0 { 8 } else { field.bits }),
    }
}

fn group(layout: &Layout, share: f64) -> impl Strategy<Value = Value> + use<> {
    let field = |field: &'static Field| {
        proptest::option::weighted(share, value(field).prop_map(|value| (field.name.to_owned(), value)))
    };
    layout
        .fields
        .iter()
        .map(field)
        .collect::<Vec<_>>()
        .prop_map(|fields| Value::Object(fields.into_iter().flatten().collect()))
}

/// The names of the fields that a record leaves out when the others imply them.
const IMPLIED: [&str; 3] = ["indicator", "encoding_scheme", "length"];

/// Whether all that was given is there. A record may leave out what is zero, empty or implied.
fn holds(read: &Value, given: &Value) -> bool {
    match (read, given) {
        (Value::Object(read), Value::Object(given)) => given.iter().all(|(key, given)| {
            read.get(key).map_or(IMPLIED.contains(&&**key) || holds(&Value::Null, given), |read| holds(read, given))
        }),
        (Value::Array(read), Value::Array(given)) => {
            read.len() == given.len() && read.iter().zip(given).all(|(read, given)| holds(read, given))
        }
        (Value::Null, blank) => [json!(0), json!(""), json!([])].contains(blank),
        _ => read == given,
    }
}

/// A record of a table, with its other mandatory parameters as zeros.
fn record(protocol: &Protocol, table: &Table, parameter: &Parameter, value: Value) -> Value {
    let others = table.mandatory().filter(|row| row.parameter != parameter);
    let mut parameters: Value =
        others.map(|row| (format!("{}_octets", row.parameter.name), json!("00".repeat(row.fewest)))).collect();
    parameters[parameter.name] = value;
    let mut record = json!({"type": table.acronym, "parameters": parameters});
    if protocol.header.is_some() {
        record["cic"] = json!(1);
    }
    record
}

#[test]
fn every_value_that_encodes_is_read_back() {
    for ((protocol, typed), variant) in
        CODECS.into_iter().flat_map(|codec| [(codec, Variant::ITU), (codec, Variant::ANSI)])
    {
        for parameter in protocol.parameters_in(variant) {
            let has = |table: &&Table| {
                table.rows.iter().any(|row| row.parameter == parameter && row.presence != Presence::Message)
            };
            let Some(table) = protocol.tables_in(variant).find(has) else { continue };
            let accepted = Cell::new(0);
            let run = TestRunner::new(crate::seeded(200)).run(&value(&parameter.as_field()), |value| {
                let given = if parameter.repeats { json!([value]) } else { value };
                let Ok(octets) = support::encode(protocol, variant, &record(protocol, table, parameter, given.clone()))
                else {
                    return Ok(());
                };
                accepted.update(|count| count + 1);
                let read = support::record(protocol, variant, &octets, Style::NUMBERS)?;
                prop_assert!(holds(&read["parameters"][parameter.name], &given), "read back as {read}");
                prop_assert_eq!(typed(variant, &octets)??, octets);
                Ok(())
            });
            run.unwrap_or_else(|error| panic!("{} in {variant}: {error}", parameter.name));
            assert!(accepted.get() > 0, "some value of {} encodes in {variant}", parameter.name);
        }
    }
}
