//! Other people's captures.

use std::path::PathBuf;

use capture::Severity;

use crate::{outcome, tshark};

#[test]
#[ignore = "needs tshark and SS7_CORPUS"]
fn every_capture_gives_tsharks_messages() {
    let corpus = PathBuf::from(std::env::var_os("SS7_CORPUS").expect("SS7_CORPUS is set"));
    let table = std::fs::read_to_string(corpus.join("captures.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert!(rows.len() >= 12);
    for row in rows {
        let [name, variant, _, counts, option, ..] = row[..] else { panic!("{row:?}") };
        let file = std::fs::read(corpus.join("captures").join(name)).unwrap();
        let label_octets = match variant {
            "ansi" => 7,
            "japan" => 5,
            _ => 4,
        };
        let ours = outcome::read_from(file.as_slice(), label_octets);
        assert!(ours.error.is_none(), "{name}: {:?}", ours.error);
        assert!(
            ours.skipped.iter().all(|(reason, _)| reason.severity() != Severity::Lost),
            "{name}: {:?}",
            ours.skipped
        );
        let count: usize =
            counts.split(' ').map(|count| count.split_once('=').unwrap().1.parse::<usize>().unwrap()).sum();
        assert_eq!(ours.messages.len(), count, "{name}");

        let preference = option.strip_prefix("-o ").map(|preference| preference.trim_matches('\''));
        let theirs = tshark::messages(&file, preference.as_slice());
        assert_eq!(theirs.len(), count, "{name}");
        for (ours, theirs) in ours.messages.iter().zip(&theirs) {
            assert_eq!(ours, theirs, "{name}");
        }
    }
}
