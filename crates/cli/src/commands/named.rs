//! The named commands.

use super::{polynomials, values};
use crate::arguments::{Arguments, Command, Common, Rounds};
use crate::failure::{Failure, Result};
use crate::input;
use crate::output::{Format, Output};
use bernoulli_core::{Error, IrregularPair, Options, Sequence, parse};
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
        Command::Euler(flags) => values::run(Sequence::Euler, &flags, common, options, output),
        Command::Genocchi(flags) => {
            values::run(Sequence::Genocchi, &flags, common, options, output)
        }
        Command::Poly { degree, at, euler, rounds } => {
            polynomials::poly(degree, euler, at.as_deref(), &rounds, options, output)
        }
        Command::PowerSum { power, to, modulus } => {
            polynomials::power_sum(power, to.as_deref(), modulus, options, output)
        }
        Command::Zeta { s, rounds } => zeta(&s, &rounds, options, output),
        Command::Irregular { primes } => {
            let pairs = bernoulli_core::irregular_pairs_in(primes, options)?;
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
            let text = input::read_text(&file, common.allowance().bytes / TEXT_COPIES)?;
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
        Command::Man => {
            output.write(|writer| clap_mangen::Man::new(Arguments::command()).render(writer))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "bernoulli", &mut script);
            output.write(|writer| writer.write_all(&script))
        }
    }
}

fn zeta(text: &str, rounds: &Rounds, options: &Options, output: &mut Output) -> Result<()> {
    if !parse::rational(text)?.is_integer() {
        return Err(Failure::Refused(format!(
            "zeta({text}) is out of reach, as its argument is not an integer; use one such as 4 or -1"
        )));
    }
    let past = |_| {
        Failure::Refused(format!("'{text}' is past the limit for zeta; use from -10^18 to 10^18"))
    };
    let s = i64::try_from(parse::integer(text)?).map_err(past)?;
    if let Some(rounding) = rounds.rounding() {
        let value = bernoulli_core::rounded_zeta(s, rounding, options)?;
        return output.record(&value, &[("s", &s), ("value", &value)]);
    }
    let value = bernoulli_core::zeta(s, options).map_err(|error| match error {
        // That error names only the B_n which the value is made from.
        Error::TooLarge { .. } => Failure::from(error).at(format_args!("for zeta({s})")),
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
