//! First Fit Decreasing with a rack, a piece at a time.

use std::sync::Arc;

use crate::base::{Digest, Item, Stop};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Shown, Solver};
use crate::scene::bars::in_money;
use crate::scene::history::Chart;
use crate::scene::words::counted;
use crate::scene::{Bars, Caption, Curve, Focus, Holder, Stage, Standing, sentence};
use crate::stock::fit::{Done, Fit};
use crate::stock::{self, Instance};

pub const RULE: &str =
    "The longest piece goes first, and a new bar is the one that is cheapest for its length.";
/// Up to this many pieces, the rule is run once beforehand to see how many bars the stage needs.
const MOST_FORESEEN: usize = 2000;

#[derive(Clone)]
pub struct Fitting {
    fit: Fit,
    lower_bound: u64,
    most_bars: usize,
    latest: Option<Done>,
}

impl Fitting {
    pub fn new(instance: Arc<Instance>) -> Self {
        let (lower_bound, fit) = (instance.length_bound().unwrap_or(0), Fit::new(instance));
        let most_bars = if fit.instance.count() <= MOST_FORESEEN {
            fit.clone().finish().kinds.len()
        } else {
            usize::MAX
        };
        Self { fit, lower_bound, most_bars, latest: None }
    }

    fn caption(&self, plan: &stock::Packing) -> Caption {
        let (instance, pieces) = (&self.fit.instance, &self.fit.instance.pieces);
        let size = |piece: Item| pieces.show(pieces.size(piece));
        let priced = |kind: usize| {
            let kind = instance.kinds[kind];
            format!(
                "the length {} at a cost of {}",
                pieces.scale.show(kind.length),
                instance.money.show(kind.cost)
            )
        };
        match &self.latest {
            None => Caption::new("next", format!("Nothing is cut yet. {RULE}")),
            &Some(Done::Placed { piece, bar, opened }) => {
                let (kind, size, name) =
                    (plan.kinds[bar] as usize, size(piece), Holder::Bar.named(bar + 1));
                let left =
                    pieces.scale.show(instance.offcut(kind, pieces.load(plan.bars.bin(bar))));
                let text = match opened {
                    true => sentence!(
                        "No started bar has room for a piece of {size}. Of the bars on the rack that are long enough, ",
                        priced(kind),
                        " is cheapest for its length, and becomes ",
                        name
                    ),
                    false => {
                        sentence!("The first started bar with room for a piece of {size} is ", name)
                    }
                };
                let caption = Caption::new(
                    if opened { "open" } else { "put" },
                    sentence!(text, ". That leaves {left} of it."),
                );
                caption
                    .value("piece", size)
                    .value("bar", bar + 1)
                    .value("cost", instance.money.show(plan.cost))
            }
            &Some(Done::Uncut(piece)) => Caption::new(
                "uncut",
                format!(
                    "No started bar has room for a piece of {}, and no bar that is left on the rack is long enough.",
                    size(piece)
                ),
            ),
            Some(Done::Exchanged(all)) => {
                let Some(&(bar, old)) = all.first() else {
                    return Caption::new(
                        "exchange",
                        "The rule is done, since no bar could be given back for a cheaper one that holds its pieces.",
                    );
                };
                let saving = |&(bar, old): &(usize, usize)| {
                    instance.kinds[old].cost - instance.kinds[plan.kinds[bar] as usize].cost
                };
                let (saved, old, new) = (
                    instance.money.show(all.iter().map(saving).sum()),
                    priced(old),
                    priced(plan.kinds[bar] as usize),
                );
                let others = if all.len() > 1 {
                    format!("With {} like it, that", counted(all.len() - 1, "more exchange"))
                } else {
                    "That".to_owned()
                };
                let text = sentence!(
                    "The pieces of ",
                    Holder::Bar.named(bar + 1),
                    " also fit a cheaper bar, so {old} is given back and {new} is taken. {others} saves {saved}."
                );
                Caption::new("exchange", text).value("cost", instance.money.show(plan.cost))
            }
        }
    }
}

impl Solver for Fitting {
    fn step(&mut self) {
        self.latest = Some(self.fit.step());
    }

    fn stop(&self) -> Option<Stop> {
        self.fit.is_done.then_some(Stop::Done)
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        24 * self.fit.instance.count()
    }

    fn standing(&self) -> Standing {
        let (left, is_short) = (
            self.fit.waiting().len() as u64 + u64::from(!self.fit.is_done),
            self.fit.has_run_out(),
        );
        let so_far = Standing::new(self.fit.cost, if is_short { 0 } else { self.lower_bound });
        Standing { is_partial: left > 1 || is_short, steps_left: Some(left), ..so_far }
    }

    fn packing(&self) -> Packing {
        Packing::Stock(self.fit.clone().finish())
    }

    fn digest(&self, digest: &mut Digest) {
        self.fit.packing().digest(digest);
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { draw: Some(self), ..Abilities::default() }
    }
}

impl Draw for Fitting {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Cost, ["so far"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        [self.fit.cost, self.lower_bound]
            .map(|cost| in_money(&self.fit.instance, cost as f64))
            .into()
    }

    fn show(&self, _focus: &Focus) -> Shown {
        let plan = self.fit.packing();
        let (placed, exchanged) = match &self.latest {
            &Some(Done::Placed { piece, bar, .. }) => (Some((piece, bar)), Vec::new()),
            Some(Done::Exchanged(all)) => {
                (None, all.iter().copied().take(Bars::MOST_ROWS).collect())
            }
            Some(Done::Uncut(_)) | None => (None, Vec::new()),
        };
        let latest =
            placed.map(|(_, bar)| bar).or(exchanged.first().map(|&(bar, _)| bar)).unwrap_or(0);
        let (most, waiting) =
            (self.most_bars.min(Bars::MOST_ROWS), Some(Bars::some_of(self.fit.waiting())));
        let bars = Bars {
            most,
            waiting,
            placed,
            exchanged,
            ..Bars::singly(&plan, &self.fit.instance, latest)
        };
        Shown { stage: Stage::Bars(bars.into()), caption: self.caption(&plan), population: None }
    }
}
