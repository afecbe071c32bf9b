//! The program's allocator, which has one source for long blocks and one for short ones.

use super::out_of_memory;
use std::alloc::{GlobalAlloc, Layout};

#[cfg(target_os = "linux")]
use super::pages::Pages as Long;
// The unit tests run on the static program's allocator, whatever their target.
#[cfg(any(target_env = "musl", test))]
use super::size_classes::SizeClasses as Short;
#[cfg(not(target_os = "linux"))]
use std::alloc::System as Long;
#[cfg(not(any(target_env = "musl", test)))]
use std::alloc::System as Short;

/// From about here, the C library asks the system for each block anew.
const LONG_BYTES: usize = if cfg!(target_env = "musl") { 128 << 10 } else { HUGE_BYTES };

/// A shorter block than this is copied to change its size, which keeps its pages for others.
const HUGE_BYTES: usize = 8 << 20;

/// No system has smaller pages.
const PAGE_BYTES: usize = 4096;

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn is_long(size: usize, layout: Layout) -> bool {
    size >= LONG_BYTES && layout.align() <= PAGE_BYTES
}

/// The block, asked for once more if need be with nothing kept.
#[inline]
fn granted(ask: impl Fn() -> *mut u8) -> *mut u8 {
    let mut block = ask();
    #[cfg(target_os = "linux")]
    if block.is_null() {
        super::pages::release_all();
    }
    if block.is_null() {
        block = ask();
    }
    if block.is_null() { out_of_memory() } else { block }
}

// SAFETY: a block's size and alignment choose its source, so it goes back to the one that gave it.
// Each method returns what that source does, or ends the process without unwinding.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract, which is the same for each source.
        granted(|| unsafe {
            if is_long(layout.size(), layout) { Long.alloc(layout) } else { Short.alloc(layout) }
        })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        granted(|| unsafe {
            if is_long(layout.size(), layout) {
                Long.alloc_zeroed(layout)
            } else {
                Short.alloc_zeroed(layout)
            }
        })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`. A failed attempt leaves the block as it was. The caller vouches for
        // the new layout, and a new block is apart from the old one and holds the bytes copied.
        unsafe {
            match [layout.size(), size].map(|size| is_long(size, layout)) {
                [true, true] if size >= HUGE_BYTES => granted(|| Long.realloc(block, layout, size)),
                [false, false] => granted(|| Short.realloc(block, layout, size)),
                _ => {
                    let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                    moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                    self.dealloc(block, layout);
                    moved
                }
            }
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `alloc`.
        unsafe {
            if is_long(layout.size(), layout) {
                Long.dealloc(block, layout)
            } else {
                Short.dealloc(block, layout)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn blocks_keep_their_bytes_and_start_at_zero_through_any_resizing() {
        let (mut random, mut blocks) = (fastrand::Rng::with_seed(1), vec![Vec::<u8>::new(); 6]);
        for round in 0..100 {
            let (position, size) = (
                random.usize(..blocks.len()),
                random.usize(..3 * super::LONG_BYTES) >> random.u32(..3),
            );
            let (block, mark) = (&mut blocks[position], position as u8 + 1);
            if round % 3 == 0 {
                *block = vec![0; size];
                assert!(block.iter().all(|&byte| byte == 0));
                block.fill(mark);
            }
            block.resize(size, mark);
            block.shrink_to_fit();
            assert!(block.iter().all(|&byte| byte == mark));
        }
    }

    #[test]
    fn short_blocks_keep_their_bytes_as_they_pass_between_threads() {
        let work = |seed: u8, mut blocks: Vec<Vec<u8>>| {
            let mut random = fastrand::Rng::with_seed(seed.into());
            for _ in 0..3000 {
                let position = random.usize(..blocks.len());
                let mark = position as u8 + 1;
                assert!(blocks[position].iter().all(|&byte| byte == mark));
                let size = random.usize(..200_000) >> random.u32(..18);
                if random.bool() {
                    blocks[position] = vec![0; size];
                    assert!(blocks[position].iter().all(|&byte| byte == 0));
                    blocks[position].fill(mark);
                }
                blocks[position].resize(size, mark);
                blocks[position].shrink_to_fit();
            }
            blocks
        };
        let mut lists = vec![vec![Vec::new(); 40]; 3];
        for seed in 0..4 {
            let threads: Vec<_> = lists
                .drain(..)
                .map(|blocks| std::thread::spawn(move || work(seed, blocks)))
                .collect();
            lists.extend(threads.into_iter().map(|thread| thread.join().unwrap()));
        }
    }

    #[test]
    fn a_thread_takes_a_freed_block_again_for_any_size_of_its_class() {
        let address_of = |size| {
            let block = std::hint::black_box(Vec::<u8>::with_capacity(size));
            block.as_ptr().addr()
        };
        let addresses = std::thread::spawn(move || [4100, 5120].map(address_of)).join().unwrap();
        assert_eq!(addresses[0], addresses[1]);
    }
}
