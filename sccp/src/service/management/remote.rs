//! The status of other nodes and their subsystems, the status test, and the restriction of traffic.

use alloc::vec::Vec;
use core::time::Duration;

use super::{Timer, about};
use crate::service::{AffectedSubsystem, Discard, Indication, MtpCause, MtpIndication, Node};
use crate::service::{PcState, PointStatus, SccpStatus, UserStatus};
use crate::{PointCode, ReleaseCause, Ssn, Sst};

/// The highest congestion level (Q.713 5.2.4), at which nothing is important enough.
pub(super) const MOST_RESTRICTED: u8 = 8;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    paused: bool,
    sccp: SccpStatus,
    restriction: u8,
    /// Until then, MTP's reports of congestion do not raise the restriction.
    attack_ends: Duration,
}

impl Point {
    fn state(self, point_code: PointCode) -> PcState {
        let (status, sccp) = match self {
            Self { paused: true, .. } => (PointStatus::Inaccessible, SccpStatus::Inaccessible),
            Self { restriction: 0, .. } => (PointStatus::Accessible, self.sccp),
            _ => (PointStatus::Congested, self.sccp),
        };
        PcState { point_code, status, sccp, restriction: self.restriction }
    }
}

impl Node {
    /// MTP-PAUSE, MTP-RESUME or MTP-STATUS indication.
    ///
    /// The connections to a node are released when it or its SCCP becomes unavailable.
    pub fn mtp(&mut self, indication: MtpIndication) -> Result<(), Discard> {
        match indication {
            MtpIndication::Pause(node) => {
                self.change_point(node, |point| *point = Point { paused: true, ..Point::default() })?;
                self.prohibited_at(node).into_iter().for_each(|it| self.management.stop(Timer::StatusTest(it)));
                Ok(())
            }
            MtpIndication::Resume(node) => {
                self.change_point(node, |point| *point = Point::default())?;
                self.prohibited_at(node).into_iter().for_each(|subsystem| _ = self.allow(subsystem));
                Ok(())
            }
            MtpIndication::Status(node, MtpCause::Congested(level)) => self.raise_restriction(node, level.unwrap_or(0)),
            MtpIndication::Status(node, MtpCause::UserUnknown) => self.lose_sccp(node, SccpStatus::Unavailable),
            MtpIndication::Status(node, MtpCause::UserUnequipped) => self.lose_sccp(node, SccpStatus::Unequipped),
            MtpIndication::Status(node, MtpCause::UserInaccessible) => self.lose_sccp(node, SccpStatus::Inaccessible),
        }
    }

    /// The status of a node as this one knows it.
    pub fn point_status(&self, point_code: PointCode) -> PcState {
        self.point(point_code).state(point_code)
    }

    pub(super) fn receive_allowed(&mut self, origin: PointCode, subsystem: AffectedSubsystem) -> Result<(), Discard> {
        if self.point(subsystem.point_code).paused {
            return Err(Discard::WrongState);
        }
        // Any subsystem in service shows that its SCCP is.
        self.change_point(subsystem.point_code, |point| point.sccp = SccpStatus::Available)?;
        self.allow(AffectedSubsystem { ssn: Ssn::MANAGEMENT, ..subsystem });
        if self.allow(subsystem) && origin == subsystem.point_code {
            self.broadcast(subsystem, UserStatus::InService);
        }
        Ok(())
    }

    pub(super) fn receive_prohibited(
        &mut self,
        origin: PointCode,
        subsystem: AffectedSubsystem,
    ) -> Result<(), Discard> {
        if subsystem.point_code == self.config.point_code || self.point(subsystem.point_code).paused {
            return Err(Discard::WrongState);
        } else if subsystem.ssn == Ssn::MANAGEMENT {
            return self.lose_sccp(subsystem.point_code, SccpStatus::Unavailable);
        } else if self.prohibit(subsystem)? {
            self.broadcast_locally(&Indication::State(subsystem, UserStatus::OutOfService), None);
            // News at second hand is not passed on, or it could circle.
            if origin == subsystem.point_code {
                self.broadcast(subsystem, UserStatus::OutOfService);
            }
        }
        Ok(())
    }

    pub(super) fn receive_congested(&mut self, node: PointCode, level: u8) -> Result<(), Discard> {
        if !(1..=MOST_RESTRICTED).contains(&level) {
            return Err(Discard::Invalid("a congestion level is from 1 to 8"));
        } else if level >= self.point(node).restriction {
            self.restrict(node, level)?;
        }
        Ok(())
    }

    pub(super) fn test(&mut self, subsystem: AffectedSubsystem) {
        let Some(interval) = self.management.prohibited.get_mut(&subsystem) else { return };
        let timers = &self.config.timers;
        *interval = interval.saturating_mul(2).min(timers.longest_status_test.max(timers.status_test));
        let deadline = self.now.saturating_add(*interval);
        self.management.start(Timer::StatusTest(subsystem), deadline);
        self.send_management(subsystem.point_code, &about!(Sst, self, subsystem));
    }

    pub(super) fn ease_restriction(&mut self, node: PointCode) {
        // A node that is restricted is already kept, so no bound is in the way.
        let _ = self.restrict(node, self.point(node).restriction.saturating_sub(1));
    }

    fn raise_restriction(&mut self, node: PointCode, at_least: u8) -> Result<(), Discard> {
        let point = self.point(node);
        if self.now < point.attack_ends {
            return Ok(());
        }
        self.restrict(node, (point.restriction + 1).max(at_least).min(MOST_RESTRICTED))?;
        let attack_ends = self.after(self.config.timers.congestion_attack);
        self.change_point(node, |point| point.attack_ends = attack_ends)
    }

    fn restrict(&mut self, node: PointCode, level: u8) -> Result<(), Discard> {
        self.change_point(node, |point| point.restriction = level)?;
        if level > 0 {
            self.management.start(Timer::CongestionDecay(node), self.after(self.config.timers.congestion_decay));
        }
        Ok(())
    }

    fn lose_sccp(&mut self, node: PointCode, status: SccpStatus) -> Result<(), Discard> {
        let sccp = AffectedSubsystem { point_code: node, ssn: Ssn::MANAGEMENT };
        if node == self.config.point_code || self.point(node).paused {
            return Err(Discard::WrongState);
        } else if status == SccpStatus::Unequipped {
            // There is nothing to test.
            self.allow(sccp);
        } else {
            self.prohibit(sccp)?;
        }
        self.change_point(node, |point| point.sccp = status)
    }

    fn point(&self, node: PointCode) -> Point {
        self.management.points.get(&node).copied().unwrap_or_default()
    }

    /// Keeps a node only while it is in trouble, and acts on a change of its status.
    fn change_point(&mut self, node: PointCode, change: impl FnOnce(&mut Point)) -> Result<(), Discard> {
        let (before, mut point) = (self.point_status(node), self.point(node));
        change(&mut point);
        let after = point.state(node);
        if node == self.config.point_code {
            return Err(Discard::WrongState);
        } else if after == Point::default().state(node) {
            self.management.points.remove(&node);
        } else if self.management.points.contains_key(&node) || self.has_room(self.management.points.len()) {
            self.management.points.insert(node, point);
        } else {
            return Err(Discard::TooManyStates);
        }
        if after.restriction == 0 {
            self.management.stop(Timer::CongestionDecay(node));
        }
        if after != before {
            self.broadcast_locally(&Indication::PcState(after), None);
        }
        if before.sccp == SccpStatus::Available && after.sccp != SccpStatus::Available {
            self.fail_point(node, if point.paused { ReleaseCause::MTP_FAILURE } else { ReleaseCause::SCCP_FAILURE });
        }
        Ok(())
    }

    fn has_room(&self, kept: usize) -> bool {
        kept < self.config.limits.remote_states
    }

    /// Starts the status test, and says whether this is news.
    fn prohibit(&mut self, subsystem: AffectedSubsystem) -> Result<bool, Discard> {
        if self.management.prohibited.contains_key(&subsystem) {
            return Ok(false);
        } else if !self.has_room(self.management.prohibited.len()) {
            return Err(Discard::TooManyStates);
        }
        self.management.prohibited.insert(subsystem, self.config.timers.status_test);
        self.management.start(Timer::StatusTest(subsystem), self.after(self.config.timers.status_test));
        Ok(true)
    }

    /// Ends the status test, and says whether this is news.
    fn allow(&mut self, subsystem: AffectedSubsystem) -> bool {
        self.management.stop(Timer::StatusTest(subsystem));
        let is_news = self.management.prohibited.remove(&subsystem).is_some();
        if is_news && subsystem.ssn != Ssn::MANAGEMENT {
            self.broadcast_locally(&Indication::State(subsystem, UserStatus::InService), None);
        }
        is_news
    }

    fn prohibited_at(&self, point_code: PointCode) -> Vec<AffectedSubsystem> {
        let [first, last] = [u8::MIN, u8::MAX].map(|ssn| AffectedSubsystem { point_code, ssn: Ssn(ssn) });
        self.management.prohibited.range(first..=last).map(|(&subsystem, _)| subsystem).collect()
    }
}
