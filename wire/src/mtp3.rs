//! The service information octet and routing label that come before a user part's message (Q.704).

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::codec::{Codec, IntoOwned, Reader, Writer};
use crate::{Error, Octets, PointCode, Variant};

mod generated {
    include!(concat!(env!("OUT_DIR"), "/mtp3.rs"));
}

pub use generated::parameters::{RoutingLabel, ServiceInformation};
pub use generated::values::{NetworkIndicator, ServiceIndicator};

/// A message signal unit from its service information octet on.
///
/// ```
/// use wire::mtp3::{Msu, ServiceIndicator};
/// use wire::{PointCode, Variant};
///
/// let msu = Msu::decode(Variant::ITU, &[0x83, 0x28, 0x22, 0x82, 0xd8, 0x0c])?;
/// assert_eq!(msu.service.service_indicator, ServiceIndicator::SCCP);
/// assert_eq!((msu.label.opc, msu.label.dpc), (PointCode(8712), PointCode(8744)));
/// assert_eq!(msu.data, [0x0c]);
/// # Ok::<(), wire::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Msu<'a> {
    /// The service information octet.
    pub service: ServiceInformation,
    /// The routing label.
    pub label: RoutingLabel,
    /// The user part's message.
    pub data: Octets<'a>,
}

impl<'a> Msu<'a> {
    /// A message for a user part, in the international network.
    pub fn new(user: ServiceIndicator, label: RoutingLabel, data: impl Into<Octets<'a>>) -> Self {
        Self { service: ServiceInformation::default().with_service_indicator(user), label, data: data.into() }
    }

    /// Splits a message. The variant gives the label's size.
    #[inline]
    pub fn decode(variant: Variant, octets: &'a [u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(octets, 0, variant);
        Ok(Self {
            service: reader.read().map_err(|error| error.in_parameter("service_information"))?,
            label: reader.read().map_err(|error| error.in_parameter("routing_label"))?,
            data: reader.octets(),
        })
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        self.service.write(writer)?;
        self.label.write(writer)?;
        writer.octets(&self.data)
    }

    /// Writes the message, and returns its length.
    pub fn encode(&self, variant: Variant, buffer: &mut [u8]) -> Result<usize, Error> {
        Writer::fill(buffer, variant, |writer| self.write(writer))
    }

    /// The octets of the message.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self, variant: Variant) -> Result<Vec<u8>, Error> {
        Writer::to_vec(variant, |writer| self.write(writer))
    }
}

impl IntoOwned for Msu<'_> {
    type Owned = Msu<'static>;

    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned {
        Msu { service: self.service, label: self.label, data: self.data.into_owned() }
    }
}

impl RoutingLabel {
    /// A label from one point to another.
    pub fn new(opc: PointCode, dpc: PointCode, sls: u8) -> Self {
        Self::default().with_opc(opc).with_dpc(dpc).with_sls(sls)
    }

    /// How many octets a label has in a variant.
    #[inline]
    pub fn length(variant: Variant) -> usize {
        let mut reader = Reader::new(&[0; 16], 0, variant);
        Self::read(&mut reader).map_or(0, |_| reader.offset())
    }
}
