//! `ss7 node`, as a user runs it.

mod ipa;
mod lines;
mod osmocom;
mod process;
