//! What TUP says of a call beyond the events of Q.667, and how ISUP carries it.

use alloc::string::ToString;

use isup::{CallingPartyNumber, OriginalCalledNumber};

use super::FiteA;
use super::call::END_OF_PULSING;
use crate::{CallingCategory, CallingLineIdentity, Digits, Error, InitialAddress, NatureOfAddress};
use crate::{OriginalCalledAddress, Presentation, Variant};

#[derive(Clone, Debug, Default)]
pub(super) struct Caller {
    category: isup::CallingPartysCategory,
    indicators: isup::ForwardCallIndicators,
    redirected: bool,
    number: Option<CallingPartyNumber<'static>>,
    original_called: Option<OriginalCalledNumber<'static>>,
}

impl Caller {
    pub fn new(category: CallingCategory, address: &InitialAddress<'_>) -> Self {
        // Up to the test call, a code means the same in both. ISUP has nothing like the others.
        let category = match category <= CallingCategory::TEST_CALL {
            true => category.0.into(),
            false => isup::CallingPartysCategory::ORDINARY_SUBSCRIBER,
        };
        let indicators = isup::ForwardCallIndicators::default()
            .with_national_international_call(u8::from(address.incoming_international).into())
            .with_interworking(!address.all_number_7)
            .with_isdn_user_part_preference(isup::IsdnUserPartPreference::NOT_REQUIRED);
        Self { category, indicators, redirected: address.redirected, number: None, original_called: None }
    }

    /// Takes the numbers of an IAI or GSM.
    pub fn learn(&mut self, line: Option<&CallingLineIdentity<'_>>, original: Option<&OriginalCalledAddress<'_>>) {
        if let Some(line) = line {
            self.number = Some(calling_party_number(line));
        }
        if let Some(original) = original.filter(|original| !original.digits.is_empty()) {
            let nature = nature_of_address(original.nature_of_address);
            self.original_called = Some(OriginalCalledNumber::new(nature, without_end_of_pulsing(&original.digits)));
        }
    }

    pub fn has_number(&self) -> bool {
        self.number.is_some()
    }

    /// The IAM of FITE A. Its category is kept for a later INF.
    pub fn iam(&mut self, variant: Variant, fite_a: FiteA) -> Result<isup::Message<'static>, Error> {
        self.category = fite_a.calling_partys_category.unwrap_or(self.category);
        let called = isup::CalledPartyNumber::new(fite_a.nature_of_address, fite_a.digits);
        let (connection, medium) = (fite_a.nature_of_connection_indicators, fite_a.transmission_medium_requirement);
        let mut iam = isup::Iam::new(connection, self.indicators, self.category, medium, called).with_variant(variant);
        if let Some(number) = &self.number {
            iam.set_calling_party_number(number.clone())?;
        }
        if self.redirected {
            let information = isup::RedirectionInformation::default()
                .with_redirecting(isup::RedirectingIndicator::DIVERTED)
                .with_redirecting_reason(Default::default())
                .with_national_use(0)
                .with_redirection_counter(1);
            iam.set_redirection_information(information)?;
        }
        if let Some(number) = &self.original_called {
            iam.set_original_called_number(number.clone())?;
        }
        if !variant.is(Variant::ANSI) {
            return Ok(iam.into());
        }
        // ANSI has a bearer capability in place of the medium.
        let bearer = bearer_capability(medium);
        let mut ansi = isup::AnsiIam::new(connection, self.indicators, self.category, bearer, iam.called_party_number);
        ansi.optional = iam.optional;
        Ok(ansi.with_variant(variant).into())
    }

    /// The answer to an INR.
    pub fn inf(
        &self,
        variant: Variant,
        asked: isup::InformationRequestIndicators,
    ) -> Result<isup::Inf<'static>, Error> {
        let number = self.number.as_ref().filter(|number| asked.calling_party_address && !number.digits.is_empty());
        let response = match (asked.calling_party_address, number) {
            (false, _) => isup::CallingPartyAddressResponse::NOT_INCLUDED,
            (true, None) => isup::CallingPartyAddressResponse::NOT_AVAILABLE,
            (true, Some(_)) => isup::CallingPartyAddressResponse::INCLUDED,
        };
        let indicators = isup::InformationIndicators::default()
            .with_calling_party_address_response(response)
            .with_calling_partys_category_included(asked.calling_partys_category);
        let mut inf = isup::Inf::new(indicators).with_variant(variant);
        if asked.calling_partys_category {
            inf.set_calling_partys_category(self.category)?;
        }
        if let Some(number) = number {
            inf.set_calling_party_number(number.clone())?;
        }
        Ok(inf)
    }
}

fn calling_party_number(line: &CallingLineIdentity<'_>) -> CallingPartyNumber<'static> {
    let digits = without_end_of_pulsing(&line.digits);
    if digits.is_empty() {
        return CallingPartyNumber::not_available();
    }
    let presentation = match line.presentation {
        Presentation::ALLOWED => isup::Presentation::ALLOWED,
        _ => isup::Presentation::RESTRICTED,
    };
    CallingPartyNumber::new(nature_of_address(line.nature_of_address), digits)
        .with_number_incomplete(line.number_incomplete)
        .with_presentation(presentation)
}

fn nature_of_address(nature: NatureOfAddress) -> isup::NatureOfAddress {
    match nature {
        NatureOfAddress::SUBSCRIBER_NUMBER => isup::NatureOfAddress::SUBSCRIBER_NUMBER,
        NatureOfAddress::NATIONAL_NUMBER => isup::NatureOfAddress::NATIONAL_NUMBER,
        NatureOfAddress::INTERNATIONAL_NUMBER => isup::NatureOfAddress::INTERNATIONAL_NUMBER,
        _ => isup::NatureOfAddress::UNKNOWN,
    }
}

/// In ISUP only a called number has an end of pulsing.
fn without_end_of_pulsing(digits: &Digits<'_>) -> Digits<'static> {
    // The text of digits always parses.
    digits.to_string().trim_end_matches(END_OF_PULSING).parse().unwrap_or_default()
}

fn bearer_capability(medium: isup::TransmissionMediumRequirement) -> isup::BearerCapability<'static> {
    let bearer =
        isup::BearerCapability::default().with_information_transfer_rate(isup::InformationTransferRate::KBIT_64);
    if medium == isup::TransmissionMediumRequirement::UNRESTRICTED_64 {
        return bearer.with_information_transfer_capability(isup::InformationTransferCapability::UNRESTRICTED_DIGITAL);
    }
    bearer
        .with_information_transfer_capability(isup::InformationTransferCapability::AUDIO_3_1_KHZ)
        .with_layer_1_protocol(isup::Layer1Protocol::G711_MU_LAW)
}
