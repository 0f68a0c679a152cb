//! From the spec's names to Rust's.

use heck::{ToShoutySnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, Span};

pub fn is_snake_case(name: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    name.starts_with(|c: char| c.is_ascii_lowercase()) && name.split('_').all(is_word)
}

/// Whether Rust has no raw form of this keyword.
pub fn is_path_keyword(name: &str) -> bool {
    matches!(name, "self" | "super" | "crate")
}

/// The name that a text gives: its words, without what is in brackets.
pub fn from_text(text: &str) -> String {
    let outside = text.split(['(', ')']).step_by(2).collect::<Vec<_>>().join(" ").replace('\'', "").to_lowercase();
    outside.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

/// The title that a name gives.
pub fn title(name: &str) -> String {
    sentence_case(&name.replace('_', " "))
}

pub fn sentence_case(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().map(|first| first.to_uppercase().chain(chars).collect()).unwrap_or_default()
}

pub fn camel(name: &str) -> String {
    name.to_upper_camel_case()
}

pub fn constant(name: &str) -> String {
    name.to_shouty_snake_case()
}

/// A name that has passed the checks, raw if it is a keyword.
pub fn ident(name: &str) -> Ident {
    let is_keyword = name == "gen" || syn::parse_str::<Ident>(name).is_err();
    if is_keyword { Ident::new_raw(name, Span::call_site()) } else { Ident::new(name, Span::call_site()) }
}
