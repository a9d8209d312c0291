//! The solvers count items by size. A story deals each of those a real item to draw.

use crate::base::Item;
use crate::fragment::{Blocks, Dealer, Instance, Kind, Part, Reduction};
use crate::scene::{Group, Note, Shape};

/// The contents of a block, or the free items.
pub type Held = Vec<(Kind, Part)>;

pub fn dealt(dealer: &mut Dealer<&Reduction>, kinds: &[Kind]) -> Held {
    kinds.iter().map(|&kind| (kind, dealer.deal(kind))).collect()
}

pub fn items(held: &[(Kind, Part)]) -> Vec<Item> {
    held.iter().filter_map(|(_, part)| part.item()).collect()
}

pub fn block(name: impl ToString, held: &[(Kind, Part)]) -> Group {
    let bins = held.iter().filter_map(|(_, part)| part.bin()).collect();
    Group::new(name, items(held), Shape::Block(bins))
}

/// A bin that no item needs is a block too.
pub fn empty_bin() -> Group {
    Group { note: Some(Note::Empty), ..Group::new("", Vec::new(), Shape::Block(vec![0])) }
}

/// Every block of a solution: the perfect ones, `blocks` numbered from 1, and empty bins. Also what
/// each of `blocks` holds.
pub fn solution(reduction: &Reduction, blocks: &Blocks) -> (Vec<Group>, Vec<Held>) {
    let mut dealer = reduction.dealer();
    let perfect = |kinds: &[Kind]| Group {
        note: Some(Note::Perfect),
        ..block("", &dealt(&mut dealer, kinds))
    };
    let mut groups: Vec<Group> = reduction.perfect_blocks().map(perfect).collect();
    let held: Vec<Held> = blocks.iter().map(|kinds| dealt(&mut dealer, kinds)).collect();
    groups.extend(held.iter().zip(1..).map(|(held, number): (_, usize)| block(number, held)));
    let count = u64::from(reduction.instance.bins).saturating_sub(reduction.cuts(blocks));
    groups.resize_with(groups.len().max(count as usize), empty_bin);
    (groups, held)
}

/// "7 + 5 + slack 2", or a count if that would be too long to read.
pub fn sum(instance: &Instance, items: &[Item], slack: u64) -> String {
    let mut words: Vec<String> = match items.len() {
        ..=10 => items.iter().map(|&item| instance.scale.show(instance.size(item))).collect(),
        count => vec![format!("{count} items")],
    };
    words.extend((slack > 0).then(|| format!("slack {}", instance.scale.show(slack))));
    if words.is_empty() { "an empty bin".to_owned() } else { words.join(" + ") }
}
