//! The plan: the accuracy of zeta, and the divisible work cut into pieces.

use crate::analytic::euler_product::EulerProduct;
use crate::exact::sizes::Sizes;
use crate::number::Number;
use crate::primes::{places, primes_below, primes_between};
use crate::runtime::{Bytes, Costs, Job, Seconds, lazily, least_limit};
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
pub(crate) enum PieceKind {
    Residues,
    /// Those of the Euler product.
    Factors,
}

/// The residues, or the Euler factors, of the primes in a range.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) kind: PieceKind,
    pub(crate) range: Range<u64>,
    /// The cost as a plan's file has it. Shards are dealt by this, so that all machines deal alike.
    pub(crate) nanoseconds: u64,
    seconds: Seconds,
}

impl Piece {
    pub(crate) fn new(kind: PieceKind, range: Range<u64>, nanoseconds: u64) -> Self {
        Self { kind, range, nanoseconds, seconds: Seconds::from_nanoseconds(nanoseconds) }
    }

    /// The cost on this machine.
    pub(crate) fn seconds(&self) -> Seconds {
        self.seconds
    }
}

/// The pieces of each kind are in order, and cover the numbers from 2 to that kind's limit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plan {
    pub(crate) euler: EulerProduct,
    pub(crate) pieces: Vec<Piece>,
}

/// What all parts read.
pub(crate) struct Inputs {
    pub(crate) denominator: UBig,
    /// The primes of the Euler product, and those that sieve the residues' primes.
    pub(crate) primes: Vec<u32>,
}

impl Inputs {
    pub(crate) fn of(plan: &Plan) -> Self {
        Self::new(
            plan.euler.number.denominator(),
            plan.limit(PieceKind::Factors),
            plan.limit(PieceKind::Residues),
        )
    }

    fn new(denominator: UBig, cutoff: u64, residue_limit: u64) -> Self {
        Self { denominator, primes: primes_below(cutoff.max(residue_limit.isqrt() + 1)) }
    }

    /// The Euler product's primes in a range.
    pub(crate) fn factors_in(&self, range: &Range<u64>) -> &[u32] {
        &self.primes[places(&self.primes, range)]
    }

    /// The residues' primes in a range. They are too many for every shard to list them all.
    pub(crate) fn moduli_in(&self, range: &Range<u64>) -> Vec<u64> {
        primes_between(range, &self.primes)
    }
}

impl Plan {
    /// The sizes of this plan's split.
    pub(crate) fn sizes(&self, costs: Costs) -> Sizes {
        Sizes::with_limit(self.euler.number, costs, self.limit(PieceKind::Residues) as f64)
    }

    /// The whole cost, with the plan's own figures for its pieces.
    pub(crate) fn seconds(&self, sizes: &Sizes) -> Seconds {
        sizes.undivided_seconds() + self.pieces.iter().map(Piece::seconds).sum::<Seconds>()
    }

    /// Gives the pieces of a plan that was cut by the portable costs their times by `costs`. Vectors
    /// gain more on residues than on products, so no one factor fits all pieces.
    pub(crate) fn retime(&mut self, costs: Costs) {
        for Piece { kind, range, seconds, .. } in &mut self.pieces {
            let step = |costs: Costs| match kind {
                PieceKind::Factors => {
                    costs.product(self.euler.term_precision(range.start).get() as f64)
                }
                PieceKind::Residues => {
                    costs.residue_among_many(range.start.midpoint(range.end) as f64)
                }
            };
            *seconds = *seconds * (step(costs) / step(Costs::PORTABLE)).0;
        }
    }

    pub(crate) fn new(sizes: &Sizes) -> (Self, Inputs) {
        let number = sizes.number;
        let residue_limit = (sizes.residue_limit as u64).max(2);
        let denominator = number.denominator();
        let accuracy = accuracy(number, &denominator, least_modulus_bits(residue_limit));
        Self::cut(EulerProduct { number, accuracy }, residue_limit, denominator, sizes)
    }

    /// This plan's split, with zeta that many bits more accurate.
    pub(crate) fn sharpened(&self, bits: u64, costs: Costs) -> (Self, Inputs) {
        let euler = EulerProduct { accuracy: self.euler.accuracy + bits + 2, ..self.euler };
        Self::cut(
            euler,
            self.limit(PieceKind::Residues),
            euler.number.denominator(),
            &self.sizes(costs),
        )
    }

    fn cut(
        euler: EulerProduct,
        residue_limit: u64,
        denominator: UBig,
        sizes: &Sizes,
    ) -> (Self, Inputs) {
        let cutoff = euler.cutoff();
        let costs = sizes.costs;
        let inputs = Inputs::new(denominator, cutoff, residue_limit);
        let target =
            Seconds((sizes.seconds.0 / PIECES).clamp(PIECE_SECONDS.start, PIECE_SECONDS.end));
        let mut pieces = Vec::new();
        let mut push = |kind, range, seconds: Seconds| {
            pieces.push(Piece::new(kind, range, seconds.nanoseconds()))
        };

        let primes = inputs.factors_in(&(2..cutoff));
        let mut start = 2;
        let mut seconds = Seconds::ZERO;
        for (place, &p) in primes.iter().enumerate() {
            let bits = euler.term_precision(p.into()).get() as f64;
            seconds += costs.euler_term(euler.number.n, libm::log2(p.into()), bits);
            let end = primes.get(place + 1).map_or(cutoff, |&next| next.into());
            if seconds >= target || end == cutoff {
                push(PieceKind::Factors, start..end, seconds);
                start = end;
                seconds = Seconds::ZERO;
            }
        }

        // About one in ln(x) of the numbers near x is prime. A piece's middle sets its width.
        let per_number = |x: f64| costs.residue_among_many(x).0 / libm::log(x.max(8.0));
        start = 2;
        while start < residue_limit {
            let middle = |width: f64| start as f64 + width / 2.0;
            // The width and the middle depend on each other, and a few damped steps bring them together.
            let mut width = 0.0;
            for _ in 0..6 {
                width = (width + target.0 / per_number(middle(width))) / 2.0;
            }
            let width = (width as u64 + 1).min(residue_limit - start);
            push(
                PieceKind::Residues,
                start..start + width,
                Seconds(per_number(middle(width as f64)) * width as f64),
            );
            start += width;
        }
        (Self { euler, pieces }, inputs)
    }

    /// The pieces of that kind, in order.
    pub(crate) fn pieces_of(&self, kind: PieceKind) -> impl DoubleEndedIterator<Item = &Piece> {
        self.pieces.iter().filter(move |piece| piece.kind == kind)
    }

    /// The pieces of that kind cover the primes below this.
    pub(crate) fn limit(&self, kind: PieceKind) -> u64 {
        self.pieces_of(kind).next_back().map_or(2, |piece| piece.range.end)
    }

    pub(crate) fn summary(&self, sizes: &Sizes, job: Job<'_>) -> impl fmt::Display {
        let threads = job.threads.count();
        let simd = job.simd;
        lazily(move |f| {
            let EulerProduct { number, accuracy } = self.euler;
            write!(
                f,
                "{number}: {accuracy} bits from zeta with the primes below {}",
                self.limit(PieceKind::Factors)
            )?;
            if self.limit(PieceKind::Residues) > 2 {
                write!(
                    f,
                    ", the rest from residues modulo the primes below {}",
                    self.limit(PieceKind::Residues)
                )?;
            }
            let pieces = self.pieces.len();
            let memory = Bytes(least_limit(sizes.memory(threads)));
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

/// A lower bound on the bits in the product of the primes below `limit`. The sum of their logarithms
/// is above x - 2.06 sqrt(x), for x up to 10^19 (Rosser and Schoenfeld; Büthe).
fn least_modulus_bits(limit: u64) -> f64 {
    let x = (limit - 1) as f64;
    (x - 2.06 * libm::sqrt(x)).max(0.0) / core::f64::consts::LN_2
}
