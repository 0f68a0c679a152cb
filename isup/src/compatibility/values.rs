//! Annex A: values that are not recognised.

use wire::schema::Parameter;

use super::{Action, Exchange, Handling};
use crate::schema::{MESSAGE_COMPATIBILITY_INFORMATION, PARAMETER_COMPATIBILITY_INFORMATION};
use crate::{CauseValue, Reaction, ReactionCase, UnrecognisedValue, Variant, Warning, WarningKind};

const BIT_D: u32 = 0x08;
static INSTRUCTIONS: [&Parameter; 2] = [&MESSAGE_COMPATIBILITY_INFORMATION, &PARAMETER_COMPATIBILITY_INFORMATION];

impl Exchange {
    /// What Annex A says about a value of `parameter` or `parameter.field`.
    ///
    /// This is for a value that Q.763 defines and the exchange does not support, such as one for national
    /// use. [`review`](Self::review) finds the others.
    pub fn for_value(self, variant: Variant, path: &str, value: u32) -> Handling {
        let (parameter, field) = split(path);
        let kind = WarningKind::SpareValue(value.into());
        self.follow(self.row(variant, parameter, field, kind), kind)
    }

    /// `None` if the warning is not about a value.
    pub(super) fn for_warning(self, variant: Variant, parameter: &str, warning: &Warning) -> Option<Handling> {
        use WarningKind::*;
        let row = || self.row(variant, parameter, warning.field, warning.kind);
        let is_about_value = match warning.kind {
            // 3.33 and 3.41 say how to read their reserved values.
            SpareValue(_) | ReservedValue(_) if INSTRUCTIONS.iter().any(|own| own.name == parameter) => false,
            SpareValue(_) | ReservedValue(_) | SpareDigit(_) | SpareBits(_) | Filler(_) | NotInEdition(..) => true,
            OutOfRange { .. } | SetBits { .. } | Size { .. } => {
                row().is_some_and(|row| self.reaction(row) == Reaction::Procedure)
            }
            _ => false,
        };
        is_about_value.then(|| self.follow(row(), warning.kind))
    }

    fn row(
        self,
        variant: Variant,
        parameter: &str,
        field: Option<&str>,
        kind: WarningKind,
    ) -> Option<&'static UnrecognisedValue> {
        UnrecognisedValue::rows(variant).iter().find(|row| {
            let (own_parameter, own_field) = split(row.field);
            own_parameter == parameter && (own_field.is_none() || own_field == field) && self.is_case(row.case, kind)
        })
    }

    fn is_case(self, case: Option<ReactionCase>, kind: WarningKind) -> bool {
        let is_filler = matches!(kind, WarningKind::Filler(_));
        match case {
            // A filler is not part of the value before it.
            None => !is_filler,
            Some(ReactionCase::Filler) => is_filler,
            Some(ReactionCase::SpareBits) => matches!(kind, WarningKind::SpareBits(_)),
            Some(ReactionCase::BitD) => matches!(kind, WarningKind::SpareBits(bits) if bits & BIT_D != 0),
            Some(ReactionCase::International) => self.is_international,
            Some(ReactionCase::National) => !self.is_international,
        }
    }

    fn reaction(self, row: &UnrecognisedValue) -> Reaction {
        if self.is_transit { row.type_b } else { row.type_a }
    }

    fn follow(self, row: Option<&UnrecognisedValue>, kind: WarningKind) -> Handling {
        let Some(row) = row else { return Handling::silent(Action::Unspecified) };
        let action = match self.reaction(row) {
            Reaction::Ignore => Some(Action::Ignore),
            Reaction::NoDefault => Some(Action::PassOn),
            Reaction::Default => row.default.map(Action::Default),
            Reaction::UnspecifiedInClass => unspecified_cause(kind).map(|cause| Action::Default(cause.0.into())),
            Reaction::DiscardParameter => Some(Action::DiscardParameter),
            Reaction::DiscardMessage => Some(Action::DiscardMessage),
            Reaction::Confusion => return Handling { action: Action::DiscardMessage, confusion: row.cause },
            Reaction::Release => row.cause.map(Action::Release),
            Reaction::Procedure => None,
        };
        Handling::silent(action.unwrap_or(Action::Unspecified))
    }
}

fn split(path: &str) -> (&str, Option<&str>) {
    path.split_once('.').map_or((path, None), |(parameter, field)| (parameter, Some(field)))
}

fn unspecified_cause(kind: WarningKind) -> Option<CauseValue> {
    let (WarningKind::SpareValue(value) | WarningKind::ReservedValue(value)) = kind else { return None };
    CauseValue(value.try_into().ok()?).unspecified()
}
