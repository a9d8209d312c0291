use super::outline::{Entry, Kind, Outline};
use super::paper::{self, Side};
use super::*;
use crate::base::Pairs;
use crate::course::exercise;
use crate::course::marks::Table;
use crate::course::{Asks, Lesson, Source, plain, read};
use crate::picture::Tag;
use crate::run::link;

const SIX: &str = "capacity=10&items=5,4,4,3,2,2";

fn text() -> String {
    format!(
        "# Week 3\n\n## Look\n\n[View](#solver=ffd&{SIX}&step=6)\n\n\
         > Is it optimal?\n> - [ ] Yes\n> - [x] No\n\n> How few bins will do? (2 points)\n> = 2\n\n\
         ## Trace\n\n[Trace (4 points)](#exercise=trace&solver=ffd&{SIX}&set=7)\n\n\
         ## Fool\n\n[Fool (3 points)](#exercise=fool&solver=ffd&capacity=10)\n"
    )
}

fn lesson() -> Lesson {
    read(&Source::Text(text())).unwrap()
}

fn whole_sheet(lesson: &Lesson, student: &str) -> Sheet {
    let mut sheet = Sheet { student: student.to_owned(), ..Sheet::default() };
    sheet.set(0, "2");
    sheet.set(1, "2.0");
    for (position, part) in lesson.parts.iter().enumerate() {
        if let Asks::Exercise(link) = &part.asks {
            let model = exercise::model(&task_for(link, student).unwrap()).unwrap();
            sheet.set(position, &link::write(&model.answer)[1..]);
        }
    }
    sheet
}

fn marked(text: &str, task: Option<&Lesson>) -> Table {
    let task = task.map(|lesson| Pairs::from_iter([("lesson", lesson.key.as_str())]));
    Table::mark(text.as_bytes(), task.as_ref()).unwrap()
}

#[test]
fn each_student_gets_one_row_with_a_total_by_points_and_each_part() {
    let lesson = lesson();
    let (ada, mut alan) = (whole_sheet(&lesson, "Ada, King"), whole_sheet(&lesson, "Alan"));
    alan.set(0, "1");
    alan.set(3, "");
    let text = format!("A,{},7\nB,<p>{}</p>,8", ada.link(&lesson.key), alan.link(&lesson.key));
    for task in [None, Some(&lesson)] {
        let rows = marked(&text, task).rows;
        assert_eq!((rows[0].mark, rows[0].student.as_str()), (Some(1.0), "Ada, King"));
        assert_eq!((rows[1].mark, &rows[1].parts[..]), (Some(0.6), &[0.0, 1.0, 1.0, 0.0][..]));
    }
    assert_eq!(grade(&lesson, &alan).mark, 0.6);
    assert!(marked(&text, None).csv().lines().nth(2).unwrap().ends_with("Alan,,0,1,1,0"));
}

#[test]
fn an_assignment_that_is_cut_short_gets_no_mark() {
    let lesson = lesson();
    let link = whole_sheet(&lesson, "Ada").link(&lesson.key);
    for end in 1..link.len() {
        assert_eq!(marked(&link[..end], Some(&lesson)).rows[0].mark, None, "{}", &link[..end]);
    }
}

#[test]
fn the_teachers_own_key_counts_and_reworded_questions_get_no_mark() {
    let lesson = lesson();
    let mut sheet = whole_sheet(&lesson, "Ada");
    sheet.set(1, "9");
    let mark = |text: String| {
        let link = sheet.link(&read(&Source::Text(text)).unwrap().key);
        marked(&link, Some(&lesson)).rows[0].mark
    };
    assert_eq!(mark(text().replace("= 2", "= 9")), Some(0.8));
    assert_eq!(mark(text().replace("How few", "How many")), None);
    assert_eq!(mark(format!("# Other\n{}", text().replace("How few", "How many"))), Some(0.0));
}

#[test]
fn a_platforms_state_is_short_and_can_be_marked_again() {
    let lesson = lesson();
    let mut sheet = whole_sheet(&lesson, "s1");
    let (state, left_out) = sheet.state(&identity(&lesson));
    assert!(left_out.is_empty());
    assert_eq!(marked(&state, Some(&lesson)).rows[0].mark, Some(1.0));
    assert_eq!(marked(&state, None).rows[0].mark, None);

    let mut random = crate::base::Random::new(1);
    sheet.set(3, &String::from_iter((0..2000).map(|_| format!("{},", random.below(999)))));
    let (state, left_out) = sheet.state(&identity(&lesson));
    assert!(state.len() <= 3800 && left_out == [3]);
    assert_eq!(Sheet::read(&link::parse(&state).unwrap()).unwrap().answers.len(), 3);
    assert_eq!(marked(&state, Some(&lesson)).rows[0].mark, None);
}

#[test]
fn a_link_from_inside_a_built_in_lesson_is_marked_by_its_exercise() {
    let fit = read(&Source::Key("fit".to_owned())).unwrap();
    let mut link = fit.pages.last().unwrap().stage.clone().unwrap();
    link.overlay(&exercise::model(&link).unwrap().answer);
    let link = link::write(&link.with("lesson", "fit"));
    assert_eq!([None, Some(&fit)].map(|task| marked(&link, task).rows[0].mark), [Some(1.0); 2]);
}

#[test]
fn whatever_a_teacher_types_in_an_outline_stays_words() {
    for words in
        ["# 3*4*5 <b> [a](b) `c` _d_", "- [x] or = 3 (2 points)", "$5 or $6 & 1. | \\", "> é?"]
    {
        let entry =
            |kind| Entry { words: words.to_owned(), right: "2".to_owned(), ..Entry::new(kind) };
        let choice = Entry { choices: format!("no\n\n{words}"), ..entry(Kind::Choice) };
        let number = Entry { points: "2,5".to_owned(), ..entry(Kind::Number) };
        let outline =
            Outline { title: words.to_owned(), entries: vec![entry(Kind::Text), choice, number] };
        assert_eq!(Outline::from_stored(&outline.stored()), outline);
        let lesson = read(&Source::Text(outline.markdown().unwrap())).unwrap();
        assert_eq!((lesson.title.as_str(), &lesson.warnings[..]), (words, &[][..]));
        assert_eq!(
            Vec::from_iter(lesson.parts.iter().map(|part| part.points)),
            [1.0, 2.5],
            "{words}"
        );
        for block in &lesson.pages[0].prose {
            assert_eq!(block.spans()[0].text, words);
        }
        let Asks::Question(question) = &lesson.parts[0].asks else { panic!("{words}") };
        assert_eq!(
            (plain(&question.choices()[1].spans).as_str(), question.judge("2")),
            (words, Some(true))
        );
    }
    let unfinished = Outline {
        entries: vec![Entry { words: "?".to_owned(), ..Entry::new(Kind::Number) }],
        ..Outline::default()
    };
    assert!(
        unfinished
            .markdown()
            .unwrap_err()
            .message()
            .starts_with("Entry 1 is not finished: its right answer")
    );
}

fn words(tag: &Tag) -> String {
    tag.words.clone()
        + &String::from_iter(tag.children.iter().filter(|child| child.name != "svg").map(words))
        + if tag.name == "p" { "\n" } else { "" }
}

#[test]
fn each_printed_variant_has_its_own_items_and_its_key_packs_those() {
    let link = Pairs::from_iter([("lesson", lesson().key)]);
    let [sheets, keys] = [Side::Sheet, Side::Key]
        .map(|side| Vec::from_iter(paper::print(&link, side, Some(3)).unwrap().iter().map(words)));
    let sizes =
        |text: &str| text.lines().find_map(|line| line.strip_prefix("Sizes: ")).unwrap().to_owned();
    assert_ne!(sizes(&sheets[0]), sizes(&sheets[1]));
    for (number, (sheet, key)) in (1..).zip(sheets.iter().zip(&keys)) {
        assert!(
            sheet.starts_with(&format!("Week 3, variant {number}")) && !sheet.contains("Bin 1:")
        );
        let bins = key.lines().filter_map(|line| line.strip_prefix("Bin ")?.split_once(": "));
        let mut packed = Vec::from_iter(bins.flat_map(|(_, bin)| bin.split(" + ")));
        let given = sizes(sheet);
        let mut given = Vec::from_iter(given.split(", "));
        packed.sort_unstable();
        given.sort_unstable();
        assert_eq!(packed, given);
    }
}

#[test]
fn the_manifest_is_xml_that_lists_every_file() {
    let lesson = Lesson { title: "A <b> & \"c\"".to_owned(), ..lesson() };
    let files = scorm::files(&lesson, &["index.html".to_owned()]);
    let manifest = roxmltree::Document::parse(&files[0].1).unwrap();
    let all = |name| manifest.descendants().filter(move |node| node.has_tag_name(name));
    assert!(all("title").all(|title| title.text() == Some(&lesson.title)));
    let listed = Vec::from_iter(all("file").filter_map(|file| file.attribute("href")));
    assert_eq!(listed, [files[1].0, files[2].0, "index.html"]);
}

#[test]
fn a_stored_link_and_the_state_that_a_platform_stored_for_it_keep_their_marks() {
    let key = "z:eJxTVgjh4rJTcLRX0DBWKMjPzCsp1gTydRWiFWIV_PIhzIpYhcjUYi6uaKdYDeXUitSi5MziVNv8gpLM3MQct\
        eTEgsTkzJJKW0u1zJLU3GJbUx0TTS4AILUZpg";
    let answers = "#v=1&student=Ada&answers=eJwztDVSM7LNSMxLUTV2MVQ1cjYCACqXBGo";
    let lesson = read(&Source::Key(key.to_owned())).unwrap();
    // A platform's state names the assignment by a digest of what it asks.
    let mut asked = crate::base::Digest::default();
    asked.text("A?\nNo\nYes");
    asked.text("#exercise=optimal&capacity=9&items=5,4");
    for ending in [format!("lesson={key}"), format!("assignment={}", asked.finish())] {
        let row = marked(&format!("{answers}&{ending}"), Some(&lesson)).rows.remove(0);
        assert_eq!((row.mark, row.parts), (Some(3.25 / 4.0), vec![1.0, 0.25]));
    }
}
