//! Balls and the operations on them.

mod arithmetic;
mod ball;
mod chudnovsky;
mod digits;
mod double;
mod exactness;
mod exponential;
mod logarithm;
mod magnitude;
mod order;
mod reading;
mod rounding;
mod square_root;
#[cfg(test)]
mod tests;
mod text;

pub use ball::Ball;
pub use rounding::{PowerOfTen, Significand};

/// A power of two. It is this wide because n! passes 2^(2^64) before n reaches 10^18.
pub type Exponent = i128;

/// The number of significant bits to keep in a midpoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Precision(u64);

impl Precision {
    /// The most that operations accept: 2^35 bits, or 2^29 on a 32-bit target. Some operations
    /// work at a little more than they are asked for.
    pub const MAX: Self = Self(if usize::BITS >= 64 { 1 << 35 } else { 1 << 29 });

    /// That many bits, and at least two.
    pub const fn bits(bits: u64) -> Self {
        Self(if bits < 2 { 2 } else { bits })
    }

    /// At least as many bits as that many decimal digits have.
    pub const fn digits(digits: u64) -> Self {
        // 3.322 is just above log2(10).
        Self::bits(digits.saturating_mul(3322).div_ceil(1000))
    }

    /// The number of bits.
    pub const fn get(self) -> u64 {
        self.0
    }

    /// That many bits more.
    #[must_use]
    pub const fn plus(self, bits: u64) -> Self {
        Self(self.0.saturating_add(bits))
    }
}
