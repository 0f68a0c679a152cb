//! `ss7 calls` on ISUP. Each frame comes a second after the one before.

use crate::run::isup::{ACM_EARLY, ACM_FREE, ANM, BLO, CCR, CON, CPG_ALERTING, IAM, REL, RLC, RSC, SAM};
use crate::run::{Ran, capture, example, m3ua, octets, sip, ss7};

/// From the sender, which is 1 or 2, the CIC and the message.
fn calls(flags: &str, messages: &[(u32, u8, &str)]) -> Ran {
    let messages: Vec<_> = messages.iter().map(|&(opc, cic, it)| (opc, 3 - opc, format!("{cic:02x}00{it}"))).collect();
    let ran = ss7(&format!("calls - {flags}"), &m3ua(5, &messages));
    assert_eq!(ran.status, 0, "{}", ran.err);
    ran
}

#[test]
fn the_example_has_two_calls_and_a_connection() {
    let ran = ss7("calls - --json", &example());
    let keys = "opc dpc cic calling called answered setup_time ringing_time talk_time released_by cause_name end";
    let expected = [
        "202 101 2 15550100123 15550100456 false - - - called user_busy released",
        "404 101 - - - true 0.015 - - called end_user_originated released",
        "101 202 1 15559876543 15551234567 true 0.18 4.2 62.5 calling normal_call_clearing released",
    ];
    assert_eq!(ran.columns(keys), expected);
    assert!(ran.err.contains("no ISUP call or SCCP connection: 3"), "{}", ran.err);
}

#[test]
fn csv_has_the_values_of_json() {
    let (csv, records) = (ss7("calls - --csv --names", &example()), ss7("calls - --json --names", &example()));
    let keys = csv.out.lines().next().unwrap().replace(',', " ");
    let rows: Vec<_> = records.columns(&keys).iter().map(|row| row.replace('-', "").replace(' ', ",")).collect();
    assert_eq!(csv.rows(), rows);
    assert_eq!(records.columns("location"), ["remote_public_network", "-", "user"]);
}

#[test]
fn times_and_the_whole_number() {
    let keys = "called setup_time ringing_time talk_time duration released_by";
    let overlap =
        [(1, IAM), (1, SAM), (2, ACM_EARLY), (2, CPG_ALERTING), (2, CPG_ALERTING), (2, ANM), (2, REL), (1, RLC)];
    let overlap = overlap.map(|(opc, message)| (opc, 1, message));
    assert_eq!(calls("--json --number 5501", &overlap).columns(keys), ["15550100 2 2 1 7 called"]);
    let at_once = [(1, 1, IAM), (2, 1, CON), (1, 1, REL), (2, 1, RLC)];
    assert_eq!(calls("--json", &at_once).columns(keys), ["1555 1 - 1 3 calling"]);
    let answer_crosses_release = [(1, 1, IAM), (2, 1, ACM_FREE), (1, 1, REL), (2, 1, ANM), (2, 1, RLC)];
    assert_eq!(calls("--json", &answer_crosses_release).columns(keys), ["1555 1 1 - 4 calling"]);
}

#[test]
fn a_reused_cic_is_a_new_call() {
    let messages =
        [(1, 1, IAM), (2, 1, REL), (1, 1, RLC), (1, 1, IAM), (2, 1, ANM), (2, 1, IAM), (1, 1, REL), (1, 1, IAM)];
    let expected = ["1 1 3 released", "4 1 2 reused", "6 2 2 released", "8 1 1 open"];
    assert_eq!(calls("--json", &messages).columns("frame opc messages end"), expected);
}

#[test]
fn the_same_cic_between_other_points_is_another_call() {
    let capture = m3ua(5, &[(1, 2, format!("0100{IAM}")), (1, 3, format!("0100{IAM}")), (2, 1, format!("0100{ANM}"))]);
    assert_eq!(ss7("calls - --json", &capture).columns("dpc answered end"), ["2 true open", "3 false open"]);
}

#[test]
fn a_call_may_begin_before_the_capture_and_end_after_it() {
    let messages = [(2, 1, ANM), (1, 1, REL), (2, 1, RLC), (2, 2, REL), (1, 2, RLC), (1, 3, IAM)];
    let keys = "opc began_before_capture answered setup_time talk_time released_by end";
    let expected = ["1 true true - 1 calling released", "2 true - - - opc released", "1 false false - - - open"];
    assert_eq!(calls("--json", &messages).columns(keys), expected);
    let text = calls("--color never", &messages).out;
    assert!(text.matches("began before the capture").count() == 2 && text.ends_with("still open\n"), "{text}");
}

#[test]
fn resets_end_calls() {
    // GRS for CICs 2 and 3, then CGB for 4 and 5: for maintenance with both marked, and for a failure with 5 marked.
    let groups = [(2, 2, "17 01 01 01"), (2, 4, "18 00 01 02 0103"), (2, 4, "18 01 01 02 0102")];
    let messages = [&[1, 2, 3, 4, 5].map(|cic| (1, cic, IAM))[..], &[(1, 1, RSC)], &groups].concat();
    let expected = ["1 reset calling", "2 reset called", "3 reset called", "5 reset called", "4 open -"];
    assert_eq!(calls("--json", &messages).columns("cic end released_by"), expected);
}

#[test]
fn in_a_dual_seizure_the_call_that_is_answered_goes_on() {
    for (responder, expected) in [(2, ["2 dual_seizure", "1 open"]), (1, ["1 dual_seizure", "2 open"])] {
        let messages = [(1, 1, IAM), (2, 1, IAM), (responder, 1, ACM_FREE)];
        assert_eq!(calls("--json", &messages).columns("opc end"), expected);
    }
}

#[test]
fn maintenance_is_no_call() {
    let ran = calls("--json", &[(1, 1, BLO), (1, 2, RSC), (2, 2, RLC), (1, 3, CCR), (1, 3, REL), (2, 3, RLC)]);
    assert!(ran.out.is_empty() && ran.err.contains("no ISUP call or SCCP connection: 6"), "{}{}", ran.out, ran.err);
}

#[test]
fn sip_calls_go_by_call_id() {
    let [iam, rel] = [IAM, REL].map(octets);
    let capture = capture([("a", &iam), ("b;<", &iam), ("a", &iam), ("a", &rel)].map(|(id, it)| sip(id, None, it)));
    assert_eq!(
        ss7("calls - --json", &capture).columns("call_id called messages end"),
        ["a 1555 3 released", "b;< 1555 1 open"]
    );
    assert!(ss7("calls - --mermaid", &capture).out.contains("call-id b#59;#60;"));
}

#[test]
fn a_full_table_gives_up_the_idlest_call() {
    let ran = calls("--json --max-open 2", &[(1, 1, IAM), (1, 2, IAM), (2, 1, ANM), (1, 3, IAM)]);
    assert_eq!(ran.columns("cic end"), ["2 dropped", "1 open", "3 open"]);
    assert!(ran.err.contains("--max-open): 1"), "{}", ran.err);
}

#[test]
fn filters_pick_whole_calls() {
    for (filter, expected) in [
        ("--type ANM", &["1 5"][..]),
        ("--type ANM --number 9876543", &["1 5"]),
        ("--type ANM --cic 2", &[]),
        ("--opc 202", &["3 3"]),
        ("--point-code 202", &["3 3", "1 5"]),
        ("--ssn 254", &["10 6"]),
        ("--frame 13", &["10 6"]),
    ] {
        assert_eq!(
            ss7(&format!("calls - --json {filter}"), &example()).columns("frame messages"),
            expected,
            "{filter}"
        );
    }
}

#[test]
fn a_ladder_for_the_terminal_and_for_mermaid() {
    let ladder = "\
ISUP  cic 2  15550100123 → 15550100456  2026-01-05T09:00:01.500Z
frame  seconds  202                101
    3   +0.000  ├─────── IAM ───────►│  15550100123 → 15550100456
    4   +0.120  │◄────── REL ────────┤  user busy (17)
    5   +0.140  ├─────── RLC ───────►│
not answered, released by called side: user busy (17)

";
    assert_eq!(ss7("calls - --ladder --cic 2", &example()).out, ladder);
    let mermaid = ss7("calls - --mermaid --cic 2", &example()).out;
    assert!(mermaid.starts_with("sequenceDiagram\n    participant n202 as 202\n"), "{mermaid}");
    assert!(mermaid.contains("\n    n101->>n202: REL at +0.120 s  user busy (17)\n"), "{mermaid}");
}

#[test]
fn a_long_ladder_keeps_its_start_and_end() {
    let messages = [&[(1, 1, IAM)][..], &[(2, 1, CPG_ALERTING); 600], &[(1, 1, REL)]].concat();
    let out = calls("--ladder", &messages).out;
    assert!(out.contains(" IAM ") && out.contains(" REL ") && out.contains("messages left out: 102"), "{out}");
}
