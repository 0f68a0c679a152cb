//! The information elements of Q.763 Annex B: tags, and lengths in the short, long and indefinite forms.

use wire::codec::{Reader, Writer};
use wire::{Error, Octets};

/// How deep constructors may nest in a component of remote operations.
pub const DEEPEST_ELEMENT: usize = 16;

const CONSTRUCTOR: u8 = 0x20;
const EXTENDED_TAG: u8 = 0x1f;
const INDEFINITE: u8 = 0x80;
const END_OF_CONTENTS: [u8; 2] = [0, 0];

pub(super) struct Element<'a, 'r> {
    /// The first octet of the tag.
    pub tag: u8,
    /// The first octet of the length, unless that is the shortest definite one.
    pub form: Option<u8>,
    pub contents: Reader<'a, 'r>,
}

fn octet(reader: &mut Reader<'_, '_>) -> Result<u8, Error> {
    Ok(reader.octet()?.get(8, 1))
}

/// The first octet of the shortest definite length (B.3).
fn shortest(length: usize) -> u8 {
    u8::try_from(length)
        .ok()
        .filter(|&short| short < INDEFINITE)
        .unwrap_or(INDEFINITE + 1 + (length | 1).ilog2() as u8 / 8)
}

/// Reads the element at `depth`. Its contents are walked only if that is the way to find their end.
pub(super) fn element<'a, 'r>(reader: &mut Reader<'a, 'r>, depth: usize) -> Result<Element<'a, 'r>, Error> {
    if depth > DEEPEST_ELEMENT {
        return Err(reader.malformed("elements nest more than 16 deep"));
    }
    let tag = octet(reader)?;
    // B.2.3: bit H of each further octet says that one more follows.
    while tag & EXTENDED_TAG == EXTENDED_TAG && octet(reader)? & 0x80 != 0 {}
    let first = octet(reader)?;
    let length = match first {
        INDEFINITE if tag & CONSTRUCTOR == 0 => return Err(reader.malformed("a primitive has an indefinite length")),
        INDEFINITE => {
            let mut ahead = reader.clone();
            while !ahead.remaining().starts_with(&END_OF_CONTENTS) {
                element(&mut ahead, depth + 1)?;
            }
            ahead.offset() - reader.offset()
        }
        ..INDEFINITE => first.into(),
        _ => {
            let octets = reader.take((first - INDEFINITE).into())?.remaining();
            octets.iter().fold(0usize, |length, &octet| length.saturating_mul(256).saturating_add(octet.into()))
        }
    };
    let contents = reader.take(length)?;
    if first == INDEFINITE {
        reader.take(END_OF_CONTENTS.len())?;
    }
    Ok(Element { tag, form: (first != shortest(length)).then_some(first), contents })
}

/// Checks that what is left is whole elements, down to the primitives.
pub(super) fn check(mut reader: Reader<'_, '_>, depth: usize) -> Result<(), Error> {
    while !reader.is_empty() {
        if reader.next_is(0xff, 0) {
            return Err(reader.malformed("an end of contents closes nothing"));
        }
        let inner = element(&mut reader, depth)?;
        if inner.tag & CONSTRUCTOR != 0 {
            check(inner.contents, depth + 1)?;
        }
    }
    Ok(())
}

/// The contents of the next element, if it has this tag.
pub(super) fn primitive<'a>(reader: &mut Reader<'a, '_>, tag: u8) -> Result<Option<Octets<'a>>, Error> {
    if !reader.next_is(0xff, tag) {
        return Ok(None);
    }
    let at = reader.clone();
    match element(reader, 0)? {
        Element { form: None, mut contents, .. } => Ok(Some(contents.octets())),
        _ => Err(at.malformed("a length is not in its shortest form")),
    }
}

/// The integer in the next element, if it has this tag.
pub(super) fn integer<T: TryFrom<i32>>(reader: &mut Reader<'_, '_>, tag: u8) -> Result<Option<T>, Error> {
    let at = reader.clone();
    let value = |octets: Octets<'_>| {
        let sign = if octets.first()? & 0x80 == 0 { 0 } else { -1 };
        let value = octets.iter().fold(sign, |value: i32, &octet| value << 8 | i32::from(octet));
        (integer_length(value) == octets.len()).then(|| value.try_into().ok())?
    };
    let fault = || at.malformed("an integer is too large, or not in its shortest form");
    primitive(reader, tag)?.map(|octets| value(octets).ok_or_else(fault)).transpose()
}

fn integer_length(value: i32) -> usize {
    let redundant = if value < 0 { value.leading_ones() } else { value.leading_zeros() } - 1;
    4 - redundant as usize / 8
}

/// Where elements go. A length comes before its contents, so those are first only counted.
pub(super) enum Sink<'s, 'b> {
    Count(usize),
    Write(&'s mut Writer<'b>),
}

impl Sink<'_, '_> {
    pub fn octets(&mut self, octets: &[u8]) -> Result<(), Error> {
        match self {
            Self::Count(count) => *count += octets.len(),
            Self::Write(writer) => writer.octets(octets)?,
        }
        Ok(())
    }

    pub fn integer(&mut self, tag: u8, value: impl Into<i32>) -> Result<(), Error> {
        let value = value.into();
        self.element(tag, None, &|sink| sink.octets(&value.to_be_bytes()[4 - integer_length(value)..]))
    }

    /// `form` is taken if it is indefinite or longer than the length needs.
    pub fn element(
        &mut self,
        tag: u8,
        form: Option<u8>,
        contents: &dyn Fn(&mut Sink<'_, '_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut counter = Sink::Count(0);
        contents(&mut counter)?;
        let length = if let Sink::Count(length) = counter { length } else { 0 };
        let first = form
            .filter(|&form| form == INDEFINITE || form > shortest(length).max(INDEFINITE))
            .unwrap_or(shortest(length));
        self.octets(&[tag, first])?;
        for index in (0..u32::from(first.saturating_sub(INDEFINITE))).rev() {
            self.octets(&[length.checked_shr(8 * index).unwrap_or(0) as u8])?;
        }
        contents(self)?;
        if first == INDEFINITE { self.octets(&END_OF_CONTENTS) } else { Ok(()) }
    }
}
