//! ISUP as a made-up network has it: `acme.yaml` adds a parameter and a message.
//!
//! ```
//! use ss7_own_variant::{ACME, Band, Message, Tariff, Tax, decode, decode_as};
//!
//! let tariff = Tariff::default().with_band(Band::PEAK).with_pulses(300);
//! let octets = Tax::new(tariff).to_vec(7)?;
//! assert_eq!(octets, [0x07, 0x00, 0xe1, 0x01, 0x01, 0x2c]);
//! assert!(matches!(decode_as(ACME, &octets)?.message, Message::Tax(tax) if tax.tariff == tariff));
//!
//! // The other variants are still there, and do not know it.
//! assert!(matches!(decode(&octets)?.message, Message::Unknown(_)));
//!
//! let octets = b"\x07\x00\x01\x00\x60\x01\x0a\x00\x02\x06\x04\x04\x10\x21\x43\xf4\x03\x01\x01\x2c\x00";
//! let Message::Iam(iam) = decode_as(ACME, octets)?.message else { panic!("not an IAM") };
//! assert_eq!(iam.tariff()?, Some(tariff));
//! assert_eq!(ss7_own_variant::warnings(ACME, octets)?, []);
//! # Ok::<(), wire::Error>(())
//! ```

// The one type that is written by hand.
use isup::custom;

include!(concat!(env!("OUT_DIR"), "/isup.rs"));
