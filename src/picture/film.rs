//! Pictures of a run apart from the page: one for a link, or many for an animation.

use super::sheet::{Picture, Rect, Subject};
use super::stage::{self, Look};
use super::tag::{label, tag};
use super::{board, lab};
use crate::base::{Pairs, Result};
use crate::evolution::Birth;
use crate::methods::lanes;
use crate::run::link;
use crate::run::timeline::{CHECKPOINT_BYTES, Timeline};
use crate::scene::{Focus, Story};

/// An animation has at most this many pictures.
pub const MOST_PICTURES: usize = 120;

/// A picture, and the sentence that goes under it.
pub type Shot = (Picture, String);

pub struct Camera {
    lanes: Vec<Timeline>,
    size: (f64, f64),
}

impl Camera {
    /// Starts every lane of the link.
    pub fn new(link: &Pairs, size: (f64, f64)) -> Result<Self> {
        let lanes = lanes::start(link)?.into_iter().map(|run| Timeline::new(run, CHECKPOINT_BYTES));
        Ok(Self { lanes: lanes.collect(), size })
    }

    /// What the link shows: a move of a story, or else the stage at its step.
    pub fn shot(&mut self, link: &Pairs) -> Shot {
        self.go_to(link::step(link).ok().flatten().unwrap_or(0));
        let first = &self.lanes[0];
        let story =
            link.get("pick").and_then(Birth::parse).and_then(|birth| first.replay(birth)?.story());
        let number = link.get("move").and_then(|number| number.parse().ok()).unwrap_or(1);
        match story {
            Some(story) => of_move(&story, number, subject(first), self.size),
            None => self.stage(link),
        }
    }

    /// The run from its start to `last`, or to its end. Of a long run, the steps are evenly spaced.
    pub fn run(&mut self, link: &Pairs, last: u64) -> Vec<Shot> {
        self.go_to(last);
        let last = self.lanes.iter().map(|lane| lane.run.steps).max().unwrap_or(0);
        let gaps = last.min(MOST_PICTURES as u64 - 1);
        let shot = |nth: u64| {
            self.go_to(nth * last / gaps.max(1));
            self.stage(link)
        };
        (0..=gaps).map(shot).collect()
    }

    fn go_to(&mut self, step: u64) {
        for lane in &mut self.lanes {
            lane.approach(step);
            lane.step_to(step);
        }
    }

    /// The lanes one above the other.
    fn stage(&mut self, link: &Pairs) -> Shot {
        for lane in &mut self.lanes {
            while lane.lacks_census(&Focus::read(link)) {
                lane.take_census();
            }
        }
        let draw = |lane: &Timeline, size| {
            let frame = lane.frame(&Focus::read(link));
            let bound = frame.standing.lower_bound;
            let picture = match &frame.lab {
                Some(own) => lab::draw(own, subject(lane), size),
                None => stage::draw(&frame.stage, bound, subject(lane), &Look::default(), size),
            };
            (picture, frame)
        };
        if let [only] = &self.lanes[..] {
            let (picture, frame) = draw(only, self.size);
            return (picture, frame.caption.text.to_string());
        }
        let (mut whole, height) =
            (Picture::new("Lanes", self.size), self.size.1 / self.lanes.len() as f64);
        let settings = Vec::from_iter(self.lanes.iter().map(|lane| lane.run.scenario.settings()));
        let headings = lanes::headings(self.lanes[0].run.scenario.problem, &settings);
        for (index, (lane, heading)) in self.lanes.iter().zip(headings).enumerate() {
            let (y, width) = (index as f64 * height, self.size.0);
            let (picture, frame) = draw(lane, (width, height - 16.0));
            let amount = lane.run.scenario.instance.amount(frame.standing.objective);
            whole.add(label("heading", (2.0, y + 13.0), &format_args!("{heading}: {amount}")));
            let place = Rect { x: 0.0, y: y + 16.0, width, height: height - 16.0 };
            whole.add(place.tag("svg", "").and(tag("g", "").holding(picture.shapes)));
            picture.legend.iter().for_each(|key| _ = whole.key(&key.class, &key.words));
        }
        let step = self.lanes.iter().map(|lane| lane.run.steps).max().unwrap_or(0);
        (whole, format!("Step {step}."))
    }
}

fn subject(lane: &Timeline) -> Subject<'_> {
    Subject { instance: &lane.run.scenario.instance, labels: &lane.run.scenario.labels }
}

/// The move with this number, from 1.
pub fn of_move(story: &Story, number: usize, subject: Subject, size: (f64, f64)) -> Shot {
    let words = story.moves.get(number.wrapping_sub(1)).map(|one| one.sentence.to_string());
    (board::story(story, number, subject, None, size), words.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_film_has_every_step_of_a_short_run_and_both_ends_of_a_long_one() {
        for (items, pictures) in [(6, 7), (500, MOST_PICTURES)] {
            let link = link::parse(&format!("#solver=ff&capacity=10&items=6x{items}")).unwrap();
            let mut camera = Camera::new(&link, (600.0, 300.0)).unwrap();
            let film = camera.run(&link, u64::MAX);
            assert_eq!(film.len(), pictures);
            assert_eq!(film[0], camera.shot(&link));
            assert_eq!(film[pictures - 1], camera.shot(&link.with("step", items.to_string())));
        }
    }
}
