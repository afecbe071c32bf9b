//! The sum of x^m over the first (p - 1) / 2 powers x of a generator g, each with a sign from the place of x.
//!
//! The terms lie in rows of B, so that x = y g^b for y = g^(a B). Let F_b be the floor of 2^32 (g^b mod p) / p. Then
//! y F_b modulo 2^32 falls short of 2^32 x / p by less than y, which is below 2^15. But 2^32 x / p is at least
//! 2^30 / p from any multiple of 2^30, which is more. So the top two bits of that one product tell the quarter that x lies in.

use super::field::{Field, gathered, scattered};
use crate::Simd;
use crate::simd::{Kernel, Vector};
use alloc::vec::Vec;

/// The most terms in a row, and the most rows.
const MOST: usize = 128;

/// These many rows share the loads of a column.
const ROWS_AT_ONCE: usize = 4;

/// A quarter of 2^32.
const QUARTER: u32 = 1 << 30;

/// Which terms have a minus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Negated {
    /// Those with x above p / 2.
    UpperHalf,
    /// Those with x between p / 4 and 3p / 4.
    MiddleHalf,
}

/// What is found modulo one prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sum {
    /// The signed sum.
    pub sum: u16,
    /// 2^m.
    pub power_of_two: u16,
}

/// The sum modulo each prime, with its generator. It is quickest where neighbouring primes are close.
pub fn signed_sums(
    simd: Simd,
    primes: &[u16],
    generators: &[u8],
    m: u64,
    negated: Negated,
) -> Vec<Sum> {
    assert!(primes.len() == generators.len() && m > 0);
    simd.run(Sums { primes, generators, m, negated })
}

struct Sums<'a> {
    primes: &'a [u16],
    generators: &'a [u8],
    m: u64,
    negated: Negated,
}

/// One vector of primes, with the scaled g and 2 and their powers.
struct Start<V> {
    field: Field<V>,
    bases: [V; 2],
    powers: [V; 2],
}

/// The room for one vector of primes.
struct Tables<V> {
    /// For each column b, F_b and the weight g^(b m) 2^32.
    fractions: [V; MOST],
    weights: [V; MOST],
    /// For each row, its y.
    rows: [V; MOST + ROWS_AT_ONCE],
}

impl Kernel for Sums<'_> {
    type Output = Vec<Sum>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Vec<Sum> {
        let zero = V::splat(0);
        let mut tables = Tables {
            fractions: [zero; MOST],
            weights: [zero; MOST],
            rows: [zero; MOST + ROWS_AT_ONCE],
        };
        let groups = self.primes.chunks(V::LANES);
        let mut starts = Vec::with_capacity(groups.len());
        for (primes, generators) in groups.clone().zip(self.generators.chunks(V::LANES)) {
            let field = Field::<V>::new(primes);
            let bases = [field.scaled(gathered(generators, u32::from)), field.scaled(V::splat(2))];
            starts.push(Start { field, bases, powers: bases });
        }
        raise(&mut starts, self.m);

        let mut found = Vec::with_capacity(self.primes.len());
        for (primes, start) in groups.zip(starts) {
            let Start { field, bases: [generator, _], powers: [ratio, power_of_two] } = start;
            let most_terms = primes.iter().fold(1, |most, &p| usize::from(p / 2).max(most));
            let sum = match self.negated {
                Negated::UpperHalf => tables.sum::<0>(field, most_terms, generator, ratio),
                Negated::MiddleHalf => tables.sum::<QUARTER>(field, most_terms, generator, ratio),
            };
            let sums = scattered(field.reduce(sum), primes.len());
            let powers = scattered(field.reduce(power_of_two), primes.len());
            found.extend(sums.zip(powers).map(|(sum, power_of_two)| Sum { sum, power_of_two }));
        }
        found
    }
}

/// Raises each base to the m-th power. Each step waits on the one before it, so the vectors take turns.
#[inline(always)]
fn raise<V: Vector>(starts: &mut [Start<V>], m: u64) {
    for bit in (0..m.ilog2()).rev() {
        for Start { field, bases, powers } in starts.iter_mut() {
            for (power, &base) in powers.iter_mut().zip(&*bases) {
                *power = field.mul(*power, *power);
                if m >> bit & 1 == 1 {
                    *power = field.mul(*power, base);
                }
            }
        }
    }
}

impl<V: Vector> Tables<V> {
    /// The scaled sum, from the scaled g and g^m. A term's sign is the top bit of y F_b plus the shift.
    #[inline(always)]
    fn sum<const SHIFT: u32>(
        &mut self,
        field: Field<V>,
        most_terms: usize,
        generator: V,
        ratio: V,
    ) -> V {
        let log2_width = most_terms.ilog2().div_ceil(2);
        let width = 1 << log2_width;
        let most_rows = most_terms >> log2_width;
        let fractions = &mut self.fractions[..width];
        let weights = &mut self.weights[..width];
        let rows = &mut self.rows[..(most_rows + 1).next_multiple_of(ROWS_AT_ONCE)];

        let row_step = field.fill_geometric(fractions, field.twice_scaled_one, generator);
        let row_ratio = field.fill_geometric(weights, field.twice_scaled_one, ratio);
        field.fill_geometric(rows, V::splat(1), row_step);
        // 2^32 x is F p plus its own residue, so modulo 2^32 that residue is -F p.
        for fraction in fractions.iter_mut() {
            *fraction = fraction.mul_lanes(field.negated_inverse);
        }

        // Each lane has some whole rows, and then a short one.
        let terms = field.p.shift_right(1);
        let whole_rows = terms.shift_right(log2_width);
        let mut short_y = V::splat(0);
        for (a, y) in rows.iter().enumerate() {
            short_y = short_y.add(y.and(is_equal(a, whole_rows)));
        }
        let short_length = terms.and(V::splat(width as u32 - 1));
        let short_sum = short_row::<V, SHIFT>(fractions, weights, short_y, short_length);

        // Horner's rule, from the last row. A row's sum is above -B p, so it is lifted by that.
        let lift = field.p.shift_left(log2_width);
        let mut total_weight = V::splat(0);
        for &weight in &*weights {
            total_weight = total_weight.add(weight);
        }
        let mut sum = V::splat(0);
        for (block, ys) in rows.as_chunks::<ROWS_AT_ONCE>().0.iter().enumerate().rev() {
            let tallies = whole_rows_of::<V, SHIFT>(fractions, weights, ys);
            for (place, tally) in tallies.into_iter().enumerate().rev() {
                let a = ROWS_AT_ONCE * block + place;
                let if_whole = tally.signed_sum(total_weight).and(is_below(a, whole_rows));
                let if_short = short_sum.and(is_equal(a, whole_rows));
                sum = field.reduce(sum.mul_lanes(row_ratio).add(if_whole.add(if_short).add(lift)));
            }
        }
        sum
    }
}

/// All ones in each lane whose bound is above the place.
#[inline(always)]
fn is_below<V: Vector>(place: usize, bounds: V) -> V {
    V::splat(place as u32).sub(bounds).signs()
}

#[inline(always)]
fn is_equal<V: Vector>(place: usize, others: V) -> V {
    V::splat(place as u32).xor(others).sub(V::splat(1)).signs()
}

/// The tally of each of a few rows.
#[inline(always)]
fn whole_rows_of<V: Vector, const SHIFT: u32>(
    fractions: &[V],
    weights: &[V],
    ys: &[V; ROWS_AT_ONCE],
) -> [V; ROWS_AT_ONCE] {
    let mut tallies = [V::splat(0); ROWS_AT_ONCE];
    for (&fraction, &weight) in fractions.iter().zip(weights) {
        for (tally, y) in tallies.iter_mut().zip(ys) {
            *tally = tally.tally(weight, y.mul_lanes(fraction).add(V::splat(SHIFT)));
        }
    }
    tallies
}

/// The signed sum of a row's first terms.
#[inline(always)]
fn short_row<V: Vector, const SHIFT: u32>(fractions: &[V], weights: &[V], y: V, length: V) -> V {
    let mut tally = V::splat(0);
    let mut total = V::splat(0);
    for (b, (&fraction, weight)) in fractions.iter().zip(weights).enumerate() {
        let weight = weight.and(is_below(b, length));
        tally = tally.tally(weight, y.mul_lanes(fraction).add(V::splat(SHIFT)));
        total = total.add(weight);
    }
    tally.signed_sum(total)
}
