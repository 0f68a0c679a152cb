//! Connections that begin without CR: those whose request ISUP carries, and permanent ones.

use super::flow::Flow;
use super::setup::{proposal, quality_of};
use super::table::{Connection, HIGHEST_REFERENCE, Index, State};
use super::timers::Timer;
use crate::service::{Connect, ConnectionId, Node, Permanent, Quality, Reply, RequestError};
use crate::service::{RequestType1, RequestType2};
use crate::{LocalReference, PointCode, RefusalCause, Ssn};

/// The peer of a connection until its CC comes. No variant has this point code.
const NOT_YET_KNOWN: PointCode = PointCode(u32::MAX);

impl Node {
    /// REQUEST type 1. Nothing is sent; N-CONNECT confirmation or N-DISCONNECT indication follows as after CR.
    pub fn request_type_1(&mut self, user: Ssn, request: &RequestType1) -> Result<Reply, RequestError> {
        self.check_user(user)?;
        let quality = proposal(request.quality, request.expedited_data)?;
        let index = self.open_outgoing(user, NOT_YET_KNOWN, quality).map_err(RequestError::Refused)?;
        Ok(self.reply(index))
    }

    /// REQUEST type 2. The user gets N-CONNECT indication as after CR, unless the request asks for one of two things:
    ///
    /// - a refusal, which sends CREF;
    /// - a reply. The node then joins the section to a new one, and passes messages between the two with no user.
    ///
    /// With [`RequestError::Refused`], too, CREF has been sent.
    pub fn request_type_2(&mut self, user: Ssn, request: &RequestType2) -> Result<Option<Reply>, RequestError> {
        self.check_user(user)?;
        self.check_room()?;
        let (origin, remote) = (request.point_code, request.source_local_reference);
        self.check_peer(origin, remote)?;
        if request.refusal {
            self.send_refusal(origin, remote, RefusalCause::SCCP_USER_ORIGINATED);
            return Ok(None);
        }
        let outcome = match quality_of(request.protocol_class, request.credit) {
            None => Err(RefusalCause::QOS_UNAVAILABLE_NON_TRANSIENT),
            Some(quality) if request.reply_request => {
                self.couple(origin, remote, NOT_YET_KNOWN, quality).map(|outgoing| Some(self.reply(outgoing)))
            }
            Some(quality) => {
                let indication = Connect::new(self.address(self.config.point_code, user))
                    .with_calling(self.address(origin, user))
                    .with_expedited_data(quality != Quality::Class2)
                    .with_quality(quality);
                self.offer(user, origin, remote, indication).map(|()| None)
            }
        };
        outcome.inspect_err(|&cause| self.send_refusal(origin, remote, cause)).map_err(RequestError::Refused)
    }

    /// Sets up this end of a permanent connection, which is ready for data at once. Nothing is sent.
    ///
    /// It has no inactivity test and is never released. What would release another gives N-INFORM, and in class 3 a
    /// reset.
    pub fn add_permanent(&mut self, permanent: &Permanent) -> Result<ConnectionId, RequestError> {
        let Permanent { ssn, local_reference: local, point_code, remote_reference: remote, quality } = *permanent;
        self.check_user(ssn)?;
        self.check_peer(point_code, remote)?;
        let flow = Flow::new(proposal(quality, false)?);
        if local.0 > HIGHEST_REFERENCE || self.connections.by_reference(local).is_some() {
            return Err(RequestError::Invalid("the local reference is too high, in use or frozen"));
        }
        let state = State::Active;
        let connection = Connection { state, ssn, remote, point_code, quality, flow, ..Connection::default() };
        let index = self.connections.insert(Connection { permanent: true, ..connection });
        let index = index.ok_or(RequestError::Refused(RefusalCause::QOS_UNAVAILABLE_TRANSIENT))?;
        self.connections[index].local = local;
        self.connections.permanent.insert(local, index);
        Ok(self.connections.id(index))
    }

    /// Takes down this end of a permanent connection. Nothing is sent.
    pub fn remove_permanent(&mut self, connection: ConnectionId) -> Result<(), RequestError> {
        let index = self.find(connection)?;
        let local = self.connections[index].local;
        self.connections.permanent.remove(&local).ok_or(RequestError::WrongState)?;
        self.freeze(index, Timer::Freeze);
        // The administration may give the reference out again at once.
        self.connections[index].local = LocalReference(u32::MAX);
        Ok(())
    }

    fn check_peer(&self, point_code: PointCode, reference: LocalReference) -> Result<(), RequestError> {
        if !point_code.fits(self.config.variant) || reference.0 > HIGHEST_REFERENCE {
            return Err(RequestError::Invalid("the peer's point code or reference is too high"));
        }
        Ok(())
    }

    fn reply(&self, index: Index) -> Reply {
        let Connection { local, quality, .. } = self.connections[index];
        let connection = self.connections.id(index);
        Reply { connection, source_local_reference: local, protocol_class: quality.class(), credit: quality.credit() }
    }
}
