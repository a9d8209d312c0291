mod legibility;

use std::collections::BTreeSet;

use super::stage::{self, Look};
use super::{Picture, Subject, Tag, board, svg};
use crate::evolution::Birth;
use crate::methods::examples;
use crate::methods::tests::contract::{explain, frame, seek, timeline};
use crate::run::link;

const SIZES: [(f64, f64); 3] = [(1000.0, 380.0), (370.0, 300.0), (3.0, 2.0)];
/// Fills of text and of grounds, which mean nothing.
const NEUTRAL: [&str; 8] =
    ["ink", "quiet", "on-item", "panel", "page", "none", "transparent", "plain"];

fn everything(tags: &[Tag]) -> Vec<&Tag> {
    tags.iter().flat_map(|tag| [vec![tag], everything(&tag.children)].concat()).collect()
}

/// The fill that the style sheet gives these classes.
fn fill(classes: &str) -> Option<&'static str> {
    let rules = svg::rules().filter(|(class, _)| classes.split(' ').any(|own| own == *class));
    let fills = rules.filter_map(|(_, block)| block.split_once(" fill: ")?.1.split(';').next());
    fills.last().map(|value| value.trim_start_matches("var(--").trim_end_matches(')'))
}

fn check(picture: &Picture, about: &str) {
    let explained = BTreeSet::from_iter(picture.legend.iter().filter_map(|key| fill(&key.class)));
    for tag in everything(&picture.shapes) {
        let is_sound = |value: &str| !value.contains("NaN") && !value.contains("inf");
        assert!(
            tag.attributes.iter().all(|(key, value)| key == "href" || is_sound(value)),
            "{tag:?} in {about}"
        );
        let is_drawn = tag.name != "text" && tag.attribute("d") != Some("");
        let Some(fill) = tag.attribute("class").and_then(fill).filter(|_| is_drawn) else {
            continue;
        };
        assert!(
            explained.contains(fill) || NEUTRAL.contains(&fill),
            "{fill} is not in the legend of {about}"
        );
    }
}

/// Every stage and some moves of the best's story, at these steps.
fn pictures(link: &str, steps: &[u64], size: (f64, f64)) -> Vec<Picture> {
    let (mut timeline, mut pictures) = (timeline(link), Vec::new());
    for &step in steps {
        seek(&mut timeline, step);
        let scenario = &timeline.run.scenario;
        let subject = Subject { instance: &scenario.instance, labels: &scenario.labels };
        for open in ["", "open=1", "open=encodings", "open=prices", "open=fractions", "open=tree"] {
            let frame = frame(&timeline, open);
            pictures.push(stage::draw(
                &frame.stage,
                frame.standing.lower_bound,
                subject,
                &Look::default(),
                size,
            ));
        }
        let best = frame(&timeline, "").population.map(|all| all.best);
        if let Some(story) =
            explain(&timeline, best.unwrap_or(Birth { step: timeline.run.steps, number: 0 }))
        {
            let moves = (1..=story.moves.len()).rev().step_by(story.moves.len() / 6 + 1);
            pictures.extend(moves.map(|number| board::story(&story, number, subject, None, size)));
        }
    }
    pictures
}

#[test]
fn every_colour_of_every_example_is_in_its_legend() {
    let is_quick = |link: &String| !link.contains("n=125000") && !link.contains("x5003");
    for link in examples::all().map(|pairs| link::write(&pairs)).filter(is_quick) {
        for size in SIZES {
            pictures(&link, &[0, 1, 2, 5, 10], size)
                .iter()
                .for_each(|picture| check(picture, &link));
        }
    }
}

#[test]
fn a_colour_without_a_key_is_caught() {
    let mut picture = pictures("#solver=ff&capacity=9&items=5,5", &[1], SIZES[0]).remove(0);
    picture.legend.retain(|key| key.class != "item active");
    assert!(std::panic::catch_unwind(|| check(&picture, "")).is_err());
}

#[test]
fn the_shapes_of_a_large_packing_are_bounded_by_its_pixels() {
    for link in [
        "#solver=ffd&generator=uniform&n=50000",
        "#problem=temporal&solver=ff&generator=cloud&n=20000",
    ] {
        let stage = pictures(link, &[u64::MAX], SIZES[0]).remove(0);
        check(&stage, link);
        assert!(everything(&stage.shapes).len() < 3000, "{link}");
    }
}

#[test]
fn the_bins_of_a_thousand_items_answer_the_pointer_without_an_element_each() {
    for link in [
        "#solver=ffd&generator=uniform&n=1000",
        "#problem=fragment&solver=g-plus&generator=p3&n=1000",
    ] {
        let stage = pictures(link, &[u64::MAX], SIZES[0]).remove(0);
        check(&stage, link);
        assert!(stage.targets.len() > 100 && everything(&stage.shapes).len() < 150, "{link}");
        for target in &stage.targets {
            assert_eq!(
                super::sheet::Target::at(&stage.targets, target.place.middle()),
                Some(target)
            );
        }
        assert_eq!(super::sheet::Target::at(&stage.targets, (0.0, 0.0)), None);
        let (file, _) = svg::document(&stage, "", "", false);
        assert!(stage.targets.iter().all(|one| file.contains(&format!("<title>{}<", one.tip))));
    }
}

#[test]
fn the_latest_vm_is_named_on_a_heat_map() {
    let link = "#problem=temporal&solver=ff&generator=cloud&n=2000";
    for step in [1, 700, 2000] {
        let stage = pictures(link, &[step], SIZES[0]).remove(0);
        check(&stage, link);
        let name = format!("VM {step} on server ");
        assert!(everything(&stage.shapes).iter().any(|tag| tag.words.starts_with(&name)), "{name}");
    }
}

#[test]
fn the_latest_vm_is_marked_beside_the_name_of_its_node() {
    let link = "#problem=temporal&solver=ff&generator=cloud&n=2000";
    // VM 300 takes node 0 of the second server.
    let stage = pictures(link, &[300], SIZES[0]).remove(0);
    let tags = everything(&stage.shapes);
    let y = |tag: &Tag| -> f64 { tag.attribute("y").unwrap().parse().unwrap() };
    let says = |tag: &Tag| tag.children.iter().any(|text| text.words == "node 0");
    let name = tags.iter().filter(|tag| says(tag)).nth(1).unwrap();
    let mark = tags.iter().find(|tag| tag.attribute("class") == Some("item active")).unwrap();
    assert!((y(name) - y(mark)).abs() < 10.0, "{} and {}", y(name), y(mark));
}

#[test]
fn demand_is_drawn_hollow_until_it_is_placed() {
    let link = "#problem=temporal&solver=ff&generator=cloud&n=2000";
    for (step, expected) in [(0, &["unmet"][..]), (700, &["unmet", "demand"]), (2000, &["demand"])]
    {
        let stage = pictures(link, &[step], SIZES[0]).remove(0);
        let tags = everything(&stage.shapes);
        let classes = tags.iter().filter_map(|tag| tag.attribute("class"));
        assert_eq!(
            Vec::from_iter(classes.filter(|class| ["unmet", "demand"].contains(class))),
            expected.repeat(2)
        );
    }
}

#[test]
fn the_waiting_items_that_are_drawn_and_the_count_of_the_rest_add_up() {
    for (count, size) in [(70, SIZES[0]), (5000, SIZES[0]), (5000, (4000.0, 600.0))] {
        let link = format!("#problem=fragment&solver=g-plus&generator=p3&n={count}");
        let (stage, story) =
            (pictures(&link, &[0], size).remove(0), pictures(&link, &[1], size).remove(6));
        // The story ends with its block, of one item or two.
        for (picture, placed) in [(stage, 0..=0), (story, 1..=2)] {
            let tags = everything(&picture.shapes);
            let class = |tag: &&Tag| {
                tag.attribute("class").is_some_and(|own| own.starts_with("item waiting"))
            };
            let rest =
                tags.iter().find_map(|tag| tag.words.strip_prefix('+')?.parse::<usize>().ok());
            let waiting = tags.iter().copied().filter(class).count() + rest.unwrap();
            assert!(placed.contains(&(count - waiting)), "{waiting} of {count}");
        }
    }
}

#[test]
fn a_cut_piece_is_labelled_with_its_own_size() {
    let stage =
        pictures("#problem=fragment&solver=g-plus&capacity=100&items=70,65,65", &[9], SIZES[0])
            .remove(0);
    let words = Vec::from_iter(everything(&stage.shapes).into_iter().map(|tag| tag.words.as_str()));
    let parts = words
        .iter()
        .filter_map(|text| text.split_once(" of "))
        .filter_map(|(part, whole)| Some((part.parse().ok()?, whole.parse().ok()?)));
    let [(first, whole), (second, _)]: [(u32, u32); 2] = Vec::from_iter(parts).try_into().unwrap();
    assert_eq!(first + second, whole);
}

#[test]
fn labels_stay_text_in_a_file() {
    let picture =
        pictures("#solver=ff&capacity=9&items=5&labels=%3Cb%3E%26%01", &[1], SIZES[0]).remove(0);
    let (text, _) = svg::document(&picture, "\"<i>", "", false);
    assert!(text.contains("&lt;b&gt;&amp;  5") && text.contains("&quot;&lt;i&gt;"), "{text}");
    assert!(!text.contains("var(") && !text.contains("class="));
}
