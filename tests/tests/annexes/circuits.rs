//! Q.763 1.2, Tables 1 to 3, and 3.69.

use isup::circuits::{self, AllocationError, Circuits, Position};
use isup::{CircuitAssignmentMap, MapType, Message, Multiplex, TransmissionMediumRequirement as Medium};
use support::octets;

fn cics(call: Result<Circuits, AllocationError>) -> Vec<u16> {
    call.unwrap().iter().collect()
}

fn map(map_type: u8, bits: &[u8]) -> CircuitAssignmentMap<'_> {
    CircuitAssignmentMap::default().with_map_type(MapType(map_type)).with_map(isup::Bitmap(bits.into()))
}

/// The code of 3.54 for N circuits.
fn medium(circuits: u8) -> Medium {
    Medium(match circuits {
        2 => 0b0111,
        6 => 0b1000,
        24 => 0b1001,
        30 => 0b1010,
        _ => 0b0001_0000 + circuits - 3,
    })
}

#[test]
fn digital_paths_use_the_low_bits() {
    assert_eq!(circuits::position(Multiplex::Digital2048, 0b11_10001), Ok(Position::new(3, 17)));
    for (code, circuit) in [(0b0000000, 1), (0b0011111, 32), (0b0100000, 33), (0b1111110, 127), (0b1111111, 128)] {
        assert_eq!(circuits::position(Multiplex::Digital8448, 5 << 7 | code), Ok(Position::new(5, circuit)));
    }
}

#[test]
fn fdm_follows_table_2() {
    let printed = [
        (1, &[(0b000001, 1), (0b001100, 12)][..]),
        (2, &[(0b001101, 1), (0b001110, 2), (0b001111, 3), (0b010001, 4), (0b011001, 12)]),
        (3, &[(0b011010, 1), (0b011111, 6), (0b100001, 7), (0b100110, 12)]),
        (4, &[(0b100111, 1), (0b101111, 9), (0b110001, 10), (0b110010, 11), (0b110011, 12)]),
        (5, &[(0b110100, 1), (0b111111, 12)]),
    ];
    for (group, rows) in printed {
        for &(code, circuit) in rows {
            assert_eq!(circuits::position(Multiplex::Fdm, 64 + code), Ok(Position::in_group(1, group, circuit)));
        }
    }
    let unallocated =
        (0..64).filter(|&cic| circuits::position(Multiplex::Fdm, cic) == Err(AllocationError::Unallocated(cic)));
    assert!(unallocated.eq([0b000000, 0b010000, 0b100000, 0b110000]));
}

#[test]
fn every_position_gives_its_cic_back() {
    for &multiplex in Multiplex::ALL {
        for cic in 0..=u16::MAX {
            if let Ok(position) = circuits::position(multiplex, cic) {
                assert_eq!(circuits::cic(multiplex, position), Ok(cic));
            }
        }
    }
}

#[test]
fn positions_outside_a_system_are_refused() {
    for (multiplex, position) in [
        (Multiplex::Digital2048, Position::new(0, 32)),
        (Multiplex::Digital2048, Position::in_group(0, 1, 1)),
        (Multiplex::Digital8448, Position::new(0, 0)),
        (Multiplex::Fdm, Position::new(0, 1)),
        (Multiplex::Fdm, Position::in_group(0, 6, 1)),
        (Multiplex::Fdm, Position::in_group(0, 1, 13)),
    ] {
        assert_eq!(circuits::cic(multiplex, position), Err(AllocationError::NoSuchCircuit(position)));
    }
    assert_eq!(circuits::cic(Multiplex::Digital2048, Position::new(2048, 0)), Err(AllocationError::TooHigh));
}

#[test]
fn multirate_calls_have_the_groups_of_part_1() {
    let call = |cic, circuits| cics(circuits::of_call(cic, medium(circuits), None));
    assert_eq!(call(15, 2), [15, 17]);
    assert_eq!(call(32 + 30, 2), [62, 63]);
    assert_eq!(call(13, 6), [13, 14, 15, 17, 18, 19]);
    assert_eq!(call(26, 6), [26, 27, 28, 29, 30, 31]);
    assert_eq!(call(1, 24), (1..=15).chain(17..=25).collect::<Vec<_>>());
    assert_eq!(call(1, 30), (1..=15).chain(17..=31).collect::<Vec<_>>());
    let medium = medium(2);
    assert_eq!(circuits::of_call(17, medium, None), Err(AllocationError::NoFixedGroup { cic: 17, medium }));
}

#[test]
fn fixed_groups_fill_the_path_as_in_part_2() {
    // The number of the last call in each column, from N = 2 to N = 29, and then 1920 kbit/s of part 1.
    let calls = [15, 10, 7, 6, 5, 4, 3, 3, 3, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 1];
    for (size, calls) in (2..=30).zip(calls) {
        let groups: Vec<_> = (0..32).filter_map(|cic| circuits::fixed_group(cic, medium(size)).ok()).collect();
        assert_eq!(groups.len(), calls, "N = {size}");
        let used = groups.iter().flat_map(|group| group.iter());
        assert!(used.eq((1..=15).chain(17..=31).take(calls * usize::from(size))), "N = {size}");
    }
}

#[test]
fn a_call_of_n_circuits_may_start_anywhere_that_has_room() {
    assert_eq!(cics(circuits::of_call(14, medium(3), None)), [14, 15, 17]);
    assert_eq!(circuits::of_call(2, medium(29), None).unwrap().count(), 29);
    for cic in [0, 16, 30] {
        assert_eq!(circuits::of_call(cic, medium(3), None), Err(AllocationError::NoRoom { cic, needed: 3 }));
    }
    assert_eq!(cics(circuits::of_call(16, Medium::SPEECH, None)), [16]);
    assert_eq!(circuits::of_call(1, Medium(0x13), None), Err(AllocationError::SpareMedium(Medium(0x13))));
}

#[test]
fn time_slots_map_to_circuits_at_1544() {
    let printed = [(0, None), (1, Some(1)), (15, Some(15)), (16, None), (17, Some(16)), (25, Some(24)), (26, None)];
    for (time_slot, circuit) in printed {
        assert_eq!(circuits::circuit_at_1544(time_slot), circuit);
        assert_eq!(circuit.and_then(circuits::time_slot_at_2048), circuit.map(|_| time_slot));
    }
    assert_eq!(circuits::time_slot_at_2048(25), None);
}

#[test]
fn a_map_names_circuits_within_its_path() {
    let bits = [0x02, 0x01, 0x80, 0xc0];
    assert!(map(2, &bits).circuits().eq([2, 9, 24, 31]));
    assert!(map(1, &bits).circuits().eq([2, 9, 24]));
    assert_eq!(map(3, &bits).circuits().count(), 0);
    assert_eq!(cics(circuits::mapped(64 + 2, &map(2, &bits))), [66, 73, 88, 95]);
    assert_eq!(cics(circuits::mapped(100, &map(1, &bits))), [100, 107, 122]);
}

#[test]
fn maps_that_do_not_fit_are_refused() {
    use AllocationError::*;
    assert_eq!(circuits::mapped(1, &map(0, &[3])), Err(SpareMapType(MapType(0))));
    assert_eq!(circuits::mapped(1, &map(1, &[1])), Err(MapSize { count: 1, fewest: 2, most: 24 }));
    assert_eq!(circuits::mapped(1, &map(2, &[0xff; 4])), Err(MapSize { count: 31, fewest: 2, most: 30 }));
    assert_eq!(circuits::mapped(3, &map(2, &[3])), Err(NotInMap(3)));
    assert_eq!(circuits::mapped(u16::MAX, &map(1, &[3])), Err(TooHigh));
    assert_eq!(circuits::of_call(1, medium(3), Some(&map(2, &[3]))), Err(MapAgainstMedium { mapped: 2, needed: 3 }));
}

#[test]
fn an_iam_seizes_the_circuits_of_its_map() {
    let seized = |optional: &str| {
        let message = octets(&format!("2100 01 00 6001 0a 10 02 05 03 04 10 51 {optional} 00"));
        let packet = isup::decode(&message).unwrap();
        let Message::Iam(iam) = packet.message else { panic!("not an IAM") };
        circuits::of_iam(packet.cic, &iam)
    };
    assert_eq!(cics(seized("25 05 02 05 00 01 00")), [33, 35, 49]);
    assert_eq!(cics(seized("")), [33, 34, 35]);
    assert!(matches!(seized("25 00"), Err(AllocationError::UnreadableMap(_))));
}
