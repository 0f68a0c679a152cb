//! `ss7 node`: an SCCP node on standard input and output, or on an IPA link.

mod echo;
mod ipa;
mod ping;
mod settings;

use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use clap::Args;
use sccp::mtp3::{Msu, NetworkIndicator, RoutingLabel, ServiceIndicator};
use sccp::service::{Discard, MtpIndication, Node};
use wire::PointCode;

use crate::input::hex::Entry;
use crate::link::{self, Input, Recorder, StandardInput};
use crate::{Options, Outcome, complain};
use echo::Echo;
use ipa::Ipa;
use ping::Ping;
use settings::Settings;

#[derive(Args)]
pub struct Arguments {
    /// The node's point code, as a number or in parts
    #[arg(long, value_name = "N", required_unless_present = "config")]
    point_code: Option<String>,
    /// A subsystem that accepts connections and sends all data back
    #[arg(long, value_name = "SSN", value_delimiter = ',')]
    echo: Vec<u8>,
    /// A TOML file of subsystems, translations, timers and limits
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Set a timer, such as send_inactivity=60
    #[arg(long, value_name = "NAME=SECONDS", value_delimiter = ',')]
    timer: Vec<String>,
    /// The network indicator to send [default: that of the last message received]
    #[arg(long, value_name = "0-3", value_parser = clap::value_parser!(u8).range(..=3))]
    network_indicator: Option<u8>,
    /// Connect to an IPA (SCCPlite) server over TCP, and again whenever the link is lost
    #[arg(long, value_name = "HOST:PORT")]
    ipa: Option<String>,
    /// Wait for an IPA client at this address only
    #[arg(long, value_name = "IP:PORT", conflicts_with = "ipa")]
    ipa_listen: Option<SocketAddr>,
    /// The unit name to give an IPA server. For osmo-stp, the name of the `as`
    #[arg(long, value_name = "NAME", default_value = "ss7")]
    ipa_name: String,
    /// The point code at the other end of the IPA link, which carries none, and the node that --ping tests
    #[arg(long, value_name = "N")]
    peer: Option<String>,
    /// Send data to this echoing subsystem of the peer, check what comes back, and exit
    #[arg(long, value_name = "SSN", requires = "peer")]
    ping: Option<u8>,
    /// The protocol classes that --ping tries
    #[arg(long, value_name = "0-3", value_delimiter = ',', default_value = "0,1,2,3", requires = "ping")]
    #[arg(value_parser = clap::value_parser!(u8).range(..=3))]
    class: Vec<u8>,
    /// How many octets --ping sends
    #[arg(long, value_name = "OCTETS", default_value_t = 32, requires = "ping")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    size: u16,
    /// Record the messages of both directions in a capture
    #[arg(long, value_name = "OUT")]
    pcap: Option<PathBuf>,
}

enum Link {
    Lines(StandardInput),
    Ipa(Ipa),
}

struct Running {
    node: Node,
    link: Link,
    peer: PointCode,
    echo: Echo,
    ping: Option<Ping>,
    recorder: Recorder,
    /// That of the last message received, unless one is configured.
    mirrored_network: Option<NetworkIndicator>,
    started: Instant,
    strict: bool,
    outcome: Outcome,
}

pub fn run(arguments: &Arguments, options: &Options) -> anyhow::Result<Outcome> {
    let Settings { config, echoing, peer, mirrors_network } = Settings::new(arguments, options.variant())?;
    let node = Node::new(config)?;
    let pcap = arguments.pcap.as_deref();
    let link = match (&arguments.ipa, arguments.ipa_listen) {
        (Some(server), _) => {
            Link::Ipa(Ipa::client(server, &arguments.ipa_name).with_context(|| format!("--ipa {server}"))?)
        }
        (_, Some(address)) => Link::Ipa(Ipa::server(address).with_context(|| format!("--ipa-listen {address}"))?),
        _ => {
            ensure!(pcap != Some(Path::new("-")), "--pcap needs a file, because the messages go to standard output");
            Link::Lines(StandardInput::open())
        }
    };
    let running = Running {
        mirrored_network: mirrors_network.then_some(node.config().network_indicator),
        node,
        link,
        peer,
        echo: Echo::new(echoing),
        ping: arguments.ping.map(|ssn| Ping::new(peer, ssn.into(), &arguments.class, arguments.size)),
        recorder: Recorder::open(pcap)?,
        started: Instant::now(),
        strict: options.strict,
        outcome: Outcome::AllWell,
    };
    running.run()
}

impl Running {
    fn run(mut self) -> anyhow::Result<Outcome> {
        self.link_changed(matches!(self.link, Link::Lines(_)));
        loop {
            self.work()?;
            if let Some(outcome) = self.ping.as_ref().and_then(Ping::outcome) {
                return Ok(self.outcome.max(outcome));
            }
            let deadline = self.node.deadline().into_iter().chain(self.ping.as_ref().map(Ping::deadline)).min();
            let timeout = deadline.map(|deadline| deadline.saturating_sub(self.started.elapsed()));
            if !self.wait(timeout)? {
                if self.ping.is_some() {
                    self.fail("the input ended before the ping did");
                }
                return Ok(self.outcome);
            }
        }
    }

    /// Waits for the link, and takes what it brings. False at the end of input.
    fn wait(&mut self, timeout: Option<Duration>) -> anyhow::Result<bool> {
        match &mut self.link {
            Link::Lines(input) => match input.receive(timeout).context("standard input")? {
                Input::Line(Entry { line, octets: Ok(octets) }) => {
                    self.receive(&octets, format_args!("line {line}"))?
                }
                Input::Line(Entry { octets: Err(error), .. }) => self.fail(error),
                Input::TimedOut => {}
                Input::End => return Ok(false),
            },
            Link::Ipa(ipa) => match ipa.receive(timeout) {
                Some(ipa::Event::Sccp(message)) => {
                    let config = self.node.config();
                    let label = RoutingLabel::new(self.peer, config.point_code, 0);
                    let mut msu = Msu::new(ServiceIndicator::SCCP, label, message);
                    msu.service.network_indicator = config.network_indicator;
                    self.receive(&msu.to_vec(config.variant)?, format_args!("a message on the link"))?;
                }
                Some(ipa::Event::Up) => self.link_changed(true),
                Some(ipa::Event::Down) => self.link_changed(false),
                None => {}
            },
        }
        Ok(true)
    }

    fn link_changed(&mut self, is_up: bool) {
        self.node.advance(self.started.elapsed());
        if let Link::Ipa(_) = self.link {
            let indication = if is_up { MtpIndication::Resume } else { MtpIndication::Pause };
            self.node.mtp(indication(self.peer)).unwrap_or_else(complain);
        }
        if let Some(ping) = self.ping.as_mut().filter(|_| is_up) {
            ping.start();
        }
    }

    fn receive(&mut self, octets: &[u8], place: std::fmt::Arguments) -> anyhow::Result<()> {
        self.work()?;
        self.recorder.record(octets)?;
        let msu = Msu::decode(self.node.config().variant, octets).map_err(Discard::Malformed);
        let taken = msu.and_then(|msu| {
            self.mirrored_network = self.mirrored_network.and(Some(msu.service.network_indicator));
            self.node.receive(&msu).map_err(|discard| match discard {
                Discard::Malformed(error) => Discard::Malformed(error.shifted(octets.len() - msu.data.len())),
                other => other,
            })
        });
        match taken {
            Ok(()) => {}
            Err(discard) if self.strict || matches!(discard, Discard::Malformed(_) | Discard::Invalid(_)) => {
                self.fail(format_args!("{place}: {discard}"));
            }
            Err(discard) => complain(format_args!("{place}: {discard}")),
        }
        Ok(())
    }

    /// Runs the timers and the users, and sends what they have to send.
    fn work(&mut self) -> anyhow::Result<()> {
        let now = self.started.elapsed();
        self.node.advance(now);
        loop {
            self.flush()?;
            let Some((ssn, indication)) = self.node.poll_indication() else {
                if self.ping.as_mut().is_some_and(|ping| ping.go_on(&mut self.node, now)) {
                    continue;
                }
                return self.flush();
            };
            match &mut self.ping {
                Some(ping) if ping.ssn == ssn => ping.take(&mut self.node, indication, now),
                _ => self.echo.take(&mut self.node, ssn, indication).unwrap_or_else(|error| {
                    complain(format_args!("subsystem {}: {error}", ssn.0));
                }),
            }
        }
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        while let Some(mut msu) = self.node.poll_transfer() {
            msu.service.network_indicator = self.mirrored_network.unwrap_or(msu.service.network_indicator);
            let octets = msu.to_vec(self.node.config().variant)?;
            self.recorder.record(&octets)?;
            match &mut self.link {
                Link::Lines(_) => link::send(&octets)?,
                Link::Ipa(ipa) => ipa.send(&msu.data),
            }
        }
        Ok(())
    }

    fn fail(&mut self, message: impl std::fmt::Display) {
        complain(message);
        self.outcome = Outcome::SomeFailed;
    }
}
