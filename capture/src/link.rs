//! Link layers, by their numbers in tcpdump's list.

use crate::found::{Found, Label};
use crate::ip::Ip;
use crate::mtp2::Mtp2;
use crate::octets::{after, array, be16};
use crate::{Carrier, Layer, Reason};

const NULL: u16 = 0;
pub const ETHERNET: u16 = 1;
/// Raw IP as older files number it.
const BSD_RAW: u16 = 12;
const OPENBSD_RAW: u16 = 14;
const RAW: u16 = 101;
const LOOP: u16 = 108;
const LINUX_SLL: u16 = 113;
const MTP2_WITH_PHDR: u16 = 139;
const MTP2: u16 = 140;
const MTP3: u16 = 141;
const SCCP: u16 = 142;
const IPV4: u16 = 228;
const IPV6: u16 = 229;
const LINUX_SLL2: u16 = 276;

/// One interface of a capture.
pub struct Link {
    link_type: u16,
    mtp2: Mtp2,
}

impl Link {
    pub fn new(link_type: u16) -> Self {
        Self { link_type, mtp2: Mtp2::default() }
    }

    pub fn read(&mut self, frame: &[u8], snapped: bool, ip: &mut Ip, found: &mut Found) -> Result<(), Reason> {
        let short = if snapped { Reason::SnapLength } else { Reason::Malformed(Layer::Link) };
        let packet = match self.link_type {
            ETHERNET => untag(be16(frame, 12), after(frame, 14), short)?,
            LINUX_SLL => untag(be16(frame, 14), after(frame, 16), short)?,
            LINUX_SLL2 => untag(be16(frame, 0), after(frame, 20), short)?,
            BSD_RAW | OPENBSD_RAW | RAW | IPV4 | IPV6 => frame,
            // The family is in the byte order of the capturing host, and each system has its own for IPv6.
            NULL | LOOP => match array(frame, 0).ok_or(short)? {
                [2 | 10 | 23 | 24 | 28 | 30, 0, 0, 0] | [0, 0, 0, 2 | 10 | 23 | 24 | 28 | 30] => after(frame, 4),
                _ => return Err(Reason::NotIp),
            },
            MTP2_WITH_PHDR | MTP2 | MTP3 | SCCP if snapped || frame.is_empty() => {
                return Err(short);
            }
            MTP2_WITH_PHDR | MTP2 | MTP3 | SCCP => {
                match self.link_type {
                    MTP2_WITH_PHDR => found.push(Carrier::Mtp2, Label::Mtp3, self.mtp2.after_pseudo_header(frame)?),
                    MTP2 => found.push(Carrier::Mtp2, Label::Mtp3, self.mtp2.message(frame)?),
                    MTP3 => found.push(Carrier::Mtp3, Label::Mtp3, frame),
                    _ => found.push(Carrier::Sccp, Label::Sccp, frame),
                }
                return Ok(());
            }
            other => return Err(Reason::LinkType(other)),
        };
        ip.read(packet, snapped, found)
    }
}

/// The IP packet behind any number of VLAN tags.
#[inline]
fn untag(mut ethertype: Option<u16>, mut rest: &[u8], short: Reason) -> Result<&[u8], Reason> {
    loop {
        match ethertype.ok_or(short)? {
            0x0800 | 0x86dd => return Ok(rest),
            0x8100 | 0x88a8 | 0x9100 => (ethertype, rest) = (be16(rest, 2), after(rest, 4)),
            ..0x0600 => return Err(Reason::NotIp),
            other => return Err(Reason::Ethertype(other)),
        }
    }
}
