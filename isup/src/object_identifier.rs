//! The global codes of remote operations.

use core::fmt;

use crate::custom::Component;

/// Set in each octet of a subidentifier but its last.
const MORE: u8 = 0x80;

/// An object identifier (X.690 8.19). It displays as its arcs, with dots between them.
///
/// ```
/// let code = isup::ObjectIdentifier::from_octets(&[0x04, 0x00, 0x82, 0x67, 0x01]).unwrap();
/// assert!(code.arcs().eq([0, 4, 0, 359, 1]));
/// assert_eq!(code.to_string(), "0.4.0.359.1");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ObjectIdentifier<'a>(&'a [u8]);

impl<'a> ObjectIdentifier<'a> {
    /// Borrows the contents of the element. `None` if they are empty or cut short, or if an arc is
    /// padded or wider than 64 bits.
    pub fn from_octets(octets: &'a [u8]) -> Option<Self> {
        let is_whole = octets.last().is_some_and(|last| last & MORE == 0);
        (is_whole && subidentifiers(octets).all(|number| number.is_some())).then_some(Self(octets))
    }

    /// The arcs, from the root.
    pub fn arcs(self) -> impl Iterator<Item = u64> + 'a {
        let mut numbers = subidentifiers(self.0).flatten();
        // The first subidentifier is 40 times the first arc, which is at most 2, plus the second.
        let first_two = numbers.next().map(|both| {
            let root = (both / 40).min(2);
            [root, both - 40 * root]
        });
        first_two.into_iter().flatten().chain(numbers)
    }
}

fn subidentifiers(octets: &[u8]) -> impl Iterator<Item = Option<u64>> {
    octets.split_inclusive(|octet| octet & MORE == 0).map(|group| match group {
        [MORE, ..] => None,
        _ => group.iter().try_fold(0u64, |number, octet| Some(number.checked_mul(128)? | u64::from(octet & !MORE))),
    })
}

impl fmt::Display for ObjectIdentifier<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.arcs().enumerate().try_for_each(|(index, arc)| write!(f, "{}{arc}", if index == 0 { "" } else { "." }))
    }
}

impl Component<'_> {
    /// The global code, if there is one and it is a sound object identifier.
    pub fn object_identifier(&self) -> Option<ObjectIdentifier<'_>> {
        ObjectIdentifier::from_octets(self.global_code.as_deref()?)
    }
}
