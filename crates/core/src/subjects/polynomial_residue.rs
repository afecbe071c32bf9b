//! A polynomial's value modulo a number that shares no factor with the denominator of x.
//!
//! With S_k(x) the sum of j^k over 0 <= j < x, no value needs the polynomial.
//!
//! | Value | In terms of S |
//! |---|---|
//! | B_n(x) | B_n + n S_(n-1)(x) |
//! | 1^n + ... + x^n | S_n(x + 1) - 0^n |
//! | E_n(x) | 2^(n+1) (S_n((x + 1) / 2) - S_n(x / 2)) |
//! | E_n(x) modulo a power of 2, for even n and whole x | (-1)^x (0^n + 2 S_n(x) - 2^(n+2) S_n(ceil(x / 2))) |

use crate::arithmetic::Fraction;
use crate::modular::power_sum::{End, PowerSum};
use crate::modular::ring::{Factored, PrimePower};
use crate::modular::routes::{check_reach, one_number, one_number_cost};
use crate::number::{Family, Number};
use crate::primes::divides_denominator;
use crate::runtime::{
    Checked, Cost, Index, Job, Options, Outcome, Result, Seconds, Share, check_index, is_trivial,
    limits,
};
use crate::schedule::{Request, Schedule, Shape, SingleWork, Value, climbing_or, singly};
use crate::subjects::polynomial::PolynomialKind;
use crate::subjects::polynomial_series::SeriesProduct;
use alloc::vec::Vec;
use alloc::{format, vec};
use dashu_int::{Sign, UBig};

/// Setting up one value modulo one prime power takes about this long.
const SECONDS_PER_PART: Seconds = Seconds(1e-6);

/// The schedule for the residues of one kind of polynomial at x.
pub(crate) fn residues_schedule(
    kind: PolynomialKind,
    x: &Fraction,
    modulus: u64,
    request: Request,
) -> Checked<Schedule> {
    let residues = Residues::new(kind, x, modulus)?;
    // Only a large prime with a large index can be out of reach.
    let has_large_prime = residues.points.iter().any(|point| point.part.p > limits::SUM_PRIME);
    if has_large_prime && request.indices.last() > limits::SERIES_INDEX {
        request.indices.iter().try_for_each(|n| residues.check(n))?;
    }
    let series = SeriesProduct::new(kind, x, &residues.modulus, request.indices.last());
    let alone = singly(ResidueWork { residues, shape: request.shape }, request.clone());
    Ok(match series {
        Some(series) => climbing_or(series, request, alone),
        None => alone,
    })
}

/// The sum of i^power for i from 1 to `last`.
pub(crate) fn sum_residue(power: u64, last: UBig, modulus: u64, options: &Options) -> Result<u64> {
    check_index(power)?;
    let residues = Residues::new(PolynomialKind::PowerSum, &Fraction::new(last, 1u8), modulus)?;
    residues.check(power)?;
    residues.at(power, options)
}

struct ResidueWork {
    residues: Residues,
    shape: Shape,
}

impl SingleWork for ResidueWork {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        let text = self.shape.text_bytes(1.0);
        match self.residues.prime_in_denominator(n) {
            Some(_) => Cost::default(),
            None => self.residues.cost(n, options).printing(text),
        }
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        let modulus = self.residues.modulus.whole.modulus;
        match self.residues.prime_in_denominator(n) {
            Some(p) => self.shape.without_residue(p, &format!("the value at degree {n}"), modulus),
            None => Ok(Some(Value::Residue(self.residues.at(n, options)?))),
        }
    }
}

/// One kind of polynomial at one x, for any degree.
struct Residues {
    modulus: Factored,
    points: Vec<Point>,
}

impl Residues {
    fn new(kind: PolynomialKind, x: &Fraction, modulus: u64) -> Result<Self> {
        let modulus = Factored::new(modulus)?;
        let points = modulus.parts.iter().map(|&part| Point::new(kind, x, part)).collect();
        Ok(Self { modulus, points })
    }

    fn prime_in_denominator(&self, n: Index) -> Option<u64> {
        self.points.iter().find(|point| point.is_in_denominator(n)).map(|point| point.part.p)
    }

    fn check(&self, n: Index) -> Checked<()> {
        self.points.iter().try_for_each(|point| point.combination(n).check())
    }

    fn cost(&self, n: Index, options: &Options) -> Cost {
        let costs = self.points.iter().map(|point| point.combination(n).cost(options));
        costs.fold(Cost::default(), Cost::then)
    }

    /// For a value that has a residue.
    fn at(&self, n: Index, options: &Options) -> Result<u64> {
        let with_time = |point: &Point| {
            let combination = point.combination(n);
            (combination.cost(options).total(), combination)
        };
        let parts: Vec<_> = self.points.iter().map(with_time).collect();
        let total = parts.iter().map(|&(seconds, _)| seconds).sum();
        options.run(total, |job| {
            parts.iter().try_fold(0, |joined, (seconds, combination)| {
                let residue = combination.value(job.part(*seconds / total))?;
                Ok(self.modulus.join(joined, &combination.part, residue))
            })
        })
    }
}

/// The polynomials at x, modulo one prime power.
struct Point {
    kind: PolynomialKind,
    part: PrimePower,
    /// Those of the sums, in the order of the table.
    ends: Vec<End>,
}

impl Point {
    fn new(kind: PolynomialKind, x: &Fraction, part: PrimePower) -> Self {
        let next = Fraction::new(x.signed_numerator() + &x.denominator, x.denominator.clone());
        let half = |y: &Fraction| Fraction::new(y.signed_numerator(), &y.denominator << 1);
        let end = |y: &Fraction| End::of(y, &part);
        let ends = match kind {
            PolynomialKind::Bernoulli => vec![end(x)],
            PolynomialKind::PowerSum => vec![end(&next)],
            PolynomialKind::Euler if part.p > 2 => vec![end(&half(&next)), end(&half(x))],
            PolynomialKind::Euler => vec![end(x), End(end(x).0.div_ceil(2))],
        };
        Self { kind, part, ends }
    }

    /// Whether p divides the value's denominator. It does where it divides that of the value at 0.
    fn is_in_denominator(&self, n: Index) -> bool {
        match self.kind {
            PolynomialKind::Bernoulli => divides_denominator(self.part.p, n),
            PolynomialKind::Euler => self.part.p == 2 && n % 2 == 1,
            PolynomialKind::PowerSum => false,
        }
    }

    fn combination(&self, n: Index) -> Combination {
        let part = self.part;
        let ring = part.ring;
        let sum = |power: u64, position: usize| PowerSum::new(part, power, self.ends[position]);
        let zero_power = u64::from(n == 0);
        let (constant, sums) = match self.kind {
            PolynomialKind::Bernoulli if n == 0 => (1, Vec::new()),
            PolynomialKind::Bernoulli => {
                // Modulo an odd number, B_1 = -1/2 is half of it, rounded down.
                let constant = if n == 1 { ring.modulus / 2 } else { 0 };
                (constant, vec![(n % ring.modulus, sum(n - 1, 0))])
            }
            PolynomialKind::PowerSum => (ring.sub(0, zero_power), vec![(1, sum(n, 0))]),
            PolynomialKind::Euler if part.p > 2 => {
                let weight = ring.pow(2, n + 1);
                (0, vec![(weight, sum(n, 0)), (ring.sub(0, weight), sum(n, 1))])
            }
            PolynomialKind::Euler => {
                let sign = Sign::from(self.ends[0].0 % 2 == 1);
                let of_all = (ring.signed(ring.pow(2, 1), sign), sum(n, 0));
                let of_even = (ring.signed(ring.pow(2, n + 2), -sign), sum(n, 1));
                (ring.signed(zero_power, sign), vec![of_all, of_even])
            }
        };
        let has_number = self.kind == PolynomialKind::Bernoulli && !is_trivial(n);
        Combination { part, constant, number: has_number.then(|| Family::Bernoulli.at(n)), sums }
    }
}

/// A constant, perhaps a Bernoulli number, and some sums with their weights.
struct Combination {
    part: PrimePower,
    constant: u64,
    number: Option<Number>,
    sums: Vec<(u64, PowerSum)>,
}

impl Combination {
    fn check(&self) -> Checked<()> {
        self.number.iter().try_for_each(|&number| check_reach(number, self.part.p))?;
        self.sums.iter().try_for_each(|(_, sum)| sum.check())
    }

    fn cost(&self, options: &Options) -> Cost {
        let number = self.number.map(|number| one_number_cost(number, self.part, options));
        let sums = self.sums.iter().map(|(_, sum)| sum.cost(options));
        sums.chain(number).fold(Cost::serial(SECONDS_PER_PART, 0.0), Cost::then)
    }

    /// Advances the job to its end, if there is a sum.
    fn value(&self, job: Job<'_>) -> Outcome<u64> {
        let ring = self.part.ring;
        let mut value = self.constant;
        if let Some(number) = self.number {
            let over_index = one_number(job, number, self.part)?;
            value = ring.add(value, ring.mul(over_index, number.n));
        }
        for (weight, sum) in &self.sums {
            let sum = sum.value(job.part(Share::of(1, self.sums.len())))?;
            value = ring.add(value, ring.mul(*weight, sum));
        }
        Ok(value)
    }
}
