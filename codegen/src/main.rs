//! The `ss7-codegen` command: checks a spec, prints its code, or compares two variants.

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use codegen::Generator;

const USAGE: &str = "\
Usage: ss7-codegen check SPEC [OVERLAY...]           report every fault of the tables
       ss7-codegen print SPEC [OVERLAY...]           print the generated code
       ss7-codegen diff FROM TO SPEC [OVERLAY...]    list what differs between two variants

SPEC is a folder of YAML, such as spec/isup. An OVERLAY is a file or a folder.
Exit status: 0 if the spec is sound, 1 if it has faults, 2 for a wrong call.
";

/// Why the command failed, and its exit status.
type Failure = (String, u8);

fn run(arguments: &[&str]) -> Result<String, Failure> {
    let load = |spec: &str, overlays: &[&str]| {
        let generator = overlays.iter().fold(Generator::new(spec), Generator::overlay);
        generator.load().map_err(|faults| (faults.to_string(), 1))
    };
    match arguments {
        _ if arguments.iter().any(|argument| matches!(*argument, "-h" | "--help")) => Ok(USAGE.into()),
        ["-V" | "--version"] => Ok(format!("ss7-codegen {}\n", env!("CARGO_PKG_VERSION"))),
        ["check", spec, overlays @ ..] => {
            let spec = load(spec, overlays)?;
            spec.code().map_err(|faults| (faults.to_string(), 1))?;
            Ok(format!("no faults in {}\n", spec.variants().map(|(name, _)| name).collect::<Vec<_>>().join(", ")))
        }
        ["print", spec, overlays @ ..] => {
            load(spec, overlays)?.code().map(|code| code.to_string()).map_err(|faults| (faults.to_string(), 1))
        }
        ["diff", from, to, spec, overlays @ ..] => {
            let spec = load(spec, overlays)?;
            let known = spec.variants().map(|(name, _)| name).collect::<Vec<_>>().join(", ");
            spec.difference(from, to).ok_or((format!("no such variant; there are {known}\n"), 2))
        }
        _ => Err((USAGE.into(), 2)),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into()).collect();
    let written = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()).and_then(|output| {
        match std::io::stdout().write_all(output.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err((format!("{error}\n"), 2)),
            _ => Ok(()),
        }
    });
    written.map_or_else(
        |(message, status)| {
            eprint!("{message}");
            ExitCode::from(status)
        },
        |()| ExitCode::SUCCESS,
    )
}
