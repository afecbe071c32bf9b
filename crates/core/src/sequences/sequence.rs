//! The sequences that can be asked for, and how each follows from B_n or E_n.

use crate::analytic::factorial::exact_factorial;
use crate::arithmetic::{CHECK_PRIME, FIRST_CHECKED_TERM, Fraction, Quotient, log2_factorial};
use crate::number::{Family, Number};
use crate::primes::{primes_below, product_of};
use crate::runtime::{Error, Index, Indices, Job, Outcome, Result, is_trivial, lazily};
use crate::schedule::{Part, Shape};
use alloc::format;
use bernoulli_bigfloat::{Ball, Precision};
use bernoulli_kernels::{Modulus, Residue};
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
/// assert_eq!(table.next().unwrap()?.1.to_f64(), 1.0 / 12.0);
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
    /// The zigzag numbers 1, 1, 1, 2, 5, 16, 61: secant numbers at even n, and tangent numbers at odd.
    Zigzag,
}

/// Those of a sequence's terms that come from one family, or their numerators in lowest terms.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    /// Never [`Sequence::Numerator`].
    pub(crate) sequence: Sequence,
    /// Never set for a sequence of integers.
    pub(crate) is_numerator: bool,
    pub(crate) family: Family,
}

impl Terms {
    /// The index of the term that comes from the family's number n.
    pub(crate) fn index_from(self, n: Index) -> Index {
        n - u64::from(self.sequence == Sequence::Zigzag && self.family == Family::Bernoulli)
    }

    /// About the length of the text of the term that comes from the family's number n.
    pub(crate) fn text_bytes(self, n: Index, shape: Shape) -> f64 {
        if is_trivial(n) {
            let is_zero = n > 1 && shape.part != Part::Denominator;
            return shape.text_bytes(if is_zero { 0.0 } else { 1.0 });
        }
        let index = self.index_from(n);
        let denominator = match self.sequence {
            Sequence::OverFactorial => log2_factorial(n),
            sequence if sequence.is_whole() => 1.0,
            _ => libm::log2(n as f64) + 2.0,
        };
        let numerator = (self.sequence.log2_size(index) + denominator).max(1.0);
        shape.text_bytes(match shape.part {
            Part::Whole => numerator + denominator,
            Part::Numerator => numerator,
            Part::Denominator => denominator,
        })
    }
}

impl Sequence {
    /// Each sequence, from the quickest to check to the slowest.
    pub const ALL: [Self; 8] = [
        Self::Bernoulli,
        Self::Numerator,
        Self::Euler,
        Self::Genocchi,
        Self::Zigzag,
        Self::OverIndex,
        Self::Stirling,
        Self::OverFactorial,
    ];

    /// For the zigzag numbers, those at even indices.
    pub(crate) fn terms(self, is_numerator: bool) -> Terms {
        let family = self.number(0).family;
        match self {
            Self::Numerator => Terms { sequence: Self::Bernoulli, is_numerator: true, family },
            _ => Terms { sequence: self, is_numerator: is_numerator && !self.is_whole(), family },
        }
    }

    /// The terms that come from the same family as term n does.
    pub(crate) fn terms_like(self, n: Index) -> Terms {
        Terms { family: self.number(n).family, ..self.terms(false) }
    }

    /// Its name in lower case, such as `euler`. A quotient is named for its divisor, as `index` is.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bernoulli => "bernoulli",
            Self::Numerator => "numerator",
            Self::OverIndex => "index",
            Self::OverFactorial => "factorial",
            Self::Stirling => "stirling",
            Self::Euler => "euler",
            Self::Genocchi => "genocchi",
            Self::Zigzag => "zigzag",
        }
    }

    /// The sequence of that name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|sequence| sequence.name() == name)
    }

    /// Whether n! divides the number. Any irregular prime below n may then cancel, and a rounded term needs no factorial.
    pub(crate) fn is_over_factorial(self) -> bool {
        self == Self::OverFactorial
    }

    /// Whether every term is an integer.
    pub(crate) fn is_whole(self) -> bool {
        matches!(self, Self::Numerator | Self::Euler | Self::Genocchi | Self::Zigzag)
    }

    /// How a term is written, such as `B_12`, `B_12 / 12!` or `E_10`.
    pub fn symbol(self, n: Index) -> impl fmt::Display {
        lazily(move |f| match self {
            Self::Bernoulli => write!(f, "B_{n}"),
            Self::Numerator => write!(f, "the numerator of B_{n}"),
            Self::OverIndex => write!(f, "B_{n} / {n}"),
            Self::OverFactorial => write!(f, "B_{n} / {n}!"),
            Self::Stirling => write!(f, "B_{n} / ({n} * {})", n.saturating_sub(1)),
            Self::Euler => write!(f, "E_{n}"),
            Self::Genocchi => write!(f, "G_{n}"),
            Self::Zigzag => write!(f, "A_{n}"),
        })
    }

    /// The number that term n comes from.
    pub(crate) fn number(self, n: Index) -> Number {
        match self {
            Self::Zigzag if n % 2 == 1 => Family::Bernoulli.at(n + 1),
            Self::Euler | Self::Zigzag => Family::Euler.at(n),
            _ => Family::Bernoulli.at(n),
        }
    }

    #[cfg(feature = "files")]
    pub(crate) fn is_zero_at(self, n: Index) -> bool {
        match n {
            _ if self == Self::Zigzag => false,
            0 => self == Self::Genocchi,
            1 => self == Self::Euler,
            _ => n % 2 == 1,
        }
    }

    /// Below this index the divisor is zero.
    pub(crate) fn first_index(self) -> Index {
        match self {
            Self::OverIndex => 1,
            Self::Stirling => 2,
            _ => 0,
        }
    }

    /// Refuses an index at which the divisor is zero.
    pub(crate) fn check_divisors(self, indices: &Indices) -> Result<()> {
        let first = self.first_index();
        let name = if self == Self::Stirling { "(n (n - 1))" } else { "n" };
        match indices.runs.iter().find(|run| run.first < first) {
            Some(run) => Err(Error::Invalid(format!(
                "B_n / {name} divides by zero at n = {}; start from n = {first}",
                run.first
            ))),
            None => Ok(()),
        }
    }

    /// The exact term, from its [`number`](Self::number).
    pub(crate) fn term(self, job: Job<'_>, n: Index, number: Fraction) -> Outcome<Fraction> {
        let is_number = matches!(self, Self::Bernoulli | Self::Numerator | Self::Euler);
        if is_number || n < FIRST_CHECKED_TERM || number.is_zero() {
            return self.unchecked_term(job, n, number);
        }
        let expected = Quotient::of(&number).times(Quotient(self.factor(n, &CHECK_PRIME)));
        let term = self.unchecked_term(job, n, number)?;
        expected.confirms(&term, &self.symbol(n)).map(|()| term)
    }

    fn unchecked_term(self, job: Job<'_>, n: Index, number: Fraction) -> Outcome<Fraction> {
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

    /// The term before any factor that a divisor shares with the numerator is cancelled.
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
            Self::Zigzag if n.is_multiple_of(2) => return Ok(Fraction::new(number.numerator, 1u8)),
            Self::Zigzag => {
                // A tangent number is 2^n |G_(n+1)| / (n + 1).
                let genocchi = Self::Genocchi.unreduced_term(job, n + 1, number)?;
                return Ok(Fraction::new((genocchi.numerator << n as usize) / (n + 1), 1u8));
            }
            Self::OverIndex => UBig::from(n),
            Self::Stirling => UBig::from(n) * (n - 1),
            Self::OverFactorial => exact_factorial(job, n)?,
        };
        Ok(Fraction { denominator: number.denominator * divisor, ..number })
    }

    /// The term over its number, as a dividend and a divisor.
    pub(crate) fn factor(self, n: Index, modulus: &Modulus) -> [Residue; 2] {
        let one = modulus.one();
        let two = modulus.residue(2);
        let product_from = |first: u64| {
            (first..=n).fold(one, |product, k| modulus.mul(product, modulus.residue(k)))
        };
        match self {
            Self::OverIndex => [one, product_from(n)],
            Self::Stirling => [one, product_from(n - 1)],
            Self::OverFactorial => [one, product_from(1)],
            Self::Genocchi => [modulus.sub(two, modulus.pow(two, n + 1)), one],
            Self::Zigzag => {
                let number = self.number(n);
                let power = modulus.pow(two, n + 1);
                let [numerator, denominator] = match n % 2 {
                    0 => [one, one],
                    _ => [modulus.mul(power, modulus.sub(power, one)), modulus.residue(n + 1)],
                };
                [
                    if number.sign() == Sign::Negative {
                        modulus.neg(numerator)
                    } else {
                        numerator
                    },
                    denominator,
                ]
            }
            _ => [one, one],
        }
    }

    /// An estimate of log2 of the size of a term whose number is not trivial, to within one.
    pub(crate) fn log2_size(self, n: Index) -> f64 {
        self.number(n).log2_size()
            + match self {
                Self::OverIndex => -libm::log2(n as f64),
                Self::Stirling => -libm::log2(n as f64 * (n - 1) as f64),
                Self::OverFactorial => -log2_factorial(n),
                Self::Genocchi => n as f64 + 1.0,
                Self::Zigzag if n % 2 == 1 => 2.0 * (n + 1) as f64 - libm::log2((n + 1) as f64),
                _ => 0.0,
            }
    }

    /// The sign of a term whose number is not trivial.
    pub(crate) fn sign(self, n: Index) -> Sign {
        match self {
            Self::Zigzag => Sign::Positive,
            Self::Genocchi => -self.number(n).sign(),
            _ => self.number(n).sign(),
        }
    }

    /// The size of that term, from the size of its number. For [`Self::OverFactorial`] the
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
            Self::Zigzag if n.is_multiple_of(2) => size,
            Self::Zigzag => {
                let genocchi = Self::Genocchi.term_size(job, n + 1, size, precision)?;
                context.div(&genocchi.scaled(n as i64), &Ball::from(n + 1), precision)?
            }
        })
    }
}
