//! The service of Q.711: an SCCP [`Node`] with no I/O and no clock of its own.
//!
//! A program gives the node the time, its users' requests and what MTP indicates. It takes from the node indications,
//! messages for MTP and the next deadline.
//!
//! ```
//! use sccp::service::{Accept, Config, Connect, Indication, Node};
//! use sccp::{Address, PointCode, Ssn};
//!
//! let mut msc = Node::new(Config::new(PointCode(1)).with_subsystem(Ssn::MSC))?;
//! let mut hlr = Node::new(Config::new(PointCode(2)).with_subsystem(Ssn::HLR))?;
//!
//! let called = Address::on_ssn(Ssn::HLR).with_point_code(PointCode(2));
//! let outgoing = msc.connect(Ssn::MSC, &Connect::new(called).with_data(b"hello"))?;
//! hlr.receive(&msc.poll_transfer().unwrap())?;
//!
//! let Some((Ssn::HLR, Indication::Connect(incoming, request))) = hlr.poll_indication() else { panic!() };
//! assert_eq!(request.data, b"hello");
//! hlr.accept(incoming, &Accept::new())?;
//! msc.receive(&hlr.poll_transfer().unwrap())?;
//!
//! assert!(matches!(msc.poll_indication(), Some((_, Indication::ConnectConfirm(id, _))) if id == outgoing));
//! msc.data(outgoing, &[0; 1000])?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// Writes a `with_` method for each field. The argument is converted to the field's type, which may be an `Option`.
macro_rules! setters {
    ($($method:ident($field:ident: $argument:ty);)*) => {$(
        #[doc = concat!("The same with [`Self::", stringify!($field), "`] set.")]
        #[must_use]
        pub fn $method(mut self, $field: $argument) -> Self {
            self.$field = $field.into();
            self
        }
    )*};
}

mod config;
mod connection;
mod connectionless;
mod error;
mod management;
mod node;
mod primitives;
mod routing;
mod translation;

pub use config::{Config, Limits, Subsystem, Timers};
pub use error::{ConfigError, Discard, RequestError};
pub use node::{Counters, Held, Node};
pub use primitives::*;
pub use translation::{Destination, Translation};
