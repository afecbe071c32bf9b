//! The limits, as plain numbers.

/// Any index.
pub const INDEX: u64 = 1_000_000_000_000_000_000;
/// An even index whose exact value is wanted.
pub const EXACT_INDEX: u64 = if usize::BITS >= 64 { 1_000_000_000 } else { 10_000_000 };
/// The indices in one range.
pub const RANGE_LENGTH: u64 = 100_000_000;
/// Significant digits of a rounded value.
pub const DIGITS: u64 = 1_000_000;
/// Past this index a rounded value may have a tenth of [`DIGITS`].
pub const FULL_DIGITS_INDEX: u64 = 10_000_000;
/// The modulus of a residue.
pub const MODULUS: u64 = (1 << 63) - 1;
/// A prime in a modulus, for a residue at any index.
pub const SUM_PRIME: u64 = bernoulli_kernels::parity::LIMIT - 1;
/// For a larger prime p, an even index modulo p - 1.
pub const SERIES_INDEX: u64 = if usize::BITS >= 64 { 20_000_000 } else { 2_000_000 };
/// In the residue of a sum of powers, the least of the power, the number of terms and the prime.
pub const MODULAR_POWER: u64 = 1 << 40;
/// The index in the residue of B_n / n!.
pub const FACTORIAL_RESIDUE_INDEX: u64 = 1_000_000_000;
/// Decimals of pi.
pub const PI_DECIMALS: u64 = if usize::BITS >= 64 { 1_000_000_000 } else { 10_000_000 };
/// The degree of a Bernoulli polynomial, the power in a power sum, or the index with a character.
pub const DEGREE: u64 = 20_000;
/// The degree of a polynomial times the bits in its argument.
pub const EVALUATION_BITS: u64 = 200_000_000;
/// The degree of a polynomial whose value is rounded.
pub const ROUNDED_DEGREE: u64 = 10_000_000;
/// Significant digits of a polynomial's or a character's value, past the limits of the exact one.
pub const HIGH_DEGREE_DIGITS: u64 = 10_000;
/// Significant digits of zeta at an odd integer from 3.
pub const ODD_ZETA_DIGITS: u64 = 10_000;
/// A positive argument of the exact zeta, and an even index of the exact B_n / n!.
pub const ZETA_ARGUMENT: u64 = 1_000_000;
/// The modulus of a character, and the size of a discriminant.
pub const CHARACTER_MODULUS: u64 = 10_000_000;
/// The conductor of a real primitive character whose index may pass [`DEGREE`].
pub const SMALL_CONDUCTOR: u64 = 1000;
/// The index with such a character.
pub const KRONECKER_INDEX: u64 = 1_000_000;
/// The index with a real character whose value is rounded.
pub const ROUNDED_CHARACTER_INDEX: u64 = INDEX / 10;
/// The search for irregular pairs.
pub const IRREGULAR: u64 = 1 << 31;
/// The check of Agoh's conjecture from fractional parts.
pub const AGOH: u64 = 4_000_000_000;
/// The check of Agoh's conjecture from exact values.
pub const AGOH_EXACT: u64 = 200_000;
/// The digits in a number that [`parse`](crate::parse) reads.
pub const PARSED_DIGITS: u64 = 100_000;
/// The operators and brackets in such a number.
pub const PARSED_OPERATIONS: u64 = 100;
/// The bytes in a line of an index list.
pub const LIST_LINE_BYTES: usize = 1_000_000;
/// The shards of one computation.
pub const SHARDS: u64 = 100_000;
/// Threads. A higher count is lowered to this.
pub const THREADS: usize = 1024;
