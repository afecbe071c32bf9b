//! The routes to the subjects that have one form: pi, irregular pairs and Agoh's conjecture.

use crate::request::answers::Value;
use crate::request::route::{Route, Single};
use crate::request::sequences::terms_cost;
use crate::request::shape::Shape;
use crate::runtime::{Cost, Index, Indices, Options, Result, Values};
use crate::sequences::sequence::Sequence;
use crate::subjects::agoh::{SECONDS_PER_NUMBER, agoh, agoh_exact};
use crate::subjects::irregular::Search;
use crate::subjects::pi::{pi, pi_cost};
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
