//! What is wrong with a spec: where, what, and the likely fix.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::node::Origin;

/// More faults than this are only counted, since finding a line means reading its file again.
const MOST_FAULTS: usize = 100;

macro_rules! checks {
    ($($(#[$doc:meta])* $check:ident,)*) => {
        /// The checks that a spec must pass.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Check {
            $($(#[$doc])* $check,)*
        }

        impl Check {
            /// Every check.
            pub const ALL: &[Self] = &[$(Self::$check),*];
        }
    };
}

checks! {
    /// A file can be read, and is YAML.
    File,
    /// A file says which version of the language it is in, and that version is known.
    Format,
    /// No key is unknown.
    UnknownKey,
    /// No needed key is missing.
    MissingKey,
    /// A value has the form that its key takes.
    Form,
    /// A name can be a Rust name, and is not one that generated code uses.
    Name,
    /// Nothing is defined twice.
    Duplicate,
    /// No two messages, parameters or values have one code.
    Code,
    /// Every reference leads somewhere.
    Reference,
    /// A row accounts for each of its bits once.
    Bits,
    /// A value fits its bits.
    Width,
    /// A layout can be read back as it was written.
    Layout,
    /// The cases of a choice cover each value once.
    Cases,
    /// Nothing contains itself.
    Cycle,
    /// A table's lengths agree with its parameters' layouts.
    Length,
    /// A message's rows are in an order that can be sent.
    Rows,
    /// An overlay names only what exists, and adds only what does not.
    Overlay,
    /// A name means the same kind of thing in every variant.
    Clash,
}

/// One fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The check that it fails.
    pub check: Check,
    /// The file.
    pub file: PathBuf,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// What is wrong.
    pub message: String,
    /// What would probably mend it.
    pub fix: String,
    /// The variant, if the fault arises only there.
    pub variant: Option<String>,
}

/// Every fault of a spec, by file and line.
#[derive(Clone, PartialEq, Eq)]
pub struct Faults {
    faults: Vec<Fault>,
    further: usize,
}

impl Faults {
    /// The faults. Past the first hundred they are only counted.
    pub fn iter(&self) -> impl Iterator<Item = &Fault> {
        self.faults.iter()
    }

    pub(crate) fn io(path: &Path, error: impl fmt::Display) -> Self {
        let (message, fix) = (error.to_string(), String::new());
        Self {
            faults: vec![Fault { check: Check::File, file: path.into(), line: None, message, fix, variant: None }],
            further: 0,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        write!(f, ": {}", self.message)?;
        if let Some(variant) = &self.variant {
            write!(f, " (in the variant {variant})")?;
        }
        if self.fix.is_empty() { Ok(()) } else { write!(f, "\n    fix: {}", self.fix) }
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.faults.iter().try_for_each(|fault| writeln!(f, "{fault}"))?;
        if self.further == 0 { Ok(()) } else { writeln!(f, "and {} more", self.further) }
    }
}

/// As `Display`, because this is what a `build.rs` prints when `main` returns it.
impl fmt::Debug for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the spec has faults\n{self}")
    }
}

impl std::error::Error for Faults {}

/// Collects faults. One that several variants share is kept once.
#[derive(Default)]
pub(crate) struct Log(RefCell<Entries>);

#[derive(Default)]
struct Entries {
    faults: Vec<Fault>,
    /// Each node that is at fault.
    places: HashSet<(PathBuf, usize)>,
    /// How many of those came when `faults` was full.
    further: usize,
    seen: HashSet<(PathBuf, usize, String)>,
    variant: Option<String>,
}

impl Log {
    /// Notes a fault. Returns `None`, so that a parser can give up on the node in the same breath.
    pub fn fault<T>(&self, check: Check, at: &Origin, message: impl fmt::Display, fix: impl fmt::Display) -> Option<T> {
        self.note(check, at, message, fix);
        None
    }

    pub fn note(&self, check: Check, at: &Origin, message: impl fmt::Display, fix: impl fmt::Display) {
        self.push(check, (&at.source.path, at.ordinal), || at.line(), message, fix);
    }

    /// Notes a fault in a file that has no nodes.
    pub fn file(&self, path: &Path, line: Option<usize>, message: impl fmt::Display, fix: &str) {
        self.push(Check::File, (path, 0), || line, message, fix);
    }

    /// Notes a name that is none of `known`.
    pub fn unknown<'k, T>(
        &self,
        check: Check,
        at: &Origin,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'k str>,
    ) -> Option<T> {
        let fix = if self.0.borrow().faults.len() < MOST_FAULTS { suggestion(name, known) } else { String::new() };
        self.fault(check, at, format_args!("unknown {what} `{name}`"), fix)
    }

    fn push(
        &self,
        check: Check,
        (file, ordinal): (&Path, usize),
        line: impl FnOnce() -> Option<usize>,
        message: impl fmt::Display,
        fix: impl fmt::Display,
    ) {
        let entries = &mut *self.0.borrow_mut();
        let is_new_place = entries.places.insert((file.into(), ordinal));
        // Not even formatted, since a message may give the line of another node.
        if entries.faults.len() == MOST_FAULTS {
            entries.further += usize::from(is_new_place);
            return;
        }
        let (message, fix) = (message.to_string(), fix.to_string());
        if entries.seen.insert((file.into(), ordinal, message.clone())) {
            entries.faults.push(Fault {
                check,
                file: file.into(),
                line: line(),
                message,
                fix,
                variant: entries.variant.clone(),
            });
        }
    }

    /// Names the variant in the faults that follow.
    pub fn enter(&self, variant: Option<&str>) {
        self.0.borrow_mut().variant = variant.map(Into::into);
    }

    pub fn is_clean(&self) -> bool {
        self.0.borrow().faults.is_empty()
    }

    pub fn finish(&self) -> Result<(), Faults> {
        let Entries { mut faults, further, .. } = self.0.take();
        faults.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
        if faults.is_empty() { Ok(()) } else { Err(Faults { further, faults }) }
    }
}

/// The nearest of the known names or, if none is near, some of them.
pub(crate) fn suggestion<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let name: String = name.chars().take(80).collect();
    let scored = known.iter().map(|known| (strsim::osa_distance(&name.to_lowercase(), &known.to_lowercase()), known));
    match scored.min() {
        Some((distance, nearest)) if distance <= 1 + nearest.len() / 3 => format!("did you mean `{nearest}`?"),
        Some(_) if known.len() <= 14 => format!("use one of: {}", known.join(", ")),
        _ => "define it, or correct the name".into(),
    }
}
