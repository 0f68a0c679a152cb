//! Follows ISUP calls, by their circuit or their Call-ID.

use std::time::Duration;

use isup::{CalledPartysStatus, EventIndicator, MessageType as Type, RangeAndStatus, SupervisionType};

use super::call::{Arrival, Call, End, Kind, Which};
use super::table::{Key, Table};
use crate::captures::{Node, facts};

/// The end of pulsing, which is no part of the number (Q.763 3.9).
const ST: char = 'F';

/// Adds a message to its call, and returns whether it has one.
pub fn follow(table: &mut Table, arrival: &Arrival<'_>) -> bool {
    let (kind, cic) = (Type(arrival.frame.code()), facts::cic(arrival.frame));
    let key = key(arrival, cic);
    let call = match kind {
        Type::IAM => return seize(table, arrival, key),
        Type::RSC | Type::UCIC => return reset(table, arrival, &key),
        Type::GRS | Type::CGB => return cic.is_some_and(|cic| reset_group(table, arrival, cic)),
        Type::GRA | Type::CGBA | Type::CGU | Type::CGUA | Type::CQM | Type::CQR | Type::UPT | Type::UPA => None,
        // The likes of RLC and BLO also occur on an idle circuit.
        _ if !is_of_call(kind) && kind != Type::CCR => table.take(&key),
        _ => table.take(&key).or_else(|| {
            let mut call = Call::new(if kind == Type::CCR { Kind::ContinuityTest } else { Kind::Call }, arrival, false);
            call.keys[0] = Some(key);
            Some(call)
        }),
    };
    let Some(call) = call else { return false };
    let mut call = settle_seizure(table, call, arrival);
    let is_call = call.kind == Kind::Call;
    advance(&mut call, arrival);
    if kind == Type::RLC {
        table.close(call, End::Released)
    } else {
        table.put(call)
    }
    is_call
}

/// Whether a message shows that there is a call on its circuit.
fn is_of_call(kind: Type) -> bool {
    const DURING_A_CALL: [Type; 20] = [
        Type::SDM,
        Type::INR,
        Type::INF,
        Type::FOT,
        Type::SUS,
        Type::RES,
        Type::PRI,
        Type::REL,
        Type::SGM,
        Type::FAR,
        Type::FAA,
        Type::FRJ,
        Type::FAC,
        Type::IDR,
        Type::IRS,
        Type::LOP,
        Type::USR,
        Type::APM,
        Type::NRM,
        Type::PAM,
    ];
    is_forward(kind) || is_backward(kind) || kind == Type::CPG || DURING_A_CALL.contains(&kind)
}

fn is_forward(kind: Type) -> bool {
    matches!(kind, Type::SAM | Type::COT)
}

fn is_backward(kind: Type) -> bool {
    matches!(kind, Type::ACM | Type::CON | Type::ANM)
}

fn key(arrival: &Arrival<'_>, cic: Option<u16>) -> Key {
    fn sorted<T: Ord>(mut pair: [T; 2]) -> [T; 2] {
        pair.sort_unstable();
        pair
    }
    let seen = arrival.seen;
    match (seen.unit.route, cic) {
        (Some(route), Some(cic)) => Key::Circuit { ends: sorted([route.label.opc, route.label.dpc]), cic },
        _ => Key::Dialog {
            call_id: seen.call_id().unwrap_or_default().into(),
            hosts: seen.message.endpoints.map(|ends| sorted([ends.source.ip(), ends.destination.ip()])),
        },
    }
}

fn sender(call: &Call, arrival: &Arrival<'_>) -> Which {
    let ([from, to], [first, second]) = (arrival.seen.ends(), call.sides.map(|side| side.node));
    let is_first = match (from, first, second) {
        (Node::Address(from), Node::Address(first), Node::Address(second)) if first.ip() != second.ip() => {
            from.ip() == first.ip()
        }
        _ => from == first || to == second,
    };
    if is_first { Which::First } else { Which::Second }
}

/// Whether nothing has come of a call's IAM yet.
fn is_fresh(call: &Call) -> bool {
    call.has_start && call.set_up.is_none() && call.release.is_none()
}

fn seize(table: &mut Table, arrival: &Arrival<'_>, key: Key) -> bool {
    let mut call = Call::new(Kind::Call, arrival, true);
    match table.take(&key) {
        // SIP repeats an INVITE that is not acknowledged.
        Some(mut earlier) if earlier.cic.is_none() && earlier.has_start && earlier.release.is_none() => {
            earlier.add(arrival, sender(&earlier, arrival));
            table.put(earlier);
            return true;
        }
        Some(earlier)
            if is_fresh(&earlier) && earlier.rival.is_none() && sender(&earlier, arrival) == Which::Second =>
        {
            call.rival = Some(earlier);
        }
        Some(earlier) => table.close(earlier, End::Reused),
        None => {}
    }
    call.keys[0] = Some(key);
    advance(&mut call, arrival);
    table.put(call);
    true
}

/// Of two calls that seized a circuit from both ends, the one that goes on is that whose called side responds.
fn settle_seizure(table: &mut Table, mut call: Box<Call>, arrival: &Arrival<'_>) -> Box<Call> {
    let kind = Type(arrival.frame.code());
    let is_response = is_backward(kind) || matches!(kind, Type::CPG | Type::REL);
    let Some(rival) = call.rival.take_if(|_| is_response) else { return call };
    let (winner, loser) = if sender(&call, arrival) == Which::Second { (call, rival) } else { (rival, call) };
    table.close(loser, End::DualSeizure);
    winner
}

fn advance(call: &mut Call, arrival: &Arrival<'_>) {
    let (kind, time, from) = (Type(arrival.frame.code()), arrival.time(), sender(call, arrival));
    let is = |path, value: u8| facts::coded(arrival.frame, path).is_some_and(|own| own.number == i64::from(value));
    call.add(arrival, from);
    if call.calling.is_empty() && matches!(kind, Type::IAM | Type::INF | Type::IRS) {
        call.calling = arrival.digits(&["calling_party_number", "digits"]);
    }
    match kind {
        Type::IAM => call.called += arrival.digits(&["called_party_number", "digits"]).trim_end_matches(ST),
        Type::SAM if call.has_start => {
            call.called += arrival.digits(&["subsequent_number", "digits"]).trim_end_matches(ST);
        }
        Type::REL => call.clear(arrival, from),
        // A message that crosses the REL changes nothing.
        _ if call.release.is_some() || call.answer.is_some() => {}
        Type::ACM => {
            let status = &["backward_call_indicators", "called_partys_status"];
            ring(call, time, is(status, CalledPartysStatus::SUBSCRIBER_FREE.0));
        }
        Type::CPG if is(&["event_information", "event"], EventIndicator::ALERTING.0) => {
            ring(call, time, true);
            call.learn_caller(from.other());
        }
        Type::CON | Type::ANM => {
            call.set_up.get_or_insert(time);
            call.answer = Some(time);
        }
        _ => {}
    }
    if is_forward(kind) || is_backward(kind) {
        call.learn_caller(if is_forward(kind) { from } else { from.other() });
    }
}

/// Ringing starts with the first message that says so or, if none does, with the ACM.
fn ring(call: &mut Call, time: Duration, says_so: bool) {
    call.set_up.get_or_insert(time);
    if call.ringing.is_none() || (says_so && !call.is_alerting) {
        (call.ringing, call.is_alerting) = (Some(time), says_so);
    }
}

fn reset(table: &mut Table, arrival: &Arrival<'_>, key: &Key) -> bool {
    let Some(mut call) = table.take(key) else { return false };
    let (from, is_call) = (sender(&call, arrival), call.kind == Kind::Call);
    call.add(arrival, from);
    call.clear(arrival, from);
    table.close(call, End::Reset);
    is_call
}

/// A group reset ends the calls of its range, and blocking for a hardware failure those of its marked circuits.
fn reset_group(table: &mut Table, arrival: &Arrival<'_>, cic: u16) -> bool {
    let piece = facts::piece(arrival.frame, "range_and_status");
    let Some(group) = piece.and_then(|piece| piece.decode::<RangeAndStatus<'_>>().ok()) else { return false };
    let supervision = facts::coded(arrival.frame, &["circuit_group_supervision_message_type", "supervision_type"]);
    let circuits: Vec<_> = match supervision {
        _ if Type(arrival.frame.code()) == Type::GRS => group.circuits(cic).collect(),
        Some(own) if own.number == i64::from(SupervisionType::HARDWARE_FAILURE.0) => {
            group.marked_circuits(cic).collect()
        }
        _ => Vec::new(),
    };
    circuits.into_iter().filter(|&cic| reset(table, arrival, &key(arrival, Some(cic)))).count() > 0
}
