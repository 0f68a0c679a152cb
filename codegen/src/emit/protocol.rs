//! What a protocol has once: the enum of its messages, its header, and the functions that decode.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::schema::table_name;
use super::tokens::{constant, doc, hex, option, sentence, type_name};
use crate::edition::{Kind, Protocol};
use crate::names::{self, ident};
use crate::resolve::{MessageStruct, Struct};

impl<'m> Emitter<'m> {
    fn header(self, protocol: &str) -> Option<&'m Struct> {
        self.model.struct_(self.model.protocols.iter().find(|own| own.about.name == protocol)?.header.as_ref()?)
    }

    /// The path of a protocol's items from a module of the crate.
    pub fn module_of(self, protocol: &str) -> Option<TokenStream> {
        let name = ident(protocol);
        self.model.protocols.first().is_some_and(|root| root.about.name != protocol).then(|| quote!(#name::))
    }

    /// `encode` and `to_vec` of anything that has `write`. They take the fields of the header, if there is one.
    pub fn encoders(self, protocol: &str, variant: &TokenStream) -> TokenStream {
        let Some(header) = self.header(protocol) else {
            return self.writers(["encode", "to_vec"], "the message", &quote!(), variant, &quote!(self.write(writer)));
        };
        let given = || header.fields.iter().filter(|field| field.kind != Kind::Spare);
        let (names, types): (Vec<_>, Vec<_>) =
            given().map(|field| (ident(&field.name), self.path(&field.kind, field.bits))).unzip();
        let (type_, setters) =
            (type_name(&header.about.name), given().map(|field| ident(&format!("with_{}", field.name))));
        let write = quote!({ #type_::default() #(.#setters(#names))*.write(writer)?; self.write(writer) });
        self.writers(
            ["encode", "to_vec"],
            "the message after its header",
            &quote!(#(#names: #types,)*),
            variant,
            &write,
        )
    }

    fn writers(
        self,
        names: [&str; 2],
        what: &str,
        arguments: &TokenStream,
        variant: &TokenStream,
        write: &TokenStream,
    ) -> TokenStream {
        let ([encode, to_vec], alloc) = (names.map(ident), self.needs_alloc());
        let (encode_docs, to_vec_docs) =
            (doc(&format!("Writes {what}, and returns the length.")), doc(&format!("The octets of {what}.")));
        quote! {
            #encode_docs
            #[inline]
            pub fn #encode(&self, #arguments buffer: &mut [u8]) -> Result<usize, Error> {
                Writer::fill(buffer, #variant, |writer| #write)
            }
            #to_vec_docs
            #alloc
            #[inline]
            pub fn #to_vec(&self, #arguments) -> Result<Vec<u8>, Error> {
                Writer::to_vec(#variant, |writer| #write)
            }
        }
    }

    pub fn protocol(self, protocol: &Protocol) -> TokenStream {
        let messages: Vec<_> =
            self.model.messages.iter().filter(|own| own.first().protocol == protocol.about.name).collect();
        let (decode, message, description) =
            (self.decoders(protocol), self.message_enum(protocol, &messages), self.description(protocol, &messages));
        let packet = self.header(&protocol.about.name).map(|header| self.packet(header));
        quote!(#decode #packet #message #description)
    }

    fn decoders(self, protocol: &Protocol) -> TokenStream {
        let (result, body, bare) = match self.header(&protocol.about.name) {
            None => (quote!(Message), quote!(Message::read(variant, octets)), None),
            Some(header) => {
                let (key, type_, fields) = (
                    &header.about.name,
                    type_name(&header.about.name),
                    header.fields.iter().map(|field| ident(&field.name)),
                );
                let body = quote! {
                    let (header, code, parts) = Parts::open_after::<#type_>(#key, octets, variant)?;
                    Message::read_parts(code, parts, |message| Packet { #(#fields: header.#fields,)* message })
                };
                let bare = quote! {
                    #[doc = " Decodes a message that starts at its type, without a header."]
                    #[inline]
                    pub fn decode_body(variant: Variant, octets: &[u8]) -> Result<Message<'_>, Error> {
                        Message::read(variant, octets)
                    }
                };
                (quote!(Packet), body, Some(bare))
            }
        };
        let (root, alloc) = (self.variant(0), self.needs_alloc());
        quote! {
            #[doc = " Decodes a message. Only broken framing is an error; [`validate`] finds the other faults."]
            #[inline]
            pub fn decode(octets: &[u8]) -> Result<#result<'_>, Error> {
                decode_as(#root, octets)
            }
            #[doc = " Decodes a message of a variant."]
            #[inline]
            pub fn decode_as(variant: Variant, octets: &[u8]) -> Result<#result<'_>, Error> {
                #body
            }
            #bare
            #[doc = " Splits a message into its parameters, and decodes none of them."]
            #[inline]
            pub fn frame(variant: Variant, octets: &[u8]) -> Result<Frame<'_>, Error> {
                PROTOCOL.frame(variant, octets)
            }
            #[doc = " Calls `sink` with each departure of a message from the tables. Allocates nothing."]
            pub fn validate(variant: Variant, octets: &[u8], sink: impl FnMut(Warning)) -> Result<(), Error> {
                frame(variant, octets).map(|frame| frame.validate(sink))
            }
            #[doc = " Each departure of a message from the tables."]
            #alloc
            pub fn warnings(variant: Variant, octets: &[u8]) -> Result<Vec<Warning>, Error> {
                frame(variant, octets).map(|frame| frame.warnings())
            }
        }
    }

    fn packet(self, header: &Struct) -> TokenStream {
        let names: Vec<Ident> = header.fields.iter().map(|field| ident(&field.name)).collect();
        let types: Vec<_> = header.fields.iter().map(|field| self.path(&field.kind, field.bits)).collect();
        let docs = header
            .fields
            .iter()
            .map(|field| doc(&format!("See [`{}::{}`].", names::camel(&header.about.name), field.name)));
        let (given, spare): (Vec<_>, Vec<_>) =
            header.fields.iter().zip(names.iter().zip(&types)).partition(|(field, _)| field.kind != Kind::Spare);
        let (given_names, given_types): (Vec<_>, Vec<_>) =
            given.into_iter().map(|(_, pair)| pair).unzip::<_, _, Vec<&Ident>, Vec<&TokenStream>>();
        let (spare, type_) = (spare.into_iter().map(|(_, (name, _))| name), type_name(&header.about.name));
        let write = quote!({ #type_ { #(#names: self.#names),* }.write(writer)?; self.message.write(writer) });
        let writers = self.writers(
            ["encode", "to_vec"],
            "the header and the message",
            &quote!(),
            &quote!(self.variant()),
            &write,
        );
        quote! {
            #[doc = " A message and its header."]
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub struct Packet<'a> {
                #(#docs pub #names: #types,)*
                #[doc = " The message."]
                pub message: Message<'a>,
            }
            impl<'a> Packet<'a> {
                #[doc = " Gives a message its header."]
                pub fn new(#(#given_names: #given_types,)* message: impl Into<Message<'a>>) -> Self {
                    Self { #(#given_names,)* #(#spare: 0,)* message: message.into() }
                }
                #[doc = " The variant that it is read and written in."]
                #[inline]
                pub fn variant(&self) -> Variant {
                    self.message.variant()
                }
                #writers
            }
            wire::owned!(Packet<'_> { message; #(#names),* });
            wire::serde_message!(Packet, PROTOCOL, header: true, to_vec, decode_as);
        }
    }

    fn message_enum(self, protocol: &Protocol, messages: &[&'m MessageStruct]) -> TokenStream {
        let names: Vec<_> = messages.iter().map(|own| ident(&own.name)).collect();
        let types: Vec<_> = messages
            .iter()
            .zip(&names)
            .map(|(own, name)| if self.message_borrows(own) { quote!(#name<'a>) } else { quote!(#name) })
            .collect();
        let docs = messages.iter().map(|own| {
            let remark = self.model.variants.remark(own.scope()).map(|remark| format!(" {remark}"));
            doc(&(sentence(&own.first().about.title) + &remark.unwrap_or_default()))
        });
        let codes: Vec<_> = messages.iter().map(|own| hex(own.first().code)).collect();
        let reads = messages.iter().zip(&names).zip(&codes).map(|((own, name), code)| match &*own.tables {
            [only] if only.scope == self.model.variants.all() => {
                let table = table_name(&only.name);
                quote!(#code => #name::read(parts, &schema::#table, |message| wrap(Self::#name(message))),)
            }
            _ => {
                let guard =
                    self.condition(own.scope(), &quote!(parts.variant())).map(|condition| quote!(if #condition));
                quote!(#code #guard => {
                    let table = #name::table(parts.variant()).unwrap_or(&Table::USUAL);
                    #name::read(parts, table, |message| wrap(Self::#name(message)))
                })
            }
        });
        let (message_type, encoders) =
            (type_name(&protocol.message_type), self.encoders(&protocol.about.name, &quote!(self.variant())));
        let (bare, serde) = match protocol.header {
            Some(_) => {
                let writers = self.writers(
                    ["encode_body", "body_to_vec"],
                    "the message without a header",
                    &quote!(),
                    &quote!(self.variant()),
                    &quote!(self.write(writer)),
                );
                (Some(writers), quote!(body_to_vec, decode_body))
            }
            None => (None, quote!(to_vec, decode_as)),
        };
        let about = doc(&format!("Any message of the {}.", protocol.about.title));
        quote! {
            #about
            #[derive(Clone, Debug, PartialEq, Eq, Hash)]
            #[non_exhaustive]
            #[allow(clippy::large_enum_variant)]
            pub enum Message<'a> {
                #(#docs #names(#types),)*
                #[doc = " A type that the variant has no table for."]
                Unknown(UnknownMessage<'a>),
            }
            impl<'a> Message<'a> {
                #[doc = " The message type."]
                pub fn message_type(&self) -> #message_type {
                    #message_type(match self { #(Self::#names(_) => #codes,)* Self::Unknown(message) => message.code })
                }
                #[doc = " The variant that it is read and written in."]
                #[inline]
                pub fn variant(&self) -> Variant {
                    match self { #(Self::#names(message) => message.variant,)* Self::Unknown(message) => message.variant }
                }
                #encoders
                #bare
                #[inline]
                pub(crate) fn read(variant: Variant, octets: &'a [u8]) -> Result<Self, Error> {
                    let (code, parts) = Parts::open(octets, 0, variant)?;
                    Self::read_parts(code, parts, |message| message)
                }
                #[inline(always)]
                fn read_parts<R>(code: u8, mut parts: Parts<'a>, wrap: impl FnOnce(Self) -> R) -> Result<R, Error> {
                    match code { #(#reads)* _ => Ok(wrap(Self::Unknown(parts.unknown(code)))) }
                }
                fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
                    match self { #(Self::#names(message) => message.write(writer),)* Self::Unknown(message) => message.write(writer) }
                }
            }
            wire::messages!(Message<'a> { #(#names(#types),)* Unknown(UnknownMessage<'a>) });
            wire::serde_message!(Message, PROTOCOL, header: false, #serde);
        }
    }

    fn description(self, protocol: &Protocol, messages: &[&MessageStruct]) -> TokenStream {
        let (name, title, standard) = (&protocol.about.name, &protocol.about.title, &protocol.standard);
        let header = option(protocol.header.clone().map(|name| self.type_(&Kind::Group(name))));
        let tables = messages.iter().flat_map(|own| &own.tables).map(|table| table_name(&table.name));
        let parameters: Vec<_> = self.model.parameters.iter().filter(|own| own.first.protocol == *name).collect();
        let (statics, variants) = (parameters.iter().map(|own| constant(&own.first.about.name)), self.all_variants());
        let guard = |set| self.condition(set, &quote!(variant)).map(|condition| quote!(if #condition));
        let table_arms = messages.iter().map(|own| {
            let is_shared = messages.iter().filter(|other| other.first().code == own.first().code).count() > 1;
            let (code, name, guard) =
                (hex(own.first().code), ident(&own.name), guard(own.scope()).filter(|_| is_shared));
            quote!(#code #guard => #name::table(variant),)
        });
        let parameter_arms = parameters.iter().flat_map(|own| {
            own.codes.iter().map(move |(set, &code)| (hex(code), set, constant(&own.first.about.name)))
        });
        let parameter_arms = parameter_arms.map(|(code, set, name)| {
            let guard = guard(set);
            quote!(#code #guard => Some(&schema::#name),)
        });
        quote! {
            #[doc = " The protocol's tables at run time."]
            pub static PROTOCOL: Protocol = Protocol {
                name: #name,
                title: #title,
                standard: #standard,
                header: #header,
                tables: &[#(&schema::#tables),*],
                parameters: &[#(&schema::#statics),*],
                variants: #variants,
                table,
                parameter,
            };
            #[inline]
            fn table(code: u8, variant: Variant) -> Option<&'static Table> {
                match code { #(#table_arms)* _ => None }
            }
            #[allow(unused_variables, clippy::match_single_binding)]
            pub(crate) fn parameter(code: u8, variant: Variant) -> Option<&'static Parameter> {
                match code { #(#parameter_arms)* _ => None }
            }
        }
    }
}
