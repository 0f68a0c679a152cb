//! What holds for any sequence of messages.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use tup::interwork::{Output, Problem, State};

use crate::bench::*;

#[derive(Clone, Debug)]
enum Step {
    Tup(String),
    Isup(String),
    OtherTupPeer(&'static str),
    Checked(bool),
    Wait(u64),
}

#[rustfmt::skip]
const TUP: &[&str] = &[
    IAM, IAM_WITH_CHECK, "11 0a 23 24 51", "21 0a 03 84 51551000 10 23 51", "41 05", "41 0f", "31 40 1000", "12 02 23 51",
    COT, CCF, "67", "66", CLF, RLG, RSC, "27", "98 00", "58 00",
];
const ISUP: &[&str] =
    &[ISUP_ACM, "07 1604 00", ANM, SUS, RES, REL_16, RLC, ISUP_RSC, ISUP_IAM, "03 0100 00", "2c 01 00", "2e"];
const CALL: &[&str] = &[ISUP_ACM, ANM, SUS, RES];

/// A message that is cut short or has one octet changed. It keeps its type, and so stays on its circuit.
fn damaged(bodies: &'static [&'static str]) -> impl Strategy<Value = String> {
    (select(bodies), 1..12usize, any::<Option<u8>>()).prop_map(|(body, at, octet)| {
        let mut octets = support::octets(body);
        match (octets.get_mut(at), octet) {
            (Some(old), Some(new)) => *old = new,
            _ => octets.truncate(at),
        }
        hex::encode(octets)
    })
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        8 => select(TUP).prop_map(|body| Step::Tup(body.into())),
        4 => select(ISUP).prop_map(|body| Step::Isup(body.into())),
        6 => select(CALL).prop_map(|body| Step::Isup(body.into())),
        1 => damaged(&TUP[..8]).prop_map(Step::Tup),
        1 => damaged(ISUP).prop_map(Step::Isup),
        1 => select(TUP).prop_map(Step::OtherTupPeer),
        1 => any::<bool>().prop_map(Step::Checked),
        2 => select(&[1, 15, 30, 180][..]).prop_map(Step::Wait),
    ]
}

/// What the two exchanges believe of the circuit, judged only by the messages.
#[derive(Default)]
struct Peers {
    /// The TUP peer that has a call and has not been told to give it up.
    tup: Option<u32>,
    isup_is_seized: bool,
}

impl Peers {
    fn see(&mut self, outputs: &[Output]) {
        for output in outputs {
            match output {
                Output::Isup(message) => match message[7] {
                    0x01 => assert!(!std::mem::replace(&mut self.isup_is_seized, true), "a second IAM"),
                    0x0c | 0x10 | 0x12 => self.isup_is_seized = false, // REL, RLC, RSC
                    _ => assert!(self.isup_is_seized, "{message:02x?} outside a call"),
                },
                // RLG, RSC, GRA, HBA
                Output::Tup(message) if matches!(message[6], 0x17 | 0x77 | 0xa8 | 0x68) => {
                    self.tup.take_if(|peer| *peer == u32::from(message[1]));
                }
                Output::Report(report) => assert!(!matches!(report.problem, Problem::Unsendable(_)), "{report}"),
                _ => {}
            }
        }
    }
}

fn take(bench: &mut Bench, peers: &mut Peers, step: &Step) {
    let before = bench.state();
    let outputs = match step {
        Step::Tup(body) => bench.tup(body),
        Step::Isup(body) => bench.isup(body),
        Step::OtherTupPeer(body) => bench.receive(&tup_message(9, GATEWAY, CIC, body)),
        Step::Checked(passed) => bench.gateway.checked(bench.now, CIC, *passed),
        Step::Wait(seconds) => bench.wait(*seconds),
    };
    if before == State::Idle && bench.state() != State::Idle {
        peers.tup = Some(if matches!(step, Step::OtherTupPeer(_)) { 9 } else { TUP_PEER });
    }
    if matches!(step, Step::Isup(body) if body.starts_with("2e")) {
        peers.isup_is_seized = false; // An unequipped circuit holds no call.
    }
    peers.see(&outputs);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_timers_free_both_sides_after_any_sequence(
        steps in prop::collection::vec(step(), 0..40),
        outgoing_check: bool,
        min_digits in 1..10u8,
    ) {
        let mut bench = Bench::with(|settings| {
            settings.outgoing_check = outgoing_check;
            settings.min_digits = min_digits;
        });
        let mut peers = Peers::default();
        steps.iter().for_each(|step| take(&mut bench, &mut peers, step));
        for _ in 0..20 {
            let Some(deadline) = bench.gateway.deadline() else { break };
            bench.now = deadline;
            peers.see(&bench.gateway.advance(deadline));
        }
        prop_assert!(bench.is_free());
        prop_assert_eq!((peers.tup, peers.isup_is_seized), (None, false));

        // It takes the next call.
        bench.tup("11 0a 03 94 515510000f");
        prop_assert!(bench.state() >= State::WaitForContinuity);
    }

    #[test]
    fn no_sequence_affects_another_circuit(steps in prop::collection::vec(step(), 0..40)) {
        let mut bench = Bench::new();
        for cic in [CIC - 1, CIC + 1] {
            bench.receive(&tup_message(TUP_PEER, GATEWAY, cic, IAM));
            bench.receive(&isup_message(ISUP_PEER, GATEWAY, cic, "07 1604 00"));
        }
        let mut peers = Peers::default();
        steps.iter().for_each(|step| take(&mut bench, &mut peers, step));
        prop_assert_eq!([CIC - 1, CIC + 1].map(|cic| bench.gateway.state(cic)), [State::Answered; 2]);
    }

    #[test]
    fn any_octets_leave_no_circuit_stuck(
        messages in prop::collection::vec((any::<bool>(), prop::collection::vec(any::<u8>(), 0..12)), 0..20),
        state in select(&RESTING[..]),
    ) {
        let mut bench = Bench::at(state);
        for (is_tup, body) in messages {
            if is_tup { bench.tup(&hex::encode(body)) } else { bench.isup(&hex::encode(body)) };
        }
        for day in 1..20 {
            bench.gateway.advance(Duration::from_secs(day * 86_400));
        }
        prop_assert!(bench.is_free());
    }
}
