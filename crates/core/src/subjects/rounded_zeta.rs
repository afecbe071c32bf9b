//! Zeta from s = 2, correctly rounded. Odd neighbours share one alternating series.

use crate::analytic::alternating::{alternating_seconds, alternating_zetas};
use crate::analytic::apery::zeta_of_three;
use crate::analytic::euler_product::EulerProduct;
use crate::analytic::formula::times_sum;
use crate::analytic::pi_power::pi_power;
use crate::arithmetic::{Rounded, Rounding};
use crate::exact::block::{Block, SINGLES_SECONDS};
use crate::exact::value::exact_value;
use crate::number::Family;
use crate::runtime::{
    Cost, Costs, Index, Job, Options, Outcome, Result, Seconds, Share, if_narrow, with_enough_bits,
};
use crate::schedule::{BlockValues, BlockWork, Form, SLOT_BYTES, Shape, wave_bytes};
use crate::sequences::{BALL_BYTES_PER_BIT, Sequence, rounded_factorial};
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::{Ball, PowerOfTen, Precision};
use dashu_int::Sign;

/// A block has at most this many indices.
const MOST_IN_BLOCK: usize = 512;

/// A shared series has this many bits to spare. A value that needs more is tried again alone.
const GUARD_BITS: u64 = 16;

/// A value takes at least this long.
const SECONDS_PER_VALUE: Seconds = Seconds(2e-6);

/// How one value is found.
#[derive(Clone, Copy, PartialEq)]
enum Route {
    EulerProduct,
    Apery,
    Alternating,
    /// From the exact B_s.
    Exact,
}

impl Route {
    fn of(s: Index, accuracy: u64) -> Self {
        // The other routes take work for about each third of the bits, or each seventeenth of s.
        let enough_primes = if s % 2 == 1 { accuracy } else { s / 16 };
        match s {
            _ if accuracy as f64 <= s as f64 * libm::log2(enough_primes.max(2) as f64) => {
                Self::EulerProduct
            }
            3 => Self::Apery,
            _ if s % 2 == 1 => Self::Alternating,
            _ => Self::Exact,
        }
    }
}

pub(crate) struct RoundedZeta(pub(crate) Rounding);

impl RoundedZeta {
    /// One value, on the threads that fit.
    pub(crate) fn one(&self, s: Index, options: &Options) -> Result<Rounded> {
        let (options, cost) = options.fitted(|options| self.single_cost(s, options));
        options.run(cost.shared, |job| self.single(job, s))
    }

    fn shape(&self) -> Shape {
        Shape::whole(Form::Rounded(self.0))
    }

    fn accuracy(&self) -> u64 {
        self.0.bits() + GUARD_BITS
    }

    /// Whether the value rounds to 1. Zeta(s) - 1 is below 2^(1-s), which is then less than half a unit.
    fn rounds_to_one(&self, s: Index) -> bool {
        s > self.0.bits() + 2
    }

    /// The cost of any value's last steps.
    fn rounding_cost(&self, options: &Options) -> Cost {
        let bits = self.0.bits() as f64;
        let division = Costs::of(options.level()).product(bits) * 4.0;
        let cost = Cost::serial(SECONDS_PER_VALUE + division, BALL_BYTES_PER_BIT * bits);
        Cost { text_bytes: 0.0, ..cost.and(self.shape().cost(1.0, bits, options)) }
    }

    fn single_cost(&self, s: Index, options: &Options) -> Cost {
        let costs = Costs::of(options.level());
        let bits = self.accuracy() as f64;
        let value = match Route::of(s, self.accuracy()) {
            Route::EulerProduct => Cost::serial(costs.euler_product(s, bits), 0.0),
            Route::Apery => Cost::serial(costs.splitting(bits) * 6.0, 6.0 * bits),
            Route::Alternating => Cost::serial(
                alternating_seconds(costs, &[s], Precision::bits(self.accuracy())),
                0.0,
            ),
            Route::Exact => {
                let power = Cost::shared(costs.pi(bits) + costs.power(s, bits), 0.0);
                Sequence::Bernoulli.exact_cost(s, options).then(power)
            }
        };
        value.and(self.rounding_cost(options))
    }

    /// Those of a block's indices that share a series: the odd ones, from the first that needs it.
    fn shared(&self, indices: &[Index]) -> Vec<Index> {
        let odd = indices.iter().copied().filter(|&s| s % 2 == 1 && !self.rounds_to_one(s));
        odd.skip_while(|&s| Route::of(s, self.accuracy()) != Route::Alternating).collect()
    }

    /// The time of a block's series, and of the rest.
    fn seconds(&self, indices: &[Index], options: &Options) -> [Seconds; 2] {
        let shared = self.shared(indices);
        let rounding = self.rounding_cost(options).total();
        let own = |s: &Index| match shared.binary_search(s) {
            Ok(_) => rounding,
            Err(_) => self.single_cost(*s, options).total(),
        };
        let precision = Precision::bits(self.accuracy());
        let series = match shared[..] {
            [] => Seconds::ZERO,
            _ => alternating_seconds(Costs::of(options.level()), &shared, precision),
        };
        [series, indices.iter().map(own).sum()]
    }

    /// With ever more bits.
    fn single(&self, job: Job<'_>, s: Index) -> Outcome<Rounded> {
        with_enough_bits(|guard_bits| {
            let euler = EulerProduct {
                number: Family::Bernoulli.at(s),
                accuracy: self.0.bits() + guard_bits,
            };
            let value = positive_zeta(job, euler)?;
            self.0.of_ball(job, Sign::Positive, &value, &mut PowerOfTen::new(euler.precision()))
        })
    }
}

impl BlockWork for RoundedZeta {
    fn held_bytes(&self, s: Index) -> f64 {
        SLOT_BYTES + self.text_bytes(s)
    }

    fn text_bytes(&self, _: Index) -> f64 {
        self.shape().text_bytes(1.0)
    }

    fn first_block(&self, sorted: &[Index], options: &Options) -> Block {
        // A value is held as a sum, as a ball and as text.
        let each = 4.0 * self.held_bytes(0);
        let most = ((options.allowed_bytes() / 4.0 / each) as usize).clamp(1, MOST_IN_BLOCK);
        let near = &sorted[..most.min(sorted.len())];
        let first = self.single_cost(near[0], options);
        let (length, seconds) = if self.rounds_to_one(near[0]) {
            (near.len(), first.total() + Seconds(1e-7 + 1e-10 * each) * near.len() as f64)
        } else {
            let quick = ((SINGLES_SECONDS / first.total()).0 as usize).clamp(1, near.len());
            let length = if self.shared(near).len() > 1 { near.len() } else { quick };
            (length, self.seconds(&near[..length], options).into_iter().sum())
        };
        Block { length, is_shared: length > 1, seconds, bytes: first.bytes + each * length as f64 }
    }

    fn cost(&self, block: Block, indices: &[Index], options: &Options) -> Cost {
        match indices {
            &[s] => self.single_cost(s, options).beside(wave_bytes(block, options) - block.bytes),
            _ => Cost::shared(block.seconds, wave_bytes(block, options)),
        }
    }
}

impl BlockValues for RoundedZeta {
    type Item = Rounded;

    fn values(&self, job: Job<'_>, _: Block, indices: &[Index]) -> Outcome<Vec<Option<Rounded>>> {
        if self.rounds_to_one(indices[0]) {
            return Ok(vec![Some(self.single(job, indices[0])?); indices.len()]);
        }
        let [series_time, other_time] = self.seconds(indices, job.options);
        let series_share = series_time / (series_time + other_time);
        let precision = Precision::bits(self.accuracy());
        let shared = self.shared(indices);
        let balls = match shared[..] {
            [] => Vec::new(),
            _ => alternating_zetas(job.part(series_share), &shared, precision)?,
        };
        let mut balls = shared.into_iter().zip(balls).peekable();
        let mut scale = PowerOfTen::new(precision.plus(32));
        let each = job.part(series_share.rest()).part(Share::of(1, indices.len()));
        let value = |&s: &Index| {
            let Some((_, ball)) = balls.next_if(|(own, _)| *own == s) else {
                return self.single(each, s);
            };
            match if_narrow(self.0.of_ball(job, Sign::Positive, &ball, &mut scale))? {
                Some(value) => each.advance(Share::ALL).map(|()| value),
                None => self.single(each, s),
            }
        };
        indices.iter().map(value).map(|value| value.map(Some)).collect()
    }
}

/// Zeta at an integer from 2. Advances the job to its end.
fn positive_zeta(job: Job<'_>, euler: EulerProduct) -> Outcome<Ball> {
    let s = euler.number.n;
    match Route::of(s, euler.accuracy) {
        Route::EulerProduct => times_sum(job, euler, &Ball::from(1u8)),
        Route::Apery => zeta_of_three(job, Precision::bits(euler.accuracy)),
        Route::Alternating => {
            Ok(alternating_zetas(job, &[s], Precision::bits(euler.accuracy))?.remove(0))
        }
        Route::Exact => by_exact_number(job, euler),
    }
}

/// At an even s, zeta is |B_s| (2 pi)^s / (2 s!).
fn by_exact_number(job: Job<'_>, euler: EulerProduct) -> Outcome<Ball> {
    let context = job.context;
    let number = euler.number;
    let precision = euler.precision();
    let half = job.part(Share::of(1, 2));
    let factorial = rounded_factorial(job.part(Share::NONE), number.n, precision)?;
    let value = exact_value(half, number)?;
    let power = pi_power(half, number, precision)?;
    let numerator = context.mul(&Ball::from(value.numerator), &power, precision)?;
    let denominator = context.mul(&factorial, &Ball::from(value.denominator << 1), precision)?;
    Ok(context.div(&numerator, &denominator, precision)?)
}
