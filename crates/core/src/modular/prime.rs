//! B_n modulo primes.

use crate::base::effort::Share;
use crate::base::error::Outcome;
use crate::base::job::Job;
use crate::modular::part::Part;
use crate::modular::voronoi::Voronoi;
use crate::modular::walks::Walks;
use crate::number::{Family, Number};
use crate::primes::factor::{odd_factors_below_each, prime_factors};
use alloc::vec::Vec;
use bernoulli_kernels::parity::Walker;
use bernoulli_kernels::{Modulus, Residue};
use dashu_int::{Sign, UBig};

/// Primes are factored, and progress is reported, this many at a time.
const WINDOW: usize = 2048;

/// A long sum is cut into parts of about this many steps: a hundredth of a second in scalar code.
const PART_STEPS: u64 = 1 << 27;

/// An odd prime p with the odd primes of p - 1.
pub(crate) struct Prime {
    pub(crate) modulus: Modulus,
    odd_factors: Vec<u64>,
}

impl Prime {
    pub(crate) fn new(p: u64) -> Self {
        let mut odd_factors = prime_factors(p - 1);
        odd_factors.dedup();
        odd_factors.remove(0);
        Self { modulus: Modulus::new(p), odd_factors }
    }

    pub(crate) fn odd_factors(&self) -> impl Iterator<Item = u64> + Clone {
        self.odd_factors.iter().copied()
    }

    /// B_n, for an even n that p - 1 does not divide, with the job's threads and progress.
    pub(crate) fn residue(&self, job: Job<'_>, number: Number) -> Outcome<Residue> {
        let (modulus, sum) = (&self.modulus, Sum::new(self.modulus, self.odd_factors(), number));
        let count = (modulus.value() / 2).div_ceil(PART_STEPS);
        let parts: Vec<_> = (0..count).map(|index| Part { index, count }).collect();
        let partial_sums =
            job.threads.when(count > 1).fold(&parts, |sums: &mut Vec<Residue>, &part| {
                sums.push(sum.part(&mut Walker::new(job.simd), part));
                job.advance(Share::of(1, parts.len()))
            })?;
        Ok(sum.finish(
            partial_sums.into_iter().flatten().fold(Residue::ZERO, |a, b| modulus.add(a, b)),
        ))
    }
}

/// A sum of (p - 1) / 2 terms that gives B_n modulo p.
#[allow(clippy::large_enum_variant, reason = "the large variant is the common one")]
enum Sum {
    Walks(Walks),
    Voronoi(Voronoi),
}

impl Sum {
    fn new(
        modulus: Modulus,
        odd_factors: impl Iterator<Item = u64> + Clone,
        number: Number,
    ) -> Self {
        match Walks::new(modulus, odd_factors.clone(), number) {
            Some(walks) => Self::Walks(walks),
            None => Self::Voronoi(Voronoi::new(modulus, odd_factors, number.n)),
        }
    }

    fn part(&self, walker: &mut Walker, part: Part) -> Residue {
        match self {
            Self::Walks(walks) => walks.part(walker, part),
            Self::Voronoi(voronoi) => voronoi.part(part),
        }
    }

    fn finish(&self, total: Residue) -> Residue {
        match self {
            Self::Walks(walks) => walks.finish(total),
            Self::Voronoi(voronoi) => voronoi.finish(total),
        }
    }
}

/// The size of B_n's numerator modulo each of `primes`, for even n > 0. `small` lists the primes
/// from 2 to at least the square root of the last.
pub(crate) fn numerator_residues(
    job: Job<'_>,
    number: Number,
    denominator: &UBig,
    primes: &[u32],
    small: &[u32],
) -> Outcome<Vec<u32>> {
    let (mut residues, mut walker) = (Vec::with_capacity(primes.len()), Walker::new(job.simd));
    for window in primes.chunks(WINDOW) {
        for (&p, factors) in window.iter().zip(odd_factors_below_each(window, small)) {
            job.poll()?;
            let p = u64::from(p);
            let signed = if number.family == Family::Euler && number.n.is_multiple_of(p - 1) {
                // E_n = 1 - chi(p).
                [1, 0, 1, 2][p as usize % 4]
            } else if number.n.is_multiple_of(p - 1) {
                // B_n + 1/p has no p in its denominator, so D B_n = -D/p modulo p.
                p - (denominator / p) % p
            } else {
                let modulus = Modulus::new(p);
                let sum = Sum::new(modulus, factors.iter(), number);
                modulus.scale(denominator % p, sum.finish(sum.part(&mut walker, Part::WHOLE)))
            };
            residues.push(if number.sign() == Sign::Negative && signed != 0 {
                p - signed
            } else {
                signed
            } as u32);
        }
        job.advance(Share::of(window.len(), primes.len()))?;
    }
    Ok(residues)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::sieve::primes_below;
    use bernoulli_kernels::Simd;

    #[test]
    fn both_sums_agree_whole_and_in_parts() {
        let mut random = fastrand::Rng::with_seed(8);
        // 2 has a small or odd order modulo the last six.
        let special = [8191, 65_537, 131_071, 178_481, 524_287, 6_700_417];
        for p in primes_below(400).into_iter().skip(2).map(u64::from).chain(special) {
            let (prime, n) = (Prime::new(p), 2 * random.u64(1..1 << 50));
            if n.is_multiple_of(p - 1) {
                continue;
            }
            let voronoi = Sum::Voronoi(Voronoi::new(prime.modulus, prime.odd_factors(), n));
            let expected =
                voronoi.finish(voronoi.part(&mut Walker::new(Simd::Scalar), Part::WHOLE));
            for sum in
                [Sum::new(prime.modulus, prime.odd_factors(), Family::Bernoulli.at(n)), voronoi]
            {
                for (simd, count) in Simd::available().flat_map(|simd| [(simd, 1), (simd, 7)]) {
                    let parts = (0..count)
                        .map(|index| sum.part(&mut Walker::new(simd), Part { index, count }));
                    let total = parts.fold(Residue::ZERO, |a, b| prime.modulus.add(a, b));
                    assert_eq!(sum.finish(total), expected, "B_{n} mod {p}, {simd}, {count} parts");
                }
            }
        }
    }
}
