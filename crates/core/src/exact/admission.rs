//! The check that one exact value passes before its work starts.

use crate::arithmetic::Fraction;
use crate::exact::sizes::{Sizes, check_memory};
use crate::exact::value::{exact_value, is_quick};
use crate::number::Number;
use crate::runtime::{Job, Options, Result, Seconds, check_index, is_trivial};

/// A value that needs no plan allocates less than this, or than the second for each unit of its index.
const QUICK_BYTES: u64 = 200_000;
const QUICK_BYTES_PER_INDEX: u64 = 50;

/// An exact value that has passed its check.
pub(crate) struct Admitted {
    seconds: Seconds,
    threads: usize,
    pub(crate) bytes: u64,
}

pub(crate) fn exact_number(number: Number, options: &Options) -> Result<Fraction> {
    let Admitted { seconds, threads, .. } = admit(number, options)?;
    let work = |job: Job<'_>| exact_value(job, number);
    if seconds == Seconds::ZERO {
        options.run(seconds, work)
    } else {
        options.clone().threads(threads).run(seconds, work)
    }
}

/// Refuses an exact value that is past the largest index, or that fits the memory limit on no number of threads.
pub(crate) fn admit(number: Number, options: &Options) -> Result<Admitted> {
    check_index(number.n)?;
    if is_quick(number, options) {
        let needed = QUICK_BYTES.max(QUICK_BYTES_PER_INDEX.saturating_mul(number.n));
        let bytes = if is_trivial(number.n) { 0 } else { check_memory(number, needed, options)? };
        return Ok(Admitted { seconds: Seconds::ZERO, threads: 1, bytes });
    }
    let sizes = Sizes::new(number, options);
    let threads = options.threads_within(sizes.seconds, |threads| sizes.memory(threads) as f64);
    Ok(Admitted {
        seconds: sizes.seconds,
        threads,
        bytes: check_memory(number, sizes.memory(threads), options)?,
    })
}

/// The memory of an exact value on one thread, whatever the limit.
pub(crate) fn least_bytes(number: Number, options: &Options) -> Result<u64> {
    Ok(admit(number, &options.clone().threads(1).max_memory(u64::MAX))?.bytes)
}
