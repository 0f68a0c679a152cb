//! What a gateway hands to its user.

use alloc::vec::Vec;
use core::fmt;

use super::State;
use crate::mtp3::ServiceIndicator;
use crate::{Error, MessageType, PointCode, Warning};

/// Something for the user of a [`Gateway`](super::Gateway) to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// Send this MTP3 message on the TUP side.
    Tup(Vec<u8>),
    /// Send this MTP3 message on the ISUP side.
    Isup(Vec<u8>),
    /// Check the continuity of the outgoing circuit with this CIC, and give the result to
    /// [`Gateway::checked`](super::Gateway::checked).
    Check(u16),
    /// BITE 27, which has no message: connect the speech path of this CIC.
    SendingFinished(u16),
    /// Tell the operator.
    Report(Report),
}

/// A problem, and its circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The circuit, if the message got as far as naming one.
    pub cic: Option<u16>,
    /// What went wrong.
    pub problem: Problem,
}

/// A message type of either side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// A heading of TUP.
    Tup(MessageType),
    /// A message type of ISUP.
    Isup(isup::MessageType),
}

/// What a [`Report`] is about. Offsets count from the service information octet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// A message cannot be decoded.
    Broken(Error),
    /// A parameter that the gateway needs is damaged.
    Damaged(Signal, Warning),
    /// A group message of TUP does not have a status bit for each circuit of its range.
    StatusSize(Signal),
    /// A SAM has no digits.
    NoDigits,
    /// A message is for neither TUP nor ISUP.
    OtherService(ServiceIndicator),
    /// A message is for this other point code.
    OtherDestination(PointCode),
    /// An ISUP message comes from this point code, which is not the peer's.
    OtherOrigin(PointCode),
    /// A message has no place in the state of its call.
    Untimely(Signal, State),
    /// The gateway has no procedure for a message.
    Unsupported(Signal),
    /// The result of a continuity check came, and none is running.
    NoCheckRunning,
    /// A call is refused, because its ISUP circuit is blocked or not free.
    Unavailable,
    /// A call goes on without the numbers in its IAI, because parts of unknown layout come before them.
    NumbersOutOfReach,
    /// A call is released, because it stayed too long in this state.
    TimedOut(State),
    /// A circuit is reset, because this message did not come.
    Overdue(Signal),
    /// One side of a circuit is taken as free, although this reset was never acknowledged.
    Unacknowledged(Signal),
    /// A message cannot be encoded, as when a point code is too wide for the variant.
    Unsendable(Error),
}

impl Problem {
    /// Whether a message was at fault, and not a timer or the state of the circuits.
    pub fn is_bad_input(&self) -> bool {
        !matches!(
            self,
            Self::NoCheckRunning
                | Self::Unavailable
                | Self::NumbersOutOfReach
                | Self::TimedOut(_)
                | Self::Overdue(_)
                | Self::Unacknowledged(_)
                | Self::Unsendable(_)
        )
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (side, name, code) = match *self {
            Self::Tup(heading) => ("TUP", heading.name(), heading.0),
            Self::Isup(message_type) => ("ISUP", message_type.name(), message_type.0),
        };
        match name {
            Some(name) => write!(f, "{side} {}", name.to_ascii_uppercase()),
            None => write!(f, "{side} message {code:#04x}"),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Broken(error) => error.fmt(f),
            Self::Damaged(signal, warning) => write!(f, "{signal} is damaged: {warning}"),
            Self::StatusSize(signal) => write!(f, "{signal} is damaged: its status does not fit its range"),
            Self::NoDigits => f.write_str("TUP SAM has no digits"),
            Self::OtherService(service) => write!(f, "service indicator {} is neither TUP nor ISUP", service.0),
            Self::OtherDestination(dpc) => write!(f, "the message is for point code {dpc}, not for this gateway"),
            Self::OtherOrigin(opc) => write!(f, "the message is from point code {opc}, not from the ISUP peer"),
            Self::Untimely(signal, state) => write!(f, "{signal} is untimely in state {state}"),
            Self::Unsupported(signal) => write!(f, "{signal} is not supported"),
            Self::NoCheckRunning => f.write_str("no continuity check is running"),
            Self::Unavailable => f.write_str("the ISUP circuit is blocked or not free; the call is refused"),
            Self::NumbersOutOfReach => {
                f.write_str("the IAI has parts of unknown layout before its numbers; the call goes on without them")
            }
            Self::TimedOut(state) => write!(f, "time-out in state {state}; the call is released"),
            Self::Overdue(signal) => write!(f, "{signal} did not come; the circuit is reset"),
            Self::Unacknowledged(signal) => write!(f, "{signal} was not acknowledged; that side is taken as free"),
            Self::Unsendable(error) => write!(f, "a message cannot be sent: {error}"),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cic {
            Some(cic) => write!(f, "CIC {cic}: {}", self.problem),
            None => self.problem.fmt(f),
        }
    }
}

impl core::error::Error for Report {}
