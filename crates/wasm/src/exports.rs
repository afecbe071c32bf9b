//! The boundary with the host. The module only ever hands out addresses; it follows none.

use bernoulli_core::Options;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

// SAFETY: the host links this import by its WebAssembly type, and it takes and returns plain numbers.
#[link(wasm_import_module = "bernoulli")]
unsafe extern "C" {
    /// Is told the share of the work that is done, and returns non-zero to cancel it.
    safe fn progress(done: f64) -> i32;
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
    status as i32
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
