//! A host may cap the memory and not say so, and an allocation that fails is a trap. So work first asks for its room.

use bernoulli_core::{Accepted, Argument, Error, Estimate, Options, Question, Refusal};
use std::sync::atomic::{AtomicU64, Ordering};

/// What a 32-bit memory can give.
const MOST_BYTES: u64 = 3_000_000_000;

/// Each try has this share of the bytes that the host has just refused.
const NEXT_TRY: f64 = 0.75;

/// For the allocator's gaps, and for a row on its way to the host, a claim is this many times the estimate.
const SLACK: f64 = 1.3;

/// The bytes that all live claims have.
static CLAIMED: AtomicU64 = AtomicU64::new(0);

/// Bytes that the memory has grown to hold, and that other work must leave free.
pub struct Claim(u64);

impl Claim {
    /// The memory never shrinks, so a block that is freed at once can be had again.
    pub fn of(bytes: u64) -> Option<Self> {
        let bytes = (bytes as f64 * SLACK) as u64;
        let all = usize::try_from(CLAIMED.load(Ordering::Relaxed).checked_add(bytes)?).ok()?;
        // No block may have 2 GiB or more.
        let mut halves = [Vec::<u8>::new(), Vec::new()];
        halves.iter_mut().try_for_each(|half| half.try_reserve_exact(all / 2)).ok()?;
        std::hint::black_box(halves);
        CLAIMED.fetch_add(bytes, Ordering::Relaxed);
        Some(Self(bytes))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        CLAIMED.fetch_sub(self.0, Ordering::Relaxed);
    }
}

/// A question that has been accepted under a limit that the host can honour.
pub struct Admitted {
    pub accepted: Accepted,
    pub options: Options,
    pub claim: Claim,
}

/// Lowers the limit until the host gives the room, or the question is refused.
pub fn admit(
    question: &Question,
    options: Options,
    max_memory: Option<u64>,
) -> Result<Admitted, Refusal> {
    let mut limit = max_memory.unwrap_or(MOST_BYTES).min(MOST_BYTES);
    loop {
        let options = options.clone().max_memory(limit);
        let accepted = question.accept(&options)?;
        let Estimate { bytes, .. } = accepted.estimate();
        let needed = bytes.min(limit);
        match Claim::of(needed) {
            Some(claim) => return Ok(Admitted { accepted, options, claim }),
            None if needed == 0 => return Err(no_room()),
            None => limit = (needed as f64 * NEXT_TRY) as u64,
        }
    }
}

pub fn no_room() -> Refusal {
    let reason =
        "the host gives no more memory; allow more, or drop the answers that are not needed";
    Refusal::about(Argument::Memory, Error::Limit(reason.into()))
}
