//! `poly` and `power-sum`.

use crate::arguments::Rounds;
use crate::failure::{Failure, Result};
use crate::output::{Format, Output};
use crate::progress;
use bernoulli_core::num_bigint::Sign;
use bernoulli_core::{
    Error, Fraction, Options, Polynomial, euler_polynomial, limits, parse, polynomial,
};

/// Making the coefficients takes about this share of the time, and their text or value the rest.
const COEFFICIENTS_SHARE: f64 = 0.55;

pub fn poly(
    degree: u64,
    is_euler: bool,
    at: Option<&str>,
    rounds: &Rounds,
    options: &Options,
    output: &mut Output,
) -> Result<()> {
    let make =
        || if is_euler { euler_polynomial(degree, options) } else { polynomial(degree, options) };
    let Some(x) = at.map(parse::rational).transpose()? else {
        return print(&first_stage(make)?, options, output);
    };
    limits::check_evaluation(degree.min(limits::DEGREE + 1), &x)?;
    if let Some(rounding) = rounds.rounding() {
        // Refused digits are refused before the work.
        bernoulli_core::bernoulli(3)?.rounded(rounding, options)?;
        let value = first_stage(make)?.evaluate(&x, options)?.rounded(rounding, options)?;
        return output.record(&value, &[("value", &value)]);
    }
    print_value(&first_stage(make)?.evaluate(&x, options)?, options, output)
}

pub fn power_sum(
    power: u64,
    to: Option<&str>,
    modulus: Option<u64>,
    options: &Options,
    output: &mut Output,
) -> Result<()> {
    let Some(text) = to else {
        return print(&first_stage(|| bernoulli_core::power_sum(power, options))?, options, output);
    };
    let last = parse::integer(text)?;
    if last.sign() == Sign::Minus {
        return Err(Failure::Refused(format!(
            "--to {text} is negative; use a whole number from 0"
        )));
    }
    let Some(modulus) = modulus else {
        return print_value(&bernoulli_core::power_sum_to(power, &last, options)?, options, output);
    };
    let residue = bernoulli_core::power_sum_residue(power, &last, modulus, options)?;
    output.record(&residue, &[("modulus", &modulus), ("residue", &residue)])
}

/// Makes the polynomial, and leaves the rest of the progress bar to what follows.
fn first_stage(
    make: impl FnOnce() -> std::result::Result<Polynomial, Error>,
) -> Result<Polynomial> {
    progress::stage(0.0..COEFFICIENTS_SHARE);
    let polynomial = make()?;
    progress::stage(COEFFICIENTS_SHARE..1.0);
    Ok(polynomial)
}

fn print_value(value: &Fraction, options: &Options, output: &mut Output) -> Result<()> {
    let value = value.decimal(options)?;
    output.record(&value, &[("numerator", &value.numerator), ("denominator", &value.denominator)])
}

fn print(polynomial: &Polynomial, options: &Options, output: &mut Output) -> Result<()> {
    if output.format == Format::Text {
        for piece in polynomial.text_in_pieces(options) {
            let piece = piece?;
            output.write(|writer| writer.write_all(piece.as_bytes()))?;
        }
        return output.record(&"", &[]);
    }
    for (power, coefficient) in polynomial.coefficients().iter().enumerate().rev() {
        let value = coefficient.decimal(options)?;
        output.record(
            &value,
            &[
                ("power", &power),
                ("numerator", &value.numerator),
                ("denominator", &value.denominator),
            ],
        )?;
        // The length of a coefficient grows about as the power falls.
        progress::report((1.0 - power as f64 / (polynomial.degree() + 1) as f64).powi(2));
    }
    Ok(())
}
