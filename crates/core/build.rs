//! Computes the constants that `src/base/built_in.rs` includes: the first Bernoulli numbers, pi, and
//! one period of B_n / n and E_n modulo some small primes.
//!
//! The numbers come from Seidel's triangle, which needs only additions and shares nothing with the
//! library's own method.

use bernoulli_bigfloat::{Context, Precision, UBig};
use dashu_int::ops::Gcd;
use std::path::PathBuf;
use std::{env, fs};

/// How much is built in.
struct Extent {
    last_index: usize,
    pi_bits: usize,
}

/// The coefficients of most series, in 160 KB, and pi for B_n up to about n = 4000, in 4 KB.
const FULL: Extent = Extent { last_index: 1024, pi_bits: 32_768 };

/// For 32-bit targets, where size counts: 2 KB in all.
const SMALL: Extent = Extent { last_index: 100, pi_bits: 8192 };

/// The largest primes that fit a byte. Their product is above 2^70.
const CHECK_PRIMES: [u64; 9] = [251, 241, 239, 233, 229, 227, 223, 211, 199];

/// Entry n is the n-th derivative of sec + tan at 0: |E_n| for even n, and a tangent number for odd.
fn zigzag_numbers() -> Vec<UBig> {
    let (mut row, mut numbers) = (vec![UBig::ONE], Vec::new());
    for _ in 0..FULL.last_index {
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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let (folder, zigzag) = (PathBuf::from(env::var("OUT_DIR")?), zigzag_numbers());

    let Extent { last_index, pi_bits } =
        if env::var("CARGO_CFG_TARGET_POINTER_WIDTH")? == "64" { FULL } else { SMALL };

    let (mut parts, mut starts) = (Vec::new(), vec![0]);
    for part in (2..=last_index).step_by(2).flat_map(|n| bernoulli_size(n, &zigzag)) {
        parts.extend_from_slice(&part.to_le_bytes());
        starts.push(parts.len());
    }
    fs::write(folder.join("parts.bin"), parts)?;

    let pi = Context::new().pi(Precision::bits(pi_bits as u64 + 64))?.scaled(pi_bits as i64);
    fs::write(
        folder.join("pi.bin"),
        pi.floor().ok_or("pi's floor is open")?.into_parts().1.to_le_bytes(),
    )?;

    let periods = CHECK_PRIMES.map(|p| format!("({p}, &{:?})", periods(p, &zigzag))).join(", ");
    let constants = format!(
        "pub(crate) const LAST_BUILT_IN: Index = {last_index};
        pub(crate) const PI_BITS: u64 = {pi_bits};
        static PART_STARTS: [u32; {}] = {starts:?};
        pub(crate) const PERIODS: [Period; {}] = [{periods}];",
        starts.len(),
        CHECK_PRIMES.len()
    );
    Ok(fs::write(folder.join("constants.rs"), constants)?)
}
