//! Exact values at many indices.

use crate::arithmetic::{DecimalFraction, Fraction};
use crate::exact::block::{BYTES_PER_BIT, Block, block_values, first_block};
use crate::exact::sizes::Sizes;
use crate::runtime::{
    Cost, Costs, Error, Index, Indices, Job, Options, Outcome, Result, Seconds, Values,
    check_index, is_trivial, limits,
};
use crate::sequences::many::{Work, many, wave_bytes};
use crate::sequences::sequence::{Sequence, Terms};
use crate::sequences::value::{admit, exact_number};
use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use bernoulli_bigfloat::Decimal;
use core::ops::RangeInclusive;
use dashu_int::UBig;

/// Each index in the range with its exact value, in order.
///
/// Neighbouring values share most of their work, unless the options name a method.
///
/// ```
/// use bernoulli_core::{Options, table};
///
/// let mut lines = Vec::new();
/// for entry in table(0..=4, &Options::new())? {
///     let (n, value) = entry?;
///     lines.push(format!("{n} {value}"));
/// }
/// assert_eq!(lines, ["0 1", "1 -1/2", "2 1/6", "3 0", "4 -1/30"]);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn table(range: RangeInclusive<Index>, options: &Options) -> Result<Values<Fraction>> {
    Sequence::Bernoulli.table(&Indices::range(range, 1)?, options)
}

/// Like [`table`], with the decimal text also made on all threads.
pub fn decimal_table(
    range: RangeInclusive<Index>,
    options: &Options,
) -> Result<Values<DecimalFraction>> {
    Sequence::Bernoulli.decimal_table(&Indices::range(range, 1)?, options)
}

/// Refuses what [`table`](crate::table) would.
pub fn check_table(range: &RangeInclusive<Index>, options: &Options) -> Result<()> {
    Sequence::Bernoulli.terms(false).check_exact(&Indices::range(range.clone(), 1)?, options)
}

impl Sequence {
    /// The exact term at one index.
    pub fn value(self, n: Index, options: &Options) -> Result<Fraction> {
        check_index(n)?;
        self.terms_like(n).check_exact(&Indices::of([self.number(n).n])?, options)?;
        let number = exact_number(self.number(n), options)?;
        options.run(Seconds::ZERO, |job| self.term(job, n, number))
    }

    /// The exact terms. Indices that lie near one another share most of their work, in whatever
    /// order they come, unless the options name a method.
    pub fn table(self, indices: &Indices, options: &Options) -> Result<Values<Fraction>> {
        self.finished_table(indices, options, |_, values| {
            Ok(values.into_iter().map(Some).collect())
        })
    }

    /// Like [`table`](Self::table), with the decimal text also made on all threads.
    pub fn decimal_table(
        self,
        indices: &Indices,
        options: &Options,
    ) -> Result<Values<DecimalFraction>> {
        self.finished_table(indices, options, |job, values| {
            Ok(decimal_texts(job, values)?.into_iter().map(Some).collect())
        })
    }

    fn finished_table<T: Clone + Send + Sync + 'static>(
        self,
        indices: &Indices,
        options: &Options,
        finish: impl Fn(Job<'_>, Vec<Fraction>) -> Outcome<Vec<Option<T>>>
        + Copy
        + Send
        + Sync
        + 'static,
    ) -> Result<Values<T>> {
        self.by_family(indices, options, |terms, indices, options| {
            terms.check_exact(indices, options)?;
            Ok(many(Box::new(Exact { terms, finish: Box::new(finish) }), indices, options))
        })
    }

    /// The cost of one exact term with its text.
    pub(crate) fn exact_cost(self, n: Index, options: &Options) -> Cost {
        if is_trivial(self.number(n).n) {
            return Cost::default();
        }
        let sizes = Sizes::new(self.number(n), options);
        let cost = sizes.cost(options);
        match self {
            // The denominator is as long as the numerator, and Euclid's algorithm has one thread.
            Self::OverFactorial => {
                cost.then(Cost::serial(self.term_seconds(n, options), 1.5 * cost.bytes))
            }
            // The term is longer than its number, by up to 2n bits.
            Self::Genocchi | Self::Zigzag => {
                cost.beside(cost.bytes * 2.0 * n as f64 / sizes.bits.max(n as f64))
            }
            _ => cost,
        }
    }

    /// The time from a number that is not trivial to its term's text.
    fn term_seconds(self, n: Index, options: &Options) -> Seconds {
        /// Long division and Euclid's algorithm take this long for each pair of bits.
        const SECONDS_PER_SQUARE_BIT: Seconds = Seconds(1.5e-12);
        let (costs, bits) = (Costs::of(options.level()), self.number(n).log2_size().max(1.0));
        let reducing = costs.factorial(bits)
            + costs.decimal(bits)
            + SECONDS_PER_SQUARE_BIT * (n as f64 * n as f64);
        costs.decimal(bits) + reducing * f64::from(self == Self::OverFactorial)
    }
}

impl Terms {
    pub(crate) fn check_exact(self, indices: &Indices, options: &Options) -> Result<()> {
        self.sequence.check_divisors(indices)?;
        let last = indices.last_even();
        if self.sequence == Sequence::OverFactorial && last > limits::ZETA_ARGUMENT {
            return Err(Error::Limit(format!(
                "the exact B_n / n! at n = {last} is past its limit; use an index up to {}",
                limits::ZETA_ARGUMENT
            )));
        }
        admit(self.family.at(last), options).map(drop)
    }
}

/// The text of each value, from one set of powers of ten.
pub(crate) fn decimal_texts(job: Job<'_>, values: Vec<Fraction>) -> Outcome<Vec<DecimalFraction>> {
    job.phase("decimal text", || {
        let decimal =
            Decimal::new(job.context, values.iter().map(Fraction::bits).max().unwrap_or(0));
        values
            .into_iter()
            .map(|value| job.poll().and_then(|()| value.decimal_by(job.context, &decimal)))
            .collect()
    })
}

/// What becomes of a block's values on the thread that made them. `None` leaves one out.
type Finish<T> = dyn Fn(Job<'_>, Vec<Fraction>) -> Outcome<Vec<Option<T>>> + Send + Sync;

pub(crate) struct Exact<T> {
    pub(crate) terms: Terms,
    pub(crate) finish: Box<Finish<T>>,
}

impl<T: Clone + Send + Sync + 'static> Work for Exact<T> {
    type Value = T;

    fn bytes(&self, n: Index) -> f64 {
        // n log2(n) is more than the bits of any term.
        let bits = if is_trivial(n) { 0 } else { n * u64::from(n.ilog2()) };
        200.0 + BYTES_PER_BIT * bits as f64
    }

    /// A value costs about the square of its index.
    fn weight(&self, n: Index) -> f64 {
        if is_trivial(n) { 1.0 } else { n as f64 * n as f64 }
    }

    fn first_block(&self, rising: &[Index], options: &Options) -> Block {
        first_block(self.terms.family, rising, options)
    }

    fn cost(&self, block: Block, indices: &[Index], options: &Options) -> Cost {
        let (sequence, last) = (self.terms.sequence, indices.iter().rfind(|&&n| !is_trivial(n)));
        let last = last.map(|&n| self.terms.index_from(n));
        let one = last.map_or(Cost::default(), |n| sequence.exact_cost(n, options));
        if indices.len() == 1 || last.is_none() {
            return one;
        }
        let count = indices.iter().filter(|&&n| !is_trivial(n)).count() as f64;
        let terms = last.map_or(Seconds::ZERO, |n| sequence.term_seconds(n, options)) * count;
        Cost::shared(
            block.seconds + terms,
            if block.is_shared { wave_bytes(block, options) } else { one.bytes },
        )
    }

    fn values(&self, job: Job<'_>, block: Block, indices: &[Index]) -> Outcome<Vec<Option<T>>> {
        let numbers = block_values(job, self.terms.family, indices, block.is_shared)?;
        let term = |(&n, number)| {
            let term = self.terms.sequence.term(job, self.terms.index_from(n), number)?;
            Ok(if self.terms.is_numerator {
                Fraction { denominator: UBig::ONE, ..term }
            } else {
                term
            })
        };
        let terms = indices.iter().zip(numbers).map(term);
        (self.finish)(job, terms.collect::<Outcome<_>>()?)
    }
}
