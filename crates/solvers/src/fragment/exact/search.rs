//! Depth-first search through every way to make blocks, for the proofs that the bounds leave open.
//!
//! A block starts with the largest item left and goes on with ever smaller ones, so that no set of
//! blocks is met in two orders of its items.

use super::pricing::Prices;
use crate::base::interrupt;
use crate::fragment::stock::{Kind, Stock};
use crate::fragment::{Blocks, Reduction, bounds};

/// Roughly the nodes visited in one step.
const WORK_PER_STEP: u64 = 200_000;

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Close,
    Add(Kind),
}

/// A partial solution, and the move that is being tried from it.
#[derive(Clone, Copy)]
struct Node {
    tried: Option<Move>,
    /// The latest item of the open block, if that has one, and the room in its last bin.
    latest: Option<Kind>,
    room: u64,
    closed: u32,
    cuts: u32,
    /// The number and the price of what is in stock.
    items: u64,
    price: u128,
    /// [`bounds::items_spared`] when the open block began.
    spared: u64,
}

#[derive(Clone)]
pub struct Search {
    path: Vec<Node>,
    stock: Stock,
    prices: Option<Prices>,
    work: u64,
    pub nodes: u64,
}

impl Search {
    pub fn new(reduction: &Reduction, prices: Option<Prices>) -> Self {
        let stock = reduction.stock.clone();
        let (items, price) = (stock.item_count(), prices.as_ref().map_or(0, |p| p.total(&stock)));
        let root = Node {
            tried: None,
            latest: None,
            room: 0,
            closed: 0,
            cuts: 0,
            items,
            price,
            spared: 0,
        };
        let mut search = Self { path: Vec::new(), stock, prices, work: 0, nodes: 0 };
        let root = search.between_blocks(root, reduction);
        search.path.push(root);
        search
    }

    pub fn is_exhausted(&self) -> bool {
        self.path.is_empty()
    }

    /// Searches for a while, and returns the first solution with fewer cuts than `to_beat`.
    pub fn step(&mut self, reduction: &Reduction, to_beat: u32) -> Option<Blocks> {
        self.work = 0;
        while let Some(node) = self.path.pop() {
            interrupt::check();
            self.take_back(&node);
            let Some(next) = self.next_move(&node) else { continue };
            self.path.push(Node { tried: Some(next), ..node });
            let child = self.make(next, node, reduction);
            (self.nodes, self.work) = (self.nodes + 1, self.work + 1);
            if child.items == 0 && next == Move::Close && child.cuts < to_beat {
                return Some(self.solution(reduction));
            }
            if self.fewest_cuts(&child, reduction) < to_beat.into() {
                self.path.push(child);
            }
            if self.work >= WORK_PER_STEP {
                break;
            }
        }
        None
    }

    fn next_move(&mut self, node: &Node) -> Option<Move> {
        let end = match (node.latest, node.tried) {
            (None, None) => self.stock.counts.len(),
            (Some(_), None) if node.room <= self.stock.slack => return Some(Move::Close),
            (Some(_), Some(Move::Add(kind))) => kind.index(),
            (Some(latest), _) if node.room > 0 => latest.index() + 1,
            _ => return None,
        };
        let found = self.stock.counts[..end].iter().rposition(|&count| count > 0);
        self.work += (end - found.unwrap_or(0)) as u64 / 16;
        found.map(|kind| Move::Add(Kind(kind as u32)))
    }

    fn make(&mut self, next: Move, node: Node, reduction: &Reduction) -> Node {
        let price_of =
            |kind, count| self.prices.as_ref().map_or(0, |prices| prices.of(kind, count));
        let Move::Add(kind) = next else {
            let price = node.price - price_of(Kind::UNIT, node.room);
            self.stock.slack -= node.room;
            return self.between_blocks(Node { price, closed: node.closed + 1, ..node }, reduction);
        };
        let (price, size) = (node.price - price_of(kind, 1), reduction.sizes.of(kind));
        self.stock.counts[kind.index()] -= 1;
        let crosses = size > node.room;
        let room = node.room + u64::from(crosses) * reduction.sizes.capacity - size;
        let cuts = node.cuts + u32::from(crosses);
        Node { tried: None, latest: Some(kind), room, cuts, items: node.items - 1, price, ..node }
    }

    fn take_back(&mut self, node: &Node) {
        match node.tried {
            Some(Move::Add(kind)) => self.stock.give(&[kind]),
            Some(Move::Close) => self.stock.slack += node.room,
            None => {}
        }
    }

    fn between_blocks(&mut self, node: Node, reduction: &Reduction) -> Node {
        self.work += node.items + self.stock.counts.len() as u64 / 4;
        // With a bin for every item, empty bins are blocks too and Lemma 7 says nothing.
        let bins = u64::from(reduction.stock.bins - node.closed - node.cuts);
        let spared = if bins < node.items {
            bounds::items_spared(&reduction.sizes, &self.stock)
        } else {
            3 * bins
        };
        Node { tried: None, latest: None, room: reduction.sizes.capacity, spared, ..node }
    }

    fn fewest_cuts(&self, node: &Node, reduction: &Reduction) -> u64 {
        let by_price =
            self.prices.as_ref().map_or(u64::MAX, |prices| prices.most_blocks(node.price));
        let to_come = by_price.min((node.items + node.spared) / 3);
        let blocks = u64::from(node.closed) + u64::from(node.latest.is_some()) + to_come;
        u64::from(reduction.stock.bins).saturating_sub(blocks).max(node.cuts.into())
    }

    fn solution(&self, reduction: &Reduction) -> Blocks {
        let (mut blocks, mut stock, mut kinds) =
            (Blocks::default(), reduction.stock.clone(), vec![]);
        for node in &self.path {
            match node.tried {
                Some(Move::Add(kind)) => kinds.push(kind),
                _ => blocks.form(&std::mem::take(&mut kinds), &reduction.sizes, &mut stock),
            }
        }
        blocks
    }
}
