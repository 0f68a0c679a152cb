//! The method that works out an implied field from the others.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::tokens::{doc, is_set, local, number};
use crate::edition::{Choice, Contents, Extent, Item, Role, all_fields, all_items, always};
use crate::names::ident;
use crate::node::Range;
use crate::resolve::{Struct, StructField};

impl Emitter<'_> {
    pub fn implied_method(self, own: &Struct, field: &StructField) -> TokenStream {
        let (name, type_) = (ident(&field.name), self.path(&field.kind, field.bits));
        let mut arms: Vec<_> = own
            .layouts
            .iter()
            .map(|(set, items)| (set, choice_of(items, &field.name).map_or(quote!(None), |choice| infer(own, choice))))
            .collect();
        if arms.iter().all(|(_, code)| code.to_string() == arms[0].1.to_string()) {
            arms.truncate(1);
        }
        let variant = if arms.len() > 1 { quote!(variant) } else { quote!(_variant) };
        let implied = self.branch(&variant, arms, None);
        let docs = doc(&format!(
            "The `{}` that is sent: the field if it is set, or else what the other fields imply.",
            field.name
        ));
        quote! {
            #docs
            #[inline(always)]
            pub fn #name(&self, #variant: Variant) -> Option<#type_> {
                let implied = #implied;
                self.#name.or(implied.map(Bits::from_bits))
            }
        }
    }
}

fn choice_of<'i>(items: &'i [Item], name: &str) -> Option<&'i Choice> {
    all_items(items).into_iter().find_map(|item| match item {
        Item::Choose(choice) if choice.field == name => Some(choice),
        _ => None,
    })
}

/// For each of the struct's fields, whether the items have a place for it.
fn places(own: &Struct, items: &[Item]) -> impl Iterator<Item = bool> {
    let names = all_fields(items);
    own.fields.iter().map(move |field| names.contains(&&*field.name))
}

/// The first value and the items of each case that can be implied, the simplest first.
fn candidates<'c>(own: &Struct, choice: &'c Choice) -> Vec<(i64, &'c [Item])> {
    let mut cases: Vec<_> =
        choice.cases.iter().filter_map(|(ranges, items)| Some((ranges.first()?.0, &**items))).collect();
    cases.sort_by_key(|&(_, items)| places(own, items).filter(|&has| has).count());
    cases
}

/// What follows the reading of a case, so that the field is set only where the others do not imply what was sent.
pub fn keep_unless_implied(own: &Struct, choice: &Choice, ranges: &[Range], items: &[Item]) -> TokenStream {
    let (field, sent) = (ident(&choice.field), local(&choice.field, "sent"));
    let is_evident = |value| {
        let mut simpler = candidates(own, choice).into_iter().take_while(|&(other, _)| other != value);
        simpler.all(|(_, other)| rules_out(own, items, other))
    };
    match *ranges {
        [] => quote!(self.#field = Some(#sent);),
        [(first, last)] if first == last && is_evident(first) => quote!(),
        _ => quote!(if self.#field(reader.variant()) != Some(#sent) { self.#field = Some(#sent); }),
    }
}

/// Whether what is read by `items` never fits `other`.
fn rules_out(own: &Struct, items: &[Item], other: &[Item]) -> bool {
    let is_set = |field: &StructField| {
        field.is_option() && !field.implied && always(items, &|item| item.own_fields().contains(&&*field.name))
    };
    let clash = |pair: (&Item, &Item)| match pair {
        (Item::Contents(one), Item::Contents(other)) => {
            one.name == other.name
                && matches!((&one.extent, &other.extent), (Extent::Parity(a), Extent::Parity(b)) if a != b)
        }
        _ => false,
    };
    own.fields.iter().zip(places(own, other)).any(|(field, has)| !has && is_set(field))
        || items.iter().zip(other).any(clash)
}

/// The first value of the simplest case that has a place for all that is set.
fn infer(own: &Struct, choice: &Choice) -> TokenStream {
    let inside: Vec<_> = choice.cases.iter().flat_map(|(_, items)| all_fields(items)).collect();
    candidates(own, choice).into_iter().rfold(quote!(None), |otherwise, (value, items)| {
        let absent =
            own.fields.iter().zip(places(own, items)).filter(|(field, has)| !has && inside.contains(&&*field.name));
        let tests: Vec<_> = absent
            .map(|(field, _)| is_set(field, false))
            .chain(items.iter().flat_map(|item| fits(own, item)))
            .collect();
        let value = number(value);
        let otherwise = if otherwise.to_string().starts_with("if ") { otherwise } else { quote!({ #otherwise }) };
        if tests.is_empty() { quote!(Some(#value)) } else { quote!(if #(#tests)&&* { Some(#value) } else #otherwise) }
    })
}

/// What an item of a case asks of the values: a parity, or a width less than the field's.
fn fits(own: &Struct, item: &Item) -> Vec<TokenStream> {
    match item {
        Item::Contents(Contents { name, extent: Extent::Parity(odd), .. }) => {
            let (name, not) = (ident(name), (!odd).then(|| quote!(!)));
            vec![quote!(#not self.#name.is_odd())]
        }
        Item::Row(row) => {
            let narrow = row.slots.iter().filter_map(|slot| {
                let Role::Field(name) = &slot.role else { return None };
                let (field, width) = (ident(name), number(slot.width()));
                (own.field(name)?.1.bits > slot.width()).then(|| quote!(self.#field.to_bits() >> #width == 0))
            });
            narrow.collect()
        }
        _ => Vec::new(),
    }
}
