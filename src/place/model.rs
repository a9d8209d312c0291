//! What a place is made of.

use super::draft::Draft;
use super::looks::Looks;
use crate::base::Pairs;
use crate::course::assignment::Sheet;
use crate::course::exercise::Kind;
use crate::evolution::Birth;
use crate::scene::Focus;

/// All that the address bar says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    pub view: View,
    pub stage: Stage,
    pub chrome: Chrome,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum View {
    /// The front page. Its stage is empty, unless a run waits behind it.
    Gallery,
    #[default]
    Explore,
    /// The stage has at least two lanes.
    Compare,
    ByHand(Task),
    /// The list of lessons.
    Lessons,
    Lesson(Reading),
    /// The name of the study, once it has one.
    Study(Option<String>),
}

/// A lesson at one of its pages.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// The name of a built-in lesson, or the compressed text of a teacher's.
    pub lesson: String,
    /// From 1.
    pub page: usize,
    /// What the reader does on the stage, if it is more than watching.
    pub task: Option<Task>,
    /// The position of that task among the parts of a teacher's lesson, if it is one of them.
    pub part: Option<usize>,
    /// The name and the answers, in a teacher's lesson.
    pub sheet: Sheet,
}

/// Something to do by hand, with the user's answer so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Task {
    pub rules: Rules,
    pub answer: Answer,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Rules {
    #[default]
    Free,
    /// Only the moves of the fit rule with this name are allowed.
    Practice(String),
    Exercise(Exercise),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    pub kind: Kind,
    /// The seed of a set, in which each student's name gets an instance of its own.
    pub set: Option<u64>,
    pub student: Option<String>,
    pub excess: Option<u64>,
    pub beat: Option<u64>,
}

/// Each part is as the user gave it, mistakes and all, and is empty until then. Two kinds of exercise
/// are answered in the stage's draft instead: `fool` by its items, and `rule` by its code.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    pub hand: String,
    pub bound: String,
    pub reason: String,
    pub weights: String,
    pub moment: String,
}

/// A run with its lanes, and how it is being looked at.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stage {
    /// The first lane. It is empty only in the gallery, and in a lesson whose text has not been read yet.
    pub draft: Draft,
    /// The solver, parameters and seed of each further lane, all spelled out.
    pub lanes: Vec<Pairs>,
    pub moment: Moment,
    pub focus: Focus,
    pub inspector: Option<Inspector>,
    pub looks: Looks,
}

/// Where the run stands.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Moment {
    pub step: u64,
    /// The digest that the run should have there.
    pub check: Option<String>,
    pub autoplay: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Inspector {
    /// From 0.
    pub lane: usize,
    /// The individual, or else the text of a link that names none.
    pub pick: Result<Birth, String>,
    /// The move of its story, from 1.
    pub at_move: Option<usize>,
    pub tab: Tab,
    /// The other crossover of "What if", by its place in the list from 1.
    pub rival: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Moves,
    WhatIf,
    /// "What if", with both crossovers repeated many times.
    Repeat,
    Family,
}

/// How the page is framed. It stays the same wherever the user goes from here.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chrome {
    pub is_embedded: bool,
    pub is_presenting: bool,
    pub hidden: Vec<Part>,
    pub workers: Option<usize>,
}

/// A part of the page that a link can hide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Setup,
    Side,
    Curves,
    Transport,
}

impl Part {
    pub const ALL: [Self; 4] = [Self::Setup, Self::Side, Self::Curves, Self::Transport];

    /// Its name in links and in the style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Self::Setup => "setup",
            Self::Side => "side",
            Self::Curves => "curves",
            Self::Transport => "transport",
        }
    }
}

impl Place {
    pub fn task(&self) -> Option<&Task> {
        match &self.view {
            View::ByHand(task) => Some(task),
            View::Lesson(reading) => reading.task.as_ref(),
            View::Gallery | View::Explore | View::Compare | View::Lessons | View::Study(_) => None,
        }
    }

    pub(super) fn task_mut(&mut self) -> Option<&mut Task> {
        match &mut self.view {
            View::ByHand(task) => Some(task),
            View::Lesson(reading) => reading.task.as_mut(),
            View::Gallery | View::Explore | View::Compare | View::Lessons | View::Study(_) => None,
        }
    }

    pub fn exercise(&self) -> Option<&Exercise> {
        if let Rules::Exercise(exercise) = &self.task()?.rules { Some(exercise) } else { None }
    }

    pub fn practice(&self) -> Option<&str> {
        if let Rules::Practice(rule) = &self.task()?.rules { Some(rule) } else { None }
    }

    pub fn answer(&self) -> Answer {
        self.task().map(|task| task.answer.clone()).unwrap_or_default()
    }

    pub fn study(&self) -> Option<&str> {
        if let View::Study(name) = &self.view { name.as_deref() } else { None }
    }

    pub fn reading(&self) -> Option<&Reading> {
        if let View::Lesson(reading) = &self.view { Some(reading) } else { None }
    }
}

impl Reading {
    pub fn start(lesson: &str) -> Self {
        Self { lesson: lesson.to_owned(), page: 1, task: None, part: None, sheet: Sheet::default() }
    }
}

impl Moment {
    pub fn at(step: u64) -> Self {
        Self { step, ..Self::default() }
    }
}

impl Inspector {
    pub fn of(birth: Birth) -> Self {
        Self { lane: 0, pick: Ok(birth), at_move: None, tab: Tab::Moves, rival: None }
    }
}
