//! Each construct of a message table, and of an overlay.

use serde_json::json;
use support::octets;
use wire::Variant;
use wire::record::Style;

use crate::mini::{framing, overlay};

fn warnings(hex: &str) -> Vec<(&'static str, usize)> {
    framing::warnings(Variant::ITU, &octets(hex))
        .unwrap()
        .iter()
        .map(|warning| (warning.kind.name(), warning.offset))
        .collect()
}

#[test]
fn fixed_variable_and_optional_parts_follow_a_header() {
    let message = octets("09 01 05 02 04 02 0103 0201aa 030102 0201bb 00");
    let packet = framing::decode(&message).unwrap();
    let framing::Message::All(all) = &packet.message else { panic!("{packet:?}") };
    assert_eq!((packet.channel, all.level.0, all.span.range), (9, 5, 1));
    assert_eq!(all.data().map(|data| data.unwrap()[0]).collect::<Vec<_>>(), [0xaa, 0xbb]);
    assert_eq!(all.about(), Ok(Some(framing::ParameterName::DATA)));
    assert_eq!(packet.to_vec().unwrap(), message);
    assert_eq!(framing::Twin::new(all.level, all.span.clone()).to_vec(9).unwrap(), octets("09 02 05 02 00 02 0103"));
}

#[test]
fn pointers_and_lengths_can_have_two_octets() {
    let message = framing::Long::new(&[0xaa; 256]).to_vec(9).unwrap();
    assert_eq!(message[..9], octets("09 03 0300 0000 0001 aa"));
    assert_eq!(framing::warnings(Variant::ITU, &message), Ok(vec![]));
}

#[test]
fn the_rest_of_a_message_is_a_parameter_or_another_message() {
    let message = octets("09 05 04 07 aabb");
    let framing::Message::Wrap(wrap) = framing::decode(&message).unwrap().message else { panic!() };
    assert_eq!(wrap.inner(), Ok(framing::Rest::new(framing::Level(7), &[0xaa, 0xbb]).into()));
}

#[test]
fn a_second_protocol_has_its_own_codes() {
    assert_eq!(framing::side::decode(&[1, 7]), Ok(framing::Ping::new(framing::Level(7)).into()));
}

#[test]
fn lengths_rules_and_sizes_are_validated() {
    assert_eq!(warnings("09 01 05 02 00 02 0103"), []);
    assert_eq!(warnings("09 01 0a 02 00 02 0103"), [("out_of_range", 2)]);
    assert_eq!(warnings("09 01 05 02 00 02 0207"), [("out_of_range", 7)]);
    assert_eq!(warnings("09 01 05 02 00 02 0803"), [("size", 7)]);
    assert_eq!(warnings("09 01 05 02 04 02 0103 0203aabbcc 00"), [("length", 9)]);
    assert_eq!(warnings("09 01 05 02 04 02 0103 030101 030101 00"), [("repeated", 11)]);
    // 30 octets less a routing label of 4.
    assert_eq!(warnings(&format!("09 04 07 {}", "00".repeat(23))), []);
    assert_eq!(warnings(&format!("09 04 07 {}", "00".repeat(24))), [("too_long_for_mtp", 26)]);
}

#[test]
fn one_field_can_excuse_zeros_or_choose_names() {
    assert_eq!(warnings("09 01 05 02 04 02 0103 040110 00"), [("spare_value", 10)]);
    assert_eq!(warnings("09 01 05 02 04 02 0103 040120 00"), []);
    let problem = |reason: &str| {
        let message = octets(&format!("09 01 05 02 04 02 0103 0501{reason} 00"));
        support::record(&framing::PROTOCOL, Variant::ITU, &message, Style::NAMES).unwrap()["parameters"]["reason"]["problem"].take()
    };
    assert_eq!([problem("12"), problem("22")], [json!("data"), json!(2)]);
}

#[test]
fn an_overlay_changes_a_layout_and_keeps_the_type() {
    let place = |variant, hex| match overlay::decode_as(variant, &octets(hex)).unwrap() {
        overlay::Message::Go(go) => (go.site.area, go.site.zone),
        other => panic!("{other:?}"),
    };
    assert_eq!(place(Variant::ITU, "01 07 00"), (7, None));
    assert_eq!(place(overlay::WIDE, "01 05f7 00"), (0xf7, Some(5)));
    assert_eq!(place(overlay::WIDER, "01 0705 00"), (7, Some(5)));
    assert_eq!(place(Variant::ANSI, "01 07 00"), (7, None), "a variant that the spec lacks is its parent");
    let go = overlay::Go::new(overlay::Site::default().with_zone(5));
    assert_eq!(go.to_vec().unwrap_err().field, Some("zone"));
}

#[test]
fn other_mandatory_parameters_make_a_new_type() {
    let message = overlay::decode_as(overlay::WIDE, &[2, 3, 5, 7]).unwrap();
    assert!(
        matches!(message, overlay::Message::WideStop(stop) if stop.mode == overlay::Mode::NEW && stop.site.area == 7)
    );
    assert!(matches!(overlay::decode(&[2, 7]), Ok(overlay::Message::Stop(_))));
}

#[test]
fn what_a_variant_removes_is_not_in_its_edition_and_a_child_can_add_it_back() {
    let kinds = |variant, hex| {
        overlay::warnings(variant, &octets(hex)).unwrap().iter().map(|warning| warning.kind.name()).collect::<Vec<_>>()
    };
    assert_eq!(
        [kinds(Variant::ITU, "03"), kinds(overlay::WIDE, "03"), kinds(overlay::WIDER, "03")],
        [vec![], vec!["not_in_edition"], vec![]]
    );
    assert_eq!(kinds(overlay::WIDE, "02 02 0507"), ["not_in_edition"]);
    assert_eq!(kinds(Variant::ITU, "01 07 01 010103 00"), ["spare_value"]);
    assert_eq!(
        overlay::Old::new().with_variant(overlay::WIDE).to_vec().unwrap_err().kind,
        wire::ErrorKind::NotInVariant
    );
}
