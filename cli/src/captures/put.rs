//! Adds values to a line without the cost of formatting, and makes text harmless.

use std::fmt::{Display, Write as _};
use std::io::Write as _;
use std::time::{Duration, SystemTime};

use wire::{Digits, Variant};

use super::Node;

/// What joins the occurrences in a cell.
pub const JOINER: u8 = b';';

/// The start of the year 10000, which RFC 3339 cannot write.
const END_OF_DATES: Duration = Duration::from_secs(253_402_300_800);

pub trait Put {
    fn text(&mut self, text: &str);
    fn number(&mut self, number: impl itoa::Integer);
    fn display(&mut self, value: impl Display);
    /// Exactly, and without trailing zeros.
    fn seconds(&mut self, time: Duration);
    fn hex(&mut self, octets: &[u8]);
    fn digits(&mut self, digits: &Digits<'_>);
    /// Makes one CSV cell of everything from `start` on.
    fn seal_cell(&mut self, start: usize);
}

impl Put for Vec<u8> {
    #[inline]
    fn text(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }

    #[inline]
    fn number(&mut self, number: impl itoa::Integer) {
        self.text(itoa::Buffer::new().format(number));
    }

    fn display(&mut self, value: impl Display) {
        // Writing to memory cannot fail.
        let _ = write!(self, "{value}");
    }

    #[inline]
    fn seconds(&mut self, time: Duration) {
        self.number(time.as_secs());
        if time.subsec_nanos() > 0 {
            // The leading 1 keeps the zeros after it, and gives way to the point.
            let point = self.len();
            self.number(1_000_000_000 + time.subsec_nanos());
            self[point] = b'.';
            while self.pop_if(|digit| *digit == b'0').is_some() {}
        }
    }

    #[inline]
    fn hex(&mut self, octets: &[u8]) {
        let digit = |half: u8| half + if half < 10 { b'0' } else { b'a' - 10 };
        self.extend(octets.iter().flat_map(|octet| [digit(octet >> 4), digit(octet & 0x0f)]));
    }

    #[inline]
    fn digits(&mut self, digits: &Digits<'_>) {
        let start = self.len();
        self.resize(start + 2 * digits.octets().len(), 0);
        let length = digits.to_ascii(&mut self[start..]).map_or(0, <[u8]>::len);
        self.truncate(start + length);
    }

    fn seal_cell(&mut self, start: usize) {
        let is_plain = |octet: &u8| octet.is_ascii_alphanumeric() || matches!(octet, b'_' | b'.' | b':');
        if !self[start..].iter().all(is_plain) {
            let cell = cell(&String::from_utf8_lossy(&self[start..]));
            self.truncate(start);
            self.text(&cell);
        }
    }
}

/// Quotes as RFC 4180 does, and puts an apostrophe before what a spreadsheet would take for a formula.
fn cell(text: &str) -> String {
    // Some locales split cells at the joiner.
    let parts = text.split(char::from(JOINER)).map(|part| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        let is_negative = part.starts_with('-') && part.parse::<i64>().is_ok();
        format!("{}{}", if is_formula && !is_negative { "'" } else { "" }, printable(part))
    });
    let text = parts.collect::<Vec<_>>().join(char::from(JOINER).encode_utf8(&mut [0]));
    if text.contains([',', '"', char::from(JOINER)]) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// Writes control characters as `\x1b`.
pub fn printable(text: &str) -> String {
    text.chars().fold(String::new(), |mut safe, character| {
        let _ = if character.is_control() {
            write!(safe, "\\x{:02x}", u32::from(character))
        } else {
            safe.write_char(character)
        };
        safe
    })
}

/// The date and time in UTC, to the millisecond.
pub fn date(out: &mut Vec<u8>, time: Duration) {
    match SystemTime::UNIX_EPOCH.checked_add(time).filter(|_| time < END_OF_DATES) {
        Some(time) => out.display(humantime::format_rfc3339_millis(time)),
        None => out.seconds(time),
    }
}

/// A point code as its network's people write it, or an address.
pub fn node(out: &mut Vec<u8>, node: Node, variant: Variant) {
    match node {
        Node::Point(code) if variant.is(Variant::ANSI) => out.display(code.in_parts(variant)),
        Node::Point(code) => out.number(code.0),
        Node::Address(address) => out.display(address),
        Node::Unknown => out.push(b'?'),
    }
}

/// Adds what `write` does, and spaces after it up to `width` characters.
pub fn padded(out: &mut Vec<u8>, width: usize, write: impl FnOnce(&mut Vec<u8>)) {
    let start = out.len();
    write(out);
    let is_continuation = |octet: &&u8| **octet & 0xc0 == 0x80;
    let characters = out[start..].iter().filter(|octet| !is_continuation(octet)).count();
    out.resize(out.len() + width.saturating_sub(characters), b' ');
}

/// Ends a line, without the padding of its last column.
pub fn end_line(out: &mut Vec<u8>) {
    while out.pop_if(|last| *last == b' ').is_some() {}
    out.push(b'\n');
}
