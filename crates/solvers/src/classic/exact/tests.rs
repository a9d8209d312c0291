use std::sync::Arc;

use super::covering::Covering;
use super::diving::{batch, rank};
use super::dominance::dominates;
use super::explorer::Explorer;
use super::forcing::Forcing;
use super::genetic::Genetic;
use super::geom_bp::Settings;
use super::grid::Grid;
use super::grouping::{Grouping, Rounded};
use super::knapsack::{Goods, Knapsack, Wanted};
use super::repacking::Repacking;
use super::residual::Residual;
use super::*;
use crate::base::{Random, Silent};
use crate::classic::{Instance, samples};

const CRITERIA: [Criterion; 4] =
    [Criterion::HighestValue, Criterion::L0, Criterion::L2, Criterion::Ls];

fn example_1() -> Instance {
    Instance::new(100, vec![72, 54, 34, 33, 19, 18])
}

/// B1 to B6 of the paper's Example 1, with their LP values.
fn example_1_bins(order: &Order) -> Vec<Share> {
    let bins: [&[usize]; 6] = [&[0, 4], &[1, 2], &[2, 3, 5], &[1, 3], &[1, 4, 5], &[0, 5]];
    let share = |(bin, value): (&[usize], f64)| Share {
        pattern: order.pattern(bin.iter().copied()),
        value,
    };
    bins.into_iter().zip([0.8, 0.4, 0.6, 0.4, 0.2, 0.2]).map(share).collect()
}

fn every_switch() -> impl Iterator<Item = Settings> {
    (0..128).map(|bits: usize| Settings {
        subset_sum: bits & 1 != 0,
        sectional: bits & 2 != 0,
        batch: bits & 4 != 0,
        criterion: CRITERIA[bits >> 3 & 3],
        decrement: [None, Some(1e-5), Some(0.2), Some(0.2)][bits >> 5],
        recheck: bits >> 5 == 3,
    })
}

/// Instances whose total fills a whole number of bins almost exactly, as the hard ones do: full
/// bins cut into pieces, with a little moved from one piece to another.
fn tight(cases: u64) -> impl Iterator<Item = Instance> {
    (0..cases).map(|seed| {
        let mut random = Random::new(seed);
        let capacity = [16, 30, 60, 200, 1 << 45][random.below(5)];
        let mut sizes = Vec::new();
        for _ in 0..4 {
            let large = random.between(capacity / 3, 2 * capacity / 3);
            let small = random.between((capacity - large) / 4, (capacity - large) / 2);
            sizes.extend([large, small, capacity - large - small]);
        }
        for _ in 0..random.below(3) {
            let (from, to) = (random.below(12), random.below(12));
            let moved = random.between(0, (sizes[from] - 1).min(capacity / 15));
            sizes[from] -= moved;
            sizes[to] += moved;
        }
        Instance::new(capacity, sizes)
    })
}

pub fn small_instances(cases: u64) -> impl Iterator<Item = (Instance, u64)> {
    let loose = samples::random(cases / 2, 12).map(Arc::unwrap_or_clone);
    let all = loose.chain(tight(cases)).chain(above_the_lp());
    all.map(|instance| (instance.clone(), samples::optimum(&instance)))
}

/// Each needs one bin more than its LP's value, rounded up.
pub fn above_the_lp() -> [Instance; 3] {
    [
        Instance::new(18, vec![9, 9, 9, 7, 7, 7, 6, 6, 6, 6, 6, 4, 4, 4]),
        Instance::new(16, vec![10, 10, 8, 8, 8, 7, 7, 7, 3, 3, 3, 2, 2, 2]),
        Instance::new(58, vec![22, 22, 22, 21, 21, 16, 16, 14, 14, 14, 13, 13, 12, 12]),
    ]
}

fn check(best: &Incumbent, instance: &Instance, optimum: u64) {
    assert_eq!(best.order.packing(&best.lots).check(instance), Ok(()), "{instance:?}");
    assert_eq!((best.lower_bound, best.bins), (optimum, optimum), "{instance:?}");
}

/// The worst packing and no bound, so that the search has everything to do.
fn knowing_nothing(instance: &Instance) -> Incumbent {
    let order = Arc::new(Order::new(instance));
    let lots =
        (0..order.kinds()).map(|kind| order.pattern([kind]).times(order.demands[kind])).collect();
    Incumbent { order, lots, bins: instance.count() as u64, lower_bound: 1 }
}

/// The value of the root's LP, and the bound that it proves.
fn root_lp(instance: &Instance) -> (f64, u64) {
    let mut solver = GeomBp::new(instance, every_switch().next().unwrap(), &mut Silent);
    solver.best = knowing_nothing(instance);
    while solver.search.as_ref().is_none_or(|search| search.tree.opened == 1) {
        solver.step(&mut Silent);
    }
    (solver.search.unwrap().tree.path[0].value.unwrap(), solver.best.lower_bound)
}

fn by_auto(instance: &Instance) -> Incumbent {
    let mut auto = Auto::new(instance, 1, &mut Silent);
    while !auto.best.is_optimal() {
        auto.step(&mut Silent);
    }
    auto.best
}

#[test]
fn the_lp_of_example_1_is_worth_2_6() {
    let (value, bound) = root_lp(&example_1());
    assert!((value - 2.6).abs() < 1e-9 && bound == 3, "{value}, {bound}");
}

#[test]
#[cfg_attr(not(has_data), ignore = "the public data is absent")]
fn the_seven_library_instances_above_their_lp_are_proved_by_search_and_not_by_rounding() {
    let folder = env!("PACKSCOPE_DATA");
    let read = |name: &str| std::fs::read_to_string(format!("{folder}/classic/{name}"));
    let table = read("optima.csv").unwrap();
    let mut proved = 0;
    for row in table.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>()) {
        let (optimum, their_lp): (u64, f64) = (row[4].parse().unwrap(), row[6].parse().unwrap());
        if their_lp + 0.999_999 > optimum as f64 || !["hard28", "waescher"].contains(&row[0]) {
            continue;
        }
        let text = read(&format!("{}/{}.txt", row[0], row[1])).unwrap();
        let numbers: Vec<u64> = text.split_whitespace().map(|n| n.parse().unwrap()).collect();
        let instance = Instance::new(numbers[1], numbers[2..].to_vec());
        // The LP of BPP175 is a whole number. The other four of Hard28 would only add time.
        if row[0] == "waescher" || row[1].ends_with("BPP175") {
            let (value, bound) = root_lp(&instance);
            assert!((value - their_lp).abs() < 1e-3 && bound == optimum - 1, "{}: {value}", row[1]);
        }
        check(&by_auto(&instance), &instance, optimum);
        proved += 1;
    }
    assert_eq!(proved, 7);
}

#[test]
fn the_four_criteria_pick_b1_b2_b6_and_b1_in_example_1() {
    let order = Order::new(&example_1());
    let bins = example_1_bins(&order);
    let scores = [
        [0.8, 0.4, 0.6, 0.4, 0.2, 0.2],
        [30.066, 41.727, 26.026, 40.966, 23.677, 28.8],
        [60.934, 46.273, 30.224, 46.034, 39.571, 61.2],
        [101.840, 89.526, 57.936, 88.703, 67.014, 101.421],
    ];
    for ((criterion, scores), picked) in CRITERIA.into_iter().zip(scores).zip([1, 2, 6, 1]) {
        for (bin, score) in bins.iter().zip(scores) {
            assert!((criterion.score(&order, bin) - score).abs() < 1e-3, "{criterion:?}");
        }
        let ranked = rank(bins.clone(), |bin| criterion.score(&order, bin));
        assert_eq!(ranked[0].share.pattern, bins[picked - 1].pattern, "{criterion:?}");
    }
}

#[test]
fn a_batch_has_the_highest_total_score_and_not_the_greedy_one() {
    let order = Order::new(&example_1());
    let bins = example_1_bins(&order);
    // B5 is best alone, but shares an item with every other bin.
    let ranked = rank(bins.clone(), |bin| {
        if bin.value == 0.2 && bin.pattern.load == 91 { 1.0 } else { bin.value }
    });
    let chosen: Vec<Pattern> =
        batch(&ranked, &order.demands).into_iter().map(|lot| lot.pattern).collect();
    assert_eq!(chosen, [bins[0].pattern.clone(), bins[2].pattern.clone()]);
}

#[test]
fn geom_bp_agrees_with_exhaustive_search_under_every_switch() {
    for (case, (instance, optimum)) in small_instances(36).enumerate() {
        for settings in every_switch() {
            let mut solver = GeomBp::new(&instance, settings, &mut Silent);
            if case % 3 > 0 || above_the_lp().contains(&instance) {
                solver.best = knowing_nothing(&instance);
            }
            while !solver.best.is_optimal() {
                solver.step(&mut Silent);
            }
            check(&solver.best, &instance, optimum);
        }
    }
}

#[test]
fn auto_and_its_search_alone_agree_with_exhaustive_search() {
    for (instance, optimum) in small_instances(900) {
        check(&by_auto(&instance), &instance, optimum);

        let mut best = knowing_nothing(&instance);
        while !best.is_optimal() {
            let mut explorer = Explorer::new(&best, Arc::default(), u64::MAX, Random::new(1));
            while !best.is_optimal() && !explorer.search.is_outdated(&best) {
                explorer.step(&mut best, &mut Silent);
            }
        }
        check(&best, &instance, optimum);
    }
}

#[test]
fn a_hidden_perfect_packing_is_never_ruled_out() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let bin = |_| {
            let (large, small) = (random.between(380, 490), random.between(250, 280));
            [large, small, 1000 - large - small]
        };
        let instance = Instance::new(1000, (0..30).flat_map(bin).collect());
        check(&by_auto(&instance), &instance, 30);
    }
}

#[test]
fn the_ga_is_not_used_where_one_generation_could_take_minutes() {
    let suits = |sizes: Vec<u64>| {
        let order = Arc::new(Order::new(&Instance::new(12_345, sizes)));
        Genetic::suits(&Residual::new(order).stock())
    };
    assert!(suits((3000..4000).collect()));
    assert!(!suits((3000..6000).collect()), "many items");
    assert!(!suits(vec![2100; 1000]), "one size");
    assert!(!suits((500..900).collect()), "many in every bin");
    assert!(!suits((1..100).chain(3000..3900).collect()), "many in one bin");
}

/// The optimum, if these bins must be used.
fn optimum_with(order: &Arc<Order>, lots: &[Lot]) -> u64 {
    let mut residual = Residual::new(order.clone());
    lots.iter().for_each(|lot| residual.fix(lot));
    let repeated =
        |kind: usize| std::iter::repeat_n(order.sizes[kind], residual.demands[kind] as usize);
    let rest = Instance::new(order.capacity, residual.kinds().flat_map(repeated).collect());
    residual.fixed + if rest.count() == 0 { 0 } else { samples::optimum(&rest) }
}

#[test]
fn reductions_and_forced_bins_keep_the_optimum() {
    let (mut paired, mut forced) = (0, 0);
    for (instance, optimum) in small_instances(600) {
        let order = Arc::new(Order::new(&instance));
        let mut residual = Residual::new(order.clone());
        let pairs = reduction::take_pairs(&mut residual.stock());
        assert_eq!(optimum_with(&order, &pairs), optimum, "{instance:?}");
        residual.cap_waste(optimum);
        let mut forcing = Forcing::new(residual);
        assert!(forcing.advance(u64::MAX));
        assert_eq!(optimum_with(&order, &forcing.lots), optimum, "{instance:?}");
        (paired, forced) = (paired + pairs.len(), forced + forcing.lots.len());
    }
    assert!(paired > 100 && forced > 100);
}

/// Every bin that the items can fill.
fn all_patterns(order: &Order) -> Vec<Pattern> {
    let mut bins = vec![Vec::new()];
    for kind in 0..order.kinds() {
        let grown = |bin: &Vec<usize>| -> Vec<Vec<usize>> {
            (1..=order.demands[kind] as usize)
                .map(|count| [bin.clone(), vec![kind; count]].concat())
                .collect()
        };
        let fits = |bin: &Vec<usize>| order.pattern(bin.iter().copied()).load <= order.capacity;
        bins.extend(bins.iter().flat_map(grown).filter(fits).collect::<Vec<_>>());
    }
    bins.into_iter().skip(1).map(|bin| order.pattern(bin)).collect()
}

#[test]
fn a_dominating_bin_is_never_the_worse_choice() {
    for instance in tight(25) {
        let order = Arc::new(Order::new(&instance));
        let bins = all_patterns(&order);
        let optima: Vec<u64> =
            bins.iter().map(|bin| optimum_with(&order, &[bin.times(1)])).collect();
        for (strong, with_strong) in bins.iter().zip(&optima) {
            assert!(dominates(&order, strong, &strong.parts));
            for (weak, with_weak) in bins.iter().zip(&optima) {
                assert!(!dominates(&order, strong, &weak.parts) || with_strong <= with_weak);
            }
        }
    }
}

#[test]
fn the_knapsack_finds_the_best_allowed_bin_with_any_table() {
    for (seed, (instance, _)) in (0..).zip(small_instances(300)) {
        let (order, mut random) = (Arc::new(Order::new(&instance)), Random::new(seed));
        let bins = all_patterns(&order);
        let mut residual = Residual::new(order.clone());
        residual.forbidden = (0..3).map(|_| bins[random.below(bins.len())].clone()).collect();
        residual.by_dominance = seed % 2 == 0;
        residual.most_waste = order.capacity >> random.below(6);
        let price = |kind: usize| {
            (kind, order.sizes[kind] as f64 / order.capacity as f64 * 2.5 * random.unit())
        };
        let duals: Vec<_> = (0..order.kinds()).map(price).collect();
        for (cells, wanted) in
            [(4, Wanted::Best), (100, Wanted::Best), (9999, Wanted::Best), (100, Wanted::Many)]
        {
            let goods = Goods::new(&residual, &duals, false, cells);
            let worth = |bin: &Pattern| bin.kinds().map(|kind| goods.list[kind].price).sum::<i64>();
            let allowed =
                bins.iter().filter(|bin| residual.admits(bin) && !residual.is_barred(bin));
            let best = allowed.map(worth).max().filter(|&best| best > goods.break_even());
            let mut knapsack = Knapsack::new(goods.clone(), wanted, &residual);
            while !knapsack.is_finished() {
                knapsack.advance(&residual, 40);
                assert!(Some(knapsack.most_worth()) >= best, "{instance:?}");
            }
            let found = knapsack.found.iter().map(|(bin, _)| worth(bin)).max();
            let is_good_enough = wanted == Wanted::Many && found.is_some() && found < best;
            assert!(found == best || is_good_enough, "{found:?} for {best:?} in {instance:?}");
        }
    }
}

#[test]
fn grouping_and_repacking_close_in_on_many_sizes_from_both_sides() {
    let mut random = Random::new(3);
    let instance =
        Instance::new(1 << 30, (0..900).map(|_| random.between(1 << 28, 1 << 29)).collect());
    let first = Incumbent::new(&instance, &mut Silent);
    let (order, stock) = (&first.order, Residual::new(first.order.clone()).stock());
    let [up, down] = [Rounded::Up, Rounded::Down].map(|rounded| {
        let mut grouping = Grouping::new(&stock, 40, rounded, Random::new(1));
        while !grouping.advance() {}
        grouping
    });
    let grouped = up.lots(&stock, first.bins).unwrap();
    assert_eq!(order.packing(&grouped).check(&instance), Ok(()));
    assert!((first.lower_bound + 1..=bin_count(&grouped)).contains(&down.lower_bound()));

    let mut repacking = Repacking::new(order.clone(), &first.lots, random);
    repacking.advance(5 * STEP_WORK);
    assert_eq!(order.packing(&repacking.lots()).check(&instance), Ok(()));
    assert!(repacking.bins() < first.bins);
}

#[test]
fn covering_finds_full_bins_that_were_cut_at_random() {
    for (seed, pieces) in [(1, 3), (2, 3), (3, 4)] {
        let (mut random, capacity) = (Random::new(seed), if pieces == 3 { 3000 } else { 100_000 });
        let mut sizes = Vec::new();
        for _ in 0..90 / pieces {
            let first = Vec::from_iter(
                (1..pieces).map(|_| random.between(capacity / 7, capacity / pieces)),
            );
            sizes.extend(first.iter().copied().chain([capacity - first.iter().sum::<u64>()]));
        }
        let instance = Instance::new(capacity, sizes);
        let order = Arc::new(Order::new(&instance));
        let mut covering = Covering::new(order.clone(), random).unwrap();
        let packing = order.packing(&covering.advance(u64::MAX / 2).unwrap());
        assert_eq!((packing.check(&instance), packing.bin_count() as u64), (Ok(()), 90 / pieces));
    }
}

#[test]
fn the_grid_bounds_the_optimum_and_sees_more_than_the_sum() {
    let bound = |instance: &Instance| {
        let mut grid = Grid::new(&Residual::new(Arc::new(Order::new(instance))).stock());
        while !grid.advance() {}
        grid.lower_bound()
    };
    for (instance, optimum) in small_instances(100) {
        assert!(bound(&instance) <= optimum, "{instance:?}");
    }
    // Only two of these share a bin.
    assert_eq!(bound(&Instance::new(100_000, (35_000..38_000).collect())), 1500);
}
