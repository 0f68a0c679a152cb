//! Serializes a value by its description.

use alloc::string::String;

use serde_core::ser::{Error as _, Serialize, SerializeMap, SerializeSeq, Serializer};

use super::{FILLER, ODD, SURPLUS, Style};
use crate::reflect::{Reflect, Value};
use crate::schema::{Field, Kind};
use crate::{Digits, Hex, Variant};

/// A value of a field, as records give it.
#[derive(Clone, Copy)]
pub struct Shown<'v> {
    field: &'v Field,
    value: Value<'v>,
    group: Option<&'v dyn Reflect>,
    variant: Variant,
    style: Style,
    pub(super) surplus: &'v [u8],
}

impl<'v> Shown<'v> {
    /// The value of a field. `group` is the struct that holds it, if one does.
    #[inline]
    pub fn new(
        field: &'v Field,
        value: Value<'v>,
        group: Option<&'v dyn Reflect>,
        variant: Variant,
        style: Style,
    ) -> Self {
        Self { field, value, group, variant, style, surplus: &[] }
    }

    /// Adds the fields of a struct to a map that the caller has opened.
    pub fn serialize_fields<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let (Kind::Group(layout), Value::Group(group)) = (self.field.kind, self.value) else { return Ok(()) };
        for (field, value) in layout.entries(group, self.variant) {
            if let (Value::Number(number), false) = (value, self.style.names) {
                map.serialize_entry(field.name, &number)?;
                continue;
            }
            map.serialize_entry(field.name, &Shown::new(field, value, Some(group), self.variant, self.style))?;
            if let Value::Digits(octets, true) = value {
                match Digits::from_octets(octets, true).filler() {
                    Some(0) => {}
                    Some(filler) => map.serialize_entry(&[field.name, FILLER].concat(), &filler)?,
                    None => map.serialize_entry(&[field.name, ODD].concat(), &1)?,
                }
            }
        }
        if !self.surplus.is_empty() {
            map.serialize_entry(SURPLUS, &Hex(self.surplus))?;
        }
        Ok(())
    }
}

impl Serialize for Shown<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.field.kind, self.value) {
            (_, Value::Number(number)) => {
                match self.style.names.then(|| self.field.name_of(number, self.group, self.variant)).flatten() {
                    Some(name) => serializer.serialize_str(name),
                    None => serializer.serialize_i64(number),
                }
            }
            (_, Value::Digits(octets, odd)) => Digits::from_octets(octets, odd).serialize(serializer),
            (Kind::Text, Value::Octets(octets)) => {
                serializer.serialize_str(&octets.iter().copied().map(char::from).collect::<String>())
            }
            (_, Value::Octets(octets)) => Hex(octets).serialize(serializer),
            (_, Value::Group(_)) => {
                let mut map = serializer.serialize_map(None)?;
                self.serialize_fields(&mut map)?;
                map.end()
            }
            (Kind::List(item), Value::List(items)) => {
                let field = Field::new(self.field.name, item.kind);
                let mut list = serializer.serialize_seq(Some(items.count()))?;
                items.try_each(item, |_, value| {
                    list.serialize_element(&Shown::new(&field, value, None, self.variant, self.style))
                })?;
                list.end()
            }
            (_, Value::Absent) => serializer.serialize_none(),
            (_, Value::List(_)) => Err(S::Error::custom("a list that is not described as one")),
        }
    }
}
