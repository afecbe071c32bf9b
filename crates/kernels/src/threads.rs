//! The one place that starts threads. Without the `parallel` feature everything runs in turn.

use crate::buffer::reusing_buffers;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

/// How many threads the current pool offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Threads(usize);

impl Threads {
    /// The calling thread alone.
    pub const ONE: Self = Self(1);

    /// The number of cores that this process may use.
    pub fn cores() -> usize {
        #[cfg(feature = "parallel")]
        if let Ok(cores) = std::thread::available_parallelism() {
            return cores.get();
        }
        1
    }

    /// Runs `work` in a pool of `count` threads, or on the calling thread where none can start.
    pub fn scope<R: Send>(count: usize, work: impl FnOnce(Self) -> R + Send) -> R {
        #[cfg(feature = "parallel")]
        if count > 1
            && let Ok(pool) = rayon::ThreadPoolBuilder::new()
                .num_threads(count)
                .spawn_handler(|thread| {
                    std::thread::Builder::new().spawn(|| reusing_buffers(|| thread.run())).map(drop)
                })
                .build()
        {
            return pool.install(|| work(Self(count)));
        }
        let _ = count;
        reusing_buffers(|| work(Self::ONE))
    }

    /// The number of threads, at least one.
    pub fn count(self) -> usize {
        self.0
    }

    /// These threads where the work is `worth` sharing, and one otherwise.
    pub fn when(self, worth: bool) -> Self {
        if worth { self } else { Self::ONE }
    }

    /// Runs both functions, at once if a thread is idle.
    pub fn join<A: Send, B: Send>(
        self,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        #[cfg(feature = "parallel")]
        if self.0 > 1 {
            return rayon::join(first, second);
        }
        (first(), second())
    }

    /// Applies `work` to every item, and returns the results in order.
    pub fn map<T: Send, R: Send>(
        self,
        items: impl Iterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        #[cfg(feature = "parallel")]
        if self.0 > 1 {
            use rayon::prelude::*;
            let items: Vec<T> = items.collect();
            return items.into_par_iter().with_max_len(1).map(&work).collect();
        }
        items.map(work).collect()
    }

    /// Hands out `tasks` in order to one worker a thread, and returns each worker's state.
    ///
    /// At most one task a thread is under way, which bounds memory. No task starts after an error.
    pub fn fold<T: Sync, S: Default + Send, E: Send>(
        self,
        tasks: &[T],
        work: impl Fn(&mut S, &T) -> Result<(), E> + Sync,
    ) -> Result<Vec<S>, E> {
        let next = AtomicUsize::new(0);
        let states = self.map(0..self.0, |_| {
            let mut state = S::default();
            while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
                work(&mut state, task)
                    .inspect_err(|_| next.store(tasks.len(), Ordering::Relaxed))?;
            }
            Ok(state)
        });
        states.into_iter().collect()
    }
}
