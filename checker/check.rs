//! Checks the text of one Bernoulli number. It shares no code with the rest of the project.
//!
//!     rustc -O checker/check.rs && ./check 1000000 b.txt
//!
//! The status is 0 if FILE holds B_N, 1 if it does not, and 2 if it could not be checked.
//!
//! # Why a wrong value passes with a chance below 2^-64
//!
//! The sign and the denominator are compared exactly. The length is tested, so the file's numerator
//! and the true one are both below 10^L for a known L. If they differ, their difference has fewer
//! than L ln(10) / ln(P) prime factors above P. Between P and 2P lie more than 3P / (5 ln P) primes
//! (Rosser and Schoenfeld, 1962, for P >= 21). So with P >= 16 L, one of those that is drawn at
//! random divides the difference with a chance below 5 ln(10) / 48, which is less than 1/4. All 32
//! draws do so with a chance below 4^-32, however the wrong value was chosen.
//! Small primes would prove nothing, since a wrong value may have been built from those residues.

#![forbid(unsafe_code)]

use std::f64::consts::{E, TAU};
use std::hash::{BuildHasher, RandomState};
use std::io::{BufReader, Read};
use std::thread::{self, Builder};

const DRAWS: usize = 32;
const MAX_INDEX: u64 = 1_000_000_000;

fn main() {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [index, path] = &arguments[..] else { stop(2, "usage: check N FILE") };
    let n = index.to_str().and_then(|text| text.parse().ok()).filter(|&n| n <= MAX_INDEX);
    let Some(n) = n else { stop(2, "N must be plain digits, from 0 to 1000000000") };
    let bytes = BufReader::new(or_stop(std::fs::File::open(path))).bytes().map(or_stop);
    match check(n, bytes) {
        Ok(()) => println!("B_{n} is right"),
        Err(part) => stop(1, &format!("this is not B_{n}: its {part} is wrong")),
    }
}

fn or_stop<T>(outcome: Result<T, impl std::fmt::Display>) -> T {
    outcome.unwrap_or_else(|error| stop(2, &format!("cannot check the file: {error}")))
}

fn require_layout(is_met: bool) {
    or_stop(is_met.then_some(()).ok_or("it is not one plain fraction, such as -691/2730"))
}

fn stop(status: i32, message: &str) -> ! {
    eprintln!("{message}");
    std::process::exit(status)
}

/// Names the first part of the text that is wrong.
fn check(n: u64, text: impl Iterator<Item = u8>) -> Result<(), &'static str> {
    let require = |is_right, part| if is_right { Ok(()) } else { Err(part) };
    if n == 0 || n % 2 == 1 {
        return require(last_number(text) == ["1", "-1/2", "0"][n.min(2) as usize], "value");
    }
    let factors = denominator_factors(n);
    // The numerator is 2 D n! zeta(n) / (2 pi)^n. With Stirling's n!, and 1 for zeta, this is the
    // logarithm of a number that is below it by a factor of less than 1.75, or 10^0.25.
    let log10 = factors.iter().map(|&q| (q as f64).log10()).sum::<f64>()
        + (4.0 * TAU * n as f64).log10() / 2.0
        + n as f64 * (n as f64 / (TAU * E)).log10();
    let lengths = log10 - 0.01..log10 + 1.26;
    let primes = random_primes((16 * lengths.end.ceil() as u64).max(n + 21));

    let mut text = text.peekable();
    let is_negative = text.next_if_eq(&b'-').is_some();
    let first_digit = text.peek().copied();
    let (length, found) = read_digits(|| text.next_if(u8::is_ascii_digit), &primes);
    require_layout(first_digit != Some(b'0') && length > 0 && text.next() == Some(b'/'));
    let one_over = last_number("1/".bytes().chain(text));
    require(one_over == format!("1/{}", decimal_product(&factors)), "denominator")?;
    require(is_negative == n.is_multiple_of(4), "sign")?;
    require(lengths.contains(&(length as f64)), "length")?;

    let agrees = |p: u64, size: u64| {
        let numerator = if n.is_multiple_of(4) { (p - size) % p } else { size };
        numerator == factors.iter().fold(bernoulli_modulo(n, p), |x, &q| mul(x, q, p))
    };
    thread::scope(|scope| {
        let start = |(&p, size)| Builder::new().spawn_scoped(scope, move || agrees(p, size));
        let tests: Vec<_> = primes.iter().zip(found).map(start).map(or_stop).collect();
        require(tests.into_iter().all(|test| or_stop(test.join().or(Err("a fault")))), "numerator")
    })
}

/// The rest of the text, which must be one number with no zero in front, and then only white space.
fn last_number(mut text: impl Iterator<Item = u8>) -> String {
    let word = text.by_ref().take(100_000).take_while(|byte| !byte.is_ascii_whitespace());
    let number: String = word.map(char::from).collect();
    let mut parts = number.strip_prefix('-').unwrap_or(&number).splitn(2, '/');
    let is_plain = |part: &str| part >= "1" && part.bytes().all(|byte| byte.is_ascii_digit());
    require_layout(number == "0" || parts.all(is_plain));
    require_layout(text.all(|byte| byte.is_ascii_whitespace()));
    number
}

/// The count of the digits, and their value modulo each prime. They are taken 18 at a time.
fn read_digits(mut next: impl FnMut() -> Option<u8>, primes: &[u64]) -> (u64, Vec<u64>) {
    let (mut length, mut residues) = (0, vec![0; primes.len()]);
    loop {
        let (mut group, mut scale) = (0, 1);
        for digit in std::iter::from_fn(&mut next).take(18) {
            (group, scale, length) = (10 * group + u64::from(digit - b'0'), 10 * scale, length + 1);
        }
        if scale == 1 {
            return (length, residues);
        }
        for (residue, &p) in residues.iter_mut().zip(primes) {
            *residue = (mul(*residue, scale, p) + group) % p;
        }
    }
}

/// The primes q for which q - 1 divides n. Their product is the denominator (von Staudt, Clausen).
fn denominator_factors(n: u64) -> Vec<u64> {
    divisors(n).into_iter().map(|d| d + 1).filter(|&q| is_prime(q)).collect()
}

fn decimal_product(factors: &[u64]) -> String {
    let mut digits = vec![1];
    for factor in factors {
        let mut carry = 0;
        for digit in &mut digits {
            carry += *digit * factor;
            (*digit, carry) = (carry % 10, carry / 10);
        }
        while carry > 0 {
            digits.push(carry % 10);
            carry /= 10;
        }
    }
    digits.iter().rev().map(u64::to_string).collect()
}

/// Independent draws from the primes between `least` and twice that, each as likely as another.
fn random_primes(least: u64) -> Vec<u64> {
    // The proof trusts the standard library's hash to be random under the system's fresh key.
    let random = RandomState::new();
    let candidates = (0u64..).map(|count| least + 1 + random.hash_one(count) % least);
    candidates.filter(|&p| is_prime(p)).take(DRAWS).collect()
}

/// B_n modulo a prime p > n + 1, for even n > 0. For a generator g, Voronoi's congruence is
///
///     (g^n - 1) B_n = n g^(n-1) * sum over 0 < y < p of floor(g y / p) y^(n-1).
///
/// The terms of y and p - y add up to (2 floor(g y / p) + 1 - g) y^(n-1), and the first (p - 1) / 2
/// powers of g hold one y of each such pair.
fn bernoulli_modulo(n: u64, p: u64) -> u64 {
    let orders = divisors(p - 1);
    let is_generator = |&g: &u64| orders.iter().all(|&d| d == p - 1 || pow(g, d, p) != 1);
    let g = (2..p).find(is_generator).expect("every prime has a generator");
    let ratio = pow(g, n - 1, p);
    let (times_g, times_ratio) = (multiplier(g, p), multiplier(ratio, p));
    // The weight is y^(n-1).
    let (mut y, mut weight, mut sum) = (1, 1, 0);
    for _ in 0..(p - 1) / 2 {
        let (floor, next) = times_g(y);
        sum += i128::from(2 * floor as i64 + 1 - g as i64) * i128::from(weight);
        (y, weight) = (next, times_ratio(weight).1);
    }
    let right_side = mul(mul(n, ratio, p), sum.rem_euclid(p.into()) as u64, p);
    mul(right_side, pow(pow(g, n, p) - 1, p - 2, p), p)
}

/// For c < p, a function that gives the quotient and the remainder of c x by p with no division.
fn multiplier(c: u64, p: u64) -> impl Fn(u64) -> (u64, u64) {
    let c_over_p = ((u128::from(c) << 64) / u128::from(p)) as u64;
    move |x| {
        // This is the quotient or one less, so the rest is below 2p and its low 64 bits suffice.
        let quotient = ((u128::from(c_over_p) * u128::from(x)) >> 64) as u64;
        let rest = c.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(p));
        let excess = u64::from(rest >= p);
        (quotient + excess, rest - excess * p)
    }
}

fn mul(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

fn pow(base: u64, exponent: u64, p: u64) -> u64 {
    match exponent {
        0 => 1,
        _ if exponent % 2 == 1 => mul(pow(base, exponent - 1, p), base, p),
        _ => pow(mul(base, base, p), exponent / 2, p),
    }
}

fn divisors(n: u64) -> std::collections::BTreeSet<u64> {
    (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d)).flat_map(|d| [d, n / d]).collect()
}

/// For n >= 2.
fn is_prime(n: u64) -> bool {
    (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}
