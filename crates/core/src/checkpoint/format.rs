//! The names and bytes of plans and pieces. docs/large-runs.md describes them.

use crate::analytic::euler_product::EulerProduct;
use crate::base::costs::Costs;
use crate::base::index::Index;
use crate::base::limits;
use crate::base::options::Method;
use crate::exact::plan::{Kind, Piece, Plan};
use crate::exact::sizes::Sizes;
use crate::exact::source::Harvest;
use crate::number::{Family, Number};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use dashu_int::IBig;

const MAGIC: &[u8; 8] = b"BERNOULL";
pub(crate) const VERSION: u64 = 1;
const MAX_VERSION: u64 = 100;
const SUFFIX: &str = ".piece";

/// What a file holds.
const PLAN: u64 = 0;
const RESIDUES: u64 = 1;
const EULER: u64 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unreadable {
    Damaged,
    Newer(u64),
    OtherIndex(Index),
}

pub(crate) type Read<T> = core::result::Result<T, Unreadable>;

pub(crate) fn plan_name(n: Index) -> String {
    format!("{n}-plan{SUFFIX}")
}

pub(crate) fn piece_name(plan: &Plan, piece: &Piece) -> String {
    let (EulerProduct { number: Number { n, .. }, accuracy }, (start, end)) =
        (plan.euler, (piece.range.start, piece.range.end));
    match piece.kind {
        Kind::Residues => format!("{n}-residues-{start}-{end}{SUFFIX}"),
        Kind::Euler => format!("{n}-euler-{start}-{end}-{accuracy}{SUFFIX}"),
    }
}

/// The index in the name of a plan or piece.
pub(crate) fn index_of(name: &str) -> Option<Index> {
    name.strip_suffix(SUFFIX)?.split_once('-')?.0.parse().ok()
}

fn tag(kind: Kind) -> u64 {
    match kind {
        Kind::Residues => RESIDUES,
        Kind::Euler => EULER,
    }
}

fn seal(n: Index, fields: impl IntoIterator<Item = u64>, rest: &[u8]) -> Vec<u8> {
    let mut bytes = MAGIC.to_vec();
    bytes.extend([VERSION, n].into_iter().chain(fields).flat_map(u64::to_le_bytes));
    bytes.reserve_exact(rest.len() + 4);
    bytes.extend_from_slice(rest);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

pub(crate) fn write_plan(plan: &Plan) -> Vec<u8> {
    let pieces = plan
        .pieces
        .iter()
        .flat_map(|piece| [tag(piece.kind), piece.range.start, piece.range.end, piece.nanoseconds]);
    seal(plan.euler.number.n, [PLAN, plan.euler.accuracy].into_iter().chain(pieces), &[])
}

pub(crate) fn write_piece(plan: &Plan, piece: &Piece, harvest: &Harvest) -> Vec<u8> {
    let head = [tag(piece.kind), piece.range.start, piece.range.end];
    match harvest {
        Harvest::Residues(residues) => {
            let bytes: Vec<_> = residues.iter().map(|residue| residue.to_le_bytes()).collect();
            seal(plan.euler.number.n, head, bytes.as_flattened())
        }
        Harvest::Deficit(ball) => {
            let ((mantissa, exponent), (radius, radius_exponent)) =
                (ball.midpoint(), ball.radius());
            let fields = [plan.euler.accuracy, exponent as u64, radius, radius_exponent as u64];
            seal(plan.euler.number.n, head.into_iter().chain(fields), &mantissa.to_le_bytes())
        }
    }
}

/// The bytes that are still to be read.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    /// The fields after the index, once the version, checksum and index are found right.
    fn open(bytes: &'a [u8], n: Index) -> Read<Self> {
        let (body, checksum) = bytes.split_last_chunk().ok_or(Unreadable::Damaged)?;
        let mut fields = Self(body.strip_prefix(MAGIC).ok_or(Unreadable::Damaged)?);
        require(crc32fast::hash(body) == u32::from_le_bytes(*checksum))?;
        match (fields.next()?, fields.next()) {
            (version, _) if version > VERSION => Err(Unreadable::Newer(version)),
            (VERSION, Ok(index)) if index == n => Ok(fields),
            (VERSION, Ok(index)) => Err(Unreadable::OtherIndex(index)),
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

pub(crate) fn read_plan(bytes: &[u8], n: Index) -> Read<Plan> {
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
    let mut limits = [(Kind::Residues, 2), (Kind::Euler, 2)];
    while !fields.0.is_empty() {
        let found = fields.next()?;
        let (kind, limit) =
            limits.iter_mut().find(|(kind, _)| tag(*kind) == found).ok_or(Unreadable::Damaged)?;
        let range = fields.next()?..fields.next()?;
        require(range.start == *limit && !range.is_empty())?;
        *limit = range.end;
        plan.pieces.push(Piece { kind: *kind, range, nanoseconds: fields.next()?.max(1) });
    }
    // No sound plan is much larger than either method alone would make it.
    let sizes = Sizes::choose(Family::Bernoulli.at(n), Method::Zeta, Costs::PORTABLE);
    let most_bits = 2.0 * sizes.bits + 1000.0;
    require(n <= limits::EXACT_INDEX && plan.euler.accuracy as f64 <= most_bits)?;
    require(plan.limit(Kind::Residues) as f64 <= sizes.limit_for(most_bits))?;
    require(plan.limit(Kind::Euler) <= n + 10_000)?;
    Ok(plan)
}

pub(crate) fn read_piece(
    bytes: &[u8],
    plan: &Plan,
    piece: &Piece,
    primes: &[u32],
) -> Read<Harvest> {
    let mut fields = Fields::open(bytes, plan.euler.number.n)?;
    fields.expect(&[tag(piece.kind), piece.range.start, piece.range.end])?;
    match piece.kind {
        Kind::Residues => {
            require(fields.0.len() == 4 * primes.len())?;
            let residues: Vec<u32> =
                fields.0.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect();
            require(residues.iter().zip(primes).all(|(residue, p)| residue < p))?;
            Ok(Harvest::Residues(residues))
        }
        Kind::Euler => {
            fields.expect(&[plan.euler.accuracy])?;
            let (exponent, radius, radius_exponent) =
                (fields.next()? as i64, fields.next()?, fields.next()? as i64);
            let ball = Ball::from(IBig::from_le_bytes(fields.0))
                .scaled(exponent)
                .widened(radius, radius_exponent);
            require(ball.log2_bound() <= 0 && ball.is_within(-i128::from(plan.euler.accuracy)))?;
            Ok(Harvest::Deficit(ball))
        }
    }
}
