//! A record as it was written, before it is checked against the tables.

use alloc::{boxed::Box, collections::BTreeSet, format, string::String, vec::Vec};
use core::fmt;

use serde_core::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::Octets;

/// No key or name of a value is longer.
const LONGEST_NAME: usize = 120;

/// Any value of a record. Unlike most JSON trees, it keeps the order of keys and refuses one that is repeated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Node {
    /// `null`, which counts as left out.
    Null,
    /// A whole number; `false` and `true` are 0 and 1.
    Number(i64),
    /// Any other number.
    Fraction(f64),
    /// A string.
    Text(String),
    /// A list.
    List(Vec<Node>),
    /// Keys and values.
    Object(Object),
}

/// Keys and values, in the order written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Object(pub Vec<(String, Node)>);

/// Why a record cannot be encoded, and where in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RecordError {
    /// Such as `parameters.generic_number[1].digits`. Empty for the record as a whole.
    pub path: String,
    /// What is wrong there.
    pub message: String,
}

impl RecordError {
    /// An error in the value at hand.
    pub fn new(message: impl fmt::Display) -> Self {
        Self { path: String::new(), message: format!("{message}") }
    }

    /// The same error, seen from what holds that value under `key`.
    #[must_use]
    pub fn under(self, key: &str) -> Self {
        let dot = if self.path.is_empty() || self.path.starts_with('[') { "" } else { "." };
        Self { path: format!("{}{dot}{}", shortened(key).escape_debug(), self.path), ..self }
    }

    pub(super) fn in_item(self, index: usize) -> Self {
        self.under(&format!("[{index}]"))
    }

    /// `name` is none of `known`.
    pub fn unknown<'k>(what: &str, name: &str, known: impl IntoIterator<Item = &'k str>) -> Self {
        let hint = nearest(name, known).map(|near| format!("; did you mean {near}?"));
        Self::new(format_args!("unknown {what} {:?}{}", shortened(name), hint.unwrap_or_default()))
    }
}

impl From<crate::Error> for RecordError {
    fn from(error: crate::Error) -> Self {
        [error.field, error.parameter].into_iter().flatten().fold(Self::new(error.kind), Self::under)
    }
}

impl fmt::Display for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let colon = if self.path.is_empty() { "" } else { ": " };
        write!(f, "{}{colon}{}", self.path, self.message)
    }
}

impl core::error::Error for RecordError {}

/// A name from the input, cut to a length that suits a message.
fn shortened(name: &str) -> String {
    let mut characters = name.chars();
    let start: String = characters.by_ref().take(LONGEST_NAME).collect();
    start + characters.next().map_or("", |_| "…")
}

/// The known name that `name` is most likely a slip for.
pub fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let name = name.get(..name.len().min(LONGEST_NAME))?.to_ascii_lowercase();
    let scored = known.into_iter().map(|known| (distance(&name, &known.to_ascii_lowercase()), known));
    let close = |&(distance, known): &(usize, &str)| {
        distance <= 1 + known.len() / 3 || (name.len() > 3 && known.starts_with(&name))
    };
    scored.filter(close).min_by_key(|&(distance, _)| distance).map(|(_, known)| known)
}

/// Edits between two names, where swapping neighbours is one. No `no_std` library has it.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut rows: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let mut best =
                (rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1])).min(rows[i - 1][j].min(rows[i][j - 1]) + 1);
            if i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]) {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            rows[i][j] = best;
        }
    }
    rows[a.len()][b.len()]
}

impl Object {
    /// Removes a key, and returns its value unless that is `null`.
    pub fn take(&mut self, key: &str) -> Option<Node> {
        let index = self.0.iter().position(|(own, _)| own == key)?;
        Some(self.0.remove(index).1).filter(|node| *node != Node::Null)
    }

    /// The value of a key, unless that is `null`.
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.0.iter().find(|(own, node)| own == key && *node != Node::Null).map(|(_, node)| node)
    }

    /// Removes a key, and converts its value.
    pub fn take_as<T>(
        &mut self,
        key: &str,
        convert: impl FnOnce(Node) -> Result<T, RecordError>,
    ) -> Result<Option<T>, RecordError> {
        self.take(key).map(convert).transpose().map_err(|error| error.under(key))
    }

    /// Fails if a key is left. `known` are the keys to suggest.
    pub fn finish<'k>(&self, known: impl IntoIterator<Item = &'k str>) -> Result<(), RecordError> {
        self.0.first().map_or(Ok(()), |(key, _)| Err(RecordError::unknown("key", key, known).under(key)))
    }
}

impl Node {
    pub(super) fn mismatch(&self, wanted: &str) -> RecordError {
        let found = match self {
            Self::Null => "null",
            Self::Number(_) => "a number",
            Self::Fraction(_) => "a fraction or a huge number",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Object(_) => "an object",
        };
        RecordError::new(format_args!("expected {wanted}, found {found}"))
    }

    /// The whole number that this must be.
    pub fn into_number(self) -> Result<i64, RecordError> {
        match self {
            Self::Number(number) => Ok(number),
            other => Err(other.mismatch("a whole number")),
        }
    }

    /// The string that this must be.
    pub fn into_text(self) -> Result<String, RecordError> {
        match self {
            Self::Text(text) => Ok(text),
            other => Err(other.mismatch("a string")),
        }
    }

    /// The list that this must be.
    pub fn into_list(self) -> Result<Vec<Self>, RecordError> {
        match self {
            Self::List(items) => Ok(items),
            other => Err(other.mismatch("a list")),
        }
    }

    /// The object that this must be.
    pub fn into_object(self) -> Result<Object, RecordError> {
        match self {
            Self::Object(object) => Ok(object),
            other => Err(other.mismatch("an object")),
        }
    }

    /// The octets that this must be, as hex.
    pub fn into_octets(self) -> Result<Vec<u8>, RecordError> {
        let Self::Text(text) = self else { return Err(self.mismatch("a string of hex")) };
        text.parse().map(Octets::into_vec).map_err(RecordError::new)
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a record")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Node, E> {
        Ok(Node::Number(value.into()))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Node, E> {
        Ok(Node::Number(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Node, E> {
        Ok(value.try_into().map_or(Node::Fraction(value as f64), Node::Number))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Node, E> {
        // Some tools write every number with a fraction.
        let whole = value as i32;
        Ok(if f64::from(whole) == value { Node::Number(whole.into()) } else { Node::Fraction(value) })
    }

    fn visit_str<E>(self, value: &str) -> Result<Node, E> {
        Ok(Node::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Node, A::Error> {
        // By way of a box, which drops spare room: in short lists that is most of the memory.
        let items = core::iter::from_fn(|| items.next_element().transpose()).collect::<Result<Box<[_]>, _>>()?;
        Ok(Node::List(items.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let entries =
            core::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<Box<[(String, Node)]>, _>>()?;
        let mut seen = BTreeSet::new();
        if let Some((key, _)) = entries.iter().find(|(key, _)| !seen.insert(key)) {
            return Err(de::Error::custom(format_args!("the key {:?} is repeated", shortened(key))));
        }
        Ok(Node::Object(Object(entries.into())))
    }
}
