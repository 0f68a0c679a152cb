//! The layout of a type: its items in sending order, and its fields.

use crate::node::{Origin, Range};

#[derive(Clone, PartialEq)]
pub struct Layout {
    pub items: Vec<Item>,
    /// In sending order.
    pub fields: Vec<Field>,
    pub unavailable: Option<(String, i64)>,
}

impl Layout {
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    /// The field that the holder of this type sends.
    pub fn given(&self) -> Option<&str> {
        match self.items.first() {
            Some(Item::Given(name)) => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Field {
    pub name: String,
    pub kind: Kind,
    /// The most that a number has.
    pub bits: u8,
    pub implied: bool,
    pub only: Vec<Range>,
    /// A field that lifts `only` while it is set.
    pub unless: Option<String>,
    /// Another field, a value of it, and the value set that then names this one's values.
    pub when: Vec<(String, i64, String)>,
    pub at: Origin,
}

/// What a field or parameter holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number,
    Flag,
    PointCode,
    Spare,
    Coded(String),
    Digits,
    Octets,
    Extension,
    Text,
    Bitmap,
    Group(String),
    List(Box<Kind>),
}

impl Kind {
    /// Whether it says "not sent" by being empty or zero, and so needs no `Option`.
    pub fn has_blank(&self) -> bool {
        matches!(self, Self::Spare | Self::Digits | Self::Octets | Self::Text | Self::Bitmap | Self::List(_))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number | Self::Flag | Self::PointCode | Self::Coded(_))
    }

    /// The type that it nests or repeats.
    pub fn group(&self) -> Option<&str> {
        match self {
            Self::Group(name) => Some(name),
            Self::List(item) => item.group(),
            _ => None,
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Item {
    Row(Row),
    Contents(Contents),
    Given(String),
    /// Sent when the flag of this name says so.
    If(String, Vec<Item>),
    /// Sent when octets remain.
    Optional(Vec<Item>),
    /// As long as the length of this name says.
    Within(String, Vec<Item>),
    /// A field of a fixed number of octets.
    Sized(String, usize, Vec<Item>),
    /// Laid out as the variant of this index does.
    As(usize, Vec<Item>),
    Choose(Choice),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Big,
    Little,
}

#[derive(Clone, PartialEq)]
pub struct Row {
    pub octets: usize,
    pub order: Option<Order>,
    /// From the highest bits down.
    pub slots: Vec<Slot>,
    /// The field that keeps its spare bits and `last` bit.
    pub spare: Option<String>,
}

#[derive(Clone, PartialEq)]
pub struct Slot {
    pub high: u8,
    pub low: u8,
    pub role: Role,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    Field(String),
    Implied(String),
    Spare,
    Last,
    Is(u64),
    Has(String),
    Ext(String),
    Odd(String),
    Length(String),
    /// With what a count of 0 stands for.
    Count(String, usize),
    Selector(String),
}

#[derive(Clone, PartialEq)]
pub struct Contents {
    pub name: String,
    pub kind: Kind,
    pub extent: Extent,
    pub at: Origin,
}

/// How a reader knows where contents end, and for digits, how many the last octet has.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// By their own layout, or by the end of the octets.
    Plain,
    /// By a `count`.
    Counted,
    /// A nested type that a `selector` announces.
    Selected,
    /// Digits with an `odd` bit.
    OddBit,
    /// Digits that are odd or even because of the case that they are in.
    Parity(bool),
    /// Digits with the first in the high half.
    HighFirst,
}

#[derive(Clone, PartialEq)]
pub struct Choice {
    pub field: String,
    /// The field's bits in the next octet, if it is not an earlier one.
    pub ahead: Option<(u8, u8)>,
    pub implied: bool,
    /// `otherwise` comes last, and has no ranges.
    pub cases: Vec<(Vec<Range>, Vec<Item>)>,
}

impl Slot {
    pub fn width(&self) -> u8 {
        self.high - self.low + 1
    }

    pub fn mask(&self) -> u64 {
        u64::MAX >> (64 - self.width()) << (self.low - 1)
    }
}

impl Row {
    pub fn mask(&self, wanted: impl Fn(&Role) -> bool) -> u64 {
        self.slots.iter().filter(|slot| wanted(&slot.role)).map(Slot::mask).sum()
    }

    /// The mask and value of its constant bits.
    pub fn constant(&self) -> (u64, u64) {
        let bits = |slot: &Slot| if let Role::Is(value) = slot.role { value << (slot.low - 1) } else { 0 };
        (self.mask(|role| matches!(role, Role::Is(_))), self.slots.iter().map(bits).sum())
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> {
        let named = self.slots.iter().filter_map(|slot| match &slot.role {
            Role::Field(name) | Role::Implied(name) => Some(&**name),
            _ => None,
        });
        named.chain(self.spare.as_deref())
    }
}

impl Item {
    /// The blocks directly inside it.
    pub fn blocks(&self) -> Vec<&[Item]> {
        match self {
            Self::Row(_) | Self::Contents(_) | Self::Given(_) => Vec::new(),
            Self::If(_, items)
            | Self::Optional(items)
            | Self::Within(_, items)
            | Self::Sized(_, _, items)
            | Self::As(_, items) => vec![items],
            Self::Choose(choice) => choice.cases.iter().map(|(_, items)| &**items).collect(),
        }
    }

    /// The fields that it has itself, and not in a block.
    pub fn own_fields(&self) -> Vec<&str> {
        match self {
            Self::Row(row) => row.fields().collect(),
            Self::Contents(Contents { name, .. }) | Self::Given(name) => vec![name],
            _ => Vec::new(),
        }
    }
}

/// Every item, at any depth, in sending order.
pub fn all_items(items: &[Item]) -> Vec<&Item> {
    items.iter().flat_map(|item| std::iter::once(item).chain(item.blocks().into_iter().flat_map(all_items))).collect()
}

/// Every field, once for each place that it has.
pub fn all_fields(items: &[Item]) -> Vec<&str> {
    all_items(items).into_iter().flat_map(Item::own_fields).collect()
}

/// Whether every way through the items sends one that `wanted` accepts.
pub fn always(items: &[Item], wanted: &impl Fn(&Item) -> bool) -> bool {
    items.iter().any(|item| match item {
        Item::If(..) | Item::Optional(_) | Item::Contents(Contents { extent: Extent::Selected, .. }) => false,
        Item::Row(_) | Item::Contents(_) | Item::Given(_) => wanted(item),
        _ => item.blocks().iter().all(|block| always(block, wanted)),
    })
}

/// The constant bits by which a reader recognises an optional block.
pub fn leading_constant(items: &[Item]) -> Option<(u64, u64)> {
    match items.first()? {
        Item::Row(row) if row.octets == 1 => Some(row.constant()).filter(|&(mask, _)| mask != 0),
        _ => None,
    }
}
