//! Builds each layer from its specification, with no help from the crate.

use std::io::Write;

pub type Octets = Vec<u8>;

/// An SCCP UDT between two subsystems 200, with `length` data octets of `mark`.
pub fn long_udt(mark: u8, length: u8) -> Octets {
    [&[9, 0, 3, 5, 7, 2, 0x42, 200, 2, 0x42, 200, length][..], &vec![mark; length.into()]].concat()
}

pub fn udt(mark: u8) -> Octets {
    long_udt(mark, 5)
}

/// An ISUP REL without a CIC. It holds a zero, and its diagnostics end in CR LF.
pub const REL: &[u8] = &[0x0c, 0x02, 0x00, 0x04, 0x80, 0x90, 0x0d, 0x0a];

/// From point code 1 to 2.
pub fn mtp3(sccp: &[u8]) -> Octets {
    [&[0x83, 0x02, 0x40, 0x00, 0x70], sccp].concat()
}

fn be16(number: usize) -> [u8; 2] {
    u16::try_from(number).unwrap().to_be_bytes()
}

fn padded(mut octets: Octets) -> Octets {
    octets.resize(octets.len().next_multiple_of(4), 0);
    octets
}

pub fn parameter(tag: u16, value: &[u8]) -> Octets {
    padded([&tag.to_be_bytes(), &be16(4 + value.len()), value].concat())
}

pub fn sigtran(class: u8, kind: u8, body: &[u8]) -> Octets {
    [&[1, 0, class, kind], &(8 + body.len() as u32).to_be_bytes(), body].concat()
}

/// With a routing context first.
pub fn m3ua(sccp: &[u8]) -> Octets {
    let data = [&[0, 0, 0, 1, 0, 0, 0, 2, 3, 2, 1, 7], sccp].concat();
    sigtran(1, 1, &[parameter(6, &[0, 0, 0, 9]), parameter(0x210, &data)].concat())
}

pub fn m2ua(sccp: &[u8]) -> Octets {
    sigtran(6, 1, &[parameter(1, &[0; 4]), parameter(0x300, &mtp3(sccp))].concat())
}

pub fn m2pa(sccp: &[u8]) -> Octets {
    sigtran(11, 1, &[&[0, 0, 0, 1, 0, 0, 0, 2, 0][..], &mtp3(sccp)].concat())
}

pub fn ipa(stream: u8, payload: &[u8]) -> Octets {
    [&be16(payload.len())[..], &[stream], payload].concat()
}

pub fn sip(content_type: &str, body: &[u8]) -> Octets {
    let length = body.len();
    let head = format!(
        "BYE sip:15551234567@b.example SIP/2.0\r\nCall-ID: 1@a.example\r\nCSeq: 2 BYE\r\n\
         Content-Type: {content_type}\r\nContent-Length: {length}\r\n\r\n"
    );
    [head.as_bytes(), body].concat()
}

pub fn sip_isup() -> Octets {
    sip("application/ISUP;version=itu-t92+", REL)
}

pub fn multipart(boundary: &str, parts: &[(&str, &[u8])]) -> Octets {
    let mut body = Vec::new();
    for (content_type, part) in parts {
        write!(body, "--{boundary}\r\nContent-Type: {content_type}\r\n\r\n").unwrap();
        body.extend(*part);
        body.extend(b"\r\n");
    }
    write!(body, "--{boundary}--\r\n").unwrap();
    body
}

pub fn chunk(kind: u8, flags: u8, value: &[u8]) -> Octets {
    padded([&[kind, flags], &be16(4 + value.len()), value].concat())
}

pub const FIRST: u8 = 2;
pub const MIDDLE: u8 = 0;
pub const LAST: u8 = 1;

pub fn fragment(flags: u8, tsn: u32, ssn: u16, protocol: u32, data: &[u8]) -> Octets {
    chunk(0, flags, &[&tsn.to_be_bytes()[..], &[0, 1], &ssn.to_be_bytes(), &protocol.to_be_bytes(), data].concat())
}

pub fn data(tsn: u32, protocol: u32, data: &[u8]) -> Octets {
    fragment(FIRST | LAST, tsn, tsn as u16, protocol, data)
}

pub fn sctp(port: u16, tag: u32, chunks: &[Octets]) -> Octets {
    [&40000u16.to_be_bytes()[..], &port.to_be_bytes(), &tag.to_be_bytes(), &[0; 4], &chunks.concat()].concat()
}

pub fn udp(port: u16, payload: &[u8]) -> Octets {
    [&be16(40000), &port.to_be_bytes(), &be16(8 + payload.len()), &[0, 0], payload].concat()
}

pub fn tcp(from: u16, to: u16, sequence: u32, payload: &[u8]) -> Octets {
    let rest = [0, 0, 0, 1, 0x50, 0x18, 0xff, 0xff, 0, 0, 0, 0];
    [&from.to_be_bytes()[..], &to.to_be_bytes(), &sequence.to_be_bytes(), &rest, payload].concat()
}

pub fn ipv4_fragment(protocol: u8, id: u16, offset: usize, more: bool, payload: &[u8]) -> Octets {
    let field = be16(usize::from(more) << 13 | (offset / 8));
    let rest = [64, protocol, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2];
    [&[0x45, 0][..], &be16(20 + payload.len()), &id.to_be_bytes(), &field, &rest, payload].concat()
}

pub fn ipv4(protocol: u8, payload: &[u8]) -> Octets {
    ipv4_fragment(protocol, 0, 0, false, payload)
}

pub fn ipv6(next: u8, payload: &[u8]) -> Octets {
    let address = |last: u128| (0x2001_0db8 << 96 | last).to_be_bytes();
    [&[0x60, 0, 0, 0][..], &be16(payload.len()), &[next, 64], &address(1), &address(2), payload].concat()
}

pub fn ipv6_fragment(next: u8, offset: usize, more: bool, payload: &[u8]) -> Octets {
    ipv6(44, &[&[next, 0][..], &be16(offset | usize::from(more)), &[0, 0, 0, 7], payload].concat())
}

/// An IPv4 packet with chunks for port 2905.
pub fn chunks(tag: u32, chunks: &[Octets]) -> Octets {
    ipv4(132, &sctp(2905, tag, chunks))
}

/// An IPv4 packet with `udt(mark)` on M3UA.
pub fn packet(mark: u8) -> Octets {
    chunks(1, &[data(mark.into(), 3, &m3ua(&udt(mark)))])
}

/// An IPv4 packet with a TCP segment.
pub fn segment(port: u16, sequence: usize, payload: &[u8]) -> Octets {
    ipv4(6, &tcp(40000, port, sequence as u32, payload))
}

pub fn ethernet(ethertype: u16, payload: &[u8]) -> Octets {
    [&[2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1][..], &ethertype.to_be_bytes(), payload].concat()
}

/// Appends the check octets of Q.703, 4.2.
pub fn checked(unit: &[u8]) -> Octets {
    let step = |crc: u16, _| {
        if crc & 1 == 1 { crc >> 1 ^ 0x8408 } else { crc >> 1 }
    };
    let crc = !unit.iter().fold(0xffff, |crc, &octet| (0..8).fold(crc ^ u16::from(octet), step));
    [unit, &crc.to_le_bytes()].concat()
}

pub fn mtp2(contents: &[u8]) -> Octets {
    [&[0x81, 0x82, contents.len().min(63) as u8], contents].concat()
}

pub fn mtp2_extended(contents: &[u8]) -> Octets {
    [&[1, 0x80, 2, 0x80][..], &(contents.len() as u16).to_le_bytes(), contents].concat()
}

#[derive(Clone, Copy)]
pub enum Order {
    Little,
    Big,
}

impl Order {
    pub fn number(self, number: u64, width: usize) -> Octets {
        match self {
            Self::Little => number.to_le_bytes()[..width].to_vec(),
            Self::Big => number.to_be_bytes()[8 - width..].to_vec(),
        }
    }

    pub fn words(self, words: &[u32]) -> Octets {
        words.iter().flat_map(|&word| self.number(word.into(), 4)).collect()
    }

    pub fn pcap_header(self, magic: u32, link: u32) -> Octets {
        [self.words(&[magic]), self.number(2, 2), self.number(4, 2), self.words(&[0, 0, 262_144, link])].concat()
    }

    pub fn record(self, seconds: u32, fraction: u32, frame: &[u8], original: usize) -> Octets {
        [&self.words(&[seconds, fraction, frame.len() as u32, original as u32]), frame].concat()
    }

    pub fn block(self, kind: u32, body: &[Octets]) -> Octets {
        let body = padded(body.concat());
        let length = 12 + body.len() as u32;
        [self.words(&[kind, length]), body, self.words(&[length])].concat()
    }

    pub fn section(self) -> Octets {
        self.block(0x0a0d_0d0a, &[self.words(&[0x1a2b_3c4d]), self.number(1, 2), vec![0; 2], vec![0xff; 8]])
    }

    pub fn option(self, code: u64, value: &[u8]) -> Octets {
        padded([&self.number(code, 2), &self.number(value.len() as u64, 2), value].concat())
    }

    pub fn interface(self, link: u64, options: &[Octets]) -> Octets {
        self.block(1, &[self.number(link, 2), vec![0; 6], options.concat()])
    }

    /// An enhanced packet block with a comment.
    pub fn packet(self, interface: u32, ticks: u64, frame: &[u8]) -> Octets {
        let length = frame.len() as u32;
        let header = self.words(&[interface, (ticks >> 32) as u32, ticks as u32, length, length]);
        self.block(6, &[header, padded(frame.to_vec()), self.option(1, b"note"), vec![0; 4]])
    }
}

/// Frames a microsecond apart.
pub fn pcap(link: u32, frames: impl IntoIterator<Item = Octets>) -> Octets {
    let mut file = Order::Little.pcap_header(0xa1b2_c3d4, link);
    for (frame, n) in frames.into_iter().zip(0..) {
        file.extend(Order::Little.record(1_700_000_000, n, &frame, frame.len()));
    }
    file
}

pub fn raw_ip(packets: impl IntoIterator<Item = Octets>) -> Octets {
    pcap(101, packets)
}

pub fn gzip(octets: &[u8]) -> Octets {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(octets).unwrap();
    encoder.finish().unwrap()
}
