//! A record to start from: a message's mandatory parameters, with values that the tables allow.

use serde_json::{Map, Value as Json, json};
use wire::Variant;
use wire::codec::{Reader, Writer};
use wire::record::Node;
use wire::reflect::Value;
use wire::schema::{Field, Kind, Place, Presence, Protocol, Rule, Table, TableRow, Type};

/// A made-up number, and what to take where that is too long.
const DIGITS: [&str; 2] = ["15551234567", "1"];

#[derive(Clone, Copy)]
struct Template {
    protocol: &'static Protocol,
    variant: Variant,
    names: bool,
    digits: &'static str,
}

pub fn record(protocol: &'static Protocol, table: &Table, variant: Variant, names: bool) -> Json {
    let mut record = Map::from_iter([("protocol".into(), json!(protocol.name))]);
    if variant != Variant::default() {
        record.insert("variant".into(), json!(variant.name()));
    }
    record.insert("type".into(), json!(table.acronym));
    let header = protocol.header.and_then(|header| header.kind.layout()).map_or(&[][..], |layout| layout.fields);
    record.extend(
        header.iter().filter(|field| !matches!(field.kind, Kind::Spare)).map(|field| (field.name.into(), json!(1))),
    );
    for digits in DIGITS {
        record.insert("parameters".into(), Template { protocol, variant, names, digits }.parameters(table));
        let object = serde_json::from_value::<Node>(json!(record)).ok().and_then(|node| node.into_object().ok());
        if object.is_some_and(|mut object| wire::record::encode(protocol, variant, &mut object).is_ok()) {
            break;
        }
    }
    Json::Object(record)
}

fn at(parameters: &mut Json, Place(parameter, field): Place) -> &mut Json {
    field.into_iter().fold(&mut parameters[parameter.name], |value, field| &mut value[field])
}

impl Template {
    fn parameters(self, table: &Table) -> Json {
        let mut parameters =
            Json::Object(table.mandatory().map(|row| (row.parameter.name.into(), self.parameter(row))).collect());
        for rule in table.rules {
            match *rule {
                Rule::Within(place, first, _) => *at(&mut parameters, place) = json!(first),
                Rule::Size(place, source, plus) => {
                    let size = (at(&mut parameters, source).as_i64().unwrap_or(0) + plus) as usize;
                    let value = at(&mut parameters, place);
                    *value = value
                        .get(0)
                        .map_or_else(|| json!("00".repeat(size.div_ceil(8))), |item| json!(vec![item; size]));
                }
                _ => {}
            }
        }
        // A rule can choose a layout that has no place for another field.
        for row in table.mandatory().filter(|row| {
            table.rules.iter().any(|rule| matches!(rule, Rule::Within(Place(own, _), ..) if *own == row.parameter))
        }) {
            let value = &mut parameters[row.parameter.name];
            if let Some(sent) = self.reread(&row.parameter.contents, value) {
                value.as_object_mut().into_iter().for_each(|fields| fields.retain(|key, _| sent.contains(&&**key)));
            }
        }
        parameters
    }

    fn parameter(self, row: &TableRow) -> Json {
        let contents = &row.parameter.contents;
        if row.presence == Presence::Message {
            let inner = self
                .protocol
                .tables_in(self.variant)
                .find(|table| table.optional_part && table.mandatory().count() == 0);
            return json!({ "type": inner.map(|table| table.acronym), "parameters": {} });
        }
        let mut value = self.value(&row.parameter.as_field(), Some(contents), row.fewest);
        // Zeros alone can be shorter than the table allows: then the last whole octet that may be left out is added.
        let is_short = self.zeros(contents, &Json::Null).is_some_and(|octets| octets.len() < row.fewest);
        let fields = contents.kind.layout().map_or(&[][..], |layout| layout.fields);
        if let Json::Object(given) = &mut value
            && is_short
            && !fields.iter().any(|field| matches!(field.kind, Kind::Digits | Kind::Bitmap))
            && let Some(field) = fields.iter().rfind(|field| field.bits == 8 && field.kind.values().is_some())
        {
            given.insert(field.name.into(), self.value(field, None, 0));
        }
        value
    }

    /// The octets of a type's zero value, with the plain numbers of `given` set.
    fn zeros(self, contents: &Type, given: &Json) -> Option<Vec<u8>> {
        contents.with(|part| {
            for (index, field) in contents.kind.layout().map_or(&[][..], |layout| layout.fields).iter().enumerate() {
                // Only a field that is always sent can choose the layout.
                if let (Some(number), Value::Number(_)) = (given[field.name].as_i64(), part.field(index)) {
                    part.field_mut(index)?.assign(Value::Number(number));
                }
            }
            Writer::to_vec(self.variant, |writer| part.write_to(writer)).ok()
        })?
    }

    /// The fields that are sent when those of `given` choose the layout.
    fn reread(self, contents: &Type, given: &Json) -> Option<Vec<&'static str>> {
        let (layout, octets) = (contents.kind.layout()?, self.zeros(contents, given)?);
        contents.with(|part| {
            part.read_from(&mut Reader::new(&octets, 0, self.variant)).ok()?;
            let Value::Group(group) = part.value() else { return None };
            Some(layout.entries(group, self.variant).map(|(field, _)| field.name).collect())
        })?
    }

    fn value(self, field: &Field, contents: Option<&Type>, fewest: usize) -> Json {
        match field.kind {
            Kind::Group(layout) => {
                let always = |own: &&Field| {
                    own.scope.contains(self.variant) && !matches!(own.kind, Kind::Spare) && own.offset.is_some()
                };
                let sent = contents.and_then(|contents| self.reread(contents, &Json::Null));
                let fields = layout
                    .fields
                    .iter()
                    .filter(|own| sent.as_ref().map_or(always(own), |sent| sent.contains(&own.name)));
                Json::Object(fields.map(|own| (own.name.into(), self.value(own, None, 0))).collect())
            }
            Kind::List(item) => {
                json!(vec![self.value(&Field::new(field.name, item.kind), Some(item), 0); fewest.min(1)])
            }
            Kind::Digits => json!(self.digits),
            Kind::Text => json!("A".repeat(fewest)),
            Kind::Octets | Kind::Bitmap => json!("00".repeat(fewest)),
            _ => {
                let allowed = |value: &i64| match field.code(*value, None, self.variant) {
                    Some(code) => !code.is_reserved,
                    None => field.allows(*value, self.variant) && field.kind.values().is_none_or(|values| values.open),
                };
                let value = (0..256).find(allowed).unwrap_or(0);
                field
                    .code(value, None, self.variant)
                    .and_then(|code| code.name)
                    .filter(|_| self.names)
                    .map_or(json!(value), |name| json!(name))
            }
        }
    }
}
