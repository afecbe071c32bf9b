//! Quotients, by Fermat's theorem.

use super::field::{Field, gathered, scattered};
use crate::Simd;
use crate::simd::{Kernel, Vector};
use alloc::vec::Vec;

/// Each dividend over its divisor, modulo its prime. It is 0 where the divisor is.
pub fn quotients(simd: Simd, primes: &[u16], fractions: &[[u16; 2]]) -> Vec<u16> {
    assert_eq!(primes.len(), fractions.len());
    simd.run(Quotients { primes, fractions })
}

struct Quotients<'a> {
    primes: &'a [u16],
    fractions: &'a [[u16; 2]],
}

/// One vector of divisions. The divisor is raised to p - 2, from the exponent's lowest bit.
struct Division<V> {
    field: Field<V>,
    count: usize,
    scaled_one: V,
    exponent: V,
    quotient: V,
    square: V,
}

impl Kernel for Quotients<'_> {
    type Output = Vec<u16>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Vec<u16> {
        let mut divisions = Vec::with_capacity(self.primes.len().div_ceil(V::LANES));
        for (primes, fractions) in self.primes.chunks(V::LANES).zip(self.fractions.chunks(V::LANES))
        {
            let field = Field::<V>::new(primes);
            divisions.push(Division {
                field,
                count: primes.len(),
                scaled_one: field.scaled(V::splat(1)),
                exponent: field.p.sub(V::splat(2)),
                quotient: gathered(fractions, |[dividend, _]| dividend.into()),
                square: field.scaled(gathered(fractions, |[_, divisor]| divisor.into())),
            });
        }
        // Each step waits on the one before it, so the vectors take turns.
        for bit in 0..=self.primes.iter().fold(1, |bits, p| bits | p).ilog2() {
            for Division { field, scaled_one, exponent, quotient, square, .. } in &mut divisions {
                let is_set = exponent.shift_left(31 - bit).signs();
                let factor = scaled_one.xor(scaled_one.xor(*square).and(is_set));
                *quotient = field.mul(*quotient, factor);
                *square = field.mul(*square, *square);
            }
        }
        let mut quotients = Vec::with_capacity(self.primes.len());
        for Division { quotient, count, .. } in divisions {
            quotients.extend(scattered(quotient, count));
        }
        quotients
    }
}
