//! What a node is told once.

use alloc::vec::Vec;
use core::time::Duration;

use super::{ConfigError, Translation};
use crate::mtp3::NetworkIndicator;
use crate::{PointCode, Ssn, Variant};

/// The settings of a [`Node`](super::Node).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// The node's own point code.
    pub point_code: PointCode,
    /// The edition or national variant that the node speaks.
    pub variant: Variant,
    /// The network indicator of the messages that it sends.
    pub network_indicator: NetworkIndicator,
    /// Whether MTP is broadband, so that LUDT may be sent.
    pub long_messages: bool,
    /// The local users. They start in service.
    pub subsystems: Vec<Subsystem>,
    /// The nodes that are told when a subsystem's status changes.
    pub concerned: Vec<PointCode>,
    /// The rules for global titles, in any order.
    pub translations: Vec<Translation>,
    /// The timers.
    pub timers: Timers,
    /// The bounds on what the node holds.
    pub limits: Limits,
}

impl Config {
    /// An ITU node in the international network, with no subsystem and no translation.
    pub fn new(point_code: PointCode) -> Self {
        Self {
            point_code,
            variant: Variant::ITU,
            network_indicator: NetworkIndicator::INTERNATIONAL,
            long_messages: false,
            subsystems: Vec::new(),
            concerned: Vec::new(),
            translations: Vec::new(),
            timers: Timers::default(),
            limits: Limits::default(),
        }
    }

    setters! {
        with_variant(variant: Variant);
        with_network_indicator(network_indicator: NetworkIndicator);
        with_long_messages(long_messages: bool);
    }

    /// The same with one more subsystem, which may be given by its number.
    #[must_use]
    pub fn with_subsystem(mut self, subsystem: impl Into<Subsystem>) -> Self {
        self.subsystems.push(subsystem.into());
        self
    }

    /// The same with one more concerned node.
    #[must_use]
    pub fn with_concerned(mut self, point_code: PointCode) -> Self {
        self.concerned.push(point_code);
        self
    }

    /// The same with one more translation.
    #[must_use]
    pub fn with_translation(mut self, translation: Translation) -> Self {
        self.translations.push(translation);
        self
    }

    pub(super) fn check(&self) -> Result<(), ConfigError> {
        let backups = self.subsystems.iter().flat_map(|subsystem| &subsystem.backups);
        let destinations = self.translations.iter().flat_map(Translation::destinations).map(|it| &it.point_code);
        let mut point_codes = [&self.point_code].into_iter().chain(&self.concerned).chain(backups).chain(destinations);
        if let Some(&point_code) = point_codes.find(|point_code| !point_code.fits(self.variant)) {
            return Err(ConfigError::PointCode(point_code, self.variant));
        }
        for (index, &Subsystem { ssn, .. }) in self.subsystems.iter().enumerate() {
            if matches!(ssn, Ssn::UNKNOWN | Ssn::MANAGEMENT) {
                return Err(ConfigError::ReservedSubsystem(ssn));
            } else if self.subsystems.iter().take(index).any(|earlier| earlier.ssn == ssn) {
                return Err(ConfigError::RepeatedSubsystem(ssn));
            }
        }
        if self.network_indicator.0 > NetworkIndicator::NATIONAL_SPARE.0 {
            return Err(ConfigError::NetworkIndicator(self.network_indicator));
        }
        let zero = self.timers.clone().by_name().find_map(|(name, value)| value.is_zero().then_some(name));
        let zero =
            zero.or_else(|| self.limits.clone().by_name().find_map(|(name, value)| (*value == 0).then_some(name)));
        zero.map_or(Ok(()), |name| Err(ConfigError::Zero(name)))
    }
}

/// A local user of SCCP.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subsystem {
    /// Its number.
    pub ssn: Ssn,
    /// The nodes that have a replica of it, whose leave N-COORD asks.
    pub backups: Vec<PointCode>,
}

impl Subsystem {
    /// A subsystem with no replica.
    pub fn new(ssn: Ssn) -> Self {
        Self { ssn, backups: Vec::new() }
    }

    /// The same with one more replica.
    #[must_use]
    pub fn with_backup(mut self, point_code: PointCode) -> Self {
        self.backups.push(point_code);
        self
    }
}

impl From<Ssn> for Subsystem {
    fn from(ssn: Ssn) -> Self {
        Self::new(ssn)
    }
}

/// Declares settings of one type, each with its default.
macro_rules! settings {
    ($(#[$meta:meta])* $name:ident: $type:ty { $($(#[$doc:meta])* $field:ident = $default:expr,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl $name {
            /// Each field with its name, for a program that reads settings from a file.
            pub fn by_name(&mut self) -> impl Iterator<Item = (&'static str, &mut $type)> {
                [$((stringify!($field), &mut self.$field),)*].into_iter()
            }
        }
    };
}

const fn seconds(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

settings! {
    /// The timers. Each may have any value but zero, also outside its usual range.
    Timers: Duration {
        /// T(conn est), for CC after CR and for the user's answer to N-CONNECT: 1 minute.
        connection_establishment = seconds(60),
        /// T(ias), the idle time before IT is sent: 5 minutes.
        send_inactivity = seconds(5 * 60),
        /// T(iar), the silence after which a connection is released: 15 minutes.
        receive_inactivity = seconds(15 * 60),
        /// T(rel), for RLC after RLSD: 10 seconds.
        release = seconds(10),
        /// T(repeat rel), for RLC after a repeated RLSD: 10 seconds.
        repeat_release = seconds(10),
        /// T(int), for how long RLSD is repeated: 1 minute.
        interval = seconds(60),
        /// How long a reference is frozen once the peer is known to have let go of it: 1 minute.
        freeze = seconds(60),
        /// T(guard), the length of a restart, and how long any other reference is frozen: 23 minutes.
        guard = seconds(23 * 60),
        /// T(reset), for RSC after RSR: 10 seconds.
        reset = seconds(10),
        /// For EA after ED, before the connection is reset: 10 seconds.
        expedited_data = seconds(10),
        /// T(reassembly), for the other segments after the first: 10 seconds.
        reassembly = seconds(10),
        /// T(stat.info), before the first SST. It doubles with each: 5 seconds.
        status_test = seconds(5),
        /// The most that T(stat.info) grows to: 10 minutes.
        longest_status_test = seconds(10 * 60),
        /// T(coord.chg), for SOG after SOR: 1 minute.
        coordinated_change = seconds(60),
        /// T(ignore SST), from the grant until the subsystem is out of service: 1 second.
        ignore_status_test = seconds(1),
        /// For how long further reports of congestion from MTP count as the same: 300 milliseconds.
        congestion_attack = Duration::from_millis(300),
        /// After how long a restriction of traffic eases by one level: 5 seconds.
        congestion_decay = seconds(5),
    }
}

settings! {
    /// The bounds on what a node holds. None may be zero.
    Limits: usize {
        /// References that are in use or frozen: 2,000,000.
        connections = 2_000_000,
        /// Octets in one N-DATA or N-CONNECT: 65,535.
        longest_data = 65_535,
        /// Octets that wait for one connection's window, before N-DATA is refused: 65,536.
        connection_backlog = 1 << 16,
        /// Octets that wait on all connections: 64 MiB.
        total_backlog = 64 << 20,
        /// Unfinished reassemblies, of connectionless data and of connections each: 16,384.
        reassemblies = 1 << 14,
        /// Octets in those, each: 16 MiB.
        reassembly_octets = 16 << 20,
        /// Indications that are not yet polled, before traffic for users is refused: 65,536.
        indications = 1 << 16,
        /// Messages that are not yet polled, before the node takes no more work: 65,536.
        transfers = 1 << 16,
        /// Remote nodes that are known to be in trouble, and prohibited subsystems, each: 16,384.
        remote_states = 1 << 14,
    }
}
