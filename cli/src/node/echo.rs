//! The node's subsystems. Each accepts every connection, and sends data back if it echoes.

use std::collections::{BTreeSet, HashMap, VecDeque};

use sccp::service::{Accept, ConnectionId, Disconnect, Indication, Inform, InformReason, Node, RequestError};
use sccp::{DisconnectReason, Ssn};

use crate::complain;

/// How much memory the data that waits may take, on all connections.
const MOST_WAITING: usize = 64 << 20;

/// What class 3 does not let through yet.
#[derive(Default)]
struct Waiting {
    data: VecDeque<Vec<u8>>,
    expedited: VecDeque<Vec<u8>>,
    /// The peer's window is closed for as long as data waits.
    window_closed: bool,
}

pub struct Echo {
    echoing: BTreeSet<Ssn>,
    waiting: HashMap<ConnectionId, Waiting>,
    memory: usize,
}

fn memory(data: &[u8]) -> usize {
    data.len() + size_of::<Vec<u8>>()
}

impl Echo {
    pub fn new(echoing: BTreeSet<Ssn>) -> Self {
        Self { echoing, waiting: HashMap::new(), memory: 0 }
    }

    pub fn take(&mut self, node: &mut Node, ssn: Ssn, indication: Indication) -> Result<(), RequestError> {
        let echoes = self.echoing.contains(&ssn);
        match indication {
            // What the node sent to itself would come back for ever.
            Indication::Unitdata(unitdata) if echoes && unitdata.via != Some(node.config().point_code) => {
                node.unitdata(ssn, &unitdata.reply(&*unitdata.data))?;
            }
            Indication::Connect(id, request) => {
                node.accept(id, &Accept::new().with_data(if echoes { &*request.data } else { &[] }))?;
            }
            Indication::Data(id, data) if echoes => self.echo(node, id, data, |waiting| &mut waiting.data)?,
            Indication::ExpeditedData(id, data) if echoes => {
                self.echo(node, id, data, |waiting| &mut waiting.expedited)?
            }
            Indication::Ready(id) => self.send_waiting(node, id)?,
            Indication::Reset(id, _) => {
                self.forget(id);
                node.reset_response(id)?;
            }
            Indication::Disconnect(id, _) => self.forget(id),
            Indication::Coord(replica) => node.coord_response(replica)?,
            Indication::Notice(notice) => complain(format_args!("data was returned: {}", notice.reason)),
            _ => {}
        }
        Ok(())
    }

    fn echo(
        &mut self,
        node: &mut Node,
        id: ConnectionId,
        data: Vec<u8>,
        queue: fn(&mut Waiting) -> &mut VecDeque<Vec<u8>>,
    ) -> Result<(), RequestError> {
        self.memory += memory(&data);
        queue(self.waiting.entry(id).or_default()).push_back(data);
        self.send_waiting(node, id)
    }

    /// A connection that cannot have its data back is released, so that none is lost in silence.
    fn send_waiting(&mut self, node: &mut Node, id: ConnectionId) -> Result<(), RequestError> {
        let sent = self.try_sending(node, id);
        if sent.is_err() || self.memory > MOST_WAITING {
            self.forget(id);
            node.disconnect(id, &Disconnect::new(DisconnectReason::EndUserCongestion))?;
        }
        sent
    }

    fn try_sending(&mut self, node: &mut Node, id: ConnectionId) -> Result<(), RequestError> {
        type Request = fn(&mut Node, ConnectionId, &[u8]) -> Result<(), RequestError>;
        let Some(waiting) = self.waiting.get_mut(&id) else { return Ok(()) };
        let queues: [(_, Request); 2] =
            [(&mut waiting.expedited, Node::expedited_data), (&mut waiting.data, Node::data)];
        for (queue, request) in queues {
            while let Some(data) = queue.front() {
                match request(node, id, data) {
                    Err(RequestError::Blocked) => break,
                    sent => sent?,
                }
                self.memory -= memory(data);
                queue.pop_front();
            }
        }
        if waiting.window_closed == waiting.data.is_empty() {
            waiting.window_closed = !waiting.window_closed;
            let reason = if waiting.window_closed { InformReason::UserCongestion } else { InformReason::UserQosChange };
            node.inform(id, Inform::new(reason))?;
        }
        if waiting.data.is_empty() && waiting.expedited.is_empty() {
            self.waiting.remove(&id);
        }
        Ok(())
    }

    fn forget(&mut self, id: ConnectionId) {
        let Waiting { data, expedited, .. } = self.waiting.remove(&id).unwrap_or_default();
        self.memory -= data.iter().chain(&expedited).map(|data| memory(data)).sum::<usize>();
    }
}
