use std::io::{self, ErrorKind, Write};
use std::time::Duration;

use crc::{CRC_32_ISCSI, Crc, Table};
use etherparse::{IpNumber, PacketBuilder, PacketBuilderStep};

use crate::sigtran::{self, Adaptation};
use crate::{Payload, ProtocolData, SipIsup, ipa, limits, link, sctp, sip};

static SCTP_CHECKSUM: Crc<u32, Table<16>> = Crc::<u32, Table<16>>::new(&CRC_32_ISCSI);
const NANOSECOND_MAGIC: u32 = 0xa1b2_3c4d;
const SNAP_LENGTH: u32 = 262_144;
/// For payloads whose point codes are not known (RFC 5737).
const UNNAMED: [[u8; 4]; 2] = [[192, 0, 2, 1], [192, 0, 2, 2]];
const TSN_COUNTERS: usize = 4093;
const CLIENT_PORT: u16 = 49152;

/// Writes messages as a pcap file of Ethernet frames, which Wireshark reads with its default settings.
///
/// | payload | carrier | addresses |
/// |---|---|---|
/// | [`Payload::M3ua`] | M3UA on SCTP | 10.0.0.0 plus the point code's lower 24 bits |
/// | [`Payload::Mtp3`] | M2UA on SCTP | 192.0.2.1 to 192.0.2.2 |
/// | [`Payload::Sccp`] | IPA on TCP | the same |
/// | [`Payload::SipIsup`] | a SIP INFO request on UDP | the same |
///
/// Each frame is one `write_all`, so give it a [`BufWriter`](std::io::BufWriter) for speed.
pub struct Writer<W: Write> {
    out: W,
    /// The chunks sent on each association. Two that share a place both see gaps, which do no harm.
    tsns: Vec<u32>,
    sip_requests: u32,
    tcp_sequence: u32,
    payload: Vec<u8>,
    record: Vec<u8>,
}

impl<W: Write> Writer<W> {
    /// Writes the file header.
    pub fn new(mut out: W) -> io::Result<Self> {
        let version = 4 << 16 | 2;
        let header = [NANOSECOND_MAGIC, version, 0, 0, SNAP_LENGTH, link::ETHERNET.into()];
        out.write_all(header.map(u32::to_le_bytes).as_flattened())?;
        Ok(Self {
            out,
            tsns: vec![0; TSN_COUNTERS],
            sip_requests: 0,
            tcp_sequence: 1,
            payload: Vec::new(),
            record: Vec::new(),
        })
    }

    /// Writes one frame, at `time` since 1970-01-01 UTC.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidInput`], with nothing written, for a payload beyond [`limits::WRITTEN_OCTETS`], a time
    /// after 2106, an empty SCCP message or SIP body, or SIP text that is not printable ASCII. Otherwise, those of the output.
    pub fn write(&mut self, time: Duration, payload: &Payload) -> io::Result<()> {
        let seconds =
            u32::try_from(time.as_secs()).map_err(|_| invalid("pcap cannot hold a time after 2106".into()))?;
        check(payload)?;
        self.payload.clear();
        self.record.clear();
        self.record.extend([0; 16]);
        match payload {
            Payload::M3ua(data) => self.m3ua(data),
            Payload::Mtp3(message) => self.m2ua(message),
            Payload::Sccp(message) => self.ipa(message),
            Payload::SipIsup(isup) => self.sip(isup),
        }?;
        let length = self.record.len() as u32 - 16;
        let header = [seconds, time.subsec_nanos(), length, length].map(u32::to_le_bytes);
        self.record[..16].copy_from_slice(header.as_flattened());
        self.out.write_all(&self.record)
    }

    /// Flushes the output. What has been written is then a whole capture.
    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Flushes the output and returns it.
    pub fn finish(mut self) -> io::Result<W> {
        self.flush().map(|()| self.out)
    }

    fn m3ua(&mut self, data: &ProtocolData) -> io::Result<()> {
        let addresses = [data.opc, data.dpc].map(|code| (10 << 24 | code & 0xff_ffff).to_be_bytes());
        let label = [data.opc.to_be_bytes(), data.dpc.to_be_bytes(), [data.si, data.ni, data.mp, data.sls]];
        self.sctp(Adaptation::M3ua, addresses, |out| {
            parameter(out, sigtran::M3UA_PROTOCOL_DATA, label.as_flattened(), data.user_data);
        })
    }

    fn m2ua(&mut self, message: &[u8]) -> io::Result<()> {
        self.sctp(Adaptation::M2ua, UNNAMED, |out| {
            parameter(out, sigtran::M2UA_INTERFACE_IDENTIFIER, &[], &[0; 4]);
            parameter(out, sigtran::M2UA_PROTOCOL_DATA, &[], message);
        })
    }

    fn sctp(
        &mut self,
        adaptation: Adaptation,
        addresses: [[u8; 4]; 2],
        parameters: impl FnOnce(&mut Vec<u8>),
    ) -> io::Result<()> {
        const CHUNK: usize = 12;
        const MESSAGE: usize = CHUNK + 16;
        let [source, destination] = addresses.map(u32::from_be_bytes);
        let tag = (source.rotate_left(16) ^ destination).max(1);
        let counter = &mut self.tsns[tag as usize % TSN_COUNTERS];
        let sent = std::mem::replace(counter, counter.wrapping_add(1));
        let out = &mut self.payload;
        out.extend([adaptation.port().to_be_bytes(); 2].as_flattened());
        out.extend([tag, 0].map(u32::to_be_bytes).as_flattened());
        out.extend([sctp::DATA, sctp::BEGINNING | sctp::ENDING, 0, 0]);
        out.extend(sent.wrapping_add(1).to_be_bytes());
        // Stream 0 is kept for management.
        out.extend([1, sent as u16].map(u16::to_be_bytes).as_flattened());
        out.extend(adaptation.payload_protocol().to_be_bytes());
        out.extend([sigtran::VERSION, 0, adaptation.data_class(), sigtran::DATA, 0, 0, 0, 0]);
        parameters(out);

        let length = out.len();
        out[CHUNK + 2..CHUNK + 4].copy_from_slice(&((length - CHUNK) as u16).to_be_bytes());
        out[MESSAGE + 4..MESSAGE + 8].copy_from_slice(&((length - MESSAGE) as u32).to_be_bytes());
        let checksum = SCTP_CHECKSUM.checksum(out);
        out[8..CHUNK].copy_from_slice(&checksum.to_le_bytes());
        ip(addresses).write(&mut self.record, IpNumber::SCTP, out).map_err(io::Error::other)
    }

    fn ipa(&mut self, message: &[u8]) -> io::Result<()> {
        self.payload.extend((message.len() as u16).to_be_bytes());
        self.payload.push(ipa::SCCP);
        self.payload.extend(message);
        let segment = ip(UNNAMED).tcp(CLIENT_PORT, ipa::PORT, self.tcp_sequence, u16::MAX).ack(1).psh();
        self.tcp_sequence = self.tcp_sequence.wrapping_add(self.payload.len() as u32);
        segment.write(&mut self.record, &self.payload).map_err(io::Error::other)
    }

    fn sip(&mut self, isup: &SipIsup) -> io::Result<()> {
        self.sip_requests = self.sip_requests.wrapping_add(1);
        let (out, number) = (&mut self.payload, self.sip_requests);
        let [from, to] = UNNAMED.map(std::net::Ipv4Addr::from);
        write!(
            out,
            "INFO sip:{to} SIP/2.0\r\nVia: SIP/2.0/UDP {from};branch=z9hG4bK{number}\r\nMax-Forwards: 70\r\n\
             From: <sip:{from}>;tag=1\r\nTo: <sip:{to}>;tag=2\r\nCall-ID: {}\r\nCSeq: {number} INFO\r\n\
             Content-Type: application/ISUP",
            isup.call_id.unwrap_or("ss7"),
        )?;
        for (name, value) in [("version", isup.version), ("base", isup.base)] {
            match value {
                Some(value) if value.is_empty() || value.contains([' ', ';', ',', '=']) => {
                    write!(out, ";{name}=\"{value}\"")?
                }
                Some(value) => write!(out, ";{name}={value}")?,
                None => {}
            }
        }
        write!(
            out,
            "\r\nContent-Disposition: signal;handling=optional\r\nContent-Length: {}\r\n\r\n",
            isup.body.len()
        )?;
        out.extend(isup.body);
        ip(UNNAMED).udp(sip::PORT, sip::PORT).write(&mut self.record, out).map_err(io::Error::other)
    }
}

fn check(payload: &Payload) -> io::Result<()> {
    let length = match payload {
        Payload::Sccp([]) | Payload::SipIsup(SipIsup { body: [], .. }) => {
            return Err(invalid("a message with no routing label cannot be empty".into()));
        }
        Payload::Mtp3(octets) | Payload::Sccp(octets) => octets.len(),
        Payload::M3ua(data) => data.user_data.len(),
        Payload::SipIsup(isup) => {
            let mut length = isup.body.len();
            for (name, text, quotable) in
                [("Call-ID", isup.call_id, false), ("version", isup.version, true), ("base", isup.base, true)]
            {
                let text = text.unwrap_or_default();
                if let Some(wrong) = text.chars().find(|&c| !matches!(c, ' '..='~') || (quotable && c == '"')) {
                    return Err(invalid(format!("a SIP {name} cannot hold {wrong:?}")));
                }
                length += text.len();
            }
            length
        }
    };
    if length > limits::WRITTEN_OCTETS {
        return Err(invalid(format!(
            "a message of {length} octets is beyond the {} that a frame holds",
            limits::WRITTEN_OCTETS
        )));
    }
    Ok(())
}

fn invalid(message: String) -> io::Error {
    io::Error::new(ErrorKind::InvalidInput, message)
}

fn parameter(out: &mut Vec<u8>, tag: u16, head: &[u8], value: &[u8]) {
    out.extend([tag, (4 + head.len() + value.len()) as u16].map(u16::to_be_bytes).as_flattened());
    out.extend(head);
    out.extend(value);
    out.resize(out.len().next_multiple_of(4), 0);
}

/// Ethernet and IPv4 headers. The Ethernet addresses are local ones that end in the IP addresses.
fn ip([source, destination]: [[u8; 4]; 2]) -> PacketBuilderStep<etherparse::IpHeaders> {
    let ethernet = |[a, b, c, d]: [u8; 4]| [2, 0, a, b, c, d];
    PacketBuilder::ethernet2(ethernet(source), ethernet(destination)).ipv4(source, destination, 64)
}
