//! The multiplication seam: every large product in the project passes through here.

use super::words::{from_words, to_words};
use crate::Context;
use bernoulli_kernels::Simd;
use bernoulli_kernels::ntt::{Operand, Shape};
use dashu_int::ops::BitTest;
use dashu_int::{UBig, Word};

/// The sizes, in bits, from which the transform beats dashu.
#[derive(Clone, Copy)]
pub(super) struct Threshold {
    pub(super) shorter: usize,
    pub(super) product: usize,
}

/// From `cargo xtask calibrate` on a Zen 4: with AVX2 or AVX-512 the two meet at balanced operands
/// of 6,000 bits. Beside a long operand, dashu keeps up until the short one has 2,000 to 3,000.
const VECTOR: Threshold = Threshold { shorter: 2_500, product: 12_000 };

/// In plain Rust the transform does not beat dashu's 64-bit words at any size that was measured,
/// up to 16,000,000 bits. It does beat 32-bit words, on large operands.
const SCALAR: Option<Threshold> =
    if Word::BITS == 64 { None } else { Some(Threshold { shorter: 20_000, product: 60_000 }) };

impl Context<'_> {
    /// The exact product of two integers.
    pub fn product(self, a: &UBig, b: &UBig) -> UBig {
        self.product_within(a, b, None)
    }

    /// The exact power of an integer.
    pub fn power(self, base: &UBig, exponent: u32) -> UBig {
        (0..exponent.bit_len()).rev().fold(UBig::ONE, |power, bit| {
            let square = self.product(&power, &power);
            if exponent.bit(bit) { self.product(&square, base) } else { square }
        })
    }

    pub(super) fn threshold(self) -> Option<Threshold> {
        if self.simd == Simd::Scalar { SCALAR } else { Some(VECTOR) }
    }

    /// The product by transforms of at most `max_bits`, or of the largest size that there is.
    fn product_within(self, a: &UBig, b: &UBig, max_bits: Option<u64>) -> UBig {
        let squaring = core::ptr::eq(a, b);
        let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
        let (shorter, bits) = (short.bit_len(), long.bit_len() + short.bit_len());
        if self.threshold().is_none_or(|from| shorter < from.shorter || bits < from.product) {
            return if squaring { a.sqr() } else { a * b };
        }
        let shape = Shape::new(self.simd, bits as u64, shorter as u64);
        let Some(shape) = shape.filter(|shape| max_bits.is_none_or(|max| shape.bits() <= max))
        else {
            let half = long.bit_len() / 2;
            let (low, high) = long.clone().split_bits(half);
            let high = self.product_within(&high, short, max_bits) << half;
            return high + self.product_within(&low, short, max_bits);
        };
        let first = to_words(long);
        from_words(if squaring {
            shape.multiply(self.threads, &first, Operand::Same)
        } else {
            shape.multiply(self.threads, &first, Operand::Words(&to_words(short)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// (2^a - 1)(2^b - 1), by shifts alone.
    fn product_of_ones(a: usize, b: usize) -> UBig {
        (UBig::ones(a) << b) - UBig::ones(a)
    }

    fn assert_ones(context: Context<'_>, a: usize, b: usize) {
        let (x, y) = (UBig::ones(a), UBig::ones(b));
        let y = if a == b { &x } else { &y };
        assert!(context.product(&x, y) == product_of_ones(a, b), "{context:?}, {a} by {b} bits");
    }

    #[test]
    fn all_ones_equal_dashu_on_both_sides_of_every_size_threshold() {
        for simd in Simd::available() {
            let context = Context::new().with_simd(simd);
            let rings = (6..=14).flat_map(|log| [64 << log, 96 << log]);
            let mut sizes: alloc::vec::Vec<_> = rings.map(|ring| (ring / 2, ring / 2)).collect();
            if let Some(from) = context.threshold() {
                sizes.extend([(from.product / 2, from.product / 2), (from.product, from.shorter)]);
            }
            for (a, b) in sizes {
                for (x, y) in
                    [(a, b - 1), (a, b), (a, b + 1)].map(|(a, b)| (UBig::ones(a), UBig::ones(b)))
                {
                    assert!(context.product(&x, &y) == &x * &y, "{simd}, near {a} by {b} bits");
                    assert!(context.product(&y, &y) == y.sqr(), "{simd}, near {b} bits squared");
                }
            }
        }
    }

    #[test]
    fn all_ones_are_exact_on_both_sides_of_the_coefficient_bound() {
        Context::new().in_threads(2, |context| {
            for (bits, coefficient) in Shape::bound_thresholds().into_iter().zip([96, 64]) {
                let bits = bits as usize;
                // Together the operands fill a ring for which this layout is the cheapest.
                let ring = coefficient * (2 * bits / coefficient).next_power_of_two();
                for shorter in [bits, bits + coefficient] {
                    assert_ones(context, ring - shorter, shorter);
                }
            }
        });
    }

    #[test]
    fn all_ones_are_exact_in_every_large_ring() {
        for simd in Simd::available().skip(1) {
            Context::new().with_simd(simd).in_threads(2, |context| {
                for ring in (15..=19).flat_map(|log| [64 << log, 96 << log]) {
                    assert_ones(context, ring / 2, ring / 2);
                    assert_ones(context, ring / 2 + 1, ring / 2);
                }
            });
        }
    }

    #[test]
    fn products_past_the_largest_transform_are_split() {
        let (a, b) = (UBig::from(3u8).pow(200_000), UBig::from(7u8).pow(90_000));
        assert!(Context::new().product_within(&a, &b, Some(1 << 17)) == &a * &b);
        assert!(Context::new().product_within(&a, &a, Some(1 << 17)) == a.sqr());
    }
}
