//! One pair of parents under each crossover, worked out on paper from sections 4 and 5.
//!
//! Items are named by their sizes, and bins hold 20. Fullest first, the parents' bins are:
//!
//! - A: 12 8 (20) · 13 6 (19) · 11 4 3 (18) · 9 7 (16) · 5
//! - B: 11 9 (20) · 12 5 (17) · 8 7 (15) · 13 · 6 4 (10) · 3

use std::sync::Arc;

use super::*;
use crate::base::Silent;
use crate::base::{Item, Random};
use crate::classic::gga_cgt::{Breeder, Chromosome};
use crate::classic::{Instance, Packing};

const SIZES: [u64; 10] = [13, 12, 11, 9, 8, 7, 6, 5, 4, 3];
const A: &[&[u64]] = &[&[9, 7], &[12, 8], &[5], &[11, 4, 3], &[13, 6]];
const B: &[&[u64]] = &[&[12, 5], &[13], &[11, 9], &[8, 7], &[6, 4], &[3]];

fn crossover(name: &str) -> &'static Crossover {
    CROSSOVERS.iter().find(|one| one.name == name).unwrap()
}

/// The children's bins in order, as sizes.
fn children(name: &str, seed: u64) -> Vec<String> {
    let instance = Arc::new(Instance::new(20, SIZES.to_vec()));
    let item = |size: &u64| Item(SIZES.iter().position(|own| own == size).unwrap() as u32);
    let parents = [A, B].map(|bins| {
        let packing: Packing = bins.iter().map(|bin| bin.iter().map(item)).collect();
        Chromosome::of(&packing, &instance)
    });
    let mut breeder = Breeder::new(instance.clone(), Random::new(seed));
    breeder.plan_crossover(crossover(name), parents.each_ref());
    let child = |which| {
        let mut child = Chromosome::default();
        breeder.breed(parents.each_ref(), which, &mut child, &mut Silent);
        let bin = |items: &[Item]| {
            items.iter().map(|&item| instance.size(item).to_string()).collect::<Vec<_>>().join(" ")
        };
        child.packing().bins().map(bin).collect::<Vec<_>>().join(" · ")
    };
    (0..crossover(name).children.len()).map(child).collect()
}

/// A seed whose coins fall as given (A for a draw of at most 0.5), once any sorting is done.
fn seed_for(coins: &str, is_sorted: bool) -> u64 {
    let falls_so = |seed: &u64| {
        let mut random = Random::new(*seed);
        if is_sorted {
            random.shuffle(&mut A.to_vec());
            random.shuffle(&mut B.to_vec());
        }
        coins.chars().all(|coin| (random.unit() <= 0.5) == (coin == 'A'))
    };
    (0..).find(falls_so).unwrap()
}

#[test]
fn gene_level_offers_the_fuller_of_each_pair_first() {
    // The first pair ties, and each child starts with its own parent. 13 6 beats 12 5, and every
    // other bin clashes until 5, 3 and the repair, which puts 7 and 4 in the first bin with room.
    let expected = ["12 8 · 11 9 · 13 6 · 5 7 4 · 3", "11 9 · 12 8 · 13 6 · 5 7 4 · 3"];
    assert_eq!(children("glx", 1), expected);
}

#[test]
fn the_one_child_variants_differ_only_in_whom_the_child_replaces() {
    let variants = [
        ("glx-1", "glx", Replaces::RandomParent),
        ("glx-2", "glx", Replaces::LowestRank),
        ("esx", "esx", Replaces::RandomParent),
        ("esx-2", "esx", Replaces::LowestRank),
    ];
    for (name, original, place) in variants {
        assert_eq!(children(name, 1), children(original, 1)[..1]);
        assert!(crossover(name).children == [place], "{name}");
    }
}

#[test]
fn exon_shuffling_offers_all_the_bins_fullest_first() {
    // The line is 20, 20, 19, 18, 17, 16, 15, 13, 10, 5, 3. A coin orders the two full bins.
    let mut seen: Vec<String> = (0..20).flat_map(|seed| children("esx", seed)).collect();
    seen.sort();
    seen.dedup();
    assert_eq!(seen, ["11 9 · 12 8 · 13 6 · 5 7 4 · 3", "12 8 · 11 9 · 13 6 · 5 7 4 · 3"]);
}

#[test]
fn uniform_splits_each_pair_of_bins_between_the_children() {
    // First child: 9 7, 13, 5, (8 7 clashes), (13 6 clashes), 3; then 12, 11, 8, 6 and 4 return.
    // Second child: 12 5, (12 8 clashes), 11 9, (11 4 3 clashes), 6 4; then 13, 8, 7 and 3.
    let expected = ["9 7 4 · 13 6 · 5 12 · 3 11 · 8", "12 5 3 · 11 9 · 6 4 8 · 13 7"];
    assert_eq!(children("ux", seed_for("ABABAB", false)), expected);
}

#[test]
fn sorted_uniform_pairs_the_bins_by_fullness() {
    // First child: 12 8, (12 5 clashes), 11 4 3, 13, 5, (3 clashes); then 9, 7 and 6 return.
    // Second child: 11 9, 13 6, 8 7, (9 7 and 6 4 clash); then 12, 5, 4 and 3.
    let expected = ["12 8 · 11 4 3 · 13 7 · 5 9 6", "11 9 · 13 6 · 8 7 5 · 12 4 3"];
    assert_eq!(children("ux-sorted", seed_for("ABABAB", true)), expected);
}

#[test]
fn greedy_partition_tosses_its_own_coins_for_each_child() {
    // First child: 12 8, 13 6, (8 7 clashes), 9 7, 5, 3; then 11 and 4 return.
    // Second child: 12 8, (12 5 clashes), 11 4 3, 13, (6 4 clashes), A has no sixth; 9, 7, 6, 5.
    let expected = ["12 8 · 13 6 · 9 7 4 · 5 11 · 3", "12 8 · 11 4 3 · 13 7 · 9 6 5"];
    assert_eq!(children("gpx", seed_for("AABAABABABBA", true)), expected);
}
