//! `ss7 interwork`, as its user runs it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const GATEWAY: [&str; 5] = ["interwork", "--point-code", "2", "--isup-peer", "3"];

/// A call on circuit 5: each message to the gateway, and what it sends in turn.
const CALL: [(&str, &[&str]); 5] = [
    ("040240005000110a038451551000", &["05038000500500010040000a03020006041051551000"]),
    ("0502c00050050006160400", &["0401800050001425"]),
    ("0502c0005005000900", &["04018000500016"]),
    ("04024000500046", &["050380005005000c0200028a90", "04018000500017"]),
    ("0502c0005005001000", &[]),
];

/// The exit status, standard output and standard error.
fn ss7(arguments: &[&str], input: &str) -> (i32, String, String) {
    let output =
        assert_cmd::Command::new(env!("CARGO_BIN_EXE_ss7")).args(arguments).write_stdin(input).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn lines<'a>(lines: impl IntoIterator<Item = &'a str>) -> String {
    lines.into_iter().flat_map(|line| [line, "\n"]).collect()
}

fn input() -> String {
    lines(CALL.map(|(message, _)| message))
}

fn output() -> String {
    lines(CALL.iter().flat_map(|(_, sent)| sent.iter().copied()))
}

#[test]
fn a_call_goes_through_and_is_recorded() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let arguments = [&GATEWAY[..], &["--pcap", file.path().to_str().unwrap()]].concat();
    assert_eq!(ss7(&arguments, &input()), (0, output(), String::new()));

    let capture = hex::encode(std::fs::read(file.path()).unwrap());
    let mut rest = &*capture;
    for message in CALL.iter().flat_map(|(message, sent)| [message].into_iter().chain(*sent)) {
        rest = rest.split_once(message).unwrap_or_else(|| panic!("{message} is not recorded in its turn")).1;
    }
}

#[test]
fn bad_lines_are_reported_and_the_rest_goes_on() {
    let (status, sent, errors) = ss7(&GATEWAY, &format!("0x\n04\n0502c0005005000900\n{}", input()));
    assert_eq!((status, sent), (1, output()));
    let errors: Vec<_> = errors.lines().collect();
    assert!(errors[0].starts_with("ss7: line 1, column") && errors[1].starts_with("ss7: line 2: routing_label"));
    assert_eq!(errors[2..], ["ss7: line 3: CIC 5: ISUP ANM is untimely in state 00 (idle)"]);
}

#[test]
fn settings_answer_the_spite_questions() {
    let flags = ["--satellite", "--echo-control", "--continuity-check", "--isup-network", "2"];
    let (_, sent, _) = ss7(&[&GATEWAY[..], &flags].concat(), CALL[0].0);
    assert_eq!(sent, lines(["85038000500500011540000a03020006041051551000", "850380005005000501"]));
    assert_eq!(ss7(&[&GATEWAY[..], &["--min-digits", "9"]].concat(), CALL[0].0), (0, String::new(), String::new()));
}

#[test]
fn timers_run_while_the_input_is_open() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ss7"))
        .args(GATEWAY)
        .args(["--timer", "address-complete=0.05"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "{}", CALL[0].0).unwrap();
    let sent: Vec<_> = BufReader::new(child.stdout.as_mut().unwrap()).lines().take(3).map(Result::unwrap).collect();
    assert_eq!(sent, [CALL[0].1[0], "050380005005000c0200028aff", "04018000500055"]);
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success());
    assert!(String::from_utf8_lossy(&ended.stderr).starts_with("ss7: CIC 5: time-out in state 04"));
}

#[test]
fn a_wrong_call_says_what_is_wrong() {
    for (arguments, wanted) in [
        ("--point-code 16384 --isup-peer 3", "--point-code 16384: a point code in itu"),
        ("--point-code 3 --isup-peer 0-0-3", "are the same"),
        ("--point-code 2 --isup-peer 3 --timer t7=1", "the timers are digit, "),
        ("--point-code 2 --isup-peer 3 --timer answer=-1", "seconds above 0"),
        ("--point-code 2 --isup-peer 3 --pcap -", "needs a file"),
    ] {
        let arguments: Vec<_> = ["interwork"].into_iter().chain(arguments.split(' ')).collect();
        let (status, _, errors) = ss7(&arguments, "");
        assert!(status == 2 && errors.contains(wanted), "{arguments:?}: {errors}");
    }
}
