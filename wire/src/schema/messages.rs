//! Protocols, their message tables and their parameters.

use super::{Field, Scope, Type, in_variant};
use crate::Variant;

/// A set of messages with one list of type codes.
#[derive(Debug)]
pub struct Protocol {
    /// The name in records, such as `isup`.
    pub name: &'static str,
    /// The name for people.
    pub title: &'static str,
    /// The Recommendation.
    pub standard: &'static str,
    /// What comes before the message type.
    pub header: Option<Type>,
    /// The message tables of every variant.
    pub tables: &'static [&'static Table],
    /// The parameters of every variant.
    pub parameters: &'static [&'static Parameter],
    /// The variants that it was generated with.
    pub variants: &'static [Variant],
    /// Finds the table of a message type.
    pub table: fn(u8, Variant) -> Option<&'static Table>,
    /// Finds the parameter of a code.
    pub parameter: fn(u8, Variant) -> Option<&'static Parameter>,
}

impl Protocol {
    /// The message tables of a variant.
    pub fn tables_in(&self, variant: Variant) -> impl Iterator<Item = &'static Table> + use<> {
        self.tables.iter().copied().filter(move |table| table.scope.contains(variant))
    }

    /// The parameters of a variant.
    pub fn parameters_in(&self, variant: Variant) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.parameters.iter().copied().filter(move |parameter| parameter.scope.contains(variant))
    }

    /// The table of an acronym, in any case.
    pub fn table_named(&self, acronym: &str, variant: Variant) -> Option<&'static Table> {
        self.tables_in(variant).find(|table| table.acronym.eq_ignore_ascii_case(acronym))
    }

    /// The parameter of a name.
    pub fn parameter_named(&self, name: &str, variant: Variant) -> Option<&'static Parameter> {
        self.parameters_in(variant).find(|parameter| parameter.name == name)
    }
}

/// A message's table.
#[derive(Debug)]
pub struct Table {
    /// Such as `IAM`.
    pub acronym: &'static str,
    /// Such as "Initial address".
    pub title: &'static str,
    /// Where the Recommendation has it.
    pub clause: &'static str,
    /// The message type.
    pub code: u8,
    /// The variants in which the table is this one.
    pub scope: Scope,
    /// The mandatory parameters in sending order, then the optional ones.
    pub rows: &'static [TableRow],
    /// The length of the fixed part.
    pub fixed_octets: usize,
    /// How many pointers there are, that to the optional part included.
    pub pointers: usize,
    /// The length of a pointer.
    pub pointer_octets: usize,
    /// Whether there is a pointer to an optional part.
    pub optional_part: bool,
    /// The longest signalling information field, routing label included.
    pub longest: Option<usize>,
    /// Further limits.
    pub rules: &'static [Rule],
}

impl Table {
    /// What a table is unless it says otherwise.
    pub const USUAL: Self = Self {
        acronym: "",
        title: "",
        clause: "",
        code: 0,
        scope: Scope::ALL,
        rows: &[],
        fixed_octets: 0,
        pointers: 0,
        pointer_octets: 1,
        optional_part: false,
        longest: None,
        rules: &[],
    };

    /// The rows of the mandatory parameters.
    #[inline]
    pub fn mandatory(&self) -> impl Iterator<Item = &'static TableRow> + Clone + use<> {
        self.rows.iter().take_while(|row| row.presence != Presence::Optional)
    }
}

/// How a message holds a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Presence {
    /// Mandatory, of fixed length: F.
    Fixed,
    /// Mandatory, behind a pointer: V.
    Variable,
    /// Optional: O.
    Optional,
    /// The rest of the message.
    Rest,
    /// The rest of the message, which is another message.
    Message,
}

/// One row of a [`Table`]. Its lengths count the contents alone.
#[derive(Debug)]
#[non_exhaustive]
pub struct TableRow {
    /// The parameter.
    pub parameter: &'static Parameter,
    /// How the message holds it.
    pub presence: Presence,
    /// The fewest octets.
    pub fewest: usize,
    /// The most octets, if the table says.
    pub most: Option<usize>,
    /// Whether it may occur again.
    pub repeats: bool,
    /// For a mandatory parameter, how many octets after the message type come before it or its pointer.
    pub position: usize,
}

impl TableRow {
    const fn new(parameter: &'static Parameter, presence: Presence, fewest: usize, most: Option<usize>) -> Self {
        Self { parameter, presence, fewest, most, repeats: false, position: 0 }
    }

    /// An F row.
    pub const fn fixed(parameter: &'static Parameter, length: usize) -> Self {
        Self::new(parameter, Presence::Fixed, length, Some(length))
    }

    /// A V row.
    pub const fn variable(parameter: &'static Parameter, fewest: usize, most: Option<usize>) -> Self {
        Self::new(parameter, Presence::Variable, fewest, most)
    }

    /// An O row.
    pub const fn optional(parameter: &'static Parameter, fewest: usize, most: Option<usize>) -> Self {
        Self::new(parameter, Presence::Optional, fewest, most)
    }

    /// The rest of the message.
    pub const fn rest(parameter: &'static Parameter, fewest: usize, most: Option<usize>) -> Self {
        Self::new(parameter, Presence::Rest, fewest, most)
    }

    /// Another message.
    pub const fn message(parameter: &'static Parameter) -> Self {
        Self::new(parameter, Presence::Message, 0, None)
    }

    /// Gives it its position.
    #[must_use]
    pub const fn at(self, position: usize) -> Self {
        Self { position, ..self }
    }

    /// Lets it occur again.
    #[must_use]
    pub const fn repeating(self) -> Self {
        Self { repeats: true, ..self }
    }

    /// The octets of name and length that the Recommendations' tables add to the contents.
    pub const fn overhead(&self) -> usize {
        match self.presence {
            Presence::Variable => self.parameter.length_octets,
            Presence::Optional => 2,
            _ => 0,
        }
    }
}

/// A parameter.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// The key in records.
    pub name: &'static str,
    /// What it holds.
    pub contents: Type,
    /// The variants that have it.
    pub scope: Scope,
    /// The length of its length indicator.
    pub length_octets: usize,
    /// Whether some message lets it occur again. Records then always give a list.
    pub repeats: bool,
    codes: &'static [(Scope, u8)],
    sources: &'static [(Scope, (&'static str, &'static str))],
}

impl Parameter {
    /// A parameter, with its title and clause in each variant.
    pub const fn new(
        name: &'static str,
        sources: &'static [(Scope, (&'static str, &'static str))],
        contents: Type,
    ) -> Self {
        Self { name, contents, scope: Scope::ALL, length_octets: 1, repeats: false, codes: &[], sources }
    }

    /// Gives it its code in each variant.
    #[must_use]
    pub const fn codes(self, codes: &'static [(Scope, u8)]) -> Self {
        Self { codes, ..self }
    }

    /// Limits it to some variants.
    #[must_use]
    pub const fn scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// Gives it a length indicator of two octets.
    #[must_use]
    pub const fn long(self) -> Self {
        Self { length_octets: 2, ..self }
    }

    /// Marks it as one that can occur again.
    #[must_use]
    pub const fn repeating(self) -> Self {
        Self { repeats: true, ..self }
    }

    /// Its code, if it has one in the variant.
    #[inline]
    pub fn code(&self, variant: Variant) -> Option<u8> {
        in_variant(self.codes, variant)
    }

    /// The name for people.
    pub fn title(&self, variant: Variant) -> &'static str {
        in_variant(self.sources, variant).map_or(self.name, |(title, _)| title)
    }

    /// Where the variant's Recommendation has it; empty if none does.
    pub fn clause(&self, variant: Variant) -> &'static str {
        in_variant(self.sources, variant).map_or("", |(_, clause)| clause)
    }

    /// The parameter as one field.
    pub const fn as_field(&self) -> Field {
        Field::new(self.name, self.contents.kind)
    }

    pub(crate) fn code_left_by(&self, code: u8, variant: Variant) -> bool {
        self.codes.iter().any(|&(scope, own)| own == code && scope.left_by(variant))
    }
}

/// A parameter is equal only to itself.
impl PartialEq for Parameter {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
    }
}

impl Eq for Parameter {}

/// A parameter and, unless it is meant whole, one of its fields.
#[derive(Clone, Copy, Debug)]
pub struct Place(pub &'static Parameter, pub Option<&'static str>);

/// A limit that one message sets on its parameters.
#[derive(Debug)]
#[non_exhaustive]
pub enum Rule {
    /// A number lies from the first to the second.
    Within(Place, i64, i64),
    /// So many bits of a bitmap are 1.
    SetBits(Place, i64, i64),
    /// A bitmap or list has as many bits or items as a number says, plus a constant.
    Size(Place, Place, i64),
}
