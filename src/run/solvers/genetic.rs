//! What the genetic algorithms show in the same way.

use crate::base::{Error, Result};
use crate::evolution::{Birth, Ledger, Member, Ranking, Roles};
use crate::run::frame::Population;
use crate::run::history::Chart;

pub const RANKED: &str = "Population, by rank";

pub fn check_elite(elite: usize, population: usize) -> Result<()> {
    if elite >= population {
        let message = format!("must be smaller than the population of {population}");
        return Err(Error::about("elite", message));
    }
    Ok(())
}

pub fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

pub fn diversity_chart() -> Chart {
    Chart::new("Diversity, %", ["distinct fitness values"])
}

pub fn operator_chart() -> Chart {
    Chart::new("Better than parents, %", ["crossover", "mutation"])
}

/// The values of [`diversity_chart`] and then of [`operator_chart`].
pub fn vital_signs(ranking: &Ranking, ledger: &Ledger) -> [f64; 3] {
    let diversity = 100.0 * ranking.distinct() as f64 / ranking.slots().len() as f64;
    [diversity, ledger.crossover.percent(), ledger.mutation.percent()]
}

pub fn replaced(members: &[Member]) -> (String, Vec<Member>) {
    let marked = members.iter().map(|&member| Member { roles: Roles::REPLACED, ..member });
    ("Replaced".to_owned(), marked.collect())
}

pub fn generation(ranked: Vec<Member>, ledger: &Ledger, best: Birth) -> Population {
    let children = ("Children, before mutation".to_owned(), ledger.children.clone());
    Population {
        groups: vec![(RANKED.to_owned(), ranked), children, replaced(&ledger.replaced)],
        best,
    }
}
