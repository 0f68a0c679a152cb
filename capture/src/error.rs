use std::{fmt, io};

/// Why a capture cannot be read, or not to its end.
///
/// An `offset` is where the record at fault starts. In a gzipped file it counts decompressed octets.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The input does not start as pcap or pcapng does.
    NotACapture,
    /// The input ends inside a record.
    Cut {
        /// Where that record starts.
        offset: u64,
    },
    /// A record is impossible, so the next cannot be found.
    Damaged {
        /// Where that record starts.
        offset: u64,
        /// What is wrong with it.
        fault: String,
    },
    /// Reading failed.
    Io {
        /// Where the record that was being read starts.
        offset: u64,
        /// The failure.
        error: io::Error,
    },
}

impl Error {
    /// Everything before this offset was read.
    pub fn offset(&self) -> u64 {
        match *self {
            Self::NotACapture => 0,
            Self::Cut { offset } | Self::Damaged { offset, .. } | Self::Io { offset, .. } => offset,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotACapture => f.write_str("not a pcap or pcapng capture"),
            Self::Cut { offset } => write!(f, "the capture is cut short in the record at offset {offset}"),
            Self::Damaged { offset, fault } => {
                write!(f, "the capture is damaged at offset {offset}: {fault}")
            }
            Self::Io { offset, error } => write!(f, "cannot read at offset {offset}: {error}"),
        }
    }
}

impl std::error::Error for Error {}
