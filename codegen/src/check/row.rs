//! Rows of bits.

use super::Context;
use super::layout::Walk;
use crate::edition::{Contents, Extent, Item, Kind, Role, Row, Slot};
use crate::fault::Check;
use crate::node::{Node, Value};

/// The bits of a key: `8`, `7-1`, `A`, `BA` or `G-C`.
pub(super) fn bits(key: &Node) -> Option<(u8, u8)> {
    let text = key.to_string();
    let letter = |letter: u8| (b'A'..=b'P').contains(&letter).then(|| (letter - b'A') % 8 + 1);
    let bit = |text: &str| match text.as_bytes() {
        &[single] if single.is_ascii_alphabetic() => letter(single),
        _ => text.parse().ok().filter(|bit| (1..=64).contains(bit)),
    };
    let (one, other) = match (text.split_once('-'), text.as_bytes()) {
        (Some((one, other)), _) => (bit(one)?, bit(other)?),
        (None, letters @ [first @ b'A'..=b'P', .., last]) if letters.windows(2).all(|pair| pair[0] - 1 == pair[1]) => {
            (letter(*first)?, letter(*last)?)
        }
        _ => (bit(&text)?, bit(&text)?),
    };
    Some((one.max(other), one.min(other)))
}

impl Walk<'_> {
    /// The row, and after a bare `ext`, the octets that it announces.
    pub(super) fn row(&mut self, node: &Node) -> Vec<Item> {
        let log = self.context.log;
        let mut row = Row { octets: 0, order: None, slots: Vec::new(), spare: None };
        let mut entries = Vec::new();
        for (key, value) in node.as_entries() {
            match bits(key) {
                Some(bits) => entries.push((bits, value)),
                None if key.as_text() == Some("order") => row.order = super::values::order(self.context, value),
                None => log.note(
                    Check::Bits,
                    &key.at,
                    format_args!("`{key}` names no bits"),
                    "write `8`, `7-1`, `A`, `BA` or `G-C`",
                ),
            }
        }
        entries.sort_by_key(|&((high, _), _)| std::cmp::Reverse(high));
        row.octets = entries.first().map_or(1, |&((high, _), _)| usize::from(high).div_ceil(8));
        let (mut covered, mut extension) = (0u64, None);
        for ((high, low), value) in entries {
            let mut slot = Slot { high, low, role: Role::Spare };
            if covered & slot.mask() != 0 {
                log.note(
                    Check::Bits,
                    &value.at,
                    format_args!("{} given twice", list(covered & slot.mask())),
                    "correct the bits of one field",
                );
                continue;
            }
            covered |= slot.mask();
            slot.role = match value.as_text() {
                Some("ext") => Role::Ext(extension.insert(numbered("extension", &mut self.path.extensions)).clone()),
                _ => role(self.context, value, &mut row.spare).unwrap_or(Role::Is(0)),
            };
            check_width(self.context, &slot, row.octets, value);
            self.declare(&slot, value);
            row.slots.push(slot);
        }
        let missing = u64::MAX >> (64 - 8 * row.octets) & !covered;
        if missing != 0 {
            log.note(
                Check::Bits,
                &node.at,
                format_args!("{} not accounted for", list(missing)),
                "add them, as `spare` if nothing uses them",
            );
        }
        if row.octets > 1 && node.get("order").is_none() {
            log.note(
                Check::MissingKey,
                &node.at,
                "a row of several octets needs an order",
                "add `order: big` or `order: little`",
            );
        }
        let spare = row.mask(|role| matches!(role, Role::Spare | Role::Last));
        if spare != 0 {
            let name = row.spare.get_or_insert_with(|| numbered("spare", &mut self.path.spares)).clone();
            let bits = (u64::BITS - spare.leading_zeros()) as u8;
            if bits > 32 {
                log.note(Check::Width, &node.at, "spare bits lie above bit 32", "split the row");
            }
            self.field(&name, Some(Kind::Spare), bits, false, &node.at);
        }
        let mut items = vec![Item::Row(row)];
        if let Some(name) = extension {
            self.claim(&name, |role| matches!(role, Role::Ext(_)));
            self.field(&name, Some(Kind::Extension), 0, false, &node.at);
            let contents =
                Contents { name: name.clone(), kind: Kind::Extension, extent: Extent::Plain, at: node.at.clone() };
            items.push(Item::If(name, vec![Item::Contents(contents)]));
        }
        items
    }

    fn declare(&mut self, slot: &Slot, node: &Node) {
        match &slot.role {
            Role::Field(name) => self.field(name, None, slot.width(), false, &node.at),
            Role::Implied(name) => self.field(name, None, slot.width(), true, &node.at),
            _ => {}
        }
        self.announce(slot.role.clone(), &node.at);
    }
}

/// `spare`, then `spare_2`, and so on.
fn numbered(name: &str, count: &mut usize) -> String {
    *count += 1;
    if *count == 1 { name.into() } else { format!("{name}_{count}") }
}

/// "bit 3 is", "bits 4, 3 are".
fn list(mask: u64) -> String {
    let bits: Vec<_> = (1..=64).rev().filter(|bit| mask >> (bit - 1) & 1 == 1).map(|bit| bit.to_string()).collect();
    if let [bit] = &*bits { format!("bit {bit} is") } else { format!("bits {} are", bits.join(", ")) }
}

fn role(context: Context<'_>, node: &Node, spare: &mut Option<String>) -> Option<Role> {
    let log = context.log;
    if !matches!(node.value, Value::Map(_)) {
        return match node.as_text() {
            Some("spare") => Some(Role::Spare),
            Some("last") => Some(Role::Last),
            _ => context.name(node).map(Role::Field),
        };
    }
    let mut keys = node.keys(log);
    let named = [
        ("implied", Role::Implied as fn(String) -> Role),
        ("has", Role::Has),
        ("ext", Role::Ext),
        ("odd", Role::Odd),
        ("length", Role::Length),
        ("selector", Role::Selector),
    ];
    if let Some((name, role)) = named.into_iter().find_map(|(key, role)| Some((keys.get(key)?, role))) {
        return context.name(name).map(role);
    }
    if let Some(name) = keys.get("count") {
        let zero = keys.number_in("zero", (1, 0xffff)).unwrap_or(0);
        return Some(Role::Count(context.name(name)?, zero));
    }
    if let Some(name) = keys.get("spare") {
        *spare = context.name(name);
        return Some(Role::Spare);
    }
    match keys.get("is") {
        Some(value) => value.number(log).map(|value| Role::Is(value as u64)),
        None if node.as_entries().is_empty() => {
            log.fault(Check::Form, &node.at, "the bits hold nothing", "name a field, or write `spare`")
        }
        None => None,
    }
}

fn check_width(context: Context<'_>, slot: &Slot, octets: usize, node: &Node) {
    let width = slot.width();
    let (message, fix) = match slot.role {
        Role::Last | Role::Has(_) | Role::Ext(_) | Role::Odd(_) if width != 1 => {
            (format!("`{node}` is one bit, not {width}"), "give it one bit")
        }
        Role::Is(value) if width < 64 && value >> width != 0 => {
            (format!("{value} does not fit in {width} bits"), "correct the value or the bits")
        }
        Role::Field(_) | Role::Implied(_) if width > 32 => ("a field has more than 32 bits".into(), "make it `octets`"),
        Role::Selector(_) | Role::Count(..) if width > 8 => (format!("`{node}` has more than 8 bits"), "narrow it"),
        Role::Count(_, zero) if zero != 0 && zero >> width == 0 => {
            (format!("{zero} has a code of its own"), "correct `zero`")
        }
        Role::Length(_) if octets > 1 => {
            ("a length lies in a row of several octets".into(), "give it a row of one octet")
        }
        _ => return,
    };
    context.log.note(Check::Width, &node.at, message, fix);
}
