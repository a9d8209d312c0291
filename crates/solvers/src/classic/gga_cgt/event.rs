use super::{Elimination, Individual};
use crate::base::{Item, Random};
use crate::classic::Packing;

/// What the operators do while they make one individual. Bins are counted in the individual's
/// order at that moment.
#[derive(Clone, Debug)]
pub enum Event {
    /// FF-ñ gives an item above half the capacity a bin of its own.
    OpenedFor(Item),
    /// A crossover starts, with the generator as it stands; `child` is 0 or 1.
    Crossing {
        parents: Box<[Individual; 2]>,
        child: usize,
        random: Random,
    },
    Inherited {
        parent: usize,
        bin: usize,
    },
    /// The bin is not inherited, because the child already has `clash`.
    Dropped {
        parent: usize,
        bin: usize,
        clash: Item,
    },
    /// A mutation starts on this individual, with the generator as it stands.
    Mutating {
        parent: Box<Individual>,
        cloned: bool,
        random: Random,
        plan: Plan,
    },
    /// Rearrangement by Pairs puts one or two free items in place of two packed ones.
    Swapped {
        bin: usize,
        out: [Item; 2],
        into: (Item, Option<Item>),
    },
    /// These items are about to return by First Fit, in this order.
    Freed {
        items: Vec<Item>,
        decreasing: bool,
    },
    Placed {
        item: Item,
        bin: usize,
    },
    Born(Individual),
}

/// What a mutation does before its repair.
#[derive(Clone, Debug)]
pub enum Plan {
    /// The parent's bins are sorted emptiest first, and the first of them are emptied.
    Drawn(Elimination),
    /// A user's code has left these bins.
    Given(Packing),
    Nothing,
}
