//! What a type needs to be the contents of a parameter. The generator implements it; so does a custom type.

pub use crate::reader::Reader;
pub use crate::row::{Bits, Row};
pub use crate::writer::Writer;
use crate::{Bitmap, Digits, Error, Octets, Text, Unread};

/// The contents of a parameter, or a part of them.
pub trait Codec<'a>: Default + PartialEq {
    /// Reads into a value that is still its default, and leaves the octets that it does not need.
    ///
    /// It works in place because moving a nested struct costs more than decoding it.
    fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error>;

    /// Reads a value.
    #[inline(always)]
    fn read(reader: &mut Reader<'a, '_>) -> Result<Self, Error> {
        let mut value = Self::default();
        value.read_into(reader)?;
        Ok(value)
    }

    /// Writes the value.
    fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error>;

    /// What decoding left over, in a type that can be a mandatory variable parameter.
    #[inline]
    fn unread(&self) -> Option<&Unread<'a>> {
        None
    }

    /// Where decoding puts what it leaves over.
    #[inline]
    fn unread_mut(&mut self) -> Option<&mut Unread<'a>> {
        None
    }
}

/// A value that can stop borrowing from its message.
pub trait IntoOwned {
    /// The same type, with the lifetime `'static`.
    type Owned;

    /// Copies whatever is borrowed.
    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned;
}

/// A nested value that is left out where its layout has it is sent as zeros.
impl<'a, T: Codec<'a>> Codec<'a> for Option<T> {
    #[inline]
    fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
        self.insert(T::default()).read_into(reader)
    }

    #[inline]
    fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        match self {
            Some(value) => value.write(writer),
            None => T::default().write(writer),
        }
    }
}

impl<T: IntoOwned> IntoOwned for Option<T> {
    type Owned = Option<T::Owned>;

    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned {
        self.map(T::into_owned)
    }
}

impl<'a> Codec<'a> for Octets<'a> {
    #[inline(always)]
    fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
        *self = reader.octets();
        Ok(())
    }

    #[inline]
    fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.octets(self)
    }
}

impl IntoOwned for Octets<'_> {
    type Owned = Octets<'static>;

    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned {
        self.into_vec().into()
    }
}

macro_rules! wrappers {
    ($($wrapper:ident),*) => {$(
        impl<'a> Codec<'a> for $wrapper<'a> {
            fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
                self.0.read_into(reader)
            }

            fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
                writer.octets(&self.0)
            }
        }

        impl IntoOwned for $wrapper<'_> {
            type Owned = $wrapper<'static>;

            #[cfg(feature = "alloc")]
            fn into_owned(self) -> Self::Owned {
                $wrapper(self.0.into_owned())
            }
        }
    )*};
}

wrappers!(Text, Bitmap);

impl IntoOwned for Digits<'_> {
    type Owned = Digits<'static>;

    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned {
        Digits::copied(self.octets(), self.is_odd()).unwrap_or_default()
    }
}

impl IntoOwned for Unread<'_> {
    type Owned = Unread<'static>;

    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned {
        match self {
            Self::Nothing => Unread::Nothing,
            Self::Surplus(octets) => Unread::Surplus(octets.into_owned()),
            Self::Whole(octets) => Unread::Whole(octets.into_owned()),
        }
    }
}
