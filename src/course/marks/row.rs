//! Marking one row.

use serde::{Deserialize, Serialize};

use super::cut_short;
use super::finding::Found;
use crate::base::{Error, Pairs, Result};
use crate::code;
use crate::course::assignment::{self, Sheet};
use crate::course::exercise::{self, ANSWER_KEYS, Verdict};
use crate::course::{Asks, Lesson, Part, Source, read};
use crate::run::link;

const IDENTITY_DIGITS: usize = 16;

/// One row of what was handed in.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub(super) cells: Vec<String>,
    /// What else the link's cell holds.
    pub(super) words: String,
    pub(super) links: Vec<Found>,
}

/// One row of marks. Its fields are the keys of `mark --json`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The row's other cells, such as the student's name.
    pub cells: Vec<String>,
    /// `None` if no mark can be given.
    pub mark: Option<f64>,
    pub reason: String,
    pub task: String,
    pub link: String,
    /// The name in the link.
    pub student: String,
    /// What a teacher should look at, such as a link that repeats.
    pub remark: String,
    /// For an assignment, the mark of each question.
    pub parts: Vec<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Marked {
    pub(super) row: Row,
    /// Equal for links with the same task, name and answer. Empty if there is no answer.
    pub(super) identity: String,
    /// Whether it is an attempt at the task, and not the bare task or an answer to another.
    is_attempt: bool,
}

/// Refuses a link that sets no task.
pub fn check_task(task: &Pairs) -> Result<()> {
    match lesson_of(task)?.filter(|_| is_assignment(task)) {
        Some(lesson) if lesson.parts.is_empty() => {
            Err(Error::new("this lesson has nothing to mark"))
        }
        Some(_) => Ok(()),
        None => exercise::prompt(task).map(drop),
    }
}

/// Whether the link is about a whole lesson, and not about one exercise that happens to be in one.
fn is_assignment(link: &Pairs) -> bool {
    link.has("answers") || link.has("lesson") && (link.has("part") || !link.has("exercise"))
}

fn lesson_of(link: &Pairs) -> Result<Option<Lesson>> {
    link.get("lesson")
        .filter(|key| !key.is_empty())
        .map(|key| read(&Source::Key(key.to_owned())))
        .transpose()
}

impl Entry {
    /// `task` is the link that was set, if an answer to any other is to earn nothing.
    pub fn mark(&self, task: Option<&Pairs>) -> Marked {
        let mut links = Vec::from_iter(&self.links);
        links.dedup();
        let mut all = Vec::from_iter(links.into_iter().map(|found| mark_link(found, task)));
        // A cell may also hold the task's own link, or a shortened copy of the answer's.
        let rank = |one: &Marked| (one.is_attempt, one.row.mark.is_some());
        let best = all.iter().map(rank).max();
        all.retain(|one| Some(rank(one)) == best);
        let marked = match &all[..] {
            [] => Marked::refused(&self.words, "No link was handed in.".to_owned()),
            [first, others @ ..] if others.iter().all(|one| one.row.mark == first.row.mark) => {
                first.clone()
            }
            _ => {
                let links = Vec::from_iter(all.iter().map(|one| one.row.link.as_str())).join(" ");
                let reason =
                    format!("The row has {} links with different marks. Leave one.", all.len());
                Marked::refused(&links, reason)
            }
        };
        self.with_cells(marked)
    }

    /// The row without a mark, for this reason.
    pub fn unmarked(&self, reason: &str) -> Marked {
        let link = self.links.first().map_or("", |found| &found.link);
        self.with_cells(Marked::refused(link, reason.to_owned()))
    }

    fn with_cells(&self, marked: Marked) -> Marked {
        Marked { row: Row { cells: self.cells.clone(), ..marked.row }, ..marked }
    }
}

impl Marked {
    fn refused(link: &str, reason: String) -> Self {
        Self { row: Row { link: link.to_owned(), reason, ..Row::default() }, ..Self::default() }
    }
}

fn mark_link(found: &Found, task: Option<&Pairs>) -> Marked {
    let marked = link::parse(&found.link).and_then(|pairs| {
        let mut marked = match is_assignment(task.unwrap_or(&pairs)) {
            true => mark_assignment(&pairs, task)?,
            false if is_assignment(&pairs) && !pairs.has("exercise") => other_task(),
            false => mark_exercise(&pairs, task)?,
        };
        if found.breaks_off && marked.row.mark < Some(1.0) {
            marked = cut(marked);
        }
        marked.row.link.clone_from(&found.link);
        pairs.get("student").unwrap_or_default().trim().clone_into(&mut marked.row.student);
        Ok(marked)
    });
    marked.unwrap_or_else(|error| {
        Marked::refused(&found.link, format!("The link cannot be read: {error}."))
    })
}

fn cut(marked: Marked) -> Marked {
    let reason =
        "The link ends before its answer does, and may have been cut short. Ask for it again.";
    let row = Row { mark: None, reason: reason.to_owned(), parts: Vec::new(), ..marked.row };
    Marked { row, ..Marked::default() }
}

fn mark_exercise(pairs: &Pairs, task: Option<&Pairs>) -> Result<Marked> {
    let marking = exercise::mark(pairs, task)?;
    let is_suspect = cut_short::is_suspect(pairs, &marking, task);
    let is_attempt = !matches!(marking.verdict, Verdict::Blank | Verdict::OtherTask);
    let keys = ANSWER_KEYS.iter().chain(&[code::KEY, "items", "vms", "student"]);
    let answer = Vec::from_iter(keys.map(|key| pairs.get(key).unwrap_or_default())).join("&");
    let identity =
        if marking.verdict == Verdict::Blank { String::new() } else { answer + &marking.task };
    let mark = Some(marking.mark).filter(|_| marking.verdict != Verdict::Impossible);
    let row = Row { mark, reason: marking.reason, task: marking.task, ..Row::default() };
    let marked = Marked { row, identity, is_attempt };
    Ok(if is_suspect { cut(marked) } else { marked })
}

fn other_task() -> Marked {
    let reason = "This answers another task than the one that was set.".to_owned();
    Marked { row: Row { mark: Some(0.0), reason, ..Row::default() }, ..Marked::default() }
}

/// The teacher's own text decides what is right, if it is given.
fn mark_assignment(pairs: &Pairs, task: Option<&Pairs>) -> Result<Marked> {
    let own = lesson_of(pairs)?;
    let stated = pairs.get("assignment").filter(|identity| identity.len() == IDENTITY_DIGITS);
    let identity = own.as_ref().map(assignment::identity).or(stated.map(str::to_owned));
    let title = own.as_ref().map(|own| own.title.clone());
    let Some(lesson) = task.map(lesson_of).transpose()?.flatten().or(own) else {
        return Err(Error::new(
            "it lacks its assignment; give that as the task, or ask for the link again",
        ));
    };
    let mut sheet = Sheet::read(pairs)?;
    match identity {
        Some(identity) if identity != assignment::identity(&lesson) => {
            if title.is_some_and(|title| title != lesson.title) {
                return Ok(other_task());
            }
            let reason = "Its questions or exercises are not those of the task, which may have been changed since. Mark it with the link that the students were given.";
            return Ok(Marked::refused("", reason.to_owned()));
        }
        None if pairs.has("exercise")
            && !is_assignment(pairs)
            && !pairs.has("lesson")
            && pairs.has("check") =>
        {
            return Ok(other_task());
        }
        None => return Ok(cut(Marked::default())),
        Some(_) if pairs.has("left-out") => {
            return Err(Error::new(
                "the course platform had no room for every answer; ask for the link from Hand in",
            ));
        }
        // A built-in lesson's address, like any of release 0.1, has only the exercise on its stage.
        Some(_) if !pairs.has("answers") => {
            let is_on_stage = |part: &Part| matches!(&part.asks, Asks::Exercise(link) if exercise::mark(pairs, Some(link)).is_ok_and(|marking| marking.verdict != Verdict::OtherTask));
            match lesson.parts.iter().position(is_on_stage) {
                Some(_) if lesson.parts.len() > 1 && !pairs.has("part") => {
                    return Err(Error::new(
                        "it answers only one exercise of the lesson; ask for the link from Hand in",
                    ));
                }
                Some(position) if mark_exercise(pairs, None)?.row.mark.is_some() => {
                    sheet.set(position, &link::write(pairs))
                }
                _ => {
                    return Ok(Marked::refused(
                        "",
                        "The link holds no answers. Ask for the link from Hand in.".to_owned(),
                    ));
                }
            }
        }
        Some(_) => {}
    }
    let grade = assignment::grade(&lesson, &sheet);
    let lost = (1..).zip(&grade.parts).filter(|(_, part)| part.mark < 1.0);
    let reasons = String::from_iter(
        lost.map(|(number, part)| format!(" Question {number}: {}", part.reason)),
    );
    let row = Row {
        mark: Some(grade.mark),
        reason: format!("{}.{reasons}", grade.points_in_words()),
        task: lesson.title,
        parts: grade.parts.iter().map(|part| part.mark).collect(),
        ..Row::default()
    };
    Ok(Marked { row, identity: sheet.link(""), is_attempt: true })
}
