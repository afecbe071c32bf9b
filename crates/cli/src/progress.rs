//! Standard error: messages, and the progress bar that they must not run into.

use crate::bar::{self, Bar};
use crate::pace::{Mark, Pace};
use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Work shows no bar until it has taken this long.
const DELAY: Duration = Duration::from_millis(500);
/// A log gets a line for each percent, but none sooner than the first of these after the last, and
/// one with any report that comes later than the second.
const LOG_GAP: Range<Duration> = Duration::from_secs(10)..Duration::from_secs(600);

const CELLS: usize = 24;

struct Progress {
    started: Instant,
    /// The part of the whole that the current computation fills.
    stage: Range<f64>,
    done: f64,
    pace: Pace,
    display: Display,
}

enum Display {
    /// A terminal, with its bar once that has been drawn.
    Terminal(Option<Bar>),
    /// A log, which cannot be redrawn, with the mark of its last line.
    Log(Mark),
}

/// None where no progress is shown.
static PROGRESS: Mutex<Option<Progress>> = Mutex::new(None);

fn progress() -> MutexGuard<'static, Option<Progress>> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the clock if progress will show, and says so. A terminal gets a bar, or lines if it cannot be redrawn.
/// A log gets lines if it is `verbose`.
pub fn start(verbose: bool) -> bool {
    let display = if bar::can_be_drawn() {
        Display::Terminal(None)
    } else if verbose || io::stderr().is_terminal() {
        Display::Log(Mark::START)
    } else {
        return false;
    };
    *progress() = Some(Progress {
        started: Instant::now(),
        stage: 0.0..1.0,
        done: 0.0,
        pace: Pace::START,
        display,
    });
    true
}

/// Whether progress is shown by a bar, once the work has taken a while.
pub fn may_draw_a_bar() -> bool {
    matches!(*progress(), Some(Progress { display: Display::Terminal(_), .. }))
}

/// Starts again from nothing done, if progress is shown.
pub fn restart() {
    if finish() {
        start(true);
    }
}

/// Takes the bar off the screen for good, and says whether progress was shown.
pub fn finish() -> bool {
    progress().take().is_some()
}

/// Gives the next computation that part of the whole.
pub fn stage(stage: Range<f64>) {
    if let Some(progress) = &mut *progress() {
        progress.stage = stage;
    }
}

/// Shows that share of the current computation as done.
pub fn report(share: f64) {
    let Some(Progress { started, stage, done, pace, display }) = &mut *progress() else { return };
    *done = done.max(stage.start + share * (stage.end - stage.start));
    let now = Mark { elapsed: started.elapsed(), done: *done };
    let left = pace.seconds_left(now);
    match display {
        Display::Terminal(bar) if now.elapsed >= DELAY => {
            bar.get_or_insert_with(Bar::new).show(line(now.done, left))
        }
        Display::Log(last) if is_worth_a_line(now.elapsed - last.elapsed, now.done - last.done) => {
            // A log is read long after it is written, so its lines say when.
            write_line(format_args!(
                "{}, after {}",
                line(now.done, left),
                span(now.elapsed.as_secs())
            ));
            *last = now;
        }
        _ => {}
    }
}

/// Runs `write` with the bar off the screen, until the next report.
pub fn aside<T>(write: impl FnOnce() -> T) -> T {
    let mut progress = progress();
    if let Some(Progress { display: Display::Terminal(bar), .. }) = &mut *progress {
        *bar = None;
    }
    write()
}

/// Writes a line to standard error.
pub fn say(message: fmt::Arguments<'_>) {
    aside(|| write_line(message));
}

fn write_line(line: fmt::Arguments<'_>) {
    let mut text = String::new();
    for character in line.to_string().chars() {
        if steers_a_terminal(character) {
            text.extend(character.escape_default());
        } else {
            text.push(character);
        }
    }
    text.push('\n');
    // Nothing can be done about a standard error that cannot be written.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Whether a character of a user's text, such as a file's name, could move, recolour or reorder what is shown.
fn steers_a_terminal(character: char) -> bool {
    let breaks_a_line = matches!(character, '\u{2028}' | '\u{2029}');
    let marks_a_direction = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}');
    let sets_a_direction = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    character.is_control() || breaks_a_line || marks_a_direction || sets_a_direction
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
