//! What the generated SS7 codecs share: framing, digits, octets, errors and variants.
//!
//! Programs use it through `sccp`, `isup` and `tup`, which export the types that they need. Three
//! parts are of use to a tool that handles every protocol alike:
//!
//! - [`Frame`] splits a message into its parameters without decoding them, and validates it.
//! - [`schema`] holds the tables at run time, and [`reflect`] reads a value by them.
//! - `record`, with the feature `serde`, turns messages into records and back.
//!
//! The core is `no_std` and allocates nothing. The feature `alloc` lets values own their octets.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
extern crate self as wire;

pub mod codec;
#[doc(hidden)]
pub mod framing;
pub mod mtp3;
#[cfg(feature = "serde")]
pub mod record;
pub mod reflect;
pub mod schema;

mod digits;
mod error;
mod frame;
mod list;
mod macros;
mod octets;
mod optional;
mod point_code;
mod reader;
mod row;
mod unknown;
mod validate;
mod variant;
mod warning;
mod writer;

pub use codec::{Codec, IntoOwned};
pub use digits::{Digits, DigitsError};
pub use error::{Error, ErrorKind};
pub use frame::{Frame, Piece};
pub use list::List;
pub use octets::{Bitmap, Hex, HexError, Octets, Text, Unread};
pub use optional::{OptionalBuilder, OptionalPart, RawParameter};
pub use point_code::{PointCode, PointCodeError};
pub use unknown::UnknownMessage;
pub use variant::{UnknownVariant, Variant};
pub use warning::{Warning, WarningKind};

/// The most octets that a decoder takes as one message.
pub const LONGEST_MESSAGE: usize = 65_535;

/// How many messages deep validation and records follow a message that holds another.
pub const DEEPEST_MESSAGE: usize = 4;

/// The names that generated code uses.
#[doc(hidden)]
pub mod prelude {
    pub use crate::codec::{Bits, Codec, IntoOwned, Reader, Row, Writer};
    pub use crate::framing::{Assemble, Assembler, Parts};
    pub use crate::reflect::{Described, Reflect, Value};
    pub use crate::schema::{
        Code, Definition, Field, Kind, Layout, Parameter, Place, Protocol, Rule, Scope, Table, TableRow, Type, Unit,
        Values,
    };
    pub use crate::{
        Bitmap, Digits, Error, Frame, List, Octets, OptionalPart, PointCode, Text, UnknownMessage, Unread, Variant,
        Warning,
    };
    #[cfg(feature = "alloc")]
    pub use alloc::vec::Vec;
    #[cfg(feature = "serde")]
    pub use serde_core as serde;
}
