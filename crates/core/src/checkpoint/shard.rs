//! The share of the pieces that one of several runs computes.

use crate::checkpoint::folding::Span;
use crate::exact::plan::{Piece, PieceKind, Plan};
use crate::exact::sizes::Sizes;
use crate::runtime::{Error, Result, at_most, limits, quoted};
use crate::text::parse_index;
use alloc::format;
use alloc::vec::Vec;

/// One of several shares of the pieces, balanced by cost. It parses from `I/K`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// Shard `number` of `count`, where the numbers run from 1.
    pub fn new(number: u64, count: u64) -> Result<Self> {
        at_most("the number of shards", count, limits::SHARDS)?;
        if !(1..=count).contains(&number) {
            return Err(Error::Invalid(format!(
                "there is no shard {number}/{count}; in I/K, use an I from 1 to K"
            )));
        }
        Ok(Self { number, count })
    }

    /// This shard's work. Costs are the plan's integers, so every machine deals alike.
    ///
    /// The power, the Euler pieces and the residues stand in a line. From the last shard to the
    /// first, each takes the run that comes nearest to an equal share of what is left.
    pub(crate) fn work(self, plan: &Plan, power_nanoseconds: u64) -> ShardWork<'_> {
        let pieces =
            || plan.pieces_of(PieceKind::Factors).chain(plan.pieces_of(PieceKind::Residues));
        let line: Vec<u128> = [power_nanoseconds]
            .into_iter()
            .chain(pieces().map(|piece| piece.nanoseconds))
            .map(u128::from)
            .collect();
        let mut left = line.iter().sum::<u128>();
        let mut run = 0..0;
        for shards in (self.number..=self.count).rev() {
            let share = left / u128::from(shards);
            let mut load = 0;
            run.start = run.end;
            while let Some(cost) =
                line.get(run.end).filter(|&cost| load == 0 || load + cost / 2 <= share)
            {
                load += cost;
                run.end += 1;
            }
            left -= load;
        }
        let places = run.start.saturating_sub(1)..run.end - 1;
        let eulers = plan.pieces_of(PieceKind::Factors).count();
        ShardWork {
            pieces: pieces().take(places.end).skip(places.start.max(eulers)).collect(),
            folded: places.start.min(eulers)..places.end.min(eulers),
            has_power: run.start == 0,
        }
    }
}

/// What one shard is dealt.
pub(crate) struct ShardWork<'a> {
    /// Pieces of residues, which each have a file.
    pub(crate) pieces: Vec<&'a Piece>,
    /// Euler pieces that share one.
    pub(crate) folded: Span,
    pub(crate) has_power: bool,
}

impl ShardWork<'_> {
    pub(crate) fn folded_pieces<'a>(
        &self,
        plan: &'a Plan,
    ) -> impl Iterator<Item = &'a Piece> + use<'a> {
        plan.pieces_of(PieceKind::Factors).take(self.folded.end).skip(self.folded.start)
    }

    /// The peak memory on that many threads. Every shard lists the Euler product's primes, and a thread sieves the
    /// primes of its piece of residues.
    pub(crate) fn memory(&self, plan: &Plan, threads: usize) -> u64 {
        /// A sieve and a list that grows by doubling, for each number and each prime.
        const BYTES_PER_NUMBER: f64 = 0.04;
        const BYTES_PER_PRIME: f64 = 12.0;
        const BYTES_PER_RESIDUE: f64 = 32.0;
        let prime_count =
            |length: u64, end: u64| length as f64 / (libm::log(end as f64 + 8.0) - 1.1);
        let cutoff = plan.limit(PieceKind::Factors);
        let factors =
            BYTES_PER_NUMBER * cutoff as f64 + BYTES_PER_PRIME * prime_count(cutoff, cutoff);
        let residues = self
            .pieces
            .iter()
            .map(|Piece { range, .. }| prime_count(range.end - range.start, range.end))
            .fold(0.0, f64::max);
        let plan_bytes = (4 * size_of_val(&plan.pieces[..])) as f64;
        let lists = factors + plan_bytes + BYTES_PER_RESIDUE * residues * threads as f64;
        Sizes::memory_for(self.longest_bits(plan) as f64, threads) + lists as u64
    }

    /// The length of the longest number that the shard works on.
    fn longest_bits(&self, plan: &Plan) -> u64 {
        let eulers = self.folded_pieces(plan);
        let terms = eulers.map(|piece| plan.euler.term_precision(piece.range.start));
        terms
            .chain(self.has_power.then(|| plan.euler.precision()))
            .max()
            .map_or(0, |precision| precision.get())
    }
}

impl core::str::FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text.split_once('/').filter(|(_, count)| !count.contains('/'));
        let (number, count) = parts.ok_or_else(|| {
            Error::Invalid(format!("{} is not a shard; write I/K, such as 3/8", quoted(text)))
        })?;
        Self::new(parse_index(number)?, parse_index(count)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::sizes::Sizes;
    use crate::number::Family;
    use crate::runtime::Options;

    #[test]
    fn shards_share_the_work_evenly_and_each_piece_goes_to_one() {
        let (plan, _) = Plan::new(&Sizes::new(Family::Bernoulli.at(10_000_000), &Options::new()));
        let total: u64 = plan.pieces.iter().map(|piece| piece.nanoseconds).sum();
        let longest = plan.pieces.iter().map(|piece| piece.nanoseconds).max().unwrap();
        for power in [1, total / 10] {
            for count in [1, 2, 7, 16, 1000] {
                let works = (1..=count).map(|number| Shard { number, count }.work(&plan, power));
                let (mut dealt, mut powers) = (Vec::new(), 0);
                for work in works {
                    let pieces: Vec<_> = work.folded_pieces(&plan).chain(work.pieces).collect();
                    let load = pieces.iter().map(|piece| piece.nanoseconds).sum::<u64>()
                        + power * u64::from(work.has_power);
                    assert!(load <= ((total + power) / count + longest).max(power));
                    dealt.extend(pieces);
                    powers += u64::from(work.has_power);
                }
                assert!(
                    dealt.len() == plan.pieces.len()
                        && plan.pieces.iter().all(|piece| dealt.contains(&piece))
                );
                assert_eq!(powers, 1);
            }
        }
    }
}
