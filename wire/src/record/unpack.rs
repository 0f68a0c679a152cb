//! Turns a record into the octets of its message.

use alloc::{collections::BTreeMap, string::String, vec::Vec};
use core::iter::repeat_n;

use super::fill::{encode_value, fill_fields};
use super::{AS_OCTETS, CONTENTS, EMPTY_OPTIONAL_PART, Node, ORDER, Object, RecordError};
use crate::codec::Writer;
use crate::framing::Assembler;
use crate::reflect::{Described, Reflect};
use crate::schema::{Parameter, Presence, Protocol, Table, TableRow};
use crate::{DEEPEST_MESSAGE, ErrorKind, LONGEST_MESSAGE, Octets, OptionalPart, Variant};

/// What [`encode`] makes of a record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unpacked {
    /// The header, if there is one, and the message.
    pub octets: Vec<u8>,
    /// Whether the record had a field of the protocol's header.
    pub has_header: bool,
}

/// Encodes the message of a record. It takes the keys that it knows out of `record`, and leaves the
/// rest for the caller to use or refuse.
///
/// Nothing is validated but that each value fits: frame the result for that.
pub fn encode(protocol: &'static Protocol, variant: Variant, record: &mut Object) -> Result<Unpacked, RecordError> {
    let mut unpacked = Unpacked { octets: Vec::new(), has_header: false };
    if let Some((header, layout)) = protocol.header.as_ref().and_then(|header| Some((header, header.kind.layout()?))) {
        let given = layout.fields.iter().filter_map(|field| Some((field.name.into(), record.take(field.name)?)));
        let fields = Object(given.collect());
        if !fields.0.is_empty() {
            unpacked = Unpacked { octets: encode_value(header, Node::Object(fields), variant)?, has_header: true };
        }
    }
    unpacked.octets.extend(Unpacker { protocol, variant, depth: 1 }.message(record)?);
    if unpacked.octets.len() > LONGEST_MESSAGE {
        return Err(RecordError::new(ErrorKind::too_long(unpacked.octets.len(), LONGEST_MESSAGE)));
    }
    Ok(unpacked)
}

/// Takes the fields of a struct out of a record that has other keys too.
pub fn read_fields<T: Reflect + Described + Default>(variant: Variant, record: &mut Object) -> Result<T, RecordError> {
    let mut value = T::default();
    T::KIND.layout().map_or(Ok(()), |layout| fill_fields(&mut value, layout, record, variant))?;
    Ok(value)
}

#[derive(Clone, Copy)]
struct Unpacker {
    protocol: &'static Protocol,
    variant: Variant,
    depth: usize,
}

/// The octets before the contents of an optional parameter.
const NAME_AND_LENGTH: usize = 2;

fn too_long() -> RecordError {
    RecordError::new(format_args!("longer than the {LONGEST_MESSAGE} octets that a message can have"))
}

/// The code in `0xf4`.
fn hex_code(text: &str) -> Option<u8> {
    u8::from_str_radix(text.strip_prefix("0x")?, 16).ok()
}

impl Unpacker {
    fn message(self, record: &mut Object) -> Result<Vec<u8>, RecordError> {
        let (code, table) = record
            .take_as("type", |node| self.message_type(node))?
            .ok_or_else(|| RecordError::new("the key \"type\" is missing"))?;
        let mut parameters = record.take_as("parameters", Node::into_object)?.unwrap_or_default();
        let order = record.take_as(ORDER, |node| node.into_list()?.into_iter().map(Node::into_text).collect())?;
        let end_only = record.take_as(EMPTY_OPTIONAL_PART, Node::into_number)?.is_some_and(|flag| flag != 0);
        let octets = match table {
            Some(table) => self.known(table, parameters, order.unwrap_or_default(), end_only),
            None => parameters.take_as(CONTENTS, Node::into_octets).and_then(|contents| {
                parameters.finish([CONTENTS])?;
                Ok([code].into_iter().chain(contents.unwrap_or_default()).collect())
            }),
        };
        octets.map_err(|error| error.under("parameters"))
    }

    /// An acronym has a table. A code has none, so that a stored record means the same once its type is known.
    fn message_type(self, node: Node) -> Result<(u8, Option<&'static Table>), RecordError> {
        let name = node.into_text()?;
        if let Some(code) = hex_code(&name) {
            return Ok((code, None));
        }
        if let Some(table) = self.protocol.table_named(&name, self.variant) {
            return Ok((table.code, Some(table)));
        }
        if self.protocol.tables.iter().any(|table| table.acronym.eq_ignore_ascii_case(&name)) {
            return Err(RecordError::new(format_args!("{name} is not in this edition ({})", self.variant)));
        }
        Err(RecordError::unknown(
            "message type",
            &name,
            self.protocol.tables_in(self.variant).map(|table| table.acronym),
        ))
    }

    fn known(
        self,
        table: &'static Table,
        mut parameters: Object,
        order: Vec<String>,
        end_only: bool,
    ) -> Result<Vec<u8>, RecordError> {
        // A misspelt key explains a missing parameter, so it is reported first.
        let mandatory: Vec<_> =
            table.mandatory().map(|row| (row, self.mandatory(table, row, &mut parameters))).collect();
        let mut optional = if end_only { OptionalPart::end_only() } else { OptionalPart::default() };
        self.optional(table, parameters, &order, &mut optional)?;
        let mandatory: Vec<_> =
            mandatory.into_iter().map(|(row, octets)| Ok((row, octets?))).collect::<Result<_, RecordError>>()?;
        let octets = Writer::to_vec(self.variant, |writer| {
            let mut message = Assembler::new(writer, Some(table))?;
            for (row, octets) in &mandatory {
                match row.presence {
                    Presence::Variable => message.variable(row.parameter, &Octets::new(octets))?,
                    _ => message.bare(row.parameter, &Octets::new(octets))?,
                }
            }
            message.optional(&optional)
        });
        Ok(octets?)
    }

    fn mandatory(self, table: &Table, row: &TableRow, parameters: &mut Object) -> Result<Vec<u8>, RecordError> {
        let name = row.parameter.name;
        let decoded = parameters.take_as(name, |node| match (row.presence, node) {
            (Presence::Message, node) => self.inner(node),
            (_, Node::List(mut items)) if row.parameter.repeats && items.len() == 1 => {
                encode_value(&row.parameter.contents, items.remove(0), self.variant)
            }
            (_, node) => encode_value(&row.parameter.contents, node, self.variant),
        })?;
        let octets = match decoded {
            Some(octets) => Some(octets),
            None => parameters.take_as(&[name, AS_OCTETS].concat(), Node::into_octets)?,
        };
        let octets = octets.ok_or_else(|| {
            RecordError::new(format_args!("missing; it is mandatory in {}", table.acronym)).under(name)
        })?;
        if row.presence == Presence::Fixed && octets.len() != row.fewest {
            return Err(
                RecordError::new(format_args!("its length must be {}, not {}", row.fewest, octets.len())).under(name)
            );
        }
        Ok(octets)
    }

    fn inner(self, node: Node) -> Result<Vec<u8>, RecordError> {
        if self.depth >= DEEPEST_MESSAGE {
            return Err(RecordError::new(format_args!("messages are nested more than {DEEPEST_MESSAGE} deep")));
        }
        let mut record = node.into_object()?;
        let octets = Self { depth: self.depth + 1, ..self }.message(&mut record)?;
        record.finish(["type", "parameters"])?;
        Ok(octets)
    }

    /// Adds each optional parameter to `part`: first as `order` lists them, then as they are written.
    fn optional(
        self,
        table: &Table,
        parameters: Object,
        order: &[String],
        part: &mut OptionalPart<'_>,
    ) -> Result<(), RecordError> {
        let (mut waiting, mut length) = (Vec::new(), 0);
        for (key, node) in parameters.0.into_iter().filter(|(_, node)| *node != Node::Null) {
            let (code, values) = self.occurrences(&key, node).map_err(|error| error.under(&key))?;
            if !table.optional_part {
                return Err(RecordError::new(format_args!("{} has no optional part", table.acronym)).under(&key));
            }
            length += values.iter().map(|octets| NAME_AND_LENGTH + octets.len()).sum::<usize>();
            if length > LONGEST_MESSAGE {
                return Err(too_long());
            }
            waiting.push((key, code, values.into_iter()));
        }
        let places: BTreeMap<&String, usize> = waiting.iter().map(|(key, ..)| key).zip(0..).collect();
        let listed = order.iter().filter_map(|key| places.get(key).copied());
        let written = waiting.iter().enumerate().flat_map(|(place, (.., values))| repeat_n(place, values.len()));
        for place in listed.chain(written).collect::<Vec<_>>() {
            let (key, code, values) = &mut waiting[place];
            if let Some(octets) = values.next() {
                part.push_raw(*code, &octets).map_err(|error| RecordError::from(error).under(key))?;
            }
        }
        Ok(())
    }

    fn occurrences(self, key: &str, node: Node) -> Result<(u8, Vec<Vec<u8>>), RecordError> {
        let name = key.rsplit_once('#').filter(|(_, count)| count.parse::<u16>().is_ok()).map_or(key, |(name, _)| name);
        let named = |name: &str| self.protocol.parameter_named(name, self.variant);
        let code =
            |parameter: &Parameter| parameter.code(self.variant).ok_or_else(|| RecordError::new("is never optional"));
        if let Some(parameter) = named(name) {
            let encode = |node| encode_value(&parameter.contents, node, self.variant);
            let values = match node {
                Node::List(items) if items.len() > LONGEST_MESSAGE / NAME_AND_LENGTH => return Err(too_long()),
                Node::List(items) if parameter.repeats => {
                    let item = |(index, node)| encode(node).map_err(|error| error.in_item(index));
                    items.into_iter().enumerate().map(item).collect::<Result<_, _>>()?
                }
                node => alloc::vec![encode(node)?],
            };
            return Ok((code(parameter)?, values));
        }
        let code =
            match (name.strip_suffix(AS_OCTETS).and_then(named), name.strip_prefix("parameter_").and_then(hex_code)) {
                (Some(parameter), _) => code(parameter)?,
                (_, Some(code)) => code,
                _ if self.protocol.parameters.iter().any(|parameter| parameter.name == name) => {
                    return Err(RecordError::new(format_args!("not in this edition ({})", self.variant)));
                }
                _ => {
                    return Err(RecordError::unknown(
                        "parameter",
                        name,
                        self.protocol.parameters_in(self.variant).map(|parameter| parameter.name),
                    ));
                }
            };
        Ok((code, alloc::vec![node.into_octets()?]))
    }
}
