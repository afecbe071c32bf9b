//! What is printed for each index of a sequence.

use crate::arguments::Values as Flags;
use crate::failure::Result;
use crate::output::{Field, Format, Output};
use bernoulli_core::{
    DecimalFraction, Index, Indices, Options, Rounded, Sequence, Undefined, Values, denominator,
};
use std::fmt::Display;

/// A request that is checked, and whose work has not started.
pub enum Table {
    Exact(Values<DecimalFraction>),
    Rounded(Values<Rounded>),
    Residues(Values<u64>),
    Denominators(Indices),
}

impl Table {
    pub fn of(
        sequence: Sequence,
        indices: &Indices,
        flags: &Flags,
        options: &Options,
    ) -> Result<Self> {
        let undefined = if flags.skip_undefined { Undefined::Skip } else { Undefined::Refuse };
        Ok(match (flags.rounds.rounding(), flags.modulus) {
            (Some(rounding), _) => {
                Self::Rounded(sequence.rounded_table(indices, rounding, options)?)
            }
            (_, Some(modulus)) => {
                Self::Residues(sequence.residue_table(indices, modulus, undefined, options)?)
            }
            _ if flags.denominator && sequence == Sequence::Bernoulli => {
                Self::Denominators(indices.clone())
            }
            _ => Self::Exact(sequence.decimal_table(indices, options)?),
        })
    }
}

pub struct Printer<'a> {
    pub flags: &'a Flags,
    /// Whether a line of text starts with its index.
    pub labelled: bool,
    pub output: &'a mut Output,
}

impl Printer<'_> {
    pub fn print(&mut self, table: Table) -> Result<()> {
        let modulus = self.flags.modulus.unwrap_or(0);
        match table {
            Table::Exact(values) => self.each(values, Self::exact),
            Table::Rounded(values) => {
                self.each(values, |printer, n, value| printer.line(n, value, &[("value", value)]))
            }
            Table::Residues(values) => {
                // Every index may be left out.
                self.output.header(&["n", "modulus", "residue"])?;
                self.each(values, |printer, n, residue| {
                    printer.line(n, residue, &[("modulus", &modulus), ("residue", residue)])
                })
            }
            Table::Denominators(indices) => indices.iter().try_for_each(|n| {
                let denominator = denominator(n)?;
                self.line(n, &denominator, &[("denominator", &denominator)])
            }),
        }?;
        self.output.flush()
    }

    fn each<T>(
        &mut self,
        mut values: Values<T>,
        print: impl Fn(&mut Self, Index, &T) -> Result<()>,
    ) -> Result<()> {
        while let Some((n, value)) = values.next().transpose()? {
            print(self, n, &value)?;
            if !values.is_ready() {
                self.output.flush()?;
            }
        }
        Ok(())
    }

    pub fn exact(&mut self, n: Index, value: &DecimalFraction) -> Result<()> {
        let parts: [Field<'_>; 2] =
            [("numerator", &value.numerator), ("denominator", &value.denominator)];
        match (self.flags.numerator, self.flags.denominator) {
            (true, _) => self.line(n, parts[0].1, &parts[..1]),
            (_, true) => self.line(n, parts[1].1, &parts[1..]),
            _ => self.line(n, value, &parts),
        }
    }

    fn line(&mut self, n: Index, text: &dyn Display, fields: &[Field<'_>]) -> Result<()> {
        match self.output.format {
            Format::Text if self.labelled => self.output.record(&format_args!("{n} {text}"), &[]),
            Format::Text => self.output.record(text, &[]),
            _ => self.output.record(text, &[&[("n", &n as &dyn Display)], fields].concat()),
        }
    }
}
