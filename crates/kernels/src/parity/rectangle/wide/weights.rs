//! The table of weights along a walk, byte by byte.

use crate::simd::wide::{LANES, Wide, WideModulus, table};
use crate::{Modulus, Residue};

/// One word's weights: a vector for each of their bytes.
pub(super) type WordWeights<const P: usize> = [[u64; LANES]; P];

/// Fills byte j of each word's vectors with the bytes of ratio^j, counted on from word to word, and
/// returns the ratio's power at the end.
#[inline(always)]
pub(super) fn fill_weights<W: Wide, const P: usize>(
    modulus: &Modulus,
    ratio: Residue,
    table: &mut [WordWeights<P>],
) -> Residue {
    let wide = WideModulus::<W>::splat(modulus);
    // Lane i of vector j holds the power 8i + j, so that a vector's bytes need only move within lanes.
    let mut squares = [ratio; 6];
    for i in 1..squares.len() {
        squares[i] = modulus.mul(squares[i - 1], squares[i - 1]);
    }
    let mut eighths = [1; LANES];
    for i in 1..LANES {
        eighths[i] = modulus.scale(eighths[i - (1 << i.ilog2())], squares[3 + i.ilog2() as usize]);
    }
    let mut powers = [W::load(&eighths); LANES];
    for j in 1..LANES {
        powers[j] = wide.reduced(wide.mul(
            powers[j - (1 << j.ilog2())],
            W::splat(modulus.times_two_to_52(squares[j.ilog2() as usize])),
        ));
    }
    let word_ratio = modulus.mul(squares[5], squares[5]);
    let factor = W::splat(modulus.times_two_to_52(word_ratio));
    let companion = W::zero().add_low(factor, wide.inverse);

    // With 128 added to each, the bytes of a weight near zero are plain ones.
    let bias = 0x8080_8080_8080_8080 >> (64 - 8 * P);
    let (raised, lowered) = (W::splat(modulus.value() / 2), W::splat(bias - modulus.value() / 2));
    // A small modulus needs no centring. Its products have no high half, so they come out reduced.
    let is_small = P == 3 && modulus.value() + bias < 1 << 24;
    let negated = W::zero().sub(companion);
    for word in table.iter_mut() {
        let mut bytes = [W::zero(); LANES];
        for (power, bytes) in powers.iter_mut().zip(&mut bytes) {
            (*bytes, *power) = if is_small {
                (
                    power.add(W::splat(bias)),
                    W::splat(1).add_high(W::zero().add_low(*power, negated), wide.p),
                )
            } else {
                (
                    wide.reduced(power.add(raised)).add(lowered),
                    wide.reduced(wide.mul_prepared(*power, factor, companion)),
                )
            };
        }
        // Three rounds of swaps transpose each lane's eight by eight bytes.
        for round in 0..3 {
            let (low, high) = (W::load_bytes(&SWAPS[round][0]), W::load_bytes(&SWAPS[round][1]));
            for j in (0..LANES).filter(|j| j >> round & 1 == 0) {
                let (x, y) = (bytes[j], bytes[j + (1 << round)]);
                (bytes[j], bytes[j + (1 << round)]) =
                    (low.pick_bytes_of_two(x, y), high.pick_bytes_of_two(x, y));
            }
        }
        for (plane, bytes) in word.iter_mut().zip(bytes) {
            bytes.xor(W::splat(0x8080_8080_8080_8080)).store(plane);
        }
    }
    modulus.pow(word_ratio, table.len() as u64)
}

/// For each round, the two vectors that result when that bit of a byte's place is exchanged with the
/// choice between two vectors.
const SWAPS: [[[u8; 64]; 2]; 3] = {
    const fn swap(round: usize, half: usize) -> [u8; 64] {
        table!(64, |i| (i & !(1 << round) | half << round | (i >> round & 1) << 6) as u8)
    }
    [[swap(0, 0), swap(0, 1)], [swap(1, 0), swap(1, 1)], [swap(2, 0), swap(2, 1)]]
};
