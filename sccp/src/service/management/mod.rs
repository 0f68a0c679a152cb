//! SCCP management: its messages and timers. The procedures for this node's subsystems are in `local`, and those for
//! other nodes in `remote`.

mod local;
mod remote;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::time::Duration;

use super::{AffectedSubsystem, Config, Discard, Indication, Node, UserStatus};
use crate::scmg::Message;
use crate::{AffectedPointCode, Class, PointCode, ProtocolClass, Ssa, Ssn, Ssp, Udt, scmg};
use local::LocalStatus;
use remote::Point;

/// Makes a management message whose only content is the affected subsystem.
macro_rules! about {
    ($message:ident, $node:expr, $affected:expr $(, $more:expr)?) => {{
        let crate::service::AffectedSubsystem { point_code, ssn } = $affected;
        let point_code = crate::AffectedPointCode { point_code, point_code_spare: 0 };
        let message = $message::new(ssn, point_code, Default::default() $(, $more)?);
        crate::scmg::Message::from(message.with_variant($node.config.variant))
    }};
}
use about;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Timer {
    StatusTest(AffectedSubsystem),
    CongestionDecay(PointCode),
    /// T(coord.chg), and then T(ignore SST).
    Withdrawal(Ssn),
}

#[derive(Debug, Default)]
pub(super) struct Management {
    local: BTreeMap<Ssn, LocalStatus>,
    /// This node's congestion level, and the messages received since it changed.
    congestion: (u8, u32),
    /// Only the nodes that are in trouble.
    points: BTreeMap<PointCode, Point>,
    /// Each with the present T(stat.info). Subsystem 1 stands for a whole SCCP.
    prohibited: BTreeMap<AffectedSubsystem, Duration>,
    timers: BTreeMap<Timer, Duration>,
    by_deadline: BTreeSet<(Duration, Timer)>,
}

impl Management {
    pub fn new(config: &Config) -> Self {
        Self { local: config.subsystems.iter().map(|it| (it.ssn, LocalStatus::InService)).collect(), ..Self::default() }
    }

    pub fn deadline(&self) -> Option<Duration> {
        self.by_deadline.first().map(|&(deadline, _)| deadline)
    }

    pub fn remote_states(&self) -> usize {
        self.points.len() + self.prohibited.len()
    }

    fn start(&mut self, timer: Timer, deadline: Duration) {
        self.stop(timer);
        self.timers.insert(timer, deadline);
        self.by_deadline.insert((deadline, timer));
    }

    fn stop(&mut self, timer: Timer) {
        if let Some(deadline) = self.timers.remove(&timer) {
            self.by_deadline.remove(&(deadline, timer));
        }
    }
}

fn affected(point_code: AffectedPointCode, ssn: Ssn) -> AffectedSubsystem {
    AffectedSubsystem { point_code: point_code.point_code, ssn }
}

impl Node {
    /// The status of a subsystem as this node knows it. `None` for one of its own that it does not have.
    pub fn subsystem_status(&self, subsystem: AffectedSubsystem) -> Option<UserStatus> {
        let in_service = if subsystem.point_code != self.config.point_code {
            !self.management.prohibited.contains_key(&subsystem)
                && self.check_point(subsystem.point_code, u8::MAX).is_ok()
        } else {
            subsystem.ssn == Ssn::MANAGEMENT || *self.management.local.get(&subsystem.ssn)? != LocalStatus::OutOfService
        };
        Some(if in_service { UserStatus::InService } else { UserStatus::OutOfService })
    }

    pub(super) fn receive_management(&mut self, origin: PointCode, octets: &[u8]) -> Result<(), Discard> {
        if !origin.fits(self.config.variant) {
            return Err(Discard::Invalid("the calling point code is too wide"));
        }
        match scmg::decode_as(self.config.variant, octets)? {
            Message::Ssa(it) => self.receive_allowed(origin, affected(it.affected_point_code, it.affected_ssn)),
            Message::Ssp(it) => self.receive_prohibited(origin, affected(it.affected_point_code, it.affected_ssn)),
            Message::Sst(it) => self.receive_test(origin, affected(it.affected_point_code, it.affected_ssn)),
            Message::Sor(it) => self.receive_withdrawal(affected(it.affected_point_code, it.affected_ssn)),
            Message::Sog(it) => self.receive_grant(origin, it.affected_ssn),
            Message::Ssc(it) => {
                self.receive_congested(it.affected_point_code.point_code, it.sccp_congestion_level.level)
            }
            other => Err(Discard::UnknownType(other.message_type().0)),
        }
    }

    /// Runs one timer of management, if one is due.
    pub(super) fn expire_management(&mut self) -> bool {
        let due = self.management.by_deadline.first().filter(|(deadline, _)| *deadline <= self.now);
        let Some(&(_, timer)) = due else { return false };
        self.management.stop(timer);
        match timer {
            Timer::StatusTest(subsystem) => self.test(subsystem),
            Timer::CongestionDecay(point_code) => self.ease_restriction(point_code),
            Timer::Withdrawal(ssn) => self.end_withdrawal(ssn),
        }
        true
    }

    /// Sends in class 0 between the two subsystems 1 (Q.713 5.1). One stream keeps SSP and SSA in order.
    fn send_management(&mut self, to: PointCode, message: &Message<'_>) {
        let Ok(data) = message.to_vec() else { return self.counters.unsent += 1 };
        let [called, calling] = [to, self.config.point_code].map(|node| self.address(node, Ssn::MANAGEMENT));
        let udt = Udt::new(ProtocolClass::new(Class::BASIC_CONNECTIONLESS), called, calling, data);
        self.send_message(to, 0, udt.with_variant(self.config.variant));
    }

    fn status_message(&self, subsystem: AffectedSubsystem, status: UserStatus) -> Message<'static> {
        match status {
            UserStatus::InService => about!(Ssa, self, subsystem),
            UserStatus::OutOfService => about!(Ssp, self, subsystem),
        }
    }

    /// Tells the concerned nodes, and the replicas of a local subsystem.
    fn broadcast(&mut self, subsystem: AffectedSubsystem, status: UserStatus) {
        let is_local = subsystem.point_code == self.config.point_code;
        let backups = if is_local { self.backups(subsystem.ssn) } else { BTreeSet::new() };
        let mut nodes: BTreeSet<_> = self.config.concerned.iter().copied().chain(backups).collect();
        nodes.retain(|&node| node != subsystem.point_code && node != self.config.point_code);
        let message = self.status_message(subsystem, status);
        nodes.into_iter().for_each(|node| self.send_management(node, &message));
    }

    /// Tells every local user that is in service, but `except`.
    fn broadcast_locally(&mut self, indication: &Indication, except: Option<Ssn>) {
        let in_service = self.management.local.iter().filter(|(_, status)| **status != LocalStatus::OutOfService);
        let users: Vec<_> = in_service.map(|(&ssn, _)| ssn).filter(|&ssn| Some(ssn) != except).collect();
        users.into_iter().for_each(|ssn| self.report(ssn, indication.clone()));
    }
}
