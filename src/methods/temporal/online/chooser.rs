//! Who says where a VM goes.

use super::specs::{BUILT_IN, LIFETIMES};
use crate::base::Result;
use crate::run::Scenario;
use crate::temporal::online::{Call, Cloud, Coded, Policy};

#[derive(Clone)]
pub enum Chooser {
    BuiltIn(Policy),
    Own(Coded),
}

impl Chooser {
    /// For a scenario whose solver is `rule` or a built-in policy.
    pub fn of(scenario: &Scenario) -> Result<Self> {
        if let Some(&(.., policy)) = BUILT_IN.iter().find(|one| one.0 == scenario.solver.name) {
            return Ok(Self::BuiltIn(policy));
        }
        let program =
            scenario.solver.program(&scenario.values)?.expect("every run of a rule calls it");
        Ok(Self::Own(Coded {
            program,
            knows_lifetimes: scenario.values.text(LIFETIMES.key) == "known",
        }))
    }

    /// Admits the next VM and starts it. There must be one.
    pub fn step(&self, cloud: &mut Cloud) -> Call {
        match self {
            Self::BuiltIn(policy) => {
                Call { started: policy.step(cloud), printed: String::new(), work: 0 }
            }
            Self::Own(coded) => coded.step(cloud),
        }
    }
}
