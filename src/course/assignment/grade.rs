//! Marking an assignment. The student's page and the teacher's table both ask here.

use serde::{Deserialize, Serialize};

use super::sheet::Sheet;
use crate::base::{Digest, Pairs, Result};
use crate::course::exercise::{self, Marking, Verdict, similar};
use crate::course::lesson::{Asks, Block, Lesson, Part, Question};
use crate::run::link;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    /// From 0 to 1.
    pub mark: f64,
    /// The points that were earned, and that could be.
    pub points: (f64, f64),
    pub parts: Vec<Marking>,
}

/// Equal for two lessons that ask the same. A teacher can mend the right answers, the points and the
/// prose, and still mark the links that students made before. Course platforms store it, so it never changes.
pub fn identity(lesson: &Lesson) -> String {
    let mut digest = Digest::default();
    for part in &lesson.parts {
        digest.text(&match &part.asks {
            Asks::Exercise(link) => link::write(link),
            Asks::Question(question) => {
                let block = Block::Question(question.clone());
                Vec::from_iter(block.spans().iter().map(|span| span.text.as_str())).join("\n")
            }
        });
    }
    digest.finish()
}

/// The exercise as this student gets it.
pub fn task_for(link: &Pairs, student: &str) -> Result<Pairs> {
    match exercise::is_set(link) && !student.is_empty() {
        true => similar::for_student(link, student),
        false => Ok(link.clone()),
    }
}

pub fn grade(lesson: &Lesson, sheet: &Sheet) -> Grade {
    let mark = |(position, part): (usize, &Part)| match &part.asks {
        Asks::Question(question) => mark_question(question, sheet.answer(position)),
        Asks::Exercise(link) => mark_exercise(link, &sheet.student, sheet.answer(position)),
    };
    let parts = Vec::from_iter(lesson.parts.iter().enumerate().map(mark));
    // A task that nobody can solve counts for nobody.
    let counted = lesson
        .parts
        .iter()
        .zip(&parts)
        .filter(|(_, marking)| marking.verdict != Verdict::Impossible);
    let add = |(earned, all): (f64, f64), (part, marking): (&Part, &Marking)| {
        (earned + part.points * marking.mark, all + part.points)
    };
    let points = counted.fold((0.0, 0.0), add);
    Grade { mark: if points.1 > 0.0 { points.0 / points.1 } else { 0.0 }, points, parts }
}

fn mark_question(question: &Question, answer: &str) -> Marking {
    match question.judge(answer) {
        _ if answer.trim().is_empty() => Marking::blank("It is not answered."),
        Some(true) => Marking::right("That is right."),
        Some(false) => Marking::wrong(0.0, "That is not right."),
        None => {
            Marking::void(Verdict::Unfinished, "The answer is not a number or one of the choices.")
        }
    }
}

fn mark_exercise(link: &Pairs, student: &str, answer: &str) -> Marking {
    let task = match task_for(link, student) {
        Ok(task) => task,
        Err(error) => return Marking::void(Verdict::Impossible, error.to_string()),
    };
    let answered = link::parse(answer).and_then(|answer| exercise::with_answer(&task, &answer));
    match answered.and_then(|answered| exercise::mark(&answered, None)) {
        Ok(marking)
            if answer.is_empty()
                && marking.mark == 0.0
                && marking.verdict != Verdict::Impossible =>
        {
            Marking::blank("It is not answered.")
        }
        Ok(marking) => Marking { parents: None, ..marking },
        Err(error) => Marking::wrong(0.0, format!("The answer cannot be read: {error}.")),
    }
}

impl Grade {
    /// "3.5 of 5 points"
    pub fn points_in_words(&self) -> String {
        let shown = |points: f64| (points * 100.0 + 1e-9).floor() / 100.0;
        format!(
            "{} of {}",
            shown(self.points.0),
            crate::scene::words::counted(shown(self.points.1), "point")
        )
    }

    /// The mark in percent, rounded down so that only a whole answer shows as 100.
    pub fn percent(&self) -> f64 {
        (self.mark * 1000.0 + 1e-9).floor() / 10.0
    }
}
