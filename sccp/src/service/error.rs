//! Why a node refuses its settings, a request or a message.

use alloc::string::String;
use core::fmt;

use crate::mtp3::NetworkIndicator;
use crate::segmentation::Fault;
use crate::{Error, PointCode, RefusalCause, ReturnCause, Ssn, Variant};

/// What is wrong with a [`Config`](super::Config).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConfigError {
    /// A point code is too wide for the variant.
    PointCode(PointCode, Variant),
    /// The network indicator has more than two bits.
    NetworkIndicator(NetworkIndicator),
    /// Subsystems 0 and 1 are not for users.
    ReservedSubsystem(Ssn),
    /// A subsystem is listed twice.
    RepeatedSubsystem(Ssn),
    /// The timer or limit of this name is zero.
    Zero(&'static str),
    /// The translation with this prefix has this fault.
    Translation(String, &'static str),
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PointCode(code, variant) => write!(f, "point code {code} is too wide for {variant}"),
            Self::NetworkIndicator(indicator) => write!(f, "network indicator {} is above 3", indicator.0),
            Self::ReservedSubsystem(ssn) => write!(f, "subsystem number {} is not for users", ssn.0),
            Self::RepeatedSubsystem(ssn) => write!(f, "subsystem {} is listed twice", ssn.0),
            Self::Zero(name) => write!(f, "{name} must be more than zero"),
            Self::Translation(prefix, fault) => write!(f, "the translation of prefix {prefix:?} {fault}"),
        }
    }
}

impl core::error::Error for ConfigError {}

/// Why a request or response was not carried out. It has changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestError {
    /// The node has no such subsystem.
    UnknownSubsystem(Ssn),
    /// The subsystem is out of service.
    OutOfService(Ssn),
    /// The connection has ended. Its N-DISCONNECT indication may still be waiting.
    UnknownConnection,
    /// The primitive is not allowed in this state, or on a permanent connection.
    WrongState,
    /// The primitive needs class 3.
    WrongClass,
    /// The peer has yet to acknowledge earlier data. Try again after [`Ready`](super::Indication::Ready).
    Blocked,
    /// A queue of the whole node is full. Poll it, and try again.
    Busy,
    /// The node itself refuses the connection.
    Refused(RefusalCause),
    /// The data cannot be sent on its way.
    Undeliverable(ReturnCause),
    /// The primitive takes from one octet of data up to `most`.
    DataLength {
        /// How many octets there are.
        length: usize,
        /// The most that it takes.
        most: usize,
    },
    /// A parameter has a value that it may not have.
    Invalid(&'static str),
    /// The parameters make no message of the variant.
    Encoding(Error),
}

impl From<Error> for RequestError {
    fn from(error: Error) -> Self {
        Self::Encoding(error)
    }
}

impl fmt::Display for RequestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownSubsystem(ssn) => write!(f, "the node has no subsystem {}", ssn.0),
            Self::OutOfService(ssn) => write!(f, "subsystem {} is out of service", ssn.0),
            Self::UnknownConnection => f.write_str("the connection has ended"),
            Self::WrongState => f.write_str("not allowed in this state"),
            Self::WrongClass => f.write_str("needs a connection of class 3"),
            Self::Blocked => f.write_str("the peer has yet to acknowledge earlier data"),
            Self::Busy => f.write_str("the node's queues are full"),
            Self::Refused(cause) => write!(f, "connection refused: {cause}"),
            Self::Undeliverable(cause) => write!(f, "cannot be delivered: {cause}"),
            Self::DataLength { length, most } => write!(f, "{length} octets of data, where 1 to {most} fit"),
            Self::Invalid(why) => f.write_str(why),
            Self::Encoding(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for RequestError {}

/// Why a received message reached no user and no next node. The node has already sent whatever answer is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Discard {
    /// Too many messages wait to be polled. This one was not looked at, and can be given again.
    Busy,
    /// It is for another user part.
    NotSccp,
    /// It is for this other point code.
    WrongDestination(PointCode),
    /// It cannot be decoded. Offsets count from the message type.
    Malformed(Error),
    /// It breaks a rule of Q.713.
    Invalid(&'static str),
    /// The variant has no message of this type, or the node has no procedure for it.
    UnknownType(u8),
    /// No connection has its destination reference.
    UnknownReference,
    /// Its source reference or origin is not that of the connection.
    WrongSource,
    /// It is wrong for the state or class of the connection or subsystem.
    WrongState,
    /// Its sequence numbers are wrong, so the connection is reset.
    OutOfSequence,
    /// It is a segment that cannot be joined.
    Reassembly(Fault),
    /// It cannot be delivered or relayed.
    Undeliverable(ReturnCause),
    /// It asks for a connection that the node refuses.
    Refused(RefusalCause),
    /// It reports more remote nodes or subsystems than the node keeps.
    TooManyStates,
}

impl From<Error> for Discard {
    fn from(error: Error) -> Self {
        Self::Malformed(error)
    }
}

impl fmt::Display for Discard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Busy => f.write_str("the node's queues are full"),
            Self::NotSccp => f.write_str("not for SCCP"),
            Self::WrongDestination(code) => write!(f, "for point code {code}, which is not this node"),
            Self::Malformed(error) => error.fmt(f),
            Self::Invalid(why) => f.write_str(why),
            Self::UnknownType(code) => write!(f, "no procedure for message type {code:#04x}"),
            Self::UnknownReference => f.write_str("no connection has this reference"),
            Self::WrongSource => f.write_str("not from the peer of this connection"),
            Self::WrongState => f.write_str("not expected in this state or class"),
            Self::OutOfSequence => f.write_str("out of sequence, so the connection is reset"),
            Self::Reassembly(fault) => fault.fmt(f),
            Self::Undeliverable(cause) => write!(f, "cannot be delivered: {cause}"),
            Self::Refused(cause) => write!(f, "connection refused: {cause}"),
            Self::TooManyStates => f.write_str("too many remote nodes or subsystems are out of service"),
        }
    }
}

impl core::error::Error for Discard {}
