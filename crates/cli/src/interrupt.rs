//! Ctrl-C and termination, in a run that writes files: end at once, and leave no partial one.

use crate::{output, progress};
use signal_hook::flag;
use signal_hook::{SIGINT, SIGTERM};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

const POLL: Duration = Duration::from_millis(50);

/// Where a thread cannot start or a handler cannot be set, the signal keeps its default effect.
pub fn watch() {
    // With this signal caught, a write past `ulimit -f` is an ordinary error.
    #[cfg(unix)]
    let _ = flag::register(libc::SIGXFSZ, Arc::default());

    let caught = Arc::new(AtomicUsize::new(0));
    let seen = Arc::clone(&caught);
    let watcher = std::thread::Builder::new().spawn(move || {
        while seen.load(Ordering::Relaxed) == 0 {
            std::thread::sleep(POLL);
        }
        let _no_new_drafts = output::discard_all();
        progress::finish();
        std::process::exit(128 + seen.load(Ordering::Relaxed) as i32);
    });
    for signal in [SIGINT, SIGTERM].into_iter().filter(|_| watcher.is_ok()) {
        let _ = flag::register_usize(signal, Arc::clone(&caught), signal as usize);
    }
}
