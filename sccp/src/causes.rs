//! Q.713 Annex A both ways: from a cause to what the user is told, and back.

use crate::{DisconnectReason, Originator, RefusalCause, RefusalMapping, ReleaseCause, ReleaseMapping};
use crate::{ResetCause, ResetMapping, ResetReason, Variant};

macro_rules! lookups {
    ($cause:ident, $mapping:ident, $reason:ident::$undefined:ident, $table:literal) => {
        impl $cause {
            #[doc = concat!("The reason and originator that Table ", $table, " gives this cause.")]
            ///
            /// Both are undefined if the table has no row for it, or has rows for several originators: a message does
            /// not say which applies.
            pub fn meaning(self, variant: Variant) -> ($reason, Originator) {
                let mut rows = $mapping::rows(variant).iter().filter(|row| row.cause == self);
                match (rows.next(), rows.next()) {
                    (Some(row), None) => (row.reason, row.originator),
                    _ => ($reason::$undefined, Originator::Undefined),
                }
            }

            #[doc = concat!("The lowest cause that Table ", $table, " has for a reason and originator.")]
            pub fn for_reason(variant: Variant, reason: $reason, originator: Originator) -> Option<Self> {
                let mut rows = $mapping::rows(variant).iter();
                rows.find(|row| (row.reason, row.originator) == (reason, originator)).map(|row| row.cause)
            }
        }
    };
}

lookups!(RefusalCause, RefusalMapping, DisconnectReason::RefusalUndefined, "A.1");
lookups!(ReleaseCause, ReleaseMapping, DisconnectReason::Undefined, "A.2");
lookups!(ResetCause, ResetMapping, ResetReason::Undefined, "A.3");
