//! Follows SCCP connections, by the local reference of each side.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use sccp::MessageType as Type;

use super::call::{Arrival, Call, End, Kind, Which};
use super::table::{Key, Table};
use crate::captures::{Node, facts};

/// A local reference in a message, and what finds its connection.
struct Reference {
    number: u32,
    owner: Node,
    key: Key,
}

impl Reference {
    fn of(arrival: &Arrival<'_>, parameter: &str, owner: Node, peer: Node) -> Option<Self> {
        let number = facts::coded(arrival.frame, &[parameter])?.number.try_into().ok()?;
        // A CR may be relayed, so its destination need not be the peer. A server's address, though, is that of many links.
        let link = match peer {
            Node::Address(peer) => BuildHasherDefault::<DefaultHasher>::default().hash_one(peer),
            _ => 0,
        };
        Some(Self { number, owner, key: Key::Reference { owner, link, reference: number } })
    }

    fn assign(self, call: &mut Call, which: Which) {
        (call.side(which).node, call.side(which).reference) = (self.owner, Some(self.number));
        call.keys[which as usize] = Some(self.key);
    }

    /// Takes its connection out of the table, with the side that it belongs to.
    fn take(&self, table: &mut Table) -> Option<(Box<Call>, Which)> {
        let call = table.take(&self.key)?;
        let which = if call.keys[0].as_ref() == Some(&self.key) { Which::First } else { Which::Second };
        Some((call, which))
    }
}

/// Adds a message to its connection, and returns whether it has one.
pub fn follow(table: &mut Table, arrival: &Arrival<'_>) -> bool {
    let (kind, [sender, receiver]) = (Type(arrival.frame.code()), arrival.seen.ends());
    let source = Reference::of(arrival, "source_local_reference", sender, receiver);
    let destination = Reference::of(arrival, "destination_local_reference", receiver, sender);
    if source.is_none() && destination.is_none() {
        return false;
    }
    let (mut call, from) = match find(table, kind, source.as_ref(), destination.as_ref()) {
        Some(found) => found,
        // It also answers a repeated RLSD, so it is no sign of a connection.
        None if kind == Type::RLC => return false,
        None => (Call::new(Kind::Connection, arrival, kind == Type::CR), Which::First),
    };
    for (reference, which) in [(source, from), (destination, from.other())] {
        if let Some(reference) = reference.filter(|_| call.side(which).reference.is_none()) {
            reference.assign(&mut call, which);
        }
    }
    call.add(arrival, from);
    match kind {
        Type::CR => addresses(&mut call, arrival),
        Type::CC if call.answer.is_none() => (call.set_up, call.answer) = (Some(arrival.time()), Some(arrival.time())),
        Type::CREF | Type::RLSD => call.clear(arrival, from),
        _ => {}
    }
    if matches!(kind, Type::CC | Type::CREF) {
        call.learn_caller(from.other());
    }
    match kind {
        Type::CREF => table.close(call, End::Refused),
        Type::RLC => table.close(call, End::Released),
        _ => table.put(call),
    }
    true
}

/// Takes out the connection of a message, and says which side sent it.
fn find(
    table: &mut Table,
    kind: Type,
    source: Option<&Reference>,
    destination: Option<&Reference>,
) -> Option<(Box<Call>, Which)> {
    let received = destination.and_then(|reference| reference.take(table)).map(|(call, to)| (call, to.other()));
    // In CR and CC the source reference is new, so whatever still has it is an earlier connection.
    let is_new = matches!(kind, Type::CR | Type::CC);
    let sent = source.filter(|_| !is_new).and_then(|reference| reference.take(table));
    // A connection that knows the message's other side by another reference has ended unseen.
    let mut matching = |found: Option<(Box<Call>, Which)>, given: Option<&Reference>, is_sender: bool| {
        let (mut call, from) = found?;
        let known = call.side(if is_sender { from } else { from.other() }).reference;
        if known.zip(given).is_some_and(|(known, given)| known != given.number) {
            table.close(call, End::Reused);
            return None;
        }
        Some((call, from))
    };
    match (matching(received, source, true), matching(sent, destination, false)) {
        (Some(one), Some(other)) => Some(join(one, other)),
        (one, other) => one.or(other),
    }
}

/// The two directions of a connection whose start was missed look like two, until a message has both references.
fn join(one: (Box<Call>, Which), other: (Box<Call>, Which)) -> (Box<Call>, Which) {
    let ((mut call, from), (mut half, its_from)) = if other.0.knows_caller { (other, one) } else { (one, other) };
    if from != its_from {
        half.turn();
    }
    call.absorb(*half);
    (call, from)
}

fn addresses(call: &mut Call, arrival: &Arrival<'_>) {
    let [calling, called] = ["calling_party_address", "called_party_address"];
    [call.calling, call.called] = [calling, called].map(|address| arrival.digits(&[address, "global_title", "digits"]));
    call.side(Which::First).ssn = facts::coded(arrival.frame, &[calling, "ssn"]);
    call.side(Which::Second).ssn = facts::coded(arrival.frame, &[called, "ssn"]);
}
