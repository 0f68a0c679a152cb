//! Reads a file as editors save it: UTF-8 or UTF-16, with or without a byte order mark, with any line ends.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::fault::Log;

/// The most octets in one YAML file.
pub const LARGEST_FILE: usize = 1 << 18;

pub(super) fn read(path: &Path, log: &Log) -> Option<String> {
    let mut octets = Vec::new();
    let read = File::open(path).and_then(|file| file.take(LARGEST_FILE as u64 + 1).read_to_end(&mut octets));
    let text = match read {
        Err(error) => Err((None, error.to_string(), "check the path")),
        Ok(length) if length > LARGEST_FILE => {
            Err((None, format!("the file is larger than {LARGEST_FILE} octets"), "split it"))
        }
        Ok(_) => {
            decode(&octets).map_err(|line| (line, "the file is neither UTF-8 nor UTF-16".into(), "save it as UTF-8"))
        }
    };
    let text = text.map_err(|(line, message, fix)| log.file(path, line, message, fix)).ok()?;
    Some(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// The text, or the line at fault if that is known.
fn decode(octets: &[u8]) -> Result<String, Option<usize>> {
    let unit = match octets {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => u16::from_be_bytes,
        _ => {
            let line = |valid: usize| Some(octets[..valid].split(|&octet| octet == b'\n').count());
            return str::from_utf8(octets).map(Into::into).map_err(|error| line(error.valid_up_to()));
        }
    };
    let (pairs, []) = octets.as_chunks() else { return Err(None) };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().map_err(|_| None)
}
