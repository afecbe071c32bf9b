//! What a file has besides its bytes. One that is replaced must keep that, and be open to no more people than before.

use std::fs::File;
use std::path::Path;

/// Gives a private draft the owner, the group and the mode of the target, and says whether it can now take the
/// target's place with nothing lost. If not, the draft stays private.
#[cfg(target_os = "linux")]
pub fn copy_access(target: &Path, draft: &File) -> bool {
    use rustix::fs::{fgetxattr, flistxattr, getxattr, listxattr};
    use std::os::unix::fs::{MetadataExt, fchown};

    let Ok(old) = target.metadata() else { return false };
    let of_target =
        attributes(|names| listxattr(target, names), |name, value| getxattr(target, name, value));
    // The draft may have inherited a label or an access control list from its folder.
    let of_draft =
        attributes(|names| flistxattr(draft, names), |name, value| fgetxattr(draft, name, value));
    let has_same_attributes = of_target.is_some() && of_target == of_draft;
    let has_other_names = old.nlink() > 1;
    has_same_attributes
        && !has_other_names
        && fchown(draft, Some(old.uid()), Some(old.gid())).is_ok()
        && draft.set_permissions(old.permissions()).is_ok()
}

/// A file's extended attributes by their names, unless one cannot be read or is an access control list.
#[cfg(target_os = "linux")]
fn attributes(
    list: impl Fn(&mut [u8]) -> rustix::io::Result<usize>,
    get: impl Fn(&[u8], &mut [u8]) -> rustix::io::Result<usize>,
) -> Option<std::collections::BTreeMap<Vec<u8>, Vec<u8>>> {
    /// Linux gives no longer list of names, and no longer value.
    const MOST_BYTES: usize = 1 << 16;
    let mut names = vec![0; MOST_BYTES];
    if list(&mut names).is_err_and(|error| error != rustix::io::Errno::NOTSUP) {
        return None;
    }
    let with_value = |name: &[u8]| {
        // Each kind of access control list is in this namespace.
        if name.starts_with(b"system.") {
            return None;
        }
        let mut value = vec![0; MOST_BYTES];
        let length = get(name, &mut value).ok()?;
        Some((name.to_vec(), value[..length].to_vec()))
    };
    names.split(|&byte| byte == 0).take_while(|name| !name.is_empty()).map(with_value).collect()
}

/// Other systems have access control lists that cannot be seen from here.
#[cfg(not(target_os = "linux"))]
pub fn copy_access(_: &Path, _: &File) -> bool {
    false
}
