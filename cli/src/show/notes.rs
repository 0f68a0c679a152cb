//! What follows from a parameter without being one of its fields.

use wire::{Frame, Piece};

use super::tree::Branch;

pub fn about(_frame: &Frame<'_>, _piece: &Piece<'_>) -> Vec<Branch> {
    Vec::new()
}

pub fn circuits(_frame: &Frame<'_>) -> Option<Vec<u32>> {
    None
}

/// Rising numbers as "1-3, 7".
pub fn ranges(numbers: impl Iterator<Item = usize>) -> String {
    let numbers: Vec<_> = numbers.collect();
    let runs = numbers.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(usize::to_string).collect(),
    });
    if numbers.is_empty() { "none".into() } else { runs.collect::<Vec<_>>().join(", ") }
}

/// To five decimal places, which in degrees is about a metre.
pub fn rounded(quantity: f64) -> f64 {
    (quantity * 1e5).round() / 1e5
}
