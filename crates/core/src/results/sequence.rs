//! The sequences that can be asked for, and how each follows from B_n or E_n.

use crate::analytic::factorial::exact_factorial;
use crate::base::error::{Error, Outcome, Result};
use crate::base::fraction::Fraction;
use crate::base::index::Index;
use crate::base::indices::Indices;
use crate::base::job::Job;
use crate::number::Family;
use crate::primes::product::product_of;
use crate::primes::sieve::primes_below;
use alloc::format;
use bernoulli_bigfloat::{Ball, Precision};
use core::fmt;
use dashu_int::{Sign, UBig};

/// A sequence of rational numbers. Its methods give exact values, rounded ones and residues.
///
/// ```
/// use bernoulli_core::{Indices, Options, Rounding, Sequence};
///
/// let options = Options::new();
/// assert_eq!(Sequence::Euler.value(10, &options)?.to_string(), "-50521");
///
/// // The coefficients of the Euler-Maclaurin formula, each the nearest double.
/// let even = Indices::range(2..=60, 2)?;
/// let mut table = Sequence::OverFactorial.rounded_table(&even, Rounding::F64, &options)?;
/// assert_eq!(table.next().unwrap()?.1.to_string(), "8.333333333333333e-2");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sequence {
    /// B_n.
    Bernoulli,
    /// The numerator of B_n, with its sign.
    Numerator,
    /// B_n / n, from n = 1.
    OverIndex,
    /// B_n / n!.
    OverFactorial,
    /// B_n / (n (n - 1)), from n = 2: the coefficients of Stirling's series.
    Stirling,
    /// The Euler numbers 1, 0, -1, 0, 5, 0, -61.
    Euler,
    /// The Genocchi numbers 2 (1 - 2^n) B_n: 0, 1, -1, 0, 1, 0, -3. B_1 is -1/2 here, whatever the
    /// options say.
    Genocchi,
}

/// A sequence's terms, or their numerators in lowest terms.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    /// Never [`Sequence::Numerator`].
    pub(crate) sequence: Sequence,
    /// Never set for a sequence of integers.
    pub(crate) is_numerator: bool,
}

impl Sequence {
    pub(crate) fn terms(self, is_numerator: bool) -> Terms {
        match self {
            Self::Numerator => Terms { sequence: Self::Bernoulli, is_numerator: true },
            Self::Euler | Self::Genocchi => Terms { sequence: self, is_numerator: false },
            _ => Terms { sequence: self, is_numerator },
        }
    }

    /// How a term is written, such as `B_12`, `B_12 / 12!` or `E_10`.
    pub fn symbol(self, n: Index) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            Self::Bernoulli => write!(f, "B_{n}"),
            Self::Numerator => write!(f, "the numerator of B_{n}"),
            Self::OverIndex => write!(f, "B_{n} / {n}"),
            Self::OverFactorial => write!(f, "B_{n} / {n}!"),
            Self::Stirling => write!(f, "B_{n} / ({n} * {})", n.saturating_sub(1)),
            Self::Euler => write!(f, "E_{n}"),
            Self::Genocchi => write!(f, "G_{n}"),
        })
    }

    pub(crate) fn family(self) -> Family {
        if self == Self::Euler { Family::Euler } else { Family::Bernoulli }
    }

    pub(crate) fn is_zero_at(self, n: Index) -> bool {
        match n {
            0 => self == Self::Genocchi,
            1 => self == Self::Euler,
            _ => n % 2 == 1,
        }
    }

    /// Refuses an index at which the divisor is zero.
    pub(crate) fn check_divisors(self, indices: &Indices) -> Result<()> {
        let (name, first) = match self {
            Self::OverIndex => ("n", 1),
            Self::Stirling => ("(n (n - 1))", 2),
            _ => return Ok(()),
        };
        match indices.runs.iter().find(|run| run.first < first) {
            Some(run) => Err(Error::Invalid(format!(
                "B_n / {name} divides by zero at n = {}; start from n = {first}",
                run.first
            ))),
            None => Ok(()),
        }
    }

    /// The exact term, from the family's number at that index.
    pub(crate) fn term(self, job: Job<'_>, n: Index, number: Fraction) -> Outcome<Fraction> {
        let is_zero = number.is_zero();
        let term = self.unreduced_term(job, n, number)?;
        let radical = match self {
            _ if is_zero => return Ok(term),
            Self::OverIndex => UBig::from(n),
            Self::Stirling => UBig::from(n) * (n - 1),
            Self::OverFactorial => product_of(job, &primes_below(n + 1)),
            _ => return Ok(term),
        };
        Ok(Fraction::reduced(term.numerator * term.sign, term.denominator, radical))
    }

    /// The same, but a divisor may still share factors with the numerator.
    pub(crate) fn unreduced_term(
        self,
        job: Job<'_>,
        n: Index,
        number: Fraction,
    ) -> Outcome<Fraction> {
        let divisor = match self {
            _ if number.is_zero() => return Ok(number),
            Self::Bernoulli | Self::Euler => return Ok(number),
            Self::Numerator => return Ok(Fraction { denominator: UBig::ONE, ..number }),
            Self::Genocchi if n < 2 => return Ok(Fraction::new(n, 1u8)),
            Self::Genocchi => {
                // Each prime of the denominator divides 2 (2^n - 1), by Fermat's little theorem.
                let factor = (UBig::ones(n as usize) << 1) / &number.denominator;
                return Ok(Fraction::new(
                    job.context.product(&number.numerator, &factor) * -number.sign,
                    1u8,
                ));
            }
            Self::OverIndex => UBig::from(n),
            Self::Stirling => UBig::from(n) * (n - 1),
            Self::OverFactorial => exact_factorial(job, n)?,
        };
        Ok(Fraction { denominator: number.denominator * divisor, ..number })
    }

    /// The sign of the term at an even index above 0.
    pub(crate) fn sign(self, n: Index) -> Sign {
        self.family().at(n).sign() * Sign::from(self == Self::Genocchi)
    }

    /// The size of that term, from the size of the family's number. For [`Self::OverFactorial`] the
    /// caller has left n! out of that. A numerator's denominator is left to the caller too.
    pub(crate) fn term_size(
        self,
        job: Job<'_>,
        n: Index,
        size: Ball,
        precision: Precision,
    ) -> Outcome<Ball> {
        let context = job.context;
        Ok(match self {
            Self::Bernoulli | Self::Numerator | Self::Euler | Self::OverFactorial => size,
            Self::OverIndex => context.div(&size, &Ball::from(n), precision)?,
            Self::Stirling => {
                context.div(&size, &Ball::from(UBig::from(n) * (n - 1)), precision)?
            }
            Self::Genocchi => {
                context.sub(&size.clone().scaled(n as i64), &size, precision)?.scaled(1)
            }
        })
    }
}
