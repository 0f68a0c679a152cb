//! Streams SS7 messages out of captures.
