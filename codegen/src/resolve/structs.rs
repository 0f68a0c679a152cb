//! One struct for each type, with the fields of every variant.

use super::{ByVariant, Set, Versions, agree, by_name};
use crate::edition::{About, Edition, Field, Item, Kind, Layout, Presence, Role, Type, all_fields, all_items, always};
use crate::fault::{Check, Log};
use crate::node::Range;

pub struct Struct {
    pub about: About,
    pub is_custom: bool,
    pub fields: Vec<StructField>,
    pub layouts: ByVariant<Vec<Item>>,
    pub unavailable: Option<(String, i64)>,
    pub given: Option<String>,
    pub borrows: bool,
    /// Whether it is a mandatory parameter of variable length, and so keeps what cannot be read.
    pub keeps_unread: bool,
}

pub struct StructField {
    pub name: String,
    pub kind: Kind,
    pub bits: u8,
    pub implied: bool,
    /// Whether some messages go without it.
    pub sometimes: bool,
    pub offset: Option<usize>,
    pub scope: Set,
    pub only: ByVariant<Range>,
    pub unless: Option<String>,
    pub when: ByVariant<(String, i64, String)>,
}

impl Struct {
    pub fn field(&self, name: &str) -> Option<(usize, &StructField)> {
        self.fields.iter().enumerate().find(|(_, field)| field.name == name)
    }
}

impl StructField {
    pub fn is_option(&self) -> bool {
        self.implied || (self.sometimes && !self.kind.has_blank())
    }
}

pub(super) fn resolve(editions: &[Edition], log: &Log) -> Vec<Struct> {
    let all = by_name(editions, |edition| &edition.types, |own| &own.about);
    let mut structs: Vec<Struct> = all.iter().map(|versions| join(versions, editions, log)).collect();
    // A lifetime spreads outwards from the types that hold octets.
    loop {
        let lends = |field: &StructField| matches!(&field.kind, Kind::Group(name) if structs.iter().any(|own| own.borrows && own.about.name == *name));
        let Some(index) = structs.iter().position(|own| !own.borrows && own.fields.iter().any(lends)) else {
            return structs;
        };
        structs[index].borrows = true;
    }
}

fn join(versions: &Versions<'_, Type>, editions: &[Edition], log: &Log) -> Struct {
    agree(
        log,
        versions,
        |own| &own.about,
        "kind",
        |own| own.layout.as_ref().map(|layout| layout.given().map(String::from)),
    );
    let about = versions[0].1.about.clone();
    let layouts: Versions<'_, Layout> =
        versions.iter().filter_map(|&(index, own)| Some((index, own.layout.as_ref()?))).collect();
    let mut fields: Vec<StructField> = Vec::new();
    for field in layouts.iter().flat_map(|(_, layout)| &layout.fields) {
        match fields.iter().find(|own| own.name == field.name) {
            Some(own) if (&own.kind, own.implied) == (&field.kind, field.implied) => {}
            Some(_) => log.note(
                Check::Clash,
                &field.at,
                format_args!("`{}` is another kind of field in another variant", field.name),
                "give it another name here",
            ),
            None => fields.push(join_field(field, &layouts)),
        }
    }
    let is_mandatory = |edition: &Edition| {
        let rows = edition.messages.iter().flat_map(|message| &message.rows);
        let mut parameters = rows
            .filter(|row| matches!(row.presence, Presence::Variable | Presence::Rest))
            .filter_map(|row| edition.parameter(&row.parameter));
        parameters.any(|parameter| matches!(&parameter.kind, Kind::Group(name) if *name == about.name))
    };
    let (is_custom, keeps_unread) = (layouts.is_empty(), editions.iter().any(is_mandatory));
    let holds_octets =
        fields.iter().any(|field| !field.kind.is_number() && !matches!(field.kind, Kind::Spare | Kind::Group(_)));
    Struct {
        is_custom,
        fields,
        unavailable: layouts.first().and_then(|(_, layout)| layout.unavailable.clone()),
        given: layouts.first().and_then(|(_, layout)| layout.given()).map(Into::into),
        layouts: layouts.iter().map(|&(index, layout)| (index, layout.items.clone())).collect(),
        borrows: is_custom || keeps_unread || holds_octets,
        keeps_unread,
        about,
    }
}

fn join_field(first: &Field, layouts: &Versions<'_, Layout>) -> StructField {
    let name = &*first.name;
    let versions = || layouts.iter().filter_map(|&(index, layout)| Some((index, layout.field(name)?)));
    // The first variant decides, so that an overlay does not make a field optional by leaving it out.
    let is_always = always(&layouts[0].1.items, &|item| item.own_fields().contains(&name));
    let is_flagged =
        |item: &Item| matches!(item, Item::If(_, block) | Item::Optional(block) if all_fields(block).contains(&name));
    let mut offsets = Vec::new();
    for (_, layout) in layouts {
        find_offsets(&layout.items, name, Some(0), &mut offsets);
    }
    StructField {
        name: name.into(),
        kind: first.kind.clone(),
        bits: versions().map(|(_, field)| field.bits).fold(0, u8::max),
        implied: first.implied,
        unless: first.unless.clone(),
        sometimes: !is_always || layouts.iter().flat_map(|(_, layout)| all_items(&layout.items)).any(is_flagged),
        offset: offsets
            .iter()
            .copied()
            .reduce(|one, other| one.filter(|_| one == other))
            .flatten()
            .filter(|&offset| offset < 256),
        scope: versions().map(|(index, _)| index).collect(),
        only: versions().flat_map(|(index, field)| field.only.iter().map(move |&range| (index, range))).collect(),
        when: versions().flat_map(|(index, field)| field.when.iter().map(move |when| (index, when.clone()))).collect(),
    }
}

/// Adds the offset of each place of a field, and returns the offset after the items, where those are fixed.
fn find_offsets(items: &[Item], name: &str, mut at: Option<usize>, found: &mut Vec<Option<usize>>) -> Option<usize> {
    for item in items {
        if item.own_fields().contains(&name) {
            found.push(at.map(|at| at + octet_in_row(item, name)).filter(|_| !matches!(item, Item::Given(_))));
        }
        let ends: Vec<_> = item.blocks().into_iter().map(|block| find_offsets(block, name, at, found)).collect();
        at = match item {
            Item::Row(row) => at.map(|at| at + row.octets),
            Item::Sized(_, octets, _) => at.map(|at| at + octets),
            Item::Given(_) => at,
            Item::Contents(_) | Item::If(..) | Item::Optional(_) => None,
            Item::Within(..) | Item::As(..) | Item::Choose(_) => {
                ends.into_iter().reduce(|one, other| one.filter(|_| one == other)).flatten()
            }
        };
    }
    at
}

/// The first octet of a row that has bits of a field.
fn octet_in_row(item: &Item, name: &str) -> usize {
    let Item::Row(row) = item else { return 0 };
    let mask = row.mask(|role| match role {
        Role::Field(own) | Role::Implied(own) => own == name,
        Role::Spare | Role::Last => row.spare.as_deref() == Some(name),
        _ => false,
    });
    match row.order {
        Some(crate::edition::Order::Big) => row.octets - 1 - (mask | 1).ilog2() as usize / 8,
        _ => mask.trailing_zeros() as usize / 8,
    }
}
