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
    /// The method in full, where its name does not tell a student enough.
    pub method: String,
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
    /// The packing after each step as a link holds it, and why.
    pub steps: Vec<(String, String)>,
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
        Self::of_share((trace.placed(), trace.placed() + trace.waiting.len()), "item", fault)
    }

    /// The same for `right` out of `all` items or VMs.
    pub fn of_share((right, all): (usize, usize), noun: &str, fault: Option<String>) -> Self {
        let share = right as f64 / all as f64;
        match fault {
            Some(fault) => {
                Self::wrong(share, format!("{right} of {all} {noun}s are right. {fault}"))
            }
            None if right == all => Self::right(format!("Every {noun} is where it belongs.")),
            None if right == 0 => Self::blank(format!("No {noun} is placed yet.")),
            None => Self::unfinished(
                share,
                format!("Right so far: {right} of {all} {noun}s are placed."),
            ),
        }
    }
}

impl Model {
    /// An answer that is no packing.
    pub fn told(why: String, answer: Pairs) -> Self {
        Self { steps: vec![(String::new(), why)], answer }
    }

    /// Begins with the packing that is right so far, which may be empty.
    pub fn starting(hand: String, is_empty: bool) -> Self {
        let mut model = Self::default();
        let lead =
            if is_empty { "The model answer starts here." } else { "This much of yours is right." };
        model.step(hand, lead.to_owned());
        model
    }

    pub fn step(&mut self, hand: String, why: String) {
        self.answer.set("hand", hand.as_str());
        self.steps.push((hand, why));
    }

    pub fn add(&mut self, bins: &[Vec<Item>], count: usize, why: String) {
        self.step(Hand::of(bins, count).write(), why);
    }

    /// Begins with what is right so far.
    pub fn from(trace: &Trace) -> Self {
        let hand = Hand::of(&trace.bins, trace.placed() + trace.waiting.len());
        Self::starting(hand.write(), trace.placed() == 0)
    }

    /// Lets the trace's rule place the rest.
    pub fn finished(mut self, mut trace: Trace) -> Self {
        while let Some(why) = trace.step() {
            self.add(&trace.bins, trace.placed() + trace.waiting.len(), why);
        }
        self
    }
}
