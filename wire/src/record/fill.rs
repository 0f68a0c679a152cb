//! Sets a value from a record, by its description.

use alloc::vec::Vec;

use super::{FILLER, Node, ODD, Object, RecordError, SURPLUS};
use crate::codec::{Reader, Writer};
use crate::reflect::{Items, Reflect, Value};
use crate::schema::{Field, Kind, Layout, Type};
use crate::{Digits, ErrorKind, LONGEST_MESSAGE, PointCode, Variant};

/// The octets of a value of a type, with its `surplus`.
pub(super) fn encode_value(contents: &Type, mut node: Node, variant: Variant) -> Result<Vec<u8>, RecordError> {
    let surplus = match &mut node {
        Node::Object(object) => object.take_as(SURPLUS, Node::into_octets)?.unwrap_or_default(),
        _ => Vec::new(),
    };
    let octets = contents.with(|part| {
        fill(part, &Field::new("", contents.kind), node, variant)?;
        let octets = Writer::to_vec(variant, |writer| part.write_to(writer).and_then(|()| writer.octets(&surplus)))?;
        Ok(octets)
    });
    octets.unwrap_or_else(|| Err(RecordError::new("has no codec")))
}

pub(super) fn fill(target: &mut dyn Reflect, field: &Field, node: Node, variant: Variant) -> Result<(), RecordError> {
    if let Some(inner) = target.present() {
        return fill(inner, field, node, variant);
    }
    match field.kind {
        Kind::Group(layout) => {
            let mut object = node.into_object()?;
            fill_fields(target, layout, &mut object, variant)?;
            object.finish(layout.fields.iter().map(|field| field.name))
        }
        Kind::List(item) => {
            let (octets, length) = encode_items(item, node.into_list()?, variant)?;
            assign(target, Value::List(Items { octets: &octets, length, variant }))
        }
        Kind::Digits => {
            let digits: Digits<'_> = node.into_text()?.parse().map_err(RecordError::new)?;
            assign(target, digits.value())
        }
        Kind::Text => assign(target, Value::Octets(&latin_1(&node.into_text()?)?)),
        Kind::Octets | Kind::Extension | Kind::Bitmap => assign(target, Value::Octets(&node.into_octets()?)),
        Kind::Number | Kind::Flag | Kind::Spare | Kind::PointCode | Kind::Coded(_) => {
            let number = number(field, node, variant)?;
            let too_wide = field.bits != 0 && number > 0 && number >> field.bits != 0;
            if !too_wide && target.assign(Value::Number(number)) {
                return Ok(());
            }
            Err(match u64::try_from(number) {
                Ok(value) if field.bits != 0 => RecordError::new(ErrorKind::TooWide { value, bits: field.bits }),
                _ => RecordError::new(format_args!("{number} does not fit")),
            })
        }
    }
}

/// Takes the fields of a layout out of `object`, and leaves its other keys.
pub(super) fn fill_fields(
    target: &mut dyn Reflect,
    layout: &Layout,
    object: &mut Object,
    variant: Variant,
) -> Result<(), RecordError> {
    for (index, field) in layout.fields.iter().enumerate() {
        // Two value sets may give one name to different codes.
        let chosen = field.chosen(target, variant);
        let resolve = |node| match &node {
            Node::Text(name) => chosen.and_then(|values| values.named(name)).map_or(node, Node::Number),
            _ => node,
        };
        let Some(place) = target.field_mut(index) else { continue };
        let given = object.take_as(field.name, |node| fill(place, field, resolve(node), variant))?.is_some();
        if given && matches!(field.kind, Kind::Digits) {
            finish_digits(place, field.name, object)?;
        }
    }
    Ok(())
}

/// Applies the keys that say how digits depart from the rule. They lapse when the digits are edited to need none.
fn finish_digits(place: &mut dyn Reflect, name: &str, object: &mut Object) -> Result<(), RecordError> {
    let Value::Digits(octets, odd) = place.value() else { return Ok(()) };
    let mut octets = octets.to_vec();
    let filler = object.take_as(&[name, FILLER].concat(), |node| match node.into_number()? {
        filler @ 0..=15 => Ok(filler as u8),
        filler => Err(RecordError::new(format_args!("{filler} does not fit in 4 bits"))),
    })?;
    if let (Some(filler), Some(last), true) = (filler, octets.last_mut(), odd) {
        *last |= filler << 4;
    }
    let stray = object.take_as(&[name, ODD].concat(), Node::into_number)?.is_some_and(|flag| flag != 0);
    assign(place, Value::Digits(&octets, odd || (stray && octets.is_empty())))
}

fn assign(target: &mut dyn Reflect, value: Value<'_>) -> Result<(), RecordError> {
    if target.assign(value) { Ok(()) } else { Err(RecordError::new("does not fit")) }
}

fn number(field: &Field, node: Node, variant: Variant) -> Result<i64, RecordError> {
    match (field.kind, node) {
        (_, Node::Text(name)) if field.value_sets().any(|values| !values.codes.is_empty()) => {
            let names = field.value_sets().flat_map(|values| values.codes).filter_map(|code| code.name);
            field
                .value_sets()
                .find_map(|values| values.named(&name))
                .ok_or_else(|| RecordError::unknown("value", &name, names))
        }
        (Kind::PointCode, Node::Text(text)) => {
            PointCode::parse(&text, variant).map(|code| code.0.into()).map_err(RecordError::new)
        }
        (_, node) => node.into_number(),
    }
}

fn latin_1(text: &str) -> Result<Vec<u8>, RecordError> {
    let octet = |c: char| u8::try_from(c).map_err(|_| RecordError::new(format_args!("{c:?} does not fit in an octet")));
    text.chars().map(octet).collect()
}

fn encode_items(item: &Type, nodes: Vec<Node>, variant: Variant) -> Result<(Vec<u8>, usize), RecordError> {
    let (mut octets, mut ends) = (Vec::new(), Vec::new());
    for (index, node) in nodes.into_iter().enumerate() {
        octets.extend(encode_value(item, node, variant).map_err(|error| error.in_item(index))?);
        ends.push(octets.len());
        if octets.len() > LONGEST_MESSAGE {
            return Err(RecordError::new(ErrorKind::too_long(octets.len(), LONGEST_MESSAGE)));
        }
    }
    // A list holds only items that read back as they were written.
    let mut reader = Reader::new(&octets, 0, variant);
    for (index, &end) in ends.iter().enumerate() {
        if item.with(|part| part.read_from(&mut reader)) != Some(Ok(())) || reader.offset() != end {
            return Err(RecordError::new("would not be read back as one item").in_item(index));
        }
    }
    Ok((octets, ends.len()))
}
