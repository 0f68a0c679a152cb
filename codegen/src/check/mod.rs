//! Reads each variant's tree into an [`Edition`], and notes every fault on the way.

mod choice;
mod fields;
mod layout;
mod messages;
mod parameters;
mod row;
mod sizes;
mod tables;
mod uniqueness;
mod values;

use crate::edition::{About, Edition};
use crate::fault::{Check, Log};
use crate::names;
use crate::node::{Keys, Node};
use crate::overlay::Variant;

/// One variant's tree, and where its faults go.
#[derive(Clone, Copy)]
struct Context<'c> {
    variants: &'c [Variant],
    tree: &'c Node,
    log: &'c Log,
}

pub fn editions(variants: &[Variant], log: &Log) -> Vec<Edition> {
    let editions = variants.iter().map(|variant| {
        log.enter(variant.parent.map(|_| &*variant.name));
        edition(Context { variants, tree: &variant.tree, log })
    });
    let editions = editions.collect();
    log.enter(None);
    editions
}

/// Each step uses what those before it have read.
fn edition(context: Context<'_>) -> Edition {
    let mut edition = Edition::default();
    values::read(context, &mut edition);
    parameters::read_types(context, &mut edition);
    messages::read_protocols(context, &mut edition);
    parameters::read(context, &mut edition);
    sizes::check_types(context.log, &edition);
    messages::read(context, &mut edition);
    values::add_derived(context, &mut edition);
    fields::check_references(context.log, &edition);
    tables::read(context, &mut edition);
    uniqueness::check(context.log, &edition);
    edition
}

impl<'c> Context<'c> {
    fn section(self, name: &str) -> &'c [(Node, Node)] {
        self.tree.get(name).map_or(&[], |section| section.entries(self.log))
    }

    fn find(self, section: &str, name: &str) -> Option<&'c Node> {
        self.tree.get(section)?.get(name)
    }

    fn names(self, sections: &'c [&str]) -> impl Iterator<Item = &'c str> {
        sections.iter().filter_map(move |section| self.tree.get(section)).flat_map(Node::names)
    }

    /// A name in snake case.
    fn name(self, node: &Node) -> Option<String> {
        let name = node.text(self.log)?;
        if !names::is_snake_case(name) || names::is_path_keyword(name) {
            let fix = format_args!(
                "use lower-case words joined by `_`, starting with a letter, and no `self`, `super` or `crate`"
            );
            return self.log.fault(Check::Name, &node.at, format_args!("`{name}` cannot be a name"), fix);
        }
        Some(name.into())
    }

    /// The keys that every entry may have.
    fn about(self, name: String, key: &Node, keys: &mut Keys<'_>) -> About {
        let title = keys.text("title").unwrap_or_else(|| names::title(&name));
        About { name, title, clause: keys.text("clause"), note: keys.text("note"), at: key.at.clone() }
    }

    /// Reads each entry of a section whose keys are names.
    fn each<T>(self, section: &str, mut read: impl FnMut(About, &'c Node, &mut Keys<'c>) -> Option<T>) -> Vec<T> {
        let entry = |(key, node): &'c (Node, Node)| {
            let name = self.name(key)?;
            let mut keys = node.keys(self.log);
            read(self.about(name, key, &mut keys), node, &mut keys)
        };
        self.section(section).iter().filter_map(entry).collect()
    }
}
