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

fn fits(unit: &Unit<'_>) -> bool {
    unit.sound().is_some() && !unit.warnings().iter().any(is_structural)
}

pub fn fits_badly(unit: &Unit<'_>, warnings: &[Warning]) -> bool {
    unit.error().is_some() || warnings.iter().any(is_structural)
}

/// The variants in which a message fits, as a sentence. `decode` frames it in one.
pub fn other_variant<'a>(tried: Variant, decode: impl Fn(Variant) -> Unit<'a>) -> Option<String> {
    let mut fitting: Vec<Variant> =
        Variant::ALL.iter().copied().filter(|&other| other != tried && fits(&decode(other))).collect();
    // A variant that fits only as its parent does is no news.
    let all = fitting.clone();
    fitting.retain(|&own| !all.iter().any(|&parent| parent != own && own.is(parent)));
    let flags: Vec<_> = fitting.iter().map(|variant| format!("--variant {variant}")).collect();
    (!flags.is_empty()).then(|| format!("it fits another variant: try {}", flags.join(" or ")))
}

/// What to try instead, if the message fits badly here and cleanly there.
pub fn hint(layer: Layer, unit: &Unit<'_>, warnings: &[Warning]) -> Option<String> {
    if unit.frame.is_some() && !fits_badly(unit, warnings) {
        return None;
    }
    other_variant(unit.variant, |variant| Unit::new(layer, variant, unit.octets)).or_else(|| {
        let others = Layer::value_variants()
            .iter()
            .filter(|&&other| other != layer && fits(&Unit::new(other, unit.variant, unit.octets)));
        let calls: Vec<_> = others
            .filter_map(ValueEnum::to_possible_value)
            .map(|name| format!("`ss7 decode {}`", name.get_name()))
            .collect();
        (!calls.is_empty()).then(|| format!("it decodes at another layer: try {}", calls.join(" or ")))
    })
}
