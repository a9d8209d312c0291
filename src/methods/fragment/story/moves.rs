//! A move for each event of the block heuristics and the operators.

use super::dealing::{self, Held, items};
use crate::base::Item;
use crate::evolution::Member;
use crate::fragment::{Event, Kind, Part, Reduction};
use crate::methods::shared::Narrator;
use crate::scene::words::the_block;
use crate::scene::{Edit, Group, Note, Origin, Sentence, Shape, Spot, Status, sentence};

pub struct Moves<'a> {
    reduction: &'a Reduction,
    pub told: Narrator,
    /// Each parent's blocks, which its row has after the perfect ones.
    parents: Vec<Vec<Held>>,
    /// The new solution's blocks in the solver's order.
    blocks: Vec<(Spot, Held)>,
    /// The number of the newest block.
    newest: usize,
    free: Held,
    /// Whether G+ is still adding to the last block.
    is_open: bool,
}

impl<'a> Moves<'a> {
    /// A lone parent's blocks are the new solution's first.
    pub fn new(
        reduction: &'a Reduction,
        told: Narrator,
        parents: Vec<Vec<Held>>,
        free: Held,
        first_number: usize,
    ) -> Self {
        let own = if let [only] = &parents[..] { only.clone() } else { Vec::new() };
        let spots = (reduction.perfect_blocks().count()..).map(|at| Spot(1, at));
        let (newest, blocks) = (first_number - 1 + own.len(), spots.zip(own).collect());
        Self { reduction, told, parents, blocks, newest, free, is_open: false }
    }

    pub fn hear(&mut self, event: &Event) {
        match *event {
            Event::Crossing(_) | Event::Mutating { .. } | Event::Born(_) => {}
            Event::Perfect { ref kinds, slack } => self.perfect(kinds, slack),
            Event::Triple { ref kinds, bins, slack } => self.triple(kinds, bins, slack),
            Event::Undone(block) => self.release(
                "undone",
                block,
                "is taken apart again, as one in eight of the blocks of three are, at random",
            ),
            Event::Laid { kind, room, slack } => self.laid(kind, room, slack),
            Event::Closed { slack, next } => self.closed(slack, next.is_some()),
            Event::Inherited { parent, block } => self.inherited(parent, block),
            Event::Dropped { parent, block, lacking } => self.dropped(parent, block, lacking),
            Event::Eliminated { block, is_worst: true } => {
                self.release("eliminated", block, "has the worst score and is taken apart");
            }
            Event::Eliminated { block, .. } => {
                self.release("eliminated", block, "is drawn at random and taken apart")
            }
        }
    }

    /// Lets the latest move add the bins that no block took.
    pub fn with_empty_bins(mut self, member: Member) -> Narrator {
        let row = self.told.next_spot().0;
        for _ in self.told.scene.rows[row].living().count()..member.fitness as usize {
            let spot = self.told.next_spot();
            self.told
                .edit(Edit::Set(spot, Group { origin: Origin::Built, ..dealing::empty_bin() }));
        }
        self.told
    }

    fn show(&self, size: u64) -> String {
        self.reduction.instance.scale.show(size)
    }

    fn sum(&self, held: &[(Kind, Part)], slack: u64) -> String {
        let instance = &self.reduction.instance;
        let bins: Vec<String> = held
            .iter()
            .filter_map(|(_, part)| Some(self.show(instance.capacity_of(part.bin()?))))
            .collect();
        match (items(held), bins.len()) {
            (items, 1) if items.is_empty() && slack == 0 => format!("a bin of {}", bins[0]),
            (items, 1..=4) => format!(
                "{} with bins of {}",
                dealing::sum(instance, &items, slack),
                bins.join(" and ")
            ),
            (items, _) => dealing::sum(instance, &items, slack),
        }
    }

    /// Takes a free item of this kind: the `wanted` one if that is free.
    fn take(&mut self, kind: Kind, wanted: Option<Part>) -> (Kind, Part) {
        let same = wanted.and_then(|part| self.free.iter().position(|&free| free == (kind, part)));
        let position = same.or_else(|| self.free.iter().position(|free| free.0 == kind));
        self.free.remove(position.expect("the solver takes only free items"))
    }

    /// Begins a move that lays `held`, already taken, into a new block unless one is open.
    fn put(&mut self, line: &str, held: Held, sentence: impl FnOnce(Sentence) -> Sentence) -> Spot {
        self.newest += usize::from(!self.is_open);
        self.told
            .say(line, sentence(the_block(self.newest)))
            .about(&items(&held))
            .value("block", self.newest);
        if !self.is_open {
            self.blocks.push((self.told.next_spot(), Vec::new()));
            self.told.open(self.newest, Shape::Block(Vec::new()));
        }
        let (spot, all) = self.blocks.last_mut().expect("a block is open");
        all.extend(held);
        let laid = dealing::block(self.newest, all);
        self.told.change(*spot, |block| (block.items, block.shape) = (laid.items, laid.shape));
        *spot
    }

    fn perfect(&mut self, kinds: &[Kind], slack: u64) {
        let held: Held = kinds.iter().map(|&kind| self.take(kind, None)).collect();
        let (sum, line) =
            (self.sum(&held, slack), if kinds.len() == 1 && slack == 0 { "e1" } else { "e2" });
        self.put(line, held, |_| {
            sentence!("{sum} leaves no room. Some optimal solution has this block, so it is final.")
        });
    }

    fn triple(&mut self, kinds: &[Kind], bins: u32, slack: u64) {
        let held: Held = kinds.iter().map(|&kind| self.take(kind, None)).collect();
        let sum = self.sum(&held, slack);
        let is_large =
            |item: &Item| self.reduction.instance.size(*item) > self.reduction.sizes.capacity;
        let fills = match bins {
            _ if items(&held).iter().any(is_large) => "a run of bins",
            1 => "one bin",
            _ => "two bins",
        };
        self.put("triple", held, |block| {
            sentence!(
                "Of the items in no block, {sum} fills {fills} exactly, and becomes ",
                block,
                "."
            )
        });
    }

    fn laid(&mut self, kind: Kind, room: u64, slack: u64) {
        let held = vec![self.take(kind, None)];
        let (drawn, size) = (self.sum(&held, 0), self.reduction.sizes.of(kind));
        // Among unequal bins the solver's room is that of the reduction, which is not drawn.
        let is_equal = self.reduction.instance.unequal.is_empty();
        let fate = match (self.is_open, self.show(room)) {
            (false, _) => "It starts".to_owned(),
            _ if !is_equal => "It joins".to_owned(),
            (_, left) if size <= room => format!("With {left} free in the last bin, it joins"),
            (_, left) => {
                let why =
                    if room > slack { "too little slack is left" } else { "chance spent no slack" };
                format!(
                    "Only {left} is free and {why} to end here, so it is cut, and adds a bin to"
                )
            }
        };
        self.put("laid", held, |block| {
            sentence!("Next of the items in no block is {drawn}. {fate} ", block, ".")
        });
        let slack = self.show(slack);
        self.told.value("slack left", slack);
        self.is_open = true;
    }

    fn closed(&mut self, slack: u64, goes_on: bool) {
        self.is_open = false;
        let (number, left) = (self.newest, self.show(slack));
        let block = the_block(number);
        let sentence = match (slack, goes_on) {
            (0, _) => sentence!("The last bin is exactly full, so ", block, " ends without slack."),
            (_, true) => sentence!(
                "The next item does not fit, and by chance slack {left} ends ",
                block,
                "."
            ),
            (_, false) => sentence!("No item is left, so slack {left} ends ", block, "."),
        };
        let spot = self.blocks.last().expect("a block is open").0;
        self.told.say("closed", sentence).at(spot).value("block", number).value("slack", left);
    }

    /// Where a parent's block is drawn, its score, and "Block A3 (7 + 5) is offered".
    fn offered(&self, parent: usize, block: usize) -> (Spot, u64, Sentence) {
        let (held, sizes) = (&self.parents[parent][block], &self.reduction.sizes);
        let total: u64 = held.iter().map(|&(kind, _)| sizes.of(kind)).sum();
        let bins = total.div_ceil(sizes.capacity);
        let slack = bins * sizes.capacity - total;
        let spot = Spot(
            parent,
            self.reduction.perfect.iter().map(|all| all.count()).sum::<usize>() + block,
        );
        let named = the_block(&self.told.scene.group(spot).name).capitalised();
        let words = sentence!(named, " (", self.sum(held, slack), ") is offered");
        (spot, held.len() as u64 + bins - 1 + slack, words)
    }

    fn inherited(&mut self, parent: usize, block: usize) {
        let ((from, score, offered), wanted) =
            (self.offered(parent, block), self.parents[parent][block].clone());
        let held = wanted.into_iter().map(|(kind, part)| self.take(kind, Some(part))).collect();
        let to =
            self.put("inherited", held, |block| sentence!(offered, ", and becomes ", block, "."));
        let Group { name, origin, .. } = self.told.scene.group(from).clone();
        let note = Some(Note::InheritedFrom(name));
        self.told.change(to, |block| (block.note, block.origin) = (note, origin));
        self.told.mark(from, Status::Kept).value("score", score);
    }

    fn dropped(&mut self, parent: usize, block: usize, lacking: Option<Kind>) {
        let (from, score, offered) = self.offered(parent, block);
        let held = self.parents[parent][block].iter().copied();
        // The solver tests the slack first, but an item that is gone shows in the picture.
        let count = |all: &Held, kind: Kind| all.iter().filter(|one| one.0 == kind).count();
        let is_gone =
            |&kind: &Kind| count(&self.parents[parent][block], kind) > count(&self.free, kind);
        let lacking = lacking.or_else(|| held.clone().map(|one| one.0).find(is_gone));
        let lacking: Held = held.filter(|one| Some(one.0) == lacking).take(1).collect();
        let why = match lacking.is_empty() {
            true => "it would leave more room unused than the child has slack left".to_owned(),
            false => format!("the child has already used up {}", self.sum(&lacking, 0)),
        };
        self.told.say("dropped", sentence!(offered, ", and dropped: {why}."));
        self.told.about(&items(&lacking)).mark(from, Status::Refused).value("score", score);
    }

    fn release(&mut self, line: &str, block: usize, why: &str) {
        let (spot, held) = self.blocks.swap_remove(block);
        let name = self.told.scene.group(spot).name.clone();
        let sentence = sentence!(
            the_block(&name).capitalised(),
            " {why}, which frees ",
            self.sum(&held, 0),
            "."
        );
        self.told.say(line, sentence).empty(spot).value("block", name);
        self.free.extend(held);
    }
}
