//! Protocols and message tables.

use super::sizes::Sizes;
use super::{Context, parameters};
use crate::edition::{Edition, Kind, Message, Parameter, Place, Presence, Protocol, Rule, TableRow};
use crate::fault::Check;
use crate::node::{Node, parse_number};

/// As many as validation has room for.
const MOST_MANDATORY: usize = 8;

pub(super) fn read_protocols(context: Context<'_>, edition: &mut Edition) {
    let root = context.names(&["protocols"]).next();
    edition.protocols = context.each("protocols", |about, _, keys| {
        let header = keys.get("header").and_then(|node| {
            let plain = edition.type_(node.text(context.log)?).filter(|type_| {
                type_.layout.as_ref().is_some_and(|layout| {
                    layout.fields.iter().all(|field| field.kind.is_number() || field.kind == Kind::Spare)
                })
            });
            plain.or_else(|| {
                context.log.fault(
                    Check::Reference,
                    &node.at,
                    format_args!("`{node}` is no type of rows alone"),
                    "define it under `types`",
                )
            })
        });
        Some(Protocol {
            message_type: if root == Some(&about.name) {
                "message_type".into()
            } else {
                format!("{}_message_type", about.name)
            },
            standard: keys.text("standard").unwrap_or_default(),
            header: header.map(|type_| type_.about.name.clone()),
            longest: keys.number_in("longest", (1, 0xffff)),
            about,
        })
    });
}

pub(super) fn read(context: Context<'_>, edition: &mut Edition) {
    let reader = Reader { context, edition, sizes: Sizes::new(context.log, edition) };
    let mut messages: Vec<Message> = Vec::new();
    for message in context.section("messages").iter().filter_map(|(key, node)| reader.message(key, node)) {
        if let Some(other) =
            messages.iter().find(|other| (other.code, &other.protocol) == (message.code, &message.protocol))
        {
            let text = format_args!("{} has the code of {}, {:#04x}", message.about.name, other.about.name, other.code);
            context.log.note(Check::Code, &message.about.at, text, "correct one of them");
        }
        messages.push(message);
    }
    edition.messages = messages;
}

struct Reader<'r> {
    context: Context<'r>,
    edition: &'r Edition,
    sizes: Sizes<'r>,
}

impl Reader<'_> {
    fn message(&self, key: &Node, node: &Node) -> Option<Message> {
        let (context, log) = (self.context, self.context.log);
        let acronym = key.text(log)?;
        if !acronym.starts_with(|c: char| c.is_ascii_uppercase())
            || !acronym.bytes().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit())
        {
            return log.fault(
                Check::Name,
                &key.at,
                format_args!("`{acronym}` is no acronym"),
                "use capital letters and digits",
            );
        }
        let mut keys = node.keys(log);
        let about = context.about(acronym.into(), key, &mut keys);
        let protocol = parameters::protocol(context, &mut keys);
        let code = keys.need("code").and_then(|code| code.number_in(log, (0, 255)));
        let table = match keys.get("same_as") {
            Some(other) => {
                let found = context.find("messages", other.text(log)?).filter(|found| found.get("same_as").is_none());
                found.or_else(|| {
                    log.unknown(
                        Check::Reference,
                        &other.at,
                        "message with a table",
                        &other.to_string(),
                        context.names(&["messages"]),
                    )
                })?
            }
            None => {
                keys.allow(&["parameters", "rules", "optional_part", "pointer_octets", "longest"]);
                node
            }
        };
        let Some(owner) = self.edition.protocols.iter().find(|own| own.about.name == protocol) else {
            return log.fault(
                Check::Reference,
                &key.at,
                "the spec has messages and no protocol",
                "add a section `protocols`",
            );
        };
        let rows = self.rows(table.get("parameters").map_or(&[], |rows| rows.entries(log)), &protocol);
        let rules = table
            .get("rules")
            .map_or(&[][..], |rules| rules.items(log))
            .iter()
            .filter_map(|rule| self.rule(rule, &rows))
            .collect();
        let optional_part = table.get("optional_part").and_then(|flag| flag.flag(log)).unwrap_or(false)
            || rows.iter().any(|row| row.presence == Presence::Optional);
        if optional_part && rows.iter().any(|row| matches!(row.presence, Presence::Rest | Presence::Message)) {
            log.note(
                Check::Rows,
                &key.at,
                "an optional part cannot follow the rest of the message",
                "make that row `V`",
            );
        }
        let pointer_octets = table.get("pointer_octets").and_then(|octets| octets.number_in(log, (1, 2))).unwrap_or(1);
        let is_long = |row: &TableRow| self.edition.parameter(&row.parameter).is_some_and(|own| own.length_octets == 2);
        if rows.iter().any(|row| is_long(row) && (pointer_octets == 1 || row.presence == Presence::Optional)) {
            log.note(
                Check::Rows,
                &key.at,
                "a length of two octets needs a `V` row and long pointers",
                "add `pointer_octets: 2`",
            );
        }
        let longest = table.get("longest").and_then(|longest| longest.number_in(log, (1, 0xffff))).or(owner.longest);
        Some(Message { about, protocol, code: code?, rows, optional_part, pointer_octets, longest, rules })
    }

    fn rows(&self, entries: &[(Node, Node)], protocol: &str) -> Vec<TableRow> {
        let (log, mut rows) = (self.context.log, Vec::<TableRow>::new());
        for (key, node) in entries {
            let known = || self.edition.parameters.iter().filter(|parameter| parameter.protocol == protocol);
            let parameter = known().find(|parameter| key.as_text() == Some(&parameter.about.name));
            let parameter = parameter.or_else(|| {
                log.unknown(
                    Check::Reference,
                    &key.at,
                    "parameter",
                    &key.to_string(),
                    known().map(|parameter| &*parameter.about.name),
                )
            });
            let Some(row) = parameter.and_then(|parameter| self.row(parameter, node)) else { continue };
            let mandatory: Vec<_> =
                rows.iter().map(|row| row.presence).filter(|&presence| presence != Presence::Optional).collect();
            let may_follow = |last: Presence| {
                last == Presence::Fixed || (last, row.presence) == (Presence::Variable, Presence::Variable)
            };
            if row.presence != Presence::Optional && !mandatory.last().is_none_or(|&last| may_follow(last)) {
                log.note(
                    Check::Rows,
                    &node.at,
                    format_args!("`{key}` cannot follow the rows before it"),
                    "list the F rows first, then either V rows or one R or M row",
                );
            } else if row.presence != Presence::Optional && mandatory.len() == MOST_MANDATORY {
                log.note(
                    Check::Rows,
                    &node.at,
                    format_args!("there are more than {MOST_MANDATORY} mandatory rows"),
                    "join some in one parameter",
                );
            }
            rows.push(row);
        }
        rows.sort_by_key(|row| row.presence == Presence::Optional);
        rows
    }

    fn row(&self, parameter: &Parameter, node: &Node) -> Option<TableRow> {
        let (log, name, printed) = (self.context.log, &parameter.about.name, node.to_string());
        let form = || {
            log.fault(
                Check::Form,
                &node.at,
                format_args!("`{printed}` is no row"),
                "write it as `F 1`, `V 3-?` or `O 3-130 repeat`",
            )
        };
        let (text, repeats) = printed.strip_suffix(" repeat").map_or((&*printed, false), |text| (text, true));
        let (letter, lengths) = text.split_once(' ').unwrap_or((text, ""));
        let (presence, overhead) = match (letter, repeats) {
            ("F", false) => (Presence::Fixed, 0),
            ("V", false) => (Presence::Variable, parameter.length_octets),
            ("R", false) => (Presence::Rest, 0),
            ("M", false) => (Presence::Message, 0),
            ("O", _) => (Presence::Optional, 2),
            _ => return form(),
        };
        let size = self.sizes.of(&parameter.kind);
        let length = |text| parse_number(text).and_then(|length| usize::try_from(length).ok());
        let lengths = match lengths.split_once('-').unwrap_or((lengths, lengths)) {
            ("", "") if matches!(presence, Presence::Fixed | Presence::Message) => Some((size.fewest, size.most)),
            (fewest, "?") => length(fewest).map(|fewest| (fewest, None)),
            (fewest, most) => length(fewest)
                .zip(length(most))
                .filter(|(fewest, most)| fewest <= most)
                .map(|(fewest, most)| (fewest, Some(most))),
        };
        let Some((fewest, most)) = lengths else { return form() };

        let (least, utmost) =
            (size.fewest.saturating_add(overhead), size.most.map(|most| most.saturating_add(overhead)));
        let possible = if utmost == Some(least) {
            least.to_string()
        } else {
            format!("{least}-{}", utmost.map_or("?".into(), |most| most.to_string()))
        };
        let fault =
            |check, message: &str, fix: &str| log.fault(check, &node.at, format_args!("`{name}` {message}"), fix);
        match presence {
            Presence::Fixed if utmost != Some(least) || !self.sizes.always_reads(&parameter.kind) => {
                fault(Check::Length, "has no fixed layout", "make the row `V`")
            }
            Presence::Message if parameter.kind != Kind::Octets => {
                fault(Check::Rows, "holds a message, so its type is `octets`", "write `type: octets`")
            }
            Presence::Variable | Presence::Rest if !self.can_keep_damage(&parameter.kind) => fault(
                Check::Rows,
                "could not keep its octets if it came with a wrong length",
                "give the parameter a layout under `octets:`",
            ),
            Presence::Optional if parameter.code.is_none() => {
                fault(Check::MissingKey, "is optional and has no code", "give the parameter a `code`")
            }
            _ if fewest < least
                || utmost
                    .is_some_and(|utmost| fewest > utmost || (presence == Presence::Fixed && most != Some(utmost))) =>
            {
                fault(
                    Check::Length,
                    &format!("cannot have the length in `{printed}`"),
                    &format!("its layout allows `{letter} {possible}`"),
                )
            }
            _ => Some(TableRow {
                parameter: name.clone(),
                presence,
                fewest: fewest - overhead,
                most: most.map(|most| most - overhead),
                repeats,
                printed,
            }),
        }
    }

    /// Whether the typed value has room for any octets: a generated struct has, and so has what always reads.
    fn can_keep_damage(&self, kind: &Kind) -> bool {
        match kind {
            Kind::Group(name) => self.edition.type_(name).is_none_or(|type_| type_.layout.is_some()),
            Kind::List(item) => self.sizes.of(item).most == Some(1) && self.sizes.always_reads(item),
            Kind::Coded(_) => false,
            _ => true,
        }
    }

    fn rule(&self, node: &Node, rows: &[TableRow]) -> Option<Rule> {
        let log = self.context.log;
        let mut keys = node.keys(log);
        let [within, set_bits, size] = ["within", "set_bits", "size"].map(|key| keys.get(key));
        let (plus, field) = (keys.number_in("plus", (0, 255)).unwrap_or(0), keys.need("field")?);
        match (within, set_bits, size) {
            (Some(range), None, None) => {
                Some(Rule::Within(self.place(field, rows, Kind::is_number)?, range.range(log)?))
            }
            (None, Some(range), None) => {
                Some(Rule::SetBits(self.place(field, rows, |kind| *kind == Kind::Bitmap)?, range.range(log)?))
            }
            (None, None, Some(source)) => {
                let place = self.place(field, rows, |kind| matches!(kind, Kind::Bitmap | Kind::List(_)))?;
                Some(Rule::Size(place, self.place(source, rows, Kind::is_number)?, plus))
            }
            _ => log.fault(Check::Form, &node.at, "a rule has one test", "give it `within`, `set_bits` or `size`"),
        }
    }

    fn place(&self, node: &Node, rows: &[TableRow], suits: impl Fn(&Kind) -> bool) -> Option<Place> {
        let (place, kind) = super::tables::place(self.context, self.edition, node)?;
        // A row that was refused would otherwise be reported twice.
        let is_listed = rows.iter().any(|row| row.parameter == place.0) || !self.context.log.is_clean();
        if !is_listed || !suits(&kind) {
            return self.context.log.fault(
                Check::Reference,
                &node.at,
                format_args!("this rule cannot test `{node}`"),
                "name a field of this message, of the kind that the test takes",
            );
        }
        Some(place)
    }
}
