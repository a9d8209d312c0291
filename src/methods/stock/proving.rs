//! `auto` for several stock lengths. The stage shows its best plan, or its prices.

use std::sync::Arc;

use crate::base::{Digest, Stop};
use crate::problem::Packing;
use crate::run::{Abilities, Draw, Shown, Solver};
use crate::scene::bars::{in_money, money};
use crate::scene::history::Chart;
use crate::scene::words::counted;
use crate::scene::{Bars, Caption, Curve, Focus, Open, Stage, Standing};
use crate::stock::{Auto, Instance, Prices, Turn};

#[derive(Clone)]
pub struct Proving {
    instance: Arc<Instance>,
    auto: Auto,
    /// Whether the latest step found a cheaper plan.
    has_improved: bool,
}

impl Proving {
    pub fn new(instance: Arc<Instance>, seed: u64) -> Self {
        Self { auto: Auto::new(&instance, seed), instance, has_improved: false }
    }

    fn of_prices(&self, prices: &Prices) -> Caption {
        let plan = match prices.cost {
            Some(cost) => format!("If bars could be used in parts, these patterns would cut the order for {}.", money(&self.instance, cost)),
            None => "These patterns cannot cut the whole order, so the pieces that are left over get very high prices.".to_owned(),
        };
        let (line, next) = match prices.added {
            0 => ("price", "No other pattern is worth more.".to_owned()),
            added => (
                "add",
                format!("The solver adds {} that would be worth more.", counted(added, "pattern")),
            ),
        };
        let limit = if prices.surcharges.iter().any(|&one| one > 1e-6) {
            ", plus a surcharge, which nobody pays, if its kind has run out"
        } else {
            ""
        };
        Caption::new(
            line,
            format!(
                "{plan} At these prices, each bar's pieces are worth just what it costs{limit}. {next}"
            ),
        )
    }

    fn of_plan(&self) -> Caption {
        let [cost, bound] = [self.auto.cost(), self.auto.lower_bound()]
            .map(|figure| self.instance.money.show(figure));
        let (line, work) = match self.auto.turn {
            Turn::Filled => ("fill", "This first plan takes each bar from the stock that costs least for what it holds".to_owned()),
            Turn::Priced => ("price", "The solver gives each piece a price, and rounds the plan that may use parts of bars".to_owned()),
            Turn::Rounded => ("round", "The solver starts from a plan that may use parts of bars. It keeps the whole ones, and searches for a way to cut the rest".to_owned()),
            Turn::Repacked => ("repack", "The solver takes a few bars apart, and cuts them anew".to_owned()),
            Turn::Branched(cases) => ("branch", format!("The search has looked at {} of which bars to take and how to cut them", counted(cases, "case"))),
            Turn::Classic => ("classic", "Only one kind of stock is of use, so the solver looks for the fewest bars".to_owned()),
        };
        let verdict = match self.auto.is_whole() {
            false if self.auto.is_short() => {
                "No plan can cut every piece from this stock.".to_owned()
            }
            false => "No plan that cuts every piece has been found yet.".to_owned(),
            true if cost == bound => {
                format!("It is now proven that no plan costs less than {cost}.")
            }
            true if self.has_improved => {
                format!("That lowers the cost to {cost}, and none can be below {bound}.")
            }
            true => format!("The best plan costs {cost}, and none can be below {bound}."),
        };
        Caption::new(line, format!("{work}. {verdict}")).value("cost", cost).value("bound", bound)
    }
}

impl Solver for Proving {
    fn step(&mut self) {
        let before = self.auto.cost();
        self.auto.step();
        self.has_improved = self.auto.cost() < before;
    }

    fn stop(&self) -> Option<Stop> {
        self.auto.stop()
    }

    fn fork(&self) -> Box<dyn Solver> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        self.auto.bytes()
    }

    fn standing(&self) -> Standing {
        Standing {
            is_partial: !self.auto.is_whole(),
            ..Standing::new(self.auto.cost(), self.auto.lower_bound())
        }
    }

    fn packing(&self) -> Packing {
        Packing::Stock(self.auto.packing())
    }

    fn digest(&self, digest: &mut Digest) {
        self.auto.packing().digest(digest);
        digest.number(self.auto.lower_bound());
    }

    fn abilities(&self) -> Abilities<'_> {
        Abilities { draw: Some(self), ..Abilities::default() }
    }
}

impl Draw for Proving {
    fn charts(&self) -> Vec<Chart> {
        vec![Chart::new(Curve::Cost, ["best"]).with_bound()]
    }

    fn sample(&self) -> Vec<f64> {
        [self.auto.cost(), self.auto.lower_bound()]
            .map(|cost| in_money(&self.instance, cost as f64))
            .into()
    }

    fn show(&self, focus: &Focus) -> Shown {
        let is_pricing =
            self.auto.turn == Turn::Priced && !self.has_improved && self.stop().is_none();
        let is_wanted =
            focus.open == Some(Open::Prices) || is_pricing && focus.open != Some(Open::Packing);
        let (bars, mut caption) = match self.auto.prices.as_deref().filter(|_| is_wanted) {
            Some(prices) => (Bars::fractional(prices), self.of_prices(prices)),
            None => (Bars::grouped(&self.auto.packing(), &self.instance), self.of_plan()),
        };
        if focus.open == Some(Open::Prices) && bars.prices.is_none() {
            caption.text += " No prices have been needed so far.";
        }
        Shown { stage: Stage::Bars(bars.into()), caption, population: None }
    }
}
