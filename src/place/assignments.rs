//! Assignments: a student's sheet of answers, and what a teacher hands out.

use super::answers;
use super::model::{Answer, Chrome, Exercise, Place, Reading, Rules, Stage, View};

use super::subject::Subject;
use super::work::Work;
use crate::base::{Digest, Pairs};
use crate::code;
use crate::course::assignment::Sheet;
use crate::course::assignment::outline::Outline;
use crate::course::exercise::similar::plain_name;
use crate::course::exercise::{self, Kind};
use crate::course::{Asks, Lesson, is_teachers};
use crate::formats::ProblemFormat;
use crate::run::link;

/// The assignment that a teacher is building.
const OUTLINE: &str = "packscope.work.1.outline";

fn version(sheet: &Sheet) -> String {
    let mut pairs = Pairs::from_iter([("v", "1")]);
    sheet.write(&mut pairs);
    link::write(&pairs)
}

fn answer_digest(sheet: &Sheet, part: usize) -> String {
    let mut digest = Digest::default();
    digest.text(&plain_name(&sheet.student));
    digest.number(part as u64);
    digest.text(sheet.answer(part));
    digest.finish()
}

impl Work {
    /// The place's sheet with what its student has answered since, if that is anything: after Back, or in
    /// another tab. An answer that this browser has not seen changed, as from another device, stays.
    pub fn newer_sheet(&self, place: &Place) -> Option<Sheet> {
        let (lesson, shown) = (&place.reading()?.lesson, place.sheet()?);
        let latest = self.sheet_of(lesson, &shown.student)?;
        let (outdated, mut sheet) = (self.versions(&Subject::outdated(lesson)), shown.clone());
        for &part in latest.answers.keys().chain(shown.answers.keys()) {
            if shown.answer(part).is_empty() || outdated.contains(&answer_digest(shown, part)) {
                sheet.set(part, latest.answer(part));
            }
        }
        (sheet != *shown).then_some(sheet)
    }

    /// The sheets that were filled in for a lesson in this browser, the latest first.
    fn sheets(&self, lesson: &str) -> impl Iterator<Item = Sheet> {
        let versions = self.versions(&Subject::sheet(lesson)).into_iter();
        versions.filter_map(|version| Sheet::read(&link::parse(&version).ok()?).ok())
    }

    fn sheet_of(&self, lesson: &str, student: &str) -> Option<Sheet> {
        self.sheets(lesson).find(|sheet| plain_name(&sheet.student) == plain_name(student))
    }

    pub fn outline(&self) -> Outline {
        Outline::from_stored(&self.get(OUTLINE).unwrap_or_default())
    }

    pub(super) fn keep_outline(&mut self, outline: &Outline) {
        self.set(OUTLINE, Some(outline.stored()));
    }

    /// The exercise that was set, while the user practises on another like it.
    pub fn task_left(&self, place: &Place) -> Option<&Place> {
        let (left, practised) = self.recent.practising.as_ref()?;
        (Subject::answer(place).as_ref() == Some(practised)).then_some(left)
    }
}

/// Changes the sheet, and keeps the new one in the place of the old.
fn change(place: &mut Place, work: &mut Work, change: impl FnOnce(&mut Sheet)) {
    let View::Lesson(Reading { lesson, sheet, .. }) = &mut place.view else { return };
    let old = sheet.clone();
    if is_teachers(lesson) {
        change(sheet);
    }
    // A sheet is replaced only by one that goes on from it. Another student's stays.
    let goes_on = old.student == sheet.student || old.answers == sheet.answers;
    for (&part, answer) in old.answers.iter().filter(|_| old.student == sheet.student) {
        if sheet.answer(part) != answer {
            work.revise(&Subject::outdated(lesson), None, Some(&answer_digest(&old, part)));
        }
    }
    if old != *sheet {
        work.revise(
            &Subject::sheet(lesson),
            goes_on.then(|| version(&old)).as_deref(),
            Some(&version(sheet)),
        );
    }
}

/// Takes another sheet. The stage then waits for the lesson to be read for that name.
fn take(place: &mut Place, work: &mut Work, new: Sheet) {
    let old = place.sheet().cloned();
    change(place, work, |sheet| *sheet = new);
    if let (true, View::Lesson(reading)) = (place.sheet() != old.as_ref(), &mut place.view) {
        (reading.task, reading.part, place.stage) = (None, None, Stage::default());
    }
}

/// If the answer on the stage is out of date too, the stage waits for the lesson to be read again.
pub fn catch_up(place: &mut Place, work: &Work) {
    let (Some(newer), View::Lesson(reading)) = (work.newer_sheet(place), &mut place.view) else {
        return;
    };
    if reading.part.is_some_and(|part| newer.answer(part) != reading.sheet.answer(part)) {
        (reading.task, reading.part, place.stage) = (None, None, Stage::default());
    }
    reading.sheet = newer;
}

pub fn answer(place: &mut Place, part: usize, answer: &str, work: &mut Work) {
    change(place, work, |sheet| sheet.set(part, answer));
}

/// Writes the answer to the exercise on the stage into the sheet.
pub fn record(place: &mut Place, work: &mut Work) {
    if let Some(part) = place.part() {
        answer(place, part, &answers::written(place), work);
    }
}

/// Gives or mends the name. In a set, another name has other items, so those answers stay behind.
pub fn name(place: &mut Place, lesson: &Lesson, student: &str, work: &mut Work) {
    let Some(old) = place.sheet().cloned().filter(|_| !student.trim().is_empty()) else { return };
    let mut sheet = Sheet { student: student.trim().to_owned(), answers: old.answers };
    if plain_name(&old.student) != plain_name(student) {
        let is_set = |part: usize| matches!(lesson.parts.get(part).map(|part| &part.asks), Some(Asks::Exercise(link)) if exercise::is_set(link));
        sheet.answers.retain(|&part, _| !is_set(part));
        let earlier = work.sheet_of(&lesson.key, student).unwrap_or_default();
        sheet.answers = earlier.answers.into_iter().chain(sheet.answers).collect();
    }
    take(place, work, sheet);
}

/// Starts an empty sheet, for the next student at this browser.
pub fn start_anew(place: &mut Place, work: &mut Work) {
    take(place, work, Sheet::default());
}

/// A link without answers goes on from the sheet that this browser has: that of its name, or the latest.
pub fn recall(place: &mut Place, work: &mut Work) {
    let Some(Reading { lesson, sheet, .. }) =
        place.reading().filter(|own| own.sheet.answers.is_empty())
    else {
        return;
    };
    let kept = match sheet.student.as_str() {
        "" => work.sheets(lesson).next(),
        student => {
            work.sheet_of(lesson, student).map(|kept| Sheet { student: student.to_owned(), ..kept })
        }
    };
    if let Some(kept) = kept {
        take(place, work, kept);
    }
}

/// Goes on from what a course platform has kept. The browser adds the answers that the platform lacks.
pub fn resume(place: &mut Place, given: Sheet, work: &mut Work) {
    let Some(Reading { lesson, sheet, .. }) = place.reading() else { return };
    let student = if given.student.is_empty() { sheet.student.clone() } else { given.student };
    let own = match plain_name(&student) == plain_name(&sheet.student) && !sheet.answers.is_empty()
    {
        true => sheet.clone(),
        false => work.sheet_of(lesson, &student).unwrap_or_default(),
    };
    take(
        place,
        work,
        Sheet { student, answers: own.answers.into_iter().chain(given.answers).collect() },
    );
}

/// The place of `link`, if that answers the exercise which `place` has left unanswered.
pub fn resumed_exercise(place: &Place, link: &Pairs) -> Option<Place> {
    let (own, next) = (place.exercise()?, super::lessons::with_stage(place, link).ok()?);
    let is_same_set = |other: &Exercise| {
        own.set.is_some() && own.student.is_none() && (own.kind, own.set) == (other.kind, other.set)
    };
    let is_same = Subject::answer(&next) == Subject::answer(place)
        || next.exercise().is_some_and(is_same_set);
    (is_same && answers::written(place).is_empty()).then_some(next)
}

impl Place {
    /// The name and the answers, in a teacher's lesson.
    pub fn sheet(&self) -> Option<&Sheet> {
        self.reading().filter(|reading| is_teachers(&reading.lesson)).map(|reading| &reading.sheet)
    }

    /// The position, among its assignment's parts, of the exercise on the stage.
    pub fn part(&self) -> Option<usize> {
        self.reading()?.part
    }

    pub fn is_answered(&self) -> bool {
        !answers::written(self).is_empty()
    }

    /// The task alone, without the name, the answers and the code of whoever has tried it.
    /// `None` where there is no task to give away.
    pub fn to_hand_out(&self) -> Option<Self> {
        let mut next = self.clone();
        if let View::Lesson(reading) = &mut next.view
            && (reading.part.is_some() || reading.sheet != Sheet::default())
        {
            *reading = Reading::start(&reading.lesson);
            next.stage = Stage::default();
            return Some(next);
        }
        let (kind, draft) = (self.exercise()?.kind, &self.stage.draft);
        let fields = match kind {
            Kind::Fool => {
                let mut fields = draft.settings();
                fields.overlay(&draft.fields().only(|key| draft.problem().has_option(key)));
                fields.with("items", draft.capacity().unwrap_or_default())
            }
            _ => draft.fields().only(|key| key != code::KEY),
        };
        next.stage = Stage { draft: fields.into(), ..Stage::default() };
        let task = next.task_mut()?;
        task.answer = Answer::default();
        if let Rules::Exercise(exercise) = &mut task.rules {
            exercise.student = None;
        }
        Some(next)
    }

    /// The stage on its own, to be a page of an assignment.
    #[must_use]
    pub fn stage_alone(&self) -> Self {
        let view = match self.task() {
            Some(task) => View::ByHand(task.clone()),
            None if self.stage.lanes.is_empty() => View::Explore,
            None => View::Compare,
        };
        Self { view, stage: self.stage.clone(), chrome: Chrome::default() }
    }

    /// What is printed here: a teacher's lesson or an exercise, with the student's name.
    pub fn link_to_print(&self) -> Option<Pairs> {
        let (mut link, student) = match (self.reading(), self.sheet()) {
            (Some(reading), Some(sheet)) => (
                Pairs::default().with("lesson", reading.lesson.as_str()),
                Some(sheet.student.clone()),
            ),
            _ => (self.to_hand_out()?.link_to_mark()?, self.exercise()?.student.clone()),
        };
        link.set("student", student.unwrap_or_default());
        Some(link)
    }
}
