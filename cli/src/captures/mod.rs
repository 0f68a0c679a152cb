//! What `read` and `calls` share: the way from files to framed messages, and what is said about the rest.

pub mod facts;
pub mod filter;
mod fit;
pub mod gist;
mod progress;
pub mod put;
mod seen;
mod tally;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::bail;
use capture::{Event, Reader};

use crate::options::Options;
use crate::{Outcome, complain, input};
use fit::Fit;
use progress::Progress;
pub use seen::{Node, Seen};
use tally::Tally;

/// How much output gathers before it is written, unless the input pauses first.
const BUFFER: usize = 128 * 1024;

#[derive(clap::Args)]
pub struct Captures {
    /// pcap or pcapng files, gzipped or not; `-` is standard input
    #[arg(required = true, value_name = "CAPTURE")]
    paths: Vec<PathBuf>,
    /// No progress bar
    #[arg(long)]
    no_progress: bool,
}

/// What a command does with the messages.
pub trait Sink {
    /// Comes before the first message, unless no capture can be opened.
    fn begin(&mut self, _out: &mut Output) {}

    fn message(&mut self, seen: &Seen<'_>, out: &mut Output) -> io::Result<()>;

    /// Comes after the last message of the last capture.
    fn end(&mut self, out: &mut Output) -> io::Result<()>;
}

/// Standard output, kept clear of the progress bar.
pub struct Output {
    pub text: Vec<u8>,
    progress: Progress,
}

impl Output {
    #[inline]
    pub fn flush_if_full(&mut self) -> io::Result<()> {
        if self.text.len() < BUFFER { Ok(()) } else { self.flush() }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if !self.text.is_empty() {
            let mut stdout = io::stdout().lock();
            self.progress.around_output(|| stdout.write_all(&self.text).and_then(|()| stdout.flush()))?;
            self.text.clear();
        }
        Ok(())
    }

    /// Says something on standard error, after the output so far.
    fn remark(&mut self, message: impl std::fmt::Display) -> io::Result<()> {
        self.flush()?;
        self.progress.around(|| complain(message));
        Ok(())
    }
}

impl Captures {
    /// Gives `sink` the messages of each capture in turn. One that is damaged or unreadable does not stop the others.
    pub fn scan(&self, options: &Options, sink: &mut impl Sink) -> anyhow::Result<Outcome> {
        let out = Output { text: Vec::with_capacity(2 * BUFFER), progress: Progress::default() };
        let mut scan = Scan { options, out, tally: Tally::new(), fit: Fit::default(), outcome: Outcome::AllWell };
        let (mut opened, mut unreadable) = (0, 0);
        for path in &self.paths {
            let name = put::printable(&path.to_string_lossy());
            scan.out.progress = if self.no_progress { Progress::default() } else { Progress::of(path, &name) };
            match open(path, &name, &scan.out.progress) {
                Ok(reader) => {
                    if opened == 0 {
                        sink.begin(&mut scan.out);
                    }
                    opened += 1;
                    scan.capture(reader, &name, self.paths.len() > 1, sink)?;
                }
                Err(error) if self.paths.len() == 1 => return Err(error),
                Err(error) => {
                    unreadable += 1;
                    scan.out.remark(format_args!("{error:#}"))?;
                }
            }
        }
        scan.out.progress = Progress::default();
        sink.end(&mut scan.out)?;
        scan.out.flush()?;
        let outcome = scan.outcome.max(scan.tally.report(options.strict));
        if unreadable > 0 {
            bail!("{unreadable} of {} captures could not be read", self.paths.len());
        }
        Ok(outcome)
    }
}

type Source = Box<dyn io::Read + Send>;

fn open(path: &Path, name: &str, progress: &Progress) -> anyhow::Result<Reader<Source>> {
    Reader::new(progress.watch(input::open(path)?)).map_err(|error| anyhow::anyhow!("{name}: {error}"))
}

struct Scan<'s> {
    options: &'s Options,
    out: Output,
    tally: Tally,
    fit: Fit,
    outcome: Outcome,
}

impl Scan<'_> {
    fn capture(
        &mut self,
        mut reader: Reader<Source>,
        name: &str,
        is_one_of_several: bool,
        sink: &mut impl Sink,
    ) -> io::Result<()> {
        let (variant, file) = (self.options.variant(), is_one_of_several.then_some(name));
        let mut scratch = Vec::new();
        let damage = loop {
            let message = match reader.next_event() {
                Ok(Some(Event::Message(message))) => message,
                Ok(Some(Event::Waiting)) => {
                    self.out.flush()?;
                    self.out.progress.show_if_slow();
                    continue;
                }
                Ok(None) => break None,
                Err(error) => break Some(error),
            };
            let unit = seen::unit(&message.payload, variant, &mut scratch);
            if !self.tally.admit(&unit, self.options.strict) {
                continue;
            }
            let mut seen = Seen { message: &message, unit: &unit, file, joined: None };
            let joined = self.tally.join(&seen);
            seen.joined = joined.as_deref();
            sink.message(&seen, &mut self.out)?;
            self.out.flush_if_full()?;
            if self.fit.is_sampling() && self.fit.sample(&message.payload) {
                self.advise(name)?;
            }
        };
        self.tally.statistics.merge(reader.statistics());
        self.advise(name)?;
        self.fit.restart();
        if let Some(error) = damage {
            self.outcome = Outcome::SomeFailed;
            self.out.remark(format_args!("{name}: {error}"))?;
        }
        Ok(())
    }

    fn advise(&mut self, name: &str) -> io::Result<()> {
        let advice = self.fit.advice(self.options.variant());
        advice.map_or(Ok(()), |advice| self.out.remark(format_args!("{name}: {advice}")))
    }
}
