//! The `ss7` command.

mod calls;
mod captures;
mod decode;
mod describe;
mod encode;
mod hint;
mod input;
mod interwork;
mod link;
mod node;
mod options;
mod read;
mod show;
mod unit;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use options::Options;

/// Decodes, encodes and describes SCCP, ISUP and TUP messages.
#[derive(Parser)]
#[command(name = "ss7", version, after_help = EXIT_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

const EXIT_STATUS: &str = "Exit status: 0 if all went well, 1 if a message failed or a capture was cut short, \
    2 for a wrong call or an unreadable file.";

#[derive(Subcommand)]
enum Command {
    /// Decodes hex: the argument or, without one, each line of standard input
    Decode(decode::Arguments),
    /// Turns JSON records into lines of hex, or into a capture
    Encode(encode::Arguments),
    /// Prints a message's table, or a parameter's bit layout and values
    Describe(describe::Arguments),
    /// Prints each SCCP, ISUP and TUP message of pcap or pcapng captures
    Read(read::Arguments),
    /// Runs an SCCP node (Q.711) on MTP3 messages as lines of hex, or on an IPA link
    Node(Box<node::Arguments>),
    /// Runs a TUP to ISUP gateway (Q.667) on MTP3 messages, as lines of hex
    Interwork(interwork::Arguments),
    /// Prints a record for each ISUP call and SCCP connection of captures, or draws them
    Calls(calls::Arguments),
    /// Prints the completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// How a command ended that was called rightly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    #[default]
    AllWell,
    /// A message failed, or a capture was cut short.
    SomeFailed,
}

/// Says something on standard error, and does not mind if that is closed.
fn complain(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "ss7: {message}");
}

fn run(Cli { command, options }: Cli) -> anyhow::Result<Outcome> {
    match command {
        Command::Decode(arguments) => decode::run(&arguments, &options),
        Command::Encode(arguments) => encode::run(&arguments, &options),
        Command::Describe(arguments) => describe::run(&arguments, &options),
        Command::Read(arguments) => read::run(&arguments, &options),
        Command::Node(arguments) => node::run(&arguments, &options),
        Command::Interwork(arguments) => interwork::run(&arguments, &options),
        Command::Calls(arguments) => calls::run(&arguments, &options),
        Command::Completions { shell } => {
            // Into memory first, because the generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ss7", &mut script);
            io::stdout().write_all(&script)?;
            Ok(Outcome::AllWell)
        }
    }
}

fn main() -> ExitCode {
    let is_closed_pipe = |error: &anyhow::Error| {
        error.downcast_ref().is_some_and(|error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe)
    };
    match run(Cli::parse()) {
        Ok(Outcome::AllWell) => ExitCode::SUCCESS,
        Ok(Outcome::SomeFailed) => ExitCode::FAILURE,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            complain(format_args!("{error:#}"));
            ExitCode::from(2)
        }
    }
}
