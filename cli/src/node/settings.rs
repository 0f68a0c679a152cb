//! The node's settings, from its file and then its flags.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Read;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, anyhow, ensure};
use sccp::Ssn;
use sccp::service::{Config, Destination, Subsystem, Translation};
use serde::Deserialize;
use wire::{PointCode, Variant};

use super::Arguments;
use crate::input;

/// The most octets in the file.
const LARGEST_FILE: usize = 4 << 20;

pub struct Settings {
    pub config: Config,
    pub echoing: BTreeSet<Ssn>,
    pub peer: PointCode,
    /// No network indicator is given.
    pub mirrors_network: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    point_code: Option<Code>,
    network_indicator: Option<u8>,
    long_messages: bool,
    concerned: Vec<Code>,
    subsystem: Vec<SubsystemEntry>,
    translation: Vec<TranslationEntry>,
    timers: BTreeMap<String, f64>,
    limits: BTreeMap<String, usize>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a point code is a number, or a string such as \"4-69-0\"")]
enum Code {
    Number(u32),
    Text(String),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SubsystemEntry {
    ssn: u8,
    #[serde(default)]
    echo: bool,
    #[serde(default)]
    backups: Vec<Code>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TranslationEntry {
    prefix: String,
    translation_type: Option<u8>,
    numbering_plan: Option<u8>,
    nature_of_address: Option<u8>,
    #[serde(default)]
    strip: usize,
    #[serde(default)]
    prepend: String,
    to: DestinationEntry,
    backup: Option<DestinationEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DestinationEntry {
    point_code: Code,
    ssn: Option<u8>,
    route_on_ssn: Option<bool>,
}

impl Code {
    fn read(&self, variant: Variant) -> anyhow::Result<PointCode> {
        let text = match self {
            Self::Number(number) => &number.to_string(),
            Self::Text(text) => text,
        };
        PointCode::parse(text, variant).with_context(|| format!("point code {text}"))
    }
}

impl DestinationEntry {
    fn read(&self, variant: Variant) -> anyhow::Result<Destination> {
        let mut destination = Destination::node(self.point_code.read(variant)?);
        destination.ssn = self.ssn.map(Ssn);
        destination.route_on_ssn = self.route_on_ssn.unwrap_or(true);
        Ok(destination)
    }
}

impl TranslationEntry {
    fn read(&self, variant: Variant) -> anyhow::Result<Translation> {
        let mut rule = Translation::new(&self.prefix, self.to.read(variant)?);
        rule.translation_type = self.translation_type.map(Into::into);
        rule.numbering_plan = self.numbering_plan.map(Into::into);
        rule.nature_of_address = self.nature_of_address.map(Into::into);
        rule.backup = self.backup.as_ref().map(|backup| backup.read(variant)).transpose()?;
        Ok(rule.with_strip(self.strip).with_prepend(&self.prepend))
    }
}

impl File {
    fn read(path: &Path) -> anyhow::Result<Self> {
        let mut octets = Vec::new();
        input::text(fs::File::open(path)?)?.take(LARGEST_FILE as u64 + 1).read_to_end(&mut octets)?;
        ensure!(octets.len() <= LARGEST_FILE, "the file is larger than {LARGEST_FILE} octets");
        // Only a comment can hold more than ASCII, so its code page does not matter, and a no-break space is a space.
        let text = String::from_utf8_lossy(&octets).replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
        toml::from_str(&text).map_err(|error| {
            // The library quotes the whole line, however long.
            let report = error.to_string();
            anyhow!(report.lines().filter(|line| line.len() < 1000).collect::<Vec<_>>().join("\n"))
        })
    }

    fn config(&self, point_code: Option<PointCode>, variant: Variant) -> anyhow::Result<Config> {
        let codes = |codes: &[Code]| codes.iter().map(|code| code.read(variant)).collect::<anyhow::Result<_>>();
        let point_code = point_code.map(Ok).or_else(|| self.point_code.as_ref().map(|code| code.read(variant)));
        let mut config = Config::new(point_code.context("no point_code here, and no --point-code")??)
            .with_variant(variant)
            .with_long_messages(self.long_messages);
        config.concerned = codes(&self.concerned)?;
        config.translations = self.translation.iter().map(|rule| rule.read(variant)).collect::<anyhow::Result<_>>()?;
        for entry in &self.subsystem {
            let mut subsystem = Subsystem::new(Ssn(entry.ssn));
            subsystem.backups = codes(&entry.backups)?;
            config.subsystems.push(subsystem);
        }
        for (name, &seconds) in &self.timers {
            set_timer(&mut config, name, seconds)?;
        }
        for (name, &value) in &self.limits {
            *named("limit", config.limits.by_name(), name)? = value;
        }
        Ok(config)
    }
}

fn named<'a, T>(
    kind: &str,
    settings: impl Iterator<Item = (&'static str, &'a mut T)>,
    name: &str,
) -> anyhow::Result<&'a mut T> {
    let (names, values): (Vec<_>, Vec<_>) = settings.unzip();
    let found = names.iter().zip(values).find(|(known, _)| **known == name.replace('-', "_"));
    found.map(|(_, value)| value).ok_or_else(|| anyhow!("no {kind} is called {name:?}; there are {}", names.join(", ")))
}

fn set_timer(config: &mut Config, name: &str, seconds: f64) -> anyhow::Result<()> {
    let duration = Duration::try_from_secs_f64(seconds).ok();
    *named("timer", config.timers.by_name(), name)? =
        duration.with_context(|| format!("{name} is not a time in seconds"))?;
    Ok(())
}

impl Settings {
    pub fn new(arguments: &Arguments, variant: Variant) -> anyhow::Result<Self> {
        let parse = |flag: &str, text: &Option<String>| {
            let parse = |text: &String| PointCode::parse(text, variant).with_context(|| format!("{flag} {text}"));
            text.as_ref().map(parse).transpose()
        };
        let (point_code, peer) = (parse("--point-code", &arguments.point_code)?, parse("--peer", &arguments.peer)?);
        let in_file = || arguments.config.as_deref().unwrap_or("settings".as_ref()).display().to_string();
        let file = arguments.config.as_deref().map(File::read).transpose().with_context(in_file)?.unwrap_or_default();
        let mut config = file.config(point_code, variant).with_context(in_file)?;

        for setting in &arguments.timer {
            let parts = setting.split_once('=').and_then(|(name, seconds)| Some((name, seconds.parse().ok()?)));
            let set =
                parts.context("write it as release=15").and_then(|(name, time)| set_timer(&mut config, name, time));
            set.with_context(|| format!("--timer {setting}"))?;
        }
        let network = arguments.network_indicator.or(file.network_indicator);
        config.network_indicator = network.map_or(config.network_indicator, Into::into);

        let in_file = file.subsystem.iter().filter(|entry| entry.echo).map(|entry| entry.ssn);
        let echoing: BTreeSet<_> = in_file.chain(arguments.echo.iter().copied()).map(Ssn).collect();
        let pinging = arguments.ping.map(Ssn);
        ensure!(pinging.is_none_or(|ssn| !echoing.contains(&ssn)), "--ping sends from a subsystem that also echoes");
        for ssn in echoing.iter().copied().chain(pinging) {
            if config.subsystems.iter().all(|subsystem| subsystem.ssn != ssn) {
                config.subsystems.push(ssn.into());
            }
        }
        // Everything that leaves goes on the one link, so any other code will do for an unnamed peer.
        let peer = peer.unwrap_or(PointCode((config.point_code == PointCode(0)).into()));
        ensure!(peer != config.point_code, "--peer is the node's own point code");
        Ok(Self { config, echoing, peer, mirrors_network: network.is_none() })
    }
}
