//! Sets of variants, and values that differ by variant.

use crate::overlay::Variant;

/// A bit for each variant, by its index.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Set(u32);

impl Set {
    pub fn has(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn first(self) -> usize {
        self.0.trailing_zeros() as usize
    }
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Self {
        Self(indices.into_iter().fold(0, |bits, index| bits | 1 << index))
    }
}

/// Each distinct value, with the variants that have it.
#[derive(Clone)]
pub struct ByVariant<T>(pub Vec<(Set, T)>);

impl<T> ByVariant<T> {
    pub fn iter(&self) -> impl Iterator<Item = (Set, &T)> + Clone {
        self.0.iter().map(|(set, value)| (*set, value))
    }

    /// The variants that have any.
    pub fn scope(&self) -> Set {
        self.iter().fold(Set::default(), |all, (set, _)| all.or(set))
    }
}

impl<T: PartialEq> FromIterator<(usize, T)> for ByVariant<T> {
    fn from_iter<I: IntoIterator<Item = (usize, T)>>(versions: I) -> Self {
        let mut distinct: Vec<(Set, T)> = Vec::new();
        for (index, value) in versions {
            match distinct.iter_mut().find(|(_, own)| *own == value) {
                Some((set, _)) => set.0 |= 1 << index,
                None => distinct.push((Set(1 << index), value)),
            }
        }
        Self(distinct)
    }
}

#[derive(Default)]
pub struct Variants(pub Vec<Variant>);

impl Variants {
    pub fn all(&self) -> Set {
        (0..self.0.len()).collect()
    }

    /// The variants that differ from their parents in being in the set, and whether they are in it.
    pub fn turns(&self, set: Set) -> Vec<(usize, bool)> {
        let turns = |&(index, variant): &(usize, &Variant)| {
            set.has(index) != variant.parent.is_some_and(|parent| set.has(parent))
        };
        self.0.iter().enumerate().filter(turns).map(|(index, _)| (index, set.has(index))).collect()
    }

    /// "ansi and china".
    pub fn list(&self, set: Set) -> String {
        let names: Vec<_> =
            (0..self.0.len()).filter(|&index| set.has(index)).map(|index| &*self.0[index].name).collect();
        match names.split_last() {
            Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
            _ => names.concat(),
        }
    }

    /// "Only in ansi." or "Not in itu-1988.", unless every variant has it.
    pub fn remark(&self, set: Set) -> Option<String> {
        let others: Set = (0..self.0.len()).filter(|&index| !set.has(index)).collect();
        (set != self.all()).then(|| {
            if set.has(0) { format!("Not in {}.", self.list(others)) } else { format!("Only in {}.", self.list(set)) }
        })
    }
}
