//! What can take the stage's place: a genetic algorithm's population and operators, or a rule's portrait.

use serde::{Deserialize, Serialize};

use super::board::Scene;
use super::portrait::Portrait;
use crate::base::{Error, Item};
use crate::evolution::Birth;
use crate::problem::Instance;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Lab {
    Population(Matrix),
    Genes(Lives),
    Selection(Selection),
    Ledger(Ledger),
    Bench(Layout),
    Portrait(Portrait),
}

/// A bin, a block or a server. Bins and blocks of equal sizes are the same gene.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gene {
    /// Those that it has in `holder`, the earliest individual known to have it.
    pub items: Vec<Item>,
    pub holder: Birth,
    /// Only a bin can be.
    pub is_full: bool,
}

/// Individuals against genes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    /// How many individuals there are, and how many rows stand for them.
    pub size: usize,
    pub rows: usize,
    /// The rows that have a name, and the fittest one.
    pub names: Vec<(usize, String)>,
    pub fittest: usize,
    /// The most common first. If a packing has very many genes, one in `stride` stands for the rest.
    pub columns: Vec<Column>,
    pub stride: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub gene: Gene,
    /// How many individuals have it, and which rows do.
    pub holders: usize,
    pub rows: Vec<bool>,
}

/// Genes that were common at some time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lives {
    pub unit: String,
    pub last_step: u64,
    /// Those that tell most come first.
    pub lives: Vec<Life>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Life {
    pub gene: Gene,
    pub born: u64,
    pub died: Option<u64>,
    /// Steps, each with the share of the population that had it.
    pub shares: Vec<(u64, f32)>,
}

/// What the latest step did with each individual of the population before it, by rank.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    pub title: String,
    pub fates: Vec<Fate>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fate {
    /// Of being a parent.
    pub chance: f64,
    /// For each of [`Fate::EVENTS`] that befell it, the birth in which it did.
    pub events: [Option<Birth>; 4],
}

impl Fate {
    pub const EVENTS: [&str; 4] =
        ["was a parent", "was replaced by a child", "was mutated", "was replaced by a mutant"];
}

/// What the crossover and the mutation have done.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Ledger {
    pub unit: String,
    /// Steps, each with both operators' accounts from the start until then. The last is the run's.
    pub pages: Vec<(u64, [Account; 2])>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    pub children: u64,
    /// Full bins, or else blocks or servers: those that no parent had, and those that the fitter
    /// parent had and the child lacks.
    pub made: u64,
    pub destroyed: u64,
    pub repaired: u64,
    /// Children fitter than each of their parents.
    pub gains: u64,
    /// Individuals that children replaced, and those of them that were fitter than the child.
    pub replaced: u64,
    pub replaced_fitter: u64,
    /// Sums of fitness.
    pub of_children: f64,
    pub of_replaced: f64,
}

/// The parents on the bench, and what can be done to them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    pub scene: Scene,
    /// Each operator's name and title, and the name of the chosen one.
    pub operators: Vec<(String, String)>,
    pub chosen: String,
    pub population: usize,
    pub is_editable: bool,
    pub error: Option<Error>,
}

impl Lab {
    /// The gene that a picture or a table numbers so.
    pub fn gene(&self, number: usize) -> Option<&Gene> {
        match self {
            Self::Population(matrix) => matrix.columns.get(number).map(|column| &column.gene),
            Self::Genes(lives) => lives.lives.get(number).map(|life| &life.gene),
            Self::Selection(_) | Self::Ledger(_) | Self::Bench(_) | Self::Portrait(_) => None,
        }
    }
}

impl Gene {
    /// Its sizes, largest first, or the numbers of its VMs.
    pub fn parts(&self, instance: &Instance) -> Vec<String> {
        let mut items = self.items.clone();
        let show = |&item: &Item| match instance {
            Instance::Classic(own) => own.show(own.size(item)),
            Instance::Fragment(own) => own.scale.show(own.size(item)),
            Instance::Temporal(_) | Instance::Stock(_) => format!("#{item}"),
        };
        items.sort_unstable_by_key(|&item| match instance {
            Instance::Classic(own) => !own.size(item),
            Instance::Fragment(own) => !own.size(item),
            Instance::Temporal(_) | Instance::Stock(_) => item.into(),
        });
        items.iter().map(show).collect()
    }

    /// Such as "482 + 265 + 253".
    pub fn named(&self, instance: &Instance) -> String {
        match self.parts(instance) {
            parts if parts.len() > 4 => {
                format!("{} and {} more", parts[..2].join(" + "), parts.len() - 2)
            }
            parts => parts.join(" + "),
        }
    }
}

impl Layout {
    /// The link's value for a parent once an item has moved to its bin `to`, counted from 1. Bin 0
    /// is none, and any bin past the last is a new one.
    pub fn moved(
        &self,
        parent: usize,
        item: Item,
        to: usize,
        instance: &Instance,
    ) -> Result<String, String> {
        let (classic, mut hand) = (instance.classic(), vec![0; instance.count()]);
        let groups = &self.scene.rows.get(parent).ok_or("This operator takes one parent.")?.groups;
        for (group, number) in groups.iter().zip(1..) {
            group.items.iter().for_each(|own| hand[own.index()] = number);
        }
        if let Some(bin) = groups.get(to.wrapping_sub(1)).filter(|bin| !bin.items.contains(&item)) {
            let load = classic.load(&bin.items);
            if load + classic.size(item) > classic.capacity {
                let size = classic.show(classic.size(item));
                return Err(format!(
                    "Bin {} has only {} free, and the item's size is {size}. Take something out first.",
                    bin.name,
                    classic.show_room(load)
                ));
            }
        }
        hand[item.index()] = to.min(groups.len() + 1);
        Ok(Vec::from_iter(hand.iter().map(usize::to_string)).join(","))
    }
}
