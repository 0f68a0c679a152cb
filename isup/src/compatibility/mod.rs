//! What an exchange does about what it does not recognise.
//!
//! Q.763 Annex A decides for a value. For an unknown message or parameter, the compatibility
//! information in the message itself does (3.33, 3.41).
//!
//! ```
//! use isup::compatibility::{Action, Exchange};
//! use isup::{CauseValue, Variant};
//!
//! // An IAM with a spare satellite indicator and a spare transmission medium requirement.
//! let frame = isup::frame(Variant::ITU, b"\x01\x00\x01\x03\x60\x01\x0a\x01\x02\x00\x04\x04\x10\x51\x55")?;
//! let mut actions = Vec::new();
//! Exchange::TYPE_A.review(&frame, |finding| actions.push(finding.handling.action));
//! assert_eq!(actions, [Action::Default(2), Action::Release(CauseValue::BEARER_CAPABILITY_NOT_IMPLEMENTED)]);
//!
//! let gravest = Exchange::TYPE_A.verdict(&frame).unwrap();
//! assert_eq!(gravest.warning.parameter, Some("transmission_medium_requirement"));
//! # Ok::<(), isup::Error>(())
//! ```

mod instructions;
mod values;

use core::fmt;

use wire::schema::Presence;

use crate::{CauseValue, Frame, Warning, WarningKind};

/// The exchange that has received a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exchange {
    is_transit: bool,
    is_international: bool,
    onward: Onward,
}

/// Where an exchange can pass on an unknown message or parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Onward {
    /// To another exchange, by ISUP.
    Isup,
    /// Between broadband and narrowband ISUP.
    Broadband,
    /// Nowhere: passing on is not possible.
    Nowhere,
}

/// What to do with a value, parameter or message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// The value does not matter. It may be sent on as it is, or as zero.
    Ignore,
    /// Hand it on unchanged, to call control or to the next exchange. Annex A calls this "no default".
    PassOn,
    /// Neither Annex A nor the message says. The procedures of Q.764 decide.
    Unspecified,
    /// Go on as if the field, or the filler of its digits, had this value.
    Default(u32),
    /// Go on without the parameter.
    DiscardParameter,
    /// Go on without the message.
    DiscardMessage,
    /// Release the call with this cause.
    Release(CauseValue),
}

/// An action, and whether to tell the sender.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Handling {
    /// What to do.
    pub action: Action,
    /// The cause of the confusion message to send back, if one is asked for.
    pub confusion: Option<CauseValue>,
}

/// Something in a message that is not recognised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What it is, and where.
    pub warning: Warning,
    /// What to do about it.
    pub handling: Handling,
}

impl Exchange {
    /// An exchange of type A, which acts as an end node. It is national, and can pass on by ISUP.
    pub const TYPE_A: Self = Self { is_transit: false, is_international: false, onward: Onward::Isup };
    /// An exchange of type B, which acts as a transit node. It is national, and can pass on by ISUP.
    pub const TYPE_B: Self = Self { is_transit: true, ..Self::TYPE_A };

    /// The same exchange in the international network.
    #[must_use]
    pub const fn international(self) -> Self {
        Self { is_international: true, ..self }
    }

    /// The same exchange with another way onward.
    #[must_use]
    pub const fn with_onward(self, onward: Onward) -> Self {
        Self { onward, ..self }
    }

    /// Calls `sink` with each unknown message type or parameter, and each spare or reserved value, that
    /// [`Frame::validate`] finds. Faults of format, such as a wrong length, are not findings.
    pub fn review(self, frame: &Frame<'_>, mut sink: impl FnMut(Finding)) {
        frame.validate(|warning| {
            if let Some(handling) = self.handle(frame, &warning) {
                sink(Finding { warning, handling });
            }
        });
    }

    /// The first of the gravest findings: a release comes before a discarded message, and that before
    /// a discarded parameter. `None` if everything is recognised.
    pub fn verdict(self, frame: &Frame<'_>) -> Option<Finding> {
        let mut gravest: Option<Finding> = None;
        self.review(frame, |finding| {
            if gravest.is_none_or(|own| own.handling.gravity() < finding.handling.gravity()) {
                gravest = Some(finding);
            }
        });
        gravest
    }

    fn handle(self, frame: &Frame<'_>, warning: &Warning) -> Option<Handling> {
        match (warning.kind, warning.parameter) {
            (
                WarningKind::UnknownMessage(_) | WarningKind::UnknownParameter(_) | WarningKind::NotInEdition(..),
                None,
            ) => {
                let holder = innermost(*frame, warning.offset);
                Some(if warning.offset == holder.code_offset() {
                    self.for_message(&holder)
                } else {
                    self.for_parameter(&holder, *holder.octets().get(warning.offset)?)
                })
            }
            (_, Some(parameter)) => self.for_warning(frame.variant(), parameter, warning),
            (_, None) => None,
        }
    }
}

/// The message that holds an octet. One that is passed along has compatibility information of its own.
fn innermost<'a>(frame: Frame<'a>, offset: usize) -> Frame<'a> {
    let inner = |outer: &Frame<'a>| {
        let piece = outer.pieces().find(|piece| piece.presence == Presence::Message && piece.offset <= offset)?;
        outer.inner(&piece, outer.protocol()).ok()
    };
    core::iter::successors(Some(frame), inner).last().unwrap_or(frame)
}

impl Handling {
    const fn silent(action: Action) -> Self {
        Self { action, confusion: None }
    }

    fn gravity(self) -> (u8, bool) {
        let rank = match self.action {
            Action::Ignore => 0,
            Action::PassOn => 1,
            Action::Unspecified => 2,
            Action::Default(_) => 3,
            Action::DiscardParameter => 4,
            Action::DiscardMessage => 5,
            Action::Release(_) => 6,
        };
        (rank, self.confusion.is_some())
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ignore => f.write_str("ignore"),
            Self::PassOn => f.write_str("pass on"),
            Self::Unspecified => f.write_str("see Q.764"),
            Self::Default(value) => write!(f, "default to {value}"),
            Self::DiscardParameter => f.write_str("discard the parameter"),
            Self::DiscardMessage => f.write_str("discard the message"),
            Self::Release(cause) => write!(f, "release with cause {}", cause.0),
        }
    }
}

impl fmt::Display for Handling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.action.fmt(f)?;
        self.confusion.map_or(Ok(()), |cause| write!(f, " and send confusion with cause {}", cause.0))
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.warning, self.handling)
    }
}
