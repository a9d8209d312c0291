//! Answers: keeping them, undoing them, and bringing them back.

use super::draft::Draft;
use super::model::{Answer, Moment, Place};
use super::subject::Subject;
use super::work::{Work, next_version};
use crate::base::Pairs;
use crate::code;
use crate::course::exercise::Kind;
use crate::formats::ProblemFormat;
use crate::run::link;

/// The search for the optimum on the stage ends at this step, proven or not.
pub const SEARCH_STEPS: u64 = 3000;

/// The place's answer as a version of its task's work. It is empty if nothing is answered yet.
pub fn written(place: &Place) -> String {
    let (mut answer, mut pairs, draft) = (place.answer(), Pairs::default(), &place.stage.draft);
    if answer.hand.split(',').all(|bin| bin == "0") {
        answer.hand.clear();
    }
    answer.write(&mut pairs);
    match place.exercise().map(|exercise| exercise.kind) {
        Some(Kind::Fool) if draft.data() != draft.capacity() => {
            pairs.set("items", draft.data().unwrap_or_default());
        }
        Some(Kind::Rule) if draft.code() != draft.with(code::KEY, "").code() => {
            pairs.set(code::KEY, draft.code().unwrap_or_default());
        }
        _ => {}
    }
    link::write(&pairs).split_off(1)
}

fn put(place: &mut Place, version: &str) {
    let pairs = link::parse(version).unwrap_or_default();
    if let Some(task) = place.task_mut() {
        task.answer = Answer::read(&pairs);
    }
    let draft = place.stage.draft.clone();
    match place.exercise().map(|exercise| exercise.kind) {
        Some(Kind::Fool) => {
            try_items(place, pairs.get("items").or(draft.capacity()).unwrap_or_default())
        }
        Some(Kind::Rule) => {
            place.stage.draft = draft.with(code::KEY, pairs.get(code::KEY).unwrap_or_default());
            place.stage.moment = Moment::at(u64::MAX);
        }
        _ => {}
    }
}

/// Lets the rule and the exact solver pack these items side by side.
pub fn try_items(place: &mut Place, items: &str) {
    let (stage, mut fields) = (&mut place.stage, Pairs::default());
    let problem = stage.draft.problem();
    fields.overlay(&stage.draft.settings());
    fields.overlay(&stage.draft.fields().only(|key| key == "problem" || problem.has_option(key)));
    stage.draft = Draft::from(fields.with("items", items));
    stage.lanes = vec![stage.draft.with_solver("auto").valid_settings()];
    stage.moment = Moment::at(SEARCH_STEPS);
}

/// Keeps the answer of `new`, which the user has made from that of `old`.
pub fn keep(old: &Place, new: &Place, work: &mut Work) {
    let (Some(subject), before, after) = (Subject::answer(new), written(old), written(new)) else {
        return;
    };
    if before != after {
        revise(work, &subject, &before, &after);
        let moves = work.recent.moves.entry(subject).or_default();
        if moves.last() != Some(&before) {
            *moves = vec![before];
        }
        moves.push(after);
    }
}

fn revise(work: &mut Work, subject: &Subject, before: &str, after: &str) {
    work.revise(subject, Some(before), Some(after).filter(|after| !after.is_empty()));
}

pub fn undo(place: &mut Place, work: &mut Work) {
    let Some(subject) = Subject::answer(place).filter(|_| work.can_undo(place)) else { return };
    let moves = work.recent.moves.entry(subject.clone()).or_default();
    let (undone, earlier) = (moves.pop().unwrap_or_default(), moves[moves.len() - 1].clone());
    revise(work, &subject, &undone, &earlier);
    put(place, &earlier);
}

/// A task that is reached from inside the page goes on from the user's latest answer.
pub fn resume(place: &mut Place, work: &Work) {
    if let Some((sheet, part)) = place.sheet().cloned().zip(place.part()) {
        // In an assignment, the sheet alone says what the answer is.
        return sheet.answers.get(&part).into_iter().for_each(|answer| put(place, answer));
    }
    let latest = Subject::answer(place).and_then(|subject| work.latest(&subject));
    if let Some(latest) = latest.filter(|_| written(place).is_empty()) {
        put(place, &latest);
    }
}

pub fn bring_back(place: &mut Place, work: &mut Work) {
    let (Some(subject), Some(other)) = (Subject::answer(place), work.other_answer(place)) else {
        return;
    };
    // The answer that makes way may have come from a link, and so not be kept yet.
    let shown = written(place);
    if !shown.is_empty() && !work.versions(&subject).contains(&shown) {
        work.revise(&subject, None, Some(&shown));
    }
    put(place, &other);
}

impl Work {
    /// Only the moves that led to this very answer can be undone.
    pub fn can_undo(&self, place: &Place) -> bool {
        let moves = Subject::answer(place).and_then(|subject| self.recent.moves.get(&subject));
        moves.is_some_and(|moves| moves.len() > 1 && moves.last() == Some(&written(place)))
    }

    /// Whether the user has given this task another answer than the one that is shown.
    pub fn has_other_answer(&self, place: &Place) -> bool {
        self.other_answer(place).is_some()
    }

    fn other_answer(&self, place: &Place) -> Option<String> {
        next_version(&self.versions(&Subject::answer(place)?), &written(place))
    }
}
