//! The two laws, for any octets: what is decoded encodes to the same octets, also by way of JSON,
//! and what is encoded decodes to the same value.

use wire::record::Style;
use wire::schema::{Presence, Protocol};
use wire::{DEEPEST_MESSAGE, Error, Frame, IntoOwned, Variant, WarningKind};

/// Decodes into the protocol's types, and encodes those again.
type Typed = fn(Variant, &[u8]) -> Result<Result<Vec<u8>, Error>, Error>;

macro_rules! typed {
    ($decode:path) => {
        |variant, octets| {
            let value = $decode(variant, octets)?;
            assert_eq!(value.clone().into_owned(), value, "an owned value is the same value");
            Ok(value.to_vec().inspect(|again| {
                // Little room takes another way through the writer.
                let mut exact = vec![0xff; again.len()];
                assert_eq!((value.encode(&mut exact), &exact), (Ok(again.len()), again), "the room changes nothing");
                assert_eq!($decode(variant, again), Ok(value), "law 1");
            }))
        }
    };
}

/// Each protocol, with its typed codec.
pub static CODECS: [(&Protocol, Typed); 4] = [
    (&sccp::PROTOCOL, typed!(sccp::decode_as)),
    (&sccp::scmg::PROTOCOL, typed!(sccp::scmg::decode_as)),
    (&isup::PROTOCOL, typed!(isup::decode_as)),
    (&tup::PROTOCOL, typed!(tup::decode_as)),
];

/// Whether the parts lie in the order of their pointers, in this message and any inside it.
fn is_in_order(frame: &Frame<'_>, depth: usize) -> bool {
    let mandatory = || frame.pieces().filter(|piece| piece.presence != Presence::Optional);
    let inner = mandatory().filter(|piece| piece.presence == Presence::Message && depth < DEEPEST_MESSAGE);
    mandatory().map(|piece| piece.offset).chain(frame.optional_part().map(|part| part.start)).is_sorted()
        && inner
            .filter_map(|piece| frame.inner(&piece, frame.protocol()).ok())
            .all(|inner| is_in_order(&inner, depth + 1))
}

/// Whether a message is laid out as an encoder must lay it out.
pub fn is_plain(frame: &Frame<'_>) -> bool {
    use WarningKind::{Gap, MissingEnd, MissingPointer, Overlap, Trailing};
    let is_loose = |kind| matches!(kind, Gap(_) | Overlap | Trailing(_) | MissingEnd | MissingPointer);
    is_in_order(frame, 1) && !frame.warnings().iter().any(|warning| is_loose(warning.kind))
}

/// Panics if the octets break a law. Returns whether they are a message.
pub fn check((protocol, typed): (&'static Protocol, Typed), variant: Variant, octets: &[u8]) -> bool {
    let (frame, typed) = (protocol.frame(variant, octets), typed(variant, octets));
    assert_eq!(frame.as_ref().err(), typed.as_ref().err(), "framing and decoding fail alike");
    let (Ok(frame), Ok(typed)) = (frame, typed) else {
        assert!(frame.is_err_and(|error| error.offset <= octets.len()), "an error lies in the message");
        return false;
    };
    assert!(frame.warnings().iter().all(|warning| warning.offset <= octets.len()), "a warning lies in the message");

    let record = |octets: &[u8], style| crate::record(protocol, variant, octets, style).expect("a message");
    let through_json =
        [Style::NUMBERS, Style::NAMES].map(|style| crate::encode(protocol, variant, &record(octets, style)).ok());
    for again in through_json.into_iter().chain([typed.ok()]) {
        match again {
            again if is_plain(&frame) => assert_eq!(again.map(hex::encode), Some(hex::encode(octets)), "law 2"),
            Some(again) => {
                let contents = |octets| record(octets, Style::NUMBERS)["parameters"].take();
                assert_eq!(contents(&again), contents(octets), "plain layout has the same contents");
            }
            // In plain layout a part can lie further off than a pointer reaches.
            None => assert!(
                frame.pieces().map(|piece| piece.octets.len() + 2).sum::<usize>() > 250,
                "only a long message has no plain layout"
            ),
        }
    }
    true
}
