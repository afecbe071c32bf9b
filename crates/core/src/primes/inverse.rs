//! Euclid's algorithm on words.

/// d = gcd(x, modulus), and the inverse of x / d modulo modulus / d.
pub(crate) fn gcd_and_inverse(x: u64, modulus: u64) -> (u64, u64) {
    // Each remainder is x times its factor, modulo the modulus.
    let mut remainders = (modulus, x);
    let mut factors = (0i64, 1i64);
    while let Some(quotient) = remainders.0.checked_div(remainders.1) {
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        factors = (factors.1, factors.0 - quotient as i64 * factors.1);
    }
    (remainders.0, if factors.0 < 0 { factors.0 + factors.1.abs() } else { factors.0 } as u64)
}
