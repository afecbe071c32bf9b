//! Terms that are kept for a loop with no known end, and computed a block ahead of it.

use crate::runtime::{Error, Index, Indices, Options, Result, Values, check_index};
use alloc::collections::BTreeMap;

/// An index continues a loop if the cache has one at most this far below it.
const LONGEST_STEP: u64 = 32;

/// The look ahead spans this share of the index, which bounds the work that a loop's end leaves unused.
pub(crate) const AHEAD_ONE_IN: u64 = 6;
const LEAST_SPAN: u64 = 32;
const MOST_EXACT_SPAN: u64 = 4096;

/// The kept terms, and those of a look ahead, may each take this share of the memory limit.
const MEMORY_SHARE: f64 = 0.25;

/// What a cache computes.
pub(crate) trait Cached {
    type Term;

    /// The memory that a term points to.
    fn bytes_of(term: &Self::Term) -> usize;

    fn alone(&self, n: Index, options: &Options) -> Result<Self::Term>;

    /// It may leave out an index that has no term.
    fn table(&self, indices: &Indices, options: &Options) -> Result<Values<Self::Term>>;

    /// The term at an index that a table has left out, unless that is a refusal.
    fn left_out(&self) -> Option<Self::Term>;

    /// How far to look ahead of n, and the most memory that a term there points to.
    fn reach(&self, n: Index) -> Reach;
}

pub(crate) struct Reach {
    pub(crate) span: u64,
    pub(crate) term_bytes: f64,
}

impl Reach {
    pub(crate) fn of_exact_terms(n: Index) -> Self {
        let span = (n / AHEAD_ONE_IN).min(MOST_EXACT_SPAN);
        // n log2(n) is more than the bits of a numerator or a denominator.
        let last = (n + span + LEAST_SPAN) as f64;
        Self { span, term_bytes: last * libm::log2(last) / 4.0 }
    }
}

#[derive(Clone)]
pub(crate) struct LookAhead<S: Cached> {
    pub(crate) source: S,
    /// `None` for an index that will be refused.
    terms: BTreeMap<Index, Option<S::Term>>,
    held_bytes: usize,
}

impl<S: Cached> LookAhead<S> {
    /// The map's nodes are at least half full.
    const ENTRY_BYTES: usize = 2 * size_of::<(Index, Option<S::Term>)>();

    pub(crate) fn new(source: S) -> Self {
        Self { source, terms: BTreeMap::new(), held_bytes: 0 }
    }

    pub(crate) fn kept(&self, n: Index) -> Option<&S::Term> {
        self.terms.get(&n)?.as_ref()
    }

    pub(crate) fn get(&mut self, n: Index, options: &Options) -> Result<&S::Term> {
        if !self.terms.contains_key(&n) {
            check_index(n)?;
            self.compute_ahead(n, options)?;
        }
        if self.kept(n).is_none() {
            let term = self.compute_alone(n, options)?;
            self.keep(n, Some(term));
        }
        Ok(self.kept(n).expect("the term has just been kept"))
    }

    fn compute_ahead(&mut self, n: Index, options: &Options) -> Result<()> {
        let ahead = self.block_from(n, options);
        self.forget_down_to(MEMORY_SHARE * options.allowed_bytes());
        let Some(indices) = ahead else { return Ok(()) };
        // A block may pass a limit that its first index keeps to.
        let Ok(table) = self.source.table(&indices, &working(options)) else { return Ok(()) };
        for entry in table {
            match entry {
                Ok((n, term)) => self.keep(n, Some(term)),
                Err(error) if error.is_refusal() => return Ok(()),
                Err(error) => return Err(error),
            }
        }
        for n in indices.iter() {
            if !self.terms.contains_key(&n) {
                self.keep(n, self.source.left_out());
            }
        }
        Ok(())
    }

    fn compute_alone(&mut self, n: Index, options: &Options) -> Result<S::Term> {
        let may_fit = |error: &Error| match *error {
            Error::TooLarge { needed, allowed: Some(_), .. } => {
                options.memory.limit().is_none_or(|limit| needed <= limit)
            }
            _ => false,
        };
        match self.source.alone(n, &working(options)) {
            // The term may fit where the others are.
            Err(error) if error.is_refusal() => {
                if may_fit(&error) {
                    self.forget_down_to(0.0);
                }
                self.source.alone(n, options)
            }
            term => term,
        }
    }

    /// The indices that a loop will want next, if n continues one. They are no more than it has taken so far.
    pub(crate) fn block_from(&self, n: Index, options: &Options) -> Option<Indices> {
        let (previous, _) = self.terms.range(n.saturating_sub(LONGEST_STEP)..n).next_back()?;
        let step = n - previous;
        let Reach { span, term_bytes } = self.source.reach(n);
        let earlier = (1..=span.max(LEAST_SPAN).min(n) / step).map(|steps| n - steps * step);
        let taken = earlier.take_while(|earlier| self.terms.contains_key(earlier)).count() as u64;
        let room = MEMORY_SHARE * options.allowed_bytes();
        let fitting = (room / (Self::ENTRY_BYTES as f64 + term_bytes)) as u64;
        let later = (0..taken.min(fitting)).map(|steps| n + steps * step);
        let indices =
            Indices::of(later.take_while(|later| !self.terms.contains_key(later))).ok()?;
        (indices.count() > 1).then_some(indices)
    }

    fn bytes_of(term: Option<&S::Term>) -> usize {
        Self::ENTRY_BYTES + term.map_or(0, S::bytes_of)
    }

    fn keep(&mut self, n: Index, term: Option<S::Term>) {
        self.held_bytes += Self::bytes_of(term.as_ref());
        if let Some(old) = self.terms.insert(n, term) {
            self.held_bytes -= Self::bytes_of(old.as_ref());
        }
    }

    pub(crate) fn forget_down_to(&mut self, bytes: f64) {
        while self.held_bytes as f64 > bytes
            && let Some((_, term)) = self.terms.pop_first()
        {
            self.held_bytes -= Self::bytes_of(term.as_ref());
        }
    }
}

/// The options with the memory that is not set aside for terms.
fn working(options: &Options) -> Options {
    let Some(limit) = options.memory.limit() else { return options.clone() };
    options.clone().max_memory(limit - (2.0 * MEMORY_SHARE * options.allowed_bytes()) as u64)
}
