//! Cutting and joining, against octets worked out from Q.713.

use std::time::Duration;

use sccp::mtp3::RoutingLabel;
use sccp::segmentation::{Fault, Limits, Outcome, Reassembler, Segmenter, split_data};
use sccp::{Address, Class, ErrorKind, MessageHandling, PointCode, ProtocolClass, Ssn, Udt, Variant};
use support::octets;

fn split(segmenter: &mut Segmenter, variant: Variant, length: usize) -> Result<Vec<Vec<u8>>, sccp::Error> {
    let class = ProtocolClass::new(Class(0)).with_message_handling(MessageHandling::RETURN_ON_ERROR);
    let data: Vec<u8> = (0..length).map(|index| index as u8).collect();
    segmenter.split(&Udt::new(class, Address::on_ssn(Ssn(6)), Address::on_ssn(Ssn(8)), data).with_variant(variant))
}

fn push_at(reassembler: &mut Reassembler, opc: u32, message: &[u8], seconds: u64) -> Outcome {
    let label = RoutingLabel::new(PointCode(opc), PointCode(2), 0);
    reassembler.push(&label, &sccp::decode(message).unwrap(), Duration::from_secs(seconds))
}

fn push(reassembler: &mut Reassembler, hex: &str) -> Outcome {
    push_at(reassembler, 1, &octets(hex), 0)
}

fn joined(outcome: Outcome) -> Vec<u8> {
    let Outcome::Joined(run) = outcome else { panic!("{outcome:?}") };
    run.data
}

/// An XUDT (11) or XUDTS (12) with one octet of data.
fn segment(code: &str, flags: &str, reference: u8, data: &str) -> String {
    format!("{code} 01 0f 04060809 024206 024208 01{data} 1004 {flags} {reference:02x}0000 00")
}

#[test]
fn the_plainest_message_is_chosen() {
    let types = |long, length| -> Vec<u8> {
        let messages = split(&mut Segmenter::new().with_long_messages(long), Variant::ITU, length).unwrap();
        messages.iter().map(|message| message[0]).collect()
    };
    assert_eq!(types(false, 255), [0x09]);
    assert_eq!(types(true, 255), [0x09]);
    assert_eq!(types(false, 256), [0x11; 2]);
    assert_eq!(types(true, 256), [0x13]);
    assert_eq!(types(false, 3952), [0x11; 16]);
    assert_eq!(types(true, 3952), [0x13]);
}

#[test]
fn segments_are_class_1_and_only_the_first_returns() {
    let segments = split(&mut Segmenter::new(), Variant::ITU, 250 + 247).unwrap();
    assert_eq!(segments[0][..14], octets("11 81 0f 040608ff 024206 024208 f7"));
    assert_eq!(segments[0][261..], octets("1004 82 000000 00"));
    assert_eq!(segments[2], octets("11 01 0f 0406080b 024206 024208 03eeeff0 1004 00 000000 00"));
}

#[test]
fn each_variant_has_its_longest_data() {
    for (variant, most) in [(Variant::ITU, 3952), (Variant::ANSI, 3904), (Variant::ITU_1988, 255)] {
        for message in split(&mut Segmenter::new(), variant, most).unwrap() {
            assert!(message.len() + RoutingLabel::length(variant) <= 272);
        }
        let error = split(&mut Segmenter::new(), variant, most + 1).unwrap_err();
        assert_eq!(error.kind, ErrorKind::TooLong { length: most as u32 + 1, most: most as u32 });
    }
    assert!(split(&mut Segmenter::new(), Variant::ITU, 0).is_err());
}

#[test]
fn every_length_comes_back() {
    let (mut segmenter, mut reassembler) = (Segmenter::new(), Reassembler::default());
    for length in (256..3952).step_by(13) {
        let segments = split(&mut segmenter, Variant::ITU, length).unwrap();
        let outcomes: Vec<_> = segments.iter().map(|segment| push_at(&mut reassembler, 1, segment, 0)).collect();
        assert!(joined(outcomes.last().unwrap().clone()).into_iter().eq((0..length).map(|index| index as u8)));
    }
    assert_eq!(reassembler.unfinished(), 0);
}

#[test]
fn runs_are_told_apart_by_type_origin_and_reference() {
    let reassembler = &mut Reassembler::default();
    let runs = [("11", 1, 1), ("12", 1, 1), ("11", 3, 1), ("11", 1, 2)];
    for (index, (code, opc, reference)) in runs.into_iter().enumerate() {
        let first = octets(&segment(code, "81", reference, &format!("{index:02x}")));
        assert_eq!(push_at(reassembler, opc, &first, 0), Outcome::Held);
    }
    for (index, (code, opc, reference)) in runs.into_iter().enumerate() {
        let last = octets(&segment(code, "00", reference, "ff"));
        assert_eq!(joined(push_at(reassembler, opc, &last, 0)), [index as u8, 0xff]);
    }
    assert_eq!(push(reassembler, &segment("11", "80", 1, "aa")), Outcome::Whole);
}

#[test]
fn broken_runs_are_counted() {
    let reassembler = &mut Reassembler::default();
    assert_eq!(push(reassembler, &segment("11", "00", 1, "aa")), Outcome::Dropped(Fault::Stray, None));
    push(reassembler, &segment("11", "82", 1, "aa"));
    assert!(matches!(push(reassembler, &segment("11", "00", 1, "cc")), Outcome::Dropped(Fault::OutOfOrder, Some(_))));
    push_at(reassembler, 1, &octets(&segment("11", "81", 2, "aa")), 5);
    push_at(reassembler, 1, &octets(&segment("11", "81", 3, "bb")), 9);
    assert_eq!(reassembler.oldest(), Some(Duration::from_secs(5)));
    assert_eq!(reassembler.expire(Duration::from_secs(8)).unwrap().data, [0xaa]);
    assert_eq!(reassembler.expire(Duration::from_secs(8)), None);
    reassembler.clear();
    let counts = reassembler.counts();
    assert_eq!((counts.stray_segments, counts.out_of_order, counts.incomplete, counts.joined), (1, 1, 2, 0));
}

#[test]
fn a_bound_drops_the_oldest_or_the_newest() {
    for (drop_oldest, kept) in [(true, 2), (false, 1)] {
        let mut limits = Limits::default();
        (limits.runs, limits.drop_oldest) = (1, drop_oldest);
        let reassembler = &mut Reassembler::new(limits);
        push(reassembler, &segment("11", "81", 1, "01"));
        push(reassembler, &segment("11", "81", 2, "02"));
        assert_eq!(joined(push(reassembler, &segment("11", "00", kept, "ff"))), [kept, 0xff]);
        assert_eq!(reassembler.counts().over_limit, 1);
    }
}

#[test]
fn the_more_data_bit_joins_until_a_release() {
    let reassembler = &mut Reassembler::default();
    assert_eq!(push(reassembler, "06 010000 01 01 01aa"), Outcome::Held);
    assert_eq!(push(reassembler, "06 020000 00 01 01ee"), Outcome::Whole);
    assert_eq!(joined(push(reassembler, "06 010000 00 01 01bb")), [0xaa, 0xbb]);
    assert_eq!(push(reassembler, "07 010000 fe01 01 01aa"), Outcome::Held);
    assert_eq!(joined(push(reassembler, "07 010000 0000 01 01bb")), [0xaa, 0xbb]);
    push(reassembler, "06 010000 01 01 01aa");
    push(reassembler, "04 010000 090000 00 00");
    assert_eq!(push(reassembler, "06 010000 00 01 01bb"), Outcome::Whole);
    assert_eq!(reassembler.counts().incomplete, 1);
}

#[test]
fn the_tail_of_data_that_is_too_long_does_not_look_whole() {
    let mut limits = Limits::default();
    limits.longest_data = 1;
    let reassembler = &mut Reassembler::new(limits);
    push(reassembler, "06 010000 01 01 01aa");
    assert!(matches!(push(reassembler, "06 010000 01 01 01bb"), Outcome::Dropped(Fault::TooLong, _)));
    assert_eq!(push(reassembler, "06 010000 00 01 01cc"), Outcome::Dropped(Fault::Stray, None));
    assert_eq!(push(reassembler, "06 010000 00 01 01dd"), Outcome::Whole);
}

#[test]
fn connection_data_is_cut_at_255_octets() {
    let pieces: Vec<_> = split_data(&[0; 510]).map(|(piece, more)| (piece.len(), more)).collect();
    assert_eq!(pieces, [(255, true), (255, false)]);
}
