//! Messages whose type no table has.

use crate::codec::Writer;
use crate::{Error, Octets, Variant};

/// A message of a type that its variant does not know. It is sent again as it came.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownMessage<'a> {
    /// The message type.
    pub code: u8,
    /// The octets after it.
    pub contents: Octets<'a>,
    /// The variant that it is read and written in.
    pub variant: Variant,
}

impl<'a> UnknownMessage<'a> {
    /// A message of any type and contents.
    pub fn new(code: u8, contents: impl Into<Octets<'a>>) -> Self {
        Self { code, contents: contents.into(), variant: Variant::default() }
    }

    /// The same message in another variant.
    #[must_use]
    pub fn with_variant(self, variant: Variant) -> Self {
        Self { variant, ..self }
    }

    #[doc(hidden)]
    pub fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.octets(&[self.code])?;
        writer.octets(&self.contents)
    }
}

crate::owned!(UnknownMessage<'_> { contents; code, variant });
