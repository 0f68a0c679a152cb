//! The data transfer phase: data, expedited data, credit and the inactivity test.

use super::WIDEST_WINDOW;
use super::table::{Connection, Index, State};
use super::timers::Timer;
use crate::mtp3::RoutingLabel;
use crate::segmentation::{Fault, Outcome, room, split_data};
use crate::service::{
    ConnectionId, Discard, Disconnect, Indication, Inform, InformReason, Node, Quality, RequestError,
};
use crate::{Ak, Credit, Dt1, Dt2, Ea, Ed, ErrorCause, It, Message, ProtocolClass, ReceiveSequenceNumber};
use crate::{DisconnectReason, ReleaseCause, ResetCause, ReturnCause, SegmentingReassembling, schema};

fn check_length(data: &[u8], most: usize) -> Result<(), RequestError> {
    if (1..=most).contains(&data.len()) { Ok(()) } else { Err(RequestError::DataLength { length: data.len(), most }) }
}

fn longest_expedited_data() -> usize {
    room(&schema::ED_TABLE, &schema::DATA)
}

impl Node {
    /// N-DATA request. In class 3, what the window does not let through waits in the node, up to
    /// [`Limits::connection_backlog`](crate::service::Limits::connection_backlog); after that the request is
    /// [`Blocked`](RequestError::Blocked).
    pub fn data(&mut self, connection: ConnectionId, data: &[u8]) -> Result<(), RequestError> {
        let index = self.find_active(connection)?;
        if self.backlog_is_full(index) {
            self.connections[index].flow.blocked = true;
            return Err(RequestError::Blocked);
        } else if self.connections[index].is_class_3() {
            self.check_data(data)?;
            self.queue(index, data);
            self.flush(index);
        } else {
            check_length(data, self.config.limits.longest_data)?;
            split_data(data).for_each(|(segment, more)| self.send_segment(index, segment, more));
        }
        Ok(())
    }

    /// N-EXPEDITED DATA request: up to 32 octets that pass the window of class 3. The next is
    /// [`Blocked`](RequestError::Blocked) until the peer acknowledges this one.
    pub fn expedited_data(&mut self, connection: ConnectionId, data: &[u8]) -> Result<(), RequestError> {
        let index = self.find_class_3(connection)?;
        check_length(data, longest_expedited_data())?;
        let Connection { remote, flow, .. } = &mut self.connections[index];
        if core::mem::replace(&mut flow.awaits_ea, true) {
            flow.blocked = true;
            return Err(RequestError::Blocked);
        }
        let ed = Ed::new(*remote, data).with_variant(self.config.variant);
        self.send_on(index, ed);
        self.start(index, Timer::ExpeditedData);
        Ok(())
    }

    /// N-INFORM request. Each [`InformReason`] says what it does.
    pub fn inform(&mut self, connection: ConnectionId, request: Inform) -> Result<(), RequestError> {
        match request.reason {
            InformReason::UserFailure => {
                self.disconnect(connection, &Disconnect::new(DisconnectReason::EndUserFailure))
            }
            InformReason::UserCongestion => self.find_class_3(connection).map(|index| self.give_credit(index, 0)),
            InformReason::UserQosChange => {
                let index = self.find_class_3(connection)?;
                let settled = self.connections[index].quality;
                let credit = request.quality.map_or(settled, |quality| quality.min(settled)).credit();
                self.give_credit(index, credit.ok_or(RequestError::Invalid("the class cannot change"))?.0);
                Ok(())
            }
            InformReason::Unspecified => self.find(connection).map(drop),
            _ => Err(RequestError::Invalid("only the provider gives this reason")),
        }
    }

    fn find_active(&mut self, id: ConnectionId) -> Result<Index, RequestError> {
        let index = self.find(id)?;
        let connection = &mut self.connections[index];
        match (connection.state, connection.owes_response) {
            (State::Active, false) => {}
            (State::Resetting { by_user: false }, false) => {
                connection.flow.blocked = true;
                return Err(RequestError::Blocked);
            }
            _ => return Err(RequestError::WrongState),
        }
        self.check_room()?;
        self.check_point(self.connections[index].point_code, u8::MAX)
            .map(|()| index)
            .map_err(RequestError::Undeliverable)
    }

    pub(super) fn find_class_3(&mut self, id: ConnectionId) -> Result<Index, RequestError> {
        let is_class_3 = self.connections[self.find(id)?].is_class_3();
        if is_class_3 { self.find_active(id) } else { Err(RequestError::WrongClass) }
    }

    /// Checks data that may have to wait.
    pub(super) fn check_data(&self, data: &[u8]) -> Result<(), RequestError> {
        check_length(data, self.config.limits.longest_data)?;
        if self.connections.backlog >= self.config.limits.total_backlog {
            return Err(RequestError::Busy);
        }
        self.check_room()
    }

    fn backlog_is_full(&self, index: Index) -> bool {
        self.connections[index].backlog.as_ref().is_some_and(|it| it.octets >= self.config.limits.connection_backlog)
    }

    pub(super) fn queue(&mut self, index: Index, data: &[u8]) {
        if !data.is_empty() {
            let backlog = self.connections[index].backlog.get_or_insert_default();
            backlog.segments.extend(split_data(data).map(|(segment, more)| (segment.to_vec(), more)));
            backlog.octets += data.len();
            self.connections.backlog += data.len();
        }
    }

    /// Sends what waits, as far as the window lets it.
    pub(super) fn flush(&mut self, index: Index) {
        let Some(mut backlog) = self.connections[index].backlog.take() else { return };
        while (!self.connections[index].is_class_3() || self.connections[index].flow.may_send())
            && let Some((segment, more)) = backlog.segments.pop_front()
        {
            backlog.octets -= segment.len();
            self.connections.backlog -= segment.len();
            self.send_segment(index, &segment, more);
        }
        self.connections[index].backlog = Some(backlog).filter(|backlog| !backlog.segments.is_empty());
    }

    /// Drops the data that waits to be sent or joined.
    pub(super) fn drop_data(&mut self, index: Index) {
        let connection = &mut self.connections[index];
        self.data_segments.forget(connection.point_code, self.config.point_code, connection.local);
        let octets = connection.backlog.take().map_or(0, |backlog| backlog.octets);
        self.connections.backlog -= octets;
    }

    fn send_segment(&mut self, index: Index, data: &[u8], more_data: bool) {
        let (variant, connection) = (self.config.variant, &mut self.connections[index]);
        let message: Message = if connection.is_class_3() {
            Dt2::new(connection.remote, connection.flow.send(more_data), data).with_variant(variant).into()
        } else {
            let segmenting = SegmentingReassembling { more_data, spare: 0 };
            Dt1::new(connection.remote, segmenting, data).with_variant(variant).into()
        };
        self.send_on(index, message);
    }

    fn give_credit(&mut self, index: Index, credit: u8) {
        let Connection { remote, flow, .. } = &mut self.connections[index];
        flow.credit = credit;
        let ak = Ak::new(*remote, ReceiveSequenceNumber { pr: flow.acknowledge(), spare: 0 }, Credit(credit));
        self.send_on(index, ak.with_variant(self.config.variant));
    }

    pub(super) fn send_inactivity_test(&mut self, index: Index) {
        let Connection { remote, local, quality, flow, .. } = &mut self.connections[index];
        let it = It::new(*remote, *local, ProtocolClass::new(quality.class()), flow.send_test(), Credit(flow.credit));
        self.send_on(index, it.with_variant(self.config.variant));
    }

    /// Takes a message from the peer of an established connection.
    pub(super) fn receive_transfer(
        &mut self,
        index: Index,
        label: &RoutingLabel,
        message: &Message,
    ) -> Result<(), Discard> {
        let Connection { state, remote, quality, permanent, .. } = self.connections[index];
        if !permanent {
            self.start(index, Timer::ReceiveInactivity);
        }
        let is_class_3 = quality != Quality::Class2;
        match message {
            Message::It(it) if it.protocol_class.class != quality.class() => {
                self.abort(index, ReleaseCause::INCONSISTENT_CONNECTION_DATA);
                Err(Discard::WrongState)
            }
            Message::It(_) if !is_class_3 || state != State::Active => Ok(()),
            _ if matches!(message, Message::Dt1(_)) == is_class_3 => {
                let error = crate::Err::new(remote, ErrorCause::SERVICE_CLASS_MISMATCH);
                self.send_on(index, error.with_variant(self.config.variant));
                Err(Discard::WrongState)
            }
            Message::Dt1(_) | Message::Dt2(_) | Message::Ed(_) | Message::Rsr(_) if self.users_are_behind() => {
                self.abort(index, ReleaseCause::SUBSYSTEM_CONGESTION);
                Err(Discard::Undeliverable(ReturnCause::SUBSYSTEM_CONGESTION))
            }
            Message::Rsr(it) => self.receive_reset(index, it.reset_cause),
            Message::Rsc(_) => self.receive_reset_confirm(index),
            _ if state != State::Active => Err(Discard::WrongState),
            Message::Dt1(it) => self.join(index, label, message, &it.data),
            _ => self.receive_class_3(index, label, message),
        }
    }

    fn receive_class_3(&mut self, index: Index, label: &RoutingLabel, message: &Message) -> Result<(), Discard> {
        let Connection { remote, ref mut flow, .. } = self.connections[index];
        let (checked, credit) = match message {
            Message::Dt2(it) => (flow.receive_data(it.sequencing_segmenting), None),
            Message::Ak(it) => (flow.receive_pr(it.receive_sequence_number.pr), Some(it.credit)),
            // IT also makes good an AK that was lost.
            Message::It(it) => (flow.receive_test(it.sequencing_segmenting), Some(it.credit)),
            Message::Ed(it) if check_length(&it.data, longest_expedited_data()).is_err() => {
                self.reset_by_provider(index, ResetCause::REMOTE_PROCEDURE_ERROR);
                return Err(Discard::Invalid("expedited data is from 1 to 32 octets"));
            }
            Message::Ed(it) => {
                self.send_on(index, Ea::new(remote).with_variant(self.config.variant));
                self.tell(index, |id| Indication::ExpeditedData(id, it.data.to_vec()));
                return Ok(());
            }
            Message::Ea(_) if flow.awaits_ea => {
                flow.awaits_ea = false;
                self.connections.timers.stop(index, Timer::ExpeditedData);
                self.unblock(index);
                return Ok(());
            }
            _ => return Err(Discard::WrongState),
        };
        checked.inspect_err(|&cause| self.reset_by_provider(index, cause)).map_err(|_| Discard::OutOfSequence)?;
        if let Some(credit) = credit {
            self.take_credit(index, credit.0.min(WIDEST_WINDOW));
        }
        let joined = if let Message::Dt2(it) = message { self.join(index, label, message, &it.data) } else { Ok(()) };
        if self.connections[index].state == State::Active {
            let was_full = self.backlog_is_full(index);
            self.flush(index);
            if was_full && !self.backlog_is_full(index) {
                self.unblock(index);
            }
            let flow = self.connections[index].flow;
            if flow.owes_ak() {
                self.give_credit(index, flow.credit);
            }
        }
        joined
    }

    fn take_credit(&mut self, index: Index, credit: u8) {
        if core::mem::replace(&mut self.connections[index].flow.peer_credit, credit) != credit {
            self.tell_inform(
                index,
                match credit {
                    0 => Inform::new(InformReason::ProviderCongestion),
                    _ => Inform::new(InformReason::ProviderQosChange).with_quality(Quality::Class3 { credit }),
                },
            );
        }
    }

    pub(super) fn tell_inform(&mut self, index: Index, inform: Inform) {
        self.report(self.connections[index].ssn, Indication::Inform(self.connections.id(index), inform));
    }

    pub(super) fn unblock(&mut self, index: Index) {
        if core::mem::take(&mut self.connections[index].flow.blocked) {
            self.tell(index, Indication::Ready);
        }
    }

    fn join(&mut self, index: Index, label: &RoutingLabel, message: &Message, data: &[u8]) -> Result<(), Discard> {
        let whole = match self.data_segments.push(label, message, self.now) {
            Outcome::Held => return Ok(()),
            Outcome::Whole if data.is_empty() => return Err(Discard::Invalid("the data is empty")),
            Outcome::Whole if data.len() > self.config.limits.longest_data => Err(Fault::TooLong),
            Outcome::Whole => Ok(data.to_vec()),
            Outcome::Joined(run) => Ok(run.data),
            Outcome::Dropped(fault, _) => Err(fault),
        };
        let whole = whole.inspect_err(|fault| match fault {
            Fault::Stray => {}
            Fault::Full => self.abort(index, ReleaseCause::NETWORK_CONGESTION),
            _ => self.abort(index, ReleaseCause::REMOTE_PROCEDURE_ERROR),
        });
        whole.map(|data| self.tell(index, |id| Indication::Data(id, data))).map_err(Discard::Reassembly)
    }
}
