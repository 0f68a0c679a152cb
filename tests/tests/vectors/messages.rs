//! The message tables, and messages put together by them.
//!
//! | line | says |
//! |---|---|
//! | `SUS 0d, RES 0e: 3.52 F 1, 3.8 O 7*, end` | types, then each row's clause, kind and length as printed |
//! | `*` and `end` | the parameter may be repeated; there is a pointer to an optional part |
//! | `IAM +: ...` | further or other optional rows. Mandatory rows, if any, replace all that there were |
//! | `every: 3.8 O 8` | this row, in each table that has the parameter |
//! | `without XUDT` | the variant lacks this message |

use std::collections::BTreeMap;

use wire::Variant;
use wire::schema::{Presence, TableRow};

use crate::parameters::Parameter;
use crate::{Edition, editions, notation};

pub struct Message {
    pub acronym: String,
    code: u8,
    pub rows: Vec<Row>,
    optional_part: bool,
}

/// Its lengths count the contents alone.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub name: String,
    kind: char,
    fewest: usize,
    most: Option<usize>,
    pub repeats: bool,
}

impl Row {
    fn read(text: &str, parameters: &[Parameter]) -> Self {
        let [clause, kind, length] = text.split(' ').collect::<Vec<_>>()[..] else { panic!("cannot read {text:?}") };
        let name = parameters.iter().find(|parameter| parameter.clause == clause).map_or(clause, |own| &own.name);
        let overhead = match (kind, name) {
            ("O", _) | ("V", "long_data") => 2,
            ("V", _) => 1,
            _ => 0,
        };
        let range = length.trim_end_matches('*');
        let (fewest, most) = range.split_once('-').unwrap_or((range, range));
        let contents = |length: &str| length.parse::<usize>().expect(text).saturating_sub(overhead);
        Self {
            name: name.into(),
            kind: kind.parse().expect(text),
            fewest: contents(fewest),
            most: (most != "?").then(|| contents(most)),
            repeats: range != length,
        }
    }

    fn of_schema(row: &TableRow) -> Self {
        let kind = match row.presence {
            Presence::Fixed => 'F',
            Presence::Variable => 'V',
            Presence::Optional => 'O',
            _ => 'R',
        };
        Self { name: row.parameter.name.into(), kind, fewest: row.fewest, most: row.most, repeats: row.repeats }
    }

    pub fn is_optional(&self) -> bool {
        self.kind == 'O'
    }

    pub fn fits(&self, contents: &[u8]) -> bool {
        (self.fewest..=self.most.unwrap_or(usize::MAX)).contains(&contents.len())
    }
}

pub fn read(text: &str, variant: Variant, parameters: &[Parameter]) -> Vec<Message> {
    let mut messages = Vec::<Message>::new();
    for (line, _) in notation::lines(text, variant) {
        if let Some(gone) = line.strip_prefix("without ") {
            messages.retain(|message| gone.split(' ').all(|acronym| acronym != message.acronym));
            continue;
        }
        let (types, rows) = line.split_once(':').expect(&line);
        let (optional_part, rows) = (rows.ends_with(" end"), rows.split_terminator(',').map(str::trim));
        let rows: Vec<_> = rows.filter(|&row| row != "end").map(|row| Row::read(row, parameters)).collect();
        for name in types.split(", ") {
            match name.split_once(' ') {
                None => {
                    assert_eq!(name, "every");
                    for row in messages.iter_mut().flat_map(|message| &mut message.rows) {
                        *row = rows.iter().find(|new| new.name == row.name).unwrap_or(row).clone();
                    }
                }
                Some((acronym, "+")) => {
                    let own = &mut messages.iter_mut().find(|message| message.acronym == acronym).expect(acronym).rows;
                    let has_mandatory = rows.iter().any(|row| !row.is_optional());
                    own.retain(|old| {
                        rows.iter().all(|new| new.name != old.name) && (old.is_optional() || !has_mandatory)
                    });
                    own.extend(rows.clone());
                    own.sort_by_key(Row::is_optional);
                }
                Some((acronym, code)) => {
                    messages.retain(|message| message.acronym != acronym);
                    let code = notation::octets(code)[0];
                    messages.push(Message { acronym: acronym.into(), code, rows: rows.clone(), optional_part });
                }
            }
        }
    }
    messages
}

impl Message {
    /// The octets of this message with these contents, mandatory ones first (Q.763 1.4 to 1.8, Q.713 1.2 to 1.6).
    pub fn assemble(&self, edition: &Edition, parts: &[(&Row, &[u8])]) -> Vec<u8> {
        let of_kind = |kinds: &'static str| parts.iter().filter(move |(row, _)| kinds.contains(row.kind));
        let number = |value: usize, octets: usize| {
            assert_eq!(value >> (8 * octets), 0, "a length or pointer of {} is too large", self.acronym);
            value.to_le_bytes()[..octets].to_vec()
        };
        let mut octets = if edition.protocol.name == "isup" { vec![0x23, 0x01, self.code] } else { vec![self.code] };
        octets.extend(of_kind("FR").flat_map(|(_, contents)| *contents));

        let with_length = |(row, contents): &(&Row, &[u8])| {
            [&number(contents.len(), if row.name == "long_data" { 2 } else { 1 }), *contents].concat()
        };
        let mut targets: Vec<_> = of_kind("V").map(with_length).collect();
        if self.optional_part {
            let with_name =
                |part: &(&Row, &[u8])| [vec![edition.parameter(&part.0.name).code()], with_length(part)].concat();
            let mut optional: Vec<_> = of_kind("O").flat_map(with_name).collect();
            optional.extend((!optional.is_empty()).then_some(0));
            targets.push(optional);
        }
        // A pointer counts from its own last octet.
        let width = if self.acronym.starts_with("LUDT") { 2 } else { 1 };
        let mut target_at = octets.len() + width * targets.len();
        for target in &targets {
            octets.extend(number(if target.is_empty() { 0 } else { target_at - (octets.len() + width - 1) }, width));
            target_at += target.len();
        }
        [octets, targets.concat()].concat()
    }
}

#[test]
fn the_schema_has_the_message_tables_of_the_text_and_no_others() {
    // Optional parameters have no order.
    let sorted = |mut rows: Vec<Row>| {
        rows.sort_by_key(|row| row.is_optional().then(|| row.name.clone()));
        rows
    };
    for edition in editions() {
        let text: BTreeMap<_, _> =
            edition.messages.iter().map(|own| (&*own.acronym, (own.code, own.optional_part))).collect();
        let tables = || edition.protocol.tables_in(edition.variant);
        let schema: BTreeMap<_, _> = tables().map(|own| (own.acronym, (own.code, own.optional_part))).collect();
        assert_eq!(schema, text, "{edition}");
        for message in &edition.messages {
            let table = tables().find(|table| table.code == message.code).expect("a table");
            let rows = table.rows.iter().map(Row::of_schema).collect();
            assert_eq!(sorted(rows), sorted(message.rows.clone()), "{edition} {}", message.acronym);
        }
    }
}
