//! A message split into its parameters, none of them decoded.

use core::ops::Range;

use crate::codec::{Codec, Reader};
use crate::framing::Parts;
use crate::optional::walk;
use crate::reflect::Value;
use crate::schema::{Kind, Parameter, Presence, Protocol, Table, TableRow};
use crate::{Error, RawParameter, Variant};

#[derive(Clone, Copy, Debug, Default)]
struct Span(u16, u16);

impl Span {
    /// Every offset fits, since no message is longer than [`crate::LONGEST_MESSAGE`].
    #[inline]
    fn new(range: Range<usize>) -> Self {
        Self(range.start as u16, range.end as u16)
    }

    #[inline]
    fn range(self) -> Range<usize> {
        self.0.into()..self.1.into()
    }
}

/// A message whose framing is sound. It is the cheapest way to a parameter's octets, and what
/// validation and records work on.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    protocol: &'static Protocol,
    variant: Variant,
    octets: &'a [u8],
    table: Option<&'static Table>,
    /// The header, if there is one, ends at the message type.
    header: Span,
    code: u8,
    optional: Option<Span>,
}

/// One parameter of a [`Frame`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// The parameter, if the variant knows it.
    pub parameter: Option<&'static Parameter>,
    /// The name that an optional parameter was sent with.
    pub code: Option<u8>,
    /// How the message holds it.
    pub presence: Presence,
    /// Its contents.
    pub octets: &'a [u8],
    /// The offset of its contents.
    pub offset: usize,
    variant: Variant,
}

impl Protocol {
    /// Frames a message that starts with the protocol's header, if that has one.
    #[inline]
    pub fn frame<'a>(&'static self, variant: Variant, octets: &'a [u8]) -> Result<Frame<'a>, Error> {
        self.frame_at(variant, octets, 0, true)
    }

    /// Frames the message at offset `start`, with or without a header. Offsets count from the first of `octets`.
    #[inline]
    pub fn frame_at<'a>(
        &'static self,
        variant: Variant,
        octets: &'a [u8],
        start: usize,
        header: bool,
    ) -> Result<Frame<'a>, Error> {
        self.frame_by(|code| (self.table)(code, variant), variant, octets, start, header)
    }

    /// Frames a message if it has this table, which is one of the protocol's `schema` module.
    ///
    /// With the table known to the compiler, this is the fastest way to the parameters of one type of message.
    #[inline(always)]
    pub fn frame_if<'a>(
        &'static self,
        table: &'static Table,
        variant: Variant,
        octets: &'a [u8],
    ) -> Result<Option<Frame<'a>>, Error> {
        let own = |code| Some(table).filter(|_| code == table.code && table.scope.contains(variant));
        let frame = self.frame_by(own, variant, octets, 0, true)?;
        Ok(frame.table.map(|_| Frame { table: Some(table), ..frame }))
    }

    #[inline(always)]
    fn frame_by<'a>(
        &'static self,
        table: impl FnOnce(u8) -> Option<&'static Table>,
        variant: Variant,
        octets: &'a [u8],
        start: usize,
        header: bool,
    ) -> Result<Frame<'a>, Error> {
        let mut body = start;
        if let (true, Some(header)) = (header, &self.header) {
            let mut reader = Reader::new(octets.get(start..).unwrap_or_default(), start, variant);
            let name = header.kind.layout().map_or("header", |layout| layout.name);
            header
                .with(|part| part.read_from(&mut reader))
                .unwrap_or(Ok(()))
                .map_err(|error| error.in_parameter(name))?;
            body = reader.offset();
        }
        let (code, mut parts) = Parts::open(octets, body, variant)?;
        let table = table(code);
        let mut optional = None;
        if let Some(table) = table {
            parts.follow(table);
            parts.pass_mandatory(table)?;
            optional = parts
                .optional_span()
                .map_err(|error| parts.clone().name_optional(error, self.parameter))?
                .map(Span::new);
        }
        Ok(Frame { protocol: self, variant, octets, table, header: Span::new(start..body), code, optional })
    }
}

impl<'a> Frame<'a> {
    /// The protocol.
    pub fn protocol(&self) -> &'static Protocol {
        self.protocol
    }

    /// The variant.
    #[inline]
    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// The octets from which offsets count.
    pub fn octets(&self) -> &'a [u8] {
        self.octets
    }

    /// The message type.
    #[inline]
    pub fn code(&self) -> u8 {
        self.code
    }

    /// The offset of the message type.
    pub fn code_offset(&self) -> usize {
        self.header.range().end
    }

    /// The message's table, if the variant knows its type.
    #[inline]
    pub fn table(&self) -> Option<&'static Table> {
        self.table
    }

    /// The octets after the message type.
    pub fn contents(&self) -> &'a [u8] {
        self.octets.get(self.code_offset() + 1..).unwrap_or_default()
    }

    /// Where the optional parameters lie, without their end octet. `None` if no optional part is sent.
    #[inline]
    pub fn optional_part(&self) -> Option<Range<usize>> {
        self.optional.map(Span::range)
    }

    pub(crate) fn header_span(&self) -> Range<usize> {
        self.header.range()
    }

    #[inline]
    fn slice(&self, span: Span) -> &'a [u8] {
        self.octets.get(span.range()).unwrap_or_default()
    }

    /// Decodes the header, if the message has one, and lends it to `work`.
    pub fn with_header<R>(&self, work: impl FnOnce(Kind, Value<'_>) -> R) -> Option<R> {
        let header = self.protocol.header.as_ref().filter(|_| !self.header.range().is_empty())?;
        let mut reader = Reader::new(self.slice(self.header), 0, self.variant);
        header.with(|part| part.read_from(&mut reader).ok().map(|()| work(header.kind, part.value())))?
    }

    /// A mandatory parameter. Framing has shown that it is there.
    #[inline(always)]
    fn locate(&self, row: &'static TableRow) -> Piece<'a> {
        let at = self.code_offset() + 1 + row.position;
        let number = |at: usize, octets: usize| {
            let octet = |at: usize| self.octets.get(at).copied().map_or(0, usize::from);
            if octets == 1 { octet(at) } else { octet(at) | octet(at + 1) << 8 }
        };
        let (offset, length) = match row.presence {
            Presence::Variable => {
                let (pointer_octets, length_octets) =
                    (self.table.map_or(1, |table| table.pointer_octets), row.parameter.length_octets);
                let target = at + pointer_octets - 1 + number(at, pointer_octets);
                (target + length_octets, number(target, length_octets))
            }
            Presence::Fixed => (at, row.fewest),
            _ => (at, self.octets.len().saturating_sub(at)),
        };
        let octets = self.octets.get(offset..offset + length).unwrap_or_default();
        Piece {
            parameter: Some(row.parameter),
            code: None,
            presence: row.presence,
            octets,
            offset,
            variant: self.variant,
        }
    }

    #[inline]
    pub(crate) fn mandatory(&self) -> impl Iterator<Item = (&'static TableRow, Piece<'a>)> + Clone {
        self.table.unwrap_or(&Table::USUAL).mandatory().map(|row| (row, self.locate(row)))
    }

    #[inline]
    pub(crate) fn optional(&self) -> impl Iterator<Item = Piece<'a>> + Clone {
        let span = self.optional.unwrap_or_default();
        walk(self.slice(span), span.0.into()).map(|raw| self.optional_piece(raw))
    }

    #[inline(always)]
    fn optional_piece(&self, RawParameter { code, octets, offset }: RawParameter<'a>) -> Piece<'a> {
        let parameter = (self.protocol.parameter)(code, self.variant);
        Piece { parameter, code: Some(code), presence: Presence::Optional, octets, offset, variant: self.variant }
    }

    /// The mandatory parameters in the order of the table, then the optional ones in wire order.
    #[inline]
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'a>> + Clone {
        self.mandatory().map(|(_, piece)| piece).chain(self.optional())
    }

    /// The first occurrence of a parameter, which is one of the protocol's `schema` module.
    #[inline(always)]
    pub fn piece(&self, parameter: &Parameter) -> Option<Piece<'a>> {
        match self.table?.mandatory().find(|row| row.parameter == parameter) {
            Some(row) => Some(self.locate(row)),
            None => {
                let (code, span) = (parameter.code(self.variant)?, self.optional?);
                let raw = walk(self.slice(span), span.0.into()).find(|raw| raw.code == code)?;
                Some(self.optional_piece(raw)).filter(|piece| piece.parameter == Some(parameter))
            }
        }
    }

    /// Frames the message that a piece holds, which `protocol` defines.
    pub fn inner(&self, piece: &Piece<'_>, protocol: &'static Protocol) -> Result<Self, Error> {
        let octets = self.octets.get(..piece.offset + piece.octets.len()).unwrap_or_default();
        protocol.frame_at(self.variant, octets, piece.offset, false)
    }
}

impl<'a> Piece<'a> {
    /// Decodes the contents as the parameter's type. Octets after its last field are passed over.
    #[inline]
    pub fn decode<T: Codec<'a>>(&self) -> Result<T, Error> {
        let value = T::read(&mut Reader::new(self.octets, self.offset, self.variant));
        value.map_err(|error| self.parameter.map_or(error, |parameter| error.in_parameter(parameter.name)))
    }

    /// Decodes the contents, and lends `work` the value and the octets after its last field.
    ///
    /// A parameter that the variant does not know is its octets. Fails if the contents do not follow their layout.
    #[inline]
    pub fn with_value<R>(&self, work: impl FnOnce(Value<'_>, &'a [u8]) -> R) -> Result<R, Error> {
        let Some(parameter) = self.parameter else { return Ok(work(Value::Octets(self.octets), &[])) };
        let mut reader = Reader::new(self.octets, self.offset, self.variant);
        let (mut fault, mut work, mut result) = (None, Some(work), None);
        parameter.contents.lend(&mut |part| match part.read_from(&mut reader) {
            Err(error) => fault = Some(error),
            // Only a struct has a place for further octets in a record.
            Ok(()) if !reader.is_empty() && !matches!(parameter.contents.kind, Kind::Group(_)) => {}
            Ok(()) => result = work.take().map(|work| work(part.value(), reader.remaining())),
        });
        result.ok_or_else(|| {
            fault.unwrap_or_else(|| reader.malformed("is longer than its one value")).in_parameter(parameter.name)
        })
    }
}
