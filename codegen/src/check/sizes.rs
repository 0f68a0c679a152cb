//! How long a layout can be, and whether a reader can tell where each of its items ends.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};

use crate::edition::{Contents, Edition, Extent, Item, Kind, all_items, leading_constant};
use crate::fault::{Check, Log};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Size {
    pub fewest: usize,
    pub most: Option<usize>,
    /// Whether it takes every octet that is left.
    pub is_open: bool,
}

impl Size {
    const ANY: Self = Self { fewest: 0, most: None, is_open: false };

    const fn exactly(octets: usize) -> Self {
        Self { fewest: octets, most: Some(octets), is_open: false }
    }

    fn then(self, next: Self) -> Self {
        let most = self.most.zip(next.most).map(|(own, next)| own.saturating_add(next));
        Self { fewest: self.fewest.saturating_add(next.fewest), most, is_open: next.is_open }
    }

    fn or(self, other: Self) -> Self {
        let most = self.most.zip(other.most).map(|(own, other)| own.max(other));
        Self { fewest: self.fewest.min(other.fewest), most, is_open: self.is_open || other.is_open }
    }
}

pub(super) struct Sizes<'s> {
    edition: &'s Edition,
    log: &'s Log,
    /// Each type's size and how many levels of types it has, itself included. `None` while it is being measured.
    types: RefCell<HashMap<String, Option<(Size, usize)>>>,
    /// The most levels of any type met so far in the one that is being measured.
    inner_levels: Cell<usize>,
    /// The types that always read. One that is nested many times over is looked at once.
    readable: RefCell<HashSet<String>>,
}

pub(super) fn check_types(log: &Log, edition: &Edition) {
    let sizes = Sizes::new(log, edition);
    for type_ in &edition.types {
        sizes.of(&Kind::Group(type_.about.name.clone()));
    }
    for parameter in &edition.parameters {
        let at = parameter.about.at.clone();
        sizes.check_nested(&Contents {
            name: parameter.about.name.clone(),
            kind: parameter.kind.clone(),
            extent: Extent::Plain,
            at,
        });
    }
}

impl<'s> Sizes<'s> {
    pub fn new(log: &'s Log, edition: &'s Edition) -> Self {
        Self { edition, log, types: RefCell::default(), inner_levels: Cell::new(0), readable: RefCell::default() }
    }

    pub fn of(&self, kind: &Kind) -> Size {
        match kind {
            Kind::Coded(name) => {
                self.edition.value_set(name).map_or(Size::ANY, |values| Size::exactly(usize::from(values.bits / 8)))
            }
            Kind::Group(name) => self.of_type(name),
            Kind::Extension => Size::ANY,
            _ => Size { is_open: true, ..Size::ANY },
        }
    }

    /// Whether any octets of the right length can be read, as those of the fixed part must.
    pub fn always_reads(&self, kind: &Kind) -> bool {
        let Some(name) = kind.group().filter(|&name| !self.readable.borrow().contains(name)) else { return true };
        // Also ends the search in a type that contains itself.
        if self.of_type(name).most.is_none() {
            return false;
        }
        let Some(layout) = self.edition.type_(name).and_then(|type_| type_.layout.as_ref()) else { return false };
        let reads = all_items(&layout.items).iter().all(|item| match item {
            Item::Row(row) => row.constant().0 == 0,
            Item::Contents(contents) => self.always_reads(&contents.kind),
            _ => true,
        });
        self.readable.borrow_mut().extend(reads.then(|| name.into()));
        reads
    }

    fn of_type(&self, name: &str) -> Size {
        let Some(type_) = self.edition.type_(name) else { return Size::ANY };
        let Some(layout) = &type_.layout else { return Size { fewest: 1, ..Size::ANY } };
        let (known, depth) = {
            let types = self.types.borrow();
            (types.get(name).copied(), types.values().filter(|size| size.is_none()).count())
        };
        match known {
            Some(Some((size, levels))) if depth + levels <= crate::DEEPEST_YAML => {
                self.inner_levels.set(self.inner_levels.get().max(levels));
                size
            }
            None if depth < crate::DEEPEST_YAML => {
                self.types.borrow_mut().insert(name.into(), None);
                let beside = self.inner_levels.take();
                let size = self.of_block(&layout.items);
                let levels = self.inner_levels.get() + 1;
                self.inner_levels.set(beside.max(levels));
                self.types.borrow_mut().insert(name.into(), Some((size, levels)));
                size
            }
            _ => {
                self.log.note(
                    Check::Cycle,
                    &type_.about.at,
                    format_args!("`{name}` contains itself, or nests too deep"),
                    "keep the inner one as `octets`",
                );
                Size { fewest: 1, ..Size::ANY }
            }
        }
    }

    fn of_block(&self, items: &[Item]) -> Size {
        let mut size = Size::exactly(0);
        for (index, item) in items.iter().enumerate() {
            let last_contents = || {
                all_items(&items[..index])
                    .into_iter()
                    .rev()
                    .find_map(|item| if let Item::Contents(contents) = item { Some(contents) } else { None })
            };
            if let Some(Contents { name, at, .. }) = last_contents().filter(|_| size.is_open) {
                self.log.note(
                    Check::Layout,
                    at,
                    format_args!("`{name}` takes all that is left, so nothing can follow it"),
                    "give it a `length`, a `count` or a size",
                );
            }
            size = size.then(self.of_item(item));
        }
        size
    }

    fn of_item(&self, item: &Item) -> Size {
        match item {
            Item::Row(row) => Size::exactly(row.octets),
            Item::Given(_) => Size::exactly(0),
            Item::Contents(contents) => {
                self.check_nested(contents);
                match contents.extent {
                    Extent::Counted => Size::ANY,
                    Extent::Selected => self.of(&contents.kind).or(Size::exactly(0)),
                    _ => self.of(&contents.kind),
                }
            }
            Item::If(_, items) => self.of_block(items).or(Size::exactly(0)),
            Item::Optional(items) => {
                let size = self.of_block(items).or(Size::exactly(0));
                Size { is_open: size.is_open && leading_constant(items).is_none(), ..size }
            }
            Item::Within(_, items) => Size { is_open: false, ..self.of_block(items) },
            Item::Sized(_, octets, items) => {
                let nests = matches!(&**items, [Item::Contents(contents)] if contents.kind.group().is_some());
                let inner = self.of_block(items);
                if nests { Size { is_open: false, ..inner } } else { Size::exactly(*octets) }
            }
            Item::As(_, items) => self.of_block(items),
            Item::Choose(choice) => {
                choice.cases.iter().map(|(_, items)| self.of_block(items)).reduce(Size::or).unwrap_or(Size::ANY)
            }
        }
    }

    fn check_nested(&self, Contents { name, kind, extent, at }: &Contents) {
        let given = kind.group().and_then(|name| self.edition.type_(name)?.layout.as_ref()?.given());
        if given.is_some() != (*extent == Extent::Selected) {
            self.log.note(
                Check::Layout,
                at,
                format_args!("`{name}` has a `selector` or a `given` field without the other"),
                "add the one that is missing",
            );
        }
        if matches!(kind, Kind::List(item) if self.of(item).fewest == 0) {
            self.log.note(
                Check::Layout,
                at,
                format_args!("an item of `{name}` can be empty"),
                "start its type with a row",
            );
        }
    }
}
