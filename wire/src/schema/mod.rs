//! The spec at run time: what validation, records and `ss7 describe` work from.
//!
//! Generated code fills these types. Programs read them, and should expect more fields.

mod layouts;
mod messages;
mod octet_set;
mod values;

#[doc(hidden)]
pub use crate::variant::Definition;
pub use crate::variant::Scope;
pub use layouts::{Field, Kind, Layout, Type};
pub use messages::{Parameter, Place, Presence, Protocol, Rule, Table, TableRow};
pub(crate) use octet_set::OctetSet;
pub use values::{Code, Unit, Values};

use crate::Variant;

/// The entry that holds in a variant.
#[inline]
fn in_variant<T: Copy>(entries: &[(Scope, T)], variant: Variant) -> Option<T> {
    entries.iter().find(|(scope, _)| scope.contains(variant)).map(|&(_, entry)| entry)
}
