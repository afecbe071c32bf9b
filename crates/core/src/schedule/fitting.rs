//! The one decision on memory: a request adapts until its cost is within the limit, or it is refused.

use crate::runtime::{Checked, too_little_memory};
use crate::schedule::work::{Request, Schedule};

/// Each try has between these shares of the budget before it.
const NEXT_BUDGET: (f64, f64) = (0.5, 0.875);

/// No budget is tried that is below this share of the room.
const LEAST_BUDGET: f64 = 1.0 / 64.0;

/// The schedule that `choose` makes for the request, with as much of the memory limit as it can have.
///
/// Each part of a schedule adapts to the whole budget, so together they may pass the limit. They then get less.
pub(crate) fn within_limit(
    request: Request,
    choose: &dyn Fn(Request) -> Checked<Schedule>,
) -> Checked<Schedule> {
    let options = &request.options;
    if !options.memory.is_limited() {
        return choose(request);
    }
    let room = options.allowed_bytes();
    let mut budget = room;
    let mut least = f64::INFINITY;
    loop {
        let chosen = choose(Request { options: options.within(budget), ..request.clone() });
        let bytes = match chosen {
            Ok(schedule) => match schedule.settled() {
                (schedule, bytes) if bytes <= room => return Ok(schedule),
                (_, bytes) => bytes,
            },
            Err(error) if budget == room => return Err(error),
            // Some part cannot adapt any further.
            Err(_) => break,
        };
        least = least.min(bytes);
        budget = (budget - (bytes - room)).clamp(NEXT_BUDGET.0 * budget, NEXT_BUDGET.1 * budget);
        if budget <= LEAST_BUDGET * room {
            break;
        }
    }
    Err(too_little_memory(format_args!("this request"), least as u64, options))
}
