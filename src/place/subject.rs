//! What a piece of work belongs to. These keys are in users' browsers, so they never change.

use super::model::{Place, Reading};
use crate::base::{Digest, Pairs};
use crate::course::exercise::Kind;

/// Its key in the store.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Subject(String);

impl Subject {
    fn new(kind: &str, identify: impl FnOnce(&mut Digest)) -> Self {
        let mut digest = Digest::default();
        identify(&mut digest);
        Self(format!("packscope.work.1.{kind}.{}", digest.finish()))
    }

    pub fn key(&self) -> &str {
        &self.0
    }

    /// An answer belongs to its task, and to the lesson that set it.
    pub fn answer(place: &Place) -> Option<Self> {
        place.task().map(|_| Self::new("answer", |digest| add_task(place, digest)))
    }

    /// Code belongs to the instance that it is written for, and to its exercise or lesson page.
    pub fn code(place: &Place) -> Option<Self> {
        place.stage.draft.function()?;
        Some(Self::new("code", |digest| {
            digest.text(place.stage.draft.fields().get("solver").unwrap_or_default());
            digest.number(place.reading().map_or(0, |reading| reading.page as u64));
            add_task(place, digest);
        }))
    }

    /// Lanes belong to the instance on which they are compared.
    pub fn lanes(place: &Place) -> Self {
        Self::new("lanes", |digest| digest.text(&place.stage.draft.instance_identity()))
    }

    /// The stage of a lesson's page, as the reader left it.
    pub fn stage(lesson: &str, page: usize) -> Self {
        Self::of_page("stage", lesson, page)
    }

    /// `position` is that of the question on its page.
    /// The digests of the answers to a lesson that their students have changed since.
    pub fn outdated(lesson: &str) -> Self {
        Self::new("outdated", |digest| digest.text(lesson))
    }

    pub fn prediction(reading: &Reading, position: usize) -> Self {
        Self::of_page(&format!("prediction-{position}"), &reading.lesson, reading.page)
    }

    /// The sheets of an assignment. Each student at this browser has a version.
    pub fn sheet(lesson: &str) -> Self {
        Self::new("sheet", |digest| digest.text(lesson))
    }

    fn of_page(kind: &str, lesson: &str, page: usize) -> Self {
        Self::new(kind, |digest| {
            digest.text(lesson);
            digest.number(page as u64);
        })
    }
}

impl Place {
    /// Equal for the places that set the same task, whatever their answers.
    pub fn task_identity(&self) -> Option<String> {
        Subject::answer(self).map(|subject| subject.0)
    }
}

fn add_task(place: &Place, digest: &mut Digest) {
    let (draft, mut rules) = (&place.stage.draft, Pairs::default());
    digest.text(place.reading().map_or("", |reading| &reading.lesson));
    place.task().inspect(|task| task.rules.write(&mut rules));
    rules.iter().flat_map(<[&str; 2]>::from).for_each(|text| digest.text(text));
    let kind = place.exercise().map(|exercise| exercise.kind);
    match kind {
        // Here the items are the answer.
        Some(Kind::Fool) => draft.add_options(digest),
        _ => digest.text(&draft.instance_identity()),
    }
    if kind.is_some() {
        draft.add_method(digest);
    }
}
