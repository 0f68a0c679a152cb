//! `ss7 describe`.

mod pages;
mod template;

use std::io::{self, Write};

use anyhow::{Context, bail};
use clap::builder::PossibleValuesParser;
use wire::Variant;
use wire::record::nearest;
use wire::schema::{Parameter, Protocol, Table};

use crate::Outcome;
use crate::options::Options;
use crate::unit::{PROTOCOLS, protocol_named};

#[derive(clap::Args)]
pub struct Arguments {
    /// The protocol
    #[arg(value_parser = PossibleValuesParser::new(PROTOCOLS.map(|(protocol, _)| protocol.name)), ignore_case = true)]
    protocol: String,
    /// A message's acronym or title, or a parameter's name; without it, all are listed
    name: Vec<String>,
    /// Prints a record of the message that `ss7 encode` accepts
    #[arg(long, requires = "name")]
    template: bool,
}

enum Subject {
    Message(&'static Table),
    Parameter(&'static Parameter),
}

pub fn run(arguments: &Arguments, options: &Options) -> anyhow::Result<Outcome> {
    let (protocol, _) = protocol_named(&arguments.protocol).context("no such protocol")?;
    let (variant, palette) = (options.variant(), options.palette(&io::stdout()));
    if options.json && !arguments.template {
        bail!("describe prints text; only --template gives JSON");
    }
    let subject =
        (!arguments.name.is_empty()).then(|| find(protocol, variant, &arguments.name.join(" "))).transpose()?;
    let text = match (subject, arguments.template) {
        (None, _) => pages::index(protocol, variant, palette),
        (Some(Subject::Message(table)), false) => pages::message(protocol, table, variant, palette),
        (Some(Subject::Parameter(parameter)), false) => pages::parameter(protocol, parameter, variant, palette),
        (Some(Subject::Message(table)), true) => {
            let record = template::record(protocol, table, variant, options.names);
            if options.json { format!("{record}\n") } else { format!("{record:#}\n") }
        }
        (Some(Subject::Parameter(_)), true) => bail!("--template takes a message, not a parameter"),
    };
    io::stdout().write_all(text.as_bytes())?;
    Ok(Outcome::AllWell)
}

/// A name as a key of records: `Calling party's category` is `calling_partys_category`.
fn key(name: &str) -> String {
    name.trim().to_lowercase().replace(['\'', '’'], "").replace([' ', '-', '/'], "_")
}

fn lookup(protocol: &Protocol, variant: Variant, name: &str) -> Option<Subject> {
    let by_acronym = protocol.table_named(name, variant).map(Subject::Message);
    let parameter = || {
        protocol
            .parameters_in(variant)
            .find(|own| own.name == name || key(own.title(variant)) == name)
            .map(Subject::Parameter)
    };
    by_acronym
        .or_else(parameter)
        .or_else(|| protocol.tables_in(variant).find(|table| key(table.title) == name).map(Subject::Message))
}

fn find(protocol: &'static Protocol, variant: Variant, name: &str) -> anyhow::Result<Subject> {
    let name = key(name);
    lookup(protocol, variant, &name).with_context(|| {
        let in_variant = Variant::ALL.iter().find(|&&other| lookup(protocol, other, &name).is_some());
        let in_protocol = PROTOCOLS.iter().find(|(other, _)| lookup(other, variant, &name).is_some());
        let names = protocol
            .tables_in(variant)
            .map(|table| table.acronym)
            .chain(protocol.parameters_in(variant).map(|own| own.name));
        let advice = match (in_variant, in_protocol, nearest(&name, names)) {
            (Some(other), ..) => format!("it is not in this edition ({variant}): try --variant {other}"),
            (_, Some((other, _)), _) => format!("try `ss7 describe {} {name}`", other.name),
            (.., Some(near)) => format!("did you mean {near}?"),
            _ => format!("`ss7 describe {}` lists them", protocol.name),
        };
        format!("{} has no message or parameter {name:?}; {advice}", protocol.name)
    })
}
