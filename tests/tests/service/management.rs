//! Subsystem and point status, withdrawal and congestion.

use sccp::service::UserStatus::{InService, OutOfService};
use sccp::service::*;
use sccp::{Address, PointCode, ReleaseCause, ReturnCause, Ssn};

use crate::peer::{PEER, Tested, USER, config};

const REMOTE: AffectedSubsystem = AffectedSubsystem { point_code: PEER, ssn: Ssn(8) };
const LOCAL: AffectedSubsystem = AffectedSubsystem { point_code: PointCode(2), ssn: USER };

fn scmg(from: u8, to: u8, message: &str) -> String {
    let length = message.replace(' ', "").len() / 2;
    let route = if from == 2 && to != 1 { format!("{to}>") } else { String::new() };
    format!("{route}09 00 03070b 0443{to:02x}0001 0443{from:02x}0001 {length:02x} {message}")
}

fn send(it: &mut Tested, importance: u8) -> Result<(), RequestError> {
    let request = Unitdata::new(it.node.address(PEER, Ssn(8)), Address::on_ssn(USER), &[1]);
    it.node.unitdata(USER, &request.with_importance(importance)).inspect(|()| assert_eq!(it.sent().len(), 1))
}

fn point_state(it: &mut Tested) -> (PointStatus, SccpStatus, u8) {
    let Indication::PcState(state) = it.indications().remove(0) else { panic!("no N-PCSTATE") };
    (state.status, state.sccp, state.restriction)
}

#[test]
fn a_prohibited_subsystem_is_tested_ever_less_often() {
    let mut it = Tested::new(config().with_concerned(PointCode(3)));
    it.takes(&scmg(1, 2, "02 08 0100 00"));
    it.sends(&[&scmg(2, 3, "02 08 0100 00")]);
    assert_eq!(it.indication(), Indication::State(REMOTE, OutOfService));
    assert_eq!(send(&mut it, 4), Err(RequestError::Undeliverable(ReturnCause::SUBSYSTEM_FAILURE)));
    for interval in [5, 10, 20, 40, 80, 160, 320, 600, 600] {
        it.wait(interval - 1);
        it.sends(&[]);
        it.wait(1);
        it.sends(&[&scmg(2, 1, "03 08 0100 00")]);
    }
    it.takes(&scmg(1, 2, "01 08 0100 00"));
    it.sends(&[&scmg(2, 3, "01 08 0100 00")]);
    assert_eq!(it.indication(), Indication::State(REMOTE, InService));
    assert_eq!((send(&mut it, 4), it.node.deadline()), (Ok(()), None));
}

#[test]
fn a_local_subsystem_goes_out_of_service_and_comes_back() {
    let (mut it, _) = Tested::connected(config().with_subsystem(Ssn(7)).with_concerned(PointCode(3)), None);
    let test = scmg(1, 2, "03 06 0200 00");
    it.takes(&test);
    it.takes(&scmg(1, 2, "03 01 0200 00"));
    it.sends(&[&scmg(2, 1, "01 06 0200 00"), &scmg(2, 1, "01 01 0200 00")]);

    it.node.state(USER, OutOfService).unwrap();
    it.sends(&[&scmg(2, 3, "02 06 0200 00"), "04 aa0000 010000 08 00"]);
    assert_eq!(it.node.poll_indication(), Some((Ssn(7), Indication::State(LOCAL, OutOfService))));
    it.takes(&test);
    it.discards("09 80 030507 024206 024208 01ee");
    it.sends(&[&scmg(2, 1, "02 06 0200 00"), "0a 03 030507 024208 024206 01ee"]);
    assert_eq!(send(&mut it, 4), Err(RequestError::OutOfService(USER)));

    it.node.state(USER, InService).unwrap();
    it.sends(&[&scmg(2, 3, "01 06 0200 00")]);
}

#[test]
fn a_paused_node_gets_nothing_and_loses_its_connections() {
    let (mut it, _) = Tested::connected(config(), None);
    it.takes(&scmg(1, 2, "02 08 0100 00"));
    it.indication();
    it.node.mtp(MtpIndication::Pause(PEER)).unwrap();
    assert!(
        matches!(it.node.poll_indication(), Some((_, Indication::PcState(it))) if it.status == PointStatus::Inaccessible)
    );
    assert_eq!(it.disconnect_cause(), DisconnectCause::Release(ReleaseCause::MTP_FAILURE));
    assert_eq!(send(&mut it, 4), Err(RequestError::Undeliverable(ReturnCause::MTP_FAILURE)));
    it.wait(3600);
    it.sends(&[]);
    it.node.mtp(MtpIndication::Resume(PEER)).unwrap();
    assert_eq!(point_state(&mut it), (PointStatus::Accessible, SccpStatus::Available, 0));
    assert_eq!((send(&mut it, 4), it.node.held()), (Ok(()), Held::default()));
}

#[test]
fn an_unavailable_sccp_is_tested_unless_it_is_unequipped() {
    let mut it = Tested::new(config());
    it.node.mtp(MtpIndication::Status(PEER, MtpCause::UserInaccessible)).unwrap();
    assert_eq!(point_state(&mut it), (PointStatus::Accessible, SccpStatus::Inaccessible, 0));
    assert_eq!(send(&mut it, 4), Err(RequestError::Undeliverable(ReturnCause::SCCP_FAILURE)));
    it.wait(5);
    it.sends(&[&scmg(2, 1, "03 01 0100 00")]);
    it.takes(&scmg(1, 2, "01 01 0100 00"));
    assert_eq!(point_state(&mut it), (PointStatus::Accessible, SccpStatus::Available, 0));
    it.node.mtp(MtpIndication::Status(PEER, MtpCause::UserUnequipped)).unwrap();
    assert_eq!((point_state(&mut it).1, it.node.deadline()), (SccpStatus::Unequipped, None));
}

#[test]
fn congestion_sheds_the_less_important_and_decays() {
    let mut it = Tested::new(config());
    it.takes(&scmg(1, 2, "06 01 0100 00 05"));
    assert_eq!(point_state(&mut it), (PointStatus::Congested, SccpStatus::Available, 5));
    assert_eq!(send(&mut it, 4), Err(RequestError::Undeliverable(ReturnCause::NETWORK_CONGESTION)));
    assert_eq!(send(&mut it, 5), Ok(()));
    (0..3).for_each(|_| it.node.mtp(MtpIndication::Status(PEER, MtpCause::Congested(None))).unwrap());
    assert_eq!(point_state(&mut it).2, 6);
    it.wait(29);
    assert_eq!(it.node.point_status(PEER).restriction, 1);
    it.wait(1);
    assert_eq!((it.node.point_status(PEER).status, it.node.held().remote_states), (PointStatus::Accessible, 0));
}

#[test]
fn a_congested_node_says_so_to_every_eighth_message() {
    let mut it = Tested::new(config());
    it.node.set_congestion(3).unwrap();
    (0..9).for_each(|_| it.takes("09 00 030507 024206 024208 01ee"));
    it.sends(&[scmg(2, 1, "06 01 0200 00 03").as_str(); 2]);
}

#[test]
fn withdrawal_needs_every_grant() {
    let replicated = Subsystem::new(USER).with_backup(PEER).with_backup(PointCode(3));
    let mut it = Tested::new(Config::new(PointCode(2)).with_subsystem(replicated));
    it.node.coord(USER).unwrap();
    it.sends(&[&scmg(2, 1, "04 06 0200 00"), &scmg(2, 3, "04 06 0200 00")]);
    it.takes(&scmg(1, 2, "05 06 0200 00"));
    it.wait(60);
    assert_eq!(it.indication(), Indication::CoordDenied(LOCAL));

    it.node.coord(USER).unwrap();
    it.sent();
    assert_eq!(it.discards(&scmg(1, 2, "04 06 0100 00")), Discard::WrongState);
    it.takes(&scmg(1, 2, "05 06 0200 00"));
    it.receive_from(3, &scmg(3, 2, "05 06 0200 00")).unwrap();
    assert_eq!(it.indication(), Indication::CoordConfirm(LOCAL));
    it.takes(&scmg(1, 2, "03 06 0200 00"));
    it.sends(&[&scmg(2, 1, "02 06 0200 00"), &scmg(2, 3, "02 06 0200 00")]);
    assert_eq!(it.node.subsystem_status(LOCAL), Some(InService));
    it.wait(1);
    assert_eq!(it.node.subsystem_status(LOCAL), Some(OutOfService));
}

#[test]
fn a_replica_grants_a_withdrawal() {
    let mut it = Tested::new(config());
    it.takes(&scmg(1, 2, "04 06 0100 00"));
    let Indication::Coord(replica) = it.indication() else { panic!() };
    it.node.coord_response(replica).unwrap();
    it.sends(&[&scmg(2, 1, "05 06 0100 00")]);
}

#[test]
fn remote_states_are_bounded() {
    let mut config = config();
    config.limits.remote_states = 1;
    let mut it = Tested::new(config);
    it.takes(&scmg(1, 2, "02 08 0100 00"));
    assert_eq!(it.discards(&scmg(1, 2, "02 09 0100 00")), Discard::TooManyStates);
}
