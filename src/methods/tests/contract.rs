//! Checks that every solver must pass, for each solver's own tests to call.

use super::timeline::{CHECKPOINT_BYTES, Timeline};
use super::{Run, Scenario};
use crate::base::Pairs;
use crate::evolution::Birth;

pub fn timeline(link: &str) -> Timeline {
    Timeline::new(Run::new(&Scenario::from_link(link).unwrap()).unwrap(), CHECKPOINT_BYTES)
}

/// Goes to `step`, or to the end if that comes first.
pub fn seek(timeline: &mut Timeline, step: u64) {
    timeline.approach(step);
    while timeline.run().steps < step && timeline.step() {}
}

/// Over the first `steps` steps: the outcome is valid at each, the written link replays it, seeking
/// equals stepping, and drawing and explaining leave the run as it was.
pub fn check_contract(link: &str, steps: u64) {
    let mut plain = Run::new(&Scenario::from_link(link).unwrap()).unwrap();
    let mut digests = vec![plain.outcome().unwrap().digest];
    while plain.steps < steps && plain.step() {
        digests.push(plain.outcome().unwrap().digest);
    }

    let mut watched = timeline(&plain.outcome().unwrap().link());
    let last = plain.steps;
    for step in (0..=last).chain((0..=last).rev().step_by(3)).chain([last]) {
        seek(&mut watched, step);
        let frame = watched.frame(&Pairs::default());
        let birth = frame.population.map_or(Birth { step, number: 0 }, |all| all.best);
        if let Some(story) = watched.explain(birth) {
            assert_eq!(story.rows_after(story.moves.len()).len(), story.rows.len());
            assert!(story.member.is_none_or(|member| member.birth == birth), "{link}");
        }
        assert_eq!(watched.run().digest(), digests[step as usize], "step {step} of {link}");
    }
}
