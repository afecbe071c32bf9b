//! The check of stored values, which is far quicker than computing them. Each front end comes through here.

use crate::files::row::{Read, at_line};
use crate::files::stored::{Layout, Stored};
use crate::question::{Question, Refusal, Remedy, Subject};
use crate::runtime::{
    Convention, Cost, Costs, Error, Estimate, Index, Indices, Options, Result, Seconds, at_most,
    check_bytes, limits,
};
use crate::schedule::Part;
use crate::sequences::{Check, Extent, Sequence, check_seconds};
use alloc::vec::Vec;
use core::ops::RangeBounds;

/// Past this index a mismatch is not tried as B_n / n!, whose check takes as long as its value.
const LAST_TRIED_FACTORIAL: u64 = 20_000;

/// Besides its text, a row takes this much memory, and it has at least so many bytes.
const BYTES_PER_ROW: f64 = 250.0;
const LEAST_ROW_BYTES: u64 = 2;

/// What a check of stored values has passed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The indices that had a value, in the order asked for. A zero need not be stored.
    pub indices: Vec<Index>,
    /// Whether some numerator was stored without its denominator, as [`Part::Numerator`] allows.
    pub lacks_denominators: bool,
}

/// Checks that `text` holds B_n, as [`verify_range`] does.
///
/// ```
/// use bernoulli_core::{Error, Options, verify};
///
/// let random = || getrandom::u64().expect("the system has a random source");
/// assert_eq!(verify(12, "-69\\\n1/2730\n", random, &Options::new()), Ok(()));
/// assert!(matches!(verify(12, "-681/2730", random, &Options::new()), Err(Error::Mismatch(_))));
/// ```
pub fn verify(n: Index, text: &str, random: impl FnMut() -> u64, options: &Options) -> Result<()> {
    verify_range(n..=n, text, random, options)
}

/// Checks that `text` holds B_n for each index of the range, in every row that it has for one: the
/// sign, the denominator, the length, and the residues modulo 32 primes.
///
/// `random` gives a seed for each prime. If those are fresh and independent, any one wrong value
/// passes with a chance below 2^-64.
///
/// The text is a fraction as this and other programs print it, lines `n value`, a vector, JSON, or a table with
/// a header. A zero needs no row. A value that is understood and wrong is [`Error::Mismatch`]. Text that is not
/// understood, or has no row for an index, is [`Error::Invalid`].
///
/// [`Question::verify_with`] takes other sequences, numerators alone, and labels that count the terms.
///
/// ```
/// use bernoulli_core::{Options, verify_range};
///
/// let random = || getrandom::u64().expect("the system has a random source");
/// verify_range(2..=4, "2 1/6\n3 0\nB(4) = -1/30", random, &Options::new())?;
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn verify_range(
    range: impl RangeBounds<Index>,
    text: &str,
    random: impl FnMut() -> u64,
    options: &Options,
) -> Result<()> {
    let indices = Indices::range(range, 1)?;
    let question = Question { indices, ..Question::new(Subject::Sequence(Sequence::Bernoulli)) };
    question.verify(text, random, options).map(drop).map_err(|refusal| refusal.error)
}

impl Question {
    /// Checks that `text` holds the exact terms of a sequence, as [`verify_range`] does for B_n.
    /// With [`Part::Numerator`], an integer is a numerator.
    ///
    /// Where the text would pass as another sequence or in another layout, a remedy says so.
    pub fn verify(
        &self,
        text: &str,
        random: impl FnMut() -> u64,
        options: &Options,
    ) -> Result<Verified, Refusal> {
        self.verify_with(text, &Layout::new(), random, options)
    }

    /// Like [`verify`](Self::verify), for a text whose layout needs a choice.
    ///
    /// ```
    /// use bernoulli_core::files::Layout;
    /// use bernoulli_core::{Options, Question, Sequence, Subject};
    ///
    /// let mut tangent = Question::new(Subject::Sequence(Sequence::Zigzag));
    /// tangent.add(1..=5, 2)?;
    /// let random = || getrandom::u64().expect("the system has a random source");
    /// let counted = Layout::new().by_position(true);
    /// tangent.verify_with("1 1\n2 2\n3 16", &counted, random, &Options::new())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn verify_with(
        &self,
        text: &str,
        layout: &Layout,
        mut random: impl FnMut() -> u64,
        options: &Options,
    ) -> Result<Verified, Refusal> {
        let (sequence, are_numerators) = self.stored_terms()?;
        check_indices(sequence, &self.indices, options)?;
        if options.memory.is_limited() {
            self.estimate_verify(text.len() as u64, options)?;
        }
        let stored = &Stored::read(text, self.indices.count(), layout)?;
        let check = Check { sequence, are_numerators, seeds: &core::array::from_fn(|_| random()) };
        let reading = Reading {
            check,
            layout: layout.clone(),
            options: options.clone(),
            stored,
            indices: &self.indices,
        };
        reading.verdict().map_err(|mut refusal| {
            if matches!(refusal.error, Error::Mismatch(_) | Error::Invalid(_)) {
                refusal.remedies.extend(reading.remedy());
            }
            refusal
        })
    }

    /// The time and memory of [`verify`](Self::verify), for a text of that many bytes, unless the check is refused.
    pub fn estimate_verify(&self, bytes: u64, options: &Options) -> Result<Estimate, Refusal> {
        /// A check holds its text about this many times over, the caller's copy included.
        const TEXT_COPIES: f64 = 6.0;
        let (sequence, _) = self.stored_terms()?;
        check_indices(sequence, &self.indices, options)?;
        let rows = self.indices.count().min(bytes / LEAST_ROW_BYTES);
        let held = TEXT_COPIES * bytes as f64 + BYTES_PER_ROW * rows as f64;
        let cost_at = |n: Index| {
            let denominator = if sequence.is_over_factorial() {
                options
                    .within(options.allowed_bytes() - held)
                    .fitted(|options| sequence.exact_cost(n, options))
                    .1
            } else {
                Cost::default()
            };
            denominator
                .then(Cost::shared(check_seconds(sequence, n, Costs::of(options.level())), 0.0))
        };
        let reading = Cost::serial(Seconds(3e-8) * bytes as f64, held);
        let cost = Cost::of_each(&self.indices, &cost_at).and(reading);
        check_bytes(format_args!("the check of this text"), cost.bytes as u64, options)?;
        Ok(cost.estimate(options))
    }

    /// The sequence, and whether an integer is a numerator.
    fn stored_terms(&self) -> Result<(Sequence, bool)> {
        match self.subject {
            Subject::Sequence(sequence) if self.shape.is_exact() && self.shape.part != Part::Denominator => {
                let terms = sequence.terms(self.shape.part == Part::Numerator);
                Ok((terms.sequence, terms.is_numerator))
            }
            _ => Err(Error::Invalid(
                "only the exact terms of a sequence can be checked; compute others again, and compare".into(),
            )),
        }
    }
}

fn check_indices(sequence: Sequence, indices: &Indices, options: &Options) -> Result<()> {
    let last = if sequence == Sequence::Zigzag { indices.last() } else { indices.last_even() };
    at_most("the index of a stored value", last, limits::EXACT_INDEX)?;
    // The denominator of B_n / n! needs the exact value.
    if sequence.is_over_factorial() {
        sequence.terms(false).check_exact(indices, options)
    } else {
        sequence.check_divisors(indices)
    }
}

/// One way to take the stored values.
#[derive(Clone)]
struct Reading<'a> {
    check: Check<'a>,
    layout: Layout,
    options: Options,
    stored: &'a Stored,
    indices: &'a Indices,
}

impl Reading<'_> {
    fn verdict(&self) -> Read<Verified> {
        let sequence = self.check.sequence;
        let claims = self.stored.claims(sequence, self.indices, &self.layout)?;
        let costs = Costs::of(self.options.level());
        let seconds = |n: Index| check_seconds(sequence, n, costs) + Seconds(1e-6);
        let total = claims.iter().map(|claim| seconds(claim.n)).sum();
        let mut lacks_denominators = false;
        let mut line = 0;
        let outcome = self.options.run(total, |job| {
            for claim in &claims {
                line = claim.line;
                let extent =
                    self.check.value(job.part(seconds(claim.n) / total), claim.n, &claim.value)?;
                lacks_denominators |= extent == Extent::NumeratorAlone;
            }
            Ok(())
        });
        outcome
            .map_err(|error| if line > 0 { at_line(line, error.into()) } else { error.into() })?;
        let mut indices: Vec<Index> = claims.iter().map(|claim| claim.n).collect();
        indices.dedup();
        Ok(Verified { indices, lacks_denominators })
    }

    /// After a failure, and only as advice: one change with which the values would pass.
    fn remedy(&self) -> Option<Remedy> {
        let may_try = |&other: &Sequence| {
            let is_slow = other.is_over_factorial() && self.indices.last() > LAST_TRIED_FACTORIAL;
            other != Sequence::Numerator
                && !is_slow
                && check_indices(other, self.indices, &self.options).is_ok()
        };
        let sequences = Sequence::ALL.into_iter().filter(may_try).map(Remedy::Sequence);
        let mut remedies = [Remedy::Plus, Remedy::NumeratorsAlone, Remedy::ByPosition]
            .into_iter()
            .chain(sequences);
        remedies.find(|&remedy| self.with(remedy).is_some_and(|other| other.verdict().is_ok()))
    }

    /// The reading with that change, unless it would change nothing.
    fn with(&self, remedy: Remedy) -> Option<Self> {
        let has_one = || self.indices.runs.iter().any(|run| run.iter().take(2).any(|n| n == 1));
        let mut other = self.clone();
        match remedy {
            Remedy::Plus if has_one() => other.options.convention = Convention::Plus,
            Remedy::NumeratorsAlone if !self.check.are_numerators => {
                other.check.are_numerators = true
            }
            Remedy::ByPosition if !self.layout.is_by_position => other.layout.is_by_position = true,
            Remedy::Sequence(sequence) if sequence != self.check.sequence => {
                other.check.sequence = sequence
            }
            _ => return None,
        }
        Some(other)
    }
}
