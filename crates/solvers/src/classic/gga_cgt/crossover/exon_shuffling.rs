//! Exon shuffling crossover (section 4.2), with both replacements of section 5.2.

use super::definition::{Crossover, Replaces};
use super::offers::Offers;
use crate::base::Random;
use crate::classic::gga_cgt::Chromosome;

pub const ESX: Crossover = Crossover {
    name: "esx",
    title: "Exon shuffling (ESX-1)",
    rule: "The bins of both parents join one line, and are offered fullest first.",
    steps: &["join both parents' bins in one line", "offer them fullest first; a coin breaks ties"],
    children: &[Replaces::RandomParent],
    offer,
};

pub const ESX_2: Crossover = Crossover {
    name: "esx-2",
    title: "Exon shuffling, child for the lowest rank (ESX-2)",
    children: &[Replaces::LowestRank],
    ..ESX
};

fn offer(offers: &mut Offers, parents: [&Chromosome; 2], random: &mut Random) {
    offers.line_up_by_fullness(parents, random);
    let mut fronts = [0, 0];
    for _ in 0..parents[0].genes.len() + parents[1].genes.len() {
        // A coin decides between equally full bins. Always preferring one parent would offer all
        // its full bins first, and leave few of the other's that do not clash.
        let parent = match offers.load(0, fronts[0]).cmp(&offers.load(1, fronts[1])) {
            std::cmp::Ordering::Greater => 0,
            std::cmp::Ordering::Less => 1,
            std::cmp::Ordering::Equal => random.below(2),
        };
        offers.offer(0, parent, fronts[parent]);
        fronts[parent] += 1;
    }
}
