//! The statements that encode `self` by a layout.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::read::{cases, row_method, spare_bits};
use super::tokens::{hex, is_set, local, number};
use crate::edition::{Choice, Contents, Extent, Item, Kind, Role, Row, Slot, all_fields, leading_constant};
use crate::names::ident;
use crate::resolve::{Struct, StructField};

/// The struct that is being written.
#[derive(Clone, Copy)]
struct Encoder<'e> {
    emitter: Emitter<'e>,
    own: &'e Struct,
}

impl Emitter<'_> {
    pub fn write_layout(self, own: &Struct, layout: &[Item]) -> TokenStream {
        let sent = all_fields(layout);
        let unused = refuse(own.fields.iter().filter(|field| !sent.contains(&&*field.name)));
        let items = Encoder { emitter: self, own }.block(layout);
        quote!(#unused #items)
    }
}

/// Fails if one of the fields is set, so that nothing is dropped in silence.
fn refuse<'f>(fields: impl Iterator<Item = &'f StructField>) -> TokenStream {
    let (names, tests): (Vec<_>, Vec<_>) = fields.map(|field| (&field.name, is_set(field, true))).unzip();
    quote!(#(writer.unused(#names, #tests)?;)*)
}

impl Encoder<'_> {
    fn block(self, items: &[Item]) -> TokenStream {
        items.iter().map(|item| self.item(item, items)).collect()
    }

    /// Whether any field of a block is set.
    fn is_given(self, items: &[Item]) -> TokenStream {
        let names = all_fields(items);
        let tests =
            self.own.fields.iter().filter(|field| names.contains(&&*field.name)).map(|field| is_set(field, true));
        quote!(#(#tests)||*)
    }

    fn item(self, item: &Item, block: &[Item]) -> TokenStream {
        match item {
            Item::Row(row) => self.row(row, block),
            Item::Contents(contents) => write_contents(contents),
            Item::Given(name) => self.emitter.read_implied(self.own, name, &quote!(writer.given().get(8, 1))),
            Item::If(name, items) => {
                let (flag, body) = (local(name, "follows"), self.block(items));
                quote!(if #flag { #body })
            }
            Item::Optional(items) => {
                let (test, body) = (self.is_given(items), self.block(items));
                let otherwise = match leading_constant(items).map(|(mask, bits)| (hex(mask), hex(bits))) {
                    Some((mask, bits)) => quote!(writer.leave_out(#mask, #bits)?;),
                    None => quote!(writer.close();),
                };
                quote!(if #test { #body } else { #otherwise })
            }
            Item::Within(name, items) => {
                let (place, body) = (local(name, "length"), self.block(items));
                quote!(writer.measured(#name, #place, |writer| { #body Ok(()) })?;)
            }
            Item::Sized(name, octets, items) => {
                let (length, body) = (number(*octets), self.block(items));
                quote!(writer.sized(#name, #length, |writer| { #body Ok(()) })?;)
            }
            Item::As(index, items) => {
                let (variant, body) = (self.emitter.variant(*index), self.block(items));
                quote!(writer.as_variant(#variant, |writer| { #body Ok(()) })?;)
            }
            Item::Choose(choice) => self.choice(choice),
        }
    }

    fn choice(self, choice: &Choice) -> TokenStream {
        let (field, sent) = (ident(&choice.field), local(&choice.field, "sent"));
        let value = if choice.implied { quote!(#sent.to_bits()) } else { quote!(self.#field.to_bits()) };
        let inside: Vec<_> = choice.cases.iter().flat_map(|(_, items)| all_fields(items)).collect();
        cases(choice, &value, |_, items| {
            let own = all_fields(items);
            let unused = refuse(
                self.own.fields.iter().filter(|field| inside.contains(&&*field.name) && !own.contains(&&*field.name)),
            );
            let body = self.block(items);
            quote!(#unused #body)
        })
    }

    fn row(self, row: &Row, block: &[Item]) -> TokenStream {
        let (before, puts): (Vec<_>, Vec<_>) = row.slots.iter().map(|slot| self.slot(slot, row, block)).unzip();
        let constant =
            Some(row.constant().1).filter(|&bits| bits != 0).map(hex).map(|bits| quote!(.put_constant(#bits)));
        let spare = row.spare.as_deref().map(|name| {
            let (field, bits) = (ident(name), spare_bits(row));
            quote!(.put_spare(#bits, #name, self.#field)?)
        });
        let method = row_method(row.octets, row.order);
        quote! {
            #(#before)*
            let row = writer.row() #constant #(#puts)* #spare;
            writer.#method(row)?;
        }
    }

    /// What must be worked out before the row, and the call that puts the bits in it.
    fn slot(self, slot: &Slot, row: &Row, block: &[Item]) -> (TokenStream, TokenStream) {
        let (high, low) = (number(slot.high), number(slot.low));
        match &slot.role {
            Role::Field(name) => {
                let field = ident(name);
                (quote!(), quote!(.put(#high, #low, #name, self.#field)?))
            }
            Role::Implied(name) => {
                let sent = local(name, "sent");
                (implied(name), quote!(.put(#high, #low, #name, #sent)?))
            }
            Role::Has(name) | Role::Ext(name) => {
                // A name can be used again, so the block is the first after this row.
                let mut later =
                    block.iter().skip_while(|item| !matches!(item, Item::Row(own) if std::ptr::eq(own, row)));
                let flagged =
                    later.find_map(
                        |item| if let Item::If(own, items) = item { (own == name).then_some(items) } else { None },
                    );
                let (flag, test) = (local(name, "follows"), flagged.map(|items| self.is_given(items)));
                let not = matches!(slot.role, Role::Ext(_)).then(|| quote!(!));
                (quote!(let #flag = #test;), quote!(.put_bit(#high, #not #flag)))
            }
            Role::Odd(name) => {
                let field = ident(name);
                (quote!(), quote!(.put_bit(#high, self.#field.is_odd())))
            }
            Role::Length(name) => {
                let place = local(name, "length");
                (quote!(let #place = (writer.offset(), #high, #low);), quote!())
            }
            Role::Count(name, zero) => {
                let (field, zero) = (ident(name), number(*zero));
                (quote!(), quote!(.put_count(#high, #low, #zero, #name, self.#field.len())?))
            }
            Role::Selector(name) => {
                let nested =
                    self.own.field(name).and_then(|(_, field)| self.emitter.model.struct_(field.kind.group()?));
                let (field, selector, given) = (
                    ident(name),
                    local(name, "selector"),
                    nested.and_then(|nested| nested.given.as_deref()).map(ident),
                );
                let value = quote!(match &self.#field {
                    Some(nested) => writer.selector(#name, nested.#given(writer.variant()))?,
                    None => 0,
                });
                (quote!(let #selector = #value;), quote!(.put(#high, #low, #name, #selector)?))
            }
            Role::Spare | Role::Last | Role::Is(_) => (quote!(), quote!()),
        }
    }
}

fn implied(name: &str) -> TokenStream {
    let (method, sent) = (ident(name), local(name, "sent"));
    quote!(let #sent = writer.implied(#name, self.#method(writer.variant()))?;)
}

fn write_contents(Contents { name, kind, extent, .. }: &Contents) -> TokenStream {
    let (field, selector) = (ident(name), local(name, "selector"));
    match (kind, extent) {
        (Kind::Digits, Extent::Counted | Extent::OddBit) => quote!(writer.octets(self.#field.octets())?;),
        (Kind::Digits, Extent::HighFirst) => quote!(writer.high_first_digits(#name, &self.#field)?;),
        (Kind::Digits, Extent::Parity(true)) => quote!(writer.digits(#name, &self.#field, true)?;),
        (Kind::Digits, _) => quote!(writer.digits(#name, &self.#field, false)?;),
        (Kind::Extension, _) => quote!(writer.extension(#name, self.#field.as_deref().unwrap_or_default())?;),
        (_, Extent::Selected) => quote!(writer.selected(&self.#field, #selector)?;),
        _ => quote!(writer.write(&self.#field)?;),
    }
}
