//! A check of a stored value that is far quicker than computing it.

use crate::runtime::{
    Cost, Costs, Error, Index, Indices, Options, Result, Seconds, at_most, limits, quoted,
};
use crate::sequences::sequence::Sequence;
use crate::sequences::stored::check::{Check, Extent, check_seconds};
use crate::sequences::stored::readings::{Layout, Reading, Stored};
use crate::sequences::stored::value::{StoredValue, not_understood};
use alloc::format;
use alloc::vec::Vec;

/// A check holds its text about this many times over, the caller's copy included.
const TEXT_COPIES: f64 = 6.0;

/// What a check of stored values has passed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The indices that had a value, in the order asked for. A zero need not be stored.
    pub indices: Vec<Index>,
    /// Whether some numerator was stored without its denominator.
    pub lacks_denominators: bool,
    /// Where the text has two readings, as `[1, 1]` has, a sentence that says which one passed.
    pub note: Option<&'static str>,
}

/// The cost of checking a text of that many bytes, unless the indices are refused.
pub(crate) fn verify_cost(
    sequence: Sequence,
    indices: &Indices,
    bytes: u64,
    options: &Options,
) -> Result<Cost> {
    check_indices(sequence, indices, options)?;
    let cost_at = |n: Index| {
        let denominator = if sequence.is_over_factorial() {
            sequence.exact_cost(n, options)
        } else {
            Cost::default()
        };
        denominator.then(Cost::shared(check_seconds(sequence, n, Costs::of(options.level())), 0.0))
    };
    let values = Cost::of_each(indices, &cost_at);
    Ok(values
        .then(Cost::serial(Seconds(3e-8) * bytes as f64, 0.0))
        .beside(TEXT_COPIES * bytes as f64))
}

pub(crate) fn check_indices(
    sequence: Sequence,
    indices: &Indices,
    options: &Options,
) -> Result<()> {
    let last = if sequence == Sequence::Zigzag { indices.last() } else { indices.last_even() };
    at_most("the index of a stored value", last, limits::EXACT_INDEX)?;
    // The denominator of B_n / n! needs the exact value.
    if sequence.is_over_factorial() {
        sequence.terms(false).check_exact(indices, options)
    } else {
        sequence.check_divisors(indices)
    }
}

/// Tries each reading in turn.
pub(crate) fn check_stored(
    check: Check<'_>,
    indices: &Indices,
    stored: &Stored,
    options: &Options,
) -> Result<Verified> {
    let sequence = check.sequence;
    let mut readings = stored.readings(sequence, indices)?;
    // What cannot be read one way is no rival to what can be read another.
    let is_readable = |reading: &Reading<'_>| {
        reading.values.iter().all(|(_, text)| StoredValue::read(text).is_some())
    };
    if readings.len() > 1 && readings.iter().any(is_readable) {
        readings.retain(is_readable);
    }
    let mut first_error = None;
    for reading in &readings {
        match check_values(check, stored, &reading.values, options) {
            Ok(extent) => {
                let has_rival = readings.len() > 1
                    || (reading.layout != Layout::Rows && !stored.rows.is_empty());
                let mut present: Vec<Index> = reading.values.iter().map(|&(n, _)| n).collect();
                present.sort_unstable();
                return Ok(Verified {
                    indices: indices.iter().filter(|n| present.binary_search(n).is_ok()).collect(),
                    lacks_denominators: extent == Extent::NumeratorAlone,
                    note: has_rival.then(|| reading.layout.note()),
                });
            }
            Err(error @ (Error::Mismatch(_) | Error::Invalid(_))) => {
                let is_likely = match reading.layout {
                    Layout::Rows | Layout::Vector => true,
                    Layout::RowsByTerm => !is_right_by_index(check, stored, options),
                    Layout::Lone | Layout::LoneInTwoParts => stored.is_lone,
                };
                first_error = first_error.or(is_likely.then_some(error));
            }
            Err(error) => return Err(error),
        }
    }
    Err(first_error.unwrap_or_else(|| stored.lacks(sequence, indices)))
}

/// Whether rows that seem to count the terms are the right ones for other indices.
fn is_right_by_index(check: Check<'_>, stored: &Stored, options: &Options) -> bool {
    let rows = stored.rows.iter().filter(|(label, _)| label.n > 1);
    let values: Vec<_> = rows.map(|(label, text)| (label.n, &**text)).collect();
    check_values(check, stored, &values, options).is_ok()
}

fn check_values(
    check: Check<'_>,
    stored: &Stored,
    values: &[(Index, &str)],
    options: &Options,
) -> Result<Extent> {
    let costs = Costs::of(options.level());
    let seconds = |n: Index| check_seconds(check.sequence, n, costs) + Seconds(1e-6);
    let total = values.iter().map(|&(n, _)| seconds(n)).sum();
    // Beside a fraction, an integer is not a numerator alone.
    let is_fraction = |text: &str| text.contains(['/', ',']);
    let has_fractions = values.iter().any(|(_, text)| is_fraction(text))
        || (stored.rows.len() > 1 && stored.rows.iter().any(|(_, text)| is_fraction(text)));
    options.run(total, |job| {
        let mut least = Extent::Whole;
        for &(n, text) in values {
            let value = understood(check.sequence, n, text)?;
            let job = job.part(seconds(n) / total);
            if check.value(job, n, &value, !has_fractions)? == Extent::NumeratorAlone {
                least = Extent::NumeratorAlone;
            }
        }
        Ok(least)
    })
}

fn understood(sequence: Sequence, n: Index, text: &str) -> Result<StoredValue> {
    let name = sequence.symbol(n);
    StoredValue::read(text).ok_or_else(|| match text.trim() {
        "" => not_understood(&format!("no value for {name}")),
        text if text.contains("E+") => Error::Invalid(format!(
            "the stored text has {} where {name} belongs, as a spreadsheet rounds a long number; check the file that was put into it, or keep its columns as text",
            quoted(text)
        )),
        text => not_understood(&format!("{} where {name} belongs", quoted(text))),
    })
}
