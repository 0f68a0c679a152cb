//! Parameters' contents and their fields.

use super::octet_set::OctetSet;
use super::{Code, Scope, Values, in_variant};
use crate::Variant;
use crate::reflect::{Part, Reflect, Value};

/// What a field or a parameter holds.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// A plain number.
    Number,
    /// 0 or 1.
    Flag,
    /// A signalling point code.
    PointCode,
    /// Bits that differ from what should be sent, in their places.
    Spare,
    /// A coded value or a quantity.
    Coded(&'static Values),
    /// Digits.
    Digits,
    /// Octets.
    Octets,
    /// Octets that continue a group, which no edition defines yet.
    Extension,
    /// IA5 text.
    Text,
    /// A bitmap.
    Bitmap,
    /// Fields.
    Group(&'static Layout),
    /// A repeated type.
    List(&'static Type),
}

/// Lends a zero value of a type.
type Scratch = for<'a> fn(&mut dyn FnMut(&mut dyn Part<'a>));

/// A type that can be decoded and encoded without being named in Rust.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Type {
    /// What it holds.
    pub kind: Kind,
    scratch: Scratch,
}

impl Type {
    /// `scratch` is always `|visit| visit(&mut T::default())`.
    pub const fn new(kind: Kind, scratch: Scratch) -> Self {
        Self { kind, scratch }
    }

    #[inline]
    pub(crate) fn lend<'a>(&self, visit: &mut dyn FnMut(&mut dyn Part<'a>)) {
        (self.scratch)(visit);
    }

    /// Calls `work` with a zero value of the type.
    #[inline]
    pub fn with<'a, R>(&self, work: impl FnOnce(&mut dyn Part<'a>) -> R) -> Option<R> {
        let (mut work, mut result) = (Some(work), None);
        self.lend(&mut |part| result = work.take().map(|work| work(part)));
        result
    }
}

/// The fields of a struct.
#[derive(Debug)]
#[non_exhaustive]
pub struct Layout {
    /// The name in the spec.
    pub name: &'static str,
    /// The fields, by the index that [`Reflect::field`] takes.
    pub fields: &'static [Field],
    diagrams: &'static [(Scope, &'static str)],
    unavailable: Option<(usize, i64)>,
}

impl Layout {
    /// A layout, and its bit diagram in each variant.
    pub const fn new(name: &'static str, fields: &'static [Field], diagrams: &'static [(Scope, &'static str)]) -> Self {
        Self { name, fields, diagrams, unavailable: None }
    }

    /// Makes zero right in every field while the one at `index` has `value`.
    #[must_use]
    pub const fn unavailable(self, index: usize, value: i64) -> Self {
        Self { unavailable: Some((index, value)), ..self }
    }

    /// The bit diagram, as lines of text.
    pub fn diagram(&self, variant: Variant) -> Option<&'static str> {
        in_variant(self.diagrams, variant).map(str::trim_start)
    }

    /// A field and its index.
    pub fn field(&self, name: &str) -> Option<(usize, &'static Field)> {
        self.fields.iter().enumerate().find(|(_, field)| field.name == name)
    }

    /// The fields of `group` that are worth showing: those that were sent, without spare bits that are zero.
    #[inline]
    pub fn entries<'v>(
        &self,
        group: &'v dyn Reflect,
        variant: Variant,
    ) -> impl Iterator<Item = (&'static Field, Value<'v>)> + use<'v> {
        self.fields.iter().enumerate().filter_map(move |(index, field)| {
            let value = group.field(index);
            field.shows(&value, variant).then_some((field, value))
        })
    }

    pub(crate) fn is_unavailable(&self, group: &dyn Reflect) -> bool {
        self.unavailable.is_some_and(|(index, value)| group.field(index).number() == Some(value))
    }
}

/// One field of a [`Layout`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Field {
    /// The name in Rust and in records.
    pub name: &'static str,
    /// What it holds.
    pub kind: Kind,
    /// The most bits that a number has; 0 if this is no number, or only its codec knows.
    pub bits: u8,
    /// The offset of its first octet in the struct, where that is always the same.
    pub offset: Option<u8>,
    /// The variants whose layouts have it.
    pub scope: Scope,
    sometimes: bool,
    is_option: bool,
    only: &'static [(Scope, i64, i64)],
    /// What `only` leaves in ITU's variant.
    allowed: OctetSet,
    unless: Option<usize>,
    when: &'static [(Scope, usize, i64, Kind)],
}

impl Field {
    /// A field of every variant.
    pub const fn new(name: &'static str, kind: Kind) -> Self {
        Self {
            name,
            kind,
            bits: 0,
            offset: None,
            scope: Scope::ALL,
            sometimes: false,
            is_option: false,
            only: &[],
            allowed: OctetSet::ALL,
            unless: None,
            when: &[],
        }
    }

    /// Gives a number its width.
    #[must_use]
    pub const fn bits(self, bits: u8) -> Self {
        Self { bits, ..self }
    }

    /// Gives it its offset.
    #[must_use]
    pub const fn at(self, offset: u8) -> Self {
        Self { offset: Some(offset), ..self }
    }

    /// Limits it to some variants.
    #[must_use]
    pub const fn scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// Says that empty digits, octets or items mean that the field was not sent.
    #[must_use]
    pub const fn sometimes(self) -> Self {
        Self { sometimes: true, ..self }
    }

    /// Says that it is an `Option`, and so was sent if it is there, even outside its scope: a layout may hold
    /// another variant's.
    #[must_use]
    pub const fn option(self) -> Self {
        Self { is_option: true, ..self }
    }

    /// Makes the values, or digits, outside these ranges spare.
    #[must_use]
    pub const fn only(self, only: &'static [(Scope, i64, i64)]) -> Self {
        let (mut ranges, mut allowed) = (only, OctetSet::NONE);
        while let [(scope, first, last), rest @ ..] = ranges {
            if scope.contains(Variant::ITU) {
                allowed = allowed.with(*first, *last, true);
            }
            ranges = rest;
        }
        Self { only, allowed, ..self }
    }

    /// Lifts the limit of [`Field::only`] while the field at an index is set.
    #[must_use]
    pub const fn unless(self, index: usize) -> Self {
        Self { unless: Some(index), ..self }
    }

    /// Whether a value surely draws no warning. It says so of most that do not, without searching.
    #[inline]
    pub(crate) fn is_plainly_sound(&self, value: Value<'_>, variant: Variant) -> bool {
        let is_usual = || variant == Variant::ITU && self.when.is_empty();
        match (self.kind, value) {
            (_, Value::Absent) | (Kind::Octets, _) => true,
            (Kind::Spare, _) => value.is_blank(),
            (Kind::Coded(values), Value::Number(number)) => {
                is_usual() && values.sound.has(number) && self.allowed.has(number)
            }
            (_, Value::Number(_)) => self.only.is_empty() && self.when.is_empty(),
            (_, Value::Digits(octets, odd)) => {
                let used = octets.iter().fold(0u16, |used, octet| used | 1 << (octet & 0x0f) | 1 << (octet >> 4));
                is_usual()
                    && used & !self.allowed.lowest() == 0
                    && (!odd || octets.last().is_some_and(|last| last >> 4 == 0))
            }
            _ => false,
        }
    }

    /// Whether its value has to be looked up in [`Field::allows`].
    #[inline]
    pub(crate) fn is_limited(&self, group: Option<&dyn Reflect>) -> bool {
        let is_lifted = |(index, group): (usize, &dyn Reflect)| !matches!(group.field(index), Value::Absent);
        !self.only.is_empty() && !self.unless.zip(group).is_some_and(is_lifted)
    }

    /// Adds the names of other value sets, each while the field at an index has a value.
    #[must_use]
    pub const fn when(self, when: &'static [(Scope, usize, i64, Kind)]) -> Self {
        Self { when, ..self }
    }

    #[inline]
    pub(crate) fn shows(&self, value: &Value<'_>, variant: Variant) -> bool {
        match value {
            Value::Absent => false,
            _ if self.is_option || !value.is_blank() => true,
            _ => !self.sometimes && !matches!(self.kind, Kind::Spare) && self.scope.contains(variant),
        }
    }

    /// Whether a value, or a digit, is among those that this field is limited to.
    #[inline]
    pub fn allows(&self, value: i64, variant: Variant) -> bool {
        let mut ranges = self.only.iter().filter(|(scope, ..)| scope.contains(variant)).peekable();
        ranges.peek().is_none() || ranges.any(|&(_, first, last)| (first..=last).contains(&value))
    }

    /// Every value set that can name this field's values, its own first.
    pub fn value_sets(&self) -> impl Iterator<Item = &'static Values> + use<> {
        core::iter::once(self.kind).chain(self.when.iter().map(|&(.., kind)| kind)).filter_map(Kind::values)
    }

    /// What a value means. `group` holds this field, and may choose among its value sets.
    #[inline]
    pub fn code(&self, value: i64, group: Option<&dyn Reflect>, variant: Variant) -> Option<&'static Code> {
        let further = group.and_then(|group| self.chosen(group, variant)?.code(value, variant));
        further.or_else(|| self.kind.values().filter(|_| self.allows(value, variant))?.code(value, variant))
    }

    /// The name that records give a value. It has none where a chosen value set uses that name for another.
    #[inline]
    pub fn name_of(&self, value: i64, group: Option<&dyn Reflect>, variant: Variant) -> Option<&'static str> {
        let name = self.code(value, group, variant)?.name?;
        let meant = group.and_then(|group| self.chosen(group, variant)?.named(name));
        meant.is_none_or(|meant| meant == value).then_some(name)
    }

    /// The further value set that another field of `group` chooses.
    #[inline]
    pub(crate) fn chosen(&self, group: &dyn Reflect, variant: Variant) -> Option<&'static Values> {
        let holds =
            |scope: Scope, index, wanted| scope.contains(variant) && group.field(index).number() == Some(wanted);
        self.when.iter().find(|&&(scope, index, wanted, _)| holds(scope, index, wanted))?.3.values()
    }
}

impl Kind {
    /// The value set of a coded value.
    #[inline]
    pub const fn values(self) -> Option<&'static Values> {
        match self {
            Self::Coded(values) => Some(values),
            _ => None,
        }
    }

    /// Writes the meaning of a coded value, or its number if it has no name.
    #[doc(hidden)]
    pub fn display(self, value: i64, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self.values().and_then(|values| values.any_code(value)) {
            Some(code) if code.name.is_some() => f.pad(code.text),
            _ => core::fmt::Display::fmt(&value, f),
        }
    }

    /// The layout of a group, or of a list's items.
    pub const fn layout(self) -> Option<&'static Layout> {
        match self {
            Self::Group(layout) => Some(layout),
            Self::List(item) => item.kind.layout(),
            _ => None,
        }
    }
}
