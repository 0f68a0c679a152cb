//! From one record to its octets and its layer.

use std::time::Duration;

use wire::codec::Writer;
use wire::mtp3::{Msu, RoutingLabel, ServiceIndicator, ServiceInformation};
use wire::record::{self, Node, Object, RecordError};
use wire::schema::Protocol;
use wire::{Codec, ErrorKind, Hex, Variant};

use crate::unit::{PROTOCOLS, Route, has_own_label, protocol_named};

/// What `decode` and `read` say about a message, beside the message itself.
const REMARKS: [&str; 9] =
    ["frame", "line", "file", "carrier", "source", "destination", "reassembled", "circuits", "hint"];

const KEYS: [&str; 12] = [
    "protocol",
    "variant",
    "type",
    "parameters",
    "cic",
    "opc",
    "dpc",
    "sls",
    "network_indicator",
    "priority",
    "time",
    "warnings",
];

#[derive(Clone, Copy)]
pub struct Policy {
    /// For a record that names none.
    pub variant: Variant,
    pub force: bool,
    pub strict: bool,
}

/// What the octets of a record are.
#[derive(Clone, Copy)]
pub enum Form {
    /// A user part's message, with no route.
    Bare(ServiceIndicator),
    /// A user part's message after the routing label.
    Routed(Route),
    /// A whole MTP3 message.
    Mtp3,
    Management,
    SipI,
}

pub struct Encoded {
    pub octets: Vec<u8>,
    pub form: Form,
    pub variant: Variant,
    pub time: Option<Duration>,
    pub call_id: Option<String>,
    is_captured: bool,
}

impl Encoded {
    /// The octets at the layer that the record came from. `note` hears of anything that does not carry over.
    pub fn at_own_layer(&self, note: impl FnOnce(String)) -> Result<Vec<u8>, RecordError> {
        let Form::Routed(Route { service, label }) = self.form else { return Ok(self.octets.clone()) };
        let mut msu = Msu::new(service.service_indicator, label, &self.octets);
        msu.service = service;
        match msu.to_vec(self.variant) {
            // M3UA has an octet for the SLS, and a gateway to MTP3 keeps its low bits.
            Err(wire::Error { kind: ErrorKind::TooWide { bits, .. }, field: Some("sls"), .. }) if self.is_captured => {
                msu.label.sls &= u8::MAX >> (8 - bits);
                note(format!(
                    "sls: the routing label has {bits} bits for it, so {} is sent as {}",
                    label.sls, msu.label.sls
                ));
                Ok(msu.to_vec(self.variant)?)
            }
            octets => Ok(octets?),
        }
    }
}

pub fn encode(mut record: Object, policy: Policy) -> Result<Encoded, RecordError> {
    let is_captured = record.get("frame").is_some();
    record.0.retain(|(key, _)| !REMARKS.contains(&&**key));
    let variant = record
        .take_as("variant", |node| node.into_text()?.parse::<Variant>().map_err(RecordError::new))?
        .unwrap_or(policy.variant);
    let time = record.take_as("time", time)?;
    let call_id = record.take_as("call_id", Node::into_text)?;
    let is_excused = record.take("warnings").is_some_and(|warnings| warnings != Node::List(Vec::new())) || policy.force;
    let name = record
        .take_as("protocol", Node::into_text)?
        .ok_or_else(|| RecordError::new("the key \"protocol\" is missing"))?;
    for (given, other) in [("opc", "dpc"), ("dpc", "opc")] {
        if record.get(given).is_some() && record.get(other).is_none() {
            return Err(RecordError::new(format_args!("missing; a record with {given} needs it")).under(other));
        }
    }
    let known = protocol_named(&name);
    if known.is_none() && name != "mtp3" {
        return Err(
            RecordError::unknown("protocol", &name, PROTOCOLS.map(|(protocol, _)| protocol.name)).under("protocol")
        );
    }
    let (mut octets, has_header) = match known {
        Some((protocol, _)) if record.get("octets").is_none() && record.get("error").is_none() => {
            let unpacked = message(protocol, variant, &mut record)?;
            if policy.strict || !is_excused {
                check(protocol, variant, &unpacked, policy.strict)?;
            }
            (unpacked.octets, unpacked.has_header)
        }
        _ => (as_it_came(&mut record, policy.strict)?, record.take("layer").is_none()),
    };
    let form = form(known, has_header, variant, &mut record, &mut octets)?;
    record.finish(KEYS)?;
    Ok(Encoded { octets, form, variant, time, call_id, is_captured })
}

fn time(node: Node) -> Result<Duration, RecordError> {
    let time = match node {
        // A double holds today's time to a quarter of a microsecond.
        Node::Fraction(seconds) => Duration::try_from_secs_f64(seconds + 5e-7)
            .ok()
            .map(|time| Duration::new(time.as_secs(), time.subsec_micros() * 1000)),
        node => node.into_number()?.try_into().ok().map(Duration::from_secs),
    };
    time.ok_or_else(|| RecordError::new("expected seconds since 1970"))
}

/// The octets of a message that could not be decoded.
fn as_it_came(record: &mut Object, strict: bool) -> Result<Vec<u8>, RecordError> {
    if record.take("error").is_some() && strict {
        return Err(RecordError::new("the message could not be decoded"));
    }
    record
        .take_as("octets", Node::into_octets)?
        .ok_or_else(|| RecordError::new("the record has no message and no \"octets\""))
}

fn message(
    protocol: &'static Protocol,
    variant: Variant,
    record: &mut Object,
) -> Result<record::Unpacked, RecordError> {
    record
        .take_as("management", |node| management(node, variant))?
        .map_or(Ok(()), |octets| put_management(record, &octets))?;
    record::encode(protocol, variant, record)
}

fn management(node: Node, variant: Variant) -> Result<Vec<u8>, RecordError> {
    let mut inner = node.into_object()?;
    let unpacked = record::encode(&sccp::scmg::PROTOCOL, variant, &mut inner)?;
    inner.finish(KEYS).map(|()| unpacked.octets)
}

/// A management message stands for the data, and must agree with data that is given too.
fn put_management(record: &mut Object, octets: &[u8]) -> Result<(), RecordError> {
    let is_long = matches!(record.get("type"), Some(Node::Text(name)) if name.eq_ignore_ascii_case("LUDT"));
    let key = if is_long { sccp::schema::LONG_DATA.name } else { sccp::schema::DATA.name };
    let Some((_, Node::Object(parameters))) = record.0.iter_mut().find(|(key, _)| key == "parameters") else {
        return Ok(());
    };
    match parameters.get(key).cloned().map(Node::into_octets) {
        None => {
            parameters.take(key);
            parameters.0.push((key.into(), Node::Text(Hex(octets).to_string())));
        }
        Some(Ok(data)) if !data.starts_with(octets) => {
            return Err(RecordError::new(format_args!(
                "differs from parameters.{key}; remove the one that you did not edit"
            ))
            .under("management"));
        }
        Some(_) => {}
    }
    Ok(())
}

/// Refuses a message that breaks the tables' limits or, if `strict`, departs from them at all.
fn check(
    protocol: &'static Protocol,
    variant: Variant,
    unpacked: &record::Unpacked,
    strict: bool,
) -> Result<(), RecordError> {
    let warnings = protocol.frame_at(variant, &unpacked.octets, 0, unpacked.has_header)?.warnings();
    let Some(warning) = warnings.iter().find(|warning| strict || warning.kind.breaks_limit()) else { return Ok(()) };
    let error =
        RecordError::new(format_args!("{}{}", warning.kind, if strict { "" } else { " (--force encodes it anyway)" }));
    Err([warning.field, warning.parameter, warning.parameter.and(Some("parameters"))]
        .into_iter()
        .flatten()
        .fold(error, RecordError::under))
}

/// Takes the route out of a record. A TUP message has its label already, and gets its service information octet here.
fn form(
    known: Option<(&'static Protocol, Option<ServiceIndicator>)>,
    has_header: bool,
    variant: Variant,
    record: &mut Object,
    octets: &mut Vec<u8>,
) -> Result<Form, RecordError> {
    let has_route = ["opc", "dpc", "sls"].iter().any(|key| record.get(key).is_some());
    let user = match known {
        None if !has_route => return Ok(Form::Mtp3),
        None => None,
        Some((_, None)) => return Ok(Form::Management),
        Some((protocol, Some(user))) if has_own_label(protocol) => Some(user),
        Some((protocol, _)) if protocol.header.is_some() && !has_header => {
            return if has_route {
                Err(RecordError::new("missing; a record with a route needs it").under("cic"))
            } else {
                Ok(Form::SipI)
            };
        }
        Some((_, Some(user))) if !has_route => return Ok(Form::Bare(user)),
        Some((_, user)) => user,
    };
    let names_user = record.get("service_indicator").is_some();
    let mut service: ServiceInformation = record::read_fields(variant, record)?;
    let label: RoutingLabel = record::read_fields(variant, record)?;
    if names_user && user.is_some_and(|user| user != service.service_indicator) {
        return Err(RecordError::new("is not that of the record's protocol").under("service_indicator"));
    }
    service.service_indicator = user.unwrap_or(service.service_indicator);
    if !known.is_some_and(|(protocol, _)| has_own_label(protocol)) {
        return Ok(Form::Routed(Route { service, label }));
    }
    if !has_header {
        return Err(RecordError::new("missing; a TUP record needs its label").under("cic"));
    }
    octets.splice(..0, Writer::to_vec(variant, |writer| service.write(writer))?);
    Ok(Form::Mtp3)
}
