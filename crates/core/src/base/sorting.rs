//! One sort for items of any type. Each use of the standard library's costs WebAssembly 4 KB.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

/// Items with equal keys keep their order.
pub(crate) fn sorted_by_key<T>(items: Vec<T>, key: impl Fn(&T) -> u64) -> Vec<T> {
    let keys: Vec<(u64, usize)> = items.iter().map(key).zip(0..).collect();
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    let rising = BinaryHeap::from(keys).into_sorted_vec();
    rising.into_iter().filter_map(|(_, place)| items[place].take()).collect()
}

/// Sorts words. Where size does not count, that is the standard library's work.
pub(crate) fn sort(words: &mut Vec<u64>) {
    if !cfg!(target_family = "wasm") {
        words.sort_unstable();
    } else if !words.is_sorted() {
        *words = BinaryHeap::from(core::mem::take(words)).into_sorted_vec();
    }
}
