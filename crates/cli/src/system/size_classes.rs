//! Short blocks under musl, whose allocator has one lock for all threads and soon gives pages back.
//! Each thread keeps a few freed blocks of each size.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

/// Blocks have this alignment and at least this size. Above it there are four sizes in each doubling.
const LEAST_BYTES: usize = 16;
const MOST_BYTES: usize = 128 << 10;
const CLASSES: usize = 4 * (MOST_BYTES / LEAST_BYTES).ilog2() as usize + 1;
const BLOCKS_PER_CLASS: usize = 4;

pub struct SizeClasses;

/// Blocks from the system's allocator, or null.
struct Kept([[Cell<*mut u8>; BLOCKS_PER_CLASS]; CLASSES]);

thread_local! {
    static KEPT: Kept = const { Kept([const { [const { Cell::new(null_mut()) }; _] }; _]) };
}

/// The size class for a layout, if there is one.
fn class_of(layout: Layout) -> Option<usize> {
    let size = layout.size().max(LEAST_BYTES);
    let doublings = (size / LEAST_BYTES).ilog2();
    let class = 4 * doublings as usize + size.div_ceil((LEAST_BYTES / 4) << doublings) - 4;
    (class < CLASSES && layout.align() <= LEAST_BYTES).then_some(class)
}

fn layout_of(class: usize) -> Layout {
    let size = (LEAST_BYTES / 4 * (4 + class % 4)) << (class / 4);
    // SAFETY: the alignment is a power of two, and the size is at most `MOST_BYTES`.
    unsafe { Layout::from_size_align_unchecked(size, LEAST_BYTES) }
}

impl Drop for Kept {
    fn drop(&mut self) {
        for (class, slots) in self.0.iter().enumerate() {
            for block in slots.iter().map(Cell::get).filter(|block| !block.is_null()) {
                // SAFETY: the system gave the block with this layout, and only its slot refers to it.
                unsafe { System.dealloc(block, layout_of(class)) };
            }
        }
    }
}

// SAFETY: a block that has a size class comes from the system with that class's layout, which holds the
// caller's. It belongs to either one caller or one slot. Any other block is the system's throughout.
unsafe impl GlobalAlloc for SizeClasses {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let class = class_of(layout);
        let take = |kept: &Kept| {
            kept.0[class?]
                .iter()
                .map(|slot| slot.replace(null_mut()))
                .find(|block| !block.is_null())
        };
        // SAFETY: neither layout has a size of zero.
        KEPT.try_with(take)
            .ok()
            .flatten()
            .unwrap_or_else(|| unsafe { System.alloc(class.map_or(layout, layout_of)) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let class = class_of(layout);
        let put = |kept: &Kept| {
            kept.0[class?].iter().find(|slot| slot.get().is_null()).map(|slot| slot.set(block))
        };
        if KEPT.try_with(put).ok().flatten().is_none() {
            // SAFETY: the system gave the block with this layout.
            unsafe { System.dealloc(block, class.map_or(layout, layout_of)) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_short_size_has_a_class_that_holds_it_closely() {
        for size in 1..MOST_BYTES {
            let held = layout_of(class_of(Layout::array::<u8>(size).unwrap()).unwrap()).size();
            assert!(size <= held && held <= LEAST_BYTES.max(size + size / 4), "{size}");
        }
    }
}
