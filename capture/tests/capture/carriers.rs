//! A capture for each link and carrier. Each is checked against what was put in, and against tshark.

use capture::Carrier::{self, *};
use capture::Reason::{self, *};
use capture::{Layer, Payload, Reader};

use crate::build::*;
use crate::outcome::read;

pub struct Case {
    pub file: Octets,
    messages: Vec<(u64, Carrier, Octets)>,
    skipped: Vec<(Reason, u64)>,
}

impl Case {
    fn new(file: Octets) -> Self {
        Self { file, messages: Vec::new(), skipped: Vec::new() }
    }

    fn gives(mut self, frame: u64, carrier: Carrier, octets: &[u8]) -> Self {
        self.messages.push((frame, carrier, octets.to_vec()));
        self
    }

    /// `udt(1)`, `udt(2)` and so on, in these frames.
    fn udts(self, carrier: Carrier, frames: &[u64]) -> Self {
        frames.iter().zip(1..).fold(self, |case, (&frame, mark)| case.gives(frame, carrier, &udt(mark)))
    }

    fn skips(mut self, reason: Reason, count: u64) -> Self {
        self.skipped.push((reason, count));
        self.skipped.sort();
        self
    }

    fn check(self) {
        let outcome = read(&self.file);
        let messages = outcome.messages.into_iter().zip(outcome.carriers);
        assert_eq!(messages.map(|(m, carrier)| (m.frame, carrier, m.octets)).collect::<Vec<_>>(), self.messages);
        assert_eq!(outcome.skipped, self.skipped);
        assert!(outcome.error.is_none(), "{:?}", outcome.error);
    }
}

/// Brackets after a name hold the preferences that tshark needs. Without them, tshark cannot read the case.
macro_rules! cases {
    ($($name:ident $([$($preference:literal),*])? $body:block)*) => {
        $(mod $name {
            use super::*;

            pub fn case() -> Case $body

            #[test]
            fn is_read() {
                case().check();
            }

            $(#[test]
            #[ignore = "needs tshark"]
            fn as_tshark_reads_it() {
                let file = case().file;
                assert_eq!(read(&file).messages, crate::tshark::messages(&file, &[$($preference),*]));
            })?
        })*

        pub fn all() -> Vec<Case> {
            vec![$($name::case()),*]
        }
    };
}

mod cases;
pub use cases::all;

fn first_sip_body(message: &[u8], check: impl FnOnce(capture::SipIsup)) {
    let file = raw_ip([ipv4(17, &udp(5060, message))]);
    match Reader::new(file.as_slice()).unwrap().next_message().unwrap().unwrap().payload {
        Payload::SipIsup(isup) => check(isup),
        other => panic!("{other:?}"),
    }
}

#[test]
fn sip_gives_version_base_and_call_id() {
    for (parameters, version, base, variant) in [
        ("", None, None, None),
        (";version=itu-t92+", Some("itu-t92+"), None, Some("itu")),
        (" ; Version = \"a;b\" ;\r\n base=ANSI00", Some("a;b"), Some("ANSI00"), Some("ansi")),
        (";base=itu-t92+;version=ttc93+", Some("ttc93+"), Some("itu-t92+"), Some("japan")),
        (";version=itu-t88", Some("itu-t88"), None, Some("itu-1988")),
    ] {
        first_sip_body(&sip(&format!("application/isup{parameters}"), REL), |isup| {
            assert_eq!((isup.version, isup.base, isup.variant()), (version, base, variant));
            assert_eq!((isup.call_id, isup.body), (Some("1@a.example"), REL));
        });
    }
}

#[test]
fn sip_text_cannot_hold_an_escape() {
    let message = b"SIP/2.0 200 OK\r\ni: a\x1b[2J\x9b\r\nc: application/isup\r\n\r\n\x09\x00";
    first_sip_body(message, |isup| assert_eq!(isup.call_id, Some("a%1B[2J%9B")));
}

#[test]
fn reasons_are_named() {
    assert_eq!(Ethertype(0x806).to_string(), "frames of ethertype 0x0806 (ARP)");
    assert_eq!(SctpPayload(999).to_string(), "SCTP messages of payload protocol 999");
    assert_eq!(Malformed(Layer::M3ua).to_string(), "malformed M3UA messages");
}
