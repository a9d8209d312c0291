use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::classic::gga_cgt::Chromosome;
use crate::evolution::Member;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Individual {
    pub member: Member,
    pub chromosome: Arc<Chromosome>,
}

impl Individual {
    /// Higher is better: fewer bins first, since the sum of equation 3 can prefer more, and then
    /// the fitness, whose mean over the bins is at most 1.
    pub fn merit(&self) -> f64 {
        let bins = f64::from(self.member.objective);
        self.member.fitness / bins - bins
    }
}
