//! The boundary with the host. The module only ever hands out addresses; it follows none.

use bernoulli_core::Options;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

// SAFETY: the host links this import by its WebAssembly type, and it takes and returns plain numbers.
#[link(wasm_import_module = "bernoulli")]
unsafe extern "C" {
    /// Is told the share of the work that is done, and returns non-zero to cancel it.
    safe fn progress(done: f64) -> i32;
}

/// The system's allocator, which notes when the host refuses it memory. The module then traps, just
/// as it would for a fault of its own.
struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;
static IS_OUT_OF_MEMORY: AtomicBool = AtomicBool::new(false);

fn watched(block: *mut u8) -> *mut u8 {
    IS_OUT_OF_MEMORY.store(block.is_null(), Ordering::Relaxed);
    block
}

// SAFETY: each method hands its arguments to the system's allocator, and returns what that does.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract, which is the same for both allocators.
        watched(unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`; the block came from `System`.
        watched(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// After a trap: 1 if the host refused more memory, and 0 for a fault in the module.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn bernoulli_out_of_memory() -> i32 {
    IS_OUT_OF_MEMORY.load(Ordering::Relaxed).into()
}

/// The request until it is run, and then the response.
static MESSAGE: Mutex<Vec<u8>> = Mutex::new(Vec::new());

fn message() -> MutexGuard<'static, Vec<u8>> {
    MESSAGE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes room for a request of `length` bytes, and returns its address, or 0 if there is no room.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn bernoulli_request(length: usize) -> *mut u8 {
    let mut message = message();
    *message = Vec::new();
    if message.try_reserve_exact(length).is_err() {
        return std::ptr::null_mut();
    }
    message.resize(length, 0);
    message.as_mut_ptr()
}

/// Replaces the request by its response, and returns the status.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn bernoulli_run() -> i32 {
    // Nothing is locked while the host's callback runs, so that it may make requests of its own.
    let request = std::mem::take(&mut *message());
    let cancelled = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&cancelled);
    let options = Options::new()
        .progress(move |done| _ = flag.fetch_or(progress(done) != 0, Ordering::Relaxed))
        .cancel_when(move || cancelled.load(Ordering::Relaxed));
    let (status, response) = crate::respond(&request, options);
    *message() = response.into_bytes();
    ARGUMENT.store(status.argument_code(), Ordering::Relaxed);
    status.code()
}

static ARGUMENT: AtomicI32 = AtomicI32::new(0);

/// The number of the argument that the last request was refused for, or 0.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn bernoulli_argument() -> i32 {
    ARGUMENT.load(Ordering::Relaxed)
}

/// The address of the response, which stays valid until the next request.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn bernoulli_response() -> *const u8 {
    message().as_ptr()
}

/// The length of the response in bytes.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn bernoulli_response_length() -> usize {
    message().len()
}
