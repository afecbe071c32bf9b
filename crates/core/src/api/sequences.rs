//! The methods of [`Sequence`]. One exact or rounded term needs no schedule, which would take as long as a short one.

use crate::arithmetic::{DecimalFraction, Fraction, Rounded, Rounding};
use crate::exact::admission::exact_number;
use crate::runtime::{Index, Indices, Options, Result, Seconds, Values, check_index};
use crate::schedule::{BlockWork, Form, Request, Shape, Undefined};
use crate::sequences::{RoundedTerms, Sequence};

impl Sequence {
    /// The exact term at one index.
    pub fn value(self, n: Index, options: &Options) -> Result<Fraction> {
        check_index(n)?;
        self.terms_like(n).check_exact(&Indices::of([self.number(n).n])?, options)?;
        let number = exact_number(self.number(n), options)?;
        options.run(Seconds::ZERO, |job| self.term(job, n, number))
    }

    /// The exact terms. Indices that lie near one another share most of their work, in whatever
    /// order they come, unless the options name a method.
    pub fn table(self, indices: &Indices, options: &Options) -> Result<Values<Fraction>> {
        Ok(self.fractions(Request::new(indices, Shape::EXACT, options)?)?.start())
    }

    /// Like [`table`](Self::table), with the decimal text also made on all threads.
    pub fn decimal_table(
        self,
        indices: &Indices,
        options: &Options,
    ) -> Result<Values<DecimalFraction>> {
        Ok(self.texts(Request::new(indices, Shape::whole(Form::Text), options)?)?.start())
    }

    /// The term at one index, correctly rounded, at once for any index.
    pub fn rounded(self, n: Index, rounding: Rounding, options: &Options) -> Result<Rounded> {
        check_index(n)?;
        let work = RoundedTerms { terms: self.terms_like(n), rounding };
        let n = self.number(n).n;
        self.check_rounded(&Indices::of([n])?, rounding)?;
        options.run(work.first_block(&[n], options).seconds, |job| work.single(job, n))
    }

    /// The terms, correctly rounded. Indices that lie near one another share most of their work.
    pub fn rounded_table(
        self,
        indices: &Indices,
        rounding: Rounding,
        options: &Options,
    ) -> Result<Values<Rounded>> {
        let request = Request::new(indices, Shape::whole(Form::Rounded(rounding)), options)?;
        Ok(self.by_family(request, &|terms, request| terms.rounded(rounding, request))?.start())
    }

    /// The term at one index modulo a number, as [`residue_table`](Self::residue_table) gives it.
    pub fn residue(self, n: Index, modulus: u64, options: &Options) -> Result<u64> {
        let mut table =
            self.residue_table(&Indices::of([n])?, modulus, Undefined::Refuse, options)?;
        Ok(table.next().expect("an index without a residue is refused")?.1)
    }

    /// The terms, in lowest terms, modulo a number. Neighbouring indices share their work.
    ///
    /// ```
    /// use bernoulli_core::{Indices, Options, Sequence, Undefined};
    ///
    /// let (indices, options) = (Indices::range(0..=8, 2)?, Options::new());
    /// let table = Sequence::Bernoulli.residue_table(&indices, 7, Undefined::Skip, &options)?;
    /// assert_eq!(table.collect::<Result<Vec<_>, _>>()?, [(0, 1), (2, 6), (4, 3), (8, 3)]);
    /// assert_eq!(Sequence::Numerator.residue(12, 1000, &options)?, 1000 - 691);
    /// # Ok::<(), bernoulli_core::Error>(())
    /// ```
    pub fn residue_table(
        self,
        indices: &Indices,
        modulus: u64,
        undefined: Undefined,
        options: &Options,
    ) -> Result<Values<u64>> {
        let shape = Shape { undefined, ..Shape::whole(Form::Residue(modulus)) };
        let request = Request::new(indices, shape, options)?;
        Ok(self.by_family(request, &|terms, request| terms.residues(modulus, request))?.start())
    }
}
