use std::fmt;
use std::net::SocketAddr;
use std::time::Duration;

/// One message of a capture, borrowed from the reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message<'a> {
    /// The frame that completed it, counted from 1 as Wireshark does.
    pub frame: u64,
    /// That frame's time since 1970-01-01 UTC; zero if the file gives none.
    pub time: Duration,
    /// Its addresses and ports, if it came over IP.
    pub endpoints: Option<Endpoints>,
    /// The layer right below the payload.
    pub carrier: Carrier,
    /// What was carried.
    pub payload: Payload<'a>,
}

/// The two ends of an SCTP, TCP or UDP packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Endpoints {
    /// The sender.
    pub source: SocketAddr,
    /// The receiver.
    pub destination: SocketAddr,
}

/// The layer right below a payload. It is displayed in lower case, as `m3ua`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Carrier {
    /// A message signal unit of Q.703.
    Mtp2,
    /// The MTP3 link type.
    Mtp3,
    /// The SCCP link type.
    Sccp,
    /// RFC 3331.
    M2ua,
    /// RFC 4165.
    M2pa,
    /// RFC 4666, or its draft 6, which carries [`Payload::Mtp3`].
    M3ua,
    /// The IPA multiplex on TCP, also called SCCPlite.
    Ipa,
    /// An `application/ISUP` body of RFC 3204.
    Sip,
}

impl Carrier {
    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mtp2 => "mtp2",
            Self::Mtp3 => "mtp3",
            Self::Sccp => "sccp",
            Self::M2ua => "m2ua",
            Self::M2pa => "m2pa",
            Self::M3ua => "m3ua",
            Self::Ipa => "ipa",
            Self::Sip => "sip",
        }
    }
}

impl fmt::Display for Carrier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What a carrier delivers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Payload<'a> {
    /// An MTP3 message from its service information octet. The routing label's layout depends on the variant.
    Mtp3(&'a [u8]),
    /// A user part's message with the routing label as numbers.
    M3ua(ProtocolData<'a>),
    /// An SCCP message from its message type, with no routing label.
    Sccp(&'a [u8]),
    /// An ISUP message from its message type, with no CIC.
    SipIsup(SipIsup<'a>),
}

/// The Protocol Data parameter of M3UA (RFC 4666, 3.3.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ProtocolData<'a> {
    /// Originating point code.
    pub opc: u32,
    /// Destination point code.
    pub dpc: u32,
    /// Service indicator: 3 is SCCP, 4 TUP, 5 ISUP.
    pub si: u8,
    /// Network indicator.
    pub ni: u8,
    /// Message priority.
    pub mp: u8,
    /// Signalling link selection.
    pub sls: u8,
    /// What follows the routing label.
    pub user_data: &'a [u8],
}

impl<'a> ProtocolData<'a> {
    /// Protocol data whose `ni`, `mp` and `sls` are zero.
    pub fn new(opc: u32, dpc: u32, si: u8, user_data: &'a [u8]) -> Self {
        Self { opc, dpc, si, user_data, ..Self::default() }
    }
}

/// An `application/ISUP` body and what SIP says about it.
///
/// From the reader, the texts hold only printable ASCII: any other octet is written as `%1B`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SipIsup<'a> {
    /// The ISUP message from its message type.
    pub body: &'a [u8],
    /// The media type's `version` parameter.
    pub version: Option<&'a str>,
    /// The media type's `base` parameter.
    pub base: Option<&'a str>,
    /// The Call-ID header.
    pub call_id: Option<&'a str>,
}

/// How a `version` starts, and its variant. The first for each variant is the one to send.
const PREFIXES: [(&str, &str); 9] = [
    ("itu-t88", "itu-1988"),
    ("itu-t92+", "itu"),
    ("itu", "itu"),
    ("etsi", "itu"),
    ("ansi", "ansi"),
    ("gr317", "ansi"),
    ("gr394", "ansi"),
    ("ttc", "japan"),
    ("chn", "china"),
];

impl<'a> SipIsup<'a> {
    /// A body with no `version`, `base` or Call-ID.
    pub fn new(body: &'a [u8]) -> Self {
        Self { body, ..Self::default() }
    }

    /// A `version` that names a variant.
    pub fn version_of(variant: &str) -> Option<&'static str> {
        PREFIXES.iter().find(|&&(_, own)| own == variant).map(|&(version, _)| version)
    }

    /// The variant that `version` names, or else `base`: `itu`, `itu-1988`, `ansi`, `china` or `japan`.
    pub fn variant(&self) -> Option<&'static str> {
        [self.version, self.base].into_iter().flatten().find_map(|name| {
            let starts = |prefix: &str| name.get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix));
            PREFIXES.iter().find(|(prefix, _)| starts(prefix)).map(|&(_, variant)| variant)
        })
    }
}
