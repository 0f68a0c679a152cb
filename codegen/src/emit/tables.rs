//! Enums, and a struct with its rows for each table of facts.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{constant, doc, number, option, sentence, type_name};
use super::{Emitter, Named};
use crate::edition::{Cell, Column, Enum};
use crate::names::{self, ident};
use crate::resolve::Table;

impl Emitter<'_> {
    pub fn tables(self) -> Vec<Named> {
        let enums = self.model.enums.iter().map(|own| (own.about.name.clone(), self.enum_(own)));
        enums.chain(self.model.tables.iter().map(|own| (own.about.name.clone(), self.facts(own)))).collect()
    }

    fn enum_(self, own: &Enum) -> TokenStream {
        let (docs, name) = (doc(&self.summary(&own.about, self.model.variants.all())), type_name(&own.about.name));
        let variants: Vec<_> = own.names.iter().map(|(name, _)| type_name(name)).collect();
        let (each_doc, texts) =
            (own.names.iter().map(|(_, text)| doc(&sentence(text))), own.names.iter().map(|(_, text)| text));
        quote! {
            #docs
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            #[non_exhaustive]
            pub enum #name { #(#each_doc #variants,)* }
            impl #name {
                #[doc = " Every value."]
                pub const ALL: &[Self] = &[#(Self::#variants),*];
            }
            impl core::fmt::Display for #name {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    f.pad(match *self { #(Self::#variants => #texts,)* })
                }
            }
        }
    }

    fn facts(self, own: &Table) -> TokenStream {
        let (docs, name) = (doc(&self.summary(&own.about, own.rows.scope())), type_name(&own.about.name));
        let columns: Vec<_> = own.columns.iter().map(|(name, _)| ident(name)).collect();
        let (each_doc, types) = (
            own.columns.iter().map(|(name, _)| doc(&sentence(&names::title(name)))),
            own.columns.iter().map(|(_, own)| column(own)),
        );
        let arms = own.rows.iter().map(|(set, rows)| {
            let rows =
                rows.iter().map(|cells| cells.iter().map(cell)).map(|cells| quote!(Self { #(#columns: #cells),* }));
            (set, quote!(&[#(#rows),*]))
        });
        let is_shared = own.rows.0.len() == 1 && own.rows.scope() == self.model.variants.all();
        let variant = if is_shared { quote!(_variant) } else { quote!(variant) };
        let rows = self.branch(&variant, arms.collect(), Some(quote!(&[])));
        quote! {
            #docs
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            #[non_exhaustive]
            pub struct #name { #(#each_doc pub #columns: #types,)* }
            impl #name {
                #[doc = " The rows of the table in a variant."]
                pub const fn rows(#variant: Variant) -> &'static [Self] {
                    #rows
                }
            }
        }
    }
}

fn column(own: &Column) -> TokenStream {
    match own {
        Column::Number => quote!(u32),
        Column::Flag => quote!(bool),
        Column::Text | Column::Path => quote!(&'static str),
        Column::Coded(name) | Column::Enum(name) => quote::ToTokens::into_token_stream(type_name(name)),
        Column::Optional(inner) => {
            let inner = column(inner);
            quote!(Option<#inner>)
        }
        Column::List(inner) => {
            let inner = column(inner);
            quote!(&'static [#inner])
        }
    }
}

fn cell(own: &Cell) -> TokenStream {
    match own {
        Cell::Number(value) => quote::ToTokens::into_token_stream(number(*value)),
        Cell::Flag(flag) => quote!(#flag),
        Cell::Text(text) => quote!(#text),
        Cell::Coded(set, value, name) => {
            let (set, value) = (type_name(set), number(*value));
            name.as_deref().map(constant).map_or(quote!(#set(#value)), |name| quote!(#set::#name))
        }
        Cell::Named(own, name) => {
            let (own, name) = (type_name(own), type_name(name));
            quote!(#own::#name)
        }
        Cell::Optional(inner) => option(inner.as_deref().map(cell)),
        Cell::List(cells) => {
            let cells = cells.iter().map(cell);
            quote!(&[#(#cells),*])
        }
    }
}
