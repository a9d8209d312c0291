use std::cell::Cell;

use crate::evolution::Birth;
use crate::methods::lanes;
use crate::run::export;
use crate::run::link;
use crate::run::protocol::{Answer, Finding, Goal, Question, Reply, Request};
use crate::run::session::Session;
use crate::scene::family::REPEATS;
use crate::scene::{Group, Stage};

const LINK: &str = "#solver=gga-cgt&generator=triplets&n=120&population=12&elite=2&generations=60";

/// A session whose clock moves a millisecond each time it is read.
#[derive(Default)]
struct Worker {
    session: Session,
    time: Cell<f64>,
}

impl Worker {
    fn ask(&mut self, request: Request) -> Option<Reply> {
        self.session.handle(request, self.time.get(), lanes::start)
    }

    fn load(&mut self, link: &str) -> Reply {
        self.ask(Request::Load(link::parse(link).unwrap())).unwrap()
    }

    fn slice(&mut self) -> Vec<Reply> {
        let time = &self.time;
        self.session.work(&|| time.replace(time.get() + 1.0), |_, _| false)
    }

    fn answer(&mut self, question: Question) -> Answer {
        self.ask(Request::Ask(0, question));
        loop {
            if let Some(Reply::Found(Finding { answer, is_whole: true, .. })) = self.slice().pop() {
                return answer;
            }
        }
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
    let (paused, _) = winding.go(Goal::Halt(None));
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
    let paused = worker.go(Goal::Halt(None));
    assert_eq!(paused.0, [frames[0].step]);
    worker.go(Goal::Seek(40));
    assert_eq!(worker.go(Goal::Halt(None)).0, [40]);
    assert_eq!(worker.go(Goal::Seek(frames[0].step)), paused);
}

#[test]
fn the_run_rests_at_any_step_that_was_shown_with_the_digest_that_came_with_it() {
    let mut worker = Worker::default();
    worker.load(LINK);
    worker.ask(Request::Go { order: 0, goal: Goal::Play(1000.0) });
    let mut shown = Vec::new();
    while shown.len() < 2 {
        if let Some(Reply::Frames { frames, passing, .. }) = worker.slice().pop() {
            shown.push((vec![frames[0].step], passing.unwrap()));
            worker.ask(Request::Painted(0.0));
        }
    }
    // The later frames may still be on their way to the page when it rests.
    for (steps, digest) in shown.into_iter().rev() {
        worker.ask(Request::Go { order: 1, goal: Goal::Halt(Some(steps[0])) });
        assert_eq!(worker.go(Goal::Halt(None)), (steps, digest));
    }
}

#[test]
fn brief_steps_taken_together_leave_the_same_curves() {
    let link = "#solver=ff&generator=uniform&n=5000";
    let mut worker = Worker::default();
    worker.load(link);
    worker.go(Goal::Seek(4999));
    worker.ask(Request::Focus(Default::default()));
    let Some(Reply::Frames { frames, .. }) = worker.slice().pop() else { panic!("no frames") };
    let csv = export::history(&frames[0].history);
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
        (0..3).flat_map(|_| worker.session.work(&slow_clock, |_, _| false)).collect();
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
    assert_eq!(worker.go(Goal::Halt(None)), before);
}

#[test]
fn an_ancestry_leads_back_to_the_first_population() {
    let mut worker = Worker::default();
    worker.load(LINK);
    worker.go(Goal::Seek(6));
    let Answer::Ancestry(line) = worker.answer(Question::Ancestry(Birth { step: 6, number: 0 }))
    else {
        panic!()
    };
    assert!(line.is_sorted_by_key(|one| std::cmp::Reverse(one.member.birth.step)));
    assert!(line[0].made_by.starts_with("Crossover"));
    assert!(line.last().unwrap().made_by.starts_with("First population"));
}

#[test]
fn every_bin_of_the_best_is_followed_to_a_move_that_makes_it() {
    let mut timeline = super::contract::timeline(LINK);
    super::contract::seek(&mut timeline, 20);
    let frame = super::contract::frame(&timeline, "");
    let (Stage::Bins(bins), best) = (frame.stage, frame.population.unwrap().best) else { panic!() };
    let (mut worker, mut births) = (Worker::default(), std::collections::BTreeSet::new());
    worker.load(LINK);
    let before = worker.go(Goal::Seek(20));
    for items in bins.packing.bins() {
        let Answer::Origin(trail) = worker.answer(Question::Origin(best, items.to_vec())) else {
            panic!()
        };
        let story = super::contract::explain(&timeline, trail.birth).unwrap();
        let key = |items| Group::key(items, &timeline.run.scenario.instance);
        let scenes = [1, 0].map(|back| story.scene_after(trail.made_in.unwrap() - back));
        let has_it = scenes.each_ref().map(|scene| {
            scene.rows.iter().flat_map(|row| &row.groups).any(|bin| key(&bin.items) == key(items))
        });
        assert_eq!(has_it, [false, true], "{trail:?}");
        births.insert(trail.birth.step);
    }
    assert!(births.len() > 3, "{births:?}");
    assert_eq!(worker.go(Goal::Halt(None)), before);
}

#[test]
fn repeating_a_crossover_gives_many_children_and_leaves_the_run_alone() {
    let mut worker = Worker::default();
    worker.load(&format!("{LINK}&crossover=ux"));
    let before = worker.go(Goal::Seek(3));
    let Answer::Repeat([own, rival]) =
        worker.answer(Question::Repeat(Birth { step: 3, number: 0 }, 1))
    else {
        panic!()
    };
    assert_eq!((own.len(), rival.len()), (REPEATS, REPEATS));
    assert!(own.iter().any(|child| child.fitness != own[0].fitness) && own != rival);
    assert_eq!(worker.go(Goal::Halt(None)), before);
}

#[test]
fn a_cancelled_search_leaves_no_work() {
    let mut worker = Worker::default();
    worker.load(LINK);
    worker.go(Goal::Seek(60));
    worker.ask(Request::Ask(0, Question::Ancestry(Birth { step: 60, number: 0 })));
    worker.slice();
    assert_eq!(worker.session.next_work(0.0), Some(0.0));
    worker.ask(Request::Cancel);
    assert_eq!(worker.session.next_work(0.0), None);
}
