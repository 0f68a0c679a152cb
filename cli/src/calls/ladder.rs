//! A call as a sequence diagram.

use super::call::{Call, FIRST_RUNGS, Rung, Which};
use super::text;
use crate::captures::Node;
use crate::captures::put::{self, Put};
use crate::show::Palette;

/// The least room between the two rails.
const GAP: usize = 20;

/// What to say before the rung at `index`, if messages are left out there.
fn omission(call: &Call, index: usize) -> Option<String> {
    let omitted = call.messages - call.rungs.len() as u64;
    (index == FIRST_RUNGS && omitted > 0).then(|| format!("messages left out: {omitted}"))
}

fn elapsed(call: &Call, rung: &Rung) -> String {
    let sign = if rung.time < call.first_time { '-' } else { '+' };
    format!("{sign}{:.3}", rung.time.abs_diff(call.first_time).as_secs_f64())
}

pub fn terminal(out: &mut Vec<u8>, call: &Call, Palette { heading, faint, value, .. }: &Palette) {
    out.display(format_args!("{heading}{}{heading:#}  {faint}", text::title(call)));
    put::date(out, call.first_time);
    call.file.iter().for_each(|file| out.display(format_args!("  {file}")));
    out.display(format_args!("{faint:#}\n"));

    let [left, right] = [Which::First, Which::Second].map(|which| text::node(call, which));
    let gap = GAP.max(left.len() + right.len());
    let frames = call.rungs.iter().map(|rung| rung.frame.to_string().len()).fold("frame".len(), usize::max);
    let times = call.rungs.iter().map(|rung| elapsed(call, rung).len()).fold("seconds".len(), usize::max);
    let rest = gap + 2 - left.len();
    out.display(format_args!("{faint}{:>frames$}  {:>times$}{faint:#}  {left}{right:>rest$}\n", "frame", "seconds"));
    for (index, rung) in call.rungs.iter().enumerate() {
        if let Some(omission) = omission(call, index) {
            out.display(format_args!("{:frames$}  {:times$}  ┊{:gap$}┊  {omission}\n", "", "", ""));
        }
        let shaft = gap.saturating_sub(rung.acronym.len() + 4);
        let (before, after) = ("─".repeat(shaft / 2), "─".repeat(shaft - shaft / 2));
        let (tail, head) = if rung.from == Which::First { ("├─", "►│") } else { ("│◄", "─┤") };
        out.display(format_args!("{faint}{:>frames$}  {:>times$}{faint:#}  ", rung.frame, elapsed(call, rung)));
        out.display(format_args!("{tail}{before} {value}{}{value:#} {after}{head}  {}", rung.acronym, rung.gist));
        put::end_line(out);
    }
    out.display(format_args!("{}\n\n", text::story(call)));
}

/// Adds a call to the one diagram that the output is.
pub fn mermaid(out: &mut Vec<u8>, call: &Call) {
    let [left, right] = [Which::First, Which::Second].map(|which| {
        let name = text::node(call, which);
        let id = match call.sides[which as usize].node {
            Node::Unknown => format!("side{}", which as usize + 1),
            _ => format!("n{}", name.replace(|character: char| !character.is_ascii_alphanumeric(), "_")),
        };
        out.display(format_args!("    participant {id} as {}\n", escaped(&name)));
        id
    });
    let note =
        |out: &mut Vec<u8>, text: &str| out.display(format_args!("    Note over {left},{right}: {}\n", escaped(text)));
    note(out, &text::title(call));
    for (index, rung) in call.rungs.iter().enumerate() {
        omission(call, index).into_iter().for_each(|omission| note(out, &omission));
        let (from, to) = if rung.from == Which::First { (&left, &right) } else { (&right, &left) };
        let (elapsed, gist) = (elapsed(call, rung), escaped(&rung.gist));
        out.display(format_args!("    {from}->>{to}: {} at {elapsed} s  {gist}", rung.acronym));
        put::end_line(out);
    }
    note(out, &text::story(call));
}

/// Writes as an entity whatever Mermaid or HTML could take for syntax.
fn escaped(text: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || " →.,:()-/@_".contains(character);
    text.chars().map(|own| if is_plain(own) { own.into() } else { format!("#{};", u32::from(own)) }).collect()
}
