//! The text of a record. What it encodes to must be a message that obeys the laws.

#![no_main]

use ss7_fuzz::{lawful, show};
use support::laws::CODECS;
use wire::Variant;
use wire::record::{Node, RecordError};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    if let Ok(node) = serde_json::from_slice(text) {
        encode(node).unwrap_or_else(show);
    }
});

fn encode(node: Node) -> Result<(), RecordError> {
    let mut record = node.into_object()?;
    let name = record.take_as("protocol", Node::into_text)?.unwrap_or_default();
    let Some(&(protocol, _)) = CODECS.iter().find(|(own, _)| own.name == name) else { return Ok(()) };
    let variant = record.take_as("variant", Node::into_text)?.and_then(|name| name.parse().ok());
    let variant = variant.unwrap_or(Variant::ITU);
    // A type given by its code has contents that nobody checks.
    let is_raw = format!("{record:?}").contains("Text(\"0x");
    let unpacked = wire::record::encode(protocol, variant, &mut record)?;
    if unpacked.has_header || protocol.header.is_none() {
        let is_message = lawful(protocol, variant, &unpacked.octets).is_some();
        assert!(is_message || is_raw, "encoded what does not frame: {}", hex::encode(&unpacked.octets));
    }
    record.finish([])
}
