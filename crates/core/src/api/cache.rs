//! Exact terms for a loop with no known end.

use crate::arithmetic::Fraction;
use crate::runtime::{Error, Index, Indices, Options, Result, check_index};
use crate::sequences::Sequence;
use alloc::collections::BTreeMap;
use core::fmt;

/// An index continues a loop if the cache has one at most this far below it.
const LONGEST_STEP: u64 = 32;

/// The look ahead spans this share of the index, which bounds the work that a loop's end leaves unused.
const AHEAD_ONE_IN: u64 = 6;
const LEAST_SPAN: u64 = 32;
const MOST_SPAN: u64 = 4096;

/// The kept terms, and those of a look ahead, may each take this share of the memory limit.
const MEMORY_SHARE: f64 = 0.25;

/// The exact terms of a sequence, kept for a loop that asks for one at a time.
///
/// An index just past those that it has makes it compute a block ahead, so a rising loop goes at about the speed
/// of a table. A far index is computed alone. Under a [memory limit](Options::max_memory) it forgets its lowest
/// terms. After an error it can be used again.
///
/// ```
/// use bernoulli_core::{Cache, Options, Sequence};
///
/// let mut cache = Cache::new(Sequence::Bernoulli, Options::new());
/// let mut k = 2;
/// while cache.get(k)?.to_f64().abs() < 1000.0 {
///     k += 2;
/// }
/// assert_eq!(cache.get(k)?.to_string(), "854513/138");
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Cache {
    sequence: Sequence,
    options: Options,
    terms: BTreeMap<Index, Fraction>,
    held_bytes: u64,
}

fn bytes_of(term: &Fraction) -> u64 {
    // The map's nodes are at least half full.
    (2 * size_of::<(Index, Fraction)>()
        + size_of_val(term.numerator.as_words())
        + size_of_val(term.denominator.as_words())) as u64
}

impl Cache {
    /// An empty cache, whose work takes those options.
    pub fn new(sequence: Sequence, options: Options) -> Self {
        Self { sequence, options, terms: BTreeMap::new(), held_bytes: 0 }
    }

    /// The exact term at that index.
    pub fn get(&mut self, n: Index) -> Result<&Fraction> {
        if !self.terms.contains_key(&n) {
            self.compute(n)?;
        }
        Ok(&self.terms[&n])
    }

    fn compute(&mut self, n: Index) -> Result<()> {
        check_index(n)?;
        let ahead = self.block_from(n);
        self.forget_down_to(MEMORY_SHARE * self.options.allowed_bytes());
        // A block may pass a limit that its first index keeps to.
        let table =
            ahead.and_then(|indices| self.sequence.table(&indices, &self.working_options()).ok());
        let Some(table) = table else { return self.compute_alone(n) };
        for entry in table {
            let (n, term) = entry?;
            self.keep(n, term);
        }
        Ok(())
    }

    fn compute_alone(&mut self, n: Index) -> Result<()> {
        let term = match self.sequence.value(n, &self.working_options()) {
            // The term may fit where the others are.
            Err(Error::TooLarge { allowed: Some(_), .. }) => {
                self.sequence.table(&Indices::of([n])?, &self.options)?;
                self.forget_down_to(0.0);
                self.sequence.value(n, &self.options)?
            }
            term => term?,
        };
        self.keep(n, term);
        Ok(())
    }

    /// The indices that a loop will want next, if n continues one. They are no more than it has taken so far.
    fn block_from(&self, n: Index) -> Option<Indices> {
        let (previous, term) = self.terms.range(n.saturating_sub(LONGEST_STEP)..n).next_back()?;
        let step = n - previous;
        let span = (n / AHEAD_ONE_IN).clamp(LEAST_SPAN, MOST_SPAN);
        let earlier = (1..=span.min(n) / step).map(|steps| n - steps * step);
        let taken = earlier.take_while(|earlier| self.terms.contains_key(earlier)).count() as u64;
        // The term before may be a zero, and n log2(n) is more than the bits of a numerator or a denominator.
        let each = bytes_of(term) as f64 + (n + span) as f64 * libm::log2((n + span) as f64) / 4.0;
        let fitting = (MEMORY_SHARE * self.options.allowed_bytes() / each) as u64;
        let later = (0..taken.min(fitting)).map(|steps| n + steps * step);
        let indices =
            Indices::of(later.take_while(|later| !self.terms.contains_key(later))).ok()?;
        (indices.count() > 1).then_some(indices)
    }

    /// The options with the memory that is not set aside for terms.
    fn working_options(&self) -> Options {
        let mut options = self.options.clone();
        options.max_memory =
            options.max_memory.map(|limit| limit - (2.0 * MEMORY_SHARE * limit as f64) as u64);
        options
    }

    fn keep(&mut self, n: Index, term: Fraction) {
        self.held_bytes += bytes_of(&term);
        self.terms.insert(n, term);
    }

    fn forget_down_to(&mut self, bytes: f64) {
        while self.held_bytes as f64 > bytes
            && let Some((_, term)) = self.terms.pop_first()
        {
            self.held_bytes -= bytes_of(&term);
        }
    }
}

impl fmt::Debug for Cache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cache")
            .field("sequence", &self.sequence)
            .field("terms", &self.terms.len())
            .finish_non_exhaustive()
    }
}
