//! Says which variant or layer to try when a message fits badly in the chosen one.

use clap::ValueEnum;
use wire::{Variant, Warning, WarningKind};

use crate::unit::{Layer, Unit};

/// Whether a warning speaks of the message's shape, which a wrong variant or layer upsets.
fn is_structural(warning: &Warning) -> bool {
    use WarningKind::{
        Gap, MissingEnd, MissingPointer, NotInEdition, Overlap, Trailing, UnknownMessage, UnknownParameter,
    };
    warning.kind.breaks_limit()
        || warning.field == Some("national_use")
        || matches!(
            warning.kind,
            UnknownMessage(_)
                | UnknownParameter(_)
                | NotInEdition(..)
                | Gap(_)
                | Overlap
                | Trailing(_)
                | MissingEnd
                | MissingPointer
        )
}

/// How many warnings a message has, if none is about its shape.
fn fit(unit: &Unit<'_>) -> Option<usize> {
    let warnings = unit.warnings();
    (unit.sound().is_some() && !warnings.iter().any(is_structural)).then_some(warnings.len())
}

pub fn fits_badly(unit: &Unit<'_>, warnings: &[Warning]) -> bool {
    unit.error().is_some() || warnings.iter().any(is_structural)
}

/// The variants in which a message fits best, as a sentence.
fn other_variant(layer: Layer, unit: &Unit<'_>) -> Option<String> {
    let others = Variant::ALL.iter().copied().filter(|&other| other != unit.variant);
    let fits: Vec<_> = others.filter_map(|other| Some((fit(&Unit::new(layer, other, unit.octets))?, other))).collect();
    let fewest = fits.iter().map(|&(warnings, _)| warnings).min()?;
    let mut fitting: Vec<_> =
        fits.into_iter().filter(|&(warnings, _)| warnings == fewest).map(|(_, other)| other).collect();
    // A variant that fits only as its parent does is no news.
    let all = fitting.clone();
    fitting.retain(|&own| !all.iter().any(|&parent| parent != own && own.is(parent)));
    let flags: Vec<_> = fitting.iter().map(|variant| format!("--variant {variant}")).collect();
    Some(format!("it fits another variant: try {}", flags.join(" or ")))
}

/// What to try instead, if the message fits badly here and cleanly there.
pub fn hint(layer: Layer, unit: &Unit<'_>, warnings: &[Warning]) -> Option<String> {
    if unit.frame.is_some() && !fits_badly(unit, warnings) {
        return None;
    }
    other_variant(layer, unit).or_else(|| {
        let others = Layer::value_variants()
            .iter()
            .filter(|&&other| other != layer && fit(&Unit::new(other, unit.variant, unit.octets)).is_some());
        let calls: Vec<_> = others
            .filter_map(ValueEnum::to_possible_value)
            .map(|name| format!("`ss7 decode {}`", name.get_name()))
            .collect();
        (!calls.is_empty()).then(|| format!("it decodes at another layer: try {}", calls.join(" or ")))
    })
}
