//! Where pieces are kept.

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

    /// Is told of each piece that is cut short or damaged, before it is made again.
    fn damaged(&self, name: &str) {
        let _ = name;
    }
}
