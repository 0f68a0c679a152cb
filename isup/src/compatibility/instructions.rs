//! What a message's own compatibility information asks (3.33, 3.41).

use wire::framing::Parts;
use wire::schema::Table;

use super::{Action, Exchange, Handling, Onward};
use crate::schema::{MESSAGE_COMPATIBILITY_INFORMATION, PARAMETER_COMPATIBILITY_INFORMATION};
use crate::{BroadbandInterworking, CauseValue, Frame, List, MessageCompatibilityInformation, OptionalPart};
use crate::{MessagePassOnNotPossible, ParameterPassOnNotPossible, TransitAtIntermediateExchange, UpgradedParameter};

/// What a message of an unknown type is taken to be.
const POINTER_AND_OPTIONAL_PART: Table = Table { pointers: 1, optional_part: true, ..Table::USUAL };

/// The indicators that the two parameters share.
struct Instructions {
    transit: TransitAtIntermediateExchange,
    /// What the indicators for release and discard ask.
    first: Action,
    if_not_possible: Action,
    at_broadband: Action,
}

impl Exchange {
    /// What a message asks of an exchange that does not know its type.
    ///
    /// A type that the variant lacks is read as a pointer and an optional part. The action is
    /// [`Action::Unspecified`] if no message compatibility information can be read.
    pub fn for_message(self, frame: &Frame<'_>) -> Handling {
        let found = optional_part(frame).get(frame.variant(), &MESSAGE_COMPATIBILITY_INFORMATION);
        let Ok(Some::<MessageCompatibilityInformation<'_>>(own)) = found else {
            return Handling::silent(Action::Unspecified);
        };
        let cause = CauseValue::MESSAGE_TYPE_NOT_IMPLEMENTED;
        let release = Action::Release(cause);
        let action = self.obey(Instructions {
            transit: own.transit_at_intermediate_exchange,
            first: first_asked([(own.release_call, release), (own.discard_message, Action::DiscardMessage)]),
            if_not_possible: match own.pass_on_not_possible {
                MessagePassOnNotPossible::DISCARD_INFORMATION => Action::DiscardMessage,
                _ => release,
            },
            at_broadband: match own.broadband_interworking {
                BroadbandInterworking::DISCARD_MESSAGE => Action::DiscardMessage,
                BroadbandInterworking::RELEASE_CALL => release,
                _ => Action::PassOn,
            },
        });
        Handling { action, confusion: (own.send_notification && action == Action::DiscardMessage).then_some(cause) }
    }

    /// What a message asks of an exchange that does not know the parameter with this code.
    ///
    /// The action is [`Action::Unspecified`] if no parameter compatibility information that can be read names it.
    pub fn for_parameter(self, frame: &Frame<'_>, code: u8) -> Handling {
        let found = optional_part(frame)
            .all::<List<'_, UpgradedParameter<'_>>>(frame.variant(), &PARAMETER_COMPATIBILITY_INFORMATION)
            .find_map(|list| list.ok()?.iter().find(|own| own.parameter_name.0 == code));
        let Some(own) = found else { return Handling::silent(Action::Unspecified) };
        let release = Action::Release(CauseValue::PARAMETER_NOT_IMPLEMENTED);
        let action = self.obey(Instructions {
            transit: own.transit_at_intermediate_exchange,
            first: first_asked([
                (own.release_call, release),
                (own.discard_message, Action::DiscardMessage),
                (own.discard_parameter, Action::DiscardParameter),
            ]),
            if_not_possible: match own.pass_on_not_possible {
                ParameterPassOnNotPossible::DISCARD_MESSAGE => Action::DiscardMessage,
                ParameterPassOnNotPossible::DISCARD_PARAMETER => Action::DiscardParameter,
                _ => release,
            },
            at_broadband: match own.broadband_interworking {
                Some(BroadbandInterworking::DISCARD_MESSAGE) => Action::DiscardMessage,
                Some(BroadbandInterworking::RELEASE_CALL) => release,
                Some(BroadbandInterworking::DISCARD_PARAMETER) => Action::DiscardParameter,
                _ => Action::PassOn,
            },
        });
        let cause = match action {
            Action::DiscardMessage => Some(CauseValue::MESSAGE_DISCARDED),
            Action::DiscardParameter => Some(CauseValue::PARAMETER_NOT_IMPLEMENTED),
            _ => None,
        };
        Handling { action, confusion: cause.filter(|_| own.send_notification) }
    }

    fn obey(self, instructions: Instructions) -> Action {
        let is_transparent = self.is_transit && instructions.transit == TransitAtIntermediateExchange::TRANSIT;
        match self.onward {
            _ if !is_transparent && instructions.first != Action::PassOn => instructions.first,
            Onward::Isup => Action::PassOn,
            Onward::Broadband => instructions.at_broadband,
            Onward::Nowhere => instructions.if_not_possible,
        }
    }
}

fn first_asked<const N: usize>(indicators: [(bool, Action); N]) -> Action {
    indicators.into_iter().find_map(|(is_set, action)| is_set.then_some(action)).unwrap_or(Action::PassOn)
}

/// Empty if the message has none, or is of an unknown type and has another format.
fn optional_part<'a>(frame: &Frame<'a>) -> OptionalPart<'a> {
    let table = frame.table().unwrap_or(&POINTER_AND_OPTIONAL_PART);
    // The pointer to the optional part is the last one, and is read as if it followed the message type.
    let before_pointer = frame.code_offset() + table.fixed_octets + table.pointers.saturating_sub(1);
    let parts = Parts::open(frame.octets(), before_pointer, frame.variant()).ok().filter(|_| table.optional_part);
    let found = parts.and_then(|(_, mut parts)| {
        parts.follow(&POINTER_AND_OPTIONAL_PART);
        parts.optional(frame.protocol().parameter).ok()
    });
    found.unwrap_or_default()
}
