//! The annexes of Q.713 and Q.763, circuit allocation, the helpers on generated types, and the coverage page.

mod causes;
mod circuits;
mod coverage;
mod helpers;
mod instructions;
mod international;
mod values;
