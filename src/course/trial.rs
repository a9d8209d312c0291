//! "How good is mine?": a user's rule beside the usual ones, and a small instance that defeats it.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::exercise::coding::{bins, built_in};
use super::exercise::{counterexample, optimum};
use crate::base::{Error, Pairs, Result};
use crate::classic::fit::Rule;
use crate::classic::{Instance, bounds};
use crate::code::Program;
use crate::methods::rule;
use crate::run::{Scenario, link};
use crate::scene::words::counted;

/// The interpreter's steps for the whole search for a defeat.
const MOST_SEARCH: u64 = 20_000_000;
const LARGEST_OWN: usize = 5000;
const LISTS: u64 = 3;
/// Links hold a rule's results on lists of these families (see `elsewhere`), so they may not change.
pub(super) const FAMILIES: [(&str, &str); 4] = [
    ("Sizes 20 to 100, bins of 150", "generator=uniform&n=300"),
    ("Weibull sizes, bins of 100", "generator=weibull&n=300"),
    ("Sizes 1 to 100, bins of 100", "generator=uniform&n=300&capacity=100&smallest=1&largest=100"),
    ("Triplets, bins of 1000", "generator=triplets&n=300"),
];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub headings: [String; 7],
    /// What the figures of the table are.
    pub note: String,
    pub rows: Vec<Line>,
    pub verdict: String,
    /// What the search found, and the link that shows it.
    pub defeat: (String, Option<Pairs>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Line {
    pub title: String,
    pub is_fresh: bool,
    /// The figures of the user's code, of First Fit and of the rival to beat, and the bound.
    pub bins: [u64; 4],
}

fn line(
    title: String,
    is_fresh: bool,
    lists: &[Arc<Instance>],
    own: &(Program, bool),
) -> Result<Line> {
    let mut totals = [0; 4];
    for list in lists {
        let used = bins(list, own).map_err(|error| Error::new(format!("{title}: {error}")))?.0;
        let all = [
            used,
            built_in(list, Rule::First, own.1),
            built_in(list, Rule::Best, own.1),
            bounds::l2(list),
        ];
        totals.iter_mut().zip(all).for_each(|(total, bins)| *total += bins);
    }
    Ok(Line { title, is_fresh, bins: totals })
}

/// `pairs` is a scenario of the solver `rule`. The fresh lists come from `seed`.
pub fn hold(pairs: &Pairs, seed: u64) -> Result<Trial> {
    let scenario = Scenario::new(&pairs.clone().with("solver", "rule"))?;
    let (own, instance) = (rule::settings(&scenario)?, scenario.instance.classic());
    let lists = |recipe: &Pairs, first: u64| -> Result<Vec<Arc<Instance>>> {
        let list = |nth: u64| {
            Scenario::new(&recipe.clone().with("instance-seed", (first + nth).to_string()))
        };
        (0..LISTS).map(|nth| Ok(list(nth)?.instance.classic())).collect()
    };
    let fresh = 1000 + seed % (1 << 32);
    let mut rows = Vec::new();
    if instance.count() <= LARGEST_OWN {
        rows.push(line(
            "The items on the stage".to_owned(),
            false,
            std::slice::from_ref(&instance),
            &own,
        )?);
        if pairs.has("generator") {
            rows.push(line("More lists like them".to_owned(), true, &lists(pairs, fresh)?, &own)?);
        }
    }
    for (title, recipe) in FAMILIES {
        for (is_fresh, first) in [(false, 1), (true, fresh)] {
            rows.push(line(
                title.to_owned(),
                is_fresh,
                &lists(&link::parse(recipe)?, first)?,
                &own,
            )?);
        }
    }
    let fresh_rows = || rows.iter().filter(|row| row.is_fresh);
    let count = |order| fresh_rows().filter(|row| row.bins[0].cmp(&row.bins[2]) == order).count();
    let [fewer, same, more] =
        [std::cmp::Ordering::Less, std::cmp::Ordering::Equal, std::cmp::Ordering::Greater]
            .map(count);
    let verdict = format!(
        "On fresh lists, your rule beats Best Fit in {}, ties in {same} and loses in {more}.",
        counted(fewer, "row")
    );
    let headings =
        ["Items", "Lists", "Your rule", "First Fit", "Best Fit", "Bound", "Against Best Fit"];
    let note = "Bins used, over three lists in each row but the stage's. Seen lists are the same \
                every time, so a rule can be tuned to them. Fresh ones are drawn now.";
    let (headings, note) = (headings.map(str::to_owned), note.to_owned());
    Ok(Trial { headings, note, defeat: defeat(&scenario, &own)?, rows, verdict })
}

fn defeat(scenario: &Scenario, own: &(Program, bool)) -> Result<(String, Option<Pairs>)> {
    let given = scenario.instance.classic().capacity;
    let like = Instance::new(if (10..=1000).contains(&given) { given } else { 100 }, Vec::new());
    let (work, failed) = (Cell::new(0), RefCell::new(None));
    let used = |list: &Instance| {
        if work.get() > MOST_SEARCH || failed.borrow().is_some() {
            return 0;
        }
        let outcome = bins(&list.clone().into(), own);
        let (used, took) = outcome
            .map_err(|error| failed.replace(Some((list.clone(), error))))
            .unwrap_or_default();
        work.set(work.get() + took);
        used
    };
    let found = counterexample(&like, 1, &used);
    let (list, words) = match (failed.take(), found) {
        (Some((list, error)), _) => (list, format!("your code fails. {error}")),
        (_, Some(list)) => {
            let used = counted(bins(&list.clone().into(), own)?.0, "bin");
            let words =
                format!("your rule uses {used}, where {} would do.", optimum(&list).0.len());
            (list, words)
        }
        _ => {
            return Ok((
                "The search found no small list on which your rule misses the optimum.".to_owned(),
                None,
            ));
        }
    };
    let sizes = Vec::from_iter(list.sizes.iter().map(u64::to_string));
    let link = scenario
        .settings()
        .with("capacity", list.capacity.to_string())
        .with("items", sizes.join(","));
    let words =
        format!("With the sizes {} and bins of {}, {words}", sizes.join(", "), list.capacity);
    Ok((words, Some(link.with("lane2", "solver:auto").with("step", "3000"))))
}

#[cfg(all(test, feature = "code"))]
mod tests {
    use super::*;
    use crate::methods::lanes;

    #[test]
    fn best_fit_ties_with_itself_and_is_shown_a_small_defeat() {
        let trial = hold(
            &link::parse("solver=rule&code=example:best-fit&generator=uniform&n=30").unwrap(),
            5,
        )
        .unwrap();
        assert!(
            trial.rows.iter().all(|row| row.bins[0] == row.bins[2] && row.bins[3] <= row.bins[0])
        );
        assert_eq!(
            trial.verdict,
            "On fresh lists, your rule beats Best Fit in 0 rows, ties in 5 and loses in 0."
        );
        assert_ne!(trial.rows[2].bins, trial.rows[3].bins);
        let runs = lanes::start(&trial.defeat.1.unwrap()).unwrap();
        assert!(runs[0].scenario.instance.count() <= 10);
        let used = Vec::from_iter(runs.into_iter().map(|mut run| {
            while run.step() {}
            run.outcome().unwrap().objective()
        }));
        assert_eq!(used[0], used[1] + 1);
    }
}
