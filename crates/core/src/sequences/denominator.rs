//! Denominators, without their numerators.

use crate::arithmetic::Fraction;
use crate::exact::block::{Block, SINGLES_SECONDS};
use crate::exact::value::exact_value;
use crate::modular::ring::{Factored, Ring};
use crate::modular::routes::one_number;
use crate::modular::series::Series;
use crate::number::Family;
use crate::primes::{denominator_of, divides_denominator, prime_factors};
use crate::runtime::{
    Cost, Costs, Index, Job, Options, Outcome, Seconds, Share, is_trivial, limits,
};
use crate::schedule::{BlockValues, BlockWork, SLOT_BYTES, Shape, Value, wave_bytes};
use crate::sequences::sequence::{Sequence, Terms};
use alloc::vec::Vec;
use dashu_int::UBig;
use dashu_int::ops::Gcd;

impl Sequence {
    /// The denominator of a term. Only that of B_n / n! needs the exact value, since any irregular
    /// prime below n may cancel.
    pub(crate) fn denominator(self, job: Job<'_>, n: Index) -> Outcome<UBig> {
        Ok(match self {
            _ if self.is_whole() => UBig::ONE,
            Self::Bernoulli => denominator_of(n),
            _ if is_trivial(n) || self.is_over_factorial() => {
                self.term(job, n, exact_value(job, Family::Bernoulli.at(n))?)?.denominator
            }
            Self::OverIndex => over_index(n),
            _ => over_index(n) * uncancelled(job, n)?,
        })
    }

    /// The mean time and the most memory of a [`denominator`](Self::denominator) at even indices near n, but for B_n / n!.
    pub(crate) fn denominator_cost(self, costs: Costs, n: Index) -> Cost {
        // Each divisor is tested for a prime, and a long index is factored by Pollard's rho.
        let bits = libm::log2(n as f64 + 2.0);
        let divisors =
            Cost::serial(Seconds(3e-9 * bits * bits + 6e-9 * libm::exp2(bits / 4.0)), 0.0);
        match self {
            _ if self.is_whole() => Cost::serial(Seconds(1e-7), 0.0),
            Self::Stirling => divisors.times(2.0).then(uncancelled_cost(costs, n)),
            _ => divisors,
        }
    }
}

impl Terms {
    /// The memory for the denominator that a numerator near n needs, unless it comes from the exact term.
    pub(crate) fn numerator_bytes(self, n: Index, options: &Options) -> f64 {
        if !self.is_numerator {
            return 0.0;
        }
        self.sequence
            .denominator_cost(Costs::of(options.level()), n)
            .bytes
            .min(options.allowed_bytes())
    }
}

/// Where n - 1 = k p for its largest prime p, the residue comes from a series up to k or a sum of p / 2 terms.
/// The worst k is where those take equally long, and about one index in ln(p) lies near it on either side.
fn uncancelled_cost(costs: Costs, n: Index) -> Cost {
    const SAMPLE: u64 = 1 << 20;
    let series = Series::new(Family::Bernoulli, Ring::new(limits::SUM_PRIME), f64::INFINITY);
    let series_seconds = |k: u64| series.seconds(costs, 0, k).unwrap_or_default();
    let series_term = series_seconds(SAMPLE) * (1.0 / SAMPLE as f64);
    let balanced_near =
        |p: f64| libm::sqrt(n as f64 * (costs.residue(p) * (1.0 / p) / series_term).0);
    // A term of the sum is slower where the prime is past the vectors' reach.
    let balanced = balanced_near((n as f64 / balanced_near(1e9).max(1.0)).max(1e9));
    let k = (balanced as u64).max(n / limits::SUM_PRIME).clamp(1, limits::SERIES_INDEX);
    let p = (n / k) as f64;
    let worst = series_seconds(k) + costs.residue(p).min(series_seconds(k));
    // A shorter series, or one modulo a smaller prime, has quicker terms than the sample, and so reaches further.
    let furthest = (k + k / 2).min(limits::SERIES_INDEX);
    Cost::serial(Seconds(1e-5) + worst * (1.0 / libm::log(p + 3.0)), series.whole_bytes(furthest))
}

/// For even n > 0. Of the primes in n, only those of B_n's own denominator stay in that of B_n / n
/// (von Staudt).
fn over_index(n: Index) -> UBig {
    let staying = prime_factors(n).into_iter().filter(|&p| divides_denominator(p, n));
    denominator_of(n) * staying.product::<u64>()
}

/// What is left of n - 1 once the numerator of B_n / n has cancelled. Where a prime p of n - 1 is
/// too large for sums, n modulo p - 1 is below 2^21, and so within the series' reach.
fn uncancelled(job: Job<'_>, n: Index) -> Outcome<u64> {
    let parts = if n > 2 { Factored::new(n - 1)?.parts } else { Default::default() };
    parts.into_iter().try_fold(n - 1, |left, part| {
        // Where p is in the denominator, this residue is a unit.
        Ok(left / one_number(job, Family::Bernoulli.at(n), part)?.gcd(part.ring.modulus))
    })
}

/// The denominators of any sequence but B_n / n!.
pub(crate) struct Denominators {
    pub(crate) terms: Terms,
    pub(crate) shape: Shape,
}

impl BlockWork for Denominators {
    fn held_bytes(&self, _: Index) -> f64 {
        4.0 * SLOT_BYTES + self.shape.text_bytes(1.0)
    }

    fn text_bytes(&self, n: Index) -> f64 {
        self.terms.text_bytes(n, self.shape)
    }

    fn first_block(&self, sorted: &[Index], options: &Options) -> Block {
        let costs = Costs::of(options.level());
        let shaping = self.shape.cost(1.0, 100.0, options).total();
        let each = |n| self.terms.sequence.denominator_cost(costs, n).total() + shaping;
        let length = ((SINGLES_SECONDS / each(sorted[0])).0 as usize).clamp(1, sorted.len());
        let indices = &sorted[..length];
        let evens = 0.01 + indices.iter().filter(|&&n| !is_trivial(n)).count() as f64;
        let middle = self.terms.sequence.denominator_cost(costs, indices[length / 2]);
        let last = self.terms.sequence.denominator_cost(costs, indices[length - 1]);
        // The values share nothing, but are too short for the threads to work on one together.
        Block {
            length,
            is_shared: true,
            seconds: middle.total() * evens + shaping * length as f64,
            bytes: last.bytes.min(options.allowed_bytes())
                + self.shape.rounding_cost(indices, options).bytes,
        }
    }

    fn cost(&self, block: Block, _: &[Index], options: &Options) -> Cost {
        Cost::shared(block.seconds, wave_bytes(block, options))
    }
}

impl BlockValues for Denominators {
    type Item = Value;

    fn values(&self, job: Job<'_>, _: Block, indices: &[Index]) -> Outcome<Vec<Option<Value>>> {
        let inverse = |&n: &Index| {
            job.advance(Share::of(1, indices.len()))?;
            Ok(Fraction::new(1, self.terms.sequence.denominator(job, n)?))
        };
        self.shape.of_exact(job, &"a term", indices.iter().map(inverse).collect::<Outcome<_>>()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::routes::one_number_cost;
    use bernoulli_kernels::Simd;

    #[test]
    fn no_stirling_denominator_takes_more_memory_than_the_most_that_is_estimated() {
        let mut random = fastrand::Rng::with_seed(48);
        let highest = (0..=20).map(|k| 10u64.pow(18) - 200 - 2 * k);
        let drawn =
            (0..3000).map(|_| (random.u64(1 << 59..10u64.pow(18)) >> random.u32(..24)) & !1);
        for (n, simd) in
            highest.chain(drawn).flat_map(|n| Simd::available().map(move |simd| (n, simd)))
        {
            let options = Options::new().simd(simd);
            let most = uncancelled_cost(Costs::of(simd), n).bytes;
            for part in Factored::new(n - 1).unwrap().parts {
                let bytes = one_number_cost(Family::Bernoulli.at(n), part, &options).bytes;
                assert!(bytes <= most + 1e6, "{n} with {simd}: {bytes} over {most}");
            }
        }
    }
}
