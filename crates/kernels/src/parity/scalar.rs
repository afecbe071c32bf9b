//! The scalar form: 24 parities a word, so that a 40-bit modulus stays within 64 bits.

use super::{Marks, STRETCHES, Stretches};
use crate::{Modulus, Residue};

const WORD_BITS: u64 = 24;
const WORD_MASK: u32 = (1 << WORD_BITS) - 1;

pub(super) fn marked_sums(
    modulus: &Modulus,
    ratio: Residue,
    stretches: &Stretches,
) -> [u64; STRETCHES] {
    let mut tables = [[0; 256]; 3];
    let mut next_weight = 1;
    for table in &mut tables {
        next_weight = subset_sums(modulus, ratio, next_weight, table);
    }
    let word_ratio = modulus.residue(next_weight);
    let p = modulus.value();
    let parities = |y: u64| (y as u32).wrapping_mul(modulus.word_inverse().wrapping_neg());
    // Walks one word, and returns its marks.
    let walk = |(y, partner): &mut (u64, Option<u64>)| {
        let (word, carry) = (parities(*y), partner.is_some_and(|z| *y + z > p));
        let step =
            |y: &mut u64, word: u32| *y = (*y + u64::from(word & WORD_MASK) * p) >> WORD_BITS;
        step(y, word);
        match (partner, stretches.marks) {
            (Some(z), _) => {
                let other = parities(*z);
                step(z, other);
                word ^ other ^ word.wrapping_add(other).wrapping_add(carry.into())
            }
            (None, Marks::Odd) => word,
            (None, Marks::Changes) => word ^ word >> 1,
        }
    };
    let add = |sum: u64, word: u32, weight: Residue| {
        let [low, middle, high, _] = word.to_le_bytes().map(usize::from);
        let terms = tables[0][low] + tables[1][middle] + tables[2][high];
        let terms = terms.min(terms.wrapping_sub(2 * p));
        let term = modulus.scale(terms.min(terms.wrapping_sub(p)), weight);
        modulus.add(Residue(sum), Residue(term)).0
    };

    let mut positions =
        stretches.starts.map(|y| (y, stretches.partner.map(|w| modulus.scale(y, w))));
    let mut sums = [0; STRETCHES];
    let mut weight = modulus.one();
    for _ in 0..stretches.steps / WORD_BITS {
        for (y, sum) in positions.iter_mut().zip(&mut sums) {
            *sum = add(*sum, walk(y), weight);
        }
        weight = modulus.mul(weight, word_ratio);
    }
    core::array::from_fn(|i| {
        add(sums[i], walk(&mut positions[i]) & stretches.last_mask(i, WORD_BITS), weight)
    })
}

/// Fills `sums[bits]` with the sum of `weight * ratio^j` over the set bits j, and returns the
/// weight of the next bit. The length is a power of two.
fn subset_sums(modulus: &Modulus, ratio: Residue, mut weight: u64, sums: &mut [u64]) -> u64 {
    sums[0] = 0;
    for bit in 0..sums.len().ilog2() {
        let (without, with) = sums.split_at_mut(1 << bit);
        for (with, without) in with.iter_mut().zip(without) {
            *with = modulus.add(Residue(*without), Residue(weight)).0;
        }
        weight = modulus.scale(weight, ratio);
    }
    weight
}
