//! The numbers at many indices modulo one prime power, by the quickest mix of routes.
//!
//! Modulo a prime, B_n / n and E_n depend only on n modulo p - 1 (Kummer), so the indices are first
//! reduced. The low ones come from one series, and the others from convolutions or singly.

use crate::modular::chirp::{by_chirp, chirp_bytes, chirp_time, threads_that_fit};
use crate::modular::prime_power::{Expansion, expansion_cost};
use crate::modular::ring::PrimePower;
use crate::modular::series::Series;
use crate::multimodular::numerators::euler_at_whole_periods;
use crate::multimodular::prime::Prime;
use crate::multimodular::sum::quotient_by_sum;
use crate::number::{Family, Number};
use crate::runtime::{
    Argument, Checked, Cost, Costs, Error, Index, Job, Options, Outcome, Seconds, Share,
    is_trivial, limits,
};
use alloc::format;
use alloc::vec::Vec;

/// How the distinct indices that are left after reducing are computed.
pub(crate) struct Methods {
    /// This many, from the lowest, come from the series.
    by_series: usize,
    /// If the rest come from convolutions, the neighbouring even indices that each one spans.
    chirp_span: Option<u64>,
    series_time: Seconds,
    rest_time: Seconds,
}

/// The numbers modulo one prime power. The series that one call computes serves the next.
pub(crate) struct Numbers {
    family: Family,
    pub(crate) part: PrimePower,
    pub(crate) series: Series,
}

impl Numbers {
    /// The series may take that much memory.
    pub(crate) fn new(family: Family, part: PrimePower, series_bytes: f64) -> Self {
        Self { family, part, series: Series::new(family, part.ring, series_bytes) }
    }

    /// The routes to some even indices above 0.
    pub(crate) fn routes(&self, even: &[Index], options: &Options) -> Methods {
        self.choose(&reduced(&self.part, even), 1.0, self.series.reach(), options)
    }

    /// Their cost, from a sample in which every index stands for `each`. The series has that reach
    /// before, and it is moved on.
    pub(crate) fn cost(
        &self,
        sample: &[Index],
        each: f64,
        reach: &mut Index,
        options: &Options,
    ) -> Cost {
        let sorted = reduced(&self.part, sample);
        let routes = self.choose(&sorted, each, *reach, options);
        *reach = sorted[..routes.by_series].last().map_or(*reach, |&last| last.max(*reach));
        let chirps = routes.chirp_span.map_or(0.0, |span| {
            let fitting = threads_that_fit(self.part.p, span, options);
            chirp_bytes(self.part.p, span, options.threads_for(routes.rest_time).min(fitting))
        });
        let bytes = self.series.bytes(*reach).max(chirps);
        Cost::shared(routes.rest_time, bytes).then(Cost::serial(routes.series_time, 0.0))
    }

    fn choose(&self, sorted: &[Index], each: f64, reach: Index, options: &Options) -> Methods {
        let costs = Costs::of(options.level());
        let part = &self.part;
        let p = self.part.p;
        let with_series = |by_series: usize| {
            let (low, rest) = sorted.split_at(by_series);
            let series_time = low.last().map_or(Seconds::ZERO, |&last| {
                self.series.seconds(costs, reach, last).unwrap_or(Seconds::ENDLESS)
            });
            let count = rest.len() as f64 * each;
            let classes = count.min((p / 2) as f64);
            let (singly, chirps) = match rest {
                [] => (Seconds::ZERO, None),
                _ if p > limits::SUM_PRIME => (Seconds::ENDLESS, None),
                _ if part.exponent > 1 => {
                    let [of_class, of_index] = expansion_cost(part);
                    (of_class * classes + of_index * count, None)
                }
                _ => (costs.residue(p as f64) * classes, chirps_for(p, rest, options)),
            };
            let chirps = chirps.filter(|&(_, seconds)| seconds < singly);
            Methods {
                by_series,
                chirp_span: chirps.map(|(span, _)| span),
                series_time,
                rest_time: chirps.map_or(singly, |(_, seconds)| seconds),
            }
        };
        // The series may stop after any power of two. With no other route, it takes all.
        let most = sorted.partition_point(|&n| n <= limits::SERIES_INDEX && n + 1 < p);
        let lengths = (0..=limits::SERIES_INDEX.ilog2())
            .map(|log| sorted[..most].partition_point(|&n| n < 1 << log));
        lengths.map(with_series).fold(with_series(most), |best, other| {
            if other.seconds() < best.seconds() { other } else { best }
        })
    }

    /// For even indices above 0: E_n or B_n / n, or p B_n where p divides its denominator. Advances
    /// the job to its end.
    pub(crate) fn at(&mut self, job: Job<'_>, even: &[Index]) -> Outcome<Vec<u64>> {
        let family = self.family;
        let part = self.part;
        let p = self.part.p;
        let sorted = reduced(&part, even);
        let routes = self.choose(&sorted, 1.0, self.series.reach(), job.options);
        let (low, rest) = sorted.split_at(routes.by_series);
        // Where memory rules out every route the times are endless, and the series goes ahead.
        let series_share =
            if rest.is_empty() { Share::ALL } else { routes.series_time / routes.seconds() };
        let mut values = self.series.values(job.part(series_share), low)?;
        values.extend(beyond_series(
            job.part(series_share.rest()),
            family,
            &part,
            rest,
            routes.chirp_span,
        )?);
        if part.exponent > 1 {
            return Ok(values);
        }

        let mut position = 0;
        let value = |&n: &Index| {
            let k = if n < p - 1 { n } else { n % (p - 1) };
            // The next index is most often the next one computed.
            position = if sorted.get(position + 1) == Some(&k) {
                position + 1
            } else {
                sorted.partition_point(|&lower| lower < k)
            };
            match family {
                Family::Bernoulli if k == 0 => p - 1,
                Family::Euler if k == 0 => euler_at_whole_periods(p),
                _ => values[position],
            }
        };
        Ok(even.iter().map(value).collect())
    }
}

/// What [`Numbers::at`] gives at one index, with no report of progress.
pub(crate) fn one_number(job: Job<'_>, number: Number, part: PrimePower) -> Outcome<u64> {
    let mut numbers = Numbers::new(number.family, part, job.options.allowed_bytes());
    Ok(numbers.at(job.part(Share::NONE), &[number.n])?[0])
}

/// The cost of [`one_number`].
pub(crate) fn one_number_cost(number: Number, part: PrimePower, options: &Options) -> Cost {
    let numbers = Numbers::new(number.family, part, options.allowed_bytes());
    numbers.cost(&[number.n], 1.0, &mut 0, options)
}

/// Refuses an index that is out of reach modulo the prime.
pub(crate) fn check_reach(number: Number, p: u64) -> Checked<()> {
    if p <= limits::SUM_PRIME || is_trivial(number.n) || number.n % (p - 1) <= limits::SERIES_INDEX
    {
        return Ok(());
    }
    Err(Argument::Modulus.refused(Error::Limit(format!(
        "{number} modulo the prime {p} would take a sum of half that many terms; use a prime below 2^40, or an index up to {}",
        limits::SERIES_INDEX
    ))))
}

impl Methods {
    pub(crate) fn seconds(&self) -> Seconds {
        self.series_time + self.rest_time
    }
}

/// The span and the total time of the convolutions that cover some indices: one, or as many more as
/// the memory limit demands.
fn chirps_for(p: u64, sorted: &[Index], options: &Options) -> Option<(u64, Seconds)> {
    let [first, .., last] = sorted else { return None };
    let count = Some((last - first) / 2 + 1).filter(|&count| count <= limits::SERIES_INDEX)?;
    let mut spans = (0..count.ilog2()).map(|halvings| count.div_ceil(1 << halvings));
    let span = spans.find(|&span| threads_that_fit(p, span, options) > 0)?;
    Some((span, chirp_time(Costs::of(options.level()), p, span) * count.div_ceil(span) as f64))
}

/// The distinct indices that must be computed, rising. Those with a known residue are left out.
fn reduced(part: &PrimePower, even: &[Index]) -> Vec<Index> {
    let period = part.kummer_period();
    let mut sorted: Vec<Index> =
        even.iter().map(|&n| if n < period { n } else { n % period }).filter(|&k| k > 0).collect();
    sorted.sort_unstable();
    sorted.dedup();
    sorted
}

fn beyond_series(
    job: Job<'_>,
    family: Family,
    part: &PrimePower,
    sorted: &[Index],
    chirp_span: Option<u64>,
) -> Outcome<Vec<u64>> {
    let Some(&lowest) = sorted.first() else { return Ok(Vec::new()) };
    if part.exponent > 1 {
        let mut classes: Vec<u64> = sorted.iter().map(|n| n % (part.p - 1)).collect();
        classes.sort_unstable();
        classes.dedup();
        let expansion = Expansion::new(family, *part);
        let each = job.part(Share::of(1, classes.len()));
        let moments =
            classes.iter().map(|&n| expansion.moments(each, n)).collect::<Outcome<Vec<_>>>()?;
        let moments_of =
            |n: Index| &moments[classes.partition_point(|&class| class < n % (part.p - 1))];
        return sorted
            .iter()
            .map(|&n| job.poll().map(|()| expansion.value(n, moments_of(n))))
            .collect();
    }
    let prime = Prime::new(part.p);
    if let Some(span) = chirp_span {
        let mut values = Vec::with_capacity(sorted.len());
        for near in sorted.chunk_by(|a, b| (a - lowest) / 2 / span == (b - lowest) / 2 / span) {
            let position = |k: Index| ((k - near[0]) / 2) as usize;
            let job = job.part(Share::of(near.len(), sorted.len()));
            let all =
                by_chirp(job, &prime, family.at(near[0]), position(near[near.len() - 1]) + 1)?;
            values.extend(near.iter().map(|&k| all[position(k)]));
        }
        return Ok(values);
    }
    let each = if sorted.len() > job.threads.count() { job.serial() } else { job }
        .part(Share::of(1, sorted.len()));
    job.threads
        .map(sorted.iter(), |&k| quotient_by_sum(each, &prime, family.at(k)))
        .into_iter()
        .collect()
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
        let options = Options::new().simd(Simd::Scalar).within(9e6);
        for family in [Family::Bernoulli, Family::Euler] {
            let mut numbers = Numbers::new(family, part, 0.0);
            assert_eq!(numbers.routes(&even, &options).chirp_span, Some(20_001));
            let found = options.run(Seconds::ZERO, |job| numbers.at(job, &even));
            let (found, prime) = (found.unwrap(), Prime::new(part.p));
            assert_eq!(found.len(), even.len());
            for (&n, found) in even.iter().zip(found).step_by(250) {
                let sum = Options::new()
                    .run(Seconds::ZERO, |job| quotient_by_sum(job, &prime, family.at(n)));
                assert_eq!(sum.unwrap(), found, "{family:?} at {n}");
            }
        }
    }
}
