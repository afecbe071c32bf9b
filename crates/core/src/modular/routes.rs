//! The numbers at many indices modulo one prime power, by the quickest mix of routes.
//!
//! Modulo a prime, B_n / n and E_n depend only on n modulo p - 1 (Kummer), so the indices are first
//! reduced. The low ones come from one series, and the others from one convolution or singly.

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
    /// Whether the rest come from a convolution.
    by_chirp: bool,
    series_time: Seconds,
    rest_time: Seconds,
}

impl Routes {
    fn choose(part: &PrimePower, rising: &[Index], options: &Options) -> Self {
        let (costs, p, is_prime) = (Costs::of(options.level()), part.p, part.exponent == 1);
        let if_fits = |(seconds, bytes): (Seconds, u64)| {
            if options.max_memory.is_none_or(|limit| bytes <= limit) {
                seconds
            } else {
                Seconds::ENDLESS
            }
        };
        let with_series = |by_series: usize| {
            let (low, rest) = rising.split_at(by_series);
            let series_time = low
                .last()
                .map_or(Seconds::ZERO, |&last| if_fits(series_cost(costs, part.ring, last)));
            let (singly, chirp) = match rest {
                [] => (Seconds::ZERO, Seconds::ENDLESS),
                _ if p > limits::SUM_PRIME => (Seconds::ENDLESS, Seconds::ENDLESS),
                _ if !is_prime => {
                    (expansion_cost(part) * (rest.len() as u64).min(p / 2) as f64, Seconds::ENDLESS)
                }
                [first, .., last] if last - first < 2 * limits::SERIES_INDEX => (
                    costs.residue(p as f64) * rest.len() as f64,
                    if threads_that_fit(p, (last - first) / 2 + 1, options) > 0 {
                        chirp_time(costs, p, (last - first) / 2 + 1)
                    } else {
                        Seconds::ENDLESS
                    },
                ),
                _ => (costs.residue(p as f64) * rest.len() as f64, Seconds::ENDLESS),
            };
            Self {
                by_series,
                by_chirp: chirp < singly,
                series_time,
                rest_time: if chirp < singly { chirp } else { singly },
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
        routes.by_chirp,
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
    is_by_chirp: bool,
) -> Outcome<Vec<u64>> {
    let (Some(&first), Some(&last)) = (rising.first(), rising.last()) else {
        return Ok(Vec::new());
    };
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
    if is_by_chirp {
        let all = by_chirp(job, &prime, family.at(first), ((last - first) / 2 + 1) as usize)?;
        return Ok(rising.iter().map(|&k| all[((k - first) / 2) as usize]).collect());
    }
    let each = if rising.len() > job.threads.count() { job.serial() } else { job }
        .part(Share::of(1, rising.len()));
    let sums = job.threads.map(rising.iter(), |&k| residue_by_sum(each, &prime, family.at(k)));
    sums.into_iter().map(|sum| Ok(prime.modulus.integer(sum?))).collect()
}
