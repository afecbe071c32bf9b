//! The time that is left, from the recent pace.
//!
//! A resumed run leaps over its stored work at the start, so the pace since the start would promise
//! minutes where hours remain. This takes the pace over the last half to three quarters of the time.

use std::time::Duration;

/// A time since the start, and the share that was done by then.
#[derive(Clone, Copy)]
pub struct Mark {
    pub elapsed: Duration,
    pub done: f64,
}

impl Mark {
    pub const START: Self = Self { elapsed: Duration::ZERO, done: 0.0 };
}

/// The pace is measured from `since`. `next` takes its place once it is half as old as the run.
pub struct Pace {
    since: Mark,
    next: Mark,
}

impl Pace {
    pub const START: Self = Self { since: Mark::START, next: Mark::START };

    /// Takes note of the present, and gives the seconds that are left unless too little has happened.
    pub fn seconds_left(&mut self, now: Mark) -> Option<u64> {
        if now.elapsed >= 2 * self.next.elapsed {
            self.since = self.next;
            self.next = now;
        }
        let time = now.elapsed - self.since.elapsed;
        let gained = now.done - self.since.done;
        (gained >= 1e-6).then(|| (time.as_secs_f64() * (1.0 - now.done) / gained).ceil() as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_work_does_not_shorten_the_time_that_is_left() {
        // Each run then does a 4096th of the work in a second.
        for stored in [0, 1, 400, 3000] {
            let mut pace = Pace::START;
            for second in 1..4096 - stored {
                let done = (stored + second) as f64 / 4096.0;
                let left = pace.seconds_left(Mark { elapsed: Duration::from_secs(second), done });
                assert!(second == 1 || left == Some(4096 - stored - second), "{stored}, {second}");
            }
        }
    }

    #[test]
    fn with_nothing_gained_there_is_no_estimate() {
        let mut pace = Pace::START;
        let left = [(1, 0.0), (2, 0.5), (4, 0.5), (5, 0.75)].map(|(seconds, done)| {
            pace.seconds_left(Mark { elapsed: Duration::from_secs(seconds), done })
        });
        assert_eq!(left, [None, Some(1), None, Some(3)]);
    }
}
