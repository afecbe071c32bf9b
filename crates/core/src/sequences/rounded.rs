//! Correctly rounded values, without the exact number where that is the slow way.
//!
//! Neighbours share the scale 2 n! / (c pi)^s, which is stepped from one index to the next at the
//! short precision. Only a value whose ball straddles a rounding boundary is tried again, alone.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::formula::times_sum;
use crate::analytic::pi_power::{pi_multiple, pi_power};
use crate::arithmetic::{Fraction, Rounded, Rounding};
use crate::exact::block::{Block, SINGLES_SECONDS, block_values, first_block};
use crate::exact::value::exact_value;
use crate::runtime::{
    Checked, Cost, Costs, Halt, Index, Indices, Job, Options, Outcome, Seconds, Share, if_narrow,
    is_trivial, limits, with_enough_bits,
};
use crate::schedule::{BlockValues, BlockWork, Form, Shape, wave_bytes};
use crate::sequences::factorial::{factorial_bytes, is_by_series, rounded_factorial};
use crate::sequences::sequence::{Sequence, Terms};
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, PowerOfTen, Precision};
use bernoulli_kernels::Simd;
use dashu_int::UBig;

/// An exact value takes about this share of its bits from zeta. Where more bits than that are
/// wanted, it is the quicker route.
const ZETA_SHARE: f64 = 0.6;

/// The scale is stepped over gaps up to this, and computed afresh past them.
const MAX_GAP: u64 = 128;

/// A block spans at most this many indices, whose steps lose at most `STEP_BITS` of the precision.
const BLOCK_SPAN: u64 = 4096;
const STEP_BITS: u64 = 16;

/// A rounding takes this long and a few products, and a step the second time and one product.
const SECONDS_PER_VALUE: Seconds = Seconds(1e-6);
const SECONDS_PER_STEP: Seconds = Seconds(2e-7);

/// The balls and products under way take this much for each bit of the precision.
pub(crate) const BALL_BYTES_PER_BIT: f64 = 8.0;

impl Sequence {
    pub(crate) fn check_rounded(self, indices: &Indices, rounding: Rounding) -> Checked<()> {
        self.check_divisors(indices)?;
        if indices.last_even() > limits::FULL_DIGITS_INDEX {
            rounding.check("the number of digits for an index above 10000000", limits::DIGITS / 10)
        } else {
            rounding.check("the number of digits", limits::DIGITS)
        }
    }
}

pub(crate) struct RoundedTerms {
    /// Any but the numerators of B_n / n!.
    pub(crate) terms: Terms,
    pub(crate) rounding: Rounding,
}

impl RoundedTerms {
    fn shape(&self) -> Shape {
        Shape::whole(Form::Rounded(self.rounding))
    }

    /// Whether the exact value is the quicker route to that many bits. It is so up to some index.
    fn is_exact_route(&self, n: Index, accuracy: u64) -> bool {
        n < 2 || ZETA_SHARE * self.terms.family.at(n).log2_size() < accuracy as f64
    }

    fn of_exact(&self, job: Job<'_>, n: Index, number: Fraction) -> Outcome<Rounded> {
        let n = self.terms.index_from(n);
        let term = match self.terms {
            Terms { sequence, is_numerator: false, .. } => {
                sequence.unreduced_term(job, n, number)?
            }
            Terms { sequence, .. } => {
                Fraction { denominator: UBig::ONE, ..sequence.term(job, n, number)? }
            }
        };
        self.rounding.of_fraction(job, &term)
    }

    /// With ever more bits. A tie ends at the exact value, since only short values can be ties.
    pub(crate) fn single(&self, job: Job<'_>, n: Index) -> Outcome<Rounded> {
        with_enough_bits(|guard_bits| {
            let accuracy = self.rounding.bits() + guard_bits;
            if is_trivial(n) || self.is_exact_route(n, accuracy) {
                return self.of_exact(job, n, exact_value(job, self.terms.family.at(n))?);
            }
            self.by_steps(job, &[n], accuracy)?.pop().flatten().ok_or(Halt::TooWide)
        })
    }

    /// The times of the parts of a block: the factorial, the power, and each value.
    pub(crate) fn seconds(&self, simd: Simd, n: Index, accuracy: u64) -> [Seconds; 3] {
        let costs = Costs::of(simd);
        let bits = accuracy as f64;
        // Even at few bits, a power takes a step or two for each bit of n.
        let short_power = SECONDS_PER_STEP * (1.2 * f64::from(n.max(1).ilog2()));
        let factorial = match self.terms.sequence {
            Sequence::OverFactorial => Seconds::ZERO,
            // The series has a term for every few bits of n.
            _ if is_by_series(n, Precision::bits(accuracy)) => {
                costs.product(bits) * (bits / libm::log2(n as f64)) + short_power * 2.0
            }
            _ => costs.factorial(bits.max(n as f64)),
        };
        let value = SECONDS_PER_VALUE
            + costs.product(bits) * 4.0
            + costs.decimal(bits)
            + costs.euler_product(n, bits)
            + self.terms.sequence.denominator_cost(costs, n).total()
                * f64::from(self.terms.is_numerator);
        [factorial, costs.pi(bits) + costs.power(n, bits) + short_power, value]
    }

    /// The terms at sorted even indices; `None` where the ball is too wide.
    fn by_steps(
        &self,
        job: Job<'_>,
        indices: &[Index],
        accuracy: u64,
    ) -> Outcome<Vec<Option<Rounded>>> {
        let context = job.context;
        let family = self.terms.family;
        let mut n = indices[0];
        let precision = EulerProduct { number: family.at(n), accuracy }.precision();
        let [factorial_time, power_time, value_time] = self.seconds(job.simd, n, accuracy);
        let total = factorial_time + power_time + value_time * indices.len() as f64;
        let sequence = self.terms.sequence;
        let has_factorial = !sequence.is_over_factorial();
        let (numerator, denominator) = job.threads.join(
            || {
                if has_factorial {
                    rounded_factorial(job.part(factorial_time / total), n, precision)
                } else {
                    Ok(Ball::from(1u8))
                }
            },
            || pi_power(job.part(power_time / total), family.at(n), precision),
        );
        let mut scale = context.div(&numerator?.scaled(1), &denominator?, precision)?;
        let mut step = Ball::from(1u8);
        if indices.len() > 1 {
            let base = pi_multiple(job.part(Share::NONE), family.at(n), precision)?;
            step = context.reciprocal(&context.mul(&base, &base, precision)?, precision)?;
        }

        let mut values = Vec::with_capacity(indices.len());
        let mut power_of_ten = PowerOfTen::new(precision);
        for &wanted in indices {
            while n < wanted {
                n += 2;
                scale = context.mul(&scale, &step, precision)?;
                if has_factorial {
                    let factors = Ball::from(u128::from(n) * u128::from(n - 1));
                    scale = context.mul(&scale, &factors, precision)?;
                }
            }
            let euler = EulerProduct { number: family.at(n), accuracy };
            let mut size = times_sum(job.part(value_time / total), euler, &scale)?;
            size = sequence.term_size(job, self.terms.index_from(n), size, precision)?;
            if self.terms.is_numerator {
                size = context.mul(&size, &sequence.denominator(job, n)?.into(), precision)?;
            }
            let sign = sequence.sign(n);
            values.push(if_narrow(self.rounding.of_ball(job, sign, &size, &mut power_of_ten))?);
        }
        Ok(values)
    }
}

impl BlockWork for RoundedTerms {
    fn held_bytes(&self, _: Index) -> f64 {
        150.0 + self.rounding.bits() as f64 / 3.0
    }

    fn text_bytes(&self, n: Index) -> f64 {
        self.terms.text_bytes(n, self.shape())
    }

    fn first_block(&self, sorted: &[Index], options: &Options) -> Block {
        let accuracy = self.rounding.bits() + STEP_BITS;
        if self.is_exact_route(sorted[0], accuracy) {
            let exact = sorted.partition_point(|&n| self.is_exact_route(n, accuracy));
            return self.shape().rounded_block(&sorted[..exact], options, |sorted| {
                let block = first_block(self.terms.family, sorted, options);
                Block { seconds: block.seconds + SECONDS_PER_VALUE * block.length as f64, ..block }
            });
        }
        // Zeros need no set-up, and far apart they would each have a block.
        let zeros = sorted.iter().take(BLOCK_SPAN as usize).take_while(|&&n| is_trivial(n)).count();
        if zeros > 1 {
            return Block {
                length: zeros,
                is_shared: true,
                seconds: SECONDS_PER_VALUE * zeros as f64,
                bytes: 0.0,
            };
        }
        let [factorial, power, value] = self.seconds(options.level(), sorted[0], accuracy);
        // Long values are given out often, but not so often that the set-up weighs.
        let most = 2.0 * (SINGLES_SECONDS + (factorial + power) * 8.0).0 / value.0;
        let near = sorted
            .windows(2)
            .take_while(|pair| pair[1] - pair[0] <= MAX_GAP && pair[1] - sorted[0] < BLOCK_SPAN);
        let length = 1 + near.take(most as usize).count();
        let steps = (sorted[length - 1] - sorted[0]) / 2;
        let step = SECONDS_PER_STEP + Costs::of(options.level()).product(accuracy as f64);
        Block {
            length,
            is_shared: length > 1,
            seconds: factorial + power + value * length.div_ceil(2) as f64 + step * steps as f64,
            bytes: 0.0,
        }
    }

    fn cost(&self, block: Block, indices: &[Index], options: &Options) -> Cost {
        let n = indices[indices.len() - 1];
        let accuracy = self.rounding.bits() + STEP_BITS;
        if indices.iter().all(|&n| n > 1 && is_trivial(n)) {
            return Cost::default();
        }
        let (bytes, factorial) = match self.is_exact_route(n, accuracy) {
            true => (block.bytes, 0.0),
            false if self.terms.sequence.is_over_factorial() => (0.0, 0.0),
            false => (
                self.held_bytes(n) * indices.len() as f64,
                factorial_bytes(n, Precision::bits(accuracy)),
            ),
        };
        let denominator = self.terms.numerator_bytes(n, options);
        let block = Block {
            bytes: bytes + factorial + denominator + BALL_BYTES_PER_BIT * accuracy as f64,
            ..block
        };
        match block.is_shared {
            true => Cost::shared(block.seconds, wave_bytes(block, options)),
            // Most of a lone value's work is one chain of products.
            false => Cost {
                shared: block.seconds * 0.5,
                serial: block.seconds * 0.5,
                bytes: if block.length > 1 { wave_bytes(block, options) } else { block.bytes },
                text_bytes: 0.0,
            },
        }
    }
}

impl BlockValues for RoundedTerms {
    type Item = Rounded;

    fn values(
        &self,
        job: Job<'_>,
        block: Block,
        indices: &[Index],
    ) -> Outcome<Vec<Option<Rounded>>> {
        let family = self.terms.family;
        let accuracy = self.rounding.bits() + STEP_BITS;
        if self.is_exact_route(indices[0], accuracy) {
            let rounding = self.shape().rounding_cost(indices, job.options).total() / block.seconds;
            let numbers =
                block_values(job.part(rounding.rest()), family, indices, block.is_shared)?;
            let value = |(&n, number)| {
                let value = self.of_exact(job, n, number)?;
                job.part(rounding).advance(Share::of(1, indices.len())).map(|()| Some(value))
            };
            return indices.iter().zip(numbers).map(value).collect();
        }
        let even: Vec<Index> = indices.iter().copied().filter(|&n| !is_trivial(n)).collect();
        let stepped = if even.is_empty() {
            job.advance(Share::ALL).map(|()| None)
        } else {
            if_narrow(self.by_steps(job, &even, accuracy))
        };
        let mut stepped = stepped?.unwrap_or_default().into_iter();
        // Zeros, and values whose shared ball was too wide, are done alone.
        let value = |&n: &Index| {
            let shared = if is_trivial(n) { None } else { stepped.next().flatten() };
            let rounded = shared.map_or_else(|| self.single(job.part(Share::NONE), n), Ok)?;
            Ok(Some(rounded))
        };
        indices.iter().map(value).collect()
    }
}
