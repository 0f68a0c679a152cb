//! Classes 2 and 3. This file has what all phases share: sending on a connection, sorting what is received, and timers.

mod coupling;
mod flow;
mod release;
mod reset;
mod setup;
mod table;
mod timers;
mod transfer;
mod without_request;

pub(super) use flow::WIDEST_WINDOW;
pub(super) use table::Connections;

use super::{ConnectionId, Discard, Indication, Node, RequestError};
use crate::mtp3::RoutingLabel;
use crate::{ErrorCause, LocalReference, Message, RefusalCause, ReleaseCause, ResetCause, Rlc};
use table::{Index, Phase, State};
use timers::Timer;

/// The destination reference of a message, and its source reference if it has one.
fn references<'m>(message: &'m mut Message<'_>) -> Option<(&'m mut LocalReference, Option<&'m mut LocalReference>)> {
    macro_rules! both {
        ($it:ident) => {
            (&mut $it.destination_local_reference, Some(&mut $it.source_local_reference))
        };
    }
    Some(match message {
        Message::Cc(it) => both!(it),
        Message::Rlsd(it) => both!(it),
        Message::Rlc(it) => both!(it),
        Message::Rsr(it) => both!(it),
        Message::Rsc(it) => both!(it),
        Message::It(it) => both!(it),
        Message::Cref(it) => (&mut it.destination_local_reference, None),
        Message::Dt1(it) => (&mut it.destination_local_reference, None),
        Message::Dt2(it) => (&mut it.destination_local_reference, None),
        Message::Ak(it) => (&mut it.destination_local_reference, None),
        Message::Ed(it) => (&mut it.destination_local_reference, None),
        Message::Ea(it) => (&mut it.destination_local_reference, None),
        Message::Err(it) => (&mut it.destination_local_reference, None),
        _ => return None,
    })
}

impl Node {
    pub(super) fn receive_on_connection(&mut self, label: &RoutingLabel, mut message: Message) -> Result<(), Discard> {
        let code = message.message_type().0;
        let (&mut local, source) = references(&mut message).ok_or(Discard::UnknownType(code))?;
        let source = source.map(|source| *source);
        let Some(index) = self.connections.by_reference(local).filter(|&index| self.connections[index].is_live())
        else {
            if let Message::Rlsd(it) = &message {
                let rlc = Rlc::new(it.source_local_reference, local).with_variant(self.config.variant);
                self.send_message(label.opc, label.sls.into(), rlc);
            } else {
                self.answer_with_error(label, &message, source, ErrorCause::UNASSIGNED_DESTINATION_REFERENCE);
            }
            return Err(Discard::UnknownReference);
        };

        let connection = &self.connections[index];
        match connection.state {
            // Until CC, the peer's reference is unknown, and after a relay so is its node.
            State::Outgoing | State::Abandoned(_) => return self.receive_answer(index, label, &message),
            State::Coupled { partner, phase: Phase::Outgoing } => {
                return self.couple_answer(index, partner, label, message);
            }
            State::Incoming | State::Coupled { phase: Phase::Incoming, .. } => return Err(Discard::WrongState),
            _ => {}
        }
        if label.opc != connection.point_code {
            self.answer_with_error(label, &message, source, ErrorCause::POINT_CODE_MISMATCH);
            return Err(Discard::WrongSource);
        } else if source.is_some_and(|source| source != connection.remote) {
            self.answer_with_error(label, &message, source, ErrorCause::INCONSISTENT_SOURCE_REFERENCE);
            return Err(Discard::WrongSource);
        }
        self.connections[index].heard = true;
        match (self.connections[index].state, &message) {
            (_, Message::Cc(_) | Message::Cref(_)) => Err(Discard::WrongState),
            (State::Coupled { partner, .. }, _) => {
                self.pass_on(index, partner, message);
                Ok(())
            }
            (State::Releasing(_), _) | (_, Message::Rlsd(_) | Message::Rlc(_) | Message::Err(_)) => {
                self.receive_release(index, &message)
            }
            _ => self.receive_transfer(index, label, &message),
        }
    }

    /// ERR needs a reference to go to, and never answers the last message of a connection.
    fn answer_with_error(
        &mut self,
        label: &RoutingLabel,
        message: &Message<'_>,
        source: Option<LocalReference>,
        cause: ErrorCause,
    ) {
        if let Some(source) = source.filter(|_| !matches!(message, Message::Rlc(_))) {
            let error = crate::Err::new(source, cause).with_variant(self.config.variant);
            self.send_message(label.opc, label.sls.into(), error);
        }
    }

    /// Runs one timer of a connection, if one is due.
    pub(super) fn expire_connection(&mut self) -> bool {
        let due = self.connections.timers.next().filter(|&(deadline, ..)| deadline <= self.now);
        let Some((_, index, timer)) = due else { return false };
        self.connections.timers.stop(index, timer);
        match timer {
            Timer::Establishment => {
                let cause = RefusalCause::EXPIRATION_OF_CONNECTION_ESTABLISHMENT_TIMER;
                self.fail(index, cause, ReleaseCause::UNQUALIFIED);
            }
            Timer::SendInactivity => self.send_inactivity_test(index),
            Timer::ReceiveInactivity => self.abort(index, ReleaseCause::EXPIRATION_OF_RECEIVE_INACTIVITY_TIMER),
            Timer::Reset => self.abort(index, ReleaseCause::EXPIRATION_OF_RESET_TIMER),
            Timer::ExpeditedData => self.reset_by_provider(index, ResetCause::REMOTE_PROCEDURE_ERROR),
            Timer::Release => {
                self.start(index, Timer::Interval);
                self.repeat_release(index);
            }
            Timer::RepeatRelease => self.repeat_release(index),
            Timer::Interval => self.freeze(index, Timer::Guard),
            Timer::Freeze | Timer::Guard => self.connections.thaw(index),
        }
        true
    }

    fn start(&mut self, index: Index, timer: Timer) {
        self.connections.timers.start(index, timer, self.now, &self.config.timers);
    }

    fn find(&self, id: ConnectionId) -> Result<Index, RequestError> {
        self.connections.by_id(id).ok_or(RequestError::UnknownConnection)
    }

    /// Sends to the peer. All messages of a connection share an SLS.
    fn send_on<'a>(&mut self, index: Index, message: impl Into<Message<'a>>) {
        let connection = &self.connections[index];
        let is_tested = connection.is_established() && !connection.permanent;
        self.send_message(connection.point_code, connection.local.0, message);
        if is_tested {
            self.start(index, Timer::SendInactivity);
        }
    }

    fn tell(&mut self, index: Index, indication: impl FnOnce(ConnectionId) -> Indication) {
        self.indicate(self.connections[index].ssn, indication(self.connections.id(index)));
    }
}
