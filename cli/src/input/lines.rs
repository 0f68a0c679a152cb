//! Lines of a bounded length, ended by LF, CRLF or CR.

use std::io::{self, BufRead};

use super::Text;

/// The most octets in a line: enough for the longest message as `0x00, ` for each octet.
pub const LONGEST_LINE: usize = 1 << 19;

pub struct Lines {
    text: Text,
    line: Vec<u8>,
    /// The number of the last line given.
    pub number: usize,
    after_cr: bool,
}

impl Lines {
    pub fn new(text: Text) -> Self {
        Self { text, line: Vec::new(), number: 0, after_cr: false }
    }

    /// The next line, or `Err` in its place if it is too long. `waiting` is called before each read.
    pub fn next(&mut self, waiting: &mut dyn FnMut() -> io::Result<()>) -> io::Result<Option<Result<String, ()>>> {
        self.line.clear();
        loop {
            if self.text.buffer().is_empty() {
                waiting()?;
            }
            let buffer = self.text.fill_buf()?;
            if std::mem::take(&mut self.after_cr) && buffer.first() == Some(&b'\n') {
                self.text.consume(1);
                continue;
            }
            if buffer.is_empty() && self.line.is_empty() {
                return Ok(None);
            }
            let end = buffer.iter().position(|octet| matches!(octet, b'\n' | b'\r'));
            let part = &buffer[..end.unwrap_or(buffer.len())];
            self.line.extend(part.iter().take((LONGEST_LINE + 1).saturating_sub(self.line.len())));
            self.after_cr = end.is_some_and(|end| buffer[end] == b'\r');
            let (used, is_done) = (part.len() + usize::from(end.is_some()), end.is_some() || buffer.is_empty());
            self.text.consume(used);
            if is_done {
                self.number += 1;
                return Ok(Some(if self.line.len() > LONGEST_LINE {
                    Err(())
                } else {
                    Ok(String::from_utf8_lossy(&self.line).into())
                }));
            }
        }
    }
}
