//! Short ways to the usual addresses and protocol classes.

use crate::{Address, Class, Digits, GlobalTitle, MessageHandling, NatureOfAddress, NumberingPlan, ProtocolClass};
use crate::{RoutingIndicator, Ssn, TranslationType, Variant};

impl<'a> Address<'a> {
    /// An address that routes on its subsystem number.
    pub fn on_ssn(ssn: Ssn) -> Self {
        Self::default().with_routing_indicator(RoutingIndicator::ROUTE_ON_SSN).with_ssn(ssn)
    }

    /// An address that routes on its global title.
    pub fn on_global_title(global_title: GlobalTitle<'a>) -> Self {
        Self::default().with_routing_indicator(RoutingIndicator::ROUTE_ON_GLOBAL_TITLE).with_global_title(global_title)
    }

    /// The same address in the layout that is a variant's own. ANSI marks that with the bit for national use.
    #[must_use]
    pub fn native_to(self, variant: Variant) -> Self {
        self.with_national_use(variant.is(Variant::ANSI))
    }

    /// The digits of the global title, if there is one.
    #[inline]
    pub fn digits(&self) -> Option<&Digits<'a>> {
        self.global_title.as_ref().map(|global_title| &global_title.digits)
    }
}

impl<'a> GlobalTitle<'a> {
    /// An international E.164 number, with translation type 0.
    pub fn e164(digits: Digits<'a>) -> Self {
        Self::default()
            .with_translation_type(TranslationType::UNKNOWN)
            .with_numbering_plan(NumberingPlan::ISDN_TELEPHONY)
            .with_nature_of_address(NatureOfAddress::INTERNATIONAL_NUMBER)
            .with_digits(digits)
    }
}

impl ProtocolClass {
    /// A class with no special options, as decoding gives it.
    pub fn new(class: Class) -> Self {
        let plain = Self::default().with_class(class);
        if plain.is_connection_oriented() {
            plain
        } else {
            plain.with_message_handling(MessageHandling::NO_SPECIAL_OPTIONS)
        }
    }

    /// Whether this is class 2 or 3.
    pub fn is_connection_oriented(self) -> bool {
        matches!(self.class, Class::BASIC_CONNECTION | Class::FLOW_CONTROL_CONNECTION)
    }

    /// Whether a message that cannot be delivered is to be returned.
    pub fn returns_on_error(self) -> bool {
        self.message_handling == Some(MessageHandling::RETURN_ON_ERROR)
    }
}
