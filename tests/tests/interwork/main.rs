//! The interworking of Q.667. The octets are written out here, and do not come from the codecs.

mod bench;
mod calls;
mod circuits;
mod faults;
mod machine;
mod properties;
mod tables;
mod tshark;
