//! What is known of an ISUP call or an SCCP connection.

use std::time::Duration;

use wire::{Frame, Variant};

use super::table::Key;
use crate::captures::facts::{self, Coded};
use crate::captures::filter::Met;
use crate::captures::{Node, Seen, gist};

/// A ladder keeps so many rungs from a call's start, and so many from its end.
pub const FIRST_RUNGS: usize = 480;
const LAST_RUNGS: usize = 20;

/// A message on its way to its call.
pub struct Arrival<'a> {
    pub seen: &'a Seen<'a>,
    pub frame: &'a Frame<'a>,
    pub met: Met,
    /// Whether it becomes a rung of a ladder.
    pub is_drawn: bool,
}

impl Arrival<'_> {
    pub fn time(&self) -> Duration {
        self.seen.message.time
    }

    pub fn digits(&self, path: &[&str]) -> String {
        let mut digits = Vec::new();
        facts::put_digits(&mut digits, self.frame, path);
        String::from_utf8(digits).unwrap_or_default()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Call,
    Connection,
    /// A test of a circuit. It is followed so that its REL is not taken for a call's, and is not printed.
    ContinuityTest,
}

/// Why a call is followed no further.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Released,
    Refused,
    Reset,
    /// Another call took its circuit or reference, and no end was seen.
    Reused,
    /// It gave way to a call from the other end.
    DualSeizure,
    /// The last capture ended first.
    Open,
    /// The table was full.
    Dropped,
}

impl End {
    pub fn name(self) -> &'static str {
        match self {
            Self::Released => "released",
            Self::Refused => "refused",
            Self::Reset => "reset",
            Self::Reused => "reused",
            Self::DualSeizure => "dual_seizure",
            Self::Open => "open",
            Self::Dropped => "dropped",
        }
    }
}

/// Which of a call's two sides. The first is the calling one, if that is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Which {
    First,
    Second,
}

impl Which {
    pub fn other(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}

#[derive(Clone, Copy)]
pub struct Side {
    pub node: Node,
    /// The local reference by which this side knows a connection.
    pub reference: Option<u32>,
    pub ssn: Option<Coded>,
}

pub struct Release {
    pub time: Duration,
    pub by: Which,
    pub cause: Option<Coded>,
    pub location: Option<Coded>,
}

/// A message in a ladder.
pub struct Rung {
    pub frame: u64,
    pub time: Duration,
    pub from: Which,
    pub acronym: String,
    pub gist: String,
}

pub struct Call {
    pub kind: Kind,
    pub variant: Variant,
    /// The capture of its first message, if there are several.
    pub file: Option<String>,
    pub first_frame: u64,
    pub last_frame: u64,
    pub first_time: Duration,
    pub last_time: Duration,
    pub sides: [Side; 2],
    pub knows_caller: bool,
    /// Whether its first message is the IAM or CR.
    pub has_start: bool,
    pub cic: Option<u16>,
    pub call_id: Option<String>,
    pub calling: String,
    pub called: String,
    /// When the called side first said that the call is through.
    pub set_up: Option<Duration>,
    pub ringing: Option<Duration>,
    pub is_alerting: bool,
    pub answer: Option<Duration>,
    pub release: Option<Release>,
    pub end: End,
    pub messages: u64,
    pub rungs: Vec<Rung>,
    pub met: Met,
    /// What the table finds it by.
    pub keys: [Option<Key>; 2],
    /// The call from the other end in a dual seizure, until one of the two goes on.
    pub rival: Option<Box<Call>>,
}

impl Call {
    /// A call whose first side is the sender of `arrival`, which is still to be added.
    pub fn new(kind: Kind, arrival: &Arrival<'_>, has_start: bool) -> Box<Self> {
        let (seen, time) = (arrival.seen, arrival.time());
        Box::new(Self {
            kind,
            variant: seen.unit.variant,
            file: seen.file.map(String::from),
            first_frame: seen.message.frame,
            last_frame: seen.message.frame,
            first_time: time,
            last_time: time,
            sides: seen.ends().map(|node| Side { node, reference: None, ssn: None }),
            knows_caller: has_start,
            has_start,
            cic: facts::cic(arrival.frame),
            call_id: seen.call_id().map(String::from),
            calling: String::new(),
            called: String::new(),
            set_up: None,
            ringing: None,
            is_alerting: false,
            answer: None,
            release: None,
            end: End::Open,
            messages: 0,
            rungs: Vec::new(),
            met: Met::default(),
            keys: [None, None],
            rival: None,
        })
    }

    pub fn protocol(&self) -> &'static str {
        if self.kind == Kind::Connection { sccp::PROTOCOL.name } else { isup::PROTOCOL.name }
    }

    pub fn side(&mut self, which: Which) -> &mut Side {
        &mut self.sides[which as usize]
    }

    pub fn add(&mut self, arrival: &Arrival<'_>, from: Which) {
        (self.last_frame, self.last_time) = (arrival.seen.message.frame, arrival.time());
        self.messages += 1;
        self.met = self.met.and(arrival.met);
        if arrival.is_drawn {
            let (mut acronym, mut words) = (Vec::new(), Vec::new());
            facts::put_type(&mut acronym, arrival.frame);
            gist::put(&mut words, arrival.seen);
            let [acronym, gist] = [acronym, words].map(|text| String::from_utf8_lossy(&text).trim().to_owned());
            self.rungs.push(Rung { frame: self.last_frame, time: self.last_time, from, acronym, gist });
            self.shorten_ladder();
        }
    }

    fn shorten_ladder(&mut self) {
        if self.rungs.len() > FIRST_RUNGS + LAST_RUNGS {
            self.rungs.drain(FIRST_RUNGS..self.rungs.len() - LAST_RUNGS);
        }
    }

    /// Notes the first message that clears the call.
    pub fn clear(&mut self, arrival: &Arrival<'_>, by: Which) {
        self.release.get_or_insert_with(|| Release {
            time: arrival.time(),
            by,
            cause: facts::cause(arrival.frame),
            location: facts::coded(arrival.frame, &["cause_indicators", "location"]),
        });
    }

    /// Makes a side the first, if the caller was not known.
    pub fn learn_caller(&mut self, caller: Which) {
        if !self.knows_caller && caller == Which::Second {
            self.turn();
        }
        self.knows_caller = true;
    }

    /// Swaps the sides.
    pub fn turn(&mut self) {
        self.sides.swap(0, 1);
        self.keys.swap(0, 1);
        let senders = self.rungs.iter_mut().map(|rung| &mut rung.from);
        senders.chain(self.release.as_mut().map(|release| &mut release.by)).for_each(|side| *side = side.other());
    }

    /// Takes in the messages of what proves to be its other direction, whose sides are in the same order.
    pub fn absorb(&mut self, mut other: Self) {
        if !self.has_start && other.first_time < self.first_time {
            (self.file, self.first_frame, self.first_time) = (other.file, other.first_frame, other.first_time);
        }
        self.messages += other.messages;
        self.met = self.met.and(other.met);
        self.rungs.append(&mut other.rungs);
        self.rungs.sort_by_key(|rung| (rung.time, rung.frame));
        self.shorten_ladder();
    }

    /// From the IAM to the first ACM, alerting or answer, or from the CR to the CC.
    pub fn setup_time(&self) -> Option<Duration> {
        self.set_up.filter(|_| self.has_start)?.checked_sub(self.first_time)
    }

    pub fn ringing_time(&self) -> Option<Duration> {
        self.answer.or(self.release.as_ref().map(|release| release.time))?.checked_sub(self.ringing?)
    }

    pub fn talk_time(&self) -> Option<Duration> {
        self.release.as_ref()?.time.checked_sub(self.answer?)
    }

    /// Not known if the answer may lie before the capture.
    pub fn is_answered(&self) -> Option<bool> {
        (self.answer.is_some() || self.has_start).then_some(self.answer.is_some())
    }

    /// The memory that it holds beyond its own size.
    pub fn octets(&self) -> usize {
        let texts = [&self.file, &self.call_id].into_iter().flatten().chain([&self.calling, &self.called]);
        let keys = self.keys.iter().flatten().map(Key::octets);
        let rungs = self.rungs.iter().map(|rung| size_of::<Rung>() + rung.acronym.len() + rung.gist.len());
        let rival = self.rival.iter().map(|rival| size_of::<Self>() + rival.octets());
        texts.map(String::len).chain(keys).chain(rungs).chain(rival).sum()
    }
}
