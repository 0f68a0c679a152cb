//! Everything that the reader makes of a capture.

use std::io::Read;
use std::net::SocketAddr;
use std::time::Duration;

use capture::{Carrier, Error, Payload, Reader, Reason};

/// A message, as far as tshark can confirm it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Seen {
    pub frame: u64,
    pub time: Duration,
    pub endpoints: Option<(SocketAddr, SocketAddr)>,
    /// OPC, DPC, SI, NI, MP and SLS of M3UA.
    pub label: Vec<u32>,
    /// From after the routing label.
    pub octets: Vec<u8>,
}

#[derive(Debug, Default)]
pub struct Outcome {
    pub messages: Vec<Seen>,
    pub carriers: Vec<Carrier>,
    pub skipped: Vec<(Reason, u64)>,
    pub error: Option<Error>,
}

impl Outcome {
    pub fn frames(&self) -> Vec<u64> {
        self.messages.iter().map(|message| message.frame).collect()
    }
}

pub fn read(file: &[u8]) -> Outcome {
    read_from(file, 4)
}

pub fn read_from(source: impl Read, label_octets: usize) -> Outcome {
    let mut outcome = Outcome::default();
    let mut reader = match Reader::new(source) {
        Ok(reader) => reader,
        Err(error) => {
            return Outcome { error: Some(error), ..outcome };
        }
    };
    loop {
        let message = match reader.next_message() {
            Ok(Some(message)) => message,
            Ok(None) => break,
            Err(error) => {
                assert!(outcome.error.replace(error).is_none(), "a second error");
                continue;
            }
        };
        assert!(outcome.error.is_none(), "a message after an error");
        let (label, octets) = match message.payload {
            Payload::Mtp3(octets) => (vec![], octets.get(1 + label_octets..).unwrap_or_default()),
            Payload::M3ua(d) => (vec![d.opc, d.dpc, d.si.into(), d.ni.into(), d.mp.into(), d.sls.into()], d.user_data),
            Payload::Sccp(octets) => (vec![], octets),
            Payload::SipIsup(isup) => (vec![], isup.body),
            other => panic!("{other:?}"),
        };
        let endpoints = message.endpoints.map(|ends| (ends.source, ends.destination));
        outcome.messages.push(Seen {
            frame: message.frame,
            time: message.time,
            endpoints,
            label,
            octets: octets.to_vec(),
        });
        outcome.carriers.push(message.carrier);
    }
    assert_eq!(reader.statistics().messages, outcome.messages.len() as u64);
    outcome.skipped = reader.statistics().skipped().collect();
    outcome
}
