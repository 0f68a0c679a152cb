//! A gateway between a TUP exchange and an ISUP exchange, with a clock.

use std::time::Duration;

use support::octets;
use tup::PointCode;
use tup::interwork::{Gateway, Output, Problem, Settings, State};

pub const TUP_PEER: u32 = 1;
pub const GATEWAY: u32 = 2;
pub const ISUP_PEER: u32 = 3;
pub const CIC: u16 = 0x125;

/// An ordinary subscriber calls the international number 15550100.
pub const IAM: &str = "11 0a 03 84 51551000";
pub const ISUP_IAM: &str = "01 00 4000 0a 03 0200 06 0410 51551000";
/// The same with a continuity check on this circuit.
pub const IAM_WITH_CHECK: &str = "11 0a 13 84 51551000";
/// Charge, subscriber free, ordinary subscriber.
pub const ISUP_ACM: &str = "06 1604 00";
pub const ACM: &str = "14 25";
pub const ANM: &str = "09 00";
pub const SUS: &str = "0d 01 00";
pub const RES: &str = "0e 01 00";
pub const RLC: &str = "10 00";
pub const ISUP_RSC: &str = "12";
/// From beyond the interworking point.
pub const REL_16: &str = "0c 0200 02 8a90";
pub const REL_127: &str = "0c 0200 02 8aff";

pub const COT: &str = "32";
pub const CCF: &str = "42";
pub const CGC: &str = "25";
pub const ADI: &str = "45";
pub const CFL: &str = "55";
pub const ANC: &str = "16";
pub const ANN: &str = "26";
pub const CBK: &str = "36";
pub const CLF: &str = "46";
pub const RAN: &str = "56";
pub const RLG: &str = "17";
pub const RSC: &str = "77";

/// A REL from the called side.
pub fn rel(cause: u8) -> String {
    format!("0c 0200 02 84{:02x}", 0x80 | cause)
}

pub fn tup_message(opc: u32, dpc: u32, cic: u16, body: &str) -> Vec<u8> {
    let label = u64::from(dpc) | u64::from(opc) << 14 | u64::from(cic) << 28;
    [&[0x04], &label.to_le_bytes()[..5], &octets(body)].concat()
}

pub fn isup_message(opc: u32, dpc: u32, cic: u16, body: &str) -> Vec<u8> {
    let label = dpc | opc << 14 | u32::from(cic & 0x0f) << 28;
    [&[0x05], &label.to_le_bytes()[..], &cic.to_le_bytes(), &octets(body)].concat()
}

pub fn to_tup(body: &str) -> Output {
    Output::Tup(tup_message(GATEWAY, TUP_PEER, CIC, body))
}

pub fn to_isup(body: &str) -> Output {
    Output::Isup(isup_message(GATEWAY, ISUP_PEER, CIC, body))
}

/// Splits the reports off.
pub fn problems(mut outputs: Vec<Output>) -> (Vec<Problem>, Vec<Output>) {
    let problem = |output: &Output| if let Output::Report(report) = output { Some(report.problem) } else { None };
    let problems = outputs.iter().filter_map(problem).collect();
    outputs.retain(|output| problem(output).is_none());
    (problems, outputs)
}

pub struct Bench {
    pub gateway: Gateway,
    pub now: Duration,
}

impl Bench {
    pub fn new() -> Self {
        Self::with(|_| ())
    }

    pub fn with(change: impl FnOnce(&mut Settings)) -> Self {
        let mut settings = Settings::new(PointCode(GATEWAY), PointCode(ISUP_PEER));
        change(&mut settings);
        Self { gateway: Gateway::new(settings), now: Duration::ZERO }
    }

    /// A call in one of the states in which a gateway can rest.
    pub fn at(state: State) -> Self {
        let mut bench = Self::with(|settings| settings.min_digits = 4);
        match state {
            State::Idle => return bench,
            State::WaitForInformation => bench.tup("11 0a 03 24 51"),
            State::WaitForContinuity => bench.tup(IAM_WITH_CHECK),
            _ => bench.tup(IAM),
        };
        for (from, message) in [(State::WaitForAnswer, ISUP_ACM), (State::Answered, ANM), (State::WaitForResume, SUS)] {
            if state >= from {
                bench.isup(message);
            }
        }
        assert_eq!(bench.state(), state);
        bench
    }

    pub fn receive(&mut self, message: &[u8]) -> Vec<Output> {
        self.gateway.receive(self.now, message)
    }

    pub fn tup(&mut self, body: &str) -> Vec<Output> {
        self.receive(&tup_message(TUP_PEER, GATEWAY, CIC, body))
    }

    pub fn isup(&mut self, body: &str) -> Vec<Output> {
        self.receive(&isup_message(ISUP_PEER, GATEWAY, CIC, body))
    }

    pub fn wait(&mut self, seconds: u64) -> Vec<Output> {
        self.now += Duration::from_secs(seconds);
        self.gateway.advance(self.now)
    }

    pub fn state(&self) -> State {
        self.gateway.state(CIC)
    }

    pub fn is_free(&self) -> bool {
        self.gateway.is_free(CIC) && self.gateway.deadline().is_none()
    }
}

/// The states of a call in which a gateway can rest. State 01 passes within one IAM.
pub const RESTING: [State; 6] = [
    State::WaitForInformation,
    State::WaitForContinuity,
    State::WaitForAddressComplete,
    State::WaitForAnswer,
    State::Answered,
    State::WaitForResume,
];
