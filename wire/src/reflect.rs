//! Reads and sets fields by their index in a [`Layout`](crate::schema::Layout), whatever the type.

use crate::codec::{Codec, Reader, Writer};
use crate::schema::{Kind, Type};
use crate::{Bitmap, Digits, Error, List, Octets, PointCode, Text, Variant};

/// What a field holds. Its [`Kind`] says what that means.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Value<'v> {
    /// Nothing.
    Absent,
    /// Any number: plain, coded, a flag, a point code or spare bits.
    Number(i64),
    /// Packed digits, and whether their number is odd.
    Digits(&'v [u8], bool),
    /// Octets, text or a bitmap.
    Octets(&'v [u8]),
    /// A struct.
    Group(&'v dyn Reflect),
    /// A list.
    List(Items<'v>),
}

impl Value<'_> {
    /// The number, if this is one.
    #[inline]
    pub fn number(self) -> Option<i64> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Whether this is nothing, zero or empty.
    #[inline]
    pub fn is_blank(self) -> bool {
        match self {
            Self::Absent => true,
            Self::Number(number) => number == 0,
            Self::Digits(octets, odd) => octets.is_empty() && !odd,
            Self::Octets(octets) => octets.is_empty(),
            Self::Group(_) => false,
            Self::List(items) => items.length == 0,
        }
    }
}

/// The items of a list, still encoded.
#[derive(Clone, Copy, Debug)]
pub struct Items<'v> {
    pub(crate) octets: &'v [u8],
    pub(crate) length: usize,
    pub(crate) variant: Variant,
}

impl Items<'_> {
    /// How many there are.
    pub fn count(self) -> usize {
        self.length
    }

    /// Calls `visit` with each item's offset in the list and its value. `item` is their type.
    pub fn try_each<E>(self, item: &Type, mut visit: impl FnMut(usize, Value<'_>) -> Result<(), E>) -> Result<(), E> {
        let mut reader = Reader::new(self.octets, 0, self.variant);
        for _ in 0..self.length {
            let offset = reader.offset();
            let visited =
                item.with(|part| part.read_from(&mut reader).map_or(Ok(()), |()| visit(offset, part.value())));
            visited.unwrap_or(Ok(()))?;
        }
        Ok(())
    }

    /// As [`Items::try_each`], for a `visit` that cannot fail.
    pub fn each(self, item: &Type, mut visit: impl FnMut(usize, Value<'_>)) {
        let Ok(()) = self.try_each::<core::convert::Infallible>(item, |offset, value| {
            visit(offset, value);
            Ok(())
        });
    }
}

/// A value whose parts can be reached without knowing its type.
pub trait Reflect {
    /// The value itself.
    fn value(&self) -> Value<'_>;

    /// A field of a struct.
    fn field(&self, _index: usize) -> Value<'_> {
        Value::Absent
    }

    /// The value that an implied field is sent with, if the struct always sends it.
    fn implied(&self, _index: usize, _variant: Variant) -> Option<i64> {
        None
    }

    /// A field of a struct, to set.
    fn field_mut(&mut self, _index: usize) -> Option<&mut dyn Reflect> {
        None
    }

    /// Copies a value that is no struct. Returns whether it was of the right kind and fitted.
    fn assign(&mut self, _value: Value<'_>) -> bool {
        false
    }

    /// The value to set: an `Option` that is `None` becomes zero first.
    fn present(&mut self) -> Option<&mut dyn Reflect> {
        None
    }
}

/// A type that the spec describes.
pub trait Described {
    /// What it holds.
    const KIND: Kind;
}

/// A [`Codec`] that can be used through a reference.
pub trait Part<'a>: Reflect {
    /// As [`Codec::read_into`].
    fn read_from(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error>;
    /// Writes the value.
    fn write_to(&self, writer: &mut Writer<'_>) -> Result<(), Error>;
}

impl<'a, T: Codec<'a> + Reflect> Part<'a> for T {
    fn read_from(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
        self.read_into(reader)
    }

    fn write_to(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        self.write(writer)
    }
}

impl<T: Reflect + Default> Reflect for Option<T> {
    #[inline]
    fn value(&self) -> Value<'_> {
        self.as_ref().map_or(Value::Absent, T::value)
    }

    fn present(&mut self) -> Option<&mut dyn Reflect> {
        Some(self.get_or_insert_default())
    }
}

fn store<T>(place: &mut T, value: Option<T>) -> bool {
    value.map(|value| *place = value).is_some()
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Reflect for $integer {
            #[inline]
            fn value(&self) -> Value<'_> {
                Value::Number((*self).into())
            }

            fn assign(&mut self, value: Value<'_>) -> bool {
                store(self, value.number().and_then(|number| number.try_into().ok()))
            }
        }
    )*};
}

integers!(u8, u16, u32, i8, i16, i32, i64);

impl Reflect for bool {
    #[inline]
    fn value(&self) -> Value<'_> {
        Value::Number((*self).into())
    }

    fn assign(&mut self, value: Value<'_>) -> bool {
        store(self, value.number().filter(|number| matches!(number, 0 | 1)).map(|number| number == 1))
    }
}

macro_rules! wrappers {
    ($($wrapper:ty),*) => {$(
        impl Reflect for $wrapper {
            #[inline]
            fn value(&self) -> Value<'_> {
                self.0.value()
            }

            fn assign(&mut self, value: Value<'_>) -> bool {
                self.0.assign(value)
            }
        }
    )*};
}

wrappers!(PointCode, Text<'_>, Bitmap<'_>);

impl Reflect for Octets<'_> {
    #[inline]
    fn value(&self) -> Value<'_> {
        Value::Octets(self)
    }

    fn assign(&mut self, value: Value<'_>) -> bool {
        matches!(value, Value::Octets(octets) if store(self, Self::copied(octets)))
    }
}

impl Reflect for Digits<'_> {
    #[inline]
    fn value(&self) -> Value<'_> {
        Value::Digits(self.octets(), self.is_odd())
    }

    fn assign(&mut self, value: Value<'_>) -> bool {
        matches!(value, Value::Digits(octets, odd) if store(self, Self::copied(octets, odd)))
    }
}

impl<T> Reflect for List<'_, T> {
    fn value(&self) -> Value<'_> {
        Value::List(Items { octets: self.octets(), length: self.len(), variant: self.variant() })
    }

    fn assign(&mut self, value: Value<'_>) -> bool {
        let Value::List(items) = value else { return false };
        store(self, Octets::copied(items.octets).map(|octets| Self::checked(octets, items.length, items.variant)))
    }
}
