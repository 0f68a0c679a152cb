//! Notices that a capture is in another variant.

use capture::Payload;
use wire::{Frame, Variant};

use super::seen;
use crate::hint::fits_badly;

/// How many messages at the start of each capture are tried in every variant.
const SAMPLE: usize = 200;

#[derive(Default)]
pub struct Fit {
    sampled: usize,
    /// For each of [`Variant::ALL`].
    scores: [Score; Variant::ALL.len()],
    has_advised: bool,
}

#[derive(Clone, Copy, Default)]
struct Score {
    misfits: usize,
    /// A message that makes no sense at all weighs more than one with an odd length.
    weight: usize,
}

impl Fit {
    #[inline]
    pub fn is_sampling(&self) -> bool {
        self.sampled < SAMPLE && !self.has_advised
    }

    /// Returns whether the sample is now complete.
    #[cold]
    pub fn sample(&mut self, payload: &Payload<'_>) -> bool {
        let mut scratch = Vec::new();
        for (&variant, score) in Variant::ALL.iter().zip(&mut self.scores) {
            let unit = seen::unit(payload, variant, &mut scratch);
            if unit.frame.is_none() || fits_badly(&unit, &unit.warnings()) {
                score.misfits += 1;
                score.weight += if unit.sound().and_then(Frame::table).is_some() { 1 } else { 4 };
            }
        }
        self.sampled += 1;
        self.sampled == SAMPLE
    }

    pub fn restart(&mut self) {
        *self = Self { has_advised: self.has_advised, ..Self::default() };
    }

    /// What to try if many messages fit badly, and another variant is more than twice as good. It is given once.
    pub fn advice(&mut self, chosen: Variant) -> Option<String> {
        let scores = || Variant::ALL.iter().copied().zip(self.scores);
        let (_, Score { misfits, weight }) = scores().find(|&(variant, _)| variant == chosen)?;
        let are_many = misfits * 10 >= self.sampled && misfits >= self.sampled.min(3);
        let better = || scores().filter(|(_, other)| other.weight * 2 < weight);
        // A variant that fits no better than its parent is no news.
        let is_news = |&(variant, own): &(Variant, Score)| {
            !better().any(|(parent, other)| parent != variant && variant.is(parent) && other.weight <= own.weight)
        };
        let flags: Vec<_> = better().filter(is_news).map(|(variant, _)| format!("--variant {variant}")).collect();
        if self.has_advised || !are_many || flags.is_empty() {
            return None;
        }
        self.has_advised = true;
        Some(format!("{misfits} of the first {} messages fit {chosen} badly: try {}", self.sampled, flags.join(" or ")))
    }
}
