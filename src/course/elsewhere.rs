//! An online rule on other distributions and lengths, beside Best Fit and Sum of Squares.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::exercise::coding::{bins, built_in};
use super::trial::FAMILIES;
use crate::base::{Error, Pairs, Result};
use crate::classic::fit::Rule;
use crate::classic::{Instance, bounds};
use crate::methods::{fit, recorded, rule};
use crate::picture::{Subject, Tag, lab, svg, tables};
use crate::run::{Run, Scenario, link};
use crate::scene::lab::Lab;
use crate::scene::portrait::Portrait;

/// Links hold a Python rule's bins on these lists, so neither they nor the families may change.
const LENGTHS: [usize; 3] = [90, 450, 1800];
const LISTS: usize = FAMILIES.len() * LENGTHS.len();

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub title: String,
    pub items: usize,
    /// Those of the rule, of Best Fit and of Sum of Squares.
    pub bins: [u64; 3],
    pub bound: u64,
}

pub fn lists() -> Result<Vec<(&'static str, Arc<Instance>)>> {
    let list = |(title, recipe), length: usize| {
        let recipe = link::parse(recipe)?.with("n", length.to_string());
        Ok((title, Scenario::new(&recipe.with("instance-seed", "1"))?.instance.classic()))
    };
    FAMILIES.into_iter().flat_map(|family| LENGTHS.map(|length| list(family, length))).collect()
}

/// `settings` are a solver and its parameters.
pub fn hold(settings: &Pairs) -> Result<Vec<Row>> {
    let scenario = Scenario::new(&settings.clone().with("capacity", "1").with("items", "1"))?;
    let (name, fitting) = (scenario.solver.name, fit::rule(scenario.solver.name, &scenario.values));
    let row = |(nth, (title, list)): (usize, (&str, Arc<Instance>))| {
        let (own, decreasing) = match (fitting, name) {
            (Some((rule, decreasing)), _) => (built_in(&list, rule, decreasing), decreasing),
            (_, "rule") => {
                let own = rule::settings(&scenario)?;
                let about = |error| Error::new(format!("{title}: {error}"));
                (bins(&list, &own).map_err(about)?.0, own.1)
            }
            (_, "recorded") => {
                let all = recorded::counts::<LISTS>(&scenario, "elsewhere")?.ok_or_else(|| Error::new(
                    "This link holds a rule's choices for one list, and not the rule. In Python, \
                     packscope.portrait runs the rule on the other lists too, and gives a link that holds the results.",
                ))?;
                (all[nth].into(), scenario.values.text("order") == "decreasing")
            }
            _ => return Err(Error::about("solver", format!("{name} is not an online rule"))),
        };
        let [best_fit, squares] =
            [Rule::Best, Rule::SumOfSquares].map(|rule| built_in(&list, rule, decreasing));
        Ok(Row {
            title: title.to_owned(),
            items: list.count(),
            bins: [own, best_fit, squares],
            bound: bounds::l2(&list),
        })
    };
    lists()?.into_iter().enumerate().map(row).collect()
}

/// The habits of an online rule over its whole run, their picture as SVG, and the rule on other lists.
pub fn portray(scenario: &Scenario) -> Result<(Portrait, String, Vec<Row>)> {
    let (rows, mut run) = (hold(&scenario.settings())?, Run::new(scenario)?);
    while run.step() {}
    let portrait = run.solver.abilities().online.expect("it has run on other lists").portrait();
    let subject = Subject { instance: &scenario.instance, labels: &scenario.labels };
    let picture = lab::draw(&Lab::Portrait(portrait.clone()), subject, (900.0, 400.0));
    let picture = svg::document(&picture, "A rule's portrait", &portrait.summary(), false).0;
    Ok((portrait, picture, rows))
}

pub const NOTE: &str = "Each cell has the bins used, and how far that is above the lower bound. A tick marks the fewest in its row.";

pub fn table(rows: &[Row]) -> Tag {
    let row = |Row { title, items, bins, bound }: &Row| {
        let cell = |own: &u64| {
            let tick = if bins.iter().all(|other| own <= other) { "✓ " } else { "" };
            format!("{tick}{own} ({:+.1}%)", 100.0 * (*own as f64 / *bound as f64 - 1.0))
        };
        tables::row([title.clone(), items.to_string()].into_iter().chain(bins.iter().map(cell)))
    };
    tables::table(
        &["List", "Items", "This rule", "Best Fit", "Sum of Squares"],
        rows.len(),
        rows.iter().map(row),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn held(settings: &str) -> Result<Vec<Row>> {
        hold(&link::parse(settings)?)
    }

    #[test]
    fn a_rule_ties_with_itself_and_recorded_figures_are_shown_as_they_are() {
        let squares = held("solver=sum-of-squares").unwrap();
        assert!(squares.iter().all(|row| row.bins[0] == row.bins[2] && row.bins[0] >= row.bound));
        assert!(held("solver=bfd").unwrap().iter().all(|row| row.bins[0] == row.bins[1]));
        let recorded = held("solver=recorded&elsewhere=1,2,3,4,5,6,7,8,9,10,11,12").unwrap();
        assert!(recorded.iter().map(|row| row.bins[0]).eq(1..=12));
        for settings in ["solver=recorded", "solver=recorded&elsewhere=1,2", "solver=auto"] {
            assert!(held(settings).is_err(), "{settings}");
        }
    }
}
