//! A captured message, framed.

use std::net::SocketAddr;

use capture::{Message, Payload, ProtocolData};
use sccp::segmentation::Run;
use wire::mtp3::{Msu, NetworkIndicator, RoutingLabel, ServiceIndicator, ServiceInformation};
use wire::{PointCode, Variant};

use crate::unit::{Layer, Route, Unit};

pub struct Seen<'s> {
    pub message: &'s Message<'s>,
    pub unit: &'s Unit<'s>,
    /// The capture's name, if there are several.
    pub file: Option<&'s str>,
    /// The run of segments that this message completes.
    pub joined: Option<&'s Run>,
}

/// The sender or receiver of a message, as well as the capture tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    Point(PointCode),
    Address(SocketAddr),
    Unknown,
}

impl Seen<'_> {
    /// The sender and the receiver.
    pub fn ends(&self) -> [Node; 2] {
        match (&self.unit.route, &self.message.endpoints) {
            (Some(route), _) => [route.label.opc, route.label.dpc].map(Node::Point),
            (None, Some(ends)) => [ends.source, ends.destination].map(Node::Address),
            (None, None) => [Node::Unknown; 2],
        }
    }

    pub fn call_id(&self) -> Option<&str> {
        match &self.message.payload {
            Payload::SipIsup(sip) => sip.call_id,
            _ => None,
        }
    }
}

/// Frames a payload in `variant`, unless it names its own. `scratch` holds a message that has to be put together.
#[inline]
pub fn unit<'a>(payload: &Payload<'a>, variant: Variant, scratch: &'a mut Vec<u8>) -> Unit<'a> {
    match *payload {
        Payload::M3ua(data) if data.si == ServiceIndicator::TUP.0 => tup(&data, variant, scratch),
        Payload::M3ua(data) => Unit::routed(route(&data), variant, data.user_data, 0),
        Payload::Mtp3(octets) => Unit::new(Layer::Mtp3, variant, octets),
        Payload::Sccp(octets) => Unit::new(Layer::Sccp, variant, octets),
        Payload::SipIsup(sip) => {
            Unit::new(Layer::SipI, sip.variant().and_then(|name| name.parse().ok()).unwrap_or(variant), sip.body)
        }
        _ => Unit { variant, octets: &[], start: 0, route: None, protocol: None, has_header: true, frame: None },
    }
}

#[inline]
fn route(data: &ProtocolData<'_>) -> Route {
    let service = ServiceInformation::default()
        .with_service_indicator(ServiceIndicator(data.si))
        .with_network_indicator(NetworkIndicator(data.ni))
        .with_priority(data.mp);
    Route { service, label: RoutingLabel::new(PointCode(data.opc), PointCode(data.dpc), data.sls) }
}

/// TUP's label starts with the routing label, which M3UA has taken off.
#[cold]
fn tup<'a>(data: &ProtocolData<'a>, variant: Variant, scratch: &'a mut Vec<u8>) -> Unit<'a> {
    let Route { service, label } = route(data);
    scratch.resize(1 + RoutingLabel::length(variant) + data.user_data.len(), 0);
    let mut write =
        |label| Msu::new(ServiceIndicator::TUP, label, data.user_data).encode(variant, scratch).map(|_| label);
    // The SLS is the low part of the CIC. Where the label has a whole octet for it, its spare half goes on with the CIC.
    let low = label.with_sls(data.sls & 0x0f);
    let mut halves = low;
    halves.sls_spare = data.sls & 0xf0;
    match write(label).or_else(|_| write(halves)).or_else(|_| write(low)) {
        Ok(written) => Unit::routed(Route { service, label: label.with_sls(written.sls) }, variant, &scratch[1..], 0),
        Err(error) => Unit {
            protocol: None,
            frame: Some(Err(error)),
            ..Unit::routed(Route { service, label }, variant, data.user_data, 0)
        },
    }
}
