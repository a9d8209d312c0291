use std::sync::Arc;

use super::approximation::Approximation;
use super::block_maker::BlockMaker;
use super::exact::Exact;
use super::gga::{Gga, Settings};
use super::*;
use crate::base::{Item, Random, Scale, Silent};

fn equal(capacity: u64, bins: u32, sizes: Vec<u64>) -> Instance {
    Instance { sizes, capacity, unequal: Vec::new(), bins, scale: Scale::default(), rounding: None }
}

fn reduced(instance: &Instance) -> Arc<Reduction> {
    Arc::new(Reduction::new(Arc::new(instance.clone())))
}

/// Up to nine items in equal bins: some with large items, spare bins or no slack at all.
fn equal_samples(cases: u64) -> impl Iterator<Item = Instance> {
    (0..cases).map(|seed| {
        let mut random = Random::new(seed);
        let capacity = [1, 2, 3, 8, 13, 30, 100, 1000, 1 << 50][random.below(9)];
        let low = random.between(1, capacity);
        let high = if seed % 7 == 0 { 3 * capacity } else { random.between(low, capacity) };
        let mut sizes: Vec<u64> =
            (0..=random.below(8)).map(|_| random.between(low, high)).collect();
        let total: u64 = sizes.iter().sum();
        if seed % 3 == 0 && !total.is_multiple_of(capacity) {
            sizes.push(capacity - total % capacity);
        }
        let spare = [0, 0, 0, 0, 1, 9][random.below(6)];
        equal(capacity, total.div_ceil(capacity) as u32 + spare, sizes)
    })
}

fn unequal_samples(cases: u64) -> impl Iterator<Item = Instance> {
    (0..cases).map(|seed| {
        let mut random = Random::new(seed);
        let mut unequal: Vec<u64> = (0..=random.below(4)).map(|_| random.between(1, 12)).collect();
        let sizes: Vec<u64> = (0..=random.below(6)).map(|_| random.between(1, 9)).collect();
        let lacking = sizes.iter().sum::<u64>().saturating_sub(unequal.iter().sum());
        unequal.push(lacking.max(1) + seed % 2);
        let (capacity, bins) = (*unequal.iter().max().unwrap(), unequal.len() as u32);
        Instance { unequal, ..equal(capacity, bins, sizes) }
    })
}

/// The fewest cuts, by trying every set of items on every run or set of bins. It knows nothing of
/// the reductions: k bins take any items that they hold, with k − 1 cuts.
fn optimum(instance: &Instance) -> u64 {
    let total = |sizes: &[u64], set: usize| -> u64 {
        (0..sizes.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| sizes[bit]).sum()
    };
    let subsets = |set: usize| {
        std::iter::successors((set > 0).then_some(set), move |&s| {
            Some((s - 1) & set).filter(|&s| s > 0)
        })
    };
    let is_equal = instance.unequal.is_empty();
    let states = if is_equal { instance.bins as usize + 1 } else { 1 << instance.bins };
    let mut fewest = vec![vec![0; states]];
    for items in 1usize..1 << instance.count() {
        let mut row = vec![u64::from(u32::MAX); states];
        for part in subsets(items).filter(|part| part.trailing_zeros() == items.trailing_zeros()) {
            let (load, rest) = (total(&instance.sizes, part), &fewest[items - part]);
            let run = load.div_ceil(instance.capacity) as usize;
            for (bins, best) in row.iter_mut().enumerate() {
                if !is_equal {
                    for used in subsets(bins).filter(|&used| total(&instance.unequal, used) >= load)
                    {
                        *best = (*best).min(rest[bins - used] + u64::from(used.count_ones()) - 1);
                    }
                } else if run <= bins {
                    *best = (*best).min(rest[bins - run] + run as u64 - 1);
                }
            }
        }
        fewest.push(row);
    }
    fewest[fewest.len() - 1][states - 1]
}

fn approximate(instance: &Instance, heuristic: Heuristic, seed: u64) -> u64 {
    let packing = Approximation::new(reduced(instance), heuristic, seed).finish();
    assert_eq!(packing.check(instance), Ok(()), "{instance:?}");
    assert_eq!(packing.objective() + packing.blocks().count() as u64, u64::from(instance.bins));
    packing.objective()
}

#[test]
fn e2_makes_the_three_blocks_of_the_papers_example() {
    let reduction = reduced(&equal(8, 4, vec![2, 3, 4, 4, 5, 5, 7]));
    let sizes = |kinds: &[Kind]| kinds.iter().map(|&kind| reduction.sizes.of(kind)).collect();
    let blocks: Vec<Vec<u64>> = reduction.perfect[1].iter().map(sizes).collect();
    assert_eq!(blocks, [vec![7], vec![5, 3], vec![4, 4]]);
    assert_eq!(sizes(&reduction.stock.items().collect::<Vec<_>>()), [2, 5]);
    assert_eq!((reduction.stock.bins, reduction.stock.slack), (1, 1));
}

#[test]
fn no_bound_exceeds_the_optimum_and_each_keeps_its_ratio() {
    for instance in equal_samples(3000).chain(unequal_samples(300)) {
        let (ladder, best) = (reduced(&instance).ladder, optimum(&instance));
        assert!(ladder.l1 <= ladder.l2 && ladder.l2 <= ladder.l3, "{instance:?}");
        assert!(ladder.highest() <= best, "{ladder:?} above {best} on {instance:?}");
        let items = (instance.count() + instance.unequal.len()) as u64;
        for (bound, share) in [(ladder.l1, 2), (ladder.l2, 3), (ladder.l3, 4)] {
            assert!(share * (items + bound) >= (share - 1) * (items + best), "{instance:?}");
        }
    }
}

#[test]
fn l0_sees_that_no_three_items_share_a_bin() {
    let ladder = reduced(&equal(100, 7, vec![34; 20])).ladder;
    assert_eq!((ladder.l0, ladder.l1), (3, 0));
}

#[test]
fn l_plus_sees_that_large_items_make_long_blocks() {
    let instance = equal(10, 9, vec![9; 10]);
    let ladder = reduced(&instance).ladder;
    assert_eq!((ladder.l3_star(), ladder.l_plus, optimum(&instance)), (6, 8, 8));
}

#[test]
fn g_plus_makes_the_same_blocks_one_by_one_and_all_at_once() {
    for instance in equal_samples(600) {
        let mut at_once = BlockMaker::new(reduced(&instance), Heuristic::GPlus, 1);
        let (mut one_by_one, mut blocks) =
            (at_once.clone(), [Blocks::default(), Blocks::default()]);
        at_once.pack_rest(&mut blocks[0], &mut Silent);
        one_by_one.begin_g_plus();
        while one_by_one.step_g_plus(&mut blocks[1], &mut Silent) {}
        assert_eq!(format!("{:?}", blocks[0]), format!("{:?}", blocks[1]));
        assert_eq!(at_once.free, one_by_one.free);
    }
}

/// As in the proofs, a unit of slack counts as a fragment. A third of the samples have none.
#[test]
fn the_approximations_stay_within_four_thirds_and_five_quarters() {
    for instance in equal_samples(1500) {
        let (uncut, best) = (instance.count() as u64 + instance.slack(), optimum(&instance));
        for seed in 0..6 {
            for (heuristic, share) in [(Heuristic::GPlus, 3), (Heuristic::B3GPlus, 4)] {
                let cuts = approximate(&instance, heuristic, seed);
                assert!(share * (uncut + cuts) <= (share + 1) * (uncut + best), "{instance:?}");
            }
        }
    }
}

#[test]
fn without_counting_slack_g_plus_can_be_half_as_bad_again() {
    let roomy = equal(10, 2, vec![6, 6]);
    let cuts: Vec<u64> = (0..20).map(|seed| approximate(&roomy, Heuristic::GPlus, seed)).collect();
    assert!(cuts.contains(&0) && cuts.contains(&1));
}

#[test]
fn b3_leaves_no_block_of_three_whether_it_lists_or_guesses() {
    for (seed, (count, capacity)) in (0..).zip([(40, 30), (600, 1000), (600, 20_000)]) {
        let mut random = Random::new(seed);
        let sizes: Vec<u64> = (0..count).map(|_| random.between(1, capacity)).collect();
        let bins = sizes.iter().sum::<u64>().div_ceil(capacity) as u32;
        let reduction = reduced(&equal(capacity, bins, sizes));
        let mut maker = BlockMaker::new(reduction.clone(), Heuristic::B3GPlus, seed);
        let mut blocks = Blocks::default();
        maker.pack_triples(&mut blocks, &mut Silent);
        assert!(blocks.count() > 0);
        let mut left: Vec<u64> = maker.free.items().map(|k| reduction.sizes.of(k)).collect();
        left.extend((0..maker.free.slack.min(2)).map(|_| 1));
        for (a, b) in (0..left.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert!(
                left[..b].iter().all(|third| !(left[a] + left[b] + third).is_multiple_of(capacity))
            );
        }
    }
}

#[test]
fn every_individual_is_a_packing_and_the_best_is_nearly_always_optimal() {
    let mut missed = 0;
    for instance in equal_samples(300).chain(unequal_samples(100)) {
        let reduction = reduced(&instance);
        let settings = Settings::scaled_to(20, Heuristic::B3GPlus);
        let mut gga = Gga::new(reduction.clone(), settings, 1, &mut Silent);
        while gga.stop().is_none() {
            gga.step(&mut Silent);
        }
        for one in &gga.population {
            let packing = reduction.packing(&one.blocks);
            assert_eq!(packing.check(&instance), Ok(()), "{instance:?}");
            let counted = u64::from(one.member.objective);
            assert!(packing.objective() == counted || !instance.unequal.is_empty());
        }
        missed += u32::from(u64::from(gga.best.member.objective) > optimum(&instance));
    }
    assert!(missed <= 8, "{missed} of 400 missed");
}

#[test]
fn the_exact_method_proves_the_optimum() {
    let mut searched = 0;
    for instance in equal_samples(2000).chain(unequal_samples(400)) {
        let (mut exact, best) = (Exact::new(reduced(&instance), 1), optimum(&instance));
        while exact.stop().is_none() {
            assert!(exact.lower_bound() <= best, "{instance:?}");
            exact.step();
        }
        assert_eq!(exact.reduction().packing(&exact.best).check(&instance), Ok(()));
        assert_eq!(exact.cuts, best, "{instance:?}");
        searched += u32::from(exact.is_exhausted());
    }
    assert!(searched > 0);
}

#[test]
fn the_search_alone_finds_the_optimum() {
    for instance in equal_samples(1000).chain(unequal_samples(200)) {
        let reduction = reduced(&instance);
        if reduction.stock.item_count() > 0 {
            let (mut search, mut cuts) = (exact::Search::new(&reduction, None), u32::MAX);
            while !search.is_exhausted() {
                cuts = search.step(&reduction, cuts).map_or(cuts, |better| better.cuts());
            }
            assert_eq!(reduction.forced_cuts + u64::from(cuts), optimum(&instance), "{instance:?}");
        }
    }
}

#[test]
fn the_checker_names_each_fault() {
    let check = |bins: &[&[(u32, u64)]]| {
        let mut packing = Packing::default();
        for (bin, pieces) in (0..).zip(bins) {
            packing.open(bin);
            pieces.iter().for_each(|&(item, amount)| packing.put(Item(item), amount));
        }
        packing.check(&equal(6, 2, vec![4, 4, 4])).err().unwrap_or_default()
    };
    assert_eq!(check(&[&[(0, 4), (1, 2)], &[(1, 2), (2, 4)]]), "");
    assert!(check(&[&[(0, 4), (1, 4)], &[(2, 4)]]).contains("overfull"));
    assert!(check(&[&[(0, 4), (1, 2)], &[(2, 4)]]).contains("not packed"));
    assert!(check(&[&[(0, 4), (1, 2)], &[(1, 3), (2, 3)]]).contains("too much"));
    assert!(check(&[&[(0, 4)], &[(1, 4)], &[(2, 4)]]).contains("bins"));
}
