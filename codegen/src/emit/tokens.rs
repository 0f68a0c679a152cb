//! The small parts that every emitter uses: literals, docs and the Rust types of kinds.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::Emitter;
use crate::edition::{About, Kind};
use crate::names::{self, ident};
use crate::resolve::{Set, StructField};

pub fn number(value: impl TryInto<i128>) -> Literal {
    Literal::i128_unsuffixed(value.try_into().unwrap_or_default())
}

pub fn hex(value: impl Into<u64>) -> syn::LitInt {
    syn::LitInt::new(&format!("{:#04x}", value.into()), Span::call_site())
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

pub fn type_name(name: &str) -> Ident {
    ident(&names::camel(name))
}

pub fn constant(name: &str) -> Ident {
    ident(&names::constant(name))
}

/// The smallest integer of so many bits.
pub fn integer(bits: u8, signed: bool) -> Ident {
    ident(&format!("{}{}", if signed { 'i' } else { 'u' }, bits.next_power_of_two().max(8)))
}

/// Doc comments, a line each.
pub fn doc(text: &str) -> TokenStream {
    let lines = text.lines().map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

/// The spec's text as a sentence in which rustdoc finds no links or tags.
pub fn sentence(text: &str) -> String {
    let escaped = text.trim().chars().fold(String::new(), |mut escaped, c| {
        escaped.extend("[]<>".contains(c).then_some('\\').into_iter().chain([if c.is_control() { ' ' } else { c }]));
        escaped
    });
    format!("{}.", names::sentence_case(escaped.trim_end_matches('.')))
}

impl Emitter<'_> {
    /// The title, the clause, the variants and the note.
    pub fn summary(self, about: &About, scope: Set) -> String {
        let mut text = sentence(&format!("{}{}", about.title, self.source(about)));
        text.extend(self.model.variants.remark(scope).map(|remark| format!(" {remark}")));
        text.extend(about.note.iter().map(|note| format!("\n\n{}", sentence(note))));
        text
    }

    /// " (Q.763 3.9)". A clause that starts with the name of a standard keeps that one.
    pub fn source(self, about: &About) -> String {
        let standard =
            self.model.protocols.first().map(|protocol| &*protocol.standard).filter(|standard| !standard.is_empty());
        match (&about.clause, standard) {
            (Some(clause), Some(standard)) if !clause.starts_with("Q.") => format!(" ({standard} {clause})"),
            (Some(clause), _) => format!(" ({clause})"),
            (None, _) => String::new(),
        }
    }

    /// The attribute of what needs `alloc`.
    pub fn needs_alloc(self) -> Option<TokenStream> {
        self.options.feature_gated.then(|| quote!(#[cfg(feature = "alloc")]))
    }

    /// The name of a kind's type, without its lifetime.
    pub fn path(self, kind: &Kind, bits: u8) -> TokenStream {
        match kind {
            Kind::Number | Kind::Spare => integer(bits, false).into_token_stream(),
            Kind::Flag => quote!(bool),
            Kind::PointCode => quote!(PointCode),
            Kind::Digits => quote!(Digits),
            Kind::Octets | Kind::Extension => quote!(Octets),
            Kind::Text => quote!(Text),
            Kind::Bitmap => quote!(Bitmap),
            Kind::List(_) => quote!(List),
            Kind::Group(name) if self.model.struct_(name).is_some_and(|own| own.is_custom) => {
                let name = type_name(name);
                quote!(custom::#name)
            }
            Kind::Coded(name) | Kind::Group(name) => type_name(name).into_token_stream(),
        }
    }

    pub fn rust_type(self, kind: &Kind, bits: u8, lifetime: &TokenStream) -> TokenStream {
        let path = self.path(kind, bits);
        match kind {
            Kind::List(item) => {
                let item = self.rust_type(item, 0, lifetime);
                quote!(#path<#lifetime, #item>)
            }
            _ if self.model.borrows(kind) => quote!(#path<#lifetime>),
            _ => path,
        }
    }

    /// The type and the expression of an argument `value`: octets come from anything that has them.
    pub fn argument(self, kind: &Kind, bits: u8, lifetime: &TokenStream, value: &Ident) -> (TokenStream, TokenStream) {
        let type_ = self.rust_type(kind, bits, lifetime);
        match kind {
            Kind::Octets | Kind::Extension => (quote!(impl Into<#type_>), quote!(#value.into())),
            _ => (type_, quote!(#value)),
        }
    }
}

/// A test of `self`'s field: whether it is set or, if `wanted` is false, whether it is not.
pub fn is_set(field: &StructField, wanted: bool) -> TokenStream {
    let name = ident(&field.name);
    let (not, unless, compare) =
        if wanted { (quote!(), quote!(!), quote!(!=)) } else { (quote!(!), quote!(), quote!(==)) };
    match field.kind {
        _ if field.is_option() && wanted => quote!(self.#name.is_some()),
        _ if field.is_option() => quote!(self.#name.is_none()),
        Kind::Flag => quote!(#not self.#name),
        Kind::Number | Kind::Spare => quote!(self.#name #compare 0),
        Kind::PointCode | Kind::Coded(_) => quote!(self.#name.0 #compare 0),
        Kind::Group(_) => quote!(self.#name #compare Default::default()),
        _ => quote!(#unless self.#name.is_empty()),
    }
}

/// The name of a local variable that holds what bits say of a later item.
pub fn local(name: &str, what: &str) -> Ident {
    ident(&format!("{name}_{what}"))
}
