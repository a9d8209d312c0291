//! A run that can be rewound and explained.

use super::bench::{Breed, Rivals};
use super::census::Census;
use super::checkpoints::Checkpoints;
use super::evolve;
use super::laboratory::Laboratory;
use super::solver::{Shown, Solver};
use super::stepper::Run;
use crate::evolution::Birth;
use crate::problem::Instance;
use crate::scene::history::{Chart, History, Mark};
use crate::scene::lab::Lab;
use crate::scene::{Bench, Caption, Curve, Focus, Frame, Show, Stage, Story};

/// The memory that a run's checkpoints may take, however long it gets.
pub const CHECKPOINT_BYTES: usize = 128 << 20;

pub struct Timeline {
    pub run: Run,
    pub history: History,
    pub checkpoints: Checkpoints,
    bookmark: Option<(u64, Box<dyn Solver>)>,
    /// It is there once a picture has needed it.
    census: Option<Census>,
}

fn record(history: &mut History, step: u64, solver: &dyn Solver, instance: &Instance) {
    let standing = solver.standing();
    let plain = || vec![standing.objective as f64, standing.lower_bound as f64];
    let mut sample = solver.abilities().draw.map_or_else(plain, |draw| draw.sample());
    sample.extend(solver.abilities().evolve.map(|evolve| evolve::diversity(evolve, instance)));
    if let Some(rounding) = instance.rounding() {
        let series = history.charts.iter().flat_map(|chart| &chart.series);
        for (value, _) in sample.iter_mut().zip(series).filter(|(_, series)| series.is_bound) {
            *value = value.min(instance.figure(rounding.bound).parse().unwrap_or(0.0));
        }
    }
    history.push(step, standing.evaluations, &sample);
    history.has_ended = solver.stop().is_some();
}

impl Timeline {
    pub fn new(run: Run, checkpoint_bytes: usize) -> Self {
        let solver = run.solver.as_ref();
        let plain = || vec![Chart::new(Curve::Objective, ["best"]).with_bound()];
        let mut charts = solver.abilities().draw.map_or_else(plain, |it| it.charts());
        charts.extend(
            solver.abilities().evolve.map(|_| Chart::new(Curve::Diversity, ["genes that differ"])),
        );
        let mut history = History::new(charts);
        history.forks.extend(run.scenario.forks.iter().map(|fork| fork.step));
        record(&mut history, 0, solver, &run.scenario.instance);
        let checkpoints = Checkpoints::new(solver, checkpoint_bytes);
        Self { run, history, checkpoints, bookmark: None, census: None }
    }

    /// Steps on until `end`, or the end of the run.
    pub fn step_to(&mut self, end: u64) {
        self.advance(end, |solver| solver.step());
    }

    /// Takes the next step from the results of its jobs.
    pub fn gather(&mut self, results: &[Vec<u8>]) {
        self.advance(self.run.steps + 1, |solver| {
            *solver = solver.abilities().split.expect("it made the jobs").gathered(results);
        });
    }

    fn advance(&mut self, end: u64, mut take: impl FnMut(&mut Box<dyn Solver>)) {
        let Run { solver, steps, scenario } = &mut self.run;
        let (known, mut standing) = (self.history.furthest(), solver.standing());
        let mut is_last = *steps >= end || solver.stop().is_some();
        while !is_last {
            take(solver);
            *steps += 1;
            let before = std::mem::replace(&mut standing, solver.standing());
            is_last = *steps == end || solver.stop().is_some();
            if known >= Some(*steps) {
                continue;
            }
            if is_last || self.history.keeps(*steps) {
                record(&mut self.history, *steps, solver.as_ref(), &scenario.instance);
            }
            let fewer = !before.is_partial && standing.objective < before.objective;
            let own = solver.abilities().draw.and_then(|draw| draw.mark());
            for mark in [own, fewer.then_some(Mark::Fewer)].into_iter().flatten() {
                self.history.mark(*steps, mark);
            }
        }
    }

    /// Says how many milliseconds the latest steps took, which decides where checkpoints go.
    pub fn took(&mut self, work: f64) {
        self.checkpoints.offer(self.run.steps, self.run.solver.as_ref(), work);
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

    /// Goes to a step that has been shown, which is nearly always that of the bookmark.
    pub fn return_to(&mut self, step: u64) {
        self.return_to_bookmark();
        self.approach(step);
        self.step_to(step);
    }

    /// Starts to replay, apart from the run, the step that made an individual. `None` if the run
    /// has not been that far.
    pub fn replay(&self, birth: Birth) -> Option<Replay> {
        let recalled = self.run.solver.abilities().explain?.recall(birth).map(Box::new);
        let (step, solver) = self.checkpoints.nearest(Replay::goal(birth));
        let reached = self.history.furthest() >= Some(birth.step);
        let (instance, bench) = (self.run.scenario.instance.clone(), Bench::default());
        reached.then(|| Replay { birth, bench, step, solver: solver.fork(), instance, recalled })
    }

    /// Whether the picture that is shown needs a census that has not got as far as the run.
    pub fn lacks_census(&self, focus: &Focus) -> bool {
        let is_needed = matches!(focus.show, Show::Genes | Show::Ledger)
            && self.run.solver.abilities().evolve.is_some();
        is_needed
            && self.census.as_ref().is_none_or(|census| {
                census.step < self.run.steps || !census.reaches(self.run.steps)
            })
    }

    /// Takes the census one step on.
    pub fn take_census(&mut self) {
        let instance = &self.run.scenario.instance;
        match self.census.as_mut().filter(|census| census.reaches(self.run.steps)) {
            Some(census) => census.advance(instance),
            None => self.census = Some(Census::new(self.checkpoints.nearest(0).1.fork(), instance)),
        }
    }

    fn lab(&self, focus: &Focus) -> Option<(Lab, String)> {
        let Run { solver, scenario, steps } = &self.run;
        if focus.show == Show::Portrait {
            let portrait = solver.abilities().online?.portrait();
            let words = portrait.summary();
            return Some((Lab::Portrait(portrait), words));
        }
        let evolve = solver.abilities().evolve?;
        let lab = Laboratory {
            evolve,
            instance: &scenario.instance,
            step: *steps,
            unit: scenario.solver.step,
        };
        let census = self.census.as_ref().filter(|census| census.reaches(*steps));
        let (picture, words) = match focus.show {
            Show::Best | Show::Portrait => return None,
            Show::Population => lab.population(),
            Show::Genes => lab.genes(census?),
            Show::Ledger => lab.ledger(census?),
            Show::Bench => lab.bench(&focus.bench),
            Show::Selection => {
                let mut before =
                    self.replay(Birth { step: *steps, number: 0 }).filter(|_| *steps > 0);
                let audits = before.as_mut().and_then(|replay| {
                    replay.recalled = None;
                    while replay.step() {}
                    Some(replay.solver.abilities().evolve?.audit_next())
                });
                lab.selection(
                    audits.unwrap_or_default(),
                    focus.opened(evolve.sizes().len()).unwrap_or(0),
                )
            }
        };
        let counting = census
            .filter(|_| self.lacks_census(focus))
            .map(|census| format!("Counting, at step {} of {steps}…", census.step));
        Some((picture, counting.unwrap_or(words)))
    }

    pub fn frame(&self, focus: &Focus) -> Frame {
        let Run { solver, scenario, steps } = &self.run;
        let plain = || Shown {
            stage: Stage::of(solver.packing(), &scenario.instance, focus),
            caption: Caption::new("", scenario.solver.help),
            population: None,
        };
        let Shown { stage, mut caption, population } =
            solver.abilities().draw.map_or_else(plain, |draw| draw.show(focus));
        let (stop, standing, history) =
            (self.run.stop(), self.run.standing(), self.history.clone());
        if *steps == 0 && stop.is_some() && population.is_some() && standing.is_optimal() {
            caption.text = format!("One of the first packings already has only {}, which meets the lower bound. Nothing better exists, so the run ends before any are bred.", scenario.problem.amount(standing.objective)).into();
        }
        if standing.lower_bound < solver.standing().lower_bound {
            caption.text += format!(
                " The solver sees rounded numbers. For yours as written, the proven bound is only {}.",
                scenario.instance.figure(standing.lower_bound)
            );
        }
        let (fault, (lab, words)) = (solver.abilities().fault.cloned(), self.lab(focus).unzip());
        if let Some(words) = words.filter(|_| fault.is_none()) {
            caption.text = words.into();
        }
        let has_stories = solver.abilities().explain.is_some();
        Frame {
            step: *steps,
            stop,
            fault,
            standing,
            stage,
            caption,
            has_stories,
            has_portrait: solver.abilities().online.is_some(),
            population,
            lab,
            history,
        }
    }
}

/// A solver on its way from a checkpoint to the step that is to be explained.
pub struct Replay {
    pub birth: Birth,
    /// What is on the bench, if the birth is there.
    pub bench: Bench,
    instance: Instance,
    step: u64,
    solver: Box<dyn Solver>,
    recalled: Option<Box<Story>>,
}

impl Replay {
    /// The step of the population that an individual is made from.
    fn goal(birth: Birth) -> u64 {
        birth.step.saturating_sub(u64::from(!birth.is_on_bench()))
    }

    fn on_bench(&self) -> Option<Laboratory<'_>> {
        let evolve = self.solver.abilities().evolve.filter(|_| self.birth.is_on_bench())?;
        Some(Laboratory { evolve, instance: &self.instance, step: self.step, unit: "step" })
    }

    /// Takes one step. False once the next step is the one to explain.
    pub fn step(&mut self) -> bool {
        let goes_on = self.recalled.is_none() && self.step < Self::goal(self.birth);
        if goes_on {
            self.solver.step();
            self.step += 1;
        }
        goes_on
    }

    /// How the individual was made; `None` if that step made no such individual.
    pub fn story(&mut self) -> Option<Story> {
        while self.step() {}
        if let Some(lab) = self.on_bench() {
            return lab.story(&self.bench);
        }
        let (Birth { step, number }, explain) = (self.birth, self.solver.abilities().explain?);
        match self.recalled.take() {
            Some(story) => Some(*story),
            None if step == 0 => explain.explain_start(number),
            None => explain.explain_next(number),
        }
    }

    /// Once [`Self::step`] is done: the operators of the story's "what if".
    pub fn rivals(&self) -> Vec<Breed> {
        if let Some(lab) = self.on_bench() {
            return lab.rivals(&self.bench).map(Rivals::breeds).unwrap_or_default();
        }
        let explain = self.solver.abilities().explain;
        explain.map(|explain| explain.rivals(self.birth.number)).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Scenario;

    #[test]
    fn a_population_that_starts_at_the_bound_is_promised_no_evolution() {
        for link in [
            "solver=gga-cgt&capacity=10&items=5x4",
            "solver=island&capacity=10&items=5x4",
            "problem=fragment&solver=gga&capacity=10&items=5x4",
        ] {
            let run = Run::new(&Scenario::from_link(link).unwrap()).unwrap();
            let caption = Timeline::new(run, CHECKPOINT_BYTES).frame(&Focus::default()).caption;
            assert!(
                caption.text.to_string().ends_with("before any are bred."),
                "{link}: {caption:?}"
            );
        }
    }

    #[test]
    fn a_bound_that_rounding_made_is_not_shown_as_proven() {
        // The two fill one bin exactly, but not once each is rounded up.
        let link = "solver=auto&capacity=1&items=0.33333333333333333333,0.66666666666666666667";
        let run = Run::new(&Scenario::from_link(link).unwrap()).unwrap();
        let mut timeline = Timeline::new(run, CHECKPOINT_BYTES);
        timeline.step_to(100);
        let frame = timeline.frame(&Focus::default());
        assert_eq!((frame.standing.objective, frame.standing.lower_bound), (2, 1));
        assert!(
            frame.caption.text.to_string().ends_with("the proven bound is only 1."),
            "{:?}",
            frame.caption
        );
        let chart = &frame.history.charts[0];
        let bound = 2 + chart.series.iter().position(|series| series.is_bound).unwrap();
        assert!(frame.history.rows().all(|row| row[bound] == 1.0));
    }
}
