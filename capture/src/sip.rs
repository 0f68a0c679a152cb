//! ISUP bodies (RFC 3204) in SIP (RFC 3261), multipart (RFC 2046) or not. Bodies are octets, never text.

use memchr::{memchr, memmem};

use crate::found::{Found, Label, Span};
use crate::octets::after;
use crate::tcp::Framing;
use crate::{Carrier, Layer, Reason, limits};

pub const PORT: u16 = 5060;
const VERSION: &[u8] = b"SIP/2.0";
const MALFORMED: Reason = Reason::Malformed(Layer::Sip);

/// Whether the first line is that of a request or a response. `None` if too little of it has come.
fn start_line(octets: &[u8]) -> Option<bool> {
    let word = octets.iter().position(|octet| !matches!(octet, b'A'..=b'Z' | b'0'..=b'9' | b'/' | b'.' | b'-'))?;
    let (method, rest) = octets.split_at(word);
    if word == 0 || !rest.starts_with(b" ") {
        return Some(false);
    }
    if method == VERSION {
        return Some(true);
    }
    let (line, _) = rest.split_at(memchr(b'\n', rest)?);
    Some(line.trim_ascii_end().ends_with(VERSION))
}

/// How many line ends come first. They keep a connection alive (RFC 5626, 3.5.1).
fn filler(octets: &[u8]) -> usize {
    octets.iter().take_while(|octet| matches!(octet, b'\r' | b'\n')).count()
}

pub fn starts(octets: &[u8]) -> bool {
    start_line(after(octets, filler(octets))) == Some(true)
}

/// Finds the end of a message on TCP.
pub fn framing(stream: &[u8]) -> Framing {
    match (filler(stream), start_line(stream)) {
        (length @ 1.., _) => Framing::Filler(length),
        (_, None) => Framing::Unknown,
        (_, Some(false)) => Framing::Foreign,
        (_, Some(true)) => match Entity::parse(stream) {
            None => Framing::Unknown,
            Some(entity) => match entity.content_length.map_or(Some(0), number) {
                Some(length) => Framing::Length(length.saturating_add(stream.len() - entity.body.len())),
                None => Framing::Foreign,
            },
        },
    }
}

pub fn read(message: &[u8], found: &mut Found) -> Result<(), Reason> {
    let mut entity = Entity::parse(after(message, filler(message))).ok_or(MALFORMED)?;
    if let Some(length) = entity.content_length {
        entity.body = number(length).and_then(|length| entity.body.get(..length)).ok_or(MALFORMED)?;
    }
    let call_id = entity.call_id.map(|value| found.text(value));
    let before = found.len();
    entity.search(call_id, 0, found)?;
    if found.len() == before { Err(Reason::SipWithoutIsup) } else { Ok(()) }
}

fn number(digits: &[u8]) -> Option<usize> {
    str::from_utf8(digits).ok()?.parse().ok()
}

/// A message, or a part of a multipart body.
#[derive(Default)]
struct Entity<'a> {
    content_type: &'a [u8],
    content_length: Option<&'a [u8]>,
    call_id: Option<&'a [u8]>,
    encoded: bool,
    body: &'a [u8],
}

impl<'a> Entity<'a> {
    /// `None` if no empty line ends the headers. A start line passes as a header of no interest.
    fn parse(mut rest: &'a [u8]) -> Option<Self> {
        let mut entity = Self::default();
        loop {
            if let Some(body) = rest.strip_prefix(b"\r\n").or_else(|| rest.strip_prefix(b"\n")) {
                return Some(Self { body, ..entity });
            }
            // A line that starts with white space continues the header.
            let end = memchr::memchr_iter(b'\n', rest).find(|end| !matches!(rest.get(end + 1), Some(b' ' | b'\t')))?;
            let header;
            (header, rest) = rest.split_at(end + 1);
            let Some((name, value)) = split(header, b':') else {
                continue;
            };
            let is = |names: &[&str]| is_one_of(name, names);
            if is(&["content-type", "c"]) {
                entity.content_type = value;
            } else if is(&["content-length", "l"]) {
                entity.content_length = Some(value);
            } else if is(&["call-id", "i"]) {
                entity.call_id = Some(value);
            } else if is(&["content-encoding", "e", "content-transfer-encoding"]) {
                entity.encoded |= !is_one_of(value, &["identity", "binary", "8bit", "7bit"]);
            }
        }
    }

    /// A parameter of the media type, without its quotes.
    fn parameter(&self, wanted: &str) -> Option<&'a [u8]> {
        let mut quoted = false;
        let parameters = self.content_type.split(|&octet| {
            quoted ^= octet == b'"';
            octet == b';' && !quoted
        });
        let (_, value) =
            parameters.filter_map(|text| split(text, b'=')).find(|(name, _)| is_one_of(name, &[wanted]))?;
        Some(value.strip_prefix(b"\"").and_then(|value| value.strip_suffix(b"\"")).unwrap_or(value))
    }

    fn search(&self, call_id: Option<Span>, depth: usize, found: &mut Found) -> Result<(), Reason> {
        let media_type = split(self.content_type, b';').map_or(self.content_type, |(media_type, _)| media_type);
        let Some((kind, subtype)) = split(media_type, b'/') else {
            return Ok(());
        };
        let isup = is_one_of(kind, &["application"]) && is_one_of(subtype, &["isup"]);
        if self.body.is_empty() || !(isup || is_one_of(kind, &["multipart"])) {
            Ok(())
        } else if self.encoded {
            Err(Reason::EncodedBody)
        } else if isup {
            let [version, base] = ["version", "base"].map(|name| self.parameter(name).map(|value| found.text(value)));
            found.push(Carrier::Sip, Label::Sip { version, base, call_id }, self.body);
            Ok(())
        } else if depth == limits::MULTIPART_DEPTH {
            Err(Reason::TooLarge(Layer::Sip))
        } else {
            self.search_parts(call_id, depth + 1, found)
        }
    }

    fn search_parts(&self, call_id: Option<Span>, depth: usize, found: &mut Found) -> Result<(), Reason> {
        let boundary = self.parameter("boundary").filter(|boundary| !boundary.is_empty()).ok_or(MALFORMED)?;
        let mut outcome = Ok(());
        // Where the current part starts, and the line end that its sender uses.
        let mut open: Option<(usize, &[u8])> = None;
        for line in std::iter::once(0).chain(memmem::find_iter(self.body, b"\n--").map(|at| at + 1)) {
            let Some(rest) = after(self.body, line).strip_prefix(b"--").and_then(|rest| rest.strip_prefix(boundary))
            else {
                continue;
            };
            let rest = after(rest, rest.iter().take_while(|octet| matches!(octet, b' ' | b'\t')).count());
            let line_end = [&b"\r\n"[..], b"\n"].into_iter().find(|end| rest.starts_with(end));
            if line_end.is_none() && !rest.starts_with(b"--") {
                continue;
            }
            if let Some((start, line_end)) = open {
                // The line end before a boundary belongs to the boundary. Any other belongs to the body.
                let part = self.body.get(start..line).unwrap_or_default();
                let part = part.strip_suffix(line_end).or_else(|| part.strip_suffix(b"\n")).unwrap_or(part);
                if let Some(part) = Entity::parse(part) {
                    outcome = outcome.and(part.search(call_id, depth, found));
                }
            }
            let Some(line_end) = line_end else {
                return outcome;
            };
            open = Some((self.body.len() - rest.len() + line_end.len(), line_end));
        }
        Err(MALFORMED)
    }
}

/// The two sides of the first `separator`, trimmed.
fn split(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let (left, right) = text.split_at(memchr(separator, text)?);
    Some((left.trim_ascii(), after(right, 1).trim_ascii()))
}

fn is_one_of(text: &[u8], names: &[&str]) -> bool {
    names.iter().any(|name| text.eq_ignore_ascii_case(name.as_bytes()))
}
