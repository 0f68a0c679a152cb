//! A call as JSON or CSV.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use wire::Variant;

use super::call::{Call, Kind, Side, Which};
use crate::captures::Node;
use crate::captures::facts::Coded;
use crate::captures::put::Put;

enum Cell<'c> {
    Number(u64),
    Coded(Coded),
    Seconds(Duration),
    Flag(bool),
    Text(&'c str),
    Address(SocketAddr),
}

type Column = (&'static str, fn(&Call) -> Option<Cell<'_>>);

/// JSON leaves out what is not known, and CSV leaves it empty.
const COLUMNS: [Column; 30] = [
    ("frame", |call| Some(Cell::Number(call.first_frame))),
    ("last_frame", |call| Some(Cell::Number(call.last_frame))),
    ("time", |call| Some(Cell::Seconds(call.first_time))),
    ("file", |call| call.file.as_deref().map(Cell::Text)),
    ("protocol", |call| Some(Cell::Text(call.protocol()))),
    ("variant", |call| (call.variant != Variant::default()).then(|| Cell::Text(call.variant.name()))),
    ("opc", |call| point_code(&call.sides[0])),
    ("dpc", |call| point_code(&call.sides[1])),
    ("source", |call| address(&call.sides[0])),
    ("destination", |call| address(&call.sides[1])),
    ("cic", |call| call.cic.map(|cic| Cell::Number(cic.into()))),
    ("call_id", |call| call.call_id.as_deref().map(Cell::Text)),
    ("source_local_reference", |call| reference(&call.sides[0])),
    ("destination_local_reference", |call| reference(&call.sides[1])),
    ("calling", |call| digits(&call.calling)),
    ("called", |call| digits(&call.called)),
    ("calling_ssn", |call| call.sides[0].ssn.map(Cell::Coded)),
    ("called_ssn", |call| call.sides[1].ssn.map(Cell::Coded)),
    ("answered", |call| call.is_answered().map(Cell::Flag)),
    ("setup_time", |call| call.setup_time().map(Cell::Seconds)),
    ("ringing_time", |call| call.ringing_time().map(Cell::Seconds)),
    ("talk_time", |call| call.talk_time().filter(|_| call.kind == Kind::Call).map(Cell::Seconds)),
    ("duration", |call| call.last_time.checked_sub(call.first_time).map(Cell::Seconds)),
    ("released_by", |call| released_by(call).map(Cell::Text)),
    ("cause", |call| Some(Cell::Number(call.release.as_ref()?.cause?.number.try_into().ok()?))),
    ("cause_name", |call| call.release.as_ref()?.cause?.name().map(Cell::Text)),
    ("location", |call| call.release.as_ref()?.location.map(Cell::Coded)),
    ("messages", |call| Some(Cell::Number(call.messages))),
    ("began_before_capture", |call| Some(Cell::Flag(!call.has_start))),
    ("end", |call| Some(Cell::Text(call.end.name()))),
];

fn point_code(side: &Side) -> Option<Cell<'static>> {
    if let Node::Point(code) = side.node { Some(Cell::Number(code.0.into())) } else { None }
}

fn address(side: &Side) -> Option<Cell<'static>> {
    if let Node::Address(address) = side.node { Some(Cell::Address(address)) } else { None }
}

fn reference(side: &Side) -> Option<Cell<'static>> {
    side.reference.map(|reference| Cell::Number(reference.into()))
}

fn digits(digits: &str) -> Option<Cell<'_>> {
    (!digits.is_empty()).then_some(Cell::Text(digits))
}

/// Where it is not known which side called, the side is named by its column.
fn released_by(call: &Call) -> Option<&'static str> {
    let [first, second] = match call.sides[0].node {
        _ if call.knows_caller => ["calling", "called"],
        Node::Point(_) => ["opc", "dpc"],
        _ => ["source", "destination"],
    };
    Some(if call.release.as_ref()?.by == Which::First { first } else { second })
}

impl Cell<'_> {
    /// Adds the bare value, and returns whether it is text.
    fn put(&self, out: &mut Vec<u8>, names: bool) -> bool {
        match *self {
            Self::Number(number) => out.number(number),
            Self::Coded(coded) => match coded.name().filter(|_| names) {
                Some(name) => return Cell::Text(name).put(out, names),
                None => out.number(coded.number),
            },
            Self::Seconds(time) => out.seconds(time),
            Self::Flag(flag) => out.display(flag),
            Self::Text(text) => out.text(text),
            Self::Address(address) => out.display(address),
        }
        matches!(self, Self::Text(_) | Self::Address(_))
    }
}

pub fn header(out: &mut Vec<u8>) {
    out.text(&COLUMNS.map(|(name, _)| name).join(","));
    out.push(b'\n');
}

pub fn row(out: &mut Vec<u8>, call: &Call, names: bool) {
    for (_, cell) in COLUMNS {
        let start = out.len();
        if cell(call).is_some_and(|cell| cell.put(out, names)) {
            out.seal_cell(start);
        }
        out.push(b',');
    }
    out.pop();
    out.push(b'\n');
}

/// Times are written directly, because they have more digits than a double.
pub fn json(out: &mut Vec<u8>, call: &Call, names: bool) -> io::Result<()> {
    let mut before = "{\"";
    for (name, cell) in COLUMNS {
        let Some(cell) = cell(call) else { continue };
        [std::mem::replace(&mut before, ",\""), name, "\":"].into_iter().for_each(|text| out.text(text));
        let start = out.len();
        if cell.put(out, names) {
            let text = out.split_off(start);
            serde_json::to_writer(&mut *out, &String::from_utf8_lossy(&text))?;
        }
    }
    out.text("}\n");
    Ok(())
}
