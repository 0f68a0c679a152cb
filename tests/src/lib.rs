//! What the tests share. Each function panics where a test should fail.

pub mod laws;
pub mod tshark;

/// The examples in the manual are run too.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/isup.md")]
    struct Isup;
    #[doc = include_str!("../../docs/variants.md")]
    struct Variants;
}

use serde_json::Value;
use wire::record::{Node, Record, RecordError, Style};
use wire::schema::Protocol;
use wire::{Error, Variant};

/// The octets of hex, which may have spaces.
pub fn octets(hex: &str) -> Vec<u8> {
    hex::decode(hex.replace(' ', "")).expect("hex")
}

/// The record of a message, as `ss7 decode --json` prints it.
pub fn record(protocol: &'static Protocol, variant: Variant, octets: &[u8], style: Style) -> Result<Value, Error> {
    Ok(serde_json::to_value(Record::new(&protocol.frame(variant, octets)?, style)).expect("a record is JSON"))
}

/// The octets of a record, by way of its text.
pub fn encode(protocol: &'static Protocol, variant: Variant, record: &Value) -> Result<Vec<u8>, RecordError> {
    let mut object = serde_json::from_str::<Node>(&record.to_string()).expect("JSON").into_object()?;
    object.0.retain(|(key, _)| !["protocol", "variant", "warnings"].contains(&&**key));
    let unpacked = wire::record::encode(protocol, variant, &mut object)?;
    object.finish([])?;
    Ok(unpacked.octets)
}
