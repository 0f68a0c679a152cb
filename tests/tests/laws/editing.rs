//! Reading, editing and building through the typed API.

use isup::{CallingPartyNumber, Digits, ErrorKind, GenericNumber, Iam, IntoOwned, Message, PointCode, Unread, Variant};
use support::octets;

const MANDATORY: &str = "0100 01 00 6001 0a 00 02 06 04 0410 2143";

fn iam(optional: &str) -> Iam<'static> {
    match isup::decode(&octets(&format!("{MANDATORY} {optional}"))).unwrap().message.into_owned() {
        Message::Iam(iam) => iam,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_parameter_is_replaced_in_its_place_and_the_others_keep_their_octets() {
    let mut iam = iam("f40182 0a03041321 3d0105 0a03041343 00");
    let mut caller = iam.calling_party_number().unwrap().unwrap();
    caller.digits = "567".parse().unwrap();
    iam.set_calling_party_number(caller).unwrap();
    assert_eq!(iam.optional.octets(), octets("f40182 0a0484136507 3d0105"));
    iam.remove_hop_counter();
    iam.push_generic_number(GenericNumber::default()).unwrap();
    assert_eq!(iam.optional.octets(), octets("f40182 0a0484136507 c003000000"));
    iam.optional.retain(|_| false);
    assert_eq!(iam.to_vec(1).unwrap(), octets("0100 01 00 6001 0a 00 02 00 04 0410 2143"));
}

#[test]
fn a_refused_edit_leaves_the_message_as_it_was() {
    let mut edited = iam("0a03041321 00");
    let error =
        edited.set_calling_party_number(CallingPartyNumber::default().with_digits("1".repeat(600).parse().unwrap()));
    assert_eq!(error.unwrap_err().kind, ErrorKind::TooLong { length: 302, most: 255 });
    assert_eq!(edited, iam("0a03041321 00"));
}

#[test]
fn a_damaged_optional_parameter_fails_alone_with_its_offset() {
    let iam = iam("0a0104 3d0105 00");
    let error = iam.calling_party_number().unwrap_err();
    assert_eq!((error.offset, error.parameter), (18, Some("calling_party_number")));
    assert_eq!(iam.hop_counter().unwrap().unwrap().counter, 5);
}

#[test]
fn a_damaged_mandatory_parameter_is_kept_until_it_is_replaced() {
    let message = octets("0100 01 00 6001 0a 00 02 00 01 04");
    let Message::Iam(mut iam) = isup::decode(&message).unwrap().message else { panic!() };
    assert_eq!(iam.called_party_number.unread, Unread::Whole((&[4]).into()));
    assert_eq!(iam.to_vec(1).unwrap(), message);
    iam.called_party_number.digits = "12".parse().unwrap();
    assert_eq!(iam.to_vec(1).unwrap_err().field, Some("unread"), "an edit is not dropped in silence");
    iam.called_party_number.unread = Unread::Nothing;
    assert_eq!(iam.to_vec(1).unwrap(), octets("0100 01 00 6001 0a 00 02 00 03 000021"));
}

#[test]
fn nothing_is_cut_to_fit() {
    let iam = iam("0a03041321 00");
    let length = iam.to_vec(1).unwrap().len();
    assert!(
        (0..length)
            .all(|room| iam.encode(1, &mut vec![0; room]).is_err_and(|error| error.kind == ErrorKind::BufferTooSmall))
    );
    assert_eq!(iam.to_vec(4096).unwrap_err().kind, ErrorKind::TooWide { value: 4096, bits: 12 });
    assert_eq!(isup::Anm::new().with_variant(Variant::ANSI).to_vec(4096).unwrap(), [0x00, 0x10, 0x09, 0x00]);
    let address = sccp::Address::on_ssn(sccp::Ssn::HLR);
    let mut xudt = sccp::Xudt::new(Default::default(), sccp::HopCounter(15), address.clone(), address, &[0; 250]);
    xudt.set_importance(Default::default()).unwrap();
    assert_eq!(xudt.to_vec().unwrap_err().parameter, Some("optional_part"));
}

#[test]
fn two_variants_work_in_one_process() {
    let ansi = octets("09 00 03 08 0d 05 c306010203 05 c307040506 01 aa");
    let sccp::Message::Udt(mut udt) = sccp::decode_as(Variant::ANSI, &ansi).unwrap() else { panic!() };
    assert_eq!(udt.called_party_address.point_code, Some(PointCode(0x03_02_01)));
    udt.variant = Variant::ITU;
    assert_eq!(udt.to_vec().unwrap_err().kind, ErrorKind::TooWide { value: 0x03_02_01, bits: 14 });
    udt.called_party_address = udt.called_party_address.with_point_code(PointCode(1)).native_to(Variant::ITU);
    udt.calling_party_address = sccp::Address::on_ssn(sccp::Ssn::VLR);
    assert_eq!(udt.to_vec().unwrap(), octets("09 00 03 07 09 04 43010006 02 4207 01 aa"));
}

#[test]
fn typed_messages_go_through_serde_as_records() {
    let packet = isup::Packet::new(7, iam("0a03041321 f40182 00"));
    let record = serde_json::to_value(&packet).unwrap();
    assert_eq!((&record["cic"], &record["parameters"]["calling_party_number"]["digits"]), (&7.into(), &"12".into()));
    assert_eq!(serde_json::from_str::<isup::Packet<'_>>(&record.to_string()).unwrap(), packet);
    let body = serde_json::to_string(&packet.message).unwrap();
    assert_eq!(serde_json::from_str::<Message<'_>>(&body).unwrap(), packet.message);
    assert!(serde_json::from_str::<sccp::Message<'_>>(&body).unwrap_err().to_string().contains("expected \"sccp\""));
}

#[test]
fn digits_parse_compare_and_print() {
    let long: Digits<'_> = "0123456789abcdef".repeat(5).parse().unwrap();
    assert_eq!(long.to_string(), "0123456789ABCDEF".repeat(5));
    assert_eq!(Digits::from_octets(&[0x21, 0xf3], true), "123".parse::<Digits<'_>>().unwrap());
    assert_ne!(Digits::from_octets(&[0x21, 0x03], false), "123");
    assert_eq!("12+3".parse::<Digits<'_>>().unwrap_err().to_string(), "character 3, '+', is not 0 to 9 or A to F");
}

#[test]
fn point_codes_print_and_parse_in_each_form() {
    let forms = [
        (Variant::ITU, "4-69-0", 8744),
        (Variant::ANSI, "3-2-1", 0x030201),
        (Variant::CHINA, "255-0-1", 0xff0001),
        (Variant::JAPAN, "31-1-5", 0xf885),
    ];
    for (variant, parts, code) in forms {
        assert_eq!(PointCode(code).in_parts(variant).to_string(), parts);
        for text in [parts.into(), parts.replace('-', "."), code.to_string(), format!("{code:#x}")] {
            assert_eq!(PointCode::parse(&text, variant), Ok(PointCode(code)));
        }
    }
    for wrong in ["8-0-0", "1-2", "1-2-3-4", "16384", "", "-1", "1-x-3"] {
        assert_eq!(
            wrong.parse::<PointCode>().unwrap_err().to_string(),
            "a point code in itu is a number up to 16383, or parts up to 7-255-7"
        );
    }
}
