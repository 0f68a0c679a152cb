//! Checks values: spare bits, spare and reserved codes, digits and fillers.

use super::Report;
use crate::reflect::{Reflect, Value};
use crate::schema::{Field, Kind, Parameter};
use crate::{Digits, WarningKind};

/// Where a value stands.
#[derive(Clone, Copy)]
struct Site<'s> {
    field: &'s Field,
    /// `None` for a parameter as a whole.
    name: Option<&'static str>,
    group: Option<&'s dyn Reflect>,
    offset: usize,
    /// Whether `offset` is the value's own, and not that of something that holds it.
    exact: bool,
}

pub(super) fn check_parameter(report: &mut Report<'_>, parameter: &Parameter, value: Value<'_>, offset: usize) {
    check(report, Site { field: &parameter.as_field(), name: None, group: None, offset, exact: true }, value);
}

pub(super) fn check_header(report: &mut Report<'_>, kind: Kind, value: Value<'_>, offset: usize) {
    check(report, Site { field: &Field::new("", kind), name: None, group: None, offset, exact: true }, value);
}

fn check(report: &mut Report<'_>, site: Site<'_>, value: Value<'_>) {
    let fault = match (site.field.kind, value) {
        (Kind::Group(layout), Value::Group(group)) => {
            for (index, field) in layout.fields.iter().enumerate() {
                let value = group.field(index);
                let is_excused =
                    || !field.shows(&value, report.variant) || (value.is_blank() && layout.is_unavailable(group));
                if !field.is_plainly_sound(value, report.variant) && !is_excused() {
                    let own = field.offset.filter(|_| site.exact);
                    let offset = site.offset + usize::from(own.unwrap_or(0));
                    check(
                        report,
                        Site { field, name: Some(field.name), group: Some(group), offset, exact: own.is_some() },
                        value,
                    );
                }
            }
            None
        }
        (Kind::List(item), Value::List(items)) => {
            let field = Field::new(site.field.name, item.kind);
            items.each(item, |at, value| {
                let offset = site.offset + if site.exact { at } else { 0 };
                check(report, Site { field: &field, group: None, offset, ..site }, value);
            });
            None
        }
        (Kind::Spare, Value::Number(bits)) => Some(WarningKind::SpareBits(bits as u32)),
        (_, Value::Number(number)) => number_fault(report, site, number),
        (_, Value::Digits(octets, odd)) => return check_digits(report, site, &Digits::from_octets(octets, odd)),
        (Kind::Extension, Value::Octets(octets)) if octets.last().is_none_or(|last| last & 0x80 == 0) => {
            Some(WarningKind::OpenExtension)
        }
        _ => None,
    };
    if let Some(kind) = fault {
        report.warn_field(kind, site.offset, site.name);
    }
}

#[inline]
fn number_fault(report: &Report<'_>, site: Site<'_>, number: i64) -> Option<WarningKind> {
    let (field, variant) = (site.field, report.variant);
    if let Some(code) = field.code(number, site.group, variant) {
        return code.is_reserved.then_some(WarningKind::ReservedValue(number));
    }
    if field.is_limited(site.group) && !field.allows(number, variant) {
        let is_flag = matches!(field.kind, Kind::Flag);
        return Some(if is_flag { WarningKind::ReservedValue(number) } else { WarningKind::SpareValue(number) });
    }
    let values = field.kind.values().filter(|values| !values.open)?;
    let dropped = values.entries(number).find(|code| code.name.is_some() && code.scope.left_by(variant));
    Some(dropped.map_or(WarningKind::SpareValue(number), |code| WarningKind::NotInEdition(code.text, variant)))
}

fn check_digits(report: &mut Report<'_>, site: Site<'_>, digits: &Digits<'_>) {
    let variant = report.variant;
    let offset = |digit: usize| site.offset + if site.exact { digit / 2 } else { 0 };
    // Each code is looked up once, however long the number.
    let mut used =
        if site.field.is_limited(site.group) { digits.codes().fold(0u16, |used, code| used | 1 << code) } else { 0 };
    while used != 0 {
        let code = used.trailing_zeros() as u8;
        used &= used - 1;
        if !site.field.allows(code.into(), variant) {
            let first = digits.codes().position(|own| own == code).unwrap_or(0);
            report.warn_field(WarningKind::SpareDigit(code), offset(first), site.name);
        }
    }
    match digits.filler() {
        Some(filler @ 1..) => report.warn_field(WarningKind::Filler(filler), offset(digits.len()), site.name),
        None if digits.is_odd() => report.warn_field(WarningKind::OddWithoutDigits, site.offset, site.name),
        _ => {}
    }
}
