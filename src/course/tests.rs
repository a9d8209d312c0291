use super::*;
use crate::base::Pairs;
use crate::formats::InstanceFormat;
use crate::methods::lanes;
use crate::methods::tests::contract;
use crate::problem::Instance;
use crate::run::{Run, Scenario, link};

fn own(text: &str) -> Result<Lesson> {
    read(&Source::Text(text.to_owned()))
}

/// Each lane of a scenario link, where the link leaves it.
fn replay(pairs: &Pairs) -> Vec<Run> {
    let pairs = &mut pairs.clone();
    exercise::Kind::complete(pairs);
    let last =
        if pairs.has("autoplay") { u64::MAX } else { link::step(pairs).unwrap().unwrap_or(0) };
    let run = |pairs: Pairs| {
        let mut run = Run::new(&Scenario::new(&pairs).unwrap()).unwrap();
        while run.steps < last && run.step() {}
        run
    };
    let runs: Vec<Run> = lanes::all(pairs, pairs).unwrap().into_iter().map(run).collect();
    if let (Some(text), Instance::Classic(instance)) =
        (pairs.get("hand"), &runs[0].scenario.instance)
    {
        hand::Hand::read(text, instance).unwrap();
    }
    runs
}

/// The results that bold type may state, in the words of the page's status line.
fn results(run: &Run) -> Vec<String> {
    vec![
        run.scenario.problem.amount(run.solver.standing().objective),
        format!("bound {}", run.solver.standing().lower_bound),
        format!("{} {}", run.scenario.solver.step, run.steps),
        format!("{} evaluations", run.solver.standing().evaluations),
    ]
}

/// All else that the prose may take a number from: the link, the instance, the curves, and the
/// picked story.
fn givens(pairs: &Pairs, run: &Run) -> String {
    let mut text = link::write(pairs) + &link::write(&run.scenario.pairs());
    text += &format!(" {}", run.scenario.instance.describe());
    text.extend(
        run.solver
            .abilities()
            .draw
            .unwrap()
            .sample()
            .iter()
            .map(|value| format!(" {}", (value * 1e3).round() / 1e3)),
    );
    let picked = pairs.get("pick").map(|pick| crate::evolution::Birth::parse(pick).unwrap());
    if let Some(birth) = picked {
        let mut timeline = contract::timeline(&link::write(pairs));
        contract::seek(&mut timeline, run.steps);
        let story = contract::explain(&timeline, birth).expect("the picked individual exists");
        let number: usize = pairs.get("move").map_or(1, |number| number.parse().unwrap());
        text += &format!(" {}", story.moves[number - 1].sentence);
    }
    text
}

/// Numbers that stand as words, and so not those in names such as L2.
fn numbers(text: &str, in_prose: bool) -> impl Iterator<Item = &str> {
    let is_part = move |c: char| c.is_ascii_digit() || c == '.' || in_prose && c.is_alphabetic();
    let words = text.split(move |c| !is_part(c)).map(|word| word.trim_matches('.'));
    words.filter(|word| word.starts_with(|c: char| c.is_ascii_digit()))
}

/// The numbers of a page that its runs do not bear out. Each is about the latest link before it,
/// and about the lane last named in its paragraph.
fn false_numbers(page: &Page) -> Vec<String> {
    let mut faults = Vec::new();
    let parts = [(page.stage.as_ref(), &page.prose)].into_iter();
    let answer = page.answer.iter().map(|answer| (Some(&answer.scenario), &answer.prose));
    for (pairs, blocks) in parts.chain(answer) {
        let mut pairs = pairs.expect("every page has a stage");
        let mut runs = replay(pairs);
        for block in blocks {
            let mut lane = 0;
            for Span { text, style } in &block.spans {
                if let Style::Scenario(linked) = style {
                    if linked.has("lesson") {
                        read(&Source::Key(linked.get("lesson").unwrap().to_owned())).unwrap();
                        continue;
                    }
                    (pairs, runs, lane) = (linked, replay(linked), 0);
                }
                if let Some((_, after)) = text.rsplit_once("ane ") {
                    lane = "ABCD".find(&after[..1]).unwrap_or(lane);
                }
                let run = &runs[lane];
                if matches!(style, Style::Web(_)) || numbers(text, true).next().is_none() {
                    continue;
                }
                if *style == Style::Strong {
                    if !results(run).contains(text) {
                        faults.push(format!("{text} is not among {:?}", results(run)));
                    }
                    continue;
                }
                let givens = givens(pairs, run);
                let is_given =
                    |number: &&str| numbers(&givens, false).any(|given| given == *number);
                let strays = numbers(text, true).filter(|number| !is_given(number));
                faults.extend(strays.map(|number| format!("{number} is not in {givens}")));
            }
        }
    }
    faults
}

#[test]
fn every_number_in_every_lesson_is_what_its_run_gives() {
    let mut faults = Vec::new();
    for (key, _) in shelf::LESSONS {
        let lesson = read(&Source::Key(key.to_owned())).unwrap();
        assert!(lesson.pages.iter().filter(|page| page.answer.is_some()).count() >= 3, "{key}");
        let exercise = lesson.pages.last().unwrap().stage.as_ref().unwrap();
        let mut answered = exercise.clone();
        answered.overlay(&exercise::model(exercise).unwrap().answer);
        assert_eq!(
            [exercise, &answered].map(|pairs| exercise::mark(pairs, None).unwrap().mark),
            [0.0, 1.0],
            "{key}"
        );
        for page in &lesson.pages {
            faults.extend(
                false_numbers(page).iter().map(|one| format!("{key}, {}: {one}", page.title)),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_false_number_is_caught() {
    let page = |claim: &str| {
        let stage = "[s](#solver=ffd&capacity=10&items=5,4,4,3,2,2&lane2=solver:gga-cgt)";
        own(&format!("# T\n\n{stage}\n\n[Go](#autoplay=1)\n\n{claim}")).unwrap().pages.remove(0)
    };
    assert!(false_numbers(&page("**3 bins** of 10, and lane B **2 bins**")).is_empty());
    assert_eq!(false_numbers(&page("**2 bins** of 11, and lane B **3 bins**")).len(), 3);
}

#[test]
fn html_stays_text_and_only_web_addresses_become_links() {
    let text =
        "# T\n\n<script>go()</script>\n\nA <b>b</b> [c](javascript:go()) ![d](https://x.test/d)";
    let prose = own(text).unwrap().pages.remove(0).prose;
    let plain = |text: &str| vec![Span { text: text.to_owned(), style: Style::Plain }];
    assert_eq!(prose[0].spans, plain("<script>go()</script>\n"));
    assert_eq!(prose[1].spans, plain("A <b>b</b> c d"));
}

#[test]
fn an_own_lesson_travels_in_its_key() {
    let lesson =
        own("\u{feff}# Größen\r\n\r\n## One\r\n\r\n> Why?\r\n\r\n## Two\r\n\r\n- a\r\n- b")
            .unwrap();
    assert_eq!((lesson.title.as_str(), lesson.pages.len()), ("Größen", 2));
    assert_eq!(lesson.pages[0].prose[0].kind, BlockKind::Question);
    assert_eq!(read(&Source::Key(lesson.key.clone())), Ok(lesson));
}

#[test]
fn a_lesson_stored_in_a_version_one_link_opens_whole() {
    let key = "z:eJxTVgguyS9KTeHiUlZW8M9L5eKKLo7VUC7OzylLLbJNS0tRS04sSEzOLKm0NTRQyyxJzS22NdUx\
               0eTislNwVIhOysyL1ShJLcq1ArI07YG63fOB2hNLS_ILchKBeoAKtbQMFYCyWlpcAAETH9o";
    let Page { title, stage, prose, answer, .. } =
        read(&Source::Key(key.to_owned())).unwrap().pages.remove(0);
    assert_eq!((title.as_str(), stage.unwrap().get("items")), ("One", Some("5,4")));
    assert!(
        matches!(&prose[0].spans[1].style, Style::Term(meaning) if meaning.starts_with("Bin."))
    );
    let Answer { label, scenario, prose } = answer.unwrap();
    assert_eq!((label.as_str(), scenario.get("solver")), ("Go", Some("ffd")));
    assert_eq!(prose[0].spans, [Span { text: "1 bin".to_owned(), style: Style::Strong }]);
}

#[test]
fn ticked_items_in_a_question_are_its_choices_and_other_lists_stay_lists() {
    let page =
        own("# T\n\n> Why?\n> - [ ] No *reason*\n> - [x] Because\n> - plain\n\n- [x] outside")
            .unwrap()
            .pages
            .remove(0);
    let choices =
        Vec::from_iter(page.choices.iter().map(|choice| (choice.text.as_str(), choice.is_right)));
    assert_eq!((choices, page.prose.len()), (vec![("No reason", false), ("Because", true)], 3));
}

#[test]
fn faults_name_their_line() {
    let fault = |text: &str| own(text).unwrap_err().to_string();
    assert_eq!(fault("# T\n\n[x](term:wibble)"), "line 3: \"wibble\" is not in the glossary");
    assert!(fault("# T\n\na\n[x](#v=9)").starts_with("line 4: v: "));
    assert!(fault("# T\n\n[x](#step=3)").contains("no instance"));
    assert!(fault("no title").contains("title"));
    assert!(
        read(&Source::Key("z:AAAA".to_owned())).unwrap_err().to_string().starts_with("lesson: ")
    );
}

#[test]
fn the_contents_link_to_every_lesson_and_the_glossary() {
    let contents = read(&Source::Key(String::new())).unwrap().pages.remove(0).prose;
    let linked = contents.iter().filter_map(|block| match &block.spans[0].style {
        Style::Scenario(pairs) => read(&Source::Key(pairs.get("lesson")?.to_owned())).ok(),
        _ => None,
    });
    assert_eq!(linked.count(), 13);
}
