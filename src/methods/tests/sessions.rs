use std::cell::Cell;

use crate::run::export::Export;
use crate::run::link;
use crate::run::protocol::{Goal, Reply, Request};
use crate::run::session::Session;

const LINK: &str = "#solver=gga-cgt&generator=triplets&n=120&population=12&elite=2&generations=60";

/// A session whose clock moves a millisecond each time it is read.
#[derive(Default)]
struct Worker {
    session: Session,
    time: Cell<f64>,
}

impl Worker {
    fn ask(&mut self, request: Request) -> Option<Reply> {
        self.session.handle(request, self.time.get(), crate::run::solvers::start)
    }

    fn load(&mut self, link: &str) -> Reply {
        self.ask(Request::Load(link::parse(link).unwrap())).unwrap()
    }

    fn slice(&mut self) -> Vec<Reply> {
        let time = &self.time;
        self.session.work(&|| time.replace(time.get() + 1.0), |_| false)
    }

    /// Each lane's step and the digest, once the goal is reached.
    fn go(&mut self, goal: Goal) -> (Vec<u64>, String) {
        self.ask(Request::Go { order: 1, goal });
        loop {
            for reply in self.slice() {
                if let Reply::Frames { frames, digest: Some(digest), .. } = reply {
                    return (frames.iter().map(|frame| frame.step).collect(), digest);
                }
            }
        }
    }
}

#[test]
fn pauses_and_seeks_do_not_change_the_run() {
    let (mut straight, mut winding) = (Worker::default(), Worker::default());
    straight.load(LINK);
    winding.load(LINK);
    winding.ask(Request::Go { order: 0, goal: Goal::Play(f64::INFINITY) });
    winding.slice();
    let (paused, _) = winding.go(Goal::Halt);
    assert!((1..20).contains(&paused[0]), "one slice is short: {paused:?}");
    winding.go(Goal::Seek(50));
    winding.go(Goal::Seek(3));
    assert_eq!(winding.go(Goal::Play(200.0)), straight.go(Goal::Seek(u64::MAX)));
}

#[test]
fn a_pause_rests_on_the_step_that_was_last_shown() {
    let mut worker = Worker::default();
    worker.load(LINK);
    worker.ask(Request::Go { order: 0, goal: Goal::Play(f64::INFINITY) });
    let Some(Reply::Frames { frames, .. }) = worker.slice().pop() else { panic!("no frames") };
    assert!(worker.slice().is_empty(), "the run goes on unseen until those are painted");
    let paused = worker.go(Goal::Halt);
    assert_eq!(paused.0, [frames[0].step]);
    worker.go(Goal::Seek(40));
    assert_eq!(worker.go(Goal::Halt).0, [40]);
    assert_eq!(worker.go(Goal::Seek(frames[0].step)), paused);
}

#[test]
fn brief_steps_taken_together_leave_the_same_curves() {
    let link = "#solver=ff&generator=uniform&n=5000";
    let mut worker = Worker::default();
    worker.load(link);
    worker.go(Goal::Seek(4999));
    let Some(Reply::Export((_, csv))) = worker.ask(Request::Export(0, Export::History)) else {
        panic!("no file")
    };
    let csv = csv.unwrap();
    let steps = csv.lines().skip(1).map(|line| line.split(',').next().unwrap().parse().unwrap());
    assert_eq!(steps.collect::<Vec<u64>>(), Vec::from_iter((0..4999).step_by(4).chain([4999])));
}

#[test]
fn a_run_comes_to_rest_when_its_last_step_outlasts_a_slice() {
    let mut worker = Worker::default();
    worker.load(LINK);
    worker.ask(Request::Go { order: 1, goal: Goal::Seek(1) });
    let slow_clock = || worker.time.replace(worker.time.get() + 500.0);
    let replies: Vec<_> =
        (0..3).flat_map(|_| worker.session.work(&slow_clock, |_| false)).collect();
    assert!(replies.iter().any(|reply| matches!(reply, Reply::Frames { digest: Some(_), .. })));
}

#[test]
fn lanes_step_together_and_each_stops_at_its_own_end() {
    let mut worker = Worker::default();
    worker.load(&format!("{LINK}&lane2=generations:5&lane3=solver:ffd"));
    assert_eq!(worker.go(Goal::Seek(100)).0, [60, 5, 100]);
    assert_eq!(worker.go(Goal::Seek(4)).0, [4, 4, 4]);
}

#[test]
fn a_refused_scenario_leaves_the_run_as_it_was() {
    let mut worker = Worker::default();
    worker.load(LINK);
    let before = worker.go(Goal::Seek(9));
    let Reply::Refused(error) = worker.load(&format!("{LINK}&lane2=elite:12")) else { panic!() };
    assert_eq!(error.key(), Some("lane2"));
    assert_eq!(worker.go(Goal::Halt), before);
}

#[test]
fn an_ancestry_leads_back_to_the_first_population() {
    let mut worker = Worker::default();
    worker.load(LINK);
    worker.go(Goal::Seek(6));
    worker.ask(Request::Trace(crate::evolution::Birth { step: 6, number: 0 }));
    let line = loop {
        if let Some(Reply::Ancestry(line)) = worker.slice().pop() {
            break line;
        }
    };
    assert!(line.is_sorted_by_key(|one| std::cmp::Reverse(one.member.birth.step)));
    assert!(line[0].made_by.starts_with("Crossover"));
    assert!(line.last().unwrap().made_by.starts_with("First population"));
}
