//! Short ways to the usual numbers.

use crate::{CalledPartyNumber, CallingPartyNumber, ConnectedNumber, Digits, NatureOfAddress, NumberingPlan};
use crate::{OriginalCalledNumber, Presentation, RedirectionNumber, Screening, SubsequentNumber};

macro_rules! e164 {
    ($($number:ident { $($field:ident: $value:expr)? } $remark:literal;)*) => {$(
        impl<'a> $number<'a> {
            #[doc = concat!("An E.164 number. ", $remark)]
            pub fn new(nature_of_address: NatureOfAddress, digits: Digits<'a>) -> Self {
                let numbering_plan = NumberingPlan::ISDN_TELEPHONY;
                Self { nature_of_address, numbering_plan, digits, $($field: $value,)? ..Self::default() }
            }

            /// As [`new`](Self::new), for a number that starts with its country code.
            pub fn international(digits: Digits<'a>) -> Self {
                Self::new(NatureOfAddress::INTERNATIONAL_NUMBER, digits)
            }

            /// As [`new`](Self::new), for a national (significant) number.
            pub fn national(digits: Digits<'a>) -> Self {
                Self::new(NatureOfAddress::NATIONAL_NUMBER, digits)
            }
        }
    )*};
}

e164! {
    CalledPartyNumber {} "Routing to an internal network number is allowed.";
    RedirectionNumber {} "Routing to an internal network number is allowed.";
    CallingPartyNumber { screening: Screening::NETWORK_PROVIDED } "The network provides it, and it may be presented.";
    ConnectedNumber { screening: Screening::NETWORK_PROVIDED } "The network provides it, and it may be presented.";
    OriginalCalledNumber {} "It may be presented.";
}

impl CallingPartyNumber<'_> {
    /// What is sent when the address is not available (Q.763 3.10 e).
    pub fn not_available() -> Self {
        Self { presentation: Presentation::NOT_AVAILABLE, screening: Screening::NETWORK_PROVIDED, ..Self::default() }
    }
}

impl<'a> SubsequentNumber<'a> {
    /// Further digits of the called number.
    pub fn new(digits: Digits<'a>) -> Self {
        Self { digits, ..Self::default() }
    }
}
