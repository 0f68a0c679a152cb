//! The node at point code 2 on standard input and output. The test is at point code 1.

use std::io::Write;

use crate::process::{Process, node};

/// The service information octet of a national network, and a label from 1 to 2.
const TO_NODE: &str = "83 02400000";

struct Run {
    status: Option<i32>,
    lines: Vec<String>,
    errors: String,
}

fn run(arguments: &str, input: &str) -> Run {
    let output = assert_cmd::Command::from_std(node(arguments)).write_stdin(input).output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect();
    Run { status: output.status.code(), lines, errors: String::from_utf8(output.stderr).unwrap() }
}

fn to_node(messages: &[&str]) -> String {
    messages.iter().map(|message| format!("{TO_NODE} {message}\n")).collect()
}

#[track_caller]
fn assert_answers(arguments: &str, messages: &[&str], answers: &[&str]) {
    let run = run(arguments, &to_node(messages));
    assert_eq!(run.status, Some(0), "{}", run.errors);
    // The last digit but one of the label is the SLS.
    assert!(run.lines.iter().all(|line| line.starts_with("83018000")), "{:?}", run.lines);
    let answers: Vec<_> = answers.iter().map(|answer| answer.replace(' ', "")).collect();
    assert_eq!(run.lines.iter().map(|line| &line[10..]).collect::<Vec<_>>(), answers);
}

fn file(text: &str) -> tempfile::NamedTempFile {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

const ECHO: &str = "--point-code 2 --echo 6";

#[test]
fn it_echoes_connectionless_data_and_returns_the_rest() {
    assert_answers(
        ECHO,
        &["09 01 030507 024206 024208 01ee", "09 80 030507 024207 024208 01ee"],
        &["09 01 030507 024208 024206 01ee", "0a 04 030507 024208 024207 01ee"],
    );
}

#[test]
fn it_echoes_on_a_connection() {
    assert_answers(
        ECHO,
        &["01 aa0000 02 0204 024206 0f01dd 00", "06 010000 00 01 01ee", "04 010000 aa0000 00 00"],
        &["02 aa0000 010000 02 01 0f01dd 00", "06 aa0000 00 01 01ee", "05 aa0000 010000"],
    );
}

#[test]
fn it_closes_its_window_while_its_echo_waits() {
    let config = file("[limits]\nconnection_backlog = 1");
    let data = ["07 010000 0000 01 0101", "07 010000 0200 01 0102", "07 010000 0400 01 0103"];
    assert_answers(
        &format!("{ECHO} --config {}", config.path().display()),
        &["01 aa0000 03 0204 024206 090104 00", "08 010000 00 00", data[0], data[1], data[2], "08 010000 00 04"],
        &[
            "02 aa0000 010000 03 01 090104 00",
            "08 aa0000 04 00",
            "07 aa0000 0006 01 0101",
            "07 aa0000 0206 01 0102",
            "07 aa0000 0406 01 0103",
            "08 aa0000 06 04",
        ],
    );
}

#[test]
fn it_does_not_echo_to_itself_for_ever() {
    assert_answers(ECHO, &["09 00 030509 024206 0443020006 01ee"], &[]);
    assert_eq!(run(ECHO, "83 02800000 01 010000 02 0200 024206\n").status, Some(1));
}

#[test]
fn a_bad_line_is_named_and_the_next_is_answered() {
    let run = run(ECHO, &format!("83 0g\n83\n{}", to_node(&["09 00 03", "09 00 030507 024206 024208 01ee"])));
    assert_eq!((run.status, run.lines.len()), (Some(1), 1));
    assert!((1..=3).all(|line| run.errors.contains(&format!("line {line}"))), "{}", run.errors);
}

#[test]
fn timers_run_while_it_waits_for_input() {
    let mut node =
        Process::start(&mut node("--point-code 2 --echo 6 --timer send_inactivity=0.05,receive-inactivity=0.5"));
    node.child.stdin.as_mut().unwrap().write_all(to_node(&["01 aa0000 02 0200 024206"]).as_bytes()).unwrap();
    node.out.find("10aa000001000002000000");
    node.out.find("04aa00000100000d00");
    drop(node.child.stdin.take());
    assert!(node.child.wait().unwrap().success());
}

#[test]
fn the_file_sets_up_a_relay() {
    let config = file(
        r#"point_code = "0-0-2"
        [[translation]]
        prefix = "155"
        strip = 1
        prepend = "00"
        to = { point_code = 1, ssn = 9 }"#,
    );
    assert_answers(
        &format!("--config {}", config.path().display()),
        &["09 80 030a0c 07 1207001204 5155 024208 01ee"],
        &["09 80 030b0f 08 5209001104 005505 0443010008 01ee"],
    );
}

#[test]
fn ansi_has_its_own_label_and_addresses() {
    let run =
        run("--variant ansi --point-code 1-1-2 --echo 6", "83 020101 010101 00 09 01 030507 02c106 02c108 01ee\n");
    assert_eq!(run.lines, ["83 010101 020101 00 09 01 030507 02c108 02c106 01ee".replace(' ', "")]);
}

#[test]
fn wrong_settings_are_a_wrong_call() {
    for (flags, text, said) in [
        ("--point-code 99999", "", "--point-code 99999"),
        ("--point-code 2 --echo 1", "", "subsystem number 1"),
        ("--point-code 2 --timer relase=1", "", "there are connection_establishment"),
        ("--point-code 2 --ipa nowhere", "", "--ipa nowhere"),
        ("", "", "no point_code"),
        ("--point-code 2", "\n[[subsystem]]\nsn = 6", "line 3"),
        ("--point-code 2", "[timers]\nreset = 0", "reset must be more than zero"),
        ("--point-code 2", "[timers]\nreset = -1", "reset is not a time"),
    ] {
        let config = file(text);
        let run = run(&format!("{flags} --config {}", config.path().display()), "");
        assert!(run.status == Some(2) && run.errors.contains(said), "{flags}: {}", run.errors);
    }
}

#[test]
fn the_recording_has_both_directions() {
    let capture = file("");
    run(&format!("{ECHO} --pcap {}", capture.path().display()), &to_node(&["01 aa0000 02 0200 024206"]));
    let mut read = std::process::Command::new(env!("CARGO_BIN_EXE_ss7"));
    let output = read.args(["read", "--fields", "type,opc"]).arg(capture.path()).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap().lines().skip(1).collect::<Vec<_>>(), ["CR,1", "CC,2"]);
}
