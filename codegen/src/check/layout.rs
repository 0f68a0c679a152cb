//! Walks the items of a layout, and pairs each flag, length and count with what it speaks of.

use super::Context;
use crate::edition::{Contents, Extent, Field, Item, Kind, Layout, Role, Values, always};
use crate::fault::Check;
use crate::node::{Keys, Node, Origin};

/// The most items in one layout, includes expanded.
const MOST_ITEMS: usize = 2_000;

pub(super) struct Walk<'c> {
    pub context: Context<'c>,
    pub path: Path,
    /// Each field, and whether its item has said what it holds.
    pub fields: Vec<(Field, bool)>,
    /// The layout and those that it includes, for their `fields`.
    pub sources: Vec<(Context<'c>, &'c Node)>,
    including: Vec<&'c Node>,
    depth: usize,
    items: usize,
}

/// What has been met on the way to an item.
#[derive(Clone, Default)]
pub(super) struct Path {
    pub spares: usize,
    pub extensions: usize,
    pub fields: Vec<String>,
    /// Bits that speak of a later item, with the depth of their block.
    pub open: Vec<(Role, usize, Origin)>,
}

/// The name that a role speaks of.
fn subject(role: &Role) -> Option<&str> {
    match role {
        Role::Implied(name)
        | Role::Has(name)
        | Role::Ext(name)
        | Role::Odd(name)
        | Role::Length(name)
        | Role::Count(name, _)
        | Role::Selector(name) => Some(name),
        Role::Field(_) | Role::Spare | Role::Last | Role::Is(_) => None,
    }
}

/// Reads `octets`, `fields` and `unavailable`. Value sets written inside `fields` are added to `values`.
pub(super) fn read<'c>(context: Context<'c>, node: &'c Node, keys: &mut Keys<'c>, values: &mut Vec<Values>) -> Layout {
    let mut walk = Walk {
        context,
        path: Path::default(),
        fields: Vec::new(),
        sources: vec![(context, node)],
        including: vec![node],
        depth: 0,
        items: 0,
    };
    let items = keys.need("octets").map(|octets| walk.block(octets)).unwrap_or_default();
    keys.entries("fields");
    let fields = super::fields::define(&walk, values);
    if fields.is_empty() && context.log.is_clean() {
        context.log.note(Check::Layout, &node.at, "the layout has no field", "add one");
    }
    keys.get("unavailable");
    let unavailable = walk.sources.iter().find_map(|(_, source)| source.get("unavailable"));
    Layout {
        items,
        unavailable: unavailable.and_then(|node| super::fields::unavailable(context, node, &fields)),
        fields,
    }
}

impl<'c> Walk<'c> {
    /// A list of items. What their bits announce must follow inside it.
    pub fn block(&mut self, node: &'c Node) -> Vec<Item> {
        self.nested(|walk| walk.items(node))
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Vec<Item>) -> Vec<Item> {
        self.depth += 1;
        let items = read(self);
        let depth = self.depth;
        for (role, _, at) in self.path.open.extract_if(.., |(_, own, _)| *own == depth) {
            let name = subject(&role).unwrap_or_default();
            let wanted = match role {
                Role::Has(_) | Role::Ext(_) => format!("{{ if: {name}, then: [...] }}"),
                Role::Implied(_) => format!("choose: {name}"),
                _ => format!("{name}: ..."),
            };
            self.context.log.note(
                Check::Reference,
                &at,
                format_args!("nothing after these bits is `{name}`"),
                format_args!("add `- {wanted}` to the same list, or correct the name"),
            );
        }
        self.depth -= 1;
        items
    }

    fn items(&mut self, node: &'c Node) -> Vec<Item> {
        node.items(self.context.log).iter().flat_map(|node| self.item(node).unwrap_or_default()).collect()
    }

    fn item(&mut self, node: &'c Node) -> Option<Vec<Item>> {
        let (context, log) = (self.context, self.context.log);
        self.items += 1;
        if self.items > MOST_ITEMS {
            return log.fault(
                Check::Layout,
                &self.sources[0].1.at,
                format_args!("the layout has more than {MOST_ITEMS} items"),
                "nest a type where it has `include`",
            );
        }
        let entries = node.entries(log);
        if entries.iter().any(|(key, _)| super::row::bits(key).is_some()) {
            return Some(self.row(node));
        }
        let Some(keyword) = ["if", "optional", "within", "include", "choose", "given"]
            .into_iter()
            .find(|keyword| node.get(keyword).is_some())
        else {
            let [(name, kind)] = entries else {
                return log.fault(
                    Check::Form,
                    &node.at,
                    "this is no row, block or contents",
                    "start a new item with `- `",
                );
            };
            return Some(vec![self.contents(context.name(name)?, kind)?]);
        };
        let mut keys = node.keys(log);
        let value = keys.get(keyword)?;
        let item = match keyword {
            "include" => return self.include(value, keys.get("variant")),
            "choose" => self.choose(value, keys.need("cases")?)?,
            "optional" => Item::Optional(self.conditional(value, true)),
            "if" => {
                let (then, name) = (keys.need("then")?, context.name(value)?);
                self.need(&name, "has", |role| matches!(role, Role::Has(_) | Role::Ext(_)), value);
                Item::If(name, self.conditional(then, false))
            }
            "within" => {
                let (octets, name) = (keys.need("octets")?, context.name(value)?);
                self.need(&name, "length", |role| matches!(role, Role::Length(_)), value);
                Item::Within(name, self.block(octets))
            }
            _ => {
                let name = context.name(value)?;
                if self.items > 1 {
                    log.note(Check::Layout, &node.at, "`given` is not the first item of a type", "move it to the top");
                }
                self.field(&name, None, 0, true, &value.at);
                self.announce(Role::Implied(name.clone()), &value.at);
                Item::Given(name)
            }
        };
        Some(vec![item])
    }

    /// A block that the encoder sends when one of its fields is set. Decoding must always set one.
    fn conditional(&mut self, node: &'c Node, is_never_empty: bool) -> Vec<Item> {
        let items = self.block(node);
        let has_rows = items.iter().any(|item| matches!(item, Item::Row(_)));
        let shows = |item: &Item| match item {
            Item::Row(row) => row.slots.iter().any(|slot| matches!(slot.role, Role::Field(_))),
            Item::Contents(contents) => !contents.kind.has_blank() || (is_never_empty && !has_rows),
            _ => false,
        };
        if !always(&items, &shows) {
            self.context.log.note(
                Check::Layout,
                &node.at,
                "no field would show that this block was sent",
                "give it a number or a nested type that it always has",
            );
        }
        items
    }

    fn include(&mut self, name: &Node, variant: Option<&Node>) -> Option<Vec<Item>> {
        const SECTIONS: &[&str] = &["fragments", "types", "parameters"];
        let (own, log) = (self.context, self.context.log);
        let index = variant.map(|node| {
            let names = || own.variants.iter().map(|variant| &*variant.name);
            names()
                .position(|name| Some(name) == node.as_text())
                .or_else(|| log.unknown(Check::Reference, &node.at, "variant", &node.to_string(), names()))
        });
        let index = index.map_or(Some(None), |index| index.map(Some))?;
        let context = Context { tree: index.map_or(own.tree, |index| &own.variants[index].tree), ..own };
        let text = name.text(log)?;
        let found = SECTIONS
            .iter()
            .find_map(|section| context.find(section, text).and_then(|node| Some((node, node.get("octets")?))));
        let (source, octets) =
            found.or_else(|| log.unknown(Check::Reference, &name.at, "layout", text, context.names(SECTIONS)))?;
        if self.including.iter().any(|outer| std::ptr::eq(*outer, source)) || self.including.len() > crate::DEEPEST_YAML
        {
            return log.fault(
                Check::Cycle,
                &name.at,
                format_args!("`{text}` includes itself, or includes nest too deep"),
                "name another layout, or another variant",
            );
        }
        self.sources.push((context, source));
        self.including.push(source);
        self.context = context;
        let items = match index {
            Some(index) => vec![Item::As(index, self.block(octets))],
            None => self.items(octets),
        };
        self.context = own;
        self.including.pop();
        Some(items)
    }

    fn contents(&mut self, name: String, node: &Node) -> Option<Item> {
        let log = self.context.log;
        let (mut kind_node, mut size) = (node, None);
        if node.get("type").is_some() {
            let mut keys = node.keys(log);
            (kind_node, size) = (keys.get("type")?, keys.number_in("octets", (1, 255)));
        }
        let measured = self.claim(&name, |role| matches!(role, Role::Length(_)));
        let (kind, mut extent) = match kind_node.as_text() {
            Some("bcd") => (Kind::Digits, Extent::Plain),
            Some("odd_bcd") => (Kind::Digits, Extent::Parity(true)),
            Some("even_bcd") => (Kind::Digits, Extent::Parity(false)),
            Some("high_first_bcd") => (Kind::Digits, Extent::HighFirst),
            _ => (super::parameters::kind(self.context, kind_node).unwrap_or(Kind::Octets), Extent::Plain),
        };
        if extent == Extent::HighFirst && !matches!(size, Some(..=20)) {
            log.note(
                Check::Layout,
                &node.at,
                "`high_first_bcd` needs a size of at most 20 octets",
                "write `{ type: high_first_bcd, octets: 2 }`",
            );
        } else if extent == Extent::Plain {
            extent = self.extent(&name, &kind);
        }
        self.field(&name, Some(kind.clone()), 0, false, &node.at);
        let mut item = Item::Contents(Contents { name: name.clone(), kind, extent, at: node.at.clone() });
        if let Some(size) = size {
            item = Item::Sized(name.clone(), size, vec![item]);
        }
        Some(if measured { Item::Within(name, vec![item]) } else { item })
    }

    fn extent(&mut self, name: &str, kind: &Kind) -> Extent {
        match kind {
            Kind::Digits | Kind::List(_) if self.claim(name, |role| matches!(role, Role::Count(..))) => Extent::Counted,
            Kind::Digits if self.claim(name, |role| matches!(role, Role::Odd(_))) => Extent::OddBit,
            Kind::Group(_) if self.claim(name, |role| matches!(role, Role::Selector(_))) => Extent::Selected,
            _ => Extent::Plain,
        }
    }

    /// Notes bits that speak of a later item.
    pub fn announce(&mut self, role: Role, at: &Origin) {
        if subject(&role).is_some() {
            self.path.open.push((role, self.depth, at.clone()));
        }
    }

    /// Whether earlier bits speak of `name` in this way. Only an odd bit reaches into inner blocks:
    /// any other would be lost when the block is not sent.
    pub fn claim(&mut self, name: &str, wanted: impl Fn(&Role) -> bool) -> bool {
        let speaks = |(role, depth, _): &(Role, usize, Origin)| {
            subject(role) == Some(name) && wanted(role) && (*depth == self.depth || matches!(role, Role::Odd(_)))
        };
        self.path.open.iter().position(speaks).map(|index| self.path.open.remove(index)).is_some()
    }

    fn need(&mut self, name: &str, key: &str, wanted: impl Fn(&Role) -> bool, node: &Node) {
        if !self.claim(name, wanted) {
            let fix = format_args!("put `{{ {key}: {name} }}` in an earlier row of the same list");
            self.context.log.note(Check::Reference, &node.at, format_args!("no earlier bits speak of `{name}`"), fix);
        }
    }

    /// Notes a place of a field. `kind` is `None` for bits, whose kind `fields` gives.
    pub fn field(&mut self, name: &str, kind: Option<Kind>, bits: u8, implied: bool, at: &Origin) {
        let log = self.context.log;
        if self.path.fields.iter().any(|earlier| earlier == name) {
            return log.note(Check::Duplicate, at, format_args!("the field `{name}` is sent twice"), "rename one");
        }
        self.path.fields.push(name.into());
        let (is_known, kind) = (kind.is_some(), kind.unwrap_or(Kind::Number));
        let Some(index) = self.fields.iter().position(|(field, _)| field.name == name) else {
            let (only, when) = (Vec::new(), Vec::new());
            return self.fields.push((
                Field { name: name.into(), kind, bits, implied, only, unless: None, when, at: at.clone() },
                is_known,
            ));
        };
        let field = &mut self.fields[index].0;
        if (&field.kind, field.implied) != (&kind, implied) {
            log.note(Check::Clash, at, format_args!("`{name}` is another kind of field in another case"), "rename one");
        }
        field.bits = field.bits.max(bits);
        // The fields stay in sending order when a later case puts more before this one.
        if self.fields[index + 1..].iter().any(|(later, _)| self.path.fields.contains(&later.name)) {
            self.fields[index..].rotate_left(1);
        }
    }
}
