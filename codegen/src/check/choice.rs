//! A choice of layouts by a field.

use super::layout::{Path, Walk};
use crate::edition::{Choice, Item, Role};
use crate::fault::Check;
use crate::node::{Node, Range, parse_range};

impl<'c> Walk<'c> {
    pub(super) fn choose(&mut self, name: &Node, node: &'c Node) -> Option<Item> {
        let log = self.context.log;
        let field = self.context.name(name)?;
        let is_earlier = self.path.fields.contains(&field);
        let implied = self.claim(&field, |role| matches!(role, Role::Implied(_)));
        let (before, mut after) = (self.path.clone(), self.path.clone());
        let (mut cases, mut covered) = (Vec::new(), Vec::new());
        for (key, items) in node.entries(log) {
            self.path = before.clone();
            let items = self.block(items);
            after.join(&self.path);
            cases.extend(self.ranges(key, &mut covered).map(|ranges| (ranges, items)));
        }
        self.path = after;
        cases.sort_by_key(|(ranges, _)| ranges.is_empty());

        let ahead = if is_earlier { None } else { Some(self.ahead(&field, &cases, name)?) };
        let (own, is_contents) = self.fields.iter().find(|(own, _)| own.name == field)?;
        if *is_contents || own.implied != implied {
            return log.fault(
                Check::Cases,
                &name.at,
                format_args!("`{field}` cannot be chosen by here"),
                "choose by a field of bits; by an implied one, once, in its own list",
            );
        }
        // The width of a `given` field is its holder's matter.
        let values = if own.bits == 0 { i64::MAX } else { 1 << own.bits.min(32) };
        if let Some((_, last)) = covered.iter().find(|(_, last)| *last >= values) {
            log.note(
                Check::Width,
                &node.at,
                format_args!("the case {last} does not fit in {} bits", own.bits),
                "correct the case",
            );
        } else if cases.iter().all(|(ranges, _)| !ranges.is_empty())
            && covered.iter().map(|(first, last)| last - first + 1).sum::<i64>() < values
        {
            log.note(Check::Cases, &node.at, format_args!("some values of `{field}` have no case"), "add `otherwise:`");
        }
        Some(Item::Choose(Choice { field, ahead, implied, cases }))
    }

    /// The values of a case, and none for `otherwise`.
    fn ranges(&self, key: &Node, covered: &mut Vec<Range>) -> Option<Vec<Range>> {
        let (log, text) = (self.context.log, key.to_string());
        if text == "otherwise" {
            return Some(Vec::new());
        }
        let ranges: Option<Vec<Range>> = text.split(',').map(parse_range).collect();
        let ranges = ranges.or_else(|| {
            log.fault(Check::Form, &key.at, format_args!("`{key}` is no case"), "write `1`, `2, 4-7` or `otherwise`")
        })?;
        for &(first, last) in &ranges {
            if covered.iter().any(|other| other.0 <= last && first <= other.1) {
                return log.fault(
                    Check::Cases,
                    &key.at,
                    format_args!("`{key}` overlaps an earlier case"),
                    "give each value one case",
                );
            }
            covered.push((first, last));
        }
        Some(ranges)
    }

    /// The bits that the field has in the first octet of every case.
    fn ahead(&self, field: &str, cases: &[(Vec<Range>, Vec<Item>)], name: &Node) -> Option<(u8, u8)> {
        let mut places = cases.iter().map(|(_, items)| place(field, items));
        let first = places.next().flatten().filter(|&first| places.all(|other| other == Some(first)));
        first.or_else(|| {
            let fix = "name an earlier field, or start every case with an octet that has it at the same bits";
            self.context.log.fault(
                Check::Reference,
                &name.at,
                format_args!("there is no field `{field}` to choose by"),
                fix,
            )
        })
    }
}

fn place(field: &str, items: &[Item]) -> Option<(u8, u8)> {
    match items.first()? {
        Item::As(_, items) => place(field, items),
        Item::Row(row) if row.octets == 1 => row
            .slots
            .iter()
            .find(|slot| matches!(&slot.role, Role::Field(own) if own == field))
            .map(|slot| (slot.high, slot.low)),
        _ => None,
    }
}

impl Path {
    /// Adds what one case has met.
    fn join(&mut self, case: &Self) {
        self.spares = self.spares.max(case.spares);
        self.extensions = self.extensions.max(case.extensions);
        self.open.retain(|open| case.open.contains(open));
        let new: Vec<_> = case.fields.iter().filter(|field| !self.fields.contains(field)).cloned().collect();
        self.fields.extend(new);
    }
}
