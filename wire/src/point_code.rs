//! Signalling point codes and the forms in which people write them.

use core::{fmt, str::FromStr};

use crate::Variant;

/// A signalling point code. It displays as a decimal number.
///
/// ```
/// use wire::{PointCode, Variant};
///
/// let code = PointCode::parse("4-69-0", Variant::ITU)?;
/// assert_eq!(code, PointCode(8744));
/// assert_eq!(PointCode(0x030201).in_parts(Variant::ANSI).to_string(), "3-2-1");
/// # Ok::<(), wire::PointCodeError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PointCode(pub u32);

/// The shift and width of each part, highest first.
fn parts(variant: Variant) -> impl Iterator<Item = (u32, u32)> {
    variant.definition().point_code.iter().scan(PointCode::bits(variant), |shift, &width| {
        *shift -= u32::from(width);
        Some((*shift, u32::from(width)))
    })
}

impl PointCode {
    /// How many bits a point code has in a variant.
    pub fn bits(variant: Variant) -> u32 {
        variant.definition().point_code.iter().copied().map(u32::from).sum()
    }

    /// Whether the variant's point codes are wide enough for this one.
    pub fn fits(self, variant: Variant) -> bool {
        u64::from(self.0) >> Self::bits(variant) == 0
    }

    /// Reads a decimal or `0x` number, or the variant's parts with `-` or `.` between them.
    pub fn parse(text: &str, variant: Variant) -> Result<Self, PointCodeError> {
        let error = PointCodeError { variant };
        let text = text.trim();
        let code = if let Some(hex) = text.strip_prefix("0x") {
            u32::from_str_radix(hex, 16).map_err(|_| error)?
        } else if text.contains(['-', '.']) {
            let mut numbers = text.split(['-', '.']).map(str::parse::<u32>);
            let mut code = 0;
            for (shift, width) in parts(variant) {
                let number = numbers.next().and_then(Result::ok);
                code |= number.filter(|&number| u64::from(number) >> width == 0).ok_or(error)? << shift;
            }
            if numbers.next().is_some() {
                return Err(error);
            }
            code
        } else {
            text.parse().map_err(|_| error)?
        };
        Some(Self(code)).filter(|code| code.fits(variant)).ok_or(error)
    }

    /// Displays as the variant's parts: 3-8-3, 8-8-8 or 5-4-7. A code too wide for them stays decimal.
    pub fn in_parts(self, variant: Variant) -> impl fmt::Display {
        InParts(self, variant)
    }
}

struct InParts(PointCode, Variant);

impl fmt::Display for InParts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(code, variant) = *self;
        if !code.fits(variant) {
            return code.fmt(f);
        }
        for (index, (shift, width)) in parts(variant).enumerate() {
            let dash = if index == 0 { "" } else { "-" };
            write!(f, "{dash}{}", u64::from(code.0 >> shift) & ((1 << width) - 1))?;
        }
        Ok(())
    }
}

impl fmt::Display for PointCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads an ITU point code; [`PointCode::parse`] reads those of any variant.
impl FromStr for PointCode {
    type Err = PointCodeError;

    fn from_str(text: &str) -> Result<Self, PointCodeError> {
        Self::parse(text, Variant::ITU)
    }
}

impl From<u32> for PointCode {
    fn from(code: u32) -> Self {
        Self(code)
    }
}

impl From<PointCode> for u32 {
    fn from(code: PointCode) -> Self {
        code.0
    }
}

/// The text is not a point code of the variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PointCodeError {
    variant: Variant,
}

impl fmt::Display for PointCodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variant = self.variant;
        let highest = PointCode(u32::MAX >> (32 - PointCode::bits(variant).clamp(1, 32)));
        let in_parts = highest.in_parts(variant);
        write!(f, "a point code in {variant} is a number up to {highest}, or parts up to {in_parts}")
    }
}

impl core::error::Error for PointCodeError {}
