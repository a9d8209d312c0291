//! Full-bin packing: combinations that fill a bin exactly, and then First Fit.

use std::sync::Arc;

use super::fit::Fitting;
use super::shared::Narrator;
use crate::base::{Digest, Item, Result, Stop};
use crate::classic::fit::Fit;
use crate::classic::full_bin::Combinations;
use crate::classic::{self, Instance, bounds};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Explain, Scenario, Shown, Solver, Spec};
use crate::scene::history::Chart;
use crate::scene::words::{sizes_listed, the_bin};
use crate::scene::{
    Bins, Caption, Curve, Focus, News, Part, Row, Scene, Shape, Stage, Standing, Story, sentence,
};

pub const SPECS: &[Spec] = &[Spec {
    code: "# Full bins
           search| while some items fill a bin exactly:
           full|   make them a bin, trying large sizes first
           # First Fit
           next| for each other item, as given:
           try|   a bin fits it if size ≤ room
           put|   put it in the first that fits
           open|   if none fits, open a new bin",
    brief_steps: 16,
    ..Spec::new(
        "full-bin",
        "Full-bin packing",
        "Takes out combinations that fill a bin exactly, and packs the rest by First Fit.",
    )
}];

pub fn start(scenario: &Scenario) -> Result<Box<dyn Solver>> {
    let instance = scenario.instance.classic();
    let search = Combinations::among(&instance, &Vec::from_iter(Item::all(instance.count())));
    let (lower_bound, full) = (bounds::l2(&instance), classic::Packing::default());
    Ok(Box::new(Filling { instance, search, full, lower_bound, rest: None }))
}

#[derive(Clone)]
struct Filling {
    instance: Arc<Instance>,
    search: Combinations,
    full: classic::Packing,
    lower_bound: u64,
    /// Once no combination is left.
    rest: Option<Fitting>,
}

impl Filling {
    fn first_fit(&self) -> Fit {
        Fit::after(self.instance.clone(), &self.full, &self.search.rest())
    }

    fn caption(&self) -> Caption {
        let Some(items) = self.full.bins().last() else {
            return Caption::new("search", format!("Nothing is placed yet. {}", SPECS[0].help));
        };
        let (sizes, bin) = (sizes_listed(&self.instance, items), self.full.bin_count());
        let lead = format!("Of the waiting items, {sizes} fills a bin exactly");
        let text = sentence!("{lead}, so no room is wasted. It becomes ", the_bin(bin), ".");
        Caption::new("full", text).value("bin", bin)
    }
}

impl Solver for Filling {
    fn step(&mut self) {
        if self.rest.is_none() {
            match self.search.next() {
                Some(bin) => return self.full.push(bin),
                None => self.rest = Some(Fitting::new(self.first_fit(), &SPECS[0])),
            }
        }
        self.rest.iter_mut().for_each(Solver::step);
    }

    fn stop(&self) -> Option<Stop> {
        let is_done = self.full.item_count() == self.instance.count();
        self.rest.as_ref().map_or(is_done.then_some(Stop::Done), Solver::stop)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.search.bytes()
            + 8 * self.instance.count()
            + self.rest.as_ref().map_or(0, Solver::bytes)
    }

    fn standing(&self) -> Standing {
        let so_far = Standing::new(self.full.bin_count() as u64, self.lower_bound);
        let own = Standing { is_partial: self.stop().is_none(), ..so_far };
        self.rest.as_ref().map_or(own, Solver::standing)
    }

    fn packing(&self) -> Packing {
        let mut whole = self.clone();
        while whole.stop().is_none() {
            whole.step();
        }
        whole.rest.map_or(Packing::Classic(whole.full), |rest| rest.packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.full.digest(digest);
        self.rest.iter().for_each(|rest| rest.digest(digest));
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities::draw_and_explain(self)
    }
}

impl Draw for Filling {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Bins, ["opened"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.standing().objective as f64, self.lower_bound as f64]
    }

    fn show(&self, focus: &Focus) -> Shown {
        if let Some(mut shown) = self.rest.as_ref().map(|rest| rest.show(focus)) {
            let why = if self.search.has_given_up() { "was found in time" } else { "is left" };
            shown.caption.text = sentence!("No full combination {why}. ", &shown.caption.text);
            return shown;
        }
        let news = if self.full.bin_count() > 0 { News::Filled } else { News::None };
        let stage = Stage::Bins(Bins::under_way(self.full.clone(), &self.search.rest(), news));
        Shown { stage, caption: self.caption(), population: None }
    }
}

impl Explain for Filling {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        let mut after = (subject == 0).then(|| self.clone())?;
        after.step();
        if after.rest.is_some() {
            let before =
                self.rest.clone().unwrap_or_else(|| Fitting::new(self.first_fit(), &SPECS[0]));
            return before.explain_next(subject);
        }
        let (number, Caption { line, text, values }) = (after.full.bin_count(), after.caption());
        let scene = Scene::of(vec![Row::new("The next bin", Part::Made, Vec::new())]);
        let mut told = Narrator::new(
            format!("Filling bin {number}"),
            SPECS[0].code,
            Scene { pool: self.search.rest(), ..scene },
        );
        told.say("search", "The search takes the largest size that fits, as often as it fits, and goes back whenever the room left cannot be filled.");
        let spot = told.next_spot();
        told.say(&line, text)
            .open(number, Shape::Bin)
            .put(spot, after.full.bin(number - 1))
            .latest()
            .values = values;
        Some(told.story)
    }
}
