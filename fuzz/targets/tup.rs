//! A variant, then a message.

#![no_main]

use ss7_fuzz::{Input, lawful};

libfuzzer_sys::fuzz_target!(|octets: &[u8]| {
    let mut input = Input(octets);
    lawful(&tup::PROTOCOL, input.variant(), input.0);
});
