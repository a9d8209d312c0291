//! Checks that every solver must pass, for each solver's own tests to call.

use super::stories::{check_story, unmarked_name};
use crate::evolution::Birth;
use crate::run::timeline::{CHECKPOINT_BYTES, Timeline};
use crate::run::{Run, Scenario, link};
use crate::scene::{Focus, Frame, Story, code};

pub fn timeline(link: &str) -> Timeline {
    Timeline::new(Run::new(&Scenario::from_link(link).unwrap()).unwrap(), CHECKPOINT_BYTES)
}

/// Goes to `step`, or to the end if that comes first.
pub fn seek(timeline: &mut Timeline, step: u64) {
    timeline.approach(step);
    timeline.step_to(step);
}

/// `keys` are page keys such as `open=2`.
pub fn frame(timeline: &Timeline, keys: &str) -> Frame {
    timeline.frame(&Focus::read(&link::parse(keys).unwrap()))
}

pub fn explain(timeline: &Timeline, birth: Birth) -> Option<Story> {
    timeline.replay(birth)?.story()
}

/// Over the first `steps` steps: the outcome is valid at each, the written link replays it, seeking
/// equals stepping, captions and stories are true, and drawing and explaining change nothing.
pub fn check_contract(link: &str, steps: u64) {
    let mut plain = Run::new(&Scenario::from_link(link).unwrap()).unwrap();
    let mut digests = vec![plain.outcome().unwrap().digest];
    while plain.steps < steps && plain.step() {
        digests.push(plain.outcome().unwrap().digest);
    }
    let mut watched = timeline(&plain.outcome().unwrap().link());
    let (last, lines) = (plain.steps, code::lines(plain.scenario.solver.code));
    for step in (0..=last).chain((0..=last).rev().step_by(3)).chain([last]) {
        seek(&mut watched, step);
        let Frame { caption, population, .. } = frame(&watched, "");
        let is_named =
            caption.line.is_empty() || lines.iter().any(|line| line.label == caption.line);
        assert!(
            is_named && !caption.text.spans().is_empty(),
            "{caption:?} at step {step} of {link}"
        );
        assert_eq!(unmarked_name(&caption.text), None, "{link}");
        let birth = population.map_or(Birth { step, number: 0 }, |all| all.best);
        if let Some(story) = explain(&watched, birth) {
            check_story(&story, &plain.scenario.instance, link);
            assert!(story.member.is_none_or(|member| member.birth == birth), "{link}");
        }
        assert_eq!(watched.run.digest(), digests[step as usize], "step {step} of {link}");
    }
}
