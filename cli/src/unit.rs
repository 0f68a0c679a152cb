//! A message as a layer delivers it: framed, with its route if that is known.

use clap::ValueEnum;
use wire::mtp3::{Msu, RoutingLabel, ServiceIndicator, ServiceInformation};
use wire::schema::Protocol;
use wire::{Error, Frame, Variant, Warning};

/// Where the octets start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Layer {
    /// SCCP, from the message type
    Sccp,
    /// SCCP management, from the message type
    Scmg,
    /// ISUP, from the CIC
    Isup,
    /// An application/ISUP body: ISUP from the message type
    SipI,
    /// MTP3, from the service information octet
    Mtp3,
}

/// Every protocol, and its service indicator if MTP3 carries it.
pub static PROTOCOLS: [(&Protocol, Option<ServiceIndicator>); 4] = [
    (&sccp::PROTOCOL, Some(ServiceIndicator::SCCP)),
    (&sccp::scmg::PROTOCOL, None),
    (&isup::PROTOCOL, Some(ServiceIndicator::ISUP)),
    (&tup::PROTOCOL, Some(ServiceIndicator::TUP)),
];

pub fn protocol_named(name: &str) -> Option<(&'static Protocol, Option<ServiceIndicator>)> {
    PROTOCOLS.iter().copied().find(|(protocol, _)| protocol.name.eq_ignore_ascii_case(name))
}

/// Whether a protocol's header is the routing label, as TUP's is.
pub fn has_own_label(protocol: &Protocol) -> bool {
    std::ptr::eq(protocol, &tup::PROTOCOL)
}

/// What MTP3 says of a message.
#[derive(Clone, Copy, Debug)]
pub struct Route {
    pub service: ServiceInformation,
    pub label: RoutingLabel,
}

pub struct Unit<'a> {
    pub variant: Variant,
    /// What offsets count in.
    pub octets: &'a [u8],
    /// Where the protocol's message starts.
    pub start: usize,
    pub route: Option<Route>,
    /// `None` if MTP3 itself is broken, or carries a user part that we do not read.
    pub protocol: Option<&'static Protocol>,
    /// Whether the protocol's header is there. A SIP-I body has none.
    pub has_header: bool,
    /// `None` for a user part that we do not read.
    pub frame: Option<Result<Frame<'a>, Error>>,
}

impl<'a> Unit<'a> {
    #[inline]
    pub fn new(layer: Layer, variant: Variant, octets: &'a [u8]) -> Self {
        let protocol = match layer {
            Layer::Sccp => &sccp::PROTOCOL,
            Layer::Scmg => &sccp::scmg::PROTOCOL,
            Layer::Isup | Layer::SipI => &isup::PROTOCOL,
            Layer::Mtp3 => return Self::mtp3(variant, octets),
        };
        Self::framed(Some(protocol), variant, octets, 0, layer != Layer::SipI, None)
    }

    fn mtp3(variant: Variant, octets: &'a [u8]) -> Self {
        match Msu::decode(variant, octets) {
            Ok(Msu { service, label, data, .. }) => {
                let start =
                    if service.service_indicator == ServiceIndicator::TUP { 1 } else { octets.len() - data.len() };
                Self::routed(Route { service, label }, variant, octets, start)
            }
            Err(error) => Self { frame: Some(Err(error)), ..Self::framed(None, variant, octets, 0, true, None) },
        }
    }

    /// The user part's message that starts at `start`. That of TUP starts with the routing label.
    #[inline]
    pub fn routed(route: Route, variant: Variant, octets: &'a [u8], start: usize) -> Self {
        let carried = PROTOCOLS.iter().find(|(_, service)| *service == Some(route.service.service_indicator));
        Self::framed(carried.map(|&(protocol, _)| protocol), variant, octets, start, true, Some(route))
    }

    #[inline]
    fn framed(
        protocol: Option<&'static Protocol>,
        variant: Variant,
        octets: &'a [u8],
        start: usize,
        has_header: bool,
        route: Option<Route>,
    ) -> Self {
        let frame = protocol.map(|protocol| protocol.frame_at(variant, octets, start, has_header));
        Self { variant, octets, start, route, protocol, has_header, frame }
    }

    /// The frame, if the message has a sound one.
    #[inline]
    pub fn sound(&self) -> Option<&Frame<'a>> {
        self.frame.as_ref()?.as_ref().ok()
    }

    #[inline]
    pub fn error(&self) -> Option<&Error> {
        self.frame.as_ref()?.as_ref().err()
    }

    pub fn protocol_name(&self) -> &'static str {
        self.protocol.map_or("mtp3", |protocol| protocol.name)
    }

    /// The octets from the protocol's message on.
    pub fn message(&self) -> &'a [u8] {
        self.octets.get(self.start..).unwrap_or_default()
    }

    /// The management message inside a unitdata message for subsystem 1.
    #[inline]
    pub fn management(&self) -> Option<Result<Frame<'a>, Error>> {
        sccp::management(self.sound().filter(|frame| std::ptr::eq(frame.protocol(), &sccp::PROTOCOL))?)
    }

    /// Every departure, those of a management message too.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.sound().map(Frame::warnings).unwrap_or_default();
        match self.management() {
            Some(Ok(inner)) => inner.validate(|warning| warnings.push(warning)),
            Some(Err(error)) => warnings.push(error.into()),
            None => {}
        }
        warnings
    }
}
