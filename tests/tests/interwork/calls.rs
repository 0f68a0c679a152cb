//! Whole calls.

use std::time::Duration;

use support::octets;
use tup::Variant;
use tup::interwork::{Output, Problem, State};
use tup::mtp3::NetworkIndicator;

use crate::bench::*;

#[test]
fn a_call_is_answered_suspended_resumed_and_cleared() {
    let mut bench = Bench::new();
    assert_eq!(bench.tup(IAM), [to_isup(ISUP_IAM)]);
    assert_eq!(bench.isup(ISUP_ACM), [to_tup(ACM)]);
    assert_eq!(bench.isup("2c 01 00"), []);
    assert_eq!(bench.tup("66"), [to_isup("08 00")]);
    assert_eq!(bench.isup(ANM), [to_tup(ANC)]);
    assert_eq!(bench.isup("0d 00 00"), [], "a subscriber's suspension is no clear-back");
    assert_eq!(bench.isup("0e 00 00"), []);
    assert_eq!(bench.isup(SUS), [to_tup(CBK)]);
    assert_eq!(bench.isup(RES), [to_tup(RAN)]);
    assert_eq!(bench.tup(CLF), [to_isup(REL_16), to_tup(RLG)]);
    assert!(!bench.is_free());
    assert_eq!(bench.isup(RLC), []);
    assert!(bench.is_free());
    assert_eq!(bench.tup(IAM), [to_isup(ISUP_IAM)]);
}

#[test]
fn overlap_digits_are_passed_on_until_the_end_of_pulsing() {
    let mut bench = Bench::new();
    assert_eq!(bench.tup("11 0a 03 34 5105"), [to_isup("01 00 4000 0a 03 0200 04 8410 5105")]);
    assert_eq!(bench.tup("41 05"), [to_isup("02 0200 02 8005")]);
    assert_eq!(bench.tup("31 50 10000f"), [to_isup("02 0200 04 80 10000f")]);
    assert!(matches!(problems(bench.tup("41 05")), (found, sent) if found.len() == 1 && sent.is_empty()));
}

#[test]
fn digits_are_held_until_they_route_the_call() {
    let mut bench = Bench::with(|settings| settings.min_digits = 6);
    assert_eq!(bench.tup("11 0a 03 34 5105"), []);
    assert_eq!(bench.wait(14), []);
    assert_eq!(bench.tup("41 05"), []);
    assert_eq!(bench.wait(14), [], "a digit restarts the timer");
    assert_eq!(bench.tup("31 40 1000"), [to_isup(ISUP_IAM)]);

    let mut bench = Bench::at(State::WaitForInformation);
    assert_eq!(bench.tup("41 0f"), [to_isup("01 00 4000 0a 03 0200 04 8410 510f")]);
}

#[test]
fn sixteen_digits_have_a_count_of_zero() {
    let sent = Bench::new().tup("11 0a 03 04 5155100021436587");
    assert_eq!(sent, [to_isup("01 00 4000 0a 03 0200 0a 0410 5155100021436587")]);
}

#[test]
fn continuity_is_passed_on() {
    let mut bench = Bench::at(State::WaitForContinuity);
    assert_eq!(bench.tup("41 01"), [to_isup("02 0200 02 8001")]);
    assert_eq!(bench.tup(COT), [to_isup("05 01")]);
    assert_eq!(bench.isup(ISUP_ACM), [to_tup(ACM)]);
}

#[test]
fn continuity_before_the_last_digit_follows_the_iam() {
    let mut bench = Bench::with(|settings| settings.min_digits = 8);
    assert_eq!(bench.tup("11 0a 13 44 5155"), []);
    assert_eq!(bench.tup(COT), []);
    assert_eq!(bench.tup("31 40 1000"), [to_isup("01 08 4000 0a 03 0200 06 0410 51551000"), to_isup("05 01")]);
}

#[test]
fn one_cot_follows_the_checks_of_both_sides() {
    let start = |iam| {
        let mut bench = Bench::with(|settings| settings.outgoing_check = true);
        assert_eq!(bench.tup(iam), [to_isup("01 04 4000 0a 03 0200 06 0410 51551000"), Output::Check(CIC)]);
        bench
    };
    let check = |bench: &mut Bench, passed| bench.gateway.checked(bench.now, CIC, passed);
    assert_eq!(check(&mut start(IAM), true), [to_isup("05 01")]);
    assert_eq!(check(&mut start(IAM), false), [to_isup("05 00"), to_isup(REL_127), to_tup(CFL)]);

    let mut bench = start(IAM_WITH_CHECK);
    assert_eq!(check(&mut bench, true), []);
    assert_eq!(bench.tup(COT), [to_isup("05 01")]);
    assert_eq!(problems(check(&mut bench, true)), (vec![Problem::NoCheckRunning], vec![]));

    let mut bench = start(IAM_WITH_CHECK);
    assert_eq!(bench.tup(COT), []);
    assert_eq!(check(&mut bench, true), [to_isup("05 01")]);
}

#[test]
fn a_failed_incoming_check_releases_the_call_and_allows_a_recheck() {
    let mut bench = Bench::at(State::WaitForContinuity);
    assert_eq!(bench.tup(CCF), [to_isup(REL_16)]);
    assert_eq!([bench.isup(RLC), bench.tup("67"), bench.tup(CCF), bench.tup("67")].concat(), []);
    assert_eq!(bench.tup(CLF), [to_tup(RLG)]);
    assert!(bench.is_free());
}

#[test]
fn an_answer_without_acm_completes_the_address_first() {
    let sent = Bench::at(State::WaitForAddressComplete).isup(ANM);
    assert_eq!(sent, [to_tup("14 01"), Output::SendingFinished(CIC), to_tup(ANC)]);
}

#[test]
fn the_other_indicators_are_carried() {
    // An incoming international call, redirected, and not by No. 7 all the way.
    let mut bench = Bench::new();
    assert_eq!(bench.tup("11 0a 83 81 51551000"), [to_isup("01 00 4900 0a 03 0208 06 0410 51551000 13020301 00")]);
    assert_eq!(bench.isup("06 1624 00"), [to_tup("14 2d")], "echo control");
}

#[test]
fn the_numbers_of_an_iai_are_carried() {
    for (parts, optional) in [
        ("10 83 51551099", "0a06 0413 51551099"),
        ("10 7e 55051909", "0a06 8397 55051909"), // National, restricted, incomplete.
        ("10 50 21430f", "0a04 0113 2143"),       // A subscriber number with an end of pulsing.
        ("10 00", "0a02 000b"),                   // Not available.
        ("30 23 51 42 2143", "0a03 0413 51 2804 0310 2143"),
    ] {
        let sent = Bench::new().tup(&format!("21 0a 03 84 51551000 {parts}"));
        assert_eq!(sent, [to_isup(&format!("01 00 4000 0a 03 0208 06 0410 51551000 {optional} 00"))], "{parts}");
    }
}

#[test]
fn numbers_behind_unknown_parts_are_reported() {
    let outputs = Bench::new().tup("21 0a 03 84 51551000 12 aabb 8351551099");
    assert_eq!(problems(outputs), (vec![Problem::NumbersOutOfReach], vec![to_isup(ISUP_IAM)]));
}

#[test]
fn the_calling_number_is_fetched_on_request() {
    let inf = || to_isup("04 2300 01 09010a 0a06 0413 51551099 00");
    let mut bench = Bench::at(State::WaitForAddressComplete);
    assert_eq!(bench.isup("03 0900 00"), [to_tup("13 02")]);
    assert_eq!(bench.tup("12 02 83 51551099"), [inf()]);
    assert_eq!(bench.isup("03 0900 00"), [inf()], "it is known now");

    let mut bench = Bench::at(State::WaitForAddressComplete);
    bench.isup("03 0100 00");
    assert_eq!(bench.tup("12 00"), [to_isup("04 0100 00")], "not available");
}

#[test]
fn tup_clears_in_every_state() {
    for (state, signal) in RESTING.into_iter().flat_map(|state| [(state, CLF), (state, RSC)]) {
        let mut bench = Bench::at(state);
        if state == State::WaitForInformation {
            assert_eq!(bench.tup(signal), [to_tup(RLG)]);
        } else {
            assert_eq!(bench.tup(signal), [to_isup(REL_16), to_tup(RLG)], "{state}");
            assert_eq!(bench.isup(RLC), []);
        }
        assert!(bench.is_free(), "{state}");
    }
}

#[test]
fn isup_clears_in_every_state() {
    for (state, after_rel, after_rsc) in [
        (State::WaitForContinuity, Some("65"), Some(CFL)),
        (State::WaitForAddressComplete, Some("65"), Some(CFL)),
        (State::WaitForAnswer, Some(CFL), Some(CFL)),
        (State::Answered, Some(CBK), Some(CBK)),
        (State::WaitForResume, None, None),
    ] {
        for (message, signal) in [(&*rel(17), after_rel), (ISUP_RSC, after_rsc)] {
            let mut bench = Bench::at(state);
            let wanted: Vec<_> = signal.map(to_tup).into_iter().chain([to_isup(RLC)]).collect();
            assert_eq!(bench.isup(message), wanted, "{state}");
            assert!(!bench.is_free());
            assert_eq!(bench.tup(CLF), [to_tup(RLG)]);
            assert!(bench.is_free(), "{state}");
        }
    }
}

#[test]
fn every_state_times_out_with_cause_127() {
    for (state, seconds, sent) in [
        (State::WaitForInformation, 15, vec![to_tup(ADI)]),
        (State::WaitForContinuity, 15, vec![to_isup(REL_127), to_tup(CFL)]),
        (State::WaitForAddressComplete, 30, vec![to_isup(REL_127), to_tup(CFL)]),
        (State::WaitForAnswer, 180, vec![to_isup(REL_127), to_tup(CFL)]),
        (State::Answered, 86_400, vec![to_isup(REL_127), to_tup(CBK)]),
        (State::WaitForResume, 120, vec![to_isup(REL_127)]),
    ] {
        let mut bench = Bench::at(state);
        assert_eq!(bench.wait(seconds - 1), [], "{state}");
        assert_eq!(problems(bench.wait(1)), (vec![Problem::TimedOut(state)], sent));
        assert_eq!(bench.tup(CLF), [to_tup(RLG)]);
        bench.isup(RLC);
        assert!(bench.is_free(), "{state}");
    }
}

#[test]
fn a_timer_can_be_set_and_can_be_endless() {
    let mut bench = Bench::with(|settings| {
        settings.timers.address_complete = Duration::from_secs(2);
        settings.timers.answer = Duration::MAX;
    });
    bench.wait(1);
    bench.tup(IAM);
    assert_eq!(bench.gateway.deadline(), Some(Duration::from_secs(3)));
    bench.isup(ISUP_ACM);
    assert_eq!(bench.gateway.deadline(), Some(Duration::MAX));
}

#[test]
fn each_side_keeps_its_network() {
    for (network, wanted) in [(None, 0x85), (Some(NetworkIndicator::INTERNATIONAL), 0x05)] {
        let mut bench = Bench::with(|settings| settings.isup_network = network);
        let mut iam = tup_message(TUP_PEER, GATEWAY, CIC, IAM);
        iam[0] = 0x84;
        assert!(matches!(&bench.receive(&iam)[..], [Output::Isup(iam)] if iam[0] == wanted));
        assert!(matches!(&bench.isup(ISUP_ACM)[..], [Output::Tup(acm)] if acm[0] == 0x84));
    }
}

#[test]
fn other_variants_have_their_own_labels_and_iam() {
    let ansi_iam = "01 00 4000 0a 030600 03 9090a2 06 0410 51551000";
    for (variant, pad, iam, rlc) in [
        (Variant::CHINA, "0000", ISUP_IAM, RLC),
        (Variant::JAPAN, "00", ISUP_IAM, RLC),
        (Variant::ANSI, "0000", ansi_iam, "10"),
    ] {
        let mut bench = Bench::with(|settings| settings.variant = variant);
        let to_isup = |body| Output::Isup(octets(&format!("05 03{pad} 02{pad} 05 2501 {body}")));
        assert_eq!(bench.receive(&octets(&format!("04 02{pad} 01{pad} 2501 {IAM}"))), [to_isup(iam)], "{variant}");
        let sent = bench.receive(&octets(&format!("05 02{pad} 03{pad} 05 2501 {}", rel(17))));
        assert_eq!(sent, [Output::Tup(octets(&format!("04 01{pad} 02{pad} 2501 65"))), to_isup(rlc)], "{variant}");
    }
}

#[test]
fn an_ansi_iam_has_the_bearer_and_the_calling_number() {
    let mut bench = Bench::with(|settings| settings.variant = Variant::ANSI);
    let sent = bench.receive(&octets("04 020000 010000 2501 21 0c 03 26 51 10 23 55"));
    let iam = "05 030000 020000 05 2501 01 00 4000 0c 030508 02 8890 03 041051 0a03 041355 00";
    assert_eq!(sent, [Output::Isup(octets(iam))]);
}
