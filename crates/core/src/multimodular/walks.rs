//! The walks y -> y/2 modulo p, whose parities give B_n and E_n (Harvey).
//!
//! Up to sign, the powers of 2 form a subgroup, and each of its cosets is one walk. Together the
//! walks meet each pair {y, p - y} once. Along a walk the weight y^m is multiplied by r = 2^-m.
//!
//! - With m = n - 1: (2^n - 1) B_n = n times the sum of the weights, with a plus for odd y and a
//!   minus for even y.
//! - With m = n: E_n = -4 chi(p) times the sum of the weights where y and y/2 differ in parity.
//!
//! Each term is the same for y and p - y. Finding the walks takes a dozen powers, which for a small
//! prime cost more than the sum, so many primes are surveyed together.

use crate::multimodular::prime::Prime;
use crate::number::{Family, Number};
use alloc::vec::Vec;
use bernoulli_kernels::parity::Marks;
use bernoulli_kernels::{Modulus, Power, Residue, Simd, raise_all};

/// A place on a walk and its weight, or the factors that lead from one place to another.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) y: Residue,
    pub(crate) weight: Residue,
}

impl Place {
    pub(crate) fn first(modulus: &Modulus) -> Self {
        Self { y: modulus.one(), weight: modulus.one() }
    }

    pub(crate) fn moved(self, modulus: &Modulus, by: Self) -> Self {
        Self { y: modulus.mul(self.y, by.y), weight: modulus.mul(self.weight, by.weight) }
    }

    /// The factors that lead that many times as far.
    pub(crate) fn repeated(self, modulus: &Modulus, times: u64) -> Self {
        Self { y: modulus.pow(self.y, times), weight: modulus.pow(self.weight, times) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Walks {
    pub(crate) modulus: Modulus,
    pub(crate) marks: Marks,
    /// m, modulo p - 1.
    pub(crate) exponent: u64,
    /// One step: 1/2 and r.
    pub(crate) step: Place,
    pub(crate) length: u64,
    pub(crate) count: u64,
    /// Leads from the start of one walk to the start of the next. [`survey`] leaves its weight out.
    pub(crate) next_walk: Place,
}

/// Collects powers, each with a note of what it is for, and raises them all at once.
pub(crate) struct Batch<'a, Note> {
    powers: Vec<Power<'a>>,
    notes: Vec<Note>,
}

impl<'a, Note> Batch<'a, Note> {
    pub(crate) fn with_capacity(count: usize) -> Self {
        Self { powers: Vec::with_capacity(count), notes: Vec::with_capacity(count) }
    }

    pub(crate) fn push(&mut self, modulus: &'a Modulus, base: Residue, exponent: u64, note: Note) {
        self.powers.push(Power { modulus, base, exponent });
        self.notes.push(note);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.notes.is_empty()
    }

    /// Each note with its power, in order.
    pub(crate) fn raised(
        mut self,
        simd: Simd,
    ) -> impl Iterator<Item = (Note, Residue)> + use<'a, Note> {
        raise_all(simd, &mut self.powers);
        self.notes.into_iter().zip(self.powers).map(|(note, power)| (note, power.base))
    }
}

/// The walks modulo each prime.
pub(crate) fn survey(simd: Simd, primes: &[Prime], number: Number) -> Vec<Walks> {
    let (marks, m) = match number.family {
        Family::Bernoulli => (Marks::Odd, number.n - 1),
        Family::Euler => (Marks::Changes, number.n),
    };
    let one_walk = |&Prime { modulus, .. }: &Prime| {
        let p = modulus.value();
        let first = Place::first(&modulus);
        let step = Place { y: modulus.residue(p / 2 + 1), ..first };
        Walks {
            modulus,
            marks,
            exponent: m % (p - 1),
            step,
            length: p / 2,
            count: 1,
            next_walk: first,
        }
    };
    let mut all: Vec<Walks> = primes.iter().map(one_walk).collect();
    let mut ratios = Batch::with_capacity(primes.len());
    for (prime, walks) in primes.iter().zip(&all) {
        ratios.push(&prime.modulus, walks.step.y, walks.exponent, ());
    }
    for (walks, ((), ratio)) in all.iter_mut().zip(ratios.raised(simd)) {
        walks.step.weight = ratio;
    }
    shorten(simd, primes, &mut all);
    find_next_walks(simd, primes, &mut all);
    all
}

fn is_sign(modulus: &Modulus, x: Residue) -> bool {
    x == modulus.one() || x == modulus.neg(modulus.one())
}

/// Divides each length by every prime q for which 2 returns to 1 or -1 that much sooner.
fn shorten(simd: Simd, primes: &[Prime], all: &mut [Walks]) {
    let mut trials = Batch::with_capacity(4 * primes.len());
    for (i, (prime, walks)) in primes.iter().zip(&*all).enumerate() {
        for q in prime.factors_of_half() {
            trials.push(&prime.modulus, walks.step.y, walks.length / q, (i, q));
        }
    }
    while !trials.is_empty() {
        let mut again = Batch::with_capacity(0);
        for ((i, q), power) in trials.raised(simd) {
            let walks = &mut all[i];
            if is_sign(&walks.modulus, power) {
                (walks.length, walks.count) = (walks.length / q, walks.count * q);
                if walks.length.is_multiple_of(q) {
                    again.push(&primes[i].modulus, walks.step.y, walks.length / q, (i, q));
                }
            }
        }
        trials = again;
    }
}

/// A number reaches every coset if it is no q-th power, up to sign, for any prime q in their count.
fn find_next_walks(simd: Simd, primes: &[Prime], all: &mut [Walks]) {
    let mut pending: Vec<usize> = (0..all.len()).filter(|&i| all[i].count > 1).collect();
    for candidate in (3..).step_by(2) {
        if pending.is_empty() {
            return;
        }
        let mut trials = Batch::with_capacity(2 * pending.len());
        for i in pending.drain(..) {
            let modulus = &primes[i].modulus;
            let walks = &mut all[i];
            walks.next_walk.y = modulus.residue(candidate);
            for q in primes[i].factors_of_half().filter(|&q| walks.count.is_multiple_of(q)) {
                trials.push(modulus, walks.next_walk.y, modulus.value() / 2 / q, i);
            }
        }
        pending.extend(
            trials
                .raised(simd)
                .filter(|&(i, power)| is_sign(&all[i].modulus, power))
                .map(|(i, _)| i),
        );
        pending.dedup();
    }
}
