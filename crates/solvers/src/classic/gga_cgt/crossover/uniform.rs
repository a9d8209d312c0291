//! Uniform crossover (section 4.1), also on sorted parents (section 5.3).

use super::definition::{Crossover, TWO_CHILDREN};
use super::offers::Offers;
use crate::base::Random;
use crate::classic::gga_cgt::Chromosome;

pub const UX: Crossover = Crossover {
    name: "ux",
    title: "Uniform (UX)",
    rule: "The parents' bins are paired as they stand. A coin gives one bin of each pair to this \
           child and the other to its sibling.",
    steps: &[
        "pair the parents' bins as they stand",
        "for each pair, toss a coin:",
        "  offer one to this child, one to its sibling",
    ],
    children: TWO_CHILDREN,
    offer: |offers, parents, random| {
        let pairs = offers.line_up(parents);
        toss(offers, pairs, random);
    },
};

pub const UX_SORTED: Crossover = Crossover {
    name: "ux-sorted",
    title: "Uniform on sorted parents (UX-sorted)",
    rule: "Both parents line up their bins, fullest first. A coin gives one bin of each pair to \
           this child and the other to its sibling.",
    steps: &[
        "pair the parents' bins, fullest first",
        "for each pair, toss a coin:",
        "  offer one to this child, one to its sibling",
    ],
    children: TWO_CHILDREN,
    offer: sorted,
};

fn sorted(offers: &mut Offers, parents: [&Chromosome; 2], random: &mut Random) {
    let pairs = offers.line_up_by_fullness(parents, random);
    toss(offers, pairs, random);
}

fn toss(offers: &mut Offers, pairs: usize, random: &mut Random) {
    for position in 0..pairs {
        let parent = usize::from(random.unit() > 0.5);
        offers.offer(0, parent, position);
        offers.offer(1, 1 - parent, position);
    }
}
