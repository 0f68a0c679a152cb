//! The two laws under seeded property tests, and what the codecs promise besides.

mod allocation;
mod editing;
mod octets;
mod values;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(713), failure_persistence: None, ..Config::default() }
}
