use std::collections::BTreeMap;
use std::fmt;

use crate::limits;

/// What a reader has delivered so far, and what it has not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    /// Frames read.
    pub frames: u64,
    /// Messages found in them.
    pub messages: u64,
    skipped: BTreeMap<Reason, u64>,
}

impl Statistics {
    /// Each reason that occurred, and how often. What is left incomplete is added when the capture ends.
    pub fn skipped(&self) -> impl Iterator<Item = (Reason, u64)> + '_ {
        self.skipped.iter().map(|(&reason, &count)| (reason, count))
    }

    /// How often one reason occurred.
    pub fn count(&self, reason: Reason) -> u64 {
        self.skipped.get(&reason).copied().unwrap_or(0)
    }

    /// Adds the figures of another capture.
    pub fn merge(&mut self, other: &Self) {
        self.frames += other.frames;
        self.messages += other.messages;
        for (reason, count) in other.skipped() {
            self.add(reason, count);
        }
    }

    pub(crate) fn add(&mut self, reason: Reason, count: u64) {
        use Reason::*;
        if let Some(total) = self.skipped.get_mut(&reason) {
            *total += count;
        } else if count > 0 {
            let numbered = matches!(reason, LinkType(_) | Ethertype(_) | IpProtocol(_) | SctpPayload(_) | IpaStream(_));
            let full = numbered && self.skipped.len() >= limits::REASONS;
            *self.skipped.entry(if full { OtherProtocol } else { reason }).or_default() += count;
        }
    }
}

/// Why something gave no message. It is displayed as a plural that says what was counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// A frame of this link type.
    LinkType(u16),
    /// A frame of this ethertype.
    Ethertype(u16),
    /// An IEEE 802.3 frame with a length, or a loopback frame of another address family.
    NotIp,
    /// A packet of this IP protocol.
    IpProtocol(u8),
    /// An SCTP message with this payload protocol identifier.
    SctpPayload(u32),
    /// An SUA message, which holds SCCP's contents but no SCCP message.
    Sua,
    /// A UDP datagram that holds neither SIP nor SCTP.
    Udp,
    /// A TCP segment of a stream that is not known to hold SIP, IPA or M3UA.
    Tcp,
    /// An IPA frame of this stream.
    IpaStream(u8),
    /// A SIP body in a content or transfer encoding.
    EncodedBody,
    /// A pcapng block that Wireshark counts as a frame although it holds no packet.
    NotAPacket,
    /// A protocol met after [`limits::REASONS`] others.
    OtherProtocol,

    /// An MTP2 fill-in signal unit.
    FillIn,
    /// An MTP2 link status signal unit.
    LinkStatus,
    /// An SCTP packet with no data chunk.
    SctpControl,
    /// An M2UA, M2PA or M3UA message with no user data.
    SigtranManagement,
    /// A TCP segment of a followed stream with no data.
    TcpControl,
    /// An IPA identity or ping frame.
    IpaControl,
    /// A SIP message with no ISUP body.
    SipWithoutIsup,
    /// An SCTP chunk, TCP segment or IP fragment seen before.
    Retransmission(Layer),
    /// An association given up at [`limits::ASSOCIATIONS`]. Its next retransmissions are delivered as messages.
    AssociationForgotten,

    /// A frame that lost a part of its message to the snap length.
    SnapLength,
    /// Lengths or fields that contradict each other.
    Malformed(Layer),
    /// A message of which a piece never came.
    Incomplete(Layer),
    /// A message beyond a limit on its size, fragments or depth.
    TooLarge(Layer),
    /// An unfinished message given up to make room.
    TableFull(Layer),
    /// A frame of an interface beyond [`limits::INTERFACES`].
    TooManyInterfaces,
    /// A message beyond [`limits::FRAME_MESSAGES`].
    TooManyMessages,
}

/// How much a [`Reason`] matters to someone who looks for messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The upkeep of a carrier, or a repetition. No message is missing.
    Routine,
    /// A protocol that is not read.
    Unread,
    /// Damage or a bound. A message may be missing.
    Lost,
}

/// Where something was skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Layer {
    Link,
    Mtp2,
    Ip,
    Sctp,
    Tcp,
    Udp,
    M2ua,
    M2pa,
    M3ua,
    Sip,
}

impl Layer {
    fn units(self) -> &'static str {
        match self {
            Self::Link => "frames",
            Self::Mtp2 => "MTP2 signal units",
            Self::Ip => "IP datagrams",
            Self::Sctp => "SCTP messages",
            Self::Tcp => "messages on TCP",
            Self::Udp => "UDP datagrams",
            Self::M2ua => "M2UA messages",
            Self::M2pa => "M2PA messages",
            Self::M3ua => "M3UA messages",
            Self::Sip => "SIP messages",
        }
    }
}

impl Reason {
    /// Whether a message may be missing for this reason.
    pub fn severity(self) -> Severity {
        use Reason::*;
        match self {
            LinkType(_) | Ethertype(_) | NotIp | IpProtocol(_) | SctpPayload(_) | Sua | Udp | Tcp | IpaStream(_)
            | EncodedBody | NotAPacket | OtherProtocol => Severity::Unread,
            FillIn | LinkStatus | SctpControl | SigtranManagement | TcpControl | IpaControl | SipWithoutIsup
            | Retransmission(_) | AssociationForgotten => Severity::Routine,
            SnapLength | Malformed(_) | Incomplete(_) | TooLarge(_) | TableFull(_) | TooManyInterfaces
            | TooManyMessages => Severity::Lost,
        }
    }

    /// The name of a number that is often met beside SS7.
    fn protocol(self) -> Option<&'static str> {
        Some(match self {
            Self::LinkType(9) => "PPP",
            Self::LinkType(105 | 127) => "Wi-Fi",
            Self::LinkType(177 | 203) => "LAPD",
            Self::LinkType(197) => "ERF",
            Self::LinkType(252) => "exported PDU",
            Self::Ethertype(0x0806) => "ARP",
            Self::Ethertype(0x8847 | 0x8848) => "MPLS",
            Self::Ethertype(0x8863 | 0x8864) => "PPPoE",
            Self::Ethertype(0x88cc) => "LLDP",
            Self::IpProtocol(1 | 58) => "ICMP",
            Self::IpProtocol(2) => "IGMP",
            Self::IpProtocol(4 | 41) => "IP in IP",
            Self::IpProtocol(47) => "GRE",
            Self::IpProtocol(50) => "ESP",
            Self::IpProtocol(89) => "OSPF",
            Self::IpProtocol(112) => "VRRP",
            Self::SctpPayload(1) => "IUA",
            Self::SctpPayload(7) => "H.248",
            Self::SctpPayload(18) => "S1AP",
            Self::SctpPayload(19) => "RUA",
            Self::SctpPayload(20) => "HNBAP",
            Self::SctpPayload(46) => "Diameter",
            Self::SctpPayload(60) => "NGAP",
            Self::IpaStream(0xfc) => "MGCP",
            _ => return None,
        })
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::LinkType(number) => write!(f, "frames of link type {number}"),
            Self::Ethertype(number) => write!(f, "frames of ethertype {number:#06x}"),
            Self::NotIp => f.write_str("LLC and other frames without IP"),
            Self::IpProtocol(number) => write!(f, "packets of IP protocol {number}"),
            Self::SctpPayload(number) => write!(f, "SCTP messages of payload protocol {number}"),
            Self::Sua => f.write_str("SUA messages"),
            Self::Udp => f.write_str("UDP datagrams without SIP or SCTP"),
            Self::Tcp => f.write_str("TCP segments without SIP, IPA or M3UA"),
            Self::IpaStream(number) => write!(f, "IPA frames of stream {number:#04x}"),
            Self::EncodedBody => f.write_str("compressed or encoded SIP bodies"),
            Self::NotAPacket => f.write_str("pcapng records without a packet"),
            Self::OtherProtocol => f.write_str("frames of further protocols"),
            Self::FillIn => f.write_str("MTP2 fill-in signal units"),
            Self::LinkStatus => f.write_str("MTP2 link status signal units"),
            Self::SctpControl => f.write_str("SCTP packets without data"),
            Self::SigtranManagement => f.write_str("SIGTRAN management messages and acknowledgements"),
            Self::TcpControl => f.write_str("TCP segments without data"),
            Self::IpaControl => f.write_str("IPA control frames"),
            Self::SipWithoutIsup => f.write_str("SIP messages without ISUP"),
            Self::Retransmission(Layer::Sctp) => f.write_str("retransmitted SCTP chunks"),
            Self::Retransmission(Layer::Tcp) => f.write_str("retransmitted TCP segments"),
            Self::Retransmission(layer) => write!(f, "repeated fragments of {}", layer.units()),
            Self::AssociationForgotten => f.write_str("SCTP associations forgotten to make room"),
            Self::SnapLength => f.write_str("frames cut by the snap length"),
            Self::Malformed(layer) => write!(f, "malformed {}", layer.units()),
            Self::Incomplete(layer) => write!(f, "incomplete {}", layer.units()),
            Self::TooLarge(layer) => write!(f, "oversized {}", layer.units()),
            Self::TableFull(layer) => {
                write!(f, "unfinished {} dropped to make room", layer.units())
            }
            Self::TooManyInterfaces => write!(f, "frames of interfaces after the first {}", limits::INTERFACES),
            Self::TooManyMessages => write!(f, "messages after the first {} of a frame", limits::FRAME_MESSAGES),
        }?;
        self.protocol().map_or(Ok(()), |name| write!(f, " ({name})"))
    }
}
