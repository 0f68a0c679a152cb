//! Messages as hex: one on a line in any punctuation, or a dump with offsets over several.

use std::{fmt, io};

use super::Text;
use super::lines::{LONGEST_LINE, Lines};

/// A message, or why its text is none.
pub struct Entry {
    /// The line on which it starts.
    pub line: usize,
    pub octets: Result<Vec<u8>, HexError>,
}

#[derive(Debug)]
pub struct HexError {
    pub line: usize,
    /// Counted in characters, from 1.
    pub column: usize,
    /// How many octets of the message came before.
    pub offset: usize,
    pub what: String,
}

impl fmt::Display for HexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.what)
    }
}

/// The position in a line, in octets of UTF-8, and what is wrong there.
type Fault = (usize, String);

struct Dump {
    entry: Entry,
    /// How many digits its offsets have.
    width: usize,
}

pub struct HexInput {
    lines: Lines,
    /// Whether a message may well start with two zero octets, which look like a dump's first offset.
    may_start_with_zeros: bool,
    dump: Option<Dump>,
    /// The line that ended a dump.
    held: Option<Result<String, ()>>,
}

impl HexInput {
    pub fn new(text: Text, may_start_with_zeros: bool) -> Self {
        Self { lines: Lines::new(text), may_start_with_zeros, dump: None, held: None }
    }

    /// The next message. `waiting` is called before a read that may block.
    pub fn next(&mut self, waiting: &mut dyn FnMut() -> io::Result<()>) -> io::Result<Option<Entry>> {
        loop {
            let Some(line) = self.held.take().map_or_else(|| self.lines.next(waiting), |line| Ok(Some(line)))? else {
                return Ok(self.dump.take().map(|dump| dump.entry));
            };
            let number = self.lines.number;
            if let Some(dump) = &mut self.dump {
                if line.as_ref().is_ok_and(|line| dump.continues(line, number)) {
                    continue;
                }
                self.held = Some(line);
                return Ok(self.dump.take().map(|dump| dump.entry));
            }
            let Ok(line) = line else {
                let what = format!("the line is longer than {LONGEST_LINE} characters");
                return Ok(Some(Entry {
                    line: number,
                    octets: Err(HexError { line: number, column: LONGEST_LINE + 1, offset: 0, what }),
                }));
            };
            let mut entry = Entry { line: number, octets: Ok(Vec::new()) };
            if let Some(start) =
                Offset::read(&line).filter(|offset| offset.starts_dump(&line, self.may_start_with_zeros))
            {
                entry.add(&line, number, |octets| dump_line(&line, start.end, octets));
                self.dump = Some(Dump { entry, width: start.width });
                continue;
            }
            entry.add(&line, number, |octets| plain_line(&line, octets));
            if !entry.octets.as_ref().is_ok_and(Vec::is_empty) {
                return Ok(Some(entry));
            }
        }
    }
}

impl Entry {
    /// Lets `read` add the octets of a line, unless an earlier line has failed.
    fn add(&mut self, text: &str, line: usize, read: impl FnOnce(&mut Vec<u8>) -> Result<(), Fault>) {
        let Ok(octets) = &mut self.octets else { return };
        let too_long = || (0, format!("a message has at most {} octets", wire::LONGEST_MESSAGE));
        if let Some((at, what)) = read(octets).err().or_else(|| (octets.len() > wire::LONGEST_MESSAGE).then(too_long)) {
            self.octets = Err(HexError { line, column: text[..at].chars().count() + 1, offset: octets.len(), what });
        }
    }
}

impl Dump {
    /// Takes a line if it is the dump's.
    fn continues(&mut self, line: &str, number: usize) -> bool {
        let Some(offset) = Offset::read(line).filter(|offset| offset.width == self.width && offset.value != 0) else {
            return false;
        };
        let length = self.entry.octets.as_ref().ok().map(Vec::len);
        if length != Some(offset.value) && !offset.is_set_off {
            return false;
        }
        self.entry.add(line, number, |octets| match octets.len() {
            length if length == offset.value => dump_line(line, offset.end, octets),
            length => Err((0, format!("the dump goes on at offset {:#x}, after {length:#x} octets", offset.value))),
        });
        true
    }
}

/// What may be the offset at the start of a dump's line.
struct Offset {
    value: usize,
    width: usize,
    end: usize,
    /// Whether a colon or a wide gap follows it.
    is_set_off: bool,
}

impl Offset {
    fn read(line: &str) -> Option<Self> {
        let text = line.trim_start();
        let text = text.strip_prefix("0x").unwrap_or(text);
        let (digits, after) = text.split_at(text.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(text.len()));
        let rest = after.strip_prefix(':').unwrap_or(after);
        let is_set_off = rest.len() < after.len() || rest.starts_with("  ") || rest.starts_with('\t');
        let is_apart = rest.is_empty() || rest.starts_with(char::is_whitespace);
        let value = usize::from_str_radix(digits, 16).ok().filter(|_| is_apart && (4..=8).contains(&digits.len()))?;
        Some(Self { value, width: digits.len(), end: line.len() - rest.len(), is_set_off })
    }

    fn starts_dump(&self, line: &str, may_start_with_zeros: bool) -> bool {
        let groups = || line[self.end..].split_whitespace();
        let is_full = groups().take_while(|group| group.len() == 2).count() == 16;
        self.value == 0
            && groups().next().is_some()
            && (self.is_set_off || self.width > 4 || !may_start_with_zeros || is_full)
    }
}

/// The words of a line from `start` on, each with its position.
fn words(line: &str, start: usize, is_gap: fn(char) -> bool) -> impl Iterator<Item = (usize, &str)> {
    let words = line[start..].split(is_gap).filter(|word| !word.is_empty());
    words.map(move |word| (word.as_ptr().addr() - line.as_ptr().addr(), word))
}

fn push_digits(at: usize, digits: &str, octets: &mut Vec<u8>) -> Result<(), Fault> {
    let mut high = None;
    for (index, c) in digits.char_indices() {
        let half = c.to_digit(16).ok_or_else(|| (at + index, format!("{c:?} is not a hex digit")))? as u8;
        match high.take() {
            Some(high) => octets.push(high << 4 | half),
            None => high = Some(half),
        }
    }
    high.map_or(Ok(()), |_| Err((at + digits.len() - 1, "an odd number of hex digits".into())))
}

/// The octets of a dump's line, up to its column of text.
fn dump_line(line: &str, start: usize, octets: &mut Vec<u8>) -> Result<(), Fault> {
    let (before, mut last) = (octets.len(), None);
    for (at, word) in words(line, start, char::is_whitespace) {
        if let Some((end, width)) = last {
            let (gap, count) = (&line[end..at], octets.len() - before);
            let is_middle = gap == "  " && count == 8 && width == 2;
            if (gap != " " && !is_middle) || word.starts_with('|') || (count == 16 && word.len() > width) {
                break;
            }
            if word == "-" && count == 8 {
                last = Some((at + 1, width));
                continue;
            }
        }
        push_digits(at, word, octets)?;
        last = Some((at + word.len(), word.len()));
    }
    Ok(())
}

fn plain_line(line: &str, octets: &mut Vec<u8>) -> Result<(), Fault> {
    let line = line.split('#').next().unwrap_or_default();
    // A `b` before a quote starts a literal of Python or Rust, and is no digit.
    let literal = line.trim_start().strip_prefix('b').filter(|rest| rest.starts_with(['"', '\'']));
    let is_gap = |c: char| c.is_whitespace() || ":-,;\\\"'[]{}\u{feff}\u{200b}".contains(c);
    for (at, word) in words(line, line.len() - literal.unwrap_or(line).len(), is_gap) {
        let escaped = word.strip_prefix(['x', 'X']).filter(|_| line[..at].ends_with('\\'));
        let Some(digits) = escaped.or_else(|| word.strip_prefix("0x")).or_else(|| word.strip_prefix("0X")) else {
            push_digits(at, word, octets)?;
            continue;
        };
        let mut at = at + word.len() - digits.len();
        for digits in digits.split("0x") {
            match u8::from_str_radix(digits, 16) {
                _ if digits.is_empty() => return Err((at - 1, "no digits follow the prefix".into())),
                Ok(octet) if digits.len() == 1 => octets.push(octet),
                _ => push_digits(at, digits, octets)?,
            }
            at += digits.len() + 2;
        }
    }
    Ok(())
}
