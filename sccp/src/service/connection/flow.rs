//! The sequence numbers and windows of class 3, and the data that waits for them.

use alloc::{collections::VecDeque, vec::Vec};

use crate::service::Quality;
use crate::{ResetCause, SequencingSegmenting};

const MODULUS: u8 = 128;

/// The highest credit.
pub(in crate::service) const WIDEST_WINDOW: u8 = MODULUS - 1;

fn distance(from: u8, to: u8) -> u8 {
    to.wrapping_sub(from) % MODULUS
}

/// The data of each DT1 or DT2 that waits, with its more-data bit.
#[derive(Debug, Default)]
pub(super) struct Backlog {
    pub segments: VecDeque<(Vec<u8>, bool)>,
    pub octets: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Flow {
    next_ps: u8,
    /// What IT repeats: 0 until a DT2 is sent.
    last_ps: u8,
    /// The last P(R) received.
    acknowledged: u8,
    /// The last credit received.
    pub peer_credit: u8,
    /// IT was sent after the last DT2, so that has had time to arrive.
    tested: bool,

    expected: u8,
    received_any: bool,
    /// How many DT2 came since a P(R) was sent.
    unacknowledged: u8,
    /// How many more the peer may send. A window that closes still lets in what is on its way.
    room: u8,
    /// The credit that this end gives.
    pub credit: u8,

    pub awaits_ea: bool,
    /// The user was refused, and is to be told when to try again.
    pub blocked: bool,
}

impl Flow {
    pub fn new(quality: Quality) -> Self {
        let credit = quality.credit().map_or(0, u8::from);
        Self { peer_credit: credit, room: credit, credit, ..Self::default() }
    }

    pub fn may_send(&self) -> bool {
        distance(self.acknowledged, self.next_ps) < self.peer_credit
    }

    /// The P(R) to send, which moves this end's window on.
    pub fn acknowledge(&mut self) -> u8 {
        (self.unacknowledged, self.room) = (0, self.room.max(self.credit));
        self.expected
    }

    /// The peer has reached the top of its window.
    pub fn owes_ak(&self) -> bool {
        self.credit > 0 && self.unacknowledged >= self.credit
    }

    /// Numbers a DT2.
    pub fn send(&mut self, more_data: bool) -> SequencingSegmenting {
        (self.last_ps, self.next_ps, self.tested) = (self.next_ps, (self.next_ps + 1) % MODULUS, false);
        SequencingSegmenting { ps: self.last_ps, pr: self.acknowledge(), more_data, spare: 0 }
    }

    /// Numbers an IT.
    pub fn send_test(&mut self) -> SequencingSegmenting {
        self.tested = true;
        SequencingSegmenting { ps: self.last_ps, pr: self.acknowledge(), more_data: false, spare: 0 }
    }

    pub fn receive_pr(&mut self, pr: u8) -> Result<(), ResetCause> {
        if distance(self.acknowledged, pr) > distance(self.acknowledged, self.next_ps) {
            return Err(ResetCause::INCORRECT_PR);
        }
        self.acknowledged = pr;
        Ok(())
    }

    pub fn receive_data(&mut self, numbers: SequencingSegmenting) -> Result<(), ResetCause> {
        if numbers.ps != self.expected {
            return Err(match self.received_any {
                true => ResetCause::INCORRECT_PS,
                false => ResetCause::INCORRECT_PS_AFTER_INITIALIZATION,
            });
        } else if self.room == 0 {
            return Err(ResetCause::MESSAGE_OUT_OF_WINDOW);
        }
        self.receive_pr(numbers.pr)?;
        (self.expected, self.received_any) = ((self.expected + 1) % MODULUS, true);
        (self.unacknowledged, self.room) = (self.unacknowledged + 1, self.room - 1);
        Ok(())
    }

    /// Checks an IT, which is how the loss of the last DT2 comes to light.
    pub fn receive_test(&mut self, numbers: SequencingSegmenting) -> Result<(), ResetCause> {
        // P(S) 0 may mean that nothing was sent. So the loss of DT2 number 0 is for its sender to see, in P(R).
        if distance(numbers.ps, self.expected) != 1 && (numbers.ps, self.expected) != (0, 0) {
            return Err(ResetCause::INCORRECT_PS);
        } else if self.tested && (self.next_ps, numbers.pr) == (1, 0) {
            return Err(ResetCause::INCORRECT_PR);
        }
        self.receive_pr(numbers.pr)
    }
}
