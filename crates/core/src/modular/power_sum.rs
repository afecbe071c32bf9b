//! S(x), the sum of j^k over 0 <= j < x, modulo a prime power p^e.
//!
//! S is the polynomial (B_(k+1)(x) - B_(k+1)) / (k + 1). Any p^(e+1) terms in a row sum to a multiple of
//! p^e, so its residue depends only on x modulo p^(e+1). That holds for a fraction too, if p does not
//! divide its denominator.

use crate::arithmetic::Fraction;
use crate::modular::powers::{SECONDS_PER_PRODUCT, for_each_power, powers_cost};
use crate::modular::ring::PrimePower;
use crate::multimodular::prime::Prime;
use crate::runtime::{
    Argument, Checked, Cost, Error, Job, Options, Outcome, Seconds, Share, limits,
};
use alloc::vec::Vec;
use alloc::{format, vec};
use dashu_int::{Sign, UBig};
use num_modular::{ModularCoreOps, ModularUnaryOps};

/// The walk and the expansion take this long to set up.
const SET_UP: Seconds = Seconds(2e-6);

/// The walk is cut into at most this many parts, for threads and for progress. Each has at least
/// that many steps.
const MOST_PARTS: u64 = 1 << 16;
const LEAST_PART_STEPS: u64 = 1 << 18;

/// Where a sum ends: x modulo p^(e+1).
#[derive(Clone, Copy)]
pub(crate) struct End(pub(crate) u128);

impl End {
    /// For a fraction whose denominator p does not divide.
    pub(crate) fn of(x: &Fraction, part: &PrimePower) -> Self {
        let period = period(part);
        let inverse = (&x.denominator % period).invm(&period).expect("the denominator is a unit");
        let size = (&x.numerator % period).mulm(inverse, &period);
        Self(if x.sign == Sign::Negative { size.negm(&period) } else { size })
    }
}

fn period(part: &PrimePower) -> u128 {
    u128::from(part.ring.modulus) * u128::from(part.p)
}

#[derive(Clone, Copy, Debug)]
enum Route {
    /// Follows the number of terms.
    Terms,
    /// Follows the power.
    Interpolation,
    /// Follows the prime, which is the whole modulus.
    Walk,
    /// Follows the prime, for a power of it.
    Expansion,
}

/// One S(x), as `offset` plus or minus the shortest sum that tells it.
pub(crate) struct PowerSum {
    part: PrimePower,
    /// It is above 0.
    power: u64,
    terms: u128,
    sign: Sign,
    offset: u64,
}

impl PowerSum {
    pub(crate) fn new(part: PrimePower, power: u64, End(x): End) -> Self {
        let PrimePower { p, exponent, ring, .. } = part;
        if power == 0 {
            let offset = (x % u128::from(ring.modulus)) as u64;
            return Self { part, power: 1, terms: 0, sign: Sign::Positive, offset };
        }
        // S(1 - x) is S(x) for an odd power, and -S(x) for an even one.
        let cycle = if exponent == 1 { u128::from(p) } else { period(&part) };
        let is_reflected = x % cycle > cycle.div_ceil(2);
        let x = if is_reflected { 1.subm(x, &period(&part)) } else { x };
        let sign = Sign::from(is_reflected && power.is_multiple_of(2));
        if exponent > 1 {
            return Self { part, power, terms: x, sign, offset: 0 };
        }
        // Modulo p, a whole cycle sums to -1 if p - 1 divides the power, and otherwise to 0.
        let power = (power - 1) % (p - 1) + 1;
        let cycles = if power == p - 1 { (x / cycle) as u64 } else { 0 };
        Self { part, power, terms: x % cycle, sign, offset: ring.signed(cycles, -sign) }
    }

    /// Refuses a sum that has no short route.
    pub(crate) fn check(&self) -> Checked<()> {
        let least = self.terms.min(self.power.min(self.part.p).into());
        if least <= limits::MODULAR_POWER.into() {
            return Ok(());
        }
        Err(Argument::Modulus.refused(Error::Limit(format!(
            "a sum of powers modulo the prime {} would take {least} steps; use fewer terms, a lower power, or a prime below 2^40",
            self.part.p
        ))))
    }

    pub(crate) fn cost(&self, options: &Options) -> Cost {
        self.quickest(options).1
    }

    /// For a sum that passes its check. Advances the job to its end.
    pub(crate) fn value(&self, job: Job<'_>) -> Outcome<u64> {
        self.by_route(job, self.quickest(job.options).0)
    }

    fn quickest(&self, options: &Options) -> (Route, Cost) {
        let routes = self.routes(options).into_iter();
        let quickest = routes.min_by(|(_, a), (_, b)| a.total().0.total_cmp(&b.total().0));
        quickest.expect("a short sum has its terms, and a long one the expansion")
    }

    /// Those that apply, with their costs.
    fn routes(&self, options: &Options) -> Vec<(Route, Cost)> {
        let PrimePower { p, exponent, .. } = self.part;
        let visiting = |count: u64, products: f64| {
            let own = Cost::serial(SECONDS_PER_PRODUCT * (products * count as f64), 0.0);
            powers_cost(self.power, count, options).then(own)
        };
        let mut routes = Vec::new();
        if let Ok(count) = u64::try_from(self.terms) {
            routes.push((Route::Terms, visiting(count, 0.2)));
        }
        if self.power + 1 < p {
            routes.push((Route::Interpolation, visiting(self.power + 2, 3.0)));
        }
        if exponent > 1 {
            let set_up = Cost::serial(SET_UP * f64::from(exponent), 0.0);
            routes.push((Route::Expansion, visiting(p, exponent.into()).then(set_up)));
        } else if (3..=limits::SUM_PRIME).contains(&p) {
            let seconds = SET_UP + SECONDS_PER_PRODUCT * (p / 2) as f64;
            routes.push((Route::Walk, Cost::shared(seconds, 0.0)));
        }
        routes
    }

    fn by_route(&self, job: Job<'_>, route: Route) -> Outcome<u64> {
        let sum = match route {
            Route::Terms => self.by_terms(job),
            Route::Interpolation => self.by_interpolation(job),
            Route::Walk => self.by_walk(job),
            Route::Expansion => self.by_expansion(job),
        };
        let ring = self.part.ring;
        Ok(ring.add(self.offset, ring.signed(sum?, self.sign)))
    }

    fn by_terms(&self, job: Job<'_>) -> Outcome<u64> {
        let ring = self.part.ring;
        let mut sum = 0;
        for_each_power(job, ring, self.power, self.terms as u64, |_, term| {
            sum = ring.add(sum, term);
        })?;
        Ok(sum)
    }

    /// Lagrange's formula on the points from 0 to m = k + 1: (-1)^m m! S(x) is the sum over i of
    /// (-1)^i C(m, i) S(i) times each x - j but x - i.
    fn by_interpolation(&self, job: Job<'_>) -> Outcome<u64> {
        let ring = self.part.ring;
        let m = self.power + 1;
        let x = (self.terms % u128::from(ring.modulus)) as u64;
        // At the point i: S(i), i!, and i! times the formula so far, which spares the divisions.
        let mut sum = 0;
        let mut factorial = 1;
        let mut formula = 0;
        // The product of (j - m)(x - j) over the points j before it.
        let mut weight = 1;
        for_each_power(job, ring, self.power, m + 1, |i, term| {
            let distance = ring.sub(x, i);
            formula = ring.add(ring.mul(formula, ring.mul(distance, i)), ring.mul(sum, weight));
            weight = ring.mul(weight, ring.mul(distance, ring.sub(i, m)));
            factorial = ring.mul(factorial, i.max(1));
            sum = ring.add(sum, term);
        })?;
        let size = ring.mul(formula, ring.invert(ring.mul(factorial, factorial)));
        Ok(ring.signed(size, Sign::from(m % 2 == 1)))
    }

    /// The first half of a generator's powers meet one of each pair j and p - j, and each has its term
    /// from the one before. Only the lesser of a pair can be in the sum.
    fn by_walk(&self, job: Job<'_>) -> Outcome<u64> {
        let PrimePower { p, ring, .. } = self.part;
        let generator = Prime::new(p).generator();
        let ratio = ring.pow(generator, self.power);
        let steps = (p / 2).div_ceil(MOST_PARTS).max(LEAST_PART_STEPS);
        let starts: Vec<u64> = (0..p / 2).step_by(steps as usize).collect();
        let end = self.terms as u64;
        // The terms of the j that are in the sum, and of those whose p - j is.
        let add_part = |[own, opposite]: &mut [u64; 2], &start: &u64| {
            let bases = ring.geometric(ring.pow(generator, start), generator);
            let terms = ring.geometric(ring.pow(ratio, start), ratio);
            for (j, term) in bases.zip(terms).take(steps.min(p / 2 - start) as usize) {
                *own = ring.add(*own, term * u64::from(j < end));
                *opposite = ring.add(*opposite, term * u64::from(p - j < end));
            }
            job.advance(Share::of(1, starts.len()))
        };
        let parts = job.threads.when(starts.len() > 1).fold(&starts, add_part)?;
        let sign = Sign::from(self.power % 2 == 1);
        let sums = parts.iter().map(|&[own, opposite]| ring.add(own, ring.signed(opposite, sign)));
        Ok(sums.fold(0, |a, b| ring.add(a, b)))
    }

    /// (q p + j)^k is the sum over t of C(k, t) (q p)^t j^(k-t), and t = e ends it modulo p^e.
    /// For x = Q p + R, each row q below Q has every j, and the row Q has those below R.
    fn by_expansion(&self, job: Job<'_>) -> Outcome<u64> {
        let PrimePower { p, exponent, ring, .. } = self.part;
        let k = self.power;
        let last = k.min(u64::from(exponent) - 1);
        let rows = (self.terms / u128::from(p)) as u64;
        let rest = (self.terms % u128::from(p)) as u64;

        // For each t, the sum of j^(k-t) over a whole row, and over the last row.
        let mut whole_row = vec![0; last as usize + 1];
        let mut last_row = Vec::new();
        for_each_power(job, ring, k - last, p, |j, mut term| {
            if j == rest {
                last_row.clone_from(&whole_row);
            }
            for sum in whole_row.iter_mut().rev() {
                *sum = ring.add(*sum, term);
                term = ring.mul(term, j);
            }
        })?;

        let mut total = 0;
        let mut binomial = UBig::ONE;
        for (t, row_sum) in (0..).zip(exact_sums(rows, last)) {
            let whole = ring.mul(whole_row[t as usize], row_sum % ring.modulus);
            let partial = ring.mul(last_row[t as usize], ring.pow(rows, t));
            let weight = ring.mul(&binomial % ring.modulus, ring.pow(p, t));
            total = ring.add(total, ring.mul(weight, ring.add(whole, partial)));
            binomial = binomial * (k - t) / (t + 1);
        }
        Ok(total)
    }
}

/// For each t up to `last`, the sum of q^t over q below `count`. The differences of q^(t+1) add up to
/// count^(t+1), which gives each sum from the lower ones.
fn exact_sums(count: u64, last: u64) -> Vec<UBig> {
    let mut sums = Vec::<UBig>::new();
    let mut binomials = vec![1u64, 1];
    for t in 0..=last as usize {
        let lower: UBig = sums.iter().zip(&binomials).map(|(sum, &binomial)| sum * binomial).sum();
        sums.push((UBig::from(count).pow(t + 1) - lower) / (t + 1));
        let inner = binomials.windows(2).map(|pair| pair[0] + pair[1]);
        binomials = [1].into_iter().chain(inner).chain([1]).collect();
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_route_gives_the_sum_of_the_terms() {
        let mut random = fastrand::Rng::with_seed(43);
        let parts = [(2, 1), (2, 5), (2, 62), (3, 1), (3, 3), (3, 39), (7, 1), (7, 2), (101, 1)];
        let larger = [(101, 2), (101, 9), (10_007, 1), (1_000_003, 1)];
        for (p, exponent) in parts.into_iter().chain(larger) {
            let part = PrimePower::alone(p, exponent);
            let ring = part.ring;
            let tries = if p > 1000 { 6 } else { 60 };
            for _ in 0..tries {
                let powers = [random.u64(..4), random.u64(..200), (p - 1) * random.u64(1..1 << 40)];
                let power = random.choice(powers).unwrap();
                let count = random.u64(..3000.max(p + p / 4));
                let expected = (0..count).fold(0, |sum, j| ring.add(sum, ring.pow(j, power)));
                let sum = PowerSum::new(part, power, End::of(&Fraction::new(count, 1u8), &part));
                // Under this limit only the first powers are in a table.
                let options = Options::new().max_memory(random.choice([2000, 1 << 30]).unwrap());
                for (route, _) in sum.routes(&options) {
                    let found = options.run(Seconds::ZERO, |job| sum.by_route(job, route));
                    assert_eq!(found, Ok(expected), "{route:?} {power} {count} {p}^{exponent}");
                }
            }
        }
    }
}
