//! No two things get one Rust name, and none gets a name that generated code needs.

use std::collections::HashMap;

use crate::edition::{About, Edition};
use crate::fault::{Check, Log};
use crate::names;

/// `wire::prelude`, the standard prelude, and what every protocol has.
const TYPES: &str = "Assemble Assembler Bitmap Bits Code Codec Definition Described Digits Error Field Frame IntoOwned Kind \
    Layout List Octets OptionalPart Parameter Parts Place PointCode Protocol Reader Reflect Row Rule Scope Table TableRow \
    Text Type Unit Unknown UnknownMessage Unread Value Values Variant Vec Warning Writer Message Packet \
    Clone Copy Debug Default Eq From Hash Into Iterator None Ok Option Ord PartialEq PartialOrd Result Self Some";

/// The fields and methods of every message.
const MEMBERS: [&str; 12] = [
    "parts",
    "this",
    "wrap",
    "new",
    "encode",
    "to_vec",
    "read",
    "write",
    "table",
    "optional",
    "variant",
    "with_variant",
];

/// The modules of every generated crate.
const MODULES: [&str; 7] = ["messages", "parameters", "values", "tables", "schema", "custom", "wire"];

pub(super) fn check(log: &Log, edition: &Edition) {
    let types = edition.types.iter().map(|type_| &type_.about);
    let all = types
        .chain(edition.values.iter().map(|values| &values.about))
        .chain(edition.enums.iter().map(|own| &own.about))
        .chain(edition.tables.iter().map(|table| &table.about))
        .chain(edition.messages.iter().map(|message| &message.about));
    let mut seen: HashMap<String, &About> = HashMap::new();
    for about in all {
        let name = names::camel(&about.name);
        if TYPES.split(' ').any(|taken| taken == name) {
            taken(log, about);
        } else if let Some(other) = seen.insert(name.clone(), about) {
            let message = format_args!("the type `{name}` is defined already, at {}", other.at);
            log.note(
                Check::Duplicate,
                &about.at,
                message,
                "rename one; to share a value set, define it under `values`",
            );
        }
    }
    for about in edition.parameters.iter().map(|parameter| &parameter.about) {
        let is_accessor_of =
            |prefix| about.name.strip_prefix(prefix).is_some_and(|rest| edition.parameter(rest).is_some());
        if MEMBERS.contains(&&*about.name) || ["set_", "push_", "remove_"].into_iter().any(is_accessor_of) {
            taken(log, about);
        }
    }
    edition
        .protocols
        .iter()
        .filter(|protocol| MODULES.contains(&&*protocol.about.name))
        .for_each(|protocol| taken(log, &protocol.about));
}

fn taken(log: &Log, about: &About) {
    log.note(
        Check::Name,
        &about.at,
        format_args!("generated code has another use for `{}`", about.name),
        "choose a longer name",
    );
}
