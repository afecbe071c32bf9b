//! Exact terms for a loop with no known end.

use crate::api::look_ahead::{Cached, LookAhead, Reach};
use crate::arithmetic::Fraction;
use crate::runtime::{Index, Indices, Options, Result, Values};
use crate::sequences::Sequence;
use core::fmt;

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
    terms: LookAhead<Sequence>,
    options: Options,
}

impl Cache {
    /// An empty cache, whose work takes those options.
    pub fn new(sequence: Sequence, options: Options) -> Self {
        Self { terms: LookAhead::new(sequence), options }
    }

    /// The exact term at that index.
    pub fn get(&mut self, n: Index) -> Result<&Fraction> {
        self.terms.get(n, &self.options)
    }
}

impl Cached for Sequence {
    type Term = Fraction;

    fn bytes_of(term: &Fraction) -> usize {
        term.heap_bytes()
    }

    fn alone(&self, n: Index, options: &Options) -> Result<Fraction> {
        self.value(n, options)
    }

    fn table(&self, indices: &Indices, options: &Options) -> Result<Values<Fraction>> {
        Sequence::table(*self, indices, options)
    }

    fn left_out(&self) -> Option<Fraction> {
        None
    }

    fn reach(&self, n: Index) -> Reach {
        Reach::of_exact_terms(n)
    }
}

impl fmt::Debug for Cache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cache").field("sequence", &self.terms.source).finish_non_exhaustive()
    }
}
