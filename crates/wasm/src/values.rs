//! Responses that hold values: one, or a table.

use crate::settings::{Form, Settings};
use crate::text::{RESPONSE_BYTES, hex, lines, too_long};
use bernoulli_core::{Fraction, Index, Indices, Result, Rounded, Rounding, Sequence, Undefined};
use std::f64::consts::{E, PI};

/// Each index with its value's text, not yet computed.
type Texts<'a> = Box<dyn Iterator<Item = Result<(Index, String)>> + 'a>;

/// A float is its bits as a double, so that the module needs no code to print one.
pub fn rounded_text(value: Rounded) -> String {
    let bits = |x: f64| format!("{:016x}", x.to_bits());
    match value {
        Rounded::F64(x) => bits(x),
        Rounded::F32(x) => bits(x.into()),
        Rounded::Digits(text) => text,
        _ => unreachable!("no request asks for another rounding"),
    }
}

impl Settings {
    pub fn fraction(&self, value: &Fraction) -> Result<String> {
        match self.form {
            Form::Rounded(rounding) => value.rounded(rounding, &self.options).map(rounded_text),
            _ if self.hex => {
                Ok(format!("{}/{}", hex(&value.numerator()), hex(&value.denominator())))
            }
            _ => Ok(value.decimal(&self.options)?.to_string()),
        }
    }

    fn texts(&self, indices: &Indices) -> Result<Texts<'_>> {
        let (sequence, options) = (self.sequence, &self.options);
        let undefined = if self.skips_undefined { Undefined::Skip } else { Undefined::Refuse };
        Ok(match self.form {
            Form::Exact => Box::new(
                sequence
                    .table(indices, options)?
                    .map(|entry| entry.and_then(|(n, value)| Ok((n, self.fraction(&value)?)))),
            ),
            Form::Rounded(rounding) => Box::new(
                sequence
                    .rounded_table(indices, rounding, options)?
                    .map(|entry| entry.map(|(n, value)| (n, rounded_text(value)))),
            ),
            Form::Residue(modulus) => Box::new(
                sequence
                    .residue_table(indices, modulus, undefined, options)?
                    .map(|entry| entry.map(|(n, value)| (n, value.to_string()))),
            ),
        })
    }

    /// The text at one index, or nothing if that is left out.
    pub fn value(&self, n: Index) -> Result<String> {
        Ok(self
            .texts(&Indices::of([n])?)?
            .next()
            .transpose()?
            .map(|(_, text)| text)
            .unwrap_or_default())
    }

    /// The lines `n value`, or with `is_check` only the refusal that they would get before any work.
    pub fn table(&self, first: Index, last: Index, is_check: bool) -> Result<String> {
        let indices = Indices::range(first..=last, self.step)?;
        let texts = self.texts(&indices)?;
        if !(is_check && self.is_in_parts) {
            let mut sizes = indices.iter().scan(0.0, |sum, n| {
                *sum += self.least_bytes(n);
                Some(*sum)
            });
            if sizes.any(|bytes| bytes > RESPONSE_BYTES as f64) {
                return Err(too_long());
            }
        }
        lines(
            &mut texts
                .take(if is_check { 0 } else { usize::MAX })
                .map(|entry| entry.map(|(n, text)| format!("{n} {text}"))),
        )
    }

    /// A line has at least about this many bytes. By Stirling's formula, the numerator has n times
    /// the logarithm of n over a constant.
    fn least_bytes(&self, n: Index) -> f64 {
        let digits = |divisor: f64| {
            (n as f64 * (n as f64 / divisor).log(if self.hex { 16.0 } else { 10.0 })).max(0.0)
        };
        let value = match (self.form, self.sequence) {
            (Form::Residue(_), _) if self.skips_undefined => return 0.0,
            (Form::Rounded(Rounding::F64 | Rounding::F32), _) => 16.0,
            _ if n % 2 == 1 || n == 0 => 1.0,
            (Form::Rounded(Rounding::Digits(digits)), _) => digits as f64,
            (Form::Exact, Sequence::Euler) => digits(PI * E / 2.0),
            (Form::Exact, Sequence::Genocchi) => digits(PI * E),
            (Form::Exact, Sequence::OverFactorial) => digits(2.0 * PI * E) + digits(2.0 * PI * E),
            (Form::Exact, _) => digits(2.0 * PI * E),
            _ => 1.0,
        };
        f64::from(n.max(1).ilog10() + 3) + value
    }
}
