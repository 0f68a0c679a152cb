//! From a called address to the next node or a local subsystem.

use super::{AffectedSubsystem, Destination, Node, PointStatus, SccpStatus, UserStatus};
use crate::{Address, HopCounter, PointCode, ReturnCause, RoutingIndicator, Ssn};

/// The importance of connectionless data that names none.
pub(super) const UNITDATA_IMPORTANCE: u8 = 4;
/// The importance of a CR that names none: new connections are shed first.
pub(super) const CONNECT_IMPORTANCE: u8 = 2;

/// Where a message goes next, and its called address there. At this node the address routes on its subsystem.
pub(super) struct Route<'a> {
    pub point_code: PointCode,
    pub called: Address<'a>,
}

pub(super) fn routes_on_ssn(address: &Address<'_>) -> bool {
    address.routing_indicator == RoutingIndicator::ROUTE_ON_SSN
}

/// A calling address that still leads back to `origin` once another node has relayed it.
pub(super) fn with_origin<'a>(calling: &Address<'a>, origin: PointCode) -> Address<'a> {
    let point_code = calling.point_code.or(routes_on_ssn(calling).then_some(origin));
    Address { point_code, ..calling.clone() }
}

/// Each translation of a received message takes one off its hop counter, which may not reach zero.
pub(super) fn count_hop(hops: Option<HopCounter>, called: &Address<'_>) -> Result<Option<HopCounter>, ReturnCause> {
    match hops {
        _ if routes_on_ssn(called) => Ok(hops),
        Some(HopCounter(0 | 1)) => Err(ReturnCause::HOP_COUNTER_VIOLATION),
        _ => Ok(hops.map(|hops| HopCounter(hops.0 - 1))),
    }
}

impl Node {
    /// Routes what starts at this node.
    pub(super) fn route_outgoing<'a>(
        &self,
        called: &Address<'a>,
        via: Option<PointCode>,
        importance: u8,
    ) -> Result<Route<'a>, ReturnCause> {
        let own = self.config.point_code;
        let next = if routes_on_ssn(called) { called.point_code.or(via) } else { via.or(called.point_code) };
        let route = match next.unwrap_or(own) {
            point_code if point_code != own || routes_on_ssn(called) => Route { point_code, called: called.clone() },
            _ => self.translate(called)?,
        };
        self.check_route(&route, importance).map(|()| route)
    }

    /// Routes what MTP brought. If a local subsystem is out of service, `origin` is told so.
    pub(super) fn route_incoming<'a>(
        &mut self,
        called: &Address<'a>,
        origin: PointCode,
        importance: u8,
    ) -> Result<Route<'a>, ReturnCause> {
        let own = self.config.point_code;
        let route = match routes_on_ssn(called) {
            true => Route { point_code: own, called: called.clone() },
            false => self.translate(called)?,
        };
        let checked = self.check_route(&route, importance);
        let user = route.called.ssn.filter(|&ssn| route.point_code == own && ssn != Ssn::MANAGEMENT);
        match (checked, user) {
            (Err(ReturnCause::SUBSYSTEM_FAILURE), Some(ssn)) => self.report_prohibited(origin, ssn),
            (Ok(()), Some(_)) if self.users_are_behind() => return Err(ReturnCause::SUBSYSTEM_CONGESTION),
            _ => {}
        }
        checked.map(|()| route)
    }

    fn translate<'a>(&self, called: &Address<'a>) -> Result<Route<'a>, ReturnCause> {
        let rule = self.translations.find(called)?;
        let route = |to: &Destination| {
            let route_on_ssn = to.route_on_ssn || to.point_code == self.config.point_code;
            let called = rule.apply(called, &Destination { route_on_ssn, ..*to })?;
            Ok::<_, ReturnCause>(Route { point_code: to.point_code, called })
        };
        let is_available = |route: &Route| self.check_route(route, u8::MAX).is_ok();
        let first = route(&rule.destination)?;
        let backup = rule.backup.as_ref().filter(|_| !is_available(&first)).map(route).transpose()?;
        Ok(backup.filter(is_available).unwrap_or(first))
    }

    fn check_route(&self, route: &Route<'_>, importance: u8) -> Result<(), ReturnCause> {
        let point_code = route.point_code;
        if !point_code.fits(self.config.variant) {
            return Err(ReturnCause::MTP_FAILURE);
        }
        self.check_point(point_code, importance)?;
        if !routes_on_ssn(&route.called) {
            return Ok(());
        }
        let ssn = route.called.ssn.unwrap_or(Ssn::UNKNOWN);
        match self.subsystem_status(AffectedSubsystem { point_code, ssn }) {
            Some(UserStatus::InService) => Ok(()),
            Some(UserStatus::OutOfService) => Err(ReturnCause::SUBSYSTEM_FAILURE),
            None => Err(ReturnCause::UNEQUIPPED_USER),
        }
    }

    pub(super) fn check_point(&self, point_code: PointCode, importance: u8) -> Result<(), ReturnCause> {
        let state = self.point_status(point_code);
        if state.status == PointStatus::Inaccessible {
            Err(ReturnCause::MTP_FAILURE)
        } else if state.sccp != SccpStatus::Available {
            Err(ReturnCause::SCCP_FAILURE)
        } else if importance < state.restriction {
            Err(ReturnCause::NETWORK_CONGESTION)
        } else {
            Ok(())
        }
    }
}
