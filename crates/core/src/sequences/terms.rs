//! From a request for a sequence's terms to the work that suits its form.

use crate::arithmetic::{DecimalFraction, Fraction, Rounded, Rounding};
use crate::runtime::{Checked, Index, Indices, Options, Progression, Result};
use crate::schedule::{
    Form, Part, Request, Schedule, Sendable, Shape, Value, decimal_texts, in_blocks, merged,
};
use crate::sequences::denominator::Denominators;
use crate::sequences::exact::{ExactTerms, Finish};
use crate::sequences::residue::Residues;
use crate::sequences::rounded::RoundedTerms;
use crate::sequences::sequence::{Sequence, Terms};

impl Sequence {
    /// The terms in the request's shape.
    pub(crate) fn schedule(self, request: Request) -> Checked<Schedule> {
        self.by_family(request, &Terms::schedule)
    }

    /// The whole exact terms, whatever the request's form.
    pub(crate) fn fractions(self, request: Request) -> Checked<Schedule<Fraction>> {
        let request = Request {
            shape: Shape { undefined: request.shape.undefined, ..Shape::EXACT },
            ..request
        };
        self.by_family(request, &|terms, request| {
            terms.exact(request, |_, _, terms| Ok(terms.into_iter().map(Some).collect()))
        })
    }

    /// The whole exact terms as text.
    pub(crate) fn texts(self, request: Request) -> Checked<Schedule<DecimalFraction>> {
        let finish: Finish<_> =
            |_, job, terms| Ok(decimal_texts(job, terms)?.into_iter().map(Some).collect());
        self.by_family(request, &|terms, request| terms.exact(request, finish))
    }

    /// The exact terms from 0 to `last`.
    pub(crate) fn exact_up_to(self, last: Index, options: &Options) -> Result<Schedule<Fraction>> {
        Ok(self.fractions(Request::new(&Indices::range(0..=last, 1)?, Shape::EXACT, options)?)?)
    }

    /// Joins what `work` makes of the terms from each family of numbers. It is given the indices of those numbers.
    pub(crate) fn by_family<Item: Sendable>(
        self,
        request: Request,
        work: &dyn Fn(Terms, Request) -> Checked<Schedule<Item>>,
    ) -> Checked<Schedule<Item>> {
        let request = request.skipping_below(self.first_index());
        let part = request.shape.part;
        match self {
            Self::Zigzag => {
                // A_n comes from E_n for even n, and from B_(n+1) for odd n.
                let odd = request
                    .indices
                    .with_parity(1)
                    .map_runs(|run| Progression { first: run.first + 1, ..run });
                let [even, odd] = request.halves([request.indices.with_parity(0), odd]);
                let halves = [work(self.terms_like(0), even)?, work(self.terms_like(1), odd)?];
                Ok(merged(halves, |n| (n as usize % 2, n + n % 2), request))
            }
            // The numerators of B_n are integers, so they are their own numerators and have the denominator 1.
            Self::Numerator if part == Part::Denominator => {
                work(Terms { sequence: self, ..self.terms(false) }, request)
            }
            _ => work(self.terms(part == Part::Numerator), request),
        }
    }
}

impl Terms {
    fn schedule(self, request: Request) -> Checked<Schedule> {
        let shape = request.shape;
        // Only the exact value tells what cancels in B_n / n!.
        let needs_exact = self.sequence.is_over_factorial() && shape.part != Part::Whole;
        match shape.form {
            _ if shape.part == Part::Denominator && !needs_exact => {
                self.sequence.check_divisors(&request.indices)?;
                Ok(in_blocks(Denominators { terms: self, shape }, request))
            }
            Form::Rounded(rounding) if !needs_exact => {
                Ok(self.rounded(rounding, request)?.into_values(Value::Rounded))
            }
            Form::Residue(modulus) if !needs_exact => {
                Ok(self.residues(modulus, request)?.into_values(Value::Residue))
            }
            _ => self.exact(request, |shape, job, terms| shape.of_exact(job, &"a term", terms)),
        }
    }

    fn exact<Item: Sendable>(
        self,
        request: Request,
        finish: Finish<Item>,
    ) -> Checked<Schedule<Item>> {
        self.check_exact(&request.indices, &request.options)?;
        Ok(in_blocks(ExactTerms { terms: self, shape: request.shape, finish }, request))
    }

    pub(crate) fn rounded(
        self,
        rounding: Rounding,
        request: Request,
    ) -> Checked<Schedule<Rounded>> {
        self.sequence.check_rounded(&request.indices, rounding)?;
        Ok(in_blocks(RoundedTerms { terms: self, rounding }, request))
    }

    pub(crate) fn residues(self, modulus: u64, request: Request) -> Checked<Schedule<u64>> {
        Ok(Schedule::new(Residues::new(self, modulus, &request)?, request))
    }
}
