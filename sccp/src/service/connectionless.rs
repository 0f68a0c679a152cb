//! Classes 0 and 1: sending, delivering, relaying and returning.

use alloc::{boxed::Box, vec::Vec};

use super::routing::{Route, UNITDATA_IMPORTANCE, count_hop, routes_on_ssn, with_origin};
use super::{Discard, Indication, Node, Notice, RequestError, Unitdata};
use crate::mtp3::RoutingLabel;
use crate::segmentation::{MOST_HOPS, Outcome, Run, longest_unitdata};
use crate::{
    Address, AnyUnitdata, Class, Error, ErrorKind, HopCounter, Importance, IntoOwned, Ludts, Message, MessageHandling,
};
use crate::{OptionalPart, ProtocolClass, ReturnCause, Segmentation, Ssn, Udt, Udts, Unread, Xudt, Xudts, schema};

/// What the six connectionless messages have in common.
struct View<'m, 'a> {
    kind: Kind,
    hops: Option<HopCounter>,
    called: &'m Address<'a>,
    calling: &'m Address<'a>,
    data: &'m [u8],
    optional: Option<&'m OptionalPart<'a>>,
    long: bool,
    segmentation: Option<Segmentation>,
    importance: Option<u8>,
}

#[derive(Clone, Copy)]
enum Kind {
    Data(ProtocolClass),
    Returned(ReturnCause),
}

impl<'m, 'a> View<'m, 'a> {
    fn of(message: &'m Message<'a>) -> Result<Self, Discard> {
        let Some(AnyUnitdata {
            called_party_address: called,
            calling_party_address: calling,
            data,
            protocol_class,
            return_cause,
            hop_counter: hops,
            optional,
        }) = message.unitdata()
        else {
            return Err(Discard::UnknownType(message.message_type().0));
        };
        let kind = return_cause.map_or(Kind::Data(protocol_class.unwrap_or_default()), Kind::Returned);
        let (mut segmentation, mut importance) = (None, None::<Importance>);
        if let Some(optional) = optional {
            segmentation = optional.get(message.variant(), &schema::SEGMENTATION)?;
            importance = optional.get(message.variant(), &schema::IMPORTANCE)?;
        }
        let long = matches!(message, Message::Ludt(_) | Message::Ludts(_));
        let importance = importance.map(|it| it.importance);
        Ok(Self { kind, hops, called, calling, data, optional, long, segmentation, importance })
    }

    fn check(&self) -> Result<(), Discard> {
        check_address(self.called)?;
        check_address(self.calling)?;
        if matches!(self.kind, Kind::Data(class) if class.class > Class::SEQUENCED_CONNECTIONLESS) {
            Err(Discard::Invalid("connectionless data must be of class 0 or 1"))
        } else if !(1..=longest_unitdata()).contains(&self.data.len()) {
            Err(Discard::Invalid("the data is empty or too long"))
        } else {
            Ok(())
        }
    }

    /// The UDTS, XUDTS or LUDTS that has this one's data and options.
    fn service_message(
        &self,
        node: &Node,
        cause: ReturnCause,
        hops: HopCounter,
        called: Address<'m>,
        calling: Address<'m>,
    ) -> Message<'m> {
        let variant = node.config.variant;
        match self.optional.cloned() {
            None => Udts::new(cause, called, calling, self.data).with_variant(variant).into(),
            Some(optional) if self.long => {
                Ludts { optional, variant, ..Ludts::new(cause, hops, called, calling, self.data) }.into()
            }
            Some(optional) => Xudts { optional, variant, ..Xudts::new(cause, hops, called, calling, self.data) }.into(),
        }
    }
}

pub(super) fn check_address(address: &Address<'_>) -> Result<(), Discard> {
    match address.unread {
        Unread::Whole(_) => Err(Discard::Invalid("an address does not follow its layout")),
        _ => Ok(()),
    }
}

impl Node {
    /// N-UNITDATA request from a local subsystem.
    ///
    /// If this node finds no way for the data, the user gets N-NOTICE with the return option, and
    /// [`RequestError::Undeliverable`] without it.
    pub fn unitdata(&mut self, user: Ssn, request: &Unitdata<'_>) -> Result<(), RequestError> {
        self.check_user(user)?;
        self.check_room()?;
        let (length, most) = (request.data.len(), longest_unitdata());
        if !(1..=most).contains(&length) {
            return Err(RequestError::DataLength { length, most });
        } else if request.hop_counter.is_some_and(|hops| hops.0 == 0 || hops > MOST_HOPS) {
            return Err(RequestError::Invalid("a hop counter is from 1 to 15"));
        }
        match self.route_outgoing(&request.called, request.via, request.importance.unwrap_or(UNITDATA_IMPORTANCE)) {
            Ok(route) => Ok(self.send_unitdata(route, request)?),
            Err(reason) if request.return_on_error && !self.users_are_behind() => {
                let (called, calling) = (request.called.clone().into_owned(), request.calling.clone().into_owned());
                let notice = Notice { called, calling, reason, data: request.data.to_vec(), complete: true };
                self.indicate(user, Indication::Notice(Box::new(notice)));
                Ok(())
            }
            Err(cause) => Err(RequestError::Undeliverable(cause)),
        }
    }

    fn send_unitdata(&mut self, route: Route<'_>, request: &Unitdata<'_>) -> Result<(), Error> {
        let mut class = ProtocolClass::new(Class(request.sequence_control.is_some().into()));
        if request.return_on_error {
            class.message_handling = Some(MessageHandling::RETURN_ON_ERROR);
        }
        let (variant, calling, data) = (self.config.variant, request.calling.clone(), &*request.data);
        let messages = if request.hop_counter.is_none() && request.importance.is_none() {
            self.segmenter.split(&Udt::new(class, route.called, calling, data).with_variant(variant))?
        } else {
            let hops = request.hop_counter.unwrap_or(MOST_HOPS);
            let mut xudt = Xudt::new(class, hops, route.called, calling, data).with_variant(variant);
            if let Some(importance) = request.importance {
                xudt.set_importance(Importance { importance, spare: 0 })?;
            }
            self.segmenter.split_extended(&xudt)?
        };
        let stream = request.sequence_control.unwrap_or_else(|| self.any_stream());
        messages.into_iter().for_each(|octets| self.send(route.point_code, stream, octets));
        Ok(())
    }

    pub(super) fn receive_connectionless(&mut self, label: &RoutingLabel, message: &Message) -> Result<(), Discard> {
        let view = View::of(message)?;
        view.check()?;
        if view.called.ssn != Some(Ssn::MANAGEMENT) {
            self.report_congestion(label.opc);
        }
        let route = self.route_incoming(view.called, label.opc, view.importance.unwrap_or(UNITDATA_IMPORTANCE));
        let failure = match route.and_then(|route| Ok((route, count_hop(view.hops, view.called)?))) {
            Ok((route, _)) if route.point_code == self.config.point_code => {
                return self.deliver(label, message, &view, route.called);
            }
            Ok((route, hops)) => self.relay(label, &view, route, hops),
            Err(cause) => Err(cause),
        };
        failure.inspect_err(|&cause| self.give_back(label, &view, cause)).map_err(Discard::Undeliverable)
    }

    fn deliver(
        &mut self,
        label: &RoutingLabel,
        message: &Message,
        view: &View,
        called: Address,
    ) -> Result<(), Discard> {
        if let Kind::Returned(reason) = view.kind {
            return self.notify(view, called, reason);
        }
        match self.unitdata_segments.push(label, message, self.now) {
            Outcome::Whole => self.hand_over(label, view, called, view.data.to_vec()),
            Outcome::Held => Ok(()),
            Outcome::Joined(run) => self.hand_over(label, &View::of(&run.first)?, called, run.data),
            Outcome::Dropped(fault, run) => {
                if let Some(run) = run {
                    self.give_back_run(&run);
                }
                Err(Discard::Reassembly(fault))
            }
        }
    }

    fn hand_over(&mut self, label: &RoutingLabel, view: &View, called: Address, data: Vec<u8>) -> Result<(), Discard> {
        let (ssn, Kind::Data(class)) = (called.ssn.unwrap_or(Ssn::UNKNOWN), view.kind) else {
            return Err(Discard::WrongState);
        };
        if ssn == Ssn::MANAGEMENT {
            let origin = view.calling.point_code.filter(|_| routes_on_ssn(view.calling)).unwrap_or(label.opc);
            return self.receive_management(origin, &data);
        }
        let sequenced = view.segmentation.map_or(class.class == Class::SEQUENCED_CONNECTIONLESS, |it| it.in_sequence);
        let unitdata = Unitdata {
            called: called.into_owned(),
            calling: view.calling.clone().into_owned(),
            sequence_control: sequenced.then_some(label.sls.into()),
            return_on_error: class.returns_on_error(),
            data: data.into(),
            via: Some(label.opc),
            hop_counter: view.hops,
            importance: view.importance,
        };
        self.indicate(ssn, Indication::Unitdata(Box::new(unitdata)));
        Ok(())
    }

    /// Only a first segment is sent with the return option, so the notice does not wait for others.
    fn notify(&mut self, view: &View, sender: Address, reason: ReturnCause) -> Result<(), Discard> {
        let ssn = sender.ssn.filter(|&ssn| ssn != Ssn::MANAGEMENT && view.segmentation.is_none_or(|it| it.first));
        let ssn = ssn.ok_or(Discard::WrongState)?;
        let (called, calling) = (view.calling.clone().into_owned(), sender.into_owned());
        let complete = view.segmentation.is_none_or(|it| it.remaining == 0);
        let notice = Notice { called, calling, reason, data: view.data.to_vec(), complete };
        self.indicate(ssn, Indication::Notice(Box::new(notice)));
        Ok(())
    }

    fn relay(
        &mut self,
        label: &RoutingLabel,
        view: &View,
        route: Route,
        hops: Option<HopCounter>,
    ) -> Result<(), ReturnCause> {
        let (variant, hops) = (self.config.variant, hops.unwrap_or(MOST_HOPS));
        let calling = with_origin(view.calling, label.opc);
        let messages = match (view.kind, view.optional.cloned()) {
            (Kind::Data(class), None) => {
                self.segmenter.split(&Udt::new(class, route.called, calling, view.data).with_variant(variant))
            }
            (Kind::Data(class), Some(optional)) => {
                let xudt = Xudt::new(class, hops, route.called, calling, view.data);
                self.segmenter.split_extended(&Xudt { optional, variant, ..xudt })
            }
            (Kind::Returned(cause), _) => {
                let message = view.service_message(self, cause, hops, route.called, view.calling.clone());
                self.encode(message).map(|octets| alloc::vec![octets])
            }
        };
        let messages = messages.map_err(|error| match error.kind {
            ErrorKind::TooLong { .. } => ReturnCause::SEGMENTATION_FAILURE,
            _ => ReturnCause::ERROR_IN_LOCAL_PROCESSING,
        })?;
        messages.into_iter().for_each(|octets| self.send(route.point_code, label.sls.into(), octets));
        self.counters.relayed += 1;
        Ok(())
    }

    /// Returns a message, if it asks for that.
    fn give_back(&mut self, label: &RoutingLabel, view: &View, cause: ReturnCause) {
        if !matches!(view.kind, Kind::Data(class) if class.returns_on_error()) {
            return;
        }
        // The node that brought a title that is not known here is the best guess for the way back.
        let translated = (!routes_on_ssn(view.calling)).then(|| self.route_outgoing(view.calling, None, u8::MAX).ok());
        let route = translated.flatten().or_else(|| self.route_outgoing(view.calling, Some(label.opc), u8::MAX).ok());
        let cause = self.known(cause, ReturnCause::UNQUALIFIED);
        let sent = route.filter(|_| view.calling.ssn.is_some() || view.calling.global_title.is_some()).and_then(|to| {
            let message = view.service_message(self, cause, MOST_HOPS, to.called, view.called.clone());
            Some((to.point_code, self.encode(message).ok()?))
        });
        match sent {
            Some((point_code, octets)) => {
                self.counters.returned += 1;
                self.send(point_code, label.sls.into(), octets);
            }
            None => self.counters.unsent += 1,
        }
    }

    fn give_back_run(&mut self, run: &Run) {
        if let Ok(view) = View::of(&run.first) {
            self.give_back(&run.label, &view, ReturnCause::DESTINATION_CANNOT_PERFORM_REASSEMBLY);
        }
    }

    /// Runs T(reassembly) for one run of segments, if one is due.
    pub(super) fn expire_segments(&mut self) -> bool {
        let began = self.now.checked_sub(self.config.timers.reassembly);
        began.and_then(|began| self.unitdata_segments.expire(began)).inspect(|run| self.give_back_run(run)).is_some()
    }
}
