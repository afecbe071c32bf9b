//! Signals, in a run that writes files: remove every draft, and then die of the signal.

use crate::{output, progress};
use signal_hook::{cleanup, flag};
use std::ffi::c_int;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Barrier, LazyLock};
use std::thread;
use std::time::Duration;

const POLL: Duration = Duration::from_millis(20);

/// The watcher needs little, and address space may be limited.
const STACK_BYTES: usize = 1 << 16;

/// The signal that has arrived, or 0.
static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Where a thread cannot start or a handler cannot be set, the signal keeps its default effect.
///
/// When this returns, the watcher has all the memory that it takes before a signal arrives.
pub fn watch() {
    // With this signal caught, a write past `ulimit -f` is an ordinary error.
    #[cfg(unix)]
    let _ = flag::register(rustix::process::Signal::XFSZ.as_raw(), Arc::default());

    // Made here, so that the watcher has no need to allocate it.
    let caught = &*CAUGHT;
    if start_watcher() {
        for signal in system::fatal_signals() {
            let _ = flag::register_usize(signal, Arc::clone(caught), signal as usize);
        }
    }
}

/// Waits until the thread runs, and says whether it could start.
fn start_watcher() -> bool {
    static RUNNING: Barrier = Barrier::new(2);
    let watcher = thread::Builder::new().stack_size(STACK_BYTES).spawn(|| {
        RUNNING.wait();
        loop {
            thread::sleep(POLL);
            die_if_signalled();
        }
    });
    watcher.map(|_| RUNNING.wait()).is_ok()
}

/// The watcher may be too late: Ctrl-C also ends the program that feeds this one, which looks like
/// the end of the input. So the main thread calls this before it publishes a result or exits.
pub fn die_if_signalled() {
    let signal = CAUGHT.load(Ordering::SeqCst) as c_int;
    if signal != 0 {
        let _no_new_drafts = output::discard_all();
        progress::finish();
        // A shell stops its loop only for a child that died of the signal.
        if cleanup::cleanup_signal(signal).is_ok() {
            system::raise(signal);
        }
        std::process::exit(128 + signal);
    }
}

#[cfg(unix)]
mod system {
    use rustix::process::{Signal, getpid, kill_process};
    use std::ffi::c_int;
    use std::process::Command;

    const FATAL: [Signal; 8] = [
        Signal::HUP,
        Signal::INT,
        Signal::QUIT,
        Signal::TERM,
        Signal::ALARM,
        Signal::USR1,
        Signal::USR2,
        Signal::XCPU,
    ];

    /// The signals that would end this process. One that it was told to ignore, as `nohup` does
    /// with SIGHUP, is left out.
    pub fn fatal_signals() -> Vec<c_int> {
        let signals = FATAL.map(Signal::as_raw);
        let ignored = ignored_by_status().or_else(|| ignored_by_shell(&signals)).unwrap_or(0);
        signals.into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0).collect()
    }

    /// The ignored signals as a mask, whose lowest bit is signal 1. Only Linux has this file.
    fn ignored_by_status() -> Option<u128> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        u128::from_str_radix(mask.trim(), 16).ok()
    }

    /// The same mask from a shell, which inherits the ignored signals and may not trap those.
    fn ignored_by_shell(signals: &[c_int]) -> Option<u128> {
        let trap = |signal| format!("trap 'echo {signal}' {signal}; kill -{signal} $$;");
        let script: String = signals.iter().map(trap).collect();
        let output = Command::new("/bin/sh").args(["-c", &script]).output().ok()?;
        let trapped = String::from_utf8_lossy(&output.stdout);
        let ignored = signals
            .iter()
            .filter(|signal| !trapped.lines().any(|line| line.parse() == Ok(**signal)));
        output.status.success().then(|| ignored.map(|signal| 1 << (signal - 1)).sum())
    }

    pub fn raise(signal: c_int) {
        if Signal::from_named_raw(signal)
            .is_some_and(|signal| kill_process(getpid(), signal).is_ok())
        {
            // Another thread may be the one that takes the signal.
            std::thread::sleep(std::time::Duration::from_secs(1));
        }
    }

    #[cfg(all(test, target_os = "linux"))]
    #[test]
    fn the_shell_finds_the_ignored_signals_that_linux_lists() {
        let signals = FATAL.map(Signal::as_raw);
        let fatal: u128 = signals.iter().map(|signal| 1 << (signal - 1)).sum();
        assert_eq!(ignored_by_shell(&signals), Some(ignored_by_status().unwrap() & fatal));
    }
}

#[cfg(windows)]
mod system {
    use std::ffi::c_int;

    /// The status of a program that Ctrl-C ended, by which a batch file knows to stop.
    const STATUS_CONTROL_C_EXIT: u32 = 0xc000_013a;

    pub fn fatal_signals() -> Vec<c_int> {
        vec![signal_hook::SIGINT, signal_hook::SIGTERM]
    }

    pub fn raise(_: c_int) {
        std::process::exit(STATUS_CONTROL_C_EXIT as i32);
    }
}
