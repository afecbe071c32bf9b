//! The multiplication seam: every large product in the project passes through here.

use super::low_bits;
use super::words::{from_words, to_words};
use crate::Context;
use bernoulli_kernels::ntt::{Operand, Shape};
use bernoulli_kernels::{Part, Simd};
use core::ops::Range;
use dashu_int::ops::BitTest;
use dashu_int::{UBig, Word};

/// The sizes, in bits, from which one way to multiply beats the one before it.
#[derive(Clone, Copy)]
pub(super) struct Threshold {
    pub(super) shorter: usize,
    pub(super) product: usize,
}

/// Where long multiplication in vectors takes over from dashu, and the transform from that. From
/// `cargo xtask calibrate`, on a Zen 3 with AVX2 and a Zen 4 with wide lanes.
const NARROW: [Threshold; 2] =
    [Threshold { shorter: 1_200, product: 3_600 }, Threshold { shorter: 6_000, product: 21_000 }];
const WIDE: [Threshold; 2] =
    [Threshold { shorter: 300, product: 2_000 }, Threshold { shorter: 12_000, product: 34_000 }];

/// A second, short product must leave this much of a longer transform's cost unspent, in
/// sixteenths, to pay for its copies.
const WRAPPED_COST: u64 = 15;

impl Threshold {
    fn is_met(self, shorter: usize, bits: usize) -> bool {
        shorter >= self.shorter && bits >= self.product
    }
}

/// In plain Rust the transform does not beat dashu's 64-bit words at any size that was measured,
/// up to 16,000,000 bits. It does beat 32-bit words, on large operands.
const SCALAR: Option<Threshold> =
    if Word::BITS == 64 { None } else { Some(Threshold { shorter: 20_000, product: 60_000 }) };

impl Context<'_> {
    /// The exact product of two integers.
    pub fn product(self, a: &UBig, b: &UBig) -> UBig {
        if a.as_words().len().min(b.as_words().len()) <= 2 {
            return a * b;
        }
        self.product_within(a, b, None)
    }

    /// The exact power of an integer.
    pub fn power(self, base: &UBig, exponent: u32) -> UBig {
        let first = if exponent == 0 { UBig::ONE } else { base.clone() };
        (0..exponent.bit_len().saturating_sub(1)).rev().fold(first, |power, bit| {
            let square = self.product(&power, &power);
            match exponent.bit(bit) {
                false => square,
                true if base.as_words().len() == 1 => square * base,
                true => self.product(&square, base),
            }
        })
    }

    /// The low `bits` bits of the product.
    pub(super) fn low_product(self, a: &UBig, b: &UBig, bits: usize) -> UBig {
        let mut low = match self.half_of_product(a, b, 0..bits.div_ceil(64)) {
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
            && let Some(Part { words, first }) = self.half_of_product(a, b, guard - 2..usize::MAX)
            && words.get(guard - first).is_some_and(|word| (1..u64::MAX).contains(word))
        {
            return (from_words(&words[guard - first..]), 64 * guard);
        }
        (self.product(a, b), 0)
    }

    /// Those words by long multiplication, if that is quickest. Half of the work beats the transform
    /// up to twice the length.
    fn half_of_product(self, a: &UBig, b: &UBig, words: Range<usize>) -> Option<Part> {
        let (shorter, bits) = (a.bit_len().min(b.bit_len()), a.bit_len() + b.bit_len());
        let [long_multiplication, transform] = self.thresholds();
        let is_half = words.start > bits / 256 || words.end < 3 * bits / 256;
        let reach = if is_half && !self.is_wide { 2 } else { 1 };
        (long_multiplication.is_met(shorter, bits)
            && !transform.is_met(shorter / reach, bits / reach))
        .then(|| self.long_product(a, b, words))?
    }

    fn long_product(self, a: &UBig, b: &UBig, words: Range<usize>) -> Option<Part> {
        let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
        let (long_words, short_words) = (to_words(long), to_words(short));
        let short_words = if core::ptr::eq(a, b) { &long_words } else { &short_words };
        Some(self.schoolbook?.part(&long_words, short_words, words))
    }

    fn thresholds(self) -> [Threshold; 2] {
        if self.is_wide { WIDE } else { NARROW }
    }

    /// Where the transform takes over.
    pub(super) fn threshold(self) -> Option<Threshold> {
        if self.simd == Simd::Scalar { SCALAR } else { Some(self.thresholds()[1]) }
    }

    /// The product by transforms of at most `max_bits`, or of the largest size that there is.
    fn product_within(self, a: &UBig, b: &UBig, max_bits: Option<u64>) -> UBig {
        let squaring = core::ptr::eq(a, b);
        let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
        let (shorter, bits) = (short.bit_len(), long.bit_len() + short.bit_len());
        if self.threshold().is_none_or(|from| !from.is_met(shorter, bits)) {
            let is_long = self.thresholds()[0].is_met(shorter, bits);
            return match is_long.then(|| self.long_product(a, b, 0..usize::MAX)).flatten() {
                Some(part) => from_words(&part.words),
                None if squaring => a.sqr(),
                None => a * b,
            };
        }
        let is_allowed = |shape: &Shape| max_bits.is_none_or(|max| shape.bits() <= max);
        let Some(whole) = Shape::new(self.simd, bits as u64, shorter as u64).filter(is_allowed)
        else {
            return self.product_by_halves(long, short, max_bits);
        };
        let in_ring = |shape: Shape| {
            let (first, second) = (to_words(long), to_words(short));
            from_words(&shape.multiply(
                self.threads,
                &first,
                if squaring { Operand::Same } else { Operand::Words(&second) },
            ))
        };
        // A transform's cost rises in steps. Just past one, a shorter ring and a second product are cheaper.
        let cost_with_rest = |ring: &Shape| {
            let rest = bits as u64 - ring.bits();
            ring.cost() + Shape::new(self.simd, 2 * rest, rest).map_or(whole.cost(), Shape::cost)
        };
        let ring = Shape::shorter_than(self.simd, bits as u64, shorter as u64)
            .filter(|ring| ring.bits() >= long.bit_len() as u64)
            .min_by_key(cost_with_rest);
        let Some(ring) =
            ring.filter(|ring| 16 * cost_with_rest(ring) < WRAPPED_COST * whole.cost())
        else {
            return in_ring(whole);
        };
        // The product is x + k (2^ring_bits - 1), where k has `rest` bits, which the low bits tell.
        let (ring_bits, x) = (ring.bits() as usize, in_ring(ring));
        let rest = bits - ring_bits + 1;
        let lows = [low_bits(long, rest), low_bits(short, rest)];
        let low = self.product(&lows[0], &lows[usize::from(!squaring)]);
        // Modulo 2^rest the product is x - k. The extra top bit keeps the difference positive.
        let difference = (low_bits(&x, rest) | UBig::ONE << rest) - low_bits(&low, rest);
        let k = low_bits(&difference, rest);
        (&k << ring_bits) + x - k
    }

    /// Karatsuba's three products of half the length, for operands that no transform holds.
    fn product_by_halves(self, long: &UBig, short: &UBig, max_bits: Option<u64>) -> UBig {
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
            let rings = (6..=14).flat_map(|log| {
                Shape::bound_thresholds(simd).map(|(bits, _)| (bits as usize) << log)
            });
            let mut sizes: alloc::vec::Vec<_> = rings.map(|ring| (ring / 2, ring / 2)).collect();
            for from in context.threshold().into_iter().chain([context.thresholds()[0]]) {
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
        for simd in Simd::available().skip(1) {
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
