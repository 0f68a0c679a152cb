//! Drops unitdata whose calling global title starts with one of the arguments.
//!
//! SCCP messages come and go as lines of hex:
//!
//! ```text
//! cargo run -p ss7-sccp --example filter -- 1555 1999 < in.hex > out.hex
//! ```

use std::error::Error;
use std::io::Write;

use sccp::{Octets, Unread};

/// A message that cannot be read is dropped too, or damaging one would get it past.
fn passes(octets: &[u8], barred: &[String]) -> bool {
    let Ok(message) = sccp::decode(octets) else { return false };
    let Some(unitdata) = message.unitdata() else { return true };
    let caller = unitdata.calling_party_address;
    let is_barred = caller.digits().is_some_and(|digits| barred.iter().any(|prefix| digits.starts_with(prefix)));
    caller.unread == Unread::Nothing && !is_barred
}

fn main() -> Result<(), Box<dyn Error>> {
    let barred: Vec<String> = std::env::args().skip(1).collect();
    for line in std::io::stdin().lines() {
        let octets: Octets<'_> = line?.trim().parse()?;
        if passes(&octets, &barred) {
            writeln!(std::io::stdout(), "{octets}")?;
        }
    }
    Ok(())
}

#[test]
fn the_calling_title_decides() {
    let passes = |hex: &str| passes(&hex.parse::<Octets<'_>>().unwrap(), &["1555".into()]);
    assert!(!passes("090003050c02420607120800120451550100"));
    assert!(!passes("11000f04060d00024206071208001204515501aa"));
    assert!(passes("090003050c02420607120800120451650100"));
    assert!(passes("05010000020000"));
    assert!(!passes("0900"));
}
