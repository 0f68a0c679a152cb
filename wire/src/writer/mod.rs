//! The cursor with which codecs write.

mod specialized;

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use crate::codec::{Codec, Row};
use crate::{Digits, Error, ErrorKind, Variant};

/// Writes a message into a buffer.
#[derive(Debug)]
pub struct Writer<'b> {
    buffer: &'b mut [u8],
    at: usize,
    variant: Variant,
    given: u64,
    /// Where something ended that a reader recognises only by the end of the octets.
    closed_at: Option<usize>,
    /// An offset, and a bit for each octet that a reader would take there for a block that is left out.
    marks: Option<(usize, [u64; 4])>,
}

impl<'b> Writer<'b> {
    /// Writes from the start of `buffer`.
    #[inline]
    pub fn new(buffer: &'b mut [u8], variant: Variant) -> Self {
        Self { buffer, at: 0, variant, given: 0, closed_at: None, marks: None }
    }

    /// Lets `write` write from the start of `buffer`, and says how many octets that was.
    #[inline(always)]
    pub fn fill(
        buffer: &'b mut [u8],
        variant: Variant,
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), Error>,
    ) -> Result<usize, Error> {
        Self::new(buffer, variant).enclosed(write)
    }

    /// What `write` writes, in a vector as large as that needs.
    #[cfg(feature = "alloc")]
    pub fn to_vec(variant: Variant, write: impl Fn(&mut Writer<'_>) -> Result<(), Error>) -> Result<Vec<u8>, Error> {
        let attempt = |buffer: &mut [u8]| {
            let length = Writer::fill(buffer, variant, |writer| write(writer))?;
            Ok::<_, Error>(buffer[..length].to_vec())
        };
        let full = |error: &Error| error.kind == ErrorKind::BufferTooSmall;
        match attempt(&mut [0; 320]) {
            Err(error) if full(&error) => attempt(&mut vec![0; crate::LONGEST_MESSAGE]).map_err(|error| {
                let kind = ErrorKind::Inconsistent("longer than any message can be");
                if full(&error) { Error { kind, ..error } } else { error }
            }),
            result => result,
        }
    }

    /// The variant to write in.
    #[inline]
    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// How many octets are written.
    #[inline]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// An error in a field, at the next octet.
    #[inline]
    pub fn inconsistent(&self, name: &'static str, why: &'static str) -> Error {
        Error::new(ErrorKind::Inconsistent(why), self.at).in_field(name)
    }

    /// Fails if a field is set that the other fields, or the variant, leave no place for.
    #[inline]
    pub fn unused(&self, name: &'static str, is_set: bool) -> Result<(), Error> {
        if is_set {
            return Err(self.inconsistent(name, "the variant and the other fields leave no place for it"));
        }
        Ok(())
    }

    /// The implied value of a field; fails if the other fields imply none.
    #[inline]
    pub fn implied<T>(&self, name: &'static str, value: Option<T>) -> Result<T, Error> {
        value.ok_or_else(|| self.inconsistent(name, "no value goes with the fields that are given"))
    }

    /// The selector of a nested value that is present.
    #[inline]
    pub fn selector(&self, name: &'static str, value: Option<impl crate::codec::Bits>) -> Result<u64, Error> {
        match self.implied(name, value)?.to_bits() {
            0 => Err(self.inconsistent(name, "its indicator says that it is absent")),
            selector => Ok(selector),
        }
    }

    /// An empty row, to fill and write next.
    #[inline]
    pub fn row(&self) -> Row {
        Row::new(0, self.at)
    }

    #[inline]
    pub(crate) fn reserve(&mut self, length: usize) -> Result<&mut [u8], Error> {
        let start = self.at;
        let Some(room) = self.buffer.get_mut(start..).and_then(|room| room.get_mut(..length)) else {
            return Err(Error::new(ErrorKind::BufferTooSmall, start));
        };
        self.at += length;
        Ok(room)
    }

    /// Adds bits to an octet that is written already.
    #[inline]
    pub(crate) fn patch(&mut self, offset: usize, bits: u8) {
        if let Some(octet) = self.buffer.get_mut(offset) {
            *octet |= bits;
        }
    }

    /// Writes octets.
    #[inline]
    pub fn octets(&mut self, octets: &[u8]) -> Result<(), Error> {
        self.reserve(octets.len())?.copy_from_slice(octets);
        Ok(())
    }

    /// Writes a row of one octet.
    #[inline]
    pub fn octet(&mut self, row: Row) -> Result<(), Error> {
        self.little::<1>(row)
    }

    /// Writes a row of `N` octets, the most significant first.
    #[inline]
    pub fn big<const N: usize>(&mut self, row: Row) -> Result<(), Error> {
        self.octets(&row.bits.to_be_bytes()[8 - N..])
    }

    /// Writes a row of `N` octets, the least significant first.
    #[inline]
    pub fn little<const N: usize>(&mut self, row: Row) -> Result<(), Error> {
        self.octets(&row.bits.to_le_bytes()[..N])
    }

    /// Writes digits whose parity something else has sent.
    #[inline(always)]
    pub fn digits(&mut self, name: &'static str, digits: &Digits<'_>, odd: bool) -> Result<(), Error> {
        if digits.is_odd() != odd {
            let why = if odd { "needs an odd number of digits here" } else { "needs an even number of digits here" };
            return Err(self.inconsistent(name, why));
        }
        self.octets(digits.octets())
    }

    /// Writes digits with the first in the high half.
    pub fn high_first_digits(&mut self, name: &'static str, digits: &Digits<'_>) -> Result<(), Error> {
        let start = self.at;
        self.digits(name, digits, false)?;
        let written = self.buffer.get_mut(start..self.at).unwrap_or_default();
        written.iter_mut().for_each(|octet| *octet = octet.rotate_left(4));
        Ok(())
    }

    /// Writes the octets that continue a group: bit 8 is set in the last alone.
    pub fn extension(&mut self, name: &'static str, octets: &[u8]) -> Result<(), Error> {
        let last = octets.iter().position(|octet| octet & 0x80 != 0);
        if last.is_some_and(|last| last + 1 < octets.len()) {
            return Err(self.inconsistent(name, "only its last octet may have bit 8 set"));
        }
        self.octets(octets)?;
        if last.is_none() {
            self.close();
        }
        Ok(())
    }

    /// Writes a nested value.
    #[inline(always)]
    pub fn write<'a>(&mut self, value: &impl Codec<'a>) -> Result<(), Error> {
        value.write(self)
    }

    /// Writes a nested value, if there is one, in the layout that `selector` chose.
    #[inline(always)]
    pub fn selected<'a>(&mut self, value: &Option<impl Codec<'a>>, selector: u64) -> Result<(), Error> {
        let Some(value) = value else { return Ok(()) };
        self.given = selector;
        value.write(self)
    }

    /// The selector that the holder of this value sent, or 0 if the value is written alone.
    #[inline]
    pub fn given(&self) -> Row {
        Row::new(self.given, self.at)
    }

    /// Notes that a reader would take any further octet for something that is left out here.
    #[inline]
    pub fn close(&mut self) {
        self.closed_at.get_or_insert(self.at);
    }

    /// Notes that a block is left out which a reader recognises by these bits of its first octet.
    pub fn leave_out(&mut self, mask: u8, constant: u8) -> Result<(), Error> {
        self.check_marks()?;
        let (_, mut marks) = self.marks.filter(|&(offset, _)| offset == self.at).unwrap_or_default();
        for octet in (0..=u8::MAX).filter(|octet| octet & mask == constant) {
            marks[usize::from(octet / 64)] |= 1 << (octet % 64);
        }
        self.marks = Some((self.at, marks));
        Ok(())
    }

    #[inline(always)]
    fn check_marks(&self) -> Result<(), Error> {
        let Some((offset, ref marks)) = self.marks else { return Ok(()) };
        let is_marked = |&octet: &u8| marks[usize::from(octet / 64)] >> (octet % 64) & 1 == 1;
        if offset < self.at && self.buffer.get(offset).is_some_and(is_marked) {
            return Err(Error::new(
                ErrorKind::Inconsistent("an octet would be read as a field that is left out"),
                offset,
            ));
        }
        Ok(())
    }

    /// Lets `write` write what a length encloses, and says how many octets that was.
    #[inline(always)]
    pub(crate) fn enclosed(
        &mut self,
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), Error>,
    ) -> Result<usize, Error> {
        // A writer of its own also lets the compiler keep the offset in a register.
        let mut inner = Writer { at: self.at, ..Writer::new(self.buffer, self.variant) };
        write(&mut inner)?;
        inner.check_marks()?;
        if let Some(offset) = inner.closed_at.filter(|&offset| offset != inner.at) {
            return Err(Error::new(ErrorKind::Inconsistent("a field is given after one that is left out"), offset));
        }
        Ok(inner.at - core::mem::replace(&mut self.at, inner.at))
    }

    /// Lets `write` write, and puts the length of that in bits `high` to `low` of an earlier octet.
    #[inline]
    pub fn measured(
        &mut self,
        name: &'static str,
        (offset, high, low): (usize, u8, u8),
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let length = self.enclosed(write)?;
        let row = Row::new(0, offset).put_count(high, low, 0, name, length)?;
        self.patch(offset, row.get(8, 1));
        Ok(())
    }

    /// Lets `write` write exactly `length` octets.
    #[inline]
    pub fn sized(
        &mut self,
        name: &'static str,
        length: usize,
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match self.enclosed(write)? {
            written if written > length => {
                Err(Error::new(ErrorKind::too_long(written, length), self.at).in_field(name))
            }
            written if written < length => Err(self.inconsistent(name, "is shorter than its fixed size")),
            _ => Ok(()),
        }
    }

    /// Lets `write` write as another variant would.
    #[inline(always)]
    pub fn as_variant(
        &mut self,
        variant: Variant,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let own = core::mem::replace(&mut self.variant, variant);
        let result = write(self);
        self.variant = own;
        result
    }
}
