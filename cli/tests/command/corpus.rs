//! Messages from the test suites of other SS7 stacks.

use serde_json::Value;

use crate::{at, ss7};

#[test]
#[ignore = "needs the corpus in SS7_CORPUS"]
fn every_message_does_what_its_row_says() {
    let path = std::path::Path::new(&std::env::var_os("SS7_CORPUS").expect("SS7_CORPUS is set")).join("messages.jsonl");
    let rows: Vec<Value> =
        std::fs::read_to_string(path).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(rows.len() >= 282);
    for row in rows {
        let text = |key: &str| row[key].as_str().unwrap();
        let run = ss7(&format!("decode --json --variant {} {} {}", text("variant"), text("protocol"), text("hex")), "");
        let record = run.records().remove(0);
        match text("expect") {
            "decodes" => assert_eq!((run.status, &record["type"]), (0, &row["type"]), "{row}"),
            "faulty" => assert!(record.get("error").or(record.get("warnings")).is_some(), "{row}"),
            _ => assert!(run.status <= 1, "{row}"),
        }
        for (path, value) in row["tshark"].as_object().into_iter().flatten() {
            assert_eq!(at(&record, path), value, "{path} of {row}");
        }
        let again = crate::encoded(&record);
        assert!(row.get("note").is_some() || again == text("hex"), "{row} came back as {again}");
    }
}
