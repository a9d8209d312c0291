//! Changes to the instance, the solver and the lanes.

use super::address::read_lanes;
use super::draft::Draft;
use super::model::{Answer, Exercise, Place, Rules, Stage, Task, View};
use super::proposal::{self, Capacity};
use super::subject::Subject;
use super::work::Work;
use super::{answers, editor};
use crate::base::Pairs;
use crate::code;
use crate::course::exercise::Kind;
use crate::formats::ProblemFormat;
use crate::methods::lanes;
use crate::problem::Problem;
use crate::run::link;
use crate::scene::Focus;

/// The place with another draft at step 0. What pointed into the old run is left behind.
pub fn with_draft(place: &Place, draft: Draft, work: &mut Work) -> Place {
    let (old, mut next) = (&place.stage, place.clone());
    let is_same_problem = old.draft.problem() == draft.problem();
    let keeps_lanes = is_same_problem && place.task().is_none();
    let mut fields = draft.fields().clone();
    if let Some(exercise) = place.exercise() {
        exercise.complete(&mut fields);
    }
    next.stage = Stage {
        draft: fields.into(),
        lanes: if keeps_lanes { old.lanes.clone() } else { Vec::new() },
        looks: old.looks.clone(),
        focus: Focus { show: old.focus.show, ..Focus::default() },
        ..Stage::default()
    };
    if Subject::answer(&next) == Subject::answer(place) {
        // Items or code can be the answer.
        answers::keep(place, &next, work);
    } else {
        if let View::Lesson(reading) = &mut next.view {
            reading.part = None;
        }
        if let Some(task) = next.task_mut() {
            task.answer = Answer::default();
            // These are no longer the items that a set gave to a name.
            if let Rules::Exercise(exercise) = &mut task.rules {
                (exercise.set, exercise.student) = (None, None);
            }
        }
        answers::resume(&mut next, work);
    }
    next.fit_lanes_to_view();
    editor::carry(place, &next, work);
    if let Some(kept) = work.latest(&Subject::lanes(place)).filter(|_| is_same_problem) {
        work.carry(&kept, &Subject::lanes(place), &Subject::lanes(&next));
    }
    next
}

/// The solver stays if the problem does.
pub fn with_instance(old: &Draft, instance: &Pairs) -> Draft {
    let problem = Problem::of(instance).unwrap_or_default();
    let mut fields = match old.problem() == problem {
        true => old.settings(),
        false => Draft::first_example(problem).settings().only(|key| key == "solver"),
    };
    fields.overlay(instance);
    fields.with("problem", problem.name()).into()
}

pub fn typed(old: &Draft, key: &str, text: &str, work: &mut Work) -> Draft {
    let mut fields = old.fields().clone().with(key, text);
    if key == "capacity" {
        work.recent.capacity = Capacity::Typed;
    }
    if old.generator().is_some() && !old.settings().has(key) {
        // Another recipe is no longer the example whose name it bore.
        fields.remove("name");
    }
    fields.into()
}

/// Replaces the data, or the recipe, by typed text. The instance's `options` stay, unless they were
/// meant for other sizes. Then a capacity is proposed.
pub fn with_data(old: &Draft, text: &str, options: &Pairs, work: &mut Work) -> Draft {
    let (problem, mut fields) = (old.problem(), old.settings());
    if old.generator().is_some() {
        fields.overlay(&options.only(|key| key != "bins" && problem.has_option(key)));
    }
    fields.overlay(&old.fields().only(|key| key == "problem" || problem.has_option(key)));
    let stays = match work.recent.capacity {
        Capacity::Inherited => proposal::is_edit(old.data().unwrap_or_default(), text),
        own => own == Capacity::Typed,
    };
    if problem.has_option("capacity") && !stays {
        fields = fields.only(|key| !problem.has_option(key));
        fields.set("capacity", proposal::capacity(text));
        work.recent.capacity = Capacity::Proposed;
    }
    fields.with(problem.data_key(), text).into()
}

/// Changes the settings of a lane after the first. A change that a link cannot hold is refused.
pub fn change_lane(place: &mut Place, lane: usize, change: impl FnOnce(&Draft) -> Draft) {
    let Some(old) = place.lane(lane) else { return };
    let new = change(&old);
    if new.valid_settings() == new.settings() {
        place.stage.lanes[lane - 1] = code::in_words(&new.settings());
        (place.stage.moment, place.stage.inspector) = Default::default();
    }
}

pub fn remove_lane(stage: &mut Stage, lane: usize) {
    if stage.lanes.len() < 2 || lane > stage.lanes.len() {
        return;
    }
    let removed = stage.lanes.remove(lane.saturating_sub(1));
    if lane == 0 {
        stage.draft = stage.draft.with_settings(&removed);
    }
    (stage.moment, stage.inspector) = Default::default();
}

/// Lanes are work once they are more than the two that Compare starts with.
fn lanes_as_work(place: &Place) -> Option<String> {
    let is_first_pair = place.stage.lanes == Vec::from_iter(place.stage.draft.rival());
    let mut keys =
        place.stage.draft.valid_settings().with("problem", place.stage.draft.problem().name());
    keys.overlay(&place.stage.lane_keys());
    (place.view == View::Compare && !is_first_pair).then(|| link::write(&keys))
}

/// Keeps the lanes of `old`, or those that the user has made of them in `new`.
pub fn keep_lanes(old: &Place, new: &Place, work: &mut Work) {
    let (before, after) = (lanes_as_work(old), lanes_as_work(new));
    if old.view == View::Compare && new.view == View::Compare {
        work.revise(&Subject::lanes(new), before.as_deref(), after.as_deref());
    } else if before.is_some() {
        work.revise(&Subject::lanes(old), None, before.as_deref());
    }
}

/// Brings back the lanes that were last compared on this instance. The run on the stage takes the
/// place of the first, unless it is one of the others, which the user has been looking at.
pub fn resume_lanes(place: &mut Place, work: &Work) {
    let Some(Ok(keys)) = work.latest(&Subject::lanes(place)).as_deref().map(link::parse) else {
        return;
    };
    let (stage, first) = (&mut place.stage, Draft::from(keys.clone()));
    stage.lanes = read_lanes(&first, &keys).unwrap_or_default();
    if stage.lanes.contains(&code::in_words(&stage.draft.settings())) {
        stage.draft = stage.draft.with_settings(&first.settings());
    }
}

fn exercise(place: &Place, exercise: Exercise, solver: &str, options: &Pairs) -> Place {
    let solver = exercise.kind.solver(place.stage.draft.problem(), solver);
    let mut fields = place.stage.draft.with_solver(solver).fields().clone();
    if exercise.kind == Kind::Fool {
        fields = lanes::settings(&fields).unwrap_or_default();
        fields.overlay(options);
    }
    // The code on the stage is the teacher's own answer.
    fields.remove(code::KEY);
    exercise.complete(&mut fields);
    Place {
        view: View::ByHand(Task { rules: Rules::Exercise(exercise), answer: Answer::default() }),
        stage: Stage { draft: fields.into(), ..Stage::default() },
        chrome: place.chrome.clone(),
    }
}

impl Exercise {
    /// Adds what a link of this exercise may leave out.
    fn complete(&self, fields: &mut Pairs) {
        Rules::Exercise(self.clone()).write(fields);
        Kind::complete(fields);
        *fields = fields.only(|key| !link::is_page_key(key));
    }
}

impl Place {
    /// An exercise on this place's instance, whose `options` are given.
    #[must_use]
    pub fn with_exercise(
        &self,
        kind: Kind,
        solver: &str,
        set: Option<u64>,
        options: &Pairs,
    ) -> Self {
        let set = set.filter(|_| kind != Kind::Fool);
        exercise(
            self,
            Exercise { kind, set, student: None, excess: None, beat: None },
            solver,
            options,
        )
    }

    /// The problem and the settings of a lane after the first, whose number is from 0.
    pub fn lane(&self, lane: usize) -> Option<Draft> {
        let settings = self.stage.lanes.get(lane.checked_sub(1)?)?.clone();
        Some(settings.with("problem", self.stage.draft.problem().name()).into())
    }
}
