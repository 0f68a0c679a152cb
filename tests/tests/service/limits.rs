//! The bounds of `Config::limits`, set small. Others are tried with the class or procedure that they belong to.

use std::time::Duration;

use sccp::segmentation::Fault;
use sccp::service::*;
use sccp::{Address, PointCode, ReturnCause, Ssn};

use crate::peer::{PEER, Tested, USER, config};

fn limited(change: fn(&mut Limits)) -> Config {
    let mut config = config();
    change(&mut config.limits);
    config
}

fn remote() -> Address<'static> {
    Address::on_ssn(Ssn(8)).with_point_code(PEER)
}

/// The first of two XUDT segments, with the return option.
fn first_segment(reference: u8) -> String {
    format!("11 81 0f 04060809 024206 024208 01dd 1004 81{reference:02x}0000 00")
}

#[test]
fn the_defaults_are_those_of_the_docs() {
    let it = Limits::default();
    assert_eq!([it.connections, it.longest_data], [2_000_000, 65_535]);
    assert_eq!([it.connection_backlog, it.total_backlog, it.reassembly_octets], [64 << 10, 64 << 20, 16 << 20]);
    assert_eq!([it.reassemblies, it.indications, it.transfers, it.remote_states], [16_384, 65_536, 65_536, 16_384]);
}

#[test]
fn longest_data_in_one_message_of_class_3() {
    let (mut it, id) = Tested::connected(limited(|limits| limits.longest_data = 2), Some(4));
    assert_eq!(it.node.data(id, &[1, 2, 3]), Err(RequestError::DataLength { length: 3, most: 2 }));
    it.node.data(id, &[1, 2]).unwrap();
    it.takes("07 010000 0000 01 02eeee");
    assert_eq!(it.discards("07 010000 0200 01 03eeeeee"), Discard::Reassembly(Fault::TooLong));
    it.sends(&["07 aa0000 0000 01 020102", "04 aa0000 010000 04 00"]);
}

#[test]
fn total_backlog() {
    let (mut it, id) = Tested::connected(limited(|limits| limits.total_backlog = 2), Some(1));
    // The first passes the window.
    (1..=3).for_each(|octet| it.node.data(id, &[octet]).unwrap());
    let another = Connect::new(remote()).with_data(&[0; 200][..]);
    assert_eq!(it.node.data(id, &[4]), Err(RequestError::Busy));
    assert_eq!(it.node.connect(USER, &another), Err(RequestError::Busy));
    assert_eq!(it.node.held().backlog, 2);
    it.takes("08 010000 02 01");
    assert_eq!(it.node.data(id, &[4]), Ok(()));
}

#[test]
fn reassemblies_and_their_octets() {
    for config in [limited(|limits| limits.reassemblies = 1), limited(|limits| limits.reassembly_octets = 1)] {
        let (mut it, id) = Tested::connected(config, None);
        it.takes("01 bb0000 02 0200 024206");
        let Indication::Connect(second, _) = it.indication() else { panic!("no N-CONNECT") };
        it.node.accept(second, &Accept::new()).unwrap();
        it.sends(&["02 bb0000 020000 02 00"]);

        // Connections and connectionless data each have room for one.
        it.takes("06 010000 01 01 01dd");
        it.takes(&first_segment(1));
        assert_eq!(it.discards("06 020000 01 01 01dd"), Discard::Reassembly(Fault::Full));
        assert_eq!(it.discards(&first_segment(2)), Discard::Reassembly(Fault::Full));
        it.sends(&["04 bb0000 020000 0b 00", "12 0a 0f 04060809 024208 024206 01dd 1004 81020000 00"]);
        assert!(matches!(it.indication(), Indication::Disconnect(id, _) if id == second));

        it.takes("06 010000 00 01 01ee");
        assert_eq!(it.indication(), Indication::Data(id, vec![0xdd, 0xee]));
        it.takes("11 01 0f 04060809 024206 024208 01ee 1004 00010000 00");
        assert!(matches!(it.indication(), Indication::Unitdata(whole) if *whole.data == [0xdd, 0xee]));
        assert_eq!(it.node.held().reassemblies, 0);
    }
}

#[test]
fn unitdata_is_returned_while_indications_wait() {
    let udt = "09 80 030507 024206 024208 01ee";
    let mut it = Tested::new(limited(|limits| limits.indications = 1));
    it.takes(udt);
    assert_eq!(it.discards(udt), Discard::Undeliverable(ReturnCause::SUBSYSTEM_CONGESTION));
    it.sends(&["0a 02 030507 024208 024206 01ee"]);
    it.indication();
    it.takes(udt);
}

#[test]
fn timers_wait_while_transfers_do() {
    let mut it = Tested::new(limited(|limits| limits.transfers = 1));
    (1..=2).for_each(|reference| it.takes(&first_segment(reference)));
    let late = Duration::from_secs(60);
    for reference in 1..=2 {
        assert!(it.node.deadline().is_some_and(|deadline| deadline < late));
        it.node.advance(late);
        assert_eq!(it.node.unitdata(USER, &Unitdata::new(remote(), remote(), &[1])), Err(RequestError::Busy));
        it.sends(&[&format!("12 0a 0f 04060809 024208 024206 01dd 1004 81{reference:02x}0000 00")]);
    }
    assert_eq!(it.node.deadline(), None);
}

#[test]
fn remote_nodes_in_trouble() {
    let mut it = Tested::new(limited(|limits| limits.remote_states = 1));
    it.node.mtp(MtpIndication::Pause(PEER)).unwrap();
    assert_eq!(it.node.mtp(MtpIndication::Pause(PointCode(3))), Err(Discard::TooManyStates));
    assert_eq!(it.node.point_status(PointCode(3)).status, PointStatus::Accessible);
    it.node.mtp(MtpIndication::Resume(PEER)).unwrap();
    it.node.mtp(MtpIndication::Pause(PointCode(3))).unwrap();
}

#[test]
fn data_in_one_unitdata_request() {
    let mut it = Tested::new(config().with_long_messages(true));
    let mut send = |data: &[u8]| it.node.unitdata(USER, &Unitdata::new(remote(), Address::on_ssn(USER), data));
    assert_eq!(send(&[0; 3952]), Ok(()));
    assert_eq!(send(&[0; 3953]), Err(RequestError::DataLength { length: 3953, most: 3952 }));
    assert_eq!(it.sent().len(), 1);
}
