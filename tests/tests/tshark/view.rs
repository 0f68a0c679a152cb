//! How tshark shows one of our values.

use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Same,
    /// A number with this added.
    Plus(u64),
    Times(u64),
    /// This bit of a number, from 0.
    Bit(u64),
    /// The octets of a number in the other order, cut to so many bits.
    Reversed(u64),
    /// A point code as 8-8-8.
    Dashed,
    /// One octet as a number.
    Number,
    /// Digits, with SCCP's names for those above 9.
    Signals,
    /// Digits, of which tshark can show only 0 to 9.
    Decimal,
    /// 1 for an odd number of digits.
    Odd,
    /// SCCP's encoding scheme for so many digits.
    Scheme,
    /// Something that the encoder works out, whatever the value.
    Is(u64),
    /// All the octets of the parameter.
    Contents,
}

impl View {
    pub fn read(text: &str) -> Self {
        match text.split_once(' ').map_or((text, None), |(word, number)| (word, number.parse().ok())) {
            ("", None) => Self::Same,
            ("plus", Some(number)) => Self::Plus(number),
            ("times", Some(number)) => Self::Times(number),
            ("bit", Some(number)) => Self::Bit(number),
            ("reversed", Some(bits)) => Self::Reversed(bits),
            ("dashed", None) => Self::Dashed,
            ("number", None) => Self::Number,
            ("signals", None) => Self::Signals,
            ("decimal", None) => Self::Decimal,
            ("odd", None) => Self::Odd,
            ("scheme", None) => Self::Scheme,
            ("is", Some(number)) => Self::Is(number),
            ("contents", None) => Self::Contents,
            _ => panic!("{text:?} is no view"),
        }
    }

    /// Whether tshark has decoded the field itself.
    pub fn is_of_the_field(self) -> bool {
        !matches!(self, Self::Is(_) | Self::Contents)
    }

    /// Whether `shown` is this view of a value in a parameter with these contents.
    pub fn agrees(self, value: &Value, contents: &[u8], shown: &str) -> bool {
        let (number, text) = (|| value.as_u64().expect("a number"), || value.as_str().expect("a string"));
        let is = |number: u64| {
            shown.strip_prefix("0x").map_or(shown.parse(), |hex| u64::from_str_radix(hex, 16)) == Ok(number)
        };
        let octets = || shown.trim_start_matches("0x").replace(':', "");
        match self {
            Self::Same if value.is_number() => is(number()),
            Self::Same | Self::Decimal => shown.replace(':', "") == text(),
            Self::Plus(more) => is(number() + more),
            Self::Times(factor) => is(number() * factor),
            Self::Bit(bit) => is(number() >> bit & 1),
            Self::Reversed(bits) => is(number().swap_bytes() >> (64 - bits.next_multiple_of(8)) & ((1 << bits) - 1)),
            Self::Dashed => shown == format!("{}-{}-{}", number() >> 16, number() >> 8 & 0xff, number() & 0xff),
            Self::Number => is(u64::from_str_radix(text(), 16).expect("hex")),
            Self::Signals => shown == text().replace('B', "11").replace('C', "12").replace('F', "ST"),
            Self::Odd => is(text().len() as u64 % 2),
            Self::Scheme => is(2 - text().len() as u64 % 2),
            Self::Is(number) => is(number),
            Self::Contents => octets() == hex::encode(contents),
        }
    }
}
