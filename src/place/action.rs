//! What a user, the address bar or a worker can do to a place.

use super::looks::Looks;
use std::sync::Arc;

use super::draft::Draft;
use super::model::{Answer, Inspector, Place, Rules, View};
use crate::base::Pairs;
use crate::course::Lesson;
use crate::course::assignment::Sheet;
use crate::course::assignment::outline::Outline;
use crate::course::exercise::Kind;
use crate::scene::Focus;

/// A tab of the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Gallery,
    Explore,
    Compare,
    Study,
    Learn,
    ByHand,
}

#[derive(Clone, Debug)]
pub enum Action {
    /// The address bar has this link.
    Open(Pairs),
    /// After a reload: the link of what had been typed over the address's run, and was refused.
    Retype(Pairs),
    /// The data of the file that the link names.
    Supply(Pairs),
    /// The worker has started the draft's run.
    Accept,
    /// Goes to this link, and stays embedded or presenting.
    Visit(Pairs),
    Show(Screen),
    /// Shows By hand, with this instance if the one on the stage does not invite a try.
    PackInstead(Pairs),

    /// Follows a link in a lesson's text.
    Follow(Pairs),
    /// The lesson's text has been read, so a link that gave no stage can get its page's.
    Read(Arc<Lesson>),
    Turn(Arc<Lesson>, usize),
    /// Takes the position of a question on its page.
    Predict(usize, String),
    /// Answers the question that is this part of an assignment.
    AnswerPart(usize, String),
    /// Gives or mends the student's name in an assignment.
    Name(Arc<Lesson>, String),
    /// Starts an assignment again, without a name.
    StartAnew,
    /// Takes the answers that the student has given since the address was written.
    CatchUp,
    /// A course platform has kept this sheet from an earlier visit.
    Resume(Sheet),
    /// A course platform has kept this link to an exercise.
    ResumeExercise(Pairs),
    /// The assignment that the teacher is building is now this.
    Outline(Outline),
    /// The lesson with this key is done.
    Finish(String),

    /// The open study has this name now.
    NameStudy(String),
    OpenStudy(String),

    /// Takes an example, with its solver.
    Replace(Draft),
    /// Takes a problem with its options, and its data or recipe.
    SetInstance(Pairs),
    /// Takes the lane, from 0, and the solver's name.
    ChooseSolver(usize, String),
    /// Takes the lane, the field's key and its text.
    Type(usize, &'static str, String),
    /// Takes the text of the items or VMs, and the options of the instance that is typed over.
    TypeData(String, Pairs),
    AddLane,
    RemoveLane(usize),
    /// Adds a lane with the first one's past, and with these settings from the present step on.
    Fork(Pairs),
    /// Makes a fork of the setting that has just been changed, and takes the run back to where it was.
    ForkInstead,
    /// Takes the lane, and the key of one of its forks.
    DropFork(usize, String),
    /// Shows this lane on its own in Explore.
    ExploreLane(usize),

    /// The editor's text has changed from the first to the second.
    TypeCode(String, String),
    RunCode(String),

    /// Opens the inspector on an individual, or closes it.
    Inspect(Option<Inspector>),
    /// Moves about in the open inspector.
    Browse(Inspector),
    Look(Focus),
    Choose(Looks),
    Present(bool),

    Answer(Answer),
    /// Answers a `fool` exercise.
    TryItems(String),
    Undo,
    /// Shows another answer that the user has given to this task.
    BringBack,
    PlayBy(Rules),
    CompareWithSolvers,
    /// Makes an exercise of the open instance. `options` are those of the instance.
    SetExercise {
        kind: Kind,
        solver: String,
        set: Option<u64>,
        options: Pairs,
    },
    /// Takes the link of a student's own instance, or of another exercise like this one.
    Retask(Pairs),
    /// Goes back from another exercise like it to the one that was set.
    BackToTask,
}

/// What an action means for the browser's history, and for the run on the stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// A link opens in the present entry of the history. Nothing of the earlier run stays.
    Arrive,
    /// The same, in a new entry.
    Leave,
    /// A new entry. If the run changes and is refused, the last valid one stays.
    Edit,
    /// The same, but all the keystrokes in this lane's field share an entry.
    Type(usize, &'static str),
    /// The same, but in the present entry.
    Adjust,
}

impl Action {
    /// A change to any field of a lane's form.
    pub fn edit(lane: usize, key: &'static str, text: String) -> Self {
        if key == "solver" { Self::ChooseSolver(lane, text) } else { Self::Type(lane, key, text) }
    }

    pub fn manner(&self) -> Manner {
        match self {
            Self::Open(_) | Self::Supply(_) | Self::Read(_) => Manner::Arrive,
            Self::Visit(_) | Self::Follow(_) | Self::Turn(..) | Self::Retask(_) => Manner::Leave,
            Self::SetExercise { .. } | Self::BackToTask => Manner::Leave,
            Self::Type(lane, key, _) => Manner::Type(*lane, key),
            Self::TypeData(..) => Manner::Type(0, "data"),
            Self::Show(_)
            | Self::PackInstead(_)
            | Self::OpenStudy(_)
            | Self::Replace(_)
            | Self::SetInstance(_)
            | Self::ChooseSolver(..)
            | Self::AddLane
            | Self::ExploreLane(_)
            | Self::RemoveLane(_)
            | Self::Fork(_)
            | Self::ForkInstead
            | Self::DropFork(..)
            | Self::RunCode(_)
            | Self::Inspect(_)
            | Self::TryItems(_)
            | Self::BringBack
            | Self::PlayBy(_)
            | Self::CompareWithSolvers => Manner::Edit,
            Self::Retype(_)
            | Self::Accept
            | Self::Predict(..)
            | Self::AnswerPart(..)
            | Self::CatchUp
            | Self::Name(..)
            | Self::StartAnew
            | Self::Resume(_)
            | Self::ResumeExercise(_)
            | Self::Outline(_)
            | Self::Finish(_)
            | Self::NameStudy(_)
            | Self::TypeCode(..)
            | Self::Browse(_)
            | Self::Look(_)
            | Self::Choose(_)
            | Self::Present(_)
            | Self::Answer(_)
            | Self::Undo => Manner::Adjust,
        }
    }

    /// Whether the run starts again even if its scenario stays the same.
    pub fn restarts(&self) -> bool {
        matches!(self.manner(), Manner::Arrive | Manner::Leave)
            || matches!(self, Self::RunCode(_) | Self::TryItems(_) | Self::Replace(_))
            || matches!(self, Self::CompareWithSolvers)
    }
}

impl Place {
    pub fn screen(&self) -> Screen {
        match self.view {
            View::Gallery => Screen::Gallery,
            View::Explore => Screen::Explore,
            View::Compare => Screen::Compare,
            View::ByHand(_) => Screen::ByHand,
            View::Lessons | View::Lesson(_) => Screen::Learn,
            View::Study(_) => Screen::Study,
        }
    }
}
