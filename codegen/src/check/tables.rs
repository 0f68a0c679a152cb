//! Enums, and tables of facts.

use super::{Context, values};
use crate::edition::{Cell, Column, Edition, Enum, Kind, Place, Table};
use crate::fault::Check;
use crate::names;
use crate::node::{Node, Value};

pub(super) fn read(context: Context<'_>, edition: &mut Edition) {
    let log = context.log;
    edition.enums = context.each("enums", |about, _, keys| {
        let mut names: Vec<(String, String)> = Vec::new();
        for node in keys.need("names")?.items(log) {
            match values::name_and_text(context, node) {
                Some((name, _)) if names.iter().any(|(own, _)| names::camel(own) == names::camel(&name)) => {
                    log.note(
                        Check::Duplicate,
                        &node.at,
                        format_args!("`{name}` is listed twice"),
                        "write one as `[another_name, text]`",
                    );
                }
                named => names.extend(named),
            }
        }
        Some(Enum { about, names })
    });
    let tables = context.each("tables", |about, _, keys| {
        let (columns, rows) = (keys.need("columns"), keys.need("rows"));
        let columns: Vec<_> = columns?
            .entries(log)
            .iter()
            .map(|(key, node)| context.name(key).zip(column(context, edition, node)))
            .collect();
        let columns: Vec<_> = columns.into_iter().collect::<Option<_>>()?;
        let row = |node: &Node| {
            let cells = node.items(log);
            if cells.len() != columns.len() {
                return log.fault(
                    Check::Form,
                    &node.at,
                    format_args!("the row has {} cells, and the table {} columns", cells.len(), columns.len()),
                    "write `~` for none",
                );
            }
            cells.iter().zip(&columns).map(|(node, (_, column))| cell(context, edition, column, node)).collect()
        };
        Some(Table { about, rows: rows?.items(log).iter().filter_map(row).collect(), columns })
    });
    edition.tables = tables;
}

fn column(context: Context<'_>, edition: &Edition, node: &Node) -> Option<Column> {
    if let Value::List(items) = &node.value
        && let [item] = &**items
    {
        return Some(Column::List(Box::new(column(context, edition, item)?)));
    }
    let text = node.text(context.log)?;
    let name = text.strip_suffix('?').unwrap_or(text);
    let enums = || edition.enums.iter().map(|own| &*own.about.name);
    let column = match name {
        "number" => Column::Number,
        "flag" => Column::Flag,
        "text" => Column::Text,
        "field" => Column::Path,
        _ if edition.value_set(name).is_some() => Column::Coded(name.into()),
        _ if enums().any(|own| own == name) => Column::Enum(name.into()),
        _ => {
            let known = ["number", "flag", "text", "field"]
                .into_iter()
                .chain(enums())
                .chain(edition.values.iter().map(|values| &*values.about.name));
            return context.log.unknown(Check::Reference, &node.at, "kind of column", name, known);
        }
    };
    Some(if name == text { column } else { Column::Optional(Box::new(column)) })
}

fn cell(context: Context<'_>, edition: &Edition, column: &Column, node: &Node) -> Option<Cell> {
    let log = context.log;
    Some(match column {
        Column::Number => Cell::Number(node.number(log)?),
        Column::Flag => Cell::Flag(node.flag(log)?),
        Column::Text => Cell::Text(node.text(log)?.into()),
        Column::Path => place(context, edition, node).map(|_| Cell::Text(node.to_string()))?,
        Column::Optional(_) if node.value == Value::Null => Cell::Optional(None),
        Column::Optional(inner) => Cell::Optional(Some(Box::new(cell(context, edition, inner, node)?))),
        Column::List(inner) => {
            Cell::List(node.items(log).iter().filter_map(|node| cell(context, edition, inner, node)).collect())
        }
        Column::Enum(name) => {
            let known = || {
                edition
                    .enums
                    .iter()
                    .filter(|own| own.about.name == *name)
                    .flat_map(|own| &own.names)
                    .map(|(name, _)| &**name)
            };
            let text = node.text(log)?;
            let found = known()
                .find(|&own| own == text)
                .or_else(|| log.unknown(Check::Reference, &node.at, "name", text, known()))?;
            Cell::Named(name.clone(), found.into())
        }
        Column::Coded(set) => {
            let values = edition.value_set(set)?;
            let named = || values.codes.iter().filter_map(|code| Some((code.name.as_deref()?, code.range.0)));
            let value = match node.as_text() {
                Some(text) => {
                    named()
                        .find(|&(name, _)| name == text)
                        .or_else(|| {
                            log.unknown(Check::Reference, &node.at, "value", text, named().map(|(name, _)| name))
                        })?
                        .1
                }
                None => node.number_in(log, (0, (1 << (values.bits - u8::from(values.signed))) - 1))?,
            };
            Cell::Coded(set.clone(), value, named().find(|&(_, own)| own == value).map(|(name, _)| name.into()))
        }
    })
}

/// `parameter` or `parameter.field`, and what it holds.
pub(super) fn place(context: Context<'_>, edition: &Edition, node: &Node) -> Option<(Place, Kind)> {
    let (log, text) = (context.log, node.text(context.log)?);
    let (name, field) = text.split_once('.').map_or((text, None), |(name, field)| (name, Some(field)));
    let names = edition.parameters.iter().map(|parameter| &*parameter.about.name);
    let parameter =
        edition.parameter(name).or_else(|| log.unknown(Check::Reference, &node.at, "parameter", name, names))?;
    let Some(field) = field else { return Some(((name.into(), None), parameter.kind.clone())) };
    let fields = parameter
        .kind
        .group()
        .and_then(|name| edition.type_(name)?.layout.as_ref())
        .map_or(&[][..], |layout| &layout.fields);
    let found = fields.iter().find(|own| own.name == field);
    let found = found
        .or_else(|| log.unknown(Check::Reference, &node.at, "field", field, fields.iter().map(|field| &*field.name)))?;
    Some(((name.into(), Some(field.into())), found.kind.clone()))
}
