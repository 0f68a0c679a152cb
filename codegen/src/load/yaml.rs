//! The only module that knows the YAML library.

use std::cell::Cell;
use std::fmt;
use std::path::Path;
use std::rc::Rc;

use serde_core::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_yaml::Value as Yaml;

use crate::fault::Log;
use crate::node::{Node, Origin, Source, Value};

/// How deep lists and maps may nest.
pub const DEEPEST_YAML: usize = 40;

/// The most nodes in a file once its aliases are expanded.
const MOST_NODES: usize = super::LARGEST_FILE;

/// The most octets of text in a file once its aliases are expanded.
const MOST_TEXT: usize = 16 * super::LARGEST_FILE;

pub(super) fn parse(path: &Path, text: String, log: &Log) -> Option<Node> {
    // Through `Value`, which refuses a repeated key where a typed map would keep the last.
    match probe_depth(&text).and_then(|()| walk(&text, MOST_NODES)).and_then(|()| serde_yaml::from_str::<Yaml>(&text)) {
        Ok(yaml) => Some(convert(yaml, &Rc::new(Source { path: path.into(), text }), &mut 0)),
        Err(error) => {
            let line = error.location().map(|location| location.line());
            let (line, message, fix) = explain(&text, line, error.to_string());
            log.file(path, line, message, fix);
            None
        }
    }
}

/// Fails early if brackets nest far too deep. The library scans a whole text first, in a time that grows with the
/// square of the depth, so it is given ever longer starts of the text.
fn probe_depth(text: &str) -> Result<(), serde_yaml::Error> {
    const BRACKETS_PER_PROBE: usize = 4096;
    let ends = text.match_indices(['[', '{']).step_by(BRACKETS_PER_PROBE).skip(1);
    let mut errors = ends.filter_map(|(end, _)| walk(&text[..end], MOST_NODES).err());
    errors.find(|error| error.to_string().contains(Walker::TOO_DEEP)).map_or(Ok(()), Err)
}

/// Names the usual causes of the library's errors.
fn explain(text: &str, line: Option<usize>, message: String) -> (Option<usize>, String, &'static str) {
    let lines = || text.lines().zip(1..).skip(line.unwrap_or(1).saturating_sub(1));
    let has_tab = |text: &str| text.chars().take_while(|c| c.is_whitespace() || *c == '-').any(|c| c == '\t');
    let is_near = |own: usize| line.is_some_and(|line| line.abs_diff(own) <= 2);
    if message.contains("duplicate entry") {
        let (line, key) =
            repeated_key(text).map_or((line, String::new()), |(line, key)| (Some(line), format!(" `{key}`")));
        (line, format!("the key{key} is repeated"), "remove or rename one of the two")
    } else if message.contains(Walker::TOO_DEEP) {
        (line, format!("lists and maps nest more than {DEEPEST_YAML} deep"), "move a part into `types`")
    } else if let Some((_, line)) = lines().take(2).find(|(text, _)| has_tab(text)) {
        (Some(line), "a tab is used to indent".into(), "indent with spaces")
    } else if let Some((_, line)) = text.lines().zip(1..).find(|&(text, own)| is_near(own) && text.contains('\u{a0}')) {
        (Some(line), "the line has a no-break space".into(), "type a plain space in its place")
    } else if message.contains(Walker::REACHED) || message.contains("repetition limit") {
        (line, "the aliases expand to too much".into(), "write the entries out, or use `include`")
    } else {
        (line, message, "check the indentation, and quote text that has a colon, comma or bracket")
    }
}

fn convert(yaml: Yaml, source: &Rc<Source>, count: &mut usize) -> Node {
    let at = Origin { source: source.clone(), ordinal: *count };
    *count += 1;
    let mut next = |yaml| convert(yaml, source, count);
    let value = match yaml {
        Yaml::Null => Value::Null,
        Yaml::Bool(flag) => Value::Bool(flag),
        Yaml::Number(number) => number.as_i64().map_or(Value::Float(number.as_f64().unwrap_or(f64::NAN)), Value::Int),
        Yaml::String(text) => Value::Text(text),
        Yaml::Sequence(items) => Value::List(items.into_iter().map(next).collect()),
        Yaml::Mapping(entries) => {
            Value::Map(entries.into_iter().map(|(key, value)| (next(key), next(value))).collect())
        }
        // `walk` has refused tags.
        Yaml::Tagged(_) => Value::Null,
    };
    Node { value, at }
}

/// The line of a node. The library gives positions only in errors, so this reads up to the node and fails there.
pub(crate) fn line_of(text: &str, ordinal: usize) -> Option<usize> {
    Some(walk(text, ordinal).err()?.location()?.line())
}

/// Reads so many nodes, and fails at the next.
fn walk(text: &str, nodes: usize) -> Result<(), serde_yaml::Error> {
    let walker = Walker { left: &Cell::new(nodes), text_left: &Cell::new(MOST_TEXT), depth: 0, repeated: None };
    walker.deserialize(serde_yaml::Deserializer::from_str(text)).map(drop)
}

/// The line and text of the first key that a map has twice.
fn repeated_key(text: &str) -> Option<(usize, String)> {
    let (left, repeated) = (Cell::new(MOST_NODES), Cell::new(None));
    let walker = Walker { left: &left, text_left: &Cell::new(MOST_TEXT), depth: 0, repeated: Some(&repeated) };
    walker.deserialize(serde_yaml::Deserializer::from_str(text)).err()?;
    Some((line_of(text, MOST_NODES - left.get() - 1)?, repeated.take()?))
}

/// Counts nodes down, and gives each scalar as text.
#[derive(Clone, Copy)]
struct Walker<'w> {
    left: &'w Cell<usize>,
    text_left: &'w Cell<usize>,
    depth: usize,
    /// If given, a repeated key is put here and stops the walk.
    repeated: Option<&'w Cell<Option<String>>>,
}

impl Walker<'_> {
    const REACHED: &'static str = "the node is reached";
    const TOO_DEEP: &'static str = "the node is too deep";

    /// The walker for what a list or map holds.
    fn inside<E: de::Error>(self) -> Result<Self, E> {
        (self.depth < DEEPEST_YAML)
            .then_some(Self { depth: self.depth + 1, ..self })
            .ok_or_else(|| E::custom(Self::TOO_DEEP))
    }

    fn step<E: de::Error>(self, text: impl ToString) -> Result<String, E> {
        self.left.set(self.left.get().checked_sub(1).ok_or_else(|| E::custom(Self::REACHED))?);
        Ok(self.repeated.map(|_| text.to_string()).unwrap_or_default())
    }
}

impl<'de> DeserializeSeed<'de> for Walker<'_> {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident: $scalar:ty),*) => {$(
        fn $visit<E: de::Error>(self, value: $scalar) -> Result<String, E> {
            self.step(value)
        }
    )*};
}

impl<'de> Visitor<'de> for Walker<'_> {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("YAML without tags")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<String, E> {
        self.text_left.set(self.text_left.get().checked_sub(text.len()).ok_or_else(|| E::custom(Self::REACHED))?);
        self.step(text)
    }

    fn visit_unit<E: de::Error>(self) -> Result<String, E> {
        self.step("~")
    }

    fn visit_none<E: de::Error>(self) -> Result<String, E> {
        self.step("~")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<String, A::Error> {
        let (text, inside) = (self.step("[]")?, self.inside()?);
        while items.next_element_seed(inside)?.is_some() {}
        Ok(text)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<String, A::Error> {
        let (text, inside, mut keys) = (self.step("{}")?, self.inside()?, std::collections::HashSet::new());
        while let Some(key) = map.next_key_seed(inside)? {
            if let Some(repeated) = self.repeated.filter(|_| !keys.insert(key.clone())) {
                repeated.set(Some(key));
                return Err(de::Error::custom(Self::REACHED));
            }
            map.next_value_seed(inside)?;
        }
        Ok(text)
    }
}
