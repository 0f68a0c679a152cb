//! Sets of the values 0 to 255. Those of the schema are worked out at compile time, so that validation need not search.

#[derive(Clone, Copy, Debug)]
pub(crate) struct OctetSet([u64; 4]);

impl OctetSet {
    pub const ALL: Self = Self([u64::MAX; 4]);
    pub const NONE: Self = Self([0; 4]);

    /// With the values from `first` to `last` put in, or taken out.
    pub const fn with(mut self, mut first: i64, last: i64, is_in: bool) -> Self {
        while 0 <= first && first <= last && first < 256 {
            let (word, bit) = (first as usize / 64, 1 << (first % 64));
            self.0[word] = if is_in { self.0[word] | bit } else { self.0[word] & !bit };
            first += 1;
        }
        self
    }

    #[inline]
    pub fn has(&self, value: i64) -> bool {
        u8::try_from(value).is_ok_and(|value| self.0[usize::from(value / 64)] >> (value % 64) & 1 == 1)
    }

    /// Returns whether the value is new.
    #[inline]
    pub fn insert(&mut self, value: u8) -> bool {
        let is_new = !self.has(value.into());
        self.0[usize::from(value / 64)] |= 1 << (value % 64);
        is_new
    }

    /// A bit for each of the values 0 to 15.
    #[inline]
    pub fn lowest(&self) -> u16 {
        self.0[0] as u16
    }
}
