use super::blocks::Blocks;
use super::stock::Kind;
use crate::base::Random;
use crate::evolution::Member;

/// Its fitness is the number of blocks.
#[derive(Clone, Debug, Default)]
pub struct Individual {
    pub blocks: Blocks,
    pub member: Member,
}

/// How many blocks a mutation takes apart, with the terms of the paper's formula.
#[derive(Clone, Copy, Debug)]
pub struct Elimination {
    /// b, the u empty ones among them, and their upper bound b′.
    pub blocks: u32,
    pub empty: u32,
    pub most_blocks: u32,
    pub k: f64,
    pub p: f64,
    /// ε.
    pub proportion: f64,
    /// n_b, with the empty blocks.
    pub eliminated: u32,
    pub(super) worst: usize,
}

/// What the algorithms do while they make one block or one individual. A block is named by its
/// position in its solution at that moment.
#[derive(Clone, Debug)]
pub enum Event {
    /// E1 or E2 fills a bin with one item, with two, or with one and a unit of slack.
    Perfect {
        kinds: Vec<Kind>,
        slack: u64,
    },
    /// B3 makes a block of three, some of which may be units of slack.
    Triple {
        kinds: Vec<Kind>,
        bins: u32,
        slack: u64,
    },
    /// A block of B3 is taken apart again, and left to G+.
    Undone(usize),
    /// G+ adds an item to the open block, whose last bin had this much room, with this much slack free.
    Laid {
        kind: Kind,
        room: u64,
        slack: u64,
    },
    /// G+ ends a block with this much slack, because `next` does not fit or no item is left.
    Closed {
        slack: u64,
        next: Option<Kind>,
    },
    Crossing(Box<[Individual; 2]>),
    Inherited {
        parent: usize,
        block: usize,
    },
    /// The child has no item of this kind left for the block, or else too little slack.
    Dropped {
        parent: usize,
        block: usize,
        lacking: Option<Kind>,
    },
    Mutating {
        parent: Box<Individual>,
        cloned: bool,
        /// As it stood before the draw of the elimination.
        random: Random,
        elimination: Elimination,
    },
    /// Mutation takes a block apart: first the worst, then others at random.
    Eliminated {
        block: usize,
        is_worst: bool,
    },
    Born(Individual),
}
