//! What a student and a teacher do with an assignment.

use super::*;
use crate::course::assignment::{Sheet, grade};
use crate::course::exercise::{self, similar};

pub fn assignment() -> Arc<Lesson> {
    let text = format!(
        "# Week 3\n\n## Look\n\n[View](#solver=ffd&{SIX})\n\n> How few bins will do? (2 points)\n> = 2\n\n\
         ## Trace\n\n[Trace](#exercise=trace&solver=ffd&{SIX}&set=7)\n\n## Best\n\n[Best](#exercise=optimal&{SIX})\n\n\
         ## Fool\n\n[Fool](#exercise=fool&solver=ffd&capacity=10)\n\n## Rule\n\n[Rule](#exercise=rule&{SIX})"
    );
    course::read(&Source::Text(text)).unwrap().into()
}

impl BrowserTab {
    /// The assignment as the page reads it for the present name.
    fn own(&self) -> Arc<Lesson> {
        let reading = self.place.reading().unwrap();
        course::read(&Source::KeyFor(reading.lesson.clone(), reading.sheet.student.clone()))
            .unwrap()
            .into()
    }

    /// Acts, and reads the lesson for as long as the stage waits for that.
    fn then(&mut self, action: Action) -> &mut Self {
        self.act(action);
        for _ in 0..2 {
            self.act(Action::Read(self.own()));
        }
        assert!(!self.place.stage.draft.is_empty());
        self
    }

    fn name(&mut self, student: &str) -> &mut Self {
        self.then(Action::Name(self.own(), student.to_owned()))
    }

    fn turn(&mut self, page: usize) -> &mut Self {
        self.act(Action::Turn(self.own(), page))
    }

    fn sheet(&self) -> Sheet {
        self.place.sheet().unwrap().clone()
    }

    fn pack_rightly(&mut self) -> &mut Self {
        let model = exercise::model(&self.place.link_to_mark().unwrap()).unwrap();
        self.pack(model.answer.get("hand").unwrap())
    }
}

fn visit(browser: &Browser, address: &str) -> BrowserTab {
    let mut tab = BrowserTab { place: Place::default(), work: Work::new(browser.clone()) };
    tab.then(Action::Open(link::parse(address).unwrap()));
    tab
}

fn start(browser: &Browser) -> BrowserTab {
    visit(browser, &format!("#lesson={}", assignment().key))
}

#[test]
fn one_link_holds_the_name_and_every_answer_and_earns_what_each_page_showed() {
    let mut tab = start(&Browser::default());
    tab.name("Ada")
        .act(Action::AnswerPart(0, "2".to_owned()))
        .turn(2)
        .pack_rightly()
        .turn(3)
        .pack("1,1,2,2,2,3");
    tab.turn(4)
        .act(Action::TryItems("5,4,4,3,2,2".to_owned()))
        .turn(5)
        .write("def choose(size, rooms, capacity):\n    return None\n")
        .run();
    for address in [tab.address(), tab.sheet().link(&assignment().key)] {
        let mut other = visit(&Browser::default(), &address);
        assert_eq!(other.sheet(), tab.sheet());
        let shown = [2, 3, 4, 5].map(|page| {
            exercise::mark(&other.turn(page).place.link_to_mark().unwrap(), None).unwrap().mark
        });
        assert_eq!(shown, [1.0, 1.0 / 3.0, 1.0, 0.0]);
        let parts = grade(&assignment(), &other.sheet()).parts;
        assert_eq!(Vec::from_iter(parts[1..].iter().map(|part| part.mark)), shown);
    }
}

#[test]
fn the_teachers_link_goes_on_from_this_browsers_sheet_and_two_students_stay_apart() {
    let browser = Browser::default();
    let ada = start(&browser).name("Ada").turn(3).pack("1,2").sheet();
    let mut tab = start(&browser);
    assert_eq!(tab.sheet(), ada);
    assert_eq!(tab.then(Action::StartAnew).name("Alan").turn(3).hand(), "");
    tab.pack("1,1");
    assert_eq!(tab.then(Action::StartAnew).name("ada").turn(3).hand(), "1,2");
}

#[test]
fn back_and_a_second_tab_catch_up_with_later_answers_and_another_devices_answer_stays() {
    let browser = Browser::default();
    let mut tab = start(&browser);
    let unanswered = tab.name("Ada").address();
    let begun = tab.turn(3).pack("1,2").address();
    tab.pack("1,2,2");
    assert_eq!(visit(&browser, &begun).then(Action::CatchUp).hand(), "1,2,2");

    let mut second = visit(&browser, &unanswered);
    second.then(Action::CatchUp).act(Action::AnswerPart(0, "2".to_owned()));
    assert_eq!(tab.then(Action::CatchUp).sheet(), second.sheet());
    assert_eq!(Vec::from_iter(start(&browser).sheet().answers.into_values()), ["2", "hand=1,2,2"]);

    let elsewhere = start(&Browser::default()).name("Ada").turn(3).pack("1,1").address();
    let mut third = visit(&browser, &elsewhere);
    assert_eq!(
        (third.then(Action::CatchUp).hand().as_str(), third.sheet().answer(0)),
        ("1,1", "2")
    );
}

#[test]
fn a_mended_name_keeps_every_answer_but_those_about_its_own_items() {
    let mut tab = start(&Browser::default());
    tab.name("Adda").turn(2).pack_rightly().turn(3).pack("1,2").name("Ada");
    assert_eq!(Vec::from_iter(tab.sheet().answers.into_keys()), [2]);
    assert_eq!(tab.name("Adda").sheet().answers.len(), 2);
}

#[test]
fn a_platforms_answers_win_and_the_browser_adds_those_that_it_lacks() {
    let browser = Browser::default();
    start(&browser).name("s1").act(Action::AnswerPart(0, "3".to_owned())).turn(3).pack("1,2");
    let kept = Sheet { student: "s1".to_owned(), answers: [(0, "2".to_owned())].into() };
    let mut tab = start(&browser);
    assert_eq!(tab.then(Action::Resume(kept)).sheet().answer(0), "2");
    assert_eq!(tab.turn(3).hand(), "1,2");
    let other = Sheet { student: "s2".to_owned(), ..Sheet::default() };
    assert_eq!(tab.then(Action::Resume(other.clone())).sheet(), other);
}

#[test]
fn a_task_that_was_tried_is_handed_out_without_its_name_answer_or_code() {
    let handed_out = |tab: &BrowserTab| tab.place.to_hand_out().unwrap().link();
    let set = link::parse(&format!("#exercise=trace&solver=ffd&{SIX}&set=7")).unwrap();
    let mut tab =
        Browser::default().open(&link::write(&similar::for_student(&set, "Teacher").unwrap()));
    let link = handed_out(tab.pack("1,2"));
    assert!(!link.has("student") && !link.has("hand"));
    let items = |set: &Pairs| similar::for_student(set, "Ada").unwrap().only(|key| key == "items");
    assert_eq!(items(&link), items(&set));

    assert!(
        !handed_out(tab.open(&format!("#exercise=rule&{SIX}")).write("mine").run()).has("code")
    );
    tab.open("#exercise=fool&solver=ffd&capacity=10").act(Action::TryItems("5,4,4".to_owned()));
    assert_eq!(handed_out(&tab).get("items"), Some("10"));
    let link = handed_out(start(&Browser::default()).name("Teacher").turn(3).pack("1,2"));
    assert!(["student", "answers", "hand"].iter().all(|key| !link.has(key)) && link.has("lesson"));
}

#[test]
fn another_like_it_says_that_it_is_practice_and_leads_back_to_the_set() {
    let set = link::parse(&format!("#exercise=trace&solver=ffd&{SIX}&set=7")).unwrap();
    let mut tab =
        Browser::default().open(&link::write(&similar::for_student(&set, "Ada").unwrap()));
    let own = tab.pack("1,2").place.clone();
    for seed in [1, 2] {
        tab.act(Action::Retask(similar::another(&set, seed).unwrap())).pack("1");
        assert_eq!(tab.work.task_left(&tab.place), Some(&own));
    }
    assert_eq!(tab.act(Action::BackToTask).place, own);
}

#[test]
fn after_any_actions_the_link_reopens_the_place_and_the_sheet_has_the_answer_on_the_stage() {
    let key = assignment().key.clone();
    let names = ["", "Ada", "Alan"];
    let lessons = names
        .map(|name| Arc::new(course::read(&Source::KeyFor(key.clone(), name.to_owned())).unwrap()));
    for seed in 0..300 {
        let (mut random, browser) = (crate::base::Random::new(seed), Browser::default());
        let mut tab = BrowserTab {
            place: Place::read(&Pairs::default().with("lesson", key.as_str())).unwrap(),
            work: Work::new(browser),
        };
        let mut story = format!("seed {seed}");
        for serial in 1..=20 {
            let before = tab.sheet();
            let own =
                lessons.iter().find(|lesson| lesson.student == before.student).unwrap().clone();
            let name = names[1 + random.below(2)].to_owned();
            let action = match random.below(12) {
                _ if tab.place.stage.draft.is_empty() => Action::Read(own),
                0..=2 => Action::Turn(own, 1 + random.below(5)),
                3 | 4 => Action::Answer(Answer { bound: serial.to_string(), ..tab.place.answer() }),
                5 => Action::AnswerPart(0, format!("{serial} & more")),
                6 => [Action::Undo, Action::BringBack, Action::StartAnew][random.below(3)].clone(),
                7 => Action::TryItems(format!("3,{}", serial % 9 + 1)),
                8 => Action::RunCode(format!("# {serial}\n")),
                9 => Action::Name(own, name),
                10 => {
                    Action::Resume(Sheet { student: name, answers: [(0, "7".to_owned())].into() })
                }
                _ => Action::Open(tab.place.link()),
            };
            story += &format!("\n{:.60}", format!("{action:?}"));
            tab.act(action.clone());
            assert_eq!(
                Place::read(&link::parse(&tab.address()).unwrap()).as_ref(),
                Ok(&tab.place),
                "{story}"
            );
            if let Some(part) = tab.place.part() {
                assert_eq!(
                    tab.sheet().answer(part),
                    crate::place::answers::written(&tab.place),
                    "{story}"
                );
            }
            if matches!(action, Action::Turn(..) | Action::Open(_)) {
                assert_eq!(tab.sheet(), before, "{story}");
            }
        }
    }
}
