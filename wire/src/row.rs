//! Rows of bits, numbered as in the Recommendations: bit 1 is the least significant.

use crate::{Error, ErrorKind, PointCode};

/// A value that some bits of a [`Row`] hold.
pub trait Bits {
    /// The value of bits that are known to fit.
    fn from_bits(bits: u64) -> Self;
    /// The bits.
    fn to_bits(&self) -> u64;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Bits for $integer {
            #[inline]
            fn from_bits(bits: u64) -> Self {
                bits as Self
            }

            #[inline]
            fn to_bits(&self) -> u64 {
                *self as u64
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, usize);

impl Bits for bool {
    #[inline]
    fn from_bits(bits: u64) -> Self {
        bits != 0
    }

    #[inline]
    fn to_bits(&self) -> u64 {
        u64::from(*self)
    }
}

impl Bits for PointCode {
    #[inline]
    fn from_bits(bits: u64) -> Self {
        Self(u32::from_bits(bits))
    }

    #[inline]
    fn to_bits(&self) -> u64 {
        self.0.to_bits()
    }
}

/// A field that is left out where its layout has it is sent as zero.
impl<T: Bits> Bits for Option<T> {
    #[inline]
    fn from_bits(bits: u64) -> Self {
        Some(T::from_bits(bits))
    }

    #[inline]
    fn to_bits(&self) -> u64 {
        self.as_ref().map_or(0, T::to_bits)
    }
}

/// Up to eight octets, taken apart or put together.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Row {
    pub(crate) bits: u64,
    offset: usize,
}

#[inline]
const fn mask(high: u8, low: u8) -> u64 {
    u64::MAX >> (63 - (high - low))
}

impl Row {
    #[inline]
    pub(crate) const fn new(bits: u64, offset: usize) -> Self {
        Self { bits, offset }
    }

    /// The value in bits `high` to `low`.
    #[inline]
    pub fn get<T: Bits>(self, high: u8, low: u8) -> T {
        T::from_bits(self.bits >> (low - 1) & mask(high, low))
    }

    /// Whether a bit is 1.
    #[inline]
    pub fn bit(self, bit: u8) -> bool {
        self.get(bit, bit)
    }

    /// The bits of `mask` that differ from those of `usual`, in their places.
    #[inline]
    pub fn spare<T: Bits>(self, mask: u64, usual: u64) -> T {
        T::from_bits((self.bits ^ usual) & mask)
    }

    /// A count in which 0 stands for `zero`.
    #[inline]
    pub fn count(self, high: u8, low: u8, zero: usize) -> usize {
        Some(self.get(high, low)).filter(|&count| count != 0).unwrap_or(zero)
    }

    /// Fails unless the bits of `mask` are those of `constant`.
    #[inline]
    pub fn expect(self, mask: u64, constant: u64) -> Result<(), Error> {
        if self.bits & mask == constant {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Malformed("bits that are always the same differ"), self.offset))
    }

    /// Puts a value in bits `high` to `low`.
    #[inline]
    pub fn put(self, high: u8, low: u8, name: &'static str, value: impl Bits) -> Result<Self, Error> {
        let value = value.to_bits();
        if value > mask(high, low) {
            return Err(self.error(ErrorKind::TooWide { value, bits: high - low + 1 }, name));
        }
        Ok(self.put_constant(value << (low - 1)))
    }

    /// Sets one bit.
    #[inline]
    pub fn put_bit(self, bit: u8, value: bool) -> Self {
        self.put_constant(u64::from(value) << (bit - 1))
    }

    /// Sets bits that are in their places already.
    #[inline]
    pub fn put_constant(self, constant: u64) -> Self {
        Self { bits: self.bits | constant, ..self }
    }

    /// The counterpart of [`Row::spare`].
    #[inline]
    pub fn put_spare(self, mask: u64, usual: u64, name: &'static str, value: impl Bits) -> Result<Self, Error> {
        if value.to_bits() & !mask != 0 {
            return Err(self.error(ErrorKind::Inconsistent("sets bits that are not spare"), name));
        }
        Ok(self.put_constant(value.to_bits() ^ usual))
    }

    /// The counterpart of [`Row::count`].
    #[inline]
    pub fn put_count(self, high: u8, low: u8, zero: usize, name: &'static str, count: usize) -> Result<Self, Error> {
        let most = usize::from_bits(mask(high, low));
        match count {
            _ if count == zero => Ok(self),
            0 => Err(self.error(ErrorKind::Inconsistent("cannot be empty"), name)),
            _ if count > most => Err(self.error(ErrorKind::too_long(count, most.max(zero)), name)),
            _ => self.put(high, low, name, count),
        }
    }

    #[inline]
    fn error(self, kind: ErrorKind, name: &'static str) -> Error {
        Error::new(kind, self.offset).in_field(name)
    }
}
