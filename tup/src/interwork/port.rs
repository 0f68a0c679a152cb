//! Puts labels on messages, and gathers the outputs of one step.

use alloc::vec::Vec;
use core::time::Duration;

use wire::codec::{Codec, Writer};

use super::{Output, Problem, Report, Settings};
use crate::mtp3::{Msu, RoutingLabel, ServiceIndicator, ServiceInformation};
use crate::{Error, Message, MessageType, Packet, PointCode, Variant};

/// One side of a circuit: where its messages go.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Route {
    pub service: ServiceInformation,
    pub peer: PointCode,
    pub cic: u16,
}

impl Route {
    /// The CICs at these distances from its own.
    pub fn cics(self, distances: impl IntoIterator<Item = usize>) -> impl Iterator<Item = u16> {
        distances.into_iter().filter_map(move |distance| self.cic.checked_add(distance.try_into().ok()?))
    }
}

/// One step of a gateway: its time, and what it has put out so far.
pub(super) struct Port<'g> {
    pub settings: &'g Settings,
    pub variant: Variant,
    pub now: Duration,
    pub outputs: Vec<Output>,
}

impl<'g> Port<'g> {
    pub fn new(settings: &'g Settings, now: Duration) -> Self {
        Self { settings, variant: settings.variant, now, outputs: Vec::new() }
    }

    pub fn after(&self, wait: Duration) -> Duration {
        self.now.saturating_add(wait)
    }

    /// The ISUP side of a circuit whose TUP side is `tup`.
    pub fn onward(&self, tup: Route) -> Route {
        let network = self.settings.isup_network.unwrap_or(tup.service.network_indicator);
        let service = tup.service.with_service_indicator(ServiceIndicator::ISUP).with_network_indicator(network);
        Route { service, peer: self.settings.isup_peer, cic: tup.cic }
    }

    pub fn report(&mut self, cic: impl Into<Option<u16>>, problem: Problem) {
        self.outputs.push(Output::Report(Report { cic: cic.into(), problem }));
    }

    /// Sends a TUP message that is only its heading.
    pub fn signal(&mut self, route: Route, heading: MessageType) {
        match crate::decode_body(self.variant, &[heading.0]) {
            Ok(message) => self.tup(route, message),
            Err(error) => self.report(route.cic, Problem::Unsendable(error)),
        }
    }

    pub fn tup<'a>(&mut self, route: Route, message: impl Into<Message<'a>>) {
        let packet = Packet::new(route.cic, self.settings.point_code, route.peer, message);
        // The label of TUP holds the routing label, so only the service information octet comes before it.
        let octets = Writer::to_vec(self.variant, |writer| {
            route.service.write(writer)?;
            writer.octets(&packet.to_vec()?)
        });
        self.put(route, octets.map(Output::Tup));
    }

    pub fn isup<'a>(&mut self, route: Route, message: impl Into<isup::Message<'a>>) {
        self.try_isup(route, Ok(message));
    }

    /// Sends an ISUP message whose optional parameters may have failed to encode.
    pub fn try_isup<'a>(&mut self, route: Route, message: Result<impl Into<isup::Message<'a>>, Error>) {
        let octets = message.and_then(|message| message.into().to_vec(route.cic)).and_then(|octets| {
            // As in TUP, the low bits of the CIC keep a call on one link.
            let label = RoutingLabel::new(self.settings.point_code, route.peer, (route.cic & 0x0f) as u8);
            let mut msu = Msu::new(ServiceIndicator::ISUP, label, &octets[..]);
            msu.service = route.service;
            msu.to_vec(self.variant)
        });
        self.put(route, octets.map(Output::Isup));
    }

    fn put(&mut self, route: Route, output: Result<Output, Error>) {
        match output {
            Ok(output) => self.outputs.push(output),
            Err(error) => self.report(route.cic, Problem::Unsendable(error)),
        }
    }
}
