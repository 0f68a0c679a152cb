//! `ss7 read` against tshark, on a capture that is half unitdata and half ISUP calls.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use capture::{Payload, ProtocolData, Writer};
use fastrand::Rng;
use isup::{Acm, Anm, CauseIndicators, CauseValue, Rel, Rlc};

use crate::messages::Traffic;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const RUNS: usize = 3;
/// tshark gets the start of the same traffic, since it is slower.
const THEIR_MESSAGES: usize = 100_000;
const OUR_MESSAGES: usize = 1_000_000;

const OUR_FIELDS: &str = "frame,opc,called_party_number.digits,called_party_address.global_title.digits";
const THEIR_FIELDS: [&str; 4] = ["frame.number", "m3ua.protocol_data_opc", "isup.called", "sccp.called.digits"];

/// Each message of a call is followed by a UDT, one to a frame of Ethernet, IP, SCTP and M3UA.
fn write_capture(out: impl Write, messages: usize) -> Result<()> {
    let (mut writer, mut random) = (Writer::new(BufWriter::new(out))?, Rng::with_seed(7));
    let cause = CauseIndicators::default().with_cause_value(CauseValue::NORMAL_CALL_CLEARING);
    for index in 0..messages / 2 {
        let cic = (index / 5 % 4096) as u16;
        let (opc, dpc, call) = match index % 5 {
            0 => (1, 2, Traffic::Varied.iam(&mut random, cic)?),
            1 => (2, 1, Acm::new(Default::default()).to_vec(cic)?),
            2 => (2, 1, Anm::new().to_vec(cic)?),
            3 => (1, 2, Rel::new(cause.clone()).to_vec(cic)?),
            _ => (2, 1, Rlc::new().to_vec(cic)?),
        };
        let time = Duration::from_millis(1_700_000_000_000 + index as u64);
        writer.write(time, &Payload::M3ua(ProtocolData::new(opc, dpc, 5, &call)))?;
        writer.write(time, &Payload::M3ua(ProtocolData::new(1, 2, 3, &Traffic::Varied.udt(&mut random)?)))?;
    }
    Ok(writer.flush()?)
}

/// The CPU seconds and the peak memory in MiB of a command. With `piped`, it gets so many messages on standard input.
fn measure(command: &[&str], piped: Option<usize>) -> Result<(f64, f64)> {
    let report = tempfile::NamedTempFile::new()?;
    let mut timed = Command::new("time");
    timed.args(["-f", "%U %S %M", "-o"]).arg(report.path()).args(command);
    let mut child =
        timed.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().context("GNU time")?;
    let input = child.stdin.take().context("no pipe")?;
    piped.map_or(Ok(()), |messages| write_capture(input, messages))?;
    ensure!(child.wait()?.success(), "{} failed", command.join(" "));
    let numbers =
        std::fs::read_to_string(report.path())?.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    let [user, system, kib] = numbers[..] else { anyhow::bail!("time printed {numbers:?}") };
    Ok((user + system, kib / 1024.0))
}

fn best_seconds(command: &[&str]) -> Result<f64> {
    (0..RUNS).try_fold(f64::MAX, |best, _| Ok(best.min(measure(command, None)?.0)))
}

pub fn run() -> Result<()> {
    let built =
        Command::new(env!("CARGO")).args(["build", "--release", "-q", "-p", "ss7-cli"]).current_dir(ROOT).status()?;
    ensure!(built.success(), "ss7 did not build");
    let ss7 = Path::new(ROOT).join("target/release/ss7").display().to_string();
    let folder = tempfile::tempdir()?;
    let capture = |messages: usize| {
        let path = folder.path().join(format!("{messages}.pcap"));
        write_capture(File::create(&path)?, messages).map(|()| path.display().to_string())
    };
    let (empty, theirs, ours) = (capture(0)?, capture(THEIR_MESSAGES)?, capture(OUR_MESSAGES)?);

    println!(
        "\n| work | ours, messages a CPU second | peer | peer, messages a CPU second | times as fast | target | |"
    );
    println!("|---|---|---|---|---|---|---|");
    let start_up = best_seconds(&["tshark", "-n", "-r", &empty])?;
    let their_fields: Vec<_> =
        ["-T", "fields"].into_iter().chain(THEIR_FIELDS.into_iter().flat_map(|field| ["-e", field])).collect();
    for (our_flags, their_flags) in [(&["--json"][..], &["-T", "ek"][..]), (&["--fields", OUR_FIELDS], &their_fields)] {
        let our_rate = OUR_MESSAGES as f64 / best_seconds(&[&[&*ss7, "read", &ours], our_flags].concat())?;
        let their_rate = THEIR_MESSAGES as f64
            / (best_seconds(&[&["tshark", "-n", "-r", &theirs], their_flags].concat())? - start_up);
        let verdict = crate::verdict(our_rate / their_rate, 100.0);
        println!(
            "| `ss7 read {}` | {our_rate:.0} | `tshark -T {}` | {their_rate:.0} | {verdict} |",
            our_flags[0], their_flags[1]
        );
    }

    println!("\n| peak memory of | messages | MiB |\n|---|---|---|");
    for messages in [OUR_MESSAGES, 10 * OUR_MESSAGES] {
        println!(
            "| `ss7 read --json` | {messages} | {:.1} |",
            measure(&[&ss7, "read", "--json", "-"], Some(messages))?.1
        );
    }
    println!(
        "| `tshark -T fields` | {THEIR_MESSAGES} | {:.1} |",
        measure(&[&["tshark", "-n", "-r", &theirs], &their_fields[..]].concat(), None)?.1
    );
    Ok(())
}
