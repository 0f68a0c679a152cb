//! Finds the files of a spec, and joins their sections into one tree.

mod text;
mod yaml;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub use text::LARGEST_FILE;
pub use yaml::DEEPEST_YAML;
pub(crate) use yaml::line_of;

use crate::fault::{Check, Log};
use crate::node::{Node, Origin, Value};

/// The version of the language.
const FORMAT: i64 = 1;

const SECTIONS: [&str; 9] =
    ["variants", "protocols", "messages", "parameters", "types", "fragments", "values", "enums", "tables"];

pub(crate) struct Loaded {
    /// A map of every section.
    pub base: Node,
    /// The files that say `variant:`.
    pub overlays: Vec<Node>,
    /// Every file and folder that was read.
    pub paths: Vec<PathBuf>,
    /// Whether one of them could not be.
    pub incomplete: bool,
}

struct Loader<'l> {
    sections: [Vec<(Node, Node)>; SECTIONS.len()],
    overlays: Vec<Node>,
    paths: Vec<PathBuf>,
    seen: HashSet<PathBuf>,
    incomplete: bool,
    log: &'l Log,
}

pub(crate) fn load(folder: &Path, overlays: &[PathBuf], log: &Log) -> Loaded {
    let mut loader = Loader {
        sections: Default::default(),
        overlays: Vec::new(),
        paths: Vec::new(),
        seen: HashSet::new(),
        incomplete: false,
        log,
    };
    for path in std::iter::once(folder).chain(overlays.iter().map(PathBuf::as_path)) {
        let files = loader.seen.len();
        loader.path(path);
        if path.is_dir() && !loader.paths[files..].iter().any(|path| path.is_file()) {
            log.file(path, None, "the folder has no .yaml file", "name the folder that holds the tables");
        }
    }
    let at = Origin::default();
    let section = |(name, entries): (&str, _)| {
        (Node { value: Value::Text(name.into()), at: at.clone() }, Node::map(entries, &at))
    };
    let base = Node::map(SECTIONS.into_iter().zip(loader.sections).map(section).collect(), &at);
    Loaded { base, overlays: loader.overlays, paths: loader.paths, incomplete: loader.incomplete }
}

impl Loader<'_> {
    fn path(&mut self, path: &Path) {
        let children = path.canonicalize().and_then(|canonical| {
            if !self.seen.insert(canonical) {
                return Ok(Vec::new());
            }
            self.paths.push(path.into());
            if path.is_dir() {
                return path.read_dir()?.map(|entry| Ok(entry?.path())).collect();
            }
            self.incomplete |= self.file(path).is_none();
            Ok(Vec::new())
        });
        let mut children = children.unwrap_or_else(|error| {
            self.log.file(path, None, error, "check the path");
            self.incomplete = true;
            Vec::new()
        });
        // Editors keep hidden copies beside the file that is open.
        children.retain(|child| {
            let is_yaml = child
                .extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("yaml") || end.eq_ignore_ascii_case("yml"));
            (is_yaml || child.is_dir())
                && !child.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'))
        });
        children.sort();
        children.iter().for_each(|child| self.path(child));
    }

    fn file(&mut self, path: &Path) -> Option<()> {
        let log = self.log;
        let document = yaml::parse(path, text::read(path, log)?, log)?;
        match document.get("format") {
            Some(format) if format.value == Value::Int(FORMAT) => {}
            Some(format) => {
                let fix = format_args!("write `format: {FORMAT}`, or use a later ss7-codegen");
                return log.fault(Check::Format, &format.at, format_args!("format `{format}` is unknown"), fix);
            }
            None => log.note(
                Check::Format,
                &document.at,
                "the file does not say its format",
                format_args!("start it with `format: {FORMAT}`"),
            ),
        }
        if ["variant", "add", "replace", "remove"].iter().any(|key| document.get(key).is_some()) {
            self.overlays.push(document);
            return Some(());
        }
        let mut keys = document.keys(log);
        keys.get("format");
        for import in keys.items("import") {
            let imported = path.with_file_name("").join(import.text(log)?);
            if !imported.exists() {
                return log.fault(
                    Check::File,
                    &import.at,
                    format_args!("`{import}` does not exist"),
                    "give a path from this file's folder",
                );
            }
            self.path(&imported);
        }
        for (name, joined) in SECTIONS.into_iter().zip(&mut self.sections) {
            for (key, value) in keys.entries(name) {
                match joined.iter().find(|(own, _)| own == key) {
                    Some((first, _)) => log.note(
                        Check::Duplicate,
                        &key.at,
                        format_args!("`{key}` is defined already, at {}", first.at),
                        "rename or remove one",
                    ),
                    None => joined.push((key.clone(), value.clone())),
                }
            }
        }
        Some(())
    }
}
