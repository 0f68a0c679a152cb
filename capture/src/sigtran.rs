//! M2UA (RFC 3331), M2PA (RFC 4165) and M3UA (RFC 4666), which share a header.

use crate::found::{Found, Label};
use crate::octets::{after, array, be16, be32};
use crate::tcp::Framing;
use crate::{Carrier, Layer, Reason};

pub const VERSION: u8 = 1;
pub const HEADER: usize = 8;
/// The type of the data message in all three.
pub const DATA: u8 = 1;
pub const M2UA_INTERFACE_IDENTIFIER: u16 = 0x0001;
pub const M2UA_PROTOCOL_DATA: u16 = 0x0300;
/// For TTC links, with a priority octet first.
const M2UA_PROTOCOL_DATA_2: u16 = 0x0301;
const M2UA_DRAFT_PROTOCOL_DATA: u16 = 0x000e;
pub const M3UA_PROTOCOL_DATA: u16 = 0x0210;
/// Draft 6 carries the MTP3 message as it is.
const M3UA_DRAFT_PROTOCOL_DATA: u16 = 0x0002;

#[derive(Clone, Copy)]
pub enum Adaptation {
    M2ua,
    M2pa,
    M3ua,
}

impl Adaptation {
    #[inline]
    pub fn find(test: impl Fn(Self) -> bool) -> Option<Self> {
        [Self::M3ua, Self::M2ua, Self::M2pa].into_iter().find(|&adaptation| test(adaptation))
    }

    pub fn payload_protocol(self) -> u32 {
        match self {
            Self::M2ua => 2,
            Self::M2pa => 5,
            Self::M3ua => 3,
        }
    }

    pub fn port(self) -> u16 {
        match self {
            Self::M2ua => 2904,
            Self::M2pa => 3565,
            Self::M3ua => 2905,
        }
    }

    pub fn data_class(self) -> u8 {
        match self {
            Self::M2ua => 6,
            Self::M2pa => 11,
            Self::M3ua => 1,
        }
    }

    fn layer(self) -> Layer {
        match self {
            Self::M2ua => Layer::M2ua,
            Self::M2pa => Layer::M2pa,
            Self::M3ua => Layer::M3ua,
        }
    }

    /// Whether this is exactly one data message.
    pub fn is_data(self, message: &[u8]) -> bool {
        message.starts_with(&[VERSION, 0, self.data_class(), DATA]) && be32(message, 4) == Some(message.len() as u32)
    }

    /// Reads the messages in `octets`: one, unless a sender has packed several into a chunk.
    #[inline]
    pub fn read(self, mut octets: &[u8], found: &mut Found) -> Result<(), Reason> {
        let malformed = Reason::Malformed(self.layer());
        loop {
            let [version, _, class, kind, length @ ..] = array::<HEADER>(octets, 0).ok_or(malformed)?;
            let length = u32::from_be_bytes(length) as usize;
            // The length may count padding that was not sent.
            if version != VERSION || length < HEADER || length > octets.len().next_multiple_of(4) {
                return Err(malformed);
            }
            if class == self.data_class() && kind == DATA {
                let body = after(octets.get(..length).unwrap_or(octets), HEADER);
                if self.data(body, found).is_none() {
                    found.skip(malformed);
                }
            } else {
                found.skip(Reason::SigtranManagement);
            }
            octets = after(octets, length.next_multiple_of(4));
            if octets.is_empty() {
                return Ok(());
            }
        }
    }

    #[inline]
    fn data(self, body: &[u8], found: &mut Found) -> Option<()> {
        match self {
            Self::M3ua => match parameter(body, M3UA_PROTOCOL_DATA) {
                Some(data) => {
                    let [si, ni, mp, sls] = array(data, 8)?;
                    let label = Label::M3ua { opc: be32(data, 0)?, dpc: be32(data, 4)?, si, ni, mp, sls };
                    found.push(Carrier::M3ua, label, after(data, 12));
                }
                None => found.push(Carrier::M3ua, Label::Mtp3, parameter(body, M3UA_DRAFT_PROTOCOL_DATA)?),
            },
            Self::M2ua => {
                let data = parameter(body, M2UA_PROTOCOL_DATA)
                    .or_else(|| parameter(body, M2UA_PROTOCOL_DATA_2)?.get(1..))
                    .or_else(|| parameter(body, M2UA_DRAFT_PROTOCOL_DATA))?;
                found.push(Carrier::M2ua, Label::Mtp3, data);
            }
            // Two sequence numbers; then, unless it only acknowledges, a priority octet and the message.
            Self::M2pa => match body.get(8..)? {
                [] => found.skip(Reason::SigtranManagement),
                [_, data @ ..] => found.push(Carrier::M2pa, Label::Mtp3, data),
            },
        }
        Some(())
    }
}

#[inline]
fn parameter(mut parameters: &[u8], tag: u16) -> Option<&[u8]> {
    loop {
        let length = usize::from(be16(parameters, 2)?);
        let value = parameters.get(4..length)?;
        if be16(parameters, 0)? == tag {
            return Some(value);
        }
        parameters = after(parameters, length.next_multiple_of(4));
    }
}

/// Finds the end of an M3UA message on TCP.
pub fn framing(stream: &[u8]) -> Framing {
    match (stream, be32(stream, 4)) {
        ([VERSION] | [VERSION, 0, ..], None) => Framing::Unknown,
        ([VERSION, 0, ..], Some(length)) if length as usize >= HEADER => Framing::Length(length as usize),
        _ => Framing::Foreign,
    }
}
