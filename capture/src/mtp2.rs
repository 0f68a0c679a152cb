//! Signal units of Q.703. A file says neither whether they end in check octets nor which header they have, so both
//! are learnt from the length indicator.

use crc::{CRC_16_IBM_SDLC, Crc};

use crate::octets::{after, array};
use crate::{Layer, Reason};

static CHECK: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_SDLC);
const MALFORMED: Reason = Reason::Malformed(Layer::Mtp2);
/// A basic length indicator stops counting here (2.3.3).
const LONG: usize = 63;
/// After this many long units without check octets, one that seems to have them is a coincidence.
const PROOF: u8 = 4;

#[derive(Default)]
pub struct Mtp2 {
    /// The six-octet header of Annex A.
    extended: bool,
    check_octets: Option<bool>,
    failed_checks: u8,
}

impl Mtp2 {
    /// The pseudo-header is a direction, whether Annex A is in use, and a link number.
    pub fn after_pseudo_header<'a>(&mut self, frame: &'a [u8]) -> Result<&'a [u8], Reason> {
        if let [_, annex_a @ (0 | 1), _, _] = array(frame, 0).ok_or(MALFORMED)? {
            self.extended = annex_a == 1;
        }
        self.message(after(frame, 4))
    }

    /// The service information octet and signalling information field of a message signal unit.
    pub fn message<'a>(&mut self, unit: &'a [u8]) -> Result<&'a [u8], Reason> {
        let contents = [self.extended, !self.extended]
            .into_iter()
            .find_map(|extended| self.contents(unit, extended).inspect(|_| self.extended = extended));
        match contents.ok_or(MALFORMED)? {
            [] => Err(Reason::FillIn),
            [_] | [_, _] => Err(Reason::LinkStatus),
            message => Ok(message),
        }
    }

    /// `None` if the unit's length does not agree with this header.
    fn contents<'a>(&mut self, unit: &'a [u8], extended: bool) -> Option<&'a [u8]> {
        let (length, rest) = if extended {
            (usize::from(u16::from_le_bytes(array(unit, 4)?) & 0x1ff), after(unit, 6))
        } else {
            (usize::from(unit.get(2)? & 0x3f), after(unit, 3))
        };
        let surplus = rest.len().checked_sub(length)?;
        if !extended && length == LONG {
            let checked = surplus >= 2 && self.has_check_octets(unit);
            return rest.get(..rest.len() - if checked { 2 } else { 0 });
        }
        if surplus != 0 && surplus != 2 {
            return None;
        }
        self.check_octets = Some(surplus == 2);
        rest.get(..length)
    }

    fn has_check_octets(&mut self, unit: &[u8]) -> bool {
        if self.check_octets.is_none() {
            if unit.split_last_chunk().is_some_and(|(body, check)| CHECK.checksum(body).to_le_bytes() == *check) {
                self.check_octets = Some(true);
            } else {
                self.failed_checks += 1;
                self.check_octets = (self.failed_checks == PROOF).then_some(false);
            }
        }
        self.check_octets == Some(true)
    }
}
