//! What follows from a parameter without being one of its fields.

use isup::{CallingGeodeticLocation, CauseIndicators, CircuitAssignmentMap, RangeAndStatus, RemoteOperations, schema};
use wire::reflect::Value;
use wire::{Frame, Piece};

use super::tree::Branch;

pub fn about(frame: &Frame<'_>, piece: &Piece<'_>) -> Option<Vec<Branch>> {
    let parameter = piece.parameter?;
    if *parameter == schema::RANGE_AND_STATUS {
        let (cic, own) = (cic(frame)?, piece.decode::<RangeAndStatus<'_>>().ok()?);
        let marked = (!own.status.is_empty())
            .then(|| Branch::new("with status 1", ranges(own.marked_circuits(cic).map(usize::from))));
        Some([Branch::new("circuits", ranges(own.circuits(cic).map(usize::from)))].into_iter().chain(marked).collect())
    } else if *parameter == schema::CIRCUIT_ASSIGNMENT_MAP {
        let own: CircuitAssignmentMap<'_> = piece.decode().ok()?;
        Some(vec![Branch::new("circuits", ranges(own.circuits().map(usize::from)))])
    } else if *parameter == schema::CALLING_GEODETIC_LOCATION {
        let point = piece.decode::<CallingGeodeticLocation<'_>>().ok()?.point()?;
        let position = format!("{}, {}", rounded(point.latitude_degrees()), rounded(point.longitude_degrees()));
        Some(vec![Branch::new("position", position).aside("degrees north, east")])
    } else if *parameter == schema::CAUSE_INDICATORS {
        let own: CauseIndicators<'_> = piece.decode().ok()?;
        Some(vec![Branch::new("diagnosis", own.decode_diagnostics()?)])
    } else if *parameter == schema::REMOTE_OPERATIONS {
        let own: RemoteOperations<'_> = piece.decode().ok()?;
        let named = |(index, component): (usize, isup::custom::Component<'_>)| {
            Some(Branch::new(format!("global code of #{}", index + 1), component.object_identifier()?))
        };
        Some(own.components.iter().enumerate().filter_map(named).collect())
    } else {
        None
    }
}

fn cic(frame: &Frame<'_>) -> Option<u16> {
    let number = frame.with_header(|kind, header| match header {
        Value::Group(header) => header.field(kind.layout()?.field("cic")?.0).number(),
        _ => None,
    });
    number??.try_into().ok()
}

/// The CICs that a group message names: those whose status bit is set or, without a status, all of its range.
#[inline]
pub fn circuits(frame: &Frame<'_>) -> Option<Vec<u16>> {
    let (own, cic) = (frame.piece(&schema::RANGE_AND_STATUS)?.decode::<RangeAndStatus<'_>>().ok()?, cic(frame)?);
    Some(if own.status.is_empty() { own.circuits(cic).collect() } else { own.marked_circuits(cic).collect() })
}

/// Rising numbers as "1-3, 7".
pub fn ranges(numbers: impl Iterator<Item = usize>) -> String {
    let numbers: Vec<_> = numbers.collect();
    let runs = numbers.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(usize::to_string).collect(),
    });
    if numbers.is_empty() { "none".into() } else { runs.collect::<Vec<_>>().join(", ") }
}

/// To five decimal places, which in degrees is about a metre.
pub fn rounded(quantity: f64) -> f64 {
    (quantity * 1e5).round() / 1e5
}
