//! The connection-oriented primitives (Q.711 2.1).

use core::fmt;

use crate::{Address, Class, Credit, DisconnectReason, LocalReference, Octets, Originator, PointCode};
use crate::{RefusalCause, ReleaseCause, ResetCause, ResetReason, Ssn};

/// The connection identification. Once its connection has ended, it does not stand for a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ConnectionId {
    pub(in crate::service) serial: u32,
    pub(in crate::service) index: u32,
}

/// Counts the node's connections from 1.
impl fmt::Display for ConnectionId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serial.fmt(f)
    }
}

/// The quality of service parameter set. Negotiation settles on the lesser of two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Quality {
    /// The basic connection.
    #[default]
    Class2,
    /// The connection with flow control, expedited data and reset.
    Class3 {
        /// The window, from 1 to 127.
        credit: u8,
    },
}

impl Quality {
    /// Class 3 where nobody names a window.
    pub const CLASS_3: Self = Self::Class3 { credit: 7 };

    /// The protocol class.
    pub fn class(self) -> Class {
        match self {
            Self::Class2 => Class::BASIC_CONNECTION,
            Self::Class3 { .. } => Class::FLOW_CONTROL_CONNECTION,
        }
    }

    /// The window, in class 3.
    pub fn credit(self) -> Option<Credit> {
        match self {
            Self::Class2 => None,
            Self::Class3 { credit } => Some(Credit(credit)),
        }
    }
}

/// N-CONNECT request and indication (Table 2).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Connect<'a> {
    /// The called address. An indication has it as translated.
    pub called: Address<'a>,
    /// The calling address. A request without one sends the node's point code and the subsystem's number.
    pub calling: Option<Address<'a>>,
    /// The expedited data selection. In a request it raises class 2 to [`Quality::CLASS_3`].
    pub expedited_data: bool,
    /// The class and window that are proposed.
    pub quality: Quality,
    /// The user data, if any. What is too long for CR follows it, and arrives as N-DATA.
    pub data: Octets<'a>,
}

impl<'a> Connect<'a> {
    /// A request for class 2, with no data.
    pub fn new(called: Address<'a>) -> Self {
        Self { called, calling: None, expedited_data: false, quality: Quality::Class2, data: Octets::default() }
    }

    setters! {
        with_calling(calling: Address<'a>);
        with_expedited_data(expedited_data: bool);
        with_quality(quality: Quality);
        with_data(data: impl Into<Octets<'a>>);
    }
}

/// N-CONNECT response and confirmation (Table 2).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Accept<'a> {
    /// The responding address.
    pub responding: Option<Address<'a>>,
    /// The expedited data selection. A response with it fails unless class 3 is settled.
    pub expedited_data: bool,
    /// In a response, the most that the user agrees to. In a confirmation, what is settled.
    pub quality: Quality,
    /// The user data, if any. What is too long for CC follows it, and arrives as N-DATA.
    pub data: Octets<'a>,
}

impl<'a> Accept<'a> {
    /// A response that agrees to whatever is proposed.
    pub fn new() -> Self {
        let quality = Quality::Class3 { credit: crate::service::connection::WIDEST_WINDOW };
        Self { responding: None, expedited_data: false, quality, data: Octets::default() }
    }

    setters! {
        with_responding(responding: Address<'a>);
        with_expedited_data(expedited_data: bool);
        with_quality(quality: Quality);
        with_data(data: impl Into<Octets<'a>>);
    }
}

impl Default for Accept<'_> {
    fn default() -> Self {
        Self::new()
    }
}

/// N-DISCONNECT request and indication (Table 6).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disconnect<'a> {
    /// Who ended the connection. A request always comes from the user.
    pub originator: Originator,
    /// The reason. In a request, one for a release also serves for a refusal, and the other way round.
    pub reason: DisconnectReason,
    /// In an indication, the cause that the reason and originator stand for.
    pub cause: Option<DisconnectCause>,
    /// The responding address of a refusal.
    pub responding: Option<Address<'a>>,
    /// The user data, at most 128 octets.
    pub data: Octets<'a>,
}

impl<'a> Disconnect<'a> {
    /// A request with a reason that Q.713 Annex A gives a user.
    pub fn new(reason: DisconnectReason) -> Self {
        Self { originator: Originator::User, reason, cause: None, responding: None, data: Octets::default() }
    }

    /// A request for a normal release or refusal.
    pub fn normal() -> Self {
        Self::new(DisconnectReason::Normal)
    }

    setters! {
        with_responding(responding: Address<'a>);
        with_data(data: impl Into<Octets<'a>>);
    }
}

/// The cause in CREF or RLSD, which says more than the reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DisconnectCause {
    /// The connection was never set up.
    Refusal(RefusalCause),
    /// The connection was released.
    Release(ReleaseCause),
}

impl fmt::Display for DisconnectCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refusal(cause) => write!(f, "refused: {cause}"),
            Self::Release(cause) => write!(f, "released: {cause}"),
        }
    }
}

/// N-RESET indication (Table 5). A request has only one reason, user synchronization.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reset {
    /// Who reset the connection.
    pub originator: Originator,
    /// The reason.
    pub reason: ResetReason,
    /// The cause that those stand for.
    pub cause: ResetCause,
}

/// N-INFORM request and indication (Table 7).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inform {
    /// The reason.
    pub reason: InformReason,
    /// The new quality of service, with a change of it.
    pub quality: Option<Quality>,
}

impl Inform {
    /// A primitive with no quality of service.
    pub fn new(reason: InformReason) -> Self {
        Self { reason, quality: None }
    }

    setters! {
        with_quality(quality: Quality);
    }
}

/// The reasons of N-INFORM (2.1.1.3.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InformReason {
    /// Indicated when a permanent connection meets what would release another.
    ProviderFailure,
    /// Indicated when the peer closes its window.
    ProviderCongestion,
    /// Indicated when the peer opens or changes its window.
    ProviderQosChange,
    /// Requested to release the connection with the cause "end user failure".
    UserFailure,
    /// Requested to stop the peer's data in class 3.
    UserCongestion,
    /// Requested to let it flow again, with the settled window or a smaller one.
    UserQosChange,
    /// Has no effect.
    Unspecified,
}

/// REQUEST type 1 (2.1.1.3.2): ISUP asks for a connection whose request it will carry itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RequestType1 {
    /// As [`Connect::expedited_data`].
    pub expedited_data: bool,
    /// The class and window that are proposed.
    pub quality: Quality,
}

impl RequestType1 {
    /// A request for this quality of service.
    pub fn new(quality: Quality) -> Self {
        Self { expedited_data: false, quality }
    }

    setters! {
        with_expedited_data(expedited_data: bool);
    }
}

/// REQUEST type 2 (2.1.1.3.2): ISUP hands over the connection request parameter that it received.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RequestType2 {
    /// The reference at the origin.
    pub source_local_reference: LocalReference,
    /// The point code of the origin.
    pub point_code: PointCode,
    /// The protocol class.
    pub protocol_class: Class,
    /// The credit, in class 3.
    pub credit: Option<Credit>,
    /// The call goes on to another exchange, so a further section is wanted, and a [`Reply`] for it.
    pub reply_request: bool,
    /// The connection is to be refused.
    pub refusal: bool,
}

impl RequestType2 {
    /// A request for class 2 that ends at this node.
    pub fn new(source_local_reference: LocalReference, point_code: PointCode) -> Self {
        let protocol_class = Class::BASIC_CONNECTION;
        Self { source_local_reference, point_code, protocol_class, credit: None, reply_request: false, refusal: false }
    }

    setters! {
        with_protocol_class(protocol_class: Class);
        with_credit(credit: impl Into<Option<Credit>>);
        with_reply_request(reply_request: bool);
        with_refusal(refusal: bool);
    }
}

/// REPLY (2.1.1.3.2): what ISUP puts in its connection request parameter, beside the node's point code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// The connection.
    pub connection: ConnectionId,
    /// Its reference at this node.
    pub source_local_reference: LocalReference,
    /// The protocol class.
    pub protocol_class: Class,
    /// The credit, in class 3.
    pub credit: Option<Credit>,
}

/// One end of a permanent connection (2.1.2). The other node is given the mirror of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Permanent {
    /// The local user.
    pub ssn: Ssn,
    /// The reference at this node.
    pub local_reference: LocalReference,
    /// The other node.
    pub point_code: PointCode,
    /// The reference there.
    pub remote_reference: LocalReference,
    /// The class and window.
    pub quality: Quality,
}

impl Permanent {
    /// A connection of class 2.
    pub fn new(
        ssn: Ssn,
        local_reference: LocalReference,
        point_code: PointCode,
        remote_reference: LocalReference,
    ) -> Self {
        Self { ssn, local_reference, point_code, remote_reference, quality: Quality::Class2 }
    }

    setters! {
        with_quality(quality: Quality);
    }
}
