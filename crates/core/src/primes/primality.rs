//! Miller and Rabin's test, with bases that make it a proof.

use bernoulli_kernels::Modulus;

/// No composite below 3 * 10^23 is a strong probable prime to all of these (Sorenson and Webster).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// No composite below 2^32 is one to all of these (Jaeschke).
const SHORT_BASES: [u64; 3] = [2, 7, 61];

/// Whether n, which is below 2^63, is prime.
pub(crate) fn is_prime(n: u64) -> bool {
    if let Some(p) = BASES.into_iter().find(|&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    let minus_one = modulus.neg(modulus.one());
    let bases: &[u64] = if n < 1 << 32 { &SHORT_BASES } else { &BASES };
    bases.iter().all(|&base| {
        let first = modulus.pow(modulus.residue(base), n >> twos);
        let squares = core::iter::successors(Some(first), |&x| Some(modulus.mul(x, x)));
        first == modulus.one() || squares.take(twos as usize).any(|x| x == minus_one)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strong_pseudoprimes_are_composite() {
        for n in
            [2047, 3_215_031_751, 4_759_123_141, 341_550_071_728_321, 3_825_123_056_546_413_051]
        {
            assert!(!is_prime(n), "{n}");
        }
        assert!(is_prime((1 << 61) - 1) && is_prime(999_999_999_999_999_989));
    }
}
