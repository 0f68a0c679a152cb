//! How a gateway is set up.

use core::time::Duration;

use super::State;
use crate::mtp3::NetworkIndicator;
use crate::{PointCode, Variant};

/// The settings of a [`Gateway`](super::Gateway). Start from [`Settings::new`], and change the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The gateway's own point code, on both sides.
    pub point_code: PointCode,
    /// The exchange that all calls go to.
    pub isup_peer: PointCode,
    /// The variant of both sides.
    pub variant: Variant,
    /// The network of the ISUP side. Without one, a call keeps that of its IAM.
    pub isup_network: Option<NetworkIndicator>,
    /// The outgoing circuits go by satellite: SPITE 20 is yes, whatever the IAM says.
    pub satellite: bool,
    /// The gateway includes echo control: SPITE 21 is yes, whatever the IAM says.
    pub echo_control: bool,
    /// SPITE 36: each outgoing circuit gets a continuity check. See [`Output::Check`](super::Output::Check).
    pub outgoing_check: bool,
    /// How many digits are collected before the IAM goes out, unless an end of pulsing comes first.
    pub min_digits: u8,
    /// The timers.
    pub timers: Timers,
}

impl Settings {
    /// An ITU gateway that passes each digit on at once and adds nothing to the connection.
    pub fn new(point_code: PointCode, isup_peer: PointCode) -> Self {
        Self {
            point_code,
            isup_peer,
            variant: Variant::ITU,
            isup_network: None,
            satellite: false,
            echo_control: false,
            outgoing_check: false,
            min_digits: 1,
            timers: Timers::default(),
        }
    }
}

/// How long a gateway waits. Q.667 gives no values, so the defaults are this crate's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timers {
    /// For the next digit, while too few route the call: 15 s.
    pub digit: Duration,
    /// For the continuity checks: 15 s.
    pub continuity: Duration,
    /// For ACM or CON, after the last digit: 30 s.
    pub address_complete: Duration,
    /// For the answer: 3 min.
    pub answer: Duration,
    /// For the end of an answered call, so that lost messages cannot hold a circuit for ever: 24 h.
    pub call: Duration,
    /// For the called party to answer again: 2 min.
    pub resume: Duration,
    /// For CLF, after the call has ended backwards or a continuity check has failed: 3 min.
    pub clear_forward: Duration,
    /// For the acknowledgement of REL or RSC: 15 s.
    pub release: Duration,
    /// How often REL, and then RSC, is sent again without an acknowledgement: 3 times.
    pub repeats: u8,
}

impl Default for Timers {
    fn default() -> Self {
        Self {
            digit: Duration::from_secs(15),
            continuity: Duration::from_secs(15),
            address_complete: Duration::from_secs(30),
            answer: Duration::from_secs(3 * 60),
            call: Duration::from_secs(24 * 60 * 60),
            resume: Duration::from_secs(2 * 60),
            clear_forward: Duration::from_secs(3 * 60),
            release: Duration::from_secs(15),
            repeats: 3,
        }
    }
}

impl Timers {
    /// How long a call may stay in a state.
    pub(super) fn of(&self, state: State) -> Option<Duration> {
        match state {
            State::Idle => None,
            State::WaitForService | State::WaitForInformation => Some(self.digit),
            State::WaitForContinuity => Some(self.continuity),
            State::WaitForAddressComplete => Some(self.address_complete),
            State::WaitForAnswer => Some(self.answer),
            State::Answered => Some(self.call),
            State::WaitForResume => Some(self.resume),
        }
    }
}
