//! The sum of i^k for i from 1 to a whole number x, where it needs no polynomial.

use crate::arithmetic::Fraction;
use crate::modular::power_sum::sum_of_powers;
use crate::modular::ring::{Factored, PrimePower};
use crate::runtime::{
    Cost, Costs, Index, Options, Result, Seconds, Share, at_most, check_bytes, limits,
};
use crate::schedule::{Request, Schedule, SingleWork, Value, singly};
use alloc::vec::Vec;
use dashu_int::UBig;

/// The number of terms, if adding them is the quicker route. The polynomial has a coefficient for
/// every second power, and each costs several terms.
pub(crate) fn count_of_few_terms(power: u64, last: &UBig) -> Option<u64> {
    u64::try_from(last).ok().filter(|&count| count <= 2 * power)
}

pub(crate) fn seconds_for_terms(costs: Costs, power: u64, count: u64) -> Seconds {
    costs.product(power as f64 * libm::log2(count as f64 + 1.0)) * count as f64
}

/// The sum of that many terms, one by one.
pub(crate) fn sum_of_terms(power: u64, count: u64, options: &Options) -> Result<Fraction> {
    let bases: Vec<u64> = (1..=count).collect();
    options.run(seconds_for_terms(Costs::of(options.level()), power, count), |job| {
        let sums = job.threads.fold(&bases, |sum: &mut UBig, &base| {
            *sum += job.serial().context.power(&base.into(), power as u32);
            job.advance(Share::of(1, bases.len()))
        })?;
        Ok(Fraction::new(sums.into_iter().sum::<UBig>(), 1u8))
    })
}

/// The sums up to `last` modulo a number, with no long integer.
pub(crate) fn sum_residue_schedule(last: UBig, modulus: u64, request: Request) -> Result<Schedule> {
    let work = SumResidues { last, modulus: Factored::new(modulus)? };
    work.check(request.indices.last(), &request.options)?;
    Ok(singly(work, request))
}

/// One such sum.
pub(crate) fn sum_residue(power: u64, last: UBig, modulus: u64, options: &Options) -> Result<u64> {
    let work = SumResidues { last, modulus: Factored::new(modulus)? };
    work.check(power, options)?;
    work.residue(power, options)
}

struct SumResidues {
    last: UBig,
    modulus: Factored,
}

impl SingleWork for SumResidues {
    /// Each prime's list of powers is as long as the smaller of it and the power.
    fn cost(&self, power: Index, _: &Options) -> Cost {
        let of_part = |part: &PrimePower| {
            let length = part.p.min(power + 2) as f64;
            Cost::serial(Seconds(4e-8 * length + 2e-6 * f64::from(part.exponent)), 17.0 * length)
        };
        let digits = f64::from(self.modulus.whole.modulus.ilog10() + 1);
        self.modulus.parts.iter().map(of_part).fold(Cost::default(), Cost::then).printing(digits)
    }

    fn value(&self, power: Index, options: &Options) -> Result<Option<Value>> {
        Ok(Some(Value::Residue(self.residue(power, options)?)))
    }
}

impl SumResidues {
    fn check(&self, power: u64, options: &Options) -> Result<()> {
        at_most("the power of a sum's residue", power, limits::MODULAR_POWER)?;
        let bytes = if power > 0 { self.cost(power, options).bytes } else { 0.0 };
        check_bytes(format_args!("the sum's residue"), bytes as u64, options)
    }

    fn residue(&self, power: u64, options: &Options) -> Result<u64> {
        let Self { last, modulus } = self;
        if power == 0 {
            return Ok(last % modulus.whole.modulus);
        }
        options.run(Seconds::ZERO, |job| {
            let job = job.part(Share::of(1, modulus.parts.len()));
            modulus.parts.iter().try_fold(0, |joined, part| {
                Ok(modulus.join(joined, part, sum_of_powers(job, part, power, last)?))
            })
        })
    }
}
