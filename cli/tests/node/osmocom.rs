//! The node against Osmocom, with tshark as the judge of what was sent.
//!
//! Osmocom's programs listen on more than loopback, so each test runs in a network namespace that has only `lo`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use crate::process::{PATIENCE, Process, assert_pings, node};

const INSIDE: &str = "SS7_TEST_IN_NAMESPACE";

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, errors] = [output.stdout, output.stderr].map(|octets| String::from_utf8_lossy(&octets).into_owned());
    assert!(output.status.success(), "{command:?} failed:\n{out}{errors}");
    out
}

/// Runs the calling test again in a namespace of its own, and there runs `test` in an empty directory.
fn isolated(test: impl FnOnce(&Path)) {
    if std::env::var_os(INSIDE).is_some() {
        assert_eq!(output(Command::new("ip").args(["-brief", "link", "show", "up"])), "", "a new namespace");
        output(Command::new("ip").args(["link", "set", "lo", "up"]));
        return test(tempfile::tempdir().unwrap().path());
    }
    let mut again = Command::new("unshare");
    again.args(["--map-root-user", "--net"]).arg(std::env::current_exe().unwrap());
    again.args(["--ignored", "--exact", std::thread::current().name().unwrap()]).env(INSIDE, "1");
    assert!(output(&mut again).contains(" 1 passed"));
}

fn beside_this_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/node").join(name)
}

/// The message types in a recording, in order. tshark must have no complaint of any.
fn judged_types(capture: &Path) -> Vec<u8> {
    let fields = ["sccp.message_type", "_ws.malformed", "_ws.expert.message"];
    let mut tshark = Command::new("tshark");
    tshark.args(["-n", "-T", "fields", "-r"]).arg(capture).args(fields.iter().flat_map(|field| ["-e", field]));
    let message_type = |line: &str| {
        let code = line.strip_prefix("0x").and_then(|line| line.strip_suffix("\t\t"));
        u8::from_str_radix(code.unwrap_or_else(|| panic!("tshark says: {line}")), 16).unwrap()
    };
    output(&mut tshark).lines().map(message_type).collect()
}

fn endpoint(directory: &Path) -> Command {
    let (source, program) = (beside_this_file("endpoint.c"), directory.join("endpoint"));
    let flags = output(Command::new("pkg-config").args(["--cflags", "--libs", "libosmo-sigtran", "libosmocore"]));
    output(Command::new("cc").arg(source).arg("-o").arg(&program).args(flags.split_whitespace()));
    Command::new(program)
}

#[test]
#[ignore = "needs osmo-stp, tshark and a network namespace"]
fn two_nodes_exchange_every_class_through_osmo_stp() {
    isolated(|directory| {
        let _stp = Process::start(
            Command::new("osmo-stp").arg("-c").arg(beside_this_file("osmo-stp.cfg")).current_dir(directory),
        );
        let echo = Process::start(&mut node("--point-code 2 --peer 1 --echo 200 --ipa 127.0.0.1:5000 --ipa-name two"));
        echo.errors.find("is up");

        let (capture, mut types) = (directory.join("ping.pcap"), BTreeSet::new());
        for sizes in ["--size 32", "--size 2000"] {
            let mut ping =
                node(&format!("--point-code 1 --peer 2 --ping 200 {sizes} --ipa 127.0.0.1:5000 --ipa-name one"));
            assert_pings(ping.arg("--pcap").arg(&capture), &[0, 1, 2, 3]);
            types.extend(judged_types(&capture));
        }
        // CR, CC, RLSD, RLC, DT1, DT2, AK, UDT, ED, EA, RSR, RSC and XUDT.
        assert_eq!(Vec::from_iter(types), [1, 2, 4, 5, 6, 7, 8, 9, 0x0b, 0x0c, 0x0d, 0x0e, 0x11]);
    });
}

/// CR, CC, DT1 each way, RLSD and RLC.
const WHOLE_CONNECTION: [u8; 6] = [1, 2, 6, 6, 4, 5];

#[test]
#[ignore = "needs libosmo-sigtran-dev, a C compiler, tshark and a network namespace"]
fn the_node_calls_an_endpoint_on_libosmo_sigtran() {
    isolated(|directory| {
        let (mut endpoint, capture) = (endpoint(directory), directory.join("call.pcap"));
        let mut ping = node("--point-code 1 --peer 2 --ping 200 --class 2 --size 255 --ipa-listen 127.0.0.1:5000");
        let mut ping = Process::start(ping.arg("--pcap").arg(&capture));
        ping.errors.find("listening");
        let endpoint = Process::start(&mut endpoint);
        ping.errors.find("class 2: 255 octets came back");
        assert!(ping.child.wait().unwrap().success());
        ["connect", "data, 255 octets", "disconnect"].iter().for_each(|line| _ = endpoint.out.find(line));
        assert_eq!(judged_types(&capture), WHOLE_CONNECTION);
    });
}

#[test]
#[ignore = "needs libosmo-sigtran-dev, a C compiler, tshark and a network namespace"]
fn an_endpoint_on_libosmo_sigtran_calls_the_node() {
    isolated(|directory| {
        let (mut endpoint, capture) = (endpoint(directory), directory.join("call.pcap"));
        let mut echo = node("--point-code 1 --peer 2 --echo 200 --ipa-listen 127.0.0.1:5000");
        let echo = Process::start(echo.arg("--pcap").arg(&capture));
        echo.errors.find("listening");
        let endpoint = Process::start(endpoint.arg("hello"));
        endpoint.out.find("answer: hello");
        // Neither side announces the end of the release.
        let started = Instant::now();
        while judged_types(&capture).len() < WHOLE_CONNECTION.len() && started.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_millis(100));
        }
        assert_eq!(judged_types(&capture), WHOLE_CONNECTION);
    });
}
