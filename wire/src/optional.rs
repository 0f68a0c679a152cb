//! The optional part, kept as octets in wire order and decoded on demand.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::{fmt, hash};

use crate::codec::{Codec, IntoOwned, Reader, Writer};
use crate::framing::write_optional;
use crate::schema::Parameter;
use crate::{Error, ErrorKind, Hex, Octets, Variant};

/// The optional parameters of a message.
///
/// Each message has typed accessors for the parameters that its table allows. This type reaches
/// the others, and those that are damaged.
#[derive(Clone, Default)]
pub struct OptionalPart<'a> {
    /// Whole parameters, without the end octet.
    octets: Octets<'a>,
    /// Where they were in the message, for errors.
    offset: u16,
    /// An optional part can be sent although it holds only its end octet.
    sent: bool,
}

/// An optional parameter as it is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RawParameter<'a> {
    /// Its name.
    pub code: u8,
    /// Its contents.
    pub octets: &'a [u8],
    /// The offset of the contents in the message as decoded.
    pub offset: usize,
}

/// The parameters in `octets`, which start at `offset`.
#[inline]
pub(crate) fn walk(mut octets: &[u8], mut offset: usize) -> impl Iterator<Item = RawParameter<'_>> + Clone {
    core::iter::from_fn(move || {
        let (&[code, length], rest) = octets.split_first_chunk()?;
        let (contents, rest) = rest.split_at_checked(length.into())?;
        let parameter = RawParameter { code, octets: contents, offset: offset + 2 };
        (octets, offset) = (rest, parameter.offset + contents.len());
        Some(parameter)
    })
}

fn code_of(parameter: &'static Parameter, variant: Variant) -> Result<u8, Error> {
    parameter.code(variant).ok_or_else(|| Error::new(ErrorKind::NotInVariant, 0).in_parameter(parameter.name))
}

impl<'a> OptionalPart<'a> {
    #[inline]
    pub(crate) fn checked(octets: &'a [u8], offset: usize) -> Self {
        Self { octets: octets.into(), offset: offset as u16, sent: true }
    }

    /// An optional part that is sent as its end octet alone.
    pub fn end_only() -> Self {
        Self::checked(&[], 0)
    }

    /// Whether the message sends an optional part, if only its end octet.
    #[inline]
    pub fn is_sent(&self) -> bool {
        self.sent
    }

    /// The parameters as they are sent, without the end octet.
    #[inline]
    pub fn octets(&self) -> &[u8] {
        &self.octets
    }

    /// Every parameter, in wire order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = RawParameter<'_>> + Clone {
        walk(&self.octets, self.offset.into())
    }

    #[inline(always)]
    fn decode<T: Codec<'a>>(
        &self,
        variant: Variant,
        parameter: &'static Parameter,
        raw: RawParameter<'_>,
    ) -> Result<T, Error> {
        let mut reader = Reader::over(&self.octets, self.offset.into(), variant);
        let contents = reader.take(raw.offset - usize::from(self.offset)).and_then(|_| reader.take(raw.octets.len()));
        contents.and_then(|mut contents| T::read(&mut contents)).map_err(|error| error.in_parameter(parameter.name))
    }

    /// Decodes the first occurrence of a parameter. Octets after its last field are passed over.
    #[inline]
    pub fn get<T: Codec<'a>>(&self, variant: Variant, parameter: &'static Parameter) -> Result<Option<T>, Error> {
        let code = parameter.code(variant);
        self.iter().find(|raw| Some(raw.code) == code).map(|raw| self.decode(variant, parameter, raw)).transpose()
    }

    /// Decodes each occurrence of a parameter.
    pub fn all<T: Codec<'a>>(
        &self,
        variant: Variant,
        parameter: &'static Parameter,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let code = parameter.code(variant);
        self.iter().filter(move |raw| Some(raw.code) == code).map(move |raw| self.decode(variant, parameter, raw))
    }
}

#[cfg(feature = "alloc")]
impl OptionalPart<'_> {
    /// Puts a value in the place of a parameter's occurrences, or at the end if there are none.
    pub fn set<'v>(
        &mut self,
        variant: Variant,
        parameter: &'static Parameter,
        value: &impl Codec<'v>,
    ) -> Result<(), Error> {
        let code = code_of(parameter, variant)?;
        let at = self.iter().find(|raw| raw.code == code).map(|raw| raw.offset - 2 - usize::from(self.offset));
        let encoded = encode(variant, code, value).map_err(|error| error.in_parameter(parameter.name))?;
        self.retain(|raw| raw.code != code);
        self.insert(at, &encoded);
        Ok(())
    }

    /// Adds a value at the end.
    pub fn push<'v>(
        &mut self,
        variant: Variant,
        parameter: &'static Parameter,
        value: &impl Codec<'v>,
    ) -> Result<(), Error> {
        let encoded = encode(variant, code_of(parameter, variant)?, value);
        self.insert(None, &encoded.map_err(|error| error.in_parameter(parameter.name))?);
        Ok(())
    }

    /// Adds any parameter at the end, by its code and contents.
    pub fn push_raw(&mut self, code: u8, contents: &[u8]) -> Result<(), Error> {
        self.insert(None, &encode(Variant::default(), code, &Octets::new(contents))?);
        Ok(())
    }

    /// Removes each occurrence of a parameter.
    pub fn remove(&mut self, variant: Variant, parameter: &'static Parameter) {
        let code = parameter.code(variant);
        self.retain(|raw| Some(raw.code) != code);
    }

    /// Removes the parameters that `keep` refuses. If that leaves none, no optional part is sent.
    pub fn retain(&mut self, mut keep: impl FnMut(RawParameter<'_>) -> bool) {
        let mut kept = Vec::new();
        for raw in self.iter().filter(|&raw| keep(raw)) {
            kept.extend([raw.code, raw.octets.len() as u8]);
            kept.extend(raw.octets);
        }
        if kept.len() != self.octets.len() {
            self.sent = !kept.is_empty();
            self.octets = kept.into();
        }
    }

    fn insert(&mut self, at: Option<usize>, encoded: &[u8]) {
        let mut octets = core::mem::take(&mut self.octets).into_vec();
        let at = at.unwrap_or(octets.len());
        octets.splice(at..at, encoded.iter().copied());
        (self.octets, self.sent) = (octets.into(), true);
    }
}

#[cfg(feature = "alloc")]
fn encode<'v>(variant: Variant, code: u8, value: &impl Codec<'v>) -> Result<Vec<u8>, Error> {
    Writer::to_vec(variant, |writer| write_optional(writer, code, value))
}

impl IntoOwned for OptionalPart<'_> {
    type Owned = OptionalPart<'static>;

    #[cfg(feature = "alloc")]
    fn into_owned(self) -> Self::Owned {
        OptionalPart { octets: self.octets.into_owned(), offset: self.offset, sent: self.sent }
    }
}

impl PartialEq for OptionalPart<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.sent == other.sent && self.octets == other.octets
    }
}

impl Eq for OptionalPart<'_> {}

impl hash::Hash for OptionalPart<'_> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.octets.hash(state);
    }
}

impl fmt::Debug for OptionalPart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for raw in self.iter() {
            map.entry(&format_args!("{:#04x}", raw.code), &format_args!("{}", Hex(raw.octets)));
        }
        map.finish()
    }
}

/// Builds an optional part in the caller's buffer, where nothing may be allocated.
#[derive(Debug)]
pub struct OptionalBuilder<'b> {
    buffer: &'b mut [u8],
    length: usize,
    variant: Variant,
}

impl<'b> OptionalBuilder<'b> {
    /// Starts with no parameters.
    #[inline]
    pub fn new(variant: Variant, buffer: &'b mut [u8]) -> Self {
        Self { buffer, length: 0, variant }
    }

    /// Adds a parameter, one of the protocol's `schema` module, with a value of its type.
    #[inline]
    pub fn push<'v>(self, parameter: &'static Parameter, value: &impl Codec<'v>) -> Result<Self, Error> {
        let code = code_of(parameter, self.variant)?;
        self.push_code(code, value).map_err(|error| error.in_parameter(parameter.name))
    }

    /// Adds any parameter, by its code and contents.
    pub fn push_raw(self, code: u8, contents: &[u8]) -> Result<Self, Error> {
        self.push_code(code, &Octets::new(contents))
    }

    #[inline]
    fn push_code<'v>(mut self, code: u8, value: &impl Codec<'v>) -> Result<Self, Error> {
        let mut writer = Writer::new(self.buffer.get_mut(self.length..).unwrap_or_default(), self.variant);
        write_optional(&mut writer, code, value)?;
        self.length += writer.offset();
        Ok(self)
    }

    /// The optional part, to put in a message's field `optional`.
    #[inline]
    pub fn finish(self) -> OptionalPart<'b> {
        let octets = self.buffer.get(..self.length).unwrap_or_default();
        OptionalPart { octets: octets.into(), offset: 0, sent: !octets.is_empty() }
    }
}
