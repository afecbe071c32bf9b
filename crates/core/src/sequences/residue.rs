//! Residues modulo any number, joined from those modulo its prime powers.

use crate::modular::ring::Factored;
use crate::modular::routes::{Numbers, check_reach};
use crate::primes::{divides_denominator, gcd_and_inverse};
use crate::runtime::{
    Argument, Checked, Cost, Costs, Index, Indices, Job, Options, Outcome, Progression, Repeats,
    Seconds, Share, Values, at_most, check_bytes, is_trivial, limits,
};
use crate::schedule::{Request, Undefined, Work, no_residue};
use crate::sequences::sequence::{Sequence, Terms};
use crate::sequences::term_residue::TermResidues;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

/// A wanted residue takes about this long besides its route, and this many bytes on its way.
const SECONDS_PER_INDEX: Seconds = Seconds(3e-8);
const BYTES_PER_INDEX: f64 = 48.0;

/// A window of indices may take this share of the memory limit, and the series the rest.
const WINDOW_SHARE: f64 = 0.25;

/// Work that takes this share of the limit fills it.
const FULL_SHARE: f64 = 0.99;

/// A window has at least this many indices, memory allowing.
const LEAST_WINDOW: u64 = 1 << 20;

/// Stands for the residue at an index that has none.
const NO_RESIDUE: u64 = u64::MAX;

/// A checked request for residues. Its indices are taken a window at a time.
pub(crate) struct Residues {
    terms: Terms,
    undefined: Undefined,
    modulus: Factored,
    /// For each prime power of the modulus.
    parts: Vec<(Numbers, TermResidues)>,
    window_length: u64,
}

/// The first index of the run at which p divides the denominator of B_n.
fn first_undefined(run: Progression, p: u64) -> Option<Index> {
    let small = run.iter().take(3).find(|&n| divides_denominator(p, n));
    // Past those, the index is a multiple of the period: solve for its place in the run.
    let period = (p - 1).max(2);
    let (common, inverse) = gcd_and_inverse(run.step % period, period);
    let gap = period - run.first % period;
    let cycle = period / common;
    let position = (u128::from(gap / common) * u128::from(inverse) % u128::from(cycle)) as u64;
    let position = if position == 0 && run.first == 0 { cycle } else { position };
    small.or_else(|| (gap.is_multiple_of(common) && position < run.count).then(|| run.at(position)))
}

impl Residues {
    /// For any terms but the numerators of B_n / n!.
    pub(crate) fn new(
        terms: Terms,
        modulus: u64,
        Request { indices, shape, options }: &Request,
    ) -> Checked<Self> {
        let sequence = terms.sequence;
        let modulus = Factored::new(modulus)?;
        sequence.check_divisors(indices)?;
        if sequence.is_over_factorial() {
            at_most(
                "the index in a residue of B_n / n!",
                indices.last_even(),
                limits::FACTORIAL_RESIDUE_INDEX,
            )?;
        }
        // Each window starts its convolution anew, so it holds all the indices that one can serve.
        let period = modulus.parts.last().map_or(0, |largest| largest.p);
        // Both halves of the zigzag numbers are under way at once.
        let allowed =
            options.allowed_bytes() / if sequence == Sequence::Zigzag { 2.0 } else { 1.0 };
        let fitting = (WINDOW_SHARE * allowed / BYTES_PER_INDEX) as u64;
        let window_length = (2 * period)
            .clamp(LEAST_WINDOW, limits::SERIES_INDEX + 1)
            .min(fitting)
            .min(indices.count())
            .max(1);
        // The series of the small primes take next to no memory.
        let sharing = modulus.parts.iter().filter(|part| part.p > 1 << 16).count().max(1);
        let series_bytes = (allowed - BYTES_PER_INDEX * window_length as f64) / sharing as f64;
        let part = |&part| {
            (Numbers::new(terms.family, part, series_bytes), TermResidues::new(terms, part))
        };
        let parts = modulus.parts.iter().map(part).collect();
        let residues = Self { terms, undefined: shape.undefined, modulus, parts, window_length };
        residues
            .parts
            .iter()
            .try_for_each(|(numbers, _)| residues.check(numbers, indices, options))?;
        Ok(residues)
    }

    fn has_fractions(&self) -> bool {
        !self.terms.is_numerator && !self.terms.sequence.is_whole()
    }

    /// Refuses a prime in the denominator of a B_n, and what the series cannot reach for a prime that
    /// has no other route.
    fn check(&self, numbers: &Numbers, indices: &Indices, options: &Options) -> Checked<()> {
        let p = numbers.part.p;
        let refuses = self.has_fractions() && self.undefined == Undefined::Refuse;
        if let Some(n) =
            indices.runs.iter().filter(|_| refuses).find_map(|&run| first_undefined(run, p))
        {
            let error = no_residue(p, &self.terms.sequence.symbol(n), self.modulus.whole.modulus);
            return Err(Argument::Modulus.refused(error));
        }
        if p <= limits::SUM_PRIME {
            return Ok(());
        }
        let even = indices.iter().filter(|&n| !is_trivial(n));
        even.clone().try_for_each(|n| check_reach(self.terms.family.at(n), p))?;
        let last = even.map(|n| n % (p - 1)).max().unwrap_or(0);
        let bytes = numbers.series.bytes(last) as u64;
        check_bytes(format_args!("the series modulo {p}"), bytes, options)
    }

    /// Whether the index is even and above 0, and not known to have no residue.
    fn needs_work(&self, n: Index) -> bool {
        let is_undefined = |p: u64| n >= p - 1 && divides_denominator(p, n);
        !(is_trivial(n)
            || self.has_fractions() && self.modulus.parts.iter().any(|part| is_undefined(part.p)))
    }

    /// Sets each index's residue. `even` has those that need work, rising.
    fn fill(&mut self, job: Job<'_>, window: &mut [(Index, u64)], even: &[Index]) -> Outcome<()> {
        let joined = self.joined(job, even)?;
        let mut position = 0;
        for (n, residue) in window {
            // The next index is most often the next one computed.
            if !is_trivial(*n) && even.get(position) != Some(n) {
                position = even.partition_point(|lower| lower < n);
            }
            *residue = match *n {
                0 | 1 => self.first_term(job, *n)?,
                _ if is_trivial(*n) => 0,
                _ if even.get(position) == Some(n) => joined[position],
                _ => NO_RESIDUE,
            };
            position += usize::from(!is_trivial(*n));
        }
        Ok(())
    }

    fn first_term(&self, job: Job<'_>, n: Index) -> Outcome<u64> {
        let Terms { sequence, is_numerator, family } = self.terms;
        let ring = self.modulus.whole;
        let number = family.at(n).trivial(job.options.convention).expect("n is 0 or 1");
        let term = sequence.term(job, n, number)?;
        let denominator = if is_numerator { 1 } else { term.denominator % ring.modulus };
        Ok(match gcd_and_inverse(denominator, ring.modulus) {
            (1, inverse) => ring.mul(ring.of_integer(&term.numerator, term.sign), inverse),
            _ => NO_RESIDUE,
        })
    }

    /// The residues at sorted even indices. Advances the job to its end.
    fn joined(&mut self, job: Job<'_>, even: &[Index]) -> Outcome<Vec<u64>> {
        let mut joined = vec![0; even.len()];
        let factorials = self.share_of_factorials(even, job.options);
        let routes = job.part(Share(1.0 - factorials.0));
        for (position, part) in self.modulus.parts.iter().enumerate() {
            // The largest prime takes nearly all of the time.
            let share = if position + 1 == self.parts.len() { Share::ALL } else { Share::NONE };
            let (numbers, terms) = &mut self.parts[position];
            let numbers = numbers.at(routes.part(share), even)?;
            terms.each(job.part(factorials).part(share), even, numbers, &mut |place, term| {
                joined[place] = match term {
                    Some(residue) if joined[place] != NO_RESIDUE => {
                        self.modulus.join(joined[place], part, residue)
                    }
                    None if self.undefined == Undefined::Refuse => {
                        let name = self.terms.sequence.symbol(even[place]);
                        return Err(no_residue(part.p, &name, self.modulus.whole.modulus).into());
                    }
                    _ => NO_RESIDUE,
                };
                Ok(())
            })?;
        }
        Ok(joined)
    }

    /// The share of those residues' time that their factorials take.
    fn share_of_factorials(&self, even: &[Index], options: &Options) -> Share {
        match (self.parts.last(), even.last()) {
            (Some((numbers, terms)), Some(&last)) if self.terms.sequence.is_over_factorial() => {
                let factorial = terms.factorial_seconds(last);
                factorial / (factorial + numbers.routes(even, options).seconds())
            }
            _ => Share::NONE,
        }
    }
}

impl Work<u64> for Residues {
    /// The cost, from the routes for a sample of each window.
    fn cost(&self, Request { indices, shape, options }: &Request) -> Cost {
        const SAMPLE: u64 = 256;
        let mut total = Cost::default();
        let mut reaches = vec![0; self.parts.len()];
        indices.in_sorted_lists(Repeats::Shared, &mut |count, at| {
            // Under a tiny memory limit, a few windows stand for the rest.
            let stride = self.window_length * count.div_ceil(self.window_length).div_ceil(SAMPLE);
            for start in (0..count).step_by(stride as usize) {
                let length = self.window_length.min(count - start);
                let windows = stride.min(count - start).div_ceil(self.window_length);
                // Neighbours are taken in pairs, since only the even indices cost much.
                let pairs =
                    (0..=SAMPLE).map(|step| start + length.saturating_sub(2) * step / SAMPLE);
                let mut places: Vec<u64> =
                    pairs.flat_map(|position| position..count.min(position + 2)).collect();
                places.sort_unstable();
                places.dedup();
                let even: Vec<Index> = places
                    .iter()
                    .map(|&position| at(position))
                    .filter(|&n| self.needs_work(n))
                    .collect();
                let each = length as f64 / places.len() as f64;
                for ((numbers, terms), reach) in self.parts.iter().zip(&mut reaches) {
                    let routes = numbers.cost(&even, each, reach, options);
                    let terms = even
                        .iter()
                        .map(|&n| terms.seconds(Costs::of(options.level()), n))
                        .sum::<Seconds>()
                        * each;
                    total = total
                        .then(Cost { shared: routes.shared * windows as f64, ..routes })
                        .then(Cost::serial(terms * windows as f64, 0.0));
                }
            }
        });
        let factorials =
            self.parts.iter().map(|(_, terms)| terms.factorial_seconds(indices.last_even())).sum();
        let total = total.then(Cost::serial(factorials, 0.0)).beside(
            BYTES_PER_INDEX * self.window_length as f64
                + self.terms.numerator_bytes(indices.last_even(), options),
        );
        let text = indices.sampled_sum(&|n| self.terms.text_bytes(n, *shape));
        total.printing(text)
    }

    fn start(mut self: Box<Self>, request: Request) -> Values<u64> {
        let indices = &request.indices;
        let mut options = request.options.clone();
        let count = indices.count() as f64;
        let mut done = 0;
        if indices.count() > self.window_length {
            // Each window starts its own threads, and glibc keeps each thread's freed memory apart.
            // A series that fills the limit has no room for that, and gains little from them.
            let Cost { serial, shared, bytes, .. } = self.cost(&request);
            if bytes >= FULL_SHARE * options.allowed_bytes() && serial > shared {
                options = options.threads(1);
            }
        }
        let mut unread = indices.stream();
        Values::new(move || {
            let window = unread.by_ref().take(self.window_length as usize);
            let mut window: Vec<(Index, u64)> = window.map(|n| (n, 0)).collect();
            if window.is_empty() {
                return Ok(None);
            }
            let start = Share(done as f64 / count);
            done += window.len() as u64;
            let mut even: Vec<Index> =
                window.iter().map(|&(n, _)| n).filter(|&n| self.needs_work(n)).collect();
            even.sort_unstable();
            even.dedup();
            let routes = self.parts.iter().map(|(numbers, _)| numbers.routes(&even, &options));
            let seconds = routes.map(|routes| routes.seconds()).sum::<Seconds>()
                + SECONDS_PER_INDEX * even.len() as f64;
            options.run_stage(start..Share(done as f64 / count), seconds, |job| {
                self.fill(job, &mut window, &even)
            })?;
            window.retain(|&(_, residue)| residue != NO_RESIDUE);
            Ok(Some(window))
        })
    }
}
