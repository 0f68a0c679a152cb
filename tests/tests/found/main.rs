//! Inputs that once broke something: those that the fuzzers found, and those that went round a limit.

mod messages;
mod specs;
