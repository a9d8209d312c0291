//! `trace`: perform the greedy method. It is the paper's E1 E2 G+ with nothing left to chance: the
//! items come in the order given, and slack ends a block whenever it can.

use std::sync::Arc;

use crate::base::Item;
use crate::course::exercise::verdict::{Marking, Model, Verdict};
use crate::course::hand::{Cutting, Piece};
use crate::fragment::Instance;

const SETTLING: &str =
    "First, every item that fills a bin exactly gets one, and so does every pair that does.";

/// How the other items are laid, for a student who has this much slack in all.
pub fn laying_rule(cutting: &Cutting) -> String {
    format!(
        "Lay the other items end to end, in the order given. If one does not fit, leave the bin's room empty \
         and start a new bin, as long as all the room left empty stays within the slack of {}. Otherwise cut the item there.",
        cutting.show(cutting.instance.slack())
    )
}

/// The method part of the way through. Its bins have the student's numbers.
pub struct Laying {
    /// What is right so far.
    pub right: Cutting,
    /// The slack that no finished bin has used.
    pub slack: u64,
    /// The bin that is being filled, while it has room.
    open: Option<usize>,
}

/// The next piece that the method places.
struct Step {
    item: Item,
    amount: u64,
    /// `None` for any empty bin.
    bin: Option<usize>,
    /// The room that is left empty in the bin before.
    spent: u64,
    why: String,
}

impl Laying {
    pub fn new(instance: &Arc<Instance>) -> Self {
        Self { right: Cutting::empty(instance), slack: instance.slack(), open: None }
    }

    /// How many items are wholly placed, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        let all = self.right.instance.count();
        (all - self.right.waiting().len(), all)
    }

    /// The share of the items that are right. A first item that is only on its way is a beginning too.
    pub fn marking(&self, hand: &Cutting, fault: Option<String>) -> Marking {
        match Marking::of_share(self.progress(), "item", fault) {
            blank
                if blank.verdict == Verdict::Blank
                    && hand.items().any(|item| hand.is_touched(item)) =>
            {
                Marking::unfinished(0.0, "Right so far. Now finish what you have begun.")
            }
            marking => marking,
        }
    }

    fn next(&self) -> Option<Step> {
        let (right, item) = (&self.right, *self.right.waiting().first()?);
        let (rest, text) = (right.rest(item), right.text(Piece::waiting(item)));
        let room = self.open.map_or(0, |bin| right.room(bin));
        let (free, left) = (right.show(room), right.show(self.slack));
        let in_new_bin = |why: String| Step {
            item,
            amount: rest.min(right.instance.capacity),
            bin: None,
            spent: room,
            why,
        };
        let Some(bin) = self.open else {
            return Some(in_new_bin(format!("The {text} is next, and starts a new bin.")));
        };
        let lead = format!("The {text} is next, and bin {} has {free} free.", bin + 1);
        let in_open_bin =
            |why| Step { item, amount: rest.min(room), bin: Some(bin), spent: 0, why };
        Some(match () {
            () if rest <= room => in_open_bin(format!("{lead} It fits there.")),
            () if room <= self.slack => in_new_bin(format!(
                "{lead} The slack that is left, {left}, is enough to leave that empty, so the item starts a new bin."
            )),
            () => in_open_bin(format!(
                "{lead} The slack that is left, {left}, is too little to leave that empty, so the item is cut there."
            )),
        })
    }

    fn make(&mut self, step: &Step, bin: usize) {
        self.right.add(step.item, bin, step.amount);
        self.slack -= step.spent;
        self.open = Some(bin).filter(|&bin| self.right.room(bin) > 0);
    }

    /// Goes on for as long as the hand is right, and says what the method does where it is not.
    pub fn follow(&mut self, hand: &Cutting) -> Option<String> {
        while let Some(step) = self.next() {
            let is_allowed =
                |bin: usize| step.bin.map_or(self.right.load(bin) == 0, |own| own == bin);
            let mut pieces = hand.pieces_of(step.item).into_iter();
            match pieces.find(|&(bin, amount)| amount == step.amount && is_allowed(bin)) {
                Some((bin, _)) => self.make(&step, bin),
                None => return (*hand != self.right).then_some(step.why),
            }
        }
        None
    }

    /// Lets the method place the rest.
    pub fn finish(&mut self, model: &mut Model) {
        while let Some(step) = self.next() {
            let bin = step.bin.or(self.right.first_empty().ok());
            self.make(&step, bin.expect("no more than the slack is left empty"));
            model.step(self.right.write(), step.why);
        }
    }

    /// A waiting item, or else two, that fill a bin exactly.
    fn exact_fit(&self) -> Option<Vec<Item>> {
        let waiting = self.right.waiting();
        let singles = waiting.iter().map(|&item| vec![item]);
        let pairs = (0..waiting.len())
            .flat_map(|first| (first + 1..waiting.len()).map(move |second| (first, second)))
            .map(|(first, second)| vec![waiting[first], waiting[second]]);
        singles.chain(pairs).find(|items| self.right.sum(items) == self.right.instance.capacity)
    }
}

/// What is right so far, and the first fault.
fn follow(hand: &Cutting) -> (Laying, Option<String>) {
    let (mut laying, capacity) = (Laying::new(&hand.instance), hand.instance.capacity);
    for bin in (0..hand.bin_count()).filter(|&bin| hand.load(bin) == capacity) {
        let items = hand.items_in(bin);
        if items.len() <= 2 && hand.sum(&items) == capacity {
            laying.right.lay(&items, &[bin]);
        }
    }
    let Some(overlooked) = laying.exact_fit() else {
        let fault = laying.follow(hand);
        return (laying, fault);
    };
    let waiting = laying.right.waiting();
    let has_partner = |item: Item| {
        waiting.iter().any(|&other| other != item && hand.sum(&[item, other]) == capacity)
    };
    // One item of a pair may be waiting in a bin for the other.
    let is_fine =
        match Vec::from_iter(waiting.iter().copied().filter(|&item| hand.is_touched(item)))[..] {
            [] => true,
            [item] => has_partner(item) && hand.cuts_of(item) == 0 && hand.overfull().is_none(),
            _ => false,
        };
    let fault = format!(
        "Items and pairs that fill a bin exactly come first, and {} still does.",
        hand.sizes_listed(&overlooked)
    );
    (laying, (!is_fine).then_some(fault))
}

pub fn mark(hand: &Cutting) -> Marking {
    let (laying, fault) = follow(hand);
    let method = format!("{SETTLING} {}", laying_rule(hand));
    Marking { method, ..laying.marking(hand, fault) }
}

fn answer(hand: &Cutting) -> (Model, Laying) {
    let mut laying = follow(hand).0;
    let mut model = Model::starting(laying.right.write(), laying.progress().0 == 0);
    while let Some((items, bin)) = laying.exact_fit().zip(laying.right.first_empty().ok()) {
        laying.right.lay(&items, &[bin]);
        let why = format!("{} fills a bin exactly.", hand.sizes_listed(&items));
        model.step(laying.right.write(), why);
    }
    laying.finish(&mut model);
    (model, laying)
}

pub fn model(hand: &Cutting) -> Model {
    answer(hand).0
}

/// The packing that the method makes.
pub fn packing(instance: &Arc<Instance>) -> Cutting {
    answer(&Cutting::empty(instance)).1.right
}

/// Whether the method both cuts an item and saves a cut by leaving room empty.
pub fn is_telling(instance: &Arc<Instance>) -> bool {
    let laying = answer(&Cutting::empty(instance)).1;
    laying.right.cuts() > 0 && laying.slack < instance.slack()
}
