//! Joins SCCP segments, and counts whatever was skipped, dropped or faulty.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use capture::{Reason, Severity, Statistics};
use sccp::MessageType;
use sccp::segmentation::{self, Limits, Reassembler, Run};
use wire::PointCode;
use wire::mtp3::{RoutingLabel, ServiceIndicator};

use super::{Seen, facts};
use crate::unit::Unit;
use crate::{Outcome, complain};

/// The most data in all unfinished runs of segments.
const WAITING_OCTETS: usize = 4 << 20;

pub struct Tally {
    pub statistics: Statistics,
    reassembler: Reassembler,
    /// By service indicator.
    other_user_parts: BTreeMap<Option<u8>, u64>,
    failed: u64,
    /// Counted only under `--strict`.
    warned: u64,
}

impl Tally {
    pub fn new() -> Self {
        let mut limits = Limits::default();
        limits.octets = WAITING_OCTETS;
        let (statistics, other_user_parts) = Default::default();
        Self { statistics, reassembler: Reassembler::new(limits), other_user_parts, failed: 0, warned: 0 }
    }

    /// Counts a message, and returns whether it is of a protocol that we read.
    #[inline]
    pub fn admit(&mut self, unit: &Unit<'_>, strict: bool) -> bool {
        match &unit.frame {
            Some(Ok(_)) => self.warned += u64::from(strict && !unit.warnings().is_empty()),
            Some(Err(_)) => self.failed += 1,
            None => {
                let service = unit.route.map(|route| route.service.service_indicator.0);
                *self.other_user_parts.entry(service).or_default() += 1;
            }
        }
        unit.frame.is_some()
    }

    /// The run of segments that a message completes.
    #[inline]
    pub fn join(&mut self, seen: &Seen<'_>) -> Option<Box<Run>> {
        let frame = seen.unit.sound().filter(|frame| facts::is_sccp(frame))?;
        let matters = match MessageType(frame.code()) {
            MessageType::UDT | MessageType::UDTS => false,
            MessageType::XUDT | MessageType::XUDTS | MessageType::LUDT | MessageType::LUDTS => {
                frame.piece(&sccp::schema::SEGMENTATION).is_some()
            }
            _ => true,
        };
        if matters { self.push(seen) } else { None }
    }

    fn push(&mut self, seen: &Seen<'_>) -> Option<Box<Run>> {
        let label = seen.unit.route.map_or_else(|| stand_in_label(seen), |route| route.label);
        let message = sccp::decode_as(seen.unit.variant, seen.unit.message()).ok()?;
        match self.reassembler.push(&label, &message, seen.message.time) {
            segmentation::Outcome::Joined(run) => Some(run),
            _ => None,
        }
    }

    /// Says on standard error what gave no sound message.
    pub fn report(mut self, strict: bool) -> Outcome {
        let say = |verdict: &str, what: &dyn Display, count: u64| {
            if count > 0 {
                complain(format_args!("{verdict}: {what}: {count}"));
            }
        };
        let mut skipped: Vec<_> = self.statistics.skipped().collect();
        skipped.sort_by_key(|(reason, _)| reason.severity());
        let mut fails = self.failed + self.warned > 0;
        for (reason, count) in skipped {
            let verdict = match reason.severity() {
                Severity::Routine => "skipped",
                Severity::Unread => "not read",
                Severity::Lost => "lost",
            };
            say(verdict, &reason, count);
            // Any capture may begin or end between two fragments, but these two are damage.
            fails |= matches!(reason, Reason::SnapLength | Reason::Malformed(_));
            fails |= strict && reason.severity() == Severity::Lost;
        }
        for (service, count) in self.other_user_parts {
            say("not read", &user_part(service.map(ServiceIndicator)), count);
        }
        self.reassembler.clear();
        let runs = self.reassembler.counts();
        for (what, count) in [
            ("runs of SCCP segments that never ended", runs.incomplete),
            ("runs of SCCP segments out of order", runs.out_of_order),
            ("runs of SCCP segments beyond a bound", runs.over_limit),
            ("SCCP segments without the ones before them", runs.stray_segments),
        ] {
            say("not joined", &what, count);
            fails |= strict && count > 0;
        }
        say("failed", &"messages that cannot be decoded", self.failed);
        say("failed", &"messages with warnings", self.warned);
        if fails { Outcome::SomeFailed } else { Outcome::AllWell }
    }
}

/// Keeps apart the segments of different links that have no routing label.
fn stand_in_label(seen: &Seen<'_>) -> RoutingLabel {
    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(seen.message.endpoints);
    RoutingLabel::new(PointCode(hash as u32), PointCode((hash >> 32) as u32), 0)
}

fn user_part(service: Option<ServiceIndicator>) -> String {
    match service {
        Some(service) if service.name().is_some() => format!("messages of service indicator {} ({service})", service.0),
        Some(service) => format!("messages of service indicator {}", service.0),
        None => "messages of other payloads".into(),
    }
}
