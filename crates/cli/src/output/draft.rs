//! Files that appear whole or not at all: written under a hidden name, then renamed.

use super::access::copy_access;
use crate::failure::cause;
use crate::system::with_drafts;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

/// Removed when dropped, unless it was published.
pub struct Draft {
    pub file: File,
    /// Relative if the target's is, since the folders above may be closed to the user. Gone once the draft is
    /// published.
    path: Option<PathBuf>,
    target: PathBuf,
}

impl Draft {
    pub fn of(target: &Path) -> io::Result<Self> {
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        // The file that this replaces may be private, so the draft is until it is published.
        #[cfg(unix)]
        if target.exists() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let random = RandomState::new().hash_one(target);
        let path = target.with_file_name(format!(".bernoulli-{random:016x}.partial"));
        with_drafts(|drafts| {
            let file = options.open(&path)?;
            drafts.add(&path);
            Ok(Self { file, path: Some(path), target: target.to_owned() })
        })
    }

    /// Replaces the target. One whose access, attributes or other names the draft cannot have is written in place.
    pub fn publish(mut self) -> io::Result<()> {
        let may_rename = !self.target.is_file() || copy_access(&self.target, &self.file);
        let Some(path) = self.path.take() else { return Ok(()) };
        with_drafts(|drafts| {
            drafts.forget(&path);
            if !may_rename {
                return self.copy_in(&path);
            }
            match fs::rename(&path, &self.target) {
                Ok(()) => Ok(()),
                Err(error) if cannot_be_replaced(&error) && self.target.is_file() => {
                    self.copy_in(&path)
                }
                Err(error) => Err(kept_in(&path, &error)),
            }
        })
    }

    /// Writes the finished draft over the target's bytes. The caller holds the drafts, so a signal waits.
    fn copy_in(&self, path: &Path) -> io::Result<()> {
        let copy = || {
            (&self.file).rewind()?;
            // Another process may have removed the target since it was seen.
            let mut target = File::create(&self.target)?;
            io::copy(&mut &self.file, &mut target)?;
            target.sync_all()
        };
        copy().map_err(|error| kept_in(path, &error))?;
        let _ = fs::remove_file(path);
        Ok(())
    }
}

/// The error of a finished draft. That is the only whole copy of the work, so it stays.
fn kept_in(path: &Path, error: &io::Error) -> io::Error {
    let text = format!("{} (the result is in '{}')", cause(error), path.display());
    io::Error::new(error.kind(), text)
}

/// Whether a rename failed as it does onto a mount point, or onto another user's file in /tmp.
fn cannot_be_replaced(error: &io::Error) -> bool {
    use io::ErrorKind::{CrossesDevices, PermissionDenied, ResourceBusy};
    matches!(error.kind(), ResourceBusy | CrossesDevices | PermissionDenied)
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some(path) = self.path.take() {
            with_drafts(|drafts| {
                drafts.forget(&path);
                let _ = fs::remove_file(&path);
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_tests::{Scratch, files};
    use std::io::Write;

    #[test]
    fn a_draft_is_copied_in_or_else_kept() {
        let folder = Scratch::create();
        let draft_of = |name| {
            let mut draft = Draft::of(&folder.join(name)).unwrap();
            draft.file.write_all(b"new").unwrap();
            (draft.path.take().unwrap(), draft)
        };
        fs::write(folder.join("mounted"), "older and longer").unwrap();
        let (path, draft) = draft_of("mounted");
        draft.copy_in(&path).unwrap();
        assert_eq!(files(&folder), [("mounted".into(), b"new".into())].into());

        let (path, draft) = draft_of("removed");
        draft.copy_in(&path).unwrap();
        assert_eq!(fs::read(folder.join("removed")).unwrap(), b"new");

        let (kept, draft) = draft_of("folder");
        fs::create_dir(folder.join("folder")).unwrap();
        assert!(draft.copy_in(&kept).unwrap_err().to_string().contains(kept.to_str().unwrap()));
        assert_eq!(fs::read(kept).unwrap(), b"new");
    }
}
