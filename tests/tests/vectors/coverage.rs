//! The vectors leave no field out, and would notice two fields changing places.

use std::collections::BTreeMap;

use serde_json::Value;
use wire::schema::{Field, Kind, Layout};

use crate::notation::is_blank;
use crate::{assert_none, editions};

/// Each layout, and the values that vectors give it.
type Uses = BTreeMap<&'static str, (&'static Layout, Vec<Value>)>;

fn collect(uses: &mut Uses, kind: Kind, value: &Value) {
    match (kind, value) {
        (Kind::List(item), Value::Array(items)) => items.iter().for_each(|value| collect(uses, item.kind, value)),
        (Kind::List(item), _) => collect(uses, item.kind, value),
        (Kind::Group(layout), _) => {
            uses.entry(layout.name).or_insert((layout, Vec::new())).1.push(value.clone());
            layout.fields.iter().for_each(|field| collect(uses, field.kind, &value[field.name]));
        }
        _ => {}
    }
}

#[test]
fn each_field_is_set_in_some_vector_and_differs_from_its_neighbours_in_some_vector() {
    let mut uses = Uses::new();
    for edition in editions() {
        for parameter in &edition.parameters {
            let kind =
                edition.protocol.parameter_named(&parameter.name, edition.variant).expect("a parameter").contents.kind;
            parameter.vectors.iter().for_each(|vector| collect(&mut uses, kind, &vector.value));
        }
    }
    // The low layer compatibility includes the fragments of the bearer capability.
    let shared = uses["bearer_capability"].1.clone();
    uses.get_mut("low_layer_compatibility").expect("a layout").1.extend(shared);

    // The flips of bits reach what is only kept: spare bits, and octets that nothing defines.
    let is_defined = |field: &&Field| !matches!(field.kind, Kind::Spare | Kind::Extension) && field.name != "rest";
    let mut faults = Vec::new();
    for (name, (layout, values)) in &uses {
        let fields: Vec<_> = layout.fields.iter().filter(is_defined).collect();
        let column = |field: &Field| -> Vec<_> {
            values.iter().map(|value| Some(&value[field.name]).filter(|value| !is_blank(value))).collect()
        };
        for (index, field) in fields.iter().enumerate() {
            if column(field).iter().all(Option::is_none) {
                faults.push(format!("{name}.{} is never set", field.name));
            }
            let twins =
                fields[..index].iter().filter(|other| other.bits == field.bits && column(other) == column(field));
            faults.extend(twins.map(|other| format!("{name}.{} is always the same as {}", field.name, other.name)));
        }
    }
    assert_none(&faults);
}
