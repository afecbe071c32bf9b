//! Integer products by a number-theoretic transform: modulo five to eight 30-bit primes in `narrow`
//! lanes, or three to six 50-bit primes in `wide` ones.
//!
//! Integers are little-endian words with no zero word on top. A product is taken modulo
//! 2^bits - 1 for its [`Shape`], so it is the whole product when that fits. A result may have
//! zero words on top, and zero may come back as 2^bits - 1 if the product wraps.

mod butterflies;
mod carries;
mod engine;
mod narrow;
mod product;
mod shape;
mod transform;
mod wide;

pub use crate::buffer::Loan;
pub use engine::Spectrum;
pub use product::Operand;
pub use shape::Shape;

/// The smallest block that is offered to another thread: about 15 microseconds of work.
const PARALLEL_POINTS: usize = 8192;
