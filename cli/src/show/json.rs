//! A message as one line of JSON.

use std::io::{self, Write};

use serde_core::ser::{Serialize, SerializeMap, Serializer};
use wire::record::{Record, Shown, Style};
use wire::reflect::{Described, Reflect};
use wire::schema::Field;
use wire::{Frame, Hex, Variant};

use super::Report;
use super::serializer::{Json, Open};
use crate::unit::{Route, has_own_label};

/// Adds a line to `out`: an object of the keys that `fill` gives.
pub fn line(out: &mut Vec<u8>, fill: impl FnOnce(&mut Open<'_>) -> serde_json::Result<()>) -> io::Result<()> {
    let mut map = Json::<false>(out).serialize_map(None)?;
    fill(&mut map)?;
    map.end()?;
    out.write_all(b"\n")
}

/// Adds the keys of a message's record.
pub fn entries<M: SerializeMap>(map: &mut M, report: &Report<'_>, style: Style) -> Result<(), M::Error> {
    let unit = report.unit;
    map.serialize_entry("protocol", unit.protocol_name())?;
    if unit.variant != Variant::default() {
        map.serialize_entry("variant", unit.variant.name())?;
    }
    if let Some(route) = &unit.route {
        let is_in_header = unit.sound().is_some_and(|frame| has_own_label(frame.protocol()));
        route_entries(map, route, is_in_header, unit.protocol.is_none(), style)?;
    }
    match unit.sound() {
        Some(frame) => Record::new(frame, style).serialize_message(map)?,
        None => map.serialize_entry("octets", &Hex(unit.message()))?,
    }
    if let Some(circuits) = unit.sound().and_then(super::notes::circuits) {
        map.serialize_entry("circuits", &circuits)?;
    }
    if let Some(Ok(inner)) = unit.management() {
        map.serialize_entry("management", &Inner(&inner, style))?;
    }
    if let Some(error) = unit.error() {
        if !unit.has_header {
            map.serialize_entry("layer", "sip-i")?;
        }
        map.serialize_entry("error", error)?;
    }
    if let Some(message) = report.unread_user_part() {
        map.serialize_entry(
            "warnings",
            &serde_json::json!([{ "kind": "unknown_user_part", "offset": 0, "message": message }]),
        )?;
    } else if !report.warnings.is_empty() {
        map.serialize_entry("warnings", report.warnings)?;
    }
    report.hint.map_or(Ok(()), |hint| map.serialize_entry("hint", hint))
}

/// The point codes are left out if the message's header has them.
fn route_entries<M: SerializeMap>(
    map: &mut M,
    Route { service, label }: &Route,
    is_in_header: bool,
    is_unread: bool,
    style: Style,
) -> Result<(), M::Error> {
    if !is_in_header {
        map.serialize_entry("opc", &label.opc)?;
        map.serialize_entry("dpc", &label.dpc)?;
    }
    map.serialize_entry("sls", &label.sls)?;
    if label.sls_spare != 0 && !is_in_header {
        map.serialize_entry("sls_spare", &label.sls_spare)?;
    }
    coded_entry(map, "network_indicator", &service.network_indicator, style)?;
    if service.priority != 0 {
        map.serialize_entry("priority", &service.priority)?;
    }
    if is_unread { coded_entry(map, "service_indicator", &service.service_indicator, style) } else { Ok(()) }
}

fn coded_entry<M: SerializeMap, T: Described + Reflect>(
    map: &mut M,
    key: &'static str,
    value: &T,
    style: Style,
) -> Result<(), M::Error> {
    map.serialize_entry(key, &Shown::new(&Field::new(key, T::KIND), value.value(), None, Variant::default(), style))
}

/// A message inside another: its `type` and `parameters`.
struct Inner<'i>(&'i Frame<'i>, Style);

impl Serialize for Inner<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        Record::new(self.0, self.1).serialize_message(&mut map)?;
        map.end()
    }
}
