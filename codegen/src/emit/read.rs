//! The statements that decode a layout into `self`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::implied::keep_unless_implied;
use super::tokens::{hex, local, number};
use crate::edition::{Choice, Contents, Extent, Item, Kind, Order, Role, Row, leading_constant};
use crate::names::ident;
use crate::node::Range;
use crate::resolve::Struct;

/// The method of `Reader` and `Writer` for a row of so many octets.
pub fn row_method(octets: usize, order: Option<Order>) -> TokenStream {
    let count = number(octets);
    match (octets, order) {
        (1, _) => quote!(octet),
        (_, Some(Order::Little)) => quote!(little::<#count>),
        _ => quote!(big::<#count>),
    }
}

/// The mask of a row's spare bits, and what they usually are.
pub fn spare_bits(row: &Row) -> TokenStream {
    let (mask, usual) =
        (hex(row.mask(|role| matches!(role, Role::Spare | Role::Last))), row.mask(|role| *role == Role::Last));
    let usual = hex(usual);
    quote!(#mask, #usual)
}

/// A `match` over a choice. The last case takes whatever is left.
pub fn cases(
    choice: &Choice,
    value: &TokenStream,
    mut body: impl FnMut(&[Range], &[Item]) -> TokenStream,
) -> TokenStream {
    let range = |&(first, last): &Range| {
        let (low, high) = (number(first), number(last));
        if first == last { quote!(#low) } else { quote!(#low..=#high) }
    };
    let arms = choice.cases.iter().enumerate().map(|(index, (ranges, items))| {
        let (ranges, body) = (ranges.iter().map(range), body(ranges, items));
        if index + 1 == choice.cases.len() { quote!(_ => { #body }) } else { quote!(#(#ranges)|* => { #body }) }
    });
    quote!(match #value { #(#arms)* })
}

impl Emitter<'_> {
    pub fn read_block(self, own: &Struct, items: &[Item]) -> TokenStream {
        items.iter().map(|item| self.read_item(own, item, items)).collect()
    }

    fn read_item(self, own: &Struct, item: &Item, block: &[Item]) -> TokenStream {
        let inner = |items| self.read_block(own, items);
        match item {
            Item::Row(row) => self.read_row(own, row, block),
            Item::Contents(contents) => read_contents(contents),
            Item::Given(name) => self.read_implied(own, name, &quote!(reader.given().get(8, 1))),
            Item::If(name, items) => {
                let (flag, body) = (local(name, "follows"), inner(items));
                quote!(if #flag { #body })
            }
            Item::Optional(items) => {
                let constant = leading_constant(items).map(|(mask, bits)| (hex(mask), hex(bits)));
                let (test, body) = (
                    constant.map_or(quote!(!reader.is_empty()), |(mask, bits)| quote!(reader.next_is(#mask, #bits))),
                    inner(items),
                );
                quote!(if #test { #body })
            }
            Item::Within(name, items) => {
                let (length, body) = (local(name, "length"), inner(items));
                quote!(reader.within(#length, |reader| { #body Ok(()) })?;)
            }
            Item::Sized(_, octets, items) => {
                let (length, body) = (number(*octets), inner(items));
                quote!(reader.within(#length, |reader| { #body Ok(()) })?;)
            }
            Item::As(index, items) => {
                let (variant, body) = (self.variant(*index), inner(items));
                quote!(reader.as_variant(#variant, |reader| { #body Ok(()) })?;)
            }
            Item::Choose(choice) => self.read_choice(own, choice),
        }
    }

    pub fn read_implied(self, own: &Struct, name: &str, value: &TokenStream) -> TokenStream {
        let (sent, type_) = (local(name, "sent"), own.field(name).map(|(_, field)| self.path(&field.kind, field.bits)));
        quote!(let #sent: #type_ = #value;)
    }

    fn read_choice(self, own: &Struct, choice: &Choice) -> TokenStream {
        let (field, sent) = (ident(&choice.field), local(&choice.field, "sent"));
        let value = match choice.ahead.map(|(high, low)| (number(high), number(low))) {
            Some((high, low)) => quote!(reader.peek()?.get::<u8>(#high, #low)),
            None if choice.implied => quote!(#sent.to_bits()),
            None => quote!(self.#field.to_bits()),
        };
        cases(choice, &value, |ranges, items| {
            let (body, keep) =
                (self.read_block(own, items), choice.implied.then(|| keep_unless_implied(own, choice, ranges, items)));
            quote!(#body #keep)
        })
    }

    fn read_row(self, own: &Struct, row: &Row, block: &[Item]) -> TokenStream {
        let slots = row.slots.iter().map(|slot| {
            let (high, low) = (number(slot.high), number(slot.low));
            let bind = |name, what, value: TokenStream| {
                let local = local(name, what);
                quote!(let #local = #value;)
            };
            match &slot.role {
                Role::Field(name) => {
                    let name = ident(name);
                    quote!(self.#name = row.get(#high, #low);)
                }
                Role::Implied(name) => self.read_implied(own, name, &quote!(row.get(#high, #low))),
                Role::Has(name) => bind(name, "follows", quote!(row.bit(#high))),
                Role::Ext(name) => bind(name, "follows", quote!(!row.bit(#high))),
                Role::Length(name) => bind(name, "length", quote!(row.get(#high, #low))),
                Role::Selector(name) => bind(name, "selector", quote!(row.get(#high, #low))),
                Role::Count(name, zero) => {
                    let zero = number(*zero);
                    bind(name, "count", quote!(row.count(#high, #low, #zero)))
                }
                Role::Odd(name) => {
                    let (field, odd, bound) =
                        (ident(name), local(name, "odd"), bind(name, "odd", quote!(row.bit(#high))));
                    // The bit is kept even where the digits are not sent.
                    let is_sure = crate::edition::always(block, &|item| item.own_fields().contains(&&**name));
                    if is_sure { bound } else { quote!(#bound self.#field = Digits::from_octets(&[], #odd);) }
                }
                Role::Spare | Role::Last | Role::Is(_) => quote!(),
            }
        });
        let method = row_method(row.octets, row.order);
        let constant = Some(row.constant()).filter(|&(mask, _)| mask != 0).map(|(mask, bits)| (hex(mask), hex(bits)));
        let expect = constant.map(|(mask, bits)| quote!(row.expect(#mask, #bits)?;));
        let spare = row
            .spare
            .as_deref()
            .map(|name| (ident(name), spare_bits(row)))
            .map(|(name, bits)| quote!(self.#name = row.spare(#bits);));
        quote!(let row = reader.#method()?; #expect #(#slots)* #spare)
    }
}

fn read_contents(Contents { name, kind, extent, .. }: &Contents) -> TokenStream {
    let (field, count, odd, selector) =
        (ident(name), local(name, "count"), local(name, "odd"), local(name, "selector"));
    let value = match (kind, extent) {
        (Kind::Digits, Extent::Counted) => quote!(reader.counted_digits(#count)?),
        (Kind::Digits, Extent::OddBit) => quote!(reader.digits(#odd)),
        (Kind::Digits, Extent::HighFirst) => quote!(reader.high_first_digits()?),
        (Kind::Digits, Extent::Parity(true)) => quote!(reader.digits(true)),
        (Kind::Digits, _) => quote!(reader.digits(false)),
        (Kind::Extension, _) => quote!(Some(reader.extension()?)),
        (Kind::Octets, _) => quote!(reader.octets()),
        (_, Extent::Counted) => quote!(reader.list(Some(#count))?),
        (_, Extent::Selected) => return quote!(reader.selected(&mut self.#field, #selector)?;),
        _ => return quote!(self.#field.read_into(reader)?;),
    };
    quote!(self.#field = #value;)
}
