//! A Dirichlet character, named by Conrey's label or by a discriminant.

use crate::modular::ring::Ring;
use crate::primes::{distinct_primes, gcd_and_inverse, prime_factors};
use crate::runtime::{Error, Index, Result, at_most, limits, quoted};
use alloc::format;
use core::fmt;
use core::str::FromStr;

/// A Dirichlet character. It is read and printed as Conrey's label, such as `5.2`.
///
/// ```
/// use bernoulli_core::{Character, Options, Question, Subject, Value};
///
/// let character: Character = "5.2".parse()?;
/// assert_eq!((character.order(), Character::kronecker(-4)?), (4, "4.3".parse()?));
///
/// let mut question = Question::new(Subject::Character(character));
/// question.add(3..=3, 1)?;
/// let Some(Ok((_, Value::Polynomial(value)))) = question.answers(&Options::new())?.next() else { panic!() };
/// assert_eq!(value.to_string(), "6/5*z + 12/5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Character {
    pub(crate) modulus: u64,
    pub(crate) label: u64,
    order: u64,
    /// Whether chi(-1) is -1.
    pub(crate) is_odd: bool,
}

/// Euler's phi.
pub(crate) fn totient(number: u64) -> u64 {
    distinct_primes(number).iter().fold(number, |count, p| count / p * (p - 1))
}

/// The order of a unit, from a multiple of it.
pub(crate) fn order_of(unit: u64, ring: Ring, multiple: u64) -> u64 {
    let without = |order, p| if ring.pow(unit, order / p) == 1 { order / p } else { order };
    prime_factors(multiple).into_iter().fold(multiple, without)
}

impl Character {
    /// The character that the LMFDB calls `modulus.label`. It need not be primitive.
    pub fn conrey(modulus: u64, label: u64) -> Result<Self> {
        at_most("the modulus of a character", modulus, limits::CHARACTER_MODULUS)?;
        let refused = |reason: fmt::Arguments<'_>| {
            Err(Error::Invalid(format!("there is no character {modulus}.{label}, since {reason}")))
        };
        if modulus == 0 {
            return refused(format_args!("its modulus is 0; use 1 or more"));
        }
        let last = (modulus - 1).max(1);
        if !(1..=last).contains(&label) {
            return refused(format_args!("its second number is out of range; use 1 to {last}"));
        }
        // Modulo 1 and modulo 2 there is the same one unit.
        let ring = Ring::new(modulus.max(2));
        if let (common @ 2.., _) = gcd_and_inverse(label, ring.modulus) {
            return refused(format_args!(
                "{common} divides both numbers; use a label that shares no factor with the modulus"
            ));
        }
        let is_odd_at = |&p: &u64| match p {
            2 => modulus.is_multiple_of(4) && label % 4 == 3,
            _ => Ring::new(p).pow(label, p / 2) != 1,
        };
        let is_odd = distinct_primes(modulus).into_iter().filter(is_odd_at).count() % 2 == 1;
        Ok(Self { modulus, label, order: order_of(label, ring, totient(modulus)), is_odd })
    }

    /// Kronecker's symbol of a fundamental discriminant, which is the real primitive character of
    /// that conductor and sign.
    pub fn kronecker(discriminant: i64) -> Result<Self> {
        let conductor = discriminant.unsigned_abs();
        at_most("the size of a discriminant", conductor, limits::CHARACTER_MODULUS)?;
        let refused = |reason: fmt::Arguments<'_>| {
            Err(Error::Invalid(format!(
                "{discriminant} is not a fundamental discriminant, since {reason}; use one such as 5, 8, -3 or -4"
            )))
        };
        match discriminant.rem_euclid(16) {
            rest if rest % 4 > 1 => return refused(format_args!("it is {} modulo 4", rest % 4)),
            rest @ (0 | 4) => {
                return refused(format_args!("a quarter of it is {} modulo 4", rest / 4));
            }
            _ => {}
        }
        let twos = 1 << conductor.trailing_zeros();
        let odd = conductor / twos;
        if let Some(pair) = prime_factors(odd).windows(2).find(|pair| pair[0] == pair[1]) {
            return refused(format_args!("the square of {} divides it", pair[0]));
        }
        // The label is -1 modulo each odd prime. Modulo 8, the even 5 or the odd 3 sets the sign.
        let is_even_at_two = (odd % 4 == 3) == (discriminant < 0);
        let at_two = if is_even_at_two { 5 } else { 3 };
        let label = (1..=twos).map(|k| k * odd - 1).find(|label| label % twos == at_two % twos);
        Self::conrey(conductor, label.unwrap_or(0).max(1))
    }

    /// The d for which the character's values are the powers of z = e^(2 pi i / d). Up to 2 they
    /// are real, and its Bernoulli numbers are rational.
    pub fn order(self) -> u64 {
        self.order
    }

    /// Whether chi(-1) is -1. From n = 2, an odd character's numbers are 0 at even n, and an even one's at odd n.
    pub fn is_odd(self) -> bool {
        self.is_odd
    }

    /// Whether B_(n, chi) is zero because n has the wrong parity.
    pub(crate) fn vanishes_at(self, n: Index) -> bool {
        self.is_odd != (n % 2 == 1) && (self.modulus, n) != (1, 1)
    }

    /// For a real character, the discriminant of the primitive one that induces it.
    pub(crate) fn discriminant(self) -> i64 {
        // Modulo each prime power, the label is 1 or -1. Modulo 2^e it may also be next to 2^(e-1).
        let conductor_of = |same: &[u64]| {
            let power: u64 = same.iter().product();
            match (same[0], self.label % power) {
                (_, 1) => 1,
                (2, label) if label == power - 1 => 4,
                (2, _) => 8,
                (p, _) => p as i64,
            }
        };
        let factors = prime_factors(self.modulus);
        let conductor: i64 = factors.chunk_by(|p, q| p == q).map(conductor_of).product();
        if self.is_odd { -conductor } else { conductor }
    }

    pub(crate) fn is_kronecker(self) -> bool {
        let size = self.modulus as i64;
        Self::kronecker(if self.is_odd { -size } else { size }) == Ok(self)
    }
}

impl FromStr for Character {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text.trim().split_once('.');
        match parts.and_then(|(modulus, label)| modulus.parse().ok().zip(label.parse().ok())) {
            Some((modulus, label)) => Self::conrey(modulus, label),
            None => Err(Error::Invalid(format!(
                "{} is not a character's label; write the modulus, a dot and Conrey's number, as in 5.2",
                quoted(text)
            ))),
        }
    }
}

impl fmt::Display for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}.{}", self.modulus, self.label))
    }
}
