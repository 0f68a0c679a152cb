//! `ss7 encode`.

mod record;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, ensure};
use capture::{Payload, ProtocolData, SipIsup};
use wire::mtp3::{RoutingLabel, ServiceIndicator};
use wire::record::RecordError;
use wire::{Hex, PointCode};

use crate::input::json::JsonInput;
use crate::options::Options;
use crate::{Outcome, complain, input, link};
use record::{Encoded, Form, Policy};

#[derive(clap::Args)]
pub struct Arguments {
    /// JSON Lines, pretty-printed objects or an array; without it, standard input
    file: Option<PathBuf>,
    /// Writes a capture instead of hex; `-` is standard output
    #[arg(long, value_name = "OUT")]
    pcap: Option<PathBuf>,
    /// Also encodes a message that breaks the tables' limits
    #[arg(long)]
    force: bool,
}

enum Output {
    Hex(BufWriter<io::StdoutLock<'static>>),
    /// With the time of the last frame.
    Capture(capture::Writer<BufWriter<Box<dyn Write>>>, Option<Duration>),
}

pub fn run(arguments: &Arguments, options: &Options) -> anyhow::Result<Outcome> {
    let path = arguments.file.as_deref().unwrap_or(Path::new("-"));
    let mut input = JsonInput::new(input::text(input::open(path)?).with_context(|| path.display().to_string())?);
    let mut output = match &arguments.pcap {
        Some(out) => {
            ensure!(
                out.canonicalize().ok().is_none_or(|out| path.canonicalize().ok() != Some(out)),
                "--pcap would overwrite the input"
            );
            Output::Capture(link::create_capture(out)?, None)
        }
        None => Output::Hex(BufWriter::new(io::stdout().lock())),
    };
    let policy = Policy { variant: options.variant(), force: arguments.force, strict: options.strict };
    let mut outcome = Outcome::AllWell;
    while let Some((line, record)) = input.next(&mut || output.flush())? {
        let refusal = match record.map_err(RecordError::new).and_then(|record| record::encode(record, policy)) {
            Ok(encoded) => output.write(&encoded, line)?.err(),
            Err(error) => Some(error),
        };
        if let Some(error) = refusal {
            output.flush()?;
            complain(format_args!("line {line}: {error}"));
            outcome = Outcome::SomeFailed;
        }
    }
    output.flush()?;
    Ok(outcome)
}

impl Output {
    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Hex(out) => out.flush(),
            Self::Capture(writer, _) => writer.flush(),
        }
    }

    /// The inner error refuses one record; the outer one ends the command.
    fn write(&mut self, encoded: &Encoded, line: usize) -> io::Result<Result<(), RecordError>> {
        match self {
            Self::Hex(out) => match encoded.at_own_layer(|note| complain(format_args!("line {line}: {note}"))) {
                Ok(octets) => writeln!(out, "{}", Hex(&octets)).map(Ok),
                Err(error) => Ok(Err(error)),
            },
            Self::Capture(writer, last) => {
                // A record without a time follows the one before by a millisecond.
                let time = encoded.time.or(last.map(|last| last + Duration::from_millis(1))).unwrap_or_default();
                match write_frame(writer, time, encoded) {
                    Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(Err(RecordError::new(error))),
                    written => written.map(|()| *last = Some(time)).map(Ok),
                }
            }
        }
    }
}

/// M3UA carries any point code and SLS, so that one capture can hold every record.
fn write_frame(writer: &mut capture::Writer<impl Write>, time: Duration, encoded: &Encoded) -> io::Result<()> {
    let invalid = |error: String| io::Error::new(io::ErrorKind::InvalidInput, error);
    let made_up = RoutingLabel::new(PointCode(1), PointCode(2), 0);
    let m3ua = |service: ServiceIndicator, octets| {
        Payload::M3ua(ProtocolData::new(made_up.opc.0, made_up.dpc.0, service.0, octets))
    };
    match encoded.form {
        Form::Mtp3 => writer.write(time, &Payload::Mtp3(&encoded.octets)),
        // The SLS octet of some variants has spare bits, which M3UA has no place for.
        Form::Routed(route) if route.label.sls_spare != 0 => writer
            .write(time, &Payload::Mtp3(&encoded.at_own_layer(complain).map_err(|error| invalid(error.to_string()))?)),
        Form::Routed(crate::unit::Route { service, label }) => {
            let plain = ProtocolData::new(label.opc.0, label.dpc.0, service.service_indicator.0, &encoded.octets);
            writer.write(
                time,
                &Payload::M3ua(ProtocolData {
                    ni: service.network_indicator.0,
                    mp: service.priority,
                    sls: label.sls,
                    ..plain
                }),
            )
        }
        Form::Bare(service) => writer.write(time, &m3ua(service, &encoded.octets)),
        Form::Management => {
            let address = sccp::Address::on_ssn(sccp::Ssn::MANAGEMENT).native_to(encoded.variant);
            let udt = sccp::Udt::new(sccp::ProtocolClass::default(), address.clone(), address, &encoded.octets);
            let octets = udt.with_variant(encoded.variant).to_vec().map_err(|error| invalid(error.to_string()))?;
            writer.write(time, &m3ua(ServiceIndicator::SCCP, &octets))
        }
        Form::SipI => {
            let mut body = SipIsup::new(&encoded.octets);
            (body.version, body.call_id) = (SipIsup::version_of(encoded.variant.name()), encoded.call_id.as_deref());
            writer.write(time, &Payload::SipIsup(body))
        }
    }
}
