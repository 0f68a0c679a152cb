//! What one variant says, once it is checked.

mod layout;

pub use layout::*;

use crate::node::{Origin, Range};

#[derive(Default)]
pub struct Edition {
    pub protocols: Vec<Protocol>,
    pub messages: Vec<Message>,
    pub parameters: Vec<Parameter>,
    pub types: Vec<Type>,
    pub values: Vec<Values>,
    pub enums: Vec<Enum>,
    pub tables: Vec<Table>,
}

impl Edition {
    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.about.name == name)
    }

    pub fn type_(&self, name: &str) -> Option<&Type> {
        self.types.iter().find(|type_| type_.about.name == name)
    }

    pub fn value_set(&self, name: &str) -> Option<&Values> {
        self.values.iter().find(|values| values.about.name == name)
    }
}

/// What every entry has.
#[derive(Clone, PartialEq)]
pub struct About {
    pub name: String,
    pub title: String,
    pub clause: Option<String>,
    pub note: Option<String>,
    pub at: Origin,
}

#[derive(Clone, PartialEq)]
pub struct Protocol {
    pub about: About,
    pub standard: String,
    pub header: Option<String>,
    pub longest: Option<usize>,
    /// The value set of its message types.
    pub message_type: String,
}

#[derive(Clone, PartialEq)]
pub struct Message {
    pub about: About,
    pub protocol: String,
    pub code: u8,
    /// The mandatory rows in sending order, then the optional ones.
    pub rows: Vec<TableRow>,
    pub optional_part: bool,
    pub pointer_octets: usize,
    pub longest: Option<usize>,
    pub rules: Vec<Rule>,
}

impl Message {
    pub fn mandatory(&self) -> impl Iterator<Item = &TableRow> {
        self.rows.iter().filter(|row| row.presence != Presence::Optional)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Presence {
    Fixed,
    Variable,
    Rest,
    Message,
    Optional,
}

/// Its lengths count the contents alone.
#[derive(Clone, PartialEq)]
pub struct TableRow {
    pub parameter: String,
    pub presence: Presence,
    pub fewest: usize,
    pub most: Option<usize>,
    pub repeats: bool,
    /// As the spec has it, for the docs.
    pub printed: String,
}

/// A parameter, and perhaps a field of it.
pub type Place = (String, Option<String>);

#[derive(Clone, PartialEq)]
pub enum Rule {
    Within(Place, Range),
    SetBits(Place, Range),
    Size(Place, Place, i64),
}

#[derive(Clone, PartialEq)]
pub struct Parameter {
    pub about: About,
    pub protocol: String,
    pub code: Option<u8>,
    pub kind: Kind,
    /// Where its type is given.
    pub kind_at: Origin,
    pub length_octets: usize,
}

#[derive(Clone, PartialEq)]
pub struct Type {
    pub about: About,
    /// `None` for a type that is written by hand.
    pub layout: Option<Layout>,
}

#[derive(Clone, PartialEq)]
pub struct Values {
    pub about: About,
    pub bits: u8,
    pub order: Option<Order>,
    pub signed: bool,
    pub open: bool,
    pub unit: Option<Unit>,
    pub codes: Vec<Code>,
}

#[derive(Clone, PartialEq)]
pub struct Code {
    pub range: Range,
    pub name: Option<String>,
    pub text: String,
    pub reserved: bool,
}

#[derive(Clone, PartialEq)]
pub struct Unit {
    pub name: String,
    pub times: f64,
    pub over: Option<f64>,
    pub growth: Option<f64>,
}

#[derive(Clone, PartialEq)]
pub struct Enum {
    pub about: About,
    /// Each name and its text.
    pub names: Vec<(String, String)>,
}

#[derive(Clone, PartialEq)]
pub struct Table {
    pub about: About,
    pub columns: Vec<(String, Column)>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, PartialEq)]
pub enum Column {
    Number,
    Flag,
    Text,
    Path,
    Coded(String),
    Enum(String),
    Optional(Box<Column>),
    List(Box<Column>),
}

#[derive(Clone, PartialEq)]
pub enum Cell {
    Number(i64),
    Flag(bool),
    Text(String),
    /// A value set, the value, and its name if it has one.
    Coded(String, i64, Option<String>),
    /// An enum, and one of its names.
    Named(String, String),
    Optional(Option<Box<Cell>>),
    List(Vec<Cell>),
}
