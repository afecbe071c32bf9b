//! The routes to a sequence's terms.

use crate::base::effort::Seconds;
use crate::base::error::Result;
use crate::base::fraction::Fraction;
use crate::base::indices::Indices;
use crate::base::options::Options;
use crate::primes::staudt_clausen::denominator_of;
use crate::question::answers::Value;
use crate::question::choices::{Form, Part};
use crate::question::route::{InBlocks, OneByOne, Route};
use crate::question::shape::Shape;
use crate::results::residue::Residues;
use crate::results::rounded::RoundedWork;
use crate::results::sequence::Sequence;
use crate::results::table::Exact;
use alloc::boxed::Box;
use alloc::vec;

pub(crate) fn terms(
    sequence: Sequence,
    shape: Shape,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    let direct = match (sequence, shape.part) {
        (_, Part::Whole) | (Sequence::Euler | Sequence::Genocchi, Part::Numerator) => {
            Some(sequence)
        }
        (Sequence::Bernoulli, Part::Numerator) => Some(Sequence::Numerator),
        _ => None,
    };
    Ok(match (direct, shape.form) {
        (Some(sequence), Form::Rounded(rounding)) => {
            sequence.check_rounded(indices, rounding)?;
            Box::new(InBlocks(
                RoundedWork { sequence, rounding, is_negated: false },
                Value::Rounded,
            ))
        }
        (Some(sequence), Form::Residue(modulus)) => {
            let work = Residues::new(sequence, indices, modulus, shape.undefined, options)?;
            Box::new(InBlocks(work, Value::Residue))
        }
        _ if (sequence, shape.part) == (Sequence::Bernoulli, Part::Denominator) => {
            Box::new(OneByOne {
                value: Box::new(move |n, options| {
                    let value = vec![Fraction::new(1, denominator_of(n))];
                    options.run(Seconds::ZERO, |job| Ok(shape.of_exact(job, &"", value)?.remove(0)))
                }),
            })
        }
        _ => {
            sequence.check_exact(indices, options)?;
            let finish = Box::new(move |job: crate::base::job::Job<'_>, values| {
                shape.of_exact(job, &"a term", values)
            });
            Box::new(InBlocks(Exact { sequence, finish }, |value| value))
        }
    })
}
