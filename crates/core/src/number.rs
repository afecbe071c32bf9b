//! The two families of numbers that the engine proves. For even n > 0 both have the size
//!
//! 2 n! L(s) / (c pi)^s, where 1 / L(s) is the product of 1 - chi(p) p^-s over the primes.
//!
//! | | s | c | chi(p) | L | Denominator |
//! |---|---|---|---|---|---|
//! | Bernoulli | n | 2 | 1 | Riemann's zeta | By von Staudt and Clausen |
//! | Euler | n + 1 | 1/2 | 1 or -1 as p is modulo 4, and 0 for 2 | Dirichlet's beta | 1 |
//!
//! `multimodular::sum` has the one other thing that tells them apart: the residue modulo a prime.

use crate::arithmetic::{Fraction, log2_factorial};
use crate::primes::denominator_of;
use crate::runtime::{Convention, Index, is_trivial};
use core::f64::consts::PI;
use core::fmt;
use dashu_int::{Sign, UBig};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Bernoulli,
    Euler,
}

/// B_n or E_n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    pub(crate) family: Family,
    pub(crate) n: Index,
}

impl Family {
    pub(crate) fn at(self, n: Index) -> Number {
        Number { family: self, n }
    }

    pub(crate) fn symbol(self) -> char {
        match self {
            Self::Bernoulli => 'B',
            Self::Euler => 'E',
        }
    }

    /// log2(c).
    pub(crate) fn twos_beside_pi(self) -> i64 {
        match self {
            Self::Bernoulli => 1,
            Self::Euler => -1,
        }
    }

    /// chi(k), or `None` where it is 0.
    pub(crate) fn character(self, k: u64) -> Option<Sign> {
        match self {
            Self::Bernoulli => Some(Sign::Positive),
            Self::Euler => (k % 2 == 1).then(|| Sign::from(k % 4 == 3)),
        }
    }
}

impl Number {
    /// The value, if the index is 0 or odd. All else here is for the other indices.
    pub(crate) fn trivial(self, convention: Convention) -> Option<Fraction> {
        match (self.family, self.n, convention) {
            (_, 0, _) => Some(Fraction::new(1, 1u8)),
            (Family::Bernoulli, 1, Convention::Minus) => Some(Fraction::new(-1, 2u8)),
            (Family::Bernoulli, 1, Convention::Plus) => Some(Fraction::new(1, 2u8)),
            _ => is_trivial(self.n).then(|| Fraction::new(0, 1u8)),
        }
    }

    pub(crate) fn s(self) -> u64 {
        self.n + u64::from(self.family == Family::Euler)
    }

    pub(crate) fn sign(self) -> Sign {
        Sign::from(self.n.is_multiple_of(4) == (self.family == Family::Bernoulli))
    }

    pub(crate) fn denominator(self) -> UBig {
        match self.family {
            Family::Bernoulli => denominator_of(self.n),
            Family::Euler => UBig::ONE,
        }
    }

    /// The number, from the size of its numerator.
    pub(crate) fn signed(self, numerator: UBig, denominator: UBig) -> Fraction {
        Fraction { sign: self.sign(), numerator, denominator }
    }

    /// An estimate of log2 of the size. It leaves out L(s), which is between 0.96 and 1.65.
    pub(crate) fn log2_size(self) -> f64 {
        let log2_base = libm::log2(PI) + self.family.twos_beside_pi() as f64;
        1.0 + log2_factorial(self.n) - self.s() as f64 * log2_base
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}", self.family.symbol(), self.n)
    }
}
