//! The bytes of a checkpoint's files. docs/large-runs.md describes them.

use crate::analytic::euler_product::EulerProduct;
use crate::checkpoint::names::Content;
use crate::exact::plan::{Piece, PieceKind, Plan};
use crate::exact::sizes::Sizes;
use crate::number::Family;
use crate::runtime::{Costs, Index, Method, limits};
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use core::ops::Range;
use dashu_int::{IBig, Sign};

static CHECKSUM: crc::Crc<u32, crc::Table<CHECKSUM_TABLES>> =
    crc::Crc::<u32, crc::Table<CHECKSUM_TABLES>>::new(&crc::CRC_32_ISO_HDLC);

/// Each table takes 1 KB. Sixteen are several times as fast as one, but a module has no room for them.
const CHECKSUM_TABLES: usize = if cfg!(target_family = "wasm") { 1 } else { 16 };

const MAGIC: &[u8; 8] = b"BERNOULL";
pub(crate) const VERSION: u64 = 2;
const MAX_VERSION: u64 = 100;

/// What a store that cannot remove a file keeps in its place.
pub(crate) const SUPERSEDED: &[u8] = b"superseded";

/// What a file holds.
const PLAN: u64 = 0;
const RESIDUES: u64 = 1;
const EULER: u64 = 2;
const PI: u64 = 3;
const POWER: u64 = 4;

/// What a plan's file holds.
pub(crate) struct StoredPlan {
    pub(crate) plan: Plan,
    /// The cost of pi and the power, by which the shards are dealt.
    pub(crate) power_nanoseconds: u64,
    /// Whether the file is in the present format.
    pub(crate) is_current: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unreadable {
    Damaged,
    Superseded,
    Newer(u64),
    OtherIndex(Index),
}

pub(crate) type Read<T> = core::result::Result<T, Unreadable>;

fn tag(kind: PieceKind) -> u64 {
    match kind {
        PieceKind::Residues => RESIDUES,
        PieceKind::Factors => EULER,
    }
}

/// The first fields of a file.
fn head(content: &Content) -> [u64; 3] {
    match *content {
        Content::Residues(Range { start, end }) => [RESIDUES, start, end],
        Content::Euler(Range { start, end }) => [EULER, start, end],
        Content::Pi => [PI, 0, 0],
        Content::Power => [POWER, 0, 0],
    }
}

/// The bytes of each residue in a range.
fn width(range: &Range<u64>) -> usize {
    if range.end <= 1 << 32 { 4 } else { 5 }
}

fn seal(n: Index, fields: impl IntoIterator<Item = u64>, rest: &[u8]) -> Vec<u8> {
    let mut bytes = MAGIC.to_vec();
    bytes.extend([VERSION, n].into_iter().chain(fields).flat_map(u64::to_le_bytes));
    bytes.reserve_exact(rest.len() + 4);
    bytes.extend_from_slice(rest);
    bytes.extend(CHECKSUM.checksum(&bytes).to_le_bytes());
    bytes
}

pub(crate) fn write_plan(plan: &Plan, power_nanoseconds: u64) -> Vec<u8> {
    let pieces = plan
        .pieces
        .iter()
        .flat_map(|piece| [tag(piece.kind), piece.range.start, piece.range.end, piece.nanoseconds]);
    seal(
        plan.euler.number.n,
        [PLAN, plan.euler.accuracy, power_nanoseconds].into_iter().chain(pieces),
        &[],
    )
}

pub(crate) fn write_residues(n: Index, range: &Range<u64>, residues: &[u64]) -> Vec<u8> {
    let bytes =
        residues.iter().flat_map(|residue| residue.to_le_bytes().into_iter().take(width(range)));
    seal(n, head(&Content::Residues(range.clone())), &bytes.collect::<Vec<_>>())
}

pub(crate) fn write_ball(euler: EulerProduct, content: &Content, ball: &Ball) -> Vec<u8> {
    let (mantissa, exponent) = ball.midpoint();
    let (radius, radius_exponent) = ball.radius();
    let fields = [euler.accuracy, exponent as u64, radius, radius_exponent as u64];
    let bytes = mantissa.to_le_bytes();
    // It is long, and the file makes another copy.
    drop(mantissa);
    seal(euler.number.n, head(content).into_iter().chain(fields), &bytes)
}

/// The bytes that are still to be read.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    /// The fields after the index, once the version, checksum and index are found right.
    fn open(bytes: &'a [u8], n: Index) -> Read<Self> {
        if bytes == SUPERSEDED {
            return Err(Unreadable::Superseded);
        }
        let (body, checksum) = bytes.split_last_chunk().ok_or(Unreadable::Damaged)?;
        let mut fields = Self(body.strip_prefix(MAGIC).ok_or(Unreadable::Damaged)?);
        require(CHECKSUM.checksum(body) == u32::from_le_bytes(*checksum))?;
        match (fields.next()?, fields.next()) {
            (version, _) if version > VERSION => Err(Unreadable::Newer(version)),
            (1.., Ok(index)) if index == n => Ok(fields),
            (1.., Ok(index)) => Err(Unreadable::OtherIndex(index)),
            _ => Err(Unreadable::Damaged),
        }
    }

    fn next(&mut self) -> Read<u64> {
        let (field, rest) = self.0.split_first_chunk().ok_or(Unreadable::Damaged)?;
        self.0 = rest;
        Ok(u64::from_le_bytes(*field))
    }

    fn expect(&mut self, values: &[u64]) -> Read<()> {
        values.iter().try_for_each(|&value| require(self.next()? == value))
    }
}

fn require(condition: bool) -> Read<()> {
    if condition { Ok(()) } else { Err(Unreadable::Damaged) }
}

pub(crate) fn read_header(bytes: &[u8], n: Index) -> Read<()> {
    Fields::open(bytes, n).map(drop)
}

pub(crate) fn read_plan(bytes: &[u8], n: Index) -> Read<StoredPlan> {
    // A newer format may be sealed in another way, and its plan must not be overwritten as damaged.
    let version = Fields(bytes.strip_prefix(MAGIC).ok_or(Unreadable::Damaged)?).next()?;
    if (VERSION + 1..=MAX_VERSION).contains(&version) {
        return Err(Unreadable::Newer(version));
    }
    let mut fields = Fields::open(bytes, n)?;
    fields.expect(&[PLAN])?;
    let mut plan = Plan {
        euler: EulerProduct { number: Family::Bernoulli.at(n), accuracy: fields.next()? },
        pieces: Vec::new(),
    };
    // Format 1 has no field for the power. Its other files are as they are today.
    let power_nanoseconds = if version == 1 { None } else { Some(fields.next()?.max(1)) };
    let mut limits = [(PieceKind::Residues, 2), (PieceKind::Factors, 2)];
    while !fields.0.is_empty() {
        let found = fields.next()?;
        let (kind, limit) =
            limits.iter_mut().find(|(kind, _)| tag(*kind) == found).ok_or(Unreadable::Damaged)?;
        let range = fields.next()?..fields.next()?;
        require(range.start == *limit && !range.is_empty())?;
        *limit = range.end;
        plan.pieces.push(Piece::new(*kind, range, fields.next()?.max(1)));
    }
    // No sound plan is much larger than either method alone would make it.
    let sizes = Sizes::choose(Family::Bernoulli.at(n), Method::Zeta, Costs::PORTABLE);
    let most_bits = 2.0 * sizes.bits + 1000.0;
    require(n <= limits::EXACT_INDEX && plan.euler.accuracy as f64 <= most_bits)?;
    require(plan.limit(PieceKind::Residues) as f64 <= sizes.limit_for(most_bits))?;
    require(plan.limit(PieceKind::Factors) <= n + 10_000)?;
    let modelled = || plan.sizes(Costs::PORTABLE).power_seconds().nanoseconds();
    let power_nanoseconds = power_nanoseconds.unwrap_or_else(modelled);
    Ok(StoredPlan { plan, power_nanoseconds, is_current: version == VERSION })
}

pub(crate) fn read_residues(
    bytes: &[u8],
    n: Index,
    range: &Range<u64>,
    primes: &[u64],
) -> Read<Vec<u64>> {
    let mut fields = Fields::open(bytes, n)?;
    fields.expect(&head(&Content::Residues(range.clone())))?;
    require(fields.0.len() == width(range) * primes.len())?;
    let residue =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &byte| high << 8 | u64::from(byte));
    let residues: Vec<u64> = fields.0.chunks(width(range)).map(residue).collect();
    require(residues.iter().zip(primes).all(|(residue, p)| residue < p))?;
    Ok(residues)
}

/// A ball of the size that its content must have, and as narrow as the accuracy asks.
pub(crate) fn read_ball(bytes: &[u8], euler: EulerProduct, content: &Content) -> Read<Ball> {
    let mut fields = Fields::open(bytes, euler.number.n)?;
    fields.expect(&head(content))?;
    fields.expect(&[euler.accuracy])?;
    let exponent = fields.next()? as i64;
    let radius = fields.next()?;
    let radius_exponent = fields.next()? as i64;
    let mantissa = IBig::from_le_bytes(fields.0);
    require(mantissa.sign() == Sign::Positive)?;
    let ball = Ball::from(mantissa).scaled(exponent).widened(radius, radius_exponent);
    let top = match content {
        Content::Pi => 3,
        Content::Power => (euler.number.n as f64 * libm::log2(core::f64::consts::TAU)) as i128 + 1,
        Content::Residues(_) | Content::Euler(_) => 0,
    };
    let is_sized =
        if top == 0 { ball.log2_bound() <= 0 } else { ball.log2_bound().abs_diff(top) <= 1 };
    require(is_sized && ball.is_within(top - i128::from(euler.accuracy)))?;
    Ok(ball)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stored_ball_keeps_its_radius() {
        let euler = EulerProduct { number: crate::number::Family::Bernoulli.at(12), accuracy: 20 };
        let (ball, content) = (Ball::from(1000).widened(3, 0).scaled(-30), Content::Euler(2..5));
        let bytes = write_ball(euler, &content, &ball);
        let read = read_ball(&bytes, euler, &content).unwrap();
        assert_eq!((read.midpoint(), read.radius()), (ball.midpoint(), ball.radius()));
    }

    #[test]
    fn residues_past_two_to_the_32_keep_their_fifth_byte() {
        let (range, primes) = (4_294_967_290..4_294_967_312, [4_294_967_291, 4_294_967_311]);
        let bytes = write_residues(12, &range, &[7, 4_294_967_310]);
        assert_eq!(bytes[48..58], [7, 0, 0, 0, 0, 14, 0, 0, 0, 1]);
        assert_eq!(read_residues(&bytes, 12, &range, &primes), Ok(vec![7, 4_294_967_310]));
    }
}
