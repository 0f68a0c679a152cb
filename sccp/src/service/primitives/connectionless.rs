//! The connectionless primitives (Q.711 2.2).

use alloc::vec::Vec;

use crate::{Address, HopCounter, Octets, PointCode, ReturnCause};

/// N-UNITDATA request and indication (Table 10).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unitdata<'a> {
    /// The called address. An indication has it as translated.
    pub called: Address<'a>,
    /// The calling address.
    pub calling: Address<'a>,
    /// With it the class is 1, and data with the same value keeps its order. An indication has the SLS here.
    pub sequence_control: Option<u32>,
    /// The return option: whether data that cannot be delivered comes back as N-NOTICE.
    pub return_on_error: bool,
    /// The user data, from 1 to 3,952 octets.
    pub data: Octets<'a>,
    /// What MTP adds to the addresses (2.2.2.2.1). In an indication it is the node that the message came from. In a
    /// request it is the node to send to, unless the called address routes on a subsystem and names its node.
    pub via: Option<PointCode>,
    /// The hop counter of Q.713, from 1 to 15. A request with one is never sent as UDT.
    pub hop_counter: Option<HopCounter>,
    /// The importance of Q.713, from 0 to 7. A request with one is never sent as UDT.
    pub importance: Option<u8>,
}

impl<'a> Unitdata<'a> {
    /// A request in class 0, without the return option.
    pub fn new(called: Address<'a>, calling: Address<'a>, data: impl Into<Octets<'a>>) -> Self {
        let (sequence_control, via, hop_counter, importance) = (None, None, None, None);
        let data = data.into();
        Self { called, calling, sequence_control, return_on_error: false, data, via, hop_counter, importance }
    }

    /// A request that answers this indication in its class, by the way that it came.
    pub fn reply(&self, data: impl Into<Octets<'a>>) -> Self {
        let reply = Self::new(self.calling.clone(), self.called.clone(), data);
        Self { sequence_control: self.sequence_control, via: self.via, ..reply }
    }

    setters! {
        with_sequence_control(sequence_control: u32);
        with_return_on_error(return_on_error: bool);
        with_via(via: PointCode);
        with_hop_counter(hop_counter: HopCounter);
        with_importance(importance: u8);
    }
}

/// N-NOTICE indication (Table 11).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// The address that was not reached.
    pub called: Address<'static>,
    /// The address of the user who sent the data.
    pub calling: Address<'static>,
    /// The reason for return.
    pub reason: ReturnCause,
    /// The user data.
    pub data: Vec<u8>,
    /// Whether that is all of it. Of segmented data only the first segment comes back.
    pub complete: bool,
}
