//! What a question chooses besides its indices.

use crate::arithmetic::Rounding;
use crate::characters::character::Character;
use crate::sequences::sequence::Sequence;
use num_rational::BigRational;

/// What is asked about. Each has a value at an index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// The terms of a sequence.
    Sequence(Sequence),
    /// B_n(x), or its value at this x.
    BernoulliPolynomial(Option<BigRational>),
    /// E_n(x), or its value at this x.
    EulerPolynomial(Option<BigRational>),
    /// The polynomial for 1^n + ... + x^n, or its value at this x.
    PowerSum(Option<BigRational>),
    /// Riemann's zeta function. Its indices may be negative.
    Zeta,
    /// Pi, cut off after as many decimals as the index says.
    Pi,
    /// For each prime among the indices, every k that makes an irregular pair with it.
    IrregularPairs,
    /// The check of Agoh's conjecture up to the index, from fractional parts.
    Agoh,
    /// The same from whole values.
    AgohExact,
    /// For each prime p among the indices, every even k from 2 to p - 3 for which p divides E_k.
    EulerIrregularPairs,
    /// The generalised Bernoulli numbers B_(n, chi). Past [order](Character::order) 2, each is a
    /// polynomial in z, reduced modulo the cyclotomic one.
    Character(Character),
    /// B_(n, chi) / n, which is -L(1 - n, chi).
    CharacterOverIndex(Character),
}

/// Which part of a value in lowest terms is wanted.
///
/// A polynomial's denominator is the least that makes its coefficients integers. The parts of a
/// multiple of a power of pi are those of its coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The value itself.
    Whole,
    /// The numerator, with the sign.
    Numerator,
    /// The denominator.
    Denominator,
}

/// How that part is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Exactly.
    Exact,
    /// The same, with a rational number as decimal text, which is made on all threads.
    Text,
    /// Correctly rounded.
    Rounded(Rounding),
    /// Modulo this number.
    Residue(u64),
}
