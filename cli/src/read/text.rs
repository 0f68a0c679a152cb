//! A captured message for people.

use crate::captures::put::{self, Put};
use crate::captures::{Seen, facts, gist};
use crate::show::{self, Palette, Report};

/// The frame, the time, the ends, the type, the gist and the faults.
pub fn line(out: &mut Vec<u8>, seen: &Seen<'_>, palette: &Palette) {
    let Palette { faint, heading, warning, error, .. } = palette;
    let unit = seen.unit;
    if let Some(file) = seen.file {
        out.display(format_args!("{file}:"));
    }
    out.display(format_args!("{faint}{:>5}  ", seen.message.frame));
    put::date(out, seen.message.time);
    out.display(format_args!("{faint:#}  "));
    put::padded(out, 13, |out| {
        let [from, to] = seen.ends();
        put::node(out, from, unit.variant);
        out.text(" → ");
        put::node(out, to, unit.variant);
    });
    out.text("  ");
    put::padded(out, 5, |out| out.extend(unit.protocol_name().bytes().map(|letter| letter.to_ascii_uppercase())));
    if let Some(frame) = unit.sound() {
        out.display(heading);
        put::padded(out, 4, |out| facts::put_type(out, frame));
        out.display(heading.render_reset());
        if let Some(cic) = facts::cic(frame) {
            out.text("  cic ");
            out.number(cic);
        }
    }
    if let Some(call_id) = seen.call_id() {
        out.display(format_args!("  call-id {call_id}"));
    }
    gist::put(out, seen);
    if let Some(fault) = unit.error() {
        out.display(format_args!("{error}error{error:#}: {fault}"));
    }
    if let [first, rest @ ..] = unit.warnings().as_slice() {
        out.display(format_args!("  {warning}warning{warning:#}: {first}"));
        if !rest.is_empty() {
            out.display(format_args!(" (and {} more)", rest.len()));
        }
    }
    put::end_line(out);
}

/// Where and when the message was seen, and the tree of `ss7 decode`.
pub fn tree(out: &mut Vec<u8>, seen: &Seen<'_>, palette: &Palette) {
    let (Palette { faint, heading, value, .. }, message) = (palette, seen.message);
    out.display(format_args!("{faint}Frame {}", message.frame));
    if let Some(file) = seen.file {
        out.display(format_args!(" of {file}"));
    }
    out.text("  ");
    put::date(out, message.time);
    out.display(format_args!("  {}", message.carrier));
    if let Some(ends) = message.endpoints {
        out.display(format_args!("  {} → {}", ends.source, ends.destination));
    }
    if let Some(call_id) = seen.call_id() {
        out.display(format_args!("  call-id {call_id}"));
    }
    out.display(format_args!("{faint:#}\n"));
    out.text(&show::text::tree(&Report { unit: seen.unit, warnings: &seen.unit.warnings(), hint: None }, *palette));
    if let Some(run) = seen.joined {
        let (data, length, segments) = (wire::Hex(&run.data), run.data.len(), run.segments);
        out.display(format_args!("{heading}reassembled{heading:#}: {value}{data}{value:#}"));
        out.display(format_args!(" {faint}({length} octets in {segments} segments){faint:#}\n"));
    }
    out.push(b'\n');
}
