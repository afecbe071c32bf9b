//! Residues modulo any number, joined from those modulo its prime powers.

use crate::base::admission::check_bytes;
use crate::base::costs::Costs;
use crate::base::effort::{Seconds, Share};
use crate::base::error::{Error, Outcome, Result};
use crate::base::fraction::Fraction;
use crate::base::index::{Index, is_trivial};
use crate::base::indices::{Indices, Run};
use crate::base::job::Job;
use crate::base::limits;
use crate::base::options::Options;
use crate::base::values::Values;
use crate::exact::block::Block;
use crate::modular::prime_power::lifted_power;
use crate::modular::ring::{Factored, PrimePower};
use crate::modular::routes::{is_within_series, residues_time, scaled_residues};
use crate::modular::series::series_cost;
use crate::number::Family;
use crate::primes::inverse::gcd_and_inverse;
use crate::primes::primality::is_prime;
use crate::primes::staudt_clausen::{denominator_of, divides_denominator};
use crate::results::many::{Work, many};
use crate::results::sequence::Sequence;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

/// A wanted residue takes about this long besides its route, and this many bytes on its way.
const SECONDS_PER_INDEX: Seconds = Seconds(3e-8);
const BYTES_PER_INDEX: f64 = 80.0;

/// What to do at an index whose denominator shares a factor with the modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// Refuse the whole request, before any work.
    Refuse,
    /// Leave that index out.
    Skip,
}

/// B_n modulo a number that shares no factor with its denominator, from 0 to the modulus less one.
///
/// The time grows with the modulus's largest prime p, or with n mod (p - 1) if that is much smaller.
///
/// ```
/// use bernoulli_core::{Options, residue};
///
/// assert_eq!(residue(12, 691, &Options::new())?, 0);
/// assert_eq!(residue(10u64.pow(18), 10007, &Options::new())?, 193);
/// assert_eq!(residue(284, 37 * 37, &Options::new())?, 0);
/// # Ok::<(), bernoulli_core::Error>(())
/// ```
pub fn residue(n: Index, modulus: u64, options: &Options) -> Result<u64> {
    Sequence::Bernoulli.residue(n, modulus, options)
}

/// Refuses what [`residue`](crate::residue) would, unless for lack of memory.
pub fn check_residue(n: Index, modulus: u64) -> Result<()> {
    Residues::new(
        Sequence::Bernoulli,
        &Indices::of([n])?,
        modulus,
        Undefined::Refuse,
        &Options::new(),
    )
    .map(drop)
}

impl Sequence {
    /// The term at one index modulo a number, as [`residue_table`](Self::residue_table) gives it.
    pub fn residue(self, n: Index, modulus: u64, options: &Options) -> Result<u64> {
        let mut table =
            self.residue_table(&Indices::of([n])?, modulus, Undefined::Refuse, options)?;
        Ok(table.next().expect("an index without a residue is refused")?.1)
    }

    /// The terms modulo a number. Modulo a prime, neighbouring indices take close to linear time.
    ///
    /// The sequences that divide B_n have no residues here, and E_n has them modulo a prime only.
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
        Ok(many(Residues::new(self, indices, modulus, undefined, options)?, indices, options))
    }
}

/// The refusal of a value whose denominator shares the prime p with the modulus.
pub(crate) fn no_residue(p: u64, name: &dyn fmt::Display, modulus: u64) -> Error {
    Error::Invalid(format!(
        "{p} divides the denominator of {name}, so there is no residue modulo {modulus}; use another modulus"
    ))
}

pub(crate) struct Residues {
    sequence: Sequence,
    modulus: Factored,
}

/// The first index of the run at which p divides the denominator of B_n.
fn first_undefined(run: Run, p: u64) -> Option<Index> {
    let small = run.iter().take(3).find(|&n| divides_denominator(p, n));
    // Past those, the index is a multiple of the period: solve for its place in the run.
    let period = (p - 1).max(2);
    let (common, inverse) = gcd_and_inverse(run.step % period, period);
    let (gap, cycle) = (period - run.first % period, period / common);
    let place = (u128::from(gap / common) * u128::from(inverse) % u128::from(cycle)) as u64;
    let place = if place == 0 && run.first == 0 { cycle } else { place };
    small.or_else(|| (gap.is_multiple_of(common) && place < run.count).then(|| run.at(place)))
}

impl Residues {
    pub(crate) fn new(
        sequence: Sequence,
        indices: &Indices,
        modulus: u64,
        undefined: Undefined,
        options: &Options,
    ) -> Result<Self> {
        let factored = Factored::new(modulus)?;
        match sequence {
            Sequence::OverIndex | Sequence::OverFactorial | Sequence::Stirling => {
                return Err(Error::Invalid(
                    "a quotient of B_n has no residues here; take that of B_n, and divide it"
                        .into(),
                ));
            }
            Sequence::Euler if !is_prime(modulus) => {
                return Err(Error::Invalid(format!(
                    "the modulus {modulus} is composite; for Euler numbers, use a prime"
                )));
            }
            _ => {}
        }
        for part @ &PrimePower { p, .. } in &factored.parts {
            let refuses = sequence == Sequence::Bernoulli && undefined == Undefined::Refuse;
            if let Some(n) =
                indices.runs.iter().filter(|_| refuses).find_map(|&run| first_undefined(run, p))
            {
                return Err(no_residue(p, &Family::Bernoulli.at(n), modulus));
            }
            if p > limits::SUM_PRIME {
                Self::check_series(sequence.family(), part, indices, options)?;
            }
        }
        Ok(Self { sequence, modulus: factored })
    }

    /// Refuses what the series cannot reach, for a prime that has no other route.
    fn check_series(
        family: Family,
        part: &PrimePower,
        indices: &Indices,
        options: &Options,
    ) -> Result<()> {
        let (p, even) = (part.p, indices.iter().filter(|&n| !is_trivial(n)));
        if let Some(n) = even.clone().find(|&n| !is_within_series(p, n)) {
            return Err(Error::Limit(format!(
                "{} modulo the prime {p} would take a sum of half that many terms; use a prime below 2^40, or an index up to {}",
                family.at(n),
                limits::SERIES_INDEX
            )));
        }
        let last = even.map(|n| n % (p - 1)).max().unwrap_or(0);
        check_bytes(
            format_args!("the series modulo {p}"),
            series_cost(Costs::of(options.level()), part.ring, last).1,
            options,
        )
    }

    /// The term, from the number's residue, which is that of p times it if p is in its denominator.
    fn term(&self, part: &PrimePower, n: Index, scaled: u64) -> u64 {
        let (PrimePower { p, ring, .. }, is_scaled) = (*part, || divides_denominator(part.p, n));
        let factor = match self.sequence {
            Sequence::Numerator if is_scaled() => (denominator_of(n) / p) % ring.modulus,
            Sequence::Numerator => denominator_of(n) % ring.modulus,
            Sequence::Genocchi if p == 2 => ring.sub(1, ring.pow(2, n)),
            Sequence::Genocchi if is_scaled() => {
                ring.mul(ring.sub(0, (lifted_power(2, n, part) / p) % ring.modulus), 2)
            }
            Sequence::Genocchi => ring.mul(ring.sub(1, ring.pow(2, n)), 2),
            _ => return scaled,
        };
        ring.mul(scaled, factor)
    }

    fn is_defined(&self, n: Index) -> bool {
        self.sequence != Sequence::Bernoulli
            || !self.modulus.parts.iter().any(|part| divides_denominator(part.p, n))
    }
}

impl Work for Residues {
    type Value = u64;

    fn bytes(&self, _: Index) -> f64 {
        BYTES_PER_INDEX
    }

    /// Each window starts its series or convolution anew, so a window holds all that one can serve.
    fn window_bytes(&self) -> f64 {
        let period = self.modulus.parts.last().map_or(0, |largest| largest.p);
        BYTES_PER_INDEX * (2 * period).min(limits::SERIES_INDEX + 1) as f64
    }

    fn weight(&self, _: Index) -> f64 {
        1.0
    }

    fn first_block(&self, rising: &[Index], options: &Options) -> Block {
        let even: Vec<Index> = rising.iter().copied().filter(|&n| !is_trivial(n)).collect();
        let routes: Seconds =
            self.modulus.parts.iter().map(|part| residues_time(part, &even, options)).sum();
        Block {
            length: rising.len(),
            is_shared: false,
            seconds: routes + SECONDS_PER_INDEX * rising.len() as f64,
            bytes: 0.0,
        }
    }

    fn values(&self, job: Job<'_>, _: Block, indices: &[Index]) -> Outcome<Vec<Option<u64>>> {
        let (family, Factored { whole, parts }) = (self.sequence.family(), &self.modulus);
        let even: Vec<Index> =
            indices.iter().copied().filter(|&n| !is_trivial(n) && self.is_defined(n)).collect();
        let mut joined = vec![0; even.len()];
        for part in parts {
            // The largest prime takes nearly all of the time.
            let job =
                job.part(if part.p == parts[parts.len() - 1].p { Share::ALL } else { Share::NONE });
            for ((&n, joined), scaled) in
                even.iter().zip(&mut joined).zip(scaled_residues(job, family, part, &even)?)
            {
                *joined = self.modulus.join(*joined, part, self.term(part, n, scaled));
            }
        }
        let mut joined = even.into_iter().zip(joined).peekable();
        let value = |&n: &Index| match family.at(n).trivial(job.options.convention) {
            Some(_) if n > 1 => Ok(Some(0)),
            Some(number) if self.is_defined(n) => {
                let Fraction { sign, numerator, denominator } =
                    self.sequence.term(job, n, number)?;
                Ok(Some(whole.mul(
                    whole.of_integer(&numerator, sign),
                    whole.invert(denominator % whole.modulus),
                )))
            }
            _ => Ok(joined.next_if(|&(next, _)| next == n).map(|(_, residue)| residue)),
        };
        indices.iter().map(value).collect()
    }
}
