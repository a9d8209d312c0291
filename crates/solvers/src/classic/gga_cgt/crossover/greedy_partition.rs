//! Greedy partition crossover (section 4.3).

use super::definition::{Crossover, TWO_CHILDREN};
use super::offers::Offers;
use crate::base::Random;
use crate::classic::gga_cgt::Chromosome;

pub const GPX: Crossover = Crossover {
    name: "gpx",
    title: "Greedy partition (GPX)",
    rule: "Both parents line up their bins, fullest first. At each place in the line, this \
           child's own coin picks the parent whose bin is offered.",
    steps: &[
        "line up each parent's bins, fullest first",
        "at each place in the line:",
        "  toss this child's coin, and offer A's or B's",
    ],
    children: TWO_CHILDREN,
    offer,
};

fn offer(offers: &mut Offers, parents: [&Chromosome; 2], random: &mut Random) {
    let longest = offers.line_up_by_fullness(parents, random);
    for child in 0..2 {
        for position in 0..longest {
            offers.offer(child, usize::from(random.unit() > 0.5), position);
        }
    }
}
