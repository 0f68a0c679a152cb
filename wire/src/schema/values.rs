//! Sets of coded values.

use super::Scope;
use super::octet_set::OctetSet;
use crate::Variant;

/// The codes of a field and their meanings.
#[derive(Debug)]
#[non_exhaustive]
pub struct Values {
    /// The name in the spec.
    pub name: &'static str,
    /// The codes that are not spare, in rising order.
    pub codes: &'static [Code],
    /// Whether a value that is not listed is no fault.
    pub open: bool,
    /// What the number measures, if it is a quantity.
    pub unit: Option<Unit>,
    /// Values that are neither spare nor reserved in ITU's variant.
    pub(super) sound: OctetSet,
}

/// One value, or a range with one meaning.
#[derive(Debug)]
#[non_exhaustive]
pub struct Code {
    /// The lowest value.
    pub first: i64,
    /// The highest value.
    pub last: i64,
    /// The name that records use. A range has none.
    pub name: Option<&'static str>,
    /// The meaning, for people.
    pub text: &'static str,
    /// Whether it should not be sent.
    pub is_reserved: bool,
    /// The variants that have it.
    pub scope: Scope,
}

/// How a coded number becomes a quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unit {
    /// Such as `degrees`.
    pub name: &'static str,
    factor: f64,
    growth: Option<f64>,
}

impl Values {
    /// A set in which what is not listed is spare.
    pub const fn new(name: &'static str, codes: &'static [Code]) -> Self {
        Self { name, codes, open: false, unit: None, sound: Self::sound(codes, OctetSet::NONE) }
    }

    /// Allows what is not listed.
    #[must_use]
    pub const fn open(self) -> Self {
        Self { open: true, sound: Self::sound(self.codes, OctetSet::ALL), ..self }
    }

    const fn sound(mut codes: &[Code], mut sound: OctetSet) -> OctetSet {
        while let [code, rest @ ..] = codes {
            if code.scope.contains(Variant::ITU) {
                sound = sound.with(code.first, code.last, !code.is_reserved);
            }
            codes = rest;
        }
        sound
    }

    /// Makes the number a quantity.
    #[must_use]
    pub const fn unit(self, unit: Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// The entries for a value, of every variant.
    #[inline]
    pub fn entries(&self, value: i64) -> impl Iterator<Item = &'static Code> {
        self.codes.iter().take_while(move |code| code.first <= value).filter(move |code| value <= code.last)
    }

    /// What a value means in a variant.
    #[inline]
    pub fn code(&self, value: i64, variant: Variant) -> Option<&'static Code> {
        self.entries(value).find(|code| code.scope.contains(variant))
    }

    /// What a value means in ITU's variant, or else in any.
    pub fn any_code(&self, value: i64) -> Option<&'static Code> {
        let own = self.code(value, Variant::default());
        own.filter(|code| code.name.is_some()).or_else(|| self.entries(value).find(|code| code.name.is_some())).or(own)
    }

    /// The value of a name, in any case.
    pub fn named(&self, name: &str) -> Option<i64> {
        let is_named = |code: &&Code| code.name.is_some_and(|own| own.eq_ignore_ascii_case(name));
        self.codes.iter().find(is_named).map(|code| code.first)
    }
}

impl Code {
    /// A value with a name.
    pub const fn named(value: i64, name: &'static str, text: &'static str) -> Self {
        Self { name: Some(name), ..Self::range(value, value, text) }
    }

    /// Values without a name.
    pub const fn range(first: i64, last: i64, text: &'static str) -> Self {
        Self { first, last, name: None, text, is_reserved: false, scope: Scope::ALL }
    }

    /// Marks it reserved.
    #[must_use]
    pub const fn reserved(self) -> Self {
        Self { is_reserved: true, ..self }
    }

    /// Limits it to some variants.
    #[must_use]
    pub const fn scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }
}

impl Unit {
    /// The number times a factor.
    pub const fn linear(name: &'static str, factor: f64) -> Self {
        Self { name, factor, growth: None }
    }

    /// factor × ((1 + growth)^number − 1).
    pub const fn growing(name: &'static str, factor: f64, growth: f64) -> Self {
        Self { name, factor, growth: Some(growth) }
    }

    /// The quantity that a number stands for.
    pub fn quantity(self, number: i64) -> f64 {
        let Some(growth) = self.growth else { return self.factor * number as f64 };
        // By squaring, because `powi` is not in `core`.
        let bits = (0..i64::BITS - 1).rev().map(|bit| number >> bit & 1 == 1);
        let power = bits.fold(1.0, |power: f64, set| power * power * if set { 1.0 + growth } else { 1.0 });
        self.factor * (power - 1.0)
    }
}
