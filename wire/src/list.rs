//! Repeated groups, kept as octets and decoded on demand.

use core::{fmt, hash, marker::PhantomData};

use crate::codec::{Codec, IntoOwned, Reader, Writer};
use crate::{Error, Octets, Variant};

/// A list of `T`. Decoding has checked every item, so iterating cannot fail.
pub struct List<'a, T> {
    octets: Octets<'a>,
    length: usize,
    variant: Variant,
    item: PhantomData<fn() -> T>,
}

impl<'a, T> List<'a, T> {
    pub(crate) fn checked(octets: Octets<'a>, length: usize, variant: Variant) -> Self {
        Self { octets, length, variant, item: PhantomData }
    }

    /// How many items there are.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The items as they are sent.
    pub fn octets(&self) -> &[u8] {
        &self.octets
    }

    pub(crate) fn variant(&self) -> Variant {
        self.variant
    }
}

impl<'a, T: Codec<'a>> List<'a, T> {
    /// Borrows items that are encoded already.
    pub fn from_octets(variant: Variant, octets: &'a [u8]) -> Result<Self, Error> {
        Reader::new(octets, 0, variant).list(None)
    }

    /// Encodes items. Fails if one does not fit its layout in the variant.
    #[cfg(feature = "alloc")]
    pub fn new(variant: Variant, items: &[T]) -> Result<Self, Error> {
        let octets = Writer::to_vec(variant, |writer| items.iter().try_for_each(|item| item.write(writer)))?;
        let octets = Octets::from(octets);
        let mut reader = Reader::over(&octets, 0, variant);
        match reader.list::<T>(None)? {
            list if list.length == items.len() => Ok(list),
            _ => Err(reader.malformed("an item runs into the next")),
        }
    }

    /// The items.
    pub fn iter(&self) -> impl Iterator<Item = T> {
        let mut reader = Reader::over(&self.octets, 0, self.variant);
        (0..self.length).map_while(move |_| T::read(&mut reader).ok())
    }
}

impl<'a, T: Codec<'a>> Codec<'a> for List<'a, T> {
    fn read_into(&mut self, reader: &mut Reader<'a, '_>) -> Result<(), Error> {
        *self = reader.list(None)?;
        Ok(())
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        if self.variant == writer.variant() {
            return writer.octets(&self.octets);
        }
        self.iter().try_for_each(|item| item.write(writer))
    }
}

impl<T: IntoOwned> IntoOwned for List<'_, T> {
    type Owned = List<'static, T::Owned>;

    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned {
        List::checked(self.octets.into_owned(), self.length, self.variant)
    }
}

impl<T> Default for List<'_, T> {
    fn default() -> Self {
        Self::checked(Octets::default(), 0, Variant::default())
    }
}

impl<T> Clone for List<'_, T> {
    fn clone(&self) -> Self {
        Self::checked(self.octets.clone(), self.length, self.variant)
    }
}

impl<T> PartialEq for List<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.octets == other.octets
    }
}

impl<T> Eq for List<'_, T> {}

impl<T> hash::Hash for List<'_, T> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.octets.hash(state);
    }
}

impl<'a, T: Codec<'a> + fmt::Debug> fmt::Debug for List<'a, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
