//! Serializes a framed message.

use alloc::{borrow::Cow, collections::BTreeMap, format, string::String, vec::Vec};

use serde_core::ser::{Serialize, SerializeMap, Serializer};

use super::{AS_OCTETS, CONTENTS, EMPTY_OPTIONAL_PART, ORDER, Shown};
use crate::schema::{Field, OctetSet, Presence};
use crate::{DEEPEST_MESSAGE, Frame, Hex, Piece, Variant};

/// How a record gives its values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Coded values by name, where they have one.
    pub names: bool,
}

impl Style {
    /// Coded values as numbers.
    pub const NUMBERS: Self = Self { names: false };
    /// Coded values by name.
    pub const NAMES: Self = Self { names: true };
}

/// A message as a record: `protocol`, `variant`, `type`, the header's fields, `parameters` and `warnings`.
#[derive(Clone, Copy, Debug)]
pub struct Record<'f, 'a> {
    frame: &'f Frame<'a>,
    style: Style,
    depth: usize,
}

impl<'f, 'a> Record<'f, 'a> {
    /// The record of a message.
    pub fn new(frame: &'f Frame<'a>, style: Style) -> Self {
        Self { frame, style, depth: 1 }
    }

    /// Adds every key but `warnings` to a map that the caller has opened, and may add keys to.
    pub fn serialize_entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        map.serialize_entry("protocol", self.frame.protocol().name)?;
        if self.frame.variant() != Variant::default() {
            map.serialize_entry("variant", self.frame.variant().name())?;
        }
        self.serialize_message(map)
    }

    /// Adds `type`, the header's fields and `parameters`: the keys of a message that another holds.
    pub fn serialize_message<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let frame = self.frame;
        match frame.table() {
            Some(table) => map.serialize_entry("type", table.acronym)?,
            None => map.serialize_entry("type", &format!("{:#04x}", frame.code()))?,
        }
        let header = frame.with_header(|kind, value| {
            Shown::new(&Field::new("", kind), value, None, frame.variant(), self.style).serialize_fields(map)
        });
        header.transpose()?;

        if has_repeats(frame) {
            let grouped = Grouped::new(*self);
            map.serialize_entry("parameters", &grouped)?;
            if !grouped.order.is_sorted() {
                let keys: Vec<&str> = grouped.order.iter().map(|&index| &*grouped.entries[index].0).collect();
                map.serialize_entry(ORDER, &keys[frame.mandatory().count()..])?;
            }
        } else {
            map.serialize_entry("parameters", &Parameters(*self))?;
        }
        if frame.optional_part().is_some_and(|part| part.is_empty()) {
            map.serialize_entry(EMPTY_OPTIONAL_PART, &true)?;
        }
        Ok(())
    }

    /// The message that a piece holds, if it is one that can be shown.
    fn inner(&self, piece: &Piece<'_>) -> Option<Frame<'a>> {
        self.frame.inner(piece, self.frame.protocol()).ok().filter(|_| self.depth < DEEPEST_MESSAGE)
    }

    /// Whether a piece is shown as fields, and not as octets.
    fn is_readable(&self, piece: &Piece<'_>) -> bool {
        match piece.presence {
            Presence::Message => self.inner(piece).is_some(),
            _ => piece.parameter.is_some() && piece.with_value(|_, _| ()).is_ok(),
        }
    }

    /// Lends `work` a piece's value, if it can be shown as fields.
    #[inline]
    fn with_shown<R>(&self, piece: &Piece<'_>, work: impl FnOnce(&Shown<'_>) -> R) -> Option<R> {
        let field = piece.parameter?.as_field();
        let result = piece.with_value(|value, surplus| {
            let mut shown = Shown::new(&field, value, None, self.frame.variant(), self.style);
            shown.surplus = surplus;
            work(&shown)
        });
        result.ok()
    }
}

impl Serialize for Record<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        if self.depth > 1 {
            self.serialize_message(&mut map)?;
        } else {
            self.serialize_entries(&mut map)?;
            let warnings = self.frame.warnings();
            if !warnings.is_empty() {
                map.serialize_entry("warnings", &warnings)?;
            }
        }
        map.end()
    }
}

/// Whether two parameters could want the same key.
fn has_repeats(frame: &Frame<'_>) -> bool {
    let mut seen = OctetSet::NONE;
    frame.optional().any(|piece| {
        let again = !seen.insert(piece.code.unwrap_or_default());
        again || frame.mandatory().any(|(row, _)| Some(row.parameter) == piece.parameter)
    })
}

/// The key of a parameter that is shown as octets.
fn octets_key(piece: &Piece<'_>) -> String {
    match piece.parameter {
        Some(parameter) => format!("{}{AS_OCTETS}", parameter.name),
        None => format!("parameter_{:#04x}", piece.code.unwrap_or_default()),
    }
}

/// The parameters of the usual message, in which each occurs once. Each is decoded once.
struct Parameters<'f, 'a>(Record<'f, 'a>);

impl Serialize for Parameters<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let record = &self.0;
        let mut map = serializer.serialize_map(None)?;
        if record.frame.table().is_none() {
            map.serialize_entry(CONTENTS, &Hex(record.frame.contents()))?;
        }
        for piece in record.frame.pieces() {
            let (name, repeats) = piece.parameter.map_or(("", false), |parameter| (parameter.name, parameter.repeats));
            let shown = match piece.presence {
                Presence::Message => record.inner(&piece).map(|inner| {
                    map.serialize_entry(name, &Record { frame: &inner, style: record.style, depth: record.depth + 1 })
                }),
                _ if repeats => {
                    record.with_shown(&piece, |shown| map.serialize_entry(name, core::slice::from_ref(shown)))
                }
                _ => record.with_shown(&piece, |shown| map.serialize_entry(name, shown)),
            };
            shown.unwrap_or_else(|| map.serialize_entry(&octets_key(&piece), &Hex(piece.octets)))?;
        }
        map.end()
    }
}

/// The parameters of a message in which some occur again: those that may, in one list, and the others
/// under `name#2` and so on.
struct Grouped<'f, 'a> {
    /// The key, whether its value is a list, and what it holds.
    entries: Vec<(String, bool, Vec<One<'f, 'a>>)>,
    /// The entry of each parameter, in wire order.
    order: Vec<usize>,
}

impl<'f, 'a> Grouped<'f, 'a> {
    fn new(record: Record<'f, 'a>) -> Self {
        let mut grouped = Self { entries: Vec::new(), order: Vec::new() };
        let mut seen = BTreeMap::new();
        for piece in record.frame.pieces() {
            let parameter = piece.parameter.filter(|_| record.is_readable(&piece));
            let key = parameter.map_or_else(|| Cow::Owned(octets_key(&piece)), |parameter| parameter.name.into());
            let is_list = parameter.is_some_and(|parameter| parameter.repeats);
            let next = grouped.entries.len();
            let is_optional = piece.presence == Presence::Optional;
            // A mandatory parameter owns both forms of its key, so that no optional copy is taken for it.
            if let Some(own) = piece.parameter.filter(|_| !is_optional) {
                let other = if parameter.is_some() { Cow::Owned(octets_key(&piece)) } else { own.name.into() };
                seen.insert(other, (None, 1));
            }
            let (list, count) = seen.entry(key.clone()).or_insert(((is_list && is_optional).then_some(next), 0));
            *count += 1;
            if let Some(list) = list.filter(|&list| list != next) {
                grouped.entries[list].2.push(One(record, piece));
                grouped.order.push(list);
            } else {
                let key = if *count == 1 { key.into_owned() } else { format!("{key}#{count}") };
                grouped.entries.push((key, is_list, alloc::vec![One(record, piece)]));
                grouped.order.push(next);
            }
        }
        grouped
    }
}

impl Serialize for Grouped<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.entries.len()))?;
        for (key, is_list, values) in &self.entries {
            match values.as_slice() {
                [value] if !is_list => map.serialize_entry(key, value)?,
                values => map.serialize_entry(key, values)?,
            }
        }
        map.end()
    }
}

struct One<'f, 'a>(Record<'f, 'a>, Piece<'a>);

impl Serialize for One<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(record, piece) = self;
        if !record.is_readable(piece) {
            return Hex(piece.octets).serialize(serializer);
        }
        let shown = record.with_shown(piece, |shown| shown.serialize(serializer));
        shown.unwrap_or_else(|| Err(serde_core::ser::Error::custom("a parameter could be read only once")))
    }
}
