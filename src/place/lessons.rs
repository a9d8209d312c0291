//! Lessons: the stage of each page, and what the reader has done there.

use super::answers;
use super::draft::Draft;
use super::model::{Chrome, Moment, Place, Reading, Stage, View};
use super::subject::Subject;
use super::work::Work;
use crate::base::{Pairs, Result};
use crate::course::Lesson;
use crate::run::link;

/// It holds pairs such as `lesson-fit=done&lesson-bounds=3`.
const PROGRESS: &str = "packscope.progress";
const DONE: &str = "done";
/// A teacher's lesson has its whole text as its key, so its progress is kept under the end of that.
const LONGEST_NAME: usize = 24;

/// How far the reader is in a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Page(usize),
    Done,
}

fn name(lesson: &str) -> String {
    let name = lesson.get(lesson.len().saturating_sub(LONGEST_NAME)..).unwrap_or_default();
    format!("lesson-{name}")
}

impl Work {
    fn all_progress(&self) -> Pairs {
        form_urlencoded::parse(self.get(PROGRESS).unwrap_or_default().as_bytes()).collect()
    }

    pub fn progress(&self, lesson: &str) -> Option<Progress> {
        match self.all_progress().get(&name(lesson))? {
            DONE => Some(Progress::Done),
            page => page.parse().ok().map(Progress::Page),
        }
    }

    /// The progress in the lesson that a link opens.
    pub fn progress_behind(&self, link: &Pairs) -> Option<Progress> {
        self.progress(link.get("lesson")?)
    }

    /// A lesson that is done stays so.
    pub(super) fn keep_progress(&mut self, lesson: &str, progress: Progress) {
        let value = match (progress, self.progress(lesson)) {
            (Progress::Page(page), None | Some(Progress::Page(_))) => page.to_string(),
            _ => DONE.to_owned(),
        };
        let all = self.all_progress().with(&name(lesson), value);
        self.set(PROGRESS, Some(link::write(&all).split_off(1)));
    }

    /// What the reader has predicted on this page.
    pub fn prediction(&self, place: &Place, position: usize) -> String {
        let subject = place.reading().map(|reading| Subject::prediction(reading, position));
        subject.and_then(|subject| self.latest(&subject)).unwrap_or_default()
    }
}

/// The place with the run and the task of `link` on its stage. A lesson stays at its page.
pub fn with_stage(place: &Place, link: &Pairs) -> Result<Place> {
    let mut link = link.only(|key| !["lesson", "page"].contains(&key));
    if link.get("view") == Some("learn") {
        link.remove("view");
    }
    if let Some(sheet) = place.sheet() {
        link.set("student", sheet.student.as_str());
    }
    place.chrome.write(&mut link);
    let mut next = Place::read(&link)?;
    if let Some(reading) = place.reading() {
        let (task, part) =
            (next.task().cloned(), super::address::read_part(&reading.lesson, &link));
        next.view = View::Lesson(Reading { task, part, ..reading.clone() });
    }
    Ok(next)
}

/// Follows a link in a lesson's text, or in the list of lessons.
pub fn follow(place: &Place, link: &Pairs, work: &Work) -> Result<Place> {
    if !link.has("lesson") {
        return with_stage(place, link);
    }
    let mut link = link.clone();
    if let (View::Lessons, Some(Progress::Page(page))) = (&place.view, work.progress_behind(&link))
    {
        link.set("page", page.to_string());
    }
    place.chrome.write(&mut link);
    Place::read(&link)
}

/// The page with the stage that the reader left there, or else with its own. A page that has no
/// stage shows that of the page before.
pub fn turn(place: &Place, lesson: &Lesson, page: usize, work: &mut Work) -> Result<Place> {
    let page = page.clamp(1, lesson.pages.len());
    let sheet = place.reading().filter(|own| own.lesson == lesson.key).map(|own| own.sheet.clone());
    let reading = Reading { page, sheet: sheet.unwrap_or_default(), ..Reading::start(&lesson.key) };
    if reading.sheet.student != lesson.student {
        // Its sets have another name's items, so the stage waits for it to be read again.
        return Ok(Place {
            view: View::Lesson(reading),
            stage: Stage::default(),
            chrome: place.chrome.clone(),
        });
    }
    let blank = Place { view: View::Lesson(reading), ..place.clone() };
    let stage_of = |page: usize| {
        let left = work.latest(&Subject::stage(&lesson.key, page));
        left.and_then(|left| link::parse(&left).ok()).or(lesson.pages[page - 1].stage.clone())
    };
    let mut next = with_stage(&blank, &(1..=page).rev().find_map(stage_of).unwrap_or_default())?;
    answers::resume(&mut next, work);
    if page > 1 {
        work.keep_progress(&lesson.key, Progress::Page(page));
    }
    Ok(next)
}

/// Remembers the stage, once the reader has made something on it.
pub fn keep_stage(place: &Place, work: &mut Work) {
    let Some(Reading { lesson, page, task, .. }) = place.reading() else { return };
    // An assignment's page always opens with the exercise that is handed in.
    if place.sheet().is_some() && place.exercise().is_some() {
        return;
    }
    let view = task.clone().map_or(View::Lessons, View::ByHand);
    let moment = Moment::at(place.stage.moment.step);
    let stage = Stage { moment, inspector: None, ..place.stage.clone() };
    let link = Place { view, stage, chrome: Chrome::default() }.link();
    work.replace(&Subject::stage(lesson, *page), Some(&link::write(&link)));
}

impl Place {
    /// The stage that the lesson itself gives this page, if the reader has put other items or code
    /// in its place.
    pub fn replaced_stage(&self, lesson: &Lesson, work: &Work) -> Option<Pairs> {
        let (reading, own) = (self.reading()?, self.own_stage(lesson)?);
        let left = link::parse(&work.latest(&Subject::stage(&lesson.key, reading.page))?).ok()?;
        let [left, own_place] = [&left, own].map(|link| with_stage(self, link).ok());
        let what = |draft: &Draft| (draft.instance_identity(), draft.code());
        let shown = what(&self.stage.draft);
        (shown == what(&left?.stage.draft) && shown != what(&own_place?.stage.draft))
            .then(|| own.clone())
    }

    /// Whether the stage has an exercise of the kind that this page of the lesson sets.
    pub fn has_exercise_of(&self, lesson: &Lesson) -> bool {
        let own = self.own_stage(lesson).and_then(|own| Place::read(own).ok());
        let kind = |place: &Place| place.exercise().map(|exercise| exercise.kind);
        kind(self).is_some() && own.is_some_and(|own| kind(&own) == kind(self))
    }

    fn own_stage<'a>(&self, lesson: &'a Lesson) -> Option<&'a Pairs> {
        let reading = self.reading().filter(|reading| reading.lesson == lesson.key)?;
        lesson.pages.iter().take(reading.page).rev().find_map(|page| page.stage.as_ref())
    }
}
