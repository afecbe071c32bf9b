//! The oracle: Bernoulli numbers from their defining recurrence, in num-bigint's arithmetic.

use bernoulli_core::num_bigint::BigInt;
use bernoulli_core::num_rational::BigRational;
use num_traits::Zero;
use std::sync::LazyLock;

pub const LAST: u64 = 2000;

/// Each index from 0 to [`LAST`] with its value, in lowest terms.
pub fn values() -> impl Iterator<Item = (u64, &'static BigRational)> + Clone {
    static VALUES: LazyLock<Vec<BigRational>> = LazyLock::new(solve);
    (0..).zip(&*VALUES)
}

pub fn value(n: u64) -> &'static BigRational {
    values().nth(n as usize).unwrap().1
}

pub fn primes(limit: u64) -> impl Iterator<Item = u64> {
    (2..=limit).filter(|&k| (2..=k.isqrt()).all(|d| k % d != 0))
}

pub fn ratio(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// The sum of C(n + 1, k) B_k over k <= n is zero. A common scale keeps every term whole.
fn solve() -> Vec<BigRational> {
    let scale: BigInt = primes(LAST + 1).product();
    let (mut scaled, mut row) = (vec![scale.clone()], vec![BigInt::from(1); 2]);
    for n in 1..=LAST {
        let inner = row.windows(2).map(|pair| &pair[0] + &pair[1]);
        row = [1.into()].into_iter().chain(inner).chain([1.into()]).collect();
        let sum: BigInt = scaled.iter().zip(&row).map(|(value, binomial)| value * binomial).sum();
        assert!((&sum % (n + 1)).is_zero());
        scaled.push(-sum / (n + 1));
    }
    let reduced = |mut numerator: BigInt| {
        let mut denominator = BigInt::from(1);
        for p in primes(LAST + 1) {
            if (&numerator % p).is_zero() { numerator /= p } else { denominator *= p }
        }
        BigRational::new_raw(numerator, denominator)
    };
    scaled.into_iter().map(reduced).collect()
}
