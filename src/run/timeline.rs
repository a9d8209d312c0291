//! A run that can be rewound and explained.

use super::checkpoints::Checkpoints;
use super::frame::Frame;
use super::history::{History, Mark};
use super::story::Story;
use super::{Run, Solver};
use crate::base::Pairs;
use crate::evolution::Birth;

/// The memory that a run's checkpoints may take, however long it gets.
pub const CHECKPOINT_BYTES: usize = 64 << 20;

pub struct Timeline {
    run: Run,
    history: History,
    checkpoints: Checkpoints,
    bookmark: Option<(u64, Box<dyn Solver>)>,
}

impl Timeline {
    pub fn new(run: Run, checkpoint_bytes: usize) -> Self {
        let mut history = History::new(run.solver.charts());
        history.push(0, run.solver.evaluations(), &run.solver.sample());
        let checkpoints = Checkpoints::new(run.solver.as_ref(), checkpoint_bytes);
        Self { run, history, checkpoints, bookmark: None }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// Steps on until `end`, or the end of the run.
    pub fn step_to(&mut self, end: u64) {
        self.advance(end, |solver| solver.step());
    }

    /// Takes the next step from the results of its jobs.
    pub fn gather(&mut self, results: &[Vec<u8>]) {
        self.advance(self.run.steps + 1, |solver| solver.gather(results));
    }

    fn advance(&mut self, end: u64, mut take: impl FnMut(&mut dyn Solver)) {
        let Run { solver, steps, .. } = &mut self.run;
        let known = self.history.furthest();
        let mut is_last = *steps >= end || solver.stop().is_some();
        while !is_last {
            let before = solver.is_complete().then(|| solver.objective());
            take(solver.as_mut());
            *steps += 1;
            is_last = *steps == end || solver.stop().is_some();
            if known >= Some(*steps) {
                continue;
            }
            if is_last || self.history.keeps(*steps) {
                self.history.push(*steps, solver.evaluations(), &solver.sample());
            }
            let fewer = before.is_some_and(|before| solver.objective() < before);
            for mark in [solver.mark(), fewer.then_some(Mark::Fewer)].into_iter().flatten() {
                self.history.mark(*steps, mark);
            }
            self.checkpoints.offer(*steps, solver.as_ref());
        }
    }

    /// Goes to the best place from which to step to `step`: a checkpoint, or where the run is.
    pub fn approach(&mut self, step: u64) {
        let (saved, solver) = self.checkpoints.nearest(step);
        if !(saved..=step).contains(&self.run.steps) {
            (self.run.solver, self.run.steps) = (solver.fork(), saved);
        }
    }

    /// Keeps a copy of the run as it is now, or with `false` none.
    pub fn set_bookmark(&mut self, is_wanted: bool) {
        self.bookmark = is_wanted.then(|| (self.run.steps, self.run.solver.fork()));
    }

    pub fn return_to_bookmark(&mut self) {
        if let Some(saved) = self.bookmark.take() {
            (self.run.steps, self.run.solver) = saved;
        }
    }

    /// Starts to replay, apart from the run, the step that made an individual. `None` if the run
    /// has not been that far.
    pub fn replay(&self, birth: Birth) -> Option<Replay> {
        if let Some(story) = self.run.solver.recall(birth) {
            return Some(Replay { birth, source: Source::Recalled(Box::new(story)) });
        }
        let (step, solver) = self.checkpoints.nearest(birth.step.saturating_sub(1));
        let reached = self.history.furthest() >= Some(birth.step);
        reached.then(|| Replay { birth, source: Source::Stepping(step, solver.fork()) })
    }

    pub fn frame(&self, focus: &Pairs) -> Frame {
        let solver = &self.run.solver;
        Frame {
            step: self.run.steps,
            stop: solver.stop(),
            objective: solver.objective(),
            is_complete: solver.is_complete(),
            lower_bound: solver.lower_bound(),
            stage: solver.stage(focus),
            population: solver.population(focus),
            history: self.history.clone(),
        }
    }
}

/// A solver on its way from a checkpoint to the step that is to be explained.
pub struct Replay {
    pub birth: Birth,
    source: Source,
}

enum Source {
    Stepping(u64, Box<dyn Solver>),
    Recalled(Box<Story>),
}

impl Replay {
    /// Takes one step. False once the next step is the one to explain.
    pub fn step(&mut self) -> bool {
        match &mut self.source {
            Source::Stepping(step, solver) if *step + 1 < self.birth.step => {
                solver.step();
                *step += 1;
                true
            }
            _ => false,
        }
    }

    /// How the individual was made; `None` if that step made no such individual.
    pub fn story(mut self) -> Option<Story> {
        while self.step() {}
        let Birth { step, number } = self.birth;
        match self.source {
            Source::Recalled(story) => Some(*story),
            Source::Stepping(_, solver) if step == 0 => solver.explain_start(number),
            Source::Stepping(_, solver) => solver.explain_next(number),
        }
    }
}

#[cfg(test)]
impl Timeline {
    /// Takes one step. False at the end.
    pub fn step(&mut self) -> bool {
        let before = self.run.steps;
        self.step_to(before + 1);
        self.run.steps > before
    }

    pub fn explain(&self, birth: Birth) -> Option<Story> {
        self.replay(birth)?.story()
    }

    pub fn checkpoint_bytes(&self) -> usize {
        self.checkpoints.bytes()
    }
}
