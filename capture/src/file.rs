//! The pcap and pcapng formats: octets in, frames out.

use std::time::Duration;

use pcap_parser::{OptionCode, PcapHeader};

use crate::link::Link;
use crate::octets::{after, array};
use crate::{Layer, Reason, limits};

const PCAP_HEADER: usize = 24;
const SECTION_HEADER: u32 = 0x0a0d_0d0a;
const BYTE_ORDER_MAGIC: u32 = 0x1a2b_3c4d;
const INTERFACE_DESCRIPTION: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const ENHANCED_PACKET: u32 = 6;
/// Journal entries, system call events and custom blocks, to which Wireshark gives frame numbers.
const OTHER_FRAMES: [u32; 6] = [9, 0x204, 0x216, 0x221, 0xbad, 0x4000_0bad];
const NANOSECONDS: u64 = 1_000_000_000;

pub struct Frame<'a> {
    pub link: &'a mut Link,
    pub time: Duration,
    pub octets: &'a [u8],
    /// The snap length took its end.
    pub snapped: bool,
}

pub enum Record<'a> {
    Frame(Frame<'a>),
    /// It has a frame number, but nothing to read.
    Skipped(Reason),
    Other,
}

pub enum Stop {
    NeedMore,
    Damaged(String),
}

struct Interface {
    link: Link,
    snap_length: u32,
    ticks_per_second: u128,
    offset_seconds: i64,
}

impl Interface {
    #[inline]
    fn time(&self, ticks: u64) -> Duration {
        let time = match self.ticks_per_second {
            1_000_000 => Duration::from_micros(ticks),
            1_000_000_000 => Duration::from_nanos(ticks),
            rate => {
                let (seconds, rest) = (u128::from(ticks) / rate, u128::from(ticks) % rate);
                Duration::new(seconds as u64, (rest * u128::from(NANOSECONDS) / rate) as u32)
            }
        };
        Duration::new(time.as_secs().saturating_add_signed(self.offset_seconds), time.subsec_nanos())
    }
}

pub enum File {
    Pcap(Pcap),
    Pcapng(Pcapng),
}

impl File {
    /// The format that starts with these four octets.
    pub fn recognise(start: &[u8]) -> Option<Self> {
        match u32::from_le_bytes(array(start, 0)?) {
            SECTION_HEADER => Some(Self::Pcapng(Pcapng::default())),
            0xa1b2_c3d4 | 0xd4c3_b2a1 | 0xa1b2_3c4d | 0x4d3c_b2a1 | 0xa1b2_cd34 => Some(Self::Pcap(Pcap(None))),
            _ => None,
        }
    }

    /// The record at the start of `octets`, and how many of them it takes.
    #[inline]
    pub fn record<'a>(&'a mut self, octets: &'a [u8]) -> Result<(usize, Record<'a>), Stop> {
        match self {
            Self::Pcap(pcap) => pcap.record(octets),
            Self::Pcapng(pcapng) => pcapng.block(octets),
        }
    }

    /// How much has been taken of a block that is being passed over.
    pub fn passed(&self) -> u64 {
        match self {
            Self::Pcapng(Pcapng { passing: Some(passing), .. }) => (passing.length - passing.left) as u64,
            _ => 0,
        }
    }
}

#[inline]
fn word(octets: &[u8], at: usize, big_endian: bool) -> Option<u32> {
    array(octets, at).map(if big_endian { u32::from_be_bytes } else { u32::from_le_bytes })
}

#[cold]
fn too_long(length: usize) -> Stop {
    Stop::Damaged(format!("a record claims {length} octets, and the limit is {}", limits::RECORD_OCTETS))
}

pub struct Pcap(Option<(PcapHeader, Link)>);

impl Pcap {
    #[inline]
    fn record<'a>(&'a mut self, octets: &'a [u8]) -> Result<(usize, Record<'a>), Stop> {
        // Files joined by `cat` have further headers, whose time zone of 0 stands where a record has its length.
        if self.0.is_none() || (array(octets, 8) == Some([0; 4]) && File::recognise(octets).is_some()) {
            let header = octets.get(..PCAP_HEADER).ok_or(Stop::NeedMore)?;
            let (_, header) = pcap_parser::parse_pcap_header(header)
                .map_err(|_| Stop::Damaged("the file header is unknown".into()))?;
            // The upper half tells of Ethernet check octets, which IP's own length leaves out.
            let link = Link::new(header.network.0 as u16);
            self.0 = Some((header, link));
            return Ok((PCAP_HEADER, Record::Other));
        }
        let (header, link) = self.0.as_mut().ok_or(Stop::NeedMore)?;
        let length = word(octets, 8, header.is_bigendian()).ok_or(Stop::NeedMore)? as usize;
        if length > limits::RECORD_OCTETS {
            return Err(too_long(length));
        }
        let (rest, record) = if header.is_bigendian() {
            pcap_parser::parse_pcap_frame_be(octets)
        } else if header.is_modified_format() {
            pcap_parser::parse_pcap_frame_modified(octets)
        } else {
            pcap_parser::parse_pcap_frame(octets)
        }
        .map_err(|_| Stop::NeedMore)?;
        let tick = if header.is_nanosecond_precision() { 1 } else { 1000 };
        let time = Duration::from_nanos(u64::from(record.ts_sec) * NANOSECONDS + u64::from(record.ts_usec) * tick);
        let frame = Frame { link, time, octets: record.data, snapped: record.caplen < record.origlen };
        Ok((octets.len() - rest.len(), Record::Frame(frame)))
    }
}

/// A block of no interest and of any size, which is never held whole.
struct Passing {
    kind: u32,
    length: usize,
    left: usize,
}

#[derive(Default)]
pub struct Pcapng {
    big_endian: bool,
    interfaces: Vec<Interface>,
    passing: Option<Passing>,
}

impl Pcapng {
    #[inline]
    fn block<'a>(&'a mut self, octets: &'a [u8]) -> Result<(usize, Record<'a>), Stop> {
        if let Some(passing) = self.passing.take() {
            return self.pass(passing, octets);
        }
        let kind = word(octets, 0, self.big_endian).ok_or(Stop::NeedMore)?;
        if kind == SECTION_HEADER {
            let magic = word(octets, 8, true).ok_or(Stop::NeedMore)?;
            if magic != BYTE_ORDER_MAGIC && magic.swap_bytes() != BYTE_ORDER_MAGIC {
                return Err(Stop::Damaged("a section header has no byte-order magic".into()));
            }
            self.big_endian = magic == BYTE_ORDER_MAGIC;
            self.interfaces.clear();
        }
        let length = word(octets, 4, self.big_endian).ok_or(Stop::NeedMore)? as usize;
        if length < 12 || !length.is_multiple_of(4) {
            return Err(Stop::Damaged(format!("a block cannot have {length} octets")));
        }
        if !matches!(kind, INTERFACE_DESCRIPTION | OBSOLETE_PACKET | SIMPLE_PACKET | ENHANCED_PACKET) {
            return self.pass(Passing { kind, length, left: length }, octets);
        }
        if length > limits::RECORD_OCTETS {
            return Err(too_long(length));
        }
        let block = octets.get(..length).ok_or(Stop::NeedMore)?;
        self.check_end(after(block, length - 4), length)?;
        let record = match kind {
            INTERFACE_DESCRIPTION => self.interface(block).map(|()| Record::Other)?,
            _ => self.packet(kind, &block[8..length - 4]).unwrap_or(Record::Skipped(Reason::Malformed(Layer::Link))),
        };
        Ok((length, record))
    }

    #[inline]
    fn check_end(&self, end: &[u8], length: usize) -> Result<(), Stop> {
        match word(end, 0, self.big_endian) {
            Some(again) if again as usize == length => Ok(()),
            _ => Err(Stop::Damaged(format!("a block of {length} octets ends with another length"))),
        }
    }

    fn pass(&mut self, mut passing: Passing, octets: &[u8]) -> Result<(usize, Record<'static>), Stop> {
        let before_end = passing.left - 4;
        if octets.len() >= passing.left {
            let checked = self.check_end(after(octets, before_end), passing.length);
            let counted = OTHER_FRAMES.contains(&passing.kind);
            let record = (passing.left, if counted { Record::Skipped(Reason::NotAPacket) } else { Record::Other });
            self.passing = checked.is_err().then_some(passing);
            return checked.map(|()| record);
        }
        let taken = before_end.min(octets.len());
        passing.left -= taken;
        self.passing = Some(passing);
        if taken == 0 { Err(Stop::NeedMore) } else { Ok((taken, Record::Other)) }
    }

    fn interface(&mut self, block: &[u8]) -> Result<(), Stop> {
        let (_, description) = if self.big_endian {
            pcap_parser::parse_interfacedescriptionblock_be(block)
        } else {
            pcap_parser::parse_interfacedescriptionblock_le(block)
        }
        .map_err(|_| Stop::Damaged("an interface description is malformed".into()))?;
        // The library's own reading of these two options misses binary resolutions and big-endian offsets.
        let base: u128 = if description.if_tsresol & 0x80 == 0 { 10 } else { 2 };
        let offset = description.options.iter().find(|option| option.code == OptionCode::IfTsoffset);
        let offset = offset.and_then(|option| array(&option.value, 0));
        if self.interfaces.len() < limits::INTERFACES {
            self.interfaces.push(Interface {
                link: Link::new(description.linktype.0 as u16),
                snap_length: description.snaplen,
                ticks_per_second: base.saturating_pow((description.if_tsresol & 0x7f).into()),
                offset_seconds: offset.map_or(0, if self.big_endian { i64::from_be_bytes } else { i64::from_le_bytes }),
            });
        }
        Ok(())
    }

    /// The library would allocate for each packet's options, and does not know the obsolete block.
    #[inline]
    fn packet<'a>(&'a mut self, kind: u32, body: &'a [u8]) -> Option<Record<'a>> {
        let big_endian = self.big_endian;
        let word = |at| word(body, at, big_endian);
        let index = match kind {
            SIMPLE_PACKET => 0,
            OBSOLETE_PACKET if big_endian => word(0)? >> 16,
            OBSOLETE_PACKET => word(0)? & 0xffff,
            _ => word(0)?,
        } as usize;
        if index >= limits::INTERFACES && self.interfaces.len() == limits::INTERFACES {
            return Some(Record::Skipped(Reason::TooManyInterfaces));
        }
        let interface = self.interfaces.get_mut(index)?;
        let (time, captured, original, data) = if kind == SIMPLE_PACKET {
            let original = word(0)?;
            let captured = if interface.snap_length == 0 { original } else { original.min(interface.snap_length) };
            (Duration::ZERO, captured, original, after(body, 4))
        } else {
            let ticks = u64::from(word(4)?) << 32 | u64::from(word(8)?);
            (interface.time(ticks), word(12)?, word(16)?, after(body, 20))
        };
        let octets = data.get(..captured as usize)?;
        Some(Record::Frame(Frame { link: &mut interface.link, time, octets, snapped: captured < original }))
    }
}
