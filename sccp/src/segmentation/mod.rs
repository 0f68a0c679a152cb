//! Data that is too long for one message: [`Segmenter`] cuts it, and [`Reassembler`] joins it.
//!
//! ```
//! use core::time::Duration;
//! use sccp::mtp3::RoutingLabel;
//! use sccp::segmentation::{Outcome, Reassembler, Segmenter};
//! use sccp::{Address, Class, PointCode, ProtocolClass, Ssn, Udt};
//!
//! let class = ProtocolClass::new(Class::BASIC_CONNECTIONLESS);
//! let unitdata = Udt::new(class, Address::on_ssn(Ssn::HLR), Address::on_ssn(Ssn::MSC), &[7; 600]);
//! let segments = Segmenter::new().split(&unitdata)?;
//! assert_eq!(segments.len(), 3);
//!
//! let label = RoutingLabel::new(PointCode(1), PointCode(2), 0);
//! let mut reassembler = Reassembler::default();
//! let mut push = |octets| sccp::decode(octets).map(|message| reassembler.push(&label, &message, Duration::ZERO));
//! assert_eq!(push(&segments[0])?, Outcome::Held);
//! assert_eq!(push(&segments[1])?, Outcome::Held);
//! let Outcome::Joined(joined) = push(&segments[2])? else { panic!("not joined") };
//! assert_eq!(joined.data, [7; 600]);
//! # Ok::<(), sccp::Error>(())
//! ```

mod reassembler;
mod segment;
mod segmenter;

pub use reassembler::{Counts, Fault, Limits, Outcome, Reassembler, Run};
#[cfg(feature = "service")]
pub(crate) use segmenter::encode_for_mtp;
pub use segmenter::{Segmenter, split_data};

use crate::HopCounter;
use crate::schema::{DATA, DT1_TABLE, LONG_DATA, LUDT_TABLE};
use wire::schema::{Parameter, Table};

/// The hop counter that a new message starts with (Q.713 3.18).
pub const MOST_HOPS: HopCounter = HopCounter(15);

/// The count of remaining segments has four bits (Q.713 3.17).
const MOST_SEGMENTS: usize = 16;

/// The most octets of connectionless data, in one LUDT or in segments.
pub fn longest_unitdata() -> usize {
    room(&LUDT_TABLE, &LONG_DATA)
}

/// The most octets of data in one DT1 or DT2.
fn longest_data_segment() -> usize {
    room(&DT1_TABLE, &DATA)
}

/// How many octets of contents a message's table allows a parameter.
pub(crate) fn room(table: &Table, parameter: &Parameter) -> usize {
    let row = table.rows.iter().find(|row| row.parameter == parameter);
    row.and_then(|row| row.most).unwrap_or(0)
}
