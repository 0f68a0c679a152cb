//! tshark reads what we encode, with the values that we put in.

mod cases;
mod messages;
mod names;
mod packets;
mod view;

use wire::Variant;

/// The variants that tshark has a setting for.
const VARIANTS: [Variant; 4] = [Variant::ITU, Variant::ANSI, Variant::CHINA, Variant::JAPAN];

/// Fails with every fault at once.
#[track_caller]
fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<_> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
