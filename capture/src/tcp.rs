//! Messages on TCP.
//!
//! A segment missing from a capture may never come, so nothing waits for it. Each unbroken stretch of a stream is
//! read on its own as far as it can be, and stretches are joined when a late segment closes the gap.

use etherparse::TcpSlice;

use crate::found::Found;
use crate::octets::after;
use crate::sigtran::{self, Adaptation};
use crate::table::{Entry, Table};
use crate::{Endpoints, Layer, Reason, Statistics, ipa, limits, sip};

/// What the start of a stream says about its first message.
#[derive(PartialEq)]
pub enum Framing {
    Length(usize),
    /// So many octets between messages.
    Filler(usize),
    /// Too little has come to tell.
    Unknown,
    /// No message starts here.
    Foreign,
}

#[derive(Clone, Copy)]
enum Protocol {
    Sip,
    Ipa,
    M3ua,
}

impl Protocol {
    fn recognise(ends: &Endpoints, data: &[u8]) -> Option<Self> {
        let on = |port| ends.source.port() == port || ends.destination.port() == port;
        if data.is_empty() {
            None
        } else if sip::starts(data) {
            Some(Self::Sip)
        } else if ipa::fills(data) {
            Some(Self::Ipa)
        } else {
            [(sip::PORT, Self::Sip), (ipa::PORT, Self::Ipa), (Adaptation::M3ua.port(), Self::M3ua)]
                .into_iter()
                .find(|&(port, protocol)| on(port) && protocol.framing(data, false) != Framing::Foreign)
                .map(|(_, protocol)| protocol)
        }
    }

    fn framing(self, stream: &[u8], in_step: bool) -> Framing {
        match self {
            Self::Sip => sip::framing(stream),
            Self::Ipa => ipa::framing(stream, in_step),
            Self::M3ua => sigtran::framing(stream),
        }
    }

    fn read(self, message: &[u8], found: &mut Found) -> Result<(), Reason> {
        match self {
            Self::Sip => sip::read(message, found),
            Self::Ipa => ipa::read(message, found),
            Self::M3ua => Adaptation::M3ua.read(message, found),
        }
    }
}

#[derive(Default)]
pub struct Tcp {
    streams: Table<Endpoints, Stream>,
}

impl Tcp {
    #[inline(never)]
    pub fn read(&mut self, segment: &[u8], cut: Option<Reason>, found: &mut Found) -> Result<(), Reason> {
        let tcp = TcpSlice::from_slice(segment).map_err(|_| cut.unwrap_or(Reason::Malformed(Layer::Tcp)))?;
        let ends = found.endpoints.ok_or(Reason::Tcp)?;
        let data = tcp.payload();
        let sequence = tcp.sequence_number().wrapping_add(tcp.syn().into());
        let mut known = self.streams.take(&ends);
        if let Some(earlier) = known.take_if(|_| tcp.syn()) {
            found.statistics.add(Reason::Incomplete(Layer::Tcp), earlier.unfinished());
        }
        let new = || {
            Some(Stream { protocol: Protocol::recognise(&ends, data)?, latest: sequence.into(), stretches: Vec::new() })
        };
        let mut stream = known.or_else(new).ok_or(Reason::Tcp)?;
        let outcome = if data.is_empty() { Err(Reason::TcpControl) } else { stream.add(sequence, data, found) };
        self.streams.put(ends, stream, &mut found.statistics);
        cut.map_or(outcome, Err)
    }

    pub fn finish(self, statistics: &mut Statistics) {
        self.streams.finish(statistics);
    }
}

/// One direction of a connection. Positions are sequence numbers that do not wrap.
struct Stream {
    protocol: Protocol,
    latest: i64,
    /// In order, and not overlapping.
    stretches: Vec<Stretch>,
}

struct Stretch {
    start: i64,
    end: i64,
    /// Its last octets, which are not yet a whole message.
    pending: Vec<u8>,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Nothing has been read, and `pending` is all of it.
    New,
    /// As `New`, but it starts inside a message, so it can only be read after what precedes it.
    Headless,
    /// `pending` starts where a message ended.
    InStep,
    /// Octets were dropped, and the next segment may or may not start a message.
    Searching,
}

impl Stream {
    fn add(&mut self, sequence: u32, mut data: &[u8], found: &mut Found) -> Result<(), Reason> {
        let mut at = self.latest + i64::from(sequence.wrapping_sub(self.latest as u32) as i32);
        self.latest = at;
        let mut outcome = Err(Reason::Retransmission(Layer::Tcp));
        while !data.is_empty() {
            let index = self.stretches.partition_point(|stretch| stretch.end <= at);
            let length = match self.stretches.get(index) {
                Some(seen) if seen.start <= at => usize::try_from(seen.end - at).unwrap_or(usize::MAX),
                next => {
                    let gap = next.and_then(|next| usize::try_from(next.start - at).ok());
                    let new = gap.and_then(|gap| data.get(..gap)).unwrap_or(data);
                    self.insert(index, at, new, found);
                    outcome = Ok(());
                    new.len()
                }
            };
            at += length.min(data.len()) as i64;
            data = after(data, length);
        }
        outcome
    }

    /// Puts octets not seen before in front of the stretch at `index`.
    fn insert(&mut self, mut index: usize, at: i64, data: &[u8], found: &mut Found) {
        let stretches = &mut self.stretches;
        let before = index.checked_sub(1).and_then(|before| stretches.get(before));
        let mut stretch = if before.is_some_and(|before| before.end == at && before.state != State::Headless) {
            index -= 1;
            stretches.remove(index)
        } else {
            Stretch { start: at, end: at, pending: Vec::new(), state: State::New }
        };
        stretch.append(data, self.protocol, found);
        while stretch.state != State::Headless && stretches.get(index).is_some_and(|next| next.start == stretch.end) {
            let next = stretches.remove(index);
            if matches!(next.state, State::New | State::Headless) {
                stretch.append(&next.pending, self.protocol, found);
            } else {
                found.statistics.add(Reason::Incomplete(Layer::Tcp), stretch.unfinished());
                stretch = Stretch { start: stretch.start, ..next };
            }
        }
        stretches.insert(index, stretch);
        if stretches.len() > limits::TCP_STRETCHES {
            found.statistics.add(Reason::TableFull(Layer::Tcp), stretches.remove(0).unfinished());
        }
    }
}

impl Stretch {
    fn append(&mut self, data: &[u8], protocol: Protocol, found: &mut Found) {
        self.end += data.len() as i64;
        let mut pending = std::mem::take(&mut self.pending);
        if pending.is_empty() {
            self.pending = self.read(data, protocol, found).to_vec();
        } else {
            pending.extend_from_slice(data);
            let left = self.read(&pending, protocol, found);
            self.pending = if left.len() == pending.len() { pending } else { left.to_vec() };
        }
    }

    /// Delivers the whole messages, and returns what must be kept.
    fn read<'a>(&mut self, mut stream: &'a [u8], protocol: Protocol, found: &mut Found) -> &'a [u8] {
        let (whole, mut new) = (stream, self.state == State::New);
        let dropped = loop {
            if stream.is_empty() {
                return stream;
            }
            let length = match protocol.framing(stream, self.state == State::InStep) {
                Framing::Length(length) if length > limits::MESSAGE_OCTETS => {
                    break Reason::TooLarge(Layer::Tcp);
                }
                Framing::Length(length) => {
                    let Some(message) = stream.get(..length) else {
                        return stream;
                    };
                    let outcome = protocol.read(message, found);
                    found.note(outcome);
                    new = false;
                    length
                }
                Framing::Filler(length) => length,
                Framing::Unknown if stream.len() > limits::MESSAGE_OCTETS => {
                    break Reason::TooLarge(Layer::Tcp);
                }
                Framing::Unknown => return stream,
                Framing::Foreign if new && whole.len() <= limits::MESSAGE_OCTETS => {
                    self.state = State::Headless;
                    return whole;
                }
                Framing::Foreign => break Reason::Malformed(Layer::Tcp),
            };
            stream = after(stream, length);
            self.state = State::InStep;
        };
        found.skip(dropped);
        self.state = State::Searching;
        &[]
    }

    fn unfinished(&self) -> u64 {
        (!self.pending.is_empty()).into()
    }
}

impl Entry for Stream {
    const LAYER: Layer = Layer::Tcp;
    const MAX_ENTRIES: usize = limits::TCP_STREAMS;

    fn octets(&self) -> usize {
        let pending: usize = self.stretches.iter().map(|stretch| stretch.pending.capacity()).sum();
        self.stretches.capacity() * size_of::<Stretch>() + pending
    }

    fn unfinished(&self) -> u64 {
        self.stretches.iter().map(Stretch::unfinished).sum()
    }
}
