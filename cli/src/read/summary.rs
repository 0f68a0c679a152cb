//! The counts of message types and causes.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use crate::captures::Seen;
use crate::captures::facts::{self, Coded};

/// A protocol and an acronym.
type Type = (&'static str, &'static str);

/// It is bounded, since types and causes have at most eight bits.
#[derive(Default)]
pub struct Summary {
    types: BTreeMap<Type, u64>,
    causes: BTreeMap<(Type, i64), (Coded, u64)>,
}

impl Summary {
    pub fn add(&mut self, seen: &Seen<'_>) {
        let frame = seen.unit.sound();
        let acronym = frame.map_or("undecodable", |frame| frame.table().map_or("unknown type", |table| table.acronym));
        let own = (seen.unit.protocol_name(), acronym);
        *self.types.entry(own).or_default() += 1;
        if let Some(cause) = frame.and_then(facts::cause) {
            self.causes.entry((own, cause.number)).or_insert((cause, 0)).1 += 1;
        }
    }
}

/// The commonest come first.
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total: u64 = self.types.values().sum();
        let width = total.to_string().len();
        writeln!(f, "Messages: {total}")?;
        let mut types: Vec<_> = self.types.iter().collect();
        types.sort_by_key(|&(&(protocol, _), count)| (protocol, Reverse(count)));
        for ((protocol, acronym), count) in types {
            writeln!(f, "  {count:>width$}  {} {acronym}", protocol.to_uppercase())?;
        }
        let mut causes: Vec<_> = self.causes.iter().collect();
        causes.sort_by_key(|&(&(own, _), &(_, count))| (own, Reverse(count)));
        if !causes.is_empty() {
            writeln!(f, "Causes:")?;
        }
        causes.into_iter().try_for_each(|(((protocol, acronym), _), (cause, count))| {
            writeln!(f, "  {count:>width$}  {} {acronym}  {cause}", protocol.to_uppercase())
        })
    }
}
