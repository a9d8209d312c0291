//! Random sequences of actions in two tabs of one browser, against a ledger of what was made.

use std::sync::{Arc, LazyLock};

use super::{Browser, BrowserTab, lesson};
use crate::base::{Pairs, Random};
use crate::course::Lesson;
use crate::course::exercise::KINDS;
use crate::evolution::Birth;
use crate::place::*;
use crate::problem::Problem;
use crate::run::link;
use crate::scene::{Bench, Curve, Focus, Open, Show};

const SEQUENCES: u64 = 3000;
const ACTIONS: usize = 16;
const LINKS: [&str; 14] = [
    "#",
    "#solver=ffd&capacity=10&items=5,4,4,3,2,2&step=3",
    "#solver=rule&capacity=10&items=6,7,3,4",
    "#solver=rule&code=example:best-fit&capacity=10&items=6,7,3,4&lane2=code:example:first-fit",
    "#solver=gga-cgt&generator=triplets&k@3=5&step=4&lane2=seed:2,k@3:&lane3=solver:ffd&present=1",
    "#problem=temporal&solver=gga&generator=day&pick=2.1&open=2&embed=1",
    "#capacity=10&items=5,4,4,3,2,2&hand=1,2",
    "#exercise=trace&solver=ffd&capacity=10&items=5,4,4,3,2,2",
    "#exercise=bound&capacity=10&items=5,4,4,3,2,2&set=7&student=Ada",
    "#exercise=fool&solver=ffd&capacity=10",
    "#exercise=rule&capacity=10&items=6,7,3,4",
    "#lesson=fit&page=6",
    "#lesson=code&page=2",
    "#view=study&study=vms",
];
static LESSONS: LazyLock<[Arc<Lesson>; 2]> = LazyLock::new(|| ["fit", "code"].map(lesson));

fn pick<T: Clone>(random: &mut Random, all: &[T]) -> T {
    all[random.below(all.len())].clone()
}

/// `serial` makes every answer and every text of code different from all others.
fn action(tab: &BrowserTab, history: &[Pairs], serial: usize, random: &mut Random) -> Action {
    let (place, text) =
        (&tab.place, |random: &mut Random, all: &[&str]| pick(random, all).to_owned());
    let lesson = place.reading().and_then(|own| LESSONS.iter().find(|one| one.key == own.lesson));
    let editor = tab.work.editor_text(place);
    let is_fool = place.link().get("exercise") == Some("fool");

    let screens = [
        Screen::Gallery,
        Screen::Explore,
        Screen::Compare,
        Screen::Study,
        Screen::Learn,
        Screen::ByHand,
    ];
    let lane = random.below(1 + place.stage.lanes.len());
    match (random.below(32), lesson, editor) {
        (_, Some(lesson), _) if place.stage.draft.is_empty() && random.below(4) > 0 => {
            Action::Read(lesson.clone())
        }
        (0..=2, Some(lesson), _) => Action::Turn(lesson.clone(), 1 + random.below(6)),
        (3, Some(lesson), _) => {
            let answer = pick(random, &lesson.pages).answer.map(|answer| answer.scenario);
            Action::Follow(answer.unwrap_or_else(|| link::parse("lesson=code").unwrap()))
        }
        (4..=6, _, Some(old)) => Action::TypeCode(old, format!("# {serial} & more\n")),
        (7 | 8, _, Some(text)) => Action::RunCode(text),
        (9, _, Some(_)) => Action::Accept,
        // The page has no field for a `fool` exercise but its items.
        (4..=7 | 10, ..) if place.task().is_some() && !is_fool => {
            Action::Answer(Answer { bound: serial.to_string(), ..place.answer() })
        }
        (8 | 11, ..) if place.task().is_some() => pick(
            random,
            &[Action::Undo, Action::BringBack, Action::TryItems(format!("3,{serial}"))],
        ),
        (12 | 13, ..) => Action::Open(pick(random, history)),
        (14, ..) => Action::Visit(link::parse(pick(random, &LINKS)).unwrap()),
        (15..=18, ..) => Action::Show(pick(random, &screens)),
        (19, ..) => Action::Type(0, "capacity", text(random, &["1", "12", "12.", "", "a&b"])),
        (20, ..) => {
            Action::Type(lane, pick(random, &["seed", "k"]), text(random, &["2", "3", "2,5", ""]))
        }
        (21, ..) => Action::TypeData(text(random, &["5", "5,4", "5,4,"]), Pairs::default()),
        (22, ..) if place.stage.draft.problem() == Problem::Classic => {
            Action::ChooseSolver(lane, text(random, &["ff", "rule", "gga-cgt"]))
        }
        (23, ..) => pick(
            random,
            &[
                Action::AddLane,
                Action::RemoveLane(lane),
                Action::ExploreLane(lane),
                Action::Fork(link::parse("k=2").unwrap()),
                Action::ForkInstead,
                Action::DropFork(lane, "k@3".to_owned()),
            ],
        ),
        (24, ..) => Action::Replace(Draft::first_example(pick(random, &Problem::ALL))),
        (25, ..) => Action::SetInstance(link::parse("capacity=20&items=7,12&name=mine").unwrap()),
        (26, ..) => {
            let inspector = Inspector { lane, tab: Tab::Family, ..Inspector::of(Birth::default()) };
            Action::Inspect(pick(random, &[None, Some(inspector)]))
        }
        (27, ..) => {
            let focus = Focus {
                open: Some(Open::Number(2)),
                zoom: vec![0.1, 7.0],
                cursor: None,
                show: Show::Bench,
                bench: Bench {
                    parents: ["rank3".to_owned(), "1,0,2".to_owned()],
                    operator: "ux".to_owned(),
                    draw: 4,
                },
            };
            let chosen = Looks {
                curve: Some(Curve::Bins),
                series: vec!["best".to_owned(), "island 2".to_owned()],
                by_evaluations: true,
                is_even: true,
                is_tall: Some(false),
                panel: Some(Panel::Pseudocode),
                measure: "steps".to_owned(),
                family: "a & b".to_owned(),
                exhibit: "2".to_owned(),
            };
            let looks = [Action::Look(focus), Action::Choose(chosen), Action::Present(true)];
            pick(random, &looks)
        }
        (28, ..) if place.stage.draft.problem() == Problem::Classic => {
            let (kind, options) = (pick(random, &KINDS).0, link::parse("capacity=10").unwrap());
            let set = Action::SetExercise { kind, solver: "bf".to_owned(), set: Some(3), options };
            let rules = pick(random, &[Rules::Free, Rules::Practice("bf".to_owned())]);
            pick(random, &[set, Action::PlayBy(rules), Action::CompareWithSolvers])
        }
        (29, ..) => pick(
            random,
            &[Action::NameStudy("mine".to_owned()), Action::Predict(0, "3".to_owned())],
        ),
        _ => Action::Open(link::parse(pick(random, &LINKS)).unwrap()),
    }
}

/// Something that the user made, with a place at which it must be found again.
#[derive(Debug)]
enum Made {
    Answer(Place),
    Code(Place, String),
    Lanes(Place),
}

fn answer_of(place: &Place) -> (Option<String>, Answer, Option<&str>) {
    (place.task_identity(), place.answer(), place.stage.draft.data())
}

fn is_same_editor(one: &Place, other: &Place) -> bool {
    let without_code = |place: &Place| {
        let mut place = place.clone();
        place.stage.draft = place.stage.draft.with("code", "");
        Editor::of(&place)
    };
    without_code(one) == without_code(other)
}

impl Made {
    /// Looks for it as a user would, in a new tab on a copy of what the browser has stored.
    fn is_found(&self, browser: &Browser) -> bool {
        let copy = Browser(std::rc::Rc::new((*browser.0).clone()));
        let open =
            |place: &Place| BrowserTab { place: place.clone(), work: Work::new(copy.clone()) };
        match self {
            Self::Answer(place) => {
                let mut tab = open(place);
                tab.place.task_mut().unwrap().answer = Answer::default();
                (0..ACTIONS).any(|_| tab.act(Action::BringBack).place.answer() == place.answer())
            }
            Self::Code(place, text) => {
                let work = open(place).work;
                let shown = std::iter::successors(work.editor_text(place), |shown| {
                    work.other_code(place, shown)
                });
                shown.take(ACTIONS).any(|shown| shown == *text)
            }
            Self::Lanes(place) => {
                let mut tab = open(place);
                (tab.place.view, tab.place.stage.lanes) = (View::Explore, Vec::new());
                tab.act(Action::Show(Screen::Compare)).place.stage.lanes == place.stage.lanes
            }
        }
    }
}

/// Strikes out what the action has changed or deleted at the user's word, and adds what it has made.
/// `ran` is all the code that has been on a stage.
fn book(ledger: &mut Vec<Made>, old: &Place, action: &Action, new: &Place, ran: &[String]) {
    let instance = |place: &Place| place.stage.draft.instance_identity();
    let is_set_up = matches!(
        action,
        Action::Type(..)
            | Action::TypeData(..)
            | Action::Replace(_)
            | Action::SetInstance(_)
            | Action::ChooseSolver(..)
    );
    let edits_answer = matches!(
        action,
        Action::Answer(_) | Action::Undo | Action::TryItems(_) | Action::RunCode(_)
    );
    let keeps_lanes = old.view == View::Compare
        && old != new
        && !matches!(action.manner(), Manner::Adjust | Manner::Arrive | Manner::Leave);
    let has_run = |text: &String| ran.contains(text);

    ledger.retain(|made| match made {
        Made::Answer(place) => {
            !((edits_answer || is_set_up && old.task_identity() == new.task_identity())
                && answer_of(place) == answer_of(old))
        }
        Made::Code(place, text) if is_same_editor(place, old) => match action {
            Action::TypeCode(before, _) => {
                before != text || old.stage.draft.code().as_ref() == Some(text)
            }
            // Code that has run takes the place of the versions that it grew from.
            Action::Accept => !has_run(text) || old.stage.draft.code().as_ref() == Some(text),
            _ => true,
        },
        Made::Code(..) => true,
        // The lanes of an instance are the latest that were compared on it, and they follow its edits.
        Made::Lanes(place) => {
            !((keeps_lanes || is_set_up)
                && [instance(old), instance(new)].contains(&instance(place)))
        }
    });

    match action {
        Action::Answer(_) if old != new => ledger.push(Made::Answer(new.clone())),
        Action::TypeCode(_, text) => ledger.push(Made::Code(new.clone(), text.clone())),
        _ => {}
    }
    let compared = if new.view == View::Compare { new } else { old };
    if keeps_lanes && compared.stage.lanes.len() > 1 {
        ledger.push(Made::Lanes(compared.clone()));
    }
}

#[test]
fn every_link_reopens_its_place_and_no_work_is_lost() {
    for seed in 0..SEQUENCES {
        let (mut random, browser, mut ledger) = (Random::new(seed), Browser::default(), Vec::new());
        let mut history = vec![link::parse(pick(&mut random, &LINKS)).unwrap()];
        let mut tabs = [0, 1].map(|_| BrowserTab {
            place: Place::read(&history[0]).unwrap(),
            work: Work::new(browser.clone()),
        });
        let mut ran = Vec::new();
        let mut story = format!("seed {seed}, from {}", link::write(&history[0]));
        for serial in 1..=ACTIONS {
            let which = usize::from(random.below(5) == 0);
            let (tab, stored) = (&mut tabs[which], browser.0.borrow().clone());
            let action = action(tab, &history, serial, &mut random);
            story += &format!("\ntab {which}: {:.200}", format!("{action:?}"));
            let old = tab.place.clone();
            tab.act(action.clone());

            let address = link::parse(&tab.address()).unwrap();
            assert_eq!(Place::read(&address).as_ref(), Ok(&tab.place), "{story}");
            if let Action::Open(link) = &action {
                assert_eq!(Place::read(link).as_ref(), Ok(&tab.place), "{story}");
                assert_eq!(*browser.0.borrow(), stored, "{story}");
            }
            history.push(address);
            book(&mut ledger, &old, &action, &tab.place, &ran);
            ran.extend(tab.place.stage.draft.code());
            for made in &ledger {
                assert!(made.is_found(&browser), "{story}\nlost {made:?}");
            }
        }
    }
}
