//! Checks the limits that one message sets on its parameters.

use super::Report;
use crate::reflect::Value;
use crate::schema::{Place, Rule};
use crate::{Bitmap, Frame, WarningKind};

/// Lends `work` the value at a place, if the message has it and it can be read.
fn look<R>(
    frame: &Frame<'_>,
    Place(parameter, field): Place,
    work: impl FnOnce(Value<'_>) -> Option<R>,
) -> Option<(R, usize)> {
    let piece = frame.piece(parameter)?;
    let field = field.and_then(|name| parameter.contents.kind.layout()?.field(name));
    let result = piece.with_value(|value, _| match (field, value) {
        (Some((index, _)), Value::Group(group)) => work(group.field(index)),
        _ => work(value),
    });
    let offset = field.and_then(|(_, field)| field.offset).unwrap_or(0);
    Some((result.ok()??, piece.offset + usize::from(offset)))
}

pub(super) fn check(report: &mut Report<'_>, frame: &Frame<'_>, rule: &Rule) {
    let (Rule::Within(place, ..) | Rule::SetBits(place, ..) | Rule::Size(place, ..)) = *rule;
    let fault = match *rule {
        Rule::Within(_, first, last) => look(frame, place, |value| {
            let value = value.number().filter(|value| !(first..=last).contains(value))?;
            Some(WarningKind::OutOfRange { value, first, last })
        }),
        Rule::SetBits(_, fewest, most) => look(frame, place, |value| {
            let Value::Octets(octets) = value else { return None };
            let count = octets.iter().map(|octet| i64::from(octet.count_ones())).sum();
            (!(fewest..=most).contains(&count)).then_some(WarningKind::SetBits { count, fewest, most })
        }),
        Rule::Size(_, source, plus) => look(frame, source, |value| value.number())
            .and_then(|(number, _)| look(frame, place, |value| size_fault(value, number + plus))),
    };
    if let Some((kind, offset)) = fault {
        report.parameter = Some(place.0.name);
        report.warn_field(kind, offset, place.1);
    }
}

fn size_fault(value: Value<'_>, wanted: i64) -> Option<WarningKind> {
    let size = usize::try_from(wanted).ok()?;
    match value {
        Value::List(items) if items.count() != size => Some(WarningKind::Size { wanted }),
        Value::Octets(octets) if octets.len() != size.div_ceil(8) => Some(WarningKind::Size { wanted }),
        Value::Octets(octets) => {
            let beyond =
                Bitmap(octets.into()).ones().filter(|&bit| bit >= size).fold(0, |bits, bit| bits | 1 << (bit % 8));
            (beyond != 0).then_some(WarningKind::SpareBits(beyond))
        }
        _ => None,
    }
}
