//! Joins segments, within bounds.

use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};
use core::{fmt, time::Duration};

use super::longest_unitdata;
use super::segment::{Key, Segment};
use crate::mtp3::RoutingLabel;
use crate::{IntoOwned, LocalReference, Message, PointCode};

/// The bounds of a [`Reassembler`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most unfinished runs: 4,096.
    pub runs: usize,
    /// The most octets of data in all unfinished runs: 16 MiB.
    pub octets: usize,
    /// The most octets in one run of DT1 or DT2: 65,535. Connectionless data ends at [`longest_unitdata`].
    pub longest_data: usize,
    /// Whether the oldest run makes way at a bound, as suits a capture, or the new segment is refused. The default is
    /// to make way.
    pub drop_oldest: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self { runs: 4096, octets: 16 << 20, longest_data: 65_535, drop_oldest: true }
    }
}

/// What became of the runs of segments. Each run is counted once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Runs that were joined.
    pub joined: u64,
    /// Runs that never ended: they expired, began again, lost their connection or were cleared.
    pub incomplete: u64,
    /// Runs in which a segment was missing, repeated or out of place.
    pub out_of_order: u64,
    /// Runs dropped at one of the [`Limits`].
    pub over_limit: u64,
    /// Segments, not runs, that belong to no run that is held.
    pub stray_segments: u64,
}

/// The segments of one piece of data, or those that came.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The label of the first segment.
    pub label: RoutingLabel,
    /// The first segment as it came.
    pub first: Message<'static>,
    /// The data of all segments.
    pub data: Vec<u8>,
    /// How many segments there were.
    pub segments: usize,
    /// When the first came.
    pub started: Duration,
}

/// What [`Reassembler::push`] did with a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is no segment: its data, if it has any, is whole.
    Whole,
    /// It is held until the rest comes.
    Held,
    /// It was the last segment of this run.
    Joined(Box<Run>),
    /// It was dropped, and with it the run so far, if there was one.
    Dropped(Fault, Option<Box<Run>>),
}

/// Why a segment was dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// Its run has no first segment, or was dropped before.
    Stray,
    /// It is not the next of its run.
    OutOfOrder,
    /// Its run would be too long.
    TooLong,
    /// Too many runs or octets are held.
    Full,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stray => "a segment without the ones before it",
            Self::OutOfOrder => "a segment out of order",
            Self::TooLong => "the segments are too long together",
            Self::Full => "no room for more segments",
        })
    }
}

#[derive(Clone, Debug)]
struct Entry {
    /// `None` while the rest of a dropped run of DT1 or DT2 is passed over, lest it look whole.
    run: Option<Box<Run>>,
    /// The next segment's count of remaining segments, or its P(S).
    expected: u8,
    age: Age,
}

/// The time of a run's first segment, and a serial number.
type Age = (Duration, u64);

/// Where a segment stands in its run.
struct Place {
    number: u8,
    next: u8,
    last: bool,
    longest: usize,
}

/// Joins segmented XUDT, XUDTS, LUDT and LUDTS, and DT1 and DT2 with the more-data bit.
///
/// Give it every message, in order. It has no clock: times count from any start that the caller likes.
#[derive(Clone, Debug, Default)]
pub struct Reassembler {
    limits: Limits,
    entries: BTreeMap<Key, Entry>,
    by_age: BTreeMap<Age, Key>,
    serial: u64,
    octets: usize,
    counts: Counts,
}

impl Reassembler {
    /// A reassembler with these bounds.
    pub fn new(limits: Limits) -> Self {
        Self { limits, ..Self::default() }
    }

    /// Takes a message. A release or reset ends the unfinished data of its direction of the connection.
    #[inline]
    pub fn push(&mut self, label: &RoutingLabel, message: &Message<'_>, now: Duration) -> Outcome {
        let (reference, more, ps, data) = match message {
            Message::Dt1(it) => (it.destination_local_reference, it.segmenting_reassembling.more_data, None, &it.data),
            Message::Dt2(it) => {
                let sequencing = it.sequencing_segmenting;
                (it.destination_local_reference, sequencing.more_data, Some(sequencing.ps), &it.data)
            }
            Message::Rlsd(it) => return self.end(label, it.destination_local_reference),
            Message::Rlc(it) => return self.end(label, it.destination_local_reference),
            Message::Rsr(it) => return self.end(label, it.destination_local_reference),
            Message::Rsc(it) => return self.end(label, it.destination_local_reference),
            _ => {
                return Segment::of(label, message).map_or(Outcome::Whole, |it| self.unitdata(label, message, it, now));
            }
        };
        if !more && self.entries.is_empty() {
            return Outcome::Whole;
        }
        let (number, next) = ps.map_or((0, 0), |ps| (ps, ps.wrapping_add(1) % 128));
        let place = Place { number, next, last: !more, longest: self.limits.longest_data };
        self.data(label, message, Key::connection(label.opc, label.dpc, reference), &place, data, now)
    }

    /// Drops the unfinished data that goes from `opc` to the connection that `dpc` knows by `reference`.
    #[inline]
    pub fn forget(&mut self, opc: PointCode, dpc: PointCode, reference: LocalReference) {
        if !self.entries.is_empty() {
            self.abandon(&Key::connection(opc, dpc, reference));
        }
    }

    /// When the oldest unfinished run began.
    pub fn oldest(&self) -> Option<Duration> {
        self.by_age.keys().next().map(|&(started, _)| started)
    }

    /// Gives up the oldest run, if it began at `limit` or before. Call it until it returns `None`.
    pub fn expire(&mut self, limit: Duration) -> Option<Box<Run>> {
        loop {
            let (_, key) = self.by_age.first_key_value().filter(|((started, _), _)| *started <= limit)?;
            if let Some(run) = self.abandon(&key.clone()) {
                return Some(run);
            }
        }
    }

    /// Gives up every unfinished run, as at the end of a capture.
    pub fn clear(&mut self) {
        while self.expire(Duration::MAX).is_some() {}
    }

    /// How many runs are unfinished.
    pub fn unfinished(&self) -> usize {
        self.entries.len()
    }

    /// What became of the runs so far.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    #[inline]
    fn end(&mut self, label: &RoutingLabel, reference: LocalReference) -> Outcome {
        self.forget(label.opc, label.dpc, reference);
        Outcome::Whole
    }

    fn unitdata(&mut self, label: &RoutingLabel, message: &Message<'_>, segment: Segment, now: Duration) -> Outcome {
        let Segment { key, segmentation, data } = segment;
        let number = segmentation.remaining;
        let place = Place { number, next: number.wrapping_sub(1), last: number == 0, longest: longest_unitdata() };
        let entry = if segmentation.first {
            self.abandon(&key);
            Some(self.begin(label, message, &place, now))
        } else {
            self.take(&key)
        };
        match entry {
            Some(entry) => self.extend(key, entry, &place, data),
            None => self.count(Fault::Stray, None),
        }
    }

    fn data(
        &mut self,
        label: &RoutingLabel,
        message: &Message<'_>,
        key: Key,
        place: &Place,
        data: &[u8],
        now: Duration,
    ) -> Outcome {
        let entry = match self.take(&key) {
            Some(entry) => entry,
            None if place.last => return Outcome::Whole,
            None => self.begin(label, message, place, now),
        };
        let age = entry.age;
        let outcome = self.extend(key.clone(), entry, place, data);
        if matches!(outcome, Outcome::Dropped(..)) && !place.last && self.make_room(0) {
            self.hold(key, Entry { run: None, expected: 0, age });
        }
        outcome
    }

    fn begin(&mut self, label: &RoutingLabel, message: &Message<'_>, place: &Place, now: Duration) -> Entry {
        self.serial += 1;
        let run =
            Run { label: *label, first: message.clone().into_owned(), data: Vec::new(), segments: 0, started: now };
        Entry { run: Some(Box::new(run)), expected: place.number, age: (now, self.serial) }
    }

    /// Adds a segment to a run that is not held, and holds it again if more is to come.
    fn extend(&mut self, key: Key, entry: Entry, place: &Place, data: &[u8]) -> Outcome {
        let Some(mut run) = entry.run else { return self.count(Fault::Stray, None) };
        let length = run.data.len() + data.len();
        if place.number != entry.expected {
            return self.count(Fault::OutOfOrder, Some(run));
        } else if length > place.longest {
            return self.count(Fault::TooLong, Some(run));
        } else if !place.last && !self.make_room(length) {
            return self.count(Fault::Full, Some(run));
        }
        run.data.extend_from_slice(data);
        run.segments += 1;
        if place.last {
            self.counts.joined += 1;
            return Outcome::Joined(run);
        }
        self.hold(key, Entry { run: Some(run), expected: place.next, age: entry.age });
        Outcome::Held
    }

    fn count(&mut self, fault: Fault, run: Option<Box<Run>>) -> Outcome {
        *match fault {
            Fault::Stray => &mut self.counts.stray_segments,
            Fault::OutOfOrder => &mut self.counts.out_of_order,
            Fault::TooLong | Fault::Full => &mut self.counts.over_limit,
        } += 1;
        Outcome::Dropped(fault, run)
    }

    /// Whether one more run of this length can be held.
    fn make_room(&mut self, length: usize) -> bool {
        let may_drop = self.limits.drop_oldest && length <= self.limits.octets;
        while self.entries.len() >= self.limits.runs || self.octets + length > self.limits.octets {
            let Some(oldest) = self.by_age.values().next().filter(|_| may_drop).cloned() else { return false };
            self.counts.over_limit += u64::from(self.take(&oldest).is_some_and(|entry| entry.run.is_some()));
        }
        true
    }

    fn hold(&mut self, key: Key, entry: Entry) {
        self.octets += entry.run.as_ref().map_or(0, |run| run.data.len());
        self.by_age.insert(entry.age, key.clone());
        self.entries.insert(key, entry);
    }

    fn take(&mut self, key: &Key) -> Option<Entry> {
        let entry = self.entries.remove(key)?;
        self.by_age.remove(&entry.age);
        self.octets -= entry.run.as_ref().map_or(0, |run| run.data.len());
        Some(entry)
    }

    fn abandon(&mut self, key: &Key) -> Option<Box<Run>> {
        self.take(key)?.run.inspect(|_| self.counts.incomplete += 1)
    }
}
