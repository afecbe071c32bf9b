//! Many modular powers at once, in lanes of 64 bits.

use crate::power::{CHAINS, Power, bits_of};
use crate::simd::wide::{LANES, Wide, WideKernel, WideModulus};
use crate::{Residue, Simd, WideUnit};

/// Replaces each base by its power, if that level has such lanes and the powers fill them. Says whether it did.
pub(crate) fn raise_in_lanes(simd: Simd, powers: &mut [Power<'_>]) -> bool {
    let unit = WideUnit::of(simd).filter(|_| powers.len() >= LANES);
    unit.map(|unit| unit.run(Raise(powers))).is_some()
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
    use crate::{Modulus, raise_all};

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
