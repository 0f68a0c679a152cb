//! The primitives of management (Q.711 2.3), and those of MTP (3.2).

use crate::{PointCode, Ssn};

/// The affected subsystem of N-COORD and N-STATE (Tables 13 and 14).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AffectedSubsystem {
    /// Its node.
    pub point_code: PointCode,
    /// Its number.
    pub ssn: Ssn,
}

/// The user status of N-STATE (2.3.2.2.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UserStatus {
    /// User in service.
    InService,
    /// User out of service.
    OutOfService,
}

/// N-PCSTATE indication (Table 15).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PcState {
    /// The affected point code.
    pub point_code: PointCode,
    /// The signalling point status.
    pub status: PointStatus,
    /// The remote SCCP status.
    pub sccp: SccpStatus,
    /// From 0 to 8. New traffic whose importance is below this is not sent there.
    pub restriction: u8,
}

/// The signalling point status (2.3.2.2.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointStatus {
    /// MTP has no route to it.
    Inaccessible,
    /// Traffic to it is restricted.
    Congested,
    /// Nothing stands in the way.
    Accessible,
}

/// The remote SCCP status (2.3.2.2.7).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SccpStatus {
    /// It is available.
    #[default]
    Available,
    /// It is unavailable, for an unknown reason.
    Unavailable,
    /// The node has no SCCP.
    Unequipped,
    /// It is inaccessible.
    Inaccessible,
}

/// What MTP says of a destination (Table 16). MTP-TRANSFER is an [`Msu`](crate::mtp3::Msu).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MtpIndication {
    /// MTP-PAUSE: it cannot be reached.
    Pause(PointCode),
    /// MTP-RESUME: it can be reached again.
    Resume(PointCode),
    /// MTP-STATUS.
    Status(PointCode, MtpCause),
}

/// The cause in MTP-STATUS (Table 16, note b).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MtpCause {
    /// The signalling network is congested, with the level where the network has levels.
    Congested(Option<u8>),
    /// User part unavailability: unknown.
    UserUnknown,
    /// User part unavailability: unequipped remote user.
    UserUnequipped,
    /// User part unavailability: inaccessible remote user.
    UserInaccessible,
}
