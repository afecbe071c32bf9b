//! Exact terms: their check, their cost and their work.

use crate::arithmetic::Fraction;
use crate::exact::admission::admit;
use crate::exact::block::{BYTES_PER_BIT, Block, block_values, first_block};
use crate::exact::sizes::Sizes;
use crate::runtime::{
    Cost, Costs, Error, Index, Indices, Job, Options, Outcome, Result, Seconds, is_trivial, limits,
};
use crate::schedule::{BlockValues, BlockWork, SLOT_BYTES, Sendable, Shape, wave_bytes};
use crate::sequences::sequence::{Sequence, Terms};
use alloc::format;
use alloc::vec::Vec;
use dashu_int::UBig;

impl Sequence {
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
        let costs = Costs::of(options.level());
        let bits = self.number(n).log2_size().max(1.0);
        let reducing = costs.factorial(bits)
            + costs.decimal(bits)
            + SECONDS_PER_SQUARE_BIT * (n as f64 * n as f64);
        costs.decimal(bits) + reducing * f64::from(self.is_over_factorial())
    }
}

impl Terms {
    pub(crate) fn check_exact(self, indices: &Indices, options: &Options) -> Result<()> {
        self.sequence.check_divisors(indices)?;
        let last = indices.last_even();
        if self.sequence.is_over_factorial() && last > limits::ZETA_ARGUMENT {
            return Err(Error::Limit(format!(
                "the exact B_n / n! at n = {last} is past its limit; use an index up to {}",
                limits::ZETA_ARGUMENT
            )));
        }
        admit(self.family.at(last), options).map(drop)
    }
}

/// Brings a block's exact terms into a shape. It gives `None` for one that is left out.
pub(crate) type Finish<Item> = fn(Shape, Job<'_>, Vec<Fraction>) -> Outcome<Vec<Option<Item>>>;

pub(crate) struct ExactTerms<Item> {
    pub(crate) terms: Terms,
    pub(crate) shape: Shape,
    pub(crate) finish: Finish<Item>,
}

impl<Item> ExactTerms<Item> {
    /// The first block, without any rounding.
    fn exact_block(&self, sorted: &[Index], options: &Options) -> Block {
        let family = self.terms.family;
        let first = first_block(family, sorted, options);
        // A term may be longer than its number, and both are held.
        let growth = match sorted[..first.length].iter().rfind(|&&n| !is_trivial(n)) {
            Some(&n) if first.is_shared => {
                self.terms.text_bytes(n, Shape::EXACT)
                    / Shape::EXACT.text_bytes(family.at(n).log2_size().max(1.0))
            }
            _ => 1.0,
        };
        if growth < 1.05 {
            return first;
        }
        let block = first_block(family, sorted, &options.within(options.allowed_bytes() / growth));
        Block { bytes: block.bytes * growth, ..block }
    }
}

impl<Item: Sendable> BlockWork for ExactTerms<Item> {
    fn held_bytes(&self, n: Index) -> f64 {
        // n log2(n) is more than the bits of any term.
        let bits = if is_trivial(n) { 0.0 } else { n as f64 * f64::from(n.ilog2()) };
        2.0 * SLOT_BYTES + (BYTES_PER_BIT * bits).max(self.shape.text_bytes(1.0))
    }

    fn text_bytes(&self, n: Index) -> f64 {
        self.terms.text_bytes(n, self.shape)
    }

    fn first_block(&self, sorted: &[Index], options: &Options) -> Block {
        self.shape.rounded_block(sorted, options, |sorted| self.exact_block(sorted, options))
    }

    fn cost(&self, block: Block, indices: &[Index], options: &Options) -> Cost {
        let sequence = self.terms.sequence;
        let last = indices.iter().rfind(|&&n| !is_trivial(n));
        let last = last.map(|&n| self.terms.index_from(n));
        let one = last.map_or(Cost::default(), |n| sequence.exact_cost(n, options));
        let rounding = self.shape.rounding_cost(indices, options);
        if indices.len() == 1 || last.is_none() {
            return one.and(rounding);
        }
        let count = indices.iter().filter(|&&n| !is_trivial(n)).count() as f64;
        let terms = last.map_or(Seconds::ZERO, |n| sequence.term_seconds(n, options)) * count;
        let bytes = if block.is_shared {
            wave_bytes(block, options)
        } else {
            one.bytes + wave_bytes(Block { bytes: rounding.bytes, ..block }, options)
        };
        Cost::shared(block.seconds + terms, bytes)
    }
}

impl<Item: Sendable> BlockValues for ExactTerms<Item> {
    type Item = Item;

    fn values(&self, job: Job<'_>, block: Block, indices: &[Index]) -> Outcome<Vec<Option<Item>>> {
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
        (self.finish)(self.shape, job, terms.collect::<Outcome<_>>()?)
    }
}
