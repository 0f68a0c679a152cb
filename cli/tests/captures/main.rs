//! `ss7 read` and `ss7 calls`, run as a user would.

mod calls;
mod connections;
mod corpus;
mod damage;
mod fields;
mod read;
mod run;
