//! Streams SS7 messages out of pcap and pcapng captures, and writes them back.
//!
//! A [`Reader`] takes off the link, IP, transport and adaptation layers and lends out each [`Message`] that they
//! carried. It needs no options, and knows neither the MTP3 variant nor the contents of a user part. Whatever it does
//! not deliver is counted in its [`Statistics`], and its memory stays within the [`limits`].
//!
//! Octets pass through the modules `input`, `file`, `link` (with `mtp2`), `ip`, `sctp` or `tcp`, and `sigtran`, `ipa` or
//! `sip`, and end in `found`.
//!
//! ```
//! use std::time::Duration;
//! use capture::{Payload, ProtocolData, Reader, Writer};
//!
//! let release_complete = [0x01, 0x00, 0x10, 0x00];
//! let sent = Payload::M3ua(ProtocolData::new(1, 2, 5, &release_complete));
//! let mut writer = Writer::new(Vec::new())?;
//! writer.write(Duration::from_secs(1_700_000_000), &sent)?;
//! let file = writer.finish()?;
//!
//! let mut reader = Reader::new(file.as_slice())?;
//! while let Some(message) = reader.next_message()? {
//!     assert_eq!((message.frame, message.payload), (1, sent));
//! }
//! for (reason, count) in reader.statistics().skipped() {
//!     eprintln!("{reason}: {count}");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod file;
mod found;
mod input;
mod ip;
mod ipa;
pub mod limits;
mod link;
mod message;
mod mtp2;
mod octets;
mod reader;
mod sctp;
mod sigtran;
mod sip;
mod statistics;
mod table;
mod tcp;
mod writer;

pub use error::Error;
pub use message::{Carrier, Endpoints, Message, Payload, ProtocolData, SipIsup};
pub use reader::{Event, Reader};
pub use statistics::{Layer, Reason, Severity, Statistics};
pub use writer::Writer;
