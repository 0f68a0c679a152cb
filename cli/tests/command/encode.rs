//! What `ss7 encode` works out, and what it refuses.

use serde_json::{Value, json};

use crate::{IAM, UDT, at, decoded, encoded, ss7};

fn udt() -> Value {
    let title = json!({"translation_type": 0, "numbering_plan": 1, "nature_of_address": 4, "digits": "15551234567"});
    json!({"protocol": "sccp", "type": "UDT", "parameters": {
        "protocol_class": {"class": 1},
        "called_party_address": {"ssn": 6, "global_title": title},
        "calling_party_address": {"routing_indicator": "route_on_ssn", "point_code": "0-0-1", "ssn": "MSC"},
        "data": "AABB"}})
}

#[test]
fn indicators_lengths_and_pointers_are_worked_out() {
    assert_eq!(encoded(&udt()), UDT);
    let mut record = decoded(&format!("sccp {UDT}"));
    record["parameters"]["called_party_address"]["global_title"]["digits"] = json!("1234");
    assert_eq!(encoded(&record), "0901030a0e0712060012042143044301000802aabb");
    let release =
        json!({"protocol": "isup", "type": "rel", "cic": 1, "parameters": {"cause_indicators": {"cause_value": 16}}});
    assert_eq!(encoded(&release), "01000c0200028090");
}

#[test]
fn a_refusal_names_the_line_and_the_path() {
    let cases = [
        (
            "/parameters/called_party_number",
            Value::Null,
            "parameters.called_party_number: missing; it is mandatory in IAM",
        ),
        (
            "/parameters/called_party_number/numbering_plan",
            json!(8),
            "parameters.called_party_number.numbering_plan: 8 does not fit in 3 bits",
        ),
        (
            "/parameters/called_party_number/numbering_plan",
            json!(-1),
            "parameters.called_party_number.numbering_plan: -1 does not fit",
        ),
        (
            "/parameters/called_party_number/digits",
            json!(123),
            "parameters.called_party_number.digits: expected a string, found a number",
        ),
        (
            "/parameters/called_party_number/digits",
            json!("+1"),
            "parameters.called_party_number.digits: character 1, '+', is not",
        ),
        (
            "/parameters/called_party_number",
            json!({"digit": "1"}),
            "parameters.called_party_number.digit: unknown key \"digit\"; did you mean digits?",
        ),
        ("/parameters/calling_partys_category", json!("ordinary"), "did you mean ordinary_subscriber?"),
        ("/parameters", json!({"caled_party_number": {}}), "did you mean called_party_number?"),
        ("/cic", json!(4096), "cic: 4096 does not fit in 12 bits"),
        ("/type", json!("AIM"), "type: unknown message type \"AIM\"; did you mean IAM?"),
        ("/protocol", json!("isp"), "protocol: unknown protocol \"isp\"; did you mean isup?"),
    ];
    let good = decoded(&format!("isup {IAM}"));
    for (pointer, value, message) in cases {
        let mut bad = good.clone();
        *bad.pointer_mut(pointer).unwrap() = value;
        let run = ss7("encode --force", format!("{good}\n{bad}\n{good}\n"));
        assert_eq!((run.status, run.out), (1, format!("{IAM}\n{IAM}\n")));
        assert!(run.err.starts_with("ss7: line 2: ") && run.err.contains(message), "{}", run.err);
    }
    assert!(ss7("encode", r#"{"protocol":"isup","type":"ANM","cic":1,"cik":2}"#).err.contains("unknown key \"cik\""));
    assert!(ss7("encode", r#"{"protocol":"isup","type":"ANM","cic":1,"cic":2}"#).err.contains("\"cic\" is repeated"));
}

#[test]
fn a_broken_limit_needs_force_or_warnings() {
    let mut record = udt();
    record["parameters"]["data"] = json!("aa".repeat(255));
    let run = ss7("encode", record.to_string());
    assert_eq!((run.status, &*run.out), (1, ""));
    assert!(run.err.contains("the message has 278 octets; MTP carries 268 (--force"), "{}", run.err);
    let forced = ss7("encode --force", record.to_string()).out;
    assert_eq!(encoded(&decoded(&format!("sccp {forced}"))), forced.trim());
    record["parameters"]["data"] = json!("aa".repeat(256));
    assert!(
        ss7("encode --force", record.to_string()).err.contains("parameters.data: too long: 256, and at most 255 fit")
    );
}

#[test]
fn records_come_as_lines_pretty_objects_or_an_array_in_any_encoding() {
    let (record, array) = (udt(), json!([udt(), udt()]));
    let crlf = format!("\u{feff}{record:#}\n{record:#}\n").replace('\n', "\r\n");
    let utf_16: Vec<u8> = crlf.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [
        format!("{record}\n\n# two\n{record}").into(),
        array.to_string().into(),
        format!("{array:#}").into(),
        crlf.into(),
        utf_16,
    ] {
        let run = ss7("encode", input);
        assert_eq!((run.status, run.out), (0, format!("{UDT}\n{UDT}\n")), "{}", run.err);
    }
}

#[test]
fn bad_json_loses_no_other_record() {
    let record = udt().to_string();
    for bad in [&record[..30], &record[..19], "hello", "{\"protocol\": sccp}", "7"] {
        let run = ss7("encode", format!("{record}\n{bad}\n{record}\n"));
        assert_eq!((run.status, run.out), (1, format!("{UDT}\n{UDT}\n")), "{bad}");
        assert!(run.err.starts_with("ss7: line 2: ") && run.err.lines().count() == 1, "{}", run.err);
    }
    assert!(ss7("encode", format!("[{record},")).err.contains("not closed"));
}

#[test]
fn one_capture_holds_records_of_every_layer() {
    let calls = [
        format!("sccp {UDT}"),
        format!("isup {IAM}"),
        format!("sip-i {}", &IAM[4..]),
        "scmg 0306010000".into(),
        "mtp3 84024000100046".into(),
    ];
    let (records, file) = (calls.map(|call| decoded(&call)), tempfile::NamedTempFile::new().unwrap());
    assert_eq!(ss7(&format!("encode --pcap {}", file.path().display()), json!(records).to_string()).status, 0);
    let read = ss7(&format!("read --json {}", file.path().display()), "").records();
    assert_eq!(read.iter().map(|record| &record["type"]).collect::<Vec<_>>(), ["UDT", "IAM", "IAM", "UDT", "CLF"]);
    assert_eq!(
        (at(&read[2], "called_party_number.digits"), &read[3]["management"]["type"]),
        (&json!("15551234567"), &json!("SST"))
    );
}
