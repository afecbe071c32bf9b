//! B_n or E_n modulo a prime, as a sum of (p - 1) / 2 terms by whichever kernel is quickest.

use crate::multimodular::portion::Portion;
use crate::multimodular::prime::Prime;
use crate::multimodular::rectangles::{Tiled, Tiles, Tiling};
use crate::multimodular::stretches::Stretched;
use crate::multimodular::voronoi::Voronoi;
use crate::multimodular::walks::{Batch, Walks, survey};
use crate::number::{Family, Number};
use crate::runtime::{Costs, Job, Outcome, Seconds, Share};
use alloc::boxed::Box;
use alloc::vec::Vec;
use bernoulli_kernels::parity::Walker;
use bernoulli_kernels::{Residue, Simd};

/// A long sum is cut into parts of about this length, for threads and for progress.
const PART_SECONDS: Seconds = Seconds(0.005);

pub(crate) enum Sum {
    Tiled(Tiled),
    Stretched(Stretched),
    Voronoi(Voronoi),
}

/// The kernels' working room, each made when it is first wanted.
#[derive(Default)]
pub(crate) struct Kernels {
    walker: Option<Box<Walker>>,
    tiles: Option<Tiles>,
}

/// How a sum will be taken, before the powers that it needs are known.
#[derive(Clone, Copy)]
enum Choice {
    Tiled(Tiling),
    Stretched,
    Voronoi,
}

impl Choice {
    fn of(simd: Simd, walks: &Walks, family: Family) -> Self {
        let modulus = &walks.modulus;
        // Where r = 2, 2^n is 1, and the walks say nothing of B_n.
        if family == Family::Bernoulli
            && walks.step.weight == modulus.add(modulus.one(), modulus.one())
        {
            return Self::Voronoi;
        }
        let by_stretches =
            Costs::of(simd).stretches(modulus.value(), Stretched::is_in_thirds(walks));
        Tiling::quicker_than(by_stretches, simd, walks).map_or(Self::Stretched, Self::Tiled)
    }
}

impl Sum {
    /// The sum for each prime, where p - 1 does not divide the index.
    pub(crate) fn for_each(simd: Simd, primes: &[Prime], number: Number) -> Vec<Self> {
        let all = survey(simd, primes, number);
        let choices: Vec<_> =
            all.iter().map(|walks| Choice::of(simd, walks, number.family)).collect();
        Self::as_chosen(simd, primes, number, &all, &choices)
    }

    fn as_chosen(
        simd: Simd,
        primes: &[Prime],
        number: Number,
        all: &[Walks],
        choices: &[Choice],
    ) -> Vec<Self> {
        let mut batch = Batch::with_capacity(6 * all.len());
        for (walks, choice) in all.iter().zip(choices) {
            let mut push = |(base, exponent)| batch.push(&walks.modulus, base, exponent, ());
            if walks.count > 1 {
                push((walks.next_walk.y, walks.exponent));
            }
            match choice {
                Choice::Tiled(tiling) => Tiled::wanted(walks, tiling).for_each(push),
                Choice::Stretched => Stretched::wanted(walks).for_each(push),
                Choice::Voronoi => {}
            }
        }
        let mut powers = batch.raised(simd);
        let mut power = || powers.next().expect("the powers are taken as they were asked for").1;
        let sum = |((&(mut walks), choice), prime): ((&Walks, &Choice), &Prime)| {
            if walks.count > 1 {
                walks.next_walk.weight = power();
            }
            match *choice {
                Choice::Tiled(tiling) => Self::Tiled(Tiled::new(walks, tiling, &mut power)),
                Choice::Stretched => Self::Stretched(Stretched::new(walks, &mut power)),
                Choice::Voronoi => Self::Voronoi(Voronoi::new(prime, number.n)),
            }
        };
        all.iter().zip(choices).zip(primes).map(sum).collect()
    }

    pub(crate) fn part(&self, simd: Simd, kernels: &mut Kernels, part: Portion) -> Residue {
        match self {
            Self::Tiled(tiled) => {
                tiled.part(kernels.tiles.get_or_insert_with(|| Tiles::new(simd)), part)
            }
            Self::Stretched(stretched) => stretched
                .part(kernels.walker.get_or_insert_with(|| Box::new(Walker::new(simd))), part),
            Self::Voronoi(voronoi) => voronoi.part(part),
        }
    }

    /// The number's residue as a dividend and a divisor, from the total of the parts.
    pub(crate) fn finish(&self, number: Number, total: Residue) -> [Residue; 2] {
        let (Walks { modulus, step, .. }, [above, below]) = match self {
            Self::Tiled(tiled) => (tiled.walks(), [total, tiled.walks().modulus.one()]),
            Self::Stretched(stretched) => (&stretched.walks, stretched.finish(total)),
            Self::Voronoi(voronoi) => return voronoi.finish(total),
        };
        let two = modulus.add(modulus.one(), modulus.one());
        let r = step.weight;
        let (factor, divisor) = match number.family {
            // 2^n - 1 = (2 - r) / r.
            Family::Bernoulli => (modulus.mul(modulus.residue(number.n), r), modulus.sub(two, r)),
            Family::Euler if modulus.value() % 4 == 1 => {
                (modulus.neg(modulus.add(two, two)), modulus.one())
            }
            Family::Euler => (modulus.add(two, two), modulus.one()),
        };
        [modulus.mul(factor, above), modulus.mul(divisor, below)]
    }
}

/// The number modulo a prime, for an even index that p - 1 does not divide, with the job's threads
/// and progress.
pub(crate) fn residue_by_sum(job: Job<'_>, prime: &Prime, number: Number) -> Outcome<Residue> {
    let modulus = &prime.modulus;
    let sum = Sum::for_each(job.simd, core::slice::from_ref(prime), number).remove(0);
    let costs = Costs::of(job.simd);
    let p = modulus.value();
    let seconds = match &sum {
        Sum::Tiled(_) | Sum::Stretched(_) => costs.residue(p as f64),
        Sum::Voronoi(_) => Costs::of(Simd::Scalar).stretches(p, false),
    };
    let count = (seconds.0 / PART_SECONDS.0) as u64 + 1;
    let parts: Vec<_> = (0..count).map(|index| Portion { index, count }).collect();
    let states = job.threads.when(count > 1).fold(
        &parts,
        |(kernels, sums): &mut (Kernels, Vec<Residue>), &part| {
            sums.push(sum.part(job.simd, kernels, part));
            job.advance(Share::of(1, parts.len()))
        },
    )?;
    let total =
        states.into_iter().flat_map(|(_, sums)| sums).fold(Residue::ZERO, |a, b| modulus.add(a, b));
    let [above, below] = sum.finish(number, total);
    Ok(modulus.mul(above, modulus.invert(below)))
}

/// E_n or B_n / n modulo the prime, as a plain integer. The index is below p - 1.
pub(crate) fn quotient_by_sum(job: Job<'_>, prime: &Prime, number: Number) -> Outcome<u64> {
    let modulus = &prime.modulus;
    let divisor = modulus.residue(if number.family == Family::Bernoulli { number.n } else { 1 });
    let residue = residue_by_sum(job, prime, number)?;
    Ok(modulus.integer(modulus.mul(residue, modulus.invert(divisor))))
}

#[cfg(all(test, feature = "fast"))]
mod tests {
    use super::*;
    use crate::arithmetic::Fraction;
    use crate::exact::value::exact_value;
    use crate::primes::is_prime;
    use crate::primes::primes_below;
    use crate::runtime::{Method, Options};
    use alloc::collections::BTreeSet;
    use bernoulli_kernels::parity::rectangle::Geometry;
    use bernoulli_kernels::{Modulus, WideUnit};
    use dashu_int::Sign;

    fn in_parts(simd: Simd, prime: &Prime, sum: &Sum, number: Number, count: u64) -> Residue {
        let (modulus, mut kernels) = (&prime.modulus, Kernels::default());
        let parts = (0..count).map(|index| sum.part(simd, &mut kernels, Portion { index, count }));
        let [above, below] =
            sum.finish(number, parts.fold(Residue::ZERO, |a, b| modulus.add(a, b)));
        modulus.mul(above, modulus.invert(below))
    }

    /// B_n by Voronoi's congruence. E_n as the sum of (-1)^j (2j + 1)^n over j < p.
    fn plainly(prime: &Prime, number: Number) -> Residue {
        let modulus = &prime.modulus;
        if number.family == Family::Bernoulli {
            return in_parts(
                Simd::Scalar,
                prime,
                &Sum::Voronoi(Voronoi::new(prime, number.n)),
                number,
                1,
            );
        }
        let term =
            |j: u64| modulus.pow(modulus.residue(2 * j + 1), number.n % (modulus.value() - 1));
        (0..modulus.value()).rev().fold(Residue::ZERO, |later, j| modulus.sub(term(j), later))
    }

    #[test]
    fn every_kernel_gives_the_plain_sum_whole_and_in_parts() {
        let mut random = fastrand::Rng::with_seed(8);
        // 2 has a small or odd order modulo the first five, and the others have smooth p - 1.
        let special = [8191, 65_537, 131_071, 178_481, 524_287, 30_241, 55_441, 110_881, 139_969];
        let mut copies_met = BTreeSet::new();
        for p in primes_below(1500).into_iter().skip(2).map(u64::from).chain(special) {
            let (primes, half) = ([Prime::new(p)], p / 2);
            // A small weight's exponent gives thin rectangles, and a multiple of f gives f copies.
            let factors =
                [1, 2, 3, 4, 5, 9, 15, 21, 105, half].into_iter().filter(|&f| half % f == 0);
            let exponents: Vec<_> =
                factors.map(|f| f * (random.u64(1..1 << 40) | 1)).chain([1, 2, 3, 11]).collect();
            for m in exponents {
                let number =
                    if m % 2 == 1 { Family::Bernoulli.at(m + 1) } else { Family::Euler.at(m) };
                if number.n.is_multiple_of(p - 1) {
                    continue;
                }
                let expected = plainly(&primes[0], number);
                for simd in Simd::available() {
                    let all = survey(simd, &primes, number);
                    let tiling = Geometry::of(simd, p)
                        .filter(|_| p > 256)
                        .map(|geometry| Tiling::of(&all[0], geometry));
                    let choices = match Choice::of(simd, &all[0], number.family) {
                        Choice::Voronoi => vec![Choice::Voronoi],
                        _ => [Choice::Stretched]
                            .into_iter()
                            .chain(tiling.map(Choice::Tiled))
                            .collect(),
                    };
                    copies_met.extend(tiling.map(|tiling| tiling.copies));
                    for (choice, count) in
                        choices.into_iter().flat_map(|choice| [(choice, 1), (choice, 7)])
                    {
                        let sum = Sum::as_chosen(simd, &primes, number, &all, &[choice]).remove(0);
                        assert_eq!(
                            in_parts(simd, &primes[0], &sum, number, count),
                            expected,
                            "{number} mod {p}, {simd}, {count} parts"
                        );
                    }
                }
            }
        }
        let is_met = |d| copies_met.contains(&d);
        assert!(Simd::best() == Simd::Scalar || [1, 2, 3, 4, 5, 9, 15, 21].into_iter().all(is_met));
    }

    #[test]
    fn sums_equal_exact_values_on_both_sides_of_every_limit_on_p() {
        let mut limits = vec![256, (1 << 24) / 129 * 128, (1 << 30) / 129 * 128, 1 << 30, 1 << 31];
        // Without rectangles, sums this long take minutes.
        limits.extend(
            WideUnit::of(Simd::best())
                .map(|_| {
                    [32, 33, 36].map(|bits| (1 << bits) / 129 * 128).into_iter().chain([1 << 32])
                })
                .into_iter()
                .flatten(),
        );
        let options = Options::new().method(Method::Zeta);
        for limit in limits {
            let sides =
                [(1..limit).rev().find(|&p| is_prime(p)), (limit + 200..).find(|&p| is_prime(p))];
            for (p, number) in sides
                .into_iter()
                .flatten()
                .flat_map(|p| [(p, Family::Bernoulli.at(1000)), (p, Family::Euler.at(1002))])
            {
                let both = |job: Job<'_>| {
                    Ok((exact_value(job, number)?, residue_by_sum(job, &Prime::new(p), number)?))
                };
                let (Fraction { sign, numerator, denominator }, found) =
                    options.run(Seconds::ENDLESS, both).unwrap();
                let size = Modulus::new(p).scale(&denominator % p, found);
                assert!(
                    number.n % (p - 1) == 0
                        || &numerator % p
                            == if sign == Sign::Negative { (p - size) % p } else { size },
                    "{number} mod {p}"
                );
            }
        }
    }
}
