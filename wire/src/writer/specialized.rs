//! A fast way for the common case, from the same code as the general one.

use super::Writer;
use crate::{Error, Variant};

impl Writer<'_> {
    /// Lets `write` write what a length encloses, and says how many octets that was.
    ///
    /// `write` is compiled twice. The copy that is tried first knows that the variant is ITU's and
    /// that there is room, and builds no errors. The other runs where that one does not apply, or fails.
    #[inline(always)]
    pub(crate) fn specialized(&mut self, write: impl Fn(&mut Writer<'_>) -> Result<(), Error>) -> Result<usize, Error> {
        let room = self.buffer.get_mut(self.at..).filter(|_| self.variant == Variant::ITU);
        let Some(length) = room.and_then(|room| write_usual(room, &write)) else { return self.apart(write) };
        self.at += length;
        Ok(length)
    }

    /// As `enclosed`, but out of line, so that this writer can stay in registers.
    #[inline(always)]
    pub(crate) fn apart(&mut self, write: impl FnOnce(&mut Writer<'_>) -> Result<(), Error>) -> Result<usize, Error> {
        let length = write_any(self.buffer, self.at, self.variant, write)?;
        self.at += length;
        Ok(length)
    }
}

#[inline(never)]
fn write_usual(room: &mut [u8], write: &impl Fn(&mut Writer<'_>) -> Result<(), Error>) -> Option<usize> {
    // One test of the room stands for those of the first octets.
    if room.len() < 16 {
        return None;
    }
    Writer::fill(
        room,
        Variant::ITU,
        #[inline(always)]
        |writer| write(writer),
    )
    .ok()
}

#[inline(never)]
fn write_any(
    buffer: &mut [u8],
    at: usize,
    variant: Variant,
    write: impl FnOnce(&mut Writer<'_>) -> Result<(), Error>,
) -> Result<usize, Error> {
    Writer { at, ..Writer::new(buffer, variant) }.enclosed(write)
}
