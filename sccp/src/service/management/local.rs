//! The status of this node's subsystems, their coordinated withdrawal, and its own congestion.

use alloc::collections::BTreeSet;

use super::remote::MOST_RESTRICTED;
use super::{Timer, about};
use crate::service::{AffectedSubsystem, Discard, Indication, Node, RequestError, UserStatus};
use crate::{PointCode, ReleaseCause, SccpCongestionLevel, Sog, Sor, Ssc, Ssn};

/// A congested node answers one message in this many with SSC.
const MESSAGES_PER_SSC: u32 = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum LocalStatus {
    InService,
    /// In service, and waiting for the grants of these nodes.
    Asking(BTreeSet<PointCode>),
    /// Still taking traffic, but ignoring SST.
    Leaving,
    OutOfService,
}

impl Node {
    /// N-STATE request. The concerned nodes and the other users are told of a change.
    ///
    /// A subsystem that goes out of service loses its connections.
    pub fn state(&mut self, user: Ssn, status: UserStatus) -> Result<(), RequestError> {
        self.check_room()?;
        let local = self.management.local.get_mut(&user).ok_or(RequestError::UnknownSubsystem(user))?;
        let in_service = status == UserStatus::InService;
        let before =
            core::mem::replace(local, if in_service { LocalStatus::InService } else { LocalStatus::OutOfService });
        self.management.stop(Timer::Withdrawal(user));
        if in_service != matches!(before, LocalStatus::InService | LocalStatus::Asking(_)) {
            self.announce(user, status);
        }
        if !in_service && before != LocalStatus::OutOfService {
            self.fail_subsystem(user, ReleaseCause::SUBSYSTEM_FAILURE);
        }
        Ok(())
    }

    /// N-COORD request: asks the subsystem's replicas for leave to go out of service.
    pub fn coord(&mut self, user: Ssn) -> Result<(), RequestError> {
        self.check_user(user)?;
        self.check_room()?;
        let backups = self.backups(user);
        if backups.is_empty() {
            return Err(RequestError::Invalid("the subsystem has no backup"));
        } else if !self.is_staying(user) {
            return Err(RequestError::WrongState);
        }
        let request = about!(Sor, self, self.own(user));
        backups.iter().for_each(|&backup| self.send_management(backup, &request));
        self.management.local.insert(user, LocalStatus::Asking(backups));
        self.management.start(Timer::Withdrawal(user), self.after(self.config.timers.coordinated_change));
        Ok(())
    }

    /// N-COORD response: lets the replica that asked go out of service. To deny it, do nothing.
    pub fn coord_response(&mut self, replica: AffectedSubsystem) -> Result<(), RequestError> {
        self.check_user(replica.ssn)?;
        self.check_room()?;
        if !self.is_staying(replica.ssn) {
            return Err(RequestError::WrongState);
        }
        self.send_management(replica.point_code, &about!(Sog, self, replica));
        Ok(())
    }

    /// Sets this node's congestion level, from 0 (none) to 8. While it has one, it reports it with SSC to the nodes
    /// that send it connectionless data and connection requests, if the variant has SSC.
    pub fn set_congestion(&mut self, level: u8) -> Result<(), RequestError> {
        if level > MOST_RESTRICTED {
            return Err(RequestError::Invalid("a congestion level is at most 8"));
        }
        self.management.congestion = (level, 0);
        Ok(())
    }

    pub(in crate::service) fn check_user(&self, user: Ssn) -> Result<(), RequestError> {
        match self.management.local.get(&user) {
            None => Err(RequestError::UnknownSubsystem(user)),
            Some(LocalStatus::OutOfService) => Err(RequestError::OutOfService(user)),
            Some(_) => Ok(()),
        }
    }

    pub(in crate::service) fn report_prohibited(&mut self, origin: PointCode, ssn: Ssn) {
        if origin != self.config.point_code {
            self.send_management(origin, &self.status_message(self.own(ssn), UserStatus::OutOfService));
        }
    }

    pub(in crate::service) fn report_congestion(&mut self, origin: PointCode) {
        let (level, received) = self.management.congestion;
        if level == 0 || origin == self.config.point_code {
            return;
        }
        self.management.congestion.1 = (received + 1) % MESSAGES_PER_SSC;
        if received == 0 {
            let report = about!(Ssc, self, self.own(Ssn::MANAGEMENT), SccpCongestionLevel { level, spare: 0 });
            self.send_management(origin, &report);
        }
    }

    /// A subsystem that is not in service is tested in silence.
    pub(super) fn receive_test(&mut self, origin: PointCode, tested: AffectedSubsystem) -> Result<(), Discard> {
        if tested.point_code != self.config.point_code {
            return Err(Discard::WrongDestination(tested.point_code));
        }
        let status = self.management.local.get(&tested.ssn);
        if tested.ssn == Ssn::MANAGEMENT || matches!(status, Some(LocalStatus::InService | LocalStatus::Asking(_))) {
            self.send_management(origin, &self.status_message(tested, UserStatus::InService));
        }
        Ok(())
    }

    /// A subsystem that wants to leave cannot stand in for another.
    pub(super) fn receive_withdrawal(&mut self, replica: AffectedSubsystem) -> Result<(), Discard> {
        if !self.is_staying(replica.ssn) {
            return Err(Discard::WrongState);
        }
        self.report(replica.ssn, Indication::Coord(replica));
        Ok(())
    }

    pub(super) fn receive_grant(&mut self, origin: PointCode, ssn: Ssn) -> Result<(), Discard> {
        let Some(LocalStatus::Asking(waiting)) = self.management.local.get_mut(&ssn) else {
            return Err(Discard::WrongState);
        };
        if !waiting.remove(&origin) {
            return Err(Discard::WrongState);
        } else if waiting.is_empty() {
            self.management.local.insert(ssn, LocalStatus::Leaving);
            self.management.start(Timer::Withdrawal(ssn), self.after(self.config.timers.ignore_status_test));
            self.indicate(ssn, Indication::CoordConfirm(self.own(ssn)));
            self.announce(ssn, UserStatus::OutOfService);
        }
        Ok(())
    }

    pub(super) fn end_withdrawal(&mut self, ssn: Ssn) {
        if self.management.local.get(&ssn) == Some(&LocalStatus::Leaving) {
            self.management.local.insert(ssn, LocalStatus::OutOfService);
            self.fail_subsystem(ssn, ReleaseCause::SUBSYSTEM_FAILURE);
        } else {
            self.management.local.insert(ssn, LocalStatus::InService);
            self.indicate(ssn, Indication::CoordDenied(self.own(ssn)));
        }
    }

    pub(super) fn backups(&self, ssn: Ssn) -> BTreeSet<PointCode> {
        self.config.subsystems.iter().filter(|it| it.ssn == ssn).flat_map(|it| &it.backups).copied().collect()
    }

    fn announce(&mut self, ssn: Ssn, status: UserStatus) {
        self.broadcast(self.own(ssn), status);
        self.broadcast_locally(&Indication::State(self.own(ssn), status), Some(ssn));
    }

    fn is_staying(&self, ssn: Ssn) -> bool {
        self.management.local.get(&ssn) == Some(&LocalStatus::InService)
    }

    fn own(&self, ssn: Ssn) -> AffectedSubsystem {
        AffectedSubsystem { point_code: self.config.point_code, ssn }
    }
}
