//! The table of weights along a walk. A weight is centred on zero and cut into signed digits, and a
//! plane holds one digit of each: a byte, or for double strips a 16-bit field.

use crate::simd::wide::{LANES, Wide, WideModulus, table};
use crate::{Modulus, Residue};

/// One word's weights: `P` planes for each of a strip's `V` vectors.
pub(super) type WordWeights<const P: usize, const V: usize> = [[[u64; LANES]; P]; V];

/// The bits that a weight's digits need. Signed digits reach a little less far on one side.
#[inline]
pub(super) fn weight_bits(p: u64) -> u32 {
    (p + p / 128).ilog2() + 1
}

/// The bits of each of the three digits in fields.
#[inline]
pub(super) fn field_bits(p: u64) -> u32 {
    weight_bits(p).div_ceil(3)
}

/// Fills each word with the digits of ratio^j, where step j has its marks, counting on from word to
/// word. Returns the ratio's power at the end.
#[inline(always)]
pub(super) fn fill_weights<W: Wide, const P: usize, const V: usize>(
    modulus: &Modulus,
    ratio: Residue,
    table: &mut [WordWeights<P, V>],
) -> Residue {
    let wide = WideModulus::<W>::splat(modulus);
    let mut squares = [ratio; 6];
    for i in 1..squares.len() {
        squares[i] = modulus.mul(squares[i - 1], squares[i - 1]);
    }
    let word_ratio = modulus.mul(squares[5], squares[5]);
    // Lane i of vector j holds the power 8i + j, so that digits need only move within lanes. Fields
    // come in the order of `zip_bytes`, which exchanges two bits of that exponent.
    if V == 2 {
        squares.swap(2, 3);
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
    let factor = W::splat(modulus.times_two_to_52(word_ratio));
    let companion = W::zero().add_low(factor, wide.inverse);

    // With a bias added to each, the digits of a weight near zero are plain ones.
    let bits = field_bits(modulus.value());
    let bias = if V == 1 {
        0x8080_8080_8080_8080 >> (64 - 8 * P)
    } else {
        field_bias(bits) * (1 + (1 << bits) + (1 << (2 * bits)))
    };
    let (raised, lowered) = (W::splat(modulus.value() / 2), W::splat(bias - modulus.value() / 2));
    // A small modulus needs no centring. Its products have no high half, so they come out reduced.
    let is_small = (P, V) == (3, 1) && modulus.value() + bias < 1 << 24;
    let negated = W::zero().sub(companion);
    for word in table.iter_mut() {
        let mut biased = [W::zero(); LANES];
        for (power, biased) in powers.iter_mut().zip(&mut biased) {
            (*biased, *power) = if is_small {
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
        if V == 1 { store_bytes(biased, &mut word[0]) } else { store_fields(biased, bits, word) }
    }
    modulus.pow(word_ratio, table.len() as u64)
}

#[inline(always)]
fn store_bytes<W: Wide, const P: usize>(mut bytes: [W; LANES], planes: &mut [[u64; LANES]; P]) {
    // Three rounds of swaps transpose each lane's eight by eight bytes.
    for round in 0..3 {
        let (low, high) = (W::load_bytes(&SWAPS[round][0]), W::load_bytes(&SWAPS[round][1]));
        for j in (0..LANES).filter(|j| j >> round & 1 == 0) {
            let (x, y) = (bytes[j], bytes[j + (1 << round)]);
            (bytes[j], bytes[j + (1 << round)]) =
                (low.pick_bytes_of_two(x, y), high.pick_bytes_of_two(x, y));
        }
    }
    for (plane, bytes) in planes.iter_mut().zip(bytes) {
        bytes.xor(W::splat(0x8080_8080_8080_8080)).store(plane);
    }
}

/// A field's digit is above -2^(bits - 1), and at most 2^(bits - 1).
#[inline(always)]
fn field_bias(bits: u32) -> u64 {
    (1 << (bits - 1)) - 1
}

#[inline(always)]
fn store_fields<W: Wide, const P: usize, const V: usize>(
    biased: [W; LANES],
    bits: u32,
    word: &mut WordWeights<P, V>,
) {
    const FIELDS: u64 = 0x0001_0001_0001_0001;
    for (planes, biased) in word.iter_mut().zip(biased.as_chunks::<4>().0) {
        for (place, plane) in planes.iter_mut().enumerate() {
            // The top bit of each field keeps it from borrowing from the next.
            let mut fields = W::splat((0x8000 - field_bias(bits)) * FIELDS);
            for (field, weight) in biased.iter().enumerate() {
                let digit = weight.shift_right(bits * place as u32).and(W::splat((1 << bits) - 1));
                fields = fields.add(digit.shift_left(16 * field as u32));
            }
            fields.xor(W::splat(0x8000 * FIELDS)).store(plane);
        }
    }
}

/// For each round, the two vectors that result when that bit of a byte's place is exchanged with the
/// choice between two vectors.
const SWAPS: [[[u8; 64]; 2]; 3] = {
    const fn swap(round: usize, half: usize) -> [u8; 64] {
        table!(64, |i| (i & !(1 << round) | half << round | (i >> round & 1) << 6) as u8)
    }
    [[swap(0, 0), swap(0, 1)], [swap(1, 0), swap(1, 1)], [swap(2, 0), swap(2, 1)]]
};
