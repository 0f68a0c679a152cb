//! The fixed, variable and optional parts of a message (Q.713 clauses 1 and 2, Q.763 clauses 1 and 2).
//!
//! Generated code and [`Frame`](crate::Frame) go through the same two cursors, so they agree on
//! what is a message.

mod assembler;
mod parts;

pub(crate) use assembler::write_optional;
pub use assembler::{Assemble, Assembler};
pub use parts::{Contents, Parts};
