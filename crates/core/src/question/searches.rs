//! The routes to the subjects that have one form: pi, irregular pairs and Agoh's conjecture.

use crate::question::answers::Value;
use crate::question::route::{Route, Single};
use crate::question::sequences::terms_cost;
use crate::question::shape::Shape;
use crate::results::agoh::{SECONDS_PER_NUMBER, agoh, agoh_exact};
use crate::results::irregular::Search;
use crate::results::pi::{pi, pi_cost};
use crate::results::sequence::Sequence;
use crate::runtime::{Cost, Index, Indices, Options, Result, Values};
use alloc::boxed::Box;

pub(crate) struct PiDecimals;

impl Single for PiDecimals {
    fn cost(&self, decimals: Index, options: &Options) -> Cost {
        pi_cost(decimals, options)
    }

    fn value(&self, decimals: Index, options: &Options) -> Result<Option<Value>> {
        Ok(Some(Value::Pi(pi(decimals, options)?)))
    }
}

pub(crate) struct AgohCheck {
    pub(crate) is_exact: bool,
}

impl Single for AgohCheck {
    fn cost(&self, limit: Index, options: &Options) -> Cost {
        match self.is_exact {
            true => terms_cost(Sequence::Bernoulli, Shape::EXACT, 0..=limit, options),
            false => Cost::shared(SECONDS_PER_NUMBER * limit as f64, 0.0),
        }
    }

    fn value(&self, limit: Index, options: &Options) -> Result<Option<Value>> {
        Ok(Some(Value::Agoh(if self.is_exact {
            agoh_exact(limit, options)
        } else {
            agoh(limit, options)
        }?)))
    }
}

impl Route for Search {
    fn cost(&self, indices: &Indices, options: &Options) -> Cost {
        Self::cost(*self, indices, options)
    }

    fn start(self: Box<Self>, indices: &Indices, options: &Options) -> Values<Value> {
        Self::start(*self, indices, options).converted(Value::Irregular)
    }
}
