//! The messages that everyone is timed on. The numbers are made up.

use anyhow::Result;
use fastrand::Rng;
use isup::{CalledPartyNumber, CallingPartyNumber, CallingPartysCategory, Iam, Screening};
use sccp::{Address, Digits, GlobalTitle, ProtocolClass, Ssn, Udt};

/// More than a branch predictor can learn.
pub const COUNT: usize = 4096;

/// One message again and again, or each with its own lengths.
#[derive(Clone, Copy, PartialEq)]
pub enum Traffic {
    Same,
    Varied,
}

impl Traffic {
    fn digits(self, random: &mut Rng) -> Result<Digits<'static>> {
        let length = random.usize(5..=15);
        let text: String =
            if self == Self::Same { "15551234567".into() } else { (0..length).map(|_| random.digit(10)).collect() };
        Ok(text.parse()?)
    }

    pub fn udt(self, random: &mut Rng) -> Result<Vec<u8>> {
        let data = vec![0x55; if self == Self::Same { 100 } else { random.usize(10..=190) }];
        // Subsystems that tshark has no dissector for, so that it too stops at SCCP.
        let mut address = |ssn| {
            Ok::<_, anyhow::Error>(Address::on_global_title(GlobalTitle::e164(self.digits(random)?)).with_ssn(ssn))
        };
        Ok(Udt::new(ProtocolClass::default(), address(Ssn(200))?, address(Ssn(201))?, &data).to_vec()?)
    }

    pub fn iam(self, random: &mut Rng, cic: u16) -> Result<Vec<u8>> {
        let (nature, plan) = (isup::NatureOfAddress::INTERNATIONAL_NUMBER, isup::NumberingPlan(1));
        let called = CalledPartyNumber::default().with_nature_of_address(nature).with_numbering_plan(plan);
        let calling = CallingPartyNumber::default().with_nature_of_address(nature).with_numbering_plan(plan);
        let category = CallingPartysCategory::ORDINARY_SUBSCRIBER;
        let mut iam = Iam::new(
            Default::default(),
            Default::default(),
            category,
            Default::default(),
            called.with_digits(self.digits(random)?),
        );
        iam.set_calling_party_number(
            calling.with_screening(Screening::NETWORK_PROVIDED).with_digits(self.digits(random)?),
        )?;
        Ok(iam.to_vec(cic)?)
    }

    pub fn many(self, make: impl Fn(Self, &mut Rng) -> Result<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
        let mut random = Rng::with_seed(7);
        (0..COUNT).map(|_| make(self, &mut random)).collect()
    }
}
