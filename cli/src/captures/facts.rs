//! Looks up single values in a message. Parameters go by name, because a variant may have its own layout for one.

use std::fmt;

use wire::reflect::{Reflect, Value};
use wire::schema::{Code, Field, Kind};
use wire::{Digits, Frame, Piece};

use super::put::Put;

#[inline]
pub fn is_sccp(frame: &Frame<'_>) -> bool {
    std::ptr::eq(frame.protocol(), &sccp::PROTOCOL)
}

#[inline]
pub fn is_isup(frame: &Frame<'_>) -> bool {
    std::ptr::eq(frame.protocol(), &isup::PROTOCOL)
}

/// A number and its meaning.
#[derive(Clone, Copy)]
pub struct Coded {
    pub number: i64,
    pub code: Option<&'static Code>,
}

impl Coded {
    pub fn name(self) -> Option<&'static str> {
        self.code?.name
    }
}

impl fmt::Display for Coded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code {
            Some(code) => write!(f, "{} ({})", code.text, self.number),
            None => self.number.fmt(f),
        }
    }
}

/// The acronym, or the code of an unknown type as records give it.
#[inline]
pub fn put_type(out: &mut Vec<u8>, frame: &Frame<'_>) {
    match frame.table() {
        Some(table) => out.text(table.acronym),
        None => {
            out.text("0x");
            out.hex(&[frame.code()]);
        }
    }
}

#[inline]
pub fn cic(frame: &Frame<'_>) -> Option<u16> {
    frame.with_header(|kind, value| match value {
        Value::Group(header) => header.field(kind.layout()?.field("cic")?.0).number()?.try_into().ok(),
        _ => None,
    })?
}

pub fn piece<'a>(frame: &Frame<'a>, name: &str) -> Option<Piece<'a>> {
    frame.pieces().find(|piece| piece.parameter.is_some_and(|parameter| parameter.name == name))
}

/// Lends `work` the first value at a parameter's name and those of fields, and the struct that holds it.
fn with_field<R>(
    frame: &Frame<'_>,
    path: &[&str],
    work: impl FnOnce(&Field, Value<'_>, Option<&dyn Reflect>) -> Option<R>,
) -> Option<R> {
    let (name, fields) = path.split_first()?;
    let piece = piece(frame, name)?;
    let whole = piece.parameter?.as_field();
    let found = piece.with_value(|mut value, _| {
        let (mut field, mut holder) = (&whole, None);
        for name in fields {
            let (Value::Group(group), (index, inner)) = (value, field.kind.layout()?.field(name)?) else { return None };
            (field, value, holder) = (inner, group.field(index), Some(group));
        }
        work(field, value, holder)
    });
    found.ok()?
}

pub fn coded(frame: &Frame<'_>, path: &[&str]) -> Option<Coded> {
    with_field(frame, path, |field, value, holder| {
        value.number().map(|number| Coded { number, code: field.code(number, holder, frame.variant()) })
    })
}

/// Adds the digits at a path, and returns whether there are any.
pub fn put_digits(out: &mut Vec<u8>, frame: &Frame<'_>, path: &[&str]) -> bool {
    let put = with_field(frame, path, |_, value, _| match value {
        Value::Digits(octets @ [_, ..], odd) => {
            out.digits(&Digits::from_octets(octets, odd));
            Some(())
        }
        _ => None,
    });
    put.is_some()
}

/// ISUP's cause value, or SCCP's cause of a release, refusal, return, reset or error.
pub fn cause(frame: &Frame<'_>) -> Option<Coded> {
    if is_isup(frame) {
        return coded(frame, &["cause_indicators", "cause_value"]);
    }
    let mut names = frame.table()?.mandatory().map(|row| row.parameter.name);
    coded(frame, &[names.find(|name| name.ends_with("_cause"))?])
}

/// Whether any digits of a message, at any depth, pass a test.
pub fn any_digits(frame: &Frame<'_>, test: &impl Fn(&Digits<'_>) -> bool) -> bool {
    frame.pieces().any(|piece| {
        let holds = |kind| piece.with_value(|value, _| holds_digits(kind, value, test)).unwrap_or(false);
        piece.parameter.is_some_and(|parameter| holds(parameter.contents.kind))
    })
}

fn holds_digits(kind: Kind, value: Value<'_>, test: &impl Fn(&Digits<'_>) -> bool) -> bool {
    match (kind, value) {
        (_, Value::Digits(octets, odd)) => test(&Digits::from_octets(octets, odd)),
        (Kind::Group(layout), Value::Group(group)) => {
            layout.fields.iter().enumerate().any(|(index, field)| holds_digits(field.kind, group.field(index), test))
        }
        (Kind::List(item), Value::List(items)) => items
            .try_each(item, |_, value| if holds_digits(item.kind, value, test) { Err(()) } else { Ok(()) })
            .is_err(),
        _ => false,
    }
}
