//! The oracle: Bernoulli numbers from their defining recurrence, in num-bigint's arithmetic.

use bernoulli_core::Sequence;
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

/// E_n up to 600. For even n > 0, the sum of C(n, k) E_k over k <= n is zero.
fn euler_numbers() -> Vec<BigInt> {
    let (mut numbers, mut row) = (vec![BigInt::from(1)], vec![BigInt::from(1)]);
    for n in 1..=600 {
        let inner = row.windows(2).map(|pair| &pair[0] + &pair[1]);
        row = [1.into()].into_iter().chain(inner).chain([1.into()]).collect();
        let sum: BigInt = numbers.iter().zip(&row).map(|(value, binomial)| value * binomial).sum();
        numbers.push(if n % 2 == 0 { -sum } else { 0.into() });
    }
    numbers
}

/// A_n up to 600, from Seidel's triangle, whose rows are the running sums of the one above, reversed.
fn zigzag_numbers() -> Vec<BigInt> {
    let next = |row: &Vec<BigInt>| {
        let sums = row.iter().rev().scan(BigInt::zero(), |sum, above| {
            *sum += above;
            Some(sum.clone())
        });
        Some([BigInt::zero()].into_iter().chain(sums).collect())
    };
    let rows = std::iter::successors(Some(vec![BigInt::from(1)]), next);
    rows.take(601).map(|row| row[row.len() - 1].clone()).collect()
}

pub const SEQUENCES: [Sequence; 8] = [
    Sequence::Bernoulli,
    Sequence::Numerator,
    Sequence::OverIndex,
    Sequence::OverFactorial,
    Sequence::Stirling,
    Sequence::Euler,
    Sequence::Genocchi,
    Sequence::Zigzag,
];

/// A sequence's term by its definition, for n up to 600 where it has one.
pub fn term(sequence: Sequence, n: u64) -> BigRational {
    static EULER: LazyLock<Vec<BigInt>> = LazyLock::new(euler_numbers);
    static ZIGZAG: LazyLock<Vec<BigInt>> = LazyLock::new(zigzag_numbers);
    let b = value(n).clone();
    match sequence {
        Sequence::Numerator => b.numer().clone().into(),
        Sequence::OverIndex => b / BigInt::from(n),
        Sequence::OverFactorial => b / (1..=n).map(BigInt::from).product::<BigInt>(),
        Sequence::Stirling => b / BigInt::from(n * (n - 1)),
        Sequence::Euler => EULER[n as usize].clone().into(),
        Sequence::Genocchi => b * (BigInt::from(2) - (BigInt::from(2) << n)),
        Sequence::Zigzag => ZIGZAG[n as usize].clone().into(),
        _ => b,
    }
}
