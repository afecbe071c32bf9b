//! The sum of i^k for i from 1 to a whole number x, where it needs no polynomial.

use crate::arithmetic::Fraction;
use crate::runtime::{Costs, Options, Result, Seconds, Share};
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
