//! Files that appear whole or not at all: written under a hidden name, then renamed.

use crate::failure::cause;
use crate::system::with_drafts;
use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use tempfile::{PathPersistError, TempPath};

/// Removed when dropped, unless it was published.
pub struct Draft {
    pub file: File,
    /// Gone once the draft is published.
    path: Option<TempPath>,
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
        let mut builder = tempfile::Builder::new();
        builder.prefix(".bernoulli-").suffix(".partial").rand_bytes(12);
        with_drafts(|drafts| {
            let (file, path) = builder
                .make_in(target.with_file_name("."), |path| options.open(path))?
                .into_parts();
            drafts.add(&path);
            Ok(Self { file, path: Some(path), target: target.to_owned() })
        })
    }

    /// Replaces the target, and keeps its owner and permissions where the system has them.
    pub fn publish(mut self) -> io::Result<()> {
        #[cfg(not(target_os = "wasi"))]
        if let Ok(old) = self.target.metadata() {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                let _ = fchown(&self.file, None, Some(old.gid()));
                let _ = fchown(&self.file, Some(old.uid()), None);
            }
            let _ = self.file.set_permissions(old.permissions());
        }
        let Some(path) = self.path.take() else { return Ok(()) };
        with_drafts(|drafts| {
            drafts.forget(&path);
            match path.persist(&self.target) {
                Err(PathPersistError { error, path })
                    if cannot_be_replaced(&error) && self.target.is_file() =>
                {
                    self.copy_in(path)
                }
                outcome => Ok(outcome?),
            }
        })
    }

    /// Writes the finished draft over the target's bytes. The caller holds the drafts,
    /// so a signal waits. If that fails, the draft is the only whole copy, and stays.
    fn copy_in(&self, path: TempPath) -> io::Result<()> {
        let copy = || {
            (&self.file).rewind()?;
            let mut target = File::options().write(true).truncate(true).open(&self.target)?;
            io::copy(&mut &self.file, &mut target)?;
            target.sync_all()
        };
        let Err(error) = copy() else { return Ok(()) };
        let text = format!("{} (the result is in '{}')", cause(&error), path.keep()?.display());
        Err(io::Error::new(error.kind(), text))
    }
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
                drop(path);
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_tests::{Scratch, files};
    use std::fs;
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
        draft.copy_in(path).unwrap();
        assert_eq!(files(&folder), [("mounted".into(), b"new".into())].into());

        let (path, draft) = draft_of("missing");
        let kept = path.to_path_buf();
        assert!(draft.copy_in(path).unwrap_err().to_string().contains(kept.to_str().unwrap()));
        assert_eq!(fs::read(kept).unwrap(), b"new");
    }
}
