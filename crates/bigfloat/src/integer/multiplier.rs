//! An operand that is transformed once, for products that may wrap around.

use super::low_bits;
use super::words::{from_words, to_words};
use crate::Context;
use alloc::borrow::Cow;
use bernoulli_kernels::ntt::{Operand, Shape, Spectrum};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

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
    Plain(UBig),
    /// For an operand that is used too seldom for its transform to be worth the memory.
    InRing(Shape, UBig),
    Transformed(Shape, Spectrum),
}

impl Multiplier {
    /// Prepares `value` for a ring of at least `ring_bits` bits.
    pub fn new(context: Context<'_>, value: &UBig, ring_bits: usize) -> Self {
        Self::prepared(context, value, ring_bits, true)
    }

    /// The same. Unless it `is_reused`, the operand is transformed anew for each product.
    pub(super) fn prepared(
        context: Context<'_>,
        value: &UBig,
        ring_bits: usize,
        is_reused: bool,
    ) -> Self {
        let (bits, ring_bits) = (value.bit_len(), ring_bits.max(value.bit_len()).max(1));
        // With a transform saved, and often half of the ring, the threshold halves.
        let shape = context
            .threshold()
            .filter(|from| bits >= from.shorter && ring_bits >= from.product / 2)
            .and_then(|_| Shape::new(context.simd, ring_bits as u64, bits as u64));
        match shape {
            Some(shape) if !is_reused => {
                Self { ring_bits: shape.bits() as usize, form: Form::InRing(shape, value.clone()) }
            }
            Some(shape) => Self {
                ring_bits: shape.bits() as usize,
                form: Form::Transformed(shape, shape.spectrum(context.threads, &to_words(value))),
            },
            None => Self { ring_bits, form: Form::Plain(value.clone()) },
        }
    }

    /// The size of the ring, which may depend on the context's vector level.
    pub fn ring_bits(&self) -> usize {
        self.ring_bits
    }

    /// A number of at most `ring_bits` bits that is congruent to the product. It is the product
    /// itself if that is no longer.
    pub fn times(&self, context: Context<'_>, other: &UBig) -> UBig {
        let in_ring = |shape: &Shape, operand: Operand<'_>| {
            from_words(&shape.multiply(
                context.threads,
                &to_words(&self.fold(Cow::Borrowed(other))),
                operand,
            ))
        };
        match &self.form {
            Form::Plain(value) => self.fold(Cow::Owned(context.product(value, other))).into_owned(),
            Form::InRing(shape, value) => in_ring(shape, Operand::Words(&to_words(value))),
            Form::Transformed(shape, spectrum) => in_ring(shape, Operand::Transformed(spectrum)),
        }
    }

    /// For a product that fits the ring: its floor over 2^shift.
    pub(super) fn high(&self, context: Context<'_>, other: &UBig, shift: usize) -> UBig {
        match &self.form {
            Form::Plain(value) => {
                let (high, dropped) = context.high_product(value, other, shift);
                high >> (shift - dropped)
            }
            _ => self.times(context, other) >> shift,
        }
    }

    /// `target` minus the product, which must be below 2^(ring_bits - 2) in size.
    pub(super) fn shortfall(&self, context: Context<'_>, target: UBig, other: &UBig) -> IBig {
        if let Form::Plain(value) = &self.form {
            // The high bits of both cancel, so they are left out.
            let (bits, product) =
                (self.ring_bits, context.low_product(value, other, self.ring_bits));
            let (sign, size) = (IBig::from(low_bits(&target, bits)) - product).into_parts();
            return if size.bit_len() < bits {
                IBig::from_parts(sign, size)
            } else {
                IBig::from_parts(-sign, (UBig::ONE << bits) - size)
            };
        }
        let target = self.fold(Cow::Owned(target)).into_owned();
        let (sign, size) = (IBig::from(target) - self.times(context, other)).into_parts();
        if size.bit_len() < self.ring_bits {
            IBig::from_parts(sign, size)
        } else {
            IBig::from_parts(-sign, UBig::ones(self.ring_bits) - size)
        }
    }

    fn fold<'a>(&self, mut value: Cow<'a, UBig>) -> Cow<'a, UBig> {
        while value.bit_len() > self.ring_bits {
            let (low, high) = value.into_owned().split_bits(self.ring_bits);
            value = Cow::Owned(low + high);
        }
        value
    }
}
