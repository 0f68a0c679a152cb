//! What the layers found in the current frame.
//!
//! Payloads are copied here, so that one from the file's buffer and one from a reassembly are lent out alike.

use std::fmt::Write;
use std::time::Duration;

use crate::{Carrier, Endpoints, Message, Payload, ProtocolData, Reason, SipIsup, Statistics, limits};

/// A place in `Found::octets` or `Found::text`.
#[derive(Clone, Copy)]
pub struct Span(u32, u32);

impl Span {
    fn range(self) -> std::ops::Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

/// A payload without its octets.
#[derive(Clone, Copy)]
pub enum Label {
    Mtp3,
    M3ua { opc: u32, dpc: u32, si: u8, ni: u8, mp: u8, sls: u8 },
    Sccp,
    Sip { version: Option<Span>, base: Option<Span>, call_id: Option<Span> },
}

#[derive(Default)]
pub struct Found {
    pub statistics: Statistics,
    pub time: Duration,
    pub endpoints: Option<Endpoints>,
    entries: Vec<(Carrier, Label, Span)>,
    octets: Vec<u8>,
    text: String,
}

impl Found {
    #[inline]
    pub fn begin_frame(&mut self, time: Duration) {
        self.statistics.frames += 1;
        self.time = time;
        self.endpoints = None;
        self.entries.clear();
        self.octets.clear();
        self.text.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, carrier: Carrier, label: Label, octets: &[u8]) {
        if self.entries.len() == limits::FRAME_MESSAGES {
            return self.skip(Reason::TooManyMessages);
        }
        let start = self.octets.len() as u32;
        self.octets.extend_from_slice(octets);
        self.entries.push((carrier, label, Span(start, self.octets.len() as u32)));
        self.statistics.messages += 1;
    }

    /// Keeps a header's value, in a form that is safe to print.
    pub fn text(&mut self, value: &[u8]) -> Span {
        let start = self.text.len() as u32;
        for &octet in value {
            match octet {
                b' '..=b'~' => self.text.push(octet.into()),
                _ => _ = write!(self.text, "%{octet:02X}"),
            }
        }
        Span(start, self.text.len() as u32)
    }

    pub fn skip(&mut self, reason: Reason) {
        self.statistics.add(reason, 1);
    }

    /// Counts the reason for which a layer gave up, if it did.
    #[inline]
    pub fn note(&mut self, outcome: Result<(), Reason>) {
        if let Err(reason) = outcome {
            self.skip(reason);
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn message(&self, index: usize) -> Option<Message<'_>> {
        let &(carrier, label, span) = self.entries.get(index)?;
        let octets = self.octets.get(span.range())?;
        let text = |span: Option<Span>| self.text.get(span?.range());
        let payload = match label {
            Label::Mtp3 => Payload::Mtp3(octets),
            Label::Sccp => Payload::Sccp(octets),
            Label::M3ua { opc, dpc, si, ni, mp, sls } => {
                Payload::M3ua(ProtocolData { opc, dpc, si, ni, mp, sls, user_data: octets })
            }
            Label::Sip { version, base, call_id } => Payload::SipIsup(SipIsup {
                body: octets,
                version: text(version),
                base: text(base),
                call_id: text(call_id),
            }),
        };
        Some(Message { frame: self.statistics.frames, time: self.time, endpoints: self.endpoints, carrier, payload })
    }
}
