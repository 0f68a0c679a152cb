//! The flags that pick messages and calls.

use std::ops::RangeInclusive;

use anyhow::{Context, anyhow};
use clap::builder::PossibleValuesParser;
use wire::record::RecordError;
use wire::reflect::Described;
use wire::{Digits, Frame, PointCode, Variant};

use super::{Node, Seen, facts};
use crate::unit::PROTOCOLS;

const ADDRESSES: [&str; 2] = ["called_party_address", "calling_party_address"];

#[derive(clap::Args)]
#[command(next_help_heading = "Filters (all must hold; each takes a list with commas, of which one must)")]
#[group(skip)]
pub struct Arguments {
    /// The protocol; scmg is SCCP management
    #[arg(long, value_delimiter = ',', ignore_case = true, value_parser = protocols())]
    protocol: Vec<String>,
    /// The message type, such as IAM or 0x01
    #[arg(long = "type", value_name = "TYPE", value_delimiter = ',')]
    types: Vec<String>,
    /// A point code at either end or in an SCCP address: decimal, 0x or in parts such as 4-69-0
    #[arg(long, visible_alias = "pc", value_name = "CODE", value_delimiter = ',')]
    point_code: Vec<String>,
    /// The originating point code
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    opc: Vec<String>,
    /// The destination point code
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    dpc: Vec<String>,
    /// The circuit, or a range such as 1-31
    #[arg(long, value_delimiter = ',', value_parser = range)]
    cic: Vec<RangeInclusive<u64>>,
    /// The called, calling or affected subsystem, by number or name
    #[arg(long, visible_alias = "subsystem", value_delimiter = ',', value_parser = subsystem)]
    ssn: Vec<u8>,
    /// Digits that occur in any number or global title
    #[arg(long, value_name = "DIGITS", value_delimiter = ',', value_parser = number)]
    number: Vec<String>,
    /// The frame, or a range such as 100-200
    #[arg(long, value_delimiter = ',', value_parser = range)]
    frame: Vec<RangeInclusive<u64>>,
}

fn protocols() -> PossibleValuesParser {
    PossibleValuesParser::new(PROTOCOLS.map(|(protocol, _)| protocol.name))
}

fn range(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a number, or a rising range such as 1-31"),
    }
}

fn subsystem(text: &str) -> Result<u8, &'static str> {
    let named = || sccp::Ssn::KIND.values()?.named(text)?.try_into().ok();
    text.parse().ok().or_else(named).ok_or("expected a number up to 255, or a name such as hlr")
}

fn number(text: &str) -> Result<String, &'static str> {
    let digits = text.trim_start_matches('+').replace([' ', '-'], "").to_ascii_uppercase();
    let is_number = !digits.is_empty() && digits.chars().all(|digit| digit.is_ascii_hexdigit());
    is_number.then_some(digits).ok_or("expected digits: 0 to 9, and A to F for codes 10 to 15")
}

/// A set of filters, one bit each. A call meets those that any of its messages does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Met(u8);

impl Met {
    const NUMBER: Self = Self(1);

    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

enum Type {
    Acronym(&'static str),
    Code(u8),
}

pub struct Filter<'f> {
    given: &'f Arguments,
    types: Vec<Type>,
    point_codes: Vec<PointCode>,
    /// Those allowed at the originating end and at the destination.
    ends: [Vec<PointCode>; 2],
    wanted: Met,
}

impl<'f> Filter<'f> {
    pub fn new(given: &'f Arguments, variant: Variant) -> anyhow::Result<Self> {
        let codes = |flag: &str, texts: &[String]| -> anyhow::Result<Vec<_>> {
            texts.iter().map(|text| point_code(text, variant).with_context(|| format!("--{flag} {text:?}"))).collect()
        };
        let Arguments { number, protocol, types, point_code, cic, ssn, frame, .. } = given;
        // In the order of `met`.
        let lengths = [number.len(), protocol.len(), types.len(), point_code.len(), cic.len(), ssn.len(), frame.len()];
        Ok(Self {
            given,
            types: types.iter().map(|name| message_type(name)).collect::<anyhow::Result<_>>()?,
            point_codes: codes("point-code", point_code)?,
            ends: [codes("opc", &given.opc)?, codes("dpc", &given.dpc)?],
            wanted: Met(lengths.iter().enumerate().map(|(bit, &length)| u8::from(length > 0) << bit).sum()),
        })
    }

    #[inline]
    pub fn picks_message(&self, seen: &Seen<'_>) -> bool {
        let is_empty = self.wanted == Met::default() && self.ends.iter().all(Vec::is_empty);
        is_empty || (self.allows(seen.ends()) && self.met(seen) == self.wanted)
    }

    /// `called` is the whole number, which may have come in parts.
    pub fn picks_call(&self, met: Met, ends: [Node; 2], called: &str) -> bool {
        let has_number = self.given.number.iter().any(|number| called.contains(number));
        self.allows(ends) && self.wanted == if has_number { met.and(Met::NUMBER) } else { met }
    }

    fn allows(&self, ends: [Node; 2]) -> bool {
        self.ends.iter().zip(ends).all(|(codes, end)| codes.is_empty() || is_among(end, codes))
    }

    /// The filters that a message meets, apart from `--opc` and `--dpc`.
    pub fn met(&self, seen: &Seen<'_>) -> Met {
        let (given, frame) = (self.given, seen.unit.sound());
        let within = |ranges: &[RangeInclusive<u64>], number| ranges.iter().any(|range| range.contains(&number));
        let management = || seen.unit.management()?.ok();
        let is_protocol = |name: &String| {
            name.eq_ignore_ascii_case(seen.unit.protocol_name())
                || (name.eq_ignore_ascii_case(sccp::scmg::PROTOCOL.name) && seen.unit.management().is_some())
        };
        let tests: [&dyn Fn() -> bool; 7] = [
            &|| frame.is_some_and(|frame| facts::any_digits(frame, &|digits| self.has_number(digits))),
            &|| given.protocol.iter().any(is_protocol),
            &|| frame.is_some_and(|frame| self.has_type(frame, management)),
            &|| {
                seen.ends().into_iter().any(|end| is_among(end, &self.point_codes))
                    || in_addresses(frame, "point_code")
                        .any(|code| self.point_codes.iter().any(|own| i64::from(own.0) == code))
            },
            &|| frame.and_then(facts::cic).is_some_and(|cic| within(&given.cic, cic.into())),
            &|| {
                let affected = management().and_then(|inner| facts::coded(&inner, &["affected_ssn"]));
                let mut subsystems = in_addresses(frame, "ssn").chain(affected.map(|ssn| ssn.number));
                subsystems.any(|ssn| given.ssn.iter().any(|&own| i64::from(own) == ssn))
            },
            &|| within(&given.frame, seen.message.frame),
        ];
        let met = tests.iter().enumerate().filter(|(bit, test)| self.wanted.0 >> bit & 1 == 1 && test());
        Met(met.map(|(bit, _)| 1 << bit).sum())
    }

    fn has_type<'a>(&self, frame: &Frame<'_>, management: impl Fn() -> Option<Frame<'a>>) -> bool {
        let is = |frame: &Frame<'_>, acronym| frame.table().is_some_and(|table| table.acronym == acronym);
        self.types.iter().any(|wanted| match *wanted {
            Type::Code(code) => frame.code() == code,
            Type::Acronym(acronym) => is(frame, acronym) || management().is_some_and(|inner| is(&inner, acronym)),
        })
    }

    fn has_number(&self, digits: &Digits<'_>) -> bool {
        let occurs =
            |text: &[u8]| self.given.number.iter().any(|own| text.windows(own.len()).any(|at| at == own.as_bytes()));
        digits.to_ascii(&mut [0; 64]).map_or_else(|| occurs(digits.to_string().as_bytes()), occurs)
    }
}

fn is_among(end: Node, codes: &[PointCode]) -> bool {
    matches!(end, Node::Point(code) if codes.contains(&code))
}

fn in_addresses<'f>(frame: Option<&'f Frame<'_>>, field: &'f str) -> impl Iterator<Item = i64> {
    ADDRESSES.into_iter().filter_map(move |address| Some(facts::coded(frame?, &[address, field])?.number))
}

/// M3UA carries point codes that are wider than the variant's, so any plain number will do.
fn point_code(text: &str, variant: Variant) -> anyhow::Result<PointCode> {
    let plain = || text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16));
    Ok(PointCode::parse(text, variant).or_else(|error| plain().map(PointCode).map_err(|_| error))?)
}

fn message_type(name: &str) -> anyhow::Result<Type> {
    let acronyms = || PROTOCOLS.iter().flat_map(|(protocol, _)| protocol.tables).map(|table| table.acronym);
    let code = name.strip_prefix("0x").and_then(|hex| u8::from_str_radix(hex, 16).ok()).map(Type::Code);
    code.or_else(|| acronyms().find(|acronym| acronym.eq_ignore_ascii_case(name)).map(Type::Acronym))
        .ok_or_else(|| anyhow!("--type: {}", RecordError::unknown("message type", name, acronyms())))
}
