//! What users do on the page, as actions.

mod assignments;
mod random;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use super::*;
use crate::base::Pairs;
use crate::course::{self, Lesson, Source};
use crate::run::{Scenario, link};

const SIX: &str = "capacity=10&items=5,4,4,3,2,2";
const RULE: &str = "solver=rule&capacity=10&items=6,7,3,4";

/// A browser's storage, which all its tabs share.
#[derive(Clone, Default)]
struct Browser(Rc<RefCell<BTreeMap<String, String>>>);

impl Store for Browser {
    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: Option<&str>) -> bool {
        match value {
            Some(value) => self.0.borrow_mut().insert(key.to_owned(), value.to_owned()),
            None => self.0.borrow_mut().remove(key),
        };
        true
    }
}

struct BrowserTab {
    place: Place,
    work: Work,
}

fn lesson(name: &str) -> Arc<Lesson> {
    course::read(&Source::Key(name.to_owned())).unwrap().into()
}

impl Browser {
    fn open(&self, address: &str) -> BrowserTab {
        let mut tab = BrowserTab { place: Place::default(), work: Work::new(self.clone()) };
        tab.open(address);
        tab
    }
}

impl BrowserTab {
    fn act(&mut self, action: Action) -> &mut Self {
        self.place = update(&self.place, action, &mut self.work).unwrap();
        self
    }

    fn open(&mut self, address: &str) -> &mut Self {
        self.act(Action::Open(link::parse(address).unwrap()));
        match self.place.reading().filter(|_| self.place.stage.draft.is_empty()) {
            Some(reading) => self.act(Action::Read(lesson(&reading.lesson))),
            None => self,
        }
    }

    fn address(&self) -> String {
        link::write(&self.place.link())
    }

    fn pack(&mut self, hand: &str) -> &mut Self {
        self.act(Action::Answer(Answer { hand: hand.to_owned(), ..self.place.answer() }))
    }

    fn hand(&self) -> String {
        self.place.answer().hand
    }

    fn editor(&self) -> String {
        self.work.editor_text(&self.place).unwrap()
    }

    fn write(&mut self, text: &str) -> &mut Self {
        self.act(Action::TypeCode(self.editor(), text.to_owned()))
    }

    fn run(&mut self) -> &mut Self {
        self.act(Action::RunCode(self.editor())).act(Action::Accept)
    }
}

#[test]
fn turning_a_lessons_pages_keeps_the_answer_and_the_code_that_was_run() {
    let browser = Browser::default();
    let mut tab = browser.open("#lesson=fit&page=6");
    tab.pack("0,1").act(Action::Turn(lesson("fit"), 5));
    assert_eq!(tab.hand(), "");
    assert_eq!(tab.act(Action::Turn(lesson("fit"), 6)).hand(), "0,1");
    tab.act(Action::Show(Screen::Learn)).act(Action::Follow(link::parse("lesson=fit").unwrap()));
    assert_eq!(tab.act(Action::Read(lesson("fit"))).hand(), "0,1");

    for page in [2, 6] {
        tab.open(&format!("#lesson=code&page={page}")).write("mine").run();
        tab.act(Action::Turn(lesson("code"), 4));
        assert!(tab.editor().contains("def choose"));
        let later = browser.open(&format!("#lesson=code&page={page}"));
        assert_eq!(later.place.stage.draft.code().unwrap(), "mine");
        assert!(later.place.replaced_stage(&lesson("code"), &later.work).is_some());
    }
}

#[test]
fn undo_stays_within_its_exercise() {
    let mut tab = Browser::default().open(&format!("#exercise=optimal&{SIX}"));
    tab.pack("1").pack("1,2").open(&format!("#exercise=trace&solver=ffd&{SIX}"));
    assert!(!tab.work.can_undo(&tab.place));
    assert_eq!(tab.pack("1,1").act(Action::Undo).act(Action::Undo).hand(), "");
    assert_eq!(
        tab.open(&format!("#exercise=optimal&{SIX}&hand=1,2")).act(Action::Undo).hand(),
        "1"
    );
}

#[test]
fn a_link_shows_its_own_answer_and_a_fresh_start_destroys_no_earlier_one() {
    let (browser, task) = (Browser::default(), format!("#exercise=optimal&{SIX}"));
    browser.open(&task).pack("1,2,2");
    let mut tab = browser.open(&task);
    assert_eq!(tab.hand(), "");
    assert_eq!(tab.pack("0,0,1").act(Action::BringBack).hand(), "1,2,2");
    assert_eq!(tab.act(Action::BringBack).hand(), "0,0,1");
}

#[test]
fn a_typed_link_and_its_spelled_out_form_share_their_work() {
    for typed in
        [SIX, "capacity=10.0&items=5x2,4", "generator=triplets&n=9", "generator=weibull&n=8"]
    {
        let (browser, rest) = (Browser::default(), "exercise=trace&solver=harmonic");
        browser.open(&format!("#{typed}&{rest}")).pack("1");
        let spelled = Scenario::from_link(&format!("#{typed}&{rest}")).unwrap().link_pairs();
        let mut tab = browser.open(&format!("{}&{rest}", link::write(&spelled)));
        assert_eq!(tab.act(Action::BringBack).hand(), "1", "{typed}");
    }
}

#[test]
fn compare_gets_its_lanes_back_even_after_the_instance_has_changed() {
    let mut tab =
        Browser::default().open(&format!("#solver=ff&{SIX}&lane2=solver:bf&lane3=solver:nf"));
    let lanes = tab.place.stage.lanes.clone();
    assert!(tab.act(Action::Show(Screen::Explore)).place.stage.lanes.is_empty());
    tab.act(Action::Type(0, "capacity", "12".to_owned())).act(Action::Show(Screen::Compare));
    assert_eq!(tab.place.stage.lanes, lanes);
    tab.open("#solver=ff&capacity=9&items=1").act(Action::Show(Screen::Compare));
    assert_eq!(tab.place.stage.lanes, [tab.place.stage.draft.with_solver("ffd").settings()]);
}

#[test]
fn looking_at_one_lane_leaves_the_comparison_whole() {
    let mut tab =
        Browser::default().open(&format!("#solver=ff&{SIX}&lane2=solver:bf&lane3=solver:nf"));
    let solver =
        |tab: &BrowserTab| tab.place.stage.draft.fields().get("solver").unwrap().to_owned();
    let lanes = tab.place.stage.lanes.clone();
    assert_eq!(solver(tab.act(Action::ExploreLane(2))), "nf");
    assert_eq!(solver(tab.act(Action::Show(Screen::Compare))), "ff");
    assert_eq!(tab.place.stage.lanes, lanes);
}

#[test]
fn by_hand_gets_its_exercise_back() {
    let mut tab = Browser::default().open(&format!("#exercise=trace&solver=ffd&{SIX}"));
    let left = tab.pack("1,1").place.clone();
    assert_eq!(
        tab.act(Action::Show(Screen::Explore)).act(Action::Show(Screen::ByHand)).place,
        left
    );
}

#[test]
fn a_link_to_another_lesson_leaves_nothing_of_the_old_stage() {
    let mut tab = Browser::default().open("#lesson=fit&page=6");
    tab.pack("0,1").act(Action::Follow(link::parse("lesson=bounds").unwrap()));
    assert!(tab.place.task().is_none() && tab.place.stage.draft.is_empty());
    assert!(tab.act(Action::Read(lesson("fit"))).place.stage.draft.is_empty());
    assert!(!tab.act(Action::Read(lesson("bounds"))).place.has_exercise_of(&lesson("bounds")));
}

#[test]
fn a_draft_stays_where_it_was_typed_and_follows_the_set_up() {
    let browser = Browser::default();
    let mut tab = browser.open(RULE);
    tab.write("draft");
    for elsewhere in [
        "#lesson=code&page=2",
        "#solver=rule&capacity=9&items=1",
        &format!("#exercise=rule&{RULE}"),
    ] {
        assert!(browser.open(elsewhere).editor().contains("def choose"), "{elsewhere}");
    }
    assert_eq!(tab.act(Action::Type(0, "capacity", "12".to_owned())).editor(), "draft");
    tab.act(Action::Type(0, "capacity", "120".to_owned()));
    assert_eq!([&tab.address(), RULE].map(|link| browser.open(link).editor()), ["draft"; 2]);
    assert_eq!(browser.0.borrow().keys().filter(|key| key.contains(".code.")).count(), 2);
}

#[test]
fn code_that_was_run_is_no_longer_a_draft_and_an_example_does_not_destroy_it() {
    let browser = Browser::default();
    let mut tab = browser.open(RULE);
    let first_fit = tab.editor();
    tab.write("one").run().write("two").run();
    assert_eq!(browser.open(RULE).editor(), first_fit);
    tab.act(Action::RunCode(first_fit.clone())).act(Action::Accept);
    assert_eq!(tab.work.other_code(&tab.place, &first_fit).unwrap(), "two");
    assert_eq!(tab.work.other_code(&tab.place, "two"), None);
}

#[test]
fn a_lane_takes_each_keystroke_as_it_is_and_no_mistake() {
    let mut tab = Browser::default().open("#solver=gga-cgt&generator=triplets&lane2=seed:2");
    for (typed, kept) in [("0", "0"), ("0.", "0."), ("0.1", "0.1"), ("0,1", "0.1"), ("7", "0.1")] {
        tab.act(Action::Type(1, "crossover-rate", typed.to_owned()));
        assert_eq!(tab.place.stage.lanes[0].get("crossover-rate"), Some(kept));
    }
    tab.act(Action::Type(0, "crossover-rate", "7".to_owned())).act(Action::AddLane);
    assert_eq!(tab.place.stage.lanes[1].get("crossover-rate"), Some("0.2"));
}

#[test]
fn the_progress_and_drafts_of_the_last_release_open() {
    let browser = Browser::default();
    let first_fit = browser.open(RULE).editor();
    let base = xxhash_rust::xxh64::xxh64(first_fit.as_bytes(), 0);
    browser.set("packscope.progress", Some("lesson-fit=done&lesson-bounds=3"));
    browser.set("packscope.code", Some(&format!("#from-{base:016x}=old+draft%0A")));

    let mut tab = browser.open("#lesson=code&page=2");
    let progress = ["fit", "bounds", "code", "vms"].map(|name| tab.work.progress(name));
    assert_eq!(
        progress,
        [Some(Progress::Done), Some(Progress::Page(3)), Some(Progress::Page(2)), None]
    );
    assert_eq!(tab.editor(), first_fit);
    assert_eq!(tab.work.other_code(&tab.place, &first_fit).unwrap(), "old draft\n");
    assert_eq!(tab.open(RULE).editor(), "old draft\n");
    assert_eq!(tab.write("new draft").editor(), "new draft");
    assert_eq!(tab.write(&first_fit).editor(), first_fit);
}

#[test]
fn work_lasts_as_long_as_the_tab_where_nothing_can_be_stored() {
    struct Full;
    impl Store for Full {
        fn get(&self, _: &str) -> Option<String> {
            None
        }
        fn set(&self, _: &str, _: Option<&str>) -> bool {
            false
        }
    }
    let mut tab = BrowserTab { place: Place::default(), work: Work::new(Full) };
    tab.open("#lesson=fit&page=6").pack("0,1").act(Action::Turn(lesson("fit"), 1));
    assert_eq!(tab.act(Action::Turn(lesson("fit"), 6)).hand(), "0,1");
    assert!(tab.work.has_unsaved());
}

#[test]
fn every_key_of_the_page_survives_a_place() {
    for keys in [
        "view=compare&lane2=solver:nf,seed:1&axis=evaluations&curve=bins&step=3&autoplay=1&workers=2",
        "pick=3.0&move=2&tab=repeat&rival=4&open=tree&zoom=0,2.5&cursor=1.5&step=3&check=0123456789abcdef",
        "view=learn&lesson=fit&page=2&exercise=bound&set=7&student=Ada&bound=3&reason=sum&weights=1,2&step=0",
        "view=hand&exercise=fool&excess=2&beat=3&step=0&hide=setup,curves&embed=1&present=1",
        "view=hand&practice=ffd&hand=1,1&step=0",
        "view=study&study=vms&step=0",
    ] {
        let given = link::parse(&format!("{keys}&solver=ff&{SIX}")).unwrap();
        assert_eq!(Draft::from(Place::read(&given).unwrap().link()), Draft::from(given));
    }
    assert_eq!(Place::read(&Pairs::default()).unwrap().view, View::Gallery);
    assert_eq!(
        Place::read(&link::parse("step=1").unwrap()).unwrap().stage.draft.origin(),
        Origin::Example
    );
}

#[test]
fn a_setting_that_is_changed_midway_can_still_be_made_a_fork() {
    let mut tab = Browser::default().open(&format!("#solver=gga-cgt&{SIX}&step=20"));
    let before = tab.place.stage.draft.clone();
    for text in ["0", "0.", "0.5"] {
        tab.act(Action::Type(0, "mutation-rate", text.to_owned()));
    }
    let Stage { draft, lanes, moment, .. } = &tab.act(Action::ForkInstead).place.stage;
    assert_eq!((draft, moment.step), (&before, 20));
    assert_eq!(
        (lanes[0].get("mutation-rate"), lanes[0].get("mutation-rate@20")),
        (Some("0.83"), Some("0.5"))
    );

    // The population cannot change midway.
    tab.open(&format!("#solver=gga-cgt&{SIX}&step=20")).act(Action::Type(
        0,
        "population",
        "50".to_owned(),
    ));
    assert_eq!(tab.act(Action::ForkInstead).place.view, View::Explore);
}
