//! The Euler product in a store, with finished pieces folded into one number.
//!
//! A file holds the product over a span of neighbouring pieces, and its name says which. A run works
//! down from its last piece, and after each round saves all that it has covered. Only then does it
//! drop the files within that span. Whatever files a store holds, only spans that do not overlap are
//! read, so no prime counts twice.

use crate::checkpoint::files::Files;
use crate::checkpoint::names::{Content, euler_range};
use crate::exact::plan::{Inputs, Piece, PieceKind, Plan};
use crate::exact::source::deficit_of;
use crate::runtime::{Error, Job, Outcome, Seconds};
use alloc::vec;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use bernoulli_kernels::Threads;
use core::ops::Range;

/// A round gives each core about this much work, which is what a crash can lose. A shorter product
/// is cut into this many rounds.
const ROUND_SECONDS: f64 = 60.0;
const ROUNDS: f64 = 6.0;

/// Places in the list of a plan's Euler pieces.
pub(crate) type Span = Range<usize>;

fn holds(outer: &Span, inner: &Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

pub(crate) struct Folding<'a> {
    files: Files<'a>,
    pieces: Vec<&'a Piece>,
    /// The spans that have files, and those of them that could not be read.
    stored: Vec<Span>,
    unreadable: Vec<Span>,
}

impl<'a> Folding<'a> {
    pub(crate) fn open(files: Files<'a>, plan: &'a Plan) -> Outcome<Self> {
        let pieces: Vec<_> = plan.pieces_of(PieceKind::Factors).collect();
        let span = |Range { start, end }| {
            let first = pieces.binary_search_by_key(&start, |piece| piece.range.start).ok()?;
            let last = pieces.binary_search_by_key(&end, |piece| piece.range.end).ok()?;
            (first <= last).then_some(first..last + 1)
        };
        let names = files.store.names().map_err(Error::Storage)?;
        let stored = names.iter().filter_map(|name| span(euler_range(name, plan.euler)?)).collect();
        Ok(Self { files, pieces, stored, unreadable: Vec::new() })
    }

    pub(crate) fn whole(&self) -> Span {
        0..self.pieces.len()
    }

    /// A shard's span, less the ends that files of other runs reach into.
    pub(crate) fn left_of(&self, mut own: Span) -> Span {
        for other in self.best_cover(&self.whole()) {
            if other.start < own.start {
                own.start = own.start.max(other.end).min(own.end);
            } else if other.end > own.end {
                own.end = own.end.min(other.start);
            }
        }
        own
    }

    /// The deficit of a span, from its files and whichever pieces they lack. Advances the job to its
    /// end, unless the span is empty.
    pub(crate) fn deficit(mut self, job: Job<'_>, inputs: &Inputs, own: Span) -> Outcome<Ball> {
        let euler = self.files.euler;
        let total = self.seconds(&own);
        let merge = |a: &Ball, b: &Ball| job.phase("euler product", || euler.merge(job, a, b));
        let cores = job.threads.count().min(Threads::cores());
        let round = Seconds((total.0 / ROUNDS).min(ROUND_SECONDS * cores as f64));
        // The deficit covers the pieces from `reached` on.
        let mut deficit = Ball::from(0u8);
        let mut reached = own.end;
        let mut cover = self.best_cover(&own);
        while reached > own.start {
            if let Some(span) = cover.pop_if(|span| span.end == reached) {
                let Some(found) = self.files.load_ball(job, &self.content(&span))? else {
                    // A shorter file within it may still serve.
                    self.unreadable.push(span);
                    cover = self.best_cover(&(own.start..reached));
                    continue;
                };
                deficit = merge(&deficit, &found)?;
                reached = span.start;
                self.tidy(job, &span)?;
                job.advance(self.seconds(&span) / total)?;
                continue;
            }
            let floor = cover.last().map_or(own.start, |span| span.end);
            let mut tasks = Vec::new();
            let mut seconds = Seconds::ZERO;
            while reached > floor && (seconds < round || tasks.len() < cores) {
                reached -= 1;
                seconds += self.pieces[reached].seconds();
                tasks.push(self.pieces[reached]);
            }
            let parts = job.threads.fold(&tasks, |parts: &mut Option<Ball>, piece| {
                let job = job.part(piece.seconds() / total);
                let part = deficit_of(job, euler, inputs, piece)?;
                *parts = Some(match parts.take() {
                    Some(earlier) => merge(&earlier, &part)?,
                    None => part,
                });
                Outcome::Ok(())
            })?;
            for part in parts.into_iter().flatten() {
                deficit = merge(&deficit, &part)?;
            }
            let covered = reached..own.end;
            self.files.save_ball(job, &self.content(&covered), &deficit)?;
            self.tidy(job, &covered)?;
            self.stored.push(covered);
        }
        Ok(deficit)
    }

    /// Drops the other files within a span whose own file is sound.
    fn tidy(&mut self, job: Job<'_>, sound: &Span) -> Outcome<()> {
        for span in self.stored.iter().filter(|&span| span != sound && holds(sound, span)) {
            self.files.supersede(job, &self.content(span), &self.content(sound))?;
        }
        self.stored.retain(|span| span == sound || !holds(sound, span));
        Ok(())
    }

    /// The stored spans within `outer` that do not overlap and spare the most pieces, in order.
    fn best_cover(&self, outer: &Span) -> Vec<Span> {
        let mut spans: Vec<&Span> = self
            .stored
            .iter()
            .filter(|span| holds(outer, span) && !self.unreadable.contains(span))
            .collect();
        spans.sort_unstable_by_key(|span| (span.end, span.start));
        let before = |span: &Span| spans.partition_point(|other| other.end <= span.start);
        // The most pieces that the first so many spans can cover.
        let mut most = vec![0];
        for (count, span) in spans.iter().enumerate() {
            most.push(usize::max(most[count], most[before(span)] + span.len()));
        }
        let mut cover = Vec::new();
        let mut count = spans.len();
        while count > 0 {
            count -= 1;
            if most[count + 1] > most[count] {
                cover.push(spans[count].clone());
                count = before(spans[count]);
            }
        }
        cover.reverse();
        cover
    }

    fn content(&self, span: &Span) -> Content {
        Content::Euler(self.pieces[span.start].range.start..self.pieces[span.end - 1].range.end)
    }

    fn seconds(&self, span: &Span) -> Seconds {
        self.pieces[span.clone()].iter().map(|piece| piece.seconds()).sum()
    }
}
