//! The front page and the list of lessons. They are drawn when the site is built, so that they need
//! no solver to be shown.

use serde::{Deserialize, Serialize};

use super::shelf::LESSONS;
use super::source::{self, Source};
use crate::base::{Error, Pairs, Result};
use crate::methods;
use crate::picture::film::Camera;
use crate::picture::{Picture, Tag, svg, tag};
use crate::problem::Problem;
use crate::run::link;

/// Lines of `question | method | link | keys`, under headings that start with `# `. The card shows
/// the link with those further keys.
const CARDS: &str = include_str!("../../assets/gallery.txt");
const MOVING: &str = "#solver=ffd&capacity=20&items=14,13,12,11,9,8,7,6,6,5,4,3,2";
const MOVING_SIZE: (f64, f64) = (660.0, 240.0);
const CARD_SIZE: (f64, f64) = (460.0, 290.0);
/// A lesson's card shows its first run at this step, or at its end.
const LESSON_STEP: &str = "20";

#[derive(Default, Serialize, Deserialize)]
pub struct Gallery {
    /// Each blank of `index.html`, with the HTML that goes there.
    pub blanks: Vec<(String, String)>,
    /// The name and the text of each picture's file.
    pub files: Vec<(String, String)>,
}

impl Gallery {
    /// `folder` is where the page will find the files.
    pub fn draw(folder: &str) -> Result<Self> {
        let mut gallery = Self::default();
        let parts = [
            ("hatching", vec![svg::hatching()]),
            ("moving", moving()?),
            ("cards", gallery.cards(folder)?),
            ("lessons", gallery.lessons(folder)?),
            ("papers", papers()),
        ];
        let blank = |(name, tags): (&str, Vec<Tag>)| {
            (name.to_owned(), tags.iter().map(svg::markup).collect())
        };
        Ok(Self { blanks: parts.map(blank).into(), ..gallery })
    }

    fn cards(&mut self, folder: &str) -> Result<Vec<Tag>> {
        let mut sections = Vec::new();
        for section in CARDS.split("# ").skip(1) {
            let (heading, lines) = section.split_once('\n').unwrap_or_default();
            let mut cards = tag("div", "cards");
            for line in lines.lines().filter(|line| !line.is_empty()) {
                let [question, method, link, keys] = Vec::from_iter(line.split(" | "))[..] else {
                    return Err(Error::new(format!("{line} is not a card")));
                };
                let shown = self.images(folder, &link::parse(&format!("{link}&{keys}"))?)?;
                cards = cards.and(card("a", shown, question, method).with("href", &link));
            }
            sections.push(tag("section", "").and(tag("h2", "").saying(&heading)).and(cards));
        }
        Ok(sections)
    }

    fn lessons(&mut self, folder: &str) -> Result<Vec<Tag>> {
        let one = |((key, _), number): ((&str, &str), usize)| {
            let lesson = source::read(&Source::Key(key.to_owned()))?;
            let stages = lesson.pages.iter().filter_map(|page| page.stage.as_ref());
            // A run of code would need the interpreter.
            let mut plain = stages.filter(|stage| methods::wanted_function(stage).is_none());
            let stage = plain.next().cloned().map_or_else(|| link::parse(MOVING), Ok)?;
            let shown = self.images(folder, &stage.with("step", LESSON_STEP))?;
            let (title, first) = (format!("{number}. {}", lesson.title), &lesson.pages[0].title);
            Ok(card("button", shown, &title, first).with("data-lesson", &key))
        };
        LESSONS.into_iter().zip(1..).map(one).collect()
    }

    /// The link's picture, once for each theme.
    fn images(&mut self, folder: &str, link: &Pairs) -> Result<[Tag; 2]> {
        let (picture, _) = Camera::new(link, CARD_SIZE)?.shot(link);
        let number = self.files.len() / 2 + 1;
        Ok(["light", "dark"].map(|theme| {
            let name = format!("card-{number}-{theme}.svg");
            let image = tag("img", theme).with("src", &format_args!("{folder}/{name}"));
            self.files.push((name, svg::bare(&picture, theme == "dark")));
            image
                .with("alt", &"")
                .with("loading", &"lazy")
                .at("width", CARD_SIZE.0)
                .at("height", CARD_SIZE.1)
        }))
    }
}

fn card(name: &'static str, images: [Tag; 2], question: &str, note: &str) -> Tag {
    let words = [tag("strong", "").saying(&question), tag("small", "").saying(&note)];
    tag(name, "card").holding(images).holding(words)
}

/// Every step of a short run, of which the page shows one at a time.
fn moving() -> Result<Vec<Tag>> {
    let step = |(Picture { size, shapes, .. }, words): (Picture, String)| {
        let picture = tag("svg", "").with("viewBox", &format_args!("0 0 {} {}", size.0, size.1));
        let picture = picture.with("aria-hidden", &true).holding(shapes);
        tag("div", "step").and(picture).and(tag("p", "").saying(&words))
    };
    let link = link::parse(MOVING)?;
    Ok(Camera::new(&link, MOVING_SIZE)?
        .run(&link, u64::MAX)
        .into_iter()
        .skip(1)
        .map(step)
        .collect())
}

fn papers() -> Vec<Tag> {
    let solvers = Problem::ALL.into_iter().flat_map(methods::all);
    let mut papers = Vec::from_iter(solvers.filter_map(|solver| solver.paper));
    papers.sort_by_key(|paper| paper.citation);
    papers.dedup_by_key(|paper| paper.citation);
    let link = |paper: &crate::run::Paper| {
        let link = tag("a", "").with("href", &paper.address).with("rel", &"noreferrer");
        tag("li", "").and(link.saying(&paper.citation))
    };
    papers.iter().map(link).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_card_has_a_picture_and_the_cards_cover_every_problem_and_paper() {
        let gallery = Gallery::draw("here").unwrap();
        for (name, text) in &gallery.files {
            assert!(text.matches("<rect").count() + text.matches("<path").count() > 3, "{name}");
            assert!(gallery.blanks.iter().any(|(_, html)| html.contains(&format!("here/{name}"))));
        }
        assert_eq!(
            gallery
                .blanks
                .iter()
                .map(|(_, html)| html.matches("data-lesson").count())
                .sum::<usize>(),
            LESSONS.len()
        );
        let links = CARDS.lines().filter_map(|line| link::parse(line.split(" | ").nth(2)?).ok());
        let solvers = Vec::from_iter(
            links.map(|link| methods::find(Problem::of(&link).unwrap(), &link).unwrap()),
        );
        assert!(
            Problem::ALL
                .iter()
                .all(|&problem| solvers.iter().any(|solver| solver.problem == problem))
        );
        let papers = solvers.iter().filter_map(|solver| Some(solver.paper?.citation));
        assert!(std::collections::BTreeSet::from_iter(papers).len() >= 5);
    }
}
