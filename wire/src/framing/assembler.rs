//! Writes the parameters of a message in the order of its table, and works out pointers and lengths.

use crate::codec::{Codec, Writer};
use crate::schema::{Parameter, Table};
use crate::{Error, ErrorKind, OptionalPart, Unread};

/// A message with a table.
pub trait Assemble {
    /// Hands each parameter to an [`Assembler`].
    fn assemble(&self, writer: &mut Writer<'_>) -> Result<(), Error>;

    /// Writes the message.
    #[inline]
    fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        let written = writer.specialized(
            #[inline(always)]
            |writer| self.assemble(writer),
        );
        written.map(drop)
    }
}

/// Puts a message together in plain layout: no gaps, and the parts in the order of their pointers.
#[derive(Debug)]
pub struct Assembler<'w, 'b> {
    writer: &'w mut Writer<'b>,
    table: &'static Table,
    /// The offset of the next pointer, once room is made for them.
    pointer: Option<usize>,
}

impl<'w, 'b> Assembler<'w, 'b> {
    /// Writes the message type. Fails without a table, which is when the variant lacks the message.
    #[inline(always)]
    pub fn new(writer: &'w mut Writer<'b>, table: Option<&'static Table>) -> Result<Self, Error> {
        let table =
            table.ok_or_else(|| Error::new(ErrorKind::NotInVariant, writer.offset()).in_parameter("message_type"))?;
        writer.octets(&[table.code])?;
        Ok(Self { writer, table, pointer: None })
    }

    /// Moves to the next pointer, and returns its offset.
    #[inline(always)]
    fn next_pointer(&mut self) -> Result<usize, Error> {
        let at = self.pointer.unwrap_or(self.writer.offset());
        if self.pointer.is_none() {
            self.writer.reserve(self.table.pointers * self.table.pointer_octets)?.fill(0);
        }
        self.pointer = Some(at + self.table.pointer_octets);
        Ok(at)
    }

    /// Points the next pointer at what is written next.
    #[inline(always)]
    fn point(&mut self) -> Result<(), Error> {
        let (at, octets) = (self.next_pointer()?, self.table.pointer_octets);
        let pointer = self.writer.offset() - (at + octets - 1);
        put_number(self.writer, at, octets, pointer).map_err(|error| Error {
            kind: ErrorKind::Inconsistent("what comes before it is too long for a pointer to reach past"),
            ..error
        })
    }

    /// Writes a parameter of the fixed part, or the one that is the rest of the message.
    #[inline(always)]
    pub fn bare<'a>(&mut self, parameter: &'static Parameter, value: &impl Codec<'a>) -> Result<(), Error> {
        let written = write_whole(self.writer, value);
        written.map(drop).map_err(|error| error.in_parameter(parameter.name))
    }

    /// Writes a mandatory variable parameter.
    #[inline(always)]
    pub fn variable<'a>(&mut self, parameter: &'static Parameter, value: &impl Codec<'a>) -> Result<(), Error> {
        let written = self.point().and_then(|()| write_measured(self.writer, parameter.length_octets, value));
        written.map_err(|error| error.in_parameter(parameter.name))
    }

    /// Writes the optional part and its end octet.
    #[inline(always)]
    pub fn optional(&mut self, optional: &OptionalPart<'_>) -> Result<(), Error> {
        let written = match (self.table.optional_part, optional.is_sent()) {
            (false, false) => Ok(()),
            (false, true) => Err(Error::new(ErrorKind::NotInVariant, self.writer.offset())),
            (true, false) => self.next_pointer().map(drop),
            (true, true) => self
                .point()
                .and_then(|()| self.writer.octets(optional.octets()))
                .and_then(|()| self.writer.octets(&[0])),
        };
        written.map_err(|error| error.in_parameter("optional_part"))
    }
}

/// Fills one or two octets that were reserved as zeros, the least significant first.
#[inline(always)]
fn put_number(writer: &mut Writer<'_>, at: usize, octets: usize, number: usize) -> Result<(), Error> {
    let most = if octets == 1 { 0xff } else { 0xffff };
    if number > most {
        return Err(Error::new(ErrorKind::too_long(number, most), at));
    }
    writer.patch(at, number as u8);
    if octets > 1 {
        writer.patch(at + 1, (number >> 8) as u8);
    }
    Ok(())
}

#[inline(always)]
fn write_measured<'a>(writer: &mut Writer<'_>, length_octets: usize, value: &impl Codec<'a>) -> Result<(), Error> {
    let at = writer.offset();
    writer.reserve(length_octets)?.fill(0);
    let length = write_whole(writer, value)?;
    put_number(writer, at, length_octets, length)
}

/// Writes an optional parameter: name, length and contents.
pub(crate) fn write_optional<'a>(writer: &mut Writer<'_>, code: u8, value: &impl Codec<'a>) -> Result<(), Error> {
    if code == 0 {
        return Err(Error::new(ErrorKind::Inconsistent("the name 0 ends the optional part"), writer.offset()));
    }
    writer.octets(&[code])?;
    write_measured(writer, 1, value)
}

/// Writes a value with what decoding left over of it, and says how many octets that was.
#[inline(always)]
fn write_whole<'a, T: Codec<'a>>(writer: &mut Writer<'_>, value: &T) -> Result<usize, Error> {
    match value.unread() {
        None => writer.enclosed(
            #[inline(always)]
            |writer| value.write(writer),
        ),
        Some(Unread::Nothing) => writer.specialized(
            #[inline(always)]
            |writer| value.write(writer),
        ),
        Some(unread) => writer.apart(|writer| write_unread(writer, value, unread)),
    }
}

#[cold]
#[inline(never)]
fn write_unread<'a, T: Codec<'a>>(writer: &mut Writer<'_>, value: &T, unread: &Unread<'a>) -> Result<(), Error> {
    match unread {
        Unread::Nothing => value.write(writer),
        Unread::Surplus(octets) => value.write(writer).and_then(|()| writer.octets(octets)),
        Unread::Whole(octets) => {
            let mut untouched = T::default();
            if let Some(place) = untouched.unread_mut() {
                *place = unread.clone();
            }
            if untouched != *value {
                return Err(writer.inconsistent("unread", "holds the whole parameter, so no field may be set"));
            }
            writer.octets(octets)
        }
    }
}
