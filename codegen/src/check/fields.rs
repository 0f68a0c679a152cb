//! What the fields of a layout hold: its `fields` and `unavailable`.

use super::layout::Walk;
use super::{Context, values};
use crate::edition::{About, Edition, Field, Kind, Values};
use crate::fault::{Check, Log, suggestion};
use crate::names;
use crate::node::{Node, Value};

/// Names that a generated struct, or its record, has already.
const TAKEN: [&str; 3] = ["unread", "unreadable", "surplus"];

pub(super) fn define(walk: &Walk<'_>, sets: &mut Vec<Values>) -> Vec<Field> {
    let log = walk.context.log;
    let mut fields = Vec::new();
    for (field, is_known) in &walk.fields {
        let mut field = field.clone();
        if !is_known {
            field.kind = Kind::Coded(field.name.clone());
        }
        // The layout's own entry comes before that of one it includes.
        let entry = walk
            .sources
            .iter()
            .find_map(|&(context, source)| Some((context, source, source.get("fields")?.get(&field.name)?)));
        if let Some((context, source, node)) = entry {
            let clause = source.get("clause").and_then(Node::as_text).map(Into::into);
            let about = About {
                name: field.name.clone(),
                title: names::title(&field.name),
                clause,
                note: None,
                at: node.at.clone(),
            };
            refine(context, &mut field, *is_known, node, about, sets);
        }
        if TAKEN.contains(&&*field.name)
            || field.name.starts_with("with_")
            || ["_filler", "_odd"].iter().any(|end| field.name.ends_with(end))
        {
            log.note(
                Check::Name,
                &field.at,
                format_args!("`{}` has a meaning in every struct", field.name),
                "rename the field",
            );
        }
        fields.push(field);
    }
    // An overlay that replaces the octets may leave entries without a field.
    let (_, source) = walk.sources[0];
    for (key, _) in source.get("fields").map_or(&[][..], Node::as_entries) {
        let is_used = fields.iter().any(|field| key.as_text() == Some(&field.name));
        if !is_used && source.get("octets").is_some_and(|octets| octets.at.same_file(&key.at)) {
            log.unknown::<()>(
                Check::Reference,
                &key.at,
                "field",
                &key.to_string(),
                fields.iter().map(|field| &*field.name),
            );
        }
    }
    fields
}

fn refine(context: Context<'_>, field: &mut Field, is_known: bool, node: &Node, about: About, sets: &mut Vec<Values>) {
    let log = context.log;
    let is_keyed = matches!(node.value, Value::Map(_))
        && node.as_entries().iter().all(|(key, _)| key.as_text().is_some_and(names::is_snake_case));
    let mut kind = Some(node);
    if is_keyed {
        let mut keys = node.keys(log);
        kind = keys.get("is");
        field.only = keys.items("only").iter().filter_map(|range| range.range(log)).collect();
        field.unless = keys.get("unless").and_then(|other| context.name(other));
        for (other, cases) in keys.entries("when") {
            let case =
                |(value, set): &(Node, Node)| Some((context.name(other)?, value.number(log)?, context.name(set)?));
            field.when.extend(cases.entries(log).iter().filter_map(case));
        }
    }
    let Some(kind) = kind else { return };
    field.at = kind.at.clone();
    field.kind = match kind.as_text() {
        _ if is_known => {
            return log.note(
                Check::Form,
                &kind.at,
                format_args!("`{}` is no field of bits", field.name),
                "remove the entry",
            );
        }
        Some("number") => Kind::Number,
        Some("flag") => Kind::Flag,
        Some("point_code") => Kind::PointCode,
        Some(set) => Kind::Coded(set.into()),
        // A layout that is included twice defines its sets once.
        None if sets.iter().any(|set| set.about.name == about.name && set.about.at.is(&about.at)) => return,
        None => {
            return sets.push(values::plain(
                about,
                field.bits.clamp(1, 32),
                values::read_codes(context, kind, field.bits.clamp(1, 32)),
            ));
        }
    };
}

pub(super) fn unavailable(context: Context<'_>, node: &Node, fields: &[Field]) -> Option<(String, i64)> {
    let [(key, value)] = node.entries(context.log) else {
        return context.log.fault(
            Check::Form,
            &node.at,
            "expected one field and its value",
            "write `{ presentation: 2 }`",
        );
    };
    let (name, names) = (context.name(key)?, fields.iter().map(|field| &*field.name));
    if !names.clone().any(|own| own == name) {
        return context.log.unknown(Check::Reference, &key.at, "field", &name, names);
    }
    Some((name, value.number(context.log)?))
}

/// Checks each field against the value sets, once all of those are known.
pub(super) fn check_references(log: &Log, edition: &Edition) {
    let sets = || edition.values.iter().map(|values| &*values.about.name);
    for layout in edition.types.iter().filter_map(|type_| type_.layout.as_ref()) {
        for field in &layout.fields {
            let (name, at, mut bits) = (&field.name, &field.at, field.bits);
            match &field.kind {
                Kind::Coded(set) => match edition.value_set(set) {
                    None => {
                        let fix = format_args!(
                            "list its values under `fields`, or call it `number` or `flag` there; or {}",
                            suggestion(set, sets())
                        );
                        log.note(
                            Check::Reference,
                            at,
                            format_args!("the field `{name}` has no value set `{set}`"),
                            fix,
                        );
                    }
                    Some(values) if bits > values.bits || (values.signed && bits != values.bits) => {
                        log.note(
                            Check::Width,
                            at,
                            format_args!("`{name}` has {bits} bits, and its value set {}", values.bits),
                            "correct one of them",
                        );
                    }
                    Some(_) => {}
                },
                Kind::Flag if bits != 1 => {
                    log.note(Check::Width, at, format_args!("the flag `{name}` has {bits} bits"), "call it `number`")
                }
                Kind::Digits => bits = 4,
                _ => {}
            }
            if let Some((_, last)) = field.only.iter().find(|(_, last)| bits < 32 && last >> bits != 0) {
                log.note(Check::Width, at, format_args!("{last} in `only` does not fit `{name}`"), "correct the range");
            }
            for other in field.when.iter().map(|(other, ..)| other).chain(&field.unless) {
                if layout.field(other).is_none() {
                    log.unknown::<()>(
                        Check::Reference,
                        at,
                        "field",
                        other,
                        layout.fields.iter().map(|field| &*field.name),
                    );
                }
            }
            for (.., set) in &field.when {
                if edition.value_set(set).is_none() {
                    log.unknown::<()>(Check::Reference, at, "value set", set, sets());
                }
            }
        }
    }
}
