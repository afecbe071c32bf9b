//! A polynomial's value: exact, or rounded without the polynomial where that is quicker.
//!
//! With F(y) = B_m(y) / m, each value is a short combination that `analytic::polynomial` encloses.
//!
//! | Value | m | In terms of F |
//! |---|---|---|
//! | B_n(x) | n | m F(x) |
//! | E_n(x) | n + 1 | 2^m (F((x + 1) / 2) - F(x / 2)) |
//! | 1^n + ... + x^n | n + 1 | F(x + 1) - F(1) |

use crate::analytic::pi_power::pi_power;
use crate::analytic::polynomial::{Waves, by_terms, steps, term_count, wave_count, waves};
use crate::arithmetic::{Fraction, PowerOfTen, Rounded, Rounding, log2_factorial};
use crate::exact::block::{all_values, seconds_up_to};
use crate::number::Family;
use crate::runtime::{
    Cost, Costs, Halt, Index, Job, Options, Outcome, Result, Seconds, Share, at_most, if_narrow,
    limits,
};
use crate::sequences::stirling::{factorial_bytes, rounded_factorial};
use crate::subjects::polynomial::{Kind, check_evaluation, evaluation_seconds, polynomial_cost};
use crate::subjects::power_sum::{count_of_few_terms, power_sum_to, seconds_for_terms};
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, Sign, UBig};
use num_rational::BigRational;

/// Below this degree the exact value is always at hand.
const LEAST_ROUNDED_DEGREE: u64 = 16;

/// An operation on short balls takes about this long.
const SECONDS_PER_OPERATION: Seconds = Seconds(1e-7);

/// The memory for each bit of an exact value, on one thread.
const BYTES_PER_BIT: f64 = 2.3;

/// One kind of polynomial at one x, for any degree.
#[derive(Clone)]
pub(crate) struct AtPoint {
    kind: Kind,
    x: BigRational,
    /// The same in lowest terms.
    reduced: Fraction,
}

/// sign F(y).
#[derive(PartialEq)]
struct Signed {
    sign: Sign,
    y: Fraction,
}

/// A value's combination, cut into pieces for one precision.
struct Pieces {
    m: u64,
    precision: Precision,
    by_terms: Vec<Signed>,
    /// Each with the floor of its y.
    by_steps: Vec<(Signed, u64)>,
    /// Each y is at most 1/2.
    by_waves: Vec<Signed>,
    seconds: Seconds,
}

impl AtPoint {
    pub(crate) fn new(kind: Kind, x: &BigRational) -> Result<Self> {
        Ok(Self { kind, x: x.clone(), reduced: x.try_into()? })
    }

    /// The last term, if the value is a sum of powers.
    pub(crate) fn last_term(&self) -> Option<num_bigint::BigInt> {
        let is_count = self.reduced.denominator.is_one() && self.reduced.sign == Sign::Positive;
        (self.kind == Kind::PowerSum && is_count).then(|| self.reduced.numerator())
    }

    /// Refuses an exact value for its size, though not for memory.
    pub(crate) fn check_exact(&self, n: Index) -> Result<()> {
        self.kind.check_degree(n)?;
        check_evaluation(n + u64::from(self.kind == Kind::PowerSum), &self.x)
    }

    pub(crate) fn check_rounded(&self, n: Index, rounding: Rounding) -> Result<()> {
        at_most("the degree", n, limits::ROUNDED_DEGREE)?;
        let is_exact = self.check_exact(n).is_ok();
        rounding.check(
            "the digits of a value that cannot be exact",
            if is_exact { limits::DIGITS } else { limits::HIGH_DEGREE_DIGITS },
        )
    }

    pub(crate) fn exact(&self, n: Index, options: &Options) -> Result<Fraction> {
        if let Some(last) = self.last_term() {
            return power_sum_to(n, &last, options);
        }
        self.check_exact(n)?;
        let middle = seconds_up_to(n, options) / self.exact_cost(n, options).total();
        let polynomial = self.kind.polynomial(n, &options.staged(Share::NONE..middle))?;
        polynomial.evaluate(&self.x, &options.staged(middle..Share::ALL))
    }

    /// A bound on the bits of the exact value's parts.
    pub(crate) fn exact_bits(&self, n: Index) -> f64 {
        (n + 1) as f64 * (self.reduced.bits() + 2) as f64 + log2_factorial(n + 1)
    }

    /// The number of terms, if the exact value is their plain sum.
    pub(crate) fn few_terms(&self, n: Index) -> Option<u64> {
        count_of_few_terms(n, &self.last_term()?)
    }

    pub(crate) fn exact_cost(&self, n: Index, options: &Options) -> Cost {
        let (costs, bits) = (Costs::of(options.level()), self.exact_bits(n));
        if let Some(count) = self.few_terms(n) {
            return Cost::shared(seconds_for_terms(costs, n, count), BYTES_PER_BIT * bits);
        }
        let (polynomial, seconds) =
            (polynomial_cost(n, options), evaluation_seconds(costs, n, self.reduced.bits() as u64));
        let parts = if self.reduced.denominator.is_one() { 1.0 } else { 1.5 };
        let working =
            BYTES_PER_BIT * parts * bits * libm::sqrt(options.threads_for(seconds) as f64);
        polynomial.then(Cost::shared(seconds * parts, polynomial.bytes + working))
    }

    /// With ever more bits. A tie, or a zero that the symmetries miss, ends at the exact value.
    pub(crate) fn rounded(
        &self,
        n: Index,
        rounding: Rounding,
        options: &Options,
    ) -> Result<Rounded> {
        let mut accuracy = rounding.bits() + 16;
        while let Some(pieces) = self.pieces(n, accuracy, options) {
            let attempt = |job: Job<'_>| if_narrow(self.round(job, &pieces, rounding));
            match options.run(pieces.seconds, attempt)? {
                Some(value) => return Ok(value),
                None => accuracy *= 2,
            }
        }
        self.exact(n, options)?.rounded(rounding, &options.clone().progress(|_| ()))
    }

    /// The cost of the first attempt at that, unless it is the exact value.
    pub(crate) fn rounded_cost(
        &self,
        n: Index,
        rounding: Rounding,
        options: &Options,
    ) -> Option<Cost> {
        let pieces = self.pieces(n, rounding.bits() + 16, options)?;
        let numbers = pieces.term_count() as f64 / 24.0 * log2_factorial(pieces.term_count());
        let factorial =
            if pieces.by_waves.is_empty() { 0.0 } else { factorial_bytes(n, pieces.precision) };
        Some(Cost::serial(
            pieces.seconds,
            numbers + factorial + 4.0 * BYTES_PER_BIT * pieces.precision.get() as f64,
        ))
    }

    /// `None` where the exact value is the quicker route, or has fewer bits.
    fn pieces(&self, n: Index, accuracy: u64, options: &Options) -> Option<Pieces> {
        if n < LEAST_ROUNDED_DEGREE || accuracy as f64 > 4.0 * self.exact_bits(n) {
            return None;
        }
        let (above, below) = (self.reduced.signed_numerator(), &self.reduced.denominator);
        let half_of = |above: IBig| Fraction::reduced(above, below << 1, UBig::ONE);
        let (m, points) = match self.kind {
            Kind::Bernoulli => (n, vec![self.reduced.clone()]),
            Kind::Euler => (n + 1, vec![half_of(&above + below), half_of(above)]),
            Kind::PowerSum => {
                (n + 1, vec![Fraction::new(above + below, below.clone()), Fraction::new(1, 1u8)])
            }
        };
        // A power multiplies the error by m, and the leading digits of E_n's two points cancel.
        let cancelled = self.reduced.numerator.bit_len().saturating_sub(below.bit_len()) as u64;
        let precision = Precision::bits(accuracy + 2 * u64::from(m.ilog2()) + 16)
            .plus(if self.kind == Kind::Euler { cancelled } else { 0 });
        let mut pieces = Pieces {
            m,
            precision,
            by_terms: vec![],
            by_steps: vec![],
            by_waves: vec![],
            seconds: Seconds::ZERO,
        };
        for (y, sign) in points.into_iter().zip([Sign::Positive, Sign::Negative]) {
            let is_low = y.signed_numerator() * 2 < y.denominator.clone().into();
            pieces.add(Signed { sign, y }.reflected_if(is_low, m), options);
        }
        (self.check_exact(n).is_err() || pieces.seconds < self.exact_cost(n, options).total())
            .then_some(pieces)
    }

    fn round(&self, job: Job<'_>, pieces: &Pieces, rounding: Rounding) -> Outcome<Rounded> {
        let (sum, &Pieces { m, precision, .. }) = (pieces.sum(job)?, pieces);
        let value = match self.kind {
            Kind::Bernoulli => job.context.mul(&sum, &Ball::from(m), precision)?,
            Kind::Euler => sum.scaled(m as i64),
            Kind::PowerSum => sum,
        };
        let (middle, exponent) = value.midpoint();
        if value.radius().0 == 0 && exponent.unsigned_abs() <= u128::from(4 * precision.get()) {
            // Only an exact value can tell a tie.
            let [up, down] = [exponent, -exponent].map(|shift| shift.max(0) as usize);
            return rounding.of_fraction(job, &Fraction::new(middle << up, UBig::ONE << down));
        }
        if middle.is_zero() || !value.is_within(value.log2_bound() - 4) {
            return Err(Halt::TooWide);
        }
        let size = if middle.sign() == Sign::Negative { -value } else { value };
        rounding.of_ball(job, middle.sign(), &size, &mut PowerOfTen::new(precision))
    }
}

impl Signed {
    /// The same number, written at 1 - y if wanted: F(1 - y) = (-1)^m F(y).
    fn reflected_if(self, is_wanted: bool, m: u64) -> Self {
        if !is_wanted {
            return self;
        }
        let above = &self.y.denominator - self.y.signed_numerator();
        Self {
            sign: self.sign * Sign::from(m % 2 == 1),
            y: Fraction::new(above, self.y.denominator),
        }
    }
}

impl Pieces {
    /// Adds a point from 1/2 up, by the quicker route.
    fn add(&mut self, point: Signed, options: &Options) {
        let (m, precision, y) = (self.m, self.precision, &point.y);
        let (costs, bits) = (Costs::of(options.level()), precision.get() as f64);
        let (product, count) =
            (SECONDS_PER_OPERATION + costs.product(bits), term_count(m, y, precision));
        let terms_time = seconds_up_to(count, options) + product * (1.5 * count as f64);

        let (whole, rest) = (&y.numerator).div_rem(&y.denominator);
        let fraction =
            Signed { sign: point.sign, y: Fraction::new(rest.clone(), y.denominator.clone()) };
        let fraction = fraction.reflected_if((rest << 1) > y.denominator, m);
        // For odd m the waves are sines, which vanish at 0 and 1/2.
        let has_waves = m % 2 == 0 || y.denominator > UBig::from(2u8);
        let (power, whole) =
            (product * libm::log2(m as f64), u64::try_from(whole).unwrap_or(u64::MAX));
        let wave = power + product * (bits / libm::log2(bits) / 3.0);
        let waves_time = if has_waves {
            wave * wave_count(m, precision) + costs.factorial(m as f64).min(wave * 4.0)
        } else {
            Seconds::ZERO
        };
        // Each step is below the last by a factor of about e^(m / y).
        let steps_time = power * (whole as f64).min(2.0 + bits * whole as f64 / m as f64);
        if whole == u64::MAX || terms_time < waves_time + steps_time {
            self.seconds += terms_time;
            return self.by_terms.push(point);
        }
        self.seconds += waves_time + steps_time;
        self.by_steps.push((point, whole));
        let is_opposite = |other: &mut Signed| other.y == fraction.y && other.sign != fraction.sign;
        if has_waves && self.by_waves.pop_if(is_opposite).is_none() {
            self.by_waves.push(fraction);
        }
    }

    /// The Bernoulli numbers below this are needed.
    fn term_count(&self) -> u64 {
        self.by_terms
            .iter()
            .map(|point| term_count(self.m, &point.y, self.precision))
            .max()
            .unwrap_or(0)
    }

    /// Advances the job to its end.
    fn sum(&self, job: Job<'_>) -> Outcome<Ball> {
        let (m, precision, context) = (self.m, self.precision, job.context);
        let each = job.part(Share::of(
            1,
            2 * self.by_terms.len() + self.by_steps.len() + self.by_waves.len(),
        ));
        let plus = |sum: Ball, sign, term: Ball| {
            context.add(&sum, &if sign == Sign::Negative { -term } else { term }, precision)
        };
        let mut sum = Ball::from(0u8);
        if !self.by_waves.is_empty() {
            let count = wave_count(m, precision) as u64;
            for Signed { sign, y } in &self.by_waves {
                sum = plus(sum, *sign, waves(each, Waves::All, m, y, count, precision)?)?;
            }
            // The waves share their scale, -2 (m - 1)! / (2 pi)^m.
            let silent = job.part(Share::NONE);
            let factorial = rounded_factorial(silent, m - 1, precision)?;
            let power = pi_power(silent, Family::Bernoulli.at(m), precision)?;
            let above = context.mul(&sum, &factorial, precision)?.scaled(1);
            sum = -context.div(&above, &power, precision)?;
        }
        for (Signed { sign, y }, whole) in &self.by_steps {
            sum = plus(sum, *sign, steps(job, m, y, *whole, precision)?)?;
            each.advance(Share::ALL)?;
        }
        let indices: Vec<Index> = (2..self.term_count()).step_by(2).collect();
        let even =
            all_values(each.part(Share(self.by_terms.len() as f64)), Family::Bernoulli, &indices)?;
        for Signed { sign, y } in &self.by_terms {
            sum = plus(sum, *sign, by_terms(each, m, y, &even, precision)?)?;
        }
        Ok(sum)
    }
}
