//! `--fields`: a row of CSV for each message.

use std::io;

use serde_json::Value as Json;
use wire::record::{Shown, Style};
use wire::reflect::{Reflect, Value};
use wire::schema::{Field, Kind};
use wire::{Digits, Frame, Variant};

use super::json;
use super::path::{self, Key, Source, Target};
use crate::captures::put::{JOINER, Put};
use crate::captures::{Seen, facts};

pub struct Columns {
    names: String,
    sources: Vec<Source>,
    needs_record: bool,
    style: Style,
}

impl Columns {
    pub fn new(paths: &[String], style: Style) -> anyhow::Result<Self> {
        let paths: Vec<_> = paths.iter().map(|path| path.trim()).collect();
        let sources: Vec<_> = paths.iter().map(|path| path::resolve(path)).collect::<anyhow::Result<_>>()?;
        let needs_record = sources.iter().any(|source| matches!(source, Source::Record(_)));
        Ok(Self { names: paths.join(","), sources, needs_record, style })
    }

    pub fn header(&self, out: &mut Vec<u8>) {
        out.text(&self.names);
        out.push(b'\n');
    }

    #[inline]
    pub fn row(&self, out: &mut Vec<u8>, seen: &Seen<'_>) -> io::Result<()> {
        let start = out.len();
        let record = if self.needs_record { Some(self.record(out, seen)?) } else { None };
        for source in &self.sources {
            let mut cell = Cell { start: out.len(), out, count: 0, is_plain: true, style: self.style };
            match (source, seen.unit.sound(), &record) {
                (Source::Key(key), ..) => cell.key(*key, seen),
                (Source::Parameter(targets), Some(frame), _) => cell.parameter(targets, frame),
                (Source::Record(keys), _, Some(record)) => cell.json(record, keys),
                _ => {}
            }
            cell.end();
        }
        out.pop();
        // Readers of CSV pass over an empty line.
        out.text(if out.len() == start { "\"\"\n" } else { "\n" });
        Ok(())
    }

    /// Borrows the end of `out` for the text of the record.
    #[cold]
    fn record(&self, out: &mut Vec<u8>, seen: &Seen<'_>) -> io::Result<Json> {
        let start = out.len();
        json::record(out, seen, self.style)?;
        let record = serde_json::from_slice(&out[start..]);
        out.truncate(start);
        Ok(record?)
    }
}

struct Cell<'c> {
    out: &'c mut Vec<u8>,
    start: usize,
    /// Of the occurrences so far.
    count: usize,
    /// Whether it is known to need no quotes or escapes.
    is_plain: bool,
    style: Style,
}

impl Cell<'_> {
    #[inline]
    fn end(self) {
        if !self.is_plain || self.count > 1 {
            self.out.seal_cell(self.start);
        }
        self.out.push(b',');
    }

    /// Begins an occurrence.
    #[inline]
    fn next(&mut self) -> &mut Vec<u8> {
        if self.count > 0 {
            self.out.push(JOINER);
        }
        self.count += 1;
        self.out
    }

    fn text(&mut self, text: &str) {
        self.is_plain = false;
        self.next().text(text);
    }

    #[inline]
    fn key(&mut self, key: Key, seen: &Seen<'_>) {
        let (message, unit, out) = (seen.message, seen.unit, &mut *self.out);
        match (key, &unit.route, &message.endpoints) {
            (Key::Frame, ..) => out.number(message.frame),
            (Key::Time, ..) => out.seconds(message.time),
            (Key::File, ..) => self.text(seen.file.unwrap_or_default()),
            (Key::Carrier, ..) => out.text(message.carrier.name()),
            (Key::CallId, ..) => self.text(seen.call_id().unwrap_or_default()),
            (Key::Protocol, ..) => out.text(unit.protocol_name()),
            (Key::Variant, ..) => out.text(unit.variant.name()),
            (Key::Type, ..) => unit.sound().into_iter().for_each(|frame| facts::put_type(out, frame)),
            (Key::Cic, ..) => unit.sound().and_then(facts::cic).into_iter().for_each(|cic| out.number(cic)),
            (Key::Source, _, Some(ends)) => json::address(out, &ends.source),
            (Key::Destination, _, Some(ends)) => json::address(out, &ends.destination),
            (Key::Opc, Some(route), _) => out.number(route.label.opc.0),
            (Key::Dpc, Some(route), _) => out.number(route.label.dpc.0),
            (Key::Sls, Some(route), _) => out.number(route.label.sls),
            (Key::Priority, Some(route), _) => out.number(route.service.priority),
            (Key::NetworkIndicator, Some(route), _) => {
                let network = route.service.network_indicator;
                match self.style.names.then(|| network.name()).flatten() {
                    Some(name) => out.text(name),
                    None => out.number(network.0),
                }
            }
            _ => {}
        }
    }

    /// A parameter that cannot be read has no fields, as in its record.
    #[inline]
    fn parameter(&mut self, targets: &[Target], frame: &Frame<'_>) {
        let variant = frame.variant();
        let applies =
            |it: &&Target| std::ptr::eq(it.protocol, frame.protocol()) && it.parameter.scope.contains(variant);
        for Target { parameter, whole, steps, .. } in targets.iter().filter(applies) {
            frame.pieces().filter(|piece| piece.parameter == Some(parameter)).for_each(|piece| {
                let _ = piece.with_value(|value, _| self.follow(whole, value, None, steps, variant));
            });
        }
    }

    fn follow<'v>(
        &mut self,
        mut field: &'v Field,
        mut value: Value<'v>,
        mut holder: Option<&'v dyn Reflect>,
        mut steps: &[(usize, &'static Field)],
        variant: Variant,
    ) {
        while let (Value::Group(group), [(index, inner), rest @ ..]) = (value, steps) {
            (field, holder, steps) = (inner, Some(group), rest);
            value = match group.field(*index) {
                Value::Absent => group.implied(*index, variant).map_or(Value::Absent, Value::Number),
                value if !inner.scope.contains(variant) && value.is_blank() => return,
                value => value,
            };
        }
        match (field.kind, value) {
            (Kind::List(item), Value::List(items)) => {
                let field = Field::new(field.name, item.kind);
                items.each(item, |_, value| self.follow(&field, value, None, steps, variant));
            }
            (_, Value::Absent) => {}
            (_, Value::Number(number)) => {
                match self.style.names.then(|| field.code(number, holder, variant)?.name).flatten() {
                    Some(name) => self.next().text(name),
                    None => self.next().number(number),
                }
            }
            (_, Value::Digits(octets, odd)) => self.next().digits(&Digits::from_octets(octets, odd)),
            (Kind::Text, Value::Octets(text)) => self.text(&text.iter().copied().map(char::from).collect::<String>()),
            (_, Value::Octets(octets)) => self.next().hex(octets),
            _ => {
                let shown = Shown::new(field, value, holder, variant, self.style);
                self.text(&serde_json::to_string(&shown).unwrap_or_default());
            }
        }
    }

    /// An object is given as JSON.
    fn json(&mut self, value: &Json, keys: &[String]) {
        match (value, keys) {
            (Json::Array(items), _) => items.iter().for_each(|item| self.json(item, keys)),
            (Json::Object(entries), [key, rest @ ..]) => {
                // A parameter that occurs again without leave is `name#2`.
                let named = entries.iter().filter(|(name, _)| name.split('#').next() == Some(key));
                named.for_each(|(_, inner)| self.json(inner, rest));
            }
            (_, [_, ..]) => {}
            (Json::String(text), []) => self.text(text),
            (other, []) => self.text(&other.to_string()),
        }
    }
}
