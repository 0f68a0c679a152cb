//! `ss7 read`.

mod fields;
mod json;
mod path;
mod summary;
mod text;

use std::io::{self, Write};

use anyhow::ensure;
use wire::record::Style;

use crate::Outcome;
use crate::captures::filter::{self, Filter};
use crate::captures::{Captures, Output, Seen, Sink};
use crate::options::Options;
use crate::show::Palette;
use fields::Columns;
use summary::Summary;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    captures: Captures,
    /// The full tree of each message
    #[arg(short, long, group = "form")]
    verbose: bool,
    /// CSV with a header. A path is a record's key, or a dotted path under `parameters`
    #[arg(long, value_name = "PATH,...", value_delimiter = ',', group = "form")]
    fields: Vec<String>,
    /// No messages, only what goes to standard error
    #[arg(short, long, group = "form")]
    quiet: bool,
    /// At the end, on standard error, the counts of message types and of causes
    #[arg(long)]
    summary: bool,
    #[command(flatten)]
    filter: filter::Arguments,
}

enum Form {
    Line(Palette),
    Tree(Palette),
    Json(Style),
    Csv(Columns),
    Nothing,
}

struct Printer<'p> {
    form: Form,
    filter: Filter<'p>,
    summary: Option<Summary>,
}

pub fn run(arguments: &Arguments, options: &Options) -> anyhow::Result<Outcome> {
    let form = if !arguments.fields.is_empty() {
        ensure!(!options.json, "--fields gives CSV, and cannot be used with --json");
        Form::Csv(Columns::new(&arguments.fields, options.style())?)
    } else if arguments.quiet {
        Form::Nothing
    } else if options.json {
        Form::Json(options.style())
    } else if arguments.verbose {
        Form::Tree(options.palette(&io::stdout()))
    } else {
        Form::Line(options.palette(&io::stdout()))
    };
    let filter = Filter::new(&arguments.filter, options.variant())?;
    let summary = arguments.summary.then(Summary::default);
    arguments.captures.scan(options, &mut Printer { form, filter, summary })
}

impl Sink for Printer<'_> {
    fn begin(&mut self, out: &mut Output) {
        if let Form::Csv(columns) = &self.form {
            columns.header(&mut out.text);
        }
    }

    #[inline]
    fn message(&mut self, seen: &Seen<'_>, out: &mut Output) -> io::Result<()> {
        if !self.filter.picks_message(seen) {
            return Ok(());
        }
        if let Some(summary) = &mut self.summary {
            summary.add(seen);
        }
        match &self.form {
            Form::Line(palette) => text::line(&mut out.text, seen, palette),
            Form::Tree(palette) => text::tree(&mut out.text, seen, palette),
            Form::Json(style) => json::record(&mut out.text, seen, *style)?,
            Form::Csv(columns) => columns.row(&mut out.text, seen)?,
            Form::Nothing => {}
        }
        Ok(())
    }

    fn end(&mut self, out: &mut Output) -> io::Result<()> {
        out.flush()?;
        self.summary.as_ref().map_or(Ok(()), |summary| io::stderr().write_all(summary.to_string().as_bytes()))
    }
}
