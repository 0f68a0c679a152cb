//! Resolves the paths of `--fields`, once.

use anyhow::anyhow;
use wire::record::{RecordError, nearest};
use wire::schema::{Field, Kind, Parameter, Protocol};

use crate::unit::PROTOCOLS;

/// Where a column's values come from.
pub enum Source {
    Key(Key),
    /// A parameter or a field of one, in each protocol and variant that has the name.
    Parameter(Vec<Target>),
    /// Keys to follow in the whole record: the slow way, for what is seldom asked for.
    Record(Vec<String>),
}

#[derive(Clone, Copy)]
pub enum Key {
    Frame,
    Time,
    File,
    Carrier,
    Source,
    Destination,
    CallId,
    Protocol,
    Variant,
    Opc,
    Dpc,
    Sls,
    NetworkIndicator,
    Priority,
    Type,
    Cic,
}

const KEYS: [(&str, Key); 16] = [
    ("frame", Key::Frame),
    ("time", Key::Time),
    ("file", Key::File),
    ("carrier", Key::Carrier),
    ("source", Key::Source),
    ("destination", Key::Destination),
    ("call_id", Key::CallId),
    ("protocol", Key::Protocol),
    ("variant", Key::Variant),
    ("opc", Key::Opc),
    ("dpc", Key::Dpc),
    ("sls", Key::Sls),
    ("network_indicator", Key::NetworkIndicator),
    ("priority", Key::Priority),
    ("type", Key::Type),
    ("cic", Key::Cic),
];

const FAULT: &[&str] = &["kind", "offset", "message", "parameter", "field"];

/// The other keys of a record, and the keys under them.
const RARE_KEYS: [(&str, &[&str]); 13] = [
    ("parameters", &[]),
    ("warnings", FAULT),
    ("error", FAULT),
    ("reassembled", &["segments", "data"]),
    ("management", &["type", "parameters"]),
    ("octets", &[]),
    ("circuits", &[]),
    ("order", &[]),
    ("empty_optional_part", &[]),
    ("cic_spare", &[]),
    ("sls_spare", &[]),
    ("service_indicator", &[]),
    ("layer", &[]),
];

/// How deep suggestions look into structs.
const DEEPEST: usize = 6;

pub struct Target {
    pub protocol: &'static Protocol,
    pub parameter: &'static Parameter,
    pub whole: Field,
    /// Each field on the way, with its index in the struct before it.
    pub steps: Vec<(usize, &'static Field)>,
}

pub fn resolve(path: &str) -> anyhow::Result<Source> {
    if let Some(&(_, key)) = KEYS.iter().find(|(name, _)| *name == path) {
        return Ok(Source::Key(key));
    }
    let names: Vec<_> = path.split('.').collect();
    let in_record = |names: &[&str]| Source::Record(names.iter().map(|&name| name.into()).collect());
    let under = names.strip_prefix(&["parameters"]).unwrap_or(&names);
    let found = targets(carried(), under);
    // Only the record has a struct's surplus octets, a message passed along, and the contents of an unknown type.
    let is_plain = |target: &Target| {
        let is_single = target.whole.kind.layout().is_none() && !["message", "contents"].contains(&target.whole.name);
        is_single || !target.steps.is_empty()
    };
    if !found.is_empty() && found.iter().all(is_plain) {
        Ok(Source::Parameter(found))
    } else if is_rare_key(&names) {
        Ok(in_record(&names))
    } else if is_under_parameters(under) {
        Ok(in_record(&[&["parameters"], under].concat()))
    } else {
        Err(unknown(path.strip_prefix("parameters.").unwrap_or(path)))
    }
}

/// The protocols that a capture's messages have.
fn carried() -> impl Iterator<Item = &'static Protocol> {
    PROTOCOLS.iter().filter(|(_, service)| service.is_some()).map(|&(protocol, _)| protocol)
}

fn targets(protocols: impl IntoIterator<Item = &'static Protocol>, names: &[&str]) -> Vec<Target> {
    let Some((name, fields)) = names.split_first() else { return Vec::new() };
    let target = |protocol, parameter: &'static Parameter| {
        let mut kind = parameter.contents.kind;
        let steps = fields.iter().map(|name| kind.layout()?.field(name).inspect(|(_, field)| kind = field.kind));
        Some(Target { protocol, parameter, whole: parameter.as_field(), steps: steps.collect::<Option<_>>()? })
    };
    let in_protocol = |protocol: &'static Protocol| {
        let named = protocol.parameters.iter().filter(|parameter| parameter.name == *name);
        named.filter_map(move |parameter| target(protocol, parameter))
    };
    protocols.into_iter().flat_map(in_protocol).collect()
}

fn is_rare_key(names: &[&str]) -> bool {
    match names {
        ["management", "parameters", under @ ..] if !under.is_empty() => {
            !targets([&sccp::scmg::PROTOCOL], under).is_empty()
        }
        [name] => RARE_KEYS.iter().any(|(key, _)| key == name),
        [name, inner] => RARE_KEYS.iter().any(|(key, keys)| key == name && keys.contains(inner)),
        _ => false,
    }
}

/// Whether records can have a path under `parameters`, be it for something that departs from the tables.
fn is_under_parameters(names: &[&str]) -> bool {
    let exists = |names: &[&str]| !targets(carried(), names).is_empty();
    let is_code = |hex: &str| u8::from_str_radix(hex, 16).is_ok_and(|code| format!("{code:02x}") == hex);
    match names {
        _ if exists(names) => true,
        ["message", "type"] | ["message", "parameters"] => true,
        ["message", "parameters", under @ ..] => is_under_parameters(under),
        [name] => {
            name.strip_prefix("parameter_0x").is_some_and(is_code)
                || name.strip_suffix("_octets").is_some_and(|name| exists(&[name]))
        }
        [name, "surplus"] => exists(&[name]),
        [holder @ .., last] => ["_filler", "_odd"]
            .iter()
            .filter_map(|suffix| last.strip_suffix(suffix))
            .any(|digits| exists(&[holder, &[digits]].concat())),
        [] => false,
    }
}

fn unknown(path: &str) -> anyhow::Error {
    let mut known: Vec<String> = KEYS.iter().map(|&(name, _)| name.into()).collect();
    for (key, keys) in RARE_KEYS {
        known.push(key.into());
        known.extend(keys.iter().map(|inner| format!("{key}.{inner}")));
    }
    for (protocol, service) in PROTOCOLS {
        let prefix = if service.is_some() { "" } else { "management.parameters." };
        for parameter in protocol.parameters {
            add_paths(&mut known, format!("{prefix}{}", parameter.name), parameter.contents.kind, 0);
        }
    }
    let known = || known.iter().map(String::as_str);
    // A field's name alone is likelier to lack its parameter than to be a slip.
    let ending = format!(".{path}");
    let whole = known().filter(|known| known.ends_with(&ending)).min_by_key(|known| known.matches('.').count());
    let error = RecordError::unknown("path", path, []);
    match whole.or_else(|| nearest(path, known())) {
        Some(near) => anyhow!("--fields: {error}; did you mean {near}?"),
        None => anyhow!("--fields: {error}; `ss7 read --json` shows a message's keys"),
    }
}

fn add_paths(known: &mut Vec<String>, path: String, kind: Kind, depth: usize) {
    for field in kind.layout().filter(|_| depth < DEEPEST).map_or(&[][..], |layout| layout.fields) {
        add_paths(known, format!("{path}.{}", field.name), field.kind, depth + 1);
    }
    known.push(path);
}
