//! Release handshakes, resets and blocking.

use tup::interwork::{Output, Problem, Signal, State};

use crate::bench::*;

fn refused() -> (Vec<Problem>, Vec<Output>) {
    (vec![Problem::Unavailable], vec![to_tup(CGC)])
}

#[test]
fn an_idle_circuit_acknowledges_releases_and_resets() {
    let mut bench = Bench::new();
    assert_eq!([bench.tup(CLF), bench.tup(RSC)], [[to_tup(RLG)], [to_tup(RLG)]]);
    assert_eq!([bench.isup(&rel(16)), bench.isup(ISUP_RSC)], [[to_isup(RLC)], [to_isup(RLC)]]);
    assert!(bench.is_free());
}

#[test]
fn releases_may_cross() {
    let mut bench = Bench::at(State::Answered);
    bench.tup(CLF);
    assert_eq!(bench.isup(&rel(16)), [to_isup(RLC)]);
    assert_eq!(bench.isup(RLC), []);
    assert!(bench.is_free());
}

#[test]
fn rel_is_repeated_then_reset_then_given_up() {
    let mut bench = Bench::at(State::Answered);
    bench.tup(CLF);
    for _ in 0..3 {
        assert_eq!(bench.wait(15), [to_isup(REL_16)]);
    }
    let overdue = Problem::Overdue(Signal::Isup(isup::MessageType::RLC));
    assert_eq!(problems(bench.wait(15)), (vec![overdue], vec![to_isup(ISUP_RSC)]));
    for _ in 0..3 {
        assert_eq!(bench.wait(15), [to_isup(ISUP_RSC)]);
    }
    assert_eq!(problems(bench.wait(15)), (vec![Problem::Unacknowledged(Signal::Isup(isup::MessageType::RSC))], vec![]));
    assert!(bench.is_free());
}

#[test]
fn a_missing_clf_leads_to_a_reset() {
    for (answer, wanted) in [(RLG, vec![]), (CLF, vec![to_tup(RLG)])] {
        let mut bench = Bench::at(State::Answered);
        bench.isup(&rel(16));
        let overdue = Problem::Overdue(Signal::Tup(tup::MessageType::CLF));
        assert_eq!(problems(bench.wait(180)), (vec![overdue], vec![to_tup(RSC)]));
        assert_eq!(bench.wait(15), [to_tup(RSC)]);
        assert_eq!(bench.tup(answer), wanted);
        assert!(bench.is_free());
    }
}

#[test]
fn a_call_is_refused_until_rlc_has_come() {
    let mut bench = Bench::at(State::Answered);
    bench.tup(CLF);
    assert_eq!(problems(bench.tup(IAM)), refused());
    assert_eq!(bench.tup(CLF), [to_tup(RLG)]);
    bench.isup(RLC);
    assert_eq!(bench.tup(IAM), [to_isup(ISUP_IAM)]);
}

#[test]
fn another_tup_peer_cannot_touch_a_call() {
    let mut bench = Bench::at(State::Answered);
    let mut other = |body| problems(bench.receive(&tup_message(9, GATEWAY, CIC, body))).1;
    let to_other = |body| [Output::Tup(tup_message(GATEWAY, 9, CIC, body))];
    assert_eq!(other(IAM), to_other(CGC));
    assert_eq!(other("66"), []);
    assert_eq!(other(CLF), to_other(RLG));
    assert_eq!(other(RSC), to_other(RLG));
    assert_eq!(bench.isup(SUS), [to_tup(CBK)]);
}

/// Answered calls on the bench's circuit and on the one after it.
fn two_calls() -> Bench {
    let mut bench = Bench::at(State::Answered);
    bench.receive(&tup_message(TUP_PEER, GATEWAY, CIC + 1, IAM));
    bench.receive(&isup_message(ISUP_PEER, GATEWAY, CIC + 1, "07 1604 00"));
    assert_eq!(bench.gateway.state(CIC + 1), State::Answered);
    bench
}

#[test]
fn a_group_reset_clears_its_range_alone() {
    let mut bench = two_calls();
    let sent = bench.receive(&tup_message(TUP_PEER, GATEWAY, CIC - 8, "98 08"));
    assert_eq!(sent, [to_isup(REL_16), Output::Tup(tup_message(GATEWAY, TUP_PEER, CIC - 8, "a8 08 0000"))]);
    assert_eq!(bench.gateway.state(CIC + 1), State::Answered);

    let mut bench = two_calls();
    let sent = bench.receive(&isup_message(ISUP_PEER, GATEWAY, CIC - 7, "17 01 01 07"));
    assert_eq!(sent, [to_tup(CBK), Output::Isup(isup_message(GATEWAY, ISUP_PEER, CIC - 7, "29 01 02 0700"))]);
    assert_eq!(bench.gateway.state(CIC + 1), State::Answered);
}

#[test]
fn a_blocked_isup_circuit_takes_no_call() {
    for (block, blocked, unblock, unblocked) in [
        ("13", "15", "14", "16"),
        ("13", "15", ISUP_RSC, RLC),
        ("18 00 01 02 0101", "1a 00 01 02 0101", "14", "16"),
        ("18 01 01 02 0101", "1a 01 01 02 0101", "19 01 01 02 0101", "1b 01 01 02 0101"),
    ] {
        let mut bench = Bench::new();
        assert_eq!(bench.isup(block), [to_isup(blocked)]);
        assert_eq!(problems(bench.tup(IAM)), refused());
        assert!(matches!(bench.receive(&tup_message(TUP_PEER, GATEWAY, CIC + 1, IAM))[..], [Output::Isup(_)]));
        assert_eq!(bench.isup(unblock), [to_isup(unblocked)]);
        assert_eq!(bench.tup(IAM), [to_isup(ISUP_IAM)]);
    }
}

#[test]
fn only_blocking_for_a_failure_ends_calls() {
    let mut bench = two_calls();
    for (message, answer) in [("27", "37"), ("47", "57"), ("18 0103", "28 0103"), ("38 00", "48 00")] {
        assert_eq!(bench.tup(message), [to_tup(answer)]);
    }
    assert_eq!(bench.isup("18 00 01 02 0103"), [to_isup("1a 00 01 02 0103")]);
    assert_eq!(bench.tup("58 0101"), [to_isup(REL_16), to_tup("68 0101")]);
    assert_eq!(bench.gateway.state(CIC + 1), State::Answered);
    let sent = bench.isup("18 01 01 02 0102");
    assert_eq!(sent, [Output::Tup(tup_message(GATEWAY, TUP_PEER, CIC + 1, CBK)), to_isup("1a 01 01 02 0102")]);
}

#[test]
fn an_unequipped_circuit_fails_the_call() {
    assert_eq!(Bench::at(State::WaitForAddressComplete).isup("2e"), [to_tup(CFL)]);
}

#[test]
fn a_call_from_isup_is_released() {
    let mut bench = Bench::new();
    let unsupported = Problem::Unsupported(Signal::Isup(isup::MessageType::IAM));
    assert_eq!(problems(bench.isup(ISUP_IAM)), (vec![unsupported], vec![to_isup("0c 0200 02 8acf")]));
    assert_eq!(bench.isup(RLC), []);
    assert!(bench.is_free());
}
