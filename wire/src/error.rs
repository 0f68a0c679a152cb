//! Why a message could not be decoded or encoded.

use core::fmt;

/// What went wrong, at which octet, and in which parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What went wrong.
    pub kind: ErrorKind,
    /// The octet at fault, counted from 0 in what was decoded or is being written.
    pub offset: usize,
    /// The parameter, where there is one.
    pub parameter: Option<&'static str>,
    /// The field, where there is one.
    pub field: Option<&'static str>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The octets end too soon.
    Truncated {
        /// How many were needed from the offset on.
        needed: u32,
        /// How many there are.
        left: u32,
    },
    /// A pointer does not lead to an octet of the message after the pointers.
    BadPointer(u16),
    /// A length indicator reaches past the end of the message.
    BadLength {
        /// What it says.
        length: u32,
        /// How many octets follow it.
        left: u32,
    },
    /// The contents do not follow the parameter's layout.
    Malformed(&'static str),
    /// A value does not fit in its bits.
    TooWide {
        /// The value.
        value: u64,
        /// The width.
        bits: u8,
    },
    /// More octets or items than the length, count or pointer can say.
    TooLong {
        /// How many there are.
        length: u32,
        /// The most that fit.
        most: u32,
    },
    /// A field contradicts the others, or the layout.
    Inconsistent(&'static str),
    /// The variant has no such message, parameter or field.
    NotInVariant,
    /// The buffer cannot hold the message.
    BufferTooSmall,
}

impl Error {
    /// An error at an octet.
    #[inline]
    pub fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset, parameter: None, field: None }
    }

    #[inline]
    pub(crate) fn in_parameter(self, name: &'static str) -> Self {
        Self { parameter: Some(name), ..self }
    }

    #[inline]
    pub(crate) fn in_field(self, name: &'static str) -> Self {
        Self { field: self.field.or(Some(name)), ..self }
    }

    /// The same error in a message that starts `octets` further on.
    #[must_use]
    pub fn shifted(self, octets: usize) -> Self {
        Self { offset: self.offset.saturating_add(octets), ..self }
    }
}

/// A length as an error reports it.
pub(crate) fn count(length: usize) -> u32 {
    u32::try_from(length).unwrap_or(u32::MAX)
}

impl ErrorKind {
    /// The name that records give this kind.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Truncated { .. } => "truncated",
            Self::BadPointer(_) => "bad_pointer",
            Self::BadLength { .. } => "bad_length",
            Self::Malformed(_) => "malformed",
            Self::TooWide { .. } => "too_wide",
            Self::TooLong { .. } => "too_long",
            Self::Inconsistent(_) => "inconsistent",
            Self::NotInVariant => "not_in_variant",
            Self::BufferTooSmall => "buffer_too_small",
        }
    }

    pub(crate) fn too_long(length: usize, most: usize) -> Self {
        Self::TooLong { length: count(length), most: count(most) }
    }
}

/// "1 octet", "2 octets".
pub(crate) struct OctetCount(pub u32);

impl fmt::Display for OctetCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} octet{}", self.0, if self.0 == 1 { "" } else { "s" })
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Truncated { needed, left } => {
                write!(f, "cut short: needs {}, has {left}", OctetCount(needed))
            }
            Self::BadPointer(pointer) => {
                write!(f, "pointer {pointer} leads to no parameter inside the message")
            }
            Self::BadLength { length, left } => {
                write!(f, "length {length}, but the message ends after {}", OctetCount(left))
            }
            Self::Malformed(why) | Self::Inconsistent(why) => f.write_str(why),
            Self::TooWide { value, bits } => write!(f, "{value} does not fit in {bits} bits"),
            Self::TooLong { length, most } => write!(f, "too long: {length}, and at most {most} fit"),
            Self::NotInVariant => f.write_str("not in this variant"),
            Self::BufferTooSmall => f.write_str("the buffer is too small"),
        }
    }
}

/// Writes `parameter.field: `, as far as they are known.
pub(crate) fn write_place(f: &mut fmt::Formatter<'_>, parameter: Option<&str>, field: Option<&str>) -> fmt::Result {
    match (parameter, field) {
        (Some(parameter), Some(field)) => write!(f, "{parameter}.{field}: "),
        (Some(name), None) | (None, Some(name)) => write!(f, "{name}: "),
        (None, None) => Ok(()),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, self.parameter, self.field)?;
        write!(f, "{} (offset {})", self.kind, self.offset)
    }
}

impl core::error::Error for Error {}
