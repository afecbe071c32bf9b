//! The grammar of a typed number, with one method for each rule.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = [ "+" | "-" ] power
//! power   = operand [ ("^" | "**") signed ]
//! operand = literal | "(" sum ")"
//! ```

use crate::arithmetic::Fraction;
use crate::runtime::limits;
use crate::text::flaw::{Flaw, Parsed};
use crate::text::literal::{
    MOST_BITS, NO_BREAK_SPACES, bounded_power, is_grouped, literal, narrowed,
};
use alloc::string::String;
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign, UBig};

/// The exact value of the whole text.
pub(crate) fn evaluate(text: &str) -> Parsed<Fraction> {
    let text: String = text.trim().chars().map(narrowed).collect();
    if text.is_empty() {
        return Err(Flaw::Empty);
    }
    let mut reader = Reader { rest: &text, operations: 0 };
    let value = reader.sum()?;
    match reader.rest.trim_start().chars().next() {
        None => Ok(value),
        Some('0'..='9') if reader.rest.starts_with(' ') => Err(Flaw::Spaces),
        Some(_) => Err(Flaw::NotANumber),
    }
}

struct Reader<'a> {
    rest: &'a str,
    /// The operators and brackets so far. Their limit bounds both the work and the depth.
    operations: u64,
}

impl Reader<'_> {
    /// Steps over the symbol if it comes next.
    fn takes(&mut self, symbol: &str) -> Parsed<bool> {
        let Some(rest) = self.rest.trim_start().strip_prefix(symbol) else { return Ok(false) };
        self.rest = rest;
        self.operations += 1;
        if self.operations > limits::PARSED_OPERATIONS {
            Err(Flaw::TooManyOperations)
        } else {
            Ok(true)
        }
    }

    fn sign(&mut self) -> Parsed<Option<Sign>> {
        Ok(if self.takes("-")? {
            Some(Sign::Negative)
        } else {
            self.takes("+")?.then_some(Sign::Positive)
        })
    }

    fn sum(&mut self) -> Parsed<Fraction> {
        let mut sum = self.product()?;
        while let Some(sign) = self.sign()? {
            let term = self.product()?;
            let numerator = sum.signed_numerator() * &term.denominator
                + term.signed_numerator() * &sum.denominator * sign;
            sum = ratio(numerator, sum.denominator * term.denominator)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed<Fraction> {
        let mut product = self.signed()?;
        loop {
            let factor = if self.takes("*")? {
                self.signed()?
            } else if self.takes("/")? {
                inverse(self.signed()?)?
            } else {
                return Ok(product);
            };
            let numerator = product.signed_numerator() * factor.signed_numerator();
            product = ratio(numerator, product.denominator * factor.denominator)?;
        }
    }

    fn signed(&mut self) -> Parsed<Fraction> {
        let sign = self.sign()?.unwrap_or(Sign::Positive);
        let size = self.power()?;
        Ok(Fraction::new(size.signed_numerator() * sign, size.denominator))
    }

    fn power(&mut self) -> Parsed<Fraction> {
        let base = self.operand()?;
        if !self.takes("^")? && !self.takes("**")? {
            return Ok(base);
        }
        let exponent = self.signed()?;
        if !exponent.denominator.is_one() {
            return Err(Flaw::BrokenExponent);
        }
        let base = if exponent.sign == Sign::Negative { inverse(base)? } else { base };
        let sign = if exponent.numerator.bit(0) { base.sign } else { Sign::Positive };
        let raised =
            |part| bounded_power(part, u64::try_from(&exponent.numerator).unwrap_or(u64::MAX));
        Ok(Fraction::new(raised(&base.numerator)? * sign, raised(&base.denominator)?))
    }

    fn operand(&mut self) -> Parsed<Fraction> {
        if self.takes("(")? {
            let inside = self.sum()?;
            return if self.takes(")")? { Ok(inside) } else { Err(Flaw::NotANumber) };
        }
        let text = self.rest.trim_start();
        let mut previous = ' ';
        let is_past_the_end = |c: char| {
            let is_in_exponent =
                matches!((core::mem::replace(&mut previous, c), c), ('e' | 'E', '+' | '-'));
            !(c.is_ascii_alphanumeric()
                || matches!(c, '.' | ',' | '_')
                || NO_BREAK_SPACES.contains(&c)
                || is_in_exponent)
        };
        let (word, rest) = text.split_at(text.find(is_past_the_end).unwrap_or(text.len()));
        self.rest = rest;
        if word.contains('.') && is_grouped(word.trim_end(), '.') {
            return Err(Flaw::Ambiguous);
        }
        bounded(literal(word.trim_end())?)
    }
}

fn inverse(value: Fraction) -> Parsed<Fraction> {
    if value.is_zero() {
        return Err(Flaw::ZeroDenominator);
    }
    Ok(Fraction::new(value.denominator * value.sign, value.numerator))
}

fn ratio(numerator: IBig, denominator: UBig) -> Parsed<Fraction> {
    bounded(Fraction::reduced(numerator, denominator.clone(), denominator))
}

fn bounded(value: Fraction) -> Parsed<Fraction> {
    if value.bits() > MOST_BITS { Err(Flaw::TooLong) } else { Ok(value) }
}
