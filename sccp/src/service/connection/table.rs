//! The connections of a node, found by reference in constant time.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::{boxed::Box, vec::Vec};
use core::{ops, time::Duration};

use super::flow::{Backlog, Flow};
use super::timers::TimerLists;
use crate::service::{Config, ConnectionId, Held, Quality};
use crate::{LocalReference, PointCode, ReleaseCause, Ssn};

/// A place in the table. Only the table makes one, so it is always in range.
pub(super) type Index = u32;

/// All ones is reserved (Q.713 3.2), and zero is left out.
pub(super) const HIGHEST_REFERENCE: u32 = 0xff_fffe;

/// How many of the latest incoming connections are remembered, to know a repeated CR.
const RECENT: usize = 1024;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum State {
    #[default]
    Free,
    Frozen,
    /// CR is sent.
    Outgoing,
    /// CR is sent, and the user has gone. RLSD with this cause is the answer to CC.
    Abandoned(ReleaseCause),
    /// CR is received, and the user has yet to answer.
    Incoming,
    Active,
    /// RSR is sent.
    Resetting {
        by_user: bool,
    },
    /// RSR is received, and the user has yet to answer.
    ResetIndicated,
    /// RLSD is sent.
    Releasing(ReleaseCause),
    /// One of two sections that this node joins.
    Coupled {
        partner: Index,
        phase: Phase,
    },
}

/// How far a coupled section is set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Incoming,
    Outgoing,
    Confirmed,
}

#[derive(Debug, Default)]
pub(in crate::service) struct Connection {
    pub(super) serial: u32,
    pub(super) state: State,
    pub(super) ssn: Ssn,
    pub(super) local: LocalReference,
    pub(super) remote: LocalReference,
    pub(super) point_code: PointCode,
    pub(super) quality: Quality,
    pub(super) permanent: bool,
    /// The peer has used our reference.
    pub(super) heard: bool,
    /// The user owes N-RESET response.
    pub(super) owes_response: bool,
    pub(super) flow: Flow,
    pub(super) backlog: Option<Box<Backlog>>,
}

impl Connection {
    pub fn has_user(&self) -> bool {
        matches!(self.state, State::Outgoing | State::Incoming) || self.is_established()
    }

    pub fn is_established(&self) -> bool {
        matches!(self.state, State::Active | State::Resetting { .. } | State::ResetIndicated)
    }

    /// It has a user or a partner, and is not being released.
    pub fn is_in_use(&self) -> bool {
        self.has_user() || matches!(self.state, State::Coupled { .. })
    }

    pub fn is_live(&self) -> bool {
        !matches!(self.state, State::Free | State::Frozen)
    }

    pub fn is_class_3(&self) -> bool {
        self.quality != Quality::Class2
    }
}

/// A temporary connection's reference is its index plus one.
#[derive(Debug, Default)]
pub(in crate::service) struct Connections {
    slots: Vec<Connection>,
    /// In the order in which they thawed, so that a reference rests as long as it can.
    free: VecDeque<Index>,
    most: usize,
    serial: u32,
    recent: Vec<(Index, Duration)>,
    pub(super) permanent: BTreeMap<LocalReference, Index>,
    pub(super) timers: TimerLists,
    pub(super) frozen: usize,
    pub(super) backlog: usize,
    pub(super) restart_ends: Duration,
}

impl Connections {
    pub fn new(config: &Config) -> Self {
        Self { most: config.limits.connections.min(HIGHEST_REFERENCE as usize), ..Self::default() }
    }

    pub fn deadline(&self) -> Option<Duration> {
        self.timers.next().map(|(deadline, ..)| deadline)
    }

    pub fn held(&self) -> Held {
        let connections = self.slots.len() - self.free.len() - self.frozen;
        Held { connections, frozen: self.frozen, backlog: self.backlog, ..Held::default() }
    }

    /// Takes a slot, and gives the connection its reference and serial number.
    pub(super) fn insert(&mut self, connection: Connection) -> Option<Index> {
        let index = self.free.pop_front().or_else(|| {
            (self.slots.len() < self.most).then(|| {
                self.slots.push(Connection::default());
                self.slots.len() as Index - 1
            })
        })?;
        self.serial = self.serial.wrapping_add(1);
        self[index] = Connection { serial: self.serial, local: LocalReference(index + 1), ..connection };
        Some(index)
    }

    /// Frees a frozen slot, and with the last one the table's memory.
    pub(super) fn thaw(&mut self, index: Index) {
        self[index].state = State::Free;
        self.frozen -= 1;
        self.free.push_back(index);
        if self.free.len() == self.slots.len() {
            *self = Self { most: self.most, serial: self.serial, restart_ends: self.restart_ends, ..Self::default() };
        }
    }

    pub(super) fn id(&self, index: Index) -> ConnectionId {
        ConnectionId { serial: self[index].serial, index }
    }

    /// A connection that still has its user.
    pub(super) fn by_id(&self, id: ConnectionId) -> Option<Index> {
        let connection = self.slots.get(id.index as usize)?;
        (connection.serial == id.serial && connection.has_user()).then_some(id.index)
    }

    /// The slot that has a reference in use or frozen.
    pub(super) fn by_reference(&self, reference: LocalReference) -> Option<Index> {
        let index = self.permanent.get(&reference).copied().or(reference.0.checked_sub(1))?;
        let connection = self.slots.get(index as usize)?;
        (connection.local == reference && connection.state != State::Free).then_some(index)
    }

    pub(super) fn indices(&self) -> ops::Range<Index> {
        0..self.slots.len() as Index
    }

    /// Notes an incoming connection, whose CR may come again until `until`.
    pub(super) fn remember(&mut self, index: Index, until: Duration) {
        self.recent.resize(RECENT, (0, Duration::ZERO));
        let place = recent_place(self[index].point_code, self[index].remote);
        self.recent[place] = (index, until);
    }

    /// Whether a CR repeats a recent one. A second connection for it would mix its data into the first.
    pub(super) fn is_repeated(&self, origin: PointCode, reference: LocalReference, now: Duration) -> bool {
        let recent = self.recent.get(recent_place(origin, reference)).filter(|(_, until)| now < *until);
        let connection = recent.and_then(|&(index, _)| self.slots.get(index as usize));
        connection.is_some_and(|it| it.is_in_use() && !it.heard && (it.point_code, it.remote) == (origin, reference))
    }
}

fn recent_place(origin: PointCode, reference: LocalReference) -> usize {
    // Multiplying spreads references that count up in any of their octets.
    ((reference.0 ^ origin.0.rotate_left(16)).wrapping_mul(0x9e37_79b9) >> (u32::BITS - RECENT.ilog2())) as usize
}

impl ops::Index<Index> for Connections {
    type Output = Connection;

    fn index(&self, index: Index) -> &Connection {
        &self.slots[index as usize]
    }
}

impl ops::IndexMut<Index> for Connections {
    fn index_mut(&mut self, index: Index) -> &mut Connection {
        &mut self.slots[index as usize]
    }
}
