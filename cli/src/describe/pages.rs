//! The text of `ss7 describe`, all of it from the spec.

use wire::Variant;
use wire::schema::{Field, Kind, Parameter, Place, Presence, Protocol, Rule, Table, TableRow};

use crate::show::{Palette, paint};

/// Rows of cells, in columns.
fn columns<const N: usize>(rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = rows.collect();
    let widths: [usize; N] =
        std::array::from_fn(|index| rows.iter().map(|row| row[index].chars().count()).max().unwrap_or(0));
    let line =
        |row: &[String; N]| row.iter().zip(widths).map(|(cell, width)| format!("  {cell:width$}")).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
}

fn code(code: Option<u8>) -> String {
    code.map(|code| format!("{code:#04x}")).unwrap_or_default()
}

/// The title, the code and the clause.
fn heading(title: &str, own: Option<u8>, protocol: &Protocol, clause: &str, palette: Palette) -> String {
    let standard = if clause.starts_with("Q.") { "" } else { protocol.standard };
    let facts = [
        own.map(|own| format!("code {own:#04x}")),
        (!clause.is_empty()).then(|| format!("{standard} {clause}").trim().into()),
    ];
    format!(
        "{}  {}\n",
        paint(palette.heading, title),
        paint(palette.faint, facts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    )
}

pub fn index(protocol: &Protocol, variant: Variant, palette: Palette) -> String {
    let mut tables: Vec<_> = protocol.tables_in(variant).collect();
    tables.sort_by_key(|table| table.code);
    let mut parameters: Vec<_> = protocol.parameters_in(variant).collect();
    parameters.sort_by_key(|parameter| parameter.name);
    let messages = columns(
        tables
            .iter()
            .map(|table| [code(Some(table.code)), table.acronym.into(), table.title.into(), table.clause.into()]),
    );
    let parameters =
        columns(parameters.iter().map(|own| [code(own.code(variant)), own.name.into(), own.clause(variant).into()]));
    let title = paint(palette.heading, format_args!("{} ({}, {variant})", protocol.title, protocol.standard));
    format!(
        "{title}\n\n{}\n{messages}\n{}\n{parameters}",
        paint(palette.heading, "Messages"),
        paint(palette.heading, "Parameters")
    )
}

/// The kind and the length as the Recommendations print them.
fn kind_and_length(row: &TableRow) -> (&'static str, String) {
    let (fewest, most) = (row.fewest + row.overhead(), row.most.map(|most| most + row.overhead()));
    let length = if most == Some(fewest) {
        fewest.to_string()
    } else {
        format!("{fewest}-{}", most.map_or("?".into(), |most| most.to_string()))
    };
    match row.presence {
        Presence::Fixed => ("F", length),
        Presence::Variable => ("V", length),
        Presence::Optional => ("O", length),
        Presence::Message => ("message", length),
        _ => ("rest", length),
    }
}

pub fn message(protocol: &Protocol, table: &Table, variant: Variant, palette: Palette) -> String {
    let mut text =
        heading(&format!("{}: {}", table.acronym, table.title), Some(table.code), protocol, table.clause, palette)
            + "\n";
    let rows = table.rows.iter().map(|row| {
        let (kind, length) = kind_and_length(row);
        [
            row.parameter.name.into(),
            row.parameter.clause(variant).into(),
            kind.into(),
            length,
            if row.repeats { "may repeat" } else { "" }.into(),
        ]
    });
    if table.rows.is_empty() {
        text += "  no parameters\n";
    } else {
        text += &columns(std::iter::once(["parameter", "clause", "type", "octets", ""].map(String::from)).chain(rows));
    }
    let path = |Place(parameter, field): &Place| {
        format!("{}{}", parameter.name, field.map(|field| format!(".{field}")).unwrap_or_default())
    };
    let rules = table.rules.iter().filter_map(|rule| match rule {
        Rule::Within(place, first, last) => Some(format!("{} is {first} to {last}.", path(place))),
        Rule::SetBits(place, fewest, most) => Some(format!("{} has {fewest} to {most} bits set.", path(place))),
        Rule::Size(place, source, plus) => Some(format!("{} has the size {} + {plus}.", path(place), path(source))),
        _ => None,
    });
    let pointers = (table.pointer_octets > 1).then(|| format!("Pointers have {} octets.", table.pointer_octets));
    let remarks: String = rules.chain(pointers).map(|remark| remark + "\n").collect();
    if remarks.is_empty() { text } else { text + "\n" + &remarks }
}

pub fn parameter(protocol: &Protocol, parameter: &Parameter, variant: Variant, palette: Palette) -> String {
    let title = format!("{}: {}", parameter.name, parameter.title(variant));
    let mut page = Page {
        text: heading(&title, parameter.code(variant), protocol, parameter.clause(variant), palette),
        seen: Vec::new(),
        variant,
        palette,
    };
    match parameter.contents.kind {
        Kind::Octets => page.text += "\n  octets\n",
        Kind::Text => page.text += "\n  IA5 text\n",
        Kind::List(_) => page.text += "\n  a list of:\n",
        Kind::Coded(values) if values.codes.is_empty() => page.text += "\n  a number\n",
        _ => {}
    }
    page.field(&parameter.as_field(), false);
    let holders = protocol.tables_in(variant).filter_map(|table| {
        let (kind, length) = kind_and_length(table.rows.iter().find(|row| row.parameter == parameter)?);
        Some(format!("{} ({kind} {length})", table.acronym))
    });
    let holders: Vec<_> = holders.collect();
    if holders.is_empty() { page.text } else { format!("{}\nIn {}.\n", page.text, holders.join(", ")) }
}

struct Page {
    text: String,
    /// The layouts that are drawn already.
    seen: Vec<&'static str>,
    variant: Variant,
    palette: Palette,
}

impl Page {
    fn field(&mut self, field: &Field, is_nested: bool) {
        let variant = self.variant;
        for (index, values) in field.value_sets().enumerate() {
            let is_own = index == 0 && field.kind.values().is_some();
            let codes = values
                .codes
                .iter()
                .filter(|code| code.scope.contains(variant) && (!is_own || field.allows(code.first, variant)));
            let rows = columns(codes.map(|code| {
                let value = if code.first == code.last {
                    code.first.to_string()
                } else {
                    format!("{}-{}", code.first, code.last)
                };
                let reserved = if code.is_reserved && code.name.is_some() { " (reserved)" } else { "" };
                [value, code.name.unwrap_or_default().into(), format!("{}{reserved}", code.text)]
            }));
            let unit = values
                .unit
                .map(|unit| format!("  in {}; 1 stands for {:.6}\n", unit.name, unit.quantity(1)))
                .unwrap_or_default();
            if !rows.is_empty() || !unit.is_empty() {
                let title = if is_own { field.name.into() } else { format!("{}, as {}", field.name, values.name) };
                self.text += &format!("\n{}\n{unit}{rows}", paint(self.palette.heading, title));
            }
        }
        let Some(layout) = field.kind.layout().filter(|layout| !self.seen.contains(&layout.name)) else {
            if let Kind::List(item) = field.kind {
                self.field(&Field::new(field.name, item.kind), is_nested);
            }
            return;
        };
        self.seen.push(layout.name);
        if is_nested {
            self.text += &format!("\n{}", paint(self.palette.heading, layout.name));
        }
        self.text += "\n";
        self.text.extend(layout.diagram(variant).unwrap_or_default().lines().map(|line| format!("  {line}\n")));
        layout.fields.iter().filter(|field| field.scope.contains(variant)).for_each(|field| self.field(field, true));
    }
}
