//! What `node` and `interwork` share: MTP3 messages as lines of hex, and their recording.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, SystemTime};

use anyhow::Context;
use capture::{Payload, Writer};
use wire::Hex;

use crate::input::hex::{Entry, HexInput};
use crate::input::text;

/// How many lines may wait to be handled.
const WAITING_LINES: usize = 256;

/// Standard input, read by a thread of its own so that timers can run meanwhile.
pub struct StandardInput(Receiver<io::Result<Entry>>);

pub enum Input {
    Line(Entry),
    TimedOut,
    End,
}

impl StandardInput {
    pub fn open() -> Self {
        let (sender, receiver) = mpsc::sync_channel(WAITING_LINES);
        std::thread::spawn(move || {
            let read = text(io::stdin()).and_then(|text| {
                let mut input = HexInput::new(text, false);
                while input.next(&mut || Ok(()))?.is_some_and(|entry| sender.send(Ok(entry)).is_ok()) {}
                Ok(())
            });
            read.or_else(|error| sender.send(Err(error))).ok();
        });
        Self(receiver)
    }

    /// Waits for a line, for at most `timeout` if there is one.
    pub fn receive(&self, timeout: Option<Duration>) -> io::Result<Input> {
        match self.0.recv_timeout(timeout.unwrap_or(Duration::MAX)) {
            Ok(entry) => entry.map(Input::Line),
            Err(RecvTimeoutError::Timeout) => Ok(Input::TimedOut),
            Err(RecvTimeoutError::Disconnected) => Ok(Input::End),
        }
    }
}

/// Writes a message to standard output as a line of hex, at once.
pub fn send(message: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "{}", Hex(message))?;
    out.flush()
}

/// Creates a capture, or writes it to standard output for `-`.
pub fn create_capture(path: &Path) -> anyhow::Result<Writer<BufWriter<Box<dyn Write>>>> {
    let create = || {
        let out: Box<dyn Write> =
            if path == Path::new("-") { Box::new(io::stdout()) } else { Box::new(File::create(path)?) };
        Writer::new(BufWriter::new(out))
    };
    create().with_context(|| path.display().to_string())
}

/// The capture of `--pcap`, if that is given. It is whole after every message.
pub struct Recorder(Option<Writer<BufWriter<Box<dyn Write>>>>);

impl Recorder {
    pub fn open(path: Option<&Path>) -> anyhow::Result<Self> {
        let mut writer = path.map(create_capture).transpose()?;
        writer.as_mut().map(Writer::flush).transpose()?;
        Ok(Self(writer))
    }

    /// Records an MTP3 message with the time of day. One that a capture cannot hold is reported and left out.
    pub fn record(&mut self, message: &[u8]) -> io::Result<()> {
        let Some(writer) = &mut self.0 else { return Ok(()) };
        match writer.write(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(), &Payload::Mtp3(message)) {
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => {
                crate::complain(format_args!("not recorded: {error}"))
            }
            written => written?,
        }
        writer.flush()
    }
}
