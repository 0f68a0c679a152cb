//! A capture file. Its messages obey the laws, and do not depend on how the octets arrive.

#![no_main]

use std::io::{self, Read};

use capture::{Payload, Reader};
use ss7_fuzz::{lawful, show, user_part};
use wire::Variant;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    assert_eq!(read(file, check), read(Trickle(file), |_| ()));
});

/// A pipe that gives a few octets at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(13).read(buffer)
    }
}

/// The messages, unless the file is damaged: how much of a broken gzip stream comes out may depend on the pieces.
fn read(source: impl Read, each: fn(&Payload<'_>)) -> Option<Vec<String>> {
    let mut reader = Reader::new(source).map_err(show).ok()?;
    let (mut messages, mut frame) = (Vec::new(), 1);
    while let Some(message) = reader.next_message().map_err(show).ok()? {
        assert!(message.frame >= frame, "frames come in order");
        frame = message.frame;
        each(&message.payload);
        messages.push(format!("{frame} {:?} {}", message.time, message.carrier));
    }
    messages.extend(reader.statistics().skipped().map(|(reason, count)| format!("{reason}: {count}")));
    Some(messages)
}

fn check(payload: &Payload<'_>) {
    let message = match *payload {
        Payload::Mtp3(octets) => user_part(Variant::ITU, octets).map(|(protocol, octets)| (protocol, octets.to_vec())),
        Payload::M3ua(data) if data.si == 3 => Some((&sccp::PROTOCOL, data.user_data.to_vec())),
        Payload::M3ua(data) => Some((&isup::PROTOCOL, data.user_data.to_vec())),
        Payload::Sccp(octets) => Some((&sccp::PROTOCOL, octets.to_vec())),
        Payload::SipIsup(sip) => {
            let mut texts = [sip.version, sip.base, sip.call_id].into_iter().flatten().flat_map(str::bytes);
            assert!(texts.all(|octet| matches!(octet, b' '..=b'~')), "SIP's texts are printable");
            Some((&isup::PROTOCOL, [&[0, 0], sip.body].concat()))
        }
        _ => None,
    };
    if let Some((protocol, octets)) = message {
        lawful(protocol, Variant::ITU, &octets);
    }
}
