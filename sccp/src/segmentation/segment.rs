//! What the reassembler reads in a message.

use alloc::vec::Vec;

use crate::mtp3::RoutingLabel;
use crate::{Address, LocalReference, Message, OptionalPart, PointCode, Segmentation, Variant};
use wire::codec::{Codec, Writer};

/// What the segments of one run have in common. The SLS is left out, since some networks rotate it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    opc: PointCode,
    dpc: PointCode,
    reference: u32,
    owner: Owner,
}

/// Who chose the reference.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Owner {
    Connection,
    Calling(Vec<u8>),
    /// A returned message has its addresses swapped.
    Called(Vec<u8>),
}

impl Key {
    pub fn connection(opc: PointCode, dpc: PointCode, reference: LocalReference) -> Self {
        Self { opc, dpc, reference: reference.0, owner: Owner::Connection }
    }
}

/// A connectionless message that is one of several segments.
pub(super) struct Segment<'m> {
    pub key: Key,
    pub segmentation: Segmentation,
    pub data: &'m [u8],
}

impl<'m> Segment<'m> {
    #[inline]
    pub fn of(label: &RoutingLabel, message: &'m Message<'_>) -> Option<Self> {
        let unitdata = message.unitdata()?;
        let (segmentation, data) = (segmentation(unitdata.optional?, message.variant())?, unitdata.data);
        let owner = match unitdata.return_cause {
            Some(_) => Owner::Called(octets(unitdata.called_party_address, message.variant())),
            None => Owner::Calling(octets(unitdata.calling_party_address, message.variant())),
        };
        let key = Key { opc: label.opc, dpc: label.dpc, reference: segmentation.local_reference, owner };
        Some(Self { key, segmentation, data })
    }
}

fn segmentation(optional: &OptionalPart<'_>, variant: Variant) -> Option<Segmentation> {
    let segmentation: Segmentation = optional.get(variant, &crate::schema::SEGMENTATION).ok()??;
    (!segmentation.first || segmentation.remaining > 0).then_some(segmentation)
}

/// Addresses that cannot be written all look alike, which leaves the label and the reference to tell runs apart.
fn octets(address: &Address<'_>, variant: Variant) -> Vec<u8> {
    Writer::to_vec(variant, |writer| address.write(writer)).unwrap_or_default()
}
