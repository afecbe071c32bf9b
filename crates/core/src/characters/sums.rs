//! B_(n, chi) from its definition, for any character.
//!
//! About x = 1/2 the Bernoulli polynomial has only every second term. With u = 2a - q,
//!
//! (2q)^n B_n(a / q) = the sum over even k of C(n, k) (2 - 2^k) B_k q^k u^(n-k).

use crate::arithmetic::{Fraction, log2_factorial};
use crate::characters::character::{Character, totient};
use crate::characters::cyclotomic::reduced;
use crate::characters::table::CharacterTable;
use crate::exact::block::{all_values, seconds_up_to};
use crate::number::Family;
use crate::primes::{distinct_primes, primes_below, product_of};
use crate::runtime::{Cost, Costs, Index, Job, Options, Outcome, Seconds, Share};
use alloc::vec::Vec;
use dashu_int::{IBig, UBig};

/// A thread takes about this many of Horner's steps at a time.
const STEPS_PER_TASK: u64 = 1 << 12;

/// About the bits in a sum, and in a coefficient of the value.
fn sum_bits(character: Character, n: Index) -> f64 {
    64.0 + log2_factorial(n) + n as f64 * libm::log2(character.modulus as f64)
}

/// The times of the Bernoulli numbers, of the polynomial's values, and of what follows.
fn seconds(character: Character, n: Index, options: &Options) -> [Seconds; 3] {
    let costs = Costs::of(options.level());
    let bits = sum_bits(character, n);
    let d = character.order();
    let terms = (n / 2 + 1) as f64;
    let pass = Seconds(3e-8 + 1e-11 * bits);
    let passes = d as f64 * f64::from(1 << distinct_primes(d).len());
    [
        seconds_up_to(n, options) + costs.product(bits / 2.0) * terms,
        pass * (terms * totient(character.modulus) as f64),
        pass * passes + (Seconds(2.5e-6) + pass * (n as f64 / 20.0)) * totient(d) as f64,
    ]
}

pub(crate) fn sums_cost(character: Character, n: Index, options: &Options) -> Cost {
    let [numbers, values, rest] = seconds(character, n, options);
    let d = character.order();
    let threads = options.threads_for(values) as u64;
    let held = n as f64 / 3.0 + (2 * d + (d * threads).min(character.modulus / 2)) as f64;
    // Each further thread has a list of d sums, however few of them it adds to.
    let lists = (size_of::<IBig>() as u64 * d * (threads - 1)) as f64;
    let bytes =
        held * (sum_bits(character, n) / 8.0 + 24.0) + lists + 1500.0 * (n * threads) as f64;
    Cost::shared(numbers + values, bytes).then(Cost::serial(rest, 0.0))
}

/// The coefficients of 1, z, z^2 and so on, for n of the character's parity. Advances the job to its end.
pub(crate) fn by_sums(job: Job<'_>, table: &CharacterTable, n: Index) -> Outcome<Vec<Fraction>> {
    let q = table.character.modulus;
    let d = table.character.order() as usize;
    let times = seconds(table.character, n, job.options);
    let shares = times.map(|time| time / times.into_iter().sum());
    // This clears the denominator of each B_k.
    let scale = product_of(job, &primes_below(n + 2));
    let coefficients = coefficients(job.part(shares[0]), n, q, &scale)?;
    let value_at = |a: u64| {
        let u = 2 * a as i64 - q as i64;
        let mut value = IBig::ZERO;
        for coefficient in &coefficients {
            value *= u * u;
            value += coefficient;
        }
        if n % 2 == 1 { value * u } else { value }
    };

    let (last, copies) = table.half();
    let length = STEPS_PER_TASK.div_ceil(n + 1);
    let starts: Vec<u64> = (1..=last).step_by(length as usize).collect();
    let shares_of_sums = job.threads.fold(&starts, |sums: &mut Vec<IBig>, &start| {
        sums.resize(d, IBig::ZERO);
        for a in start..=last.min(start + length - 1) {
            if let Some(exponent) = table.exponent(a) {
                sums[exponent] += value_at(a);
            }
        }
        job.part(shares[1]).advance(Share::of(1, starts.len()))
    })?;
    let add = |a: Vec<IBig>, b: Vec<IBig>| a.into_iter().zip(b).map(|(a, b)| a + b).collect();
    let sums = shares_of_sums.into_iter().filter(|sums| !sums.is_empty()).reduce(add);

    let radical = scale * q;
    let denominator = &radical << n as usize;
    let fraction = |sum: IBig| {
        job.poll().map(|()| Fraction::reduced(sum * copies, denominator.clone(), radical.clone()))
    };
    let value = reduced(job, sums.unwrap_or_default())?.into_iter().map(fraction).collect();
    job.advance(shares[2]).and(value)
}

/// The coefficients of u^n, u^(n-2) and so on, times `scale`. Advances the job to its end.
fn coefficients(job: Job<'_>, n: Index, q: u64, scale: &UBig) -> Outcome<Vec<IBig>> {
    let even: Vec<Index> = (0..=n).step_by(2).collect();
    // The weight is C(n, k) q^k times the scale.
    let mut weight = scale.clone();
    let mut coefficients = Vec::new();
    for (&k, number) in even.iter().zip(all_values(job, Family::Bernoulli, &even)?) {
        job.poll()?;
        let term =
            job.context.product(&number.numerator, &(&weight / &number.denominator)) * number.sign;
        coefficients.push((&term << 1) - (term << k as usize));
        weight = weight * (q * q) * ((n - k) * (n - k).saturating_sub(1)) / ((k + 1) * (k + 2));
    }
    Ok(coefficients)
}
