//! A combination of values of F(y) = B_m(y) / m, cut into the pieces that `analytic::polynomial` encloses.

use crate::analytic::pi_power::pi_power;
use crate::analytic::polynomial::{Waves, by_terms, steps, term_count, wave_count, waves};
use crate::arithmetic::{Fraction, log2_factorial};
use crate::exact::block::{all_values, seconds_up_to};
use crate::number::Family;
use crate::runtime::{Costs, Index, Job, Options, Outcome, Seconds, Share};
use crate::sequences::{factorial_bytes, rounded_factorial};
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use bernoulli_bigfloat::Precision;
use dashu_int::Sign;
use dashu_int::UBig;
use dashu_int::ops::DivRem;

/// An operation on short balls takes about this long.
const SECONDS_PER_OPERATION: Seconds = Seconds(1e-7);

/// sign F(y).
#[derive(PartialEq)]
pub(super) struct Signed {
    pub(super) sign: Sign,
    pub(super) y: Fraction,
}

/// A value's combination, cut into pieces for one precision.
pub(super) struct Pieces {
    pub(super) m: u64,
    pub(super) precision: Precision,
    by_terms: Vec<Signed>,
    /// Each with the floor of its y.
    by_steps: Vec<(Signed, u64)>,
    /// Each y is at most 1/2.
    by_waves: Vec<Signed>,
    waves: Waves,
    pub(super) seconds: Seconds,
}

impl Signed {
    /// This number, written at 1 - y if wanted: F(1 - y) = (-1)^m F(y).
    fn reflected_if(self, is_wanted: bool, m: u64) -> Self {
        if !is_wanted {
            return self;
        }
        let numerator = &self.y.denominator - self.y.signed_numerator();
        Self {
            sign: self.sign * Sign::from(m % 2 == 1),
            y: Fraction::new(numerator, self.y.denominator),
        }
    }
}

impl Pieces {
    /// For F at the first point, less F at any second.
    pub(super) fn new(
        m: u64,
        points: Vec<Fraction>,
        precision: Precision,
        options: &Options,
    ) -> Self {
        let mut pieces = Self {
            m,
            precision,
            by_terms: vec![],
            by_steps: vec![],
            by_waves: vec![],
            waves: Waves::All,
            seconds: Seconds::ZERO,
        };
        for (y, sign) in points.into_iter().zip([Sign::Positive, Sign::Negative]) {
            let is_low = y.signed_numerator() * 2 < y.denominator.clone().into();
            pieces.add(Signed { sign, y }.reflected_if(is_low, m), options);
        }
        pieces
    }

    /// Sums the waves of two points as their difference of that kind, if both points have waves.
    pub(super) fn with_difference(mut self, difference: Waves) -> Self {
        if self.by_waves.len() == 2 && (difference != Waves::LessOrigin || self.m.is_multiple_of(2))
        {
            self.by_waves.truncate(1);
            self.waves = difference;
        }
        self
    }

    /// The memory of the Bernoulli numbers and of the factorial.
    pub(super) fn bytes(&self) -> f64 {
        let numbers = self.term_count() as f64 / 24.0 * log2_factorial(self.term_count());
        numbers
            + if self.by_waves.is_empty() { 0.0 } else { factorial_bytes(self.m, self.precision) }
    }

    /// Adds a point from 1/2 up, by the quicker route.
    fn add(&mut self, point: Signed, options: &Options) {
        let m = self.m;
        let precision = self.precision;
        let y = &point.y;
        let costs = Costs::of(options.level());
        let bits = precision.get() as f64;
        let product = SECONDS_PER_OPERATION + costs.product(bits);
        let count = term_count(m, y, precision);
        let terms_time = seconds_up_to(count, options) + product * (1.5 * count as f64);

        let (whole, rest) = (&y.numerator).div_rem(&y.denominator);
        let fraction =
            Signed { sign: point.sign, y: Fraction::new(rest.clone(), y.denominator.clone()) };
        let fraction = fraction.reflected_if((rest << 1) > y.denominator, m);
        // For odd m the waves are sines, which vanish at 0 and 1/2.
        let has_waves = m.is_multiple_of(2) || y.denominator > UBig::from(2u8);
        let power = product * libm::log2(m as f64);
        let whole = u64::try_from(whole).unwrap_or(u64::MAX);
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
    pub(super) fn sum(&self, job: Job<'_>) -> Outcome<Ball> {
        let m = self.m;
        let precision = self.precision;
        let context = job.context;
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
                sum = plus(sum, *sign, waves(each, self.waves, m, y, count, precision)?)?;
            }
            // The waves share their scale, -2 (m - 1)! / (2 pi)^m.
            let silent = job.part(Share::NONE);
            let factorial = rounded_factorial(silent, m - 1, precision)?;
            let power = pi_power(silent, Family::Bernoulli.at(m), precision)?;
            let numerator = context.mul(&sum, &factorial, precision)?.scaled(1);
            sum = -context.div(&numerator, &power, precision)?;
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
