//! Times the codecs and the command beside their peers, on the same messages, and prints Markdown tables.
//!
//! `codecs` or `command` as the argument runs only that part.

mod codecs;
mod command;
mod messages;

fn main() -> anyhow::Result<()> {
    let part = std::env::args().nth(1);
    anyhow::ensure!(
        matches!(part.as_deref(), None | Some("codecs" | "command")),
        "usage: ss7-bench [codecs | command]"
    );
    if part.as_deref() != Some("command") {
        codecs::run()?;
    }
    if part.as_deref() != Some("codecs") {
        command::run()?;
    }
    Ok(())
}

/// How many times faster we are, and whether that meets the target.
fn verdict(ratio: f64, target: f64) -> String {
    format!("{ratio:.1} | {target} | {}", if ratio >= target { "met" } else { "missed" })
}
