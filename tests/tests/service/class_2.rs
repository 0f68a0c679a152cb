//! Set-up, data and release, and what is wrong for a connection.

use std::time::Duration;

use sccp::service::DisconnectCause::{Refusal, Release};
use sccp::service::*;
use sccp::{Address, Class, Credit, DisconnectReason, LocalReference, Originator, PointCode};
use sccp::{RefusalCause, ReleaseCause, ReturnCause, Variant};

use crate::peer::{PEER, Tested, USER, config};

const CR: &str = "01 010000 02 0206 0443010008 040443020006 00";

fn request() -> Connect<'static> {
    Connect::new(Address::on_ssn(sccp::Ssn(8)).with_point_code(PEER))
}

#[test]
fn a_connection_is_set_up_used_and_released() {
    let mut it = Tested::new(config());
    let id = it.node.connect(USER, &request()).unwrap();
    it.sends(&[CR]);
    assert_eq!(it.node.data(id, b"early"), Err(RequestError::WrongState));
    assert_eq!(it.discards("06 010000 00 01 01ee"), Discard::WrongState);
    it.takes("02 010000 aa0000 02 01 0f01dd 00");
    assert!(matches!(it.indication(), Indication::ConnectConfirm(_, confirm) if confirm.data == [0xdd]));

    it.node.data(id, &[0x11; 256]).unwrap();
    it.sends(&[&format!("06 aa0000 01 01 ff{}", "11".repeat(255)), "06 aa0000 00 01 0111"]);
    it.takes("06 010000 01 01 0122");
    it.takes("06 010000 00 01 0133");
    assert_eq!(it.indication(), Indication::Data(id, vec![0x22, 0x33]));

    it.node.disconnect(id, &Disconnect::normal().with_data(&[0x44])).unwrap();
    it.sends(&["04 aa0000 010000 00 01 0f0144 00"]);
    assert_eq!(it.node.data(id, b"late"), Err(RequestError::UnknownConnection));
    it.takes("05 010000 aa0000");
    assert_eq!((it.node.held().connections, it.node.held().frozen), (0, 1));
    it.wait(60);
    assert_eq!((it.node.held(), it.node.deadline()), (Held::default(), None));
}

#[test]
fn data_too_long_for_cr_or_cc_follows_it() {
    let mut it = Tested::new(config());
    it.node.connect(USER, &request().with_data(&[7; 128])).unwrap();
    it.sends(&[&format!("01 010000 02 0206 0443010008 040443020006 0f80{} 00", "07".repeat(128))]);

    let mut it = Tested::new(config());
    it.node.connect(USER, &request().with_data(&[7; 129])).unwrap();
    it.sends(&[CR]);
    it.takes("02 010000 aa0000 02 00");
    it.sends(&[&format!("06 aa0000 00 01 81{}", "07".repeat(129))]);

    it.takes("01 bb0000 02 0200 024206");
    let Some(Indication::Connect(id, _)) = it.indications().pop() else { panic!() };
    it.node.accept(id, &Accept::new().with_data(&[7; 129])).unwrap();
    it.sends(&["02 bb0000 020000 02 00", &format!("06 bb0000 00 01 81{}", "07".repeat(129))]);
}

#[test]
fn the_class_may_be_lowered_but_not_raised() {
    let mut it = Tested::new(config());
    it.takes("01 aa0000 03 0204 024206 090108 00");
    let Indication::Connect(id, request) = it.indication() else { panic!() };
    assert_eq!((request.quality, request.expedited_data), (Quality::Class3 { credit: 8 }, true));
    assert_eq!(it.node.accept(id, &Accept::new().with_quality(Quality::Class2)), Ok(Quality::Class2));
    it.sends(&["02 aa0000 010000 02 00"]);
    assert_eq!(it.node.reset(id), Err(RequestError::WrongClass));

    let mut it = Tested::new(config());
    it.node.connect(USER, &self::request()).unwrap();
    it.discards("02 010000 aa0000 03 01 090101 00");
    it.sends(&[CR, "04 aa0000 010000 05 00"]);
    assert_eq!(it.disconnect_cause(), Release(ReleaseCause::INCONSISTENT_CONNECTION_DATA));
}

#[test]
fn refusals_carry_their_cause() {
    let mut it = Tested::new(config());
    it.discards("01 aa0000 02 0200 024207");
    it.discards("01 aa0000 01 0200 024206");
    it.discards("01 aa0000 02 0200 03080021");
    it.sends(&["03 aa0000 13 00", "03 aa0000 06 00", "03 aa0000 12 00"]);

    it.takes("01 aa0000 02 0200 024206");
    let Indication::Connect(id, _) = it.indication() else { panic!() };
    it.node.disconnect(id, &Disconnect::new(DisconnectReason::AccessCongestion)).unwrap();
    it.sends(&["03 aa0000 09 00"]);

    it.node.connect(USER, &request()).unwrap();
    it.takes("03 020000 0a 00");
    let Indication::Disconnect(_, refusal) = it.indication() else { panic!() };
    assert_eq!(
        (refusal.reason, refusal.originator),
        (DisconnectReason::RefusalInaccessibleNonTransient, Originator::Provider)
    );

    // The edition of 1988 has no cause "unequipped user".
    let mut it = Tested::new(config().with_variant(Variant::ITU_1988));
    it.discards("01 aa0000 02 0200 024207");
    it.sends(&["03 aa0000 0f 00"]);
}

#[test]
fn an_unanswered_request_times_out_at_both_ends() {
    let expired = Refusal(RefusalCause::EXPIRATION_OF_CONNECTION_ESTABLISHMENT_TIMER);
    let mut it = Tested::new(config());
    it.node.connect(USER, &request()).unwrap();
    it.wait(60);
    assert_eq!(it.disconnect_cause(), expired);
    it.discards("02 010000 aa0000 02 00");
    it.sends(&[CR, "0f aa0000 00 00"]);

    it.takes("01 bb0000 02 0200 024206");
    it.indication();
    it.wait(60);
    assert_eq!(it.disconnect_cause(), expired);
    it.sends(&["03 bb0000 0c 00"]);
}

#[test]
fn an_abandoned_request_is_released_when_it_is_confirmed() {
    let mut it = Tested::new(config());
    let id = it.node.connect(USER, &request()).unwrap();
    it.node.disconnect(id, &Disconnect::normal()).unwrap();
    it.takes("02 010000 aa0000 02 00");
    it.sends(&[CR, "04 aa0000 010000 00 00"]);
    assert_eq!(it.indications(), []);
}

#[test]
fn silence_brings_tests_then_a_release_that_is_repeated() {
    let mut config = config();
    (config.timers.send_inactivity, config.timers.receive_inactivity) =
        (Duration::from_secs(70), Duration::from_secs(180));
    config.timers.interval = Duration::from_secs(25);
    let (mut it, _) = Tested::connected(config, None);
    it.wait(100);
    it.takes("10 010000 aa0000 02 0000 00");
    it.wait(179);
    it.sends(&["10 aa0000 010000 02 0000 00"; 3]);
    it.wait(1);
    assert_eq!(it.disconnect_cause(), Release(ReleaseCause::EXPIRATION_OF_RECEIVE_INACTIVITY_TIMER));
    it.sent();
    it.wait(100);
    it.sends(&["04 aa0000 010000 0d 00"; 3]);
    assert_eq!(it.node.held().frozen, 1);
    it.wait(23 * 60);
    assert_eq!(it.node.held(), Held::default());
}

#[test]
fn wrong_references_get_an_answer_and_disturb_nothing() {
    let (mut it, id) = Tested::connected(config(), None);
    assert_eq!(it.discards("04 090000 bb0000 00 00"), Discard::UnknownReference);
    assert_eq!(it.discards("10 090000 bb0000 02 0000 00"), Discard::UnknownReference);
    assert_eq!(it.discards("05 090000 bb0000"), Discard::UnknownReference);
    assert_eq!(it.discards("06 000000 00 01 01ee"), Discard::UnknownReference);
    assert_eq!(it.discards("04 010000 bb0000 00 00"), Discard::WrongSource);
    assert_eq!(it.receive_from(3, "04 010000 aa0000 00 00"), Err(Discard::WrongSource));
    assert_eq!(it.receive_from(3, "06 010000 00 01 01ee"), Err(Discard::WrongSource));
    assert_eq!(it.discards("0b 010000 01 01ee"), Discard::WrongState);
    assert!(matches!(it.discards("06 010000 00 05"), Discard::Malformed(_)));
    assert_eq!(it.discards("7f"), Discard::UnknownType(0x7f));
    it.sends(&["05 bb0000 090000", "0f bb0000 00 00", "0f bb0000 01 00", "3>0f aa0000 02 00", "0f aa0000 03 00"]);
    assert_eq!(it.node.counters().discarded, 10);

    it.takes("06 010000 00 01 01ee");
    assert_eq!(it.indication(), Indication::Data(id, vec![0xee]));
    it.takes("04 010000 aa0000 03 00");
    it.sends(&["05 aa0000 010000"]);
    assert_eq!(it.disconnect_cause(), Release(ReleaseCause::SCCP_USER_ORIGINATED));
}

#[test]
fn a_repeated_request_makes_no_second_connection() {
    let (mut it, _) = Tested::connected(config(), None);
    assert_eq!(it.discards("01 aa0000 02 0200 024206"), Discard::WrongState);
    it.sends(&[]);
}

#[test]
fn a_frozen_reference_counts_against_the_limit() {
    let mut config = config();
    config.limits.connections = 1;
    let (mut it, old) = Tested::connected(config, None);
    it.takes("04 010000 aa0000 00 00");
    it.discards("01 bb0000 02 0200 024206");
    it.sends(&["05 aa0000 010000", "03 bb0000 07 00"]);
    it.wait(60);
    assert_ne!(it.node.connect(USER, &request()).unwrap(), old);
    assert_eq!(it.node.disconnect(old, &Disconnect::normal()), Err(RequestError::UnknownConnection));
}

#[test]
fn each_bound_refuses_with_its_cause() {
    let limited = |change: fn(&mut Limits)| {
        let mut config = config();
        change(&mut config.limits);
        Tested::connected(config, None)
    };
    let (mut it, id) = limited(|limits| limits.longest_data = 1);
    assert_eq!(it.node.data(id, &[1, 2]), Err(RequestError::DataLength { length: 2, most: 1 }));
    it.takes("06 010000 01 01 01ee");
    it.discards("06 010000 00 01 01ee");
    it.sends(&["04 aa0000 010000 04 00"]);

    let (mut it, _) = limited(|limits| limits.reassembly_octets = 1);
    it.discards("06 010000 01 01 02eeee");
    it.sends(&["04 aa0000 010000 0b 00"]);

    let (mut it, _) = limited(|limits| limits.indications = 1);
    it.takes("06 010000 00 01 01ee");
    it.discards("01 bb0000 02 0200 024206");
    assert_eq!(it.discards("06 010000 00 01 01ee"), Discard::Undeliverable(ReturnCause::SUBSYSTEM_CONGESTION));
    it.sends(&["03 bb0000 0b 00", "04 aa0000 010000 09 00"]);

    let (mut it, id) = limited(|limits| limits.transfers = 1);
    it.node.data(id, &[1]).unwrap();
    assert_eq!(it.node.data(id, &[2]), Err(RequestError::Busy));
    assert_eq!(it.discards("06 010000 00 01 01ee"), Discard::Busy);
}

#[test]
fn a_restart_refuses_connections_for_the_guard_time() {
    let (mut it, _) = Tested::connected(config(), None);
    it.node.restart();
    it.discards("01 bb0000 02 0200 024206");
    it.sends(&["04 aa0000 010000 10 00", "03 bb0000 05 00"]);
    it.wait(23 * 60);
    it.takes("01 bb0000 02 0200 024206");
}

#[test]
fn a_permanent_connection_needs_no_set_up_and_has_no_end() {
    let mut it = Tested::new(config());
    let permanent = Permanent::new(USER, LocalReference(2), PEER, LocalReference(0xaa));
    let id = it.node.add_permanent(&permanent).unwrap();
    assert!(it.node.add_permanent(&permanent).is_err());
    it.wait(100_000);
    it.node.data(id, &[1]).unwrap();
    it.sends(&["06 aa0000 00 01 0101"]);
    it.discards("04 020000 aa0000 00 00");
    it.takes("06 020000 00 01 0102");
    assert_eq!(
        it.indications(),
        [Indication::Inform(id, Inform::new(InformReason::ProviderFailure)), Indication::Data(id, vec![2])]
    );
    assert_eq!(it.node.disconnect(id, &Disconnect::normal()), Err(RequestError::WrongState));

    it.node.connect(USER, &request()).unwrap();
    it.sends(&[&CR.replacen("010000", "030000", 1)]);
    it.node.remove_permanent(id).unwrap();
    assert_eq!(it.discards("06 020000 00 01 0102"), Discard::UnknownReference);
}

#[test]
fn isup_carries_the_request() {
    let mut it = Tested::new(config());
    let reply = it.node.request_type_1(USER, &RequestType1::new(Quality::Class3 { credit: 4 })).unwrap();
    assert_eq!(
        (reply.source_local_reference, reply.protocol_class, reply.credit),
        (LocalReference(1), Class(3), Some(Credit(4)))
    );
    it.takes("02 010000 aa0000 03 01 090104 00");
    assert!(matches!(it.indication(), Indication::ConnectConfirm(id, _) if id == reply.connection));
    it.node.data(reply.connection, &[1]).unwrap();
    it.sends(&["07 aa0000 0000 01 0101"]);

    let request = RequestType2::new(LocalReference(0xbb), PEER);
    assert_eq!(it.node.request_type_2(USER, &request.with_refusal(true)), Ok(None));
    assert_eq!(it.node.request_type_2(USER, &request), Ok(None));
    let Indication::Connect(id, _) = it.indication() else { panic!() };
    it.node.accept(id, &Accept::new()).unwrap();
    it.sends(&["03 bb0000 03 00", "02 bb0000 020000 02 00"]);
}

#[test]
fn a_transit_exchange_joins_two_sections() {
    let mut it = Tested::new(config());
    let request = RequestType2::new(LocalReference(0xaa), PEER).with_reply_request(true);
    assert_eq!(it.node.request_type_2(USER, &request).unwrap().unwrap().source_local_reference, LocalReference(2));
    it.receive_from(3, "02 020000 cc0000 02 00").unwrap();
    it.takes("06 010000 00 01 01ee");
    it.receive_from(3, "04 020000 cc0000 03 00").unwrap();
    it.takes("05 010000 aa0000");
    it.sends(&["02 aa0000 010000 02 00", "3>06 cc0000 00 01 01ee", "3>05 cc0000 020000", "04 aa0000 010000 03 00"]);
    assert_eq!((it.indications(), it.node.held().connections), (vec![], 0));
}

#[test]
fn a_request_is_relayed_on_its_global_title() {
    let mut it = Tested::new(config().with_translation(Translation::new("12", Destination::translator(PointCode(3)))));
    it.takes("01 aa0000 02 0205 03080021 110102 00");
    it.receive_from(3, "03 020000 01 00").unwrap();
    it.discards("01 bb0000 02 0205 03080021 110101 00");
    it.sends(&["3>01 020000 02 0205 03080021 110101 00", "03 aa0000 01 00", "03 bb0000 10 00"]);
}

#[test]
fn two_users_of_one_node_connect() {
    let mut it = Tested::new(config().with_subsystem(sccp::Ssn(8)));
    let outgoing = it.node.connect(USER, &Connect::new(Address::on_ssn(sccp::Ssn(8)))).unwrap();
    let Indication::Connect(incoming, _) = it.indication() else { panic!() };
    it.node.accept(incoming, &Accept::new()).unwrap();
    it.node.data(incoming, &[1]).unwrap();
    assert_eq!(it.indications()[1], Indication::Data(outgoing, vec![1]));
    it.sends(&[]);
}
