//! The numbers by which WASI tells files apart. The standard library has no stable call for them.

use std::ffi::CString;
use std::mem::MaybeUninit;
use std::path::Path;

/// The device and the number of a file, or of standard input for `-`. A host that has none gives each file the number 0.
pub fn file_identity(path: &Path) -> Option<(u64, u64)> {
    let name = CString::new(path.as_os_str().as_encoded_bytes()).ok()?;
    let mut file = MaybeUninit::<libc::stat>::zeroed();
    // SAFETY: the name ends in a zero byte, and each call writes only the one structure that it is given.
    let status = unsafe {
        match path == "-" {
            true => libc::fstat(libc::STDIN_FILENO, file.as_mut_ptr()),
            false => libc::stat(name.as_ptr(), file.as_mut_ptr()),
        }
    };
    // SAFETY: the structure has only integers, and was zeroed.
    let file = unsafe { file.assume_init() };
    (status == 0 && file.st_ino != 0).then_some((file.st_dev, file.st_ino))
}
