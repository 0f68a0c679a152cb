//! Runs of octets that borrow from a message or, with `alloc`, own themselves.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::{fmt, hash, ops::Deref};

/// Octets, borrowed or owned. They dereference to a slice and display as hex.
#[derive(Clone)]
pub struct Octets<'a>(Store<'a>);

#[derive(Clone)]
enum Store<'a> {
    Borrowed(&'a [u8]),
    #[cfg(feature = "alloc")]
    Owned(Vec<u8>),
}

impl<'a> Octets<'a> {
    /// Borrows octets.
    #[inline]
    pub const fn new(octets: &'a [u8]) -> Self {
        Self(Store::Borrowed(octets))
    }

    /// The octets with the lifetime of their source, unless they are owned.
    #[inline]
    pub fn borrowed(&self) -> Option<&'a [u8]> {
        match self.0 {
            Store::Borrowed(octets) => Some(octets),
            #[cfg(feature = "alloc")]
            Store::Owned(_) => None,
        }
    }

    /// A copy, if copies can be made: without `alloc`, only of no octets.
    pub(crate) fn copied(octets: &[u8]) -> Option<Self> {
        #[cfg(feature = "alloc")]
        if !octets.is_empty() {
            return Some(octets.to_vec().into());
        }
        octets.is_empty().then(Self::default)
    }

    /// The octets as a vector, copied if they were borrowed.
    #[cfg(feature = "alloc")]
    pub fn into_vec(self) -> Vec<u8> {
        match self.0 {
            Store::Borrowed(octets) => octets.to_vec(),
            Store::Owned(octets) => octets,
        }
    }
}

impl Default for Octets<'_> {
    #[inline]
    fn default() -> Self {
        Self::new(&[])
    }
}

impl Deref for Octets<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match &self.0 {
            Store::Borrowed(octets) => octets,
            #[cfg(feature = "alloc")]
            Store::Owned(octets) => octets,
        }
    }
}

impl AsRef<[u8]> for Octets<'_> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<'a> From<&'a [u8]> for Octets<'a> {
    #[inline]
    fn from(octets: &'a [u8]) -> Self {
        Self::new(octets)
    }
}

impl<'a, const N: usize> From<&'a [u8; N]> for Octets<'a> {
    fn from(octets: &'a [u8; N]) -> Self {
        Self::new(octets)
    }
}

#[cfg(feature = "alloc")]
impl<'a> From<&'a Vec<u8>> for Octets<'a> {
    fn from(octets: &'a Vec<u8>) -> Self {
        Self::new(octets)
    }
}

#[cfg(feature = "alloc")]
impl From<Vec<u8>> for Octets<'_> {
    fn from(octets: Vec<u8>) -> Self {
        Self(Store::Owned(octets))
    }
}

/// Reads hex, in either case and without punctuation.
#[cfg(feature = "alloc")]
impl core::str::FromStr for Octets<'_> {
    type Err = HexError;

    fn from_str(text: &str) -> Result<Self, HexError> {
        let half = |(position, found): (usize, char)| found.to_digit(16).ok_or(HexError::NotHex { position, found });
        match text.char_indices().map(half).collect::<Result<Vec<_>, _>>()?.as_chunks() {
            (pairs, []) => Ok(pairs.iter().map(|[high, low]| (high << 4 | low) as u8).collect::<Vec<_>>().into()),
            _ => Err(HexError::Odd),
        }
    }
}

/// Why text is not hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HexError {
    /// A character is no hex digit.
    NotHex {
        /// Where it stands, counted from 0.
        position: usize,
        /// The character.
        found: char,
    },
    /// The last octet lacks a digit.
    Odd,
}

impl fmt::Display for HexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotHex { position, found } => write!(f, "character {}, {found:?}, is not hex", position + 1),
            Self::Odd => f.write_str("an odd number of hex digits"),
        }
    }
}

impl core::error::Error for HexError {}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<T> for Octets<'_> {
    fn eq(&self, other: &T) -> bool {
        **self == *other.as_ref()
    }
}

impl Eq for Octets<'_> {}

impl hash::Hash for Octets<'_> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl fmt::Display for Octets<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Hex(self).fmt(f)
    }
}

impl fmt::Debug for Octets<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}

/// Displays octets as lower-case hex.
#[derive(Clone, Copy, Debug)]
pub struct Hex<'a>(pub &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit = |half: u8| half + if half < 10 { b'0' } else { b'a' - 10 };
        let mut text = [[0; 2]; 128];
        for chunk in self.0.chunks(text.len()) {
            for (pair, octet) in text.iter_mut().zip(chunk) {
                *pair = [digit(octet >> 4), digit(octet & 0x0f)];
            }
            f.write_str(str::from_utf8(text[..chunk.len()].as_flattened()).map_err(|_| fmt::Error)?)?;
        }
        Ok(())
    }
}

/// IA5 text. An octet above 127 stands for the Latin-1 character of that code, so nothing is lost.
///
/// It displays with control characters escaped.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Text<'a>(pub Octets<'a>);

impl Text<'_> {
    /// The characters, control characters included.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.0.iter().copied().map(char::from)
    }

    /// Whether there are no characters.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| if c.is_control() { c.escape_default().fmt(f) } else { c.fmt(f) })
    }
}

/// Bits numbered from 0, which is bit 1 of the first octet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bitmap<'a>(pub Octets<'a>);

impl Bitmap<'_> {
    /// Whether a bit is there and is 1.
    pub fn get(&self, bit: usize) -> bool {
        self.0.get(bit / 8).is_some_and(|octet| octet >> (bit % 8) & 1 == 1)
    }

    /// The numbers of the bits that are 1.
    pub fn ones(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len() * 8).filter(|&bit| self.get(bit))
    }

    /// Whether there are no octets.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// What decoding left over of a mandatory parameter. It is sent again as it came.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Unread<'a> {
    /// The fields hold the whole parameter.
    #[default]
    Nothing,
    /// These octets follow the last field.
    Surplus(Octets<'a>),
    /// The parameter does not follow its layout. These are its octets, and the fields are zero.
    Whole(Octets<'a>),
}
