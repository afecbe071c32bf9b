//! The first numbers of a family modulo a word, all from one division of power series.
//!
//! In u = x^2: x coth(x) is the sum of 4^k B_2k u^k / (2k)!, and sech(x) that of E_2k u^k / (2k)!.

use crate::modular::packing::{Packing, product_at};
use crate::modular::ring::Ring;
use crate::number::Family;
use crate::runtime::{Cost, Costs, Error, Index, Job, Outcome, Seconds, Share};
use alloc::vec::Vec;

/// The division takes about as long as this many products of its whole length, and holds about this
/// many bytes for each bit of one factor and for each term.
const PRODUCTS: f64 = 4.0;
const BYTES_PER_BIT: f64 = 1.4;
const BYTES_PER_TERM: f64 = 32.0;

/// Packing a term, unpacking it and its factorials take about this long.
const SECONDS_PER_TERM: Seconds = Seconds(1e-7);

/// Shorter blocks than this are not worth their overhead.
const LEAST_BLOCK: usize = 256;

/// A quotient of series, as far as it has been needed. Its indices n have n + 1 below every prime of
/// the modulus.
///
/// Where memory cannot hold one division of the whole length, the quotient grows block by block. Only
/// it is kept, and each block costs a product with each block before it.
pub(crate) struct Series {
    family: Family,
    ring: Ring,
    allowed_bytes: f64,
    quotient: Vec<u64>,
}

/// How a series reaches some length.
#[derive(Clone, Copy)]
enum Growth {
    AtOnce,
    InBlocks(usize),
}

impl Series {
    pub(crate) fn new(family: Family, ring: Ring, allowed_bytes: f64) -> Self {
        Self { family, ring, allowed_bytes, quotient: Vec::new() }
    }

    /// The last index whose number is known, or 0.
    pub(crate) fn reach(&self) -> Index {
        2 * self.quotient.len().saturating_sub(1) as u64
    }

    fn bits(&self, length: usize) -> f64 {
        length as f64 * Packing::new(self.ring, length).field_bits() as f64
    }

    /// The memory of one division up to that index.
    pub(crate) fn whole_bytes(&self, last: Index) -> f64 {
        let length = last as usize / 2 + 1;
        self.bits(length) * BYTES_PER_BIT + BYTES_PER_TERM * length as f64
    }

    /// The memory that it takes to reach that index. Where no way fits, that is more than is allowed.
    pub(crate) fn bytes(&self, last: Index) -> f64 {
        match self.growth(last) {
            Some(Growth::InBlocks(_)) => self.allowed_bytes,
            Some(Growth::AtOnce) | None => self.whole_bytes(last),
        }
    }

    /// `None` where memory holds no way.
    fn growth(&self, last: Index) -> Option<Growth> {
        let length = (last / 2 + 1) as f64;
        let whole = self.whole_bytes(last);
        if whole <= self.allowed_bytes {
            return Some(Growth::AtOnce);
        }
        // A block's products are as long as those in a division of twice its length. Half as much
        // again is for the divisor's inverse, and for blocks that the allocator keeps.
        let block = (self.allowed_bytes - 8.0 * length) / (whole / length) / 3.0;
        Some(block as usize).filter(|&block| block >= LEAST_BLOCK).map(Growth::InBlocks)
    }

    /// The time to go on from the index `reach` to `last`, unless memory holds no way.
    pub(crate) fn seconds(&self, costs: Costs, reach: Index, last: Index) -> Option<Seconds> {
        let known = (reach / 2) as f64;
        let length = last as usize / 2 + 1;
        let division = |length: usize| {
            costs.product(self.bits(length)) * PRODUCTS + SECONDS_PER_TERM * length as f64
        };
        Some(match self.growth(last)? {
            _ if last <= reach => SECONDS_PER_TERM * (0.1 * length as f64),
            Growth::AtOnce => Seconds(3e-6) + division(length),
            Growth::InBlocks(block) => {
                let blocks = libm::ceil((length as f64 - known) / block as f64);
                let products = blocks * (1.0 + (known + length as f64) / 2.0 / block as f64);
                division(block) + division(2 * block) * (products / PRODUCTS)
            }
        })
    }

    /// E_n or B_n / n at sorted even indices above 0. Advances the job to its end.
    pub(crate) fn values(&mut self, job: Job<'_>, sorted: &[Index]) -> Outcome<Vec<u64>> {
        let ring = self.ring;
        let last = sorted.last().copied().unwrap_or(0);
        if last > self.reach() {
            self.grow(job, last)?;
        } else {
            job.advance(Share::ALL)?;
        }
        // The coefficient of u^(n/2) times (n - 1)! / 2^n, or times n!.
        let is_bernoulli = self.family == Family::Bernoulli;
        let ratio = if is_bernoulli { ring.invert(4) } else { 1 };
        let mut n = 2;
        let mut scale = if is_bernoulli { ratio } else { 2 };
        let value = |&wanted: &Index| {
            while n < wanted {
                scale = ring
                    .mul(scale, ring.mul(ratio, (n + 1) * if is_bernoulli { n } else { n + 2 }));
                n += 2;
            }
            ring.mul(self.quotient[n as usize / 2], scale)
        };
        Ok(sorted.iter().map(value).collect())
    }

    /// The first `length` coefficients of the dividend and of the divisor, from the last: those of
    /// cosh(x) and sinh(x) / x, or of 1 and cosh(x).
    fn falling_terms(&self, length: usize) -> impl Iterator<Item = [u64; 2]> + use<> {
        let ring = self.ring;
        let is_bernoulli = self.family == Family::Bernoulli;
        let pair = |i: u64| 2 * i * (2 * i + 1);
        let mut odd =
            ring.invert((1..length as u64).fold(1, |product, i| ring.mul(product, pair(i))));
        (0..length as u64).rev().map(move |i| {
            // 1 / (2i)! and 1 / (2i + 1)!.
            let inverses = [ring.mul(odd, 2 * i + 1), odd];
            odd = ring.mul(odd, pair(i));
            if is_bernoulli { inverses } else { [u64::from(i == 0), inverses[0]] }
        })
    }

    /// The first coefficients of the dividend, with no zero at its end, and of the divisor.
    fn terms(&self, length: usize) -> [Vec<u64>; 2] {
        let (mut dividend, mut divisor): (Vec<_>, Vec<_>) =
            self.falling_terms(length).map(<(u64, u64)>::from).unzip();
        dividend.reverse();
        divisor.reverse();
        dividend.truncate(if self.family == Family::Bernoulli { length } else { 1 });
        dividend.shrink_to_fit();
        [dividend, divisor]
    }

    fn grow(&mut self, job: Job<'_>, last: Index) -> Outcome<()> {
        let ring = self.ring;
        let length = last as usize / 2 + 1;
        if let Some(Growth::InBlocks(block)) = self.growth(last) {
            let inverse = divide(job.part(Share::NONE), ring, &[1], &self.terms(block)[1], block)?;
            let blocks = (length - self.quotient.len()).div_ceil(block);
            self.quotient.reserve_exact(length - self.quotient.len());
            for left in (1..=blocks).rev() {
                self.add_block(job, &inverse, (length - self.quotient.len()).div_ceil(left))?;
                job.advance(Share::of(1, blocks))?;
            }
        } else {
            let [dividend, divisor] = self.terms(length);
            self.quotient = Vec::new();
            self.quotient = divide(job, ring, &dividend, &divisor, length)?;
        }
        // The last coefficient of quotient times divisor involves every one of the quotient's.
        let mut terms = self.falling_terms(length).peekable();
        let top = terms.peek().map_or(0, |&[dividend, _]| dividend);
        let left = self
            .quotient
            .iter()
            .zip(terms)
            .fold(top, |left, (&q, [_, divisor])| ring.sub(left, ring.mul(q, divisor)));
        if left != 0 {
            return Err(Error::fault(format_args!(
                "the series modulo {} fails its check",
                ring.modulus
            ))
            .into());
        }
        Ok(())
    }

    /// Adds `count` coefficients: the divisor's inverse times what the known ones leave over.
    fn add_block(&mut self, job: Job<'_>, inverse: &[u64], count: usize) -> Outcome<()> {
        let ring = self.ring;
        let mut terms = self.falling_terms(self.quotient.len() + count);
        let (mut left, mut divisor): (Vec<_>, Vec<_>) =
            terms.by_ref().take(count).map(<(u64, u64)>::from).unzip();
        left.reverse();
        divisor.reverse();
        // Later chunks of the quotient reach the new places through earlier terms of the divisor.
        for chunk in self.quotient.chunks(inverse.len()) {
            let mut earlier: Vec<u64> =
                terms.by_ref().take(chunk.len()).map(|[_, divisor]| divisor).collect();
            earlier.reverse();
            earlier.extend_from_slice(&divisor[..count]);
            divisor = earlier;
            let taken = product_at(job, ring, [&divisor, chunk], chunk.len()..chunk.len() + count)?;
            left.iter_mut().zip(taken).for_each(|(left, taken)| *left = ring.sub(*left, taken));
        }
        self.quotient.extend(product_at(job, ring, [&left, inverse], 0..count)?);
        Ok(())
    }
}

/// B_n for each n up to `last`, which is at least 2 below every prime of the modulus. Advances the job to its end.
pub(crate) fn bernoulli_up_to(job: Job<'_>, ring: Ring, last: Index) -> Outcome<Vec<u64>> {
    let even: Vec<Index> = (2..=last).step_by(2).collect();
    let over_index = Series::new(Family::Bernoulli, ring, f64::INFINITY).values(job, &even)?;
    let mut numbers = alloc::vec![1, ring.modulus / 2];
    numbers.resize(last as usize + 1, 0);
    for (&n, over_index) in even.iter().zip(over_index) {
        numbers[n as usize] = ring.mul(over_index, n);
    }
    Ok(numbers)
}

/// The cost of [`bernoulli_up_to`].
pub(crate) fn up_to_cost(costs: Costs, ring: Ring, last: Index) -> Cost {
    let series = Series::new(Family::Bernoulli, ring, f64::INFINITY);
    Cost::shared(series.seconds(costs, 0, last).unwrap_or(Seconds::ZERO), series.whole_bytes(last))
}

/// The first `length` coefficients of a quotient whose divisor starts with 1. The low half comes
/// from the divisor's inverse, and the high half from what the low half leaves over.
fn divide(
    job: Job<'_>,
    ring: Ring,
    dividend: &[u64],
    divisor: &[u64],
    length: usize,
) -> Outcome<Vec<u64>> {
    if length == 1 {
        return job.advance(Share::ALL).map(|()| dividend[..1].into());
    }
    let half = length.div_ceil(2);
    let inverse = divide(job.part(Share::of(2, 5)), ring, &[1], divisor, half)?;
    let mut quotient = if dividend == [1] {
        inverse.clone()
    } else {
        product_at(job, ring, [dividend, &inverse], 0..half)?
    };
    let mut left = product_at(job, ring, [divisor, &quotient], half..length)?;
    job.advance(Share::of(2, 5))?;
    for (position, left) in (half..).zip(&mut left) {
        *left = ring.sub(dividend.get(position).copied().unwrap_or(0), *left);
    }
    quotient.extend(product_at(job, ring, [&left, &inverse], 0..length - half)?);
    job.advance(Share::of(1, 5)).map(|()| quotient)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::multimodular::prime::Prime;
    use crate::multimodular::sum::quotient_by_sum;
    use crate::runtime::Options;

    #[test]
    fn a_series_that_grows_in_blocks_has_the_values_of_the_sums() {
        let (p, mut random) = (100_003, fastrand::Rng::with_seed(1));
        for family in [Family::Bernoulli, Family::Euler] {
            for bytes in [1.5e5, 4e5, 1e9] {
                let (mut series, mut last) = (Series::new(family, Ring::new(p), bytes), 0);
                assert_eq!(matches!(series.growth(12_000), Some(Growth::InBlocks(_))), bytes < 1e9);
                while last < 9000 {
                    last += 2 * random.u64(1..1500);
                    let sorted = [2, 2 * random.u64(1..=last / 2), last];
                    let both = |job: Job<'_>| {
                        let sums = sorted
                            .map(|n| quotient_by_sum(job, &Prime::new(p), family.at(n)).unwrap());
                        Ok((series.values(job, &sorted)?, sums))
                    };
                    let (found, expected) = Options::new().run(Seconds::ZERO, both).unwrap();
                    assert_eq!(found, expected, "{family:?} at {sorted:?} within {bytes}");
                }
            }
        }
    }
}
