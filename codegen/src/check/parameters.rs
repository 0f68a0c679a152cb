//! Parameters, types and fragments.

use super::{Context, layout};
use crate::edition::{Edition, Kind, Parameter, Type};
use crate::fault::Check;
use crate::node::{Keys, Node};

pub(super) fn read_types(context: Context<'_>, edition: &mut Edition) {
    // A fragment's items are checked where it is included.
    context.each("fragments", |_, _, keys| {
        keys.entries("fields");
        keys.get("unavailable");
        keys.need("octets")
    });
    edition.types = context.each("types", |about, node, keys| {
        let layout = (!keys.flag("custom")).then(|| layout::read(context, node, keys, &mut edition.values));
        Some(Type { about, layout })
    });
}

pub(super) fn read(context: Context<'_>, edition: &mut Edition) {
    let log = context.log;
    let parameters = context.each("parameters", |about, node, keys| {
        let kind = match keys.get("type") {
            Some(node) => kind(context, node).unwrap_or(Kind::Octets),
            None => {
                let layout = Some(layout::read(context, node, keys, &mut edition.values));
                edition.types.push(Type { about: about.clone(), layout });
                Kind::Group(about.name.clone())
            }
        };
        let length_octets = keys.number_in("length_octets", (1, 2)).unwrap_or(1);
        Some(Parameter {
            protocol: protocol(context, keys),
            code: keys.number_in("code", (1, 255)),
            kind,
            kind_at: node.get("type").unwrap_or(node).at.clone(),
            length_octets,
            about,
        })
    });
    for (index, parameter) in parameters.iter().enumerate() {
        let is_twin = |other: &&Parameter| {
            other.code.is_some() && (other.code, &other.protocol) == (parameter.code, &parameter.protocol)
        };
        if let Some(other) = parameters[..index].iter().find(is_twin) {
            let message = format_args!(
                "`{}` has the code of `{}`, {:#04x}",
                parameter.about.name,
                other.about.name,
                other.code.unwrap_or(0)
            );
            log.note(Check::Code, &parameter.about.at, message, "correct one of them");
        }
    }
    edition.parameters = parameters;
}

/// The protocol that an entry names, or else the first.
pub(super) fn protocol(context: Context<'_>, keys: &mut Keys<'_>) -> String {
    let known = || context.names(&["protocols"]);
    let named = keys.get("protocol").and_then(|node| {
        known()
            .find(|&name| Some(name) == node.as_text())
            .or_else(|| context.log.unknown(Check::Reference, &node.at, "protocol", &node.to_string(), known()))
    });
    named.or_else(|| known().next()).unwrap_or_default().into()
}

/// What a parameter, or the contents in a layout, hold.
pub(super) fn kind(context: Context<'_>, node: &Node) -> Option<Kind> {
    let log = context.log;
    if let Some(item) = node.get("list") {
        node.keys(log).get("list");
        return match kind(context, item)? {
            item @ (Kind::Group(_) | Kind::Coded(_)) => Some(Kind::List(Box::new(item))),
            _ => log.fault(
                Check::Layout,
                &item.at,
                format_args!("`{item}` cannot be repeated"),
                "name a type or a value set",
            ),
        };
    }
    let name = node.text(log)?;
    let has_layout = context.find("types", name).is_some()
        || context.find("parameters", name).is_some_and(|node| node.get("type").is_none());
    match (name, context.find("values", name)) {
        ("octets", _) => Some(Kind::Octets),
        ("ia5", _) => Some(Kind::Text),
        ("bitmap", _) => Some(Kind::Bitmap),
        _ if has_layout => Some(Kind::Group(name.into())),
        (_, Some(values)) => match values.get("bits").and_then(Node::as_range) {
            Some((8, _)) => Some(Kind::Coded(name.into())),
            Some((16 | 24 | 32, _)) if values.get("order").is_some() => Some(Kind::Coded(name.into())),
            _ => log.fault(
                Check::Width,
                &node.at,
                format_args!("`{name}` is not whole octets in a known order"),
                "put it in a row, or give the set `order:`",
            ),
        },
        _ => {
            let known =
                ["octets", "ia5", "bitmap", "bcd"].into_iter().chain(context.names(&["types", "parameters", "values"]));
            log.unknown(Check::Reference, &node.at, "type", name, known)
        }
    }
}
