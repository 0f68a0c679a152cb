//! Turns the YAML tables of `ss7-spec` into codecs.
//!
//! A crate's `build.rs` calls the generator:
//!
//! ```no_run
//! fn main() -> Result<(), codegen::Faults> {
//!     # mod spec { pub const ISUP: &str = ""; }
//!     codegen::Generator::new(spec::ISUP).overlay("acme.yaml").build()
//! }
//! ```
//!
//! and its `lib.rs` includes the result, `include!(concat!(env!("OUT_DIR"), "/isup.rs"));`.
//!
//! The work goes one way:
//!
//! | step | makes |
//! |---|---|
//! | `load` | one tree of YAML from the files, each node knowing where it came from |
//! | `overlay` | a tree for each variant |
//! | `check` | an `Edition` from each tree, or every fault in them |
//! | `resolve` | one `Model` of all editions, in which everything knows its variants |
//! | `emit` | Rust |

mod check;
mod diff;
mod edition;
mod emit;
mod fault;
mod load;
mod names;
mod node;
mod overlay;
mod resolve;

use std::path::{Path, PathBuf};

pub use emit::{Code, Piece};
pub use fault::{Check, Fault, Faults};
pub use load::{DEEPEST_YAML, LARGEST_FILE};

use fault::Log;

/// What to generate, and from which files.
#[derive(Clone, Debug)]
pub struct Generator {
    folder: PathBuf,
    overlays: Vec<PathBuf>,
    options: emit::Options,
}

/// A spec that has passed every check.
pub struct Spec {
    files: Vec<PathBuf>,
    model: resolve::Model,
    options: emit::Options,
}

impl Generator {
    /// Reads the spec in a folder, such as `spec::ISUP`, or in one file.
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), overlays: Vec::new(), options: emit::Options::default() }
    }

    /// Also reads an overlay, or a folder of them.
    #[must_use]
    pub fn overlay(mut self, path: impl Into<PathBuf>) -> Self {
        self.overlays.push(path.into());
        self
    }

    /// Puts what allocates behind the crate's own feature `alloc`. Otherwise it is always there.
    #[must_use]
    pub fn feature_gated(mut self) -> Self {
        self.options.feature_gated = true;
        self
    }

    /// Also defines the constants of `Variant`, which only `ss7-wire` can.
    #[doc(hidden)]
    #[must_use]
    pub fn inside_wire(mut self) -> Self {
        self.options.inside_wire = true;
        self
    }

    /// Reads and checks the spec. Fails with every fault that it has.
    pub fn load(&self) -> Result<Spec, Faults> {
        let log = Log::default();
        let loaded = load::load(&self.folder, &self.overlays, &log);
        let variants = overlay::apply(&loaded, &log);
        // A file that could not be read would make a fault of every reference to it.
        if loaded.incomplete {
            log.finish()?;
        }
        let editions = check::editions(&variants, &log);
        let model = resolve::resolve(variants, &editions, &log);
        log.finish()?;
        Ok(Spec { files: loaded.paths, model, options: self.options })
    }

    /// For a `build.rs`: writes `<folder name>.rs` into `OUT_DIR`, and has Cargo watch the spec.
    pub fn build(&self) -> Result<(), Faults> {
        let spec = self.load()?;
        for path in &spec.files {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        let out = std::env::var_os("OUT_DIR").ok_or_else(|| Faults::io(&self.folder, "OUT_DIR is not set"))?;
        let path = Path::new(&out).join(self.folder.file_stem().unwrap_or_default()).with_extension("rs");
        std::fs::write(&path, spec.code()?.to_string()).map_err(|error| Faults::io(&path, error))
    }
}

impl Spec {
    /// The generated code.
    pub fn code(&self) -> Result<Code, Faults> {
        emit::emit(&self.model, self.options).map_err(|error| Faults::io(Path::new("generated code"), error))
    }

    /// The name of each variant, and of its parent.
    pub fn variants(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.model
            .variants
            .0
            .iter()
            .map(|variant| (&*variant.name, variant.parent.map(|parent| &*self.model.variants.0[parent].name)))
    }

    /// What differs between two variants, a line for each entry. `None` if one does not exist.
    pub fn difference(&self, from: &str, to: &str) -> Option<String> {
        let tree =
            |name: &str| self.model.variants.0.iter().find(|variant| variant.name == name).map(|variant| &variant.tree);
        Some(diff::difference(tree(from)?, tree(to)?))
    }
}
