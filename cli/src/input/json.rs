//! Splits JSON Lines, pretty-printed objects or arrays into records, so that a bad one loses no other.

use std::io::{self, BufRead};

use wire::record::{Node, Object};

use super::Text;

/// The most octets in one record: enough for the longest message with warnings about every octet.
pub const LARGEST_RECORD: usize = 32 << 20;

/// The most values in one record. A value takes far more memory than its shortest text.
const MOST_VALUES: usize = 1 << 21;

/// How many arrays may stand around the records.
const DEEPEST_ARRAY: usize = 8;

/// The line on which a record starts, and the record or what is wrong with it.
pub type Entry = (usize, Result<Object, String>);

pub struct JsonInput {
    text: Text,
    line: usize,
    /// The octet before the next.
    last: u8,
    /// The line of each `[` around the records that is still open.
    arrays: Vec<usize>,
}

type Waiting<'w> = &'w mut dyn FnMut() -> io::Result<()>;

impl JsonInput {
    pub fn new(text: Text) -> Self {
        Self { text, line: 1, last: b'\n', arrays: Vec::new() }
    }

    fn peek(&mut self, waiting: Waiting<'_>) -> io::Result<Option<u8>> {
        if self.text.buffer().is_empty() {
            waiting()?;
        }
        Ok(self.text.fill_buf()?.first().copied())
    }

    fn step(&mut self, octet: u8) {
        self.line += usize::from(octet == b'\r' || (octet == b'\n' && self.last != b'\r'));
        self.last = octet;
        self.text.consume(1);
    }

    /// The next record. `waiting` is called before a read that may block.
    pub fn next(&mut self, waiting: Waiting<'_>) -> io::Result<Option<Entry>> {
        while let Some(octet) = self.peek(waiting)? {
            let line = self.line;
            match octet {
                b'{' => return Ok(Some((line, self.object(waiting)?.and_then(|text| parse(&text, line))))),
                b'[' if self.arrays.len() < DEEPEST_ARRAY => self.arrays.push(line),
                b']' if self.arrays.pop().is_some() => {}
                // A comma, the record separator of RFC 7464, or the byte order mark of a file joined to another.
                b' ' | b'\t' | b'\r' | b'\n' | b',' | 0x1e | 0xef | 0xbb | 0xbf => {}
                _ => {
                    let is_item = !self.arrays.is_empty() && octet != b'#';
                    let ends = |next: u8| matches!(next, b'\r' | b'\n') || (is_item && matches!(next, b'{' | b']'));
                    self.step(octet);
                    while let Some(next) = self.peek(waiting)?.filter(|&next| !ends(next)) {
                        self.step(next);
                    }
                    let what = match octet {
                        b'#' => continue,
                        b'[' => format!("the arrays around the records nest more than {DEEPEST_ARRAY} deep"),
                        _ => format!("expected a JSON record, which starts with {{; found {}", [octet].escape_ascii()),
                    };
                    return Ok(Some((line, Err(what))));
                }
            }
            self.step(octet);
        }
        Ok(self.arrays.drain(..).next().map(|line| (line, Err("the array that starts here is not closed".into()))))
    }

    /// The text up to the brace that closes the next, or up to where the next record plainly starts.
    fn object(&mut self, waiting: Waiting<'_>) -> io::Result<Result<Vec<u8>, String>> {
        let (mut text, mut values, first_line) = (Vec::new(), 0usize, self.line);
        let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
        // Whether its first line has more than the brace, as in JSON Lines; and its last octet that is no space.
        let (mut is_compact, mut mark) = (false, b'{');
        while let Some(octet) = self.peek(waiting)? {
            let starts_line = matches!(self.last, b'\r' | b'\n') && depth > 0;
            if starts_line && octet == b'{' && (is_compact || !b"[,:".contains(&mark)) {
                break;
            }
            is_compact |= self.line == first_line && depth > 0 && !octet.is_ascii_whitespace();
            self.step(octet);
            if text.len() <= LARGEST_RECORD {
                text.push(octet);
            }
            match octet {
                b'\r' | b'\n' => in_string = false,
                _ if std::mem::take(&mut escaped) => {}
                b'\\' => escaped = in_string,
                b'"' => in_string = !in_string,
                b'{' if !in_string => depth += 1,
                b'}' if !in_string => depth -= 1,
                _ => {}
            }
            values += usize::from(!in_string && matches!(octet, b'{' | b'[' | b','));
            if !octet.is_ascii_whitespace() {
                mark = octet;
            }
            if depth == 0 {
                break;
            }
        }
        Ok(if text.len() > LARGEST_RECORD {
            Err(format!("the record is larger than {LARGEST_RECORD} octets"))
        } else if values > MOST_VALUES {
            Err(format!("the record has more than {MOST_VALUES} values"))
        } else {
            Ok(text)
        })
    }
}

fn parse(text: &[u8], first_line: usize) -> Result<Object, String> {
    match serde_json::from_slice::<Node>(text.trim_ascii_end()) {
        Ok(node) => node.into_object().map_err(|error| error.to_string()),
        Err(error) => {
            // The library counts lines from the start of the record.
            let message = error.to_string();
            let what = message.rsplit_once(" at line ").map_or(&*message, |(what, _)| what);
            Err(format!(
                "bad JSON at line {}, column {}: {what}",
                first_line + error.line().saturating_sub(1),
                error.column()
            ))
        }
    }
}
