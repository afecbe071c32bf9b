//! Fractions modulo a prime, kept as two parts so that nothing is inverted. They check the long
//! products that turn a checked number into another result.

use crate::arithmetic::digits::CHECK_PRIME;
use crate::arithmetic::fraction::Fraction;
use crate::runtime::{Error, Index, Outcome};
use bernoulli_kernels::Residue;
use core::fmt;
use dashu_int::Sign;

/// Below this index the numbers are built in, and a term's check would be a large part of its time.
pub(crate) const FIRST_CHECKED_TERM: Index = 1025;

/// Below this degree a polynomial is so quick that a check would take over 3% of its time.
pub(crate) const FIRST_CHECKED_DEGREE: Index = 2000;

/// A dividend and a divisor.
#[derive(Clone, Copy)]
pub(crate) struct Quotient(pub(crate) [Residue; 2]);

impl Quotient {
    pub(crate) fn of(value: &Fraction) -> Self {
        let parts = [&value.numerator, &value.denominator];
        let [numerator, denominator] =
            parts.map(|part| CHECK_PRIME.residue(part % CHECK_PRIME.value()));
        Self([
            if value.sign == Sign::Negative { CHECK_PRIME.neg(numerator) } else { numerator },
            denominator,
        ])
    }

    pub(crate) fn of_words(numerator: u64, denominator: u64) -> Self {
        Self([numerator, denominator].map(|word| CHECK_PRIME.residue(word)))
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self([0, 1].map(|part| CHECK_PRIME.mul(self.0[part], other.0[part])))
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        let [left, right] = self.crossed(other);
        Self([CHECK_PRIME.add(left, right), CHECK_PRIME.mul(self.0[1], other.0[1])])
    }

    /// Fails unless the value has this residue.
    pub(crate) fn confirms(self, value: &Fraction, name: &dyn fmt::Display) -> Outcome<()> {
        match self.crossed(Self::of(value)) {
            [left, right] if left == right => Ok(()),
            _ => {
                Err(Error::fault(format_args!("the computed {name} is wrong modulo 2^61 - 1"))
                    .into())
            }
        }
    }

    /// Each dividend times the other's divisor.
    fn crossed(self, other: Self) -> [Residue; 2] {
        [CHECK_PRIME.mul(self.0[0], other.0[1]), CHECK_PRIME.mul(other.0[0], self.0[1])]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_right_value_is_confirmed() {
        let sum = Quotient::of(&Fraction::new(-5, 6u8))
            .times(Quotient::of_words(3, 2))
            .plus(Quotient::of_words(1, 1));
        let passes = |(numerator, denominator): (i8, u8)| {
            sum.confirms(&Fraction::new(numerator, denominator), &"sum").is_ok()
        };
        assert_eq!([(-1, 4), (1, 4), (-1, 5), (-3, 4)].map(passes), [true, false, false, false]);
    }
}
