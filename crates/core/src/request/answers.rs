//! What a question gets for each index.

use crate::arithmetic::{DecimalFraction, Fraction, Rounded};
use crate::runtime::{Index, Result, Values};
use crate::subjects::agoh::AgohReport;
use crate::subjects::polynomial::Polynomial;
use crate::subjects::zeta::ZetaValue;
use alloc::string::String;
use alloc::vec::Vec;

/// One answer. Its kind follows from the question's subject and form.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A rational number.
    Exact(Fraction),
    /// The same as text.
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

/// Each index with its answer, in the order asked for, computed as they are taken. After an error the
/// iterator ends.
#[derive(Debug)]
pub struct Answers {
    pub(crate) values: Values<Value>,
    /// What the question's indices were raised by.
    pub(crate) bias: i64,
}

impl Answers {
    /// Whether the next answer is computed already. If not, it is time to flush any output.
    pub fn is_ready(&self) -> bool {
        self.values.is_ready()
    }
}

impl Iterator for Answers {
    type Item = Result<(i64, Value)>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.values.next()?.map(|(n, value)| (n as i64 - self.bias, value)))
    }
}
