//! A captured message as a record.

use std::io;
use std::net::SocketAddr;

use serde_core::ser::SerializeMap;
use wire::Hex;
use wire::record::Style;

use crate::captures::Seen;
use crate::captures::put::Put;
use crate::show::{self, Report};

/// Adds a line. The first keys are written directly, because `time` has more digits than a double.
pub fn record(out: &mut Vec<u8>, seen: &Seen<'_>, style: Style) -> io::Result<()> {
    let message = seen.message;
    out.text("{\"frame\":");
    out.number(message.frame);
    out.text(",\"time\":");
    out.seconds(message.time);
    out.text(",\"carrier\":\"");
    out.text(message.carrier.name());
    if let Some(ends) = &message.endpoints {
        out.text("\",\"source\":\"");
        address(out, &ends.source);
        out.text("\",\"destination\":\"");
        address(out, &ends.destination);
    }
    out.push(b'"');

    let (brace, warnings) = (out.len(), seen.unit.warnings());
    show::json::line(out, |map| {
        seen.file.map_or(Ok(()), |file| map.serialize_entry("file", file))?;
        seen.call_id().map_or(Ok(()), |call_id| map.serialize_entry("call_id", call_id))?;
        show::json::entries(map, &Report { unit: seen.unit, warnings: &warnings, hint: None }, style)?;
        seen.joined.map_or(Ok(()), |run| {
            map.serialize_entry("reassembled", &serde_json::json!({ "segments": run.segments, "data": Hex(&run.data) }))
        })
    })?;
    // The rest goes on with the object that is open.
    out[brace] = b',';
    Ok(())
}

pub fn address(out: &mut Vec<u8>, address: &SocketAddr) {
    let SocketAddr::V4(address) = address else { return out.display(address) };
    for (octet, after) in address.ip().octets().into_iter().zip(*b"...:") {
        out.number(octet);
        out.push(after);
    }
    out.number(address.port());
}
