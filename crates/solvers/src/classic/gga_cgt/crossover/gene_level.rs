//! Gene-level crossover (section 3), and its one-child variants (section 5.2).

use super::definition::{Crossover, Replaces, TWO_CHILDREN};
use super::offers::Offers;
use crate::base::Random;
use crate::classic::gga_cgt::Chromosome;

pub const GLX: Crossover = Crossover {
    name: "glx",
    title: "Gene-level (GLX)",
    rule: "Both parents line up their bins, fullest first. Of each pair, the fuller bin is offered \
           first and then the other.",
    steps: &[
        "line up each parent's bins, fullest first",
        "at each place in the line:",
        "  offer the fuller of the two, then the other",
    ],
    children: TWO_CHILDREN,
    offer,
};

pub const GLX_1: Crossover = Crossover {
    name: "glx-1",
    title: "Gene-level, one child for the random parent (GLX-1)",
    children: &[Replaces::RandomParent],
    ..GLX
};

pub const GLX_2: Crossover = Crossover {
    name: "glx-2",
    title: "Gene-level, one child for the lowest rank (GLX-2)",
    children: &[Replaces::LowestRank],
    ..GLX
};

fn offer(offers: &mut Offers, parents: [&Chromosome; 2], random: &mut Random) {
    for position in 0..offers.line_up_by_fullness(parents, random) {
        for child in 0..2 {
            // Between equally full bins, each child prefers the parent of its own number.
            let other_is_fuller = offers.load(1 - child, position) > offers.load(child, position);
            let first = if other_is_fuller { 1 - child } else { child };
            offers.offer(child, first, position);
            offers.offer(child, 1 - first, position);
        }
    }
}
