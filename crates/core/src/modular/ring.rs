//! Arithmetic on plain integers modulo any word, even or odd.

use crate::primes::{gcd_and_inverse, prime_factors};
use crate::runtime::{Argument, Checked, Error, Result, at_most, limits};
use alloc::vec::Vec;
use alloc::{format, vec};
use dashu_int::ops::BitTest;
use dashu_int::{Sign, UBig};
use num_modular::Normalized2by1Divisor;

/// Operands and results are below the modulus, which is from 2 to 2^63.
#[derive(Clone, Copy)]
pub(crate) struct Ring {
    pub(crate) modulus: u64,
    /// The modulus shifted up until its top bit is set, with its reciprocal.
    divisor: Normalized2by1Divisor<u64>,
}

impl Ring {
    pub(crate) fn new(modulus: u64) -> Self {
        Self {
            modulus,
            divisor: Normalized2by1Divisor::<u64>::new(modulus << modulus.leading_zeros()),
        }
    }

    /// `high` 2^64 + `low`, reduced. Only `low` may be any word.
    #[inline]
    pub(crate) fn of_words(&self, high: u64, low: u64) -> u64 {
        let shift = self.modulus.leading_zeros();
        self.divisor.div_rem_2by1((u128::from(high) << 64 | u128::from(low)) << shift).1 >> shift
    }

    pub(crate) fn of_integer(&self, size: &UBig, sign: Sign) -> u64 {
        self.signed(size % self.modulus, sign)
    }

    #[inline]
    pub(crate) fn signed(&self, size: u64, sign: Sign) -> u64 {
        if sign == Sign::Negative { self.sub(0, size) } else { size }
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.modulus))
    }

    #[inline]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.modulus))
    }

    /// The product, where `b` may be any word.
    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        let shift = self.modulus.leading_zeros();
        self.divisor.div_rem_2by1(u128::from(a << shift) * u128::from(b)).1 >> shift
    }

    /// The power, where `base` may be any word.
    pub(crate) fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The floor of base^exponent / divisor. It comes from the power modulo the product of the divisor
    /// and the modulus, so those two may share factors.
    pub(crate) fn power_over(&self, base: u64, exponent: u64, divisor: u64) -> u64 {
        let lifted = UBig::from(self.modulus) * divisor;
        let mut power = UBig::ONE;
        for bit in (0..exponent.bit_len()).rev() {
            let square = power.sqr();
            power = if exponent.bit(bit) { square * base } else { square } % &lifted;
        }
        power / divisor % self.modulus
    }

    /// The inverse of any word that shares no factor with the modulus.
    pub(crate) fn invert(&self, a: u64) -> u64 {
        gcd_and_inverse(a % self.modulus, self.modulus).1
    }

    /// `first`, and its products by each power of `ratio`.
    pub(crate) fn geometric(self, first: u64, ratio: u64) -> impl Iterator<Item = u64> {
        core::iter::successors(Some(first), move |&term| Some(self.mul(term, ratio)))
    }

    /// 1 / k! for each k up to `last`, which is below every prime of the modulus.
    pub(crate) fn inverse_factorials(&self, last: u64) -> Vec<u64> {
        let mut inverses = vec![
            self.invert((1..=last).fold(1, |product, k| self.mul(product, k)));
            last as usize + 1
        ];
        for k in (1..inverses.len()).rev() {
            inverses[k - 1] = self.mul(inverses[k], k as u64);
        }
        inverses
    }
}

/// One prime's part of a modulus.
#[derive(Clone, Copy)]
pub(crate) struct PrimePower {
    pub(crate) p: u64,
    pub(crate) exponent: u32,
    /// Modulo p^exponent.
    pub(crate) ring: Ring,
    /// 1 modulo this part, and 0 modulo the others.
    unit: u64,
}

/// A number that is not zero, as p^valuation times a unit of the ring. It may be a fraction.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    pub(crate) valuation: i64,
    pub(crate) unit: u64,
}

impl Split {
    pub(crate) const ONE: Self = Self { valuation: 0, unit: 1 };

    pub(crate) fn mul(self, other: Self, ring: Ring) -> Self {
        Self { valuation: self.valuation + other.valuation, unit: ring.mul(self.unit, other.unit) }
    }

    pub(crate) fn div(self, other: Self, ring: Ring) -> Self {
        self.mul(Self { valuation: -other.valuation, unit: ring.invert(other.unit) }, ring)
    }
}

impl PrimePower {
    /// Kummer's congruence repeats the values modulo a prime. A higher power is given no period.
    pub(crate) fn kummer_period(&self) -> u64 {
        if self.exponent == 1 { self.p - 1 } else { u64::MAX }
    }

    /// p^exponent as a whole modulus. It is below 2^63.
    pub(crate) fn alone(p: u64, exponent: u32) -> Self {
        Self { p, exponent, ring: Ring::new(p.pow(exponent)), unit: 1 }
    }

    /// Takes the powers of p out of a word that is not zero.
    pub(crate) fn split(&self, mut word: u64) -> Split {
        let mut valuation = 0;
        while word.is_multiple_of(self.p) {
            word /= self.p;
            valuation += 1;
        }
        Split { valuation, unit: word % self.ring.modulus }
    }

    /// The residue, unless p is in the denominator.
    pub(crate) fn joined(&self, Split { valuation, unit }: Split) -> Option<u64> {
        Some(self.ring.mul(self.ring.pow(self.p, valuation.try_into().ok()?), unit))
    }
}

pub(crate) fn check_modulus(modulus: u64) -> Checked<()> {
    let checked = match modulus {
        ..2 => Err(Error::Invalid(format!("the modulus {modulus} is too small; use at least 2"))),
        _ => at_most("the modulus", modulus, limits::MODULUS),
    };
    checked.map_err(|error| Argument::Modulus.refused(error))
}

/// A modulus, as its prime powers.
pub(crate) struct Factored {
    pub(crate) whole: Ring,
    pub(crate) parts: Vec<PrimePower>,
}

impl Factored {
    /// Refuses a modulus outside the limits.
    pub(crate) fn new(modulus: u64) -> Result<Self> {
        check_modulus(modulus)?;
        let whole = Ring::new(modulus);
        let part = |same: &[u64]| {
            let ring = Ring::new(same.iter().product());
            let others = modulus / ring.modulus;
            PrimePower {
                p: same[0],
                exponent: same.len() as u32,
                ring,
                unit: whole.mul(others, ring.invert(others)),
            }
        };
        Ok(Self {
            whole,
            parts: prime_factors(modulus).chunk_by(|p, q| p == q).map(part).collect(),
        })
    }

    /// Adds one part's residue to a number that the Chinese remainder theorem builds up from zero.
    pub(crate) fn join(&self, so_far: u64, part: &PrimePower, residue: u64) -> u64 {
        self.whole.add(so_far, self.whole.mul(part.unit, residue))
    }
}
