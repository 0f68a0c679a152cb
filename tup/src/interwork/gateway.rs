//! The circuits of a gateway, and their timers.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::time::Duration;

use super::circuit::Circuit;
use super::port::Port;
use super::{Event, Output, Problem, Settings, State, from_isup, from_tup};
use crate::mtp3::{Msu, ServiceIndicator};

/// A gateway from TUP to ISUP that keeps each call's CIC on both sides.
///
/// Every method that takes `now` first acts on the timers that have run out. The time counts from any
/// moment that the user likes, and must not go back.
#[derive(Clone, Debug)]
pub struct Gateway {
    settings: Settings,
    circuits: Circuits,
}

/// The circuits that are not free or are blocked. The width of a CIC bounds them.
#[derive(Clone, Debug, Default)]
pub(super) struct Circuits {
    busy: BTreeMap<u16, Circuit>,
    deadlines: BTreeSet<(Duration, u16)>,
    /// The CICs that the ISUP peer has blocked, and why.
    pub blocked: BTreeSet<(u16, isup::SupervisionType)>,
}

impl Circuits {
    /// Lends a circuit to `work`, and keeps it unless it is free afterwards.
    pub fn with<R>(&mut self, cic: u16, work: impl FnOnce(&mut Circuit) -> R) -> R {
        let circuit = self.busy.entry(cic).or_default();
        if let Some(deadline) = circuit.deadline() {
            self.deadlines.remove(&(deadline, cic));
        }
        let result = work(circuit);
        if let Some(deadline) = circuit.deadline() {
            self.deadlines.insert((deadline, cic));
        }
        if circuit.is_free() {
            self.busy.remove(&cic);
        }
        result
    }

    pub fn is_blocked(&self, cic: u16) -> bool {
        self.blocked.range((cic, Default::default())..).next().is_some_and(|&(own, _)| own == cic)
    }
}

impl Gateway {
    /// A gateway whose circuits are all free.
    pub fn new(settings: Settings) -> Self {
        Self { settings, circuits: Circuits::default() }
    }

    /// Takes an MTP3 message of either side, from its service information octet on.
    pub fn receive(&mut self, now: Duration, octets: &[u8]) -> Vec<Output> {
        self.step(now, |circuits, port| match Msu::decode(port.variant, octets) {
            Err(error) => port.report(None, Problem::Broken(error)),
            Ok(msu) if msu.label.dpc != port.settings.point_code => {
                port.report(None, Problem::OtherDestination(msu.label.dpc));
            }
            Ok(msu) => match msu.service.service_indicator {
                ServiceIndicator::TUP => from_tup::receive(circuits, port, msu.service, octets),
                ServiceIndicator::ISUP if msu.label.opc == port.settings.isup_peer => {
                    from_isup::receive(circuits, port, &msu, octets);
                }
                ServiceIndicator::ISUP => port.report(None, Problem::OtherOrigin(msu.label.opc)),
                other => port.report(None, Problem::OtherService(other)),
            },
        })
    }

    /// Takes the result of the continuity check that [`Output::Check`] asked for.
    pub fn checked(&mut self, now: Duration, cic: u16, passed: bool) -> Vec<Output> {
        self.step(now, |circuits, port| {
            if circuits.with(cic, |circuit| circuit.handle(port, Event::OutgoingCheck { passed })).is_err() {
                port.report(cic, Problem::NoCheckRunning);
            }
        })
    }

    /// Lets time pass.
    pub fn advance(&mut self, now: Duration) -> Vec<Output> {
        self.step(now, |_, _| ())
    }

    /// When to call [`advance`](Self::advance) next. There is no deadline when every circuit is free.
    pub fn deadline(&self) -> Option<Duration> {
        self.circuits.deadlines.first().map(|&(deadline, _)| deadline)
    }

    /// The state of a circuit's call. It is idle already while the release is being acknowledged.
    pub fn state(&self, cic: u16) -> State {
        self.circuits.busy.get(&cic).map_or(State::Idle, Circuit::state)
    }

    /// Whether a circuit has no call, and neither side waits for a message.
    pub fn is_free(&self, cic: u16) -> bool {
        !self.circuits.busy.contains_key(&cic)
    }

    fn step(&mut self, now: Duration, work: impl FnOnce(&mut Circuits, &mut Port<'_>)) -> Vec<Output> {
        let mut port = Port::new(&self.settings, now);
        while let Some(&(_, cic)) = self.circuits.deadlines.first().filter(|(deadline, _)| *deadline <= now) {
            self.circuits.with(cic, |circuit| circuit.expire(&mut port));
        }
        work(&mut self.circuits, &mut port);
        port.outputs
    }
}
