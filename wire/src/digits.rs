//! Address signals, packed two to an octet with the first in the low half.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};
use core::{fmt, hash, str::FromStr};

const SYMBOLS: &[u8; 16] = b"0123456789ABCDEF";
const INLINE_OCTETS: usize = 20;

/// The two symbols of each octet.
static PAIRS: [[u8; 2]; 256] = {
    let mut pairs = [[0; 2]; 256];
    let mut octet = 0;
    while octet < 256 {
        pairs[octet] = [SYMBOLS[octet & 0x0f], SYMBOLS[octet >> 4]];
        octet += 1;
    }
    pairs
};

#[inline(always)]
fn put_symbols(pairs: &mut [[u8; 2]], octets: &[u8]) {
    for (pair, &octet) in pairs.iter_mut().zip(octets) {
        *pair = PAIRS[usize::from(octet)];
    }
}

/// A string of digits. As text, codes 10 to 15 are `A` to `F`.
///
/// Decoded digits borrow from the message. Up to 40 parsed ones need no allocation. Comparisons
/// ignore the filler.
///
/// ```
/// let digits: wire::Digits = "15551234567".parse()?;
/// assert!(digits.is_odd() && digits.starts_with("1555"));
/// assert_eq!(digits.octets(), [0x51, 0x55, 0x21, 0x43, 0x65, 0x07]);
/// # Ok::<(), wire::DigitsError>(())
/// ```
#[derive(Clone)]
pub struct Digits<'a>(Store<'a>);

/// The layout keeps `odd` in one place, so that reading it needs no branch.
#[derive(Clone)]
#[repr(u8)]
enum Store<'a> {
    Borrowed {
        odd: bool,
        octets: &'a [u8],
    },
    Inline {
        odd: bool,
        length: u8,
        octets: [u8; INLINE_OCTETS],
    },
    #[cfg(feature = "alloc")]
    Owned {
        odd: bool,
        octets: Box<[u8]>,
    },
}

impl<'a> Digits<'a> {
    /// Borrows packed digits. If `odd`, the high half of the last octet is the filler.
    #[inline]
    pub const fn from_octets(octets: &'a [u8], odd: bool) -> Self {
        Self(Store::Borrowed { odd, octets })
    }

    /// Digits of their own, whose `length` octets `fill` writes.
    pub(crate) fn filled(length: usize, odd: bool, fill: impl FnOnce(&mut [u8])) -> Option<Self> {
        let mut octets = [0; INLINE_OCTETS];
        if let Some(used) = octets.get_mut(..length) {
            fill(used);
            return Some(Self(Store::Inline { odd, length: length as u8, octets }));
        }
        #[cfg(feature = "alloc")]
        {
            let mut octets = vec![0; length].into_boxed_slice();
            fill(&mut octets);
            Some(Self(Store::Owned { odd, octets }))
        }
        #[cfg(not(feature = "alloc"))]
        None
    }

    pub(crate) fn copied(octets: &[u8], odd: bool) -> Option<Self> {
        Self::filled(octets.len(), odd, |copy| copy.copy_from_slice(octets))
    }

    /// The packed digits, filler included.
    #[inline]
    pub fn octets(&self) -> &[u8] {
        match &self.0 {
            Store::Borrowed { octets, .. } => octets,
            Store::Inline { length, octets, .. } => octets.get(..usize::from(*length)).unwrap_or(octets),
            #[cfg(feature = "alloc")]
            Store::Owned { octets, .. } => octets,
        }
    }

    /// The odd/even indicator. Some equipment sets it on a number with no digits.
    #[inline]
    pub fn is_odd(&self) -> bool {
        match self.0 {
            Store::Borrowed { odd, .. } | Store::Inline { odd, .. } => odd,
            #[cfg(feature = "alloc")]
            Store::Owned { odd, .. } => odd,
        }
    }

    /// How many digits there are.
    #[inline]
    pub fn len(&self) -> usize {
        (self.octets().len() * 2).saturating_sub(usize::from(self.is_odd()))
    }

    /// Whether there are no digits.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.octets().is_empty()
    }

    /// The half octet after an odd number of digits. It should be 0.
    pub fn filler(&self) -> Option<u8> {
        self.octets().last().filter(|_| self.is_odd()).map(|last| last >> 4)
    }

    /// The codes, 0 to 15, in sending order.
    pub fn codes(&self) -> impl Iterator<Item = u8> + Clone {
        self.octets().iter().flat_map(|octet| [octet & 0x0f, octet >> 4]).take(self.len())
    }

    /// Whether the text of these digits starts with `prefix`, in either case.
    pub fn starts_with(&self, prefix: &str) -> bool {
        let same = |(code, symbol): (u8, u8)| SYMBOLS[usize::from(code & 0x0f)] == symbol.to_ascii_uppercase();
        prefix.len() <= self.len() && self.codes().zip(prefix.bytes()).all(same)
    }

    /// Writes the digits as ASCII, the fastest way to their text. `None` if `buffer` is too short
    /// for them and a filler.
    #[inline(always)]
    pub fn to_ascii<'b>(&self, buffer: &'b mut [u8]) -> Option<&'b [u8]> {
        let (octets, odd) = (self.octets(), self.is_odd());
        let text = buffer.get_mut(..octets.len() * 2)?;
        let pairs = text.as_chunks_mut().0;
        if let (..=8, Some(head), Some(tail)) = (octets.len(), octets.first_chunk::<4>(), octets.last_chunk::<4>()) {
            // Two runs of four, which may overlap, cover the usual number without a loop.
            put_symbols(pairs.first_chunk_mut::<4>()?, head);
            put_symbols(pairs.last_chunk_mut::<4>()?, tail);
        } else {
            put_symbols(pairs, octets);
        }
        text.get(..text.len().saturating_sub(odd.into()))
    }
}

impl Default for Digits<'_> {
    #[inline]
    fn default() -> Self {
        Self::from_octets(&[], false)
    }
}

impl FromStr for Digits<'_> {
    type Err = DigitsError;

    fn from_str(text: &str) -> Result<Self, DigitsError> {
        if let Some((position, found)) = text.char_indices().find(|(_, c)| !c.is_ascii_hexdigit()) {
            return Err(DigitsError::NotADigit { position, found });
        }
        let codes = text.chars().filter_map(|c| c.to_digit(16));
        let fill = |octets: &mut [u8]| {
            for (index, code) in codes.enumerate() {
                octets[index / 2] |= (code as u8) << (index % 2 * 4);
            }
        };
        Self::filled(text.len().div_ceil(2), text.len() % 2 == 1, fill).ok_or(DigitsError::TooMany)
    }
}

impl PartialEq for Digits<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.codes().eq(other.codes())
    }
}

impl Eq for Digits<'_> {}

impl PartialEq<str> for Digits<'_> {
    fn eq(&self, text: &str) -> bool {
        self.len() == text.len() && self.starts_with(text)
    }
}

impl PartialEq<&str> for Digits<'_> {
    fn eq(&self, text: &&str) -> bool {
        self == *text
    }
}

impl hash::Hash for Digits<'_> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        self.codes().for_each(|code| state.write_u8(code));
    }
}

impl fmt::Display for Digits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_ascii(&mut [0; 64]).map(str::from_utf8) {
            Some(Ok(text)) => f.pad(text),
            _ => self.codes().try_for_each(|code| write!(f, "{code:X}")),
        }
    }
}

impl fmt::Debug for Digits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

/// Why text is not a string of digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DigitsError {
    /// A character is not `0` to `9` or `A` to `F`.
    NotADigit {
        /// Where it stands, counted from 0.
        position: usize,
        /// The character.
        found: char,
    },
    /// More than 40 digits, without the feature `alloc`.
    TooMany,
}

impl fmt::Display for DigitsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotADigit { position, found } => {
                write!(f, "character {}, {found:?}, is not 0 to 9 or A to F", position + 1)
            }
            Self::TooMany => write!(f, "more than {} digits need the feature `alloc`", INLINE_OCTETS * 2),
        }
    }
}

impl core::error::Error for DigitsError {}
