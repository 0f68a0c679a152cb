//! Departures from the Recommendations that do not stop decoding.

use core::fmt;

use crate::error::{OctetCount, write_place};
use crate::{DEEPEST_MESSAGE, Error, ErrorKind, Variant};

/// One departure: what, at which octet, and in which parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What departs.
    pub kind: WarningKind,
    /// The octet at fault. For a field whose place varies, the first octet of what holds it.
    pub offset: usize,
    /// The parameter, where there is one.
    pub parameter: Option<&'static str>,
    /// The field, where there is one.
    pub field: Option<&'static str>,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// No table has this message type.
    UnknownMessage(u8),
    /// No parameter has this code.
    UnknownParameter(u8),
    /// A message type, parameter or value that the variant's parent has, and it has not.
    NotInEdition(&'static str, Variant),
    /// The table of this message does not list the parameter.
    NotAllowed(&'static str),
    /// A parameter occurs again that may not.
    Repeated,
    /// The contents are shorter or longer than the table allows.
    Length {
        /// Their length.
        length: u32,
        /// The fewest octets allowed.
        fewest: u32,
        /// The most octets allowed.
        most: Option<u32>,
    },
    /// The contents do not follow their layout, and are kept as octets.
    Unreadable(ErrorKind),
    /// So many octets follow the last field.
    Surplus(u32),
    /// Spare bits are not zero, or a last extension bit is not one.
    SpareBits(u32),
    /// A value has no meaning.
    SpareValue(i64),
    /// A value is reserved.
    ReservedValue(i64),
    /// A digit's code has no meaning here.
    SpareDigit(u8),
    /// The filler is not zero.
    Filler(u8),
    /// The odd/even indicator says odd, and there are no digits.
    OddWithoutDigits,
    /// An extension bit announces an octet that does not come.
    OpenExtension,
    /// A number is outside what this message allows.
    OutOfRange {
        /// The number.
        value: i64,
        /// The lowest allowed.
        first: i64,
        /// The highest allowed.
        last: i64,
    },
    /// A bitmap has too many or too few bits set.
    SetBits {
        /// How many are set.
        count: i64,
        /// The fewest allowed.
        fewest: i64,
        /// The most allowed.
        most: i64,
    },
    /// A bitmap or list does not have the size that another field gives it.
    Size {
        /// The bits or items that it should have.
        wanted: i64,
    },
    /// The message is longer than MTP carries.
    TooLongForMtp {
        /// Its length, without the routing label.
        length: u32,
        /// The most that fits.
        most: u32,
    },
    /// Messages are nested deeper than [`DEEPEST_MESSAGE`]; the inner ones are kept as octets.
    TooDeep,
    /// The pointer to the optional part is missing.
    MissingPointer,
    /// The end of optional parameters is missing.
    MissingEnd,
    /// The optional part holds only its end octet.
    EmptyOptionalPart,
    /// So many octets between the parts belong to none.
    Gap(u32),
    /// Two parts share octets.
    Overlap,
    /// So many octets follow the last part.
    Trailing(u32),
}

/// Broken framing in a message that another carries is only a warning about that one.
impl From<Error> for Warning {
    fn from(Error { kind, offset, parameter, field }: Error) -> Self {
        Self { kind: WarningKind::Unreadable(kind), offset, parameter, field }
    }
}

impl WarningKind {
    /// The name that records give this kind.
    pub const fn name(self) -> &'static str {
        match self {
            Self::UnknownMessage(_) => "unknown_message",
            Self::UnknownParameter(_) => "unknown_parameter",
            Self::NotInEdition(..) => "not_in_edition",
            Self::NotAllowed(_) => "not_allowed",
            Self::Repeated => "repeated",
            Self::Length { .. } => "length",
            Self::Unreadable(_) => "unreadable",
            Self::Surplus(_) => "surplus_octets",
            Self::SpareBits(_) => "spare_bits",
            Self::SpareValue(_) => "spare_value",
            Self::ReservedValue(_) => "reserved_value",
            Self::SpareDigit(_) => "spare_digit",
            Self::Filler(_) => "filler",
            Self::OddWithoutDigits => "odd_without_digits",
            Self::OpenExtension => "open_extension",
            Self::OutOfRange { .. } | Self::SetBits { .. } => "out_of_range",
            Self::Size { .. } => "size",
            Self::TooLongForMtp { .. } => "too_long_for_mtp",
            Self::TooDeep => "too_deep",
            Self::MissingPointer => "missing_pointer",
            Self::MissingEnd => "missing_end",
            Self::EmptyOptionalPart => "empty_optional_part",
            Self::Gap(_) => "gap",
            Self::Overlap => "overlap",
            Self::Trailing(_) => "trailing_octets",
        }
    }

    /// Whether this breaks a limit of the tables. Unknown, spare and reserved values do not: a later
    /// edition or a national network may use them.
    pub const fn breaks_limit(self) -> bool {
        matches!(
            self,
            Self::NotAllowed(_)
                | Self::Repeated
                | Self::Length { .. }
                | Self::Unreadable(_)
                | Self::Surplus(_)
                | Self::OutOfRange { .. }
                | Self::SetBits { .. }
                | Self::Size { .. }
                | Self::TooLongForMtp { .. }
        )
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnknownMessage(code) => write!(f, "message type {code:#04x} is unknown"),
            Self::UnknownParameter(code) => write!(f, "parameter {code:#04x} is unknown"),
            Self::NotInEdition(name, variant) => write!(f, "{name} is not in this edition ({variant})"),
            Self::NotAllowed(acronym) => write!(f, "not allowed in {acronym}"),
            Self::Repeated => f.write_str("may occur only once"),
            Self::Length { length, fewest, most } => {
                write!(f, "{} of contents; the table allows ", OctetCount(length))?;
                match most {
                    Some(most) if most == fewest => write!(f, "{most}"),
                    Some(most) => write!(f, "{fewest} to {most}"),
                    None => write!(f, "{fewest} or more"),
                }
            }
            Self::Unreadable(why) => write!(f, "{why}; kept as octets"),
            Self::Surplus(count) => write!(f, "{} after the last field", OctetCount(count)),
            Self::SpareBits(bits) => write!(f, "spare or extension bits {bits:#04x} are not as they should be"),
            Self::SpareValue(value) => write!(f, "value {value} is spare"),
            Self::ReservedValue(value) => write!(f, "value {value} is reserved"),
            Self::SpareDigit(code) => write!(f, "digit {code:X} is spare"),
            Self::Filler(filler) => write!(f, "the filler is {filler}, not 0"),
            Self::OddWithoutDigits => f.write_str("the number of digits is said to be odd, and there are none"),
            Self::OpenExtension => f.write_str("an extension bit announces an octet that does not come"),
            Self::OutOfRange { value, first, last } => write!(f, "{value}; this message allows {first} to {last}"),
            Self::SetBits { count, fewest, most } => {
                write!(f, "{count} bits are set; this message allows {fewest} to {most}")
            }
            Self::Size { wanted } => write!(f, "its size should be {wanted}"),
            Self::TooLongForMtp { length, most } => {
                write!(f, "the message has {}; MTP carries {most}", OctetCount(length))
            }
            Self::TooDeep => write!(f, "messages are nested more than {DEEPEST_MESSAGE} deep; kept as octets"),
            Self::MissingPointer => f.write_str("the pointer to the optional part is missing"),
            Self::MissingEnd => f.write_str("the end of optional parameters is missing"),
            Self::EmptyOptionalPart => f.write_str("the optional part holds only its end octet"),
            Self::Gap(count) => write!(f, "a gap of {} between the parts", OctetCount(count)),
            Self::Overlap => f.write_str("two parts share octets"),
            Self::Trailing(count) => write!(f, "{} after the end of the message", OctetCount(count)),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_place(f, self.parameter, self.field)?;
        write!(f, "{} (offset {})", self.kind, self.offset)
    }
}
