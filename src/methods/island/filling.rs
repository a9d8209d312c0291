//! Minimum Bin Slack in a run.

use std::sync::Arc;

use super::{params, story};
use crate::base::{Digest, Recorder, Silent, Stop, Values};
use crate::classic::island::mbs::Mbs;
use crate::classic::{Instance, bounds};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Explain, Shown, Solver};
use crate::scene::history::Chart;
use crate::scene::words::{counted, sizes_listed, the_bin};
use crate::scene::{Bins, Caption, Curve, Focus, News, Stage, Standing, Story, sentence};

pub fn start(instance: Arc<Instance>, values: &Values) -> Box<dyn Solver> {
    let lower_bound = bounds::l2(&instance);
    let keeps_largest = params::chosen(&params::VARIANTS, values.text("variant"));
    let mbs = Mbs::new(instance, keeps_largest, values.whole("threshold"));
    Box::new(Filling { mbs, lower_bound })
}

#[derive(Clone)]
struct Filling {
    mbs: Mbs,
    lower_bound: u64,
}

impl Solver for Filling {
    fn step(&mut self) {
        self.mbs.step(&mut Silent);
    }

    fn stop(&self) -> Option<Stop> {
        self.mbs.waiting().is_empty().then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        300 + 20 * self.mbs.instance.count()
    }

    fn standing(&self) -> Standing {
        let so_far = Standing::new(self.mbs.bins.bin_count() as u64, self.lower_bound);
        Standing { is_partial: self.stop().is_none(), ..so_far }
    }

    fn packing(&self) -> Packing {
        Packing::Classic(self.mbs.completed())
    }

    fn digest(&self, digest: &mut Digest) {
        self.mbs.bins.digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities::draw_and_explain(self)
    }
}

impl Draw for Filling {
    fn charts(&self) -> Vec<Chart> {
        vec![
            Chart::new(Curve::Bins, ["filled"]).with_bound(),
            Chart::new(Curve::Subsets, ["for this bin"]),
        ]
    }

    fn sample(&self) -> Vec<f64> {
        vec![self.mbs.bins.bin_count() as f64, self.lower_bound as f64, self.mbs.visited as f64]
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let Mbs { instance, bins, visited, .. } = &self.mbs;
        let first = "Nothing is placed yet. Each bin will get the subset of the waiting items that \
                     leaves the least free room.";
        let (news, caption) =
            bins.bins().last().map_or((News::None, Caption::new("start", first)), |items| {
                let slack = instance.show_room(instance.load(items));
                let (tried, best) = (counted(visited, "subset"), sizes_listed(instance, items));
                let text = sentence!(
                    "Of the {tried} of waiting items that were tried, {best} leaves the least ",
                    "free room, {slack}. It becomes ",
                    the_bin(bins.bin_count()),
                    "."
                );
                (
                    News::Filled,
                    Caption::new("searched", text).value("slack", slack).value("visited", visited),
                )
            });
        let stage = Stage::Bins(Bins::under_way(bins.clone(), self.mbs.waiting(), news));
        Shown { stage, caption, population: None }
    }
}

impl Explain for Filling {
    fn explain_next(&self, subject: u32) -> Option<Story> {
        (subject == 0 && self.stop().is_none()).then(|| {
            let mut recorder = Recorder::of(subject);
            self.mbs.clone().step(&mut recorder);
            story::tell_bin(&self.mbs, &recorder.events)
        })
    }
}
