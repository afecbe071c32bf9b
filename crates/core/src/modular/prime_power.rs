//! B_n / n and E_n modulo a prime power, in time that follows the prime and not the index.
//!
//! The multiplication theorems of the Bernoulli and Euler polynomials give each number as a sum over
//! 0 < j < p. Write j = w - p t, where w is the p-adic root of unity that is j modulo p, and expand
//! each term about w. With m = n - 1 for B_n and m = n for E_n, both sums take the form
//!
//! S = the sum over j and k of sign(j) C(m, k) w^(m-k) P_k(y).
//!
//! | | P_k(y) | y | sign(j) | S |
//! |---|---|---|---|---|
//! | B_n | 2 p^k B_(k+1)(y) / (k + 1) | -t | 1 | 2 ((1 - p^m) B_n - c) / n |
//! | E_n | p^k times the sum of C(k, i) E_i y^(k-i) | -t for even j, and -t - 1 for odd | chi of the odd one of j and j + p | (1 - chi(p) p^m) E_n |
//!
//! Here c is 1 - 1/p if p - 1 divides n, and otherwise 0. For E_n modulo a power of 2, P_k has no
//! factor p^k and S is E_n itself. P_k vanishes modulo p^e soon after k = e. From one j to the next
//! power of a generator, w and t each take one product.

use crate::modular::ring::{PrimePower, Ring, Split};
use crate::multimodular::prime::Prime;
use crate::number::Family;
use crate::runtime::{Index, Job, Outcome, Seconds, Share, built_in_parts};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use dashu_int::{Sign, UBig};

/// A product in the inner loop takes about this long.
const SECONDS_PER_PRODUCT: Seconds = Seconds(2.5e-9);

/// One moment's step towards one index's value takes about this long.
const SECONDS_PER_MOMENT: Seconds = Seconds(6e-8);

/// The sum is cut into parts of this many terms, for threads and for progress.
const PART_TERMS: u64 = 1 << 19;

/// What all indices share, modulo one prime power.
pub(crate) struct Expansion {
    family: Family,
    part: PrimePower,
    /// A generator g modulo p, its root of unity w, and (w - g) / p.
    generator: u64,
    root: u64,
    excess: u64,
    /// The coefficients of each P_k, from the highest.
    polynomials: Vec<Vec<u64>>,
}

/// The time for all indices that are alike modulo p - 1, and what each of them adds.
pub(crate) fn expansion_cost(part: &PrimePower) -> [Seconds; 2] {
    let terms = f64::from(part.exponent) + 3.0;
    [SECONDS_PER_PRODUCT * (part.p / 2) as f64 * (terms * terms / 2.0), SECONDS_PER_MOMENT * terms]
}

/// The rows of Pascal's triangle from the first, which is 1.
fn binomial_rows(ring: Ring) -> impl Iterator<Item = Vec<u64>> {
    core::iter::successors(Some(vec![1]), move |row: &Vec<u64>| {
        let inner = row.windows(2).map(|pair| ring.add(pair[0], pair[1]));
        Some([1].into_iter().chain(inner).chain([1]).collect())
    })
}

/// Each P_k that may not vanish, for B_n. The p B_i are p-adic integers, so P_k is a multiple of
/// p^(k-1) / (k + 1).
fn bernoulli_polynomials(part: &PrimePower) -> Vec<Vec<u64>> {
    let PrimePower { p, exponent, ring, .. } = *part;
    let p_times_bernoulli = |i: u64| {
        let [numerator, denominator] = match i {
            0 | 1 => [UBig::ONE, UBig::from(i + 1)],
            _ if i % 2 == 1 => return 0,
            _ => built_in_parts(i),
        };
        let (numerator, denominator) = if (&denominator % p) == 0 {
            (numerator, denominator / p)
        } else {
            (numerator * p, denominator)
        };
        let size = ring.mul(&numerator % ring.modulus, ring.invert(denominator % ring.modulus));
        ring.signed(size, Sign::from(i == 1 || (i > 0 && i.is_multiple_of(4))))
    };
    let may_count = |k: &u64| k - 1 < u64::from(exponent + (k + 1).ilog(p));
    let last = (1..u64::from(exponent) + 8).rfind(may_count).unwrap_or(1);
    let scaled: Vec<u64> = (0..=last + 1).map(p_times_bernoulli).collect();
    let polynomial = |(k, binomials): (u64, Vec<u64>)| {
        let power = Split { valuation: k as i64 - 1, unit: 1 }.mul(part.split(2), ring);
        let factor =
            part.joined(power.div(part.split(k + 1), ring)).expect("p divides k + 1 less often");
        binomials
            .into_iter()
            .zip(&scaled)
            .map(|(binomial, &b)| ring.mul(ring.mul(binomial, b), factor))
            .collect()
    };
    let first = vec![2 % ring.modulus, ring.modulus - 1];
    [first].into_iter().chain((1..=last).zip(binomial_rows(ring).skip(2)).map(polynomial)).collect()
}

/// Each P_k that may not vanish, for E_n. Modulo a power of 2 only y = -1 is met, where P_k is 0 or a tangent number,
/// which is a multiple of 2^k / (k + 1).
fn euler_polynomials(&PrimePower { p, exponent, ring, .. }: &PrimePower) -> Vec<Vec<u64>> {
    let (count, base) = if p == 2 { (exponent + 7, 1) } else { (exponent, p) };
    let mut numbers: Vec<u64> = Vec::new();
    let polynomial = |(k, binomials): (u64, Vec<u64>)| {
        let mut terms: Vec<u64> =
            numbers.iter().zip(binomials).map(|(&e, binomial)| ring.mul(e, binomial)).collect();
        // For even k > 0, the sum of C(k, i) E_i is zero.
        let rest = terms.iter().fold(u64::from(k == 0), |rest, &term| ring.sub(rest, term));
        numbers.push(if k % 2 == 0 { rest } else { 0 });
        terms.extend(numbers.last());
        terms.into_iter().map(|term| ring.mul(term, ring.pow(base, k))).collect()
    };
    (0..count.into()).zip(binomial_rows(ring)).map(polynomial).collect()
}

impl Expansion {
    pub(crate) fn new(family: Family, part: PrimePower) -> Self {
        let PrimePower { p, ring, .. } = part;
        let mut polynomials = match family {
            Family::Bernoulli => bernoulli_polynomials(&part),
            Family::Euler => euler_polynomials(&part),
        };
        for polynomial in &mut polynomials {
            polynomial.drain(..polynomial.iter().take_while(|&&c| c == 0).count());
        }
        while polynomials.pop_if(|last| last.is_empty()).is_some() {}

        let generator = if p == 2 { 1 } else { Prime::new(p).generator() };
        let root = ring.pow(generator, ring.modulus);
        let excess = ring.power_over(generator, ring.modulus, p);
        Self { family, part, generator, root, excess, polynomials }
    }

    /// For each k, the sum over j of sign(j) w^(m-k) P_k(y). It depends only on n modulo p - 1.
    /// Advances the job to its end.
    pub(crate) fn moments(&self, job: Job<'_>, n: Index) -> Outcome<Vec<u64>> {
        let PrimePower { p, ring, .. } = self.part;
        let count = self.polynomials.len();
        // m modulo p - 1. A class of indices may be given by its least member, which may be 0.
        let m = n % (p - 1) + (p - 1) - u64::from(self.family == Family::Bernoulli);
        // From one j to the next, w^(m-k) gains this factor. Modulo p - 1, -k is (p - 2) k.
        let ratio = |k: u64| ring.pow(self.root, (m + (p - 2) * k) % (p - 1));
        let ratios: Vec<u64> = (0..count as u64).map(ratio).collect();
        // Whole terms are equal for j and p - j, so half of them are taken twice.
        let starts: Vec<u64> = (0..p / 2).step_by(PART_TERMS as usize).collect();
        let add_part = |sums: &mut Vec<u64>, &start: &u64| {
            sums.resize(count, 0);
            self.add_terms(sums, &ratios, start..(start + PART_TERMS).min(p / 2));
            job.advance(Share::of(1, starts.len()))
        };
        let states = job.threads.when(starts.len() > 1).fold(&starts, add_part)?;
        let sum =
            |k: usize| states.iter().filter_map(|sums| sums.get(k)).fold(0, |a, &b| ring.add(a, b));
        Ok((0..count).map(|k| ring.mul(sum(k), if p == 2 { 1 } else { 2 })).collect())
    }

    /// Adds to each moment the terms whose j are those powers of the generator.
    fn add_terms(&self, sums: &mut [u64], ratios: &[u64], powers: Range<u64>) {
        let PrimePower { p, ring, .. } = self.part;
        let (mut j, mut t) = self.position(powers.start);
        let mut weights: Vec<u64> =
            ratios.iter().map(|&ratio| ring.pow(ratio, powers.start)).collect();
        for _ in powers {
            let (y, sign) = self.argument(j, t);
            let moments = sums.iter_mut().zip(&self.polynomials);
            for ((sum, polynomial), (weight, &ratio)) in moments.zip(weights.iter_mut().zip(ratios))
            {
                let horner = |value, coefficient| ring.add(ring.mul(value, y), coefficient);
                let value = polynomial.iter().copied().reduce(horner).unwrap_or(0);
                *sum = ring.add(*sum, ring.signed(ring.mul(*weight, value), sign));
                *weight = ring.mul(*weight, ratio);
            }
            // The next w is (j + p t)(g + p excess), and j g carries into its t.
            let product = j * self.generator;
            let cross = ring.add(ring.mul(t, self.root), ring.mul(self.excess, j));
            j = product % p;
            t = ring.add(cross, product / p);
        }
    }

    /// y and sign(j).
    fn argument(&self, j: u64, t: u64) -> (u64, Sign) {
        let PrimePower { p, ring, .. } = self.part;
        match self.family {
            Family::Bernoulli => (ring.sub(0, t), Sign::Positive),
            Family::Euler => {
                let odd = j + p * (1 - j % 2);
                (ring.sub(0, ring.add(t, j % 2)), Sign::from(odd % 4 == 3))
            }
        }
    }

    /// j and t for that power of the generator.
    fn position(&self, power: u64) -> (u64, u64) {
        let PrimePower { p, ring, .. } = self.part;
        let j = Ring::new(p).pow(self.generator, power);
        (j, if power == 0 { 0 } else { ring.power_over(j, ring.modulus, p) })
    }

    /// For even n > 0: E_n or B_n / n, or p B_n where p divides its denominator.
    pub(crate) fn value(&self, n: Index, moments: &[u64]) -> u64 {
        let PrimePower { p, ring, .. } = self.part;
        let m = n - u64::from(self.family == Family::Bernoulli);
        let mut binomial = UBig::ONE;
        let mut sum = 0;
        for (k, &moment) in (0..=m).zip(moments) {
            sum = ring.add(sum, ring.mul(moment, &binomial % ring.modulus));
            binomial = binomial * (m - k) / (k + 1);
        }
        let p_term = self.family.character(p).map_or(0, |sign| ring.signed(ring.pow(p, m), sign));
        let factor = ring.sub(1, p_term);
        // The table's last column, solved for the number.
        let (numerator, denominator) = match self.family {
            Family::Euler => (sum, factor),
            _ if n.is_multiple_of(p - 1) => {
                (ring.add(ring.mul(ring.mul(sum, n / 2), p), p - 1), factor)
            }
            _ => (sum, ring.add(factor, factor)),
        };
        ring.mul(numerator, ring.invert(denominator))
    }
}
