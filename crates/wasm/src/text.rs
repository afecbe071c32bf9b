//! The text of responses.

use crate::settings::{Settings, read_for};
use bernoulli_core::num_bigint::{BigInt, Sign};
use bernoulli_core::{Argument, Error, Fraction, Part, Refusal, Result, Rounded, Value};

/// The size of the longest response, which every JavaScript engine can hold as a string.
pub const RESPONSE_BYTES: usize = 500_000_000;

pub fn too_long() -> Refusal {
    let reason = "the response is past the limit of 500 MB; ask for it in parts";
    Refusal::about(Argument::Index, Error::Limit(reason.into()))
}

/// Each item on a line of its own.
pub fn lines(items: &mut dyn Iterator<Item = Result<String, Refusal>>) -> Result<String, Refusal> {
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
    /// `variable` is that of a list of coefficients.
    pub fn text(&self, value: Value, variable: char) -> Result<String, Refusal> {
        // The host has seen this value's progress already.
        let options = || self.options.clone().progress(|_| ());
        let whole_text =
            |value: &Value| value.text_in_pieces(variable, &options()).collect::<Result<String>>();
        // A float is its bits as a double, which a host reads with no parser.
        let bits = |x: f64| format!("{:016x}", x.to_bits());
        Ok(match value {
            Value::Rounded(_) | Value::Coefficients(_) if self.is_text => whole_text(&value)?,
            Value::Polynomial(polynomial) if !self.hex => {
                // Only its memory can stand in the way of a text.
                read_for(Argument::Memory, polynomial.text(&options()))?
            }
            Value::Exact(_) | Value::Zeta(_) if !self.hex => whole_text(&value)?,
            Value::Exact(value) if self.part == Part::Whole => hex_fraction(&value),
            Value::Exact(value) => hex(&value.numerator()),
            Value::Text(text) => text.to_string(),
            Value::Rounded(Rounded::F64(x)) => bits(x),
            Value::Rounded(Rounded::F32(x)) => bits(x.into()),
            Value::Rounded(Rounded::Digits(text)) | Value::Pi(text) => text,
            Value::Residue(number) | Value::Irregular(number) => number.to_string(),
            Value::Polynomial(polynomial) => {
                lines(&mut polynomial.coefficients().iter().map(|c| Ok(hex_fraction(c))))?
            }
            Value::Coefficients(all) => {
                lines(&mut all.into_iter().map(|value| self.text(value, variable)))?
            }
            Value::Zeta(zeta) => {
                format!("{} {}", hex_fraction(&zeta.coefficient), zeta.pi_power)
            }
            Value::Agoh(report) => {
                let counts =
                    [report.primes, report.composites].into_iter().chain(report.counterexamples);
                lines(&mut counts.map(|count| Ok(count.to_string())))?
            }
            _ => unreachable!("no request asks for another kind of answer"),
        })
    }
}
