//! The IPA multiplex: a 16-bit length, a stream octet and the payload.

use crate::found::{Found, Label};
use crate::octets::after;
use crate::tcp::Framing;
use crate::{Carrier, Reason};

pub const PORT: u16 = 5000;
pub const SCCP: u8 = 0xfd;
const CONTROL: u8 = 0xfe;
const OSMOCOM: u8 = 0xee;
const MGCP: u8 = 0xfc;
const HEADER: usize = 3;
/// Longer than this, a frame is believed only right after another, or if it ends with its segment.
const USUAL_OCTETS: usize = 4096;

/// `in_step` says that a frame ended here, and so any header is believed.
pub fn framing(stream: &[u8], in_step: bool) -> Framing {
    let &[high, low, id, ..] = stream else {
        return Framing::Unknown;
    };
    let length = usize::from(u16::from_be_bytes([high, low]));
    if in_step
        || fills(stream)
        || (matches!(id, SCCP | CONTROL | OSMOCOM | MGCP) && (1..=USUAL_OCTETS).contains(&length))
    {
        Framing::Length(HEADER + length)
    } else {
        Framing::Foreign
    }
}

/// Whether a segment is nothing but whole frames, which is enough to know IPA on any port.
pub fn fills(mut segment: &[u8]) -> bool {
    while let &[high, low, SCCP | CONTROL | OSMOCOM | MGCP, ref rest @ ..] = segment {
        match rest.split_at_checked(u16::from_be_bytes([high, low]).into()) {
            None | Some(([], _)) => break,
            Some((_, [])) => return true,
            Some((_, rest)) => segment = rest,
        }
    }
    false
}

pub fn read(frame: &[u8], found: &mut Found) -> Result<(), Reason> {
    match frame.get(2).copied().unwrap_or(CONTROL) {
        SCCP => {
            found.push(Carrier::Ipa, Label::Sccp, after(frame, HEADER));
            Ok(())
        }
        CONTROL => Err(Reason::IpaControl),
        other => Err(Reason::IpaStream(other)),
    }
}
