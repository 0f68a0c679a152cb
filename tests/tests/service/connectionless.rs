//! Classes 0 and 1, routing and relaying.

use sccp::service::*;
use sccp::{Address, GlobalTitle, HopCounter, PointCode, ReturnCause, Ssn, TranslationType, Variant};

use crate::peer::{PEER, Tested, USER, config};

fn request(data: &[u8]) -> Unitdata<'_> {
    Unitdata::new(Address::on_ssn(Ssn(8)).with_point_code(PEER), Address::on_ssn(USER), data)
}

fn relay(translations: impl IntoIterator<Item = Translation>) -> Tested {
    Tested::new(translations.into_iter().fold(config(), Config::with_translation))
}

fn to(point_code: u32) -> Destination {
    Destination::translator(PointCode(point_code))
}

/// A UDT with the return option, to subsystem 7 at the international number 1555.
const TO_1555: &str = "09 80 030a0c 07 1207001204 5155 024208 01ee";

#[test]
fn data_goes_out_in_its_class_and_comes_in() {
    let mut it = Tested::new(config());
    it.node.unitdata(USER, &request(&[1])).unwrap();
    it.node.unitdata(USER, &request(&[1]).with_sequence_control(3).with_return_on_error(true)).unwrap();
    it.node.unitdata(USER, &request(&[1]).with_hop_counter(HopCounter(4)).with_importance(6)).unwrap();
    it.sends(&[
        "09 00 030709 0443010008 024206 0101",
        "09 81 030709 0443010008 024206 0101",
        "11 00 04 04080a0b 0443010008 024206 0101 120106 00",
    ]);

    it.takes("09 01 030507 024206 024208 01ee");
    let Indication::Unitdata(unitdata) = it.indication() else { panic!() };
    assert_eq!((&*unitdata.data, unitdata.sequence_control, unitdata.via), (&[0xee][..], Some(5), Some(PEER)));
    it.node.unitdata(USER, &unitdata.reply(&[2])).unwrap();
    it.sends(&["09 01 030507 024208 024206 0102"]);
}

#[test]
fn class_1_keeps_one_sls_and_class_0_shares_them() {
    let mut it = Tested::new(config());
    let mut selections = |request: Unitdata| {
        (0..16).for_each(|_| it.node.unitdata(USER, &request).unwrap());
        it.sent().iter().map(|msu| msu.label.sls).collect::<std::collections::BTreeSet<_>>().len()
    };
    assert_eq!(selections(request(&[0; 600]).with_sequence_control(1000)), 1);
    assert_eq!(selections(request(&[0])), 16);
}

#[test]
fn what_cannot_be_delivered_is_returned_if_it_asks() {
    let mut it = Tested::new(config());
    assert_eq!(it.discards("09 00 030507 024207 024208 01ee"), Discard::Undeliverable(ReturnCause::UNEQUIPPED_USER));
    it.discards("09 80 030507 024207 024208 01ee");
    it.discards("11 80 03 04060800 024207 024208 01ee");
    it.discards(TO_1555);
    // Nothing leads back from an address indicator alone, and a returned message is not returned again.
    it.discards("09 80 030506 024207 0100 01ee");
    it.discards("0a 04 030507 024207 024208 01ee");
    it.sends(&[
        "0a 04 030507 024208 024207 01ee",
        "12 04 0f 04060800 024208 024207 01ee",
        "0a 00 03050c 024208 07 1207001204 5155 01ee",
    ]);
    assert!(matches!(it.discards("09 02 030507 024206 024208 01ee"), Discard::Invalid(_)));
}

#[test]
fn returned_data_is_a_notice() {
    let mut it = Tested::new(config());
    it.takes("12 03 0f 04060809 024206 024208 01ee 1004 82000000 00");
    let Indication::Notice(notice) = it.indication() else { panic!() };
    assert_eq!(
        (notice.reason, notice.called.ssn, notice.complete),
        (ReturnCause::SUBSYSTEM_FAILURE, Some(Ssn(8)), false)
    );

    let mut lost = request(&[1]);
    lost.called = Address::on_global_title(GlobalTitle::e164("1555".parse().unwrap()));
    assert_eq!(it.node.unitdata(USER, &lost), Err(RequestError::Undeliverable(ReturnCause::NO_TRANSLATION_FOR_NATURE)));
    it.node.unitdata(USER, &lost.with_return_on_error(true)).unwrap();
    assert!(matches!(it.indication(), Indication::Notice(notice) if notice.complete && notice.data == [1]));
}

#[test]
fn segments_are_joined_or_the_first_is_returned() {
    let mut it = Tested::new(config());
    let first = "11 81 0f 04060809 024206 024208 01dd 1004 81070000 00";
    it.takes(first);
    it.takes("11 01 0f 04060809 024206 024208 01ee 1004 00070000 00");
    let Indication::Unitdata(whole) = it.indication() else { panic!() };
    assert_eq!((&*whole.data, whole.sequence_control, whole.return_on_error), (&[0xdd, 0xee][..], None, true));

    it.takes(first);
    it.wait(10);
    it.sends(&["12 0a 0f 04060809 024208 024206 01dd 1004 81070000 00"]);
    assert_eq!((it.node.held(), it.node.counters().incomplete), (Held::default(), 1));
}

#[test]
fn the_longest_prefix_wins_and_digits_are_rewritten() {
    let mut it = relay([
        Translation::new("1", to(3)),
        Translation::new("155", Destination::subsystem(PointCode(4), Ssn(9))).with_strip(1).with_prepend("00"),
        Translation::new("1555", to(5)).with_translation_type(TranslationType(9)),
        Translation::new("15556", to(6)),
    ]);
    it.takes(TO_1555);
    it.takes(&TO_1555.replace("5155", "6155"));
    it.discards(&TO_1555.replace("5155", "5255"));
    it.sends(&[
        "4>09 80 030b0f 08 5209001104 005505 0443010008 01ee",
        "3>09 80 030a0e 07 1207001204 6155 0443010008 01ee",
        "0a 01 03050c 024208 07 1207001204 5255 01ee",
    ]);
}

#[test]
fn the_backup_serves_while_the_first_choice_is_down() {
    let mut it = relay([Translation::new("", to(3)).with_backup(to(4))]);
    let mut next_after = |indication| {
        it.node.mtp(indication).unwrap();
        let _ = it.receive_from(1, TO_1555);
        it.sent().iter().map(|msu| (msu.label.dpc.0, msu.data[0], msu.data[1])).collect::<Vec<_>>()
    };
    assert_eq!(next_after(MtpIndication::Pause(PointCode(3))), [(4, 0x09, 0x80)]);
    assert_eq!(next_after(MtpIndication::Pause(PointCode(4))), [(1, 0x0a, 0x05)]);
    assert_eq!(next_after(MtpIndication::Resume(PointCode(3))), [(3, 0x09, 0x80)]);
}

#[test]
fn a_translation_may_end_here() {
    let mut it = relay([Translation::new("1555", Destination::subsystem(PointCode(2), USER))]);
    it.takes(TO_1555);
    assert!(matches!(it.indication(), Indication::Unitdata(unitdata) if unitdata.called.ssn == Some(USER)));
}

#[test]
fn the_hop_counter_ends_a_loop() {
    let mut it = relay([Translation::new("", to(3))]);
    it.takes("11 80 02 04070b00 03080021 0443010008 01ee");
    it.discards("11 80 01 04070b00 03080021 0443010008 01ee");
    it.sends(&["3>11 80 01 04070b00 03080021 0443010008 01ee", "12 0c 0f 04080b00 0443010008 03080021 01ee"]);
}

#[test]
fn a_relay_segments_only_what_no_longer_fits() {
    // The calling address grows by two octets, and a UDT has at most 268.
    for (length, types) in [(253, vec![0x09]), (254, vec![0x11, 0x11])] {
        let mut it = relay([Translation::new("", to(3))]);
        it.takes(&format!("09 00 030608 03080021 024208 {length:02x}{}", "ee".repeat(length)));
        assert_eq!(it.sent().iter().map(|msu| msu.data[0]).collect::<Vec<_>>(), types);
    }
}

#[test]
fn variants_have_their_own_addresses_and_messages() {
    let mut it = Tested::new(config().with_variant(Variant::ANSI));
    let (called, calling) = (it.node.address(PEER, Ssn(8)), it.node.address(PointCode(2), USER));
    it.node.unitdata(USER, &Unitdata::new(called, calling, &[1])).unwrap();
    it.sends(&["09 00 03080d 05c308010000 05c306020000 0101"]);

    let mut it = Tested::new(config().with_variant(Variant::ITU_1988));
    assert!(matches!(it.node.unitdata(USER, &request(&[0; 300])), Err(RequestError::Encoding(_))));
    assert_eq!(it.discards("11 80 03 04060800 024206 024208 01ee"), Discard::UnknownType(0x11));

    let mut it = Tested::new(config().with_long_messages(true));
    it.node.unitdata(USER, &request(&[0; 3952])).unwrap();
    assert_eq!(it.sent().iter().map(|msu| msu.data[0]).collect::<Vec<_>>(), [0x13]);
}

#[test]
fn wrong_settings_are_named() {
    let error = |config| Node::new(config).unwrap_err().to_string();
    assert_eq!(error(config().with_subsystem(USER)), "subsystem 6 is listed twice");
    assert_eq!(error(config().with_concerned(PointCode(1 << 14))), "point code 16384 is too wide for itu");
    assert!(error(config().with_translation(Translation::new("+1", to(3)))).contains("\"+1\""));
    let mut config = config();
    config.timers.reset = std::time::Duration::ZERO;
    assert_eq!(error(config), "reset must be more than zero");
}
