//! Checks a message against its table, and lists each departure.

mod fields;
mod layout;
mod rules;

use crate::error::count;
use crate::schema::{OctetSet, Presence, Table, TableRow};
use crate::{DEEPEST_MESSAGE, Frame, Piece, Variant, Warning, WarningKind, mtp3};

/// Where warnings go, and what they say of their place.
struct Report<'r> {
    sink: &'r mut dyn FnMut(Warning),
    variant: Variant,
    parameter: Option<&'static str>,
}

impl Report<'_> {
    fn warn(&mut self, kind: WarningKind, offset: usize) {
        self.warn_field(kind, offset, None);
    }

    fn warn_field(&mut self, kind: WarningKind, offset: usize, field: Option<&'static str>) {
        (self.sink)(Warning { kind, offset, parameter: self.parameter, field });
    }
}

impl Frame<'_> {
    /// Calls `sink` with each departure from the tables. Allocates nothing.
    pub fn validate(&self, mut sink: impl FnMut(Warning)) {
        let mut report = Report { sink: &mut sink, variant: self.variant(), parameter: None };
        self.with_header(|kind, header| fields::check_header(&mut report, kind, header, self.header_span().start));
        check_message(&mut report, self, 1);
        check_size(&mut report, self);
    }

    /// Each departure from the tables.
    #[cfg(feature = "alloc")]
    pub fn warnings(&self) -> alloc::vec::Vec<Warning> {
        let mut warnings = alloc::vec::Vec::new();
        self.validate(|warning| warnings.push(warning));
        warnings
    }
}

fn check_message(report: &mut Report<'_>, frame: &Frame<'_>, depth: usize) {
    report.parameter = None;
    let Some(table) = frame.table() else {
        let mut tables = frame.protocol().tables.iter();
        let dropped = tables.find(|table| table.code == frame.code() && table.scope.left_by(report.variant));
        let kind = dropped.map_or(WarningKind::UnknownMessage(frame.code()), |table| {
            WarningKind::NotInEdition(table.acronym, report.variant)
        });
        return report.warn(kind, frame.code_offset());
    };
    for (row, piece) in frame.mandatory() {
        report.parameter = Some(row.parameter.name);
        if row.presence == Presence::Message {
            check_inner(report, frame, &piece, depth);
        } else {
            check_contents(report, Some(row), &piece);
        }
    }
    let mut seen = OctetSet::NONE;
    for piece in frame.optional() {
        let again = piece.code.is_some_and(|code| !seen.insert(code));
        check_optional(report, frame, table, &piece, again);
    }
    table.rules.iter().for_each(|rule| rules::check(report, frame, rule));
    report.parameter = None;
    layout::check(report, frame, table);
}

fn check_inner(report: &mut Report<'_>, frame: &Frame<'_>, piece: &Piece<'_>, depth: usize) {
    match frame.inner(piece, frame.protocol()) {
        _ if depth >= DEEPEST_MESSAGE => report.warn(WarningKind::TooDeep, piece.offset),
        Ok(inner) => check_message(report, &inner, depth + 1),
        Err(error) => report.warn_field(WarningKind::Unreadable(error.kind), error.offset, error.parameter),
    }
}

fn check_optional(report: &mut Report<'_>, frame: &Frame<'_>, table: &Table, piece: &Piece<'_>, again: bool) {
    let (code, name_offset) = (piece.code.unwrap_or_default(), piece.offset - 2);
    report.parameter = piece.parameter.map(|parameter| parameter.name);
    let Some(parameter) = piece.parameter else {
        let dropped = frame.protocol().parameters.iter().find(|parameter| parameter.code_left_by(code, report.variant));
        let kind = dropped.map_or(WarningKind::UnknownParameter(code), |parameter| {
            WarningKind::NotInEdition(parameter.name, report.variant)
        });
        return report.warn(kind, name_offset);
    };
    let row = table.rows.iter().find(|row| row.parameter == parameter);
    match row {
        None => report.warn(WarningKind::NotAllowed(table.acronym), name_offset),
        Some(row) if row.presence != Presence::Optional || (again && !row.repeats) => {
            report.warn(WarningKind::Repeated, name_offset);
        }
        Some(_) => {}
    }
    check_contents(report, row, piece);
}

fn check_contents(report: &mut Report<'_>, row: Option<&TableRow>, piece: &Piece<'_>) {
    let length = piece.octets.len();
    if let Some(row) = row.filter(|row| length < row.fewest || row.most.is_some_and(|most| length > most)) {
        let kind = WarningKind::Length { length: count(length), fewest: count(row.fewest), most: row.most.map(count) };
        report.warn(kind, piece.offset - row.overhead().min(row.parameter.length_octets));
    }
    let Some(parameter) = piece.parameter else { return };
    let read = piece.with_value(|value, surplus| {
        fields::check_parameter(report, parameter, value, piece.offset);
        if !surplus.is_empty() {
            report.warn(WarningKind::Surplus(count(surplus.len())), piece.offset + length - surplus.len());
        }
    });
    if let Err(error) = read {
        report.warn(WarningKind::Unreadable(error.kind), error.offset);
    }
}

fn check_size(report: &mut Report<'_>, frame: &Frame<'_>) {
    let Some(longest) = frame.table().and_then(|table| table.longest) else { return };
    let start = frame.header_span().start;
    let (length, most) =
        (frame.octets().len() - start, longest.saturating_sub(mtp3::RoutingLabel::length(report.variant)));
    if length > most {
        report.warn(WarningKind::TooLongForMtp { length: count(length), most: count(most) }, start + most);
    }
}
