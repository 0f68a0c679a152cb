//! One circuit: its call, and the release handshakes that outlast the call.

use core::time::Duration;

use isup::{BackwardCallIndicators, CauseValue};

use super::caller::Caller;
use super::port::{Port, Route};
use super::{Action, Call, Event, Output, Problem, Signal, Spite, State, Untimely};
use crate::{Acm, AddressCompleteIndicators, Bite, BiteSignal, Fite, MessageType};

/// What the TUP side waits for after its call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TupWait {
    /// CLF, because the call has ended backwards.
    ClearForward,
    /// The end of the peer's continuity tests, which is CLF too.
    Recheck,
    /// RLG or CLF, after RSC.
    Reset,
}

/// Why the ISUP side waits for RLC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum IsupWait {
    Release(CauseValue),
    Reset,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Wait<What> {
    pub what: What,
    until: Duration,
    repeats: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Circuit {
    pub tup: Route,
    pub isup: Route,
    pub tup_wait: Option<Wait<TupWait>>,
    pub isup_wait: Option<Wait<IsupWait>>,
    pub caller: Caller,
    /// An INR whose answer waits for a GSM.
    pub request: Option<isup::InformationRequestIndicators>,
    call: Call,
    call_until: Option<Duration>,
}

impl Default for Circuit {
    fn default() -> Self {
        Self::new(Route::default(), Route::default(), Spite::default(), Caller::default())
    }
}

impl Circuit {
    pub fn new(tup: Route, isup: Route, spite: Spite, caller: Caller) -> Self {
        let call = Call::new(spite);
        Self { tup, isup, tup_wait: None, isup_wait: None, caller, request: None, call, call_until: None }
    }

    pub fn state(&self) -> State {
        self.call.state()
    }

    pub fn is_free(&self) -> bool {
        self.state() == State::Idle && self.tup_wait.is_none() && self.isup_wait.is_none()
    }

    /// Whether the TUP side is in use with the peer of `route`. Another peer's CIC is another circuit.
    pub fn is_held_by(&self, route: Route) -> bool {
        self.tup.peer == route.peer && (self.state() != State::Idle || self.tup_wait.is_some())
    }

    /// Whether the peer of `route` may seize the TUP side: it is free, or only under that peer's tests.
    pub fn is_open_to(&self, route: Route) -> bool {
        self.state() == State::Idle
            && self.tup_wait.is_none_or(|wait| wait.what == TupWait::Recheck && self.tup.peer == route.peer)
    }

    pub fn awaits_continuity(&self) -> bool {
        self.call.awaits_continuity()
    }

    /// When its next timer runs out. Whatever is not free has one.
    pub fn deadline(&self) -> Option<Duration> {
        let (tup, isup) = (self.tup_wait.map(|wait| wait.until), self.isup_wait.map(|wait| wait.until));
        [self.call_until, tup, isup].into_iter().flatten().min()
    }

    /// Gives the call an event, and sends what it asks for.
    pub fn handle(&mut self, port: &mut Port<'_>, event: Event<'_>) -> Result<(), Untimely> {
        let before = self.state();
        let dials = matches!(event, Event::Digits(_)) && before != State::WaitForContinuity;
        let cleared_forward = event == Event::Fite(Fite::ClearForward);
        let indicators = match event {
            Event::AddressComplete(indicators) | Event::Connect(indicators) => Some(indicators),
            Event::Answer(indicators) => indicators,
            _ => None,
        };
        for action in self.call.handle(event)? {
            self.act(port, action, indicators);
        }
        if self.state() != before || dials {
            self.call_until = port.settings.timers.of(self.state()).map(|wait| port.after(wait));
        }
        if self.state() == State::Idle && !cleared_forward {
            self.wait_on_tup(port, TupWait::ClearForward, 0);
        }
        Ok(())
    }

    /// Ends the call, if there is one, and frees the TUP side.
    pub fn clear_tup(&mut self, port: &mut Port<'_>) {
        // Only an idle call refuses this.
        let _ = self.handle(port, Event::Fite(Fite::ClearForward));
        self.tup_wait = None;
    }

    /// Ends the call, if it has reached ISUP, and frees that side.
    pub fn clear_isup(&mut self, port: &mut Port<'_>) {
        // Only a call that has not reached ISUP refuses this.
        let _ = self.handle(port, Event::Release(None));
        // A reset of the gateway's own still gets its RLC.
        self.isup_wait.take_if(|wait| wait.what != IsupWait::Reset);
    }

    fn act(&mut self, port: &mut Port<'_>, action: Action<'_>, indicators: Option<BackwardCallIndicators>) {
        let variant = port.variant;
        match action {
            Action::Bite(bite) => self.send_bite(port, bite, indicators),
            Action::InitialAddress(fite_a) => {
                let check = fite_a.nature_of_connection_indicators.continuity_check;
                port.try_isup(self.isup, self.caller.iam(variant, fite_a));
                if check == isup::ContinuityCheck::REQUIRED {
                    port.outputs.push(Output::Check(self.isup.cic));
                }
            }
            Action::Digits(digits) => {
                let number = isup::SubsequentNumber::new(digits);
                port.isup(self.isup, isup::Sam::new(number).with_variant(variant));
            }
            Action::Continuity { passed } => {
                let result = if passed { isup::Continuity::CHECK_SUCCESSFUL } else { isup::Continuity::CHECK_FAILED };
                let indicators = isup::ContinuityIndicators::default().with_continuity(result);
                port.isup(self.isup, isup::Cot::new(indicators).with_variant(variant));
            }
            Action::ForwardTransfer => port.isup(self.isup, isup::Fot::new().with_variant(variant)),
            Action::Release(cause) => self.wait_on_isup(port, IsupWait::Release(cause), 0),
        }
    }

    fn send_bite(&self, port: &mut Port<'_>, bite: Bite, from_isup: Option<BackwardCallIndicators>) {
        let Some(row) = BiteSignal::rows(port.variant).iter().find(|row| row.bite == bite) else {
            return port.outputs.push(Output::SendingFinished(self.tup.cic));
        };
        let Some(kind) = row.address_complete_type else { return port.signal(self.tup, row.message) };
        let indicators = AddressCompleteIndicators::default()
            .with_address_complete_type(kind)
            .with_subscriber_free(row.subscriber_free)
            .with_echo_suppressor(from_isup.is_some_and(|indicators| indicators.echo_control_device))
            .with_all_number_7(from_isup.is_some_and(|indicators| !indicators.interworking));
        port.tup(self.tup, Acm::new(indicators).with_variant(port.variant));
    }

    /// Starts a wait, after sending RSC if that is what it is for.
    pub fn wait_on_tup(&mut self, port: &mut Port<'_>, what: TupWait, repeats: u8) {
        let wait = match what {
            TupWait::ClearForward | TupWait::Recheck => port.settings.timers.clear_forward,
            TupWait::Reset => {
                port.signal(self.tup, MessageType::RSC);
                port.settings.timers.release
            }
        };
        self.tup_wait = Some(Wait { what, until: port.after(wait), repeats });
    }

    /// Sends REL or RSC, and waits for RLC.
    pub fn wait_on_isup(&mut self, port: &mut Port<'_>, what: IsupWait, repeats: u8) {
        match what {
            IsupWait::Release(cause) => {
                let cause = isup::CauseIndicators::new(cause, isup::Location::BEYOND_INTERWORKING_POINT);
                port.isup(self.isup, isup::Rel::new(cause).with_variant(port.variant));
            }
            IsupWait::Reset => port.isup(self.isup, isup::Rsc::new().with_variant(port.variant)),
        }
        self.isup_wait = Some(Wait { what, until: port.after(port.settings.timers.release), repeats });
    }

    /// Acts on the timers that have run out. Each leads one step nearer to a free circuit.
    pub fn expire(&mut self, port: &mut Port<'_>) {
        let (now, most) = (port.now, port.settings.timers.repeats);
        if let Some(Wait { what, repeats, .. }) = self.isup_wait.take_if(|wait| wait.until <= now) {
            match what {
                _ if repeats < most => self.wait_on_isup(port, what, repeats + 1),
                IsupWait::Release(_) => {
                    port.report(self.isup.cic, Problem::Overdue(Signal::Isup(isup::MessageType::RLC)));
                    self.wait_on_isup(port, IsupWait::Reset, 0);
                }
                IsupWait::Reset => {
                    port.report(self.isup.cic, Problem::Unacknowledged(Signal::Isup(isup::MessageType::RSC)));
                }
            }
        }
        if let Some(Wait { what, repeats, .. }) = self.tup_wait.take_if(|wait| wait.until <= now) {
            match what {
                TupWait::ClearForward | TupWait::Recheck => {
                    port.report(self.tup.cic, Problem::Overdue(Signal::Tup(MessageType::CLF)));
                    self.wait_on_tup(port, TupWait::Reset, 0);
                }
                TupWait::Reset if repeats < most => self.wait_on_tup(port, what, repeats + 1),
                TupWait::Reset => port.report(self.tup.cic, Problem::Unacknowledged(Signal::Tup(MessageType::RSC))),
            }
        }
        if self.call_until.take_if(|until| *until <= now).is_some() {
            port.report(self.tup.cic, Problem::TimedOut(self.state()));
            // Only an idle call refuses this, and it has no timer.
            let _ = self.handle(port, Event::TimeOut);
        }
    }
}
