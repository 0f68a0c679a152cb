//! The allocation of CICs to circuits, and the circuits of a call that has several (Q.763 1.2).
//!
//! ```
//! use isup::circuits::{self, Position};
//! use isup::{Multiplex, TransmissionMediumRequirement};
//!
//! // CIC 77 is time slot 13 of system 2.
//! assert_eq!(circuits::position(Multiplex::Digital2048, 77)?, Position::new(2, 13));
//! assert_eq!(circuits::cic(Multiplex::Digital2048, Position::new(2, 13))?, 77);
//!
//! // A call at 384 kbit/s on it has six time slots, and passes over number 16.
//! let call = circuits::of_call(77, TransmissionMediumRequirement::UNRESTRICTED_384, None)?;
//! assert!(call.iter().eq([77, 78, 79, 81, 82, 83]));
//! # Ok::<(), circuits::AllocationError>(())
//! ```

use core::fmt;

use crate::{CircuitAssignmentMap, CircuitRun, ConnectionType, Error, Iam, MapType, Multiplex, MultiplexBits};
use crate::{TimeSlotRun, TransmissionMediumRequirement, Variant};

/// Where a circuit lies among the systems between two exchanges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The system: the bits of the CIC above those of the circuit.
    pub system: u16,
    /// In an FDM system, the basic group, 1 to 5.
    pub group: Option<u8>,
    /// The time slot at 2048 kbit/s (0 to 31), the circuit at 8448 kbit/s (1 to 128), or the circuit of
    /// the basic group (1 to 12).
    pub circuit: u8,
}

impl Position {
    /// A circuit of a digital path.
    pub const fn new(system: u16, circuit: u8) -> Self {
        Self { system, group: None, circuit }
    }

    /// A circuit of an FDM system.
    pub const fn in_group(system: u16, group: u8, circuit: u8) -> Self {
        Self { system, group: Some(group), circuit }
    }
}

/// The CICs of one call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Circuits {
    lowest: u16,
    /// Bit n stands for the CIC `lowest + n`.
    bits: u32,
}

impl Circuits {
    /// The circuits with these numbers, which rise and are below 32, where number `own` has the CIC `cic`.
    fn new(cic: u16, own: u32, numbers: impl Iterator<Item = u32>) -> Result<Self, AllocationError> {
        let bits = numbers.fold(0u32, |bits, number| bits | 1 << number);
        let cic_of = |number: u32| u16::try_from((u32::from(cic) + number).checked_sub(own)?).ok();
        let lowest = bits.checked_ilog2().and_then(cic_of).and_then(|_| cic_of(bits.trailing_zeros()));
        lowest.map(|lowest| Self { lowest, bits: bits >> bits.trailing_zeros() }).ok_or(AllocationError::TooHigh)
    }

    /// The CICs, lowest first.
    pub fn iter(self) -> impl Iterator<Item = u16> + Clone {
        (0..u32::BITS as u16).filter(move |bit| self.bits >> bit & 1 == 1).map(move |bit| self.lowest + bit)
    }

    /// How many there are.
    pub fn count(self) -> u32 {
        self.bits.count_ones()
    }

    /// Whether the call has this circuit.
    pub fn contains(self, cic: u16) -> bool {
        self.iter().any(|own| own == cic)
    }
}

impl fmt::Debug for Circuits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

/// Where the circuit of a CIC lies (1.2 a to c, Tables 1 and 2).
pub fn position(multiplex: Multiplex, cic: u16) -> Result<Position, AllocationError> {
    let bits = circuit_bits(multiplex);
    let code = u32::from(cic) % (1 << bits);
    let run = runs(multiplex).find(|run| (run.code..=run.code + run.last - run.first).contains(&code));
    let run = run.ok_or(AllocationError::Unallocated(cic))?;
    let (group, circuit) = (run.group.map(|group| group as u8), (run.first + code - run.code) as u8);
    Ok(Position { system: cic >> bits, group, circuit })
}

/// The CIC of a circuit. It may have up to 16 bits; encoding checks it against the variant.
pub fn cic(multiplex: Multiplex, position: Position) -> Result<u16, AllocationError> {
    let (group, circuit) = (position.group.map(u32::from), u32::from(position.circuit));
    let run = runs(multiplex).find(|run| run.group == group && (run.first..=run.last).contains(&circuit));
    let run = run.ok_or(AllocationError::NoSuchCircuit(position))?;
    let cic = (u32::from(position.system) << circuit_bits(multiplex)) + run.code + circuit - run.first;
    cic.try_into().map_err(|_| AllocationError::TooHigh)
}

/// The circuits that an IAM on `cic` seizes. See [`of_call`].
pub fn of_iam(cic: u16, iam: &Iam<'_>) -> Result<Circuits, AllocationError> {
    let map = iam.circuit_assignment_map().map_err(AllocationError::UnreadableMap)?;
    of_call(cic, iam.transmission_medium_requirement, map.as_ref())
}

/// The circuits of a call on `cic`.
///
/// They are those of the map, which must have as many as the medium needs. Without a map the path is
/// taken to be of 2048 kbit/s: a multirate call has its [`fixed_group`], and an N × 64 kbit/s call has
/// N time slots in a row, number 16 passed over. A call of any other medium has `cic` alone.
pub fn of_call(
    cic: u16,
    medium: TransmissionMediumRequirement,
    map: Option<&CircuitAssignmentMap<'_>>,
) -> Result<Circuits, AllocationError> {
    let connection = connection_type(medium);
    if connection.is_none() && medium.name().is_none() {
        return Err(AllocationError::SpareMedium(medium));
    }
    match (map, connection) {
        (Some(map), _) => {
            let (circuits, needed) = (mapped(cic, map)?, connection.map_or(1, |own| own.circuits));
            let mapped = circuits.count();
            if mapped == needed { Ok(circuits) } else { Err(AllocationError::MapAgainstMedium { mapped, needed }) }
        }
        (None, Some(connection)) if connection.multirate => fixed_group(cic, medium),
        (None, Some(connection)) => contiguous(cic, connection.circuits),
        (None, None) => Ok(Circuits { lowest: cic, bits: 1 }),
    }
}

/// The group of Table 3 that starts at `cic`, on a path of 2048 kbit/s.
pub fn fixed_group(cic: u16, medium: TransmissionMediumRequirement) -> Result<Circuits, AllocationError> {
    let time_slot = time_slot(cic);
    let connection = connection_type(medium).filter(|own| own.first_time_slots.contains(&time_slot));
    contiguous(cic, connection.ok_or(AllocationError::NoFixedGroup { cic, medium })?.circuits)
}

/// The circuits that a map names for a call on `cic` (3.69).
///
/// At 2048 kbit/s circuit n is time slot n of the CIC's system. Q.763 has no rule for the CICs at
/// 1544 kbit/s: they are taken to be consecutive, with `cic` the lowest of the call.
pub fn mapped(cic: u16, map: &CircuitAssignmentMap<'_>) -> Result<Circuits, AllocationError> {
    let path = map.path().ok_or(AllocationError::SpareMapType(map.map_type))?;
    let numbers = || map.circuits().map(u32::from);
    let (count, fewest, most) = (numbers().count() as u32, path.fewest_in_call, path.most_in_call);
    if !(fewest..=most).contains(&count) {
        return Err(AllocationError::MapSize { count, fewest, most });
    }
    let own = numbers().find(|&number| map.map_type != MapType::PATH_2048 || number == time_slot(cic));
    Circuits::new(cic, own.ok_or(AllocationError::NotInMap(cic))?, numbers())
}

/// The circuit at 1544 kbit/s that a time slot at 2048 kbit/s maps to (Table 3, part 2).
pub fn circuit_at_1544(time_slot: u8) -> Option<u8> {
    let time_slot = u32::from(time_slot);
    let run = TimeSlotRun::rows(Variant::ITU).iter().find(|run| (run.first..=run.last).contains(&time_slot))?;
    (run.circuit? + time_slot - run.first).try_into().ok()
}

/// The reverse of [`circuit_at_1544`].
pub fn time_slot_at_2048(circuit: u8) -> Option<u8> {
    call_time_slots().map(|time_slot| time_slot as u8).find(|&time_slot| circuit_at_1544(time_slot) == Some(circuit))
}

fn contiguous(cic: u16, needed: u32) -> Result<Circuits, AllocationError> {
    let first = time_slot(cic);
    let time_slots = call_time_slots().skip_while(|&own| own != first).take(needed as usize);
    if time_slots.clone().count() < needed as usize {
        return Err(AllocationError::NoRoom { cic, needed });
    }
    Circuits::new(cic, first, time_slots)
}

fn call_time_slots() -> impl Iterator<Item = u32> + Clone {
    TimeSlotRun::rows(Variant::ITU).iter().flat_map(|run| run.first..=run.last)
}

fn time_slot(cic: u16) -> u32 {
    u32::from(cic) % (1 << circuit_bits(Multiplex::Digital2048))
}

fn connection_type(medium: TransmissionMediumRequirement) -> Option<&'static ConnectionType> {
    ConnectionType::rows(Variant::ITU).iter().find(|row| row.medium == medium)
}

fn circuit_bits(multiplex: Multiplex) -> u32 {
    MultiplexBits::rows(Variant::ITU).iter().find(|row| row.multiplex == multiplex).map_or(0, |row| row.bits)
}

fn runs(multiplex: Multiplex) -> impl Iterator<Item = &'static CircuitRun> {
    CircuitRun::rows(Variant::ITU).iter().filter(move |run| run.multiplex == multiplex)
}

/// Why a circuit, or the circuits of a call, cannot be named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AllocationError {
    /// Table 2 gives this CIC no circuit.
    Unallocated(u16),
    /// The system has no such circuit.
    NoSuchCircuit(Position),
    /// A CIC would have more than 16 bits.
    TooHigh,
    /// The transmission medium requirement is spare.
    SpareMedium(TransmissionMediumRequirement),
    /// No group of Table 3 for the medium starts at the CIC.
    NoFixedGroup {
        /// The CIC of the call.
        cic: u16,
        /// Its medium.
        medium: TransmissionMediumRequirement,
    },
    /// The CIC is that of time slot 0 or 16, or too few time slots follow it.
    NoRoom {
        /// The CIC of the call.
        cic: u16,
        /// How many circuits it needs.
        needed: u32,
    },
    /// The circuit assignment map does not follow its layout.
    UnreadableMap(Error),
    /// The type of the map is spare.
    SpareMapType(MapType),
    /// The map names too few or too many circuits for its path.
    MapSize {
        /// How many it names.
        count: u32,
        /// The fewest allowed.
        fewest: u32,
        /// The most allowed.
        most: u32,
    },
    /// The map does not name as many circuits as the medium needs.
    MapAgainstMedium {
        /// How many it names.
        mapped: u32,
        /// How many are needed.
        needed: u32,
    },
    /// The map leaves out the time slot of the call's own CIC.
    NotInMap(u16),
}

impl fmt::Display for AllocationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unallocated(cic) => write!(f, "CIC {cic} is not allocated to a circuit"),
            Self::NoSuchCircuit(Position { group, circuit, .. }) => {
                write!(f, "the system has no circuit {circuit}")?;
                group.map_or(Ok(()), |group| write!(f, " in group {group}"))
            }
            Self::TooHigh => f.write_str("a CIC would have more than 16 bits"),
            Self::SpareMedium(medium) => write!(f, "transmission medium requirement {} is spare", medium.0),
            Self::NoFixedGroup { cic, medium } => write!(f, "no fixed group for {medium} starts at CIC {cic}"),
            Self::NoRoom { cic, needed } => write!(f, "no run of {needed} time slots starts at CIC {cic}"),
            Self::UnreadableMap(error) => error.fmt(f),
            Self::SpareMapType(map_type) => write!(f, "map type {} is spare", map_type.0),
            Self::MapSize { count, fewest, most } => {
                write!(f, "the map names {count} of the circuits; a call on its path has {fewest} to {most}")
            }
            Self::MapAgainstMedium { mapped, needed } => {
                write!(f, "the map names {mapped} circuits, and the medium needs {needed}")
            }
            Self::NotInMap(cic) => write!(f, "the map leaves out the time slot of CIC {cic}"),
        }
    }
}

impl core::error::Error for AllocationError {}
