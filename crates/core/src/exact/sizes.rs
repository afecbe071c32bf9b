//! The split between residues and zeta, and its time and memory, from formulas alone.

use crate::exact::short::{is_unplanned, residue_limit};
use crate::number::Number;
use crate::runtime::{Cost, Costs, Error, Method, Options, Result, Seconds, least_limit, limits};
use bernoulli_kernels::parity::NARROW_LIMIT;
use core::f64::consts::LN_2;

/// Whether a value may take its low bits from residues. In the lean build only one with a checkpoint does.
pub(crate) const HAS_LOW_BITS: bool = cfg!(feature = "fast");

/// Peak memory is modelled as a fixed part for each thread, plus bytes for each
/// bit of the sizes. They are fitted to the peaks in docs/performance.md.
const THREAD_BYTES: f64 = 3e5;
const BYTES_PER_NUMERATOR_BIT: f64 = 1.1;
const BYTES_PER_MODULUS_BIT: f64 = 4.6;

/// Freed blocks that the allocator keeps make the peak vary from run to run. It returns the blocks
/// of larger values to the system, so that slack has a ceiling.
const SLACK_BYTES_PER_BIT: f64 = 0.9;
const MAX_SLACK_BYTES: f64 = 60e6;

/// The power and the factorial, which wait for the other ingredients.
const FINISHED_BYTES_PER_BIT: f64 = 0.3;

/// The decimal text takes this for each bit, and the second number for each working thread.
const TEXT_BYTES_PER_BIT: (f64, f64) = (2.43, 0.535);

/// What the allocator may still hold of one phase's blocks during the next.
const CARRIED_BYTES: f64 = 110e6;

/// Working memory grows as less than the threads, since few products have full length.
const THREAD_POWER: f64 = 0.75;
const WORKING_BYTES_PER_BIT: f64 = 2.5;
const MODULUS_WORKING_SHARE: f64 = 0.1;

/// Larger primes are over ten times as slow without IFMA, and even at 10^9 gain next to nothing with it.
const MAX_AUTO_LIMIT: f64 = NARROW_LIMIT as f64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    pub(crate) number: Number,
    pub(crate) costs: Costs,
    /// The bits of the number before the point. The denominator adds few.
    pub(crate) bits: f64,
    /// Residues are taken modulo the primes below this, whose product has about limit / ln(2) bits.
    pub(crate) residue_limit: f64,
    pub(crate) seconds: Seconds,
}

impl Sizes {
    /// For even n > 0.
    pub(crate) fn new(number: Number, options: &Options) -> Self {
        if is_unplanned(number, options) {
            let limit = residue_limit(number, options.level());
            return Self::with_limit(number, Costs::of(options.level()), limit as f64);
        }
        let method = if HAS_LOW_BITS { options.method } else { Method::Zeta };
        Self::choose(number, method, Costs::of(options.level()))
    }

    pub(crate) fn choose(number: Number, method: Method, costs: Costs) -> Self {
        let zeta = Self::with_limit(number, costs, 0.0);
        let most = zeta.limit_for(zeta.bits);
        match method {
            Method::Zeta => zeta,
            Method::Multimodular => zeta.split_at(most),
            Method::Auto => {
                // The cost is convex in the limit. Each round keeps the better half around the best.
                let mut best = zeta;
                let mut step = most / 2.0;
                for _ in 0..7 {
                    for limit in [best.residue_limit - step, best.residue_limit + step] {
                        let split = (limit > 0.0).then(|| zeta.split_at(limit.min(MAX_AUTO_LIMIT)));
                        best = split.filter(|split| split.seconds < best.seconds).unwrap_or(best);
                    }
                    step /= 2.0;
                }
                best
            }
        }
    }

    pub(crate) fn with_limit(number: Number, costs: Costs, limit: f64) -> Self {
        Self {
            number,
            costs,
            bits: number.log2_size().max(1.0),
            residue_limit: 0.0,
            seconds: Seconds::ZERO,
        }
        .split_at(limit)
    }

    fn split_at(self, residue_limit: f64) -> Self {
        let split = Self { residue_limit, ..self };
        let divisible = self.costs.residues(residue_limit)
            + self.costs.euler_product(self.number.n, split.zeta_bits());
        Self { seconds: divisible + split.undivided_seconds(), ..split }
    }

    /// A limit whose primes have a product of more than that many bits.
    pub(crate) fn limit_for(self, bits: f64) -> f64 {
        let log = bits * LN_2;
        log + 3.0 * (log as u64).isqrt() as f64 + 20.0
    }

    pub(crate) fn modulus_bits(self) -> f64 {
        self.residue_limit / LN_2
    }

    pub(crate) fn zeta_bits(self) -> f64 {
        (self.bits - self.modulus_bits()).max(1.0)
    }

    pub(crate) fn assembly_seconds(self) -> Seconds {
        self.costs.assembly(self.zeta_bits(), self.modulus_bits())
    }

    /// Pi and its power.
    pub(crate) fn power_seconds(self) -> Seconds {
        self.costs.pi(self.zeta_bits()) + self.costs.power(self.number.n, self.zeta_bits())
    }

    /// The work that is not cut into pieces.
    pub(crate) fn undivided_seconds(self) -> Seconds {
        let costs = self.costs;
        let bits = self.zeta_bits();
        self.power_seconds()
            + costs.factorial(bits)
            + costs.basis(self.modulus_bits())
            + self.assembly_seconds()
    }

    /// The peak memory in bytes, decimal text included.
    pub(crate) fn memory(self, threads: usize) -> u64 {
        let zeta_bits = self.zeta_bits();
        let modulus_bits = self.modulus_bits();
        let working = |bits: f64| Self::memory_for(bits, threads) as f64;
        let held = BYTES_PER_NUMERATOR_BIT * self.bits + BYTES_PER_MODULUS_BIT * modulus_bits;
        // The phases of a small value add up, since the allocator keeps their blocks.
        let slack = (SLACK_BYTES_PER_BIT * self.bits).min(MAX_SLACK_BYTES);
        let sum = held + working(zeta_bits + MODULUS_WORKING_SHARE * modulus_bits) + slack;

        let ingredients = FINISHED_BYTES_PER_BIT * zeta_bits + working(zeta_bits);
        let crt = held + working(MODULUS_WORKING_SHARE * modulus_bits);
        let text = TEXT_BYTES_PER_BIT.0 * self.bits
            + working(TEXT_BYTES_PER_BIT.1 / WORKING_BYTES_PER_BIT * self.bits);
        sum.min(ingredients.max(crt).max(text) + CARRIED_BYTES) as u64
    }

    /// The cost of the value and its text, with all the options' threads.
    pub(crate) fn cost(self, options: &Options) -> Cost {
        let bytes = self.memory(options.threads_for(self.seconds)) as f64;
        Cost::shared(self.seconds + self.costs.decimal(self.bits), bytes)
    }

    /// The peak memory of threads that work on numbers of that many bits.
    pub(crate) fn memory_for(bits: f64, threads: usize) -> u64 {
        let working = WORKING_BYTES_PER_BIT * bits;
        let threads = threads as f64;
        (threads * THREAD_BYTES + libm::exp(THREAD_POWER * libm::log(threads)) * working) as u64
    }
}

/// Refuses an exact value that is past the largest index, or needs more bytes than the options allow.
pub(crate) fn check_memory(number: Number, work_bytes: u64, options: &Options) -> Result<u64> {
    let index = number.n;
    let symbol = number.family.symbol();
    let needed = least_limit(work_bytes);
    match options.memory.passed_by(work_bytes) {
        _ if index > limits::EXACT_INDEX => {
            Err(Error::TooLarge { index, symbol, needed, allowed: None })
        }
        allowed @ Some(_) => Err(Error::TooLarge { index, symbol, needed, allowed }),
        None => Ok(work_bytes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Family;

    #[test]
    fn a_stored_plan_takes_only_primes_that_every_vector_level_can() {
        let number = Family::Bernoulli.at(1_000_000_000);
        let sizes = Sizes::choose(number, Method::Auto, Costs::PORTABLE);
        assert!((4e9..=4_294_967_296.0).contains(&sizes.residue_limit));
    }
}
