//! A layout drawn as text, for rustdoc and `ss7 describe`.

use super::Emitter;
use crate::edition::{Contents, Extent, Item, Kind, Order, Role, Row, leading_constant};

struct Drawing<'d> {
    emitter: Emitter<'d>,
    text: String,
}

impl Emitter<'_> {
    /// A line for each group of bits, with the number of its octet while that is fixed.
    pub fn diagram(self, items: &[Item]) -> String {
        let mut drawing = Drawing { emitter: self, text: String::from("octet  8765 4321\n") };
        drawing.block(items, Some(1), 0);
        drawing.text
    }
}

impl Drawing<'_> {
    fn line(&mut self, octet: &str, bits: &str, depth: usize, text: &str) {
        self.text += &format!("{octet:<6} {bits:<9}  {}{text}\n", "  ".repeat(depth));
    }

    fn nested(&mut self, heading: &str, items: &[Item], octet: Option<usize>, depth: usize) -> Option<usize> {
        self.line("", "", depth, &format!("{heading}:{}", if items.is_empty() { " nothing" } else { "" }));
        self.block(items, octet, depth + 1)
    }

    /// Draws items, and returns the number of the octet after them.
    fn block(&mut self, items: &[Item], first: Option<usize>, depth: usize) -> Option<usize> {
        items.iter().fold(first, |octet, item| match item {
            Item::Row(row) => self.row(row, octet, depth),
            Item::Contents(contents) => {
                self.line(
                    &octet.map_or("+".into(), |octet| format!("{octet}-")),
                    ":::: ::::",
                    depth,
                    &describe(contents),
                );
                None
            }
            Item::Given(_) => octet,
            Item::If(name, items) => self.nested(&format!("if {name} follows"), items, octet, depth).and(None),
            Item::Optional(items) => {
                let heading =
                    if leading_constant(items).is_some() { "if the next octet matches" } else { "if octets remain" };
                self.nested(heading, items, octet, depth).and(None)
            }
            Item::Within(_, items) if matches!(**items, [Item::Contents(_)]) => self.block(items, octet, depth),
            Item::Within(name, items) => {
                self.nested(&format!("within the length of {name}"), items, octet, depth).and(None)
            }
            Item::Sized(_, size, items) => {
                self.nested(&format!("in {size} octets"), items, octet, depth);
                octet.map(|octet| octet + size)
            }
            Item::As(index, items) => {
                self.nested(&format!("as in {}", self.emitter.model.variants.0[*index].name), items, octet, depth)
            }
            Item::Choose(choice) => {
                let ends = choice.cases.iter().map(|(ranges, items)| {
                    let values: Vec<_> = ranges
                        .iter()
                        .map(|&(first, last)| if first == last { first.to_string() } else { format!("{first}-{last}") })
                        .collect();
                    let heading = if ranges.is_empty() {
                        "otherwise".into()
                    } else {
                        format!("if {} is {}", choice.field, values.join(", "))
                    };
                    self.nested(&heading, items, octet, depth)
                });
                ends.reduce(|one, other| one.filter(|_| one == other)).flatten()
            }
        })
    }

    /// Draws each octet in sending order, so that a field of several appears in each.
    fn row(&mut self, row: &Row, first: Option<usize>, depth: usize) -> Option<usize> {
        for index in 0..row.octets {
            let below = 8 * if row.order == Some(Order::Big) { row.octets - 1 - index } else { index } as u8;
            let mut label = first.map_or("+".into(), |first| (first + index).to_string());
            for slot in row.slots.iter().filter(|slot| slot.low <= below + 8 && slot.high > below) {
                let symbol = |bit: u8| match slot.role {
                    _ if !(slot.low..=slot.high).contains(&bit) => '.',
                    Role::Is(value) if value >> (bit - slot.low) & 1 == 1 => '1',
                    Role::Is(_) | Role::Spare => '0',
                    Role::Last => '1',
                    _ => 'x',
                };
                let mut bits: String = (1..=8).rev().map(|bit| symbol(below + bit)).collect();
                bits.insert(4, ' ');
                let (high, low) = (slot.high.min(below + 8) - slot.low + 1, slot.low.max(below + 1) - slot.low + 1);
                let part = if high - low + 1 < slot.width() { format!(", bits {high}-{low}") } else { String::new() };
                self.line(&std::mem::take(&mut label), &bits, depth, &(meaning(&slot.role) + &part));
            }
        }
        first.map(|first| first + row.octets)
    }
}

fn meaning(role: &Role) -> String {
    match role {
        Role::Field(name) | Role::Implied(name) => name.clone(),
        Role::Spare => "spare".into(),
        Role::Last => "last octet".into(),
        Role::Is(_) => "always".into(),
        Role::Has(name) => format!("1 if {name} follows"),
        Role::Ext(name) => format!("0 if {name} follows"),
        Role::Odd(name) => format!("1 for an odd number of {name}"),
        Role::Length(name) => format!("length of {name}"),
        Role::Count(name, 0) => format!("number of {name}"),
        Role::Count(name, zero) => format!("number of {name}, 0 for {zero}"),
        Role::Selector(name) => format!("format of {name}, 0 for none"),
    }
}

fn describe(Contents { name, kind, extent, .. }: &Contents) -> String {
    let what = match (kind, extent) {
        (Kind::Digits, Extent::HighFirst) => "two an octet, high half first".into(),
        (Kind::Digits, Extent::Parity(true)) => "an odd number, low half first".into(),
        (Kind::Digits, Extent::Parity(false)) => "an even number, low half first".into(),
        (Kind::Digits, _) => "two an octet, low half first".into(),
        (Kind::Extension, _) => "up to an octet with bit 8 set".into(),
        (Kind::Text, _) => "IA5 text".into(),
        (Kind::Bitmap, _) => "bits, lowest first".into(),
        (Kind::List(item), _) => match &**item {
            Kind::Group(item) | Kind::Coded(item) => format!("a list of {item}"),
            _ => "a list".into(),
        },
        (Kind::Group(type_) | Kind::Coded(type_), _) if type_ == name => return name.clone(),
        (Kind::Group(type_) | Kind::Coded(type_), _) => type_.clone(),
        _ => "octets".into(),
    };
    format!("{name}: {what}")
}
