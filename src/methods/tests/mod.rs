//! Tests of what holds for every method.

pub mod contract;
mod links;
mod sessions;
mod stories;

use contract::{check_contract, seek};

use crate::run::timeline::Timeline;
use crate::run::{Run, Scenario};

#[test]
fn every_fit_heuristic_keeps_the_contract() {
    for spec in super::fit::SPECS {
        check_contract(&format!("#solver={}&generator=uniform&n=90", spec.name), 90);
    }
}

#[test]
fn checkpoints_stay_within_their_budget_and_still_reach_every_step() {
    let link = "#solver=gga-cgt&capacity=100&items=34x20,35x20,36x21&population=6&elite=1&generations=3000";
    let budget = 100_000;
    let mut timeline =
        Timeline::new(Run::new(&Scenario::from_link(link).unwrap()).unwrap(), budget);
    let mut digests = vec![timeline.run.digest()];
    for step in 1..=3000 {
        timeline.step_to(step);
        assert!(timeline.checkpoints.bytes() <= budget);
        digests.push(timeline.run.digest());
    }
    assert_eq!(timeline.run.steps, 3000);
    for step in [2999, 7, 1500, 0, 3000] {
        seek(&mut timeline, step);
        assert_eq!(timeline.run.digest(), digests[step as usize]);
    }
}
