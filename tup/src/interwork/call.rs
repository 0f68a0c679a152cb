//! The state machine of Q.667.

use alloc::{string::String, string::ToString, vec, vec::Vec};
use core::{fmt, mem};

use isup::CauseValue;

use super::{Action, Event, Spite, tables};
use crate::{Bite, Digits, Fite};

/// The symbol of the end of pulsing in the text of [`Digits`].
pub(super) const END_OF_PULSING: char = 'F';

/// The states of Figure 1, with their numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum State {
    /// There is no call.
    #[default]
    Idle = 0,
    /// The category has come. The FITEs of the service provided come next.
    WaitForService = 1,
    /// The digits do not route the call yet.
    WaitForInformation = 2,
    /// FITE A is sent, and a continuity check has not ended.
    WaitForContinuity = 3,
    /// ISUP has not said that the address is complete.
    WaitForAddressComplete = 4,
    /// The called party has not answered.
    WaitForAnswer = 5,
    /// The call is up.
    Answered = 6,
    /// The called party has hung up, and may answer again.
    WaitForResume = 7,
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Idle => "idle",
            Self::WaitForService => "wait for service",
            Self::WaitForInformation => "wait for information",
            Self::WaitForContinuity => "wait for continuity",
            Self::WaitForAddressComplete => "wait for address complete",
            Self::WaitForAnswer => "wait for answer",
            Self::Answered => "answered",
            Self::WaitForResume => "wait for resume",
        };
        write!(f, "{:02} ({text})", *self as u8)
    }
}

/// An event has no place in the call's state. The call is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Untimely {
    /// The call's state.
    pub state: State,
}

impl fmt::Display for Untimely {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the event has no place in state {}", self.state)
    }
}

impl core::error::Error for Untimely {}

/// One call from TUP to ISUP.
///
/// ```
/// use tup::interwork::{Action, Call, Event, Spite, State};
/// use tup::{Bite, Fite};
///
/// let mut call = Call::new(Spite::default());
/// call.handle(Event::Fite(Fite::OrdinarySubscriber))?;
/// call.handle(Event::Fite(Fite::NoCheck))?;
/// let actions = call.handle(Event::Digits("15550100".parse()?))?;
/// assert!(matches!(actions[..], [Action::InitialAddress(_)]));
///
/// let actions = call.handle(Event::Release(Some(isup::CauseValue::USER_BUSY)))?;
/// assert_eq!(actions, [Action::Bite(Bite::SubscriberBusy)]);
/// assert_eq!(call.state(), State::Idle);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    state: State,
    spite: Spite,
    category: Fite,
    check: Fite,
    digital: bool,
    /// The digits that wait for FITE A.
    digits: String,
    pulsing_ended: bool,
    incoming_check_runs: bool,
    outgoing_check_runs: bool,
}

impl Call {
    /// An idle call.
    pub fn new(spite: Spite) -> Self {
        Self {
            state: State::Idle,
            spite,
            category: Fite::OtherCategory,
            check: Fite::NoCheck,
            digital: false,
            digits: String::new(),
            pulsing_ended: false,
            incoming_check_runs: false,
            outgoing_check_runs: false,
        }
    }

    /// The state.
    pub fn state(&self) -> State {
        self.state
    }

    /// Whether FITE 24 is still to come.
    pub(super) fn awaits_continuity(&self) -> bool {
        self.incoming_check_runs
    }

    /// Takes an event, and says what to send, in order.
    pub fn handle<'a>(&mut self, event: Event<'a>) -> Result<Vec<Action<'a>>, Untimely> {
        use State::*;

        Ok(match (self.state, event) {
            (Idle, Event::Fite(category)) if tables::is_category(category) => {
                self.category = category;
                self.enter(WaitForService, [])
            }

            (WaitForService, Event::Fite(Fite::DigitalConnectivity)) => {
                self.digital = true;
                vec![]
            }
            (
                WaitForService,
                Event::Fite(check @ (Fite::NoCheck | Fite::CheckOnThisCircuit | Fite::CheckOnPreviousCircuit)),
            ) => {
                self.check = check;
                self.incoming_check_runs = check != Fite::NoCheck;
                self.enter(WaitForInformation, [])
            }

            (WaitForInformation, Event::Digits(digits)) => self.collect(&digits),
            (WaitForContinuity | WaitForAddressComplete, Event::Digits(digits)) if !self.pulsing_ended => {
                self.pulsing_ended = digits.to_string().contains(END_OF_PULSING);
                vec![Action::Digits(digits)]
            }

            (WaitForInformation | WaitForContinuity, Event::Fite(Fite::Continuity)) if self.incoming_check_runs => {
                self.incoming_check_runs = false;
                self.confirm_continuity().into_iter().collect()
            }
            (WaitForContinuity, Event::OutgoingCheck { passed: true }) if self.outgoing_check_runs => {
                self.outgoing_check_runs = false;
                self.confirm_continuity().into_iter().collect()
            }
            (WaitForContinuity, Event::OutgoingCheck { passed: false }) if self.outgoing_check_runs => self.end([
                Action::Continuity { passed: false },
                Action::Release(CauseValue::INTERWORKING),
                Action::Bite(Bite::CallFailure),
            ]),

            (WaitForAddressComplete, Event::AddressComplete(indicators)) => {
                self.enter(WaitForAnswer, tables::address_complete(&indicators))
            }
            (WaitForAddressComplete, Event::Connect(indicators)) => self.enter(Answered, tables::connect(&indicators)),
            // TUP needs its address complete signal first, so an early answer counts as a CON.
            (WaitForAddressComplete, Event::Answer(indicators)) => {
                self.enter(Answered, tables::connect(&indicators.unwrap_or_default()))
            }
            (WaitForAnswer, Event::Answer(indicators)) => self.enter(Answered, tables::answer(indicators.as_ref())),

            (Answered, Event::Suspend) => self.enter(WaitForResume, [Bite::ClearBack]),
            (WaitForResume, Event::Resume) => self.enter(Answered, [Bite::ReAnswer]),
            (WaitForAnswer | Answered | WaitForResume, Event::Fite(Fite::ForwardTransfer)) => {
                vec![Action::ForwardTransfer]
            }

            (WaitForContinuity | WaitForAddressComplete, Event::Release(cause)) => {
                self.end(tables::release(cause).map(Action::Bite))
            }
            (WaitForAnswer | Answered | WaitForResume, Event::Release(_)) => self.end(self.clear_backward()),
            // The note to Figure 3 gives both causes.
            (state, Event::Fite(Fite::ClearForward)) if state != Idle => {
                self.end(self.clear_forward(CauseValue::NORMAL_CALL_CLEARING))
            }
            (state, Event::TimeOut) if state != Idle => {
                let release = self.clear_forward(CauseValue::INTERWORKING);
                self.end(release.into_iter().chain(self.clear_backward()))
            }

            (state, _) => return Err(Untimely { state }),
        })
    }

    fn enter<'a>(&mut self, state: State, bites: impl IntoIterator<Item = Bite>) -> Vec<Action<'a>> {
        self.state = state;
        bites.into_iter().map(Action::Bite).collect()
    }

    fn end<'a>(&mut self, actions: impl IntoIterator<Item = Action<'a>>) -> Vec<Action<'a>> {
        *self = Self::new(self.spite);
        actions.into_iter().collect()
    }

    /// Holds digits until they route the call, and then sends FITE A.
    fn collect<'a>(&mut self, digits: &Digits<'_>) -> Vec<Action<'a>> {
        self.digits += &digits.to_string();
        self.pulsing_ended = self.digits.contains(END_OF_PULSING);
        if !self.pulsing_ended && self.digits.len() < self.spite.min_digits.max(1).into() {
            return vec![];
        }
        // The text of digits always parses.
        let digits = mem::take(&mut self.digits).parse().unwrap_or_default();
        let fite_a = tables::fite_a(self.category, self.check, self.digital, self.spite, digits);
        let announces_check =
            fite_a.nature_of_connection_indicators.continuity_check != isup::ContinuityCheck::NOT_REQUIRED;
        self.state = if announces_check { State::WaitForContinuity } else { State::WaitForAddressComplete };
        self.outgoing_check_runs = self.spite.outgoing_check;
        [Action::InitialAddress(fite_a)].into_iter().chain(self.confirm_continuity()).collect()
    }

    /// ISUP gets one COT, when the checks on both sides have ended.
    fn confirm_continuity<'a>(&mut self) -> Option<Action<'a>> {
        if self.state != State::WaitForContinuity || self.incoming_check_runs || self.outgoing_check_runs {
            return None;
        }
        self.state = State::WaitForAddressComplete;
        Some(Action::Continuity { passed: true })
    }

    /// The release of the ISUP side, if FITE A has seized it.
    fn clear_forward<'a>(&self, cause: CauseValue) -> Option<Action<'a>> {
        (self.state >= State::WaitForContinuity).then_some(Action::Release(cause))
    }

    /// What tells TUP that the call is over, where Table 5 does not apply.
    fn clear_backward<'a>(&self) -> Option<Action<'a>> {
        use State::*;

        match self.state {
            WaitForInformation => Some(Bite::AddressIncomplete),
            WaitForService | WaitForContinuity | WaitForAddressComplete | WaitForAnswer => Some(Bite::CallFailure),
            Answered => Some(Bite::ClearBack),
            Idle | WaitForResume => None,
        }
        .map(Action::Bite)
    }
}
