//! A window on the input, decompressed if need be. It reads only when told to, and then only once.

use std::io::{self, ErrorKind, Read};

use flate2::{Decompress, FlushDecompress, Status};

use crate::Error;

const READ_OCTETS: usize = 64 * 1024;
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
const GZIP_WINDOW_BITS: u8 = 15;

#[derive(Default)]
struct Buffer {
    octets: Vec<u8>,
    start: usize,
    end: usize,
}

impl Buffer {
    #[inline]
    fn unread(&self) -> &[u8] {
        self.octets.get(self.start..self.end).unwrap_or_default()
    }

    /// Lets `read` append, and returns how much it did.
    fn fill(&mut self, mut read: impl FnMut(&mut [u8]) -> io::Result<usize>) -> io::Result<usize> {
        if self.start > 0 {
            self.octets.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if let Some(missing @ 1..) = (self.end + READ_OCTETS).checked_sub(self.octets.len()) {
            self.octets.append(&mut vec![0; missing]);
        }
        loop {
            match read(&mut self.octets[self.end..self.end + READ_OCTETS]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.inspect(|length| self.end += length),
            }
        }
    }
}

/// flate2's own readers wait for input while they still hold output, and lose the output that precedes damage.
struct Gzip {
    compressed: Buffer,
    member: Decompress,
    damaged: bool,
}

impl Gzip {
    fn read(&mut self, source: &mut impl Read, out: &mut [u8]) -> io::Result<usize> {
        while !self.damaged {
            let (total_in, total_out) = (self.member.total_in(), self.member.total_out());
            let status = self.member.decompress(self.compressed.unread(), out, FlushDecompress::None);
            let taken = (self.member.total_in() - total_in) as usize;
            let given = (self.member.total_out() - total_out) as usize;
            self.compressed.start += taken;
            match status {
                Ok(Status::StreamEnd) => self.member = Decompress::new_gzip(GZIP_WINDOW_BITS),
                Ok(_) => {}
                Err(_) => self.damaged = true,
            }
            if given > 0 {
                return Ok(given);
            }
            if taken == 0 && !self.damaged && self.compressed.fill(|space| source.read(space))? == 0 {
                let between_members = self.member.total_in() == 0;
                return if between_members { Ok(0) } else { Err(ErrorKind::UnexpectedEof.into()) };
            }
        }
        Err(ErrorKind::InvalidData.into())
    }
}

pub struct Input<R> {
    source: R,
    gzip: Option<Box<Gzip>>,
    buffer: Buffer,
    offset: u64,
}

impl<R: Read> Input<R> {
    pub fn new(source: R) -> Result<Self, Error> {
        let mut input = Self { source, gzip: None, buffer: Buffer::default(), offset: 0 };
        input.fill_to(GZIP_MAGIC.len())?;
        if input.unread().starts_with(&GZIP_MAGIC) {
            let compressed = std::mem::take(&mut input.buffer);
            let member = Decompress::new_gzip(GZIP_WINDOW_BITS);
            input.gzip = Some(Box::new(Gzip { compressed, member, damaged: false }));
        }
        Ok(input)
    }

    #[inline]
    pub fn unread(&self) -> &[u8] {
        self.buffer.unread()
    }

    /// The offset of the first unread octet.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    #[inline]
    pub fn consume(&mut self, length: usize) {
        let length = length.min(self.unread().len());
        self.buffer.start += length;
        self.offset += length as u64;
    }

    /// Reads once, which may block. False at the end of the input.
    pub fn fill(&mut self) -> Result<bool, Error> {
        let result = self.buffer.fill(|space| match &mut self.gzip {
            Some(gzip) => gzip.read(&mut self.source, space),
            None => self.source.read(space),
        });
        let offset = self.offset;
        result.map(|length| length > 0).map_err(|error| match &self.gzip {
            Some(gzip) if gzip.damaged => Error::Damaged { offset, fault: "the gzip data is corrupt".into() },
            Some(_) if error.kind() == ErrorKind::UnexpectedEof => Error::Cut { offset },
            _ => Error::Io { offset, error },
        })
    }

    /// Reads until `length` octets are there or the input ends.
    pub fn fill_to(&mut self, length: usize) -> Result<(), Error> {
        while self.unread().len() < length && self.fill()? {}
        Ok(())
    }
}
