//! An operand that is transformed once, for products that may wrap around.

use super::low_bits;
use super::ways::{Factor, Ring};
use crate::Context;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign, UBig};

/// An integer prepared for many products modulo 2^[`ring_bits`](Self::ring_bits) - 1.
///
/// Each product costs two transforms where a fresh one costs three, and a ring shorter than the
/// product serves where its top is known or not wanted.
///
/// ```
/// use bernoulli_bigfloat::{Context, Multiplier, UBig};
///
/// let context = Context::new();
/// let by_seven = Multiplier::new(context, &UBig::from(7u8), 64);
/// assert_eq!(by_seven.times(context, &UBig::from(6u8)), UBig::from(42u8));
/// ```
pub struct Multiplier {
    ring_bits: usize,
    form: Form,
}

enum Form {
    /// Each product is a whole one, in whatever way is quickest.
    Plain(UBig),
    InRing(Ring, Factor<'static>),
}

impl Multiplier {
    /// Prepares `value` for a ring of at least `ring_bits` bits.
    pub fn new(context: Context<'_>, value: &UBig, ring_bits: usize) -> Self {
        let ring_bits = ring_bits.max(value.bit_len()).max(1);
        let ring = Ring::integer(context, ring_bits, [value.bit_len(), ring_bits]);
        Self::in_ring(context, value, ring_bits, ring, true)
    }

    /// Prepares `value` for factors of at most `other_bits` bits, in the quickest ring. Its modulus is
    /// 2^ring_bits - 1 or 2^ring_bits + 1. Unless it `is_reused`, the operand is transformed anew for
    /// each product.
    pub fn of_either_sign(
        context: Context<'_>,
        value: &UBig,
        ring_bits: usize,
        other_bits: usize,
        is_reused: bool,
    ) -> Self {
        let bits = value.bit_len();
        let ring_bits = ring_bits.max(bits).max(1);
        let ring = Ring::for_many_products(context, ring_bits, [bits, other_bits]);
        Self::in_ring(context, value, ring_bits, ring, is_reused)
    }

    fn in_ring(
        context: Context<'_>,
        value: &UBig,
        ring_bits: usize,
        ring: Option<Ring>,
        is_reused: bool,
    ) -> Self {
        let Some(ring) = ring else { return Self { ring_bits, form: Form::Plain(value.clone()) } };
        let factor = ring.factor(context, value, is_reused);
        Self { ring_bits: ring.bits(), form: Form::InRing(ring, factor) }
    }

    /// The size of the ring, which may depend on the context's vector level.
    pub fn ring_bits(&self) -> usize {
        self.ring_bits
    }

    /// A number of at most `ring_bits` bits that is congruent to the product. It is the product
    /// itself if that is no longer.
    pub fn times(&self, context: Context<'_>, other: &UBig) -> UBig {
        match self.signed_product(context, other).into_parts() {
            (Sign::Positive, size) => size,
            (Sign::Negative, size) => self.modulus() - size,
        }
    }

    fn signed_product(&self, context: Context<'_>, other: &UBig) -> IBig {
        match &self.form {
            Form::Plain(value) => self.folded(context.product(value, other)),
            Form::InRing(ring, factor) if other.bit_len() <= self.ring_bits => {
                ring.multiply(context, other, factor, 0).into()
            }
            Form::InRing(ring, factor) => {
                let (sign, size) = self.folded(other.clone()).into_parts();
                ring.multiply(context, &size, factor, 0) * sign
            }
        }
    }

    /// For a product that fits the ring: its floor over 2^shift.
    pub(super) fn high(&self, context: Context<'_>, other: &UBig, shift: usize) -> UBig {
        match &self.form {
            Form::Plain(value) => {
                let (high, dropped) = context.high_product(value, other, shift);
                high >> (shift - dropped)
            }
            Form::InRing(ring, factor) => {
                ring.multiply(context, other, factor, shift / 64 * 8) >> (shift % 64)
            }
        }
    }

    /// `target` minus the product, which must be below 2^(ring_bits - 2) in size.
    pub(super) fn shortfall(&self, context: Context<'_>, target: UBig, other: &UBig) -> IBig {
        let bits = self.ring_bits;
        if let Form::Plain(value) = &self.form {
            // The high bits of both cancel, so they are left out.
            let product = context.low_product(value, other, bits);
            let difference = IBig::from(low_bits(&target, bits)) - product;
            return nearest_zero(difference, bits, || UBig::ONE << bits);
        }
        let difference = self.folded(target) - self.signed_product(context, other);
        nearest_zero(difference, bits, || self.modulus())
    }

    fn wrap_sign(&self) -> Sign {
        if let Form::InRing(ring, _) = &self.form { ring.wrap_sign() } else { Sign::Positive }
    }

    fn modulus(&self) -> UBig {
        match self.wrap_sign() {
            Sign::Positive => UBig::ones(self.ring_bits),
            Sign::Negative => (UBig::ONE << self.ring_bits) + 1u8,
        }
    }

    /// A congruent number of at most `ring_bits` bits.
    fn folded(&self, value: UBig) -> IBig {
        let mut value = IBig::from(value);
        loop {
            let (sign, size) = value.into_parts();
            if size.bit_len() <= self.ring_bits {
                return size * sign;
            }
            let (low, high) = size.split_bits(self.ring_bits);
            value = (high * self.wrap_sign() + low) * sign;
        }
    }
}

/// The number below 2^(bits - 2) in size that is congruent to `value`, for a modulus within 1 of 2^bits.
fn nearest_zero(value: IBig, bits: usize, modulus: impl Fn() -> UBig) -> IBig {
    let (sign, size) = value.into_parts();
    if size.bit_len() < bits {
        return size * sign;
    }
    nearest_zero((IBig::from(size) - modulus()) * sign, bits, modulus)
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_kernels::Simd;

    #[test]
    fn a_product_in_a_ring_of_either_sign_is_congruent_to_dashus() {
        let mut random = fastrand::Rng::with_seed(5);
        for (simd, round) in
            Simd::available().flat_map(|simd| (0..60).map(move |round| (simd, round)))
        {
            let context = Context::new().with_simd(simd);
            let ring_bits = random.usize(1_000..200_000) >> (round % 4);
            let [a, b] = [ring_bits, 2 * ring_bits].map(|most| {
                let ones = UBig::ones(random.usize(1..=most));
                if round % 3 == 0 { ones } else { ones / random.u64(1..) }
            });
            let by_a =
                Multiplier::of_either_sign(context, &a, ring_bits, b.bit_len(), round % 2 == 0);
            let modulus = by_a.modulus();
            assert!(
                by_a.times(context, &b) % &modulus == &a * &b % &modulus,
                "{simd}, round {round}"
            );
        }
    }
}
