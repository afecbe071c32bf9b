//! Plans and pieces that are altered behind a right checksum: an error or the right value follows.

#![no_main]

use bernoulli_core::checkpoint::{self, Store};
use bernoulli_core::{Fraction, Options};
use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex};

const N: u64 = 600;

type Files = BTreeMap<String, Vec<u8>>;

struct InMemory(Mutex<Files>);

impl Store for InMemory {
    fn names(&self) -> Result<Vec<String>, String> {
        Ok(self.0.lock().unwrap().keys().cloned().collect())
    }

    fn load(&self, name: &str) -> Result<Option<Vec<u8>>, String> {
        Ok(self.0.lock().unwrap().get(name).cloned())
    }

    fn save(&self, name: &str, bytes: &[u8]) -> Result<(), String> {
        self.0.lock().unwrap().insert(name.into(), bytes.into());
        Ok(())
    }
}

static SOUND: LazyLock<(Fraction, Files)> = LazyLock::new(|| {
    let store = InMemory(Mutex::default());
    let value = checkpoint::resume(N, &store, &Options::new()).unwrap();
    (value, store.0.into_inner().unwrap())
});

// The input picks a file, a change in its length, and bytes to overwrite.
libfuzzer_sys::fuzz_target!(|input: (usize, i8, Vec<(u8, u8)>)| {
    let ((value, files), (file, growth, edits)) = (&*SOUND, input);
    let mut altered = files.clone();
    let bytes = altered.values_mut().nth(file % files.len()).unwrap();
    bytes.truncate(bytes.len() - 4);
    bytes.resize(bytes.len().saturating_add_signed(growth.into()), 0);
    for (place, byte) in edits {
        if let Some(old) = bytes.get_mut(usize::from(place)) {
            *old = byte;
        }
    }
    bytes.extend(crc32fast::hash(bytes).to_le_bytes());
    if let Ok(found) = checkpoint::resume(N, &InMemory(altered.into()), &Options::new().threads(1))
    {
        assert_eq!(&found, value);
    }
});
