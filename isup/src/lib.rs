//! The ISDN user part of SS7: every message and parameter of ITU-T Q.763.
//!
//! Decoding borrows from the octets and allocates nothing. Mandatory parameters are fields, and
//! optional ones are decoded when asked for:
//!
//! ```
//! let octets = b"\x01\x00\x01\x00\x60\x01\x0a\x00\x02\x0a\x08\x84\x10\x51\x55\x21\x43\x65\x07\x0a\x08\x84\x13\x51\x55\x89\x67\x45\x03\x00";
//! let packet = isup::decode(octets)?;
//! let isup::Message::Iam(mut iam) = packet.message else { panic!("not an IAM") };
//! assert_eq!(iam.called_party_number.digits, "15551234567");
//!
//! // Edit it, and encode it again.
//! iam.called_party_number.digits = "15550100".parse()?;
//! if let Some(caller) = iam.calling_party_number()? {
//!     assert_eq!(caller.digits, "15559876543");
//!     iam.set_calling_party_number(caller.with_presentation(isup::Presentation::RESTRICTED))?;
//! }
//! let mut buffer = [0; 272];
//! let length = iam.encode(packet.cic, &mut buffer)?;
//! assert_eq!(isup::Hex(&buffer[..length]).to_string(), "0100010060010a000208060410515510000a08841751558967450300");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A parameter starts as its `default()`, which is all zeros:
//!
//! ```
//! use isup::{CauseValue, CauseIndicators, Rel};
//!
//! let release = Rel::new(CauseIndicators::default().with_cause_value(CauseValue::USER_BUSY));
//! assert_eq!(release.to_vec(1)?, [0x01, 0x00, 0x0c, 0x02, 0x00, 0x02, 0x80, 0x91]);
//! # Ok::<(), isup::Error>(())
//! ```
//!
//! Decoding is tolerant: it fails only where the framing is broken. [`validate`] lists every departure
//! from the tables. [`decode_as`] reads another [`Variant`], and [`decode_body`] the body of a SIP-I
//! message, which has no CIC.
//!
//! | feature | adds |
//! |---|---|
//! | `alloc` (default) | owned values, `to_vec`, and the setters of optional parameters |
//! | `serde` | messages and parameters as the records of the `ss7` command |

#![no_std]

mod cause;
pub mod circuits;
pub mod compatibility;
pub mod custom;
mod generated {
    use crate::custom;
    include!(concat!(env!("OUT_DIR"), "/isup.rs"));
}
mod geodetic;
mod groups;
mod numbers;
mod object_identifier;

pub use cause::Diagnostics;
pub use generated::*;
pub use object_identifier::ObjectIdentifier;
pub use wire::{
    self, Bitmap, Digits, Error, ErrorKind, Frame, Hex, IntoOwned, List, Octets, OptionalBuilder, OptionalPart,
};
pub use wire::{PointCode, Text, UnknownMessage, Unread, Variant, Warning, WarningKind, mtp3};
