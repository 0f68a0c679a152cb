//! Checked reads of numbers in network order.

#[inline]
pub fn array<const N: usize>(octets: &[u8], at: usize) -> Option<[u8; N]> {
    octets.get(at..)?.first_chunk().copied()
}

#[inline]
pub fn be16(octets: &[u8], at: usize) -> Option<u16> {
    array(octets, at).map(u16::from_be_bytes)
}

#[inline]
pub fn be32(octets: &[u8], at: usize) -> Option<u32> {
    array(octets, at).map(u32::from_be_bytes)
}

/// What follows the first `length` octets, which may be nothing.
#[inline]
pub fn after(octets: &[u8], length: usize) -> &[u8] {
    octets.get(length..).unwrap_or_default()
}
