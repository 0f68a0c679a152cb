//! The statics that describe parameters and message tables at run time.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{constant, doc, hex, number, option};
use super::{Emitter, Named};
use crate::edition::{Kind, Place, Presence, Rule, TableRow};
use crate::names::ident;
use crate::resolve::{MessageTable, Parameter};

impl Emitter<'_> {
    pub fn schema(self) -> Vec<Named> {
        let parameters = self.model.parameters.iter().map(|own| (own.first.about.name.clone(), self.parameter(own)));
        let tables = self
            .model
            .messages
            .iter()
            .flat_map(|own| &own.tables)
            .map(|table| (table.name.to_lowercase(), self.table(table)));
        parameters.chain(tables).collect()
    }

    /// A `Kind`.
    pub fn kind(self, kind: &Kind) -> TokenStream {
        match kind {
            Kind::Number => quote!(Kind::Number),
            Kind::Flag => quote!(Kind::Flag),
            Kind::PointCode => quote!(Kind::PointCode),
            Kind::Spare => quote!(Kind::Spare),
            Kind::Digits => quote!(Kind::Digits),
            Kind::Octets => quote!(Kind::Octets),
            Kind::Extension => quote!(Kind::Extension),
            Kind::Text => quote!(Kind::Text),
            Kind::Bitmap => quote!(Kind::Bitmap),
            Kind::Coded(_) | Kind::Group(_) => {
                let path = self.path(kind, 0);
                quote!(<#path as Described>::KIND)
            }
            Kind::List(item) => {
                let item = self.type_(item);
                quote!(Kind::List(&#item))
            }
        }
    }

    /// A `Type`.
    pub fn type_(self, kind: &Kind) -> TokenStream {
        let (description, path) = (self.kind(kind), self.path(kind, 0));
        let item =
            if let Kind::List(item) = kind { Some(self.path(item, 0)) } else { None }.map(|item| quote!(::<#item>));
        quote!(Type::new(#description, |visit| visit(&mut #path #item::default())))
    }

    fn parameter(self, own: &Parameter) -> TokenStream {
        let (first, key) = (&own.first, &own.first.about.name);
        let (docs, name, contents) =
            (doc(&self.summary(&first.about, own.scope)), constant(key), self.type_(&first.kind));
        let sources = self.entries(&own.sources, |(title, clause)| quote!((#title, #clause)));
        let codes = (!own.codes.0.is_empty())
            .then(|| self.entries(&own.codes, |&code| quote::ToTokens::into_token_stream(hex(code))));
        let codes = codes.map(|codes| quote!(.codes(#codes)));
        let (long, repeating) =
            ((first.length_octets == 2).then(|| quote!(.long())), own.repeats.then(|| quote!(.repeating())));
        let scope = self.scoped(own.scope, self.model.variants.all());
        quote!(#docs pub static #name: Parameter = Parameter::new(#key, #sources, #contents) #codes #long #repeating #scope;)
    }

    fn table(self, MessageTable { name, scope, message }: &MessageTable) -> TokenStream {
        let about = &message.about;
        let (docs, name, code) = (
            doc(&format!("The table of {}: {}", about.name, self.summary(about, *scope))),
            table_name(name),
            hex(message.code),
        );
        let (acronym, title, clause) = (&about.name, &about.title, about.clause.as_deref().unwrap_or_default());
        let rows = message.rows.iter().scan(0, |position, own| {
            let at = (*position != 0 && own.presence != Presence::Optional)
                .then(|| number(*position))
                .map(|at| quote!(.at(#at)));
            *position += if own.presence == Presence::Fixed { own.fewest } else { message.pointer_octets };
            let row = row(own);
            Some(quote!(#row #at))
        });
        let of = |presence| message.rows.iter().filter(move |row| row.presence == presence);
        let (fixed, pointers) = (
            of(Presence::Fixed).map(|row| row.fewest).sum::<usize>(),
            of(Presence::Variable).count() + usize::from(message.optional_part),
        );
        let rules = message.rules.iter().map(rule);
        let unusual = [
            (*scope != self.model.variants.all()).then(|| ("scope", self.scope(*scope))),
            (!message.rows.is_empty()).then(|| ("rows", quote!(&[#(#rows),*]))),
            (fixed != 0).then(|| number(fixed)).map(|octets| ("fixed_octets", quote!(#octets))),
            (pointers != 0).then(|| number(pointers)).map(|count| ("pointers", quote!(#count))),
            (message.pointer_octets == 2).then(|| ("pointer_octets", quote!(2))),
            message.optional_part.then(|| ("optional_part", quote!(true))),
            message.longest.map(|longest| ("longest", option(Some(number(longest))))),
            (!message.rules.is_empty()).then(|| ("rules", quote!(&[#(#rules),*]))),
        ];
        let rest = unusual.iter().any(Option::is_none).then(|| quote!(..Table::USUAL));
        let (keys, values): (Vec<_>, Vec<_>) =
            unusual.into_iter().flatten().map(|(key, value)| (ident(key), value)).unzip();
        quote! {
            #docs
            pub static #name: Table = Table { acronym: #acronym, title: #title, clause: #clause, code: #code, #(#keys: #values,)* #rest };
        }
    }
}

/// The suffix keeps a table apart from a parameter that is named like its acronym.
pub fn table_name(name: &str) -> proc_macro2::Ident {
    ident(&format!("{name}_TABLE"))
}

fn row(row: &TableRow) -> TokenStream {
    let (parameter, fewest, most) = (constant(&row.parameter), number(row.fewest), option(row.most.map(number)));
    let repeating = row.repeats.then(|| quote!(.repeating()));
    match row.presence {
        Presence::Fixed => quote!(TableRow::fixed(&#parameter, #fewest)),
        Presence::Variable => quote!(TableRow::variable(&#parameter, #fewest, #most)),
        Presence::Optional => quote!(TableRow::optional(&#parameter, #fewest, #most) #repeating),
        Presence::Rest => quote!(TableRow::rest(&#parameter, #fewest, #most)),
        Presence::Message => quote!(TableRow::message(&#parameter)),
    }
}

fn rule(rule: &Rule) -> TokenStream {
    let place = |(parameter, field): &Place| {
        let (parameter, field) = (constant(parameter), option(field.as_ref()));
        quote!(Place(&#parameter, #field))
    };
    match rule {
        Rule::Within(own, (first, last)) | Rule::SetBits(own, (first, last)) => {
            let (own, first, last) = (place(own), number(*first), number(*last));
            if matches!(rule, Rule::Within(..)) {
                quote!(Rule::Within(#own, #first, #last))
            } else {
                quote!(Rule::SetBits(#own, #first, #last))
            }
        }
        Rule::Size(own, source, plus) => {
            let (own, source, plus) = (place(own), place(source), number(*plus));
            quote!(Rule::Size(#own, #source, #plus))
        }
    }
}
