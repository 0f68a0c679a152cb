//! Checks that the parts fill the message: no gap, overlap, trailing octet or missing end.

use super::Report;
use crate::error::count;
use crate::schema::{Presence, Table};
use crate::{Frame, WarningKind};

/// The most mandatory parameters that a table has. The generator refuses more.
const MOST_MANDATORY: usize = 8;

pub(super) fn check(report: &mut Report<'_>, frame: &Frame<'_>, table: &Table) {
    let length = frame.octets().len();
    let floor = frame.code_offset() + 1 + table.fixed_octets + table.pointers * table.pointer_octets;
    if floor > length {
        return report.warn(WarningKind::MissingPointer, length);
    }
    let optional = frame.optional_part().map(|part| {
        if part.end == length {
            report.warn(WarningKind::MissingEnd, length);
        } else if part.is_empty() {
            report.warn(WarningKind::EmptyOptionalPart, part.start);
        }
        (part.start, length.min(part.end + 1))
    });
    let mandatory = frame.mandatory().filter(|(row, _)| row.presence != Presence::Fixed);
    let spans = mandatory.map(|(row, piece)| (piece.offset - row.overhead(), piece.offset + piece.octets.len()));

    // The parts may lie in any order.
    let mut sorted = [(0, 0); MOST_MANDATORY + 1];
    let parts = sorted.iter_mut().zip(spans.chain(optional)).map(|(place, span)| *place = span).count();
    let sorted = &mut sorted[..parts];
    sorted.sort_unstable();

    let mut next = floor;
    for &(start, end) in sorted.iter() {
        if start > next {
            report.warn(WarningKind::Gap(count(start - next)), next);
        } else if start < next {
            report.warn(WarningKind::Overlap, start);
        }
        next = next.max(end);
    }
    if next < length {
        report.warn(WarningKind::Trailing(count(length - next)), next);
    }
}
