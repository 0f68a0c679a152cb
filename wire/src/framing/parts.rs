//! Finds the parameters of a message, in the order of its table.

use core::ops::Range;

use crate::codec::{Codec, Reader};
use crate::error::count;
use crate::schema::{Parameter, Table};
use crate::{Error, ErrorKind, LONGEST_MESSAGE, OptionalPart, UnknownMessage, Unread, Variant};

/// Walks a message's fixed part and pointers.
#[derive(Clone, Debug)]
pub struct Parts<'a> {
    message: &'a [u8],
    at: usize,
    variant: Variant,
    pointer_octets: usize,
    optional_part: bool,
    /// The first octet after the pointers.
    floor: usize,
}

impl<'a> Parts<'a> {
    /// Starts at offset `start` of `message`, and reads the message type there.
    #[inline]
    pub fn open(message: &'a [u8], start: usize, variant: Variant) -> Result<(u8, Self), Error> {
        if message.len() > LONGEST_MESSAGE {
            return Err(Error::new(ErrorKind::too_long(message.len(), LONGEST_MESSAGE), LONGEST_MESSAGE));
        }
        let Some(&code) = message.get(start) else {
            return Err(truncated(1, 0, start).in_parameter("message_type"));
        };
        Ok((code, Self { message, at: start + 1, variant, pointer_octets: 1, optional_part: false, floor: 0 }))
    }

    /// Reads the header, which `name` is the type of, and the message type after it.
    #[inline]
    pub fn open_after<H: Codec<'a>>(
        name: &'static str,
        message: &'a [u8],
        variant: Variant,
    ) -> Result<(H, u8, Self), Error> {
        let mut reader = Reader::new(message, 0, variant);
        let header = H::read(&mut reader).map_err(|error| error.in_parameter(name))?;
        Self::open(message, reader.offset(), variant).map(|(code, parts)| (header, code, parts))
    }

    /// Goes on by a message's table.
    #[inline]
    pub fn follow(&mut self, table: &Table) {
        self.pointer_octets = table.pointer_octets;
        self.optional_part = table.optional_part;
        self.floor = self.at + table.fixed_octets + table.pointers * table.pointer_octets;
    }

    /// The variant to read in.
    #[inline]
    pub fn variant(&self) -> Variant {
        self.variant
    }

    #[inline]
    fn reader(&self, span: Range<usize>) -> Reader<'a, 'a> {
        Reader::new(self.message.get(span.clone()).unwrap_or_default(), span.start, self.variant)
    }

    /// A number of one or two octets, the least significant first.
    #[inline]
    fn number(&self, at: usize, octets: usize) -> Result<usize, Error> {
        match (octets, self.message.get(at..).unwrap_or_default()) {
            (1, &[octet, ..]) => Ok(octet.into()),
            (_, &[low, high, ..]) => Ok(u16::from_le_bytes([low, high]).into()),
            (_, left) => Err(truncated(octets, left.len(), at)),
        }
    }

    /// Where a pointer at `at` leads, counted from its last octet. It may be the end of the message.
    #[inline]
    fn target(&self, at: usize, pointer: usize, limit: usize) -> Result<usize, Error> {
        let target = at + self.pointer_octets - 1 + pointer;
        if target < self.floor || target >= limit {
            return Err(Error::new(ErrorKind::BadPointer(pointer as u16), at));
        }
        Ok(target)
    }

    /// The contents after a length indicator.
    #[inline]
    fn contents(&self, at: usize, length_octets: usize) -> Result<Range<usize>, Error> {
        let length = self.number(at, length_octets)?;
        let start = at + length_octets;
        if start + length > self.message.len() {
            let kind = ErrorKind::BadLength { length: count(length), left: count(self.message.len() - start) };
            return Err(Error::new(kind, at));
        }
        Ok(start..start + length)
    }

    #[inline]
    pub(crate) fn fixed_span(&mut self, length: usize) -> Result<Range<usize>, Error> {
        let start = self.at;
        if start + length > self.message.len() {
            return Err(truncated(length, self.message.len().saturating_sub(start), start));
        }
        self.at += length;
        Ok(start..self.at)
    }

    #[inline]
    pub(crate) fn variable_span(&mut self, length_octets: usize) -> Result<Range<usize>, Error> {
        let at = self.at;
        let pointer = self.number(at, self.pointer_octets)?;
        self.at += self.pointer_octets;
        self.contents(self.target(at, pointer, self.message.len())?, length_octets)
    }

    #[inline]
    pub(crate) fn rest_span(&mut self) -> Range<usize> {
        let start = core::mem::replace(&mut self.at, self.message.len());
        start..self.at
    }

    /// The optional parameters, without their end octet. A missing pointer or end octet is let pass.
    #[inline]
    pub(crate) fn optional_span(&mut self) -> Result<Option<Range<usize>>, Error> {
        if !self.optional_part || self.at == self.message.len() {
            return Ok(None);
        }
        let pointer = self.number(self.at, self.pointer_octets)?;
        if pointer == 0 {
            return Ok(None);
        }
        let start = self.target(self.at, pointer, self.message.len() + 1)?;
        let mut end = start;
        while self.message.get(end).is_some_and(|&name| name != 0) {
            end = self.contents(end + 1, 1)?.end;
        }
        Ok(Some(start..end))
    }

    /// The next parameter of the fixed part.
    #[inline]
    pub fn fixed<T: Codec<'a>>(&mut self, parameter: &'static Parameter, length: usize) -> Result<T, Error> {
        let value = self.fixed_span(length).and_then(|span| T::read(&mut self.reader(span)));
        value.map_err(|error| error.in_parameter(parameter.name))
    }

    /// The parameter behind the next pointer.
    #[inline(always)]
    pub fn variable<T: Codec<'a>>(&mut self, parameter: &'static Parameter) -> Result<T, Error> {
        let value = self.variable_span(parameter.length_octets).and_then(|span| whole(self.reader(span)));
        value.map_err(|error| error.in_parameter(parameter.name))
    }

    /// The parameter that is the rest of the message.
    #[inline]
    pub fn rest<T: Codec<'a>>(&mut self, parameter: &'static Parameter) -> Result<T, Error> {
        let span = self.rest_span();
        whole(self.reader(span)).map_err(|error| error.in_parameter(parameter.name))
    }

    /// The message as one of a type that has no table.
    pub fn unknown(&mut self, code: u8) -> UnknownMessage<'a> {
        let span = self.rest_span();
        UnknownMessage::new(code, self.reader(span).octets()).with_variant(self.variant)
    }

    /// The optional part. `parameter` finds the parameter of a code, for errors.
    #[inline]
    pub fn optional(
        &mut self,
        parameter: fn(u8, Variant) -> Option<&'static Parameter>,
    ) -> Result<OptionalPart<'a>, Error> {
        match self.optional_span() {
            Ok(Some(span)) => Ok(OptionalPart::checked(self.message.get(span.clone()).unwrap_or_default(), span.start)),
            Ok(None) => Ok(OptionalPart::default()),
            Err(error) => Err(self.name_optional(error, parameter)),
        }
    }

    /// Names the optional parameter whose length is at fault.
    #[cold]
    pub(crate) fn name_optional(
        &self,
        error: Error,
        parameter: fn(u8, Variant) -> Option<&'static Parameter>,
    ) -> Error {
        let code = self.message.get(error.offset.wrapping_sub(1)).filter(|_| error.offset > self.floor);
        let parameter = code.and_then(|&code| parameter(code, self.variant));
        parameter.map_or(error, |parameter| error.in_parameter(parameter.name))
    }
}

#[cold]
fn truncated(needed: usize, left: usize, offset: usize) -> Error {
    Error::new(ErrorKind::Truncated { needed: count(needed), left: count(left) }, offset)
}

/// Reads a mandatory parameter, keeping in it what cannot be read.
#[inline(always)]
fn whole<'a, T: Codec<'a>>(mut reader: Reader<'a, 'a>) -> Result<T, Error> {
    let start = reader.clone();
    match T::read(&mut reader) {
        Ok(value) if reader.is_empty() => Ok(value),
        _ => salvage(start),
    }
}

#[cold]
#[inline(never)]
fn salvage<'a, T: Codec<'a>>(mut reader: Reader<'a, 'a>) -> Result<T, Error> {
    let all = reader.clone().octets();
    let (mut value, unread, error) = match T::read(&mut reader) {
        Ok(value) => (value, Unread::Surplus(reader.clone().octets()), reader.malformed("octets are left over")),
        Err(error) => (T::default(), Unread::Whole(all), error),
    };
    *value.unread_mut().ok_or(error)? = unread;
    Ok(value)
}
