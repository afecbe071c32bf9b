//! Many modular powers at once. One power is a chain of products that wait on one another, so
//! several chains take hardly longer.

use crate::Simd;
use crate::power::{CHAINS, Power, bits_of};
use core::array::from_fn;

/// Replaces each base by its power.
pub fn raise_all(simd: Simd, powers: &mut [Power<'_>]) {
    #[cfg(feature = "fast")]
    if crate::wide_powers::raise_in_lanes(simd, powers)
        || crate::narrow_powers::raise_in_lanes(simd, powers)
    {
        return;
    }
    let _ = simd;
    powers.chunks_mut(CHAINS).for_each(raise_few);
}

fn raise_few(powers: &mut [Power<'_>]) {
    let mut chains: [_; CHAINS] = from_fn(|i| powers[i.min(powers.len() - 1)]);
    let mut results = chains.map(|chain| chain.modulus.one());
    for bit in 0..bits_of(powers) {
        for (result, Power { modulus, base, exponent }) in results.iter_mut().zip(&mut chains) {
            *result = modulus.mul(*result, [modulus.one(), *base][(*exponent >> bit & 1) as usize]);
            *base = modulus.mul(*base, *base);
        }
    }
    for (power, result) in powers.iter_mut().zip(results) {
        power.base = result;
    }
}
