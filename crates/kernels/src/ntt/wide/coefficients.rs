//! From an integer to its coefficients modulo a 50-bit prime.

use super::primes::{PIECE_BYTES, Prime};
use crate::simd::wide::{LANES, Wide, WideKernel, WideModulus, table};

/// Eight coefficients of `BYTES` bytes fill that many words. These are their pieces' bytes in those.
struct Pieces<const BYTES: usize>;

impl<const BYTES: usize> Pieces<BYTES> {
    const PLACES: [[u8; 64]; 3] = [Self::places(0), Self::places(1), Self::places(2)];

    const fn places(piece: usize) -> [u8; 64] {
        table!(64, |i| (i / 8 * BYTES + piece * PIECE_BYTES + i % 8) as u8)
    }

    #[inline(always)]
    fn get<W: Wide>(piece: usize, low: W, high: W) -> W {
        let mask = (1 << (8 * PIECE_BYTES.min(BYTES - piece * PIECE_BYTES))) - 1;
        W::load_bytes(&Self::PLACES[piece]).pick_bytes_of_two(low, high).and(W::splat(mask))
    }
}

pub(super) struct Reduce<'a, const BYTES: usize> {
    pub(super) words: &'a [u64],
    pub(super) prime: &'a Prime,
    pub(super) data: &'a mut [u64],
}

impl<const BYTES: usize> WideKernel for Reduce<'_, BYTES> {
    type Output = ();

    /// A piece is below p / 3, and its product below 1.1 p.
    #[inline(always)]
    fn run<W: Wide>(self) {
        let (modulus, weights) =
            (WideModulus::<W>::splat(&self.prime.modulus), self.prime.piece_weights);
        self.data[self.words.len().div_ceil(BYTES) * LANES..].fill(0);
        for (start, data) in
            (0..self.words.len()).step_by(BYTES).zip(self.data.chunks_exact_mut(LANES))
        {
            let (rest, mut padded) = (&self.words[start..], [0; 2 * LANES]);
            let (low, high) = if rest.len() >= padded.len() {
                (W::load(rest), W::load(&rest[LANES..]))
            } else {
                padded[..rest.len()].copy_from_slice(rest);
                (W::load(&padded), W::load(&padded[LANES..]))
            };
            let mut sum = Pieces::<BYTES>::get(0, low, high);
            for piece in 1..BYTES.div_ceil(PIECE_BYTES) {
                sum = sum
                    .add(weights[piece - 1].times(modulus, Pieces::<BYTES>::get(piece, low, high)));
            }
            sum.store(data);
        }
    }
}
