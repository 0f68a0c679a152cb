//! A struct for each message: mandatory parameters as fields, optional ones through accessors.

use proc_macro2::TokenStream;
use quote::quote;

use super::schema::table_name;
use super::tokens::{constant, doc, number, sentence};
use super::{Emitter, Named};
use crate::edition::{Kind, Parameter, Presence, TableRow};
use crate::names::ident;
use crate::resolve::{MessageStruct, Set};

impl<'m> Emitter<'m> {
    pub fn messages(self) -> Vec<Named> {
        self.model.messages.iter().map(|own| (own.tables[0].name.to_lowercase(), self.message(own))).collect()
    }

    fn mandatory(self, own: &'m MessageStruct) -> impl Iterator<Item = (&'m TableRow, &'m Parameter)> {
        own.first().mandatory().filter_map(move |row| Some((row, &self.model.parameter(&row.parameter)?.first)))
    }

    pub fn message_borrows(self, own: &'m MessageStruct) -> bool {
        own.has_optional_part() || self.mandatory(own).any(|(_, parameter)| self.model.borrows(&parameter.kind))
    }

    fn message(self, own: &'m MessageStruct) -> TokenStream {
        let (name, docs) = (ident(&own.name), doc(&self.message_docs(own)));
        let generics = self.message_borrows(own).then(|| quote!(<'a>));
        let fields = self.mandatory(own).map(|(_, parameter)| {
            let (docs, name) = (doc(&self.about_parameter(parameter)), ident(&parameter.about.name));
            let type_ = self.rust_type(&parameter.kind, 0, &quote!('a));
            quote!(#docs pub #name: #type_,)
        });
        let optional = own
            .has_optional_part()
            .then(|| quote!(#[doc = " The optional parameters, in wire order."] pub optional: OptionalPart<'a>,));
        let (constructors, encoders, reader, assemble) = (
            self.constructors(own),
            self.encoders(&own.first().protocol, &quote!(self.variant)),
            self.message_reader(own),
            self.assemble(own),
        );
        let inner = self
            .mandatory(own)
            .filter(|(row, _)| row.presence == Presence::Message)
            .map(|(_, parameter)| self.inner_message(parameter));
        let accessors =
            own.optional_rows().into_iter().map(|(row, repeats, scope)| self.accessors(own, row, repeats, scope));
        let members =
            self.mandatory(own).map(|(row, parameter)| (&*row.parameter, self.model.borrows(&parameter.kind)));
        let owned = super::structs::owned(
            &name,
            members.chain(own.has_optional_part().then_some(("optional", true))).chain([("variant", false)]),
        );
        quote! {
            #docs
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub struct #name #generics {
                #(#fields)*
                #optional
                #[doc = " The variant that it is read and written in."]
                pub variant: Variant,
            }
            impl #generics #name #generics { #constructors #encoders #(#inner)* #(#accessors)* #reader }
            #assemble
            #owned
        }
    }

    fn about_parameter(self, parameter: &Parameter) -> String {
        sentence(&format!("{}{}", parameter.about.title, self.source(&parameter.about)))
    }

    fn message_docs(self, own: &MessageStruct) -> String {
        let first = own.first();
        let mut text = format!(
            "{}: {}\n\nIts code is {:#04x}.",
            first.about.name,
            self.summary(&first.about, own.scope()),
            first.code
        );
        if !first.rows.is_empty() {
            text += "\n\n| parameter | kind and length |\n|---|---|";
            text.extend(first.rows.iter().map(|row| format!("\n| `{}` | {} |", row.parameter, row.printed)));
        }
        text
    }

    fn constructors(self, own: &'m MessageStruct) -> TokenStream {
        let (mut arguments, mut fields) = (Vec::new(), Vec::new());
        for (_, parameter) in self.mandatory(own) {
            let name = ident(&parameter.about.name);
            let (type_, value) = self.argument(&parameter.kind, 0, &quote!('a), &name);
            arguments.push(quote!(#name: #type_));
            fields.push(if parameter.kind == Kind::Octets { quote!(#name: #value) } else { value });
        }
        let optional = own.has_optional_part().then(|| quote!(optional: OptionalPart::default(),));
        let variant = self.variant(own.scope().first());
        let allow = (arguments.is_empty() || arguments.len() > 7)
            .then(|| quote!(#[allow(clippy::new_without_default, clippy::too_many_arguments)]));
        quote! {
            #[doc = " A message of its mandatory parameters."]
            #[inline]
            #allow
            pub fn new(#(#arguments),*) -> Self {
                Self { #(#fields,)* #optional variant: #variant }
            }
            #[doc = " The same message in another variant. Optional parameters keep their octets, so set them after this."]
            #[must_use]
            pub fn with_variant(mut self, variant: Variant) -> Self {
                self.variant = variant;
                self
            }
        }
    }

    fn inner_message(self, parameter: &Parameter) -> TokenStream {
        let (name, module) = (ident(&parameter.about.name), self.module_of(&parameter.protocol));
        quote! {
            #[doc = " Decodes the message that this one holds."]
            pub fn #name(&self) -> Result<#module Message<'_>, Error> {
                #module Message::read(self.variant, &self.#name)
            }
        }
    }

    fn accessors(self, own: &MessageStruct, row: &TableRow, repeats: bool, scope: Set) -> Option<TokenStream> {
        let (parameter, key) = (&self.model.parameter(&row.parameter)?.first, &row.parameter);
        let remark =
            self.model.variants.remark(scope).filter(|_| scope != own.scope()).map(|remark| format!(" {remark}"));
        let docs = doc(&(self.about_parameter(parameter) + &remark.unwrap_or_default()));
        let (get, remove, static_) = (ident(key), ident(&format!("remove_{key}")), constant(key));
        let type_ = self.rust_type(&parameter.kind, 0, &quote!('a));
        let (result, read, write, verb) = match repeats {
            true => (quote!(impl Iterator<Item = Result<#type_, Error>>), quote!(all), "push", "Adds one more"),
            false => (quote!(Result<Option<#type_>, Error>), quote!(get), "set", "Adds or replaces"),
        };
        let (setter, write) = (ident(&format!("{write}_{key}")), ident(write));
        let lifetime = (parameter.kind == Kind::Octets).then(|| quote!('v));
        let (argument, value) =
            self.argument(&parameter.kind, 0, lifetime.as_ref().unwrap_or(&quote!('_)), &ident("value"));
        let generics = lifetime.map(|lifetime| quote!(<#lifetime>));
        let (set_docs, remove_docs, alloc) =
            (doc(&format!("{verb} `{key}`.")), doc(&format!("Removes `{key}`.")), self.needs_alloc());
        Some(quote! {
            #docs
            #[inline]
            pub fn #get(&self) -> #result {
                self.optional.#read(self.variant, &schema::#static_)
            }
            #set_docs
            #alloc
            #[inline]
            pub fn #setter #generics(&mut self, value: #argument) -> Result<(), Error> {
                self.optional.#write(self.variant, &schema::#static_, &#value)
            }
            #remove_docs
            #alloc
            #[inline]
            pub fn #remove(&mut self) {
                self.optional.remove(self.variant, &schema::#static_);
            }
        })
    }

    fn message_reader(self, own: &'m MessageStruct) -> TokenStream {
        let arms = own
            .tables
            .iter()
            .map(|table| (table.scope, table_name(&table.name)))
            .map(|(set, name)| (set, quote!(Some(&schema::#name))));
        let table = self.branch(&quote!(variant), arms.collect(), Some(quote!(None)));
        let variant =
            if own.tables.len() == 1 && own.scope() == self.model.variants.all() { quote!(_) } else { quote!(variant) };
        let (mut finds, mut fields, mut fills) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (row, _)) in self.mandatory(own).enumerate() {
            let (name, static_, index) = (ident(&row.parameter), constant(&row.parameter), number(index));
            let find = match row.presence {
                Presence::Fixed => quote!(fixed(&schema::#static_, table.rows[#index].fewest)?),
                Presence::Variable => quote!(variable(&schema::#static_)?),
                _ => quote!(rest()),
            };
            finds.push(quote!(let #name = parts.#find;));
            if row.presence == Presence::Fixed {
                fields.push(quote!(#name));
            } else {
                fields.push(quote!(#name: Default::default()));
                fills.push(quote!(#name.read_into(&mut this.#name, variant);));
            }
        }
        let module = self.module_of(&own.first().protocol);
        if own.has_optional_part() {
            finds.push(quote!(let optional = parts.optional(#module parameter)?;));
            fields.push(quote!(optional));
        }
        let lifetime = if self.message_borrows(own) { quote!('a) } else { quote!('_) };
        let mutable = (!fills.is_empty()).then(|| quote!(mut));
        quote! {
            #[inline]
            pub(super) fn table(#variant: Variant) -> Option<&'static Table> {
                #table
            }
            #[inline(always)]
            pub(super) fn read<R>(mut parts: Parts<#lifetime>, table: &Table, wrap: impl FnOnce(Self) -> R) -> Result<R, Error> {
                parts.follow(table);
                let variant = parts.variant();
                #(#finds)*
                let #mutable this = Self { #(#fields,)* variant };
                #(#fills)*
                Ok(wrap(this))
            }
        }
    }

    fn assemble(self, own: &'m MessageStruct) -> TokenStream {
        let mandatory = self.mandatory(own).map(|(row, _)| {
            let (name, static_) = (ident(&row.parameter), constant(&row.parameter));
            let write = if row.presence == Presence::Variable { quote!(variable) } else { quote!(bare) };
            quote!(message.#write(&schema::#static_, &self.#name)?;)
        });
        let optional = own.has_optional_part().then(|| quote!(message.optional(&self.optional)?;));
        let writes: Vec<_> = mandatory.chain(optional).collect();
        let bind = (!writes.is_empty()).then(|| quote!(let mut message =));
        let (name, elided) = (ident(&own.name), self.message_borrows(own).then(|| quote!(<'_>)));
        quote! {
            impl Assemble for #name #elided {
                #[inline(always)]
                fn assemble(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
                    #bind Assembler::new(writer, Self::table(writer.variant()))?;
                    #(#writes)*
                    Ok(())
                }
            }
        }
    }
}
