//! Arithmetic on single words.

/// The low and the high word of a b + carry.
#[inline(always)]
pub fn mul_with_carry(a: u64, b: u64, carry: u64) -> (u64, u64) {
    let product = u128::from(a) * u128::from(b) + u128::from(carry);
    (product as u64, (product >> 64) as u64)
}
