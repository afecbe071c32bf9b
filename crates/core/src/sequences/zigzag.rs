//! The zigzag numbers come from both families: A_n is |E_n| for even n, and for odd n it is
//! 2^m (2^m - 1) |B_m| / m with m = n + 1. So each half of the indices is asked for apart.

use crate::runtime::{Indices, Options, Result, Run, Values};
use crate::sequences::sequence::{Sequence, Terms};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicU32, Ordering};

/// The terms at the even indices and at the odd ones, each with the indices of their numbers.
pub(crate) fn halves(indices: &Indices) -> [(Terms, Indices); 2] {
    let mut halves = [0, 1].map(|n| (Sequence::Zigzag.terms_like(n), Indices::default()));
    for run in &indices.runs {
        // An odd step changes the parity at each index.
        let period = 1 + run.step % 2;
        for place in 0..period.min(run.count) {
            let (n, count) = (run.at(place), (run.count - place).div_ceil(period));
            halves[n as usize % 2].1.push(Run { first: n + n % 2, step: run.step * period, count });
        }
    }
    halves
}

/// Options for each half, whose reports add up to one progress.
pub(crate) fn sharing_progress(options: &Options, halves: [&Indices; 2]) -> [Options; 2] {
    const UNITS: f64 = 1e9;
    let (counts, done) = (halves.map(|half| half.count() as f64), Arc::<[AtomicU32; 2]>::default());
    [0, 1].map(|half| {
        let Some(report) = options.progress.clone() else { return options.clone() };
        let (done, weight) = (Arc::clone(&done), counts[half] / (counts[0] + counts[1]));
        options.clone().progress(move |share| {
            done[half].store((share * weight * UNITS) as u32, Ordering::Relaxed);
            report(share * weight + f64::from(done[1 - half].load(Ordering::Relaxed)) / UNITS);
        })
    })
}

/// The values of both halves, in the order of the indices.
pub(crate) fn interleaved<T: Send + Sync + 'static>(
    indices: &Indices,
    mut halves: [Values<T>; 2],
) -> Values<T> {
    const AT_ONCE: usize = 1 << 12;
    let mut unread = indices.runs.clone().into_iter().flat_map(Run::iter).peekable();
    Values::new(move || {
        // Only the first of them may have to be waited for.
        let mut some = Vec::new();
        while let Some(n) = unread.next_if(|&n| {
            some.is_empty() || (some.len() < AT_ONCE && halves[n as usize % 2].is_ready())
        }) {
            some.extend(halves[n as usize % 2].next().transpose()?.map(|(_, value)| (n, value)));
        }
        Ok((!some.is_empty()).then_some(some))
    })
}

impl Sequence {
    /// The values at the indices. `start` gives those of one family, from their numbers' indices.
    pub(crate) fn by_family<T: Send + Sync + 'static>(
        self,
        indices: &Indices,
        options: &Options,
        start: impl Fn(Terms, &Indices, &Options) -> Result<Values<T>>,
    ) -> Result<Values<T>> {
        if self != Self::Zigzag {
            return start(self.terms(false), indices, options);
        }
        let [even, odd] = halves(indices);
        let options = sharing_progress(options, [&even.1, &odd.1]);
        let halves = [start(even.0, &even.1, &options[0])?, start(odd.0, &odd.1, &options[1])?];
        Ok(interleaved(indices, halves))
    }
}
