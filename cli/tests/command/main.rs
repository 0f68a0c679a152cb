//! `ss7 decode`, `encode` and `describe`, called as scripts call them.

mod corpus;
mod decode;
mod describe;
mod encode;
mod hex_forms;
mod reports;

use serde_json::Value;

const IAM: &str = "0100010060010a00020a0884105155214365070a08841351558967450300";
const UDT: &str = "0901030e120b1206001104515521436507044301000802aabb";

struct Run {
    status: i32,
    out: String,
    err: String,
}

/// Runs `ss7` with arguments that spaces separate.
fn ss7(arguments: &str, input: impl Into<Vec<u8>>) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_ss7"));
    let output =
        command.env_remove("CLICOLOR_FORCE").args(arguments.split_whitespace()).write_stdin(input).output().unwrap();
    let text = |octets: Vec<u8>| String::from_utf8_lossy(&octets).into();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

impl Run {
    fn records(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// The record of `ss7 decode --json` with these further arguments.
fn decoded(arguments: &str) -> Value {
    ss7(&format!("decode --json {arguments}"), "").records().remove(0)
}

/// The line of hex that a record encodes to.
#[track_caller]
fn encoded(record: &Value) -> String {
    let run = ss7("encode", record.to_string());
    assert_eq!((run.status, &*run.err), (0, ""), "{record}");
    run.out.trim().into()
}

/// The value at a dotted path under `parameters`.
fn at<'r>(record: &'r Value, path: &str) -> &'r Value {
    record["parameters"].pointer(&format!("/{}", path.replace('.', "/"))).unwrap_or(&Value::Null)
}

fn warning_kinds(record: &Value) -> Vec<&str> {
    record["warnings"].as_array().into_iter().flatten().map(|warning| warning["kind"].as_str().unwrap()).collect()
}
