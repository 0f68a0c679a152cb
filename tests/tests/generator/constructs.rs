//! Each construct of a layout, from octets to fields and back. The values are worked out from `docs/language.md`.

use serde_core::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use wire::codec::{Reader, Writer};
use wire::{Codec, Error, Hex, Variant};

use crate::mini::*;

fn read<T: Codec<'static>>(hex: &str) -> Result<T, Error> {
    let mut reader = Reader::new(support::octets(hex).leak(), 0, Variant::ITU);
    T::read(&mut reader).inspect(|_| assert!(reader.is_empty(), "{hex} is read whole"))
}

fn write<T: Codec<'static> + DeserializeOwned>(fields: Value) -> Result<String, String> {
    let value: T = serde_json::from_value(fields).map_err(|error| error.to_string())?;
    let octets = Writer::to_vec(Variant::ITU, |writer| value.write(writer));
    octets.map(|octets| Hex(&octets).to_string()).map_err(|error| error.to_string())
}

#[track_caller]
fn both<T: Codec<'static> + Serialize + DeserializeOwned>(hex: &str, fields: Value) {
    assert_eq!(serde_json::to_value(read::<T>(hex).unwrap()).unwrap(), fields);
    assert_eq!(write::<T>(fields), Ok(hex.replace(' ', "")));
}

#[track_caller]
fn refused<T: Codec<'static> + DeserializeOwned>(fields: Value, why: &str) {
    let error = write::<T>(fields).unwrap_err();
    assert!(error.contains(why), "{error}");
}

#[test]
fn rows_of_numbered_and_lettered_bits_keep_their_spare_bits() {
    both::<rows::Numbered>("85", json!({"urgent": 1, "level": 5}));
    both::<rows::Numbered>("25", json!({"urgent": 0, "level": 5, "spare": 0x20}));
    both::<rows::Lettered>("02 81", json!({"first": 2, "second": 1}));
    both::<rows::Lettered>("06 05", json!({"first": 2, "spare": 4, "second": 1, "kept": 0x84}));
    refused::<rows::Numbered>(json!({"level": 16}), "level: 16 does not fit in 4 bits");
    refused::<rows::Numbered>(json!({"spare": 1}), "not spare");
}

#[test]
fn rows_of_several_octets_have_an_order_and_constants() {
    both::<rows::Ordered>("a123 5684", json!({"high": 10, "low": 0x123, "point": 0x456}));
    assert_eq!(read::<rows::Ordered>("a123 5644").unwrap_err().offset, 2);
    assert_eq!(read::<rows::Ordered>("a123 56").unwrap_err().kind, wire::ErrorKind::Truncated { needed: 2, left: 1 });
}

#[test]
fn values_have_constants_names_signs_and_units() {
    use values::{Colour, Mode, Reading};
    let reading: Reading = read("92 c0 02").unwrap();
    assert_eq!((reading.colour, reading.shade, reading.mode), (Colour::BLUE, Colour::GREEN, Mode::FAST));
    assert_eq!((Mode::SLOW.name(), Mode::FAST.to_string(), Mode::FASTER.0), (Some("slow"), "64 kbit/s".into(), 3));
    assert_eq!((Mode(9).name(), Mode(9).to_string()), (None, "9".into()));
    assert_eq!((reading.angle.0, reading.angle.degrees()), (-64, -90.0));
    assert!((reading.radius.metres() - 2.1).abs() < 1e-9);
    assert_eq!(write::<Reading>(json!({"colour": "blue", "mode": "slow", "angle": -1})), Ok("81ff00".into()));
    refused::<Reading>(json!({"angle": 128}), "128 does not fit");
    refused::<Reading>(json!({"colour": "bleu"}), "did you mean blue?");
}

#[test]
fn extension_bits_announce_known_and_unknown_octets() {
    use extension::Chain;
    both::<Chain>("81 09", json!({"first": 1, "after": 9}));
    both::<Chain>("01 82 09", json!({"first": 1, "second": 2, "after": 9}));
    both::<Chain>("01 02 03 84 09", json!({"first": 1, "second": 2, "extension": "0384", "after": 9}));
    refused::<Chain>(json!({"extension": "8384"}), "only its last octet");
    refused::<Chain>(json!({"extension": "03"}), "given after one that is left out");
}

#[test]
fn octets_depend_on_a_flag_a_mark_or_the_length() {
    use presence::{Flagged, Trailing};
    both::<Flagged>("02 00", json!({"b": 0}));
    both::<Flagged>("03 07 08", json!({"a": 7, "b": 8}));
    both::<Trailing>("", json!({}));
    both::<Trailing>("45 07", json!({"marked": 5, "a": 7}));
    both::<Trailing>("07 08", json!({"a": 7, "b": 8}));
    refused::<Trailing>(json!({"a": 0x45}), "would be read as a field that is left out");
    refused::<Trailing>(json!({"b": 8}), "given after one that is left out");
}

#[test]
fn a_choice_is_by_an_earlier_field_or_by_the_next_octet() {
    use choice::{Ahead, Earlier};
    both::<Earlier>("01 07", json!({"tag": 1, "small": 7}));
    both::<Earlier>("05 0102", json!({"tag": 5, "large": 0x102}));
    both::<Earlier>("03 aabb", json!({"tag": 3, "contents": "aabb"}));
    refused::<Earlier>(json!({"tag": 1, "large": 7}), "large: the variant and the other fields leave no place");
    both::<Ahead>("fe", json!({"question": 127, "answer": 0}));
    both::<Ahead>("0b", json!({"result": 5, "answer": 1}));
}

#[test]
fn an_implied_field_is_kept_only_when_the_others_do_not_give_it() {
    use implied::{Holder, Parity};
    both::<Holder>("00", json!({}));
    both::<Holder>("01 07 08", json!({"inner": {"a": 7, "b": 8}}));
    both::<Holder>("02 07", json!({"inner": {"a": 7}}));
    both::<Holder>("03", json!({"inner": {"form": 3}}));
    refused::<Holder>(json!({"inner": {"form": 0}}), "says that it is absent");
    both::<Parity>("01 21 03", json!({"digits": "123"}));
    both::<Parity>("02 21 03", json!({"digits": "1230"}));
    both::<Parity>("07 21", json!({"scheme": 7, "digits": "12"}));
    refused::<Parity>(json!({"scheme": 2, "digits": "123"}), "even number of digits");
}

#[test]
fn digits_text_and_bitmaps() {
    use contents::{Counted, Number};
    both::<Number>("80 21 0b", json!({"digits": "12B"}));
    both::<Number>("80 21 f3", json!({"digits": "123", "digits_filler": 15}));
    both::<Number>("80", json!({"digits": "", "digits_odd": 1}));
    both::<Counted>("30 21 03 1234 02 6869 05", json!({"digits": "123", "network": "1234", "name": "hi", "map": "05"}));
    both::<Counted>(
        "00 1111111111111111 1234 00",
        json!({"digits": "1".repeat(16), "network": "1234", "name": "", "map": ""}),
    );
    assert_eq!(read::<Counted>("10 01 1234 00 0502").unwrap().map.ones().collect::<Vec<_>>(), [0, 2, 9]);
    refused::<Counted>(json!({"digits": "1".repeat(17), "network": "1234"}), "at most 16");
    refused::<Counted>(json!({"digits": "", "network": "1234"}), "cannot be empty");
    refused::<Counted>(json!({"digits": "1", "network": "12"}), "shorter than its fixed size");
    refused::<Counted>(json!({"digits": "1", "network": "1234", "name": "x".repeat(256)}), "at most 255");
}

#[test]
fn counted_repeated_and_tag_length_value_lists_nest() {
    use groups::{Elements, Pair};
    let shape = json!({"points": [{"x": 3, "y": 4}, {"x": 5, "y": 6}], "codes": [0x0201]});
    let items =
        json!([{"tag": 1, "centre": {"x": 1, "y": 2}}, {"tag": 2, "shape": shape}, {"tag": 9, "contents": "aa"}]);
    both::<Elements>("07 0101 12 0205 02 3456 0102 0901 aa", json!({"version": 7, "items": items}));
    assert_eq!(read::<Elements>("07 0102 1234").unwrap_err().offset, 4);
    let pairs = [Pair::default().with_x(1), Pair::default().with_y(2)];
    assert_eq!(wire::List::new(Variant::ITU, &pairs).unwrap().iter().collect::<Vec<_>>(), pairs);
}

#[test]
fn a_custom_type_is_nested_like_any_other() {
    let component = json!({"component_type": 0xa1, "invoke_id": 1, "code": 7});
    both::<custom_type::Operation>("11 a106 020101 020107", json!({"profile": 0x11, "component": component}));
}

#[test]
fn a_table_has_each_kind_of_column() {
    use tables::{Action, Cause, Reaction};
    let cells = |row: &Reaction| (row.cause, row.actions, row.limit, row.loud, row.why, row.path);
    let rows: Vec<_> = Reaction::rows(Variant::ITU).iter().map(cells).collect();
    assert_eq!(rows[0], (Cause(17), &[Action::PassOn, Action::Drop][..], Some(3), true, "twice", "state.cause"));
    assert_eq!(rows[1..], [(Cause(4), &[][..], None, false, "never", "state")]);
    assert_eq!(Action::Drop.to_string(), "discard the message");
}
