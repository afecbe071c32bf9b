//! Zeta(3) with a proved bound, by the Euler-Maclaurin formula in balls:
//!
//! zeta(3) = the sum of 1 / j^3 for j < N, + 1 / (2 N^2) + 1 / (2 N^3) + the sum over even k of (k + 1) B_k / (2 N^(k+2)).
//!
//! The even derivatives of 1 / x^3 are all positive, so what is left out is less than the first term left out.

use bernoulli_core::bernoulli_bigfloat::{Ball, Context, Precision};
use bernoulli_core::{Cache, Error, Options, Sequence};

fn zeta_of_three(bits: u64) -> Result<Ball, Error> {
    let context = Context::new();
    let precision = Precision::bits(bits + 32);
    let inverse_power = |base: u64, exponent| {
        context.reciprocal(&context.pow(&base.into(), exponent, precision)?, precision)
    };

    // With this N, the terms fall far enough before they grow again.
    let n = bits;
    let mut sum = context.add(&inverse_power(n, 2)?, &inverse_power(n, 3)?, precision)?.scaled(-1);
    for j in 1..n {
        sum = context.add(&sum, &inverse_power(j, 3)?, precision)?;
    }

    let mut numbers = Cache::new(Sequence::Bernoulli, Options::new());
    let mut k = 2;
    loop {
        let weight =
            context.mul(&inverse_power(n, k + 2)?, &Ball::from(k + 1), precision)?.scaled(-1);
        let term = context.mul(&numbers.get(k)?.to_ball(precision)?, &weight, precision)?;
        if term.log2_bound() < -i128::from(bits) {
            return Ok(sum.widened(1, term.log2_bound()));
        }
        sum = context.add(&sum, &term, precision)?;
        k += 2;
    }
}

fn main() -> Result<(), Error> {
    let sum = zeta_of_three(200)?;
    println!("{sum:.50}, or {} as a double", sum.to_f64());
    Ok(())
}

#[test]
fn the_sum_has_the_digits_that_mpmath_gives() {
    let text = format!("{:.50}", zeta_of_three(200).unwrap());
    assert_eq!(text, "[1.2020569031595942853997381615114499907649862923405 +/- 1.2e-51]");
}
