//! What a question gets for one index, and its text.

use crate::arithmetic::{DecimalFraction, Fraction, Rounded, bits_of, padded};
use crate::runtime::{Index, Options, Result};
use crate::schedule::polynomial::{Polynomial, Term};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// One answer. Its kind follows from the question's subject and form.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A rational number.
    Exact(Fraction),
    /// A rational number as decimal text.
    Text(DecimalFraction),
    /// A rounded number.
    Rounded(Rounded),
    /// A residue, from 0 to the modulus less one.
    Residue(u64),
    /// An exact polynomial.
    Polynomial(Polynomial),
    /// A polynomial's rounded coefficients or their residues, from that of x^0.
    Coefficients(Vec<Value>),
    /// An exact value of zeta.
    Zeta(ZetaValue),
    /// The decimals of pi.
    Pi(String),
    /// The k of an irregular pair.
    Irregular(Index),
    /// A check of Agoh's conjecture.
    Agoh(AgohReport),
}

/// A rational multiple of a power of pi. It prints as `1/90*pi^4`, or as the rational alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZetaValue {
    /// The rational factor.
    pub coefficient: Fraction,
    /// The power of pi, which is 0 for a rational value.
    pub pi_power: u64,
}

/// What a check of every n from 2 to a limit found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AgohReport {
    /// How many primes satisfy the congruence.
    pub primes: u64,
    /// How many composites do not.
    pub composites: u64,
    /// Every other n, in order. The conjecture is that there is none.
    pub counterexamples: Vec<u64>,
}

impl ZetaValue {
    /// The text that `Display` prints, made with the options' threads and vector level.
    pub fn text(&self, options: &Options) -> Result<String> {
        let coefficient = self.coefficient.decimal(options)?;
        Ok(match self.pi_power {
            0 => format!("{coefficient}"),
            power => format!("{coefficient}*pi^{power}"),
        })
    }
}

impl fmt::Display for ZetaValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, self.text(&Options::new().threads(1)).map_err(|_| fmt::Error)?)
    }
}

impl Value {
    /// The text that the command prints, in pieces so that a polynomial's is never held whole. A list of
    /// coefficients is written in that variable.
    pub fn text_in_pieces<'a>(
        &'a self,
        variable: char,
        options: &'a Options,
    ) -> Box<dyn Iterator<Item = Result<String>> + 'a> {
        match self {
            Self::Polynomial(polynomial) => Box::new(polynomial.text_in_pieces(options)),
            Self::Coefficients(all) => {
                let degree = all.iter().rposition(|value| !value.is_zero()).unwrap_or(0);
                let present =
                    (0..=degree).rev().filter(move |&power| degree == 0 || !all[power].is_zero());
                Box::new(present.map(move |power| {
                    let term = Term {
                        coefficient: &all[power].number_text(options)?,
                        variable,
                        power,
                        is_first: power == degree,
                    };
                    Ok(term.text())
                }))
            }
            number => Box::new(core::iter::once(number.number_text(options))),
        }
    }

    fn number_text(&self, options: &Options) -> Result<String> {
        Ok(match self {
            Self::Exact(value) => format!("{}", value.decimal(options)?),
            Self::Text(text) => format!("{text}"),
            Self::Rounded(value) => format!("{value}"),
            Self::Residue(word) | Self::Irregular(word) => format!("{word}"),
            Self::Zeta(zeta) => zeta.text(options)?,
            Self::Pi(text) => text.clone(),
            Self::Agoh(report) => format!("[{}, {}]", report.primes, report.composites),
            Self::Polynomial(_) | Self::Coefficients(_) => {
                unreachable!("a coefficient is a number")
            }
        })
    }

    /// The memory that the value points to.
    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Exact(value) | Self::Zeta(ZetaValue { coefficient: value, .. }) => {
                value.heap_bytes()
            }
            Self::Text(text) => text.numerator.len() + text.denominator.len(),
            Self::Rounded(Rounded::Digits(text)) | Self::Pi(text) => text.len(),
            Self::Polynomial(Polynomial { coefficients: all, .. }) => {
                size_of_val(&all[..]) + all.iter().map(Fraction::heap_bytes).sum::<usize>()
            }
            Self::Coefficients(all) => {
                size_of_val(&all[..]) + all.iter().map(Self::heap_bytes).sum::<usize>()
            }
            Self::Rounded(_) | Self::Residue(_) | Self::Irregular(_) | Self::Agoh(_) => 0,
        }
    }

    /// Whether this is a coefficient that prints as `0`.
    fn is_zero(&self) -> bool {
        match self {
            Self::Rounded(Rounded::Digits(text)) => text == "0",
            Self::Rounded(float) => bits_of(float.to_f64()) == 0,
            other => *other == Self::Residue(0),
        }
    }
}
