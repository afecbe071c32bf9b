//! What a product needs of each kind of lane.

use super::shape::Shape;
use super::transform::Step;
use crate::Threads;
use crate::buffer::{Buffer, Loan};

/// One kind of lane, with its primes.
pub(super) trait Engine: Copy + Send + Sync {
    type Word: Copy + Default + Send + Sync + 'static;
    /// An integer, cut up as far as that serves every prime.
    type Cut<'a>: Send + Sync;
    /// The roots of unity modulo one prime.
    type Twiddles<'a>: Sync;

    fn cut(self, shape: Shape, words: &[u64]) -> Self::Cut<'_>;
    /// Fills `data` with the coefficients, below 4p.
    fn reduce(self, shape: Shape, cut: &Self::Cut<'_>, prime: usize, data: &mut [Self::Word]);
    /// The words that one direction's twiddles fill: one for each leaf.
    fn leaves(self, shape: Shape) -> usize;
    /// Fills the rooms of the way there and back. One that is not wanted is empty.
    fn twiddles<'a>(self, prime: usize, rooms: [&'a mut [Self::Word]; 2]) -> Self::Twiddles<'a>;
    fn step(self, twiddles: &Self::Twiddles<'_>, step: Step<'_, Self::Word>);
    /// The integer with these coefficients, of which only the first `count` may be non-zero.
    fn recombine(
        self,
        shape: Shape,
        threads: Threads,
        residues: &[Self::Word],
        count: usize,
    ) -> Loan<u64>;
    fn residues_of(spectrum: &Spectrum) -> &[Self::Word];
}

/// A transformed operand, for use in many products.
pub struct Spectrum {
    pub(super) shape: Shape,
    pub(super) count: usize,
    /// One run of `points` values for each prime, in whichever of these the shape uses.
    pub(super) narrow: Option<Buffer<u32>>,
    pub(super) wide: Option<Buffer<u64>>,
}
