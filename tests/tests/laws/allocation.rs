//! Decoding, validating, building and encoding allocate nothing.

use isup::{CallingPartyNumber, OptionalBuilder, Variant};
use support::octets;

#[track_caller]
fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn the_allocator_counts() {
    assert_eq!(allocations(|| drop(std::hint::black_box(isup::Anm::new().to_vec(1)))), 1);
}

#[test]
fn isup_allocates_nothing() {
    // With a calling number, access transport, remote operations and an unknown parameter.
    let message = octets(
        "0100010060010a00020a088410515521436507 0a088413515589674503 03041e028188 320991a106020101020107 f40182 00",
    );
    let (mut buffer, mut room) = ([0; 272], [0; 32]);
    let count = allocations(|| {
        let packet = isup::decode(&message).unwrap();
        let length = packet.encode(&mut buffer).unwrap();
        assert_eq!(buffer[..length], message);
        let isup::Message::Iam(mut iam) = packet.message else { panic!() };
        assert_eq!(iam.calling_party_number().unwrap().unwrap().digits, "15559876543");
        assert_eq!(iam.access_transport().unwrap().unwrap().iter().count(), 1);
        assert_eq!(iam.remote_operations().unwrap().unwrap().components.iter().next().unwrap().code, Some(7));
        let mut warnings = 0;
        isup::validate(Variant::ITU, &message, |_| warnings += 1).unwrap();
        assert_eq!(warnings, 1);

        iam.called_party_number.digits = "15550100".parse().unwrap();
        let caller = CallingPartyNumber::international("15550199".parse().unwrap());
        iam.optional = OptionalBuilder::new(Variant::ITU, &mut room)
            .push(&isup::schema::CALLING_PARTY_NUMBER, &caller)
            .unwrap()
            .finish();
        assert_eq!(iam.encode(1, &mut buffer), Ok(26));
    });
    assert_eq!(count, 0);
}

#[test]
fn sccp_allocates_nothing_even_when_it_fails() {
    let message = octets("11010f040f1315 0b1206001104515521436507 0443010008 02aabb 1004c0010203 00");
    let mut buffer = [0; 272];
    let count = allocations(|| {
        let decoded = sccp::decode(&message).unwrap();
        let length = decoded.encode(&mut buffer).unwrap();
        assert_eq!(buffer[..length], message);
        assert!(matches!(&decoded, sccp::Message::Xudt(xudt) if xudt.segmentation().unwrap().unwrap().first));
        sccp::validate(Variant::ITU, &message, |warning| panic!("{warning}")).unwrap();
        assert!(sccp::decode(&message[..9]).is_err() && decoded.encode(&mut buffer[..9]).is_err());
    });
    assert_eq!(count, 0);
}
