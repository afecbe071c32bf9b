//! The time and memory that a request will take.

use crate::runtime::effort::Seconds;
use crate::runtime::error::Bytes;
use crate::runtime::index::Index;
use crate::runtime::indices::{Indices, Repeats};
use crate::runtime::memory::PROGRAM_BYTES;
use crate::runtime::options::Options;
use alloc::vec::Vec;
use bernoulli_kernels::Threads;
use core::fmt;

/// What a thread takes before any work.
const POOL_BYTES_PER_THREAD: f64 = 5e4;

/// Reading an index, and writing a short answer, take about this long.
const SECONDS_PER_INDEX: Seconds = Seconds(8e-8);

/// To read a run from a list, and to sort it among the others, takes about this long.
const SECONDS_PER_RUN: Seconds = Seconds(6e-7);

/// A run of indices is held in a list that grows by doubling, and once more while that moves.
const BYTES_PER_RUN: f64 = 96.0;

/// The expected time and peak memory of some work, on a recent processor with the options' threads.
///
/// It prints as `about 4 s and 91 MB`. The figures may change from one release to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The time on the clock.
    pub seconds: f64,
    /// The peak memory of a program that does nothing else.
    pub bytes: u64,
    /// About the length of the answers as decimal text, without their indices.
    pub text_bytes: u64,
}

impl Estimate {
    /// The part of [`bytes`](Self::bytes) that a program takes before any work.
    pub const PROGRAM_BYTES: u64 = PROGRAM_BYTES;
}

/// An [`Estimate`] before the threads are counted, and without the program's own memory.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    /// Work that the threads share, and work that they do not.
    pub(crate) shared: Seconds,
    pub(crate) serial: Seconds,
    pub(crate) bytes: f64,
    pub(crate) text_bytes: f64,
}

impl Cost {
    pub(crate) fn shared(shared: Seconds, bytes: f64) -> Self {
        Self { shared, bytes, ..Self::default() }
    }

    pub(crate) fn serial(serial: Seconds, bytes: f64) -> Self {
        Self { serial, bytes, ..Self::default() }
    }

    /// This work, and then the other.
    pub(crate) fn then(self, other: Self) -> Self {
        Self {
            shared: self.shared + other.shared,
            serial: self.serial + other.serial,
            bytes: self.bytes.max(other.bytes),
            text_bytes: self.text_bytes + other.text_bytes,
        }
    }

    /// This work and the other, whose memory is held at the same time.
    pub(crate) fn and(self, other: Self) -> Self {
        Self { bytes: self.bytes + other.bytes, ..self.then(other) }
    }

    /// This work, whose answers have that much more text.
    pub(crate) fn printing(self, text_bytes: f64) -> Self {
        Self { text_bytes: self.text_bytes + text_bytes, ..self }
    }

    /// This work where only one thread takes part.
    pub(crate) fn unshared(self) -> Self {
        Self { shared: Seconds::ZERO, serial: self.total(), ..self }
    }

    /// This work that many times over.
    pub(crate) fn times(self, count: f64) -> Self {
        Self {
            shared: self.shared * count,
            serial: self.serial * count,
            text_bytes: self.text_bytes * count,
            ..self
        }
    }

    /// This work while that much more memory is held.
    pub(crate) fn beside(self, bytes: f64) -> Self {
        Self { bytes: self.bytes + bytes, ..self }
    }

    /// This work, and the handling of its indices.
    pub(crate) fn with_indices(self, indices: &Indices) -> Self {
        let seconds = SECONDS_PER_INDEX * indices.count() as f64
            + SECONDS_PER_RUN * indices.runs.len() as f64;
        self.then(Self::serial(seconds, 0.0)).beside(BYTES_PER_RUN * indices.runs.len() as f64)
    }

    pub(crate) fn total(self) -> Seconds {
        self.shared + self.serial
    }

    pub(crate) fn estimate(self, options: &Options) -> Estimate {
        let cores = match options.threads_for(self.shared) {
            1 => 1,
            threads => threads.min(Threads::cores()),
        };
        // Work that nearly fills the memory limit has few threads.
        let room = (options.allowed_bytes() - self.bytes).max(0.0);
        let pool = room.min(POOL_BYTES_PER_THREAD * (options.threads_for(self.shared) - 1) as f64);
        Estimate {
            seconds: self.serial.0 + self.shared.0 / cores as f64,
            bytes: PROGRAM_BYTES.saturating_add((pool + self.bytes) as u64),
            text_bytes: self.text_bytes as u64,
        }
    }

    /// The cost of work on each index alone, from a sample. Odd and even indices often differ, so they are taken in pairs.
    pub(crate) fn of_each(indices: &Indices, cost_at: &dyn Fn(Index) -> Self) -> Self {
        Self::sampled(indices, Repeats::Counted, 2, &|pair| {
            (pair.iter().map(|&n| cost_at(n)).fold(Self::default(), Self::then), pair.len())
        })
    }

    /// The cost of all the indices, from a sample of them.
    ///
    /// `near` is given up to `length` sorted indices, and returns the cost of the first few and their
    /// number. That stands for all that are within a few percent of those.
    pub(crate) fn sampled(
        indices: &Indices,
        repeats: Repeats,
        length: u64,
        near: &dyn Fn(&[Index]) -> (Self, usize),
    ) -> Self {
        let mut total = Self::default();
        indices.in_sorted_lists(repeats, &mut |count, at| {
            let mut position = 0;
            while position < count {
                let sample: Vec<Index> = (position..count.min(position + length)).map(at).collect();
                let (cost, covered) = near(&sample);
                let bound = sample[0] + sample[0] / 32;
                let mut ends = position + covered as u64..count;
                while !ends.is_empty() {
                    let middle = ends.start.midpoint(ends.end);
                    ends =
                        if at(middle) <= bound { middle + 1..ends.end } else { ends.start..middle };
                }
                total = total.then(cost.times((ends.start - position) as f64 / covered as f64));
                position = ends.start;
            }
        });
        total
    }
}

impl Indices {
    /// The sum of some bytes for each index, from a sample.
    pub(crate) fn sampled_sum(&self, bytes_at: &dyn Fn(Index) -> f64) -> f64 {
        Cost::of_each(self, &|n| Cost::default().printing(bytes_at(n))).text_bytes
    }
}

impl Options {
    /// The options with the most threads on which some work fits. With no limit, that takes no look at its cost.
    pub(crate) fn threads_that_fit(&self, cost: impl Fn(&Self) -> Cost) -> Self {
        if self.memory.is_limited() { self.fitted(cost).0 } else { self.clone() }
    }

    /// The options with the most threads on which some work fits the memory limit, and its cost with those.
    pub(crate) fn fitted(&self, cost: impl Fn(&Self) -> Cost) -> (Self, Cost) {
        let unfitted = cost(self);
        if unfitted.bytes <= self.allowed_bytes() {
            return (self.clone(), unfitted);
        }
        let bytes = |threads| cost(&self.clone().threads(threads)).bytes;
        let threads = self.threads_within(unfitted.total(), bytes);
        let options = self.clone().threads(threads);
        let fitted = cost(&options);
        (options, if threads == 1 { fitted.unshared() } else { fitted })
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DAY: f64 = 86_400.0;
        let (count, unit) = match self.seconds {
            ..0.9995 => (self.seconds * 1000.0, "ms"),
            ..120.0 => (self.seconds, "s"),
            ..7200.0 => (self.seconds / 60.0, "min"),
            hours if hours < 20.0 * DAY => (self.seconds / 3600.0, "h"),
            days if days < 1000.0 * DAY => (self.seconds / DAY, "days"),
            _ => (self.seconds / DAY / 365.0, "years"),
        };
        // Two significant digits are more than it can promise.
        let count = (libm::round(count) as u64).max(1);
        let step = 10u64.pow(count.ilog10().saturating_sub(1));
        write!(
            f,
            "about {} {unit} and {}",
            count.saturating_add(step / 2) / step * step,
            Bytes(self.bytes)
        )
    }
}
