//! Names that stand for a stream and not for a file, such as /dev/fd/1 and Windows's NUL.

use std::fs::File;
use std::io;
use std::path::Path;

/// The stream, if the path names one without a further link.
#[cfg(unix)]
pub fn open(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
    if !folder.ends_with("fd") || !(folder == Path::new("/dev/fd") || folder.starts_with("/proc")) {
        return None;
    }
    // Linux opens such a name anew, with a position of its own, so that this program and the shell
    // would write over one another. A copy of the descriptor shares the position.
    let is_own = !folder.starts_with("/proc")
        || Path::new("/proc/self").canonicalize().is_ok_and(|own| folder.starts_with(own));
    let copy = match number {
        _ if !is_own => None,
        1 => io::stdout().as_fd().try_clone_to_owned().ok(),
        2 => io::stderr().as_fd().try_clone_to_owned().ok(),
        _ => copy_of(number),
    };
    Some(match copy.map(File::from) {
        // An empty write fails now on a descriptor that is only open for reading.
        Some(mut file) => io::Write::write(&mut file, &[]).map(|_| file),
        None => File::options().append(true).open(path),
    })
}

#[cfg(unix)]
fn copy_of(number: std::os::fd::RawFd) -> Option<std::os::fd::OwnedFd> {
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};
        // The descriptor that stands for this process must not take the wanted one's number.
        Path::new("/proc/self/fd").join(number.to_string()).read_link().ok()?;
        pidfd_getfd(
            pidfd_open(getpid(), PidfdFlags::empty()).ok()?,
            number,
            PidfdGetfdFlags::empty(),
        )
        .ok()
    }
    // Elsewhere, opening the name copies the descriptor.
    #[cfg(not(target_os = "linux"))]
    {
        let _ = number;
        None
    }
}

/// The stream, if the path names a device. Windows resolves those names to `\\.\NAME`.
#[cfg(windows)]
pub fn open(path: &Path) -> Option<io::Result<File>> {
    use std::path::{Component, Prefix};
    let resolved = std::path::absolute(path).ok()?;
    let Component::Prefix(prefix) = resolved.components().next()? else { return None };
    matches!(prefix.kind(), Prefix::DeviceNS(_)).then(|| File::options().write(true).open(path))
}

/// WASI has no such names.
#[cfg(not(any(unix, windows)))]
pub fn open(_: &Path) -> Option<io::Result<File>> {
    None
}
