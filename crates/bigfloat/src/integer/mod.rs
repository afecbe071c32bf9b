//! Exact operations on large integers.

mod decimal;
mod division;
mod multiplier;
mod product;
#[cfg_attr(not(feature = "fast"), path = "lean.rs")]
mod ways;
mod words;

pub use decimal::Decimal;
pub use multiplier::Multiplier;
pub(crate) use ways::Ways;

use dashu_int::UBig;

/// The low `bits` bits, without a copy of the rest.
fn low_bits(value: &UBig, bits: usize) -> UBig {
    let words = value.as_words();
    let count = bits.div_ceil(dashu_int::Word::BITS as usize).min(words.len());
    let mut low = UBig::from_words(&words[..count]);
    low.clear_high_bits(bits);
    low
}
