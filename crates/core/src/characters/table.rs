//! A character's values, by Conrey's definition.
//!
//! Modulo an odd p^e, the units are the powers of g, the least generator modulo p^2. The character
//! with label g^b takes g^k to the (b k)-th power of e^(2 pi i / m), where m is the order of g.
//! Modulo 2^e the same holds with 5 for g, and the label -g^b also takes -1 to -1.

use crate::characters::character::{Character, order_of};
use crate::modular::ring::Ring;
use crate::primes::prime_factors;
use crate::runtime::{Cost, Seconds};
use alloc::vec;
use alloc::vec::Vec;

/// The time and the memory that making a table takes, for each residue.
const SECONDS_PER_RESIDUE: Seconds = Seconds(3e-8);
const BYTES_PER_RESIDUE: f64 = 16.0;

/// The k for which chi(a) = z^k, or `None` where chi(a) is 0.
type Exponent = Option<u32>;

pub(crate) struct CharacterTable {
    pub(crate) character: Character,
    exponents: Vec<Exponent>,
}

impl CharacterTable {
    pub(crate) fn new(character: Character) -> Self {
        let mut exponents = vec![Some(0); character.modulus as usize];
        for same in prime_factors(character.modulus).chunk_by(|p, q| p == q) {
            let part = modulo_prime_power(character, same[0], same.iter().product());
            for (exponent, own) in exponents.iter_mut().zip(part.iter().cycle()) {
                *exponent = exponent.zip(*own).map(|(j, k)| (j + k) % character.order() as u32);
            }
        }
        Self { character, exponents }
    }

    /// The k for which chi(a) = z^k, unless chi(a) is 0.
    pub(crate) fn exponent(&self, a: u64) -> Option<usize> {
        self.exponents[(a % self.character.modulus) as usize].map(|k| k as usize)
    }

    /// Where chi(-1) is (-1)^n, the terms of a and q - a in B_(n, chi) are equal. So the sum is that
    /// up to the first of these numbers, times the second.
    pub(crate) fn half(&self) -> (u64, u64) {
        match self.character.modulus {
            ..=2 => (1, 1),
            modulus => (modulus / 2, 2),
        }
    }

    /// Each a in that half at which chi is not 0, with its [exponent](Self::exponent).
    pub(crate) fn first_units(&self) -> impl Iterator<Item = (u64, usize)> {
        (1..=self.half().0).filter_map(|a| Some((a, self.exponent(a)?)))
    }

    /// The cost of making one.
    pub(crate) fn cost(character: Character) -> Cost {
        let modulus = character.modulus as f64;
        Cost::serial(SECONDS_PER_RESIDUE * modulus, BYTES_PER_RESIDUE * modulus)
    }
}

/// The exponents of the character's factor modulo that power of p.
fn modulo_prime_power(character: Character, p: u64, power: u64) -> Vec<Exponent> {
    let ring = Ring::new(power);
    let order = character.order();
    let (g, length) = match p {
        2 => (5, power.div_ceil(4)),
        _ => {
            let generates =
                |&g: &u64| g % p != 0 && order_of(g, Ring::new(p * p), p * (p - 1)) == p * (p - 1);
            ((2..).find(generates).unwrap_or(0), power / p * (p - 1))
        }
    };
    let units = || ring.geometric(1, g).zip(0..length);
    let is_negated = p == 2 && character.label % power % 4 == 3;
    let label = if is_negated { power - character.label % power } else { character.label % power };
    let logarithm = units().find(|&(unit, _)| unit == label).map_or(0, |(_, b)| b);
    let step = logarithm * order / length;
    let at_minus_one = if is_negated { order / 2 } else { 0 };
    let mut exponents = vec![None; power as usize];
    for (unit, k) in units() {
        if p == 2 {
            exponents[(power - unit) as usize] = Some(((k * step + at_minus_one) % order) as u32);
        }
        exponents[unit as usize] = Some((k * step % order) as u32);
    }
    exponents
}
