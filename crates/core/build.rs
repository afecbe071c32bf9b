//! Computes the constants that `src/runtime/built_in.rs` includes: the first Bernoulli numbers, pi with its squares, and
//! one period of B_n / n and E_n modulo some small primes.
//!
//! The numbers come from Seidel's triangle, which needs only additions and shares nothing with the
//! library's own method.

use bernoulli_bigfloat::{Context, Precision, UBig};
use dashu_int::ops::Gcd;
use std::path::PathBuf;
use std::{env, fs};

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// The coefficients of most series, in 160 KB.
const LAST_INDEX: usize = 1024;

/// For 32-bit targets and the lean build, where size counts: 1 KB.
const SMALL_LAST_INDEX: usize = 100;

/// Pi for B_n up to about n = 16,000, in 16 KB. The lean build has none.
const PI_BITS: usize = 1 << 17;

/// The powers pi^(2^j) for j below this, to so many bits after the point, serve B_n up to n = 2000, in 22 KB.
/// A 32-bit target has none, nor has the lean build.
const PI_SQUARES: u32 = 11;
const PI_SQUARE_BITS: usize = 14_000;

/// The largest primes that fit a byte. Their product is above 2^70.
const CHECK_PRIMES: [u64; 9] = [251, 241, 239, 233, 229, 227, 223, 211, 199];

/// Entry n is the n-th derivative of sec + tan at 0: |E_n| for even n, and a tangent number for odd.
fn zigzag_numbers() -> Vec<UBig> {
    let (mut row, mut numbers) = (vec![UBig::ONE], Vec::new());
    for _ in 0..LAST_INDEX {
        numbers.extend(row.last().cloned());
        let mut next = vec![UBig::ZERO];
        for (place, above) in row.iter().rev().enumerate() {
            next.push(&next[place] + above);
        }
        row = next;
    }
    numbers
}

/// |B_n| = n T / (2^n (2^n - 1)) in lowest terms, where T is tangent number n - 1.
fn bernoulli_size(n: usize, zigzag: &[UBig]) -> [UBig; 2] {
    let (above, below) = (&zigzag[n - 1] * n, UBig::ones(n) << n);
    let common = (&above).gcd(&below);
    [above / &common, below / common]
}

/// B_n / n and E_n modulo p, for even n from 2 to p - 1. The last B_n has no residue, and gets 0.
fn periods(p: u64, zigzag: &[UBig]) -> Vec<[u64; 2]> {
    let entry = |n: usize| {
        let [above, below] = bernoulli_size(n, zigzag).map(|part| part % p);
        let size = (0..p).find(|x| x * below * n as u64 % p == above).unwrap_or(0);
        let signed = |size: u64, is_negative| if is_negative { (p - size) % p } else { size };
        [signed(size, n.is_multiple_of(4)), signed(&zigzag[n] % p, !n.is_multiple_of(4))]
    };
    (2..p as usize).step_by(2).map(entry).collect()
}

/// The floor of pi^exponent 2^bits, in little-endian bytes.
fn pi_power(exponent: u64, bits: usize) -> Fallible<Box<[u8]>> {
    let (context, precision) = (Context::new(), Precision::bits(bits as u64 + 2 * exponent + 64));
    let power = context.pow(&context.pi(precision)?, exponent, precision)?.scaled(bits as i64);
    Ok(power.floor().ok_or("the floor is open")?.into_parts().1.to_le_bytes())
}

fn main() -> Fallible<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let (folder, zigzag) = (PathBuf::from(env::var("OUT_DIR")?), zigzag_numbers());

    let is_fast = env::var_os("CARGO_FEATURE_FAST").is_some();
    let is_wide = is_fast && env::var("CARGO_CFG_TARGET_POINTER_WIDTH")? == "64";
    let pi_bits = if is_fast { PI_BITS } else { 0 };
    let last_index = if is_wide { LAST_INDEX } else { SMALL_LAST_INDEX };
    let square_count = if is_wide { PI_SQUARES } else { 0 };

    let (mut parts, mut starts) = (Vec::new(), vec![0]);
    for part in (2..=last_index).step_by(2).flat_map(|n| bernoulli_size(n, &zigzag)) {
        parts.extend_from_slice(&part.to_le_bytes());
        starts.push(parts.len());
    }
    fs::write(folder.join("parts.bin"), parts)?;

    fs::write(folder.join("pi.bin"), pi_power(1, pi_bits)?)?;
    let squares = (0..square_count).map(|j| pi_power(1 << j, PI_SQUARE_BITS));
    let squares =
        squares.map(|bytes| Ok(format!("&{:?}", bytes?))).collect::<Fallible<Vec<_>>>()?.join(", ");

    let periods = CHECK_PRIMES.map(|p| format!("({p}, &{:?})", periods(p, &zigzag))).join(", ");
    let constants = format!(
        "pub(crate) const LAST_BUILT_IN: Index = {last_index};
        pub(crate) const PI_BITS: u64 = {pi_bits};
        const PI_SQUARE_BITS: u64 = {PI_SQUARE_BITS};
        static PI_SQUARES: [&[u8]; {square_count}] = [{squares}];
        static PART_STARTS: [u32; {}] = {starts:?};
        pub(crate) const PERIODS: [Period; {}] = [{periods}];",
        starts.len(),
        CHECK_PRIMES.len()
    );
    Ok(fs::write(folder.join("constants.rs"), constants)?)
}
