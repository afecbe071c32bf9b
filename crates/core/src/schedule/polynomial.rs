//! A polynomial with exact coefficients, and its text.

use crate::arithmetic::{Fraction, padded};
use crate::runtime::{Costs, Job, Options, Outcome, Result, Seconds, Share, check_bytes};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use bernoulli_bigfloat::Decimal;
use core::fmt;
use core::ops::Range;
use dashu_int::UBig;
use dashu_int::ops::Gcd;

/// The powers that each thread takes for one piece of text, as far as this many bits of coefficients go.
const TERMS_PER_THREAD: usize = 128;
const PIECE_BITS: usize = 1 << 24;

/// What the allocator keeps for a thread that has made such text.
const KEPT_BYTES_PER_THREAD: f64 = 2e6;

/// The memory of such a piece while it is made.
pub(crate) const PIECE_BYTES: f64 = 0.7 * PIECE_BITS as f64;

/// A polynomial with rational coefficients. It prints as `x^2 - x + 1/6`, or in z if it is the value of
/// a [`Character`](crate::Character).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(crate) coefficients: Vec<Fraction>,
    pub(crate) variable: char,
}

impl Polynomial {
    /// The coefficients of 1, x, x^2 and so on. The last is not zero, unless the polynomial is.
    pub fn coefficients(&self) -> &[Fraction] {
        &self.coefficients
    }

    /// The highest power of x.
    pub fn degree(&self) -> u64 {
        self.coefficients.len() as u64 - 1
    }

    /// The least number that makes every coefficient an integer.
    pub(crate) fn denominator(&self) -> UBig {
        self.coefficients.iter().fold(UBig::ONE, |scale, coefficient| {
            let common = (&scale % &coefficient.denominator).gcd(&coefficient.denominator);
            scale * (&coefficient.denominator / common)
        })
    }

    /// The polynomial times that.
    pub(crate) fn numerator(mut self, job: Job<'_>) -> Self {
        let scale = self.denominator();
        for coefficient in &mut self.coefficients {
            let factor = &scale / core::mem::replace(&mut coefficient.denominator, UBig::ONE);
            coefficient.numerator = job.context.product(&coefficient.numerator, &factor);
        }
        self
    }

    /// The text that `Display` prints, made with the options' threads and vector level.
    pub fn text(&self, options: &Options) -> Result<String> {
        // Text takes 2.4 times the bytes of the coefficients, and may be copied as it grows.
        let bits: usize = self.coefficients.iter().map(Fraction::bits).sum();
        check_bytes(format_args!("the text of the polynomial"), bits as u64 / 2, options)?;
        self.text_in_pieces(options).collect()
    }

    /// The [`text`](Self::text), a few terms at a time, so that it is never held whole. After an error the
    /// iterator ends.
    pub fn text_in_pieces<'a>(
        &'a self,
        options: &'a Options,
    ) -> impl Iterator<Item = Result<String>> + Send + 'a {
        let costs = Costs::of(options.level());
        let longest = self.coefficients.iter().map(Fraction::bits).max().unwrap_or(0);
        let per_bit = costs.decimal(longest as f64 + 1.0) * (1.0 / (longest as f64 + 1.0));
        let seconds = move |powers: Range<usize>| {
            per_bit * self.coefficients[powers].iter().map(|c| c.bits() + 1).sum::<usize>() as f64
        };
        let total = seconds(0..self.coefficients.len());
        let mut done = Seconds::ZERO;
        let batch =
            (TERMS_PER_THREAD * options.threads_for(total)).min(1 + PIECE_BITS / (longest + 1));
        let held = self.coefficients.iter().map(Fraction::bits).sum::<usize>() as f64 / 8.0;
        let bytes = |threads| 1.2 * held + PIECE_BYTES + KEPT_BYTES_PER_THREAD * threads as f64;
        let options = options.clone().threads(options.threads_within(total, bytes));
        let mut end = self.coefficients.len();
        core::iter::from_fn(move || {
            let powers =
                Some(end.saturating_sub(batch)..end).filter(|powers| !powers.is_empty())?;
            let own = seconds(powers.clone());
            let before = done;
            done += own;
            let piece = options.run_stage(before / total..done / total, own, |job| {
                self.text_of(job, powers.clone())
            });
            end = if piece.is_ok() { powers.start } else { 0 };
            Some(piece)
        })
    }

    /// The terms of those powers, from the highest.
    fn text_of(&self, job: Job<'_>, powers: Range<usize>) -> Outcome<String> {
        let bits = self.coefficients[powers.clone()].iter().map(Fraction::bits).max().unwrap_or(0);
        let context = job.serial().context;
        let decimal = Decimal::new(job.context, bits);
        let present =
            powers.rev().filter(|&power| !self.coefficients[power].is_zero() || self.degree() == 0);
        let terms = job.threads.map(present, |power| -> Outcome<String> {
            job.poll()?;
            let text = self.coefficients[power].decimal_by(context, &decimal)?.to_string();
            let is_unit = power > 0 && matches!(&*text, "1" | "-1");
            let coefficient = if is_unit { text.trim_end_matches('1') } else { &text };
            Ok(Term {
                coefficient,
                variable: self.variable,
                power,
                is_first: power as u64 == self.degree(),
            }
            .text())
        });
        job.advance(Share::ALL)?;
        terms.into_iter().collect()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, self.text(&Options::new().threads(1)).map_err(|_| fmt::Error)?)
    }
}

/// One term in the text of a polynomial.
pub(crate) struct Term<'a> {
    pub(crate) coefficient: &'a str,
    pub(crate) variable: char,
    pub(crate) power: usize,
    pub(crate) is_first: bool,
}

impl Term<'_> {
    /// Such as `-3*x^2` at the start, or ` - 3*x^2` later. A coefficient that is only a sign stands for 1.
    pub(crate) fn text(&self) -> String {
        let size = self.coefficient.trim_start_matches('-');
        let sign = match (self.is_first, self.coefficient.starts_with('-')) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let times = if size.is_empty() { "" } else { "*" };
        match self.power {
            0 => format!("{sign}{size}"),
            1 => format!("{sign}{size}{times}{}", self.variable),
            power => format!("{sign}{size}{times}{}^{power}", self.variable),
        }
    }
}
