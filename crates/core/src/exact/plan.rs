//! The plan: the accuracy of zeta, and the divisible work cut into pieces.

use crate::analytic::euler_product::EulerProduct;
use crate::base::costs::Costs;
use crate::base::effort::Seconds;
use crate::base::error::Bytes;
use crate::base::job::Job;
use crate::exact::sizes::Sizes;
use crate::number::Number;
use crate::primes::sieve::{places, primes_below};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The accuracy beyond the quotient's length. With zeta(n) < 2 and 1 / zeta(n) > 1/2 it leaves the
/// radius below 1/4.
const MARGIN_BITS: f64 = 5.0;

/// Work is cut into this many pieces, so that threads and shards end together, unless pieces would
/// be too short to be worth it or too long to lose.
const PIECES: f64 = 192.0;
const PIECE_SECONDS: Range<f64> = 0.0001..5.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Residues,
    Euler,
}

/// The residues, or the Euler factors, of the primes in a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub(crate) kind: Kind,
    pub(crate) range: Range<u64>,
    pub(crate) nanoseconds: u64,
}

impl Piece {
    pub(crate) fn seconds(&self) -> Seconds {
        Seconds(self.nanoseconds as f64 * 1e-9)
    }
}

/// The pieces of each kind are in order, and cover the numbers from 2 to that kind's limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(crate) euler: EulerProduct,
    pub(crate) pieces: Vec<Piece>,
}

/// What all parts read.
pub(crate) struct Inputs {
    pub(crate) denominator: UBig,
    /// The primes up to n and below both of the plan's limits.
    pub(crate) primes: Vec<u32>,
}

impl Inputs {
    pub(crate) fn of(plan: &Plan) -> Self {
        let limit =
            plan.limit(Kind::Residues).max(plan.limit(Kind::Euler)).max(plan.euler.number.n + 1);
        Self { denominator: plan.euler.number.denominator(), primes: primes_below(limit) }
    }

    pub(crate) fn primes_in(&self, piece: &Piece) -> &[u32] {
        &self.primes[places(&self.primes, &piece.range)]
    }
}

impl Plan {
    /// The sizes of this plan's split.
    pub(crate) fn sizes(&self, costs: Costs) -> Sizes {
        Sizes::with_limit(self.euler.number, costs, self.limit(Kind::Residues) as f64)
    }

    /// The whole cost, with the plan's own figures for its pieces.
    pub(crate) fn seconds(&self, sizes: &Sizes) -> Seconds {
        sizes.undivided_seconds() + self.pieces.iter().map(Piece::seconds).sum::<Seconds>()
    }

    pub(crate) fn new(sizes: &Sizes) -> (Self, Inputs) {
        let (number, residue_limit) = (sizes.number, (sizes.residue_limit as u64).max(2));
        let denominator = number.denominator();
        let primes = primes_below(residue_limit.max(number.n + 1));
        let modulus_bits = log2_product(&primes[places(&primes, &(2..residue_limit))]);
        let euler = EulerProduct { number, accuracy: accuracy(number, &denominator, modulus_bits) };
        Self::cut(euler, residue_limit, Inputs { denominator, primes }, sizes)
    }

    /// The same split, with zeta that many bits more accurate.
    pub(crate) fn sharpened(&self, bits: u64, costs: Costs) -> (Self, Inputs) {
        let euler = EulerProduct { accuracy: self.euler.accuracy + bits + 2, ..self.euler };
        Self::cut(euler, self.limit(Kind::Residues), Inputs::of(self), &self.sizes(costs))
    }

    fn cut(
        euler: EulerProduct,
        residue_limit: u64,
        mut inputs: Inputs,
        sizes: &Sizes,
    ) -> (Self, Inputs) {
        let cutoff = euler.cutoff();
        if cutoff > residue_limit.max(euler.number.n + 1) {
            inputs.primes = primes_below(cutoff);
        }
        let target =
            Seconds((sizes.seconds.0 / PIECES).clamp(PIECE_SECONDS.start, PIECE_SECONDS.end));
        let mut pieces = Vec::new();
        for (kind, limit) in [(Kind::Euler, cutoff), (Kind::Residues, residue_limit)] {
            let primes = &inputs.primes[places(&inputs.primes, &(2..limit))];
            let (mut start, mut seconds) = (2, Seconds::ZERO);
            for (place, &p) in primes.iter().enumerate() {
                seconds += match kind {
                    Kind::Residues => sizes.costs.residue(p.into()),
                    Kind::Euler => {
                        let bits = euler.term_precision(p.into()).get() as f64;
                        sizes.costs.euler_term(euler.number.n, libm::log2(p.into()), bits)
                    }
                };
                let end = primes.get(place + 1).map_or(limit, |&next| next.into());
                if seconds >= target || end == limit {
                    pieces.push(Piece {
                        kind,
                        range: start..end,
                        nanoseconds: (seconds.0 * 1e9) as u64 + 1,
                    });
                    (start, seconds) = (end, Seconds::ZERO);
                }
            }
        }
        (Self { euler, pieces }, inputs)
    }

    /// The pieces of that kind cover the primes below this.
    pub(crate) fn limit(&self, kind: Kind) -> u64 {
        self.pieces.iter().rfind(|piece| piece.kind == kind).map_or(2, |piece| piece.range.end)
    }

    pub(crate) fn summary(&self, sizes: &Sizes, job: Job<'_>) -> impl fmt::Display {
        let (threads, simd) = (job.threads.count(), job.simd);
        fmt::from_fn(move |f| {
            let EulerProduct { number, accuracy } = self.euler;
            write!(
                f,
                "{number}: {accuracy} bits from zeta with the primes below {}",
                self.limit(Kind::Euler)
            )?;
            if self.limit(Kind::Residues) > 2 {
                write!(
                    f,
                    ", the rest from residues modulo the primes below {}",
                    self.limit(Kind::Residues)
                )?;
            }
            let (pieces, memory) = (self.pieces.len(), Bytes(sizes.memory(threads)));
            write!(
                f,
                "; pieces {pieces}, threads {threads}, vector level {simd}, estimated memory {memory}"
            )
        })
    }
}

/// The accuracy of zeta that proves a numerator which is known modulo a number of that many bits.
pub(crate) fn accuracy(number: Number, denominator: &UBig, modulus_bits: f64) -> u64 {
    ((number.log2_size() + denominator.bit_len() as f64 - modulus_bits).max(0.0) + MARGIN_BITS)
        as u64
        + 1
}

fn log2_product(primes: &[u32]) -> f64 {
    // Thirty factors below 2^32 stay within an f64.
    primes.chunks(30).map(|chunk| libm::log2(chunk.iter().map(|&p| f64::from(p)).product())).sum()
}
