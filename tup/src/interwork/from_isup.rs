//! Turns the messages of ISUP into events.

use alloc::vec;

use isup::{CauseValue, CodingStandard, Message, MessageType, RangeAndStatus, SupervisionType, SuspendResume};

use super::circuit::{Circuit, IsupWait};
use super::gateway::Circuits;
use super::port::{Port, Route};
use super::{Event, Problem, Signal, State};
use crate::mtp3::Msu;
use crate::{Bitmap, Grq, RequestIndicators, Unread, Warning};

pub(super) fn receive(circuits: &mut Circuits, port: &mut Port<'_>, msu: &Msu<'_>, octets: &[u8]) {
    let start = octets.len() - msu.data.len();
    let packet = match isup::decode_as(port.variant, &msu.data) {
        Ok(packet) => packet,
        Err(error) => return port.report(None, Problem::Broken(error.shifted(start))),
    };
    let route = Route { service: msu.service, peer: msu.label.opc, cic: packet.cic };
    let message_type = packet.message.message_type();
    if let Some(warning) = damage(port, octets, start, message_type) {
        port.report(route.cic, Problem::Damaged(Signal::Isup(message_type), warning));
        // A call can be answered or released without the parameter. A group of unsure extent must be left alone.
        if !matches!(message_type, MessageType::ANM | MessageType::REL) {
            return;
        }
    }
    if let Err(problem) = dispatch(circuits, port, route, packet.message) {
        port.report(route.cic, problem);
    }
}

/// The first fault in a parameter that the gateway reads and that decoding does not vouch for.
fn damage(port: &Port<'_>, octets: &[u8], start: usize, message_type: MessageType) -> Option<Warning> {
    let parameter = match message_type {
        MessageType::ANM => &isup::schema::BACKWARD_CALL_INDICATORS,
        MessageType::REL => &isup::schema::CAUSE_INDICATORS,
        MessageType::GRS | MessageType::CGB | MessageType::CGU => &isup::schema::RANGE_AND_STATUS,
        _ => return None,
    };
    let warnings = isup::PROTOCOL.frame_at(port.variant, octets, start, true).ok()?.warnings();
    warnings.into_iter().find(|warning| warning.parameter == Some(parameter.name) && warning.kind.breaks_limit())
}

fn dispatch(circuits: &mut Circuits, port: &mut Port<'_>, route: Route, message: Message<'_>) -> Result<(), Problem> {
    let variant = port.variant;
    match message {
        Message::Rsc(_) => {
            reset(circuits, port, route, 0);
            port.isup(route, isup::Rlc::new().with_variant(variant));
        }
        Message::Grs(grs) => {
            let range = grs.range_and_status.range;
            reset(circuits, port, route, range);
            let none_blocked = Bitmap(vec![0; usize::from(range) / 8 + 1].into());
            let group = RangeAndStatus::default().with_range(range).with_status(none_blocked);
            port.isup(route, isup::Gra::new(group).with_variant(variant));
        }
        Message::Blo(_) => {
            circuits.blocked.insert((route.cic, SupervisionType::MAINTENANCE));
            port.isup(route, isup::Bla::new().with_variant(variant));
        }
        Message::Ubl(_) => {
            circuits.blocked.remove(&(route.cic, SupervisionType::MAINTENANCE));
            port.isup(route, isup::Uba::new().with_variant(variant));
        }
        Message::Cgb(cgb) => {
            let (kind, group) = (cgb.circuit_group_supervision_message_type, cgb.range_and_status);
            for cic in group.marked_circuits(route.cic) {
                circuits.blocked.insert((cic, kind.supervision_type));
                // A failure ends the calls at once; maintenance lets them finish.
                if kind.supervision_type == SupervisionType::HARDWARE_FAILURE {
                    circuits.with(cic, |circuit| circuit.clear_isup(port));
                }
            }
            port.isup(route, isup::Cgba::new(kind, group).with_variant(variant));
        }
        Message::Cgu(cgu) => {
            let (kind, group) = (cgu.circuit_group_supervision_message_type, cgu.range_and_status);
            for cic in group.marked_circuits(route.cic) {
                circuits.blocked.remove(&(cic, kind.supervision_type));
            }
            port.isup(route, isup::Cgua::new(kind, group).with_variant(variant));
        }
        other => circuits.with(route.cic, |circuit| in_call(circuit, port, route, other))?,
    }
    Ok(())
}

fn in_call(circuit: &mut Circuit, port: &mut Port<'_>, route: Route, message: Message<'_>) -> Result<(), Problem> {
    let (state, signal) = (circuit.state(), Signal::Isup(message.message_type()));
    let untimely = Problem::Untimely(signal, state);
    let only_if = |timely: bool| if timely { Ok(()) } else { Err(untimely) };
    let by_network =
        |indicators: isup::SuspendResumeIndicators| indicators.suspend_resume == SuspendResume::NETWORK_INITIATED;
    let event = match message {
        Message::Acm(acm) => Event::AddressComplete(acm.backward_call_indicators),
        Message::Con(con) => Event::Connect(con.backward_call_indicators),
        Message::Anm(anm) => Event::Answer(anm.backward_call_indicators().ok().flatten()),
        Message::Sus(sus) if by_network(sus.suspend_resume_indicators) => Event::Suspend,
        Message::Res(res) if by_network(res.suspend_resume_indicators) => Event::Resume,
        // TUP has no signal for progress, or for a terminal that is being moved.
        Message::Sus(_) | Message::Res(_) => return only_if(state >= State::Answered),
        Message::Cpg(_) => return only_if(state >= State::WaitForContinuity),
        Message::Inr(inr) => {
            only_if(state >= State::WaitForContinuity)?;
            inform(circuit, port, inr.information_request_indicators);
            return Ok(());
        }

        Message::Rel(rel) => {
            let indicators = rel.cause_indicators;
            let is_q850 =
                indicators.coding_standard == CodingStandard::ITU_T && !matches!(indicators.unread, Unread::Whole(_));
            // REL gets its RLC in any state: it may be a repeat, or have crossed the gateway's own.
            let _ = circuit.handle(port, Event::Release(is_q850.then_some(indicators.cause_value)));
            port.isup(route, isup::Rlc::new().with_variant(port.variant));
            return Ok(());
        }
        Message::Rlc(_) => return only_if(circuit.isup_wait.take().is_some()),
        // The peer has no such circuit, so there is nothing to release.
        Message::Ucic(_) if circuit.isup_wait.take().is_some() => return Ok(()),
        Message::Ucic(_) => Event::Release(None),

        // Q.667 has no calls in this direction.
        Message::Iam(_) | Message::AnsiIam(_) if state == State::Idle && circuit.isup_wait.is_none() => {
            circuit.isup = route;
            circuit.wait_on_isup(port, IsupWait::Release(CauseValue::SERVICE_NOT_IMPLEMENTED), 0);
            return Err(Problem::Unsupported(signal));
        }
        _ => return Err(Problem::Unsupported(signal)),
    };
    circuit.handle(port, event).map_err(|_| untimely)
}

/// Answers an INR, or first asks TUP for the calling number.
fn inform(circuit: &mut Circuit, port: &mut Port<'_>, request: isup::InformationRequestIndicators) {
    if request.calling_party_address && !circuit.caller.has_number() {
        circuit.request = Some(request);
        let indicators = RequestIndicators::default().with_calling_line_identity(true);
        port.tup(circuit.tup, Grq::new(indicators).with_variant(port.variant));
    } else {
        port.try_isup(circuit.isup, circuit.caller.inf(port.variant, request));
    }
}

/// Frees the ISUP side of `range` + 1 circuits. The peer has forgotten its blocking too.
fn reset(circuits: &mut Circuits, port: &mut Port<'_>, route: Route, range: u8) {
    for cic in route.cics(0..=range.into()) {
        circuits.blocked.retain(|&(own, _)| own != cic);
        circuits.with(cic, |circuit| circuit.clear_isup(port));
    }
}
