//! Who may open a file. One that is replaced must not be open to more people than before.

use std::fs::File;
use std::path::Path;

/// Gives a private draft the owner, the group and the mode of the target, and says whether the same people may
/// now open both. If not, the draft stays private.
#[cfg(target_os = "linux")]
pub fn copy_access(target: &Path, draft: &File) -> bool {
    use rustix::fs::{flistxattr, listxattr};
    use std::os::unix::fs::{MetadataExt, fchown};

    /// Linux lists no more than this of a file's attributes.
    const NAMES_BYTES: usize = 1 << 16;
    // Each kind of access control list is an attribute in the namespace `system`.
    let has_list = |list: &dyn Fn(&mut [u8]) -> rustix::io::Result<usize>| {
        let mut names = vec![0; NAMES_BYTES];
        match list(&mut names) {
            Ok(_) => names.split(|&byte| byte == 0).any(|name| name.starts_with(b"system.")),
            Err(error) => error != rustix::io::Errno::NOTSUP,
        }
    };
    // The draft may have inherited a list from its folder.
    if has_list(&|names| listxattr(target, names)) || has_list(&|names| flistxattr(draft, names)) {
        return false;
    }
    let Ok(old) = target.metadata() else { return false };
    fchown(draft, Some(old.uid()), Some(old.gid())).is_ok()
        && draft.set_permissions(old.permissions()).is_ok()
}

/// Other systems have access control lists that cannot be seen from here.
#[cfg(not(target_os = "linux"))]
pub fn copy_access(_: &Path, _: &File) -> bool {
    false
}
