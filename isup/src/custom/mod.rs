//! The types whose codecs are written by hand, because the spec declares them `custom`.
//!
//! A crate that generates its own variant of ISUP needs `use isup::custom;` beside the generated code.

mod ber;
mod component;

pub use ber::DEEPEST_ELEMENT;
pub use component::Component;
