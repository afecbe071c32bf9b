//! Polynomials modulo a word, multiplied as integers with a field of bytes for each coefficient
//! (Kronecker's substitution).

use crate::modular::ring::Ring;
use crate::runtime::{Job, Outcome};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

#[derive(Clone, Copy)]
pub(crate) struct Packing {
    ring: Ring,
    /// A field holds any coefficient of a product, with a bit to spare.
    field_bytes: usize,
}

impl Packing {
    /// For products in which one factor has at most that many coefficients.
    pub(crate) fn new(ring: Ring, terms: usize) -> Self {
        let bits = 2 * (ring.modulus - 1).bit_len() + terms.bit_len() + 1;
        Self { ring, field_bytes: bits.div_ceil(8) }
    }

    pub(crate) fn field_bits(self) -> usize {
        8 * self.field_bytes
    }

    /// The integer for the first `count` coefficients.
    pub(crate) fn pack(self, coefficients: impl Iterator<Item = u64>, count: usize) -> UBig {
        let mut bytes = vec![0; count * self.field_bytes + 8];
        for (position, coefficient) in coefficients.take(count).enumerate() {
            bytes[position * self.field_bytes..][..8].copy_from_slice(&coefficient.to_le_bytes());
        }
        UBig::from_le_bytes(&bytes)
    }

    /// The coefficients at those places, reduced.
    pub(crate) fn unpack(self, product: UBig, places: Range<usize>) -> impl Iterator<Item = u64> {
        let mut bytes = (product >> (places.start * self.field_bits())).to_le_bytes().into_vec();
        bytes.resize(places.len() * self.field_bytes + 8, 0);
        let top = (self.field_bytes - 1) / 8;
        let ring = self.ring;
        let top_mask = u64::MAX >> (64 * (top + 1) - self.field_bits());
        (0..places.len()).map(move |position| {
            let words = bytes[position * self.field_bytes..].as_chunks::<8>().0;
            let first = u64::from_le_bytes(words[top]) & top_mask;
            let first = if first < ring.modulus { first } else { ring.of_words(0, first) };
            words[..top]
                .iter()
                .rev()
                .fold(first, |high, &low| ring.of_words(high, u64::from_le_bytes(low)))
        })
    }
}

/// The coefficients of a product at those places.
pub(crate) fn product_at(
    job: Job<'_>,
    ring: Ring,
    [a, b]: [&[u64]; 2],
    places: Range<usize>,
) -> Outcome<Vec<u64>> {
    job.poll()?;
    let packing = Packing::new(ring, a.len().min(b.len()).min(places.end));
    let [a, b] =
        [a, b].map(|factor| packing.pack(factor.iter().copied(), factor.len().min(places.end)));
    let product = job.context.product(&a, &b);
    drop((a, b));
    Ok(packing.unpack(product, places).collect())
}
