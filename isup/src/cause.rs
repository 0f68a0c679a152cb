//! The class of a cause, and its diagnostics.

use core::fmt;

use wire::codec::{Codec, Reader};

use crate::{CauseClass, CauseDiagnostics, CauseIndicators, CauseRange, CauseValue, CodingStandard};
use crate::{ConditionDiagnostics, DiagnosticsFormat, Hex, Location, MessageType, ParameterName};
use crate::{RejectionDiagnostics, Text, Variant};

/// The diagnostics of a cause, read in the format that its value calls for.
///
/// ```
/// use isup::{CauseIndicators, CauseValue, Diagnostics, Location, MessageType};
///
/// let cause = CauseIndicators::new(CauseValue::MESSAGE_TYPE_NOT_IMPLEMENTED, Location::TRANSIT_NETWORK);
/// let cause = cause.with_diagnostics(&[0x2c]);
/// assert_eq!(cause.decode_diagnostics(), Some(Diagnostics::MessageType(MessageType::CPG)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Diagnostics<'a> {
    /// Whether the cause will last.
    Condition(ConditionDiagnostics),
    /// Why the call was rejected.
    Rejection(RejectionDiagnostics<'a>),
    /// The parameters at fault. Each octet is a [`ParameterName`].
    ParameterNames(&'a [u8]),
    /// The message at fault.
    MessageType(MessageType),
    /// The number of the timer that expired, as three characters.
    Timer(Text<'a>),
}

impl CauseIndicators<'_> {
    /// A cause in ITU-T's coding, without diagnostics.
    pub fn new(cause_value: CauseValue, location: Location) -> Self {
        Self { cause_value, location, ..Self::default() }
    }

    /// The diagnostics in their format. `None` if there are none, if the coding is not ITU-T's, if
    /// [`CauseDiagnostics`] has no format for the cause, or if the octets do not follow it.
    pub fn decode_diagnostics(&self) -> Option<Diagnostics<'_>> {
        if self.coding_standard != CodingStandard::ITU_T {
            return None;
        }
        match (self.cause_value.diagnostics_format()?, &*self.diagnostics) {
            (_, []) => None,
            (DiagnosticsFormat::Condition, octets) => whole(octets).map(Diagnostics::Condition),
            (DiagnosticsFormat::Rejection, octets) => whole(octets).map(Diagnostics::Rejection),
            (DiagnosticsFormat::ParameterNames, names) => Some(Diagnostics::ParameterNames(names)),
            (DiagnosticsFormat::MessageType, &[code]) => Some(Diagnostics::MessageType(MessageType(code))),
            (DiagnosticsFormat::Timer, number @ [_, _, _]) => Some(Diagnostics::Timer(Text(number.into()))),
            (DiagnosticsFormat::MessageType | DiagnosticsFormat::Timer, _) => None,
        }
    }
}

/// A value that takes all of the octets.
fn whole<'a, T: Codec<'a>>(octets: &'a [u8]) -> Option<T> {
    let mut reader = Reader::new(octets, 0, Variant::ITU);
    T::read(&mut reader).ok().filter(|_| reader.is_empty())
}

impl CauseValue {
    /// The class. `None` for a number that is wider than a cause value.
    pub fn class(self) -> Option<CauseClass> {
        self.range().map(|range| range.class)
    }

    /// The unspecified cause of the same class, which stands in for a value that is not recognised.
    pub fn unspecified(self) -> Option<Self> {
        self.range().map(|range| range.unspecified)
    }

    /// The format of this cause's diagnostics, if one is known.
    pub fn diagnostics_format(self) -> Option<DiagnosticsFormat> {
        CauseDiagnostics::rows(Variant::ITU).iter().find(|row| row.causes.contains(&self)).map(|row| row.format)
    }

    fn range(self) -> Option<&'static CauseRange> {
        CauseRange::rows(Variant::ITU).iter().find(|range| (range.first..=range.unspecified).contains(&self))
    }
}

impl fmt::Display for Diagnostics<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Condition(own) => write!(f, "condition {}", own.condition),
            Self::Rejection(own) => {
                write!(f, "{}, condition {}", own.rejection_reason, own.condition)?;
                match own.parameter_name {
                    Some(name) => write!(f, ", parameter {name}"),
                    None if own.contents.is_empty() => Ok(()),
                    None => write!(f, ", {}", Hex(&own.contents)),
                }
            }
            Self::ParameterNames(names) => names.iter().enumerate().try_for_each(|(index, &name)| {
                write!(f, "{}parameter {}", if index == 0 { "" } else { ", " }, ParameterName(name))
            }),
            Self::MessageType(message) => write!(f, "message {message}"),
            Self::Timer(number) => write!(f, "timer {number}"),
        }
    }
}
