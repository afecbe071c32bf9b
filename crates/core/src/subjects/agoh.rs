//! Agoh's conjecture: n B_(n-1) = -1 (mod n) exactly when n is prime.

use crate::arithmetic::Fraction;
use crate::exact::admission::least_bytes;
use crate::number::Family;
use crate::primes::{is_prime, primes_below};
use crate::runtime::{
    Checked, Convention, Cost, Index, Options, Outcome, Result, Seconds, Share, at_most,
    check_bytes, limits,
};
use crate::schedule::{AgohReport, Request, Schedule, SingleWork, Value, singly};
use crate::sequences::Sequence;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use dashu_int::Sign;
use dashu_int::ops::Gcd;

/// The numbers that one task sieves.
const SEGMENT: u64 = 1 << 16;
const SECONDS_PER_NUMBER: Seconds = Seconds(5e-9);

impl AgohReport {
    fn record(&mut self, n: u64, is_prime: bool, satisfied: bool) {
        match (is_prime, satisfied) {
            (true, true) => self.primes += 1,
            (false, false) => self.composites += 1,
            _ => self.refute(n),
        }
    }

    fn refute(&mut self, n: u64) {
        self.counterexamples.insert(self.counterexamples.partition_point(|&known| known < n), n);
    }
}

fn by_fractional_parts(limit: u64, options: &Options) -> Result<AgohReport> {
    let small = primes_below(limit.isqrt() + 2);
    let segments: Vec<_> = (2..=limit)
        .step_by(SEGMENT as usize)
        .map(|start| start..(start + SEGMENT).min(limit + 1))
        .collect();
    options.run(SECONDS_PER_NUMBER * limit as f64, |job| {
        let reports =
            job.threads.fold(&segments, |report: &mut AgohReport, segment| -> Outcome<()> {
                for (n, (is_prime, residue)) in segment.clone().zip(sieve(segment, &small)) {
                    report.record(n, is_prime, residue == n - 1);
                }
                job.advance(Share::of(1, segments.len()))
            })?;
        let mut total = AgohReport::default();
        for report in reports {
            total.primes += report.primes;
            total.composites += report.composites;
            report.counterexamples.into_iter().for_each(|n| total.refute(n));
        }
        Ok(total)
    })
}

fn by_exact_values(limit: u64, options: &Options) -> Result<AgohReport> {
    let mut report = AgohReport::default();
    for entry in numbers_below(limit, options)?.start() {
        let (index, value) = entry?;
        if let n @ 2.. = index + 1 {
            report.record(n, is_prime(n), satisfies(n, &value, n - 1));
        }
    }
    Ok(report)
}

/// The check from fractional parts, or from whole values if it `is_exact`.
pub(crate) fn agoh_schedule(is_exact: bool, request: Request) -> Checked<Schedule> {
    let work = AgohCheck { is_exact };
    work.check(request.indices.last(), &request.options)?;
    Ok(singly(work, request))
}

/// One such check.
pub(crate) fn agoh_report(is_exact: bool, limit: u64, options: &Options) -> Result<AgohReport> {
    let work = AgohCheck { is_exact };
    work.check(limit, options)?;
    work.report(limit, &options.fitted(|options| work.cost(limit, options)).0)
}

struct AgohCheck {
    is_exact: bool,
}

impl AgohCheck {
    fn check(&self, limit: u64, options: &Options) -> Checked<()> {
        if !self.is_exact {
            return Ok(at_most("the check of Agoh's conjecture", limit, limits::AGOH)?);
        }
        at_most("the exact check of Agoh's conjecture", limit, limits::AGOH_EXACT)?;
        let bytes = least_bytes(Family::Bernoulli.at(limit & !1), options)?;
        check_bytes(format_args!("the exact check to {limit}"), bytes, options)
    }

    fn report(&self, limit: u64, options: &Options) -> Result<AgohReport> {
        if self.is_exact {
            by_exact_values(limit, options)
        } else {
            by_fractional_parts(limit, options)
        }
    }
}

impl SingleWork for AgohCheck {
    fn cost(&self, limit: Index, options: &Options) -> Cost {
        match self.is_exact {
            true => numbers_below(limit, options)
                .map(|schedule| Cost { text_bytes: 0.0, ..schedule.cost() })
                .unwrap_or_default(),
            false => {
                let seconds = SECONDS_PER_NUMBER * limit as f64;
                // Each thread has a segment, with two words for each number.
                Cost::shared(
                    seconds,
                    16.0 * (SEGMENT * options.threads_for(seconds) as u64 + limit / SEGMENT) as f64,
                )
            }
        }
    }

    fn value(&self, limit: Index, options: &Options) -> Result<Option<Value>> {
        Ok(Some(Value::Agoh(self.report(limit, options)?)))
    }
}

fn numbers_below(limit: u64, options: &Options) -> Result<Schedule<Fraction>> {
    Sequence::Bernoulli
        .exact_up_to(limit.saturating_sub(1), &options.clone().convention(Convention::Minus))
}

/// Whether n times `value` is `residue` modulo n. The denominator is square-free, so what is left
/// of it after cancelling is prime to n.
fn satisfies(n: u64, value: &Fraction, residue: u64) -> bool {
    let common = (&value.denominator % n).gcd(n);
    let size = &value.numerator % n * (n / common) % n;
    let signed = if value.sign == Sign::Negative { (n - size) % n } else { size };
    signed == residue * (&value.denominator / common % n) % n
}

/// For each n, whether it is prime, and n B_(n-1) modulo n.
///
/// By von Staudt and Clausen that is minus the sum of n/p over the primes p that divide n with
/// p - 1 dividing n - 1, unless B_(n-1) is 0. Such an n is p modulo p (p - 1), so it is either p
/// itself or at least p^2. `small` lists the primes up to the square root of the segment's end.
fn sieve(segment: &Range<u64>, small: &[u32]) -> impl Iterator<Item = (bool, u64)> {
    let mut cells = vec![(true, 0u64); (segment.end - segment.start) as usize];
    for p in small.iter().map(|&p| u64::from(p)) {
        let from_square = |step: u64| {
            let first = p * p + segment.start.saturating_sub(p * p).next_multiple_of(step);
            (first..segment.end).step_by(step as usize)
        };
        for n in from_square(p) {
            cells[(n - segment.start) as usize].0 = false;
        }
        // For p = 2 each such n is even, and B_(n-1) is 0.
        for n in from_square(p * (p - 1)).take_while(|_| p > 2) {
            cells[(n - segment.start) as usize].1 += n / p;
        }
    }
    segment.clone().zip(cells).map(|(n, (is_prime, sum))| {
        let sum = sum + u64::from(is_prime);
        (is_prime, if sum == 0 { 0 } else { (n - sum % n) % n })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_gives_the_residue_of_the_exact_value() {
        let small = primes_below(60);
        let sieved = sieve(&(2..1000), &small).chain(sieve(&(1000..3001), &small));
        let mut telling = 0;
        for (entry, (is_prime, residue)) in
            crate::table(1..=2999, &Options::new()).unwrap().zip(sieved)
        {
            let (index, value) = entry.unwrap();
            let n = index + 1;
            assert!(
                satisfies(n, &value, residue) && !satisfies(n, &value, (residue + 1) % n),
                "{n}"
            );
            telling += usize::from(!is_prime && residue != 0);
        }
        assert!(telling > 500);
    }

    #[test]
    fn a_disagreement_is_a_counterexample() {
        let mut report = AgohReport::default();
        report.record(9, false, true);
        report.record(11, true, false);
        assert_eq!(report, AgohReport { primes: 0, composites: 0, counterexamples: vec![9, 11] });
    }
}
