//! Standard error: messages, and the progress bar that they must not run into.

use crate::pace::{Mark, Pace};
use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Work shows no bar until it has taken this long.
const DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
/// A log gets a line for each percent, but none sooner than the first of these after the last, and
/// one with any report that comes later than the second.
const LOG_GAP: Range<Duration> = Duration::from_secs(10)..Duration::from_secs(600);

const CELLS: usize = 24;

struct Bar {
    started: Option<Instant>,
    drawn: Option<Instant>,
    /// The characters of the bar that are on the screen.
    width: usize,
    /// The part of the bar that the current computation fills.
    stage: Range<f64>,
    done: f64,
    pace: Pace,
    /// In a log, which cannot be redrawn: the last line.
    logged: Option<Mark>,
}

static BAR: Mutex<Bar> = Mutex::new(Bar {
    started: None,
    drawn: None,
    width: 0,
    stage: 0.0..1.0,
    done: 0.0,
    pace: Pace::START,
    logged: None,
});

fn bar() -> MutexGuard<'static, Bar> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the clock if progress will show, and says so. A terminal gets a bar, and a log gets lines
/// if it is `verbose`.
pub fn start(verbose: bool) -> bool {
    let (mut bar, is_terminal) = (bar(), io::stderr().is_terminal());
    bar.started = (is_terminal || verbose).then(Instant::now);
    bar.logged = (!is_terminal).then_some(Mark::START);
    bar.started.is_some()
}

/// Empties the bar, if there is one, and starts its clock again.
pub fn restart() {
    let mut bar = bar();
    (bar.started, bar.done) = (bar.started.map(|_| Instant::now()), 0.0);
    (bar.logged, bar.pace) = (bar.logged.map(|_| Mark::START), Pace::START);
}

/// Gives the next computation that part of the bar.
pub fn stage(stage: Range<f64>) {
    bar().stage = stage;
}

/// Shows that share of the current computation as done.
pub fn report(share: f64) {
    let mut bar = bar();
    bar.done = bar.done.max(bar.stage.start + share * (bar.stage.end - bar.stage.start));
    let Some(elapsed) = bar.started.map(|started| started.elapsed()) else { return };
    let now = Mark { elapsed, done: bar.done };
    let left = bar.pace.seconds_left(now);
    if let Some(last) = bar.logged {
        if is_worth_a_line(elapsed - last.elapsed, now.done - last.done) {
            // A log is read long after it is written, so its lines say when.
            let line = format!("{}, after {}\n", line(now.done, left), span(elapsed.as_secs()));
            let _ = io::stderr().write_all(line.as_bytes());
            bar.logged = Some(now);
        }
    } else if elapsed >= DELAY && bar.drawn.is_none_or(|drawn| drawn.elapsed() >= REDRAW) {
        let line = line(now.done, left);
        // Nothing can be done about a standard error that cannot be written.
        let _ = io::stderr().write_all(format!("\r{line:width$}", width = bar.width).as_bytes());
        (bar.width, bar.drawn) = (line.len().max(bar.width), Some(Instant::now()));
    }
}

/// Runs `write` with the bar off the screen.
pub fn aside<T>(write: impl FnOnce() -> T) -> T {
    let mut bar = bar();
    if bar.width > 0 {
        let _ = io::stderr().write_all(format!("\r{:width$}\r", "", width = bar.width).as_bytes());
        bar.width = 0;
    }
    write()
}

/// Takes the bar off the screen for good.
pub fn finish() {
    bar().started = None;
    aside(|| ());
}

/// Writes a line to standard error.
pub fn say(message: fmt::Arguments<'_>) {
    let _ = aside(|| io::stderr().write_all(format!("{message}\n").as_bytes()));
}

fn is_worth_a_line(gap: Duration, gained: f64) -> bool {
    gap >= if gained >= 0.01 { LOG_GAP.start } else { LOG_GAP.end }
}

fn line(done: f64, seconds_left: Option<u64>) -> String {
    let filled = "#".repeat((done.min(1.0) * CELLS as f64) as usize);
    let left = match seconds_left {
        _ if done >= 1.0 => "finishing".into(),
        None if done < 1e-6 => "starting".into(),
        None => "working".into(),
        Some(seconds) => format!("{} left", span(seconds)),
    };
    // In a run of days, a whole percent can take an hour.
    let tenths = (1000.0 * done) as u32;
    format!("[{filled:.<CELLS$}] {:3}.{}%  {left}", tenths / 10, tenths % 10)
}

fn span(seconds: u64) -> String {
    match seconds {
        ..60 => format!("{seconds} s"),
        60..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        _ => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_log_gets_few_lines_but_is_not_silent_for_long() {
        let after = |seconds, gained| is_worth_a_line(Duration::from_secs(seconds), gained);
        assert_eq!(
            [after(9, 0.5), after(10, 0.01), after(599, 0.009), after(600, 0.0)],
            [false, true, false, true]
        );
    }

    #[test]
    fn a_line_shows_the_share_done_and_the_time_left() {
        assert_eq!(line(0.25, Some(30)), "[######..................]  25.0%  30 s left");
        assert_eq!(line(0.5049, Some(4000)), "[############............]  50.4%  1 h 6 min left");
        for (done, end) in [(0.0, "starting"), (0.5, "working"), (1.0, "finishing")] {
            assert!(line(done, None).ends_with(end));
        }
    }
}
