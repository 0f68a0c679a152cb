//! The formats of global title for the international network (Q.713 B.4).
//!
//! ```
//! use sccp::{InternationalFormat, Ssn, international};
//!
//! let address = international::build(InternationalFormat::E212, "001015550100".parse()?)?.with_ssn(Ssn::HLR);
//! assert_eq!(international::check(&address), Ok(InternationalFormat::E212));
//! assert_eq!(international::routing_digits(&address).unwrap(), "001015");
//!
//! let stray = address.with_national_use(true);
//! assert_eq!(international::recognise(&stray), Some(InternationalFormat::E212));
//! assert_eq!(international::check(&stray), Err(international::Departure::NationalUse));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use core::fmt;

use crate::{Address, Digits, EncodingScheme, GlobalTitle, GlobalTitleIndicator, InternationalAddress};
use crate::{InternationalFormat, RoutingIndicator, Ssn, Variant};

/// The format whose translation type, numbering plan and nature of address a global title has.
/// Nothing else is looked at; [`check`] does that.
pub fn recognise(address: &Address<'_>) -> Option<InternationalFormat> {
    row_of(address.global_title.as_ref()?).map(|row| row.format)
}

/// An address in a format. Its subsystem number is the format's own, or 0 where any will do.
///
/// The digits of the generic format are Z, UUU and V of a point code, a 0, and the national part.
pub fn build(format: InternationalFormat, digits: Digits<'_>) -> Result<Address<'_>, Departure> {
    let row = rows().find(|row| row.format == format).ok_or(Departure::NoFormat)?;
    check_digits(row, &digits)?;
    let global_title = GlobalTitle::default()
        .with_translation_type(row.translation_type)
        .with_numbering_plan(row.numbering_plan)
        .with_nature_of_address(row.nature_of_address)
        .with_digits(digits);
    Ok(Address::on_global_title(global_title).with_ssn(row.ssn.unwrap_or(Ssn::UNKNOWN)))
}

/// The format of an address, or the first way in which it departs from that format's figure.
pub fn check(address: &Address<'_>) -> Result<InternationalFormat, Departure> {
    let global_title = address.global_title.as_ref().ok_or(Departure::NoGlobalTitle)?;
    let row = row_of(global_title).ok_or(Departure::NoFormat)?;
    require(!address.national_use, Departure::NationalUse)?;
    require(address.routing_indicator == RoutingIndicator::ROUTE_ON_GLOBAL_TITLE, Departure::RoutesOnSsn)?;
    let found = address.ssn.ok_or(Departure::NoSsn)?;
    row.ssn.map_or(Ok(()), |wanted| require(found == wanted, Departure::Ssn { found, wanted }))?;
    let scheme = global_title.encoding_scheme(Variant::ITU).unwrap_or_default();
    require(row.encoding_schemes.contains(&scheme), Departure::EncodingScheme(scheme))?;
    require(global_title.spare == 0, Departure::SpareBit)?;
    check_digits(row, &global_title.digits)?;
    // Last, so that a caller who lets it pass knows that all else is right.
    require(address.point_code.is_none(), Departure::PointCode)?;
    Ok(row.format)
}

/// The first digits of an address, as many as the international network translates at most.
///
/// `None` if it has no format, and for E.164, where that depends on the country.
pub fn routing_digits<'d>(address: &'d Address<'_>) -> Option<Digits<'d>> {
    let global_title = address.global_title.as_ref()?;
    let count = global_title.digits.len().min(row_of(global_title)?.routing_digits? as usize);
    // Parsed afresh, because a borrowed odd number of digits would have the next one as its filler.
    let mut text = [0; 16];
    let first = Digits::from_octets(global_title.digits.octets().get(..count.div_ceil(2))?, count % 2 == 1);
    str::from_utf8(first.to_ascii(&mut text)?).ok()?.parse().ok()
}

fn rows() -> impl Iterator<Item = &'static InternationalAddress> {
    InternationalAddress::rows(Variant::ITU).iter()
}

fn row_of(title: &GlobalTitle<'_>) -> Option<&'static InternationalAddress> {
    let selector = (title.translation_type?, title.numbering_plan?, title.nature_of_address?);
    let row = rows().find(|row| (row.translation_type, row.numbering_plan, row.nature_of_address) == selector);
    row.filter(|_| title.indicator(Variant::ITU) == Some(GlobalTitleIndicator::FULL))
}

fn check_digits(row: &InternationalAddress, digits: &Digits<'_>) -> Result<(), Departure> {
    let (count, fewest, most) = (digits.len(), row.fewest_digits as usize, row.most_digits.map(|most| most as usize));
    require(count >= fewest && most.is_none_or(|most| count <= most), Departure::Length { count, fewest, most })?;
    // What follows the inner filler is coded as the country chooses.
    let inner_filler = row.filler_at.map(|at| at as usize);
    let stray = digits.codes().take(inner_filler.unwrap_or(count)).position(|code| code > 9);
    stray.map_or(Ok(()), |position| Err(Departure::NotDecimal { position }))?;
    let fillers = [inner_filler.and_then(|at| digits.codes().nth(at)), digits.filler()];
    fillers.into_iter().flatten().try_for_each(|filler| require(filler == 0, Departure::Filler(filler)))
}

fn require(holds: bool, otherwise: Departure) -> Result<(), Departure> {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// How an address departs from the international formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Departure {
    /// It has no global title.
    NoGlobalTitle,
    /// Its indicator is not 4, or no format has its translation type, numbering plan and nature of address.
    NoFormat,
    /// The bit for national use is set.
    NationalUse,
    /// It routes on the subsystem number.
    RoutesOnSsn,
    /// It has no subsystem number.
    NoSsn,
    /// The format calls for another subsystem.
    Ssn {
        /// That of the address.
        found: Ssn,
        /// That of the format.
        wanted: Ssn,
    },
    /// The format does not allow this encoding scheme.
    EncodingScheme(EncodingScheme),
    /// The bit above the nature of address is set.
    SpareBit,
    /// It has too few or too many digits.
    Length {
        /// How many it has.
        count: usize,
        /// The fewest allowed.
        fewest: usize,
        /// The most allowed.
        most: Option<usize>,
    },
    /// A digit is not 0 to 9.
    NotDecimal {
        /// Where it stands, counted from 0.
        position: usize,
    },
    /// A filler is not 0: the last one, or that after the point code of the generic format.
    Filler(u8),
    /// It has a point code, and is right in all else. B.2 lets a called address have one, which is not evaluated.
    PointCode,
}

impl fmt::Display for Departure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoGlobalTitle => f.write_str("the address has no global title"),
            Self::NoFormat => f.write_str("the global title has none of the international formats"),
            Self::NationalUse => f.write_str("the bit for national use is set"),
            Self::RoutesOnSsn => f.write_str("the address routes on its SSN, not on its global title"),
            Self::NoSsn => f.write_str("the address has no SSN; one that is not known is sent as 0"),
            Self::Ssn { found, wanted } => write!(f, "the SSN is {}; the format has {}", found.0, wanted.0),
            Self::EncodingScheme(scheme) => write!(f, "the format does not allow encoding scheme {}", scheme.0),
            Self::SpareBit => f.write_str("the bit above the nature of address is set"),
            Self::Length { count, fewest, most } => {
                write!(f, "the number of digits is {count}; the format allows {fewest} ")?;
                match most {
                    Some(most) => write!(f, "to {most}"),
                    None => f.write_str("or more"),
                }
            }
            Self::NotDecimal { position } => write!(f, "digit {} is not 0 to 9", position + 1),
            Self::Filler(filler) => write!(f, "a filler is {filler}, not 0"),
            Self::PointCode => f.write_str("the address has a point code"),
        }
    }
}

impl core::error::Error for Departure {}
