//! A polynomial's value: exact, or rounded without the polynomial where that is quicker.
//!
//! With F(y) = B_m(y) / m, each value is a short combination that `analytic::polynomial` encloses.
//!
//! | Value | m | In terms of F |
//! |---|---|---|
//! | B_n(x) | n | m F(x) |
//! | E_n(x) | n + 1 | 2^m (F((x + 1) / 2) - F(x / 2)) |
//! | 1^n + ... + x^n | n + 1 | F(x + 1) - F(1) |

use crate::analytic::polynomial::Waves;
use crate::arithmetic::{Fraction, Rounded, Rounding, log2_factorial};
use crate::exact::block::seconds_up_to;
use crate::primes::gcd_and_inverse;
use crate::runtime::{
    Argument, Checked, Cost, Costs, Index, Job, Options, Outcome, Result, Share, at_most,
    if_narrow, limits,
};
use crate::schedule::{
    Form, Part, Request, Schedule, Shape, SingleWork, Value, climbing_or, singly,
};
use crate::subjects::evaluation::{check_evaluation, evaluation_seconds};
use crate::subjects::pieces::Pieces;
use crate::subjects::polynomial::{PolynomialKind, polynomial_cost};
use crate::subjects::polynomial_residue::residues_schedule;
use crate::subjects::polynomial_triangle::Triangle;
use crate::subjects::power_sum::{count_of_few_terms, seconds_for_terms, sum_of_terms};
use alloc::format;
use alloc::vec;
use bernoulli_bigfloat::{Ball, Precision};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign, UBig};
use num_rational::BigRational;

/// Below this degree the exact value is always at hand.
const LEAST_ROUNDED_DEGREE: u64 = 16;

/// The memory for each bit of an exact value, on one thread.
const BYTES_PER_BIT: f64 = 2.3;

/// One kind of polynomial at one x, for any degree.
#[derive(Clone)]
struct AtPoint {
    kind: PolynomialKind,
    x: BigRational,
    /// x in lowest terms.
    reduced: Fraction,
    shape: Shape,
}

/// The schedule for the values of one kind of polynomial at x.
pub(crate) fn values_schedule(
    kind: PolynomialKind,
    x: &BigRational,
    request: Request,
) -> Checked<Schedule> {
    let Request { ref indices, shape, ref options } = request;
    let reduced = x.try_into().map_err(|error| Argument::X.refused(error))?;
    let point = AtPoint { kind, x: x.clone(), reduced, shape };
    if let Some(modulus) = point.direct_modulus() {
        return residues_schedule(kind, &point.reduced, modulus, request);
    }
    let highest = indices.last();
    let is_exact = match shape.rounding() {
        Some(rounding) => {
            point.check_rounded(highest, rounding)?;
            point.rounded_cost(highest, rounding, options).is_none()
        }
        None => point.check_exact(highest).map(|()| true)?,
    };
    if is_exact && point.few_terms(highest).is_none() {
        kind.check(highest, options)?;
    }
    let has_exact_values = point.check_exact(highest).is_ok();
    let triangle = Triangle { kind, x: point.reduced.clone(), shape };
    let alone = singly(point, request.clone());
    Ok(if has_exact_values { climbing_or(triangle, request, alone) } else { alone })
}

/// One exact value, checked, on the threads that fit.
pub(crate) fn exact_value_at(
    kind: PolynomialKind,
    x: &BigRational,
    n: Index,
    options: &Options,
) -> Result<Fraction> {
    let point = AtPoint { kind, x: x.clone(), reduced: x.try_into()?, shape: Shape::EXACT };
    point.check_exact(n)?;
    if point.few_terms(n).is_none() {
        kind.check(n, options)?;
    }
    point.exact(n, &options.threads_that_fit(|options| point.exact_cost(n, options)))
}

impl SingleWork for AtPoint {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        let rounded =
            self.shape.rounding().and_then(|rounding| self.rounded_cost(n, rounding, options));
        let shaping = self.shape.cost(1.0, self.exact_bits(n), options);
        rounded.unwrap_or_else(|| self.exact_cost(n, options)).then(shaping)
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        match self.shape.rounding() {
            Some(rounding) => Ok(Some(Value::Rounded(self.rounded(n, rounding, options)?))),
            None => self.shape.of_one(
                &format!("the value at degree {n}"),
                self.exact(n, options)?,
                options,
            ),
        }
    }
}

impl AtPoint {
    /// The last term, if the value is a sum of powers.
    fn last_term(&self) -> Option<&UBig> {
        let is_count = self.reduced.denominator.is_one() && self.reduced.sign == Sign::Positive;
        (self.kind == PolynomialKind::PowerSum && is_count).then_some(&self.reduced.numerator)
    }

    /// The modulus, if the answer is a residue that needs no exact value.
    fn direct_modulus(&self) -> Option<u64> {
        let Form::Residue(modulus) = self.shape.form else { return None };
        let is_of_value = match self.shape.part {
            Part::Whole => true,
            // A sum of powers is its own numerator.
            Part::Numerator => self.last_term().is_some(),
            Part::Denominator => false,
        };
        let (common, _) = gcd_and_inverse(&self.reduced.denominator % modulus, modulus);
        (is_of_value && common == 1).then_some(modulus)
    }

    /// Refuses an exact value for its size, though not for memory.
    fn check_exact(&self, n: Index) -> Checked<()> {
        self.kind.check_degree(n)?;
        check_evaluation(n + u64::from(self.kind == PolynomialKind::PowerSum), &self.x)
            .map_err(|error| Argument::X.refused(error))
    }

    fn check_rounded(&self, n: Index, rounding: Rounding) -> Checked<()> {
        at_most("the degree", n, limits::ROUNDED_DEGREE)?;
        let is_exact = self.check_exact(n).is_ok();
        rounding.check(
            "the digits of a value that cannot be exact",
            if is_exact { limits::DIGITS } else { limits::HIGH_DEGREE_DIGITS },
        )
    }

    fn exact(&self, n: Index, options: &Options) -> Result<Fraction> {
        self.check_exact(n)?;
        if let Some(count) = self.few_terms(n) {
            return sum_of_terms(n, count, options);
        }
        let middle = seconds_up_to(n, options) / self.exact_cost(n, options).total();
        let polynomial = self.kind.polynomial(n, &options.staged(Share::NONE..middle))?;
        polynomial.evaluate(&self.x, &options.staged(middle..Share::ALL))
    }

    /// A bound on the bits of the exact value's parts.
    fn exact_bits(&self, n: Index) -> f64 {
        (n + 1) as f64 * (self.reduced.bits() + 2) as f64 + log2_factorial(n + 1)
    }

    /// The number of terms, if the exact value is their plain sum.
    fn few_terms(&self, n: Index) -> Option<u64> {
        count_of_few_terms(n, self.last_term()?)
    }

    fn exact_cost(&self, n: Index, options: &Options) -> Cost {
        let costs = Costs::of(options.level());
        let bits = self.exact_bits(n);
        if let Some(count) = self.few_terms(n) {
            return Cost::shared(seconds_for_terms(costs, n, count), BYTES_PER_BIT * bits);
        }
        let polynomial = polynomial_cost(n, options);
        let seconds = evaluation_seconds(costs, n, self.reduced.bits() as u64);
        let parts = if self.reduced.denominator.is_one() { 1.0 } else { 1.5 };
        let working =
            BYTES_PER_BIT * parts * bits * libm::sqrt(options.threads_for(seconds) as f64);
        polynomial.then(Cost::shared(seconds * parts, polynomial.bytes + working))
    }

    /// With ever more bits. A tie, or a zero that the symmetries miss, ends at the exact value.
    fn rounded(&self, n: Index, rounding: Rounding, options: &Options) -> Result<Rounded> {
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
    fn rounded_cost(&self, n: Index, rounding: Rounding, options: &Options) -> Option<Cost> {
        let pieces = self.pieces(n, rounding.bits() + 16, options)?;
        Some(Cost::serial(
            pieces.seconds,
            pieces.bytes() + 4.0 * BYTES_PER_BIT * pieces.precision.get() as f64,
        ))
    }

    /// `None` where the exact value is the quicker route, or has fewer bits.
    fn pieces(&self, n: Index, accuracy: u64, options: &Options) -> Option<Pieces> {
        if n < LEAST_ROUNDED_DEGREE || accuracy as f64 > 4.0 * self.exact_bits(n) {
            return None;
        }
        let numerator = self.reduced.signed_numerator();
        let denominator = &self.reduced.denominator;
        let half_of = |numerator: IBig| Fraction::reduced(numerator, denominator << 1, UBig::ONE);
        let (m, points) = match self.kind {
            PolynomialKind::Bernoulli => (n, vec![self.reduced.clone()]),
            PolynomialKind::Euler => {
                (n + 1, vec![half_of(&numerator + denominator), half_of(numerator)])
            }
            PolynomialKind::PowerSum => (
                n + 1,
                vec![
                    Fraction::new(numerator + denominator, denominator.clone()),
                    Fraction::new(1, 1u8),
                ],
            ),
        };
        // A power multiplies the error by m, and the leading digits of E_n's two points cancel.
        let cancelled =
            self.reduced.numerator.bit_len().saturating_sub(denominator.bit_len()) as u64;
        let precision = Precision::bits(accuracy + 2 * u64::from(m.ilog2()) + 16)
            .plus(if self.kind == PolynomialKind::Euler { cancelled } else { 0 });
        let pieces = Pieces::new(m, points, precision, options).with_difference(match self.kind {
            PolynomialKind::Bernoulli => Waves::All,
            PolynomialKind::Euler => Waves::LessHalfTurnOn,
            PolynomialKind::PowerSum => Waves::LessOrigin,
        });
        (self.check_exact(n).is_err() || pieces.seconds < self.exact_cost(n, options).total())
            .then_some(pieces)
    }

    fn round(&self, job: Job<'_>, pieces: &Pieces, rounding: Rounding) -> Outcome<Rounded> {
        let sum = pieces.sum(job)?;
        let &Pieces { m, precision, .. } = pieces;
        let value = match self.kind {
            PolynomialKind::Bernoulli => job.context.mul(&sum, &Ball::from(m), precision)?,
            PolynomialKind::Euler => sum.scaled(m as i64),
            PolynomialKind::PowerSum => sum,
        };
        rounding.of_signed_ball(job, value, precision)
    }
}
