//! IPv4 and IPv6 with their fragments, and UDP.

use std::time::Duration;

use etherparse::{IpAuthHeaderSlice, IpNumber, Ipv4HeaderSlice, Ipv6HeaderSlice, Ipv6RawExtHeaderSlice};

use crate::found::Found;
use crate::octets::{after, be16, be32};
use crate::sctp::Sctp;
use crate::table::{Entry, Table};
use crate::tcp::Tcp;
use crate::{Endpoints, Layer, Reason, Statistics, limits, sip};

const MALFORMED: Reason = Reason::Malformed(Layer::Ip);
/// RFC 6951.
const SCTP_OVER_UDP: u16 = 9899;

/// Source and destination. They are smaller and faster to pass than two `IpAddr`s.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Addresses {
    V4([u8; 4], [u8; 4]),
    V6([u8; 16], [u8; 16]),
}

/// The payload of an IP packet.
#[derive(Clone, Copy)]
struct Packet<'a> {
    addresses: &'a Addresses,
    protocol: IpNumber,
    octets: &'a [u8],
    /// Why there are fewer octets than the header says, if so.
    cut: Option<Reason>,
}

struct Fragment {
    identification: u32,
    offset: usize,
    more: bool,
}

#[derive(Default)]
pub struct Ip {
    datagrams: Table<(Addresses, IpNumber, u32), Datagram>,
    sctp: Sctp,
    tcp: Tcp,
}

impl Ip {
    #[inline]
    pub fn read(&mut self, octets: &[u8], snapped: bool, found: &mut Found) -> Result<(), Reason> {
        let short = if snapped { Reason::SnapLength } else { MALFORMED };
        match octets.first().ok_or(short)? >> 4 {
            4 => {
                let header = Ipv4HeaderSlice::from_slice(octets).map_err(|_| short)?;
                let (whole, cut) = trim(octets, header.total_len(), 0, snapped);
                let packet = Packet {
                    addresses: &Addresses::V4(header.source(), header.destination()),
                    protocol: header.protocol(),
                    octets: whole.get(header.slice().len()..).ok_or(MALFORMED)?,
                    cut,
                };
                if !header.is_fragmenting_payload() {
                    return self.deliver(packet, false, found);
                }
                let fragment = Fragment {
                    identification: header.identification().into(),
                    offset: usize::from(header.fragments_offset().value()) * 8,
                    more: header.more_fragments(),
                };
                self.reassemble(packet, fragment, found)
            }
            6 => {
                let header = Ipv6HeaderSlice::from_slice(octets).map_err(|_| short)?;
                let (whole, cut) = trim(octets, header.payload_length(), header.header_len(), snapped);
                let packet = Packet {
                    addresses: &Addresses::V6(header.source(), header.destination()),
                    protocol: header.next_header(),
                    octets: after(whole, header.header_len()),
                    cut,
                };
                self.deliver(packet, true, found)
            }
            _ => Err(MALFORMED),
        }
    }

    /// Passes extension headers, and hands the rest to its transport.
    #[inline(always)]
    fn deliver(&mut self, mut packet: Packet, may_be_fragment: bool, found: &mut Found) -> Result<(), Reason> {
        let short = packet.cut.unwrap_or(MALFORMED);
        loop {
            let octets = packet.octets;
            let (next, length) = match packet.protocol {
                IpNumber::SCTP => {
                    packet.note_endpoints(Layer::Sctp, found)?;
                    return self.sctp.read(octets, packet.cut, found);
                }
                IpNumber::TCP => {
                    packet.note_endpoints(Layer::Tcp, found)?;
                    return self.tcp.read(octets, packet.cut, found);
                }
                IpNumber::UDP => return self.udp(packet, found),
                IpNumber::AUTHENTICATION_HEADER => {
                    let header = IpAuthHeaderSlice::from_slice(octets).map_err(|_| short)?;
                    (header.next_header(), header.slice().len())
                }
                IpNumber::IPV6_FRAGMENTATION_HEADER if may_be_fragment => {
                    let (field, identification) = be16(octets, 2).zip(be32(octets, 4)).ok_or(short)?;
                    let fragment = Fragment { identification, offset: usize::from(field & !7), more: field & 1 == 1 };
                    packet.protocol = IpNumber(*octets.first().ok_or(short)?);
                    packet.octets = after(octets, 8);
                    return self.reassemble(packet, fragment, found);
                }
                other if is_extension(other) => {
                    let header = Ipv6RawExtHeaderSlice::from_slice(octets).map_err(|_| short)?;
                    (header.next_header(), header.slice().len())
                }
                other => return Err(Reason::IpProtocol(other.0)),
            };
            (packet.protocol, packet.octets) = (next, after(octets, length));
        }
    }

    #[inline(never)]
    fn udp(&mut self, packet: Packet, found: &mut Found) -> Result<(), Reason> {
        let ports = packet.note_endpoints(Layer::Udp, found)?;
        let short = packet.cut.unwrap_or(Reason::Malformed(Layer::Udp));
        let length = usize::from(be16(packet.octets, 4).ok_or(short)?);
        let payload = packet.octets.get(8..length.min(packet.octets.len())).ok_or(short)?;
        let cut = (length > packet.octets.len()).then_some(short);
        if ports.contains(&SCTP_OVER_UDP) {
            let inner = Packet { octets: payload, cut, ..packet };
            inner.note_endpoints(Layer::Sctp, found)?;
            self.sctp.read(payload, cut, found)
        } else if sip::starts(payload) {
            cut.map_or_else(|| sip::read(payload, found), Err)
        } else {
            let sip_port = ports.contains(&sip::PORT);
            Err(cut.filter(|_| sip_port).unwrap_or(Reason::Udp))
        }
    }

    #[inline(never)]
    fn reassemble(&mut self, packet: Packet, fragment: Fragment, found: &mut Found) -> Result<(), Reason> {
        let wanted = [IpNumber::SCTP, IpNumber::TCP, IpNumber::UDP, IpNumber::AUTHENTICATION_HEADER];
        if !wanted.contains(&packet.protocol) && !is_extension(packet.protocol) {
            return Err(Reason::IpProtocol(packet.protocol.0));
        }
        packet.cut.map_or(Ok(()), Err)?;
        let key = (*packet.addresses, packet.protocol, fragment.identification);
        let mut datagram = match self.datagrams.take(&key) {
            Some(datagram) if datagram.admits(&fragment, packet.octets, found.time) => datagram,
            other => {
                found.statistics.add(Reason::Incomplete(Layer::Ip), other.is_some().into());
                Datagram { began: found.time, length: None, pieces: Vec::new() }
            }
        };
        if datagram.pieces.iter().any(|(offset, _)| *offset == fragment.offset) {
            found.skip(Reason::Retransmission(Layer::Ip));
        } else {
            datagram.add(&fragment, packet.octets)?;
        }
        match datagram.join() {
            Some(octets) => self.deliver(Packet { octets: &octets, ..packet }, false, found),
            None => {
                self.datagrams.put(key, datagram, &mut found.statistics);
                Ok(())
            }
        }
    }

    pub fn finish(self, statistics: &mut Statistics) {
        self.datagrams.finish(statistics);
        self.sctp.finish(statistics);
        self.tcp.finish(statistics);
    }
}

fn is_extension(number: IpNumber) -> bool {
    [IpNumber::IPV6_HEADER_HOP_BY_HOP, IpNumber::IPV6_ROUTE_HEADER, IpNumber::IPV6_DESTINATION_OPTIONS]
        .contains(&number)
}

/// Takes off the link's padding. A length of zero is what segmentation offload leaves, and means the whole frame.
#[inline]
fn trim(octets: &[u8], length: u16, uncounted: usize, snapped: bool) -> (&[u8], Option<Reason>) {
    match octets.get(..usize::from(length) + uncounted) {
        _ if length == 0 => (octets, snapped.then_some(Reason::SnapLength)),
        Some(whole) => (whole, None),
        None => (octets, Some(if snapped { Reason::SnapLength } else { MALFORMED })),
    }
}

impl Packet<'_> {
    /// All three transports start with the two ports.
    #[inline(always)]
    fn note_endpoints(&self, layer: Layer, found: &mut Found) -> Result<[u16; 2], Reason> {
        let (from, to) =
            be16(self.octets, 0).zip(be16(self.octets, 2)).ok_or(self.cut.unwrap_or(Reason::Malformed(layer)))?;
        let ends = |source, destination| Some(Endpoints { source, destination });
        match *self.addresses {
            Addresses::V4(a, b) => found.endpoints = ends((a, from).into(), (b, to).into()),
            Addresses::V6(a, b) => found.endpoints = ends((a, from).into(), (b, to).into()),
        }
        Ok([from, to])
    }
}

struct Datagram {
    began: Duration,
    /// Known from the last fragment.
    length: Option<usize>,
    /// By rising offset.
    pieces: Vec<(usize, Box<[u8]>)>,
}

impl Datagram {
    /// False if the fragment belongs to a later datagram with the same identification.
    fn admits(&self, fragment: &Fragment, octets: &[u8], now: Duration) -> bool {
        now.abs_diff(self.began) <= limits::IP_FRAGMENT_AGE
            && self.pieces.iter().all(|(offset, piece)| *offset != fragment.offset || **piece == *octets)
    }

    fn add(&mut self, fragment: &Fragment, octets: &[u8]) -> Result<(), Reason> {
        let end = fragment.offset + octets.len();
        if end > limits::MESSAGE_OCTETS || self.pieces.len() == limits::FRAGMENTS {
            return Err(Reason::TooLarge(Layer::Ip));
        }
        if !fragment.more {
            self.length = Some(end);
        }
        let place = self.pieces.partition_point(|(offset, _)| *offset < fragment.offset);
        self.pieces.insert(place, (fragment.offset, octets.into()));
        Ok(())
    }

    /// Where fragments overlap, the one with the lower offset counts.
    fn join(&self) -> Option<Vec<u8>> {
        let length = self.length?;
        let mut whole = Vec::with_capacity(length);
        for (offset, piece) in &self.pieces {
            whole.extend_from_slice(after(piece, whole.len().checked_sub(*offset)?));
        }
        whole.truncate(length);
        (whole.len() == length).then_some(whole)
    }
}

impl Entry for Datagram {
    const LAYER: Layer = Layer::Ip;
    const MAX_ENTRIES: usize = limits::REASSEMBLIES;

    fn octets(&self) -> usize {
        self.pieces.iter().map(|entry| 2 * size_of_val(entry) + entry.1.len()).sum()
    }

    fn unfinished(&self) -> u64 {
        1
    }
}
