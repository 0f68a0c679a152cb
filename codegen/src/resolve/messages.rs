//! A struct for each message, and a further one only where a variant changes its mandatory parameters.

use super::{ByVariant, Set, agree, by_name};
use crate::edition::{Edition, Message, Presence, TableRow};
use crate::fault::Log;
use crate::names;
use crate::overlay::Variant;

pub struct MessageStruct {
    /// Such as `Iam` or `AnsiIam`.
    pub name: String,
    pub tables: Vec<MessageTable>,
}

pub struct MessageTable {
    /// The name of its static, such as `IAM` or `CHINA_IAM`.
    pub name: String,
    pub scope: Set,
    pub message: Message,
}

impl MessageStruct {
    pub fn first(&self) -> &Message {
        &self.tables[0].message
    }

    pub fn scope(&self) -> Set {
        self.tables.iter().fold(Set::default(), |all, table| all.or(table.scope))
    }

    pub fn has_optional_part(&self) -> bool {
        self.tables.iter().any(|table| table.message.optional_part)
    }

    /// Each optional parameter of any variant: its first row, whether it repeats, and the variants that allow it.
    pub fn optional_rows(&self) -> Vec<(&TableRow, bool, Set)> {
        let mut joined: Vec<(&TableRow, bool, Set)> = Vec::new();
        for table in &self.tables {
            for row in table.message.rows.iter().filter(|row| row.presence == Presence::Optional) {
                match joined.iter_mut().find(|(own, ..)| own.parameter == row.parameter) {
                    Some((_, repeats, scope)) => (*repeats, *scope) = (*repeats || row.repeats, scope.or(table.scope)),
                    None => joined.push((row, row.repeats, table.scope)),
                }
            }
        }
        joined
    }
}

/// What a message's struct depends on.
fn shape(message: &Message) -> (u8, Vec<(&str, Presence)>) {
    (message.code, message.mandatory().map(|row| (&*row.parameter, row.presence)).collect())
}

pub(super) fn resolve(variants: &[Variant], editions: &[Edition], log: &Log) -> Vec<MessageStruct> {
    let mut all = Vec::new();
    for versions in by_name(editions, |edition| &edition.messages, |own| &own.about) {
        agree(log, &versions, |own| &own.about, "protocol", |own| own.protocol.clone());
        let distinct: ByVariant<&Message> = versions.into_iter().collect();
        let mut structs: Vec<MessageStruct> = Vec::new();
        for (index, (scope, &message)) in distinct.iter().enumerate() {
            let prefix = if index == 0 { "" } else { &variants[scope.first()].name };
            let name = format!("{prefix} {}", message.about.name.to_lowercase());
            let table = MessageTable { name: names::constant(&name), scope, message: message.clone() };
            match structs.iter_mut().find(|own| shape(own.first()) == shape(message)) {
                Some(own) => own.tables.push(table),
                None => structs.push(MessageStruct { name: names::camel(&name), tables: vec![table] }),
            }
        }
        all.extend(structs);
    }
    all
}
