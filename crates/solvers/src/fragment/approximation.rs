//! E1 E2 G+ and E1 E2 B3 G+ (section 4), one block a step.

use std::sync::Arc;

use super::block_maker::BlockMaker;
use super::{Blocks, Dealer, Event, Heuristic, Kind, Packing, Reduction};
use crate::base::{Digest, Observer, Silent, interrupt};

/// Positions in [`Approximation::made`].
const BY_B3: usize = 2;
const BY_G_PLUS: usize = 3;

#[derive(Clone)]
pub struct Approximation {
    maker: BlockMaker,
    /// The blocks of B3 and G+. Those of E1 and E2 are the reduction's.
    pub blocks: Blocks,
    /// How many blocks E1, E2, B3 and G+ have given so far.
    pub made: [usize; 4],
    /// The items of the reduced instance that are in none of them.
    waiting: usize,
    /// The real cuts so far.
    pub cuts: u64,
    dealer: Dealer<Arc<Reduction>>,
    scratch: Packing,
}

impl Approximation {
    pub fn new(reduction: Arc<Reduction>, heuristic: Heuristic, seed: u64) -> Self {
        let waiting = reduction.instance.count() + reduction.instance.unequal.len();
        let dealer = Dealer::new(reduction.clone());
        let mut maker = BlockMaker::new(reduction, heuristic, seed);
        maker.begin_b3();
        Self {
            maker,
            blocks: Blocks::default(),
            made: [0; 4],
            waiting,
            cuts: 0,
            dealer,
            scratch: Packing::default(),
        }
    }

    pub fn reduction(&self) -> &Reduction {
        &self.maker.reduction
    }

    pub fn is_done(&self) -> bool {
        self.waiting == 0
    }

    /// The blocks so far, in the order in which they were made.
    pub fn so_far(&self) -> impl Iterator<Item = &[Kind]> {
        let perfect = self.reduction().perfect_blocks().take(self.made[0] + self.made[1]);
        perfect.chain(self.blocks.iter())
    }

    /// Adds a block from the first algorithm that still has one.
    pub fn step(&mut self, observer: &mut impl Observer<Event>) {
        let is_left = |&which: &usize| self.made[which] < self.reduction().perfect[which].count();
        let perfect = (0..2).find(is_left);
        let algorithm = perfect.unwrap_or_else(|| self.step_heuristic(observer));
        let kinds = match self.maker.reduction.perfect.get(algorithm) {
            Some(blocks) => {
                let block = self.made[algorithm];
                let (kinds, slack) = (blocks.kinds(block), blocks.list()[block].slack);
                observer.see(|| Event::Perfect { kinds: kinds.to_vec(), slack });
                kinds
            }
            None => self.blocks.kinds(self.blocks.count() - 1),
        };
        self.made[algorithm] += 1;
        self.waiting -= kinds.len();
        self.cuts += self.dealer.count_cuts(kinds, &mut self.scratch);
    }

    /// Adds a block by B3 or else by G+, and says which.
    fn step_heuristic(&mut self, observer: &mut impl Observer<Event>) -> usize {
        if self.made[BY_G_PLUS] == 0 {
            if self.maker.step_b3(&mut self.blocks, observer) {
                return BY_B3;
            }
            self.maker.begin_g_plus();
        }
        self.maker.step_g_plus(&mut self.blocks, observer);
        BY_G_PLUS
    }

    /// Makes all the remaining blocks.
    pub fn finish(mut self) -> Packing {
        while !self.is_done() {
            interrupt::check();
            self.step(&mut Silent);
        }
        self.reduction().packing(&self.blocks)
    }

    pub fn digest(&self, digest: &mut Digest) {
        self.blocks.digest(digest);
        digest.number(self.maker.random.fingerprint());
    }
}
