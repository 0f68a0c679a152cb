//! The codecs against the Rust and C peers. Each result goes into a sum that must equal the peer's.

use std::hint::black_box;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use itu_isup::ParameterType;
use sccp::{Digits, Variant, schema};

use crate::messages::Traffic;

/// Passes over the messages in one turn, as in `peers.c`.
const ROUNDS: usize = 10;
/// Everyone takes turns, so that a busy spell of the machine cannot fall on one side alone.
const TURNS: usize = 50;

/// The best time for a message in nanoseconds, and the sum of one pass.
#[derive(Clone, Copy)]
struct Timing(f64, usize);

#[inline(never)]
fn time<T>(inputs: &[T], mut work: impl FnMut(&T) -> Option<usize>) -> Result<Timing> {
    let mut best = Timing(f64::MAX, 0);
    for _ in 0..ROUNDS {
        let (start, mut sum) = (Instant::now(), 0);
        for input in inputs {
            sum += work(black_box(input)).context("a message failed")?;
        }
        best = Timing(best.0.min(start.elapsed().as_secs_f64() * 1e9 / inputs.len() as f64), sum);
    }
    Ok(best)
}

fn time_c(program: &Path, function: &str, messages: &[Vec<u8>]) -> Result<Timing> {
    let mut child = Command::new(program)
        .arg(function)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let input: Vec<u8> = messages.iter().flat_map(|message| [&[message.len() as u8][..], message].concat()).collect();
    child.stdin.take().context("no pipe")?.write_all(&input)?;
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (time, sum) = output.trim().split_once(' ').with_context(|| format!("{function} failed"))?;
    Ok(Timing(time.parse()?, sum.parse()?))
}

fn compile(program: &Path) -> Result<()> {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/peers.c");
    let libraries = ["-losmo-sigtran", "-losmosccp", "-losmoxua", "-losmocore", "-ltalloc", "-lss7"];
    let status = Command::new("cc").args(["-O2", source, "-o"]).arg(program).args(libraries).status()?;
    ensure!(status.success(), "the C peers need libosmo-sccp-dev, libosmo-sigtran-dev and libss7-dev");
    Ok(())
}

#[inline]
fn text_length(digits: &Digits<'_>) -> Option<usize> {
    Some(black_box(digits.to_ascii(&mut [0; 32])?).len())
}

fn frame_udt(octets: &[u8]) -> Option<usize> {
    let frame = sccp::PROTOCOL.frame_if(&schema::UDT_TABLE, Variant::ITU, octets).ok()??;
    let length = |parameter| frame.piece(parameter).map(|piece| black_box(piece.octets).len());
    Some(length(&schema::CALLED_PARTY_ADDRESS)? + length(&schema::CALLING_PARTY_ADDRESS)? + length(&schema::DATA)?)
}

/// The number of digits, and of octets of data.
fn decode_udt(octets: &[u8]) -> Option<(usize, usize)> {
    let message = sccp::decode(octets);
    let Ok(sccp::Message::Udt(udt)) = black_box(&message) else { return None };
    Some((
        text_length(udt.called_party_address.digits()?)? + text_length(udt.calling_party_address.digits()?)?,
        udt.data.len(),
    ))
}

fn decode_iam(octets: &[u8]) -> Option<usize> {
    let packet = isup::decode(octets);
    let isup::Message::Iam(iam) = &black_box(&packet).as_ref().ok()?.message else { return None };
    let calling = iam.calling_party_number();
    Some(
        text_length(&iam.called_party_number.digits)?
            + text_length(&black_box(&calling).as_ref().ok()?.as_ref()?.digits)?,
    )
}

fn peer_decode_udt(octets: &[u8]) -> Option<usize> {
    let message = peer_sccp::SccpMessage::decode(octets);
    let message = black_box(&message).as_ref().ok()?;
    Some(message.called_party().global_title.digits()?.len() + message.calling_party().global_title.digits()?.len())
}

fn peer_decode_iam(octets: &[u8]) -> Option<usize> {
    let message = itu_isup::Message::decode(octets);
    let message = black_box(&message).as_ref().ok()?;
    let digits = |code| Some(black_box(&message.find(code)?.as_number().ok()?).digits.len());
    Some(digits(ParameterType::CalledPartyNumber)? + digits(ParameterType::CallingPartyNumber)?)
}

/// Our best time and a peer's, for the same work.
struct Comparison {
    work: &'static str,
    peer: &'static str,
    target: f64,
    ours: f64,
    theirs: f64,
}

fn take_turn(program: &Path, udts: &[Vec<u8>], iams: &[Vec<u8>]) -> Result<Vec<Comparison>> {
    let mut rows = Vec::new();
    let mut row = |work, ours: Timing, peer, theirs: Timing, target| {
        ensure!(ours.1 == theirs.1, "{work}: we found {}, and {peer} {}", ours.1, theirs.1);
        rows.push(Comparison { work, peer, target, ours: ours.0, theirs: theirs.0 });
        Ok(())
    };
    let c = |function, messages| time_c(program, function, messages);

    let ours = time(udts, |udt| frame_udt(udt))?;
    row("frame a UDT", ours, "`sccp_parse_header`", c("sccp_parse_header", udts)?, 1.0)?;
    let ours = time(udts, |udt| Some(decode_udt(udt)?.0))?;
    row("decode a UDT", ours, "crate `sccp`", time(udts, |udt| peer_decode_udt(udt))?, 6.0)?;
    let ours = time(udts, |udt| Some(decode_udt(udt)?.1))?;
    row("decode a UDT", ours, "`osmo_sccp_to_xua`", c("osmo_sccp_to_xua", udts)?, 15.0)?;
    let ours = time(iams, |iam| decode_iam(iam))?;
    row("decode an IAM", ours, "crate `itu-isup`", time(iams, |iam| peer_decode_iam(iam))?, 6.0)?;
    row("decode an IAM", ours, "libss7", c("isup_receive", iams)?, 10.0)?;

    let mut buffer = [0; 272];
    let values = udts.iter().map(|udt| sccp::decode(udt)).collect::<Result<Vec<_>, _>>()?;
    let ours = time(&values, |udt| udt.encode(black_box(&mut buffer)).ok())?;
    row("encode a UDT", ours, "`osmo_sua_to_sccp`", c("osmo_sua_to_sccp", udts)?, 10.0)?;
    let values = iams.iter().map(|iam| isup::decode(iam)).collect::<Result<Vec<_>, _>>()?;
    let ours = time(&values, |iam| iam.encode(black_box(&mut buffer)).ok())?;
    let values = iams.iter().map(|iam| itu_isup::Message::decode(iam)).collect::<Result<Vec<_>, _>>()?;
    let theirs = time(&values, |iam| Some(black_box(iam.encode().ok()?).len()))?;
    row("encode an IAM", ours, "crate `itu-isup`", theirs, 3.0)?;
    Ok(rows)
}

pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("peers");
    compile(&program)?;
    println!("| work | messages | ours, ns | peer | peer, ns | times as fast | target | |");
    println!("|---|---|---|---|---|---|---|---|");
    for (traffic, name) in [(Traffic::Same, "same"), (Traffic::Varied, "varied")] {
        let (udts, iams) = (traffic.many(Traffic::udt)?, traffic.many(|traffic, random| traffic.iam(random, 1))?);
        let mut rows = take_turn(&program, &udts, &iams)?;
        for _ in 1..TURNS {
            for (best, row) in rows.iter_mut().zip(take_turn(&program, &udts, &iams)?) {
                (best.ours, best.theirs) = (best.ours.min(row.ours), best.theirs.min(row.theirs));
            }
        }
        for Comparison { work, peer, target, ours, theirs } in rows {
            let verdict = crate::verdict(theirs / ours, target);
            println!("| {work} | {name} | {ours:.1} | {peer} | {theirs:.1} | {verdict} |");
        }
    }
    Ok(())
}
