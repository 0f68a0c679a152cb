//! A message as a tree for people, and its faults with a pointer to the octet.

use wire::reflect::{Reflect, Value};
use wire::schema::{Field, Kind, Presence};
use wire::{Bitmap, DEEPEST_MESSAGE, Digits, Frame, Hex, Piece, PointCode, Text, Variant};

use super::tree::{Branch, draw};
use super::{Palette, Report, notes, paint};
use crate::unit::has_own_label;

/// How many octets are shown on each side of a fault.
const CONTEXT: usize = 12;

/// The heading, the parameters and the faults.
pub fn tree(report: &Report<'_>, palette: Palette) -> String {
    let (unit, variant) = (report.unit, report.unit.variant);
    let mut heading = unit.protocol_name().to_uppercase();
    let mut branches = Vec::new();
    if let Some(route) = unit.route {
        let mut children = Vec::new();
        if !unit.sound().is_some_and(|frame| has_own_label(frame.protocol())) {
            children.extend([
                point_code("OPC", route.label.opc, variant),
                point_code("DPC", route.label.dpc, variant),
                Branch::new("SLS", route.label.sls),
            ]);
        }
        let network = route.service.network_indicator;
        children.push(Branch::new("network", network).aside(network.0));
        children.extend((route.service.priority != 0).then(|| Branch::new("priority", route.service.priority)));
        branches.push(Branch { label: "MTP3".into(), children, ..Branch::default() });
    }
    match unit.sound() {
        Some(frame) => {
            heading += &format!(" {}", title(frame));
            branches.extend(message(frame, 1));
        }
        None => branches.push(octets("Octets", unit.message())),
    }
    if let Some(Ok(inner)) = unit.management() {
        branches.push(Branch { children: message(&inner, 1), ..Branch::new("Management", title(&inner)) });
    }
    let mut out = paint(palette.heading, heading);
    if variant != Variant::default() {
        out += &paint(palette.faint, format_args!(" ({variant})"));
    }
    out.push('\n');
    draw(&mut out, &branches, palette);
    out + &faults(report, palette)
}

/// The error or the warnings, and the hint.
pub fn faults(report: &Report<'_>, palette: Palette) -> String {
    let unit = report.unit;
    let pointed = |style, word, text: String, offset| {
        format!("{}: {text}\n{}", paint(style, word), pointer(unit.octets, offset, style, palette))
    };
    let error = unit.error().map(|error| pointed(palette.error, "error", error.to_string(), error.offset));
    let unread = report.unread_user_part().map(|text| pointed(palette.warning, "warning", text, 0));
    let warnings =
        report.warnings.iter().map(|warning| pointed(palette.warning, "warning", warning.to_string(), warning.offset));
    let hint = report.hint.map(|hint| format!("{}: {hint}\n", paint(palette.heading, "hint")));
    error.into_iter().chain(unread).chain(warnings).chain(hint).collect()
}

/// The octets around an offset, and a mark under the one there.
fn pointer(octets: &[u8], offset: usize, style: anstyle::Style, palette: Palette) -> String {
    let offset = offset.min(octets.len());
    let (start, end) = (offset.saturating_sub(CONTEXT), octets.len().min(offset + CONTEXT + 1));
    let spaced = |octets: &[u8]| octets.iter().map(|octet| format!(" {octet:02x}")).collect::<String>();
    let before = format!("{}{}", if start > 0 { " …" } else { "" }, spaced(&octets[start..offset]));
    let own = octets.get(offset).map_or("..".into(), |octet| format!("{octet:02x}"));
    let after = format!(
        "{}{}",
        spaced(octets.get(offset + 1..end).unwrap_or_default()),
        if end < octets.len() { " …" } else { "" }
    );
    let (indent, marks) = (before.chars().count(), paint(style, "^^"));
    format!(
        "   {} {}{}\n   {:indent$} {marks}\n",
        paint(palette.faint, &before),
        paint(style, own),
        paint(palette.faint, after),
        ""
    )
}

fn title(frame: &Frame<'_>) -> String {
    frame.table().map_or_else(
        || format!("{:#04x}: unknown type", frame.code()),
        |table| format!("{}: {}", table.acronym, table.title),
    )
}

fn message(frame: &Frame<'_>, depth: usize) -> Vec<Branch> {
    let header = frame
        .with_header(|kind, value| branch(String::new(), &Field::new("", kind), value, None, frame.variant()).children);
    let mut branches = header.unwrap_or_default();
    if frame.table().is_none() {
        branches.push(octets("Contents", frame.contents()));
    }
    branches.extend(frame.pieces().map(|piece| parameter(frame, &piece, depth)));
    branches
}

fn parameter(frame: &Frame<'_>, piece: &Piece<'_>, depth: usize) -> Branch {
    let Some(parameter) = piece.parameter else {
        return octets(&format!("Parameter {:#04x}", piece.code.unwrap_or_default()), piece.octets);
    };
    let label = parameter.title(frame.variant());
    if piece.presence == Presence::Message
        && depth < DEEPEST_MESSAGE
        && let Ok(inner) = frame.inner(piece, frame.protocol())
    {
        return Branch { children: message(&inner, depth + 1), ..Branch::new(label, title(&inner)) };
    }
    let shown = piece.with_value(|value, surplus| {
        let mut branch = branch(label.into(), &parameter.as_field(), value, None, frame.variant());
        branch.children.extend((!surplus.is_empty()).then(|| octets("surplus", surplus)));
        branch.children.extend(notes::about(frame, piece).unwrap_or_default());
        branch
    });
    shown.unwrap_or_else(|_| octets(label, piece.octets).aside("unreadable"))
}

fn octets(label: &str, octets: &[u8]) -> Branch {
    match octets.len() {
        0 => Branch::new(label, "none"),
        1 => Branch::new(label, Hex(octets)).aside("1 octet"),
        length => Branch::new(label, Hex(octets)).aside(format_args!("{length} octets")),
    }
}

fn point_code(label: &str, code: PointCode, variant: Variant) -> Branch {
    Branch::new(label, code).aside(code.in_parts(variant))
}

/// A field's name in words.
fn words(name: &str) -> String {
    const ACRONYMS: [&str; 14] =
        ["cic", "ssn", "opc", "dpc", "isdn", "isup", "sccp", "mlpp", "mcid", "ccss", "ccnr", "id", "pr", "ps"];
    let word =
        |word: &str| if ACRONYMS.contains(&word) { word.to_uppercase() } else { word.replace("partys", "party's") };
    name.split('_').map(word).collect::<Vec<_>>().join(" ")
}

fn branch(label: String, field: &Field, value: Value<'_>, group: Option<&dyn Reflect>, variant: Variant) -> Branch {
    match (field.kind, value) {
        (Kind::Group(layout), Value::Group(inner)) => {
            let implied =
                layout.fields.iter().enumerate().filter(|&(index, _)| matches!(inner.field(index), Value::Absent));
            let implied =
                implied.filter_map(|(index, field)| Some((field, Value::Number(inner.implied(index, variant)?))));
            let fields = implied.chain(layout.entries(inner, variant));
            let fields =
                fields.filter(|(field, value)| !matches!((field.kind, value), (Kind::Octets, Value::Octets([]))));
            let children =
                fields.map(|(field, value)| branch(words(field.name), field, value, Some(inner), variant)).collect();
            Branch { label, children, ..Branch::default() }
        }
        (Kind::List(item), Value::List(items)) => {
            let (field, mut children) = (Field::new(field.name, item.kind), Vec::new());
            items.each(item, |_, value| {
                children.push(branch(format!("#{}", children.len() + 1), &field, value, None, variant))
            });
            Branch {
                value: if children.is_empty() { "none".into() } else { String::new() },
                label,
                children,
                ..Branch::default()
            }
        }
        (Kind::Flag, Value::Number(flag)) => Branch::new(label, if flag == 0 { "no" } else { "yes" }),
        (Kind::Spare, Value::Number(bits)) => Branch::new(label, format_args!("{bits:#04x}")),
        (Kind::PointCode, Value::Number(code)) => point_code(&label, PointCode(code as u32), variant),
        (_, Value::Number(number)) => coded(label, field, number, group, variant),
        (_, Value::Digits([], _)) => Branch::new(label, "none"),
        (_, Value::Digits(octets, odd)) => Branch::new(label, Digits::from_octets(octets, odd)),
        (Kind::Text, Value::Octets(text)) => Branch::new(label, format_args!("\"{}\"", Text(text.into()))),
        (Kind::Bitmap, Value::Octets(bits @ [_, ..])) => {
            Branch::new(label, Hex(bits)).aside(format_args!("set: {}", notes::ranges(Bitmap(bits.into()).ones())))
        }
        (_, Value::Octets(own)) => octets(&label, own),
        _ => Branch::new(label, "none"),
    }
}

fn coded(label: String, field: &Field, number: i64, group: Option<&dyn Reflect>, variant: Variant) -> Branch {
    let values = field.kind.values();
    match (field.code(number, group, variant), values.and_then(|values| values.unit)) {
        (Some(code), _) if code.name.is_some() => Branch::new(label, code.text).aside(number),
        (code, Some(unit)) if !code.is_some_and(|code| code.is_reserved) => {
            Branch::new(label, format_args!("{} {}", notes::rounded(unit.quantity(number)), unit.name)).aside(number)
        }
        (Some(code), _) => Branch::new(label, number).aside(code.text),
        _ if values.is_some_and(|values| !values.open) || !field.allows(number, variant) => {
            Branch::new(label, number).aside("spare")
        }
        _ => Branch::new(label, number),
    }
}
