//! The reset of a class 3 connection.

use super::flow::Flow;
use super::table::{Connection, Index, State};
use super::timers::Timer;
use crate::service::{ConnectionId, Discard, Indication, Node, RequestError, Reset};
use crate::{ResetCause, Rsc, Rsr};

impl Node {
    /// N-RESET request. Data that is on its way is lost, and none can be sent until the confirmation.
    pub fn reset(&mut self, connection: ConnectionId) -> Result<(), RequestError> {
        let index = self.find_class_3(connection)?;
        self.send_reset(index, ResetCause::END_USER_ORIGINATED, true);
        Ok(())
    }

    /// N-RESET response. If the node began the reset and the peer has yet to confirm it, data is
    /// [`Blocked`](RequestError::Blocked) until it does.
    pub fn reset_response(&mut self, connection: ConnectionId) -> Result<(), RequestError> {
        let index = self.find(connection)?;
        let connection = &mut self.connections[index];
        if !core::mem::take(&mut connection.owes_response) {
            return Err(RequestError::WrongState);
        } else if connection.state == State::ResetIndicated {
            connection.state = State::Active;
            let rsc = Rsc::new(connection.remote, connection.local).with_variant(self.config.variant);
            self.send_on(index, rsc);
        }
        Ok(())
    }

    pub(super) fn reset_by_provider(&mut self, index: Index, cause: ResetCause) {
        // A permanent connection repeats RSR, and its user is told only once.
        match self.connections[index].state {
            State::Resetting { by_user } => self.send_reset(index, cause, by_user),
            _ => {
                self.send_reset(index, cause, false);
                self.tell_reset(index, cause);
            }
        }
    }

    pub(super) fn receive_reset(&mut self, index: Index, cause: ResetCause) -> Result<(), Discard> {
        match self.connections[index].state {
            State::Active => {
                self.reinitialize(index, State::ResetIndicated);
                self.tell_reset(index, cause);
                Ok(())
            }
            // Requests that cross confirm each other.
            _ => self.receive_reset_confirm(index),
        }
    }

    pub(super) fn receive_reset_confirm(&mut self, index: Index) -> Result<(), Discard> {
        let State::Resetting { by_user } = self.connections[index].state else { return Err(Discard::WrongState) };
        self.connections[index].state = State::Active;
        self.connections.timers.stop(index, Timer::Reset);
        if by_user {
            self.tell(index, Indication::ResetConfirm);
        }
        self.unblock(index);
        Ok(())
    }

    fn send_reset(&mut self, index: Index, cause: ResetCause, by_user: bool) {
        self.reinitialize(index, State::Resetting { by_user });
        let Connection { remote, local, .. } = self.connections[index];
        self.send_on(index, Rsr::new(remote, local, cause).with_variant(self.config.variant));
        self.start(index, Timer::Reset);
    }

    fn reinitialize(&mut self, index: Index, state: State) {
        self.drop_data(index);
        self.connections.timers.stop(index, Timer::ExpeditedData);
        let connection = &mut self.connections[index];
        let blocked = connection.flow.blocked && connection.state != State::Active;
        (connection.state, connection.flow) = (state, Flow::new(connection.quality));
        connection.flow.blocked = blocked;
    }

    fn tell_reset(&mut self, index: Index, cause: ResetCause) {
        let (reason, originator) = cause.meaning(self.config.variant);
        // With the queue full, one unanswered indication stands for all.
        if !core::mem::replace(&mut self.connections[index].owes_response, true) || !self.users_are_behind() {
            self.tell(index, |id| Indication::Reset(id, Reset { originator, reason, cause }));
        }
    }
}
