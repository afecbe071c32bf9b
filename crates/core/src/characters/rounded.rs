//! B_(n, chi) for a real character, as a ball that needs no exact value.
//!
//! Let Kronecker's symbol psi, of conductor f, induce chi. For n >= 2 of their parity,
//! |B_(n, psi)| = 2 n! f^(n - 1/2) L(n, psi) / (2 pi)^n, with the sign (-1)^(1 + floor(n / 2)).
//! B_(n, chi) is that times 1 - psi(l) l^(n-1) for each prime l of its modulus.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::formula::times_sum_with;
use crate::analytic::pi_power::pi_power;
use crate::characters::character::Character;
use crate::primes::distinct_primes;
use crate::runtime::{Job, Outcome, Share};
use bernoulli_bigfloat::Ball;
use dashu_int::Sign;
use num_modular::ModularSymbols;

/// The value over n!, at the index and to the accuracy of `euler`. Advances the job to its end.
pub(crate) fn over_factorial(
    job: Job<'_>,
    character: Character,
    euler: EulerProduct,
) -> Outcome<Ball> {
    let context = job.context;
    let n = euler.number.n;
    let precision = euler.precision();
    let discriminant = character.discriminant();
    let psi = |l: u64| match discriminant.kronecker(&(l as i64)) {
        0 => None,
        symbol => Some(Sign::from(symbol < 0)),
    };

    let half = job.part(Share::of(1, 2));
    let conductor = Ball::from(discriminant.unsigned_abs());
    let numerator = context.pow(&conductor, n, precision)?.scaled(1);
    let root = context.sqrt(&conductor, precision)?;
    let denominator = context.mul(&root, &pi_power(half, euler.number, precision)?, precision)?;
    let scale = context.div(&numerator, &denominator, precision)?;
    let mut value = times_sum_with(half, euler, &scale, &psi)?;

    for l in distinct_primes(character.modulus) {
        let Some(sign) = psi(l) else { continue };
        let power = context.pow(&Ball::from(l), n - 1, precision)?;
        let term = if sign == Sign::Negative { -power } else { power };
        let factor = context.sub(&Ball::from(1u8), &term, precision)?;
        value = context.mul(&value, &factor, precision)?;
    }
    Ok(if n % 4 < 2 { -value } else { value })
}
