//! The method that works out an implied field from the others.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::tokens::{doc, is_set, number};
use crate::edition::{Choice, Contents, Extent, Item, Role, all_fields, all_items};
use crate::names::ident;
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

/// The first value of the simplest case that has a place for all that is set.
fn infer(own: &Struct, choice: &Choice) -> TokenStream {
    let places = |items| {
        let names = all_fields(items);
        own.fields.iter().map(move |field| names.contains(&&*field.name))
    };
    let inside: Vec<_> = choice.cases.iter().flat_map(|(_, items)| all_fields(items)).collect();
    let mut cases: Vec<_> =
        choice.cases.iter().filter_map(|(ranges, items)| Some((ranges.first()?.0, &**items))).collect();
    cases.sort_by_key(|&(_, items)| places(items).filter(|&has| has).count());
    cases.into_iter().rfold(quote!(None), |otherwise, (value, items)| {
        let absent = own.fields.iter().zip(places(items)).filter(|(field, has)| !has && inside.contains(&&*field.name));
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
