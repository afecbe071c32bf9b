//! A leaf of the remainder theorem's trees: a sum of fractions x / p, taken a word at a time.

use alloc::vec;
use alloc::vec::Vec;
use bernoulli_kernels::mul_with_carry;
use dashu_int::UBig;

/// Some of the fractions, added up. Both parts are below 2^63, so that two carries fit a word.
#[derive(Clone, Copy)]
struct Short {
    numerator: u64,
    denominator: u64,
}

impl Short {
    const ZERO: Self = Self { numerator: 0, denominator: 1 };

    /// The sum with x / p, if that is short too.
    fn plus(self, x: u64, p: u64) -> Option<Self> {
        // Each new part is below p times the sum of the old ones, since x is below p.
        let bound = (self.numerator + self.denominator).checked_mul(p)?;
        (bound < 1 << 63).then(|| Self {
            numerator: self.numerator * p + x * self.denominator,
            denominator: self.denominator * p,
        })
    }
}

/// The product m of some primes below 2^40, and the sum of x m / p. Each term is an x and its prime p, which is above it.
pub(crate) fn sum_of_fractions(terms: impl Iterator<Item = (u64, u64)>) -> (UBig, UBig) {
    // Each place has a word of the product, and one of the sum.
    let mut places = vec![[1, 0]];
    let mut short = Short::ZERO;
    for (x, p) in terms {
        short = short.plus(x, p).unwrap_or_else(|| {
            add_to(&mut places, short);
            Short { numerator: x, denominator: p }
        });
    }
    add_to(&mut places, short);
    let integer = |side: usize| {
        let bytes: Vec<[u8; 8]> = places.iter().map(|words| words[side].to_le_bytes()).collect();
        UBig::from_le_bytes(bytes.as_flattened())
    };
    (integer(0), integer(1))
}

/// From s / m to (s d + m n) / (m d), in one pass.
fn add_to(places: &mut Vec<[u64; 2]>, Short { numerator, denominator }: Short) {
    let mut product_carry = 0;
    let mut sum_carry = 0;
    for [product, sum] in places.iter_mut() {
        let (scaled, scaled_carry) = mul_with_carry(*sum, denominator, sum_carry);
        let (joined, joined_carry) = mul_with_carry(*product, numerator, scaled);
        *sum = joined;
        sum_carry = scaled_carry + joined_carry;
        (*product, product_carry) = mul_with_carry(*product, denominator, product_carry);
    }
    if product_carry > 0 || sum_carry > 0 {
        places.push([product_carry, sum_carry]);
    }
}
