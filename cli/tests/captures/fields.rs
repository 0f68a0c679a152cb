//! `ss7 read --fields`.

use serde_json::Value;

use crate::run::{capture, example, isup, m3ua, octets, sip, ss7};

#[test]
fn there_is_a_header_and_a_row_for_each_message() {
    let paths = "frame,type,cic,called_party_number.digits,parameters.cause_indicators.cause_value";
    let ran = ss7(&format!("read - --cic 2 --fields {paths}"), &example());
    assert_eq!(ran.out, format!("{paths}\n3,IAM,2,15550100456,\n4,REL,2,,17\n5,RLC,2,,\n"));
    let named = ss7("read - --frame 4 --names --fields cause_indicators.cause_value,network_indicator", &example());
    assert_eq!(named.rows(), ["user_busy,international"]);
}

fn leaves(value: &Value, path: String, found: &mut Vec<(String, String)>) {
    match value {
        Value::Object(entries) => entries.iter().for_each(|(key, inner)| leaves(inner, format!("{path}.{key}"), found)),
        _ => found.push((path.trim_start_matches('.').into(), value.to_string().replace('"', ""))),
    }
}

#[test]
fn every_value_of_a_record_has_a_path() {
    for style in ["", " --names"] {
        for record in ss7(&format!("read - --json{style}"), &example()).records() {
            let mut found = Vec::new();
            leaves(&record, String::new(), &mut found);
            let (paths, values): (Vec<_>, Vec<_>) = found.into_iter().unzip();
            let arguments = format!("read - --frame {} --fields {}{style}", record["frame"], paths.join(","));
            assert_eq!(ss7(&arguments, &example()).rows(), [values.join(",")], "{arguments}");
        }
    }
}

#[test]
fn occurrences_are_joined() {
    // An ANM with two generic numbers, 12 and 34, and an unknown parameter.
    let capture = m3ua(5, &[(1, 2, "0100 09 01 c004 06041321 c004 06041343 f40182 00")]);
    let ran = ss7("read - --fields generic_number.digits,parameter_0xf4,warnings.kind", &capture);
    assert!(ran.rows()[0].starts_with("\"12;34\",82,"), "{}", ran.out);
    assert!(ran.rows()[0].contains("unknown_parameter"), "{}", ran.out);
}

#[test]
fn a_struct_is_quoted_json_and_a_lone_empty_cell_is_quoted() {
    let ran = ss7("read - --frame 10,12 --fields protocol_class", &example());
    assert_eq!(ran.rows(), [r#""{""class"":2}""#, r#""""#]);
}

#[test]
fn an_unknown_path_is_a_wrong_call_with_a_suggestion() {
    for (path, suggestion) in [
        ("caled_party_number.digits", "called_party_number.digits"),
        ("called_party_address.global_title.digit", "called_party_address.global_title.digits"),
        ("cause_value", "cause_indicators.cause_value"),
        ("tiem", "time"),
    ] {
        let ran = ss7(&format!("read - --fields frame,{path}"), b"");
        assert!(ran.status == 2 && ran.out.is_empty(), "{path}");
        assert!(ran.err.contains(&format!("did you mean {suggestion}?")), "{}", ran.err);
    }
    assert_eq!(ss7("read - --json --fields frame", &example()).status, 2);
}

#[test]
fn text_cannot_become_a_formula() {
    let body = octets(isup::IAM);
    let ids = ["=1+1", "@SUM(1,2)", "+a\"b", "-a", "a;=b", "plain@example.com"];
    let cells = ["'=1+1", "\"'@SUM(1,2)\"", "\"'+a\"\"b\"", "'-a", "\"a;'=b\"", "plain@example.com"];
    let capture = capture(ids.map(|id| sip(id, None, &body)));
    assert_eq!(ss7("read - --fields call_id", &capture).rows(), cells);
    let calls = ss7("calls - --csv", &capture);
    assert_eq!(calls.rows().len(), cells.len());
    assert!(calls.rows().iter().zip(cells).all(|(row, cell)| row.contains(&format!(",{cell},"))), "{}", calls.out);
}

#[test]
fn text_cannot_become_an_escape() {
    // An ANM with display information.
    let capture = m3ua(5, &[(1, 2, "0100 09 01 73 06 3d1b5b9b0a41 00")]);
    for form in ["--json", "-v", "--fields display_information", "--fields parameters"] {
        let ran = ss7(&format!("read - {form}"), &capture);
        assert!(ran.status == 0 && ran.out.chars().all(|it| it == '\n' || !it.is_control()), "{form}: {:?}", ran.out);
    }
}
