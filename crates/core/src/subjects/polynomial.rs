//! The polynomials of Bernoulli and Euler, and Faulhaber's for the sums of powers.

use crate::arithmetic::{FIRST_CHECKED_DEGREE, Fraction, Quotient, log2_factorial};
use crate::exact::admission::least_bytes;
use crate::exact::block::seconds_up_to;
use crate::exact::value::{exact_value, is_free};
use crate::number::Family;
use crate::primes::{denominator_of, primes_below};
use crate::runtime::{
    Checked, Convention, Cost, Costs, Index, Job, Options, Outcome, Result, Seconds, Share,
    at_most, check_bytes, limits,
};
use crate::schedule::{
    PIECE_BYTES, Part, Polynomial, Request, Schedule, Shape, SingleWork, Value, singly,
};
use crate::sequences::Sequence;
use alloc::format;
use alloc::vec::Vec;
use dashu_int::UBig;
use dashu_int::ops::Gcd;

/// The three families of polynomials.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PolynomialKind {
    Bernoulli,
    Euler,
    PowerSum,
}

/// Each polynomial of degree n is the sum of C(m, k) c_k x^(m-k) over a divisor, for the terms c_k of a sequence.
impl PolynomialKind {
    /// The sequence of the c_k.
    pub(crate) fn sequence(self) -> Sequence {
        if self == Self::Euler { Sequence::Genocchi } else { Sequence::Bernoulli }
    }

    pub(crate) fn convention(self) -> Convention {
        if self == Self::PowerSum { Convention::Plus } else { Convention::Minus }
    }

    /// m.
    pub(crate) fn top(self, n: Index) -> Index {
        n + u64::from(self != Self::Bernoulli)
    }

    pub(crate) fn divisor(self, n: Index) -> u64 {
        if self == Self::Bernoulli { 1 } else { n + 1 }
    }

    pub(crate) fn check_degree(self, n: Index) -> Result<()> {
        at_most(if self == Self::PowerSum { "the power" } else { "the degree" }, n, limits::DEGREE)
    }

    /// Refuses a polynomial for its degree or its memory.
    pub(crate) fn check(self, n: Index, options: &Options) -> Checked<()> {
        self.check_degree(n)?;
        check_room(self.top(n), options).map(drop)
    }

    /// The schedule for the polynomials themselves.
    pub(crate) fn schedule(self, request: Request) -> Checked<Schedule> {
        if request.shape.part == Part::Denominator {
            self.check_degree(request.indices.last())?;
            return Ok(singly(CommonDenominators { kind: self, shape: request.shape }, request));
        }
        self.check(request.indices.last(), &request.options)?;
        Ok(singly(Coefficients { kind: self, shape: request.shape }, request))
    }

    /// One polynomial, checked, on the threads that fit.
    pub(crate) fn one(self, n: Index, options: &Options) -> Result<Polynomial> {
        self.check(n, options)?;
        self.polynomial(n, &options.threads_that_fit(|options| polynomial_cost(n, options)))
    }

    pub(crate) fn polynomial(self, n: Index, options: &Options) -> Result<Polynomial> {
        let mut coefficients = self.binomial_sum(n, options)?;
        match self {
            Self::Bernoulli => {}
            // G_0 is 0.
            Self::Euler => drop(coefficients.pop()),
            Self::PowerSum => coefficients[0] = Fraction::new(0, 1u8),
        }
        Ok(Polynomial { coefficients, variable: 'x' })
    }

    /// The coefficients of that sum, from that of x^0.
    fn binomial_sum(self, n: Index, options: &Options) -> Result<Vec<Fraction>> {
        let m = self.top(n);
        let held = check_room(m, options)?;
        let options =
            &options.within(options.allowed_bytes() - held as f64).convention(self.convention());
        let sequence = self.sequence();
        let mut sum = BinomialSum::new(m, self.divisor(n));
        if is_free(Family::Bernoulli.at(m & !1), options) {
            // To schedule a table would take longer than all the rest.
            options.run(Seconds::ZERO, |job| {
                for k in 0..=m {
                    let number = exact_value(job.part(Share::NONE), Family::Bernoulli.at(k))?;
                    sum.add(job, sequence.term(job, k, number)?)?;
                }
                job.advance(Share::ALL)
            })?;
        } else {
            for entry in sequence.exact_up_to(m, options)?.start() {
                let (_, term) = entry?;
                options.run(Seconds::ZERO, |job| sum.add(job, term))?;
            }
        }
        sum.coefficients.reverse();
        Ok(sum.coefficients)
    }
}

struct Coefficients {
    kind: PolynomialKind,
    shape: Shape,
}

impl SingleWork for Coefficients {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        let count = n as f64 / 2.0 + 1.0;
        // A coefficient is a binomial times a number, and both have about this share of their largest's bits on average.
        let number_bits = Family::Bernoulli.at(n.max(2)).log2_size().max(0.0);
        let bits = 0.46 * number_bits
            + if self.kind == PolynomialKind::Euler { 1.2 } else { 0.72 } * n as f64;
        let bookkeeping = Cost::serial(Seconds(1e-6) * count, 0.0);
        let shaping = self.shape.polynomial_cost(count, bits, options);
        polynomial_cost(n, options).and(shaping).then(bookkeeping)
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        let name = format!("a coefficient at degree {n}");
        self.shape.of_polynomial(&name, self.kind.polynomial(n, options)?, options)
    }
}

/// The memory of the coefficients up to B_n, unless the limit cannot hold them and the work.
fn check_room(n: Index, options: &Options) -> Checked<u64> {
    let working = least_bytes(Family::Bernoulli.at(n & !1), options)?;
    let held = coefficient_bytes(n) as u64;
    check_bytes(format_args!("the polynomial"), held + working, options).map(|()| held)
}

/// The n/2 coefficients average under half of n!'s bits.
fn coefficient_bytes(n: Index) -> f64 {
    n as f64 / 24.0 * log2_factorial(n)
}

/// The cost of a polynomial of that degree. The table's blocks shrink to fit the memory limit.
pub(crate) fn polynomial_cost(n: Index, options: &Options) -> Cost {
    let binomials = Costs::of(options.level()).product(log2_factorial(n) / 2.0) * (n as f64 / 2.0);
    let numbers = seconds_up_to(n, options);
    let held = coefficient_bytes(n);
    // A wave has a few blocks for each thread, and its values wait while they are multiplied.
    let blocks = (1000.0 * n as f64 * options.threads_for(numbers) as f64).min(4.0 * held);
    let text = PIECE_BYTES.min(5.0 * held);
    Cost::shared(numbers, held + blocks.max(text)).then(Cost::serial(binomials, 0.0))
}

/// The coefficients C(m, k) c_k / divisor, as far as the c_k have come.
struct BinomialSum {
    m: Index,
    divisor: u64,
    coefficients: Vec<Fraction>,
    /// C(m, k) for the next k, and its residue over the divisor.
    binomial: UBig,
    factor: Quotient,
}

impl BinomialSum {
    fn new(m: Index, divisor: u64) -> Self {
        let coefficients = Vec::with_capacity(m as usize + 1);
        Self {
            m,
            divisor,
            coefficients,
            binomial: UBig::ONE,
            factor: Quotient::of_words(1, divisor),
        }
    }

    fn add(&mut self, job: Job<'_>, term: Fraction) -> Outcome<()> {
        let k = self.coefficients.len() as u64;
        let coefficient = if term.is_zero() { term } else { self.coefficient(job, &term)? };
        self.coefficients.push(coefficient);
        self.binomial *= self.m - k;
        self.binomial /= k + 1;
        self.factor = self.factor.times(Quotient::of_words(self.m - k, k + 1));
        Ok(())
    }

    fn coefficient(&self, job: Job<'_>, term: &Fraction) -> Outcome<Fraction> {
        // The binomial is the shorter factor, so it is reduced first. Only the divisor can then share a prime with the other.
        let common = (&self.binomial).gcd(&term.denominator);
        let product = job.context.product(&term.numerator, &(&self.binomial / &common)) * term.sign;
        let denominator = &term.denominator / common * self.divisor;
        let coefficient = match self.divisor {
            1 => Fraction::new(product, denominator),
            divisor => Fraction::reduced(product, denominator, divisor.into()),
        };
        if self.m >= FIRST_CHECKED_DEGREE {
            Quotient::of(term).times(self.factor).confirms(&coefficient, &"coefficient")?;
        }
        Ok(coefficient)
    }
}

/// The least numbers that make a polynomial's coefficients integers. They need no coefficient.
struct CommonDenominators {
    kind: PolynomialKind,
    shape: Shape,
}

impl SingleWork for CommonDenominators {
    fn cost(&self, n: Index, options: &Options) -> Cost {
        let bits = 6.0 * libm::sqrt(n as f64);
        Cost::serial(Seconds(3e-9) * n as f64, 8.0 * n as f64)
            .and(self.shape.cost(1.0, bits, options))
    }

    fn value(&self, n: Index, options: &Options) -> Result<Option<Value>> {
        let denominator = match self.kind {
            PolynomialKind::Bernoulli => {
                let constant = denominator_of(n);
                let others = digit_sum_primes(n);
                &constant / (&constant).gcd(&others) * others
            }
            PolynomialKind::Euler => UBig::ONE << euler_twos(n),
            PolynomialKind::PowerSum => digit_sum_primes(n + 1) * (n + 1),
        };
        let name = format!("a coefficient at degree {n}");
        options.run(Seconds::ZERO, |job| job.advance(Share::ALL))?;
        self.shape.of_one(&name, Fraction::new(1, denominator), options)
    }
}

/// The denominator of B_n(x) - B_n: the product of the primes p for which the digits of n in base p sum to at
/// least p (Kellner and Sondow).
fn digit_sum_primes(n: Index) -> UBig {
    let digit_sum = |p: u64| {
        let shifted = core::iter::successors(Some(n), |&rest| (rest >= p).then(|| rest / p));
        shifted.map(|rest| rest % p).sum::<u64>()
    };
    let primes = primes_below(n + 1).into_iter().map(u64::from);
    primes.filter(|&p| digit_sum(p) >= p).fold(UBig::ONE, |product, p| product * p)
}

/// The exponent of 2 in the denominator of E_n(x), which has no other prime. Its coefficients are C(n, k - 1) G_k / k,
/// and G_k is odd for even k. By Kummer's theorem, 2 divides C(n, j) once for each carry in j + (n - j).
fn euler_twos(n: Index) -> usize {
    let twos = |k: u64| {
        let carries = (k - 1).count_ones() + (n + 1 - k).count_ones() - n.count_ones();
        k.trailing_zeros().saturating_sub(carries)
    };
    (2..=n + 1).step_by(2).map(twos).max().unwrap_or(0) as usize
}
