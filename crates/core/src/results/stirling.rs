//! n! for a huge n: sqrt(2 pi n) n^n exp(S - n), where S is Stirling's series, the sum over even k
//! of B_k / (k (k - 1) n^(k-1)). For real n > 0, the rest of S is less than its first term.

use crate::base::effort::Seconds;
use crate::base::error::Result;
use crate::base::index::Index;
use crate::base::options::Options;
use crate::number::Family;
use crate::results::table::table;
use bernoulli_bigfloat::{Ball, Precision};

/// The last term only bounds the rest, but its divisor must still be told from zero.
const LEAST_BITS: f64 = 32.0;

/// For n above the bits of the precision, so that the terms fall far enough.
pub(crate) fn factorial_by_series(
    n: Index,
    precision: Precision,
    options: &Options,
) -> Result<Ball> {
    let log2_term =
        |k: Index| Family::Bernoulli.at(k).log2_size() - (k - 1) as f64 * libm::log2(n as f64);
    let mut last = 2;
    while log2_term(last) > -(precision.get() as f64) {
        last += 2;
    }
    let (working, base) = (precision.plus(80), Ball::from(n));
    let bernoulli = table(2..=last, options)?;
    options.run(Seconds::ZERO, |job| {
        let context = job.context;
        let (mut exponent, mut power) = (-base.clone(), base.clone());
        for entry in bernoulli {
            let (k, value) = entry?;
            if k % 2 == 1 {
                continue;
            }
            let needed =
                Precision::bits((working.get() as f64 + log2_term(k)).max(LEAST_BITS) as u64);
            let above = Ball::from(value.signed_numerator());
            let below =
                context.mul(&power, &Ball::from(value.denominator * (k * (k - 1))), needed)?;
            let term = context.div(&above, &below, needed)?;
            exponent = if k < last {
                context.add(&exponent, &term, working)?
            } else {
                exponent.widened(1, term.log2_bound() as i64)
            };
            power = context.mul(&power, &Ball::from(u128::from(n).pow(2)), working)?;
        }
        let root = context
            .sqrt(&context.mul(&context.pi(working)?.scaled(1), &base, working)?, working)?;
        let power = context.mul(
            &context.pow(&base, n, working)?,
            &context.exp(&exponent, working)?,
            working,
        )?;
        Ok(context.mul(&root, &power, working)?)
    })
}
