//! The steps to one exact value: plan, ingredients, numerator, check.

use crate::analytic::euler_product::{EulerProduct, GUARD_BITS};
use crate::analytic::factorial::factorial;
use crate::analytic::formula::size_by_formula;
use crate::arithmetic::Fraction;
use crate::exact::check::check_by_walks;
use crate::exact::numerator::{Verdict, assemble, proved};
use crate::exact::plan::{Inputs, PieceKind, Plan, accuracy};
use crate::exact::queue::gather;
use crate::exact::short::{is_unplanned, residue_limit};
use crate::exact::sizes::{HAS_LOW_BITS, Sizes};
use crate::exact::source::{Fresh, Source};
use crate::exact::unplanned::unplanned_value;
use crate::number::{Family, Number};
use crate::primes::primes_below;
use crate::runtime::{
    Costs, Error, Job, LAST_BUILT_IN, LAST_BUILT_IN_EULER, Method, Options, Outcome, Share,
    built_in_euler, built_in_parts, if_narrow, is_trivial, with_enough_bits,
};

/// A first attempt that proves nothing is followed by at most this many more.
const RETRIES: usize = 8;

/// Whether the number needs no plan, and next to no time or memory.
pub(crate) fn is_quick(number: Number, options: &Options) -> bool {
    is_trivial(number.n) || is_unplanned(number, options)
}

/// Whether the number needs no work at all.
pub(crate) fn is_free(number: Number, options: &Options) -> bool {
    let last = match number.family {
        Family::Bernoulli => LAST_BUILT_IN,
        Family::Euler => LAST_BUILT_IN_EULER,
    };
    is_trivial(number.n) || (number.n <= last && options.method == Method::Auto)
}

/// The number, by the quickest route that the options allow. Advances the job to its end, unless
/// the number is trivial.
pub(crate) fn exact_value(job: Job<'_>, number: Number) -> Outcome<Fraction> {
    if let Some(value) = number.trivial(job.options.convention) {
        return Ok(value);
    }
    if is_free(number, job.options) {
        job.describe(format_args!("{number}: built in"));
        let [numerator, denominator] = match number.family {
            Family::Bernoulli => built_in_parts(number.n),
            Family::Euler => [built_in_euler(number.n), 1u8.into()],
        };
        return job.advance(Share::ALL).map(|()| number.signed(numerator, denominator));
    }
    let is_unplanned = is_unplanned(number, job.options);
    if is_unplanned && residue_limit(number, job.simd) > 0 {
        return unplanned_value(job, number);
    }
    if is_unplanned || !HAS_LOW_BITS {
        job.describe(format_args!("{number}: from zeta alone"));
        return with_enough_bits(|guard_bits| by_formula(job, number, guard_bits));
    }
    let (plan, inputs) = job.phase("plan", || Plan::new(&Sizes::new(number, job.options)));
    by_plan(job, plan, inputs, &Fresh)
}

/// Fee and Plouffe's method as they give it: the one integer near the denominator times the formula.
fn by_formula(job: Job<'_>, number: Number, guard_bits: u64) -> Outcome<Fraction> {
    let denominator = number.denominator();
    let euler = EulerProduct { number, accuracy: accuracy(number, &denominator, 0.0) + guard_bits };
    let primes = primes_below(euler.cutoff().max(number.n + 1));
    let factorial = factorial(job, number.n, &primes, euler.precision())?;
    let size = size_by_formula(job, euler, factorial, &primes)?;
    proved(job, euler, &size, denominator)
}

/// Follows the plan, and while that proves nothing, a more accurate one.
pub(crate) fn by_plan(
    job: Job<'_>,
    mut plan: Plan,
    mut inputs: Inputs,
    mut source: &dyn Source,
) -> Outcome<Fraction> {
    let number = plan.euler.number;
    for _ in 0..=RETRIES {
        let sizes = plan.sizes(Costs::of(job.simd));
        job.describe(plan.summary(&sizes, job));
        let verdict = gather(job, &plan, &sizes, &inputs, source).and_then(|ingredients| {
            assemble(job, plan.euler, plan.limit(PieceKind::Factors), ingredients)
        });
        job.threads.release_buffers();
        match if_narrow(verdict)?.unwrap_or(Verdict::ShortBy(GUARD_BITS)) {
            Verdict::Proved(numerator) => {
                let value = number.signed(numerator, inputs.denominator);
                let used = plan.limit(PieceKind::Residues).max(number.n);
                job.phase("check", || check_by_walks(job, number, &value, used))?;
                job.advance(sizes.assembly_seconds() / plan.seconds(&sizes))?;
                return Ok(value);
            }
            Verdict::ShortBy(bits) => {
                job.describe(format_args!("the interval is too wide by {bits} bits; trying again"));
                (plan, inputs) = plan.sharpened(bits, Costs::of(job.simd));
                source = &Fresh;
            }
        }
    }
    Err(Error::fault(format_args!("the interval for {number} does not narrow")).into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::plan::Piece;
    use crate::exact::source::PieceResult;
    use crate::runtime::Seconds;
    use crate::runtime::Trace;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    const METHODS: [Method; 3] = [Method::Auto, Method::Zeta, Method::Multimodular];

    #[test]
    fn too_little_precision_is_followed_by_a_retry_and_the_right_value() {
        for (method, missing) in (0..8)
            .map(|bits| (Method::Zeta, bits))
            .chain([(Method::Zeta, 3000), (Method::Auto, 400)])
        {
            let retries = Arc::new(AtomicUsize::new(0));
            let counter = Arc::clone(&retries);
            let options = Options::new().method(method).trace(move |event| {
                if matches!(event, Trace::Plan(line) if line.contains("trying again")) {
                    counter.fetch_add(1, Ordering::Relaxed);
                }
            });
            let (mut plan, inputs) = Plan::new(&Sizes::new(Family::Bernoulli.at(1000), &options));
            plan.euler.accuracy -= GUARD_BITS + missing;
            let text = options
                .run(Seconds::ZERO, |job| by_plan(job, plan, inputs, &Fresh))
                .unwrap()
                .to_string();
            assert!(retries.load(Ordering::Relaxed) > 0, "{missing} bits are missing");
            assert!(
                text.starts_with("-18243104738661887254")
                    && text.ends_with("31529642292049578901/342999030")
            );
        }
    }

    #[test]
    fn built_in_values_equal_the_formula() {
        let both = |n| [Family::Bernoulli.at(n), Family::Euler.at(n)];
        for number in (2..=LAST_BUILT_IN + 2).step_by(2).flat_map(both) {
            let both = |job: Job<'_>| Ok([exact_value(job, number)?, by_formula(job, number, 0)?]);
            let [quickest, computed] = Options::new().run(Seconds::ZERO, both).unwrap();
            assert_eq!(quickest, computed);
        }
    }

    #[test]
    fn the_planned_precision_needs_no_retry() {
        for method in METHODS {
            let options = Options::new().method(method).trace(|event| {
                assert!(!matches!(event, Trace::Plan(line) if line.contains("trying again")));
            });
            for n in (2..600).step_by(2).chain([5040, 20_000]) {
                for family in [Family::Bernoulli, Family::Euler] {
                    options.run(Seconds::ZERO, |job| exact_value(job, family.at(n))).unwrap();
                }
            }
        }
    }

    /// Adds one to the residues of the primes in a range.
    struct Corrupt(core::ops::RangeInclusive<u64>);

    impl Source for Corrupt {
        fn result_of(
            &self,
            job: Job<'_>,
            plan: &Plan,
            inputs: &Inputs,
            piece: &Piece,
        ) -> Outcome<PieceResult> {
            let mut result = Fresh.result_of(job, plan, inputs, piece)?;
            if let PieceResult::Residues(residues) = &mut result {
                for (residue, p) in residues.iter_mut().zip(inputs.moduli_in(&piece.range)) {
                    *residue = (*residue + u64::from(self.0.contains(&p))) % p;
                }
            }
            Ok(result)
        }
    }

    fn mismatch(method: Method, corrupt: Corrupt) -> String {
        let (plan, inputs) =
            Plan::new(&Sizes::choose(Family::Bernoulli.at(10_000), method, Costs::PORTABLE));
        assert!(plan.limit(PieceKind::Residues) > 100, "the plan has no residues to corrupt");
        match Options::new().run(Seconds::ZERO, |job| by_plan(job, plan, inputs, &corrupt)) {
            Err(Error::Mismatch(message)) => message,
            other => panic!("{:?} gave {:?}", corrupt.0, other.map(drop)),
        }
    }

    #[test]
    fn a_corrupt_residue_is_an_error() {
        for p in primes_below(100).into_iter().map(u64::from) {
            for method in [Method::Auto, Method::Multimodular] {
                assert!(mismatch(method, Corrupt(p..=p)).contains("B_10000"));
            }
        }
    }

    #[test]
    fn the_check_catches_what_the_interval_cannot() {
        // The residues are those of the numerator plus one, which zeta's top bits cannot tell.
        assert!(mismatch(Method::Auto, Corrupt(2..=u64::MAX)).contains("is wrong modulo"));
    }
}
