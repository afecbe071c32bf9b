//! Many modular powers at once. One power is a chain of products that wait on one another, so
//! several chains take hardly longer.

use crate::simd::wide::{LANES, Wide, WideKernel, WideModulus};
use crate::{Modulus, Residue, Simd, WideUnit};
use core::array::from_fn;

/// A base and its exponent, modulo a number below 2^50.
#[derive(Clone, Copy, Debug)]
pub struct Power<'a> {
    /// The modulus.
    pub modulus: &'a Modulus,
    /// The base, which [`raise_all`] replaces by the power.
    pub base: Residue,
    /// The exponent.
    pub exponent: u64,
}

/// The scalar chains, or the vectors of them, that run side by side.
const CHAINS: usize = 4;

/// Replaces each base by its power.
pub fn raise_all(simd: Simd, powers: &mut [Power<'_>]) {
    match WideUnit::of(simd).filter(|_| powers.len() >= LANES) {
        Some(unit) => unit.run(Raise(powers)),
        None => powers.chunks_mut(CHAINS).for_each(raise_few),
    }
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

/// The length of the longest exponent.
#[inline(always)]
fn bits_of(powers: &[Power<'_>]) -> u32 {
    u64::BITS - powers.iter().fold(0, |bits, power| bits | power.exponent).leading_zeros()
}

struct Raise<'a, 'b>(&'a mut [Power<'b>]);

impl WideKernel for Raise<'_, '_> {
    type Output = ();

    /// The base is in the lanes' Montgomery form, and the result stays in the modulus's own. Both
    /// stay below 2p, whose square is below p 2^52.
    #[inline(always)]
    fn run<W: Wide>(self) {
        for powers in self.0.chunks_mut(CHAINS * LANES) {
            let mut fields = [[1; CHAINS * LANES]; 5];
            for (i, Power { modulus, base, exponent }) in powers.iter().enumerate() {
                let values = [
                    modulus.value(),
                    modulus.inverse(),
                    modulus.times_two_to_52(*base),
                    modulus.one().0,
                    *exponent,
                ];
                for (field, value) in fields.iter_mut().zip(values) {
                    field[i] = value;
                }
            }
            let mut chains = [[W::zero(); 5]; CHAINS];
            for (i, chain) in chains.iter_mut().enumerate() {
                for (lanes, field) in chain.iter_mut().zip(&fields) {
                    *lanes = W::load(&field[i * LANES..]);
                }
            }
            for bit in 0..bits_of(powers) {
                for [p, inverse, base, result, exponent] in &mut chains {
                    let modulus = WideModulus { p: *p, inverse: *inverse };
                    let companion = W::zero().add_low(*base, *inverse);
                    let is_set = W::zero().sub(exponent.shift_right(bit).and(W::splat(1)));
                    *result = result.xor(
                        is_set.and(result.xor(modulus.mul_prepared(*result, *base, companion))),
                    );
                    *base = modulus.mul_prepared(*base, *base, companion);
                }
            }
            for (powers, [p, _, _, result, _]) in powers.chunks_mut(LANES).zip(chains) {
                for (power, result) in powers.iter_mut().zip(result.min(result.sub(p)).to_array()) {
                    power.base = Residue(result);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_gives_the_single_powers() {
        let mut random = fastrand::Rng::with_seed(14);
        for count in 0..80 {
            let moduli: Vec<_> = (0..count)
                .map(|_| Modulus::new((random.u64(..1 << 50) >> random.u32(..50)).max(2) | 1))
                .collect();
            let power = |modulus| Power {
                modulus,
                base: Modulus::residue(modulus, random.u64(..)),
                exponent: random.u64(..) >> random.u32(..64),
            };
            let powers: Vec<_> = moduli.iter().map(power).collect();
            let expected: Vec<_> =
                powers.iter().map(|power| power.modulus.pow(power.base, power.exponent)).collect();
            for unit in WideUnit::all().map(Some).chain([None]) {
                let mut powers = powers.clone();
                match unit {
                    Some(unit) => unit.run(Raise(&mut powers)),
                    None => raise_all(Simd::Scalar, &mut powers),
                }
                assert!(powers.iter().map(|power| power.base).eq(expected.iter().copied()));
            }
        }
    }
}
