//! `crossover`: make the child of two parents. They are those of a real birth in the grouping genetic
//! algorithm, and so is the order in which their blocks are offered.

use crate::scene::words::counted;
use std::sync::Arc;

use super::greedy::{self, Laying};
use crate::base::{Error, Item, Recorder, Result, Silent, sorting};
use crate::course::exercise::verdict::{Marking, Model};
use crate::course::hand::{Block, Cutting, Piece};
use crate::fragment::gga::{Gga, Settings};
use crate::fragment::{Blocks, Event, Heuristic, Instance, Kind, Reduction};
use crate::scene::{Group, Note, Row, Scene, Shape, Spot};

const RULE: &str = "The child starts with any blocks marked “settled”. If one parent has more blocks, its \
    first ones are offered until both have equally many left. Then the blocks go in pairs, from left to right: \
    the lower score is offered first, or A's if they are equal. A block is inherited if items of its sizes are \
    still free, and enough slack is left for its empty room.";

pub struct Birth {
    instance: Arc<Instance>,
    parents: Scene,
    /// The parents' blocks in the order in which they are offered, and whether each is inherited.
    pub offers: Vec<(Spot, bool)>,
}

/// A parent's row, and the position there of each of its blocks.
fn row(reduction: &Reduction, blocks: &Blocks, parent: usize) -> (Row, Vec<usize>) {
    let mut dealer = reduction.dealer();
    let mut group = |name: String, kinds: &[Kind], note: Note| {
        let items = kinds.iter().filter_map(|&kind| dealer.deal(kind).item()).collect();
        Group { note: Some(note), ..Group::new(name, items, Shape::Block(Vec::new())) }
    };
    let perfect = reduction.perfect_blocks();
    let mut groups =
        Vec::from_iter(perfect.map(|kinds| group(String::new(), kinds, Note::Perfect)));
    let (mut order, mut places) = (Vec::from_iter(0..blocks.count()), vec![0; blocks.count()]);
    sorting::by_key(&mut order, |&block| blocks.list()[block].score());
    for (block, number) in order.into_iter().zip(1_usize..) {
        places[block] = groups.len();
        let score = Note::Score(blocks.list()[block].score());
        groups.push(group(number.to_string(), blocks.kinds(block), score));
    }
    let title = format!("Parent {}, lowest score first", ["A", "B"][parent]);
    (Row::parent(title, Some(parent), groups), places)
}

/// Blocks of the hand that together hold items of just these sizes, in just so many bins.
fn cover<'a>(
    hand: &Cutting,
    blocks: &[&'a Block],
    sizes: &[u64],
    bins: usize,
) -> Option<Vec<&'a Block>> {
    let Some(first) = sizes.first() else { return (bins == 0).then(Vec::new) };
    let (size, mut tried) = (|item: &Item| hand.instance.size(*item), Vec::new());
    blocks.iter().filter(|block| block.items.iter().any(|item| size(item) == *first)).find_map(
        |&block| {
            let mut rest = sizes.to_vec();
            for item in &block.items {
                rest.remove(rest.iter().position(|&own| own == size(item))?);
            }
            let bins = bins.checked_sub(block.bins.len())?;
            // Blocks of equal sizes can stand in for each other, so only the first of them is tried.
            (!tried.contains(&(rest.clone(), bins))).then(|| tried.push((rest.clone(), bins)))?;
            let others = Vec::from_iter(blocks.iter().copied().filter(|&other| other != block));
            let mut found = cover(hand, &others, &rest, bins)?;
            found.push(block);
            Some(found)
        },
    )
}

impl Birth {
    pub fn of(instance: &Arc<Instance>, seed: u64) -> Result<Self> {
        let reduction = Arc::new(Reduction::new(instance.clone()));
        let settings = Settings { crossed: 2, ..Settings::scaled_to(4, Heuristic::GPlus) };
        let mut recorder = Recorder::of(0);
        if reduction.stock.item_count() > 0 {
            Gga::new(reduction.clone(), settings, seed, &mut Silent).step(&mut recorder);
        }
        let Some(Event::Crossing(parents)) = recorder.events.first() else {
            return Err(Error::new("these items give no crossover"));
        };
        let [a, b] = [0, 1].map(|parent| row(&reduction, &parents[parent].blocks, parent));
        let spot = |parent: usize, block: usize| Spot(parent, [&a.1, &b.1][parent][block]);
        let offer = |event: &Event| match *event {
            Event::Inherited { parent, block } => Some((spot(parent, block), true)),
            Event::Dropped { parent, block, .. } => Some((spot(parent, block), false)),
            _ => None,
        };
        let settled = (0..reduction.perfect_blocks().count()).map(|at| (Spot(0, at), true));
        let offers = settled.chain(recorder.events.iter().filter_map(offer)).collect();
        Ok(Self { instance: instance.clone(), parents: Scene::of(vec![a.0, b.0]), offers })
    }

    fn sizes(&self, spot: Spot) -> Vec<u64> {
        self.parents.group(spot).items.iter().map(|&item| self.instance.size(item)).collect()
    }

    /// The bins that a block takes, and the room that it leaves empty.
    fn bins_and_slack(&self, spot: Spot) -> (usize, u64) {
        let sum: u64 = self.sizes(spot).iter().sum();
        let bins = sum.div_ceil(self.instance.capacity);
        (bins as usize, bins * self.instance.capacity - sum)
    }

    fn named(&self, spot: Spot) -> String {
        let Group { name, items, .. } = self.parents.group(spot);
        let sizes = Cutting::empty(&self.instance).sizes_listed(items);
        if name.is_empty() {
            format!("The settled block {sizes}")
        } else {
            format!("Block {name} ({sizes})")
        }
    }

    /// A parent's blocks in words, since the picture has no room for the sizes of small pieces.
    fn listed(&self, parent: usize) -> String {
        let empty = Cutting::empty(&self.instance);
        let one = |(at, Group { name, note, items, .. }): (usize, &Group)| {
            let (note, slack) =
                (note.as_ref().map(Note::to_string), self.bins_and_slack(Spot(parent, at)).1);
            let sizes = empty.sizes_listed(items);
            format!("{name} [{sizes}]: {}, {} empty.", note.unwrap_or_default(), empty.show(slack))
        };
        Vec::from_iter(self.parents.rows[parent].groups.iter().enumerate().map(one)).join(" ")
    }

    /// What is right of the inherited blocks, and the offers from the first one that the hand lacks.
    fn follow(&self, hand: &Cutting) -> (Laying, &[(Spot, bool)]) {
        let (mut laying, mut blocks) = (Laying::new(&self.instance), hand.blocks());
        blocks.retain(|block| {
            let is_whole = block.sum > 0 && block.sum == hand.sum(&block.items);
            let fits = block.bins.iter().all(|&bin| hand.load(bin) <= self.instance.capacity);
            is_whole && fits && block.cuts < block.bins.len() as u64
        });
        for (at, &(spot, _)) in self.offers.iter().enumerate().filter(|(_, offer)| offer.1) {
            let (bins, slack) = self.bins_and_slack(spot);
            let Some(found) = cover(hand, &Vec::from_iter(&blocks), &self.sizes(spot), bins) else {
                return (laying, &self.offers[at..]);
            };
            for &item in found.iter().flat_map(|block| &block.items) {
                let pieces = hand.pieces_of(item).into_iter();
                pieces.for_each(|(bin, amount)| laying.right.add(item, bin, amount));
            }
            laying.slack -= slack;
            blocks.retain(|block| !laying.right.is_touched(block.items[0]));
        }
        (laying, &[])
    }

    pub fn mark(&self, hand: &Cutting) -> Marking {
        let (mut laying, left) = self.follow(hand);
        let fault = match left.first() {
            None => laying.follow(hand).map(|why| format!("No more blocks are inherited. {why}")),
            Some(&(spot, _)) => {
                // Some of the block's items may be in their bins, while the others still wait.
                let waiting = laying.right.waiting().into_iter();
                let (mut wanted, begun) =
                    (self.sizes(spot), waiting.filter(|&item| hand.is_touched(item)));
                let (mut is_astray, mut has_rest) = (false, false);
                for item in begun {
                    let at = wanted.iter().position(|&size| size == self.instance.size(item));
                    is_astray |= at.map(|at| wanted.remove(at)).is_none();
                    has_rest |= hand.amount(Piece::waiting(item)) > 0;
                }
                let (name, bins) = (self.named(spot), self.bins_and_slack(spot).0);
                let bins = counted(bins, "bin");
                (is_astray || wanted.is_empty() && !has_rest).then(|| {
                    format!("{name} is the next that the child inherits. Its items go end to end into {bins}, with no others.")
                })
            }
        };
        Marking {
            method: format!(
                "{RULE} {}\n{}\n{}",
                greedy::laying_rule(hand),
                self.listed(0),
                self.listed(1)
            ),
            parents: Some(self.parents.clone()),
            ..laying.marking(hand, fault)
        }
    }

    /// Waiting items of the block's sizes, if there are enough.
    fn free_items(&self, spot: Spot, child: &Cutting) -> Option<Vec<Item>> {
        let mut free = child.waiting();
        let take = |size: u64| {
            let at = free.iter().position(|&item| self.instance.size(item) == size)?;
            Some(free.remove(at))
        };
        self.sizes(spot).into_iter().map(take).collect()
    }

    pub fn model(&self, hand: &Cutting) -> Model {
        let (mut laying, left) = self.follow(hand);
        if left.is_empty() {
            laying.follow(hand);
        }
        let mut model = Model::starting(laying.right.write(), laying.progress().0 == 0);
        for &(spot, is_inherited) in left {
            let fate = match self.free_items(spot, &laying.right) {
                Some(items) if is_inherited => {
                    let bins = laying.right.bins_for(laying.right.sum(&items));
                    laying.right.lay(&items, &bins.expect("the child has slack for it"));
                    laying.slack -= self.bins_and_slack(spot).1;
                    "has only items that are still free, and is inherited"
                }
                Some(_) => "leaves more room empty than the child has slack left, and is dropped",
                None => "has an item that the child has used already, and is dropped",
            };
            model.step(laying.right.write(), format!("{} {fate}.", self.named(spot)));
        }
        laying.finish(&mut model);
        model
    }

    /// Whether both parents give a block, some items are left over, and no block is settled.
    pub fn is_telling(&self) -> bool {
        let inherited = || self.offers.iter().filter(|offer| offer.1).map(|offer| offer.0);
        let groups = || inherited().map(|spot| self.parents.group(spot));
        [0, 1].into_iter().all(|parent| inherited().any(|spot| spot.0 == parent))
            && groups().map(|group| group.items.len()).sum::<usize>() < self.instance.count()
            && groups().all(|group| group.note != Some(Note::Perfect))
    }
}
