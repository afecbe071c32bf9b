//! Montgomery arithmetic modulo an odd word.

/// Lanes of 32 bits take moduli below this, so that 4p fits one. Larger ones go to scalar code.
pub const VECTOR_LIMIT: u64 = 1 << 30;

/// An odd modulus from 3 to 2^63.
///
/// The Montgomery radix is 2^32 for a modulus below 2^31, which is what the vector kernels and
/// 32-bit processors want, and 2^64 above.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    value: u64,
    /// 1 / value modulo 2^64.
    inverse: u64,
    one: Residue,
    radix: Residue,
    /// 2^52, the radix of wide lanes, as a plain reduced integer.
    wide_radix: u64,
}

/// A residue times the radix of its [`Modulus`], fully reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residue(pub(crate) u64);

/// The moduli below this have the radix 2^32.
pub(crate) const NARROW: u64 = 1 << 31;

impl Residue {
    /// Zero, for every modulus.
    pub const ZERO: Self = Self(0);
}

impl Modulus {
    /// Prepares arithmetic modulo `value`.
    #[inline]
    pub const fn new(value: u64) -> Self {
        assert!(value % 2 == 1 && value > 1 && value < 1 << 63);
        // Right to 5 bits at first, and each Newton step doubles that.
        let mut inverse = value.wrapping_mul(3) ^ 2;
        let mut bits = 5;
        while bits < 64 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(inverse)));
            bits *= 2;
        }
        let (one, radix) = if value < NARROW {
            let one = (1 << 32) % value;
            (one, one * one % value)
        } else {
            let one = value.wrapping_neg() % value;
            (one, (one as u128 * one as u128 % value as u128) as u64)
        };
        Self {
            value,
            inverse,
            one: Residue(one),
            radix: Residue(radix),
            wide_radix: (1 << 52) % value,
        }
    }

    /// The modulus itself.
    #[inline]
    pub const fn value(&self) -> u64 {
        self.value
    }

    /// 1 / modulus, modulo 2^32.
    #[inline]
    pub(crate) const fn word_inverse(&self) -> u32 {
        self.inverse as u32
    }

    /// 1 / modulus, modulo 2^64.
    #[inline]
    pub(crate) const fn inverse(&self) -> u64 {
        self.inverse
    }

    /// A root of unity of order 2^twos, for a prime modulus that has one.
    pub(crate) const fn root_of_unity(&self, twos: usize) -> Residue {
        let mut non_square = 2;
        while self.integer(self.pow(self.residue(non_square), self.value / 2)) == 1 {
            non_square += 1;
        }
        self.pow(self.residue(non_square), self.value >> twos)
    }

    /// The residue of one.
    #[inline]
    pub const fn one(&self) -> Residue {
        self.one
    }

    /// The residue of any integer.
    #[inline]
    pub const fn residue(&self, integer: u64) -> Residue {
        let reduced = if integer < self.value { integer } else { integer % self.value };
        Residue(self.scale(reduced, self.radix))
    }

    /// The residue of an integer of either sign.
    #[inline]
    pub const fn signed_residue(&self, integer: i64) -> Residue {
        self.residue(integer.rem_euclid(self.value as i64) as u64)
    }

    /// The least non-negative integer with this residue.
    #[inline]
    pub const fn integer(&self, residue: Residue) -> u64 {
        self.scale(1, residue)
    }

    /// `integer * factor` reduced, for an integer below the modulus.
    #[inline]
    pub const fn scale(&self, integer: u64, factor: Residue) -> u64 {
        let (high, multiple) = if self.value < NARROW {
            let product = integer as u32 as u64 * factor.0 as u32 as u64;
            let quotient = (product as u32).wrapping_mul(self.inverse as u32);
            (product >> 32, (quotient as u64 * self.value as u32 as u64) >> 32)
        } else {
            let product = integer as u128 * factor.0 as u128;
            let quotient = (product as u64).wrapping_mul(self.inverse);
            ((product >> 64) as u64, ((quotient as u128 * self.value as u128) >> 64) as u64)
        };
        self.sub(Residue(high), Residue(multiple)).0
    }

    /// The residue in the Montgomery form of wide lanes.
    #[inline]
    pub(crate) const fn times_two_to_52(&self, residue: Residue) -> u64 {
        self.scale(self.wide_radix, residue)
    }

    /// `wide / 2^64` reduced, for `wide` below the modulus times 2^64.
    #[inline]
    pub(crate) const fn over_two_to_64(&self, wide: u128) -> u64 {
        let multiple = (wide as u64).wrapping_mul(self.inverse) as u128 * self.value as u128;
        self.sub(Residue((wide >> 64) as u64), Residue((multiple >> 64) as u64)).0
    }

    /// The product.
    #[inline]
    pub const fn mul(&self, a: Residue, b: Residue) -> Residue {
        Residue(self.scale(a.0, b))
    }

    /// The sum.
    #[inline]
    pub const fn add(&self, a: Residue, b: Residue) -> Residue {
        self.sub(a, Residue(self.value - b.0))
    }

    /// The difference.
    #[inline]
    pub const fn sub(&self, a: Residue, b: Residue) -> Residue {
        let difference = a.0.wrapping_sub(b.0);
        // The sign as a mask: a branch here would be mispredicted half of the time.
        let borrow = (difference as i64 >> 63) as u64;
        Residue(difference.wrapping_add(self.value & borrow))
    }

    /// The negative.
    #[inline]
    pub const fn neg(&self, a: Residue) -> Residue {
        self.sub(Residue::ZERO, a)
    }

    /// The power.
    #[inline]
    pub const fn pow(&self, mut base: Residue, mut exponent: u64) -> Residue {
        let mut power = self.one;
        while exponent != 0 {
            power = self.mul(power, [self.one, base][(exponent % 2) as usize]);
            base = self.mul(base, base);
            exponent /= 2;
        }
        power
    }

    /// The inverse of a non-zero residue, for a prime modulus.
    #[inline]
    pub const fn invert(&self, a: Residue) -> Residue {
        self.pow(a, self.value - 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_equal_wide_integer_arithmetic() {
        let mut random = fastrand::Rng::with_seed(1);
        for value in [3, 5, 65537, NARROW - 1, NARROW + 1, (1 << 40) - 87, (1 << 63) - 1] {
            let modulus = Modulus::new(value);
            let reduce = |wide: u128| (wide % u128::from(value)) as u64;
            for round in 0..500 {
                let (a, b) = match round {
                    0 => (value - 1, value - 1),
                    1 => (0, 0),
                    _ => (random.u64(..), random.u64(..value)),
                };
                let (x, y) = (modulus.residue(a), modulus.residue(b));
                for signed in [a as i64, -(b as i64), i64::MIN] {
                    let expected = i128::from(signed).rem_euclid(value.into());
                    assert_eq!(modulus.integer(modulus.signed_residue(signed)), expected as u64);
                }
                let (a, b) = (u128::from(a), u128::from(b));
                assert_eq!(modulus.integer(modulus.mul(x, y)), reduce(a * b));
                assert_eq!(modulus.integer(modulus.add(x, y)), reduce(a + b));
                assert_eq!(modulus.integer(modulus.sub(x, y)), reduce(a + u128::from(value) - b));
                assert_eq!(
                    modulus.integer(modulus.pow(y, 3)),
                    reduce(u128::from(reduce(b * b)) * b)
                );
            }
        }
    }
}
