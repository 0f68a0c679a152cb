//! Broken and untimely messages.

use tup::interwork::{Output, Problem, State};

use crate::bench::*;

#[test]
fn a_bad_message_is_reported_and_changes_nothing() {
    let tup = |body| tup_message(TUP_PEER, GATEWAY, CIC, body);
    let isup = |body| isup_message(ISUP_PEER, GATEWAY, CIC, body);
    for (message, report) in [
        (vec![], "service_information"),
        (vec![0x04, 0x02], "routing_label"),
        (tup(""), "offset 6"),
        (tup("41"), "subsequent_digit"),
        (tup("31 40 21"), "CIC 293: TUP SAM is damaged: subsequent_number"),
        (tup("31 20 2143"), "CIC 293: TUP SAM is damaged: subsequent_number: 1 octet after the last field (offset 9)"),
        (tup("31 00"), "CIC 293: TUP SAM has no digits"),
        (tup("11 0a 03"), "CIC 293: TUP IAM is damaged"),
        (tup("58 08 01"), "CIC 293: TUP HGB is damaged"),
        (tup("ff"), "CIC 293: TUP message 0xff is not supported"),
        (tup(IAM), "CIC 293: TUP IAM is untimely in state 04 (wait for address complete)"),
        (tup(COT), "TUP COT is untimely"),
        (tup(CCF), "TUP CCF is untimely"),
        (tup(RLG), "TUP RLG is untimely"),
        (tup("12 00"), "TUP GSM is untimely"),
        (isup("06 16"), "backward_call_indicators"),
        (isup("17 01 01 20"), "ISUP GRS is damaged"),
        (isup("18 01 01 01 07"), "ISUP CGB is damaged"),
        (isup(SUS), "CIC 293: ISUP SUS is untimely"),
        (isup(RLC), "ISUP RLC is untimely"),
        (isup(ISUP_IAM), "ISUP IAM is not supported"),
        (tup_message(TUP_PEER, 7, CIC, CLF), "for point code 7"),
        (isup_message(7, GATEWAY, CIC, &rel(16)), "from point code 7"),
        (vec![0x03, 0x02, 0x40, 0x00, 0x00, 0x09], "service indicator 3"),
    ] {
        let mut bench = Bench::at(State::WaitForAddressComplete);
        let outputs = bench.receive(&message);
        let [Output::Report(found)] = &outputs[..] else { panic!("{report}: {outputs:?}") };
        assert!(found.to_string().contains(report) && found.problem.is_bad_input(), "{found}, not {report}");
        assert_eq!(bench.isup(ISUP_ACM), [to_tup(ACM)], "{report}");
    }
}

#[test]
fn a_damaged_iam_fails_its_call_and_holds_nothing() {
    for iam in ["11 0a", "11 0a 03 84 5155", "11 0a 03 24 5155", "21 0a 03 24 51 10 83 51"] {
        let mut bench = Bench::new();
        let (found, sent) = problems(bench.tup(iam));
        assert!(matches!(found[..], [Problem::Damaged(..)]), "{iam}: {found:?}");
        assert_eq!(sent, [to_tup(CFL)]);
        assert!(bench.is_free());
    }
}

#[test]
fn a_damaged_parameter_does_not_lose_an_answer_or_a_release() {
    let (found, sent) = problems(Bench::at(State::WaitForAnswer).isup("09 01 110101 00"));
    assert!(matches!(found[..], [Problem::Damaged(..)]), "{found:?}");
    assert_eq!(sent, [to_tup(ANC)]);

    let (found, sent) = problems(Bench::at(State::WaitForAddressComplete).isup("0c 0200 01 84"));
    assert!(matches!(found[..], [Problem::Damaged(..)]), "{found:?}");
    assert_eq!(sent, [to_tup(CFL), to_isup(RLC)]);
}

#[test]
fn a_point_code_that_is_too_wide_is_reported() {
    let (found, sent) = problems(Bench::with(|settings| settings.isup_peer = tup::PointCode(1 << 14)).tup(IAM));
    assert!(matches!(found[..], [Problem::Unsendable(_)]), "{found:?}");
    assert_eq!(sent, []);
}
