use super::*;
use crate::base::Pairs;
use crate::base::Result;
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
        run.scenario.instance.amount(run.solver.standing().objective),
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
            for Span { text, style } in block.spans() {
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
    let words = vec![Span { text: "A <b>b</b> c d".to_owned(), style: Style::Plain }];
    assert_eq!(prose, [Block::Code("<script>go()</script>\n".to_owned()), Block::Paragraph(words)]);
}

#[test]
fn an_own_lesson_travels_in_its_key() {
    let lesson =
        own("\u{feff}# Größen\r\n\r\n## One\r\n\r\n> Why?\r\n\r\n## Two\r\n\r\n- a\r\n- b")
            .unwrap();
    assert_eq!((lesson.title.as_str(), lesson.pages.len()), ("Größen", 2));
    assert!(matches!(lesson.pages[0].prose[0], Block::Question(_)));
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
        matches!(&prose[0].spans()[1].style, Style::Term(meaning) if meaning.starts_with("Bin."))
    );
    let Answer { label, scenario, prose } = answer.unwrap();
    assert_eq!((label.as_str(), scenario.get("solver")), ("Go", Some("ffd")));
    assert_eq!(prose[0].spans(), [&Span { text: "1 bin".to_owned(), style: Style::Strong }]);
}

/// Each marked question as its words, its choices, its right answer and its points.
fn questions(text: &str) -> Vec<String> {
    let question = |part: &Part| {
        let Asks::Question(question) = &part.asks else { panic!("{text}") };
        let words = String::from_iter(
            question.prose.iter().flat_map(Block::spans).map(|span| span.text.as_str()),
        );
        let choices = Vec::from_iter(question.choices().iter().map(|choice| plain(&choice.spans)));
        format!(
            "{words} {} → {} ×{}",
            choices.join("/"),
            question.right_answer().unwrap(),
            part.points
        )
    };
    own(&format!("# T\n\n{text}")).unwrap().parts.iter().map(question).collect()
}

#[test]
fn a_ticked_choice_is_read_however_its_box_is_written() {
    for text in [
        "> Why?\n> - [ ] No *reason*\n> - [x] So",
        "> Why?\n> * [ ] No reason\n> * [X] So",
        "> Why?\n>\n> 1. [ ] No reason\n>\n> 2. [x] So",
        "> Why?\n> -[ ] No reason\n> -[x] So",
        "> Why?\n> - [] No reason\n> - [ x ] So",
        "> Why?\n- [ ] No reason\n- [x] So",
        "> Why?\n> - [ ] No reason\n> - [x] So\n\n- [x] outside",
    ] {
        assert_eq!(questions(text), ["Why? No reason/So → So ×1"], "{text}");
    }
}

#[test]
fn two_questions_on_a_page_stay_apart() {
    for between in ["\n\n", "\n>\n", "\n"] {
        let text = [
            "> A?\n> - [x] Yes\n> - [ ] No",
            "> B? (2 points)\n> - [ ] Yes\n> - [x] No",
            "> C?\n> = 1,5 +- 0.1",
        ];
        let wanted = ["A? Yes/No → Yes ×1", "B? Yes/No → No ×2", "C?  → 1.5 ± 0.1 ×1"];
        assert_eq!(questions(&text.join(between)), wanted, "{between:?}");
    }
}

#[test]
fn a_question_before_a_run_is_a_prediction_unless_it_has_points() {
    let page = |points: &str| {
        format!(
            "[s](#capacity=9&items=5)\n\n> A?{points}\n> = 1\n\n[Go](#autoplay=1)\n\n> B?\n> = 2"
        )
    };
    assert_eq!(questions(&page("")), ["B?  → 2 ×1"]);
    assert_eq!(questions(&page(" (3 points)")).len(), 2);
}

#[test]
fn a_number_is_right_in_any_spelling_and_within_its_tolerance() {
    let judge = |value, tolerance, answer| {
        Question { form: Form::Number { value, tolerance }, ..Question::default() }.judge(answer)
    };
    for answer in ["1.5", " 1,50 ", "3/2", "1.4", "1.6"] {
        assert_eq!(judge(1.5, 0.1, answer), Some(true), "{answer}");
    }
    assert_eq!(
        [judge(1500.0, 0.0, "1,500"), judge(15.0, 0.0, "1,5"), judge(1.5, 0.1, "1.61")],
        [Some(true), Some(false), Some(false)]
    );
    assert_eq!(["two", "", "NaN", "1/0"].map(|answer| judge(2.0, 0.0, answer)), [None; 4]);
}

#[test]
fn lists_keep_their_numbers_and_tables_their_cells() {
    let prose = own("# T\n\n3. a\n   - b\n4. c\n\n| x | y |\n|---|---|\n| 1 | 2 |")
        .unwrap()
        .pages
        .remove(0)
        .prose;
    let [Block::List(Some(3), items), Block::Table(rows)] = &prose[..] else { panic!("{prose:?}") };
    assert!(
        items.len() == 2 && matches!(items[0][..], [Block::Paragraph(_), Block::List(None, _)])
    );
    assert_eq!(Vec::from_iter(rows.iter().flatten().map(|cell| plain(cell))), ["x", "y", "1", "2"]);
}

#[test]
fn a_formula_becomes_mathml_that_holds_only_a_formula() {
    fn names(tag: &crate::picture::Tag) -> String {
        format!("{}{} {}", tag.name, tag.words, String::from_iter(tag.children.iter().map(names)))
    }
    let formula = |latex: &str| {
        let lesson = own(&format!("# T\n\n${latex}$")).unwrap();
        match &lesson.pages[0].prose[0].spans()[0].style {
            Style::Formula(tag) => Some(names(tag)),
            _ => None,
        }
    };
    assert!(formula(r"\frac{11}{9}").unwrap().replace("mrow ", "").contains("mfrac mn 11 mn 9"));
    for latex in [
        r"a < b > c",
        r"\left\lceil \sum_i s_i / C \right\rceil \le 1.7\,x",
        r"\text{ <img> \& }",
        r"a \& b",
    ] {
        assert!(formula(latex).is_some(), "{latex}");
    }
    assert_eq!([r"\nonsense", r"\def\a{\a}\a"].map(formula), [None, None]);
}

#[test]
fn what_is_not_understood_is_named_with_its_line() {
    for (text, what) in [
        ("![a](b.png)", "image"),
        ("<div>a</div>", "HTML"),
        ("$\\nonsense$", "formula"),
        ("[a](notes.pdf)", "no link"),
        ("- [x] a", "outside a question"),
        ("> A? (2 points)", "not marked"),
        ("> = many", "not a number"),
        ("[a](#exercise=rule&capacity=10&items=5x6)", "cannot be done"),
        ("[a](#exercise=optimal&capacity=10&items=5,5&hand=1,1)", "holds an answer"),
    ] {
        let warnings = own(&format!("# T\n\n{text}")).unwrap().warnings;
        assert!(
            matches!(&warnings[..], [one] if one.starts_with("Line 3: ") && one.contains(what)),
            "{warnings:?}"
        );
    }
    for (key, text) in shelf::LESSONS {
        let lesson = read(&Source::Key(key.to_owned())).unwrap();
        assert_eq!((lesson.warnings, lesson.parts.len()), (Vec::new(), 1), "{text}");
    }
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
