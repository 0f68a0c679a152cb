//! Joins the editions into one model: one Rust type for each name, and each fact with its variants.

mod messages;
mod structs;
mod variants;

pub use messages::{MessageStruct, MessageTable};
pub use structs::{Struct, StructField};
pub use variants::{ByVariant, Set, Variants};

use crate::edition::{self, About, Code, Column, Edition, Enum, Kind, Protocol, Values};
use crate::fault::{Check, Log};
use crate::node::Origin;
use crate::overlay::Variant;

#[derive(Default)]
pub struct Model {
    pub variants: Variants,
    pub protocols: Vec<Protocol>,
    pub messages: Vec<MessageStruct>,
    pub parameters: Vec<Parameter>,
    pub structs: Vec<Struct>,
    pub values: Vec<ValueSet>,
    pub enums: Vec<Enum>,
    pub tables: Vec<Table>,
}

pub struct ValueSet {
    /// As the first variant that has it defines it.
    pub first: Values,
    /// The most that any variant gives it.
    pub bits: u8,
    pub codes: ByVariant<Code>,
    /// Whether it is sent on its own, as a parameter or an item of a list.
    pub stands_alone: bool,
}

pub struct Parameter {
    pub first: edition::Parameter,
    pub scope: Set,
    pub codes: ByVariant<u8>,
    pub sources: ByVariant<(String, String)>,
    pub repeats: bool,
}

pub struct Table {
    pub about: About,
    pub columns: Vec<(String, Column)>,
    pub rows: ByVariant<Vec<Vec<edition::Cell>>>,
}

impl Model {
    pub fn struct_(&self, name: &str) -> Option<&Struct> {
        self.structs.iter().find(|own| own.about.name == name)
    }

    pub fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.first.about.name == name)
    }

    /// Whether the Rust type has a lifetime.
    pub fn borrows(&self, kind: &Kind) -> bool {
        match kind {
            Kind::Group(name) => self.struct_(name).is_some_and(|own| own.borrows),
            _ => !kind.is_number() && *kind != Kind::Spare,
        }
    }
}

/// The versions of one name: each with the index of its variant.
type Versions<'e, T> = Vec<(usize, &'e T)>;

/// The versions of each name, in the order in which the names first occur.
fn by_name<'e, T>(
    editions: &'e [Edition],
    section: impl Fn(&'e Edition) -> &'e [T],
    about: impl Fn(&T) -> &About,
) -> Vec<Versions<'e, T>> {
    let mut all: Vec<Versions<'e, T>> = Vec::new();
    for (index, entry) in editions
        .iter()
        .enumerate()
        .flat_map(|(index, edition)| section(edition).iter().map(move |entry| (index, entry)))
    {
        match all.iter_mut().find(|versions| about(versions[0].1).name == about(entry).name) {
            Some(versions) => versions.push((index, entry)),
            None => all.push(vec![(index, entry)]),
        }
    }
    all
}

/// Notes a version that differs from the first in what its Rust type depends on.
fn agree<T, K: PartialEq>(
    log: &Log,
    versions: &Versions<'_, T>,
    about: impl Fn(&T) -> &About,
    what: &str,
    key: impl Fn(&T) -> K,
) {
    if let Some((_, other)) = versions.iter().find(|(_, other)| key(other) != key(versions[0].1)) {
        clash(log, &about(other).at, what, &about(other).name);
    }
}

fn clash(log: &Log, at: &Origin, what: &str, name: &str) {
    log.note(
        Check::Clash,
        at,
        format_args!("a variant changes the {what} of `{name}`"),
        "remove it there, and add one of another name",
    );
}

pub fn resolve(variants: Vec<Variant>, editions: &[Edition], log: &Log) -> Model {
    // What follows relies on every reference leading somewhere.
    if !log.is_clean() {
        return Model::default();
    }
    let mut model = Model { variants: Variants(variants), ..Model::default() };
    for versions in by_name(editions, |edition| &edition.protocols, |own| &own.about) {
        agree(
            log,
            &versions,
            |own| &own.about,
            "header or place",
            |own| (own.header.clone(), own.message_type.clone()),
        );
        model.protocols.push(versions[0].1.clone());
    }
    model.parameters = by_name(editions, |edition| &edition.parameters, |own| &own.about)
        .iter()
        .map(|versions| parameter(versions, editions, log))
        .collect();
    model.structs = structs::resolve(editions, log);
    model.values = by_name(editions, |edition| &edition.values, |own| &own.about)
        .iter()
        .map(|versions| value_set(versions, &model, log))
        .collect();
    model.messages = messages::resolve(&model.variants.0, editions, log);
    for versions in by_name(editions, |edition| &edition.enums, |own| &own.about) {
        let mut joined = versions[0].1.clone();
        for named in versions.iter().flat_map(|(_, version)| &version.names) {
            if !joined.names.iter().any(|(own, _)| *own == named.0) {
                joined.names.push(named.clone());
            }
        }
        model.enums.push(joined);
    }
    for versions in by_name(editions, |edition| &edition.tables, |own| &own.about) {
        agree(log, &versions, |own| &own.about, "columns", |own| own.columns.clone());
        let (first, rows) =
            (versions[0].1, versions.iter().map(|&(index, table)| (index, table.rows.clone())).collect());
        model.tables.push(Table { about: first.about.clone(), columns: first.columns.clone(), rows });
    }
    model
}

fn parameter(versions: &Versions<'_, edition::Parameter>, editions: &[Edition], log: &Log) -> Parameter {
    agree(log, versions, |own| &own.about, "protocol or length", |own| (own.length_octets, own.protocol.clone()));
    if let Some((_, other)) = versions.iter().find(|(_, other)| other.kind != versions[0].1.kind) {
        clash(log, &other.kind_at, "type", &other.about.name);
    }
    let first = versions[0].1.clone();
    let mut rows = editions.iter().flat_map(|edition| &edition.messages).flat_map(|message| &message.rows);
    Parameter {
        scope: versions.iter().map(|&(index, _)| index).collect(),
        codes: versions.iter().filter_map(|&(index, own)| Some((index, own.code?))).collect(),
        sources: versions
            .iter()
            .map(|&(index, own)| (index, (own.about.title.clone(), own.about.clause.clone().unwrap_or_default())))
            .collect(),
        repeats: rows.any(|row| row.repeats && row.parameter == first.about.name),
        first,
    }
}

fn value_set(versions: &Versions<'_, Values>, model: &Model, log: &Log) -> ValueSet {
    let first = versions[0].1.clone();
    let own = Kind::Coded(first.about.name.clone());
    let is_listed = |kind: &Kind| matches!(kind, Kind::List(item) if **item == own);
    let in_struct = |struct_: &Struct| {
        let mut items = struct_.layouts.iter().flat_map(|(_, items)| edition::all_items(items));
        items.any(|item| matches!(item, edition::Item::Contents(contents) if contents.kind == own || is_listed(&contents.kind)))
    };
    let stands_alone =
        model.parameters.iter().any(|parameter| parameter.first.kind == own || is_listed(&parameter.first.kind))
            || model.structs.iter().any(in_struct);
    agree(
        log,
        versions,
        |own| &own.about,
        "form",
        |own| (own.signed, own.order, own.unit.clone(), (stands_alone || own.signed).then_some(own.bits)),
    );

    let mut codes: ByVariant<Code> = versions
        .iter()
        .flat_map(|&(index, values)| values.codes.iter().map(move |code| (index, code.clone())))
        .collect();
    codes.0.sort_by_key(|(_, code)| code.range);
    for (index, (_, code)) in codes.iter().enumerate() {
        if let Some(name) = code
            .name
            .as_ref()
            .filter(|_| codes.iter().take(index).any(|(_, other)| other.name == code.name && other.range != code.range))
        {
            let message = format_args!("`{name}` of `{}` has two codes, in different variants", first.about.name);
            log.note(Check::Clash, &first.about.at, message, "give the variant's value another name");
        }
    }
    ValueSet { bits: versions.iter().map(|(_, values)| values.bits).fold(0, u8::max), first, codes, stands_alone }
}
