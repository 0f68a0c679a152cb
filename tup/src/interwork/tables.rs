//! Look-ups in Tables 1 to 5 of Q.667.

use isup::{BackwardCallIndicators, CauseValue, NatureOfConnectionIndicators};

use super::{FiteA, Spite};
use crate::tables::*;
use crate::{Digits, Variant};

/// Q.667 has no variants.
const ITU: Variant = Variant::ITU;

/// The code of ISUP that the first matching row gives.
fn code<Row>(rows: &[Row], cell: impl Fn(&Row) -> Option<u32>) -> Option<u8> {
    rows.iter().find_map(cell).and_then(|code| code.try_into().ok())
}

pub(super) fn is_category(fite: Fite) -> bool {
    fite == Fite::OtherCategory || CategoryMapping::rows(ITU).iter().any(|row| row.fite == fite)
}

/// Table 1. Only the category can be missing from it.
pub(super) fn fite_a(category: Fite, check: Fite, digital: bool, spite: Spite, digits: Digits<'static>) -> FiteA {
    let cpc = code(CategoryMapping::rows(ITU), |row| (row.fite == category).then_some(row.calling_partys_category));
    let cch = code(ContinuityMapping::rows(ITU), |row| {
        ((row.fite, row.outgoing_check) == (check, spite.outgoing_check)).then_some(row.continuity_check)
    });
    let nai = code(AddressMapping::rows(ITU), |row| {
        (row.international == spite.international).then_some(row.nature_of_address)
    });
    let si = code(SatelliteMapping::rows(ITU), |row| (row.included == spite.satellite).then_some(row.satellite));
    let eci = code(EchoControlMapping::rows(ITU), |row| {
        (row.included == spite.echo_control).then_some(row.echo_control_device)
    });
    let tmr = code(MediumMapping::rows(ITU), |row| {
        (row.digital_connectivity == digital).then_some(row.transmission_medium_requirement)
    });
    FiteA {
        calling_partys_category: cpc.map(Into::into),
        nature_of_connection_indicators: NatureOfConnectionIndicators::default()
            .with_continuity_check(cch.unwrap_or_default().into())
            .with_satellite(si.unwrap_or_default().into())
            .with_echo_control_device(eci == Some(1)),
        transmission_medium_requirement: tmr.unwrap_or_default().into(),
        nature_of_address: nai.unwrap_or_default().into(),
        digits,
    }
}

/// CH, ST and CAT. A value that Table 2 lacks counts as 00, no indication.
fn columns(indicators: &BackwardCallIndicators) -> (u32, u32, u32) {
    let listed = |value: u8, column: fn(&AddressCompleteMapping) -> u32| {
        AddressCompleteMapping::rows(ITU).iter().map(column).find(|&own| own == u32::from(value)).unwrap_or(0)
    };
    (
        listed(indicators.charge.0, |row| row.charge),
        listed(indicators.called_partys_status.0, |row| row.called_partys_status),
        listed(indicators.called_partys_category.0, |row| row.called_partys_category),
    )
}

/// Table 2.
pub(super) fn address_complete(indicators: &BackwardCallIndicators) -> impl Iterator<Item = Bite> {
    let wanted = columns(indicators);
    AddressCompleteMapping::rows(ITU)
        .iter()
        .filter(move |row| (row.charge, row.called_partys_status, row.called_partys_category) == wanted)
        .flat_map(|row| row.bites.iter().copied())
}

/// Table 3.
pub(super) fn answer(indicators: Option<&BackwardCallIndicators>) -> impl Iterator<Item = Bite> {
    let charge = indicators.map(|indicators| columns(indicators).0);
    AnswerMapping::rows(ITU).iter().filter(move |row| row.charge == charge).map(|row| row.bite)
}

/// Table 4.
pub(super) fn connect(indicators: &BackwardCallIndicators) -> impl Iterator<Item = Bite> {
    let wanted = columns(indicators);
    ConnectMapping::rows(ITU)
        .iter()
        .filter(move |row| (row.charge, row.called_partys_status, row.called_partys_category) == wanted)
        .flat_map(|row| row.bites.iter().copied().chain([row.answer]))
}

/// Table 5.
pub(super) fn release(cause: Option<CauseValue>) -> Option<Bite> {
    let row = |cause| ReleaseMapping::rows(ITU).iter().find(|row| row.cause_value == cause);
    row(cause.map(|cause| cause.0.into())).or_else(|| row(None)).map(|row| row.bite)
}
