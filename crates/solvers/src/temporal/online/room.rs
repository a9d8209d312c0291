//! What is free on every node right now, with a tree that finds the servers where a VM fits.
//!
//! The most cores and the most memory under a branch may lie on different nodes, so those two alone
//! would send the search into every branch with stranded room. Each branch therefore also knows
//! which flavours fit somewhere under it.

use std::sync::Arc;

use crate::temporal::profile::{exceeds, higher, plus};
use crate::temporal::{CORES, Flavour, Instance, Load, MEMORY, Place};

/// The flavours that the tree tracks, one for each bit of a word.
const MOST_TRACKED: usize = if cfg!(test) { 6 } else { 64 };

/// Of the servers under a branch of the tree.
#[derive(Clone, Copy, PartialEq)]
struct Summary {
    /// A bit for each tracked flavour that fits one of them.
    fitting: u64,
    /// The most that one node has free, and the most that both nodes of a server have.
    most: [Load; 2],
}

const NO_SERVER: Summary = Summary { fitting: 0, most: [[-1, -1]; 2] };

#[derive(Clone)]
pub struct Room {
    /// For each server, what each node has free. A second node that it lacks has less than nothing.
    free: Vec<[Load; 2]>,
    empty: [Load; 2],
    /// Branch 1 is the root, and branch `n` has the children `2n` and `2n + 1`.
    tree: Vec<Summary>,
    tracked: Arc<[Flavour]>,
    /// For each flavour, the tracked ones that are no larger. Where it fits, they all do.
    implied: Arc<[u64]>,
}

fn bits(flavours: &[Flavour], is_set: impl Fn(&Flavour) -> bool) -> u64 {
    flavours.iter().fold(0, |bits, flavour| bits << 1 | u64::from(is_set(flavour)))
}

impl Room {
    /// Without any server.
    pub fn new(instance: &Instance) -> Self {
        let every = instance.flavours.len().div_ceil(MOST_TRACKED);
        let tracked: Arc<[Flavour]> = instance.flavours.iter().copied().step_by(every).collect();
        let implied = |own: &Flavour| {
            bits(&tracked, |one| one.is_large == own.is_large && !exceeds(one.share(), own.share()))
        };
        let second = if instance.shape.nodes == 2 { instance.capacity() } else { [-1, -1] };
        Self {
            free: Vec::new(),
            empty: [instance.capacity(), second],
            tree: vec![NO_SERVER; 2],
            implied: instance.flavours.iter().map(implied).collect(),
            tracked,
        }
    }

    pub fn servers(&self) -> usize {
        self.free.len()
    }

    pub fn free(&self, server: usize) -> &[Load; 2] {
        &self.free[server]
    }

    /// Adds an empty server.
    pub fn open(&mut self) {
        self.free.push(self.empty);
        let mut changed = self.servers() - 1..self.servers();
        if self.servers() > self.tree.len() / 2 {
            (self.tree, changed.start) = (vec![NO_SERVER; 2 * self.tree.len()], 0);
        }
        changed.for_each(|server| self.summarise(server));
    }

    /// Takes the last server away again.
    pub fn close_last(&mut self) {
        let last = self.servers() - 1;
        self.free[last] = NO_SERVER.most;
        self.summarise(last);
        self.free.pop();
    }

    /// Adds `change` to what each node of `place` has free.
    pub fn change(&mut self, place: Place, change: Load) {
        for node in place.nodes() {
            let free = &mut self.free[node / 2][node % 2];
            *free = plus(*free, change);
        }
        self.summarise(place.nodes().start / 2);
    }

    /// Brings a server's leaf up to date, and the branches above it.
    fn summarise(&mut self, server: usize) {
        let [first, second] = self.free[server];
        let both = [CORES, MEMORY].map(|of| first[of].min(second[of]));
        let fitting = bits(&self.tracked, |flavour| {
            let holds = |free: Load| !exceeds(flavour.share(), free);
            if flavour.is_large { holds(both) } else { holds(first) || holds(second) }
        });
        let mut summary = Summary { fitting, most: [higher(first, second), both] };
        let mut branch = self.tree.len() / 2 + server;
        while branch > 0 && std::mem::replace(&mut self.tree[branch], summary) != summary {
            let sibling = self.tree[branch ^ 1];
            summary.fitting |= sibling.fitting;
            summary.most = [0, 1].map(|kind| higher(summary.most[kind], sibling.most[kind]));
            branch /= 2;
        }
    }

    /// The first server from `first` on that may have room for a flavour, given with its index.
    /// None that it skips has room. With few flavours, the one that it names has room too.
    pub fn next_candidate(&self, first: usize, index: usize, flavour: &Flavour) -> Option<usize> {
        let (leaves, implied, share) = (self.tree.len() / 2, self.implied[index], flavour.share());
        let may_fit = |Summary { fitting, most }: &Summary| {
            fitting & implied == implied && !exceeds(share, most[usize::from(flavour.is_large)])
        };
        let mut branch = (first < leaves).then_some(leaves + first)?;
        loop {
            if !may_fit(&self.tree[branch]) {
                // Climb while this is a right child, and then go on to the right.
                branch >>= branch.trailing_ones();
                branch = (branch > 0).then_some(branch + 1)?;
            } else if branch < leaves {
                branch *= 2;
            } else {
                return Some(branch - leaves);
            }
        }
    }
}
