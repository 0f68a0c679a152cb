//! The tables in `data`: ways to fill a parameter, and where tshark shows each field.
//!
//! | line | says |
//! |---|---|
//! | `one as a, other as b` | a case of these parameters, in which `$` stands for `a` or `b` |
//! | `  path = 1 3-6 : field view, field` | our field, its values or lengths if not any, and tshark's fields |
//! | `[ansi, china] ...` | the case or field holds in these variants alone |
//! | `ignore field field` | tshark's fields that need no comparison |
//!
//! A path of `.` is the parameter itself, and a field that starts with `.` starts with the protocol's name.
//! `#` starts a comment line, and a line indented by four continues the one before.

use std::ops::RangeInclusive;

use fastrand::Rng;
use serde_json::{Value, json};
use wire::Variant;
use wire::schema::{Field, Kind, Parameter, Protocol};

use crate::view::View;

pub struct Cases {
    pub protocol: &'static Protocol,
    pub cases: Vec<Case>,
    pub ignored: Vec<String>,
}

pub struct Case {
    pub parameter: &'static Parameter,
    pub lines: Vec<Line>,
}

pub struct Line {
    pub path: String,
    pub field: Field,
    choices: Vec<RangeInclusive<u32>>,
    pub theirs: Vec<(String, View)>,
}

/// A field of tshark's, the view that it has, and our value.
pub type Expected<'c> = (&'c str, View, Value);

pub fn all(variant: Variant) -> [Cases; 3] {
    [
        Cases::read(&isup::PROTOCOL, include_str!("data/isup.txt"), variant),
        Cases::read(&sccp::PROTOCOL, include_str!("data/sccp.txt"), variant),
        Cases::read(&sccp::scmg::PROTOCOL, include_str!("data/scmg.txt"), variant),
    ]
}

/// The line without its list of variants, if it holds in this one.
fn in_variant(line: &str, variant: Variant) -> Option<&str> {
    let Some((names, rest)) = line.strip_prefix('[').and_then(|line| line.split_once("] ")) else { return Some(line) };
    names.split(", ").any(|name| name.parse::<Variant>().expect(name) == variant).then_some(rest)
}

impl Cases {
    fn read(protocol: &'static Protocol, text: &str, variant: Variant) -> Self {
        let mut this = Self { protocol, cases: Vec::new(), ignored: Vec::new() };
        let full = |name: &str| if name.starts_with('.') { [protocol.name, name].concat() } else { name.into() };
        let text = text.replace("\n    ", " ");
        let mut lines = text.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with('#')).peekable();
        while let Some(head) = lines.next() {
            let body: Vec<_> = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' '))).collect();
            if let Some(names) = head.strip_prefix("ignore ") {
                this.ignored.extend(names.split(' ').map(full));
                continue;
            }
            for name in in_variant(head, variant).into_iter().flat_map(|head| head.split(", ")) {
                let (name, word) = name.split_once(" as ").unwrap_or((name, ""));
                let parameter = protocol.parameter_named(name, variant).expect(name);
                let body = body.iter().filter_map(|line| in_variant(line.trim(), variant));
                let lines = body.map(|line| Line::read(parameter, &line.replace('$', word), full)).collect();
                this.cases.push(Case { parameter, lines });
            }
        }
        this
    }
}

impl Line {
    fn read(parameter: &Parameter, text: &str, full: impl Fn(&str) -> String) -> Self {
        let (ours, theirs) = text.split_once(" : ").unwrap_or((text, ""));
        let (path, choices) = ours.split_once(" = ").unwrap_or((ours, ""));
        let step = |field: Field, name| *field.kind.layout().and_then(|layout| layout.field(name)).expect(text).1;
        let mut field = path.split('.').filter(|name| !name.is_empty()).fold(parameter.as_field(), step);
        if let Kind::List(item) = field.kind {
            field.kind = item.kind;
        }
        let range = |word: &str| {
            let (first, last) = word.split_once('-').unwrap_or((word, word));
            first.parse().expect(text)..=last.parse().expect(text)
        };
        let their = |words: &str| {
            let (name, view) = words.split_once(' ').unwrap_or((words, ""));
            (full(name), View::read(view))
        };
        Self {
            path: path.into(),
            field,
            choices: choices.split_whitespace().map(range).collect(),
            theirs: theirs.split_terminator(", ").map(their).collect(),
        }
    }

    fn random(&self, parameter: &Parameter, variant: Variant, rng: &mut Rng) -> Value {
        let chosen = rng.choice(&self.choices).map(|range| rng.u32(range.clone()));
        let mut string = |alphabet: &[u8], unit| -> Value {
            let length = unit * chosen.unwrap_or_else(|| rng.u32(1..=15));
            (0..length).map(|_| char::from(alphabet[rng.usize(..alphabet.len())])).collect::<String>().into()
        };
        match self.field.kind {
            Kind::Digits => {
                let is_decimal = self.theirs.iter().any(|(_, view)| *view == View::Decimal);
                let codes = (0..if is_decimal { 10 } else { 16 })
                    .zip(b"0123456789ABCDEF")
                    .filter(|&(code, _)| self.field.allows(code, variant));
                string(&codes.map(|(_, &digit)| digit).collect::<Vec<_>>(), 1)
            }
            Kind::Octets | Kind::Bitmap => string(b"0123456789abcdef", 2),
            Kind::Text => string(b"ABCXYZabcxyz019", 1),
            _ => chosen.unwrap_or_else(|| rng.u32(..) >> (32 - self.bits(parameter, variant))).into(),
        }
    }

    /// A number that is a parameter or an item of a list fills whole octets.
    fn bits(&self, parameter: &Parameter, variant: Variant) -> usize {
        let rows = || {
            [&isup::PROTOCOL, &sccp::PROTOCOL, &sccp::scmg::PROTOCOL].into_iter().flat_map(|own| own.tables_in(variant))
        };
        match self.field.bits {
            0 => 8 * rows().flat_map(|table| table.rows).find(|row| row.parameter == parameter).expect("a row").fewest,
            bits => bits.into(),
        }
    }
}

/// Sets a value at a path. A list on the way gets one item.
fn set(place: &mut Value, kind: Kind, path: &[&str], value: Value) {
    match (kind, path) {
        (Kind::List(item), _) => {
            if place.is_null() {
                *place = json!([null]);
            }
            set(&mut place[0], item.kind, path, value);
        }
        (Kind::Group(layout), [name, rest @ ..]) => {
            set(&mut place[name], layout.field(name).expect(name).1.kind, rest, value)
        }
        _ => *place = value,
    }
}

impl Case {
    /// A random value of the parameter, with up to three items if it is a list, and what tshark should show of it.
    pub fn random(&self, variant: Variant, rng: &mut Rng) -> (Value, Vec<Expected<'_>>) {
        let mut expected = Vec::new();
        let mut one = |kind, rng: &mut Rng| {
            let mut whole = Value::Null;
            for line in &self.lines {
                let value = line.random(self.parameter, variant, rng);
                expected.extend(line.theirs.iter().map(|(name, view)| (&**name, *view, value.clone())));
                set(&mut whole, kind, &line.path.split('.').collect::<Vec<_>>(), value);
            }
            whole
        };
        let value = match self.parameter.contents.kind {
            Kind::List(item) => (0..rng.u8(1..=3)).map(|_| one(item.kind, rng)).collect(),
            kind => one(kind, rng),
        };
        (value, expected)
    }
}
