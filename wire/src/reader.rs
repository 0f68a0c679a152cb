//! The cursor with which codecs read.

use crate::codec::{Codec, Row};
use crate::error::count;
use crate::{Digits, Error, ErrorKind, List, Octets, Variant};

/// Reads the contents of a parameter, which live for `'r`, into values that live for `'a`.
///
/// The values borrow when the contents do, and get copies when those are owned.
#[derive(Clone, Debug)]
pub struct Reader<'a: 'r, 'r> {
    rest: Source<'a, 'r>,
    /// The offset in the message just after `rest`.
    end: usize,
    variant: Variant,
    given: u8,
}

/// Octets that values may borrow, or must copy.
#[derive(Clone, Copy, Debug)]
enum Source<'a: 'r, 'r> {
    Lent(&'a [u8]),
    Owned(&'r [u8]),
}

impl<'r> Source<'_, 'r> {
    #[inline(always)]
    fn octets(self) -> &'r [u8] {
        match self {
            Self::Lent(octets) => octets,
            Self::Owned(octets) => octets,
        }
    }

    #[inline(always)]
    fn split_at(self, length: usize) -> Option<(Self, Self)> {
        match self {
            Self::Lent(octets) => octets.split_at_checked(length).map(|(a, b)| (Self::Lent(a), Self::Lent(b))),
            Self::Owned(octets) => octets.split_at_checked(length).map(|(a, b)| (Self::Owned(a), Self::Owned(b))),
        }
    }
}

impl<'a> Reader<'a, 'a> {
    /// Reads `octets`, which start at `offset` in their message.
    #[inline]
    pub fn new(octets: &'a [u8], offset: usize, variant: Variant) -> Self {
        Self { rest: Source::Lent(octets), end: offset.wrapping_add(octets.len()), variant, given: 0 }
    }
}

impl<'a, 'r> Reader<'a, 'r> {
    #[inline]
    pub(crate) fn over(octets: &'r Octets<'a>, offset: usize, variant: Variant) -> Self {
        let rest = octets.borrowed().map_or(Source::Owned(octets), Source::Lent);
        Self { rest, end: offset.wrapping_add(octets.len()), variant, given: 0 }
    }

    /// The variant to read in.
    #[inline]
    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// The offset in the message of the next octet.
    #[inline]
    pub fn offset(&self) -> usize {
        self.end.wrapping_sub(self.remaining().len())
    }

    /// The octets that are left. They stay unread.
    #[inline]
    pub fn remaining(&self) -> &'r [u8] {
        self.rest.octets()
    }

    /// Whether nothing is left.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.remaining().is_empty()
    }

    /// Whether an octet is left whose bits of `mask` are those of `constant`.
    #[inline]
    pub fn next_is(&self, mask: u8, constant: u8) -> bool {
        self.remaining().first().is_some_and(|octet| octet & mask == constant)
    }

    /// An error at the next octet.
    #[inline]
    pub fn malformed(&self, why: &'static str) -> Error {
        Error::new(ErrorKind::Malformed(why), self.offset())
    }

    #[inline]
    fn truncated(&self, needed: usize) -> Error {
        let kind = ErrorKind::Truncated { needed: count(needed), left: count(self.remaining().len()) };
        Error::new(kind, self.offset())
    }

    #[inline]
    fn row<const N: usize>(&mut self, fold: impl FnOnce(&[u8; N]) -> u64) -> Result<Row, Error> {
        let Some(octets) = self.remaining().first_chunk() else {
            return Err(self.truncated(N));
        };
        let row = Row::new(fold(octets), self.offset());
        self.take(N).map(|_| row)
    }

    /// The next octet.
    #[inline]
    pub fn octet(&mut self) -> Result<Row, Error> {
        self.big::<1>()
    }

    /// The next octet, which stays unread.
    #[inline]
    pub fn peek(&self) -> Result<Row, Error> {
        self.clone().octet()
    }

    /// `N` octets, the most significant first.
    #[inline]
    pub fn big<const N: usize>(&mut self) -> Result<Row, Error> {
        self.row::<N>(|octets| octets.iter().fold(0, |bits, &octet| bits << 8 | u64::from(octet)))
    }

    /// `N` octets, the least significant first.
    #[inline]
    pub fn little<const N: usize>(&mut self) -> Result<Row, Error> {
        self.row::<N>(|octets| octets.iter().rfold(0, |bits, &octet| bits << 8 | u64::from(octet)))
    }

    /// Splits off a reader of the next `length` octets.
    #[inline(always)]
    pub fn take(&mut self, length: usize) -> Result<Self, Error> {
        let Some((taken, rest)) = self.rest.split_at(length) else {
            return Err(self.truncated(length));
        };
        self.rest = rest;
        Ok(Self { rest: taken, end: self.offset(), ..*self })
    }

    /// Lets `read` read exactly the next `length` octets.
    #[inline]
    pub fn within(&mut self, length: usize, read: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        let mut inner = self.take(length)?;
        read(&mut inner)?;
        if inner.is_empty() { Ok(()) } else { Err(inner.malformed("octets are left inside a length")) }
    }

    /// Lets `read` read as another variant would.
    #[inline(always)]
    pub fn as_variant(
        &mut self,
        variant: Variant,
        read: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let own = core::mem::replace(&mut self.variant, variant);
        let result = read(self);
        self.variant = own;
        result
    }

    #[inline(always)]
    fn finish(&mut self) -> Source<'a, 'r> {
        core::mem::replace(&mut self.rest, Source::Lent(&[]))
    }

    /// All that is left.
    #[inline(always)]
    pub fn octets(&mut self) -> Octets<'a> {
        match self.finish() {
            Source::Lent(octets) => Octets::new(octets),
            // Owned octets exist only where copies can be made.
            Source::Owned(octets) => Octets::copied(octets).unwrap_or_default(),
        }
    }

    /// All that is left, as digits.
    #[inline(always)]
    pub fn digits(&mut self, odd: bool) -> Digits<'a> {
        match self.finish() {
            Source::Lent(octets) => Digits::from_octets(octets, odd),
            Source::Owned(octets) => Digits::copied(octets, odd).unwrap_or_default(),
        }
    }

    /// So many digits, and their filler.
    #[inline]
    pub fn counted_digits(&mut self, count: usize) -> Result<Digits<'a>, Error> {
        Ok(self.take(count.div_ceil(2))?.digits(count % 2 == 1))
    }

    /// All that is left, as digits with the first in the high half.
    pub fn high_first_digits(&mut self) -> Result<Digits<'a>, Error> {
        let octets = self.remaining();
        let swap = |copy: &mut [u8]| {
            copy.iter_mut().zip(octets).for_each(|(copy, octet)| *copy = octet.rotate_left(4));
        };
        let digits = Digits::filled(octets.len(), false, swap).ok_or_else(|| self.malformed("too many digits"))?;
        self.finish();
        Ok(digits)
    }

    /// The octets up to the next with bit 8 set, or to the end.
    pub fn extension(&mut self) -> Result<Octets<'a>, Error> {
        let last = self.remaining().iter().position(|octet| octet & 0x80 != 0);
        Ok(self.take(last.map_or(self.remaining().len(), |last| last + 1))?.octets())
    }

    /// A nested value.
    #[inline(always)]
    pub fn read<T: Codec<'a>>(&mut self) -> Result<T, Error> {
        T::read(self)
    }

    /// Reads a nested value whose layout `selector` chooses; there is none if that is 0.
    #[inline(always)]
    pub fn selected<T: Codec<'a>>(&mut self, place: &mut Option<T>, selector: u8) -> Result<(), Error> {
        if selector == 0 {
            return Ok(());
        }
        self.given = selector;
        place.get_or_insert_default().read_into(self)
    }

    /// The selector that the holder of this value sent.
    #[inline]
    pub fn given(&self) -> Row {
        Row::new(self.given.into(), self.offset())
    }

    /// `count` items or, without one, items to the end.
    pub fn list<T: Codec<'a>>(&mut self, count: Option<usize>) -> Result<List<'a, T>, Error> {
        let mut ahead = self.clone();
        let mut items = 0;
        while count.map_or(!ahead.is_empty(), |count| items < count) {
            let before = ahead.remaining().len();
            T::read(&mut ahead)?;
            if ahead.remaining().len() == before {
                return Err(ahead.malformed("an item of a list is empty"));
            }
            items += 1;
        }
        let octets = self.take(self.remaining().len() - ahead.remaining().len())?.octets();
        Ok(List::checked(octets, items, self.variant))
    }
}
