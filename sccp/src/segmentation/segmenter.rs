//! The choice of UDT, XUDT or LUDT, and the cutting of data into segments.

use alloc::{vec, vec::Vec};

use super::{MOST_HOPS, MOST_SEGMENTS, longest_data_segment, longest_unitdata, room};
use crate::mtp3::RoutingLabel;
use crate::schema::{DATA, LUDT_TABLE, UDT_TABLE, XUDT_TABLE};
use crate::{Class, Error, ErrorKind, Ludt, ProtocolClass, Segmentation, Udt, Variant, Xudt};
use wire::schema::Table;

/// Turns connectionless data of any length into the fewest and plainest messages that MTP carries.
///
/// It numbers what it segments, so a node should have one. The messages of one call must go out with one SLS.
#[derive(Clone, Debug, Default)]
pub struct Segmenter {
    long_messages: bool,
    next_reference: u32,
}

impl Segmenter {
    /// A segmenter for narrowband MTP, which never sends LUDT.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether MTP is broadband, so that one LUDT can go in place of segments.
    #[must_use]
    pub fn with_long_messages(self, long_messages: bool) -> Self {
        Self { long_messages, ..self }
    }

    /// Encodes a UDT whose data may be too long for it: as it is if it fits, or else as [`Self::split_extended`] does.
    ///
    /// Fails if there is no data, or more than the variant can carry between these addresses.
    pub fn split(&mut self, udt: &Udt<'_>) -> Result<Vec<Vec<u8>>, Error> {
        check_length(udt.data.len(), longest_unitdata())?;
        if udt.data.len() <= room(&UDT_TABLE, &DATA) {
            let octets = udt.to_vec()?;
            if octets.len() <= longest(&UDT_TABLE, udt.variant) {
                return Ok(vec![octets]);
            }
        }
        let (called, calling) = (udt.called_party_address.clone(), udt.calling_party_address.clone());
        if crate::schema::SEGMENTATION.code(udt.variant).is_none() {
            let empty = Udt::new(udt.protocol_class, called, calling, &[]).with_variant(udt.variant).to_vec()?;
            let most = longest(&UDT_TABLE, udt.variant).saturating_sub(empty.len()).min(room(&UDT_TABLE, &DATA));
            return Err(too_long(udt.data.len(), most));
        }
        let xudt = Xudt::new(udt.protocol_class, MOST_HOPS, called, calling, &*udt.data);
        self.split_extended(&xudt.with_variant(udt.variant))
    }

    /// Encodes an XUDT whose data may be too long for it: as it is if it fits, as one LUDT if those are allowed, or
    /// else as up to 16 segments. Each keeps the hop counter and the optional parameters.
    ///
    /// Fails as [`Self::split`] does, and for a segment that does not fit, which cannot be cut again.
    pub fn split_extended(&mut self, xudt: &Xudt<'_>) -> Result<Vec<Vec<u8>>, Error> {
        let (length, variant) = (xudt.data.len(), xudt.variant);
        check_length(length, longest_unitdata())?;
        if length <= room(&XUDT_TABLE, &DATA)
            // The pointer to the optional part may not reach. Other faults come up again below.
            && let Ok(octets) = xudt.to_vec()
            && octets.len() <= longest(&XUDT_TABLE, variant)
        {
            return Ok(vec![octets]);
        }
        if self.long_messages {
            let (called, calling) = (xudt.called_party_address.clone(), xudt.calling_party_address.clone());
            let mut ludt = Ludt::new(xudt.protocol_class, xudt.hop_counter, called, calling, &*xudt.data);
            ludt.optional = xudt.optional.clone();
            let octets = ludt.with_variant(variant).to_vec()?;
            if octets.len() <= longest(&LUDT_TABLE, variant) {
                return Ok(vec![octets]);
            }
        }
        self.segments(xudt)
    }

    fn segments(&mut self, xudt: &Xudt<'_>) -> Result<Vec<Vec<u8>>, Error> {
        let (called, calling) = (xudt.called_party_address.clone(), xudt.calling_party_address.clone());
        // Segments travel in class 1, whatever the user asked for.
        let sequenced = ProtocolClass::new(Class::SEQUENCED_CONNECTIONLESS);
        let mut segment = Xudt::new(sequenced, xudt.hop_counter, called, calling, &[]).with_variant(xudt.variant);
        segment.optional = xudt.optional.clone();
        segment.set_segmentation(Segmentation::default())?;

        let most = longest(&XUDT_TABLE, xudt.variant).saturating_sub(segment.to_vec()?.len());
        if xudt.segmentation()?.is_some_and(|it| !it.first || it.remaining > 0) {
            return Err(too_long(xudt.data.len(), most));
        }
        check_length(xudt.data.len(), most * MOST_SEGMENTS)?;

        let local_reference = self.next_reference;
        self.next_reference = (local_reference + 1) & 0xff_ffff;
        let in_sequence = xudt.protocol_class.class == Class::SEQUENCED_CONNECTIONLESS;
        let pieces = xudt.data.chunks(most);
        let count = pieces.len();
        let encode = |(index, piece): (usize, _)| {
            let (first, remaining) = (index == 0, (count - 1 - index) as u8);
            // Only the first segment may be returned.
            segment.protocol_class = if first { xudt.protocol_class.with_class(sequenced.class) } else { sequenced };
            segment.data = crate::Octets::new(piece);
            segment.set_segmentation(Segmentation { first, in_sequence, remaining, local_reference, spare: 0 })?;
            segment.to_vec()
        };
        pieces.enumerate().map(encode).collect()
    }
}

/// Cuts the data of a connection into what each DT1 or DT2 carries, with its more-data bit.
pub fn split_data(data: &[u8]) -> impl ExactSizeIterator<Item = (&[u8], bool)> {
    let pieces = data.chunks(longest_data_segment());
    let count = pieces.len();
    pieces.enumerate().map(move |(index, piece)| (piece, index + 1 < count))
}

/// Encodes a message, unless it is longer than MTP carries.
#[cfg(feature = "service")]
pub(crate) fn encode_for_mtp(message: &crate::Message<'_>, variant: Variant) -> Result<Vec<u8>, Error> {
    let octets = message.to_vec()?;
    let is_long = matches!(message, crate::Message::Ludt(_) | crate::Message::Ludts(_));
    let most = longest(if is_long { &LUDT_TABLE } else { &UDT_TABLE }, variant);
    if octets.len() > most {
        return Err(Error::new(too_long(octets.len(), most).kind, most));
    }
    Ok(octets)
}

/// The most octets of a message that MTP carries after its label.
fn longest(table: &Table, variant: Variant) -> usize {
    table.longest.map_or(wire::LONGEST_MESSAGE, |longest| longest.saturating_sub(RoutingLabel::length(variant)))
}

fn check_length(length: usize, most: usize) -> Result<(), Error> {
    match length {
        0 => Err(in_data(ErrorKind::Inconsistent("needs at least one octet"))),
        _ if length > most => Err(too_long(length, most)),
        _ => Ok(()),
    }
}

fn too_long(length: usize, most: usize) -> Error {
    let count = |octets| u32::try_from(octets).unwrap_or(u32::MAX);
    in_data(ErrorKind::TooLong { length: count(length), most: count(most) })
}

fn in_data(kind: ErrorKind) -> Error {
    let mut error = Error::new(kind, 0);
    error.parameter = Some(DATA.name);
    error
}
