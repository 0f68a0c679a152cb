//! Variants in generated code: their constants, their sets, and branches on them.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{constant, doc, hex, number, sentence};
use super::{Emitter, Named};
use crate::resolve::{ByVariant, Set};

impl Emitter<'_> {
    /// The constants of the variants that `wire` lacks or, inside `wire`, of all.
    pub fn variants(self) -> Option<Named> {
        let variants = self.model.variants.0.iter().filter(|variant| variant.is_own || self.options.inside_wire);
        let constants: Vec<_> = variants
            .map(|variant| {
                let (docs, constant, name, title) = (doc(&sentence(&variant.title)), constant(&variant.name), &variant.name, &variant.title);
                let (lineage, widths) = (hex(variant.lineage), variant.point_code.iter().map(|&width| number(width)));
                quote! {
                    #docs
                    pub const #constant: Variant = Variant::define(&Definition { name: #name, title: #title, lineage: #lineage, point_code: &[#(#widths),*] });
                }
            })
            .collect();
        let all = self.all_variants();
        let tokens = match self.options.inside_wire {
            true => {
                quote!(impl Variant { #(#constants)* #[doc = " Every variant that this crate defines."] pub const ALL: &[Variant] = #all; })
            }
            false => quote!(#(#constants)*),
        };
        (!constants.is_empty()).then(|| ("variants".into(), tokens))
    }

    pub fn all_variants(self) -> TokenStream {
        let all = (0..self.model.variants.0.len()).map(|index| self.variant(index));
        quote!(&[#(#all),*])
    }

    pub fn variant(self, index: usize) -> TokenStream {
        let variant = &self.model.variants.0[index];
        let name = constant(&variant.name);
        if variant.is_own { quote!(#name) } else { quote!(Variant::#name) }
    }

    /// A `Scope`.
    pub fn scope(self, set: Set) -> TokenStream {
        let turns = self.model.variants.turns(set).into_iter().enumerate();
        turns.fold(TokenStream::new(), |scope, (position, (index, is_in))| {
            let variant = self.variant(index);
            match (position, index, is_in) {
                (0, 0, _) => quote!(Scope::ALL),
                (0, ..) => quote!(Scope::only(#variant)),
                (.., true) => quote!(#scope.and(#variant)),
                (.., false) => quote!(#scope.except(#variant)),
            }
        })
    }

    /// `.scope(..)`, unless the set is `usual`.
    pub fn scoped(self, set: Set, usual: Set) -> Option<TokenStream> {
        let scope = self.scope(set);
        (set != usual).then(|| quote!(.scope(#scope)))
    }

    /// `&[(scope, value), ...]`.
    pub fn entries<T>(self, values: &ByVariant<T>, value: impl Fn(&T) -> TokenStream) -> TokenStream {
        let (scopes, values) =
            values.iter().map(|(set, own)| (self.scope(set), value(own))).unzip::<_, _, Vec<_>, Vec<_>>();
        quote!(&[#((#scopes, #values)),*])
    }

    /// Whether `variant` is in the set; `None` if it always is.
    pub fn condition(self, set: Set, variant: &TokenStream) -> Option<TokenStream> {
        let turns = self.model.variants.turns(set);
        let named = |turns: &[(usize, bool)]| turns.iter().map(|&(index, _)| self.variant(index)).collect::<Vec<_>>();
        match &*turns {
            [(0, _)] => None,
            [(0, _), rest @ ..] if rest.iter().all(|&(_, is_in)| !is_in) => {
                let others = named(rest);
                Some(quote!(#(!#variant.is(#others))&&*))
            }
            all if all.iter().all(|&(_, is_in)| is_in) => {
                let own = named(all);
                Some(quote!(#(#variant.is(#own))||*))
            }
            _ => {
                let scope = self.scope(set);
                Some(quote!(#scope.contains(#variant)))
            }
        }
    }

    /// `if` and `else` over what differs by variant. The variants that no arm names take `otherwise`
    /// or, without one, the first arm.
    pub fn branch(
        self,
        variant: &TokenStream,
        arms: Vec<(Set, TokenStream)>,
        otherwise: Option<TokenStream>,
    ) -> TokenStream {
        let is_complete = arms.iter().fold(Set::default(), |all, (set, _)| all.or(*set)) == self.model.variants.all();
        let mut arms = arms.into_iter();
        let last = otherwise.filter(|_| !is_complete).or_else(|| arms.next().map(|(_, code)| code));
        let (conditions, codes): (Vec<_>, Vec<_>) =
            arms.map(|(set, code)| (self.condition(set, variant), code)).unzip();
        if codes.is_empty() { quote!(#last) } else { quote!(#(if #conditions { #codes } else)* { #last }) }
    }
}
