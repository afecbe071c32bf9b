//! B_(n, chi) for Kronecker's symbol of conductor f > 1, by Fee and Plouffe's method.
//!
//! For n >= 2 of the character's parity, f |B_(n, chi)| = 2 n! f^(n + 1/2) L(n, chi) / (2 pi)^n. That
//! is an integer, and the sign is (-1)^(1 + floor(n / 2)).

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::factorial::factorial;
use crate::analytic::pi_power::pi_power;
use crate::arithmetic::Fraction;
use crate::characters::character::Character;
use crate::characters::table::CharacterTable;
use crate::exact::numerator::only_integer;
use crate::number::Family;
use crate::primes::{places, primes_below};
use crate::runtime::{Cost, Costs, Index, Job, Outcome, Seconds, Share, with_enough_bits};
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use dashu_int::Sign;

/// The sieve's primes fit 32 bits.
const MAX_LOG2_CUTOFF: f64 = 31.0;
const PRIMES_PER_TASK: usize = 8;
const BYTES_PER_BIT: f64 = 6.0;

/// About the bits of the integer.
pub(crate) fn size_bits(character: Character, n: Index) -> f64 {
    let powers = (n as f64 + 0.5) * libm::log2(character.modulus as f64);
    (Family::Bernoulli.at(n).log2_size() + powers).max(1.0)
}

/// Whether the sieve has the primes that give L(n, chi) to so many bits.
pub(crate) fn sieve_reaches(n: Index, bits: f64) -> bool {
    (bits + 32.0) / (n as f64) < MAX_LOG2_CUTOFF
}

/// The times of the Euler product, and of the rest.
fn seconds(costs: Costs, n: Index, bits: f64) -> [Seconds; 2] {
    let powers = costs.power(n, bits) * 1.5;
    [costs.euler_product(n, bits + 16.0), costs.pi(bits) + powers + costs.factorial(bits) * 3.0]
}

/// `None` where the method does not apply.
pub(crate) fn product_cost(character: Character, n: Index, costs: Costs) -> Option<Cost> {
    let bits = size_bits(character, n);
    let is_in_reach = n >= 2 && sieve_reaches(n, bits);
    (is_in_reach && character.is_kronecker())
        .then(|| Cost::shared(seconds(costs, n, bits).into_iter().sum(), BYTES_PER_BIT * bits))
}

/// Advances the job to its end.
pub(crate) fn by_euler_product(
    job: Job<'_>,
    table: &CharacterTable,
    n: Index,
) -> Outcome<Fraction> {
    let context = job.context;
    let f = table.character.modulus;
    let bits = size_bits(table.character, n);
    let [product_time, other_time] = seconds(Costs::of(job.simd), n, bits);
    let total = product_time + other_time;
    let size = with_enough_bits(|guard_bits| {
        let euler =
            EulerProduct { number: Family::Bernoulli.at(n), accuracy: bits as u64 + guard_bits };
        let precision = euler.precision();
        let cutoff = euler.cutoff();
        let primes = primes_below(cutoff.max(n + 1));
        let scale = || -> Outcome<Ball> {
            let conductor = Ball::from(f);
            let power = context.pow(&conductor, n, precision)?;
            let root = context.sqrt(&conductor, precision)?;
            let numerator =
                context.mul(&power, &factorial(job, n, &primes, precision)?, precision)?;
            let denominator = pi_power(job.part(other_time / total), euler.number, precision)?;
            Ok(context.div(
                &context.mul(&numerator, &root, precision)?.scaled(1),
                &denominator,
                precision,
            )?)
        };
        let factors = &primes[places(&primes, &(2..cutoff))];
        let (scale, deficit) = job
            .threads
            .join(scale, || deficit(job.part(product_time / total), table, euler, factors));
        let inverse = euler.inverse_sum(job, &deficit?, cutoff)?;
        let size = context.div(&scale?, &inverse, precision)?;
        only_integer(&size, format_args!("at n = {n}"))
    })?;
    Ok(Fraction::reduced(size * Sign::from(n % 4 < 2), f.into(), f.into()))
}

/// One minus the product of 1 - chi(p) p^-n. Advances the job to its end.
fn deficit(
    job: Job<'_>,
    table: &CharacterTable,
    euler: EulerProduct,
    primes: &[u32],
) -> Outcome<Ball> {
    let character = |p| table.exponent(p).map(|exponent| Sign::from(exponent == 1));
    // From the short terms to the long, so that each merge is short.
    let tasks: Vec<_> = primes.rchunks(PRIMES_PER_TASK).collect();
    let one = job.part(Share::of(1, tasks.len()));
    let deficits = job.threads.fold(&tasks, |known: &mut Option<Ball>, primes| {
        let start = known.take().unwrap_or(Ball::from(0u8));
        euler.deficit_with(one, start, primes, &character).map(|deficit| *known = Some(deficit))
    })?;
    deficits.iter().flatten().try_fold(Ball::from(0u8), |all, own| euler.merge(job, &all, own))
}
