//! A map with bounds on its entries and on the octets that they hold.

use std::hash::Hash;

use hashlink::LinkedHashMap;

use crate::{Layer, Reason, Statistics, limits};

pub trait Entry {
    const LAYER: Layer;
    const MAX_ENTRIES: usize;

    /// The memory that it holds.
    fn octets(&self) -> usize;

    /// The messages that are lost with it.
    fn unfinished(&self) -> u64;
}

/// An entry is taken out to be worked on and then put back, so the first is the one idle longest.
pub struct Table<K, V> {
    entries: LinkedHashMap<K, V>,
    octets: usize,
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self { entries: LinkedHashMap::default(), octets: 0 }
    }
}

impl<K: Hash + Eq, V: Entry> Table<K, V> {
    pub fn take(&mut self, key: &K) -> Option<V> {
        self.entries.remove(key).inspect(|entry| self.octets -= entry.octets())
    }

    pub fn put(&mut self, key: K, entry: V, statistics: &mut Statistics) {
        self.octets += entry.octets();
        self.entries.insert(key, entry);
        while self.entries.len() > V::MAX_ENTRIES || self.octets > limits::TABLE_OCTETS {
            let Some((_, oldest)) = self.entries.pop_front() else {
                break;
            };
            self.octets -= oldest.octets();
            statistics.add(Reason::TableFull(V::LAYER), oldest.unfinished());
        }
    }

    pub fn finish(self, statistics: &mut Statistics) {
        statistics.add(Reason::Incomplete(V::LAYER), self.entries.values().map(V::unfinished).sum());
    }
}
