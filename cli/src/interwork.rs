//! `ss7 interwork`: a TUP to ISUP gateway on standard input and output.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use clap::{Args, ValueEnum};
use tup::interwork::{Gateway, Output, Settings, Timers};
use wire::{PointCode, Variant};

use crate::input::hex::Entry;
use crate::link::{self, Input, Recorder, StandardInput};
use crate::{Options, Outcome, complain};

#[derive(Args)]
pub struct Arguments {
    /// The gateway's point code, as a number or in parts
    #[arg(long, value_name = "N")]
    point_code: String,
    /// The point code of the exchange that all calls go to
    #[arg(long, value_name = "N")]
    isup_peer: String,
    /// The network indicator of the ISUP side [default: that of the call's IAM]
    #[arg(long, value_name = "0-3", value_parser = clap::value_parser!(u8).range(..=3))]
    isup_network: Option<u8>,
    /// The outgoing circuits go by satellite
    #[arg(long)]
    satellite: bool,
    /// The gateway includes an outgoing half echo control device
    #[arg(long)]
    echo_control: bool,
    /// Ask for a continuity check of each outgoing circuit. There is no speech path, so it always passes
    #[arg(long)]
    continuity_check: bool,
    /// Collect so many digits before sending the IAM
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    min_digits: u8,
    /// Set a timer: digit, continuity, address-complete, answer, call, resume, clear-forward or release
    #[arg(long, value_name = "NAME=SECONDS", value_parser = timer, value_delimiter = ',')]
    timer: Vec<(Timer, Duration)>,
    /// How often REL or RSC is sent again without an acknowledgement
    #[arg(long, value_name = "N", default_value_t = Timers::default().repeats)]
    repeats: u8,
    /// Record the messages of both directions in a capture
    #[arg(long, value_name = "OUT")]
    pcap: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Timer {
    Digit,
    Continuity,
    AddressComplete,
    Answer,
    Call,
    Resume,
    ClearForward,
    Release,
}

fn timer(text: &str) -> Result<(Timer, Duration), String> {
    let (name, seconds) = text.split_once('=').ok_or("write it as answer=90")?;
    let timer = Timer::from_str(&name.replace('_', "-"), true).map_err(|_| {
        let names = Timer::value_variants().iter().filter_map(Timer::to_possible_value);
        format!("the timers are {}", names.map(|name| name.get_name().to_owned()).collect::<Vec<_>>().join(", "))
    })?;
    let wait = seconds.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    Ok((timer, wait.filter(|wait| !wait.is_zero()).ok_or("a timer is a number of seconds above 0")?))
}

impl Arguments {
    fn settings(&self, variant: Variant) -> anyhow::Result<Settings> {
        let parse = |flag, text| PointCode::parse(text, variant).with_context(|| format!("{flag} {text}"));
        let mut settings =
            Settings::new(parse("--point-code", &self.point_code)?, parse("--isup-peer", &self.isup_peer)?);
        ensure!(settings.point_code != settings.isup_peer, "--point-code and --isup-peer are the same");
        settings.variant = variant;
        settings.isup_network = self.isup_network.map(Into::into);
        settings.satellite = self.satellite;
        settings.echo_control = self.echo_control;
        settings.outgoing_check = self.continuity_check;
        settings.min_digits = self.min_digits;
        let timers = &mut settings.timers;
        timers.repeats = self.repeats;
        for &(timer, wait) in &self.timer {
            *match timer {
                Timer::Digit => &mut timers.digit,
                Timer::Continuity => &mut timers.continuity,
                Timer::AddressComplete => &mut timers.address_complete,
                Timer::Answer => &mut timers.answer,
                Timer::Call => &mut timers.call,
                Timer::Resume => &mut timers.resume,
                Timer::ClearForward => &mut timers.clear_forward,
                Timer::Release => &mut timers.release,
            } = wait;
        }
        Ok(settings)
    }
}

struct Running {
    gateway: Gateway,
    recorder: Recorder,
    started: Instant,
    strict: bool,
    outcome: Outcome,
}

pub fn run(arguments: &Arguments, options: &Options) -> anyhow::Result<Outcome> {
    let gateway = Gateway::new(arguments.settings(options.variant())?);
    let pcap = arguments.pcap.as_deref();
    ensure!(pcap != Some(Path::new("-")), "--pcap needs a file, because the messages go to standard output");
    let recorder = Recorder::open(pcap)?;
    let mut running =
        Running { gateway, recorder, started: Instant::now(), strict: options.strict, outcome: Outcome::AllWell };
    let input = StandardInput::open();
    loop {
        let timeout = running.gateway.deadline().map(|deadline| deadline.saturating_sub(running.started.elapsed()));
        let received = input.receive(timeout).context("standard input")?;
        // The timers go first, so that their reports name no line.
        let now = running.started.elapsed();
        let outputs = running.gateway.advance(now);
        running.put(outputs, now, None)?;
        match received {
            Input::Line(entry) => running.take(entry, now)?,
            Input::TimedOut => {}
            Input::End => return Ok(running.outcome),
        }
    }
}

impl Running {
    fn take(&mut self, entry: Entry, now: Duration) -> anyhow::Result<()> {
        match entry.octets {
            Ok(octets) => {
                self.recorder.record(&octets)?;
                let outputs = self.gateway.receive(now, &octets);
                self.put(outputs, now, Some(entry.line))?;
            }
            Err(error) => {
                complain(error);
                self.outcome = Outcome::SomeFailed;
            }
        }
        Ok(())
    }

    fn put(&mut self, outputs: Vec<Output>, now: Duration, line: Option<usize>) -> anyhow::Result<()> {
        for output in outputs {
            match output {
                Output::Tup(message) | Output::Isup(message) => {
                    self.recorder.record(&message)?;
                    link::send(&message)?;
                }
                Output::Check(cic) => {
                    let outputs = self.gateway.checked(now, cic, true);
                    self.put(outputs, now, line)?;
                }
                Output::Report(report) => {
                    match line {
                        Some(line) => complain(format_args!("line {line}: {report}")),
                        None => complain(report),
                    }
                    if self.strict || report.problem.is_bad_input() {
                        self.outcome = Outcome::SomeFailed;
                    }
                }
                // There is no speech path to connect.
                _ => {}
            }
        }
        Ok(())
    }
}
