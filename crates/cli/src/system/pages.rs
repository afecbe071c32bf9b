//! Long blocks, as mappings that are used again.
//!
//! A fresh page costs as much as a transform does on it. So a freed block is kept, as long as all
//! blocks together take little more than the most that has been in use at once.

use std::alloc::{GlobalAlloc, Layout};
use std::ptr::null_mut;
use std::sync::{Mutex, MutexGuard, PoisonError};

const KEPT_BLOCKS: usize = 64;

/// Kept blocks may take the total past the peak by one part in this many.
const EXCESS_ONE_IN: usize = 16;

/// From this size a block asks for huge pages, which take far fewer faults.
const HUGE_BYTES: usize = 8 << 20;

pub struct Pages;

/// A whole mapping that nothing else refers to.
#[derive(Clone, Copy)]
struct Mapping {
    start: *mut u8,
    bytes: usize,
}

struct Ledger {
    in_use: usize,
    peak: usize,
    /// The latest to be freed comes first.
    kept: [Option<Mapping>; KEPT_BLOCKS],
}

// SAFETY: the ledger owns its mappings, and those belong to no thread.
unsafe impl Send for Ledger {}

fn ledger() -> MutexGuard<'static, Ledger> {
    static LEDGER: Mutex<Ledger> = Mutex::new(Ledger { in_use: 0, peak: 0, kept: [None; _] });
    LEDGER.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn release_all() {
    ledger().keep_within(0);
}

/// The size of a block's mapping. There are sixteen in each doubling, so that many blocks share one.
fn rounded(size: usize) -> usize {
    size.next_multiple_of(1 << (size.ilog2() - 4))
}

impl Ledger {
    /// Counts more bytes as in use, and makes room for them.
    fn charge(&mut self, bytes: usize) {
        self.in_use = self.in_use.saturating_add(bytes);
        self.peak = self.peak.max(self.in_use);
        self.keep_within(self.room());
    }

    /// The bytes that may be kept.
    fn room(&self) -> usize {
        self.peak - self.in_use + self.peak / EXCESS_ONE_IN
    }

    fn keep_within(&mut self, mut room: usize) {
        for slot in &mut self.kept {
            slot.take_if(|kept| kept.bytes > room).into_iter().for_each(Mapping::release);
            room -= slot.map_or(0, |kept| kept.bytes);
        }
    }

    /// A kept block of that size. If a new one would push others out, the nearest serves, unless it
    /// is over twice as long.
    fn take_near(&mut self, bytes: usize) -> Option<Mapping> {
        let all_kept: usize = self.kept.iter().flatten().map(|kept| kept.bytes).sum();
        let is_full = all_kept.saturating_add(bytes) > self.room();
        let distance = |slot: &Option<Mapping>| {
            let serves =
                |kept: &Mapping| kept.bytes == bytes || (is_full && kept.bytes / 2 <= bytes);
            slot.filter(serves).map(|kept| kept.bytes.abs_diff(bytes))
        };
        let near = self.kept.iter_mut().filter_map(|slot| Some((distance(slot)?, slot)));
        near.min_by_key(|&(distance, _)| distance)?.1.take()
    }
}

impl Mapping {
    /// The mapping that a system call has made, unless it failed.
    fn made(start: *mut libc::c_void, bytes: usize) -> Option<Self> {
        if start != libc::MAP_FAILED && bytes >= HUGE_BYTES {
            // SAFETY: this advice changes no content.
            unsafe { libc::madvise(start, bytes, libc::MADV_HUGEPAGE) };
        }
        (start != libc::MAP_FAILED).then_some(Self { start: start.cast(), bytes })
    }

    fn zeroed(bytes: usize) -> Option<Self> {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: the system chooses an address that is not in use.
        Self::made(unsafe { libc::mmap(null_mut(), bytes, access, kind, -1, 0) }, bytes)
    }

    /// This mapping's pages at another length, perhaps elsewhere. On failure this mapping stays as it is.
    fn resized(self, bytes: usize) -> Option<Self> {
        if bytes == self.bytes {
            return Some(self);
        }
        // SAFETY: this is a whole mapping, and nothing else refers to it.
        Self::made(
            unsafe { libc::mremap(self.start.cast(), self.bytes, bytes, libc::MREMAP_MAYMOVE) },
            bytes,
        )
    }

    fn release(self) {
        // SAFETY: as for `resized`.
        unsafe { libc::munmap(self.start.cast(), self.bytes) };
    }
}

/// A block, and how many of its first bytes may not be zero.
fn obtain(size: usize) -> (*mut u8, usize) {
    let bytes = rounded(size);
    let mut held = ledger();
    let kept = held.take_near(bytes);
    held.charge(bytes);
    drop(held);
    let mapping = match kept {
        Some(kept) => kept.resized(bytes),
        None => Mapping::zeroed(bytes),
    };
    let Some(Mapping { start, .. }) = mapping else {
        kept.into_iter().for_each(Mapping::release);
        ledger().in_use -= bytes;
        return (null_mut(), 0);
    };
    // The last page of a kept block may hold old bytes past its end.
    (start, kept.map_or(0, |kept| size.min(kept.bytes.next_multiple_of(1 << 16))))
}

// SAFETY: each block is a whole mapping of its rounded size, and so starts on a page. It belongs to
// either one caller or the ledger.
unsafe impl GlobalAlloc for Pages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        obtain(layout.size()).0
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let (block, stale) = obtain(layout.size());
        // SAFETY: the block has at least that many bytes, which are none if it is null.
        unsafe { block.write_bytes(0, stale) };
        block
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let old = Mapping { start, bytes: rounded(layout.size()) };
        let bytes = rounded(size);
        ledger().charge(bytes.saturating_sub(old.bytes));
        let new = old.resized(bytes);
        ledger().in_use -= old.bytes.max(bytes) - new.unwrap_or(old).bytes;
        new.map_or(null_mut(), |new| new.start)
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        let bytes = rounded(layout.size());
        let mut held = ledger();
        held.in_use -= bytes;
        let gap = held.kept.iter().position(Option::is_none).unwrap_or(KEPT_BLOCKS - 1);
        held.kept[..=gap].rotate_right(1);
        held.kept[0].replace(Mapping { start, bytes }).into_iter().for_each(Mapping::release);
    }
}
