//! Column generation (Ratushnyi and Kochetov, 2021): the static problem at the busiest moments
//! gives a bound, its rounded solution a first set of servers, and First Fit the rest.

mod pricing;
mod relaxation;
mod rounding;

use std::sync::Arc;

pub use pricing::Pattern;
pub use relaxation::{Event, Relaxation, Solution};

use super::first_fit::{FirstFit, Placed};
use super::{Fleet, Instance, Packing};
use crate::base::{Digest, Observer};

#[derive(Clone)]
pub struct ColumnGeneration {
    pub relaxation: Relaxation,
    /// The packing, from the rounding on.
    pub fit: Option<FirstFit>,
}

impl ColumnGeneration {
    pub fn new(instance: Arc<Instance>) -> Self {
        Self { relaxation: Relaxation::new(instance), fit: None }
    }

    pub fn step(&mut self, observer: &mut (impl Observer<Event> + Observer<Placed>)) {
        match &mut self.fit {
            None if !self.relaxation.is_solved() => self.relaxation.step(observer),
            None => self.fit = Some(rounding::round(&self.relaxation)),
            Some(fit) => _ = fit.advance(observer),
        }
    }

    pub fn fleet(&self) -> Option<&Fleet> {
        self.fit.as_ref().map(FirstFit::fleet)
    }

    pub fn is_complete(&self) -> bool {
        self.fit.as_ref().is_some_and(|fit| fit.waiting().is_empty())
    }

    pub fn digest(&self, digest: &mut Digest) {
        digest.numbers([self.relaxation.columns() as u64, self.relaxation.bound.servers]);
        self.fleet().inspect(|fleet| fleet.packing().digest(digest));
    }

    /// Rounds whatever has been solved so far, and places every other VM.
    pub fn packing(&self) -> Packing {
        self.fit.clone().unwrap_or_else(|| rounding::round(&self.relaxation)).finish_soon()
    }
}
