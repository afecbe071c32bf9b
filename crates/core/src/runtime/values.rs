//! Results that are computed some at a time, and handed out one by one.

use crate::runtime::error::Result;
use crate::runtime::index::Index;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

/// Makes the next results, or `None` after the last.
type More<T> = dyn FnMut() -> Result<Option<Vec<(Index, T)>>> + Send + Sync;

/// Each index with its value, in the order asked for. Values are computed as they are taken, some at
/// a time, so memory does not grow with their number. After an error the iterator ends.
pub struct Values<T> {
    ready: vec::IntoIter<(Index, T)>,
    more: Option<Box<More<T>>>,
}

impl<T> Values<T> {
    pub(crate) fn new(
        more: impl FnMut() -> Result<Option<Vec<(Index, T)>>> + Send + Sync + 'static,
    ) -> Self {
        Self { ready: Vec::new().into_iter(), more: Some(Box::new(more)) }
    }

    /// The values that `start` gives, which is called as the first is taken.
    pub(crate) fn deferred(start: impl FnOnce() -> Result<Self> + Send + Sync + 'static) -> Self
    where
        T: Send + Sync + 'static,
    {
        let mut start = Some(start);
        let mut values = Self::new(|| Ok(None));
        Self::new(move || {
            if let Some(start) = start.take() {
                values = start()?;
            }
            let Some(first) = values.next().transpose()? else { return Ok(None) };
            Ok(Some([first].into_iter().chain(&mut values.ready).collect()))
        })
    }

    /// Each value as `convert` changes it, unless that leaves it out. At most `at_once` are converted beside the
    /// first, which bounds the copies.
    pub(crate) fn converted<U>(
        mut self,
        at_once: usize,
        convert: impl Fn(Index, T) -> Result<Option<U>> + Send + Sync + 'static,
    ) -> Values<U>
    where
        T: Send + Sync + 'static,
    {
        const MOST_AT_ONCE: usize = 1 << 12;
        let at_once = at_once.min(MOST_AT_ONCE);
        Values::new(move || {
            let Some(first) = self.next().transpose()? else { return Ok(None) };
            let mut converted = Vec::with_capacity(1 + self.ready.len().min(at_once));
            for (n, value) in [first].into_iter().chain(self.ready.by_ref().take(at_once)) {
                converted.extend(convert(n, value)?.map(|value| (n, value)));
            }
            Ok(Some(converted))
        })
    }

    /// Whether the next value is computed already. If not, it is time to flush any output.
    pub fn is_ready(&self) -> bool {
        self.ready.len() > 0
    }
}

impl<T> Iterator for Values<T> {
    type Item = Result<(Index, T)>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_ready() {
            self.ready = Vec::new().into_iter();
            let mut more = self.more.take()?;
            match more().transpose()? {
                Ok(values) => (self.ready, self.more) = (values.into_iter(), Some(more)),
                Err(error) => return Some(Err(error)),
            }
        }
        self.ready.next().map(Ok)
    }

    /// The lower end counts the values that are computed already.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.ready.len(), None)
    }
}

impl<T> fmt::Debug for Values<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Values").finish_non_exhaustive()
    }
}
