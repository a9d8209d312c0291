//! No label covers another, and the borders between items can be seen.

use std::collections::BTreeSet;

use super::pictures;
use crate::methods::examples;
use crate::picture::sheet::{Picture, Rect};
use crate::picture::{Tag, label, svg};
use crate::run::link;

/// The stage on a phone, a tablet and a laptop.
const SIZES: [(f64, f64); 3] = [(368.0, 340.0), (740.0, 520.0), (1030.0, 290.0)];

/// The width of a letter of Helvetica, in parts of its height.
fn width_of(letter: char) -> f64 {
    match letter {
        'i' | 'j' | 'l' | '’' | '\'' => 0.222,
        ' ' | ',' | '.' | ':' | ';' | 'f' | 't' | 'I' | '·' | '/' => 0.278,
        'r' | '(' | ')' | '-' => 0.333,
        'c' | 'k' | 's' | 'v' | 'x' | 'y' | 'z' => 0.5,
        'm' | 'M' | 'W' | '%' | '✓' | '✕' => 0.833,
        '←' | '→' | '…' | '★' => 1.0,
        'w' | 'A'..='Z' => 0.7,
        _ => 0.556,
    }
}

/// Every level text, with the box of its capitals and digits and a little air at its sides.
fn labels(tags: &[Tag], found: &mut Vec<(Rect, String)>) {
    for tag in tags.iter().filter(|tag| tag.attribute("transform").is_none()) {
        if tag.name != "text" {
            let first = found.len();
            labels(&tag.children, found);
            // A picture inside a picture has its own corner.
            let corner = |key| {
                tag.attribute(key)
                    .filter(|_| tag.name == "svg")
                    .map_or(0.0, |at| at.parse().unwrap())
            };
            found[first..].iter_mut().for_each(|(place, _)| {
                (place.x, place.y) = (place.x + corner("x"), place.y + corner("y"))
            });
            continue;
        }
        let classes = Vec::from_iter(tag.attribute("class").unwrap_or_default().split(' '));
        let style = |key: &str| {
            let rules = svg::rules().filter(|(class, _)| classes.contains(class));
            rules.filter_map(|(_, block)| block.split_once(key)?.1.split(';').next()).last()
        };
        let size: f64 = style("font-size: ").unwrap().trim_end_matches("px").parse().unwrap();
        let words: String = tag.children.iter().map(|text| text.words.as_str()).collect();
        let weight = if style("font-weight: ").is_some() { 1.04 } else { 1.0 };
        let width = words.chars().map(width_of).sum::<f64>() * size * weight;
        let [x, y] = ["x", "y"].map(|key| tag.attribute(key).unwrap().parse::<f64>().unwrap());
        let before = match style("text-anchor: ") {
            Some("middle") => width / 2.0,
            Some("end") => width,
            _ => 0.0,
        };
        found.push((
            Rect {
                x: x - before - 1.0,
                y: y - 0.72 * size,
                width: width + 2.0,
                height: 0.72 * size,
            },
            words,
        ));
    }
}

fn collisions(picture: &Picture) -> Vec<String> {
    let (mut all, mut found) = (Vec::new(), Vec::new());
    labels(&picture.shapes, &mut all);
    for (index, (place, words)) in all.iter().enumerate() {
        let covered = all[..index].iter().filter(|(other, _)| other.overlaps(*place));
        found.extend(
            covered.map(|(_, other)| format!("{other:?} and {words:?} in {}", picture.title)),
        );
    }
    found
}

#[test]
fn no_labels_overlap_in_any_example_or_card_at_three_widths() {
    let cards = include_str!("../../../assets/gallery.txt")
        .lines()
        .filter_map(|line| line.split(" | ").nth(2));
    let links = examples::all().chain(cards.map(|link| link::parse(link).unwrap()));
    let links =
        links.map(|pairs| link::write(&pairs.only(|key| key != "name" && !link::is_page_key(key))));
    let mut faults = Vec::new();
    for link in BTreeSet::from_iter(links.filter(|link| {
        link.contains("solver=") && !link.contains("n=125000") && !link.contains("x5003")
    })) {
        for size in SIZES {
            let found = pictures(&link, &[0, 1, 2, 5, 10], size)
                .iter()
                .flat_map(collisions)
                .collect::<BTreeSet<_>>();
            faults.extend(
                found.iter().take(3).map(|fault| format!("{fault}, {} wide: {link}", size.0)),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn two_numbers_that_touch_are_caught() {
    let with_gap = |gap: f64| {
        let shapes =
            vec![label("note", (20.0, 20.0), &239), label("note", (40.0 + gap, 20.0), &749)];
        collisions(&Picture { shapes, ..Picture::default() }).len()
    };
    assert_eq!((with_gap(0.5), with_gap(4.0)), (1, 0));
}

/// The relative luminance of WCAG 2, of a colour such as `#cdd6e2`.
fn luminance(colour: &str) -> f64 {
    let channel = |at: usize| {
        let level = f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap()) / 255.0;
        if level <= 0.04045 { level / 12.92 } else { ((level + 0.055) / 1.055).powf(2.4) }
    };
    0.2126 * channel(1) + 0.7152 * channel(3) + 0.0722 * channel(5)
}

#[test]
fn the_border_of_every_kind_of_item_has_a_contrast_of_three_to_one_in_both_themes() {
    for kind in [
        "", "waiting", "active", "earlier", "built", "from-a", "from-b", "migrant", "priced",
        "dropped",
    ] {
        for is_dark in [false, true] {
            let item = Rect::default().shape(&format!("item {kind}"));
            let file = svg::bare(&Picture { shapes: vec![item], ..Picture::default() }, is_dark);
            let [fill, border] = [" fill=\"", " stroke=\""]
                .map(|key| luminance(file.rsplit_once(key).unwrap().1) + 0.05);
            assert!(fill.max(border) / fill.min(border) >= 3.0, "{kind}, dark: {is_dark}");
        }
    }
}
