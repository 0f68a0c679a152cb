//! The generator: its output is pinned, each construct is compiled and run, and each check refuses.

mod constructs;
mod files;
mod framing;
mod rejections;
mod snapshots;

use std::path::Path;

/// Includes the code that `build.rs` made of each miniature spec.
macro_rules! specs {
    ($($name:ident),*) => {$(
        pub mod $name {
            #[allow(unused_imports)]
            use isup::custom;
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

/// The code of the miniature specs.
#[allow(missing_docs, clippy::module_inception)]
pub mod mini {
    specs!(choice, contents, custom_type, extension, framing, groups, implied, overlay, presence, rows, tables, values);
}

/// Loads a spec of these files.
fn load(files: &[(&str, &[u8])]) -> Result<codegen::Spec, codegen::Faults> {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        std::fs::write(folder.path().join(name), contents).unwrap();
    }
    codegen::Generator::new(folder.path()).load()
}

fn copy_folder(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &to.join(entry.file_name())),
            false => drop(std::fs::copy(entry.path(), to.join(entry.file_name())).unwrap()),
        }
    }
}
