//! A call in words.

use std::time::Duration;

use super::call::{Call, End, Kind, Which};
use crate::captures::gist;
use crate::captures::put::{self, Put};
use crate::show::Palette;

pub fn line(out: &mut Vec<u8>, call: &Call, Palette { faint, .. }: &Palette) {
    if let Some(file) = &call.file {
        out.display(format_args!("{file}:"));
    }
    out.display(format_args!("{faint}{:>5}  ", call.first_frame));
    put::date(out, call.first_time);
    out.display(format_args!("{faint:#}  "));
    put::padded(out, 13, |out| {
        put::node(out, call.sides[0].node, call.variant);
        out.text(if call.knows_caller { " → " } else { " ↔ " });
        put::node(out, call.sides[1].node, call.variant);
    });
    out.display(format_args!("  {}  {}\n", title(call), story(call)));
}

/// The protocol, what the call is known by, and its parties.
pub fn title(call: &Call) -> String {
    let mut out = call.protocol().to_uppercase().into_bytes();
    if let Some(cic) = call.cic {
        out.display(format_args!("  cic {cic}"));
    }
    if let Some(call_id) = &call.call_id {
        out.display(format_args!("  call-id {call_id}"));
    }
    for (label, side) in ["slr", "dlr"].into_iter().zip(&call.sides) {
        side.reference.into_iter().for_each(|reference| out.display(format_args!("  {label} {reference:#08x}")));
    }
    let party = |out: &mut Vec<u8>, digits: &str, which: Which| {
        let ssn = call.sides[which as usize].ssn;
        out.text(digits);
        if let Some(ssn) = ssn {
            out.display(format_args!("{}ssn {}", if digits.is_empty() { "" } else { " " }, ssn.number));
        }
        !digits.is_empty() || ssn.is_some()
    };
    gist::parties(
        &mut out,
        |out| party(out, &call.calling, Which::First),
        |out| party(out, &call.called, Which::Second),
    );
    String::from_utf8_lossy(&out).into_owned()
}

/// What became of the call.
pub fn story(call: &Call) -> String {
    let is_call = call.kind == Kind::Call;
    let timed = |word: &str, time: Option<Duration>| time.map(|time| format!("{word} {:.3} s", time.as_secs_f64()));
    let answer = match (call.is_answered(), is_call) {
        (Some(true), true) => Some("answered"),
        (Some(true), false) => Some("confirmed"),
        (Some(false), true) => Some("not answered"),
        _ => None,
    };
    let end = match call.end {
        End::Released => call.release.is_none().then_some("released"),
        End::Refused | End::Reset => None,
        End::Reused => Some("reused with no release seen"),
        End::DualSeizure => Some("gave way in a dual seizure"),
        End::Open => Some("still open"),
        End::Dropped => Some("dropped to make room"),
    };
    let phrases = [
        (!call.has_start).then(|| "began before the capture".into()),
        answer.map(String::from),
        timed("set-up", call.setup_time()),
        timed("ringing", call.ringing_time()),
        timed(if is_call { "talk" } else { "connected" }, call.talk_time()),
        release(call),
        end.map(String::from),
    ];
    let phrases: Vec<String> = phrases.into_iter().flatten().collect();
    phrases.join(", ")
}

fn release(call: &Call) -> Option<String> {
    let release = call.release.as_ref()?;
    let verb = match call.end {
        End::Refused => "refused",
        End::Reset if release.cause.is_none() => "reset",
        _ => "released",
    };
    let side = match release.by {
        which if !call.knows_caller => node(call, which),
        Which::First => "calling side".into(),
        Which::Second => "called side".into(),
    };
    let cause = release.cause.map(|cause| format!(": {}{cause}", if cause.code.is_none() { "cause " } else { "" }));
    Some(format!("{verb} by {side}{}", cause.unwrap_or_default()))
}

pub fn node(call: &Call, which: Which) -> String {
    let mut out = Vec::new();
    put::node(&mut out, call.sides[which as usize].node, call.variant);
    String::from_utf8_lossy(&out).into_owned()
}
