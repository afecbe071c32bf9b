//! The logarithm of the gamma function at a positive rational, to any number of certain digits.
//!
//!     cargo run --release -p bernoulli-core --example log_gamma 1/3 50
//!
//! By Stirling's series, ln Gamma(z) is (z - 1/2) ln z - z + ln(2 pi) / 2, plus the sum over even k of
//! B_k / (k (k - 1) z^(k-1)). For real z > 0, what is left out is less than the first term left out.

use bernoulli_core::bernoulli_bigfloat::{Ball, Context, Exponent, Precision};
use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{Cache, Options, Result, Sequence, ToBall, parse};

/// The series for a z that is at least the precision's bits, so that its terms fall far enough.
fn stirling(z: &Ball, precision: Precision, coefficients: &mut Cache) -> Result<Ball> {
    let context = Context::new();
    let half = Ball::from(1u8).scaled(-1);
    let two_pi = context.pi(precision)?.scaled(1);
    let mut sum =
        context.mul(&context.sub(z, &half, precision)?, &context.ln(z, precision)?, precision)?;
    sum = context.sub(&sum, z, precision)?;
    sum = context.add(&sum, &context.ln(&two_pi, precision)?.scaled(-1), precision)?;

    let mut power = context.reciprocal(z, precision)?;
    let step = context.mul(&power, &power, precision)?;
    let mut k = 2;
    loop {
        let term = context.mul(&coefficients.get(k)?.to_ball(precision)?, &power, precision)?;
        if term.log2_bound() < -Exponent::from(precision.get()) {
            return Ok(sum.widened(1, term.log2_bound()));
        }
        sum = context.add(&sum, &term, precision)?;
        power = context.mul(&power, &step, precision)?;
        k += 2;
    }
}

/// Gamma(x) is Gamma(x + m) over x (x + 1) ... (x + m - 1).
fn log_gamma(x: &BigRational, precision: Precision, coefficients: &mut Cache) -> Result<Ball> {
    let context = Context::new();
    let least = BigRational::from(BigInt::from(precision.get()));
    let mut z = x.clone();
    let mut product = Ball::from(1u8);
    while z < least {
        product = context.mul(&product, &z.to_ball(precision)?, precision)?;
        z += BigInt::from(1);
    }
    let shifted = stirling(&z.to_ball(precision)?, precision, coefficients)?;
    Ok(context.sub(&shifted, &context.ln(&product, precision)?, precision)?)
}

/// No ball can show that a value is exactly zero.
fn rounded_log_gamma(x: &BigRational, digits: u64) -> Result<String> {
    if *x <= BigInt::ZERO.into() {
        return Err(bernoulli_core::Error::Invalid(format!("{x} is not positive")));
    }
    if [1, 2].map(|zero| BigInt::from(zero).into()).contains(x) {
        return Ok("0".into());
    }
    let mut coefficients = Cache::new(Sequence::Stirling, Options::new());
    Context::new().digits(digits, |precision| log_gamma(x, precision, &mut coefficients))
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let x = parse::rational(&arguments.next().unwrap_or("1/3".into()))?;
    let digits = parse::count(&arguments.next().unwrap_or("50".into()))?;
    println!("{}", rounded_log_gamma(&x, digits)?);
    Ok(())
}

#[test]
fn the_digits_are_those_that_mpmath_gives() {
    for (x, digits, end) in [
        ("1/3", 50, "9.8542064692776706918717403697796139173555649638589e-1"),
        ("1/3", 1000, "2335374028864659685843e-1"),
        ("22/7", 30, "8.28930567211941915387599113539e-1"),
        ("1e20+1/2", 30, "4.50517018598809136803690184790e21"),
        ("1+1e-30", 20, "-5.7721566490153286061e-31"),
    ] {
        let text = rounded_log_gamma(&parse::rational(x).unwrap(), digits).unwrap();
        assert!(text.ends_with(end), "{x}: {text}");
    }
}
