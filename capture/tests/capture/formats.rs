//! File formats, gzip and pipes.

use std::cell::Cell;
use std::io::{self, Read, Write};
use std::time::Duration;

use capture::{Event, Reader, Reason};

use crate::build::Order::{Big, Little};
use crate::build::*;
use crate::outcome::{read, read_from};
use crate::tshark;

fn pcaps() -> Vec<(Octets, Duration)> {
    let frame = packet(1);
    let mut files = Vec::new();
    for order in [Little, Big] {
        for (magic, nanoseconds) in [(0xa1b2_c3d4, 123_456_000), (0xa1b2_3c4d, 123_456)] {
            let file = [order.pcap_header(magic, 101), order.record(1_700_000_000, 123_456, &frame, frame.len())];
            files.push((file.concat(), Duration::new(1_700_000_000, nanoseconds)));
        }
    }
    files
}

/// Two sections of opposite byte orders, and every kind of packet block.
pub fn pcapng() -> Octets {
    let unit = mtp3(&udt(4));
    let length = unit.len() as u32;
    [
        Little.section(),
        Little.interface(101, &[]),
        Little.interface(141, &[Little.option(9, &[9])]),
        Little.packet(1, 5_000_000_007, &mtp3(&udt(1))),
        Little.block(0x7777, &[vec![0; 40]]),
        Little.block(0xbad, &[Little.words(&[32473, 0])]),
        Little.packet(0, 6_000_007, &packet(2)),
        Big.section(),
        Big.interface(141, &[Big.option(9, &[0x80 | 10])]),
        Big.packet(0, 7 * 1024 + 256, &mtp3(&udt(3))),
        Big.block(2, &[Big.words(&[5, 0, 8 * 1024, length, length]), unit.clone()]),
        Big.block(3, &[Big.words(&[length]), unit]),
    ]
    .concat()
}

#[test]
fn pcap_in_both_byte_orders_and_resolutions() {
    for (file, time) in pcaps() {
        let messages = read(&file).messages;
        assert_eq!((messages.len(), messages[0].time, &messages[0].octets), (1, time, &udt(1)));
    }
}

#[test]
fn pcapng_sections_interfaces_and_resolutions() {
    let outcome = read(&pcapng());
    let times: Vec<u128> = outcome.messages.iter().map(|message| message.time.as_nanos()).collect();
    assert_eq!(times, [5_000_000_007, 6_000_007_000, 7_250_000_000, 8_000_000_000, 0]);
    assert_eq!(outcome.frames(), [1, 3, 4, 5, 6]);
    assert_eq!(outcome.skipped, [(Reason::NotAPacket, 1)]);
    assert!(outcome.error.is_none());
}

#[test]
fn pcapng_time_offset() {
    for order in [Little, Big] {
        let options = [order.option(9, &[12]), order.option(14, &order.number(1000, 8))];
        let file = [order.section(), order.interface(142, &options), order.packet(0, 1_000_000_005_000, &udt(1))];
        assert_eq!(read(&file.concat()).messages[0].time, Duration::new(1001, 5));
    }
}

#[test]
#[ignore = "needs tshark"]
fn formats_as_tshark_reads_them() {
    for file in pcaps().into_iter().map(|(file, _)| file).chain([pcapng(), gzip(&pcapng())]) {
        assert_eq!(read(&file).messages, tshark::messages(&file, &[]));
    }
}

#[test]
fn files_joined_by_cat() {
    let files = [raw_ip([packet(1)]), pcap(142, [udt(2)])];
    for joined in [files.concat(), files.map(|file| gzip(&file)).concat()] {
        let outcome = read(&joined);
        assert_eq!(outcome.messages.iter().map(|message| &message.octets).collect::<Vec<_>>(), [&udt(1), &udt(2)]);
        assert!(outcome.error.is_none(), "{:?}", outcome.error);
    }
}

/// Gives one piece for each read, and is interrupted before each.
struct Pipe<'a> {
    pieces: &'a [Octets],
    given: &'a Cell<usize>,
    interrupt: bool,
}

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupt ^= true;
        if self.interrupt {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let piece = self.pieces.get(self.given.replace(self.given.get() + 1));
        piece.map_or(&[][..], Vec::as_slice).read(buffer)
    }
}

#[test]
fn input_one_octet_at_a_time() {
    for file in [pcapng(), gzip(&pcapng()), raw_ip([packet(1), packet(2)])] {
        let pieces: Vec<Octets> = file.iter().map(|&octet| vec![octet]).collect();
        let outcome = read_from(Pipe { pieces: &pieces, given: &Cell::new(0), interrupt: false }, 4);
        assert_eq!(outcome.messages, read(&file).messages);
        assert!(outcome.error.is_none());
    }
}

/// After a header, each piece holds `burst` messages. None may wait for the next piece, nor a read come unannounced.
fn check_promptness(pieces: &[Octets], burst: usize) {
    let given = Cell::new(0);
    let mut reader = Reader::new(Pipe { pieces, given: &given, interrupt: false }).unwrap();
    let (mut messages, mut announced) = (0, false);
    loop {
        let before = given.get();
        let event = reader.next_event().unwrap();
        assert!(given.get() == before || announced);
        announced = event == Some(Event::Waiting);
        match event {
            Some(Event::Message(_)) => {
                assert_eq!(given.get(), 2 + messages / burst);
                messages += 1;
            }
            Some(Event::Waiting) => {}
            None => break,
        }
    }
    assert_eq!(messages, (pieces.len() - 1) * burst);
}

#[test]
fn a_pipe_delivers_at_once() {
    let record = Little.record(0, 0, &udt(1), udt(1).len());
    check_promptness(&[pcap(142, []), record.clone(), record], 1);
    let block = Big.packet(0, 0, &udt(1));
    check_promptness(&[[Big.section(), Big.interface(142, &[])].concat(), block.clone(), block], 1);
}

#[test]
fn a_gzipped_pipe_delivers_at_once() {
    for burst in [1, 10_000] {
        let records = Little.record(0, 0, &udt(1), udt(1).len()).repeat(burst);
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
        let mut pieces = [&pcap(142, []), &records, &records].map(|piece| {
            encoder.write_all(piece).and_then(|()| encoder.flush()).unwrap();
            std::mem::take(encoder.get_mut())
        });
        pieces[2].extend(encoder.finish().unwrap());
        check_promptness(&pieces, burst);
    }
}
