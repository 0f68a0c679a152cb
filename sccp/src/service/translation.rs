//! The table that translates global titles.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::ConfigError;
use crate::{Address, Digits, EncodingScheme, GlobalTitle, NatureOfAddress, NumberingPlan, PointCode};
use crate::{ReturnCause, RoutingIndicator, Ssn, TranslationType};

/// Where a translation leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Destination {
    /// The next node, which may be this one.
    pub point_code: PointCode,
    /// The subsystem number to put in the address. Without one, the address keeps its own.
    pub ssn: Option<Ssn>,
    /// Whether that node is the last. If not, it translates again.
    pub route_on_ssn: bool,
}

impl Destination {
    /// The last node, with the subsystem that the address names.
    pub fn node(point_code: PointCode) -> Self {
        Self { point_code, ssn: None, route_on_ssn: true }
    }

    /// A subsystem of the last node.
    pub fn subsystem(point_code: PointCode, ssn: Ssn) -> Self {
        Self { ssn: Some(ssn), ..Self::node(point_code) }
    }

    /// A node that translates again.
    pub fn translator(point_code: PointCode) -> Self {
        Self { route_on_ssn: false, ..Self::node(point_code) }
    }
}

/// A rule for global titles. The longest prefix wins, and then the rule that names more of the title's nature.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Translation {
    /// The digits that a title starts with. No digits match every title.
    pub prefix: String,
    /// The translation type that it must have, if any.
    pub translation_type: Option<TranslationType>,
    /// The numbering plan that it must have, if any.
    pub numbering_plan: Option<NumberingPlan>,
    /// The nature of address that it must have, if any.
    pub nature_of_address: Option<NatureOfAddress>,
    /// How many digits are taken off the front.
    pub strip: usize,
    /// The digits that are then put in front.
    pub prepend: String,
    /// Where it goes.
    pub destination: Destination,
    /// Where it goes while that node or subsystem is unavailable.
    pub backup: Option<Destination>,
}

impl Translation {
    /// A rule for titles of any nature, which leaves their digits alone.
    pub fn new(prefix: impl Into<String>, destination: Destination) -> Self {
        Self {
            prefix: prefix.into(),
            translation_type: None,
            numbering_plan: None,
            nature_of_address: None,
            strip: 0,
            prepend: String::new(),
            destination,
            backup: None,
        }
    }

    setters! {
        with_translation_type(translation_type: TranslationType);
        with_numbering_plan(numbering_plan: NumberingPlan);
        with_nature_of_address(nature_of_address: NatureOfAddress);
        with_strip(strip: usize);
        with_prepend(prepend: impl Into<String>);
        with_backup(backup: Destination);
    }

    pub(super) fn destinations(&self) -> impl Iterator<Item = &Destination> {
        [&self.destination].into_iter().chain(&self.backup)
    }

    fn nature(&self) -> Nature {
        Nature(self.translation_type, self.numbering_plan, self.nature_of_address)
    }

    /// The address as it goes to one of the rule's destinations.
    pub(super) fn apply<'a>(&self, address: &Address<'a>, to: &Destination) -> Result<Address<'a>, ReturnCause> {
        let mut address = address.clone();
        address.ssn = to.ssn.or(address.ssn);
        address.point_code = address.point_code.and(Some(to.point_code));
        if to.route_on_ssn {
            address.routing_indicator = RoutingIndicator::ROUTE_ON_SSN;
        }
        if let Some(title) = address.global_title.as_mut().filter(|_| self.strip > 0 || !self.prepend.is_empty()) {
            let digits = title.digits.to_string();
            let kept = digits.get(self.strip..).ok_or(ReturnCause::NO_TRANSLATION_FOR_ADDRESS)?;
            title.digits = (self.prepend.clone() + kept).parse().map_err(|_| ReturnCause::ERROR_IN_LOCAL_PROCESSING)?;
            // Odd or even follows from the new digits.
            title.encoding_scheme.take_if(|it| matches!(*it, EncodingScheme::BCD_ODD | EncodingScheme::BCD_EVEN));
        }
        Ok(address)
    }
}

/// What a rule asks of a title beside its digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Nature(Option<TranslationType>, Option<NumberingPlan>, Option<NatureOfAddress>);

impl Nature {
    fn matches(self, title: &GlobalTitle<'_>) -> bool {
        (self.0.is_none() || self.0 == title.translation_type)
            && (self.1.is_none() || self.1 == title.numbering_plan)
            && (self.2.is_none() || self.2 == title.nature_of_address)
    }

    fn named(self) -> usize {
        usize::from(self.0.is_some()) + usize::from(self.1.is_some()) + usize::from(self.2.is_some())
    }
}

#[derive(Debug, Default)]
pub(super) struct Table {
    by_prefix: BTreeMap<Vec<u8>, Vec<Translation>>,
    lengths: BTreeSet<usize>,
    natures: BTreeSet<Nature>,
}

impl Table {
    pub fn new(translations: &[Translation]) -> Result<Self, ConfigError> {
        let mut table = Self::default();
        for rule in translations {
            let fault = |fault| ConfigError::Translation(rule.prefix.clone(), fault);
            let prefix: Digits = rule.prefix.parse().map_err(|_| fault("has more than digits in its prefix"))?;
            rule.prepend.parse::<Digits>().map_err(|_| fault("prepends more than digits"))?;
            let rules = table.by_prefix.entry(prefix.codes().collect()).or_default();
            if rules.iter().any(|other| other.nature() == rule.nature()) {
                return Err(fault("is given twice"));
            }
            rules.push(rule.clone());
            rules.sort_by_key(|rule| Reverse(rule.nature().named()));
            table.lengths.insert(prefix.len());
            table.natures.insert(rule.nature());
        }
        Ok(table)
    }

    pub fn find(&self, address: &Address<'_>) -> Result<&Translation, ReturnCause> {
        let known = |title: &&GlobalTitle| self.natures.iter().any(|nature| nature.matches(title));
        let title = address.global_title.as_ref().filter(known).ok_or(ReturnCause::NO_TRANSLATION_FOR_NATURE)?;
        let codes: Vec<u8> = title.digits.codes().collect();
        let prefixes = self.lengths.iter().rev().filter_map(|&length| codes.get(..length));
        let mut rules = prefixes.filter_map(|prefix| self.by_prefix.get(prefix)).flatten();
        rules.find(|rule| rule.nature().matches(title)).ok_or(ReturnCause::NO_TRANSLATION_FOR_ADDRESS)
    }
}
