//! The share of the pieces that one of several runs computes.

use crate::error::quoted;
use crate::exact::{Piece, Plan};
use crate::{Error, Result, limits, parse};
use alloc::{collections::BinaryHeap, format, vec::Vec};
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
        limits::at_most("the number of shards", count, limits::SHARDS)?;
        if !(1..=count).contains(&number) {
            return Err(Error::Invalid(format!(
                "there is no shard {number}/{count}; in I/K, use an I from 1 to K"
            )));
        }
        Ok(Self { number, count })
    }

    /// Each piece, longest first, goes to the shard with the least so far. Costs are the plan's
    /// integers, so every machine deals alike.
    pub(super) fn pieces(self, plan: &Plan) -> Vec<&Piece> {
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
        Self::new(parse::index(number)?, parse::index(count)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Sizes;

    #[test]
    fn shards_share_the_pieces_evenly() {
        let (plan, _) = Plan::new(&Sizes::new(1_000_000, &crate::Options::new()));
        let total: f64 = plan.pieces.iter().map(Piece::seconds).sum();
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
                let seconds: f64 = share.into_iter().map(Piece::seconds).sum();
                assert!(seconds < 1.1 * total / count as f64);
            }
        }
    }
}
