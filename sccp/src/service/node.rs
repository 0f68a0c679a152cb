//! The node, its queues and its time.

use alloc::{collections::VecDeque, vec::Vec};
use core::time::Duration;

use super::connection::Connections;
use super::management::Management;
use super::{Config, ConfigError, Discard, Indication, PointStatus, RequestError, translation};
use crate::mtp3::{Msu, RoutingLabel, ServiceIndicator};
use crate::segmentation::{self, Reassembler, Segmenter};
use crate::{Address, Message, PointCode, Ssn, Variant};
use wire::reflect::Described;

/// An SCCP node.
///
/// Each time that it wakes, a program calls [`advance`](Self::advance), then [`receive`](Self::receive) or a request,
/// then [`poll_indication`](Self::poll_indication) and [`poll_transfer`](Self::poll_transfer) until each gives `None`.
/// It sleeps until [`deadline`](Self::deadline) at the latest.
#[derive(Debug)]
pub struct Node {
    pub(super) config: Config,
    pub(super) now: Duration,
    pub(super) translations: translation::Table,
    pub(super) connections: Connections,
    pub(super) management: Management,
    pub(super) segmenter: Segmenter,
    pub(super) unitdata_segments: Reassembler,
    pub(super) data_segments: Reassembler,
    pub(super) counters: Counters,
    next_sls: u32,
    indications: VecDeque<(Ssn, Indication)>,
    transfers: VecDeque<Msu<'static>>,
    /// Messages from this node to itself.
    looped: VecDeque<Msu<'static>>,
}

/// What a node has done since it was made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Messages received, also from the node itself.
    pub received: u64,
    /// Of those, the ones that gave a [`Discard`].
    pub discarded: u64,
    /// Of those received, the connectionless ones that were relayed.
    pub relayed: u64,
    /// Messages sent.
    pub sent: u64,
    /// Of those, the ones that return connectionless data.
    pub returned: u64,
    /// Messages of the node's own that had no way to go.
    pub unsent: u64,
    /// Connectionless reassemblies that never ended.
    pub incomplete: u64,
    /// Status reports that were dropped at a bound.
    pub reports_dropped: u64,
}

/// What a node holds now. It is all zero once the connections have ended and the timers have run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Held {
    /// Connections in any phase.
    pub connections: usize,
    /// References that are frozen.
    pub frozen: usize,
    /// Octets that wait for a window or a confirmation.
    pub backlog: usize,
    /// Unfinished reassemblies.
    pub reassemblies: usize,
    /// Remote nodes in trouble, and prohibited subsystems.
    pub remote_states: usize,
    /// Indications and messages that are not yet polled.
    pub unpolled: usize,
}

impl Node {
    /// A node at time zero, which takes every other node and subsystem to be available.
    pub fn new(config: Config) -> Result<Self, ConfigError> {
        config.check()?;
        let limits = segmentation::Limits {
            runs: config.limits.reassemblies,
            octets: config.limits.reassembly_octets,
            longest_data: config.limits.longest_data,
            drop_oldest: false,
        };
        Ok(Self {
            now: Duration::ZERO,
            translations: translation::Table::new(&config.translations)?,
            connections: Connections::new(&config),
            management: Management::new(&config),
            segmenter: Segmenter::new().with_long_messages(config.long_messages),
            unitdata_segments: Reassembler::new(limits),
            data_segments: Reassembler::new(limits),
            counters: Counters::default(),
            next_sls: 0,
            indications: VecDeque::new(),
            transfers: VecDeque::new(),
            looped: VecDeque::new(),
            config,
        })
    }

    /// The settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// The address of a subsystem at a node, in the layout of this node's variant.
    pub fn address(&self, point_code: PointCode, ssn: Ssn) -> Address<'static> {
        Address::on_ssn(ssn).with_point_code(point_code).native_to(self.config.variant)
    }

    /// Sets the time, counted from any fixed start, and runs the timers that are due. Time never goes back.
    ///
    /// If the queue of messages fills, the other timers wait, and [`Self::deadline`] stays in the past.
    pub fn advance(&mut self, now: Duration) {
        self.run_looped();
        self.now = self.now.max(now);
        while !self.link_is_behind() && (self.expire_connection() || self.expire_management() || self.expire_segments())
        {
        }
    }

    /// When to call [`Self::advance`] next, if any timer runs.
    pub fn deadline(&self) -> Option<Duration> {
        let reassembly = self.unitdata_segments.oldest().map(|it| it.saturating_add(self.config.timers.reassembly));
        [self.connections.deadline(), self.management.deadline(), reassembly].into_iter().flatten().min()
    }

    /// MTP-TRANSFER indication. An error is for the log: the node has dealt with the message, and goes on.
    pub fn receive(&mut self, msu: &Msu<'_>) -> Result<(), Discard> {
        if self.link_is_behind() {
            return Err(Discard::Busy);
        }
        // The answers to such a message would stay in the node, and could go round for ever.
        let is_own = msu.label.opc == self.config.point_code && msu.label.dpc == self.config.point_code;
        let taken =
            if is_own { Err(Discard::Invalid("it comes from this node's own point code")) } else { self.dispatch(msu) };
        self.count(taken)
    }

    /// The next indication or confirmation, with the local subsystem that it is for.
    pub fn poll_indication(&mut self) -> Option<(Ssn, Indication)> {
        // One at a time, so that a local sender cannot overrun a user who keeps up.
        while self.indications.is_empty() && self.run_one_looped() {}
        self.indications.pop_front()
    }

    /// The next MTP-TRANSFER request.
    pub fn poll_transfer(&mut self) -> Option<Msu<'static>> {
        self.transfers.pop_front()
    }

    /// What the node has done.
    pub fn counters(&self) -> Counters {
        Counters { incomplete: self.unitdata_segments.counts().incomplete, ..self.counters }
    }

    /// What the node holds.
    pub fn held(&self) -> Held {
        Held {
            reassemblies: self.unitdata_segments.unfinished() + self.data_segments.unfinished(),
            remote_states: self.management.remote_states(),
            unpolled: self.indications.len() + self.transfers.len() + self.looped.len(),
            ..self.connections.held()
        }
    }

    fn run_looped(&mut self) {
        while self.run_one_looped() {}
    }

    fn run_one_looped(&mut self) -> bool {
        let Some(msu) = self.looped.pop_front() else { return false };
        let taken = self.dispatch(&msu);
        // A discard is counted, and there is nobody else to tell.
        let _ = self.count(taken);
        true
    }

    fn count(&mut self, taken: Result<(), Discard>) -> Result<(), Discard> {
        self.counters.received += 1;
        taken.inspect_err(|_| self.counters.discarded += 1)
    }

    fn dispatch(&mut self, msu: &Msu<'_>) -> Result<(), Discard> {
        let label = &msu.label;
        if msu.service.service_indicator != ServiceIndicator::SCCP {
            return Err(Discard::NotSccp);
        } else if label.dpc != self.config.point_code {
            return Err(Discard::WrongDestination(label.dpc));
        } else if !label.opc.fits(self.config.variant) {
            return Err(Discard::Invalid("the originating point code is too wide"));
        }
        match crate::decode_as(self.config.variant, &msu.data)? {
            Message::Cr(cr) => self.receive_request(label, &cr),
            message @ (Message::Udt(_)
            | Message::Udts(_)
            | Message::Xudt(_)
            | Message::Xudts(_)
            | Message::Ludt(_)
            | Message::Ludts(_)) => self.receive_connectionless(label, &message),
            message => self.receive_on_connection(label, message),
        }
    }

    pub(super) fn link_is_behind(&self) -> bool {
        self.transfers.len() + self.looped.len() >= self.config.limits.transfers
    }

    pub(super) fn users_are_behind(&self) -> bool {
        self.indications.len() >= self.config.limits.indications
    }

    /// Whether the node takes a request that may add to its queues.
    pub(super) fn check_room(&self) -> Result<(), RequestError> {
        if self.link_is_behind() { Err(RequestError::Busy) } else { Ok(()) }
    }

    /// The time at which a timer that starts now expires.
    pub(super) fn after(&self, duration: Duration) -> Duration {
        self.now.saturating_add(duration)
    }

    pub(super) fn indicate(&mut self, ssn: Ssn, indication: Indication) {
        self.indications.push_back((ssn, indication));
    }

    /// Gives an indication that nothing else bounds, unless the queue is full.
    pub(super) fn report(&mut self, ssn: Ssn, indication: Indication) {
        if self.users_are_behind() {
            self.counters.reports_dropped += 1;
        } else {
            self.indicate(ssn, indication);
        }
    }

    /// A stream for messages that need no order, so that they share the links.
    pub(super) fn any_stream(&mut self) -> u32 {
        self.next_sls = self.next_sls.wrapping_add(1);
        self.next_sls
    }

    /// Queues a message. Those of one stream get one SLS.
    pub(super) fn send(&mut self, dpc: PointCode, stream: u32, octets: Vec<u8>) {
        if self.point_status(dpc).status == PointStatus::Inaccessible {
            self.counters.unsent += 1;
            return;
        }
        let selections = if self.config.variant.is(Variant::ANSI) { 256 } else { 16 };
        let label = RoutingLabel::new(self.config.point_code, dpc, (stream % selections) as u8);
        let mut msu = Msu::new(ServiceIndicator::SCCP, label, octets);
        msu.service.network_indicator = self.config.network_indicator;
        self.counters.sent += 1;
        if dpc == self.config.point_code { &mut self.looped } else { &mut self.transfers }.push_back(msu);
    }

    /// Queues a message that the node makes of its own accord.
    pub(super) fn send_message<'a>(&mut self, dpc: PointCode, stream: u32, message: impl Into<Message<'a>>) {
        match self.encode(message) {
            Ok(octets) => self.send(dpc, stream, octets),
            Err(_) => self.counters.unsent += 1,
        }
    }

    /// The octets of a message, if MTP carries that many.
    pub(super) fn encode<'a>(&self, message: impl Into<Message<'a>>) -> Result<Vec<u8>, crate::Error> {
        segmentation::encode_for_mtp(&message.into(), self.config.variant)
    }

    /// A cause, or `otherwise` if the variant has no name for it.
    pub(super) fn known<T: Described + Into<u8> + Copy>(&self, cause: T, otherwise: T) -> T {
        let code = T::KIND.values().and_then(|values| values.code(i64::from(cause.into()), self.config.variant));
        if code.is_some_and(|code| code.name.is_some()) { cause } else { otherwise }
    }
}
