//! Turns the messages of TUP into events.

use alloc::vec;

use super::caller::Caller;
use super::circuit::{Circuit, TupWait};
use super::gateway::Circuits;
use super::port::{Port, Route};
use super::{Event, Problem, Signal, Spite, State};
use crate::mtp3::ServiceInformation;
use crate::{AddressAndInformation, Bitmap, CallingCategory, CategoryEvent, ContinuityEvent, Fite, InitialAddress};
use crate::{Message, MessageType, NatureOfAddress, RangeAndStatus, Satellite, Warning, WarningKind};

/// The label follows the service information octet.
const START: usize = 1;

pub(super) fn receive(circuits: &mut Circuits, port: &mut Port<'_>, service: ServiceInformation, octets: &[u8]) {
    let packet = match crate::decode_as(port.variant, octets.get(START..).unwrap_or_default()) {
        Ok(packet) => packet,
        Err(error) => return port.report(None, Problem::Broken(error.shifted(START))),
    };
    let (route, heading) = (Route { service, peer: packet.opc, cic: packet.cic }, packet.message.message_type());
    let result = match damage(port, octets) {
        None => dispatch(circuits, port, route, packet.message),
        Some(warning) => {
            // The peer has seized the circuit, and would wait for an answer.
            let seizes = matches!(heading, MessageType::IAM | MessageType::IAI);
            if seizes && !circuits.with(route.cic, |circuit| circuit.is_held_by(route)) {
                port.signal(route, MessageType::CFL);
            }
            Err(Problem::Damaged(Signal::Tup(heading), warning))
        }
    };
    if let Err(problem) = result {
        port.report(route.cic, problem);
    }
}

/// Surplus octets count as damage: they may be digits that a wrong count leaves out.
fn damage(port: &Port<'_>, octets: &[u8]) -> Option<Warning> {
    let warnings = crate::PROTOCOL.frame_at(port.variant, octets, START, true).ok()?.warnings();
    warnings.into_iter().find(|warning| matches!(warning.kind, WarningKind::Unreadable(_) | WarningKind::Surplus(_)))
}

fn dispatch(circuits: &mut Circuits, port: &mut Port<'_>, route: Route, message: Message<'_>) -> Result<(), Problem> {
    let (variant, signal) = (port.variant, Signal::Tup(message.message_type()));
    let untimely = |state| Problem::Untimely(signal, state);
    // Only the peer that holds the circuit can speak for its call.
    let mut in_call = |work: &mut dyn FnMut(&mut Circuit) -> bool| {
        circuits.with(route.cic, |circuit| match circuit.is_held_by(route) {
            true => work(circuit).then_some(()).ok_or_else(|| untimely(circuit.state())),
            false => Err(untimely(State::Idle)),
        })
    };
    let mut event = |event: Event<'_>| in_call(&mut |circuit| circuit.handle(port, event.clone()).is_ok());
    match message {
        Message::Iam(iam) => {
            let address = AddressAndInformation::default().with_initial_address(iam.initial_address);
            seize(circuits, port, route, signal, iam.calling_partys_category.category, address)?;
        }
        Message::Iai(iai) => {
            seize(circuits, port, route, signal, iai.calling_partys_category.category, iai.address_and_information)?;
        }
        Message::Sam(sam) if sam.subsequent_number.digits.is_empty() => return Err(Problem::NoDigits),
        Message::Sam(sam) => event(Event::Digits(sam.subsequent_number.digits))?,
        Message::Sao(sao) => event(Event::Digits(sao.subsequent_digit.digits))?,
        Message::Cot(_) => event(Event::Fite(Fite::Continuity))?,
        Message::Fot(_) => event(Event::Fite(Fite::ForwardTransfer))?,
        Message::Gsm(gsm) => in_call(&mut |circuit| {
            let Some(request) = circuit.request.take().filter(|_| circuit.state() != State::Idle) else { return false };
            circuit.caller.learn(gsm.setup_information.calling_line_identity.as_ref(), None);
            port.try_isup(circuit.isup, circuit.caller.inf(variant, request));
            true
        })?,

        Message::Ccf(_) => in_call(&mut |circuit| {
            let rechecks = circuit.tup_wait.is_some_and(|wait| wait.what == TupWait::Recheck);
            let fails = rechecks || circuit.awaits_continuity();
            if fails {
                circuit.clear_tup(port);
                circuit.wait_on_tup(port, TupWait::Recheck, 0);
            }
            fails
        })?,
        Message::Ccr(_) => circuits.with(route.cic, |circuit| {
            if !circuit.is_open_to(route) {
                return Err(untimely(circuit.state()));
            }
            circuit.tup = route;
            circuit.wait_on_tup(port, TupWait::Recheck, 0);
            Ok(())
        })?,

        Message::Clf(_) | Message::Rsc(_) => {
            clear(circuits, port, route, [0]);
            port.signal(route, MessageType::RLG);
        }
        Message::Rlg(_) => {
            in_call(&mut |circuit| circuit.tup_wait.take_if(|wait| wait.what == TupWait::Reset).is_some())?;
        }
        Message::Grs(grs) => {
            let range = grs.range_and_status.range;
            clear(circuits, port, route, 0..=range.into());
            let none_blocked = Bitmap(vec![0; status_octets(range)].into());
            let group = RangeAndStatus::default().with_range(range).with_status(none_blocked);
            port.tup(route, crate::Gra::new(group).with_variant(variant));
        }
        other => block(circuits, port, route, other)?,
    }
    Ok(())
}

/// Starts a call with an IAM or IAI.
fn seize(
    circuits: &mut Circuits,
    port: &mut Port<'_>,
    route: Route,
    signal: Signal,
    category: CallingCategory,
    information: AddressAndInformation<'_>,
) -> Result<(), Problem> {
    let blocked = circuits.is_blocked(route.cic);
    circuits.with(route.cic, |circuit| {
        if circuit.is_held_by(route) && !circuit.is_open_to(route) {
            return Err(Problem::Untimely(signal, circuit.state()));
        }
        if blocked || circuit.isup_wait.is_some() || !circuit.is_open_to(route) {
            // Nothing is kept of a refused call: CLF gets its RLG in any case.
            port.signal(route, MessageType::CGC);
            return Err(Problem::Unavailable);
        }
        let address = &information.initial_address;
        let mut caller = Caller::new(category, address);
        caller.learn(information.calling_line_identity.as_ref(), information.original_called_address.as_ref());
        *circuit = Circuit::new(route, port.onward(route), spite(port, address), caller);
        events(port, category, address)
            .try_for_each(|event| circuit.handle(port, event))
            .map_err(|untimely| Problem::Untimely(signal, untimely.state))
    })?;
    // Bits E and F announce the two numbers.
    match information.following_parts {
        Some(parts) if parts & 0b11 != 0 => Err(Problem::NumbersOutOfReach),
        _ => Ok(()),
    }
}

fn spite(port: &Port<'_>, address: &InitialAddress<'_>) -> Spite {
    Spite {
        satellite: port.settings.satellite || address.satellite != Satellite::NO_SATELLITE,
        echo_control: port.settings.echo_control || address.echo_suppressor,
        international: address.nature_of_address == NatureOfAddress::INTERNATIONAL_NUMBER,
        outgoing_check: port.settings.outgoing_check,
        min_digits: port.settings.min_digits,
    }
}

/// The events in an initial address, in the order of states 00 to 02.
fn events<'a>(
    port: &Port<'_>,
    category: CallingCategory,
    address: &InitialAddress<'a>,
) -> impl Iterator<Item = Event<'a>> + use<'a> {
    let category = CategoryEvent::rows(port.variant).iter().find(|row| row.category == category);
    let check = ContinuityEvent::rows(port.variant).iter().find(|row| row.continuity_check == address.continuity_check);
    let fites = [
        Some(category.map_or(Fite::OtherCategory, |row| row.fite)),
        address.digital_path_required.then_some(Fite::DigitalConnectivity),
        Some(check.map_or(Fite::NoCheck, |row| row.fite)),
    ];
    fites.into_iter().flatten().map(Event::Fite).chain([Event::Digits(address.digits.clone())])
}

/// Frees the TUP side of the circuits at these distances from the CIC of `route`.
fn clear(circuits: &mut Circuits, port: &mut Port<'_>, route: Route, distances: impl IntoIterator<Item = usize>) {
    for cic in route.cics(distances) {
        circuits.with(cic, |circuit| {
            if circuit.is_held_by(route) {
                circuit.clear_tup(port);
            }
        });
    }
}

fn status_octets(range: u8) -> usize {
    if range == 0 { 0 } else { usize::from(range) / 8 + 1 }
}

/// Acknowledges blocking and unblocking. The gateway starts no calls on this side, so it need not remember them.
fn block(circuits: &mut Circuits, port: &mut Port<'_>, route: Route, message: Message<'_>) -> Result<(), Problem> {
    let (variant, heading) = (port.variant, message.message_type());
    let (group, acknowledgement): (_, Message<'_>) = match &message {
        Message::Blo(_) => (None, crate::Bla::new().with_variant(variant).into()),
        Message::Ubl(_) => (None, crate::Uba::new().with_variant(variant).into()),
        Message::Mgb(own) => group(&own.range_and_status, |group| crate::Mba::new(group).with_variant(variant)),
        Message::Mgu(own) => group(&own.range_and_status, |group| crate::Mua::new(group).with_variant(variant)),
        Message::Hgb(own) => group(&own.range_and_status, |group| crate::Hba::new(group).with_variant(variant)),
        Message::Hgu(own) => group(&own.range_and_status, |group| crate::Hua::new(group).with_variant(variant)),
        Message::Sgb(own) => group(&own.range_and_status, |group| crate::Sba::new(group).with_variant(variant)),
        Message::Sgu(own) => group(&own.range_and_status, |group| crate::Sua::new(group).with_variant(variant)),
        _ => return Err(Problem::Unsupported(Signal::Tup(heading))),
    };
    if let Some(RangeAndStatus { range, status, .. }) = group {
        if status.0.len() != status_octets(*range) {
            return Err(Problem::StatusSize(Signal::Tup(heading)));
        }
        // A failure ends the calls at once; maintenance lets them finish.
        if matches!(heading, MessageType::HGB | MessageType::SGB) {
            clear(circuits, port, route, (0..=usize::from(*range)).filter(|&bit| *range == 0 || status.get(bit)));
        }
    }
    port.tup(route, acknowledgement);
    Ok(())
}

/// A group, and the acknowledgement that repeats it.
fn group<'m, 'a, M: Into<Message<'a>>>(
    group: &'m RangeAndStatus<'a>,
    acknowledge: impl FnOnce(RangeAndStatus<'a>) -> M,
) -> (Option<&'m RangeAndStatus<'a>>, Message<'a>) {
    (Some(group), acknowledge(group.clone()).into())
}
