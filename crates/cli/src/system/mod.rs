//! Early ends: a signal, or memory that the system refuses. Either removes the drafts first.
//!
//! This module has all of the command's `unsafe` code. A handler may interrupt anything, so it takes
//! no lock that it could wait for, allocates nothing, and writes to no terminal that has stalled.

mod allocator;
#[cfg(target_os = "wasi")]
mod file_identity;
#[cfg(target_os = "linux")]
mod pages;
#[cfg(any(target_env = "musl", test))]
mod size_classes;

use std::cell::UnsafeCell;
use std::io::Write;
use std::path::Path;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};

#[cfg(target_os = "wasi")]
pub use file_identity::file_identity;
pub use platform::watch_signals;

/// The files that are not finished.
pub struct Drafts(Vec<platform::Name>);

impl Drafts {
    pub fn add(&mut self, path: &Path) {
        self.0.push(platform::name(path));
    }

    pub fn forget(&mut self, path: &Path) {
        let name = platform::name(path);
        self.0.retain(|known| *known != name);
    }
}

struct Shared {
    is_held: AtomicBool,
    drafts: UnsafeCell<Drafts>,
}

// SAFETY: only the one who has changed `is_held` from false to true reaches the drafts.
unsafe impl Sync for Shared {}

static SHARED: Shared =
    Shared { is_held: AtomicBool::new(false), drafts: UnsafeCell::new(Drafts(Vec::new())) };

/// The signal that has arrived, or 0.
static CAUGHT: AtomicI32 = AtomicI32::new(0);

/// Takes the cursor to the start of its line, and erases that.
pub const CLEAR_LINE: &str = "\r\x1b[2K";

static HAS_BAR: AtomicBool = AtomicBool::new(false);

/// Sets whether an early end has a bar to take off the screen.
pub fn clear_line_on_signal(has_bar: bool) {
    HAS_BAR.store(has_bar, SeqCst);
}

fn clear_bar() {
    if HAS_BAR.load(SeqCst) {
        platform::write_unless_stalled(CLEAR_LINE);
    }
}

/// Runs `work` with the drafts to itself. A signal that arrives meanwhile takes effect afterwards.
pub fn with_drafts<T>(work: impl FnOnce(&mut Drafts) -> T) -> T {
    while SHARED.is_held.swap(true, SeqCst) {
        std::thread::yield_now();
    }
    let _hold = Hold;
    // SAFETY: this thread has just set `is_held`, and the reference ends before `_hold` clears that.
    work(unsafe { &mut *SHARED.drafts.get() })
}

/// Lets go of the drafts when it is dropped, so also after a panic.
struct Hold;

impl Drop for Hold {
    fn drop(&mut self) {
        SHARED.is_held.store(false, SeqCst);
        die_if_signalled();
    }
}

/// Removes the drafts and keeps others from being made, unless they are held. Says whether it did.
fn discard_drafts() -> bool {
    let is_free = !SHARED.is_held.swap(true, SeqCst);
    if is_free {
        // SAFETY: this thread has just set `is_held`, which is never cleared again.
        unsafe { &*SHARED.drafts.get() }.0.iter().for_each(platform::remove);
    }
    is_free
}

/// If the drafts are held, their holder comes here once it has let go of them.
fn die_if_signalled() {
    let signal = CAUGHT.load(SeqCst);
    if signal != 0 && discard_drafts() {
        clear_bar();
        platform::die_of(signal);
    }
}

/// Ends the program with a sentence where Rust would abort.
#[cold]
fn out_of_memory() -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    while IS_ENDING.swap(true, SeqCst) {
        std::thread::yield_now();
    }
    // Another thread lets go of the drafts soon, but this one may be their holder.
    for _ in (0..10_000).take_while(|_| !discard_drafts()) {
        std::thread::yield_now();
    }
    clear_bar();
    let sentence =
        b"error: the system has refused this request more memory; allow more, or ask for less\n";
    let _ = std::io::stderr().write_all(sentence);
    std::process::exit(2)
}

#[cfg(unix)]
mod platform {
    use libc::{SIG_DFL, SIG_IGN, c_int, sighandler_t};
    use std::ffi::CString;
    use std::os::unix::ffi::OsStrExt;

    pub type Name = CString;

    pub fn name(path: &std::path::Path) -> Name {
        // No file can be made under a name that holds a zero.
        CString::new(path.as_os_str().as_bytes()).unwrap_or_default()
    }

    pub fn remove(name: &Name) {
        // SAFETY: the name is a C string, and `unlink` may be called in a handler.
        unsafe { libc::unlink(name.as_ptr()) };
    }

    /// Writes to standard error, unless that would wait, as it does after Ctrl-S.
    pub fn write_unless_stalled(text: &str) {
        let mut error = libc::pollfd { fd: libc::STDERR_FILENO, events: libc::POLLOUT, revents: 0 };
        // SAFETY: each pointer comes with the length of what it points to, and both calls may be made in a handler.
        unsafe {
            if libc::poll(&mut error, 1, 0) == 1 {
                libc::write(error.fd, text.as_ptr().cast(), text.len());
            }
        }
    }

    /// Catches the signals that would end the process. One that it was told to ignore, as `nohup`
    /// does with SIGHUP, stays ignored.
    pub fn watch_signals() {
        use libc::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
        extern "C" fn on_signal(signal: c_int) {
            super::CAUGHT.store(signal, super::SeqCst);
            super::die_if_signalled();
        }
        for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU] {
            // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
            // The handler uses only atomics and calls that are safe in one.
            unsafe {
                let mut action: libc::sigaction = std::mem::zeroed();
                libc::sigaction(signal, std::ptr::null(), &mut action);
                if action.sa_sigaction != SIG_IGN {
                    libc::signal(signal, on_signal as extern "C" fn(c_int) as sighandler_t);
                }
            }
        }
        // SAFETY: ignoring a signal runs no code. A write past `ulimit -f` is then an ordinary error.
        unsafe { libc::signal(libc::SIGXFSZ, SIG_IGN) };
    }

    /// A shell stops its loop only for a child that died of the signal. A container's first process
    /// cannot, and exits with the status that a shell would give it.
    pub fn die_of(signal: c_int) {
        // SAFETY: zeros are a valid set, the other arguments are plain numbers, and each of these
        // calls may be made in a handler.
        unsafe {
            let mut none = std::mem::zeroed();
            libc::sigemptyset(&mut none);
            libc::signal(signal, SIG_DFL);
            libc::pthread_sigmask(libc::SIG_SETMASK, &none, std::ptr::null_mut());
            libc::raise(signal);
            libc::_exit(128 + signal);
        }
    }
}

/// Windows runs a handler on a thread of its own, and WASI has no signals.
#[cfg(not(unix))]
mod platform {
    pub type Name = std::path::PathBuf;

    pub fn name(path: &std::path::Path) -> Name {
        path.into()
    }

    pub fn remove(name: &Name) {
        let _ = std::fs::remove_file(name);
    }

    pub fn write_unless_stalled(text: &str) {
        let _ = std::io::Write::write_all(&mut std::io::stderr(), text.as_bytes());
    }

    pub fn watch_signals() {
        #[cfg(windows)]
        {
            // SAFETY: this is the function's signature in kernel32, and it takes any such handler.
            #[link(name = "kernel32")]
            unsafe extern "system" {
                safe fn SetConsoleCtrlHandler(
                    handler: extern "system" fn(u32) -> i32,
                    add: i32,
                ) -> i32;
            }
            extern "system" fn on_event(_: u32) -> i32 {
                super::CAUGHT.store(1, super::SeqCst);
                super::die_if_signalled();
                1
            }
            SetConsoleCtrlHandler(on_event, 1);
        }
    }

    /// With the status of a program that Ctrl-C ended, by which a batch file knows to stop.
    pub fn die_of(_: i32) {
        std::process::exit(0xc000_013a_u32 as i32);
    }
}

#[cfg(test)]
#[test]
fn a_panic_lets_go_of_the_drafts() {
    assert!(std::panic::catch_unwind(|| with_drafts(|_| panic!("on purpose"))).is_err());
    assert_eq!(with_drafts(|_| 12), 12);
}
