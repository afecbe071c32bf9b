//! One modular power that is still to be raised.

use crate::{Modulus, Residue};

/// A base and its exponent, modulo a number below 2^50.
#[derive(Clone, Copy, Debug)]
pub struct Power<'a> {
    /// The modulus.
    pub modulus: &'a Modulus,
    /// The base, which [`raise_all`](crate::raise_all) replaces by the power.
    pub base: Residue,
    /// The exponent.
    pub exponent: u64,
}

/// The scalar chains, or the vectors of them, that run side by side.
pub(crate) const CHAINS: usize = 4;

/// The length of the longest exponent.
#[inline(always)]
pub(crate) fn bits_of(powers: &[Power<'_>]) -> u32 {
    u64::BITS - powers.iter().fold(0, |bits, power| bits | power.exponent).leading_zeros()
}
