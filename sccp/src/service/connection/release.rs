//! The end of a connection: refusal, release, failure, and the freezing of its reference.

use alloc::boxed::Box;

use super::table::{Connection, Index, Phase, State};
use super::timers::Timer;
use crate::segmentation::room;
use crate::service::{ConnectionId, Discard, Disconnect, DisconnectCause, Indication, Inform, InformReason};
use crate::service::{Node, RequestError};
use crate::{Cref, DisconnectReason, ErrorCause, IntoOwned, Message, Originator, PointCode, RefusalCause};
use crate::{ReleaseCause, ResetCause, Rlc, Rlsd, Ssn, schema};

/// The reasons that a user has both for a release and for a refusal (Q.711 2.1.1.2.4).
const TWIN_REASONS: [[DisconnectReason; 2]; 8] = {
    use DisconnectReason::*;
    [
        [Normal, RefusalEndUserOriginated],
        [Abnormal, RefusalUnspecifiedTransient],
        [EndUserCongestion, RefusalEndUserCongestion],
        [EndUserFailure, RefusalEndUserFailure],
        [SccpUserOriginated, RefusalSccpUserOriginated],
        [AccessCongestion, RefusalAccessCongestion],
        [AccessFailure, RefusalAccessFailure],
        [SubsystemCongestion, RefusalSubsystemCongestion],
    ]
};

impl Node {
    /// N-DISCONNECT request: refuses, abandons or releases a connection. Data that waits for its window is dropped.
    pub fn disconnect(&mut self, connection: ConnectionId, request: &Disconnect<'_>) -> Result<(), RequestError> {
        let index = self.find(connection)?;
        let Connection { state, local, remote, point_code, permanent, .. } = self.connections[index];
        let (variant, data) = (self.config.variant, Some(&*request.data).filter(|data| !data.is_empty()));
        let most = room(&schema::RLSD_TABLE, &schema::DATA);
        if permanent || (state == State::Outgoing && data.is_some()) {
            return Err(RequestError::WrongState);
        } else if request.data.len() > most {
            return Err(RequestError::DataLength { length: request.data.len(), most });
        }
        let twins = TWIN_REASONS.into_iter().find(|twins| twins.contains(&request.reason));
        let [for_release, for_refusal] = twins.unwrap_or([request.reason; 2]);
        let no_cause = RequestError::Invalid("Q.713 Annex A gives a user no such reason");

        if state == State::Incoming {
            let cause = RefusalCause::for_reason(variant, for_refusal, Originator::User).ok_or(no_cause)?;
            let mut cref = Cref::new(remote, cause).with_variant(variant);
            request.responding.clone().map(|address| cref.set_called_party_address(address)).transpose()?;
            data.map(|data| cref.set_data(data)).transpose()?;
            self.send(point_code, local.0, self.encode(cref)?);
            self.freeze(index, Timer::Freeze);
            return Ok(());
        }
        let cause = ReleaseCause::for_reason(variant, for_release, Originator::User).ok_or(no_cause)?;
        if state == State::Outgoing {
            self.drop_data(index);
            self.connections[index].state = State::Abandoned(cause);
        } else {
            let mut rlsd = Rlsd::new(remote, local, cause).with_variant(variant);
            data.map(|data| rlsd.set_data(data)).transpose()?;
            self.await_release(index, cause);
            self.send_on(index, rlsd);
        }
        Ok(())
    }

    /// Begins the restart of a node that may have forgotten connections which its peers still hold.
    ///
    /// It ends every connection, and refuses new ones for T(guard), until the peers have timed theirs out.
    pub fn restart(&mut self) {
        self.fail_all(RefusalCause::DESTINATION_INACCESSIBLE, ReleaseCause::SCCP_FAILURE, |_| true);
        self.connections.restart_ends = self.after(self.config.timers.guard);
    }

    pub(in crate::service) fn fail_point(&mut self, point_code: PointCode, cause: ReleaseCause) {
        self.fail_all(RefusalCause::DESTINATION_INACCESSIBLE, cause, |it| it.point_code == point_code);
    }

    pub(in crate::service) fn fail_subsystem(&mut self, ssn: Ssn, cause: ReleaseCause) {
        self.fail_all(RefusalCause::SUBSYSTEM_FAILURE, cause, |it| it.ssn == ssn);
    }

    fn fail_all(&mut self, refusal: RefusalCause, release: ReleaseCause, affected: impl Fn(&Connection) -> bool) {
        for index in self.connections.indices() {
            let connection = &self.connections[index];
            if affected(connection) && connection.is_in_use() {
                self.fail(index, refusal, release);
            }
        }
    }

    /// The provider ends a connection that is set up.
    pub(super) fn abort(&mut self, index: Index, cause: ReleaseCause) {
        self.fail(index, RefusalCause::UNQUALIFIED, cause);
    }

    /// The provider ends a connection, with the cause that suits its phase.
    pub(super) fn fail(&mut self, index: Index, refusal: RefusalCause, release: ReleaseCause) {
        let Connection { state, permanent, .. } = self.connections[index];
        if permanent {
            self.tell_inform(index, Inform::new(InformReason::ProviderFailure));
            if self.connections[index].is_class_3() {
                self.reset_by_provider(index, ResetCause::NETWORK_OPERATIONAL);
            }
            return;
        }
        let cause = match self.connections[index].is_established() {
            true => DisconnectCause::Release(release),
            false => DisconnectCause::Refusal(refusal),
        };
        self.tell_disconnected(index, self.disconnection(cause));
        self.end_section(index, refusal, release);
        if let State::Coupled { partner, .. } = state {
            self.end_section(partner, refusal, release);
        }
    }

    fn end_section(&mut self, index: Index, refusal: RefusalCause, release: ReleaseCause) {
        let Connection { state, point_code, remote, .. } = self.connections[index];
        match state {
            State::Incoming | State::Coupled { phase: Phase::Incoming, .. } => {
                self.send_refusal(point_code, remote, refusal);
                self.freeze(index, Timer::Freeze);
            }
            State::Outgoing | State::Abandoned(_) | State::Coupled { phase: Phase::Outgoing, .. } => {
                self.freeze(index, Timer::Guard);
            }
            _ => self.release(index, self.known(release, ReleaseCause::UNQUALIFIED)),
        }
    }

    /// Takes RLSD, RLC or ERR, or any message once RLSD is sent.
    pub(super) fn receive_release(&mut self, index: Index, message: &Message<'_>) -> Result<(), Discard> {
        let Connection { state, local, remote, permanent, .. } = self.connections[index];
        let is_releasing = matches!(state, State::Releasing(_));
        match message {
            Message::Rlsd(_) | Message::Err(_) if permanent => {
                self.tell_inform(index, Inform::new(InformReason::ProviderFailure));
                return Err(Discard::WrongState);
            }
            Message::Rlsd(it) => {
                let data = it.data()?.unwrap_or_default().into_owned();
                let disconnect = Disconnect { data, ..self.disconnection(DisconnectCause::Release(it.release_cause)) };
                self.tell_disconnected(index, disconnect);
                self.send_on(index, Rlc::new(remote, local).with_variant(self.config.variant));
            }
            Message::Rlc(_) | Message::Err(_) if is_releasing => {}
            // The peer still has the connection, so it must be released.
            Message::Err(it) if it.error_cause == ErrorCause::SERVICE_CLASS_MISMATCH => {
                self.abort(index, ReleaseCause::INCONSISTENT_CONNECTION_DATA);
                return Ok(());
            }
            Message::Err(_) => {
                let cause = DisconnectCause::Release(ReleaseCause::INCONSISTENT_CONNECTION_DATA);
                self.tell_disconnected(index, self.disconnection(cause));
            }
            _ => return Err(Discard::WrongState),
        }
        self.freeze(index, Timer::Freeze);
        Ok(())
    }

    pub(super) fn release(&mut self, index: Index, cause: ReleaseCause) {
        self.await_release(index, cause);
        self.send_released(index);
    }

    pub(super) fn await_release(&mut self, index: Index, cause: ReleaseCause) {
        self.drop_data(index);
        self.connections[index].state = State::Releasing(cause);
        self.connections.timers.stop_all(index);
        self.start(index, Timer::Release);
    }

    pub(super) fn repeat_release(&mut self, index: Index) {
        self.send_released(index);
        self.start(index, Timer::RepeatRelease);
    }

    fn send_released(&mut self, index: Index) {
        if let Connection { state: State::Releasing(cause), local, remote, .. } = self.connections[index] {
            self.send_on(index, Rlsd::new(remote, local, cause).with_variant(self.config.variant));
        }
    }

    /// Keeps a reference from use: for [`Timer::Guard`] if the peer may still send to it, or else [`Timer::Freeze`].
    pub(super) fn freeze(&mut self, index: Index, timer: Timer) {
        self.drop_data(index);
        self.connections[index].state = State::Frozen;
        self.connections.frozen += 1;
        self.connections.timers.stop_all(index);
        self.start(index, timer);
    }

    /// N-DISCONNECT indication for a cause, by Q.713 Annex A.
    pub(super) fn disconnection(&self, cause: DisconnectCause) -> Disconnect<'static> {
        let (reason, originator) = match cause {
            DisconnectCause::Refusal(cause) => cause.meaning(self.config.variant),
            DisconnectCause::Release(cause) => cause.meaning(self.config.variant),
        };
        Disconnect { originator, cause: Some(cause), ..Disconnect::new(reason) }
    }

    pub(super) fn tell_disconnected(&mut self, index: Index, disconnect: Disconnect<'static>) {
        if self.connections[index].has_user() {
            self.tell(index, |id| Indication::Disconnect(id, Box::new(disconnect)));
        }
    }
}
