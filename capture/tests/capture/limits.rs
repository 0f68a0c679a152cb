//! Every bound, at its limit and past it.

use capture::Reason::{self, *};
use capture::limits::*;
use capture::{Error, Layer, Reader};

use crate::build::Order::Little;
use crate::build::*;
use crate::outcome::read;

#[track_caller]
fn check(file: &[u8], messages: usize, skipped: &[(Reason, usize)]) {
    let outcome = read(file);
    let skipped: Vec<_> =
        skipped.iter().filter(|(_, count)| *count > 0).map(|&(reason, count)| (reason, count as u64)).collect();
    assert_eq!((outcome.messages.len(), outcome.skipped), (messages, skipped));
    assert!(outcome.error.is_none(), "{:?}", outcome.error);
}

fn m3ua_of(length: usize) -> Octets {
    m3ua(&vec![0; length - 32])
}

#[test]
fn record_octets() {
    check(&pcap(142, [vec![0; RECORD_OCTETS]]), 1, &[]);
    let error = read(&pcap(142, [vec![0; RECORD_OCTETS + 1]])).error;
    assert!(matches!(error, Some(Error::Damaged { offset: 24, .. })));

    let pcapng = |block| [Little.section(), Little.interface(142, &[]), block, Little.packet(0, 0, &udt(1))].concat();
    check(&pcapng(Little.block(10, &[vec![0; 2 * RECORD_OCTETS]])), 1, &[]);
    let error = read(&pcapng(Little.packet(0, 0, &vec![0; RECORD_OCTETS]))).error;
    assert!(matches!(error, Some(Error::Damaged { offset: 48, .. })));
}

#[test]
fn frame_messages() {
    let frames = [segment(5000, 0, &ipa(0xfd, &[9])), segment(5000, 4, &ipa(0xfd, &[]).repeat(FRAME_MESSAGES + 2))];
    check(&raw_ip(frames), 1 + FRAME_MESSAGES, &[(TooManyMessages, 2)]);
}

#[test]
fn interfaces() {
    let packets = [INTERFACES - 1, INTERFACES].map(|interface| Little.packet(interface as u32, 0, &udt(1)));
    let file = [Little.section(), Little.interface(142, &[]).repeat(INTERFACES + 1), packets.concat()];
    check(&file.concat(), 1, &[(TooManyInterfaces, 1)]);
}

fn ip_fragments(whole: &[u8], size: usize) -> Octets {
    let pieces = whole.chunks(size).zip((0..).step_by(size));
    raw_ip(pieces.map(|(piece, at)| ipv4_fragment(132, 1, at, at + size < whole.len(), piece)))
}

fn sctp_fragments(whole: &[u8], size: usize) -> Octets {
    raw_ip(whole.chunks(size).enumerate().map(|(n, piece)| {
        let flags = if n == 0 {
            FIRST
        } else if (n + 1) * size >= whole.len() {
            LAST
        } else {
            MIDDLE
        };
        chunks(1, &[fragment(flags, n as u32, 0, 3, piece)])
    }))
}

#[test]
fn message_octets_and_fragments() {
    let packet_of = |length: usize| sctp(2905, 1, &[data(1, 3, &m3ua_of(length - 28))]);
    for (length, size) in [(MESSAGE_OCTETS - 3, 1024), (FRAGMENTS * 8, 8)] {
        check(&ip_fragments(&packet_of(length), size), 1, &[]);
        check(&ip_fragments(&packet_of(length + 4), size), 0, &[(TooLarge(Layer::Ip), 1)]);
        check(&sctp_fragments(&m3ua_of(length), size), 1, &[]);
        check(&sctp_fragments(&m3ua_of(length + 4), size), 0, &[(TooLarge(Layer::Sctp), 1)]);
    }
}

#[test]
fn message_octets_on_tcp() {
    let file = |parts: &[Octets]| {
        let mut at = 0;
        raw_ip(parts.iter().flat_map(|part| part.chunks(40_000)).map(|piece| {
            at += piece.len();
            segment(5060, at - piece.len(), piece)
        }))
    };
    let of =
        |length| sip("application/isup", &vec![0; length - (sip("application/isup", &[0; 10_000]).len() - 10_000)]);
    check(&file(&[of(MESSAGE_OCTETS), sip_isup()]), 2, &[]);
    check(&file(&[of(MESSAGE_OCTETS + 1), sip_isup()]), 1, &[(Malformed(Layer::Tcp), 1), (TooLarge(Layer::Tcp), 1)]);
    let endless_header = [&sip_isup()[..50], &[b'x'; MESSAGE_OCTETS]].concat();
    check(&file(&[endless_header, sip_isup()]), 1, &[(TooLarge(Layer::Tcp), 1)]);
}

/// The first or second half of message `n`, which has about `2 * half` octets.
fn half(layer: Layer, n: usize, half: usize, second: bool) -> Octets {
    let whole = match layer {
        Layer::Ip => sctp(2905, 1, &[data(n as u32, 3, &m3ua_of(2 * half))]),
        Layer::Sctp => m3ua_of(2 * half),
        _ => sip("application/isup", &vec![0; 2 * half]),
    };
    let (at, piece) = if second { (half, &whole[half..]) } else { (0, &whole[..half]) };
    match layer {
        Layer::Ip => ipv4_fragment(132, n as u16, at, !second, piece),
        Layer::Sctp => chunks(
            1,
            &[fragment(if second { LAST } else { FIRST }, 2 * n as u32 + u32::from(second), n as u16, 3, piece)],
        ),
        _ => ipv4(6, &tcp(10_000 + n as u16, 5060, at as u32, piece)),
    }
}

#[test]
fn table_entries_and_octets() {
    for (layer, entries) in [(Layer::Ip, REASSEMBLIES), (Layer::Sctp, REASSEMBLIES), (Layer::Tcp, TCP_STREAMS)] {
        for (room, size) in [(entries, 48), (TABLE_OCTETS / 30_000, 30_000)] {
            for surplus in [0, 3] {
                // The oldest that still has room is completed.
                let starts = (0..room + surplus).map(|n| half(layer, n, size, false));
                let file = raw_ip(starts.chain([half(layer, surplus, size, true)]));
                check(&file, 1, &[(Incomplete(layer), room - 1), (TableFull(layer), surplus)]);
            }
        }
    }
}

#[test]
fn ip_fragment_age() {
    let file = |seconds| {
        let [first, second] = [false, true].map(|second| half(Layer::Ip, 1, 48, second));
        [raw_ip([]), Little.record(0, 0, &first, first.len()), Little.record(seconds, 0, &second, second.len())]
            .concat()
    };
    check(&file(IP_FRAGMENT_AGE.as_secs() as u32), 1, &[]);
    check(&file(IP_FRAGMENT_AGE.as_secs() as u32 + 1), 0, &[(Incomplete(Layer::Ip), 2)]);
}

fn numbered(tag: usize, tsn: usize) -> Octets {
    chunks(tag as u32, &[data(tsn as u32, 3, &m3ua(&[9]))])
}

#[test]
fn associations() {
    let file = |count| raw_ip((1..=count).chain([1]).map(|tag| numbered(tag, 1)));
    check(&file(ASSOCIATIONS), ASSOCIATIONS, &[(Retransmission(Layer::Sctp), 1)]);
    check(&file(ASSOCIATIONS + 1), ASSOCIATIONS + 2, &[(AssociationForgotten, 2)]);
}

#[test]
fn tsn_windows() {
    // Each of these doubles its window at every step, until none of the extra TSNs are left.
    let greedy = |tag| (0..8).map(move |step| numbered(tag, 1 + step * MAX_TSN_WINDOW));
    for (others, window) in [(0, MAX_TSN_WINDOW), (EXTRA_TSNS / MAX_TSN_WINDOW + 20, MIN_TSN_WINDOW)] {
        let file =
            |count| raw_ip((2..2 + others).flat_map(greedy).chain((1..=count).chain([1]).map(|tsn| numbered(1, tsn))));
        check(&file(window), 8 * others + window, &[(Retransmission(Layer::Sctp), 1)]);
        check(&file(window + 1), 8 * others + window + 2, &[]);
    }
}

#[test]
fn tcp_stretches() {
    for surplus in [0, 2] {
        let file = raw_ip((0..TCP_STRETCHES + surplus).map(|n| segment(5000, 100 * n, &ipa(0xfd, &udt(1))[..9])));
        check(&file, 0, &[(Incomplete(Layer::Tcp), TCP_STRETCHES), (TableFull(Layer::Tcp), surplus)]);
    }
}

#[test]
fn multipart_depth() {
    let file = |depth| {
        let (content_type, body) =
            (0..depth).fold(("application/isup".to_owned(), REL.to_vec()), |(inner, body), n| {
                (format!("multipart/mixed;boundary={n}"), multipart(&format!("{n}"), &[(&inner, &body)]))
            });
        raw_ip([ipv4(17, &udp(5060, &sip(&content_type, &body)))])
    };
    check(&file(MULTIPART_DEPTH), 1, &[]);
    check(&file(MULTIPART_DEPTH + 1), 0, &[(TooLarge(Layer::Sip), 1)]);
}

#[test]
fn reasons() {
    let ethertypes = (0x1000..).take(REASONS + 5);
    let file = pcap(1, ethertypes.clone().map(|ethertype| ethernet(ethertype, &[])).chain([vec![0]]));
    let named = ethertypes.take(REASONS).map(|ethertype| (Ethertype(ethertype), 1));
    check(&file, 0, &named.chain([(OtherProtocol, 5), (Malformed(Layer::Link), 1)]).collect::<Vec<_>>());
}

fn allocations(file: &[u8]) -> allocation_counter::AllocationInfo {
    allocation_counter::measure(|| {
        let mut reader = Reader::new(file).unwrap();
        while reader.next_message().unwrap().is_some() {}
    })
}

#[test]
fn no_allocation_for_each_message() {
    let packets = || (0..20_000).map(|tsn| numbered(1, tsn));
    let blocks: Octets = packets().flat_map(|packet| Little.packet(0, 0, &packet)).collect();
    let ipa = raw_ip((0..20_000).map(|n| segment(5000, 20 * n, &ipa(0xfd, &udt(1)))));
    for file in [raw_ip(packets()), [Little.section(), Little.interface(101, &[]), blocks].concat(), ipa] {
        assert!(allocations(&file).count_total < 40);
    }
}

#[test]
fn memory_with_every_table_full() {
    let windows = (1..=2 * ASSOCIATIONS).flat_map(|tag| (0..8).map(move |step| numbered(tag, step * MAX_TSN_WINDOW)));
    let halves = [Layer::Ip, Layer::Sctp, Layer::Tcp]
        .into_iter()
        .flat_map(|layer| (0..5000).map(move |n| half(layer, n, 800, false)));
    let peak = allocations(&raw_ip(windows.chain(halves).chain([vec![0; RECORD_OCTETS]]))).bytes_max;
    println!("{peak} octets at the peak");
    assert!(peak < 8 << 20);
}
