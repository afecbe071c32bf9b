//! What `--verbose` shows: the plan as it is made, and the time of each phase at the end.

use crate::progress::say;
use bernoulli_core::Trace;
use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

thread_local! {
    static BEGUN: RefCell<Vec<Instant>> = const { RefCell::new(Vec::new()) };
}

pub struct Timings {
    started: Instant,
    /// In the order in which each phase first ended.
    phases: Mutex<Vec<(&'static str, Duration)>>,
}

impl Timings {
    pub fn start() -> Self {
        Self { started: Instant::now(), phases: Mutex::default() }
    }

    pub fn record(&self, event: Trace<'_>) {
        match event {
            Trace::Plan(line) => say(format_args!("{line}")),
            Trace::Begin(_) => BEGUN.with_borrow_mut(|begun| begun.push(Instant::now())),
            Trace::End(name) => {
                let time =
                    BEGUN.with_borrow_mut(Vec::pop).map_or(Duration::ZERO, |begun| begun.elapsed());
                let mut phases = self.phases.lock().unwrap_or_else(PoisonError::into_inner);
                match phases.iter_mut().find(|(known, _)| *known == name) {
                    Some((_, total)) => *total += time,
                    None => phases.push((name, time)),
                }
            }
            _ => {}
        }
    }

    /// Phases run side by side, so their times can sum to more than the total.
    pub fn show(&self) {
        let phases = self.phases.lock().unwrap_or_else(PoisonError::into_inner);
        for (name, time) in phases.iter().chain([&("total", self.started.elapsed())]) {
            say(format_args!("{name:<14}{:>10.4} s", time.as_secs_f64()));
        }
    }
}
