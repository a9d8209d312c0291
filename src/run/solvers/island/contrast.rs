//! Why genes are bins: the same two parents crossed item by item, and bin by bin.

use serde::{Deserialize, Serialize};

use super::params::CROSSOVERS;
use super::story::{bin_name, groups};
use crate::base::{Item, Random, Silent};
use crate::classic::Instance;
use crate::classic::island::{Archipelago, Breeder, Individual, Settings, holland};
use crate::run::story::{Group, Row, Status};

/// The genes of this many items around the cut are spelled out.
const MOST_GENES: usize = 24;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrast {
    /// Items, with the name of the bin that each parent gives them.
    pub genes: Vec<(Item, [String; 2])>,
    /// The first item whose gene comes from the second parent.
    pub cut: Item,
    /// How many of all the possible cuts overfill a bin.
    pub overfilling_cuts: usize,
    pub parents: [Row; 2],
    pub by_items: Row,
    pub by_bins: Row,
}

impl Contrast {
    /// Of the leading island's best two. The run's own random numbers are not touched.
    pub fn of_best_two(all: &Archipelago) -> Self {
        let parents = [0, 1].map(|rank| &all.leader().population[rank]);
        let packings = parents.map(|parent| parent.chromosome.packing());
        let [first, second] = packings.each_ref().map(holland::encode);
        let cut = first.len() / 2;
        let shown =
            Item::all(first.len()).skip(cut.saturating_sub(MOST_GENES / 2)).take(MOST_GENES);
        let names =
            |item: Item| [&first, &second].map(|genes| bin_name(genes[item.index()] as usize));
        let random = Random::new(all.next_generation);
        Self {
            genes: shown.map(|item| (item, names(item))).collect(),
            cut: Item(cut as u32),
            overfilling_cuts: holland::overfilling_cuts(&all.instance, [&first, &second]),
            parents: [0, 1]
                .map(|at| Row::new(format!("Parent {}", at + 1), groups(&packings[at], bin_name))),
            by_items: by_items(&all.instance, parents),
            by_bins: by_bins(&all.instance, &all.settings, parents, &random),
        }
    }
}

/// The same parents and random numbers under both crossovers, and then item by item.
pub fn what_if(all: &Archipelago, parents: [&Individual; 2], random: &Random) -> Vec<Row> {
    let under = |crossover| {
        by_bins(&all.instance, &Settings { crossover, ..all.settings }, parents, random)
    };
    let rows = CROSSOVERS.iter().map(|&(.., crossover)| under(crossover));
    rows.chain([by_items(&all.instance, parents)]).collect()
}

fn by_bins(
    instance: &Instance,
    settings: &Settings,
    parents: [&Individual; 2],
    random: &Random,
) -> Row {
    let mut breeder = Breeder::new(instance, settings, random.clone());
    breeder.cross(parents.map(|parent| &*parent.chromosome), &mut Silent);
    let bins = groups(&breeder.child.packing(), bin_name);
    let name = super::params::title(settings.crossover);
    Row::new(
        format!("{name} and repair: {} bins, fitness {:.4}", bins.len(), breeder.fitness()),
        bins,
    )
}

fn by_items(instance: &Instance, parents: [&Individual; 2]) -> Row {
    let [first, second] = parents.map(|parent| holland::encode(&parent.chromosome.packing()));
    let mut bins = groups(&holland::cross([&first, &second], first.len() / 2), bin_name);
    bins.retain(|bin| !bin.items.is_empty());
    let mut overfull = 0;
    for Group { name, items, status, .. } in &mut bins {
        let excess = instance.load(items).saturating_sub(instance.capacity);
        if excess > 0 {
            (*name, *status) =
                (format!("{name} +{}", instance.scale.show(excess)), Status::Refused);
            overfull += 1;
        }
    }
    let title =
        format!("Item by item, cut in the middle: {overfull} of {} bins overfull", bins.len());
    Row::new(title, bins)
}
