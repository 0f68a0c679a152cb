//! Cut and damaged files.

use std::io::{self, Read};

use capture::{Error, Layer, Reason};

use crate::build::Order::Little;
use crate::build::*;
use crate::outcome::{read, read_from};
use crate::{carriers, formats};

#[test]
fn other_files_are_not_captures() {
    for file in [&b""[..], b"\xd4", b"0901030509024208\n", &gzip(b"some text"), &gzip(b"")] {
        assert!(matches!(read(file).error, Some(Error::NotACapture)), "{file:?}");
    }
}

#[test]
fn a_cut_gives_what_precedes_it_and_the_offset() {
    let records = [1, 2].map(|mark| Little.record(0, 0, &udt(mark), udt(mark).len()));
    let pcap = [(pcap(142, []), 0), (records[0].clone(), 1), (records[1].clone(), 1)];
    let packet = (Little.packet(0, 0, &udt(1)), 1);
    let pcapng = [
        (Little.section(), 0),
        (Little.interface(142, &[]), 0),
        packet.clone(),
        (Little.block(99, &[vec![0; 9]]), 0),
        packet,
    ];
    for parts in [&pcap[..], &pcapng] {
        let (mut before, mut messages) = (Vec::new(), 0);
        for (part, count) in parts {
            for length in if before.is_empty() { 4 } else { 1 }..part.len() {
                let outcome = read(&[&before, &part[..length]].concat());
                assert_eq!(outcome.messages.len(), messages);
                assert!(
                    matches!(outcome.error, Some(Error::Cut { offset }) if offset == before.len() as u64),
                    "{outcome:?}"
                );
            }
            before.extend(part);
            messages += count;
            assert!(read(&before).error.is_none());
        }
    }
}

#[test]
fn a_cut_or_corrupt_gzip_gives_what_precedes_it() {
    let plain = raw_ip((1..=50).map(packet));
    let (mut file, whole) = (gzip(&plain), read(&plain).messages);
    let mut count = 0;
    for length in 2..file.len() {
        let outcome = read(&file[..length]);
        assert!(matches!(outcome.error, Some(Error::Cut { .. })), "{length}: {:?}", outcome.error);
        assert!(whole.starts_with(&outcome.messages) && outcome.messages.len() >= count);
        count = outcome.messages.len();
    }
    assert_eq!(count, 50);

    let checksum = file.len() - 8;
    file[checksum] ^= 1;
    let outcome = read(&file);
    assert_eq!(outcome.messages, whole);
    assert!(matches!(outcome.error, Some(Error::Damaged { offset, .. }) if offset == plain.len() as u64));
}

#[test]
fn a_damaged_block_is_reported_at_its_offset() {
    let start = [Little.section(), Little.interface(142, &[]), Little.packet(0, 0, &udt(1))].concat();
    let spoil = |mut block: Octets, from_end: usize| {
        let at = block.len() - from_end;
        block[at] ^= 4;
        block
    };
    for block in [
        Little.words(&[6, 8, 8]),
        Little.words(&[6, 33, 0]),
        spoil(Little.packet(0, 0, &udt(2)), 4),
        spoil(Little.block(99, &[vec![0; 200_000]]), 4),
        spoil(Little.section(), 20),
        Little.block(1, &[]),
    ] {
        let outcome = read(&[start.clone(), block, Little.packet(0, 0, &udt(3))].concat());
        assert_eq!(outcome.frames(), [1]);
        assert!(
            matches!(outcome.error, Some(Error::Damaged { offset, .. }) if offset == start.len() as u64),
            "{outcome:?}"
        );
    }
}

#[test]
fn a_packet_of_no_interface_loses_only_itself() {
    let file =
        [Little.section(), Little.interface(142, &[]), Little.packet(1, 0, &udt(1)), Little.packet(0, 0, &udt(2))];
    let outcome = read(&file.concat());
    assert_eq!((outcome.frames(), outcome.skipped), (vec![2], vec![(Reason::Malformed(Layer::Link), 1)]));
}

#[test]
fn a_failed_read_keeps_messages_and_counts() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("no medium"))
        }
    }
    let file = raw_ip([packet(1), ipv4_fragment(132, 1, 0, true, &[0; 8])]);
    let outcome = read_from(file.as_slice().chain(Failing), 4);
    assert_eq!((outcome.frames(), outcome.skipped), (vec![1], vec![(Reason::Incomplete(Layer::Ip), 1)]));
    assert_eq!(outcome.error.unwrap().to_string(), format!("cannot read at offset {}: no medium", file.len()));
}

fn samples() -> impl Iterator<Item = Octets> {
    carriers::all().into_iter().map(|case| case.file).chain([formats::pcapng(), gzip(&formats::pcapng())])
}

#[test]
fn every_truncation_gives_a_prefix() {
    for file in samples() {
        let whole = read(&file).messages;
        for length in 0..file.len() {
            assert!(whole.starts_with(&read(&file[..length]).messages));
        }
    }
}

/// `SS7_MUTATIONS` sets the number of tries on each sample.
#[test]
fn mutations_never_panic() {
    let tries = std::env::var("SS7_MUTATIONS").map_or(400, |tries| tries.parse().unwrap());
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut below = move |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % limit
    };
    for sample in samples() {
        for _ in 0..tries {
            let mut file = sample.clone();
            for _ in 0..=below(4) {
                let at = below(file.len());
                file[at] = [0, 0xff, file[at].wrapping_add(1), file[at].wrapping_sub(1), below(256) as u8][below(5)];
            }
            let outcome = read(&file);
            assert!(outcome.frames().is_sorted());
        }
    }
}
