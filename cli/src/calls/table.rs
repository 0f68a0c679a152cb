//! The calls that are open, within bounds, and those that have just ended.

use std::collections::{HashMap, VecDeque};
use std::net::IpAddr;

use hashlink::LinkedHashMap;
use wire::PointCode;

use super::call::{Call, End, Kind};
use crate::captures::Node;

/// The most octets of numbers, Call-IDs and ladders in all open calls.
const MOST_OCTETS: usize = 64 << 20;

/// The network indicator is left out, since the two ends of a link do not always agree on it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    /// The lower point code comes first.
    Circuit { ends: [PointCode; 2], cic: u16 },
    /// One hop of a SIP call. Ports are left out, since a request need not come from the port that receives them.
    Dialog { call_id: Box<str>, hosts: Option<[IpAddr; 2]> },
    /// A local reference, and the node that chose it. `link` tells apart the peers of an IP address.
    Reference { owner: Node, link: u64, reference: u32 },
}

impl Key {
    pub fn octets(&self) -> usize {
        match self {
            // Once in the call, and once in the index.
            Self::Dialog { call_id, .. } => 2 * call_id.len(),
            _ => 0,
        }
    }
}

/// A call is taken out to be worked on and then put back, so the first is the one idle longest.
pub struct Table {
    open: LinkedHashMap<u64, Box<Call>>,
    index: HashMap<Key, u64>,
    serial: u64,
    octets: usize,
    most_calls: usize,
    ended: VecDeque<Box<Call>>,
    dropped: u64,
}

impl Table {
    pub fn new(most_calls: usize) -> Self {
        let (open, index, ended) = Default::default();
        Self { open, index, serial: 0, octets: 0, most_calls, ended, dropped: 0 }
    }

    pub fn take(&mut self, key: &Key) -> Option<Box<Call>> {
        let call = self.open.remove(self.index.get(key)?)?;
        self.unlist(&call);
        Some(call)
    }

    /// A call that has one of the same keys has ended unseen.
    pub fn put(&mut self, call: Box<Call>) {
        self.serial += 1;
        for key in call.keys.iter().flatten() {
            if let Some(earlier) = self.take(key) {
                self.close(earlier, End::Reused);
            }
            self.index.insert(key.clone(), self.serial);
        }
        self.octets += call.octets();
        self.open.insert(self.serial, call);
        while self.open.len() > self.most_calls || self.octets > MOST_OCTETS {
            let Some((_, idlest)) = self.open.pop_front() else { break };
            self.unlist(&idlest);
            self.close(idlest, End::Dropped);
        }
    }

    fn unlist(&mut self, call: &Call) {
        self.octets -= call.octets();
        for key in call.keys.iter().flatten() {
            self.index.remove(key);
        }
    }

    /// Ends a call that is not in the table.
    pub fn close(&mut self, mut call: Box<Call>, end: End) {
        if let Some(rival) = call.rival.take() {
            self.close(rival, End::DualSeizure);
        }
        // SIP need not carry the RLC, so there the REL ends a call.
        let awaits_nothing = call.kind == Kind::Call && call.cic.is_none();
        let is_over = call.release.is_some() && (end == End::Reused || (awaits_nothing && end != End::Reset));
        call.end = if is_over { End::Released } else { end };
        if call.kind != Kind::ContinuityTest {
            self.dropped += u64::from(call.end == End::Dropped);
            self.ended.push_back(call);
        }
    }

    /// Ends the calls that are still open, in the order in which they began.
    pub fn close_all(&mut self) {
        let mut calls: Vec<_> = self.open.drain().map(|(_, call)| call).collect();
        (self.index, self.octets) = Default::default();
        calls.sort_by_key(|call| (call.first_time, call.first_frame));
        calls.into_iter().for_each(|call| self.close(call, End::Open));
    }

    pub fn next_ended(&mut self) -> Option<Box<Call>> {
        self.ended.pop_front()
    }

    pub fn dropped(&self) -> u64 {
        self.dropped
    }
}
