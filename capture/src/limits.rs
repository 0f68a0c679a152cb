//! The bounds on what a [`Reader`](crate::Reader) keeps and a [`Writer`](crate::Writer) takes.
//!
//! A full table gives up the entry that has been idle longest, and counts it in the
//! [`Statistics`](crate::Statistics).

use std::time::Duration;

/// Octets in a pcap record, or in a pcapng block that holds a packet or an interface. More is taken for damage.
pub const RECORD_OCTETS: usize = 512 * 1024;

/// Messages delivered from one frame.
pub const FRAME_MESSAGES: usize = 16_384;

/// Interfaces in a pcapng section. The frames of later ones are counted.
pub const INTERFACES: usize = 4096;

/// Octets in an IP datagram, SCTP message or message on TCP that is put together from pieces.
pub const MESSAGE_OCTETS: usize = 65_535;

/// Fragments of one IP datagram or SCTP message.
pub const FRAGMENTS: usize = 256;

/// IP datagrams that wait for a fragment, and likewise SCTP messages.
pub const REASSEMBLIES: usize = 1024;

/// Octets held for all waiting IP datagrams, and likewise for SCTP messages and for TCP streams.
pub const TABLE_OCTETS: usize = 1024 * 1024;

/// How long, in capture time, an IP datagram waits. After that its identification may belong to another.
pub const IP_FRAGMENT_AGE: Duration = Duration::from_secs(30);

/// Directions of SCTP associations in which retransmissions are recognised.
pub const ASSOCIATIONS: usize = 2048;

/// TSNs that every association remembers.
pub const MIN_TSN_WINDOW: usize = 128;

/// TSNs that a busy association remembers, as long as [`EXTRA_TSNS`] allows.
pub const MAX_TSN_WINDOW: usize = 8192;

/// TSNs remembered beyond [`MIN_TSN_WINDOW`], over all associations. Each takes four octets.
pub const EXTRA_TSNS: usize = 384 * 1024;

/// Directions of TCP connections that are followed.
pub const TCP_STREAMS: usize = 2048;

/// Separate stretches of one TCP stream, left by segments that are missing or out of order.
pub const TCP_STRETCHES: usize = 16;

/// Multipart bodies inside one another.
pub const MULTIPART_DEPTH: usize = 4;

/// Link types, ethertypes, IP protocols, SCTP payloads and IPA streams that the statistics tell apart.
pub const REASONS: usize = 256;

/// Octets in a payload given to the writer, with its Call-ID, `version` and `base`.
pub const WRITTEN_OCTETS: usize = 64_000;
