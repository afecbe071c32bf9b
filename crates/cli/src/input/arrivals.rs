//! Bytes from a pipe, gathered while the work goes on.
//!
//! A pipe holds few bytes, so its writer would wait for each short batch. Residues would then start their series anew
//! for every few thousand indices.

use std::io::{self, Read};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

/// What one read asks for.
pub const CHUNK_BYTES: usize = 1 << 16;

#[derive(Default)]
struct Gathered {
    bytes: Vec<u8>,
    has_ended: bool,
    error: Option<io::Error>,
}

#[derive(Default)]
pub struct Arrivals {
    gathered: Mutex<Gathered>,
    changed: Condvar,
}

/// The next bytes of a reader, or none at its end.
pub fn next_chunk(reader: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut chunk = vec![0; CHUNK_BYTES];
    loop {
        match reader.read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            length => {
                chunk.truncate(length?);
                return Ok(chunk);
            }
        }
    }
}

impl Arrivals {
    /// Starts a thread that reads up to `most_bytes` ahead.
    pub fn gather(mut reader: Box<dyn Read + Send>, most_bytes: usize) -> io::Result<Arc<Self>> {
        let arrivals = Arc::new(Self::default());
        let shared = Arc::clone(&arrivals);
        std::thread::Builder::new()
            .spawn(move || while shared.add(next_chunk(&mut reader), most_bytes) {})?;
        Ok(arrivals)
    }

    /// Waits until there is room for a chunk, and says whether more may come.
    fn add(&self, chunk: io::Result<Vec<u8>>, most_bytes: usize) -> bool {
        self.once(
            |gathered| gathered.bytes.len() < most_bytes,
            |gathered| {
                match chunk {
                    Ok(bytes) if !bytes.is_empty() => gathered.bytes.extend(bytes),
                    last => {
                        gathered.has_ended = true;
                        gathered.error = last.err();
                    }
                }
                !gathered.has_ended
            },
        )
    }

    /// All that has arrived, as soon as anything has, or nothing at the end.
    pub fn take(&self) -> io::Result<Vec<u8>> {
        self.once(
            |gathered| gathered.has_ended || !gathered.bytes.is_empty(),
            |gathered| {
                let error = gathered.error.take_if(|_| gathered.bytes.is_empty());
                error.map_or(Ok(std::mem::take(&mut gathered.bytes)), Err)
            },
        )
    }

    /// Makes a change once it is possible, and wakes the other thread.
    fn once<T>(
        &self,
        is_possible: impl Fn(&Gathered) -> bool,
        change: impl FnOnce(&mut Gathered) -> T,
    ) -> T {
        let gathered = self.gathered.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.changed.wait_while(gathered, |gathered| !is_possible(gathered));
        let outcome = change(&mut waited.unwrap_or_else(PoisonError::into_inner));
        self.changed.notify_one();
        outcome
    }
}
