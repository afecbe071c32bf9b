//! Many modular powers at once, in lanes of 32 bits with a modulus each.

use crate::modulus::NARROW;
use crate::power::{CHAINS, Power, bits_of};
use crate::simd::{Kernel, MAX_LANES, Vector};
use crate::{Residue, Simd};

/// Fewer powers than this are quicker one by one.
const LEAST_POWERS: usize = 16;

/// Replaces each base by its power, if that level has vectors and the powers fit them. Says whether it did.
pub(crate) fn raise_in_lanes(simd: Simd, powers: &mut [Power<'_>]) -> bool {
    let fits = |power: &Power<'_>| power.modulus.value() < NARROW && power.exponent >> 32 == 0;
    powers.len() >= LEAST_POWERS
        && powers.iter().all(fits)
        && simd.run_vector(Raise(powers)).is_ok()
}

struct Raise<'a, 'b>(&'a mut [Power<'b>]);

impl Kernel for Raise<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for powers in self.0.chunks_mut(CHAINS * V::LANES) {
            let mut fields = [[0; CHAINS * MAX_LANES]; 5];
            for (i, Power { modulus, base, exponent }) in powers.iter().enumerate() {
                let inverse = modulus.word_inverse().into();
                let values = [modulus.value(), inverse, base.0, modulus.one().0, *exponent];
                for (field, value) in fields.iter_mut().zip(values) {
                    field[i] = value as u32;
                }
            }
            let mut chains = [[V::splat(0); 5]; CHAINS];
            for (i, chain) in chains.iter_mut().enumerate() {
                for (lanes, field) in chain.iter_mut().zip(&fields) {
                    *lanes = V::load(&field[i * V::LANES..]);
                }
            }
            for bit in 0..bits_of(powers) {
                for [p, inverse, base, result, exponent] in &mut chains {
                    let is_set = exponent.shift_left(31 - bit).signs();
                    let product = montgomery_product(*result, *base, *p, *inverse);
                    *result = result.xor(is_set.and(result.xor(product)));
                    *base = montgomery_product(*base, *base, *p, *inverse);
                }
            }
            for (powers, [_, _, _, result, _]) in powers.chunks_mut(V::LANES).zip(chains) {
                let mut results = [0; MAX_LANES];
                result.store(&mut results);
                for (power, result) in powers.iter_mut().zip(results) {
                    power.base = Residue(result.into());
                }
            }
        }
    }
}

/// a b / 2^32 modulo p, below p.
#[inline(always)]
fn montgomery_product<V: Vector>(a: V, b: V, p: V, inverse: V) -> V {
    let product = a.mul_wide_lanes(b);
    let multiple = V::low(product).mul_lanes(inverse).mul_wide_lanes(p);
    // A negative difference has wrapped to above p, so the minimum picks the other.
    let difference = V::high(product).sub(V::high(multiple));
    difference.min(difference.add(p))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Modulus;
    use alloc::vec::Vec;

    #[test]
    fn each_level_gives_the_single_powers() {
        let mut random = fastrand::Rng::with_seed(15);
        for count in 0..150 {
            let modulus =
                |_| Modulus::new((random.u64(NARROW / 2..NARROW) >> random.u32(..30)).max(2) | 1);
            let moduli: Vec<_> = (0..count).map(modulus).collect();
            let power = |modulus| Power {
                modulus,
                base: Modulus::residue(modulus, random.u64(..)),
                exponent: (random.u32(..) >> random.u32(..32)).into(),
            };
            let powers: Vec<_> = moduli.iter().map(power).collect();
            let expected: Vec<_> =
                powers.iter().map(|power| power.modulus.pow(power.base, power.exponent)).collect();
            for simd in Simd::available() {
                let mut powers = powers.clone();
                simd.run(Raise(&mut powers));
                assert!(
                    powers.iter().map(|power| power.base).eq(expected.iter().copied()),
                    "{simd}"
                );
            }
        }
    }
}
