//! Irregular pairs: all B_k or E_k modulo a prime from one convolution, or a few if memory is short.
//!
//! The prime divides the number exactly when it divides the sum that `chirp` finds.

use crate::modular::chirp::{chirp_bytes, chirp_sums, chirp_time, coefficients, threads_that_fit};
use crate::modular::ring::Ring;
use crate::multimodular::prime::Prime;
use crate::multimodular::sum::residue_by_sum;
use crate::number::Family;
use crate::primes::is_prime;
use crate::runtime::{
    Checked, Cost, Costs, Error, Index, Indices, Job, Options, Outcome, Repeats, Result, Seconds,
    Share, Values, at_most, check_bytes, limits,
};
use crate::schedule::{Request, Schedule, Work};
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_kernels::Residue;

/// Between two batches of output, each thread takes primes whose sum is about this.
const BATCH_SUM: u64 = 1 << 22;

/// A prime up to this has one thread and one convolution, and the memory limit never refuses it.
/// A larger one has all the threads, and convolutions of at least half this many indices.
const SMALL_PRIME: u64 = 1 << 20;

/// Whatever the limit, no convolution takes more memory than this.
const MOST_BYTES: f64 = if usize::BITS >= 64 { 19e9 } else { 3e8 };

/// Each item is the k of a pair.
pub(crate) fn irregular_schedule(family: Family, request: Request) -> Checked<Schedule<Index>> {
    Ok(Schedule::new(Search::new(family, &request.indices, &request.options)?, request))
}

pub(crate) fn check_search(last: u64) -> Result<()> {
    at_most("the search for irregular pairs", last, limits::IRREGULAR)
}

/// A checked search among one family's numbers.
#[derive(Clone, Copy)]
struct Search {
    family: Family,
    allowed_bytes: f64,
}

impl Search {
    fn new(family: Family, indices: &Indices, options: &Options) -> Checked<Self> {
        let last = indices.last();
        check_search(last)?;
        let search = Self { family, allowed_bytes: options.allowed_bytes().min(MOST_BYTES) };
        if last > SMALL_PRIME {
            let bytes = chirp_bytes(last, search.window(last), 1);
            check_bytes(format_args!("the search up to {last}"), bytes as u64, options)?;
        }
        Ok(search)
    }

    /// How many of the p / 2 even indices one convolution takes. The time grows as that falls.
    fn window(self, p: u64) -> u64 {
        let mut counts = (1..=p.div_ceil(SMALL_PRIME)).map(|windows| (p / 2).div_ceil(windows));
        let shortest = counts.clone().next_back().unwrap_or(1);
        counts.find(|&count| chirp_bytes(p, count, 1) <= self.allowed_bytes).unwrap_or(shortest)
    }

    fn seconds(self, costs: Costs, p: u64) -> Seconds {
        let window = self.window(p);
        chirp_time(costs, p, window) * (1.5 * (p / 2).div_ceil(window) as f64)
    }

    /// The options with this search's memory, and with the cores counted, which may read files.
    fn settled(self, Request { indices, options, .. }: &Request) -> Options {
        let longest = self.seconds(Costs::of(options.level()), indices.last().max(5));
        let threads = options.threads_for(longest * indices.count() as f64);
        options.within(self.allowed_bytes).threads(threads)
    }

    /// The threads that can each hold a convolution of their own, under settled options.
    fn workers(self, p: u64, options: &Options) -> usize {
        threads_that_fit(p, self.window(p), options).clamp(1, options.threads_for(Seconds::ENDLESS))
    }

    /// Advances the job to its end.
    fn pairs_of(self, job: Job<'_>, p: u64) -> Outcome<Vec<(u64, Index)>> {
        let prime = Prime::new(p);
        let ring = Ring::new(p);
        let count = p / 2;
        let window = self.window(p);
        let g = prime.generator();
        let mut pairs = Vec::new();
        let mut total = 0;
        for start in (0..count).step_by(window as usize) {
            let length = window.min(count - start) as usize;
            let job = job.part(Share::of(length, count as usize));
            let sums = chirp_sums(job, p, g, self.family.at(2 * start), length)?;
            let zeros = (2 * start..).step_by(2).zip(&sums).filter(|&(k, &sum)| k > 0 && sum == 0);
            pairs.extend(zeros.map(|(k, _)| (p, k)));
            total = sums.iter().fold(total, |a, &b| ring.add(a, b));
        }
        // Over a whole period only the term of y = 1 is left in the sums. That vouches for the
        // convolutions, and the walks vouch for each pair.
        let mut is_sound = total == ring.mul(coefficients(self.family, p, g)(1), count);
        for &(_, k) in &pairs {
            is_sound &=
                residue_by_sum(job.part(Share::NONE), &prime, self.family.at(k))? == Residue::ZERO;
        }
        if !is_sound {
            return Err(
                Error::fault(format_args!("the numbers modulo {p} fail their check")).into()
            );
        }
        Ok(pairs)
    }
}

impl Work<Index> for Search {
    fn cost(&self, request: &Request) -> Cost {
        /// So many indices hold enough primes to tell their density.
        const SAMPLE: u64 = 1000;
        let indices = &request.indices;
        let options = &self.settled(request);
        let costs = Costs::of(options.level());
        let one = |&p: &u64| {
            // A lone convolution gains little from more threads.
            let window = self.window(p);
            let seconds = self.seconds(costs, p);
            let tasks = if p <= SMALL_PRIME {
                indices.count().div_ceil(10)
            } else {
                (p / 2).div_ceil(2 * window)
            };
            let workers = self.workers(p, options).min(tasks as usize);
            Cost::serial(seconds * (1.0 / workers as f64), chirp_bytes(p, window, workers))
        };
        Cost::sampled(indices, Repeats::Counted, SAMPLE, &|some| {
            let primes = some.iter().filter(|&&p| is_searched(p));
            (primes.map(one).fold(Cost::default(), Cost::then), some.len())
        })
    }

    fn start(self: Box<Self>, request: Request) -> Values<Index> {
        let options = self.settled(&request);
        let costs = Costs::of(options.level());
        let total =
            self.cost(&Request { options: options.clone().threads(1), ..request.clone() }).total();
        let mut done = Seconds::ZERO;
        let primes = request.indices.stream();
        let mut primes = primes.filter(|&p| is_searched(p)).peekable();
        Values::new(move || {
            let Some(first) = primes.next() else { return Ok(None) };
            let mut batch = vec![first];
            let mut room = BATCH_SUM * self.workers(first, &options) as u64;
            while let Some(p) = primes.next_if(|&p| p.max(first) <= SMALL_PRIME.min(room)) {
                batch.push(p);
                room -= p;
            }
            let seconds: Seconds = batch.iter().map(|&p| self.seconds(costs, p)).sum();
            let start = done.min(total) / total;
            done += seconds;
            let end = if primes.peek().is_some() { done.min(total) / total } else { Share::ALL };
            let workers = self.workers(batch.iter().copied().max().unwrap_or(first), &options);
            let options = options.clone();
            let options = if batch.len() > 1 { options.threads(workers) } else { options };
            let found: Vec<Vec<_>> = options.run_stage(start..end, seconds, |job| {
                let one = if batch.len() > 1 { job.serial() } else { job };
                let pairs = |&p: &u64| self.pairs_of(one.part(Share::of(1, batch.len())), p);
                job.threads.map(batch.iter(), pairs).into_iter().collect()
            })?;
            Ok(Some(found.into_iter().flatten().collect()))
        })
    }
}

/// Below 5 there is no even index from 2 to p - 3.
fn is_searched(p: u64) -> bool {
    p > 3 && is_prime(p)
}
