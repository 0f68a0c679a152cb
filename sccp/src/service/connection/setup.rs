//! Setting a connection up with CR and CC.

use alloc::{boxed::Box, vec::Vec};

use super::WIDEST_WINDOW;
use super::flow::Flow;
use super::table::{Connection, Index, State};
use super::timers::Timer;
use crate::mtp3::RoutingLabel;
use crate::segmentation::room;
use crate::service::connectionless::check_address;
use crate::service::routing::{CONNECT_IMPORTANCE, count_hop};
use crate::service::{Accept, Connect, ConnectionId, Discard, Disconnect, DisconnectCause, Indication, Node};
use crate::service::{Quality, RequestError};
use crate::{Cc, Class, Cr, Credit, Cref, Error, IntoOwned, LocalReference, Message, PointCode, ProtocolClass};
use crate::{RefusalCause, ReleaseCause, ReturnCause, Rlc, Ssn, schema};

/// What a peer proposes or settles. `None` if the class is not one of a connection.
pub(super) fn quality_of(class: Class, credit: Option<Credit>) -> Option<Quality> {
    match (class, credit) {
        (Class::BASIC_CONNECTION, _) => Some(Quality::Class2),
        (Class::FLOW_CONTROL_CONNECTION, None) => Some(Quality::CLASS_3),
        (Class::FLOW_CONTROL_CONNECTION, Some(it)) => Some(Quality::Class3 { credit: it.0.clamp(1, WIDEST_WINDOW) }),
        _ => None,
    }
}

/// What a user proposes.
pub(super) fn proposal(quality: Quality, expedited_data: bool) -> Result<Quality, RequestError> {
    match quality {
        Quality::Class2 if expedited_data => Ok(Quality::CLASS_3),
        Quality::Class3 { credit } if !(1..=WIDEST_WINDOW).contains(&credit) => {
            Err(RequestError::Invalid("a credit is from 1 to 127"))
        }
        _ => Ok(quality),
    }
}

/// The refusal that stands for a failure of routing.
fn refusal_for(cause: ReturnCause) -> RefusalCause {
    match cause {
        ReturnCause::NO_TRANSLATION_FOR_NATURE => RefusalCause::NO_TRANSLATION_FOR_NATURE,
        ReturnCause::NO_TRANSLATION_FOR_ADDRESS => RefusalCause::DESTINATION_ADDRESS_UNKNOWN,
        ReturnCause::SUBSYSTEM_CONGESTION => RefusalCause::SUBSYSTEM_CONGESTION,
        ReturnCause::SUBSYSTEM_FAILURE => RefusalCause::SUBSYSTEM_FAILURE,
        ReturnCause::UNEQUIPPED_USER => RefusalCause::UNEQUIPPED_USER,
        ReturnCause::MTP_FAILURE => RefusalCause::DESTINATION_INACCESSIBLE,
        ReturnCause::NETWORK_CONGESTION => RefusalCause::QOS_UNAVAILABLE_TRANSIENT,
        ReturnCause::SCCP_FAILURE => RefusalCause::SCCP_FAILURE,
        ReturnCause::HOP_COUNTER_VIOLATION => RefusalCause::HOP_COUNTER_VIOLATION,
        _ => RefusalCause::UNQUALIFIED,
    }
}

impl Node {
    /// N-CONNECT request from a local subsystem. What this node refuses itself is an error, not an indication.
    pub fn connect(&mut self, user: Ssn, request: &Connect<'_>) -> Result<ConnectionId, RequestError> {
        self.check_user(user)?;
        self.check_first_data(&request.data)?;
        let quality = proposal(request.quality, request.expedited_data)?;
        let route = self.route_outgoing(&request.called, None, CONNECT_IMPORTANCE);
        let route = route.map_err(|cause| RequestError::Refused(refusal_for(cause)))?;

        let class = ProtocolClass::new(quality.class());
        let mut cr = Cr::new(LocalReference(0), class, route.called).with_variant(self.config.variant);
        quality.credit().map(|credit| cr.set_credit(credit)).transpose()?;
        cr.set_calling_party_address(request.calling.clone().unwrap_or(self.address(self.config.point_code, user)))?;
        let mut with_data = cr.clone();
        let fits = self.fits(&request.data, || with_data.set_data(&*request.data).map(|()| with_data.clone().into()));
        let mut cr = if fits { with_data } else { cr };
        self.encode(cr.clone())?;

        let index = self.open_outgoing(user, route.point_code, quality).map_err(RequestError::Refused)?;
        cr.source_local_reference = self.connections[index].local;
        self.send_on(index, cr);
        if !fits {
            self.queue(index, &request.data);
        }
        Ok(self.connections.id(index))
    }

    /// N-CONNECT response. Returns the quality of service that is settled.
    pub fn accept(&mut self, connection: ConnectionId, response: &Accept<'_>) -> Result<Quality, RequestError> {
        let index = self.find(connection)?;
        self.check_first_data(&response.data)?;
        let Connection { state, local, remote, quality, .. } = self.connections[index];
        let quality = quality.min(proposal(response.quality, false)?);
        if state != State::Incoming {
            return Err(RequestError::WrongState);
        } else if response.expedited_data && quality == Quality::Class2 {
            return Err(RequestError::WrongClass);
        }

        let mut cc = Cc::new(remote, local, ProtocolClass::new(quality.class())).with_variant(self.config.variant);
        quality.credit().map(|credit| cc.set_credit(credit)).transpose()?;
        response.responding.clone().map(|address| cc.set_called_party_address(address)).transpose()?;
        let mut with_data = cc.clone();
        let fits = self.fits(&response.data, || with_data.set_data(&*response.data).map(|()| with_data.clone().into()));
        let octets: Vec<u8> = self.encode(if fits { with_data } else { cc })?;

        self.send(self.connections[index].point_code, local.0, octets);
        if !fits {
            self.queue(index, &response.data);
        }
        self.establish(index, quality);
        Ok(quality)
    }

    fn check_first_data(&self, data: &[u8]) -> Result<(), RequestError> {
        if data.is_empty() { self.check_room() } else { self.check_data(data) }
    }

    /// Whether there is data, and CR or CC has room for it.
    fn fits<'a>(&self, data: &[u8], message: impl FnOnce() -> Result<Message<'a>, Error>) -> bool {
        (1..=room(&schema::CR_TABLE, &schema::DATA)).contains(&data.len())
            && message().and_then(|message| self.encode(message)).is_ok()
    }

    pub(in crate::service) fn receive_request(&mut self, label: &RoutingLabel, cr: &Cr<'_>) -> Result<(), Discard> {
        let (origin, remote) = (label.opc, cr.source_local_reference);
        if self.connections.is_repeated(origin, remote, self.now) {
            return Err(Discard::WrongState);
        }
        self.report_congestion(origin);
        self.take_request(origin, cr).inspect_err(|discard| {
            let cause = if let Discard::Refused(cause) = discard { *cause } else { RefusalCause::UNQUALIFIED };
            self.send_refusal(origin, remote, cause);
        })
    }

    fn take_request(&mut self, origin: PointCode, cr: &Cr<'_>) -> Result<(), Discard> {
        let (called, calling) = (&cr.called_party_address, cr.calling_party_address()?);
        check_address(called)?;
        let refused = |cause| Discard::Refused(refusal_for(cause));
        let quality = quality_of(cr.protocol_class.class, cr.credit()?);
        let quality = quality.ok_or(Discard::Refused(RefusalCause::QOS_UNAVAILABLE_NON_TRANSIENT))?;
        let importance = cr.importance()?.map_or(CONNECT_IMPORTANCE, |it| it.importance);
        let route = self.route_incoming(called, origin, importance).map_err(refused)?;
        let hops = count_hop(cr.hop_counter()?, called).map_err(refused)?;
        if route.point_code != self.config.point_code {
            return self.relay_request(origin, cr, route, hops);
        }
        let user = route.called.ssn.filter(|&ssn| ssn != Ssn::MANAGEMENT);
        let user = user.ok_or(Discard::Refused(RefusalCause::UNEQUIPPED_USER))?;
        let request = Connect {
            called: route.called.into_owned(),
            calling: calling.into_owned(),
            expedited_data: quality != Quality::Class2,
            quality,
            data: cr.data()?.unwrap_or_default().into_owned(),
        };
        self.offer(user, origin, cr.source_local_reference, request).map_err(Discard::Refused)
    }

    /// Gives N-CONNECT indication.
    pub(super) fn offer(
        &mut self,
        user: Ssn,
        origin: PointCode,
        remote: LocalReference,
        request: Connect<'static>,
    ) -> Result<(), RefusalCause> {
        let index = self.open_incoming(user, origin, remote, request.quality)?;
        self.tell(index, |id| Indication::Connect(id, Box::new(request)));
        Ok(())
    }

    /// Takes what comes while CR is unanswered. Data that overtakes CC is discarded (Q.711 2.1.1.2.2).
    pub(super) fn receive_answer(
        &mut self,
        index: Index,
        label: &RoutingLabel,
        message: &Message,
    ) -> Result<(), Discard> {
        let variant = self.config.variant;
        let disconnect = match message {
            Message::Cc(cc) => return self.receive_confirm(index, label.opc, cc),
            Message::Cref(it) => Disconnect {
                responding: it.called_party_address().unwrap_or(None).into_owned(),
                data: it.data()?.unwrap_or_default().into_owned(),
                ..self.disconnection(DisconnectCause::Refusal(it.refusal_cause))
            },
            Message::Rlsd(it) => {
                let rlc = Rlc::new(it.source_local_reference, it.destination_local_reference).with_variant(variant);
                self.send_message(label.opc, label.sls.into(), rlc);
                let data = it.data()?.unwrap_or_default().into_owned();
                Disconnect { data, ..self.disconnection(DisconnectCause::Release(it.release_cause)) }
            }
            _ => return Err(Discard::WrongState),
        };
        self.tell_disconnected(index, disconnect);
        self.freeze(index, Timer::Freeze);
        Ok(())
    }

    fn receive_confirm(&mut self, index: Index, origin: PointCode, cc: &Cc<'_>) -> Result<(), Discard> {
        let connection = &mut self.connections[index];
        (connection.point_code, connection.remote) = (origin, cc.source_local_reference);
        if let State::Abandoned(cause) = connection.state {
            self.release(index, cause);
            return Ok(());
        }
        let proposed = connection.quality;
        connection.state = State::Active;
        let confirm = read_confirm(cc, proposed);
        let confirm = confirm.inspect_err(|_| self.abort(index, ReleaseCause::INCONSISTENT_CONNECTION_DATA))?;
        let quality = confirm.quality;
        self.tell(index, |id| Indication::ConnectConfirm(id, Box::new(confirm)));
        self.establish(index, quality);
        Ok(())
    }

    fn establish(&mut self, index: Index, quality: Quality) {
        let connection = &mut self.connections[index];
        (connection.state, connection.quality, connection.flow) = (State::Active, quality, Flow::new(quality));
        self.start(index, Timer::SendInactivity);
        self.start(index, Timer::ReceiveInactivity);
        self.flush(index);
    }

    pub(super) fn open_outgoing(&mut self, ssn: Ssn, to: PointCode, quality: Quality) -> Result<Index, RefusalCause> {
        self.open(Connection { state: State::Outgoing, ssn, point_code: to, quality, ..Connection::default() })
    }

    pub(super) fn open_incoming(
        &mut self,
        ssn: Ssn,
        point_code: PointCode,
        remote: LocalReference,
        quality: Quality,
    ) -> Result<Index, RefusalCause> {
        let state = State::Incoming;
        let index = self.open(Connection { state, ssn, point_code, remote, quality, ..Connection::default() })?;
        self.connections.remember(index, self.after(self.config.timers.connection_establishment));
        Ok(index)
    }

    fn open(&mut self, connection: Connection) -> Result<Index, RefusalCause> {
        if self.now < self.connections.restart_ends {
            return Err(RefusalCause::DESTINATION_INACCESSIBLE);
        }
        let index = loop {
            let index = self.connections.insert(Connection { backlog: None, ..connection });
            let index = index.ok_or(RefusalCause::QOS_UNAVAILABLE_TRANSIENT)?;
            if !self.connections.permanent.contains_key(&self.connections[index].local) {
                break index;
            }
            // A permanent connection has this slot's reference.
            self.freeze(index, Timer::Freeze);
        };
        self.start(index, Timer::Establishment);
        Ok(index)
    }

    pub(super) fn send_refusal(&mut self, to: PointCode, remote: LocalReference, cause: RefusalCause) {
        let cref = Cref::new(remote, self.known(cause, RefusalCause::UNQUALIFIED));
        self.send_message(to, remote.0, cref.with_variant(self.config.variant));
    }
}

/// The peer may lower the class. Its credit is the window, since it acknowledges by that.
fn read_confirm(cc: &Cc<'_>, proposed: Quality) -> Result<Accept<'static>, Discard> {
    let quality = quality_of(cc.protocol_class.class, cc.credit()?.or(proposed.credit()));
    let quality = quality.filter(|quality| quality.class() <= proposed.class());
    let quality = quality.ok_or(Discard::Invalid("CC has a class that was not proposed"))?;
    Ok(Accept {
        responding: cc.called_party_address()?.into_owned(),
        expedited_data: quality != Quality::Class2,
        quality,
        data: cc.data()?.unwrap_or_default().into_owned(),
    })
}
