//! From a request for a sequence's terms to the work that suits its form.

use crate::plan::{Form, Part, Plan, Request, Shape, in_blocks, merged};
use crate::runtime::{Index, Indices, Options, Progression, Result};
use crate::sequences::denominator::Denominators;
use crate::sequences::exact::ExactTerms;
use crate::sequences::residue::Residues;
use crate::sequences::rounded::RoundedTerms;
use crate::sequences::sequence::{Sequence, Terms};

impl Sequence {
    pub(crate) fn plan(self, request: Request) -> Result<Plan> {
        let request = request.skipping_below(self.first_index());
        let part = request.shape.part;
        match self {
            Self::Zigzag => zigzag_plan(request),
            // The numerators of B_n are integers, so they are their own numerators and have the denominator 1.
            Self::Numerator if part == Part::Denominator => {
                Terms { sequence: self, ..self.terms(false) }.plan(request)
            }
            _ => self.terms(part == Part::Numerator).plan(request),
        }
    }

    /// The exact terms from 0 to `last`.
    pub(crate) fn exact_up_to(self, last: Index, options: &Options) -> Result<Plan> {
        self.plan(Request::new(&Indices::range(0..=last, 1)?, Shape::EXACT, options)?)
    }
}

/// A_n comes from E_n for even n, and from B_(n+1) for odd n. So each half of the indices is asked for apart.
fn zigzag_plan(request: Request) -> Result<Plan> {
    let odd =
        request.indices.with_parity(1).map_runs(|run| Progression { first: run.first + 1, ..run });
    let [even, odd] = request.halves([request.indices.with_parity(0), odd]);
    let halves =
        [Sequence::Zigzag.terms_like(0).plan(even)?, Sequence::Zigzag.terms_like(1).plan(odd)?];
    Ok(merged(halves, |n| (n as usize % 2, n + n % 2), request))
}

impl Terms {
    /// The request's indices are those of the family's numbers.
    fn plan(self, request: Request) -> Result<Plan> {
        let Request { ref indices, shape, ref options } = request;
        // Only the exact value tells what cancels in B_n / n!.
        let needs_exact = self.sequence.is_over_factorial() && shape.part != Part::Whole;
        Ok(match shape.form {
            _ if shape.part == Part::Denominator && !needs_exact => {
                self.sequence.check_divisors(indices)?;
                in_blocks(Denominators { terms: self, shape }, request)
            }
            Form::Rounded(rounding) if !needs_exact => {
                self.sequence.check_rounded(indices, rounding)?;
                in_blocks(RoundedTerms { terms: self, rounding }, request)
            }
            Form::Residue(modulus) if !needs_exact => {
                Plan::new(Residues::new(self, modulus, &request)?, request)
            }
            _ => {
                self.check_exact(indices, options)?;
                in_blocks(ExactTerms { terms: self, shape }, request)
            }
        })
    }
}
