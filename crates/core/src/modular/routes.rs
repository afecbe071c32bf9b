//! The numbers at many indices modulo one prime power, by the quickest mix of routes.
//!
//! Modulo a prime, B_n / n and E_n depend only on n modulo p - 1 (Kummer), so the indices are first
//! reduced. The low ones come from one series, and the others from convolutions or singly.

use crate::base::costs::Costs;
use crate::base::effort::{Seconds, Share};
use crate::base::error::Outcome;
use crate::base::index::{Index, is_trivial};
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::Options;
use crate::modular::chirp::{by_chirp, chirp_time, threads_that_fit};
use crate::modular::numerators::euler_at_whole_periods;
use crate::modular::prime::Prime;
use crate::modular::prime_power::{Expansion, expansion_cost};
use crate::modular::ring::PrimePower;
use crate::modular::series::{by_series, series_cost};
use crate::modular::sum::residue_by_sum;
use crate::number::Family;
use alloc::vec::Vec;

/// Whether the index is within reach, where the prime is too large for any sum over its residues.
pub(crate) fn is_within_series(p: u64, n: Index) -> bool {
    is_trivial(n) || n % (p - 1) <= limits::SERIES_INDEX
}

/// How the distinct indices that are left after reducing are computed.
struct Routes {
    /// This many, from the lowest, come from the series.
    by_series: usize,
    /// If the rest come from convolutions, the neighbouring even indices that each one spans.
    chirp_span: Option<u64>,
    series_time: Seconds,
    rest_time: Seconds,
}

impl Routes {
    fn choose(part: &PrimePower, rising: &[Index], options: &Options) -> Self {
        let (costs, p, is_prime) = (Costs::of(options.level()), part.p, part.exponent == 1);
        let with_series = |by_series: usize| {
            let (low, rest) = rising.split_at(by_series);
            let series_time = match low.last().map(|&last| series_cost(costs, part.ring, last)) {
                None => Seconds::ZERO,
                Some((_, bytes)) if bytes > options.max_memory.unwrap_or(u64::MAX) => {
                    Seconds::ENDLESS
                }
                Some((seconds, _)) => seconds,
            };
            let (singly, chirps) = match rest {
                [] => (Seconds::ZERO, None),
                _ if p > limits::SUM_PRIME => (Seconds::ENDLESS, None),
                _ if !is_prime => {
                    (expansion_cost(part) * (rest.len() as u64).min(p / 2) as f64, None)
                }
                _ => (costs.residue(p as f64) * rest.len() as f64, chirps_for(p, rest, options)),
            };
            match chirps {
                Some((span, rest_time)) if rest_time < singly => {
                    Self { by_series, chirp_span: Some(span), series_time, rest_time }
                }
                _ => Self { by_series, chirp_span: None, series_time, rest_time: singly },
            }
        };
        // The series may stop after any power of two. With no other route, it takes all.
        let most = rising.partition_point(|&n| n <= limits::SERIES_INDEX && n + 1 < p);
        let lengths = (0..=limits::SERIES_INDEX.ilog2())
            .map(|log| rising[..most].partition_point(|&n| n < 1 << log));
        lengths.map(with_series).fold(with_series(most), |best, other| {
            if other.seconds() < best.seconds() { other } else { best }
        })
    }

    fn seconds(&self) -> Seconds {
        self.series_time + self.rest_time
    }
}

/// The span and the total time of the convolutions that cover some indices: one, or as many more as
/// the memory limit demands.
fn chirps_for(p: u64, rising: &[Index], options: &Options) -> Option<(u64, Seconds)> {
    let [first, .., last] = rising else { return None };
    let count = Some((last - first) / 2 + 1).filter(|&count| count <= limits::SERIES_INDEX)?;
    let mut spans = (0..count.ilog2()).map(|halvings| count.div_ceil(1 << halvings));
    let span = spans.find(|&span| threads_that_fit(p, span, options) > 0)?;
    Some((span, chirp_time(Costs::of(options.level()), p, span) * count.div_ceil(span) as f64))
}

/// The distinct indices that must be computed, rising. Those with a known residue are left out.
fn reduced(part: &PrimePower, even: &[Index]) -> Vec<Index> {
    let period = if part.exponent == 1 { part.p - 1 } else { u64::MAX };
    let mut rising: Vec<Index> =
        even.iter().map(|&n| if n < period { n } else { n % period }).filter(|&k| k > 0).collect();
    rising.sort_unstable();
    rising.dedup();
    rising
}

/// An estimate for [`scaled_residues`].
pub(crate) fn residues_time(part: &PrimePower, even: &[Index], options: &Options) -> Seconds {
    Routes::choose(part, &reduced(part, even), options).seconds()
}

/// The numbers at even indices above 0, each times p where p divides its denominator. For E_n the
/// part is a prime. Advances the job to its end.
pub(crate) fn scaled_residues(
    job: Job<'_>,
    family: Family,
    part: &PrimePower,
    even: &[Index],
) -> Outcome<Vec<u64>> {
    let (PrimePower { p, ring, .. }, rising) = (*part, reduced(part, even));
    let routes = Routes::choose(part, &rising, job.options);
    let (low, rest) = rising.split_at(routes.by_series);
    // Where memory rules out every route the times are endless, and the series goes ahead.
    let series_share =
        if rest.is_empty() { Share::ALL } else { routes.series_time / routes.seconds() };
    let mut values = match low.last() {
        Some(&last) => {
            let all = by_series(job.part(series_share), family, ring, last)?;
            low.iter().map(|&k| all[k as usize / 2]).collect()
        }
        None => job.advance(series_share).map(|()| Vec::new())?,
    };
    values.extend(beyond_series(
        job.part(Share(1.0 - series_share.0)),
        family,
        part,
        rest,
        routes.chirp_span,
    )?);
    if part.exponent > 1 {
        return Ok(values);
    }

    let (mut place, mut inverses) = (0, Vec::new());
    if family == Family::Bernoulli && even.last().is_some_and(|&n| n >= p) {
        inverses = rising.iter().map(|&k| ring.invert(k)).collect();
    }
    let value = |&n: &Index| {
        let k = if n < p - 1 { n } else { n % (p - 1) };
        // The next index is most often the next one computed.
        place = if rising.get(place + 1) == Some(&k) {
            place + 1
        } else {
            rising.partition_point(|&lower| lower < k)
        };
        match family {
            Family::Bernoulli if k == 0 => p - 1,
            Family::Euler if k == 0 => euler_at_whole_periods(p),
            Family::Bernoulli if k < n => ring.mul(ring.mul(values[place], inverses[place]), n),
            _ => values[place],
        }
    };
    Ok(even.iter().map(value).collect())
}

fn beyond_series(
    job: Job<'_>,
    family: Family,
    part: &PrimePower,
    rising: &[Index],
    chirp_span: Option<u64>,
) -> Outcome<Vec<u64>> {
    let Some(&lowest) = rising.first() else { return Ok(Vec::new()) };
    if part.exponent > 1 {
        let mut classes: Vec<u64> = rising.iter().map(|n| n % (part.p - 1)).collect();
        classes.sort_unstable();
        classes.dedup();
        let (expansion, each) = (Expansion::new(*part), job.part(Share::of(1, classes.len())));
        let moments =
            classes.iter().map(|&n| expansion.moments(each, n)).collect::<Outcome<Vec<_>>>()?;
        let moments_of =
            |n: Index| &moments[classes.partition_point(|&class| class < n % (part.p - 1))];
        return rising
            .iter()
            .map(|&n| job.poll().map(|()| expansion.value(n, moments_of(n))))
            .collect();
    }
    let prime = Prime::new(part.p);
    if let Some(span) = chirp_span {
        let mut values = Vec::with_capacity(rising.len());
        for near in rising.chunk_by(|a, b| (a - lowest) / 2 / span == (b - lowest) / 2 / span) {
            let place = |k: Index| ((k - near[0]) / 2) as usize;
            let job = job.part(Share::of(near.len(), rising.len()));
            let all = by_chirp(job, &prime, family.at(near[0]), place(near[near.len() - 1]) + 1)?;
            values.extend(near.iter().map(|&k| all[place(k)]));
        }
        return Ok(values);
    }
    let each = if rising.len() > job.threads.count() { job.serial() } else { job }
        .part(Share::of(1, rising.len()));
    let sums = job.threads.map(rising.iter(), |&k| residue_by_sum(each, &prime, family.at(k)));
    sums.into_iter().map(|sum| Ok(prime.modulus.integer(sum?))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::ring::Factored;
    use bernoulli_kernels::Simd;

    #[test]
    fn a_convolution_that_does_not_fit_is_cut_into_some_that_do() {
        let part = Factored::new(1_000_003).unwrap().parts[0];
        // The last index is alone in its convolution.
        let even: Vec<Index> = (600_000..640_000).step_by(2).chain([760_000]).collect();
        let options = Options::new().simd(Simd::Scalar).max_memory(9_000_000);
        assert_eq!(Routes::choose(&part, &even, &options).chirp_span, Some(20_001));
        for family in [Family::Bernoulli, Family::Euler] {
            let found =
                options.run(Seconds::ZERO, |job| scaled_residues(job, family, &part, &even));
            let (found, prime) = (found.unwrap(), Prime::new(part.p));
            assert_eq!(found.len(), even.len());
            for (&n, found) in even.iter().zip(found).step_by(250) {
                let sum = Options::new()
                    .run(Seconds::ZERO, |job| residue_by_sum(job, &prime, family.at(n)));
                assert_eq!(prime.modulus.integer(sum.unwrap()), found, "{family:?} at {n}");
            }
        }
    }
}
