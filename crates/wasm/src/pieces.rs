//! One value shared among instances: each computes shards, and one assembles their pieces. A piece
//! travels as a line with its name and its bytes in hexadecimal.

use crate::text::hex_digits;
use bernoulli_core::checkpoint::{self, Shard, Store};
use bernoulli_core::{Error, Fraction, Options, Result};
use std::sync::{Mutex, MutexGuard, PoisonError};

type Piece = (String, Vec<u8>);

#[derive(Default)]
struct Pieces(Mutex<Vec<Piece>>);

impl Pieces {
    fn held(&self) -> MutexGuard<'_, Vec<Piece>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Store for Pieces {
    fn names(&self) -> std::result::Result<Vec<String>, String> {
        Ok(self.held().iter().map(|(name, _)| name.clone()).collect())
    }

    fn load(&self, name: &str) -> std::result::Result<Option<Vec<u8>>, String> {
        Ok(self.held().iter().rfind(|(known, _)| known == name).map(|(_, bytes)| bytes.clone()))
    }

    fn save(&self, name: &str, bytes: &[u8]) -> std::result::Result<(), String> {
        self.held().push((name.into(), bytes.into()));
        Ok(())
    }

    fn supersede(&self, old: &str, _: &str) -> std::result::Result<(), String> {
        self.held().retain(|(name, _)| name != old);
        Ok(())
    }
}

pub fn of_shard(n: u64, shard: Shard, options: &Options) -> Result<String> {
    let pieces = Pieces::default();
    checkpoint::compute_shard(n, shard, &pieces, options)?;
    let line = |(name, bytes): Piece| format!("{name} {}\n", String::from_iter(hex_digits(bytes)));
    Ok(pieces.held().drain(..).map(line).collect())
}

/// Computes whichever pieces are missing or damaged.
pub fn assembled(n: u64, lines: &str, options: &Options) -> Result<Fraction> {
    let byte = |&[high, low]: &[u8; 2]| {
        Some((char::from(high).to_digit(16)? << 4 | char::from(low).to_digit(16)?) as u8)
    };
    let piece = |line: &str| {
        let (name, digits) = line.split_once(' ')?;
        Some((
            name.into(),
            digits.as_bytes().as_chunks().0.iter().map(byte).collect::<Option<_>>()?,
        ))
    };
    let pieces = lines.lines().map(piece).collect::<Option<_>>().ok_or_else(|| {
        Error::Invalid(
            "a line of the body is not a piece; send the shards' responses as they came".into(),
        )
    })?;
    checkpoint::resume(n, &Pieces(Mutex::new(pieces)), options)
}
