//! The named commands.

use crate::arguments::{Arguments, Command, Common};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::{Format, Output};
use bernoulli_core::num_bigint::Sign;
use bernoulli_core::num_rational::BigRational;
use bernoulli_core::{Error, IrregularPair, Options, Polynomial, limits, parse};
use clap::CommandFactory;
use std::hash::{BuildHasher, RandomState};

/// Checking a stored value holds its text about this many times over.
const TEXT_COPIES: u64 = 6;

pub fn run(
    command: Command,
    common: &Common,
    options: &Options,
    output: &mut Output,
) -> Result<()> {
    match command {
        Command::Pi { decimals } => {
            let value = bernoulli_core::pi(decimals, options)?;
            output.record(&value, &[("decimals", &decimals), ("value", &value)])
        }
        Command::Poly { degree, at } => {
            let x = at.as_deref().map(parse::rational).transpose()?;
            polynomial(degree, x, || bernoulli_core::polynomial(degree, options), options, output)
        }
        Command::PowerSum { power, to } => {
            let x = to.as_deref().map(last_term).transpose()?;
            polynomial(power + 1, x, || bernoulli_core::power_sum(power, options), options, output)
        }
        Command::Zeta { s } => zeta(&s, options, output),
        Command::Irregular { limit } => {
            let pairs = bernoulli_core::irregular_pairs(limit, options)?;
            output.header(&["p", "k"])?;
            for pair in pairs {
                let IrregularPair { p, k } = pair?;
                output.record(&format_args!("{p} {k}"), &[("p", &p), ("k", &k)])?;
                output.flush()?;
            }
            Ok(())
        }
        Command::Agoh { limit, exact } => agoh(limit, exact, options, output),
        Command::Verify { index, file } => {
            let text = input::read_text(&file, common.memory_limit() / TEXT_COPIES)?;
            // The standard library keys its hashers from the system's random source.
            let (keyed, mut draws) = (RandomState::new(), 0u64..);
            bernoulli_core::verify_range(
                index.clone(),
                &text,
                || keyed.hash_one(draws.next()),
                options,
            )?;
            index.into_iter().try_for_each(|n| {
                output.record(
                    &format_args!("B_{n} is verified"),
                    &[("n", &n), ("result", &"verified")],
                )
            })
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "bernoulli", &mut script);
            output.write(|writer| writer.write_all(&script))
        }
    }
}

fn last_term(text: &str) -> Result<BigRational> {
    match parse::integer(text)? {
        x if x.sign() == Sign::Minus => {
            Err(Failure::Refused(format!("--to {text} is negative; use a whole number from 0")))
        }
        x => Ok(x.into()),
    }
}

fn polynomial(
    degree: u64,
    x: Option<BigRational>,
    make: impl FnOnce() -> std::result::Result<Polynomial, Error>,
    options: &Options,
    output: &mut Output,
) -> Result<()> {
    if let Some(x) = x {
        limits::check_evaluation(degree.min(limits::DEGREE + 1), &x)?;
        let value = make()?.evaluate(&x, options)?.decimal(options)?;
        return output.record(
            &value,
            &[("numerator", &value.numerator), ("denominator", &value.denominator)],
        );
    }
    if output.format == Format::Text {
        return output.record(&make()?.text(options)?, &[]);
    }
    for (power, coefficient) in make()?.coefficients().iter().enumerate().rev() {
        let value = coefficient.decimal(options)?;
        output.record(
            &value,
            &[
                ("power", &power),
                ("numerator", &value.numerator),
                ("denominator", &value.denominator),
            ],
        )?;
    }
    Ok(())
}

fn zeta(text: &str, options: &Options, output: &mut Output) -> Result<()> {
    if !parse::rational(text)?.is_integer() {
        let advice = "use a positive even integer, zero or a negative integer";
        return Err(Failure::Refused(format!(
            "zeta({text}) has no known exact form, as its argument is not an integer; {advice}"
        )));
    }
    let past = |_| {
        Failure::Refused(format!(
            "'{text}' is past the limit for zeta; use from -10^18 to {}",
            limits::ZETA_ARGUMENT
        ))
    };
    let s = i64::try_from(parse::integer(text)?).map_err(past)?;
    let value = bernoulli_core::zeta(s, options).map_err(|error| match error {
        Error::TooLarge { .. } => Failure::Refused(format!(
            "zeta({s}) is -B_{0}/{0}, and {error} of that with --digits",
            1 - s
        )),
        error => error.into(),
    })?;
    if output.format == Format::Text {
        return output.record(&value.text(options)?, &[]);
    }
    let parts = value.coefficient.decimal(options)?;
    output.record(
        &parts,
        &[
            ("s", &s),
            ("numerator", &parts.numerator),
            ("denominator", &parts.denominator),
            ("pi_power", &value.pi_power),
        ],
    )
}

fn agoh(limit: u64, exact: bool, options: &Options, output: &mut Output) -> Result<()> {
    let report = if exact {
        bernoulli_core::agoh_exact(limit, options)
    } else {
        bernoulli_core::agoh(limit, options)
    }?;
    if !report.counterexamples.is_empty() {
        let found = report.counterexamples;
        return Err(Failure::Failed(format!(
            "Agoh's conjecture fails at {found:?}; confirm that with another program"
        )));
    }
    let (primes, composites) = (report.primes, report.composites);
    output.record(
        &format_args!("Agoh's conjecture holds up to {limit}: {primes} primes satisfy the congruence and {composites} composites do not"),
        &[("limit", &limit), ("primes", &primes), ("composites", &composites)],
    )
}
