//! The text of responses.

use crate::settings::Settings;
use bernoulli_core::num_bigint::{BigInt, Sign};
use bernoulli_core::{Error, Form, Fraction, Part, Result, Rounded, Rounding, Sequence, Value};
use std::f64::consts::{E, PI};

/// The size of the longest response, which every JavaScript engine can hold as a string.
pub const RESPONSE_BYTES: usize = 500_000_000;

pub fn too_long() -> Error {
    Error::Limit("the response is past the limit of 500 MB; ask for it in parts".into())
}

/// Each item on a line of its own.
pub fn lines(items: &mut dyn Iterator<Item = Result<String>>) -> Result<String> {
    let mut text = String::new();
    for item in items {
        let item = item?;
        text.extend([&*item, if item.ends_with('\n') { "" } else { "\n" }]);
        if text.len() > RESPONSE_BYTES {
            return Err(too_long());
        }
    }
    Ok(text)
}

/// Two digits a byte.
pub fn hex_digits(bytes: Vec<u8>) -> impl Iterator<Item = char> {
    let digits = bytes.into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)]))
}

fn hex(value: &BigInt) -> String {
    let (sign, bytes) = value.to_bytes_be();
    (sign == Sign::Minus).then_some('-').into_iter().chain(hex_digits(bytes)).collect()
}

fn hex_fraction(value: &Fraction) -> String {
    format!("{}/{}", hex(&value.numerator()), hex(&value.denominator()))
}

impl Settings {
    pub fn text(&self, value: Value) -> Result<String> {
        // The host has seen this value's progress already.
        let options = || self.options.clone().progress(|_| ());
        // A float is its bits as a double, so that the module needs no code to print one.
        let bits = |x: f64| format!("{:016x}", x.to_bits());
        Ok(match value {
            Value::Exact(value) if !self.hex => value.decimal(&options())?.to_string(),
            Value::Exact(value) if self.part == Part::Whole => hex_fraction(&value),
            Value::Exact(value) => hex(&value.numerator()),
            Value::Text(text) => text.to_string(),
            Value::Rounded(Rounded::F64(x)) => bits(x),
            Value::Rounded(Rounded::F32(x)) => bits(x.into()),
            Value::Rounded(Rounded::Digits(text)) | Value::Pi(text) => text,
            Value::Residue(number) | Value::Irregular(number) => number.to_string(),
            Value::Polynomial(polynomial) if self.hex => {
                lines(&mut polynomial.coefficients().iter().map(|c| Ok(hex_fraction(c))))?
            }
            Value::Polynomial(polynomial) => polynomial.text(&options())?,
            Value::Coefficients(all) => lines(&mut all.into_iter().map(|value| self.text(value)))?,
            Value::Zeta(zeta) if self.hex => {
                format!("{} {}", hex_fraction(&zeta.coefficient), zeta.pi_power)
            }
            Value::Zeta(zeta) => zeta.text(&options())?,
            Value::Agoh(report) => {
                let counts =
                    [report.primes, report.composites].into_iter().chain(report.counterexamples);
                lines(&mut counts.map(|count| Ok(count.to_string())))?
            }
            _ => unreachable!("no request asks for another kind of answer"),
        })
    }

    /// A line of a table has at least about this many bytes. By Stirling's formula, the numerator has
    /// n times the logarithm of n over a constant.
    pub fn least_bytes(&self, n: i64) -> f64 {
        let digits = |divisor: f64| {
            (n as f64 * (n as f64 / divisor).log(if self.hex { 16.0 } else { 10.0 })).max(0.0)
        };
        let value = match (self.form, self.sequence) {
            (Form::Residue(_), _) if self.skips_undefined => return 0.0,
            (Form::Rounded(Rounding::F64 | Rounding::F32), _) => 16.0,
            _ if (n % 2 == 1 && self.sequence != Sequence::Zigzag) || n == 0 => 1.0,
            (Form::Rounded(Rounding::Digits(digits)), _) => digits as f64,
            _ if self.part == Part::Denominator => 1.0,
            (Form::Exact, Sequence::Euler | Sequence::Zigzag) => digits(PI * E / 2.0),
            (Form::Exact, Sequence::Genocchi) => digits(PI * E),
            (Form::Exact, Sequence::OverFactorial) if self.part == Part::Whole => {
                2.0 * digits(2.0 * PI * E)
            }
            (Form::Exact, _) => digits(2.0 * PI * E),
            _ => 1.0,
        };
        f64::from(n.max(1).ilog10() + 3) + value
    }
}
