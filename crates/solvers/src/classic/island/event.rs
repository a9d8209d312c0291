use super::Individual;
use crate::base::{Item, Random};
use crate::classic::Packing;
use crate::classic::fit::Rule;
use crate::evolution::Member;

/// How a member of the first population is packed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// By this rule, largest item first.
    Decreasing(Rule),
    /// By First Fit in random order.
    Random,
}

/// What the operators do while they make one individual. Bins are counted in the individual's
/// order at that moment.
#[derive(Clone, Debug)]
pub enum Event {
    Founding(Origin),
    /// A crossover of a tournament's two winners starts, with the generator as it stands.
    Crossing {
        parents: [Individual; 2],
        random: Random,
    },
    /// Falkenauer's crossing point lies after this many bins of the first parent.
    CrossingPoint(usize),
    /// The bin is inherited, unless the child already has `clash`.
    Offered {
        parent: usize,
        bin: usize,
        clash: Option<Item>,
    },
    /// These items are in no bin, and are about to be packed.
    Freed(Vec<Item>),
    /// A subset that leaves less slack than any before it in this search.
    Improved {
        items: Vec<Item>,
        visited: u64,
    },
    /// A search ends. Unless it is given up, its last subset becomes a new bin.
    Searched {
        visited: u64,
        is_cut_short: bool,
        is_given_up: bool,
    },
    Placed {
        item: Item,
        bin: usize,
        rule: Rule,
    },
    /// The crossover or the mutation is done, and has made these bins with this fitness.
    Made(Packing, f64),
    /// On the bench, this individual is about to be mutated or repaired.
    Mutating(Individual),
    /// Mutation removes this bin.
    Emptied(usize),
    /// Inversion exchanges these two bins.
    Inverted(usize, usize),
    Born(Member),
}
