//! A newtype with named constants for each value set.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tokens::{constant, doc, integer, number, sentence, type_name};
use super::{Emitter, Named};
use crate::edition::{Code, Unit};
use crate::names::ident;
use crate::resolve::{Set, ValueSet};

impl Emitter<'_> {
    pub fn value_sets(self) -> Vec<Named> {
        self.model.values.iter().map(|values| (values.first.about.name.clone(), self.value_set(values))).collect()
    }

    fn value_set(self, values: &ValueSet) -> TokenStream {
        let (first, all) = (&values.first, self.model.variants.all());
        let (name, key, integer) =
            (type_name(&first.about.name), &first.about.name, integer(values.bits, first.signed));
        let docs = doc(&format!(
            "{}\n\n{} bit{}.",
            self.summary(&first.about, all),
            values.bits,
            if values.bits == 1 { "" } else { "s" }
        ));
        let (constants, quantity) = (self.constants(values), first.unit.as_ref().map(quantity));
        let inherent =
            (!constants.is_empty() || quantity.is_some()).then(|| quote!(impl #name { #(#constants)* #quantity }));
        let codes = values.codes.iter().map(|(set, code)| self.code(set, code));
        let open = first.open.then(|| quote!(.open()));
        let unit = first.unit.as_ref().map(unit).map(|unit| quote!(.unit(#unit)));
        let signed = first.signed.then(|| number(values.bits)).map(|bits| quote!(, signed #bits));
        let codec = values.stands_alone.then(|| codec(values));
        quote! {
            #docs
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub struct #name(pub #integer);
            #inherent
            impl Described for #name {
                const KIND: Kind = Kind::Coded(&Values::new(#key, &[#(#codes),*]) #open #unit);
            }
            #codec
            wire::coded_value!(#name(#integer) #signed);
        }
    }

    /// One for each name, although variants may word it differently.
    fn constants(self, values: &ValueSet) -> Vec<TokenStream> {
        let mut seen = Vec::new();
        let named = values.codes.iter().filter_map(|(_, code)| {
            let name = code.name.as_ref().filter(|name| !seen.contains(name))?;
            seen.push(name);
            let scope = values
                .codes
                .iter()
                .filter(|(_, other)| other.name == code.name)
                .fold(Set::default(), |all, (set, _)| all.or(set));
            let remarks = [
                Some(sentence(&code.text)),
                code.reserved.then(|| "Reserved.".into()),
                self.model.variants.remark(scope),
            ];
            let (docs, name, value) = (
                doc(&remarks.into_iter().flatten().collect::<Vec<_>>().join(" ")),
                constant(name),
                number(code.range.0),
            );
            Some(quote!(#docs pub const #name: Self = Self(#value);))
        });
        named.collect()
    }

    fn code(self, set: Set, code: &Code) -> TokenStream {
        let (first, last, text) = (number(code.range.0), number(code.range.1), &code.text);
        let start = code
            .name
            .as_ref()
            .map_or(quote!(Code::range(#first, #last, #text)), |name| quote!(Code::named(#first, #name, #text)));
        let (reserved, scope) =
            (code.reserved.then(|| quote!(.reserved())), self.scoped(set, self.model.variants.all()));
        quote!(#start #reserved #scope)
    }
}

fn unit(unit: &Unit) -> TokenStream {
    let (name, times) = (&unit.name, Literal::f64_unsuffixed(unit.times));
    let over = unit.over.map(Literal::f64_unsuffixed).map(|over| quote!(/ #over));
    match unit.growth.map(Literal::f64_unsuffixed) {
        Some(growth) => quote!(Unit::growing(#name, #times #over, #growth)),
        None => quote!(Unit::linear(#name, #times #over)),
    }
}

fn quantity(own: &Unit) -> TokenStream {
    let (docs, method, unit) =
        (doc(&format!("The value in {}.", own.name.replace('_', " "))), ident(&own.name), unit(own));
    quote! {
        #docs
        pub fn #method(self) -> f64 {
            #unit.quantity(self.0.into())
        }
    }
}

fn codec(values: &ValueSet) -> TokenStream {
    let (name, bits) = (type_name(&values.first.about.name), number(values.bits));
    let method = super::read::row_method(usize::from(values.bits / 8), values.first.order);
    quote! {
        impl<'a> Codec<'a> for #name {
            #[inline]
            fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
                *self = reader.#method()?.get(#bits, 1);
                Ok(())
            }
            #[inline]
            fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
                writer.#method(writer.row().put(#bits, 1, "value", *self)?)
            }
        }
    }
}
