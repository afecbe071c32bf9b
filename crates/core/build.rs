//! Computes the constants that `src/runtime/built_in.rs` includes: the first Bernoulli numbers, pi with its squares, the
//! small primes with their generators, and one period of B_n / n and E_n modulo some small primes.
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

/// Pi for B_n up to about n = 140,000, in 128 KB. A 32-bit target has it up to about 25,000, and the lean build has none.
const PI_BITS: usize = 1 << 20;
const SMALL_PI_BITS: usize = 1 << 17;

/// The primes that take a lane each. The lean build has no lanes.
const LANE_LIMIT: u32 = 1 << 15;

/// The powers pi^(2^j) for j below this, to so many bits after the point, serve B_n up to n = 10,500, in 130 KB.
/// A 32-bit target has none, nor has the lean build.
const PI_SQUARES: u32 = 14;
const PI_SQUARE_BITS: usize = 74_000;

/// The largest primes that fit a byte. Their product is above 2^70.
const CHECK_PRIMES: [u64; 9] = [251, 241, 239, 233, 229, 227, 223, 211, 199];

/// Entry n is the n-th derivative of sec + tan at 0: |E_n| for even n, and a tangent number for odd.
fn zigzag_numbers() -> Vec<UBig> {
    let (mut row, mut numbers) = (vec![UBig::ONE], Vec::new());
    for _ in 0..=LAST_INDEX {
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

/// The odd primes that take a lane each, as the gaps that lead to them from 0, and the least generator of each.
fn lane_primes() -> String {
    let is_prime = |&p: &u32| (2..=p.isqrt()).all(|q| p % q != 0);
    let primes: Vec<u32> = (3..LANE_LIMIT).filter(is_prime).collect();
    let least_generator = |&p: &u32| {
        let power = |g: u32, exponent: u32| {
            let step = |power: u32, bit| power * power % p * g.pow(exponent >> bit & 1) % p;
            (0..=exponent.ilog2()).rev().fold(1, step)
        };
        let factors: Vec<u32> =
            [2].iter().chain(&primes).copied().filter(|q| (p - 1) % q == 0).collect();
        (2..p)
            .find(|&g| factors.iter().all(|q| power(g, (p - 1) / q) != 1))
            .expect("a prime has a generator")
    };
    let generators: Vec<u32> = primes.iter().map(least_generator).collect();
    let gaps: Vec<u32> =
        [0].iter().chain(&primes).zip(&primes).map(|(before, p)| p - before).collect();
    let count = primes.len();
    format!(
        "pub(crate) static PRIME_GAPS: [u8; {count}] = {gaps:?};
        pub(crate) static GENERATORS: [u8; {count}] = {generators:?};"
    )
}

/// The floor of pi^(2^j) 2^bits for each j below `count`, in little-endian bytes.
fn pi_squares(count: u32, bits: usize) -> Fallible<Vec<Box<[u8]>>> {
    let context = Context::new();
    let precision = Precision::bits(bits as u64 + (1 << count) + 64);
    let mut square = context.pi(precision)?;
    let mut floors = Vec::new();
    for j in 0..count {
        if j > 0 {
            square = context.mul(&square, &square, precision)?;
        }
        let floor = square.clone().scaled(bits as i64).floor().ok_or("the floor is open")?;
        floors.push(floor.into_parts().1.to_le_bytes());
    }
    Ok(floors)
}

fn main() -> Fallible<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let (folder, zigzag) = (PathBuf::from(env::var("OUT_DIR")?), zigzag_numbers());

    let is_fast = env::var_os("CARGO_FEATURE_FAST").is_some();
    let is_wide = is_fast && env::var("CARGO_CFG_TARGET_POINTER_WIDTH")? == "64";
    let pi_bits = if is_wide {
        PI_BITS
    } else if is_fast {
        SMALL_PI_BITS
    } else {
        0
    };
    let last_index = if is_wide { LAST_INDEX } else { SMALL_LAST_INDEX };
    let square_count = if is_wide { PI_SQUARES } else { 0 };

    let last_euler = if is_wide { LAST_INDEX } else { 0 };
    let bernoulli = (2..=last_index).step_by(2).flat_map(|n| bernoulli_size(n, &zigzag));
    let euler = (2..=last_euler).step_by(2).map(|n| zigzag[n].clone());
    let (mut parts, mut starts) = (Vec::new(), vec![0]);
    for part in bernoulli.chain(euler) {
        parts.extend_from_slice(&part.to_le_bytes());
        starts.push(parts.len());
    }
    fs::write(folder.join("parts.bin"), parts)?;

    fs::write(folder.join("pi.bin"), &pi_squares(1, pi_bits)?[0])?;
    let mut squares = String::new();
    for (j, floor) in
        pi_squares(square_count, if is_wide { PI_SQUARE_BITS } else { 0 })?.into_iter().enumerate()
    {
        fs::write(folder.join(format!("pi-{j}.bin")), floor)?;
        squares += &format!(r#"include_bytes!(concat!(env!("OUT_DIR"), "/pi-{j}.bin")),"#);
    }

    let periods = CHECK_PRIMES.map(|p| format!("({p}, &{:?})", periods(p, &zigzag))).join(", ");
    let lane_primes = if is_fast { lane_primes() } else { String::new() };
    let constants = format!(
        "pub(crate) const LAST_BUILT_IN: Index = {last_index};
        pub(crate) const LAST_BUILT_IN_EULER: Index = {last_euler};
        pub(crate) const PI_BITS: u64 = {pi_bits};
        pub(crate) const PORTABLE_PI_BITS: u64 = {SMALL_PI_BITS};
        const PI_SQUARE_BITS: u64 = {PI_SQUARE_BITS};
        static PI_SQUARES: [&[u8]; {square_count}] = [{squares}];
        static PART_STARTS: [u32; {}] = {starts:?};
        pub(crate) const PERIODS: [Period; {}] = [{periods}];
        {lane_primes}",
        starts.len(),
        CHECK_PRIMES.len()
    );
    Ok(fs::write(folder.join("constants.rs"), constants)?)
}
