//! The pictures of a genetic algorithm's population and operators, a rule's portrait, and the tables behind them.

mod ledger;
mod lives;
mod matrix;
mod portrait;
mod selection;

use super::board;
use super::sheet::{Picture, Subject};
use super::tables;
use super::tag::{Tag, tag};
use crate::evolution::Birth;
use crate::scene::lab::{Fate, Gene, Lab};

pub fn draw(lab: &Lab, subject: Subject, size: (f64, f64)) -> Picture {
    match lab {
        Lab::Population(own) => matrix::draw(own, subject.instance, size),
        Lab::Genes(own) => lives::draw(own, subject.instance, size),
        Lab::Selection(own) => selection::draw(own, size),
        Lab::Ledger(own) => ledger::draw(own, subject.instance.problem(), size),
        Lab::Portrait(own) => portrait::draw(own, &subject.instance.classic(), size),
        Lab::Bench(own) => board::scene("Bench", &own.scene, subject, size),
    }
}

/// A button with `data-gene` or `data-birth` does what a press on the picture does.
pub fn tables(lab: &Lab, subject: Subject) -> Vec<Tag> {
    let button = |key, value: &dyn std::fmt::Display, words: &str| {
        tag("td", "").and(tag("button", "link").with(key, value).saying(&words))
    };
    let of_gene = |number: usize, gene: &Gene, cells: Vec<String>| {
        tables::row([gene.named(subject.instance)].into_iter().chain(cells)).and(button(
            "data-gene",
            &number,
            "Open",
        ))
    };
    let (headings, rows): (&[&str], Vec<Tag>) = match lab {
        Lab::Bench(own) => return tables::of_scene(&own.scene, subject),
        Lab::Portrait(own) => (
            &["Figure", "Count"],
            portrait::figures(own, &subject.instance.classic())
                .into_iter()
                .map(tables::row)
                .collect(),
        ),
        Lab::Ledger(own) => (
            &["Measure", "Crossover", "Mutation"],
            ledger::totals(own, subject.instance.problem()).into_iter().map(tables::row).collect(),
        ),
        Lab::Population(own) => {
            let rows = own.columns.iter().enumerate();
            (
                &["Gene", "Individuals", "Birth"],
                rows.map(|(number, one)| of_gene(number, &one.gene, vec![one.holders.to_string()]))
                    .collect(),
            )
        }
        Lab::Genes(own) => {
            let rows = own.lives.iter().enumerate();
            (
                &["Gene", "Born", "Now", "Birth"],
                rows.map(|(number, one)| {
                    of_gene(number, &one.gene, vec![one.born.to_string(), lives::fate(one)])
                })
                .collect(),
            )
        }
        Lab::Selection(own) => {
            let row = |(rank, fate): (usize, &Fate)| {
                let cell = |birth: &Option<Birth>| {
                    birth.as_ref().map_or(tag("td", ""), |birth| button("data-birth", birth, "Yes"))
                };
                tables::row([(rank + 1).to_string(), format!("{:.0}%", 100.0 * fate.chance)])
                    .holding(fate.events.iter().map(cell))
            };
            (
                &[
                    "Rank",
                    "Chance",
                    "Parent",
                    "Replaced by a child",
                    "Mutated",
                    "Replaced by a mutant",
                ],
                own.fates.iter().enumerate().map(row).collect(),
            )
        }
    };
    vec![tables::table(headings, rows.len(), rows.into_iter())]
}
