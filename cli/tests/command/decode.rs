//! The records and the text of `ss7 decode`.

use serde_json::json;

use crate::{IAM, UDT, at, decoded, encoded, ss7};

#[test]
fn a_record_has_its_keys_in_wire_order() {
    let record = decoded(&format!("isup {IAM}"));
    assert_eq!(
        json!([record["protocol"], record["type"], record["cic"], record["variant"], record["warnings"]]),
        json!(["isup", "IAM", 1, null, null])
    );
    let keys: Vec<_> = record["parameters"].as_object().unwrap().keys().collect();
    let mandatory = [
        "nature_of_connection_indicators",
        "forward_call_indicators",
        "calling_partys_category",
        "transmission_medium_requirement",
    ];
    assert_eq!(keys, [&mandatory[..], &["called_party_number", "calling_party_number"]].concat());
    let title = at(&decoded(&format!("sccp {UDT}")), "called_party_address.global_title").to_string();
    assert_eq!(title, r#"{"translation_type":0,"numbering_plan":1,"nature_of_address":4,"digits":"15551234567"}"#);
}

#[test]
fn names_replace_the_numbers_that_have_one() {
    let record = decoded("isup --names 01000c0200028291");
    assert_eq!(
        (at(&record, "cause_indicators.cause_value"), encoded(&record)),
        (&json!("user_busy"), "01000c0200028291".into())
    );
    // ITU's 8 and ANSI's 45 are both called preemption.
    for hex in ["01000c020002c288", "01000c020002c2ad"] {
        assert_eq!(encoded(&decoded(&format!("isup --names --variant ansi {hex}"))), hex);
    }
    assert_eq!(at(&decoded("isup --names 01000c020002828a"), "cause_indicators.cause_value"), 10);
}

#[test]
fn each_layer_encodes_to_what_it_came_from() {
    let layers = [
        ("sip-i", &IAM[4..]),
        ("scmg", "0306010000"),
        ("mtp3", &format!("b502400010{IAM}")),
        ("mtp3", "84024000100046"),
    ];
    for (layer, hex) in layers {
        assert_eq!(encoded(&decoded(&format!("{layer} {hex}"))), hex);
        let cut = decoded(&format!("{layer} {}", &hex[..6]));
        assert_eq!((cut["error"]["kind"].as_str(), encoded(&cut)), (Some("truncated"), hex[..6].into()));
    }
    assert_eq!(decoded(&format!("sip-i {}", &IAM[4..])).get("cic"), None);
    let tup = decoded("mtp3 84024000100046");
    assert_eq!(
        json!([tup["protocol"], tup["type"], tup["opc"], tup["dpc"], tup["cic"], tup["sls"]]),
        json!(["tup", "CLF", 1, 2, 1, 1])
    );
}

#[test]
fn unitdata_for_subsystem_1_shows_its_management_message() {
    let hex = "0900030507024201024201050306010000";
    let mut record = decoded(&format!("sccp {hex}"));
    assert_eq!((&record["management"]["type"], at(&record["management"], "affected_ssn")), (&json!("SST"), &json!(6)));
    assert!(ss7(&format!("decode sccp {hex}"), "").out.contains("SST: Subsystem status test"));
    record["management"]["type"] = json!("SSA");
    assert!(ss7("encode", record.to_string()).err.contains("management: differs from parameters.data"));
    record["parameters"].as_object_mut().unwrap().remove("data");
    assert_eq!(encoded(&record), "0900030507024201024201050106010000");
}

#[test]
fn a_group_message_names_its_circuits() {
    assert_eq!(decoded("isup 0a00180001020305")["circuits"], json!([10, 12]));
    assert_eq!(decoded("isup 0a0017010102")["circuits"], json!([10, 11, 12]));
    assert!(ss7("decode isup 0a00180001020305", "").out.contains("10-13"));
}

#[test]
fn a_position_is_shown_in_degrees_and_metres() {
    // 2^22 is 45 degrees of latitude, here south; 2^22 is 90 of longitude; uncertainty 2 is 2.1 m.
    let text = ss7("decode isup 0100010060010a0002060404102143 810a0381c0000040000002 32 00", "").out;
    assert!(text.contains("-45, 90") && text.contains("2.1 metres"), "{text}");
}

#[test]
fn broken_framing_is_an_error_with_its_offset_and_the_next_line_is_read() {
    let run = ss7("decode sccp --json", format!("0901030e120b1206\n09014001010100\n\n{UDT}\n"));
    let records = run.records();
    let error = |index: usize| {
        json!([
            records[index]["line"],
            records[index]["error"]["kind"],
            records[index]["error"]["offset"],
            records[index]["error"]["parameter"]
        ])
    };
    assert_eq!(
        [error(0), error(1)],
        [json!([1, "bad_length", 5, "called_party_address"]), json!([2, "bad_pointer", 2, "called_party_address"])]
    );
    assert_eq!((run.status, records.len(), &records[2]["type"]), (1, 3, &json!("UDT")));
}

#[test]
fn text_is_a_tree_with_a_pointer_to_each_fault() {
    let run = ss7("decode isup 01000c0200029291", "");
    let expected = "\
ISUP REL: Release
├─ CIC                 1
└─ Cause indicators
   ├─ coding standard  ITU-T (0)
   ├─ location         public network serving the local user (2)
   ├─ spare            0x10
   └─ cause value      user busy (17)
warning: cause_indicators.spare: spare or extension bits 0x10 are not as they should be (offset 6)
    01 00 0c 02 00 02 92 91
                      ^^
";
    assert_eq!(run.out, expected);
    assert!(ss7("decode isup --color always 01000c0200029291", "").out.contains("\x1b["));
}

#[test]
fn text_from_a_message_is_no_terminal_escape() {
    for flag in ["", "--json"] {
        let out = ss7(&format!("decode isup {flag} 0100090173041b5b9b7f00"), "").out;
        assert!(out.contains("isplay") && !out.chars().any(|c| c.is_control() && c != '\n'), "{out}");
    }
    assert_eq!(encoded(&decoded("isup 0100090173041b5b9b7f00")), "0100090173041b5b9b7f00");
}

#[test]
fn a_wrong_call_or_an_unreadable_file_is_status_2() {
    for call in
        ["decode", "decode tcap 00", "decode isup --variant uk 00", "encode no-such-file", "encode .", "describe map"]
    {
        assert_eq!(ss7(call, "").status, 2, "{call}");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    use std::process::{Command, Stdio};
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(env!("CARGO_BIN_EXE_ss7"))
        .args(["decode", "isup", IAM])
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn shells_get_completions() {
    assert!(
        ["bash", "zsh", "fish"].iter().all(|shell| ss7(&format!("completions {shell}"), "").out.contains("itu-1988"))
    );
}
