//! Records: messages as keys and values, for JSON or any other self-describing format.
//!
//! [`Record`] serializes a framed message, and [`encode`] turns a record back into the same octets.

mod fill;
mod impls;
mod message;
mod node;
mod show;
mod unpack;

#[doc(hidden)]
pub use impls::{deserialize_message, deserialize_value, serialize_message, serialize_value};
pub use message::{Record, Style};
pub use node::{Node, Object, RecordError, nearest};
pub use show::Shown;
pub use unpack::{Unpacked, encode, read_fields};

/// After the name of digits: the key of a filler that is not 0.
const FILLER: &str = "_filler";
/// After the name of digits: the key of an odd/even indicator that says odd of none.
const ODD: &str = "_odd";
/// The key of the octets after a struct's last field.
const SURPLUS: &str = "surplus";
/// The keys that stand beside `parameters`.
const ORDER: &str = "order";
const EMPTY_OPTIONAL_PART: &str = "empty_optional_part";
/// The one parameter of a message whose type is unknown.
const CONTENTS: &str = "contents";
/// Ends the key of a parameter that is kept as octets.
const AS_OCTETS: &str = "_octets";
