//! One view of the six connectionless messages.

use crate::{Address, HopCounter, Message, OptionalPart, ProtocolClass, ReturnCause};

/// What UDT, XUDT and LUDT, and the service messages that return them, have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AnyUnitdata<'m, 'a> {
    /// The called party address.
    pub called_party_address: &'m Address<'a>,
    /// The calling party address.
    pub calling_party_address: &'m Address<'a>,
    /// The data, or the long data.
    pub data: &'m [u8],
    /// The protocol class, except in a service message.
    pub protocol_class: Option<ProtocolClass>,
    /// The return cause of a service message.
    pub return_cause: Option<ReturnCause>,
    /// The hop counter, except in UDT and UDTS.
    pub hop_counter: Option<HopCounter>,
    /// The optional part, except in UDT and UDTS.
    pub optional: Option<&'m OptionalPart<'a>>,
}

impl<'a> Message<'a> {
    /// The addresses and data of a connectionless message, whichever of the six it is.
    #[inline]
    pub fn unitdata(&self) -> Option<AnyUnitdata<'_, 'a>> {
        macro_rules! view {
            ($it:ident.$data:ident, $class:expr, $cause:expr, $extension:expr) => {{
                let (hop_counter, optional) = Option::unzip($extension);
                AnyUnitdata {
                    called_party_address: &$it.called_party_address,
                    calling_party_address: &$it.calling_party_address,
                    data: &$it.$data,
                    protocol_class: $class,
                    return_cause: $cause,
                    hop_counter,
                    optional,
                }
            }};
        }
        Some(match self {
            Self::Udt(it) => view!(it.data, Some(it.protocol_class), None, None),
            Self::Udts(it) => view!(it.data, None, Some(it.return_cause), None),
            Self::Xudt(it) => view!(it.data, Some(it.protocol_class), None, Some((it.hop_counter, &it.optional))),
            Self::Xudts(it) => view!(it.data, None, Some(it.return_cause), Some((it.hop_counter, &it.optional))),
            Self::Ludt(it) => view!(it.long_data, Some(it.protocol_class), None, Some((it.hop_counter, &it.optional))),
            Self::Ludts(it) => view!(it.long_data, None, Some(it.return_cause), Some((it.hop_counter, &it.optional))),
            _ => return None,
        })
    }
}
