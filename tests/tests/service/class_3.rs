//! Windows, credit, expedited data and reset.

use sccp::service::*;
use sccp::{Originator, ReleaseCause, ResetCause, ResetReason};

use crate::peer::{Tested, config};

fn connected(credit: u8) -> (Tested, ConnectionId) {
    Tested::connected(config(), Some(credit))
}

#[test]
fn data_waits_for_the_window() {
    let (mut it, id) = connected(2);
    (1..=4).for_each(|octet| it.node.data(id, &[octet]).unwrap());
    it.sends(&["07 aa0000 0000 01 0101", "07 aa0000 0200 01 0102"]);
    it.takes("08 010000 04 00");
    it.sends(&[]);
    assert_eq!(it.indication(), Indication::Inform(id, Inform::new(InformReason::ProviderCongestion)));
    it.takes("08 010000 04 01");
    it.sends(&["07 aa0000 0400 01 0103"]);
    // P(R) in a DT2 moves the window too.
    it.takes("07 010000 0006 01 01ee");
    it.sends(&["07 aa0000 0602 01 0104"]);
}

#[test]
fn numbers_wrap_at_128_and_ak_comes_at_the_top_of_the_window() {
    let (mut it, id) = connected(3);
    for count in 0..300_usize {
        it.takes(&format!("07 010000 {:02x}00 01 01ee", count % 128 * 2));
        assert_eq!(it.indication(), Indication::Data(id, vec![0xee]));
        let ak = format!("08 aa0000 {:02x} 03", (count + 1) % 128 * 2);
        it.sends(&[ak.as_str()][..usize::from(count % 3 == 2)]);
    }
}

#[test]
fn a_full_backlog_blocks_the_user_until_it_drains() {
    let mut config = config();
    config.limits.connection_backlog = 2;
    let (mut it, id) = Tested::connected(config, Some(1));
    (1..=3).for_each(|octet| it.node.data(id, &[octet]).unwrap());
    assert_eq!(it.node.data(id, &[4]), Err(RequestError::Blocked));
    it.takes("08 010000 02 01");
    assert_eq!(it.indication(), Indication::Ready(id));
    assert_eq!(it.node.data(id, &[4]), Ok(()));
}

#[test]
fn a_congested_user_closes_the_window() {
    let (mut it, id) = connected(1);
    it.node.inform(id, Inform::new(InformReason::UserCongestion)).unwrap();
    // This one may have been on its way.
    it.takes("07 010000 0000 01 01ee");
    it.node.inform(id, Inform::new(InformReason::UserQosChange)).unwrap();
    it.node.inform(id, Inform::new(InformReason::UserCongestion)).unwrap();
    it.takes("07 010000 0200 01 01ee");
    assert_eq!(it.discards("07 010000 0400 01 01ee"), Discard::OutOfSequence);
    it.sends(&["08 aa0000 00 00", "08 aa0000 02 01", "08 aa0000 02 00", "0d aa0000 010000 04 00"]);
}

#[test]
fn wrong_numbers_cause_a_reset() {
    let first = "07 010000 0000 01 01ee";
    for (before, wrong, cause) in [
        (None, "07 010000 0200 01 01ee", 5),
        (Some(first), first, 2),
        (None, "08 010000 02 04", 3),
        (Some(first), "10 010000 aa0000 03 0200 04", 2),
    ] {
        let (mut it, id) = connected(4);
        before.inspect(|message| it.takes(message));
        assert_eq!(it.discards(wrong), Discard::OutOfSequence);
        it.sends(&[&format!("0d aa0000 010000 {cause:02x} 00")]);
        let Some(Indication::Reset(_, reset)) = it.indications().pop() else { panic!() };
        assert_eq!(
            (reset.cause, reset.reason, reset.originator),
            (ResetCause(cause), ResetReason::Unspecified, Originator::Provider)
        );
        it.node.reset_response(id).unwrap();
        assert_eq!(it.node.data(id, &[1]), Err(RequestError::Blocked));
        it.takes("0e 010000 aa0000");
        assert_eq!(it.indication(), Indication::Ready(id));
        it.takes(first);
    }
}

#[test]
fn the_loss_of_the_only_dt2_comes_to_light() {
    let (mut it, id) = connected(4);
    it.node.data(id, &[1]).unwrap();
    it.takes("10 010000 aa0000 03 0000 04");
    it.wait(300);
    it.discards("10 010000 aa0000 03 0000 04");
    it.sends(&["07 aa0000 0000 01 0101", "10 aa0000 010000 03 0000 04", "0d aa0000 010000 03 00"]);
}

#[test]
fn a_reset_drops_data_and_restarts_the_numbers() {
    let (mut it, id) = connected(1);
    it.node.data(id, &[1]).unwrap();
    it.node.data(id, &[2]).unwrap();
    it.takes("07 010000 0001 01 01dd");
    it.sent();
    it.node.reset(id).unwrap();
    assert_eq!(it.node.data(id, &[3]), Err(RequestError::WrongState));
    assert_eq!(it.discards("07 010000 0200 01 01dd"), Discard::WrongState);
    it.takes("0e 010000 aa0000");
    it.node.data(id, &[4]).unwrap();
    it.sends(&["0d aa0000 010000 00 00", "07 aa0000 0000 01 0104"]);
    it.takes("07 010000 0000 01 01ee");
    assert_eq!(it.indications(), [Indication::ResetConfirm(id), Indication::Data(id, vec![0xee])]);
}

#[test]
fn the_user_confirms_the_reset_of_the_peer() {
    let (mut it, id) = connected(1);
    it.takes("0d 010000 aa0000 00 00");
    assert!(matches!(it.indication(), Indication::Reset(_, reset) if reset.originator == Originator::User));
    it.sends(&[]);
    it.node.reset_response(id).unwrap();
    it.sends(&["0e aa0000 010000"]);
    assert_eq!(it.node.reset_response(id), Err(RequestError::WrongState));
}

#[test]
fn resets_that_cross_confirm_each_other_and_an_unanswered_one_releases() {
    let (mut it, id) = connected(1);
    it.node.reset(id).unwrap();
    it.takes("0d 010000 aa0000 00 00");
    assert_eq!(it.indication(), Indication::ResetConfirm(id));
    it.node.reset(id).unwrap();
    it.wait(10);
    it.sends(&["0d aa0000 010000 00 00", "0d aa0000 010000 00 00", "04 aa0000 010000 0c 00"]);
    assert_eq!(it.disconnect_cause(), DisconnectCause::Release(ReleaseCause::EXPIRATION_OF_RESET_TIMER));
}

#[test]
fn expedited_data_passes_a_closed_window_one_at_a_time() {
    let (mut it, id) = connected(1);
    it.takes("08 010000 00 00");
    it.indication();
    assert_eq!(it.node.expedited_data(id, &[0; 33]), Err(RequestError::DataLength { length: 33, most: 32 }));
    it.node.expedited_data(id, &[1]).unwrap();
    assert_eq!(it.node.expedited_data(id, &[2]), Err(RequestError::Blocked));
    it.takes("0c 010000");
    it.takes("0b 010000 01 01ee");
    assert_eq!(it.indications(), [Indication::Ready(id), Indication::ExpeditedData(id, vec![0xee])]);
    it.node.expedited_data(id, &[2]).unwrap();
    it.wait(10);
    it.sends(&["0b aa0000 01 0101", "0c aa0000", "0b aa0000 01 0102", "0d aa0000 010000 06 00"]);
}
