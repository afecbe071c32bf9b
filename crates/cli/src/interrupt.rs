//! Ctrl-C and termination: end at once, and leave no partial file.

use crate::{output, progress};

/// Removes unfinished files, lets no other be made, and ends with `end`.
fn stop(end: impl FnOnce() -> i32) {
    let _held = output::discard_all();
    progress::finish();
    std::process::exit(end());
}

/// Must run before any other thread starts, so that all inherit the blocked signals.
#[cfg(unix)]
pub fn watch() {
    use nix::sys::signal::{SigSet, Signal, raise};
    // With this signal blocked, a write past `ulimit -f` is an ordinary error.
    let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    let signals = Signal::SIGINT | Signal::SIGTERM;
    let wait = move || {
        if let Ok(signal) = signals.wait() {
            // Dying of the signal itself tells a calling shell to stop too.
            stop(|| {
                let _ = signals.thread_unblock().and_then(|()| raise(signal));
                128 + signal as i32
            });
        }
    };
    // Where no thread can start, the signals keep their default effect.
    if signals.thread_block().is_ok() && std::thread::Builder::new().spawn(wait).is_err() {
        let _ = signals.thread_unblock();
    }
}

#[cfg(windows)]
pub fn watch() {
    // If this fails, Ctrl-C keeps its default effect.
    let _ = ctrlc::set_handler(|| stop(|| 130));
}
