//! Where pieces are kept.

use crate::checkpoint::format::SUPERSEDED;
use alloc::string::String;
use alloc::vec::Vec;

/// Named byte strings that outlive a run. An error is a sentence for the user.
pub trait Store: Sync {
    /// The names in the store. Those that this crate did not make are ignored.
    fn names(&self) -> core::result::Result<Vec<String>, String>;

    /// The bytes under a name, or `None` if there are none.
    fn load(&self, name: &str) -> core::result::Result<Option<Vec<u8>>, String>;

    /// Replaces the bytes under a name, whole or not at all. A name is a portable file name.
    fn save(&self, name: &str, bytes: &[u8]) -> core::result::Result<(), String>;

    /// Fails if saves would. It is asked before the work, so that none is lost.
    fn check_writable(&self) -> core::result::Result<(), String> {
        Ok(())
    }

    /// Is told of each piece that is cut short or damaged, before it is made again.
    fn damaged(&self, name: &str) {
        let _ = name;
    }

    /// Frees the room of `old`, whose work is also in `new`. Where a crash can undo a save, `new`
    /// must be made safe first. `old` may be absent, and so may `new` if runs share the store.
    ///
    /// By default a note of a few bytes is saved in place of `old`.
    fn supersede(&self, old: &str, new: &str) -> core::result::Result<(), String> {
        let _ = new;
        match self.load(old)? {
            Some(bytes) if bytes != SUPERSEDED => self.save(old, SUPERSEDED),
            _ => Ok(()),
        }
    }
}
