//! A question whose answers are stored already, and are to be checked.

use crate::plan::Part;
use crate::request::question::Question;
use crate::request::refusal::{Refusal, Remedy};
use crate::request::subject::Subject;
use crate::runtime::{Convention, Error, Estimate, Options, Result};
use crate::sequences::{
    Check, Sequence, Stored, Verified, check_indices, check_stored, verify_cost,
};

/// Past this index a mismatch is not tried as B_n / n!, whose check takes as long as its value.
const LAST_TRIED_FACTORIAL: u64 = 20_000;

impl Question {
    /// Checks that `text` holds the exact terms of a sequence, as [`verify_range`](crate::verify_range)
    /// does for B_n. Where it holds those of another, or the other B_1, a remedy says so.
    pub fn verify(
        &self,
        text: &str,
        mut random: impl FnMut() -> u64,
        options: &Options,
    ) -> Result<Verified, Refusal> {
        let sequence = self.stored_sequence()?;
        let seeds = &core::array::from_fn(|_| random());
        check_indices(sequence, &self.indices, options)?;
        let stored = Stored::read(text)?;
        let check = |sequence, options: &Options| {
            check_indices(sequence, &self.indices, options)?;
            check_stored(Check { sequence, seeds }, &self.indices, &stored, options)
        };
        let error = match check(sequence, options) {
            Err(error @ (Error::Mismatch(_) | Error::Invalid(_))) => error,
            outcome => return Ok(outcome?),
        };
        let may_try = |other: Sequence| {
            let is_slow = other.is_over_factorial() && self.indices.last() > LAST_TRIED_FACTORIAL;
            other != sequence && other != Sequence::Numerator && !is_slow
        };
        let mut others = Sequence::ALL.into_iter();
        let has_one = self.indices.runs.iter().any(|run| run.iter().take(2).any(|n| n == 1));
        let remedy = match has_one
            && check(sequence, &options.clone().convention(Convention::Plus)).is_ok()
        {
            true => Some(Remedy::Plus),
            false => others
                .find(|&other| may_try(other) && check(other, options).is_ok())
                .map(Remedy::Sequence),
        };
        Err(Refusal { error, remedies: remedy.into_iter().collect() })
    }

    /// The time and memory of [`verify`](Self::verify), for a text of that many bytes.
    pub fn estimate_verify(&self, bytes: u64, options: &Options) -> Result<Estimate, Refusal> {
        Ok(verify_cost(self.stored_sequence()?, &self.indices, bytes, options)?.estimate(options))
    }

    fn stored_sequence(&self) -> Result<Sequence> {
        match self.subject {
            Subject::Sequence(sequence) if self.shape.is_exact() && self.shape.part != Part::Denominator => {
                Ok(sequence.terms(false).sequence)
            }
            _ => Err(Error::Invalid("only the exact terms of a sequence can be checked; compute others again, and compare".into())),
        }
    }
}
