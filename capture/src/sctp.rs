//! SCTP (RFC 9260): chunks, retransmissions and fragmented messages.

use std::hash::BuildHasher;

use hashlink::LruCache;
use rustc_hash::FxBuildHasher;

use crate::found::Found;
use crate::octets::{after, array, be16, be32};
use crate::sigtran::Adaptation;
use crate::table::{Entry, Table};
use crate::{Endpoints, Layer, Reason, Statistics, limits, sip};

const MALFORMED: Reason = Reason::Malformed(Layer::Sctp);
pub const DATA: u8 = 0;
/// RFC 8260.
const I_DATA: u8 = 64;
pub const ENDING: u8 = 1;
pub const BEGINNING: u8 = 2;
const UNORDERED: u8 = 4;
const SUA_PAYLOAD: u32 = 4;
const SUA_PORT: u16 = 14001;

/// The ports and verification tag, which name one direction of an association on all its paths.
type Association = u64;

struct Chunk<'a> {
    flags: u8,
    tsn: u32,
    stream: u16,
    /// Shared by the fragments of a message.
    message: u32,
    /// Rises by one from each fragment to the next.
    position: u32,
    payload_protocol: u32,
    data: &'a [u8],
}

impl<'a> Chunk<'a> {
    #[inline]
    fn parse(kind: u8, flags: u8, chunk: &'a [u8]) -> Option<Self> {
        let (tsn, stream) = (be32(chunk, 4)?, be16(chunk, 8)?);
        let (message, position, payload_protocol, header) = match kind {
            DATA if flags & UNORDERED != 0 => (0, tsn, be32(chunk, 12)?, 16),
            DATA => (be16(chunk, 10)?.into(), tsn, be32(chunk, 12)?, 16),
            _ if flags & BEGINNING != 0 => (be32(chunk, 12)?, 0, be32(chunk, 16)?, 20),
            _ => (be32(chunk, 12)?, be32(chunk, 16)?, 0, 20),
        };
        Some(Self { flags, tsn, stream, message, position, payload_protocol, data: after(chunk, header) })
    }
}

#[derive(PartialEq, Eq, Hash)]
struct MessageKey {
    association: Association,
    /// Only where a tap has left the verification tag at zero.
    endpoints: Option<Endpoints>,
    stream: u16,
    unordered: bool,
    message: u32,
}

#[derive(Default)]
pub struct Sctp {
    history: History,
    fragments: Table<MessageKey, Fragments>,
}

impl Sctp {
    #[inline]
    pub fn read(&mut self, packet: &[u8], cut: Option<Reason>, found: &mut Found) -> Result<(), Reason> {
        let short = cut.unwrap_or(MALFORMED);
        let association = Association::from_be_bytes(array(packet, 0).ok_or(short)?);
        let tagged = association as u32 != 0;
        let mut rest = packet.get(12..).ok_or(short)?;
        let mut outcome = Err(Reason::SctpControl);
        while !rest.is_empty() {
            let [kind, flags, high, low] = array(rest, 0).ok_or(short)?;
            let length = usize::from(u16::from_be_bytes([high, low]));
            if length < 4 {
                return Err(MALFORMED);
            }
            let octets = rest.get(..length).ok_or(short)?;
            rest = after(rest, length.next_multiple_of(4));
            if kind != DATA && kind != I_DATA {
                continue;
            }
            outcome = Ok(());
            let read = match Chunk::parse(kind, flags, octets) {
                None => Err(MALFORMED),
                // Data never has a zero tag on the wire, so this header was made up by a tap, TSN and all.
                Some(chunk) if tagged && self.history.repeats(association, &chunk, found) => {
                    Err(Reason::Retransmission(Layer::Sctp))
                }
                Some(chunk) if flags & (BEGINNING | ENDING) == BEGINNING | ENDING => {
                    deliver(chunk.payload_protocol, association, chunk.data, found)
                }
                Some(chunk) => self.reassemble(association, &chunk, found),
            };
            found.note(read);
        }
        cut.map_or(outcome, Err)
    }

    #[inline(never)]
    fn reassemble(&mut self, association: Association, chunk: &Chunk, found: &mut Found) -> Result<(), Reason> {
        let key = MessageKey {
            association,
            endpoints: found.endpoints.filter(|_| association as u32 == 0),
            stream: chunk.stream,
            unordered: chunk.flags & UNORDERED != 0,
            message: chunk.message,
        };
        let mut fragments = self.fragments.take(&key).unwrap_or_default();
        let whole = fragments.add(chunk)?;
        if !fragments.0.is_empty() {
            self.fragments.put(key, fragments, &mut found.statistics);
        }
        whole.map_or(Ok(()), |(payload_protocol, message)| deliver(payload_protocol, association, &message, found))
    }

    pub fn finish(self, statistics: &mut Statistics) {
        self.fragments.finish(statistics);
    }
}

/// Finds a message's protocol by its identifier, or else its port, or else its contents.
#[inline(always)]
fn deliver(payload_protocol: u32, association: Association, message: &[u8], found: &mut Found) -> Result<(), Reason> {
    if let Some(adaptation) = Adaptation::find(|adaptation| adaptation.payload_protocol() == payload_protocol) {
        return adaptation.read(message, found);
    }
    let ports = [(association >> 48) as u16, (association >> 32) as u16];
    if payload_protocol == SUA_PAYLOAD {
        Err(Reason::Sua)
    } else if let Some(adaptation) = Adaptation::find(|adaptation| ports.contains(&adaptation.port()))
        .or_else(|| Adaptation::find(|adaptation| adaptation.is_data(message)))
    {
        adaptation.read(message, found)
    } else if ports.contains(&SUA_PORT) {
        Err(Reason::Sua)
    } else if sip::starts(message) {
        sip::read(message, found)
    } else {
        Err(Reason::SctpPayload(payload_protocol))
    }
}

/// The chunks lately seen on each association.
///
/// A retransmission repeats both a TSN and its data. Asking for both keeps the messages of taps that reuse TSNs.
struct History {
    windows: LruCache<Association, Window>,
    extra_tsns: usize,
}

struct Window {
    /// A mark for each TSN, at that TSN modulo the length, which is a power of two.
    marks: Vec<u32>,
    first_tsn: u32,
    /// It has shown a TSN other than 0.
    numbered: bool,
}

impl Default for History {
    fn default() -> Self {
        Self { windows: LruCache::new_unbounded(), extra_tsns: 0 }
    }
}

impl History {
    #[inline]
    fn repeats(&mut self, association: Association, chunk: &Chunk, found: &mut Found) -> bool {
        if let Some(window) = self.windows.get_mut(&association) {
            return window.repeats(chunk, &mut self.extra_tsns);
        }
        if self.windows.len() == limits::ASSOCIATIONS
            && let Some((_, oldest)) = self.windows.remove_lru()
        {
            self.extra_tsns -= oldest.marks.len() - limits::MIN_TSN_WINDOW;
            found.skip(Reason::AssociationForgotten);
        }
        let mut window = Window { marks: vec![0; limits::MIN_TSN_WINDOW], first_tsn: chunk.tsn, numbered: false };
        window.repeats(chunk, &mut self.extra_tsns);
        self.windows.insert(association, window);
        false
    }
}

impl Window {
    #[inline(always)]
    fn repeats(&mut self, chunk: &Chunk, extra_tsns: &mut usize) -> bool {
        let length = self.marks.len();
        if length < limits::MAX_TSN_WINDOW
            && chunk.tsn.wrapping_sub(self.first_tsn) as i32 >= length as i32
            && *extra_tsns + length <= limits::EXTRA_TSNS
        {
            // With two copies, every mark is still where the new length looks for it.
            self.marks.extend_from_within(..);
            *extra_tsns += length;
        }
        // Never zero, and never that of a nearby TSN in the same place.
        let lap = (chunk.tsn / limits::MIN_TSN_WINDOW as u32) & 0xfff;
        let mark = (FxBuildHasher.hash_one((chunk.tsn, chunk.data)) as u32) << 13 | 1 << 12 | lap;
        let place = chunk.tsn as usize & (self.marks.len() - 1);
        self.numbered |= chunk.tsn != 0;
        std::mem::replace(&mut self.marks[place], mark) == mark && self.numbered
    }
}

struct Piece {
    flags: u8,
    position: u32,
    payload_protocol: u32,
    data: Box<[u8]>,
}

impl Piece {
    /// Pieces at the same position come from a tap that does not count, and follow in the order of arrival.
    fn leads_to(&self, next: &Self) -> bool {
        self.flags & ENDING == 0 && next.flags & BEGINNING == 0 && next.position.wrapping_sub(self.position) <= 1
    }
}

/// By rising position. Unordered messages have no number, so there may be pieces of several.
#[derive(Default)]
struct Fragments(Vec<Piece>);

impl Fragments {
    /// The payload protocol and octets of the message that this chunk completes.
    fn add(&mut self, chunk: &Chunk) -> Result<Option<(u32, Vec<u8>)>, Reason> {
        let pieces = &mut self.0;
        let held: usize = pieces.iter().map(|piece| piece.data.len()).sum();
        if pieces.len() == limits::FRAGMENTS || held + chunk.data.len() > limits::MESSAGE_OCTETS {
            return Err(Reason::TooLarge(Layer::Sctp));
        }
        let &Chunk { flags, position, payload_protocol, .. } = chunk;
        let place = pieces.partition_point(|piece| position.wrapping_sub(piece.position) as i32 >= 0);
        pieces.insert(place, Piece { flags, position, payload_protocol, data: chunk.data.into() });

        let mut start = 0;
        for run in pieces.chunk_by(Piece::leads_to) {
            if let [first, .., last] = run
                && first.flags & BEGINNING != 0
                && last.flags & ENDING != 0
            {
                let (payload_protocol, end) = (first.payload_protocol, start + run.len());
                let message = pieces.drain(start..end).flat_map(|piece| piece.data).collect();
                return Ok(Some((payload_protocol, message)));
            }
            start += run.len();
        }
        Ok(None)
    }
}

impl Entry for Fragments {
    const LAYER: Layer = Layer::Sctp;
    const MAX_ENTRIES: usize = limits::REASSEMBLIES;

    fn octets(&self) -> usize {
        self.0.capacity() * size_of::<Piece>() + self.0.iter().map(|piece| piece.data.len()).sum::<usize>()
    }

    fn unfinished(&self) -> u64 {
        self.0.iter().filter(|piece| piece.flags & BEGINNING != 0).count().max(1) as u64
    }
}
