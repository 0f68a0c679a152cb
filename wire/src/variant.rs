//! Editions and national variants, chosen at run time.

use core::{fmt, hash, str::FromStr};

/// An edition or a national variant of the protocols. The default is [`Variant::ITU`].
///
/// A codec treats a variant that it was not generated with as the nearest parent that it knows.
#[derive(Clone, Copy)]
pub struct Variant(&'static Definition);

/// What the spec says of a variant. Only the generator makes one.
#[doc(hidden)]
pub struct Definition {
    pub name: &'static str,
    pub title: &'static str,
    /// A bit for the variant and each ancestor. A child's bit is higher than its parent's.
    pub lineage: u32,
    pub point_code: &'static [u8],
}

impl Variant {
    #[doc(hidden)]
    pub const fn define(definition: &'static Definition) -> Self {
        Self(definition)
    }

    /// The name that `--variant` takes, such as `itu-1988`.
    pub const fn name(self) -> &'static str {
        self.0.name
    }

    /// A line that says what it is.
    pub const fn title(self) -> &'static str {
        self.0.title
    }

    /// Whether this is `other`, or extends it.
    #[inline]
    pub const fn is(self, other: Self) -> bool {
        self.0.lineage & other.own_bit() != 0
    }

    pub(crate) const fn definition(self) -> &'static Definition {
        self.0
    }

    #[inline]
    const fn own_bit(self) -> u32 {
        1 << (self.0.lineage | 1).ilog2()
    }
}

impl Default for Variant {
    #[inline]
    fn default() -> Self {
        Self::ITU
    }
}

impl PartialEq for Variant {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.lineage == other.0.lineage
    }
}

impl Eq for Variant {}

impl hash::Hash for Variant {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.0.lineage.hash(state);
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Variant {
    type Err = UnknownVariant;

    fn from_str(name: &str) -> Result<Self, UnknownVariant> {
        let named = |variant: &&Self| variant.name().eq_ignore_ascii_case(name);
        Self::ALL.iter().find(named).copied().ok_or(UnknownVariant)
    }
}

/// The name is not that of a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownVariant;

impl fmt::Display for UnknownVariant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("no such variant; there are")?;
        Variant::ALL.iter().try_for_each(|variant| write!(f, " {variant}"))
    }
}

impl core::error::Error for UnknownVariant {}

/// The variants in which something holds. A variant that it does not name follows its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    with: u32,
    without: u32,
}

impl Scope {
    /// Every variant.
    pub const ALL: Self = Self { with: 1, without: 0 };

    /// One variant and its children.
    pub const fn only(variant: Variant) -> Self {
        Self { with: variant.own_bit(), without: 0 }
    }

    /// These variants and another.
    #[must_use]
    pub const fn and(self, variant: Variant) -> Self {
        Self { with: self.with | variant.own_bit(), ..self }
    }

    /// These variants but one.
    #[must_use]
    pub const fn except(self, variant: Variant) -> Self {
        Self { without: self.without | variant.own_bit(), ..self }
    }

    /// Whether the variant is one of these.
    #[inline]
    pub const fn contains(self, variant: Variant) -> bool {
        // The highest bit, the nearest ancestor that is named, decides.
        variant.0.lineage & self.with > variant.0.lineage & self.without
    }

    /// Whether the variant took out what an ancestor has.
    pub(crate) const fn left_by(self, variant: Variant) -> bool {
        variant.0.lineage & self.with != 0 && !self.contains(variant)
    }
}
