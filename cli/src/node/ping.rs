//! `--ping`: tries an echoing subsystem in each class.

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::{bail, ensure};
use sccp::service::{Connect, Disconnect, Indication, Node, Quality, Unitdata};
use sccp::{PointCode, Ssn};

use crate::{Outcome, complain};

/// How long the link may take to come up, and each class to be tried.
const PATIENCE: Duration = Duration::from_secs(10);

const EXPEDITED: &[u8] = b"ping";

#[derive(Clone, Copy, PartialEq)]
enum Step {
    AwaitingLink,
    Idle,
    Trying(u8),
    /// The class works, once its connection is released.
    Releasing(u8),
    Ended(Outcome),
}

pub struct Ping {
    /// The subsystem at both ends.
    pub ssn: Ssn,
    peer: PointCode,
    classes: VecDeque<u8>,
    data: Vec<u8>,
    step: Step,
    began: Duration,
    /// How many connections the node's other subsystems had when this class began.
    other_connections: usize,
}

impl Ping {
    pub fn new(peer: PointCode, ssn: Ssn, classes: &[u8], size: u16) -> Self {
        // A prime period shows segments that change places.
        let data = (0..=250).cycle().take(size.into()).collect();
        let classes = classes.iter().copied().collect();
        Self { ssn, peer, classes, data, step: Step::AwaitingLink, began: Duration::ZERO, other_connections: 0 }
    }

    pub fn start(&mut self) {
        if self.step == Step::AwaitingLink {
            self.step = Step::Idle;
        }
    }

    pub fn deadline(&self) -> Duration {
        self.began + PATIENCE
    }

    pub fn outcome(&self) -> Option<Outcome> {
        if let Step::Ended(outcome) = self.step { Some(outcome) } else { None }
    }

    /// Takes the step that no indication prompts, and says whether there was one.
    pub fn go_on(&mut self, node: &mut Node, now: Duration) -> bool {
        let before = self.step;
        let done = match before {
            Step::Ended(_) => Ok(()),
            Step::Idle => self.begin(node, now),
            Step::Releasing(class) if node.held().connections <= self.other_connections => {
                self.succeed(class, now);
                Ok(())
            }
            _ if now >= self.deadline() => Err(anyhow::anyhow!("no answer in {} s", PATIENCE.as_secs())),
            _ => Ok(()),
        };
        done.unwrap_or_else(|error| self.fail(&error));
        self.step != before
    }

    pub fn take(&mut self, node: &mut Node, indication: Indication, now: Duration) {
        if let Step::Trying(class) = self.step {
            self.follow(node, class, indication, now).unwrap_or_else(|error| self.fail(&error));
        }
    }

    fn begin(&mut self, node: &mut Node, now: Duration) -> anyhow::Result<()> {
        let Some(class) = self.classes.pop_front() else {
            self.step = Step::Ended(Outcome::AllWell);
            return Ok(());
        };
        (self.step, self.began, self.other_connections) = (Step::Trying(class), now, node.held().connections);
        let (called, calling) = (node.address(self.peer, self.ssn), node.address(node.config().point_code, self.ssn));
        if class < 2 {
            let mut request = Unitdata::new(called, calling, &self.data).with_return_on_error(true);
            request.sequence_control = (class == 1).then_some(0);
            node.unitdata(self.ssn, &request)?;
        } else {
            let quality = if class == 2 { Quality::Class2 } else { Quality::CLASS_3 };
            node.connect(self.ssn, &Connect::new(called).with_quality(quality))?;
        }
        Ok(())
    }

    /// Class 3 goes on from data to expedited data and a reset.
    fn follow(&mut self, node: &mut Node, class: u8, indication: Indication, now: Duration) -> anyhow::Result<()> {
        let check = |answer: &[u8], sent: &[u8]| {
            ensure!(answer == sent, "other data came back: {} octets for {}", answer.len(), sent.len());
            Ok(())
        };
        let finished = match indication {
            Indication::Unitdata(answer) if class < 2 => {
                return check(&answer.data, &self.data).map(|()| self.succeed(class, now));
            }
            Indication::ConnectConfirm(id, confirm) if confirm.quality.class().0 != class => {
                node.disconnect(id, &Disconnect::normal())?;
                bail!("the peer offers class 2 only");
            }
            Indication::ConnectConfirm(id, _) => node.data(id, &self.data).map(|()| None)?,
            Indication::Data(id, answer) if class == 2 => check(&answer, &self.data).map(|()| Some(id))?,
            Indication::Data(id, answer) => {
                check(&answer, &self.data)?;
                node.expedited_data(id, EXPEDITED).map(|()| None)?
            }
            Indication::ExpeditedData(id, answer) => {
                check(&answer, EXPEDITED)?;
                node.reset(id).map(|()| None)?
            }
            Indication::ResetConfirm(id) => Some(id),
            Indication::Notice(notice) => bail!("returned: {}", notice.reason),
            Indication::Reset(_, reset) => bail!("reset: {}", reset.cause),
            Indication::Disconnect(_, disconnect) => {
                bail!(disconnect.cause.map_or("disconnected".into(), |cause| cause.to_string()))
            }
            _ => None,
        };
        if let Some(id) = finished {
            node.disconnect(id, &Disconnect::normal())?;
            self.step = Step::Releasing(class);
        }
        Ok(())
    }

    fn succeed(&mut self, class: u8, now: Duration) {
        let milliseconds = now.saturating_sub(self.began).as_secs_f64() * 1000.0;
        complain(format_args!("class {class}: {} octets came back, {milliseconds:.1} ms", self.data.len()));
        self.step = Step::Idle;
    }

    fn fail(&mut self, error: &anyhow::Error) {
        match self.step {
            Step::Trying(class) | Step::Releasing(class) => complain(format_args!("class {class}: {error}")),
            _ => complain(format_args!("the link: {error}")),
        }
        self.step = Step::Ended(Outcome::SomeFailed);
    }
}
