//! Makes the tree of each variant: its parent's, with the overlays applied.

use crate::fault::{Check, Log, suggestion};
use crate::load::Loaded;
use crate::node::{Node, Value, parse_range};

/// The variants of `variants:` take the bits below this one, so that a later edition can add
/// some without meeting those of users.
const FIRST_OWN_BIT: u32 = 16;

pub struct Variant {
    pub name: String,
    pub title: String,
    /// Always an earlier variant.
    pub parent: Option<usize>,
    /// A bit for the variant and for each of its ancestors.
    pub lineage: u32,
    pub point_code: Vec<u8>,
    /// Whether an overlay declares it, so that `wire` has no constant for it.
    pub is_own: bool,
    pub tree: Node,
}

pub fn apply(loaded: &Loaded, log: &Log) -> Vec<Variant> {
    let mut variants = Vec::new();
    for (name, node) in loaded.base.get("variants").map_or(&[][..], Node::as_entries) {
        let mut keys = node.keys(log);
        let declared =
            declare(&variants, name, [keys.get("extends"), keys.get("title"), keys.get("point_code")], false, log);
        variants.extend(declared);
    }
    if variants.is_empty() {
        let (name, tree) = (String::from("itu"), Node::map(Vec::new(), &loaded.base.at));
        variants.push(Variant {
            title: name.clone(),
            name,
            parent: None,
            lineage: 1,
            point_code: Vec::new(),
            is_own: false,
            tree,
        });
    }
    for overlay in &loaded.overlays {
        let mut keys = overlay.keys(log);
        keys.allow(&["format", "remove", "replace", "add", "before"]);
        let declaration = [keys.get("extends"), keys.get("title"), keys.get("point_code")];
        let Some(name) = keys.need("variant") else { continue };
        if declaration[0].is_some() {
            variants.extend(declare(&variants, name, declaration, true, log));
        } else if let Some(stray) = declaration.into_iter().flatten().next() {
            log.note(Check::Overlay, &stray.at, "only a new variant has a title or point code", "add `extends: itu`");
        }
    }
    for name in loaded
        .overlays
        .iter()
        .filter(|overlay| overlay.get("extends").is_none())
        .filter_map(|overlay| overlay.get("variant"))
    {
        if !variants.iter().any(|variant| Some(&*variant.name) == name.as_text()) {
            let known = suggestion(&name.to_string(), variants.iter().map(|variant| &*variant.name));
            log.note(
                Check::Overlay,
                &name.at,
                format_args!("unknown variant `{name}`"),
                format_args!("add `extends: itu` if it is new; otherwise {known}"),
            );
        }
    }
    for index in 0..variants.len() {
        let mut tree = variants[index].parent.map_or(&loaded.base, |parent| &variants[parent].tree).clone();
        let is_its = |overlay: &&Node| overlay.get("variant").and_then(Node::as_text) == Some(&variants[index].name);
        loaded.overlays.iter().filter(is_its).for_each(|overlay| edit(&mut tree, overlay, log));
        variants[index].tree = tree;
    }
    variants
}

fn declare(
    earlier: &[Variant],
    name: &Node,
    [extends, title, point_code]: [Option<&Node>; 3],
    is_own: bool,
    log: &Log,
) -> Option<Variant> {
    let names = || earlier.iter().map(|variant| &*variant.name);
    let text = name.text(log)?;
    if !crate::names::is_snake_case(&text.replace('-', "_")) {
        return log.fault(
            Check::Name,
            &name.at,
            format_args!("`{text}` cannot name a variant"),
            "use lower-case letters, digits and dashes",
        );
    }
    if names().any(|earlier| crate::names::constant(earlier) == crate::names::constant(text)) {
        return log.fault(
            Check::Duplicate,
            &name.at,
            format_args!("the variant `{text}` exists already"),
            "leave out `extends` to add to it",
        );
    }
    let parent = match extends {
        Some(node) => {
            let parent = node.text(log)?;
            Some(
                names()
                    .position(|name| name == parent)
                    .or_else(|| log.unknown(Check::Overlay, &node.at, "variant", parent, names()))?,
            )
        }
        None if earlier.is_empty() => None,
        None => {
            return log.fault(Check::MissingKey, &name.at, "only the first variant has no parent", "add `extends:`");
        }
    };
    let kindred = earlier.iter().filter(|variant| variant.is_own == is_own).count() as u32;
    if kindred >= FIRST_OWN_BIT {
        return log.fault(
            Check::Width,
            &name.at,
            format_args!("there are more than {FIRST_OWN_BIT} variants"),
            "generate some in another crate",
        );
    }
    let inherited = parent.map(|parent| &earlier[parent]);
    let point_code: Vec<u8> = match point_code {
        Some(node) => node.items(log).iter().filter_map(|width| width.number_in(log, (1, 32))).collect(),
        None => inherited.map(|parent| parent.point_code.clone()).unwrap_or_default(),
    };
    if point_code.iter().map(|&width| u32::from(width)).sum::<u32>() > 32 {
        log.note(Check::Width, &name.at, "a point code has more than 32 bits", "correct `point_code`");
    }
    Some(Variant {
        name: text.into(),
        title: title.and_then(|title| title.text(log)).unwrap_or(text).into(),
        parent,
        lineage: inherited.map_or(0, |parent| parent.lineage) | 1 << (kindred + if is_own { FIRST_OWN_BIT } else { 0 }),
        point_code,
        is_own,
        tree: Node::map(Vec::new(), &name.at),
    })
}

/// Removes, replaces, adds and moves, in that order.
fn edit(tree: &mut Node, overlay: &Node, log: &Log) {
    let entries = |key| overlay.get(key).map_or(&[][..], |node| node.entries(log));
    for path in overlay.get("remove").map_or(&[][..], |node| node.items(log)) {
        remove(tree, path, log);
    }
    for (path, value) in entries("replace") {
        if let Some((map, index)) = entry(tree, path, log) {
            map[index].1 = value.clone();
        }
    }
    for (path, additions) in entries("add") {
        add(tree, path, additions, log);
    }
    for (path, other) in entries("before") {
        move_before(tree, path, other, log);
    }
}

type Entries = Vec<(Node, Node)>;

fn is_key(key: &Node, step: &str) -> bool {
    key.as_text() == Some(step) || parse_range(step).is_some_and(|range| key.as_range() == Some(range))
}

fn position(map: &Entries, step: &str, path: &Node, log: &Log) -> Option<usize> {
    map.iter().position(|(key, _)| is_key(key, step)).or_else(|| {
        let keys: Vec<String> = map.iter().map(|(key, _)| key.to_string()).collect();
        log.fault(
            Check::Overlay,
            &path.at,
            format_args!("`{path}` names `{step}`, which does not exist"),
            suggestion(step, keys.iter().map(String::as_str)),
        )
    })
}

fn entries_of<'t>(node: &'t mut Node, path: &Node, log: &Log) -> Option<&'t mut Entries> {
    match &mut node.value {
        Value::Map(entries) => Some(entries),
        _ => log.fault(
            Check::Overlay,
            &path.at,
            format_args!("`{path}` leads into something that has no keys"),
            "replace it as a whole",
        ),
    }
}

/// The map that holds the last step of a path, and that step.
fn holder<'t, 'p>(tree: &'t mut Node, path: &'p Node, log: &Log) -> Option<(&'t mut Entries, &'p str)> {
    let mut steps = path.text(log)?.split('.');
    let last = steps.next_back()?;
    let node = steps.try_fold(tree, |node, step| {
        let map = entries_of(node, path, log)?;
        position(map, step, path, log).map(|index| &mut map[index].1)
    });
    Some((entries_of(node?, path, log)?, last))
}

fn entry<'t>(tree: &'t mut Node, path: &Node, log: &Log) -> Option<(&'t mut Entries, usize)> {
    let (map, last) = holder(tree, path, log)?;
    position(map, last, path, log).map(|index| (map, index))
}

fn remove(tree: &mut Node, path: &Node, log: &Log) -> Option<()> {
    let (map, last) = holder(tree, path, log)?;
    let inside = |key: &Node| {
        key.as_range().zip(parse_range(last)).is_some_and(|(own, range)| range.0 <= own.0 && own.1 <= range.1)
    };
    if map.iter().any(|(key, _)| inside(key)) {
        map.retain(|(key, _)| !inside(key));
    } else {
        map.remove(position(map, last, path, log)?);
    }
    Some(())
}

fn add(tree: &mut Node, path: &Node, additions: &Node, log: &Log) -> Option<()> {
    let (map, index) = entry(tree, path, log)?;
    let map = entries_of(&mut map[index].1, path, log)?;
    for (key, value) in additions.entries(log) {
        match map.iter().find(|(own, _)| is_key(own, &key.to_string())) {
            Some((own, _)) => log.note(
                Check::Overlay,
                &key.at,
                format_args!("`{path}` has `{key}` already, at {}", own.at),
                "put it under `replace`, or rename it",
            ),
            None => map.push((key.clone(), value.clone())),
        }
    }
    Some(())
}

fn move_before(tree: &mut Node, path: &Node, other: &Node, log: &Log) -> Option<()> {
    let (map, index) = entry(tree, path, log)?;
    let target = position(map, other.text(log)?, other, log)?;
    let moved = map.remove(index);
    map.insert(target - usize::from(index < target), moved);
    Some(())
}
