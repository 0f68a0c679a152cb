//! Calls from TUP to ISUP (Q.667), with no I/O and no clock.
//!
//! [`Call`] is the state machine, in events. Its transitions are reconstructed from the states and tables
//! of Q.667, without its SDL drawings. [`Gateway`] holds one for each circuit, and works in MTP3 messages:
//!
//! ```
//! use std::time::Duration;
//! use tup::interwork::{Gateway, Output, Settings, State};
//! use tup::{Hex, PointCode};
//!
//! let mut gateway = Gateway::new(Settings::new(PointCode(2), PointCode(3)));
//! let iam = b"\x04\x02\x40\x00\x50\x00\x11\x0a\x03\x84\x51\x55\x10\x00";
//! let [Output::Isup(sent)] = &gateway.receive(Duration::ZERO, iam)[..] else { panic!("no IAM") };
//! assert_eq!(Hex(sent).to_string(), "05038000500500010040000a03020006041051551000");
//! assert_eq!(gateway.state(5), State::WaitForAddressComplete);
//!
//! // Nobody answers, and the timers free the circuit.
//! while let Some(deadline) = gateway.deadline() {
//!     gateway.advance(deadline);
//! }
//! assert!(gateway.is_free(5));
//! ```

mod call;
mod caller;
mod circuit;
mod event;
mod from_isup;
mod from_tup;
mod gateway;
mod output;
mod port;
mod settings;
mod tables;

pub use call::{Call, State, Untimely};
pub use event::{Action, Event, FiteA, Spite};
pub use gateway::Gateway;
pub use output::{Output, Problem, Report, Signal};
pub use settings::{Settings, Timers};
