//! Between dashu's words, whose size depends on the target, and 64-bit words.

#![cfg_attr(
    not(feature = "fast"),
    allow(dead_code, reason = "only the transforms give words back")
)]

use alloc::{borrow::Cow, vec::Vec};
use dashu_int::{UBig, Word};

trait Width: Clone {
    fn widen(words: &[Self]) -> Cow<'_, [u64]>;
    fn narrow(words: &[u64]) -> Cow<'_, [Self]>;
}

impl Width for u64 {
    fn widen(words: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(words)
    }

    fn narrow(words: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(words)
    }
}

impl Width for u32 {
    fn widen(words: &[u32]) -> Cow<'_, [u64]> {
        let (pairs, rest) = words.as_chunks::<2>();
        let pairs = pairs.iter().map(|&[low, high]| u64::from(low) | u64::from(high) << 32);
        pairs.chain(rest.iter().map(|&low| u64::from(low))).collect()
    }

    fn narrow(words: &[u64]) -> Cow<'_, [u32]> {
        let pairs: Vec<_> = words.iter().map(|&word| [word as u32, (word >> 32) as u32]).collect();
        Cow::Owned(pairs.into_flattened())
    }
}

pub(super) fn to_words(value: &UBig) -> Cow<'_, [u64]> {
    Word::widen(value.as_words())
}

pub(super) fn from_words(words: &[u64]) -> UBig {
    UBig::from_words(&Word::narrow(words))
}
