//! The signalling connection control part of SS7: every message and parameter of ITU-T Q.713.
//!
//! Decoding borrows from the octets and allocates nothing:
//!
//! ```
//! use sccp::{Message, Ssn};
//!
//! let octets = b"\x09\x01\x03\x0e\x12\x0b\x12\x06\x00\x11\x04\x51\x55\x21\x43\x65\x07\x04\x43\x01\x00\x08\x02\xaa\xbb";
//! let Message::Udt(udt) = sccp::decode(octets)? else { panic!("not a UDT") };
//! assert_eq!(udt.called_party_address.ssn, Some(Ssn::HLR));
//! assert_eq!(udt.called_party_address.digits().unwrap(), "15551234567");
//! assert_eq!(udt.data, [0xaa, 0xbb]);
//! # Ok::<(), sccp::Error>(())
//! ```
//!
//! The same types build and edit messages:
//!
//! ```
//! use sccp::{Address, Class, GlobalTitle, PointCode, ProtocolClass, Ssn, Udt};
//!
//! let called = Address::on_global_title(GlobalTitle::e164("15551234567".parse()?)).with_ssn(Ssn::HLR);
//! let calling = Address::on_ssn(Ssn::MSC).with_point_code(PointCode(1));
//! let mut udt = Udt::new(ProtocolClass::new(Class::SEQUENCED_CONNECTIONLESS), called, calling, &[0xaa]);
//! udt.data = (&[0xaa, 0xbb]).into();
//!
//! let mut buffer = [0; 272];
//! let length = udt.encode(&mut buffer)?;
//! assert_eq!(sccp::Hex(&buffer[..length]).to_string(), "0901030e120b1206001104515521436507044301000802aabb");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Decoding is tolerant: it fails only where the framing is broken. [`validate`] lists every departure
//! from the tables. [`decode_as`] reads another [`Variant`].
//!
//! | feature | adds |
//! |---|---|
//! | `alloc` (default) | owned values, `to_vec`, the setters of optional parameters, and `segmentation` |
//! | `service` | the service of Q.711: a node with no I/O, still `no_std` |
//! | `serde` | messages and parameters as the records of the `ss7` command |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
pub mod segmentation;
#[cfg(feature = "service")]
pub mod service;

mod address;
mod causes;
mod generated {
    include!(concat!(env!("OUT_DIR"), "/sccp.rs"));
}
pub mod international;
mod management;
mod unitdata;

pub use generated::*;
pub use management::management;
pub use unitdata::AnyUnitdata;
pub use wire::{
    self, Digits, Error, ErrorKind, Frame, Hex, IntoOwned, Octets, OptionalBuilder, OptionalPart, PointCode,
};
pub use wire::{UnknownMessage, Unread, Variant, Warning, WarningKind, mtp3};
