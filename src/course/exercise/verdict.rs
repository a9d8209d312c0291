//! What comes of an answer.

use serde::{Deserialize, Serialize};

use crate::base::{Item, Pairs};
use crate::course::hand::Hand;
use crate::course::trace::Trace;
use crate::scene::Scene;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Marking {
    /// What the student is asked to do.
    pub prompt: String,
    /// The same with all that sets it apart from other tasks.
    pub task: String,
    /// From 0 to 1.
    pub mark: f64,
    pub reason: String,
    pub verdict: Verdict,
    pub parents: Option<Scene>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    /// Nothing has been answered.
    #[default]
    Blank,
    /// Something is missing, but nothing is wrong so far.
    Unfinished,
    Wrong,
    Right,
    /// It answers another task than the one that was set.
    OtherTask,
    /// No answer to this task can be right, so it gets no mark.
    Impossible,
}

/// The model answer, from where the student's is still right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Model {
    /// The packing after each step, and why.
    pub steps: Vec<(Hand, String)>,
    /// The link keys that answer the exercise.
    pub answer: Pairs,
}

impl Marking {
    pub fn right(reason: impl Into<String>) -> Self {
        Self { mark: 1.0, reason: reason.into(), verdict: Verdict::Right, ..Self::default() }
    }

    pub fn wrong(mark: f64, reason: impl Into<String>) -> Self {
        Self { mark, reason: reason.into(), verdict: Verdict::Wrong, ..Self::default() }
    }

    pub fn unfinished(mark: f64, reason: impl Into<String>) -> Self {
        Self { mark, reason: reason.into(), verdict: Verdict::Unfinished, ..Self::default() }
    }

    pub fn blank(reason: impl Into<String>) -> Self {
        Self { reason: reason.into(), ..Self::default() }
    }

    /// For an answer that earns nothing.
    pub fn void(verdict: Verdict, reason: impl Into<String>) -> Self {
        Self { verdict, ..Self::blank(reason) }
    }

    /// The share of the items that are right, before the first `fault`.
    pub fn of_trace(trace: &Trace, fault: Option<String>) -> Self {
        let (right, all) = (trace.placed(), trace.placed() + trace.waiting.len());
        let share = right as f64 / all as f64;
        match fault {
            Some(fault) => Self::wrong(share, format!("{right} of {all} items are right. {fault}")),
            None if right == all => Self::right("Every item is where it belongs."),
            None if right == 0 => Self::blank("No item is placed yet."),
            None => {
                Self::unfinished(share, format!("Right so far: {right} of {all} items are placed."))
            }
        }
    }
}

impl Model {
    pub fn add(&mut self, bins: &[Vec<Item>], count: usize, why: String) {
        let hand = Hand::of(bins, count);
        self.answer.set("hand", hand.write());
        self.steps.push((hand, why));
    }

    /// Begins with what is right so far.
    pub fn from(trace: &Trace) -> Self {
        let mut model = Self::default();
        let lead = if trace.placed() == 0 {
            "The model answer starts here."
        } else {
            "This much of yours is right."
        };
        model.add(&trace.bins, trace.placed() + trace.waiting.len(), lead.to_owned());
        model
    }

    /// Lets the trace's rule place the rest.
    pub fn finished(mut self, mut trace: Trace) -> Self {
        while let Some(why) = trace.step() {
            self.add(&trace.bins, trace.placed() + trace.waiting.len(), why);
        }
        self
    }
}
