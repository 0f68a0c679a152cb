//! `ss7 calls`.

mod call;
mod circuits;
mod connections;
mod ladder;
mod record;
mod table;
mod text;

use std::io;

use anyhow::ensure;

use crate::captures::filter::{self, Filter};
use crate::captures::put::Put;
use crate::captures::{Captures, Output, Seen, Sink, facts};
use crate::options::Options;
use crate::show::Palette;
use crate::{Outcome, complain};
use call::{Arrival, Call};
use table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    captures: Captures,
    /// CSV with a header
    #[arg(long, conflicts_with_all = ["ladder", "mermaid"])]
    csv: bool,
    /// Draws each call as a sequence diagram
    #[arg(long)]
    ladder: bool,
    /// Draws the calls as a sequence diagram for Mermaid
    #[arg(long)]
    mermaid: bool,
    /// The most calls followed at once; beyond it, the one idle longest is printed as dropped
    #[arg(long, value_name = "N", default_value_t = 65_536, value_parser = clap::value_parser!(u32).range(1..))]
    max_open: u32,
    #[command(flatten)]
    filter: filter::Arguments,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Line,
    Json,
    Csv,
    Ladder,
    Mermaid,
}

struct Follower<'f> {
    form: Form,
    names: bool,
    palette: Palette,
    filter: Filter<'f>,
    table: Table,
    /// Messages such as unitdata, which belong to no call.
    others: u64,
}

pub fn run(arguments: &Arguments, options: &Options) -> anyhow::Result<Outcome> {
    let flags = [(arguments.csv, Form::Csv), (arguments.mermaid, Form::Mermaid), (arguments.ladder, Form::Ladder)];
    let chosen = flags.into_iter().find_map(|(is_given, form)| is_given.then_some(form));
    ensure!(chosen.is_none() || !options.json, "--json cannot be used with --csv, --ladder or --mermaid");
    let mut follower = Follower {
        form: chosen.unwrap_or(if options.json { Form::Json } else { Form::Line }),
        names: options.names,
        palette: options.palette(&io::stdout()),
        filter: Filter::new(&arguments.filter, options.variant())?,
        table: Table::new(arguments.max_open as usize),
        others: 0,
    };
    let outcome = arguments.captures.scan(options, &mut follower)?;
    Ok(if options.strict && follower.table.dropped() > 0 { Outcome::SomeFailed } else { outcome })
}

impl Sink for Follower<'_> {
    fn begin(&mut self, out: &mut Output) {
        match self.form {
            Form::Csv => record::header(&mut out.text),
            Form::Mermaid => out.text.text("sequenceDiagram\n"),
            _ => {}
        }
    }

    fn message(&mut self, seen: &Seen<'_>, out: &mut Output) -> io::Result<()> {
        let Some(frame) = seen.unit.sound() else { return Ok(()) };
        let is_drawn = matches!(self.form, Form::Ladder | Form::Mermaid);
        let arrival = Arrival { seen, frame, met: self.filter.met(seen), is_drawn };
        let has_call = if facts::is_isup(frame) {
            circuits::follow(&mut self.table, &arrival)
        } else {
            facts::is_sccp(frame) && connections::follow(&mut self.table, &arrival)
        };
        self.others += u64::from(!has_call);
        self.print_ended(out)
    }

    fn end(&mut self, out: &mut Output) -> io::Result<()> {
        self.table.close_all();
        self.print_ended(out)?;
        out.flush()?;
        if self.others > 0 {
            complain(format_args!("skipped: messages of no ISUP call or SCCP connection: {}", self.others));
        }
        if self.table.dropped() > 0 {
            complain(format_args!("dropped: calls given up to make room (see --max-open): {}", self.table.dropped()));
        }
        Ok(())
    }
}

impl Follower<'_> {
    fn print_ended(&mut self, out: &mut Output) -> io::Result<()> {
        while let Some(call) = self.table.next_ended() {
            if self.filter.picks_call(call.met, call.sides.map(|side| side.node), &call.called) {
                self.print(&call, &mut out.text)?;
                out.flush_if_full()?;
            }
        }
        Ok(())
    }

    fn print(&self, call: &Call, out: &mut Vec<u8>) -> io::Result<()> {
        match self.form {
            Form::Line => text::line(out, call, &self.palette),
            Form::Json => record::json(out, call, self.names)?,
            Form::Csv => record::row(out, call, self.names),
            Form::Ladder => ladder::terminal(out, call, &self.palette),
            Form::Mermaid => ladder::mermaid(out, call),
        }
        Ok(())
    }
}
