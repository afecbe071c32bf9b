//! The rings in which the two transforms multiply, and which of them is quicker.

use crate::Context;
use crate::integer::words::{from_words, to_words};
use alloc::borrow::Cow;
use bernoulli_kernels::{FloatUnit, fft, ntt, rounds_to_nearest};
use dashu_int::ops::BitTest;
use dashu_int::{Sign, UBig};

/// A transform of some length.
#[derive(Clone, Copy)]
pub(crate) enum Ring {
    /// The number-theoretic transform, modulo 2^bits - 1.
    Integer(ntt::Shape),
    /// The complex transform in doubles, modulo 2^bits + 1.
    Float(fft::Shape),
}

/// The second factor of a product in a ring.
pub(crate) enum Factor<'a> {
    /// Its transform is made for each product.
    Value(Cow<'a, UBig>),
    Integer(ntt::Spectrum),
    /// The value stays, for a product that cannot go through doubles.
    Float(fft::Spectrum, UBig),
}

/// A second, short product must leave this much of a longer transform's cost unspent, in
/// sixteenths, to pay for its copies.
const WRAPPED_COST: usize = 15;

/// What the second product and its copies cost at least, in points of the complex transform.
const WRAPPED_POINTS: usize = 100;

impl Ring {
    /// The quickest ring of at least `bits` bits, for operands of at most those lengths. There is none
    /// where long multiplication is quicker, or past the longest transform.
    pub(crate) fn quickest(
        context: Context<'_>,
        bits: usize,
        operands: [usize; 2],
    ) -> Option<Self> {
        Self::float(context, bits, operands).or_else(|| Self::integer(context, bits, operands))
    }

    /// The quickest ring for an operand that is transformed once, and then meets several others.
    pub(crate) fn for_many_products(
        context: Context<'_>,
        bits: usize,
        operands: [usize; 2],
    ) -> Option<Self> {
        // With a transform saved, and often half of the ring, the threshold halves.
        context.ways.thresholds.transform.filter(|from| from.is_met(operands[0], 2 * bits))?;
        Self::quickest(context, bits, operands)
    }

    fn float(context: Context<'_>, bits: usize, operands: [usize; 2]) -> Option<Self> {
        let shape = fft::Shape::new(FloatUnit::of(context.simd)?, bits, operands)?;
        (shape.points() <= context.ways.thresholds.most_points).then_some(Self::Float(shape))
    }

    pub(crate) fn integer(context: Context<'_>, bits: usize, operands: [usize; 2]) -> Option<Self> {
        let shorter = operands[0].min(operands[1]);
        // A ring that the product may outgrow saves about half of the work.
        context.ways.thresholds.integer_transform.filter(|from| from.is_met(shorter, 2 * bits))?;
        ntt::Shape::new(context.simd, bits as u64, shorter as u64).map(Self::Integer)
    }

    /// A ring that holds both operands but not their product, if that and a product of the bits
    /// that wrap are cheaper than this one. A transform's cost rises in steps.
    pub(crate) fn shorter(self, context: Context<'_>, [long, short]: [usize; 2]) -> Option<Self> {
        let bits = long + short;
        let cost_with_rest = |ring: &Self| {
            let rest = bits.saturating_sub(ring.bits());
            ring.cost()
                + match ring {
                    Self::Float(shape) => {
                        WRAPPED_POINTS + 3 * rest / (ring.bits() / shape.points())
                    }
                    Self::Integer(_) => ntt::Shape::new(context.simd, 2 * rest as u64, rest as u64)
                        .map_or(self.cost(), |shape| shape.cost() as usize),
                }
        };
        let holds_operands = |ring: &Self| (long..bits).contains(&ring.bits());
        let ring = match self {
            Self::Float(shape) => {
                shape.shorter([long, short]).map(Self::Float).filter(holds_operands)
            }
            Self::Integer(_) => ntt::Shape::shorter_than(context.simd, bits as u64, short as u64)
                .map(Self::Integer)
                .filter(holds_operands)
                .min_by_key(cost_with_rest),
        };
        ring.filter(|ring| cost_with_rest(ring) < self.cost() / 16 * WRAPPED_COST)
    }

    /// A measure of a product's time, to compare with other rings of its kind.
    fn cost(self) -> usize {
        match self {
            Self::Integer(shape) => shape.cost() as usize,
            Self::Float(shape) => shape.points(),
        }
    }

    pub(crate) fn bits(self) -> usize {
        match self {
            Self::Integer(shape) => shape.bits() as usize,
            Self::Float(shape) => shape.bits(),
        }
    }

    /// Whether 2^bits is 1 or -1 here.
    pub(crate) fn wrap_sign(self) -> Sign {
        Sign::from(matches!(self, Self::Float(_)))
    }

    /// An integer that fits the ring, as a factor. If it `is_reused`, it is transformed now.
    pub(crate) fn factor(
        self,
        context: Context<'_>,
        value: &UBig,
        is_reused: bool,
    ) -> Factor<'static> {
        match self {
            _ if !is_reused => Factor::Value(Cow::Owned(value.clone())),
            Self::Integer(shape) => {
                Factor::Integer(shape.spectrum(context.threads, &to_words(value)))
            }
            Self::Float(shape) => {
                Factor::Float(shape.spectrum(context.threads, value.as_words()), value.clone())
            }
        }
    }

    /// The product of two integers that fit the ring, from 0 to 2^bits, less its `dropped` low bytes.
    pub(crate) fn multiply(
        self,
        context: Context<'_>,
        a: &UBig,
        b: &Factor<'_>,
        dropped: usize,
    ) -> UBig {
        debug_assert!(a.bit_len() <= self.bits());
        let threads = context.threads;
        let is_square = matches!(b, Factor::Value(b) if core::ptr::eq(a, &**b));
        match self {
            Self::Integer(shape) => {
                let times = |b: ntt::Operand<'_>| shape.multiply(threads, &to_words(a), b);
                let words = match b {
                    _ if is_square => times(ntt::Operand::Same),
                    Factor::Value(b) => times(ntt::Operand::Words(&to_words(b))),
                    Factor::Integer(spectrum) => times(ntt::Operand::Transformed(spectrum)),
                    Factor::Float(..) => unreachable!("a ring takes only its own transforms"),
                };
                from_words(words.get(dropped / 8..).unwrap_or_default()) >> (8 * (dropped % 8))
            }
            // The processor's mode may have changed since the ring was chosen.
            Self::Float(_) if !rounds_to_nearest() => {
                self.without_doubles(context, a, b) >> (8 * dropped)
            }
            Self::Float(shape) => {
                let b = match b {
                    _ if is_square => fft::Operand::Same,
                    Factor::Value(b) => fft::Operand::Words(b.as_words()),
                    Factor::Float(spectrum, _) => fft::Operand::Transformed(spectrum),
                    Factor::Integer(_) => unreachable!("a ring takes only its own transforms"),
                };
                let integer =
                    |bytes: &[u8]| UBig::from_le_bytes(bytes.get(dropped..).unwrap_or_default());
                shape.multiply(threads, a.as_words(), b, integer)
            }
        }
    }

    /// What the complex transform gives, from a whole product.
    fn without_doubles(self, context: Context<'_>, a: &UBig, b: &Factor<'_>) -> UBig {
        let b = match b {
            Factor::Value(value) => &**value,
            Factor::Float(_, value) => value,
            Factor::Integer(_) => unreachable!("a ring takes only its own transforms"),
        };
        let (low, high) = context.product(a, b).split_bits(self.bits());
        if low >= high { low - high } else { (UBig::ONE << self.bits()) + 1u8 + low - high }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_of_doubles_gives_the_same_without_them() {
        let context = Context::new().with_simd(bernoulli_kernels::Simd::Scalar);
        let mut random = fastrand::Rng::with_seed(48);
        for round in 0..40 {
            let bits = random.usize(20_000..60_000);
            let ring = Ring::float(context, bits, [bits, bits]).expect("the host has doubles");
            let [a, b] = [(); 2].map(|()| UBig::ones(random.usize(1..=bits)) / random.u64(1..));
            let factor = ring.factor(context, &b, round % 2 == 0);
            let expected = &a * &b % ((UBig::ONE << ring.bits()) + 1u8);
            assert!(ring.without_doubles(context, &a, &factor) == expected, "round {round}");
            assert!(ring.multiply(context, &a, &factor, 0) == expected, "round {round}");
        }
    }
}
