//! What goes into the state machine, and what comes out.

use isup::{BackwardCallIndicators, CauseValue};

use crate::{Bite, Digits, Fite};

/// What happens to a [`Call`](super::Call).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A forward event from TUP.
    Fite(Fite),
    /// FITE 1: digits. `F` is the end of pulsing.
    Digits(Digits<'a>),
    /// BITE X: an ACM from ISUP.
    AddressComplete(BackwardCallIndicators),
    /// BITE Y: an ANM.
    Answer(Option<BackwardCallIndicators>),
    /// A CON.
    Connect(BackwardCallIndicators),
    /// BITE Z: a REL or, without a cause, a reset.
    Release(Option<CauseValue>),
    /// A SUS from the network: the called party has hung up.
    Suspend,
    /// A RES from the network.
    Resume,
    /// The continuity check of the outgoing circuit has ended.
    OutgoingCheck {
        /// Whether it succeeded.
        passed: bool,
    },
    /// FITE 22 as the result of a time-out.
    TimeOut,
}

/// What a [`Call`](super::Call) asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action<'a> {
    /// A backward event to TUP.
    Bite(Bite),
    /// FITE A: an IAM to ISUP.
    InitialAddress(FiteA),
    /// A SAM.
    Digits(Digits<'a>),
    /// A COT.
    Continuity {
        /// Whether every check succeeded.
        passed: bool,
    },
    /// A FOT.
    ForwardTransfer,
    /// A REL.
    Release(CauseValue),
}

/// The contents of FITE A, as Table 1 builds them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FiteA {
    /// CPC. Table 1 has none for [`Fite::OtherCategory`].
    pub calling_partys_category: Option<isup::CallingPartysCategory>,
    /// CCH, SI and ECI.
    pub nature_of_connection_indicators: isup::NatureOfConnectionIndicators,
    /// TMR.
    pub transmission_medium_requirement: isup::TransmissionMediumRequirement,
    /// NAI.
    pub nature_of_address: isup::NatureOfAddress,
    /// The digits so far.
    pub digits: Digits<'static>,
}

/// The answers to the questions that Q.667 asks of the exchange about one call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spite {
    /// SPITE 20: the connection includes a satellite.
    pub satellite: bool,
    /// SPITE 21: the connection includes an outgoing half echo control device.
    pub echo_control: bool,
    /// SPITE 22: the called number is international.
    pub international: bool,
    /// SPITE 36: the outgoing circuit gets a continuity check.
    pub outgoing_check: bool,
    /// How many digits route the call. An end of pulsing routes it with fewer.
    pub min_digits: u8,
}
