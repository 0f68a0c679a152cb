//! `ss7 decode`.

use std::io::{self, BufWriter, Cursor, Write};

use serde_core::ser::SerializeMap;

use crate::input::hex::{Entry, HexError, HexInput};
use crate::options::Options;
use crate::show::{self, Report};
use crate::unit::{Layer, Unit};
use crate::{Outcome, hint, input};

#[derive(clap::Args)]
pub struct Arguments {
    /// Where the octets start
    #[arg(ignore_case = true)]
    layer: Layer,
    /// One message, in any punctuation; without it, each line of standard input is one
    hex: Vec<String>,
}

pub fn run(Arguments { layer, hex }: &Arguments, options: &Options) -> anyhow::Result<Outcome> {
    let is_argument = !hex.is_empty() && hex != &["-"];
    let text = if is_argument { input::text(Cursor::new(hex.join(" ")))? } else { input::text(io::stdin())? };
    let mut input = HexInput::new(text, *layer == Layer::Isup);
    let mut printer = Printer {
        layer: *layer,
        options,
        out: BufWriter::new(io::stdout().lock()),
        numbered: !is_argument,
        printed: 0,
    };
    let mut outcome = Outcome::AllWell;
    while let Some(entry) = input.next(&mut || printer.out.flush())? {
        outcome = outcome.max(printer.print(entry)?);
    }
    if is_argument && printer.printed == 0 {
        outcome = printer.print(Entry { line: 1, octets: Ok(Vec::new()) })?;
    }
    printer.out.flush()?;
    Ok(outcome)
}

struct Printer<'p> {
    layer: Layer,
    options: &'p Options,
    out: BufWriter<io::StdoutLock<'static>>,
    /// Whether failures say their line.
    numbered: bool,
    printed: usize,
}

impl Printer<'_> {
    fn print(&mut self, Entry { line, octets }: Entry) -> io::Result<Outcome> {
        self.printed += 1;
        let octets = match octets {
            Ok(octets) => octets,
            Err(error) => return self.bad_hex(&error).map(|()| Outcome::SomeFailed),
        };
        let unit = Unit::new(self.layer, self.options.variant(), &octets);
        let warnings = unit.warnings();
        let hint = hint::hint(self.layer, &unit, &warnings);
        let report = Report { unit: &unit, warnings: &warnings, hint: hint.as_deref() };
        let line = Some(line).filter(|_| self.numbered && unit.error().is_some());
        if self.options.json {
            let mut text = Vec::new();
            show::json::line(&mut text, |map| {
                line.map_or(Ok(()), |line| map.serialize_entry("line", &line))?;
                show::json::entries(map, &report, self.options.style())
            })?;
            self.out.write_all(&text)?;
        } else if unit.error().is_some() {
            self.out.flush()?;
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            write!(io::stderr(), "{place}{}", show::text::faults(&report, self.options.palette(&io::stderr())))?;
        } else {
            let gap = if self.printed > 1 { "\n" } else { "" };
            write!(self.out, "{gap}{}", show::text::tree(&report, self.options.palette(&io::stdout())))?;
        }
        Ok(if report.fails(self.options.strict) { Outcome::SomeFailed } else { Outcome::AllWell })
    }

    fn bad_hex(&mut self, error: &HexError) -> io::Result<()> {
        if !self.options.json {
            self.out.flush()?;
            crate::complain(error);
            return Ok(());
        }
        let fault = serde_json::json!({ "kind": "bad_hex", "offset": error.offset, "message": error.to_string(), "column": error.column });
        let mut text = Vec::new();
        show::json::line(&mut text, |map| {
            map.serialize_entry("line", &error.line)?;
            map.serialize_entry("protocol", Unit::new(self.layer, self.options.variant(), &[]).protocol_name())?;
            map.serialize_entry("error", &fault)
        })?;
        self.out.write_all(&text)
    }
}
