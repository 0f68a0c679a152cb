//! Sets of coded values.

use super::Context;
use crate::edition::{About, Code, Edition, Order, Unit, Values};
use crate::fault::Check;
use crate::names;
use crate::node::{Node, Value};

pub(super) fn read(context: Context<'_>, edition: &mut Edition) {
    let log = context.log;
    edition.values = context.each("values", |about, _, keys| {
        let bits = keys.need("bits").and_then(|bits| bits.number_in(log, (1, 32))).unwrap_or(32);
        let (codes, from) = (keys.get("codes"), keys.get("from"));
        Some(Values {
            about,
            bits,
            order: keys.get("order").and_then(|node| order(context, node)),
            signed: keys.flag("signed"),
            open: keys.flag("open") || (codes.is_none() && from.is_none()),
            unit: keys.get("unit").and_then(|node| unit(context, node)),
            codes: codes.map(|codes| read_codes(context, codes, bits)).unwrap_or_default(),
        })
    });
}

/// A set that has only its codes.
pub(super) fn plain(about: About, bits: u8, codes: Vec<Code>) -> Values {
    Values { about, bits, order: None, signed: false, open: false, unit: None, codes }
}

/// Fills the sets that say `from`, and adds each protocol's set of message types.
pub(super) fn add_derived(context: Context<'_>, edition: &mut Edition) {
    let code = |code: u8, about: &About| Code {
        range: (code.into(), code.into()),
        name: Some(about.name.to_lowercase()),
        text: about.title.clone(),
        reserved: false,
    };
    let messages = |protocol: &str| {
        edition
            .messages
            .iter()
            .filter(|message| message.protocol == protocol)
            .map(|message| code(message.code, &message.about))
            .collect()
    };
    let root = edition.protocols.first().map_or("", |protocol| &protocol.about.name);
    for values in &mut edition.values {
        let Some(from) = context.find("values", &values.about.name).and_then(|node| node.get("from")) else { continue };
        values.codes = match from.as_text() {
            Some("messages") => messages(root),
            Some("parameters") => {
                let own = edition.parameters.iter().filter(|parameter| parameter.protocol == root);
                own.filter_map(|parameter| Some(code(parameter.code?, &parameter.about))).collect()
            }
            _ => context
                .log
                .unknown(Check::Form, &from.at, "source", &from.to_string(), ["messages", "parameters"])
                .unwrap_or_default(),
        };
        if values.bits != 8 {
            context.log.note(Check::Width, &from.at, "these codes have 8 bits", "write `bits: 8`");
        }
    }
    for protocol in &edition.protocols {
        let about = About {
            name: protocol.message_type.clone(),
            title: format!("Message type of the {}", protocol.about.title),
            note: None,
            ..protocol.about.clone()
        };
        edition.values.push(plain(about, 8, messages(&protocol.about.name)));
    }
}

pub(super) fn order(context: Context<'_>, node: &Node) -> Option<Order> {
    match node.as_text() {
        Some("big") => Some(Order::Big),
        Some("little") => Some(Order::Little),
        _ => context.log.unknown(Check::Form, &node.at, "order", &node.to_string(), ["big", "little"]),
    }
}

fn unit(context: Context<'_>, node: &Node) -> Option<Unit> {
    let mut keys = node.keys(context.log);
    let [times, over, growth] =
        ["times", "over", "growth"].map(|key| keys.get(key).and_then(|node| node.real(context.log)));
    let name = context.name(keys.need("name")?)?;
    if name == "name" {
        return context.log.fault(Check::Name, &node.at, "every value has a method `name` already", "name the unit");
    }
    Some(Unit { name, times: times.unwrap_or(1.0), over, growth })
}

pub(super) fn read_codes(context: Context<'_>, node: &Node, bits: u8) -> Vec<Code> {
    let (log, mut codes) = (context.log, Vec::<Code>::new());
    for (key, value) in node.entries(log) {
        let Some(code) = key.range(log).and_then(|range| read_code(context, range, value)) else { continue };
        let (first, last) = code.range;
        if last >> bits != 0 {
            log.note(
                Check::Width,
                &key.at,
                format_args!("{last} does not fit in {bits} bits"),
                "correct the code or the width",
            );
        } else if let Some(other) = codes.iter().find(|other| other.range.0 <= last && first <= other.range.1) {
            log.note(
                Check::Code,
                &key.at,
                format_args!("`{key}` overlaps the code of \"{}\"", other.text),
                "correct one; in an overlay, remove the old one first",
            );
        } else if let Some(name) = code.name.as_ref().filter(|_| codes.iter().any(|other| other.name == code.name)) {
            log.note(
                Check::Duplicate,
                &value.at,
                format_args!("two values are named `{name}`"),
                "write one as `[another_name, text]`",
            );
        } else {
            codes.push(code);
        }
    }
    codes
}

fn read_code(context: Context<'_>, range: (i64, i64), node: &Node) -> Option<Code> {
    if matches!(node.value, Value::Map(_)) {
        let code = read_code(context, range, node.keys(context.log).need("reserved")?)?;
        return Some(Code { reserved: true, ..code });
    }
    match node.as_text() {
        Some("spare") => context.log.fault(Check::Form, &node.at, "spare values are not listed", "remove the line"),
        Some(text) if range.0 != range.1 || matches!(text, "reserved" | "national use") => {
            Some(Code { range, name: None, text: text.into(), reserved: text == "reserved" })
        }
        _ if range.0 != range.1 => {
            context.log.fault(Check::Form, &node.at, "a range has a text and no name", "give it only a text")
        }
        _ => name_and_text(context, node).map(|(name, text)| Code { range, name: Some(name), text, reserved: false }),
    }
}

/// A text that gives its own name, or `[name, text]`.
pub(super) fn name_and_text(context: Context<'_>, node: &Node) -> Option<(String, String)> {
    if let Value::List(items) = &node.value {
        let [name, text] = &**items else {
            return context.log.fault(
                Check::Form,
                &node.at,
                "expected `[name, text]`",
                "quote a text that has a comma",
            );
        };
        return Some((context.name(name)?, text.text(context.log)?.into()));
    }
    let text = node.text(context.log)?;
    let name = names::from_text(text);
    if !names::is_snake_case(&name) || names::is_path_keyword(&name) {
        return context.log.fault(
            Check::Name,
            &node.at,
            format_args!("\"{text}\" gives no Rust name"),
            "write `[name, text]`",
        );
    }
    Some((name, text.into()))
}
