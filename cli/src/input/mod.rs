//! Text as people save and paste it.

pub mod hex;
pub mod json;
mod lines;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use anyhow::Context;
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// UTF-8, whatever the input was in.
pub type Text = BufReader<Box<dyn Read + Send>>;

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).with_context(|| path.display().to_string())?))
}

/// Takes off a byte order mark, and converts UTF-16, with or without one.
pub fn text(input: impl Read + Send + 'static) -> io::Result<Text> {
    let mut input = BufReader::new(input);
    let unmarked = match input.fill_buf()? {
        [1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => None,
    };
    let decoded = DecodeReaderBytesBuilder::new().encoding(unmarked).utf8_passthru(true).strip_bom(true).build(input);
    Ok(BufReader::with_capacity(1 << 16, Box::new(decoded)))
}
