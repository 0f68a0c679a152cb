//! The circuits that a parameter names.

use core::ops::RangeInclusive;

use crate::{CircuitAssignmentMap, CircuitState, Cqr, DigitalPath, RangeAndStatus, Variant};

impl RangeAndStatus<'_> {
    /// The CICs that a message on `cic` is about (Q.763 3.43 a).
    ///
    /// ```
    /// let isup::Packet { cic, message: isup::Message::Cgb(cgb), .. } = isup::decode(b"\x21\x00\x18\x00\x01\x02\x03\x09")?
    /// else { panic!("not a CGB") };
    /// assert_eq!(cgb.range_and_status.circuits(cic), 33..=36);
    /// assert!(cgb.range_and_status.marked_circuits(cic).eq([33, 36]));
    /// # Ok::<(), isup::Error>(())
    /// ```
    pub fn circuits(&self, cic: u16) -> RangeInclusive<u16> {
        cic..=cic.saturating_add(self.range.into())
    }

    /// Those of [`circuits`](Self::circuits) whose status bit is 1.
    pub fn marked_circuits(&self, cic: u16) -> impl Iterator<Item = u16> {
        self.circuits(cic).enumerate().filter_map(|(bit, cic)| self.status.get(bit).then_some(cic))
    }
}

impl Cqr<'_> {
    /// Each CIC of the range with its state, for a message on `cic`. It ends with the shorter of the two.
    pub fn circuit_states(&self, cic: u16) -> impl Iterator<Item = (u16, CircuitState)> {
        self.range_and_status.circuits(cic).zip(self.circuit_state_indicator.iter())
    }
}

impl CircuitAssignmentMap<'_> {
    /// The circuits that the call uses, numbered from 1 within their path (Q.763 3.69). A map of a spare
    /// type has none. [`circuits::mapped`](crate::circuits::mapped) gives their CICs.
    pub fn circuits(&self) -> impl Iterator<Item = u8> {
        let size = self.path().map_or(0, |path| path.circuits);
        (1..=u8::MAX).take(size as usize).filter(|&circuit| self.map.get(usize::from(circuit) - 1))
    }

    pub(crate) fn path(&self) -> Option<&'static DigitalPath> {
        DigitalPath::rows(Variant::ITU).iter().find(|path| path.map_type == self.map_type)
    }
}
