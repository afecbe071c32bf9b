//! Which way a product, or a part of one, is taken.

use super::ring::{Factor, Ring};
use super::thresholds::SCHOOLBOOK;
use crate::Context;
use crate::integer::low_bits;
use crate::integer::words::{from_words, to_words};
use alloc::borrow::Cow;
use bernoulli_kernels::Part;
use core::ops::Range;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign, UBig};

impl Context<'_> {
    pub(crate) fn quickest_product(self, a: &UBig, b: &UBig) -> UBig {
        self.product_within(a, b, None)
    }

    /// The low `bits` bits of the product.
    pub(crate) fn low_product(self, a: &UBig, b: &UBig, bits: usize) -> UBig {
        let mut low = match self.long_product(a, b, 0..bits.div_ceil(64)) {
            Some(part) => from_words(&part.words),
            None => self.product(a, b),
        };
        low.clear_high_bits(bits);
        low
    }

    /// A number x and a shift, for a product whose low `dropped` bits are not wanted. Above those,
    /// x 2^shift has the product's bits, and below them it is zero only if the product is.
    pub(crate) fn high_product(self, a: &UBig, b: &UBig, dropped: usize) -> (UBig, usize) {
        // The lost carries add at most 1 to a word that has two below it.
        if let Some(guard) = (dropped / 64).checked_sub(1).filter(|&guard| guard >= 2)
            && let Some(Part { words, first }) = self.long_product(a, b, guard - 2..usize::MAX)
            && words.get(guard - first).is_some_and(|word| (1..u64::MAX).contains(word))
        {
            return (from_words(&words[guard - first..]), 64 * guard);
        }
        (self.product(a, b), 0)
    }

    /// Those words by long multiplication, if that is quickest.
    fn long_product(self, a: &UBig, b: &UBig, words: Range<usize>) -> Option<Part> {
        let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
        let bits = long.bit_len() + short.bit_len();
        let schoolbook = self.ways.schoolbook?;
        if !SCHOOLBOOK.is_met(short.bit_len(), bits) || self.takes_transform(short.bit_len(), bits)
        {
            return None;
        }
        let (long_words, short_words) = (to_words(long), to_words(short));
        let short_words = if core::ptr::eq(a, b) { &long_words } else { &short_words };
        Some(schoolbook.part(&long_words, short_words, words))
    }

    fn takes_transform(self, shorter: usize, bits: usize) -> bool {
        self.ways.thresholds.transform.is_some_and(|from| from.is_met(shorter, bits))
    }

    /// The product by transforms of at most `max_bits`, or of the largest size that there is.
    fn product_within(self, a: &UBig, b: &UBig, max_bits: Option<usize>) -> UBig {
        let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
        let lengths = [long.bit_len(), short.bit_len()];
        let bits = lengths[0] + lengths[1];
        if !self.takes_transform(lengths[1], bits) {
            let part = self.long_product(a, b, 0..usize::MAX);
            return part.map_or_else(|| by_dashu(a, b), |part| from_words(&part.words));
        }
        let is_allowed = |ring: &Ring| max_bits.is_none_or(|max| ring.bits() <= max);
        let Some(whole) = Ring::quickest(self, bits, lengths).filter(is_allowed) else {
            // Where the integer transform never pays, dashu's own is quickest for the longest products.
            return match self.ways.thresholds.integer_transform {
                Some(_) => self.product_by_halves(long, short, max_bits),
                None => by_dashu(a, b),
            };
        };
        match whole.shorter(self, lengths) {
            Some(ring) => self.wrapped_product(ring, long, short),
            None => whole.multiply(self, long, &Factor::Value(Cow::Borrowed(short)), 0),
        }
    }

    /// The product is x + k m, where x is its residue in the ring of modulus m. The low bits tell k.
    fn wrapped_product(self, ring: Ring, a: &UBig, b: &UBig) -> UBig {
        let x = ring.multiply(self, a, &Factor::Value(Cow::Borrowed(b)), 0);
        let k_bits = a.bit_len() + b.bit_len() - ring.bits() + 1;
        let lows = [low_bits(a, k_bits), low_bits(b, k_bits)];
        let low = self.low_product(&lows[0], &lows[usize::from(!core::ptr::eq(a, b))], k_bits);
        // Modulo 2^k_bits, m is minus the sign with which the ring wraps.
        let difference = (IBig::from(low_bits(&x, k_bits)) - low) * ring.wrap_sign();
        let k = difference & UBig::ones(k_bits);
        let sum = (&k << ring.bits()) + x;
        if ring.wrap_sign() == Sign::Positive { sum - k } else { sum + k }
    }

    /// Karatsuba's three products of half the length, for operands that no transform holds.
    fn product_by_halves(self, long: &UBig, short: &UBig, max_bits: Option<usize>) -> UBig {
        let (half, squaring) = (long.bit_len() / 2, core::ptr::eq(long, short));
        let times =
            |a: &UBig, b: &UBig| self.product_within(a, if squaring { a } else { b }, max_bits);
        let (long_low, long_high) = long.clone().split_bits(half);
        if short.bit_len() <= half {
            return (times(&long_high, short) << half) + times(&long_low, short);
        }
        let (short_low, short_high) = short.clone().split_bits(half);
        let (low, high) = (times(&long_low, &short_low), times(&long_high, &short_high));
        let middle = times(&(long_low + long_high), &(short_low + short_high)) - &low - &high;
        (((high << half) + middle) << half) + low
    }
}

fn by_dashu(a: &UBig, b: &UBig) -> UBig {
    if core::ptr::eq(a, b) { a.sqr() } else { a * b }
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_kernels::Simd;
    use bernoulli_kernels::ntt::Shape;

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
            let rings = (6..=14).flat_map(|log| {
                Shape::bound_thresholds(simd).map(|(bits, _)| (bits as usize) << log)
            });
            let mut sizes: alloc::vec::Vec<_> = rings.map(|ring| (ring / 2, ring / 2)).collect();
            for from in [Some(SCHOOLBOOK), context.ways.thresholds.transform].into_iter().flatten()
            {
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
    fn all_ones_are_exact_where_the_doubles_hand_over() {
        for simd in Simd::available() {
            let context = Context::new().with_simd(simd);
            // A ring of that many points holds two operands of 12 to 15 bits a point.
            for width in (12..=15).filter(|_| context.ways.thresholds.most_points > 0) {
                let bits = width * context.ways.thresholds.most_points;
                assert_ones(context, bits, bits);
                assert_ones(context, bits + 1, bits);
            }
        }
    }

    #[test]
    fn all_ones_are_exact_on_both_sides_of_the_coefficient_bound() {
        /// The other layouts' bounds lie at sizes that take too long.
        const LONGEST: u64 = 300_000_000;
        for simd in [Simd::best(), Simd::Avx512F] {
            Context::new().with_simd(simd).in_threads(2, |context| {
                let thresholds = Shape::bound_thresholds(context.simd).into_iter();
                for (coefficient, bits) in
                    thresholds.filter(|&(_, bits)| bits < LONGEST && context.simd != Simd::Scalar)
                {
                    let (coefficient, bits) = (coefficient as usize, bits as usize);
                    // Together the operands fill a ring for which this layout is the cheapest.
                    let ring = coefficient * (2 * bits / coefficient).next_power_of_two();
                    for shorter in [bits, bits + coefficient] {
                        assert_ones(context, ring - shorter, shorter);
                    }
                }
            });
        }
    }

    #[test]
    fn products_that_wrap_a_little_equal_dashu() {
        let mut random = fastrand::Rng::with_seed(12);
        for simd in Simd::available() {
            for _ in 0..300 {
                let mut draw = || {
                    UBig::from_le_bytes(
                        &(0..random.usize(1..12_000))
                            .map(|_| random.u8(..))
                            .collect::<alloc::vec::Vec<_>>(),
                    )
                };
                let (a, b, context) = (draw(), draw(), Context::new().with_simd(simd));
                assert!(
                    context.product(&a, &b) == &a * &b && context.product(&a, &a) == a.sqr(),
                    "{simd}"
                );
            }
            // The first factor is the ring's own modulus, so the wrapped product is zero.
            for (bits, _) in Shape::bound_thresholds(simd) {
                assert_ones(Context::new().with_simd(simd), (bits as usize) << 12, 8000);
            }
        }
    }

    #[test]
    fn all_ones_are_exact_in_every_large_ring() {
        for simd in Simd::available().skip(1) {
            Context::new().with_simd(simd).in_threads(2, |context| {
                let mut widths =
                    Shape::bound_thresholds(simd).map(|(bits, _)| bits as usize).to_vec();
                widths.dedup();
                for ring in (15..=19).flat_map(|log| widths.iter().map(move |bits| bits << log)) {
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
        assert!(
            Context::new().product_within(&a, &(&b >> 200_000), Some(1 << 17))
                == &a * (&b >> 200_000)
        );
        assert!(Context::new().product_within(&a, &a, Some(1 << 17)) == a.sqr());
    }
}
