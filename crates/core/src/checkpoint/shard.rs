//! The share of the pieces that one of several runs computes.

use crate::base::admission::at_most;
use crate::base::error::{Error, Result, quoted};
use crate::base::limits;
use crate::base::typed::parse_index;
use crate::exact::plan::{Piece, Plan};
use alloc::collections::BinaryHeap;
use alloc::format;
use alloc::vec::Vec;
use core::cmp::Reverse;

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

    /// Each piece, longest first, goes to the shard with the least so far. Costs are the plan's
    /// integers, so every machine deals alike.
    pub(crate) fn pieces(self, plan: &Plan) -> Vec<&Piece> {
        let mut pieces: Vec<&Piece> = plan.pieces.iter().collect();
        pieces.sort_by_key(|piece| Reverse(piece.nanoseconds));
        let mut loads: BinaryHeap<_> =
            (1..=self.count).map(|number| Reverse((0u128, number))).collect();
        pieces.retain(|piece| {
            loads.peek_mut().is_some_and(|mut least| {
                let Reverse((load, number)) = &mut *least;
                *load += u128::from(piece.nanoseconds);
                *number == self.number
            })
        });
        pieces
    }
}

impl core::str::FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (number, count) = text.split_once('/').ok_or_else(|| {
            Error::Invalid(format!("{} is not a shard; write I/K, such as 3/8", quoted(text)))
        })?;
        Self::new(parse_index(number)?, parse_index(count)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::effort::Seconds;
    use crate::base::options::Options;
    use crate::exact::sizes::Sizes;
    use crate::number::Family;

    #[test]
    fn shards_share_the_pieces_evenly() {
        let (plan, _) = Plan::new(&Sizes::new(Family::Bernoulli.at(1_000_000), &Options::new()));
        let total: Seconds = plan.pieces.iter().map(Piece::seconds).sum();
        for count in [1, 2, 7, 16] {
            let shares: Vec<_> =
                (1..=count).map(|number| Shard { number, count }.pieces(&plan)).collect();
            assert!(
                plan.pieces.iter().all(|piece| shares
                    .iter()
                    .filter(|share| share.contains(&piece))
                    .count()
                    == 1)
            );
            for share in shares {
                let seconds: Seconds = share.into_iter().map(Piece::seconds).sum();
                assert!(seconds < total * (1.1 / count as f64));
            }
        }
    }
}
