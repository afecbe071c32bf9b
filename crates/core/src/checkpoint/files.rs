//! Results that are taken from a store, or else computed and put there.

use crate::analytic::euler_product::EulerProduct;
use crate::analytic::pi_power::{power_from, stored_pi_multiple};
use crate::checkpoint::format::{
    Read, Unreadable, VERSION, read_ball, read_residues, write_ball, write_residues,
};
use crate::checkpoint::names::Content;
use crate::checkpoint::store::Store;
use crate::runtime::{Error, Index, Job, Outcome, Result, Share};
use alloc::format;
use alloc::vec::Vec;
use bernoulli_bigfloat::Ball;
use core::ops::Range;

/// The files of one plan.
#[derive(Clone, Copy)]
pub(crate) struct Files<'a> {
    pub(crate) store: &'a dyn Store,
    /// If not, it has all that takes long, and the rest is computed and not saved.
    pub(crate) is_writable: bool,
    pub(crate) euler: EulerProduct,
}

impl Files<'_> {
    pub(crate) fn load_ball(self, job: Job<'_>, content: &Content) -> Result<Option<Ball>> {
        self.load(job, content, |bytes| read_ball(bytes, self.euler, content))
    }

    fn load<T>(
        self,
        job: Job<'_>,
        content: &Content,
        read: impl FnOnce(&[u8]) -> Read<T>,
    ) -> Result<Option<T>> {
        job.phase("checkpoint", || {
            load(self.store, &content.name(self.euler), self.euler.number.n, read)
        })
    }

    pub(crate) fn save_ball(self, job: Job<'_>, content: &Content, ball: &Ball) -> Result<()> {
        self.save(job, content, || write_ball(self.euler, content, ball))
    }

    fn save(self, job: Job<'_>, content: &Content, bytes: impl FnOnce() -> Vec<u8>) -> Result<()> {
        if !self.is_writable {
            return Ok(());
        }
        job.phase("checkpoint", || self.store.save(&content.name(self.euler), &bytes()))
            .map_err(Error::Storage)
    }

    /// Frees the room of `old`, if it takes any. `new` has just been saved or read.
    pub(crate) fn supersede(self, job: Job<'_>, old: &Content, new: &Content) -> Result<()> {
        if !self.is_writable {
            return Ok(());
        }
        let old = old.name(self.euler);
        let new = new.name(self.euler);
        job.phase("checkpoint", || self.store.supersede(&old, &new)).map_err(Error::Storage)
    }

    /// The stored ball, or else the one that `compute` gives, which is saved. Either way the job
    /// advances to its end.
    pub(crate) fn ball(
        self,
        job: Job<'_>,
        content: &Content,
        compute: impl FnOnce() -> Outcome<Ball>,
    ) -> Outcome<Ball> {
        if let Some(ball) = self.load_ball(job, content)? {
            return job.advance(Share::ALL).map(|()| ball);
        }
        let ball = compute()?;
        self.save_ball(job, content, &ball)?;
        Ok(ball)
    }

    /// The stored residues modulo the range's `primes`, or else new ones, which are saved.
    pub(crate) fn residues(
        self,
        job: Job<'_>,
        range: &Range<u64>,
        primes: &[u64],
        compute: impl FnOnce() -> Outcome<Vec<u64>>,
    ) -> Outcome<Vec<u64>> {
        let content = Content::Residues(range.clone());
        let n = self.euler.number.n;
        let read = |bytes: &[u8]| read_residues(bytes, n, range, primes);
        if let Some(residues) = self.load(job, &content, read)? {
            return job.advance(Share::ALL).map(|()| residues);
        }
        let residues = compute()?;
        self.save(job, &content, || write_residues(n, range, &residues))?;
        Ok(residues)
    }

    /// (2 pi)^n, likewise. Pi is kept only until its power is.
    pub(crate) fn saved_power(self, job: Job<'_>) -> Outcome<Ball> {
        let number = self.euler.number;
        let precision = self.euler.precision();
        let base = |job: Job<'_>| {
            self.ball(job, &Content::Pi, || stored_pi_multiple(job, number, precision))
        };
        let power =
            self.ball(job, &Content::Power, || power_from(job, number, precision, &base))?;
        self.supersede(job, &Content::Pi, &Content::Power)?;
        Ok(power)
    }
}

/// What is stored under a name, unless it is missing or damaged.
pub(crate) fn load<T>(
    store: &dyn Store,
    name: &str,
    n: Index,
    read: impl FnOnce(&[u8]) -> Read<T>,
) -> Result<Option<T>> {
    match store.load(name).map_err(Error::Storage)?.map(|bytes| read(&bytes)).transpose() {
        Ok(found) => Ok(found),
        Err(Unreadable::Superseded) => Ok(None),
        Err(Unreadable::Damaged) => {
            store.damaged(name);
            Ok(None)
        }
        Err(Unreadable::OtherIndex(other)) => Err(foreign(other, n)),
        Err(Unreadable::Newer(version)) => Err(Error::Invalid(format!(
            "the checkpoint's {name} has format {version}, and this release reads up to format {VERSION}; use a newer release, or another folder"
        ))),
    }
}

pub(crate) fn foreign(other: Index, n: Index) -> Error {
    Error::Invalid(format!("the checkpoint belongs to B_{other}, not B_{n}; use another folder"))
}
