//! Runs the command, and makes captures for it.

use std::time::Duration;

use capture::{Payload, ProtocolData, SipIsup, Writer};
use serde_json::Value;

pub const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/calls.pcap");
pub const EXAMPLE_RECORDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/calls.jsonl");

pub struct Ran {
    pub status: i32,
    pub octets: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn records(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).expect("a line of JSON")).collect()
    }

    /// For each record, the values of some keys with spaces between them, and `-` for one that is absent.
    pub fn columns(&self, keys: &str) -> Vec<String> {
        let cell = |value: &Value| if value.is_null() { "-".into() } else { value.to_string().replace('"', "") };
        let row = |record: &Value| keys.split(' ').map(|key| cell(&record[key])).collect::<Vec<_>>().join(" ");
        self.records().iter().map(row).collect()
    }

    /// The lines after a header.
    pub fn rows(&self) -> Vec<&str> {
        self.out.lines().skip(1).collect()
    }
}

pub fn with_arguments(arguments: &[&str], input: &[u8]) -> Ran {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_ss7"));
    let output = command.args(arguments).env_remove("CLICOLOR_FORCE").write_stdin(input).output().expect("ss7 runs");
    let [out, err] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text).into_owned());
    Ran { status: output.status.code().expect("no signal"), octets: output.stdout, out, err }
}

/// The arguments have spaces between them.
pub fn ss7(arguments: &str, input: &[u8]) -> Ran {
    with_arguments(&arguments.split(' ').collect::<Vec<_>>(), input)
}

pub fn example() -> Vec<u8> {
    std::fs::read(EXAMPLE).expect("the example capture")
}

pub fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).expect("hex")
}

/// A capture with a frame for each second from 1 on.
pub fn capture<'p>(payloads: impl IntoIterator<Item = Payload<'p>>) -> Vec<u8> {
    let mut writer = Writer::new(Vec::new()).unwrap();
    (1..).zip(payloads).for_each(|(second, payload)| writer.write(Duration::from_secs(second), &payload).unwrap());
    writer.finish().unwrap()
}

/// A capture of one user part, from the OPC, DPC and hex of each message.
pub fn m3ua(service: u8, messages: &[(u32, u32, impl AsRef<str>)]) -> Vec<u8> {
    let messages: Vec<_> = messages.iter().map(|(opc, dpc, text)| (*opc, *dpc, octets(text.as_ref()))).collect();
    capture(messages.iter().map(|(opc, dpc, data)| Payload::M3ua(ProtocolData::new(*opc, *dpc, service, data))))
}

pub fn sip<'p>(call_id: &'p str, version: Option<&'p str>, body: &'p [u8]) -> Payload<'p> {
    let mut sip = SipIsup::new(body);
    (sip.call_id, sip.version) = (Some(call_id), version);
    Payload::SipIsup(sip)
}

/// ISUP messages from the message type on, by the tables of Q.763.
pub mod isup {
    /// To 1555.
    pub const IAM: &str = "01 00 2000 0a 00 02 00 04 0410 5155";
    /// 0100 and ST.
    pub const SAM: &str = "02 02 00 04 80 1000 0f";
    pub const ACM_FREE: &str = "06 0400 00";
    pub const ACM_EARLY: &str = "06 0000 00";
    pub const CPG_ALERTING: &str = "2c 01 00";
    pub const CON: &str = "07 0400 00";
    pub const ANM: &str = "09 00";
    /// Normal call clearing.
    pub const REL: &str = "0c 02 00 02 8090";
    pub const RLC: &str = "10 00";
    pub const RSC: &str = "12";
    pub const CCR: &str = "11";
    pub const BLO: &str = "13";
}
