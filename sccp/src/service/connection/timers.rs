//! The timers of connections, at a cost that does not depend on how many there are.
//!
//! All timers of one kind have one duration, and time never goes back. So a list in the order of starting is also in
//! the order of expiry, and each kind has such a list, linked through the connections.

use alloc::vec::Vec;
use core::time::Duration;

use super::Index;
use crate::service::Timers;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Timer {
    Establishment,
    SendInactivity,
    Release,
    RepeatRelease,
    Freeze,
    Guard,
    ReceiveInactivity,
    Interval,
    Reset,
    ExpeditedData,
}

const KINDS: usize = Timer::ALL.len();
const LANES: usize = 3;

impl Timer {
    const ALL: [Self; 10] = [
        Self::Establishment,
        Self::SendInactivity,
        Self::Release,
        Self::RepeatRelease,
        Self::Freeze,
        Self::Guard,
        Self::ReceiveInactivity,
        Self::Interval,
        Self::Reset,
        Self::ExpeditedData,
    ];

    /// Timers that never run together share a lane, and starting one stops the other.
    fn lane(self) -> usize {
        match self {
            Self::ReceiveInactivity | Self::Interval => 1,
            Self::Reset | Self::ExpeditedData => 2,
            _ => 0,
        }
    }

    fn duration(self, timers: &Timers) -> Duration {
        match self {
            Self::Establishment => timers.connection_establishment,
            Self::SendInactivity => timers.send_inactivity,
            Self::Release => timers.release,
            Self::RepeatRelease => timers.repeat_release,
            Self::Freeze => timers.freeze,
            Self::Guard => timers.guard,
            Self::ReceiveInactivity => timers.receive_inactivity,
            Self::Interval => timers.interval,
            Self::Reset => timers.reset,
            Self::ExpeditedData => timers.expedited_data,
        }
    }
}

/// No connection has this index, so looking it up finds nothing.
const NONE: Index = Index::MAX;

#[derive(Clone, Copy, Debug, Default)]
struct Link {
    /// In nanoseconds. The greatest value, some 584 years, is never reached.
    deadline: u64,
    previous: Index,
    next: Index,
}

#[derive(Clone, Copy, Debug, Default)]
struct Lanes {
    links: [Link; LANES],
    running: [Option<Timer>; LANES],
}

#[derive(Debug)]
pub(super) struct TimerLists {
    lanes: Vec<Lanes>,
    /// The first and last of each list.
    ends: [(Index, Index); KINDS],
}

impl Default for TimerLists {
    fn default() -> Self {
        Self { lanes: Vec::new(), ends: [(NONE, NONE); KINDS] }
    }
}

impl TimerLists {
    pub fn start(&mut self, index: Index, timer: Timer, now: Duration, timers: &Timers) {
        if self.lanes.len() <= index as usize {
            self.lanes.resize(index as usize + 1, Lanes::default());
        }
        let lane = timer.lane();
        self.stop_lane(index, lane);
        let deadline = u64::try_from(now.saturating_add(timer.duration(timers)).as_nanos()).unwrap_or(u64::MAX);
        let previous = core::mem::replace(&mut self.ends[timer as usize].1, index);
        match self.lanes.get_mut(previous as usize) {
            Some(last) => last.links[lane].next = index,
            None => self.ends[timer as usize].0 = index,
        }
        let own = &mut self.lanes[index as usize];
        (own.links[lane], own.running[lane]) = (Link { deadline, previous, next: NONE }, Some(timer));
    }

    /// Stops a timer, or whichever has taken its lane.
    pub fn stop(&mut self, index: Index, timer: Timer) {
        self.stop_lane(index, timer.lane());
    }

    pub fn stop_all(&mut self, index: Index) {
        (0..LANES).for_each(|lane| self.stop_lane(index, lane));
    }

    /// The timer that expires first.
    pub fn next(&self) -> Option<(Duration, Index, Timer)> {
        let firsts = Timer::ALL.into_iter().filter_map(|timer| {
            let first = self.ends[timer as usize].0;
            Some((self.lanes.get(first as usize)?.links[timer.lane()].deadline, first, timer))
        });
        let first = firsts.filter(|&(deadline, ..)| deadline < u64::MAX).min_by_key(|&(deadline, ..)| deadline);
        first.map(|(deadline, index, timer)| (Duration::from_nanos(deadline), index, timer))
    }

    fn stop_lane(&mut self, index: Index, lane: usize) {
        let Some(own) = self.lanes.get_mut(index as usize) else { return };
        let Some(timer) = own.running[lane].take() else { return };
        let Link { previous, next, .. } = own.links[lane];
        match self.lanes.get_mut(previous as usize) {
            Some(before) => before.links[lane].next = next,
            None => self.ends[timer as usize].0 = next,
        }
        match self.lanes.get_mut(next as usize) {
            Some(after) => after.links[lane].previous = previous,
            None => self.ends[timer as usize].1 = previous,
        }
    }
}
