//! The only copy of the generated code in git: a file for each name in the spec, and one for each variant.

use std::collections::BTreeMap;
use std::path::Path;

use codegen::Generator;

/// Each snapshot's name and text. A parameter's struct and its schema share one, as a message's do.
fn pieces(generator: &Generator) -> BTreeMap<String, String> {
    let spec = generator.load().unwrap();
    let mut pieces = BTreeMap::<String, String>::new();
    for piece in spec.code().unwrap().pieces() {
        let place = if piece.module.is_empty() { "the crate's root" } else { &piece.module };
        // Windows refuses a file named `con`, and with it the whole checkout.
        let name = if piece.name == "con" { "con-message" } else { &piece.name };
        *pieces.entry(name.into()).or_default() += &format!("// In {place}:\n\n{}\n", piece.text);
    }
    for (name, parent) in spec.variants().filter_map(|(name, parent)| Some((name, parent?))) {
        pieces.insert(
            format!("variant-{name}"),
            format!("{parent} -> {name}\n{}", spec.difference(parent, name).unwrap()),
        );
    }
    pieces
}

fn pin(name: &str, generator: &Generator) {
    let (pieces, folder) = (pieces(generator), Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots").join(name));
    // Every difference is shown, not only the first.
    let differs = |(name, text): &(&String, &String)| {
        let assert = || {
            insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(name.as_str(), text);
            });
        };
        std::panic::catch_unwind(assert).is_err()
    };
    let changed: Vec<_> = pieces.iter().filter(differs).map(|(name, _)| name).collect();
    assert!(changed.is_empty(), "review the generated code of {changed:?}: see docs/changing-a-table.md");

    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let stale: Vec<_> =
        files.filter(|file| file.strip_suffix(".snap").is_some_and(|name| !pieces.contains_key(name))).collect();
    assert!(stale.is_empty(), "nothing generates {stale:?} any more: delete them from {}", folder.display());
}

#[test]
fn mtp3() {
    pin("mtp3", &Generator::new(spec::MTP3).feature_gated().inside_wire());
}

#[test]
fn sccp() {
    pin("sccp", &Generator::new(spec::SCCP).feature_gated());
}

#[test]
fn isup() {
    pin("isup", &Generator::new(spec::ISUP).feature_gated());
}

#[test]
fn tup() {
    pin("tup", &Generator::new(spec::TUP).feature_gated());
}

#[test]
fn a_change_of_one_line_gives_a_small_diff_wherever_the_spec_lies() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["sccp", "common"] {
        crate::copy_folder(&Path::new(spec::ROOT).join(name), &folder.path().join(name));
    }
    let (original, copy) = (pieces(&Generator::new(spec::SCCP)), Generator::new(folder.path().join("sccp")));
    assert!(pieces(&copy) == original, "the output is deterministic");

    let file = folder.path().join("sccp/parameters.yaml");
    let text = std::fs::read_to_string(&file).unwrap();
    std::fs::write(&file, text.replace("{ 8-4: spare, 3-1: importance }", "{ 8-5: spare, 4-1: importance }")).unwrap();
    let changed: Vec<_> = pieces(&copy)
        .into_iter()
        .filter(|(name, text)| original[name] != *text && !name.starts_with("variant-"))
        .collect();
    let [(name, text)] = &*changed else { panic!("{} pieces changed", changed.len()) };
    let diff = similar::TextDiff::from_lines(&original[name], text);
    let added = diff.iter_all_changes().filter(|change| change.tag() == similar::ChangeTag::Insert).count();
    assert_eq!(name, "importance");
    assert!((1..=12).contains(&added), "{added} lines changed");
}
