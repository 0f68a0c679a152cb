//! Rows of Q.713 Tables A.1 to A.3, by their printed codes.

use sccp::DisconnectReason as Reason;
use sccp::Originator::{Provider, Undefined, User};
use sccp::{RefusalCause, ReleaseCause, ResetCause, ResetReason, Variant};

const ITU: Variant = Variant::ITU;

#[test]
fn a_cause_gives_its_reason_and_originator() {
    assert_eq!(RefusalCause(0b0001_0000).meaning(ITU), (Reason::RefusalHopCounterViolation, Provider));
    assert_eq!(RefusalCause(0b0001_0010).meaning(ITU), (Reason::RefusalAddressUnknown, Provider));
    assert_eq!(RefusalCause(0b0001_0011).meaning(ITU), (Reason::RefusalInaccessibleNonTransient, Provider));
    assert_eq!(ReleaseCause(0b0000_0000).meaning(ITU), (Reason::Normal, User));
    assert_eq!(ReleaseCause(0b0000_1001).meaning(ITU), (Reason::SubsystemCongestion, User));
    assert_eq!(ReleaseCause(0b0000_1010).meaning(ITU), (Reason::AbnormalNonTransient, Provider));
    assert_eq!(ReleaseCause(0b0000_1101).meaning(ITU), (Reason::AbnormalTransient, Provider));
    assert_eq!(ResetCause(0b0000_0111).meaning(ITU), (ResetReason::UserSynchronization, User));
    assert_eq!(ResetCause(0b0000_1010).meaning(ITU), (ResetReason::NetworkCongestion, Provider));
}

#[test]
fn a_cause_with_no_row_or_several_is_undefined() {
    assert_eq!(RefusalCause::UNQUALIFIED.meaning(ITU), (Reason::RefusalUndefined, Undefined));
    assert_eq!(ReleaseCause(0b0000_1110).meaning(ITU), (Reason::Undefined, Undefined));
    assert_eq!(ResetCause::UNQUALIFIED.meaning(ITU), (ResetReason::Undefined, Undefined));
    assert_eq!(ReleaseCause::SCCP_FAILURE.meaning(Variant::ITU_1988), (Reason::Undefined, Undefined));
}

#[test]
fn a_reason_gives_its_cause() {
    assert_eq!(RefusalCause::for_reason(ITU, Reason::RefusalUnspecifiedTransient, User), Some(RefusalCause(0b1111)));
    assert_eq!(ReleaseCause::for_reason(ITU, Reason::Abnormal, User), Some(ReleaseCause(0b1111)));
    assert_eq!(ReleaseCause::for_reason(ITU, Reason::AccessCongestion, User), Some(ReleaseCause(0b0111)));
    assert_eq!(ReleaseCause::for_reason(ITU, Reason::Normal, Provider), None);
    assert_eq!(ResetCause::for_reason(ITU, ResetReason::Unspecified, Provider), Some(ResetCause(0b0010)));
}
