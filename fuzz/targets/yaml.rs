//! The files of a spec, with a form feed between them. One that passes the checks must yield code that parses.

#![no_main]

use libfuzzer_sys::Corpus;
use ss7_fuzz::show;

libfuzzer_sys::fuzz_target!(|files: &[u8]| -> Corpus {
    // An import would lead out of the folder.
    if files.windows(6).any(|word| word == b"import") {
        return Corpus::Reject;
    }
    let folder = tempfile::tempdir().unwrap();
    for (index, text) in files.splitn(4, |&octet| octet == 0x0c).enumerate() {
        std::fs::write(folder.path().join(format!("{index}.yaml")), text).unwrap();
    }
    if let Ok(spec) = codegen::Generator::new(folder.path()).load().map_err(show) {
        // The generator parses each piece in order to format it.
        show(spec.code().unwrap_or_else(|faults| panic!("the checks passed, and then: {faults}")));
        for (variant, parent) in spec.variants() {
            spec.difference(parent.unwrap_or(variant), variant).unwrap();
        }
    }
    Corpus::Keep
});
