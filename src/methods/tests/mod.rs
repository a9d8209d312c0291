//! Tests of what holds for every method.

pub mod contract;
mod hooks;
mod laboratory;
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
        timeline.took(2.0);
        assert!(timeline.checkpoints.bytes() <= budget);
        digests.push(timeline.run.digest());
    }
    assert_eq!(timeline.run.steps, 3000);
    let even = 3000 * timeline.run.solver.bytes() as u64 / budget as u64;
    assert!((0..=3000).all(|step| step - timeline.checkpoints.nearest(step).0 <= 3 * even));
    for step in [2999, 7, 1500, 0, 3000] {
        seek(&mut timeline, step);
        assert_eq!(timeline.run.digest(), digests[step as usize]);
    }
}

#[test]
fn full_bin_keeps_the_contract() {
    for instance in ["generator=uniform&n=40", "capacity=9&items=5,5", "capacity=9&items=5,4"] {
        check_contract(&format!("#solver=full-bin&{instance}"), 40);
    }
}

#[test]
fn the_worst_cases_are_as_bad_as_they_say() {
    for (rule, used, needed) in [("nf", 14, 8), ("ff", 70, 42), ("ffd", 77, 63)] {
        for capacity in [100, 104, 1000, 1_u64 << 40] {
            let by = |solver: &str| {
                let mut timeline = contract::timeline(&format!(
                    "#solver={solver}&generator=worst-{rule}&m=7&capacity={capacity}"
                ));
                seek(&mut timeline, 9999);
                timeline.run.outcome().unwrap().objective()
            };
            assert_eq!((by(rule), by("auto")), (used, needed), "{rule} with bins of {capacity}");
        }
    }
}

#[test]
fn the_comparisons_of_a_scan_and_of_the_tree_are_counted() {
    let mut timeline = contract::timeline("#solver=ff&capacity=10&items=6,7,8,9,9,1");
    seek(&mut timeline, 6);
    // Five items fit nowhere, which the tree's root tells. The last fits the first of five bins.
    assert_eq!(timeline.history.rows().next_back().unwrap()[4..], [10.0 + 1.0, 4.0 + 4.0]);
}
