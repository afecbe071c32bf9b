//! What every layer uses: errors, options, jobs, costs, fractions and limits.

pub(crate) mod admission;
pub(crate) mod built_in;
pub(crate) mod costs;
pub(crate) mod digits;
pub(crate) mod effort;
pub(crate) mod error;
pub(crate) mod estimates;
pub(crate) mod fixed_point;
pub(crate) mod forecast;
pub(crate) mod fraction;
pub(crate) mod index;
pub(crate) mod indices;
pub(crate) mod job;
pub(crate) mod limits;
pub(crate) mod options;
pub(crate) mod quotient;
pub(crate) mod rounding;
pub(crate) mod typed;
pub(crate) mod values;
