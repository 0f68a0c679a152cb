//! YAML as the generator sees it: nodes that know where they came from.

use std::fmt;
use std::path::PathBuf;
use std::rc::Rc;

use crate::fault::{Check, Log};

/// A file.
#[derive(Debug, Default)]
pub struct Source {
    pub path: PathBuf,
    pub text: String,
}

/// Where a node is. It takes no part in comparisons.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub source: Rc<Source>,
    /// The node's number in the file, counting keys too.
    pub ordinal: usize,
}

impl Origin {
    pub fn line(&self) -> Option<usize> {
        crate::load::line_of(&self.source.text, self.ordinal)
    }

    pub fn same_file(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.source, &other.source)
    }

    pub fn is(&self, other: &Self) -> bool {
        self.same_file(other) && self.ordinal == other.ordinal
    }
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// `file:line`.
impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.source.path.display(), self.line().unwrap_or(1))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub value: Value,
    pub at: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

/// From the first to the last, both included.
pub type Range = (i64, i64);

/// The largest number that a spec has use for.
const LARGEST: i64 = u32::MAX as i64;

/// `12`, `0x0c` or `0b1100`. A leading zero is refused: `0010` is most likely meant as binary.
pub fn parse_number(text: &str) -> Option<i64> {
    let number = match text.trim().split_at_checked(2) {
        Some(("0x", digits)) => i64::from_str_radix(digits, 16),
        Some(("0b", digits)) => i64::from_str_radix(digits, 2),
        Some((first, _)) if first.starts_with('0') => return None,
        _ => text.trim().parse(),
    };
    number.ok().filter(|number| (0..=LARGEST).contains(number))
}

/// A number, or two with a dash between them.
pub fn parse_range(text: &str) -> Option<Range> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Some((parse_number(first)?, parse_number(last)?)).filter(|(first, last)| first <= last)
}

impl Node {
    pub fn map(entries: Vec<(Node, Node)>, at: &Origin) -> Self {
        Self { value: Value::Map(entries), at: at.clone() }
    }

    pub fn as_text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The entries of a map, and none of anything else.
    pub fn as_entries(&self) -> &[(Node, Node)] {
        match &self.value {
            Value::Map(entries) => entries,
            _ => &[],
        }
    }

    pub fn as_range(&self) -> Option<Range> {
        parse_range(&self.to_string())
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.as_entries().iter().find(|(own, _)| own.as_text() == Some(key)).map(|(_, node)| node)
    }

    /// The keys of a map that are names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.as_entries().iter().filter_map(|(key, _)| key.as_text())
    }

    fn expected<T>(&self, log: &Log, what: &str, fix: &str) -> Option<T> {
        let found: String = self.to_string().chars().take(60).collect();
        log.fault(Check::Form, &self.at, format_args!("expected {what}, found `{found}`"), fix)
    }

    pub fn text(&self, log: &Log) -> Option<&str> {
        self.as_text().or_else(|| self.expected(log, "text", "put it in quotes"))
    }

    pub fn flag(&self, log: &Log) -> Option<bool> {
        match self.value {
            Value::Bool(flag) => Some(flag),
            _ => self.expected(log, "a flag", "write `true` or `false`"),
        }
    }

    fn number_fix(&self, otherwise: &str) -> String {
        match self.as_text() {
            Some(text) if text.bytes().all(|digit| b"01".contains(&digit)) && !text.is_empty() => {
                format!("write `0b{text}` if it is binary")
            }
            _ => otherwise.into(),
        }
    }

    pub fn number(&self, log: &Log) -> Option<i64> {
        match self.value {
            Value::Int(number @ 0..=LARGEST) => Some(number),
            _ => self.expected(log, "a number", &self.number_fix("write it as 12, 0x0c or 0b1100")),
        }
    }

    /// A number within bounds.
    pub fn number_in<T: TryFrom<i64>>(&self, log: &Log, (first, last): Range) -> Option<T> {
        let number = self.number(log)?;
        let fitting = T::try_from(number).ok().filter(|_| (first..=last).contains(&number));
        fitting.or_else(|| {
            log.fault(
                Check::Width,
                &self.at,
                format_args!("{number} is out of range"),
                format_args!("use {first} to {last}"),
            )
        })
    }

    pub fn real(&self, log: &Log) -> Option<f64> {
        match self.value {
            Value::Float(real) if real.is_finite() && real > 0.0 => Some(real),
            Value::Int(number @ 1..) => Some(number as f64),
            _ => self.expected(log, "a number above 0", "write it as 10 or 0.1"),
        }
    }

    pub fn range(&self, log: &Log) -> Option<Range> {
        self.as_range().or_else(|| {
            self.expected(log, "a number or a range", &self.number_fix("write it as 5 or 1-31, lowest first"))
        })
    }

    /// The items of a list; none, and a fault, of anything else.
    pub fn items(&self, log: &Log) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => self.expected(log, "a list", "start each item with `- `, or put them in [ ]").unwrap_or_default(),
        }
    }

    /// The entries of a map; none, and a fault, of anything else but an empty node.
    pub fn entries(&self, log: &Log) -> &[(Node, Node)] {
        if !matches!(self.value, Value::Map(_) | Value::Null) {
            self.expected::<()>(log, "keys and values", "write `key: value`, with a space after the colon");
        }
        self.as_entries()
    }

    pub fn keys<'n>(&'n self, log: &'n Log) -> Keys<'n> {
        self.entries(log);
        Keys { node: self, asked: Vec::new(), log }
    }
}

/// On one line, in YAML's flow style.
impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Value::Null => f.write_str("~"),
            Value::Bool(flag) => flag.fmt(f),
            Value::Int(number) => number.fmt(f),
            Value::Float(real) => real.fmt(f),
            Value::Text(text) => f.write_str(text),
            Value::List(items) => write!(f, "[{}]", items.iter().map(Self::to_string).collect::<Vec<_>>().join(", ")),
            Value::Map(entries) => {
                let entries: Vec<_> = entries.iter().map(|(key, value)| format!("{key}: {value}")).collect();
                write!(f, "{{ {} }}", entries.join(", "))
            }
        }
    }
}

/// A map with fixed keys. When it is dropped, a key that nobody asked for is a fault.
pub struct Keys<'n> {
    node: &'n Node,
    asked: Vec<&'static str>,
    log: &'n Log,
}

impl<'n> Keys<'n> {
    pub fn get(&mut self, key: &'static str) -> Option<&'n Node> {
        self.asked.push(key);
        self.node.get(key)
    }

    /// Lets keys pass that are read elsewhere.
    pub fn allow(&mut self, keys: &[&'static str]) {
        self.asked.extend(keys);
    }

    pub fn need(&mut self, key: &'static str) -> Option<&'n Node> {
        let missing = || {
            self.log.fault(
                Check::MissingKey,
                &self.node.at,
                format_args!("`{key}` is missing"),
                format_args!("add `{key}:`"),
            )
        };
        let node = self.node.get(key).or_else(missing);
        self.asked.push(key);
        node
    }

    pub fn text(&mut self, key: &'static str) -> Option<String> {
        self.get(key)?.text(self.log).map(Into::into)
    }

    pub fn flag(&mut self, key: &'static str) -> bool {
        self.get(key).and_then(|node| node.flag(self.log)).unwrap_or(false)
    }

    pub fn number_in<T: TryFrom<i64>>(&mut self, key: &'static str, range: Range) -> Option<T> {
        self.get(key)?.number_in(self.log, range)
    }

    /// The entries of a map under a key, if there is one.
    pub fn entries(&mut self, key: &'static str) -> &'n [(Node, Node)] {
        self.get(key).map_or(&[], |node| node.entries(self.log))
    }

    /// The items of a list under a key, if there is one.
    pub fn items(&mut self, key: &'static str) -> &'n [Node] {
        self.get(key).map_or(&[], |node| node.items(self.log))
    }
}

impl Drop for Keys<'_> {
    fn drop(&mut self) {
        for (key, _) in self.node.as_entries() {
            if !key.as_text().is_some_and(|key| self.asked.contains(&key)) {
                self.log.unknown::<()>(Check::UnknownKey, &key.at, "key", &key.to_string(), self.asked.iter().copied());
            }
        }
    }
}
