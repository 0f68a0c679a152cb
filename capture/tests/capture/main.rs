//! The reader on captures built here octet by octet, and the reader and writer against tshark.

mod build;
mod carriers;
mod corpus;
mod damage;
mod formats;
mod limits;
mod outcome;
mod tshark;
mod writer;
