//! What the fuzz targets share.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::Display;
use std::hash::BuildHasher;
use std::hint::black_box;

use support::laws::{self, CODECS};
use wire::mtp3::{Msu, ServiceIndicator};
use wire::schema::Protocol;
use wire::{Frame, Variant, Warning};

thread_local! {
    /// The hash of each sent message that has passed the laws.
    static LAWFUL: RefCell<HashSet<u64>> = RefCell::default();
}

/// The fuzzer's octets, taken from the front. Past their end there are zeros.
pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    pub fn octet(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn flag(&mut self) -> bool {
        self.octet() % 2 == 1
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.octet()) % choices.len()].clone()
    }

    pub fn variant(&mut self) -> Variant {
        self.pick(Variant::ALL)
    }

    /// A length octet, and that many octets.
    pub fn octets(&mut self) -> &'a [u8] {
        let length = usize::from(self.octet()).min(self.0.len());
        self.0.split_off(..length).unwrap_or_default()
    }
}

/// Formats a value, which must not panic.
pub fn show(value: impl Display) {
    black_box(value.to_string());
}

/// Checks the laws on any octets, and returns their frame if they are a message.
pub fn lawful<'a>(protocol: &'static Protocol, variant: Variant, octets: &'a [u8]) -> Option<Frame<'a>> {
    let codec = CODECS.iter().find(|(own, _)| own.name == protocol.name).expect("a codec");
    laws::check(*codec, variant, octets);
    let frame = protocol.frame(variant, octets).map_err(show).ok()?;
    frame.warnings().iter().for_each(show);
    Some(frame)
}

/// The protocol of an MTP3 message, and the octets that it decodes. TUP's include the label.
pub fn user_part(variant: Variant, octets: &[u8]) -> Option<(&'static Protocol, &[u8])> {
    let msu = Msu::decode(variant, octets).ok()?;
    assert_eq!(msu.to_vec(variant).as_deref(), Ok(octets), "law 2");
    let data = &octets[octets.len() - msu.data.len()..];
    match msu.service.service_indicator {
        ServiceIndicator::SCCP => Some((&sccp::PROTOCOL, data)),
        ServiceIndicator::ISUP => Some((&isup::PROTOCOL, data)),
        ServiceIndicator::TUP => Some((&tup::PROTOCOL, &octets[1..])),
        _ => None,
    }
}

/// An MTP3 message that we send must obey the laws, be laid out plainly, and keep within the tables' limits,
/// but for the warnings that are `excused`.
pub fn assert_fit_to_send(variant: Variant, octets: &[u8], excused: impl Fn(&Warning) -> bool) {
    let text = hex::encode(octets);
    let (protocol, message) = user_part(variant, octets).unwrap_or_else(|| panic!("sent no user part: {text}"));
    let frame = protocol.frame(variant, message).unwrap_or_else(|error| panic!("sent, with {error}: {text}"));
    // Most messages are sent again and again, and the laws take far longer than a node does.
    if LAWFUL
        .with_borrow_mut(|lawful| lawful.insert(lawful.hasher().hash_one((protocol.name, variant.name(), message))))
    {
        lawful(protocol, variant, message);
    }
    assert!(laws::is_plain(&frame), "sent a loose layout: {text}");
    if let Some(warning) = frame.warnings().iter().find(|warning| warning.kind.breaks_limit() && !excused(warning)) {
        panic!("sent, with {warning}, in {variant}: {text}");
    }
}
