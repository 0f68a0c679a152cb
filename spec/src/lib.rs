//! The tables of the Recommendations as YAML, a folder for each protocol.
//!
//! A build script passes one of these folders to `ss7-codegen`.

/// The folder that holds all the others.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// The service information octet and routing label of Q.704.
pub const MTP3: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/mtp3");
/// Q.713.
pub const SCCP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/sccp");
/// Q.763.
pub const ISUP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/isup");
/// Q.723 and Q.667.
pub const TUP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tup");
