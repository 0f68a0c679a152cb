//! `Serialize` and `Deserialize` for this crate's types and for generated ones.

use alloc::{string::String, vec::Vec};
use core::fmt;

use serde_core::de::{self, Deserialize, Deserializer};
use serde_core::ser::{self, Serialize, SerializeMap, Serializer};

use super::fill::fill;
use super::{Node, Record, RecordError, SURPLUS, Shown, Style, encode};
use crate::reflect::{Described, Reflect};
use crate::schema::{Field, Protocol};
use crate::{Digits, Error, Hex, Octets, PointCode, Unread, Variant, Warning};

/// Implements serde's traits for a value or a struct of fields, in the form that records give it.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_value {
    ($name:ty $(, $unread:ident)?) => {
        impl $crate::prelude::serde::Serialize for $name {
            fn serialize<S: $crate::prelude::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::record::serialize_value(self, None $(.or(Some(&self.$unread)))?, serializer)
            }
        }

        impl<'de> $crate::prelude::serde::Deserialize<'de> for $name {
            fn deserialize<D: $crate::prelude::serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::record::deserialize_value(deserializer, |_this: &mut Self| None $(.or(Some(&mut _this.$unread)))?)
            }
        }
    };
}

/// Implements serde's traits for a whole message, as a record.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_message {
    ($name:ident, $protocol:ident, header: $header:literal, $to_vec:ident, $decode:ident) => {
        impl $crate::prelude::serde::Serialize for $name<'_> {
            fn serialize<S: $crate::prelude::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::record::serialize_message(&$protocol, self.variant(), $header, self.$to_vec(), serializer)
            }
        }

        impl<'de> $crate::prelude::serde::Deserialize<'de> for $name<'_> {
            fn deserialize<D: $crate::prelude::serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::record::deserialize_message(&$protocol, $header, deserializer, |variant, octets| {
                    $decode(variant, octets).map($crate::IntoOwned::into_owned)
                })
            }
        }
    };
}

/// The key of a struct on its own that is kept whole as octets.
const UNREADABLE: &str = "unreadable";

#[doc(hidden)]
pub fn serialize_value<T: Reflect + Described, S: Serializer>(
    value: &T,
    unread: Option<&Unread<'_>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let field = Field::new("", T::KIND);
    let mut shown = Shown::new(&field, value.value(), None, Variant::default(), Style::NUMBERS);
    match unread {
        Some(Unread::Whole(octets)) => return serializer.collect_map([(UNREADABLE, octets)]),
        Some(Unread::Surplus(octets)) => shown.surplus = octets,
        _ => {}
    }
    shown.serialize(serializer)
}

#[doc(hidden)]
pub fn deserialize_value<'de, 'a, T: Reflect + Described + Default, D: Deserializer<'de>>(
    deserializer: D,
    unread: impl FnOnce(&mut T) -> Option<&mut Unread<'a>>,
) -> Result<T, D::Error> {
    let (mut value, mut node) = (T::default(), Node::deserialize(deserializer)?);
    if let (Some(unread), Node::Object(object)) = (unread(&mut value), &mut node) {
        let mut octets = |key| {
            object.take_as(key, Node::into_octets).map_err(de::Error::custom).map(|octets| octets.map(Octets::from))
        };
        *unread = octets(UNREADABLE)?.map(Unread::Whole).or(octets(SURPLUS)?.map(Unread::Surplus)).unwrap_or_default();
    }
    fill(&mut value, &Field::new("", T::KIND), node, Variant::default()).map_err(de::Error::custom)?;
    Ok(value)
}

#[doc(hidden)]
pub fn serialize_message<S: Serializer>(
    protocol: &'static Protocol,
    variant: Variant,
    header: bool,
    octets: Result<Vec<u8>, Error>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let octets = octets.map_err(ser::Error::custom)?;
    let frame = protocol.frame_at(variant, &octets, 0, header).map_err(ser::Error::custom)?;
    Record::new(&frame, Style::NUMBERS).serialize(serializer)
}

#[doc(hidden)]
pub fn deserialize_message<'de, T, D: Deserializer<'de>>(
    protocol: &'static Protocol,
    header: bool,
    deserializer: D,
    decode: impl FnOnce(Variant, &[u8]) -> Result<T, Error>,
) -> Result<T, D::Error> {
    let read = |node: Node| {
        let mut record = node.into_object()?;
        record.take("warnings");
        record.take_as("protocol", |node| match node.into_text()? {
            name if name == protocol.name => Ok(()),
            name => Err(RecordError::new(format_args!("expected {:?}, found {name:?}", protocol.name))),
        })?;
        let variant = record.take_as("variant", |node| {
            let (name, variants) = (node.into_text()?, protocol.variants.iter().copied());
            let found = variants.clone().find(|variant| variant.name() == name);
            found.ok_or_else(|| RecordError::unknown("variant", &name, variants.map(Variant::name)))
        })?;
        let unpacked = encode(protocol, variant.unwrap_or_default(), &mut record)?;
        record.finish(["protocol", "variant", "type", "parameters"])?;
        if unpacked.has_header != header {
            return Err(RecordError::new(if header {
                "the header's fields are missing"
            } else {
                "a record with a header is a Packet"
            }));
        }
        Ok(decode(variant.unwrap_or_default(), &unpacked.octets)?)
    };
    read(Node::deserialize(deserializer)?).map_err(de::Error::custom)
}

/// The `message` of an error or warning: what is wrong, and in which parameter and field.
struct Sentence<'s>(Option<&'s str>, Option<&'s str>, &'s dyn fmt::Display);

impl fmt::Display for Sentence<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::error::write_place(f, self.0, self.1)?;
        self.2.fmt(f)
    }
}

fn serialize_fault<S: Serializer>(
    kind: &str,
    offset: usize,
    sentence: &Sentence<'_>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(None)?;
    map.serialize_entry("kind", kind)?;
    map.serialize_entry("offset", &offset)?;
    map.serialize_entry("message", &format_args!("{sentence}"))?;
    for (key, name) in [("parameter", sentence.0), ("field", sentence.1)] {
        if let Some(name) = name {
            map.serialize_entry(key, name)?;
        }
    }
    map.end()
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_fault(self.kind.name(), self.offset, &Sentence(self.parameter, self.field, &self.kind), serializer)
    }
}

impl Serialize for Warning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_fault(self.kind.name(), self.offset, &Sentence(self.parameter, self.field, &self.kind), serializer)
    }
}

macro_rules! as_text {
    ($($name:ty),*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

as_text!(Hex<'_>, Octets<'_>, Digits<'_>, Variant);

macro_rules! from_text {
    ($($name:ty),*) => {$(
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

from_text!(Digits<'_>, Variant);

impl<'de> Deserialize<'de> for Octets<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Node::deserialize(deserializer)?.into_octets().map(Self::from).map_err(de::Error::custom)
    }
}

impl Serialize for PointCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(self.0)
    }
}

impl<'de> Deserialize<'de> for PointCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        u32::deserialize(deserializer).map(Self)
    }
}
