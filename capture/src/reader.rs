use std::io::Read;
use std::time::Duration;

use crate::file::{File, Record, Stop};
use crate::found::Found;
use crate::input::Input;
use crate::ip::Ip;
use crate::{Error, Message, Statistics};

/// Reads the messages of a pcap or pcapng capture, gzipped or not, from a file or a pipe.
///
/// It does its own buffering. After an error it gives nothing more.
pub struct Reader<R> {
    input: Input<R>,
    file: File,
    ip: Ip,
    found: Found,
    /// How many of the current frame's messages have been given out.
    given: usize,
    state: State,
}

/// What [`Reader::next_event`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// The next message.
    Message(Message<'a>),
    /// Every complete frame has been given out. The next call reads, and on a pipe it may block: flush output now.
    Waiting,
}

#[derive(PartialEq)]
enum State {
    Parsing,
    Waiting,
    Ended,
}

impl<R: Read> Reader<R> {
    /// Reads enough to recognise the format.
    pub fn new(source: R) -> Result<Self, Error> {
        let mut input = Input::new(source)?;
        input.fill_to(4)?;
        let file = File::recognise(input.unread()).ok_or(Error::NotACapture)?;
        Ok(Self { input, file, ip: Ip::default(), found: Found::default(), given: 0, state: State::Parsing })
    }

    /// The next message, or `None` at the end of the capture.
    #[inline]
    pub fn next_message(&mut self) -> Result<Option<Message<'_>>, Error> {
        while self.given == self.found.len() && self.state != State::Ended {
            self.advance()?;
        }
        Ok(self.take())
    }

    /// Like [`next_message`](Self::next_message), but says so before each read of the source.
    ///
    /// ```no_run
    /// use std::io::{BufWriter, Write, stdin, stdout};
    /// use capture::{Event, Reader};
    ///
    /// let mut out = BufWriter::new(stdout());
    /// let mut reader = Reader::new(stdin())?;
    /// while let Some(event) = reader.next_event()? {
    ///     match event {
    ///         Event::Message(message) => writeln!(out, "{} {}", message.frame, message.carrier)?,
    ///         Event::Waiting => out.flush()?,
    ///     }
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn next_event(&mut self) -> Result<Option<Event<'_>>, Error> {
        if self.given == self.found.len() && self.state != State::Ended {
            self.advance()?;
        }
        if self.state == State::Waiting {
            return Ok(Some(Event::Waiting));
        }
        Ok(self.take().map(Event::Message))
    }

    /// The figures so far. They are final after the end or an error.
    pub fn statistics(&self) -> &Statistics {
        &self.found.statistics
    }

    #[inline]
    fn take(&mut self) -> Option<Message<'_>> {
        let index = self.given;
        self.given = self.found.len().min(index + 1);
        self.found.message(index)
    }

    /// Goes on to a frame with messages, the end of the buffer or the end of the capture.
    #[inline]
    fn advance(&mut self) -> Result<(), Error> {
        self.parse().inspect_err(|_| self.end())
    }

    fn parse(&mut self) -> Result<(), Error> {
        if self.state == State::Waiting {
            if !self.input.fill()? {
                if !self.input.unread().is_empty() || self.file.passed() > 0 {
                    return Err(Error::Cut { offset: self.record_offset() });
                }
                self.end();
                return Ok(());
            }
            self.state = State::Parsing;
        }
        while self.given == self.found.len() {
            let (length, record) = match self.file.record(self.input.unread()) {
                Ok(next) => next,
                Err(Stop::Damaged(fault)) => {
                    return Err(Error::Damaged { offset: self.record_offset(), fault });
                }
                Err(Stop::NeedMore) => {
                    self.state = State::Waiting;
                    break;
                }
            };
            match record {
                Record::Frame(frame) => {
                    self.found.begin_frame(frame.time);
                    self.given = 0;
                    let outcome = frame.link.read(frame.octets, frame.snapped, &mut self.ip, &mut self.found);
                    self.found.note(outcome);
                }
                Record::Skipped(reason) => {
                    self.found.begin_frame(Duration::ZERO);
                    self.given = 0;
                    self.found.skip(reason);
                }
                Record::Other => {}
            }
            self.input.consume(length);
        }
        Ok(())
    }

    fn record_offset(&self) -> u64 {
        self.input.offset() - self.file.passed()
    }

    #[cold]
    fn end(&mut self) {
        self.state = State::Ended;
        std::mem::take(&mut self.ip).finish(&mut self.found.statistics);
    }
}
