//! What is printed for each answer.

use super::invocation::Invocation;
use crate::arguments::Selection;
use crate::failure::{Failure, Result};
use crate::output::{Field, Format, Output};
use crate::progress;
use bernoulli_core::{AgohReport, Answers, DecimalFraction, Options, Polynomial, Subject, Value};
use std::fmt::Display;

/// Making a polynomial takes about this share of the time, and its text the rest.
const COEFFICIENTS_SHARE: f64 = 0.55;

pub struct Printer<'a> {
    subject: &'a Subject,
    flags: &'a Selection,
    /// The name of the index in JSON and CSV. A lone polynomial has none.
    key: Option<&'static str>,
    /// Whether a line of text starts with its index.
    is_labelled: bool,
    /// For long text. Only that of a lone polynomial moves the progress bar.
    options: Options,
    output: &'a mut Output,
}

impl<'a> Printer<'a> {
    pub fn new(
        subject: &'a Subject,
        flags: &'a Selection,
        is_labelled: bool,
        run: &'a mut Invocation<'_>,
    ) -> Self {
        let key = match subject {
            Subject::Sequence(_) | Subject::Character(_) | Subject::CharacterOverIndex(_) => {
                Some("n")
            }
            Subject::Zeta => Some("s"),
            Subject::Pi => Some("decimals"),
            Subject::IrregularPairs | Subject::EulerIrregularPairs => Some("p"),
            Subject::Agoh | Subject::AgohExact => Some("limit"),
            _ => is_labelled.then_some("n"),
        };
        let options =
            if is_labelled { run.options.clone().progress(|_| ()) } else { run.options.clone() };
        Self { subject, flags, key, is_labelled, options, output: &mut run.output }
    }

    pub fn print(&mut self, mut answers: Answers) -> Result<()> {
        if self.subject.variable().is_some() && !self.is_labelled {
            progress::stage(0.0..COEFFICIENTS_SHARE);
        }
        self.output.expect_items();
        while let Some((n, value)) = answers.next().transpose()? {
            if self.subject.variable().is_some() && !self.is_labelled {
                progress::stage(COEFFICIENTS_SHARE..1.0);
            }
            self.value(n, &value)?;
            if !answers.is_ready() {
                self.output.flush()?;
            }
        }
        // A table with no row still has its header.
        match (self.subject, self.key, self.flags.modulus) {
            (_, Some("p"), _) => self.output.header(&["p", "k"]),
            (Subject::Sequence(_), Some(key), Some(_)) => {
                self.output.header(&[key, "modulus", "residue"])
            }
            _ => Ok(()),
        }?;
        self.output.flush()
    }

    pub fn value(&mut self, n: i64, value: &Value) -> Result<()> {
        match value {
            Value::Agoh(report) => self.agoh(n, report),
            _ if self.output.format == Format::List => self.list_item(n, value),
            Value::Text(text) if self.flags.numerator || self.flags.denominator => {
                let name = if self.flags.numerator { "numerator" } else { "denominator" };
                self.line(n, &text.numerator, &[(name, &text.numerator)])
            }
            Value::Text(text) => self.line(n, text, &parts(text)),
            Value::Rounded(value) => self.line(n, value, &[("value", value)]),
            Value::Pi(value) => self.line(n, value, &[("value", value)]),
            Value::Residue(residue) => {
                let modulus = self.flags.modulus.unwrap_or(0);
                self.line(n, residue, &[("modulus", &modulus), ("residue", residue)])
            }
            Value::Irregular(k) => self.line(n, k, &[("k", k)]),
            Value::Zeta(zeta) if self.output.format == Format::Text => {
                self.line(n, &zeta.text(&self.options)?, &[])
            }
            Value::Zeta(zeta) => {
                let text = zeta.coefficient.decimal(&self.options)?;
                let [numerator, denominator] = parts(&text);
                self.line(n, &text, &[numerator, denominator, ("pi_power", &zeta.pi_power)])
            }
            Value::Polynomial(_) | Value::Coefficients(_) if self.output.format == Format::Text => {
                self.long_text(n, value)
            }
            Value::Polynomial(polynomial) => self.polynomial(n, polynomial),
            Value::Coefficients(all) => self.coefficients(n, all),
            _ => unreachable!("no flag asks for another kind of answer"),
        }
    }

    fn list_item(&mut self, n: i64, value: &Value) -> Result<()> {
        match value {
            Value::Irregular(k) => self.output.record(&format_args!("[{n}, {k}]"), &[]),
            // Rust takes no integer among floats.
            Value::Rounded(float) if self.flags.float.is_some() => {
                let text = float.to_string();
                let exponent = if matches!(&*text, "0" | "-0") { "e0" } else { "" };
                self.output.record(&format_args!("{text}{exponent}"), &[])
            }
            _ => self.output.start_item().and_then(|()| self.write_text(value)),
        }
    }

    /// A polynomial on one line.
    fn long_text(&mut self, n: i64, value: &Value) -> Result<()> {
        if self.is_labelled {
            self.output.write(|writer| write!(writer, "{n} "))?;
        }
        self.write_text(value)?;
        self.output.record(&"", &[])
    }

    fn write_text(&mut self, value: &Value) -> Result<()> {
        for piece in value.text_in_pieces(self.subject.variable().unwrap_or('x'), &self.options) {
            let piece = piece?;
            self.output.write(|writer| writer.write_all(piece.as_bytes()))?;
        }
        Ok(())
    }

    /// A row for each exact coefficient.
    fn polynomial(&mut self, n: i64, polynomial: &Polynomial) -> Result<()> {
        for (power, coefficient) in polynomial.coefficients().iter().enumerate().rev() {
            let text = coefficient.decimal(&self.options)?;
            let [numerator, denominator] = parts(&text);
            self.line(n, &text, &[("power", &power), numerator, denominator])?;
            if !self.is_labelled {
                // The length of a coefficient grows about as the power falls.
                progress::report((1.0 - power as f64 / (polynomial.degree() + 1) as f64).powi(2));
            }
        }
        Ok(())
    }

    /// A row for each rounded coefficient or residue.
    fn coefficients(&mut self, n: i64, all: &[Value]) -> Result<()> {
        let modulus = self.flags.modulus.unwrap_or(0);
        for (power, coefficient) in all.iter().enumerate().rev() {
            match coefficient {
                Value::Rounded(value) => {
                    self.line(n, value, &[("power", &power), ("value", value)])?
                }
                Value::Residue(residue) => self.line(
                    n,
                    residue,
                    &[("power", &power), ("modulus", &modulus), ("residue", residue)],
                )?,
                _ => unreachable!("exact coefficients come as a polynomial"),
            }
        }
        Ok(())
    }

    fn agoh(&mut self, limit: i64, report: &AgohReport) -> Result<()> {
        let AgohReport { primes, composites, counterexamples, .. } = report;
        if !counterexamples.is_empty() {
            return Err(Failure::Failed(format!(
                "Agoh's conjecture fails at {counterexamples:?}; confirm that with another program"
            )));
        }
        if self.output.format == Format::List {
            return self.output.record(&format_args!("{primes}, {composites}"), &[]);
        }
        let satisfy = if *primes == 1 { "prime satisfies" } else { "primes satisfy" };
        let fail = if *composites == 1 { "composite does" } else { "composites do" };
        self.line(
            limit,
            &format_args!("Agoh's conjecture holds up to {limit}: {primes} {satisfy} the congruence and {composites} {fail} not"),
            &[("primes", primes), ("composites", composites)],
        )
    }

    fn line(&mut self, n: i64, text: &dyn Display, fields: &[Field<'_>]) -> Result<()> {
        if self.output.format == Format::Text {
            return match self.is_labelled {
                true => self.output.record(&format_args!("{n} {text}"), &[]),
                false => self.output.record(text, &[]),
            };
        }
        let order = self.subject.root_order();
        let index = self.key.map(|key| (key, &n as &dyn Display));
        let order = order.as_ref().map(|order| ("order", order as &dyn Display));
        self.output.record(text, &[index.as_slice(), fields, order.as_slice()].concat())
    }
}

fn parts(text: &DecimalFraction) -> [Field<'_>; 2] {
    [("numerator", &text.numerator), ("denominator", &text.denominator)]
}
