//! The one place that starts threads. Without the `parallel` feature everything runs in turn.

use crate::buffer::{release_buffer, reusing_buffers};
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
    ///
    /// The threads have ended when this returns. Otherwise their stacks and buffers would count
    /// against a memory limit beside those of the next pool.
    pub fn scope<R: Send>(count: usize, work: impl FnOnce(Self) -> R + Send) -> R {
        let mut work = Some(work);
        let mut run = |threads| work.take().map(|work| work(threads));
        #[cfg(feature = "parallel")]
        if count > 1
            && let Some(result) = outside_any_pool(|| in_pool(count, || run(Self(count))))
        {
            return result;
        }
        let _ = count;
        reusing_buffers(|| run(Self::ONE)).expect("no pool has run the work")
    }

    /// The number of threads, at least one.
    pub fn count(self) -> usize {
        self.0
    }

    /// These threads where the work is `worth` sharing, and one otherwise.
    pub fn when(self, worth: bool) -> Self {
        if worth { self } else { Self::ONE }
    }

    /// No more than `count` of these threads, but at least one. [`Self::fold`] then has that many workers.
    pub fn at_most(self, count: usize) -> Self {
        Self(count.clamp(1, self.0))
    }

    /// Frees the blocks that these threads keep, between phases of work with unlike needs.
    pub fn release_buffers(self) {
        #[cfg(feature = "parallel")]
        if self.0 > 1 {
            rayon::broadcast(|_| release_buffer());
        }
        release_buffer();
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
        if !cfg!(feature = "parallel") || self.0 == 1 {
            let mut state = S::default();
            return tasks
                .iter()
                .try_for_each(|task| work(&mut state, task))
                .map(|()| alloc::vec![state]);
        }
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

/// Runs `work` in a new pool. `None` if its threads cannot start.
#[cfg(feature = "parallel")]
fn in_pool<R: Send>(count: usize, work: impl FnOnce() -> Option<R> + Send) -> Option<R> {
    // Declared before the pool, so dropped after the pool has told the threads to end.
    let mut started = JoinOnDrop(Vec::new());
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(count)
        .spawn_handler(|thread| {
            let run = || reusing_buffers(|| thread.run());
            std::thread::Builder::new().spawn(run).map(|handle| started.0.push(handle))
        })
        .build();
    pool.ok()?.install(work)
}

/// Runs `work` on a thread that belongs to no pool. `None` if that cannot start.
///
/// A worker of the caller's own pool that waits for ours would take more of its own jobs meanwhile.
/// Those may need a lock that it holds, or each start a pool in turn. Waiting for a plain thread
/// only blocks.
#[cfg(feature = "parallel")]
fn outside_any_pool<R: Send>(work: impl FnOnce() -> Option<R> + Send) -> Option<R> {
    if rayon::current_thread_index().is_none() {
        return work();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, work).ok()?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Threads that are waited for when this is dropped.
#[cfg(feature = "parallel")]
struct JoinOnDrop(Vec<std::thread::JoinHandle<()>>);

#[cfg(feature = "parallel")]
impl Drop for JoinOnDrop {
    fn drop(&mut self) {
        // The pool has already passed any panic to the caller.
        self.0.drain(..).for_each(|thread| drop(thread.join()));
    }
}

#[cfg(all(test, feature = "parallel"))]
mod tests {
    use super::*;
    use std::cell::Cell;
    use std::sync::{Arc, Barrier};

    #[test]
    fn every_thread_has_ended_when_its_scope_returns() {
        std::thread_local!(static HELD: Cell<Option<Arc<()>>> = const { Cell::new(None) });
        for count in (2..=8).cycle().take(50) {
            let (token, all_running) = (Arc::new(()), Barrier::new(count));
            Threads::scope(count, |threads| {
                threads.map(0..count, |_| {
                    HELD.set(Some(Arc::clone(&token)));
                    all_running.wait();
                })
            });
            assert_eq!(Arc::strong_count(&token), 1, "{count} threads");
        }
    }
}
