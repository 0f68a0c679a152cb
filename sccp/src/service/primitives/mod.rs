//! The primitives of Q.711, with the parameters of its tables.

mod connection;
mod connectionless;
mod management;

use alloc::{boxed::Box, vec::Vec};

pub use connection::*;
pub use connectionless::*;
pub use management::*;

/// An indication or confirmation for a user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Indication {
    /// N-CONNECT indication. Answer with [`accept`](super::Node::accept) or [`disconnect`](super::Node::disconnect).
    Connect(ConnectionId, Box<Connect<'static>>),
    /// N-CONNECT confirmation.
    ConnectConfirm(ConnectionId, Box<Accept<'static>>),
    /// N-DATA indication, with its segments joined.
    Data(ConnectionId, Vec<u8>),
    /// N-EXPEDITED DATA indication.
    ExpeditedData(ConnectionId, Vec<u8>),
    /// N-RESET indication: data may be lost. Answer with [`reset_response`](super::Node::reset_response).
    Reset(ConnectionId, Reset),
    /// N-RESET confirmation.
    ResetConfirm(ConnectionId),
    /// N-DISCONNECT indication: the connection was refused or released.
    Disconnect(ConnectionId, Box<Disconnect<'static>>),
    /// N-INFORM indication.
    Inform(ConnectionId, Inform),
    /// What was [`Blocked`](super::RequestError::Blocked) can be tried again. Q.711 has no primitive for this.
    Ready(ConnectionId),
    /// N-UNITDATA indication.
    Unitdata(Box<Unitdata<'static>>),
    /// N-NOTICE indication.
    Notice(Box<Notice>),
    /// N-COORD indication: a replica asks to withdraw. Grant it with [`coord_response`](super::Node::coord_response).
    Coord(AffectedSubsystem),
    /// N-COORD confirmation: every replica agrees, and this subsystem goes out of service.
    CoordConfirm(AffectedSubsystem),
    /// Some replica did not agree in time, and this subsystem stays. Q.711 has no primitive for this.
    CoordDenied(AffectedSubsystem),
    /// N-STATE indication.
    State(AffectedSubsystem, UserStatus),
    /// N-PCSTATE indication.
    PcState(PcState),
}
