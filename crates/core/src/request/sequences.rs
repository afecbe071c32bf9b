//! The routes to a sequence's terms.

use crate::arithmetic::Fraction;
use crate::exact::block::{Block, SINGLES_SECONDS};
use crate::request::answers::Value;
use crate::request::choices::{Form, Part};
use crate::request::route::{InBlocks, Route};
use crate::request::shape::Shape;
use crate::runtime::{Cost, Costs, Index, Indices, Job, Options, Outcome, Result, Share, Values};
use crate::sequences::many::Work;
use crate::sequences::residue::Residues;
use crate::sequences::rounded::RoundedWork;
use crate::sequences::sequence::{Sequence, Terms};
use crate::sequences::table::Exact;
use crate::sequences::zigzag::{halves, interleaved, sharing_progress};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

pub(crate) fn terms(
    sequence: Sequence,
    shape: Shape,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    if sequence != Sequence::Zigzag {
        return of_family(sequence.terms(shape.part == Part::Numerator), shape, indices, options);
    }
    let half = |(terms, indices)| Ok((of_family(terms, shape, &indices, options)?, indices));
    let [even, odd]: [Result<_>; 2] = halves(indices).map(half);
    Ok(Box::new(Zigzag([even?, odd?])))
}

/// The route to the terms that come from the family's numbers at these indices.
fn of_family(
    terms: Terms,
    shape: Shape,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    // The numerators of B_n are a sequence of their own, whose denominators are 1.
    let sequence = if terms.is_numerator && shape.part == Part::Denominator {
        Sequence::Numerator
    } else {
        terms.sequence
    };
    // Only the exact value tells what cancels in B_n / n!.
    let needs_exact = sequence == Sequence::OverFactorial && shape.part != Part::Whole;
    Ok(match shape.form {
        _ if shape.part == Part::Denominator && !needs_exact => {
            sequence.check_divisors(indices)?;
            Box::new(InBlocks(Denominators { sequence, shape }, |value| value))
        }
        Form::Rounded(rounding) if !needs_exact => {
            sequence.check_rounded(indices, rounding)?;
            Box::new(InBlocks(RoundedWork { terms, rounding }, Value::Rounded))
        }
        Form::Residue(modulus) if !needs_exact => {
            Box::new(Residues::new(terms, indices, modulus, shape.undefined, options)?)
        }
        _ => {
            terms.check_exact(indices, options)?;
            let finish =
                Box::new(move |job: Job<'_>, values| shape.of_exact(job, &"a term", values));
            Box::new(InBlocks(Exact { terms, finish }, |value| value))
        }
    })
}

/// The cost of a range of terms, as part of other work that has been checked.
pub(crate) fn terms_cost(
    sequence: Sequence,
    shape: Shape,
    range: RangeInclusive<Index>,
    options: &Options,
) -> Cost {
    let cost = |indices| Ok(terms(sequence, shape, &indices, options)?.cost(&indices, options));
    Indices::range(range, 1).and_then(cost).unwrap_or_default()
}

/// The route and the numbers' indices for each half of the zigzag numbers.
struct Zigzag([(Box<dyn Route>, Indices); 2]);

impl Route for Zigzag {
    fn cost(&self, _: &Indices, options: &Options) -> Cost {
        let [even, odd] = self.0.each_ref().map(|(route, indices)| route.cost(indices, options));
        even.then(odd)
    }

    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        let [even, odd] = self.0;
        let options = sharing_progress(options, [&even.1, &odd.1]);
        interleaved(indices, [even.0.start(&even.1, &options[0]), odd.0.start(&odd.1, &options[1])])
    }
}

impl Route for Residues {
    fn cost(&self, indices: &Indices, options: &Options) -> Cost {
        Self::cost(self, indices, options)
    }

    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        Self::start(*self, indices, options).converted(Value::Residue)
    }
}

struct Denominators {
    sequence: Sequence,
    shape: Shape,
}

impl Work for Denominators {
    type Value = Value;

    fn bytes(&self, _: Index) -> f64 {
        400.0
    }

    fn weight(&self, n: Index) -> f64 {
        self.sequence.denominator_seconds(Costs::PORTABLE, n).0
    }

    fn first_block(&self, rising: &[Index], options: &Options) -> Block {
        let costs = Costs::of(options.level());
        let each =
            |n| self.sequence.denominator_seconds(costs, n) + self.shape.seconds(costs, 100.0);
        let length = ((SINGLES_SECONDS / each(rising[0])).0 as usize).clamp(1, rising.len());
        let seconds = each(rising[length / 2]) * length as f64;
        // The values share nothing, but are too short for the threads to work on one together.
        Block { length, is_shared: length > 1, seconds, bytes: 0.0 }
    }

    fn values(&self, job: Job<'_>, _: Block, indices: &[Index]) -> Outcome<Vec<Option<Value>>> {
        let inverse = |&n: &Index| {
            job.advance(Share::of(1, indices.len()))?;
            Ok(Fraction::new(1, self.sequence.denominator(job, n)?))
        };
        self.shape.of_exact(job, &"a term", indices.iter().map(inverse).collect::<Outcome<_>>()?)
    }
}
