//! Finds the parameters of a message, in the order of its table.

use core::ops::Range;

use crate::codec::{Codec, Reader};
use crate::error::count;
use crate::schema::{Parameter, Presence, Table};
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
    #[inline(always)]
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
    #[inline(always)]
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
    #[inline(always)]
    pub fn follow(&mut self, table: &Table) {
        self.pointer_octets = table.pointer_octets;
        self.optional_part = table.optional_part;
        self.floor = self.at + table.fixed_octets + table.pointers * table.pointer_octets;
    }

    /// The variant to read in.
    #[inline(always)]
    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// A number of one or two octets, the least significant first, and what follows it.
    #[inline(always)]
    fn number(&self, at: usize, octets: usize) -> Result<(usize, &'a [u8]), Error> {
        match (octets, self.message.get(at..)) {
            (1, Some(&[octet, ref rest @ ..])) => Ok((octet.into(), rest)),
            (_, Some(&[low, high, ref rest @ ..])) => Ok((u16::from_le_bytes([low, high]).into(), rest)),
            (_, left) => Err(truncated(octets, left.unwrap_or_default().len(), at)),
        }
    }

    /// Where a pointer at `at` leads, counted from its last octet. It may be the end of the message.
    #[inline(always)]
    fn target(&self, at: usize, pointer: usize, limit: usize) -> Result<usize, Error> {
        let target = at + self.pointer_octets - 1 + pointer;
        if target < self.floor || target >= limit {
            return Err(Error::new(ErrorKind::BadPointer(pointer as u16), at));
        }
        Ok(target)
    }

    /// The contents after a length indicator.
    #[inline(always)]
    fn contents(&self, at: usize, length_octets: usize) -> Result<&'a [u8], Error> {
        let (length, rest) = self.number(at, length_octets)?;
        let kind = || ErrorKind::BadLength { length: count(length), left: count(rest.len()) };
        rest.get(..length).ok_or_else(|| Error::new(kind(), at))
    }

    #[inline(always)]
    fn next_fixed(&mut self, length: usize) -> Result<Reader<'a, 'a>, Error> {
        let start = self.at;
        let Some(octets) = self.message.get(start..start + length) else {
            return Err(truncated(length, self.message.len().saturating_sub(start), start));
        };
        self.at += length;
        Ok(Reader::new(octets, start, self.variant))
    }

    #[inline(always)]
    fn next_variable(&mut self, length_octets: usize) -> Result<&'a [u8], Error> {
        let at = self.at;
        let (pointer, _) = self.number(at, self.pointer_octets)?;
        self.at += self.pointer_octets;
        self.contents(self.target(at, pointer, self.message.len())?, length_octets)
    }

    /// The optional parameters, without their end octet. A missing pointer or end octet is let pass.
    #[inline(always)]
    pub(crate) fn optional_span(&mut self) -> Result<Option<Range<usize>>, Error> {
        if !self.optional_part || self.at == self.message.len() {
            return Ok(None);
        }
        let (pointer, _) = self.number(self.at, self.pointer_octets)?;
        if pointer == 0 {
            return Ok(None);
        }
        let start = self.target(self.at, pointer, self.message.len() + 1)?;
        let mut end = start;
        while self.message.get(end).is_some_and(|&name| name != 0) {
            end += 2 + self.contents(end + 1, 1)?.len();
        }
        Ok(Some(start..end))
    }

    /// Checks that the mandatory parameters are there, and moves past their pointers.
    #[inline(always)]
    pub(crate) fn pass_mandatory(&mut self, table: &Table) -> Result<(), Error> {
        // The usual message has pointers and lengths of one octet, and can be checked without its rows.
        let (first, end) = (self.at + table.fixed_octets, self.floor - usize::from(table.optional_part));
        let is_sound = |(at, &pointer): (usize, &u8)| {
            let target = at + usize::from(pointer);
            target >= self.floor
                && self.message.get(target).is_some_and(|&length| target + usize::from(length) < self.message.len())
        };
        let is_usual = table.pointer_octets == 1
            && self.message.get(first..end).is_some_and(|pointers| (first..).zip(pointers).all(is_sound));
        self.at = if is_usual { end } else { self.clone().pass_rows(table)? };
        Ok(())
    }

    #[inline(never)]
    fn pass_rows(mut self, table: &Table) -> Result<usize, Error> {
        for row in table.mandatory() {
            let found = match row.presence {
                Presence::Fixed => self.next_fixed(row.fewest).map(drop),
                Presence::Variable => self.next_variable(row.parameter.length_octets).map(drop),
                _ => {
                    self.rest();
                    Ok(())
                }
            };
            found.map_err(|error| error.in_parameter(row.parameter.name))?;
        }
        Ok(self.at)
    }

    /// The next parameter of the fixed part.
    #[inline(always)]
    pub fn fixed<T: Codec<'a>>(&mut self, parameter: &'static Parameter, length: usize) -> Result<T, Error> {
        let value = self.next_fixed(length).and_then(|mut reader| T::read(&mut reader));
        value.map_err(|error| error.in_parameter(parameter.name))
    }

    /// The contents behind the next pointer.
    #[inline(always)]
    pub fn variable(&mut self, parameter: &'static Parameter) -> Result<Contents<'a>, Error> {
        self.next_variable(parameter.length_octets).map(Contents).map_err(|error| error.in_parameter(parameter.name))
    }

    /// The contents that are the rest of the message.
    #[inline(always)]
    pub fn rest(&mut self) -> Contents<'a> {
        let start = core::mem::replace(&mut self.at, self.message.len());
        Contents(self.message.get(start..).unwrap_or_default())
    }

    /// The message as one of a type that has no table.
    pub fn unknown(&mut self, code: u8) -> UnknownMessage<'a> {
        UnknownMessage::new(code, self.rest().0).with_variant(self.variant)
    }

    /// The optional part. `parameter` finds the parameter of a code, for errors.
    #[inline(always)]
    pub fn optional(
        &mut self,
        parameter: fn(u8, Variant) -> Option<&'static Parameter>,
    ) -> Result<OptionalPart<'a>, Error> {
        match self.optional_span() {
            Ok(Some(span)) => Ok(OptionalPart::checked(self.message.get(span.clone()).unwrap_or_default(), span.start)),
            Ok(None) => Ok(OptionalPart::default()),
            Err(error) => Err(self.clone().name_optional(error, parameter)),
        }
    }

    /// Names the optional parameter whose length is at fault.
    #[cold]
    pub(crate) fn name_optional(self, error: Error, parameter: fn(u8, Variant) -> Option<&'static Parameter>) -> Error {
        let code = self.message.get(error.offset.wrapping_sub(1)).filter(|_| error.offset > self.floor);
        let parameter = code.and_then(|&code| parameter(code, self.variant));
        parameter.map_or(error, |parameter| error.in_parameter(parameter.name))
    }
}

#[inline(always)]
fn truncated(needed: usize, left: usize, offset: usize) -> Error {
    Error::new(ErrorKind::Truncated { needed: count(needed), left: count(left) }, offset)
}

/// The octets of a mandatory parameter whose length varies.
///
/// Decoding them cannot fail, so a message is built once, in place, after its last possible error.
#[derive(Clone, Copy, Debug)]
pub struct Contents<'a>(&'a [u8]);

impl<'a> Contents<'a> {
    /// Reads into a default value, which keeps what cannot be read in its `unread`. The generator
    /// allows a type without that field only if it reads any octets.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_into<T: Codec<'a>>(self, value: &mut T, variant: Variant) {
        // The common case is compiled without the other variants and the errors.
        let mut reader = Reader::new(self.0, 0, Variant::ITU);
        if variant != Variant::ITU || value.read_into(&mut reader).is_err() || !reader.is_empty() {
            self.read_anew(value, variant);
        }
    }

    #[inline(never)]
    fn read_anew<T: Codec<'a>>(self, value: &mut T, variant: Variant) {
        let mut reader = Reader::new(self.0, 0, variant);
        *value = T::default();
        let unread = match value.read_into(&mut reader) {
            Ok(()) if reader.is_empty() => return,
            Ok(()) => Unread::Surplus(reader.octets()),
            Err(_) => {
                *value = T::default();
                Unread::Whole(self.0.into())
            }
        };
        if let Some(place) = value.unread_mut() {
            *place = unread;
        }
    }
}
