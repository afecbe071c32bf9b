//! The residue kernel: weighted sums of parities along walks y -> y/2 modulo an odd p.
//!
//! One Montgomery step takes many halvings at once. With q = -y/p modulo 2^k, bit j of q is the
//! parity of y after j halvings, and (y + q p) / 2^k is y after all k.
//!
//! For two walks y and z, whether y + z > p after j halvings is the carry into bit j of the sum of
//! their two q, where the carry into bit 0 is whether y + z > p at the start.

#[cfg(feature = "fast")]
pub mod rectangle;
mod scalar;
#[cfg(feature = "fast")]
mod vector;

pub use crate::modulus::VECTOR_LIMIT;
use crate::{Modulus, Residue, Simd};

/// The number of stretches that are walked side by side.
pub const STRETCHES: usize = 32;

/// Without lanes of 64 bits, rectangles take moduli below this.
pub const NARROW_LIMIT: u64 = 1 << 32;

/// The kernel takes moduli below this.
pub const LIMIT: u64 = 1 << 40;

/// Which steps of a walk count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marks {
    /// Those at which y is odd.
    Odd,
    /// Those at which the parity of y differs from that of the next y.
    Changes,
}

/// Stretches of walks whose lengths differ by at most one.
#[derive(Clone, Debug)]
pub struct Stretches {
    /// Where each starts, in 1..p.
    pub starts: [u64; STRETCHES],
    /// The length of the shorter ones.
    pub steps: u64,
    /// Which take one step more.
    pub longer: [bool; STRETCHES],
    /// Which steps count.
    pub marks: Marks,
    /// A factor w from each y to a partner that walks beside it. With one, the steps that count are
    /// those at which y and its partner sum to more than p, and the sum is never p.
    pub partner: Option<Residue>,
}

impl Stretches {
    /// The parities that count in the last, partial word, for words of `word_bits` parities.
    #[inline(always)]
    fn last_mask(&self, stretch: usize, word_bits: u64) -> u32 {
        ((1u64 << (self.steps % word_bits + u64::from(self.longer[stretch]))) - 1) as u32
    }
}

/// The kernel at one vector level, with working room that serves one modulus after another.
pub struct Walker {
    #[cfg_attr(not(feature = "fast"), expect(dead_code))]
    simd: Simd,
    #[cfg(feature = "fast")]
    block: vector::Block,
}

impl Walker {
    /// A kernel that uses that level where it can.
    #[inline]
    pub fn new(simd: Simd) -> Self {
        Self {
            simd,
            #[cfg(feature = "fast")]
            block: vector::Block::EMPTY,
        }
    }

    /// For each stretch, the sum of `ratio^j` over the marked steps j, in 0..p.
    pub fn marked_sums(
        &mut self,
        modulus: &Modulus,
        ratio: Residue,
        stretches: &Stretches,
    ) -> [u64; STRETCHES] {
        assert!(modulus.value() < LIMIT);
        #[cfg(feature = "fast")]
        if modulus.value() < VECTOR_LIMIT
            && let Ok(sums) = self.simd.run_vector(vector::MarkedSums {
                block: &mut self.block,
                modulus,
                ratio,
                stretches,
            })
        {
            return sums;
        }
        scalar::marked_sums(modulus, ratio, stretches)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::array::from_fn;

    pub(super) fn by_definition(marks: Marks, p: u64, ratio: u64, start: u64, steps: u64) -> u64 {
        let (mut y, mut weight, mut sum) = (start, 1, 0);
        for _ in 0..steps {
            let next = (y + y % 2 * p) / 2;
            let mark = if marks == Marks::Odd { y % 2 } else { (y ^ next) % 2 };
            (sum, y) = ((sum + mark * weight) % p, next);
            weight = (u128::from(weight) * u128::from(ratio) % u128::from(p)) as u64;
        }
        sum
    }

    #[test]
    fn every_level_follows_the_definition() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut walkers: Vec<_> = Simd::available().map(Walker::new).collect();
        // 2 has order 3, 5, 13, 17 and 32 modulo the Mersenne and Fermat primes. The others are
        // the primes on each side of 2^18, 2^24, the vector limit and 2^31, and the last below 2^40.
        let primes = [
            3,
            5,
            7,
            31,
            8191,
            131_071,
            65_537,
            262_139,
            262_147,
            16_777_213,
            16_777_259,
            1_073_741_789,
            1_073_741_827,
            2_147_483_647,
            2_147_483_659,
            1_099_511_627_689,
        ];
        for p in primes {
            let modulus = Modulus::new(p);
            for steps in [0, 1, 23, 24, 31, 32, 63, 64, 65, 1000, 40_000, random.u64(..5000)] {
                let ratio = [1, p - 1, random.u64(1..p), random.u64(1..p)][random.usize(..4)];
                let stretches = Stretches {
                    starts: from_fn(|i| if i == 0 { p - 1 } else { random.u64(1..p) }),
                    steps,
                    longer: from_fn(|_| random.bool()),
                    marks: [Marks::Odd, Marks::Changes][random.usize(..2)],
                    partner: None,
                };
                let expected: [u64; STRETCHES] = from_fn(|i| {
                    let steps = steps + u64::from(stretches.longer[i]);
                    by_definition(stretches.marks, p, ratio, stretches.starts[i], steps)
                });
                for walker in &mut walkers {
                    let sums = walker.marked_sums(&modulus, modulus.residue(ratio), &stretches);
                    assert_eq!(sums, expected, "{}, p = {p}, {steps} steps", walker.simd);
                }
            }
        }
    }

    #[test]
    fn every_level_marks_where_partners_overflow() {
        let mut random = fastrand::Rng::with_seed(4);
        for p in [7, 13, 65_537, 16_777_259, 1_073_741_789, 1_099_511_627_689] {
            let modulus = Modulus::new(p);
            for steps in [0, 1, 24, 31, 32, 64, 1000, 20_000] {
                let [ratio, partner] = [0; 2].map(|_| modulus.residue(random.u64(1..p - 1)));
                let (starts, longer) = (from_fn(|_| random.u64(1..p)), from_fn(|_| random.bool()));
                let expected: [u64; STRETCHES] = from_fn(|i| {
                    let (mut y, mut weight, mut sum) = (starts[i], 1, 0);
                    for _ in 0..steps + u64::from(longer[i]) {
                        sum = (sum + u64::from(y + modulus.scale(y, partner) > p) * weight) % p;
                        (y, weight) = ((y + y % 2 * p) / 2, modulus.scale(weight, ratio));
                    }
                    sum
                });
                let stretches =
                    Stretches { starts, steps, longer, marks: Marks::Odd, partner: Some(partner) };
                for simd in Simd::available() {
                    assert_eq!(
                        Walker::new(simd).marked_sums(&modulus, ratio, &stretches),
                        expected,
                        "{simd}, {p}"
                    );
                }
            }
        }
    }

    #[test]
    fn vector_levels_equal_scalar_on_blocks_of_every_size() {
        let mut random = fastrand::Rng::with_seed(3);
        for bits in 2..=30 {
            // Modulo 2^bits - 1, the walk from p - 1 is odd on all steps but one in `bits`.
            let p = (1 << bits) - 1;
            let modulus = Modulus::new(p);
            let ratio = modulus.residue(random.u64(1..p));
            let stretches = Stretches {
                starts: from_fn(|i| if i % 2 == 0 { p - 1 } else { random.u64(1..p) }),
                steps: random.u64(100_000..200_000),
                longer: from_fn(|_| random.bool()),
                marks: [Marks::Odd, Marks::Changes][random.usize(..2)],
                partner: None,
            };
            let sums = |simd| Walker::new(simd).marked_sums(&modulus, ratio, &stretches);
            for simd in Simd::available().skip(1) {
                assert_eq!(sums(simd), sums(Simd::Scalar), "{simd}, {p}");
            }
        }
    }
}
