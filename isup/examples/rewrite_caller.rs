//! Replaces the calling number in a SIP-I body, and leaves every other parameter as it is.
//!
//! ```text
//! cargo run -p ss7-isup --example rewrite_caller -- 15550199 < body.bin > rewritten.bin
//! ```

use std::error::Error;
use std::io::{Read, Write};

use isup::{CallingPartyNumber, Digits, Message, Presentation, Variant};

fn rewrite(body: &[u8], digits: Digits<'_>) -> Result<Vec<u8>, isup::Error> {
    let mut message = isup::decode_body(Variant::ITU, body)?;
    let Message::Iam(iam) = &mut message else { return Ok(body.to_vec()) };
    let mut caller = CallingPartyNumber::international(digits);
    // A caller who withheld the number still does.
    if iam.calling_party_number()?.is_some_and(|old| old.presentation == Presentation::RESTRICTED) {
        caller.presentation = Presentation::RESTRICTED;
    }
    iam.set_calling_party_number(caller)?;
    message.body_to_vec()
}

fn main() -> Result<(), Box<dyn Error>> {
    let digits = std::env::args().nth(1).ok_or("give the new number")?.parse()?;
    let mut body = Vec::new();
    std::io::stdin().take(1 << 16).read_to_end(&mut body)?;
    Ok(std::io::stdout().write_all(&rewrite(&body, digits)?)?)
}

#[test]
fn only_the_number_changes() {
    let body = b"\x01\x00\x60\x01\x0a\x00\x02\x06\x04\x04\x10\x21\x43\x0a\x03\x03\x17\x21\xf4\x01\x82\x00";
    let expected = b"\x01\x00\x60\x01\x0a\x00\x02\x06\x04\x04\x10\x21\x43\x0a\x04\x84\x17\x51\x05\xf4\x01\x82\x00";
    assert_eq!(rewrite(body, "155".parse().unwrap()).unwrap(), expected);
}
