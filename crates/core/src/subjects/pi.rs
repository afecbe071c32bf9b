//! Decimals of pi.

use crate::arithmetic::checked_text;
use crate::runtime::{
    Checked, Cost, Costs, Halt, Index, Options, Result, Seconds, at_most, check_bytes, limits,
    with_enough_bits,
};
use crate::schedule::{Request, Schedule, SingleWork, Value, singly};
use alloc::string::String;
use bernoulli_bigfloat::{Ball, Decimal, Precision};
use core::f64::consts::LOG2_10;
use dashu_int::UBig;

/// Peak memory is below this times the root of the threads. At 10^7 decimals it is 3.0 bytes a bit
/// on one thread, 4.3 on two and 9.2 on sixteen.
const BYTES_PER_BIT: f64 = 4.0;

fn pi_text(decimals: u64, options: &Options) -> Result<String> {
    let (bits, [series, text]) = sizes(decimals, options);
    options.run(series + text, |job| {
        let context = job.context;
        let total = series + text;
        let scale =
            Ball::from(context.power(&UBig::from(5u8), decimals as u32)).scaled(decimals as i64);
        // A run of 0s or 9s after the last decimal can leave the floor open.
        let digits = with_enough_bits(|guard_bits| {
            let precision = Precision::bits(bits + 2 * guard_bits);
            let pi = job.part(series / total).pi(precision)?;
            Ok(context.mul(&pi, &scale, precision)?.floor().ok_or(Halt::TooWide)?.into_parts().1)
        })?;
        let mut digits = checked_text(context, &Decimal::for_one(context, bits as usize), &digits)?;
        if decimals > 0 {
            digits.reserve_exact(1);
            digits.insert(1, '.');
        }
        job.advance(text / total)?;
        Ok(digits)
    })
}

pub(crate) fn pi_schedule(request: Request) -> Checked<Schedule> {
    check_pi(request.indices.last(), &request.options)?;
    Ok(singly(Decimals, request))
}

/// Pi to that many decimals, checked, on the threads that fit.
pub(crate) fn pi_decimals(decimals: u64, options: &Options) -> Result<String> {
    check_pi(decimals, options)?;
    pi_text(decimals, &options.threads_that_fit(|options| pi_cost(decimals, options)))
}

struct Decimals;

impl SingleWork for Decimals {
    fn cost(&self, decimals: Index, options: &Options) -> Cost {
        pi_cost(decimals, options).printing(decimals as f64)
    }

    fn value(&self, decimals: Index, options: &Options) -> Result<Option<Value>> {
        Ok(Some(Value::Pi(pi_text(decimals, options)?)))
    }
}

fn check_pi(decimals: u64, options: &Options) -> Checked<()> {
    at_most("the decimals of pi", decimals, limits::PI_DECIMALS)?;
    check_bytes(
        format_args!("pi to {decimals} decimals"),
        pi_cost(decimals, &options.clone().threads(1)).bytes as u64,
        options,
    )
}

fn pi_cost(decimals: u64, options: &Options) -> Cost {
    let (bits, [series, text]) = sizes(decimals, options);
    Cost::shared(
        series + text,
        BYTES_PER_BIT * bits as f64 * libm::sqrt(options.threads_for(series + text) as f64),
    )
}

/// The bits in that many decimals, and the times of their series and their text.
fn sizes(decimals: u64, options: &Options) -> (u64, [Seconds; 2]) {
    let bits = (decimals as f64 * LOG2_10) as u64 + 3;
    let costs = Costs::of(options.level());
    (bits, [costs.pi(bits as f64), costs.decimal(bits as f64)])
}
