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

#[cfg(test)]
mod tests {
    use sccp::mtp3::{Msu, RoutingLabel, ServiceIndicator};
    use sccp::service::Config;
    use wire::PointCode;

    use super::*;

    /// The data is handed over directly, since a link would take a quarter of a million messages to bring it.
    #[test]
    fn data_past_the_bound_releases_its_connection() {
        let ssn = Ssn(6);
        let mut node = Node::new(Config::new(PointCode(2)).with_subsystem(ssn)).unwrap();
        let mut echo = Echo::new([ssn].into());
        // A CR of class 3 with a credit of 1, from a peer that never acknowledges.
        let label = RoutingLabel::new(PointCode(1), PointCode(2), 0);
        let request = hex::decode("01aa000003020402420609010100").unwrap();
        node.receive(&Msu::new(ServiceIndicator::SCCP, label, request)).unwrap();
        let Some((_, connect @ Indication::Connect(id, _))) = node.poll_indication() else { panic!("no N-CONNECT") };
        echo.take(&mut node, ssn, connect).unwrap();

        let mut last_sent_after = |pieces, length| {
            (0..pieces).for_each(|_| echo.take(&mut node, ssn, Indication::Data(id, vec![0; length])).unwrap());
            std::iter::from_fn(|| node.poll_transfer()).last().map(|msu| hex::encode(msu.data))
        };
        // Two fill the service's backlog, so the node closes its window. The other 1,024 take 64 MiB.
        let length = (64 << 10) - memory(&[]);
        assert_eq!(last_sent_after(2 + 1024, length).unwrap(), "08aa00000000");
        // RLSD, for end user congestion.
        assert_eq!(last_sent_after(1, 1).unwrap(), "04aa00000100000100");
        assert_eq!((echo.memory, echo.waiting.len()), (0, 0));
    }
}
