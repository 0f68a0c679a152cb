//! A struct for each type: its fields, its codec and its description.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tokens::{doc, number, sentence, type_name};
use super::{Emitter, Named};
use crate::edition::{Item, Kind, always};
use crate::names::{self, ident};
use crate::resolve::{ByVariant, Struct, StructField};

impl Emitter<'_> {
    pub fn structs(self) -> Vec<Named> {
        self.model
            .structs
            .iter()
            .filter(|own| !own.is_custom)
            .map(|own| (own.about.name.clone(), self.struct_(own)))
            .collect()
    }

    fn struct_(self, own: &Struct) -> TokenStream {
        let name = type_name(&own.about.name);
        let (generics, elided, copy) =
            if own.borrows { (quote!(<'a>), quote!(<'_>), quote!()) } else { (quote!(), quote!(), quote!(Copy,)) };
        let diagrams: ByVariant<String> =
            ByVariant(own.layouts.iter().map(|(set, items)| (set, self.diagram(items))).collect());
        let docs = doc(&self.struct_docs(own, &diagrams));
        let fields = own.fields.iter().map(|field| self.field(own, field));
        let unread = own.keeps_unread.then(
            || quote!(#[doc = " What decoding could not read. It is sent again as it came."] pub unread: Unread<'a>,),
        );
        let setters = own
            .fields
            .iter()
            .filter(|field| !matches!(field.kind, Kind::Spare | Kind::Extension))
            .map(|field| self.with(own, field));
        let implied = own.fields.iter().filter(|field| field.implied).map(|field| self.implied_method(own, field));
        let (codec, kind, shared) = (self.codec(own), self.described(own, &diagrams), self.shared_impls(own, &elided));
        quote! {
            #docs
            #[derive(Clone, #copy Debug, Default, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub struct #name #generics { #(#fields)* #unread }
            impl #generics #name #generics { #(#setters)* #(#implied)* }
            impl<'a> Codec<'a> for #name #generics { #codec }
            impl Described for #name #elided { const KIND: Kind = #kind; }
            #shared
        }
    }

    fn struct_docs(self, own: &Struct, diagrams: &ByVariant<String>) -> String {
        let mut text = self.summary(&own.about, own.layouts.scope());
        let holders = self
            .model
            .parameters
            .iter()
            .map(|parameter| &parameter.first)
            .filter(|parameter| parameter.kind == Kind::Group(own.about.name.clone()));
        let codes: Vec<_> = holders
            .filter_map(|parameter| Some(format!("{:#04x} as `{}`", parameter.code?, parameter.about.name)))
            .collect();
        if !codes.is_empty() {
            text += &format!("\n\nIts code is {}.", codes.join(", "));
        }
        for (index, (set, diagram)) in diagrams.iter().enumerate() {
            if index > 0 {
                text += &format!("\n\nIn {}:", self.model.variants.list(set));
            }
            text += &format!("\n\n```text\n{diagram}```");
        }
        text
    }

    fn field(self, own: &Struct, field: &StructField) -> TokenStream {
        let mut text = match field.kind {
            Kind::Spare => "Spare bits that are not as they should be, in their places.".into(),
            Kind::Extension => "Octets that continue the one before, which no edition defines.".into(),
            _ if field.implied => {
                format!("{} `None` when the other fields imply it.", sentence(&names::title(&field.name)))
            }
            _ => sentence(&names::title(&field.name)),
        };
        text.extend(
            self.model
                .variants
                .remark(field.scope)
                .filter(|_| field.scope != own.layouts.scope())
                .map(|remark| format!(" {remark}")),
        );
        let (docs, name, type_) =
            (doc(&text), ident(&field.name), self.rust_type(&field.kind, field.bits, &quote!('a)));
        if field.is_option() { quote!(#docs pub #name: Option<#type_>,) } else { quote!(#docs pub #name: #type_,) }
    }

    fn with(self, own: &Struct, field: &StructField) -> TokenStream {
        let (docs, method, name) =
            (doc(&format!("Sets `{}`.", field.name)), ident(&format!("with_{}", field.name)), ident(&field.name));
        let (type_, value) = self.argument(&field.kind, field.bits, &quote!('a), &ident("value"));
        let value = if field.is_option() { quote!(Some(#value)) } else { value };
        let constness = (!own.borrows).then(|| quote!(const));
        quote! {
            #docs
            #[must_use]
            pub #constness fn #method(mut self, value: #type_) -> Self {
                self.#name = #value;
                self
            }
        }
    }

    fn codec(self, own: &Struct) -> TokenStream {
        let arms =
            |code: &dyn Fn(&[Item]) -> TokenStream| own.layouts.iter().map(|(set, items)| (set, code(items))).collect();
        let read = self.branch(&quote!(reader.variant()), arms(&|items| self.read_block(own, items)), None);
        let write = self.branch(&quote!(writer.variant()), arms(&|items| self.write_layout(own, items)), None);
        // What a message can hold as a field is inlined, so that a known variant leaves one layout.
        let inline = if own.keeps_unread || own.given.is_some() || !own.borrows {
            quote!(#[inline(always)])
        } else {
            quote!(#[inline])
        };
        let unread = own.keeps_unread.then(|| {
            quote! {
                #[inline]
                fn unread(&self) -> Option<&Unread<'a>> { Some(&self.unread) }
                fn unread_mut(&mut self) -> Option<&mut Unread<'a>> { Some(&mut self.unread) }
            }
        });
        quote! {
            #inline
            fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
                #read
                Ok(())
            }
            #inline
            fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
                #write
                Ok(())
            }
            #unread
        }
    }

    fn described(self, own: &Struct, diagrams: &ByVariant<String>) -> TokenStream {
        let (name, fields) = (&own.about.name, own.fields.iter().map(|field| self.described_field(own, field)));
        // A raw string keeps the lines of a diagram apart.
        let diagrams = self.entries(diagrams, |text| {
            let literal = format!("r\"\n{text}\"").parse().unwrap_or_else(|_| Literal::string(text));
            quote!(#literal)
        });
        let unavailable =
            own.unavailable.as_ref().and_then(|(field, value)| Some((number(own.field(field)?.0), number(*value))));
        let unavailable = unavailable.map(|(index, value)| quote!(.unavailable(#index, #value)));
        quote!(Kind::Group(&Layout::new(#name, &[#(#fields),*], #diagrams) #unavailable))
    }

    fn described_field(self, own: &Struct, field: &StructField) -> TokenStream {
        let (name, kind) = (&field.name, self.kind(&field.kind));
        let bits = (field.bits != 0).then(|| number(field.bits)).map(|bits| quote!(.bits(#bits)));
        let offset = field.offset.map(number).map(|offset| quote!(.at(#offset)));
        let sometimes =
            (field.sometimes && !field.is_option() && field.kind != Kind::Spare).then(|| quote!(.sometimes()));
        let scope = self.scoped(field.scope, own.layouts.scope());
        let option = (field.is_option() && field.scope != own.layouts.scope()).then(|| quote!(.option()));
        let only = (!field.only.0.is_empty()).then(|| {
            let ranges = self.entries(&field.only, |&(first, last)| {
                let (first, last) = (number(first), number(last));
                quote!(#first, #last)
            });
            quote!(.only(#ranges))
        });
        let unless = field.unless.as_ref().and_then(|other| own.field(other)).map(|(index, _)| number(index));
        let unless = unless.map(|index| quote!(.unless(#index)));
        let when = (!field.when.0.is_empty()).then(|| {
            let sets = self.entries(&field.when, |(other, value, set)| {
                let (index, value, set) =
                    (own.field(other).map(|(index, _)| number(index)), number(*value), type_name(set));
                quote!(#index, #value, <#set as Described>::KIND)
            });
            quote!(.when(#sets))
        });
        quote!(Field::new(#name, #kind) #bits #offset #sometimes #scope #option #only #unless #when)
    }

    /// The impls that `wire`'s macros write.
    fn shared_impls(self, own: &Struct, elided: &TokenStream) -> TokenStream {
        let name = type_name(&own.about.name);
        let (indices, fields) = ((0..own.fields.len()).map(number), own.fields.iter().map(|field| ident(&field.name)));
        let is_always = |field: &StructField| {
            own.layouts.iter().all(|(_, items)| always(items, &|item| item.own_fields().contains(&&*field.name)))
        };
        let implied = own.fields.iter().enumerate().filter(|(_, field)| field.implied && is_always(field));
        let implied = implied
            .map(|(index, field)| (number(index), ident(&field.name)))
            .map(|(index, method)| quote!(implied #index: #method));
        let unread = own.keeps_unread.then(|| quote!(, unread));
        let members = own.fields.iter().map(|field| (&*field.name, self.model.borrows(&field.kind)));
        let owned = owned(&name, members.chain(own.keeps_unread.then_some(("unread", true))));
        quote! {
            wire::reflect!(#name #elided { #(#indices: #fields),* } #(#implied)*);
            #owned
            wire::serde_value!(#name #elided #unread);
        }
    }
}

/// The `IntoOwned` of a struct, from each field's name and whether it borrows.
pub fn owned<'n>(name: &proc_macro2::Ident, fields: impl Iterator<Item = (&'n str, bool)>) -> TokenStream {
    let (borrowing, plain): (Vec<_>, Vec<_>) = fields.partition(|&(_, borrows)| borrows);
    if borrowing.is_empty() {
        return quote!(wire::owned!(#name););
    }
    let [borrowing, plain] = [borrowing, plain].map(|fields| fields.into_iter().map(|(name, _)| ident(name)));
    quote!(wire::owned!(#name<'_> { #(#borrowing),*; #(#plain),* });)
}
