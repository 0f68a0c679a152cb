//! The telephone user part of SS7 (ITU-T Q.723), and its interworking with ISUP (Q.667).
//!
//! The layouts come from another implementation, and have not been checked against real equipment.
//!
//! A message starts at its label, right after the service information octet. Decoding borrows from the
//! octets and allocates nothing:
//!
//! ```
//! let octets = b"\x02\x40\x00\x50\x00\x11\x0a\x03\x84\x51\x55\x10\x00";
//! let packet = tup::decode(octets)?;
//! assert_eq!((packet.opc.0, packet.dpc.0, packet.cic), (1, 2, 5));
//! let tup::Message::Iam(iam) = &packet.message else { panic!("not an IAM") };
//! assert_eq!(iam.initial_address.digits, "15550100");
//! assert_eq!(packet.to_vec()?, octets);
//! # Ok::<(), tup::Error>(())
//! ```
//!
//! Decoding is tolerant: a parameter that does not follow its layout keeps its octets in `unread`, and
//! [`validate`] lists every departure. [`decode_as`] reads the label of another [`Variant`].
//!
//! | feature | adds |
//! |---|---|
//! | `alloc` (default) | owned values and `to_vec` |
//! | `interwork` | the module `interwork`: the state machine of Q.667, and a gateway from TUP to ISUP |
//! | `serde` | messages and parameters as the records of the `ss7` command |

#![no_std]

#[cfg(feature = "interwork")]
extern crate alloc;

#[cfg(feature = "interwork")]
pub mod interwork;
mod generated {
    include!(concat!(env!("OUT_DIR"), "/tup.rs"));
}

pub use generated::*;
pub use wire::{self, Bitmap, Digits, Error, ErrorKind, Frame, Hex, IntoOwned, Octets};
pub use wire::{PointCode, UnknownMessage, Unread, Variant, Warning, WarningKind, mtp3};
