use super::*;

fn tagged(ethertype: u16, payload: &[u8]) -> Octets {
    [&[0, 5], &ethertype.to_be_bytes(), payload].concat()
}

fn sctp_packet(mark: u8) -> Octets {
    packet(mark).split_off(20)
}

/// The segments of a stream that is cut at `cuts`, in `order`.
fn segments(port: u16, stream: &[u8], cuts: &[usize], order: &[usize]) -> Octets {
    let edges = [&[0], cuts, &[stream.len()]].concat();
    // The sequence numbers wrap.
    raw_ip(order.iter().map(|&n| segment(port, 0xffff_ffe0 + edges[n], &stream[edges[n]..edges[n + 1]])))
}

/// Frames of 20 octets each.
fn ipa_udts(count: u8) -> Octets {
    (1..=count).flat_map(|mark| ipa(0xfd, &udt(mark))).collect()
}

cases! {
    ethernet_and_vlans [] {
        let frames = [
            [ethernet(0x800, &packet(1)), vec![0; 6]].concat(),
            ethernet(0x8100, &tagged(0x800, &packet(2))),
            ethernet(0x88a8, &tagged(0x8100, &tagged(0x86dd, &ipv6(132, &sctp_packet(3))))),
            ethernet(0x806, &[0; 28]),
            ethernet(30, &[0; 30]),
        ];
        Case::new(pcap(1, frames)).udts(M3ua, &[1, 2, 3]).skips(Ethertype(0x806), 1).skips(NotIp, 1)
    }
    linux_cooked [] {
        let header = [0, 0, 0, 1, 0, 6, 2, 0, 0, 0, 0, 1, 0, 0, 8, 0];
        Case::new(pcap(113, [[&header[..], &packet(1)].concat()])).udts(M3ua, &[1])
    }
    linux_cooked_2 [] {
        let header = [8, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 6, 2, 0, 0, 0, 0, 1, 0, 0];
        Case::new(pcap(276, [[&header[..], &packet(1)].concat()])).udts(M3ua, &[1])
    }
    loopback [] {
        let frames = [[vec![2, 0, 0, 0], packet(1)], [vec![0, 0, 0, 30], ipv6(132, &sctp_packet(2))], [vec![16, 0, 0, 0], vec![0]]];
        Case::new(pcap(0, frames.map(|parts| parts.concat()))).udts(M3ua, &[1, 2]).skips(NotIp, 1)
    }
    openbsd_loopback [] {
        Case::new(pcap(108, [[vec![0, 0, 0, 2], packet(1)].concat()])).udts(M3ua, &[1])
    }
    ipv4_link [] {
        Case::new(pcap(228, [packet(1)])).udts(M3ua, &[1])
    }
    ipv6_link_and_extension_headers [] {
        let options = [60, 0, 1, 4, 0, 0, 0, 0, 132, 0, 1, 4, 0, 0, 0, 0];
        Case::new(pcap(229, [ipv6(0, &[&options[..], &sctp_packet(1)].concat())])).udts(M3ua, &[1])
    }
    unknown_link [] {
        Case::new(pcap(147, [packet(1), packet(2)])).skips(LinkType(147), 2)
    }
    mtp3_link [] {
        Case::new(pcap(141, [mtp3(&udt(1))])).udts(Mtp3, &[1])
    }
    sccp_link [] {
        Case::new(pcap(142, [udt(1)])).udts(Sccp, &[1])
    }
    mtp2_without_check_octets [] {
        let units = [&mtp3(&long_udt(9, 99))[..], &[], &[1], &mtp3(&udt(1))].map(mtp2);
        let case = Case::new(pcap(140, units)).gives(1, Mtp2, &long_udt(9, 99)).udts(Mtp2, &[4]);
        case.skips(FillIn, 1).skips(LinkStatus, 1)
    }
    mtp2_with_check_octets ["mtp2.capture_contains_frame_check_sequence:TRUE"] {
        let units = [&mtp3(&long_udt(9, 99))[..], &[], &[1], &mtp3(&udt(1))].map(|contents| checked(&mtp2(contents)));
        let case = Case::new(pcap(140, units)).gives(1, Mtp2, &long_udt(9, 99)).udts(Mtp2, &[4]);
        case.skips(FillIn, 1).skips(LinkStatus, 1)
    }
    mtp2_message_that_ends_like_check_octets [] {
        let unit = mtp2(&mtp3(&long_udt(9, 99)));
        let unit = checked(&unit[..unit.len() - 2]);
        Case::new(pcap(140, [mtp2(&[]), unit.clone()])).gives(2, Mtp2, &unit[8..]).skips(FillIn, 1)
    }
    mtp2_annex_a ["mtp2.use_extended_sequence_numbers:TRUE"] {
        let units = [mtp3(&udt(1)), vec![], mtp3(&long_udt(9, 250))].map(|contents| mtp2_extended(&contents));
        Case::new(pcap(140, units)).udts(Mtp2, &[1]).gives(3, Mtp2, &long_udt(9, 250)).skips(FillIn, 1)
    }
    mtp2_pseudo_header [] {
        let frames = [[vec![1, 0, 0, 1], mtp2(&mtp3(&udt(1)))], [vec![0, 1, 0, 2], mtp2_extended(&mtp3(&udt(2)))]];
        Case::new(pcap(139, frames.map(|parts| parts.concat()))).udts(Mtp2, &[1, 2])
    }
    mtp2_wrong_length {
        Case::new(pcap(140, [vec![1, 1, 9, 0x83], mtp2(&mtp3(&udt(1)))])).udts(Mtp2, &[2]).skips(Malformed(Layer::Mtp2), 1)
    }

    ipv4_fragments [] {
        let (a, b) = (sctp_packet(2), sctp_packet(1));
        let frames = [
            ipv4_fragment(132, 1, 48, false, &a[48..]),
            ipv4_fragment(132, 2, 0, true, &b[..40]),
            ipv4_fragment(132, 1, 0, true, &a[..24]),
            ipv4_fragment(132, 1, 0, true, &a[..24]),
            ipv4_fragment(132, 2, 32, false, &b[32..]),
            ipv4_fragment(132, 1, 24, true, &a[24..48]),
            ipv4_fragment(132, 3, 0, true, &a[..24]),
        ];
        Case::new(raw_ip(frames)).udts(M3ua, &[5, 6]).skips(Retransmission(Layer::Ip), 1).skips(Incomplete(Layer::Ip), 1)
    }
    ipv6_fragments [] {
        let whole = udp(5060, &sip_isup());
        let frames = [ipv6_fragment(17, 64, false, &whole[64..]), ipv6_fragment(17, 0, true, &whole[..64])];
        Case::new(raw_ip(frames)).gives(2, Sip, REL)
    }
    length_left_to_offload [] {
        let mut offloaded = segment(5000, 1, &ipa_udts(1));
        offloaded[2..4].fill(0);
        Case::new(raw_ip([offloaded])).udts(Ipa, &[1])
    }
    other_protocols [] {
        let frames = [
            ipv4(47, &[0; 8]),
            ipv4(17, &udp(53, &[0; 12])),
            segment(80, 1, b"GET / HTTP/1.1\r\n\r\n"),
            segment(5000, 1, b"GET / HTTP/1.1\r\n\r\n"),
            ipv4(132, &sctp(3868, 1, &[data(1, 46, &[1; 20]), data(2, 4, &sigtran(7, 1, &[]))])),
        ];
        let case = Case::new(raw_ip(frames)).skips(IpProtocol(47), 1).skips(Udp, 1).skips(Tcp, 2);
        case.skips(SctpPayload(46), 1).skips(Sua, 1)
    }
    snap_length {
        let whole = chunks(1, &[data(1, 3, &m3ua(&udt(1))), data(2, 3, &m3ua(&udt(2)))]);
        let records = [whole.len() - 8, 10].map(|length| Order::Little.record(0, 0, &whole[..length], whole.len()));
        Case::new([raw_ip([]), records.concat()].concat()).udts(M3ua, &[1]).skips(SnapLength, 2)
    }

    several_chunks_in_a_frame [] {
        let sack = chunk(3, 0, &[0; 12]);
        let bundle = [sack.clone(), data(1, 3, &m3ua(&udt(1))), data(2, 5, &m2pa(&udt(2))), data(3, 2, &m2ua(&udt(3)))];
        let upkeep = [data(4, 3, &sigtran(3, 1, &[])), data(5, 5, &sigtran(11, 1, &[0; 8])), data(6, 5, &sigtran(11, 2, &[0; 12]))];
        let case = Case::new(raw_ip([ipv4(132, &sctp(9, 1, &bundle)), chunks(1, &[sack]), chunks(1, &upkeep)]));
        let case = case.gives(1, M3ua, &udt(1)).gives(1, M2pa, &udt(2)).gives(1, M2ua, &udt(3));
        case.skips(SctpControl, 1).skips(SigtranManagement, 3)
    }
    found_by_port [] {
        let frames = [(2905, m3ua(&udt(1))), (2904, m2ua(&udt(2))), (3565, m2pa(&udt(3)))];
        let file = raw_ip(frames.map(|(port, message)| ipv4(132, &sctp(port, 1, &[data(1, 0, &message)]))));
        Case::new(file).gives(1, M3ua, &udt(1)).gives(2, M2ua, &udt(2)).gives(3, M2pa, &udt(3))
    }
    found_by_contents {
        Case::new(raw_ip([ipv4(132, &sctp(9, 1, &[data(1, 0, &m3ua(&udt(1)))]))])).udts(M3ua, &[1])
    }
    m3ua_draft_6 ["m3ua.version:Internet Draft version 6"] {
        let message = sigtran(1, 1, &parameter(2, &mtp3(&udt(1))));
        Case::new(raw_ip([chunks(1, &[data(1, 3, &message)])])).udts(M3ua, &[1])
    }
    m2ua_with_priority [] {
        let message = sigtran(6, 1, &parameter(0x301, &[vec![0], mtp3(&udt(1))].concat()));
        Case::new(raw_ip([chunks(1, &[data(1, 2, &message)])])).udts(M2ua, &[1])
    }
    malformed_chunk_loses_only_itself {
        let bad = [&m3ua(&udt(9))[..20], &sigtran(1, 1, &parameter(0x210, &[0; 8]))].map(|message| data(9, 3, message));
        let file = raw_ip([chunks(1, &[bad.concat(), chunk(0, 3, &[]), data(1, 3, &m3ua(&udt(1))), vec![0; 4]])]);
        Case::new(file).udts(M3ua, &[1]).skips(Malformed(Layer::M3ua), 2).skips(Malformed(Layer::Sctp), 2)
    }
    sctp_over_udp [] {
        Case::new(raw_ip([ipv4(17, &udp(9899, &sctp_packet(1)))])).udts(M3ua, &[1])
    }
    retransmissions [] {
        let [a, b, c] = [(u32::MAX, 1), (0, 2), (1, 3)].map(|(tsn, mark)| chunks(1, &[data(tsn, 3, &m3ua(&udt(mark)))]));
        let mut other_path = b.clone();
        other_path[19] = 99;
        Case::new(raw_ip([a.clone(), b, other_path, c, a])).udts(M3ua, &[1, 2, 4]).skips(Retransmission(Layer::Sctp), 2)
    }
    tap_with_tsn_and_tag_0 [] {
        let frame = chunks(0, &[data(0, 3, &m3ua(&udt(1)))]);
        Case::new(raw_ip([frame.clone(), frame])).udts(M3ua, &[1]).udts(M3ua, &[2])
    }
    tap_with_tsn_0 ["sctp.tsn_analysis:FALSE"] {
        let frame = chunks(7, &[data(0, 3, &m3ua(&udt(1)))]);
        Case::new(raw_ip([frame.clone(), frame])).udts(M3ua, &[1]).udts(M3ua, &[2])
    }
    tap_that_reuses_a_tsn ["sctp.tsn_analysis:FALSE"] {
        Case::new(raw_ip([1, 2].map(|mark| chunks(7, &[data(5, 3, &m3ua(&udt(mark)))])))).udts(M3ua, &[1, 2])
    }
    sctp_fragments [] {
        let (a, b) = (m3ua(&udt(1)), m3ua(&udt(2)));
        let pieces = [
            fragment(FIRST, 1, 0, 3, &a[..12]),
            fragment(LAST, 3, 0, 3, &a[30..]),
            fragment(FIRST, 1, 0, 3, &a[..12]),
            fragment(FIRST, 4, 1, 3, &b[..20]),
            fragment(MIDDLE, 2, 0, 3, &a[12..30]),
            fragment(LAST, 5, 1, 3, &b[20..]),
            fragment(FIRST, 6, 2, 3, &b[..20]),
        ];
        let case = Case::new(raw_ip(pieces.map(|piece| chunks(1, &[piece])))).udts(M3ua, &[5, 6]);
        case.skips(Retransmission(Layer::Sctp), 1).skips(Incomplete(Layer::Sctp), 1)
    }
    sctp_fragments_from_a_tap {
        let a = m3ua(&udt(1));
        let pieces = [(FIRST, &a[..8]), (FIRST, &a[..12]), (MIDDLE, &a[12..30]), (LAST, &a[30..])];
        let file = raw_ip(pieces.map(|(flags, piece)| chunks(0, &[fragment(flags, 0, 0, 3, piece)])));
        Case::new(file).udts(M3ua, &[4]).skips(Incomplete(Layer::Sctp), 1)
    }
    sctp_interleaved_data [] {
        let (a, b) = (m3ua(&udt(2)), m3ua(&udt(1)));
        let pieces = [(FIRST, [1, 1 << 16, 0, 3], &a[..20]), (FIRST | LAST, [2, 2 << 16, 0, 3], &b), (LAST, [3, 1 << 16, 0, 1], &a[20..])];
        let frames = pieces.map(|(flags, header, piece)| chunks(1, &[chunk(64, flags, &[&Order::Big.words(&header), piece].concat())]));
        Case::new(raw_ip(frames)).udts(M3ua, &[2, 3])
    }

    ipa_stream [] {
        let stream = [ipa(0xfe, &[6]), ipa_udts(3), ipa(0xfc, b"x"), ipa(0xfd, &udt(4))].concat();
        let case = Case::new(segments(5000, &stream, &[4, 24, 68], &[0, 1, 2, 3])).udts(Ipa, &[2, 3, 3]);
        case.skips(IpaControl, 1).skips(IpaStream(0xfc), 1).gives(4, Ipa, &udt(4))
    }
    ipa_across_segments {
        Case::new(segments(5000, &ipa_udts(2), &[2, 10, 30], &[0, 1, 2, 3])).udts(Ipa, &[3, 4])
    }
    ipa_on_another_port {
        Case::new(segments(7777, &ipa_udts(3), &[20, 21, 45], &[0, 1, 2, 3])).udts(Ipa, &[1, 3, 4])
    }
    tcp_retransmissions [] {
        Case::new(segments(5000, &ipa_udts(2), &[20], &[0, 0, 1, 0])).udts(Ipa, &[1, 3]).skips(Retransmission(Layer::Tcp), 2)
    }
    tcp_overlap {
        let stream = ipa_udts(3);
        let frames = [0..20, 30..45, 10..60].map(|range| segment(5000, range.start, &stream[range]));
        Case::new(raw_ip(frames)).udts(Ipa, &[1, 3, 3])
    }
    tcp_out_of_order {
        Case::new(segments(5000, &ipa_udts(3), &[25, 30, 45], &[0, 3, 2, 1])).udts(Ipa, &[1, 4, 4])
    }
    tcp_segment_never_captured {
        let case = Case::new(segments(5000, &ipa_udts(4), &[25, 45, 60], &[0, 2, 3]));
        case.udts(Ipa, &[1]).gives(3, Ipa, &udt(4)).skips(Incomplete(Layer::Tcp), 2)
    }
    tcp_ports_used_again [] {
        let mut syn = segment(5000, 0, &[]);
        syn[33] = 0x02;
        let frames = [syn.clone(), segment(5000, 1, &ipa_udts(1)), segment(5000, 21, &[])];
        syn[27] = 4;
        let again = [syn, segment(5000, 5, &ipa(0xfd, &udt(2)))];
        Case::new(raw_ip(frames.into_iter().chain(again))).udts(Ipa, &[2, 5]).skips(Tcp, 2).skips(TcpControl, 1)
    }
    m3ua_over_tcp {
        Case::new(segments(2905, &[m3ua(&udt(1)), m3ua(&udt(2))].concat(), &[3, 60], &[0, 1, 2])).udts(M3ua, &[2, 3])
    }

    sip_over_udp [] {
        let messages = [(5060, sip_isup()), (5060, sip("application/sdp", b"v=0\r\n")), (5070, [&sip_isup()[..], b"surplus"].concat())];
        let file = raw_ip(messages.map(|(port, message)| ipv4(17, &udp(port, &message))));
        Case::new(file).gives(1, Sip, REL).gives(3, Sip, REL).skips(SipWithoutIsup, 1)
    }
    sip_multipart [] {
        let inner = multipart("b 1", &[("application/sdp", b"v=0\r\n"), ("application/ISUP; version=itu-t92+", REL)]);
        let outer = multipart("outer", &[("multipart/mixed;boundary=\"b 1\"", &inner), ("application/isup", &[0x10, 0])]);
        let file = raw_ip([ipv4(17, &udp(5060, &sip("multipart/mixed; boundary=outer", &outer)))]);
        Case::new(file).gives(1, Sip, REL).gives(1, Sip, &[0x10, 0])
    }
    sip_body_that_resembles_a_boundary {
        let body = b"\x0c\0\r\n--b1\r\n\r";
        let file = raw_ip([ipv4(17, &udp(5060, &sip("multipart/mixed;boundary=b", &multipart("b", &[("application/isup", body)]))))]);
        Case::new(file).gives(1, Sip, body)
    }
    sip_over_tcp [] {
        let length = sip_isup().len();
        let stream = [sip_isup(), sip_isup(), b"\r\n\r\n".to_vec(), sip_isup()].concat();
        let file = segments(5060, &stream, &[60, length - 3, 2 * length, 2 * length + 4], &[0, 1, 2, 3, 4]);
        Case::new(file).gives(3, Sip, REL).gives(3, Sip, REL).gives(5, Sip, REL)
    }
    sip_over_tcp_reordered_at_a_line_end {
        let stream = [sip_isup(), sip_isup()].concat();
        let cut = sip_isup().len() + sip_isup().iter().position(|&octet| octet == b'\r').unwrap();
        Case::new(segments(5060, &stream, &[cut - 5, cut], &[0, 2, 1])).gives(1, Sip, REL).gives(3, Sip, REL)
    }
    sip_over_sctp [] {
        Case::new(raw_ip([ipv4(132, &sctp(5060, 1, &[data(1, 0, &sip_isup())]))])).gives(1, Sip, REL)
    }
    sip_that_cannot_be_read {
        let whole = sip_isup();
        let messages = [
            whole[..whole.len() - 1].to_vec(),
            sip("multipart/mixed;boundary=b", b"--b\r\nContent-Type: application/isup\r\n\r\n\x10\0"),
            sip("application/isup\r\nContent-Transfer-Encoding: base64", b"EAA="),
        ];
        let file = raw_ip(messages.map(|message| ipv4(17, &udp(5060, &message))));
        Case::new(file).skips(Malformed(Layer::Sip), 2).skips(EncodedBody, 1)
    }
}
