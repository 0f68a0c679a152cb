//! Two connection sections joined at this node. Messages cross with new references, so flow control, reset and the
//! inactivity test work from end to end.

use super::references;
use super::table::{Index, Phase, State};
use super::timers::Timer;
use crate::mtp3::RoutingLabel;
use crate::service::routing::{Route, with_origin};
use crate::service::{Discard, Node, Quality};
use crate::{Cr, HopCounter, LocalReference, Message, PointCode, RefusalCause, ReleaseCause, Rlc, Ssn};

impl Node {
    /// Sends on a CR whose global title leads to another node.
    pub(super) fn relay_request(
        &mut self,
        origin: PointCode,
        cr: &Cr<'_>,
        route: Route<'_>,
        hops: Option<HopCounter>,
    ) -> Result<(), Discard> {
        let mut onward = Cr { called_party_address: route.called, ..cr.clone() };
        hops.map(|hops| onward.set_hop_counter(hops)).transpose()?;
        if let Some(calling) = cr.calling_party_address()? {
            onward.set_calling_party_address(with_origin(&calling, origin))?;
        }
        self.encode(onward.clone())?;
        let outgoing = self.couple(origin, cr.source_local_reference, route.point_code, Quality::Class2);
        let outgoing = outgoing.map_err(Discard::Refused)?;
        onward.source_local_reference = self.connections[outgoing].local;
        self.send_on(outgoing, onward);
        Ok(())
    }

    /// Opens both sections, and returns the outgoing one.
    pub(super) fn couple(
        &mut self,
        origin: PointCode,
        remote: LocalReference,
        next: PointCode,
        quality: Quality,
    ) -> Result<Index, RefusalCause> {
        let incoming = self.open_incoming(Ssn::UNKNOWN, origin, remote, quality)?;
        let outgoing = self.open_outgoing(Ssn::UNKNOWN, next, quality);
        let outgoing = outgoing.inspect_err(|_| self.freeze(incoming, Timer::Freeze))?;
        self.connections[incoming].state = State::Coupled { partner: outgoing, phase: Phase::Incoming };
        self.connections[outgoing].state = State::Coupled { partner: incoming, phase: Phase::Outgoing };
        Ok(outgoing)
    }

    /// Takes what comes on the outgoing section while its request is unanswered.
    pub(super) fn couple_answer(
        &mut self,
        index: Index,
        partner: Index,
        label: &RoutingLabel,
        message: Message<'_>,
    ) -> Result<(), Discard> {
        match &message {
            Message::Cc(cc) => {
                let outgoing = &mut self.connections[index];
                (outgoing.point_code, outgoing.remote) = (label.opc, cc.source_local_reference);
                for (section, partner) in [(index, partner), (partner, index)] {
                    self.connections[section].state = State::Coupled { partner, phase: Phase::Confirmed };
                    self.connections.timers.stop(section, Timer::Establishment);
                    self.start(section, Timer::ReceiveInactivity);
                }
            }
            Message::Cref(_) => {}
            _ => return Err(Discard::WrongState),
        }
        self.pass_on(index, partner, message);
        Ok(())
    }

    pub(super) fn pass_on(&mut self, index: Index, partner: Index, mut message: Message<'_>) {
        self.start(index, Timer::ReceiveInactivity);
        if let Some((destination, source)) = references(&mut message) {
            *destination = self.connections[partner].remote;
            if let Some(source) = source {
                *source = self.connections[partner].local;
            }
        }
        match message {
            // Each section is released on its own.
            Message::Rlsd(rlsd) => {
                let (remote, local) = (self.connections[index].remote, self.connections[index].local);
                self.send_on(index, Rlc::new(remote, local).with_variant(self.config.variant));
                self.freeze(index, Timer::Freeze);
                self.await_release(partner, rlsd.release_cause);
                self.send_on(partner, rlsd);
            }
            Message::Cref(_) => {
                self.send_on(partner, message);
                self.freeze(index, Timer::Freeze);
                self.freeze(partner, Timer::Freeze);
            }
            Message::Err(_) | Message::Rlc(_) => self.abort(index, ReleaseCause::INCONSISTENT_CONNECTION_DATA),
            _ => self.send_on(partner, message),
        }
    }
}
