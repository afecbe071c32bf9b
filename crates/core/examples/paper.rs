//! Fee and Plouffe's algorithm on one page: `cargo run --release -p bernoulli-core --example paper 100`.
//!
//! For even n, |B_n| = 2 n! zeta(n) / (2 pi)^n. Von Staudt and Clausen give the denominator D, so
//! D |B_n| is an integer, and a ball around it that holds only one integer determines it.

use bernoulli_bigfloat::{Ball, Context, Error, IBig, Precision, UBig};
use primal_sieve::Primes;

/// The numerator and the denominator of B_n, for even n > 0.
fn bernoulli(n: usize) -> Result<(IBig, UBig), Error> {
    let (context, one) = (Context::new(), Ball::from(1u8));
    let small_primes = Primes::all().take_while(|&p| p <= n + 1);
    let denominator: UBig =
        small_primes.filter(|p| n.is_multiple_of(p - 1)).map(UBig::from).product();
    let factorial: UBig = (1..=n).map(UBig::from).product();
    let above = Ball::from(factorial * &denominator * 2u8);

    // Since 2 pi is above 2^2.6, the numerator has fewer bits than this.
    let bits = above.log2_bound() as u64 + 1 - 13 * n as u64 / 5;
    let precision = Precision::bits(bits + 64);
    let power = context.pow(&context.pi(precision)?.scaled(1), n as u64, precision)?;

    // 1 / zeta(n) is the product of 1 - p^-n. To leave out the primes from p on changes it by less
    // than the sum of k^-n over k >= p, which is below 2 p^(1-n).
    let mut inverse_zeta = one.clone();
    for p in Primes::all() {
        let term =
            context.reciprocal(&context.pow(&Ball::from(p), n as u64, precision)?, precision)?;
        let log2_rest = term.log2_bound() as i64 + i64::from(p.ilog2()) + 2;
        if log2_rest < -(bits as i64) - 2 {
            inverse_zeta = inverse_zeta.widened(1, log2_rest);
            break;
        }
        inverse_zeta =
            context.mul(&inverse_zeta, &context.sub(&one, &term, precision)?, precision)?;
    }

    let ball = context.div(&above, &context.mul(&power, &inverse_zeta, precision)?, precision)?;
    let size = ball.unique_integer().expect("the radius is below 1/2");
    Ok((if n.is_multiple_of(4) { -size } else { size }, denominator))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let index = std::env::args().nth(1).and_then(|text| text.parse::<u16>().ok());
    let n = index.filter(|&n| n > 0 && n % 2 == 0).ok_or("give an even index from 2 to 65534")?;
    let (numerator, denominator) = bernoulli(n.into())?;
    println!("{numerator}/{denominator}");
    Ok(())
}

#[test]
fn the_paper_s_values_are_the_library_s() {
    for n in (2..=300).step_by(2).chain([1026, 5040]) {
        let (numerator, denominator) = bernoulli(n).unwrap();
        let expected = bernoulli_core::bernoulli(n as u64).unwrap();
        assert_eq!(format!("{numerator}/{denominator}"), expected.to_string());
    }
}
