//! A node under test, at point code 2, and the test as its peer at point code 1.
//!
//! Messages are hex, worked out from the tables of Q.713. The peer's reference is `aa0000`.

use std::time::Duration;

use sccp::mtp3::{Msu, RoutingLabel, ServiceIndicator};
use sccp::service::{Accept, Config, ConnectionId, Discard, DisconnectCause, Indication, Node};
use sccp::{Hex, PointCode, Ssn};
use support::octets;

pub const USER: Ssn = Ssn(6);
pub const PEER: PointCode = PointCode(1);

pub struct Tested {
    pub node: Node,
    now: Duration,
}

pub fn config() -> Config {
    Config::new(PointCode(2)).with_subsystem(USER)
}

impl Tested {
    pub fn new(config: Config) -> Self {
        Self { node: Node::new(config).unwrap(), now: Duration::ZERO }
    }

    /// With a connection from the peer, whose reference here is `010000`. A credit makes it class 3.
    pub fn connected(config: Config, credit: Option<u8>) -> (Self, ConnectionId) {
        let mut tested = Self::new(config);
        tested.takes(&match credit {
            None => "01 aa0000 02 0200 024206".into(),
            Some(credit) => format!("01 aa0000 03 0204 024206 0901{credit:02x} 00"),
        });
        let Indication::Connect(id, _) = tested.indication() else { panic!("no N-CONNECT") };
        tested.node.accept(id, &Accept::new()).unwrap();
        tested.sends(&[&match credit {
            None => "02 aa0000 010000 02 00".into(),
            Some(credit) => format!("02 aa0000 010000 03 01 0901{credit:02x} 00"),
        }]);
        (tested, id)
    }

    pub fn receive_from(&mut self, opc: u32, hex: &str) -> Result<(), Discard> {
        let label = RoutingLabel::new(PointCode(opc), PointCode(2), 5);
        self.node.receive(&Msu::new(ServiceIndicator::SCCP, label, octets(hex)))
    }

    #[track_caller]
    pub fn takes(&mut self, hex: &str) {
        assert_eq!(self.receive_from(1, hex), Ok(()));
    }

    #[track_caller]
    pub fn discards(&mut self, hex: &str) -> Discard {
        self.receive_from(1, hex).unwrap_err()
    }

    pub fn sent(&mut self) -> Vec<Msu<'static>> {
        std::iter::from_fn(|| self.node.poll_transfer()).collect()
    }

    /// Asserts all that was sent since the last call. A message to another node than the peer starts `3>`.
    #[track_caller]
    pub fn sends(&mut self, expected: &[&str]) {
        let text = |msu: &Msu| match msu.label.dpc {
            PEER => Hex(&msu.data).to_string(),
            other => format!("{other}>{}", Hex(&msu.data)),
        };
        let sent: Vec<_> = self.sent().iter().map(text).collect();
        assert_eq!(sent, expected.iter().map(|hex| hex.replace(' ', "")).collect::<Vec<_>>());
    }

    pub fn indications(&mut self) -> Vec<Indication> {
        std::iter::from_fn(|| self.node.poll_indication()).map(|(_, indication)| indication).collect()
    }

    /// The only indication that waits.
    #[track_caller]
    pub fn indication(&mut self) -> Indication {
        let [indication] = self.indications().try_into().unwrap();
        indication
    }

    #[track_caller]
    pub fn disconnect_cause(&mut self) -> DisconnectCause {
        let Indication::Disconnect(_, disconnect) = self.indication() else { panic!("no N-DISCONNECT") };
        disconnect.cause.unwrap()
    }

    /// Lets time pass, waking at each deadline.
    pub fn wait(&mut self, seconds: u64) {
        self.now += Duration::from_secs(seconds);
        while let Some(deadline) = self.node.deadline().filter(|&deadline| deadline < self.now) {
            self.node.advance(deadline);
        }
        self.node.advance(self.now);
    }
}
