//! The few words that say what a message is about, for a line of `read` and a rung of a ladder.

use wire::Frame;

use super::put::{self, Put};
use super::{Node, Seen, facts};

/// Where ISUP and TUP have the calling number.
const CALLING: [&[&str]; 3] = [
    &["calling_party_number", "digits"],
    &["address_and_information", "calling_line_identity", "digits"],
    &["setup_information", "calling_line_identity", "digits"],
];

/// Where they have the called number, or more of it.
const CALLED: [&[&str]; 5] = [
    &["called_party_number", "digits"],
    &["subsequent_number", "digits"],
    &["subsequent_digit", "digits"],
    &["initial_address", "digits"],
    &["address_and_information", "initial_address", "digits"],
];

/// Adds phrases, each after two spaces.
pub fn put(out: &mut Vec<u8>, seen: &Seen<'_>) {
    let Some(frame) = seen.unit.sound() else { return };
    if facts::is_sccp(frame) {
        sccp(out, frame, seen);
    } else {
        telephony(out, frame);
    }
    if let Some(cause) = facts::cause(frame) {
        out.display(format_args!("  {}{cause}", if cause.code.is_none() { "cause " } else { "" }));
    }
}

/// Adds "calling → called", or the part that is there. Each function returns whether it wrote anything.
pub fn parties(
    out: &mut Vec<u8>,
    calling: impl FnOnce(&mut Vec<u8>) -> bool,
    called: impl FnOnce(&mut Vec<u8>) -> bool,
) {
    let start = out.len();
    out.text("  ");
    let has_calling = calling(out);
    out.text(if has_calling { " → " } else { "→ " });
    match (has_calling, called(out)) {
        (_, true) => {}
        (true, false) => out.push(b'?'),
        (false, false) => out.truncate(start),
    }
}

fn telephony(out: &mut Vec<u8>, frame: &Frame<'_>) {
    let first = |out: &mut Vec<u8>, paths: &[&[&str]]| paths.iter().any(|path| facts::put_digits(out, frame, path));
    parties(out, |out| first(out, &CALLING), |out| first(out, &CALLED));
    let status = facts::coded(frame, &["backward_call_indicators", "called_partys_status"]);
    let event = facts::coded(frame, &["event_information", "event"]);
    for code in [status.filter(|status| status.number != 0), event].into_iter().flatten().filter_map(|it| it.code) {
        out.display(format_args!("  {}", code.text));
    }
    if let Some(range) = facts::coded(frame, &["range_and_status", "range"]) {
        out.display(format_args!("  range {}", range.number));
    }
}

fn sccp(out: &mut Vec<u8>, frame: &Frame<'_>, seen: &Seen<'_>) {
    for (label, name) in [("slr", "source_local_reference"), ("dlr", "destination_local_reference")] {
        if let Some(reference) = facts::coded(frame, &[name]) {
            out.display(format_args!("  {label} {:#08x}", reference.number));
        }
    }
    parties(out, |out| address(out, frame, "calling_party_address"), |out| address(out, frame, "called_party_address"));
    if let Some(Ok(inner)) = seen.unit.management() {
        return management(out, &inner);
    }
    if let Some(data) = facts::piece(frame, "data").or_else(|| facts::piece(frame, "long_data")) {
        let length = data.octets.len();
        out.display(format_args!("  {length} octet{}", if length == 1 { "" } else { "s" }));
    }
    let is_set = |path| facts::coded(frame, path).is_some_and(|it| it.number > 0);
    if let Some(run) = seen.joined {
        out.display(format_args!(", the last of {} in {} segments", run.data.len(), run.segments));
    } else if is_set(&["segmentation", "remaining"])
        || is_set(&["segmenting_reassembling", "more_data"])
        || is_set(&["sequencing_segmenting", "more_data"])
    {
        out.text(", more to come");
    }
}

/// The global title or else the point code, and the subsystem.
fn address(out: &mut Vec<u8>, frame: &Frame<'_>, name: &str) -> bool {
    let start = out.len();
    if !facts::put_digits(out, frame, &[name, "global_title", "digits"]) {
        point_code(out, frame, &[name, "point_code"]);
    }
    if let Some(ssn) = facts::coded(frame, &[name, "ssn"]) {
        out.text(if out.len() > start { " ssn " } else { "ssn " });
        out.number(ssn.number);
    }
    out.len() > start
}

fn point_code(out: &mut Vec<u8>, frame: &Frame<'_>, path: &[&str]) {
    if let Some(code) = facts::coded(frame, path).and_then(|code| u32::try_from(code.number).ok()) {
        out.text("pc ");
        put::node(out, Node::Point(code.into()), frame.variant());
    }
}

fn management(out: &mut Vec<u8>, frame: &Frame<'_>) {
    out.text("  ");
    facts::put_type(out, frame);
    if let Some(ssn) = facts::coded(frame, &["affected_ssn"]) {
        out.push(b' ');
        point_code(out, frame, &["affected_point_code", "point_code"]);
        out.display(format_args!(" ssn {}", ssn.number));
    }
}
