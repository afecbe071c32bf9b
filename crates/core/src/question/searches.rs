//! The routes to the subjects that have one form: pi, irregular pairs and Agoh's conjecture.

use crate::base::error::Result;
use crate::base::indices::Indices;
use crate::base::options::Options;
use crate::base::values::Values;
use crate::question::answers::Value;
use crate::question::route::{OneByOne, Route};
use crate::results::agoh::{agoh, agoh_exact, check_agoh};
use crate::results::irregular::{check_irregular, pairs_among};
use crate::results::pi::{check_pi, pi};
use alloc::boxed::Box;

pub(crate) fn pi_decimals(indices: &Indices, options: &Options) -> Result<Box<dyn Route>> {
    check_pi(indices.last(), options)?;
    Ok(OneByOne::route(|decimals, options| Ok(Some(Value::Pi(pi(decimals, options)?)))))
}

pub(crate) fn agoh_checks(
    is_exact: bool,
    indices: &Indices,
    options: &Options,
) -> Result<Box<dyn Route>> {
    check_agoh(is_exact, indices.last(), options)?;
    let check = if is_exact { agoh_exact } else { agoh };
    Ok(OneByOne::route(move |limit, options| Ok(Some(Value::Agoh(check(limit, options)?)))))
}

pub(crate) fn irregular_search(indices: &Indices) -> Result<Box<dyn Route>> {
    check_irregular(indices.last())?;
    Ok(Box::new(IrregularSearch))
}

struct IrregularSearch;

impl Route for IrregularSearch {
    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        pairs_among(indices, options).converted(Value::Irregular)
    }
}
