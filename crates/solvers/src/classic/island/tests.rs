use std::sync::Arc;

use super::mbs::Mbs;
use super::population::tournament;
use super::*;
use crate::base::{Item, Random, Recorder, Silent};
use crate::classic::fit::{Fit, Rule};
use crate::classic::gga_cgt::Chromosome;
use crate::classic::{Instance, Packing, samples};

const PAPER: Settings = Settings {
    islands: 3,
    population: 40,
    generations: 100,
    crossover: Crossover::Exon,
    transfer: (0.1, 0.5),
    repair: Repair { searches: true, rule: Rule::Best },
    threshold: 1_000_000,
    tournament: 10,
    mutation_rate: 0.01,
    inversion_rate: 0.1,
    exponent: 4,
    migration: Migration::Master { generations: 3 },
};

/// The items of the paper's figure 1.
fn figure_1() -> Instance {
    Instance::new(10, vec![2, 3, 3, 3, 4, 4, 5, 5, 6, 7])
}

fn uniform(count: usize) -> Arc<Instance> {
    let mut random = Random::new(5);
    Arc::new(Instance::new(1000, (0..count).map(|_| random.between(200, 500)).collect()))
}

fn advance(all: &mut Archipelago) {
    all.advance(all.islands.iter().map(|island| all.breed(island, &mut Silent)).collect());
}

fn loads(chromosome: &Chromosome) -> Vec<u64> {
    chromosome.genes.iter().map(|gene| gene.load).collect()
}

/// Algorithm 1 without its threshold or any pruning.
fn every_subset(instance: &Instance, free: &[Item], path: &mut Vec<Item>, best: &mut Vec<Item>) {
    for (at, &item) in free.iter().enumerate() {
        path.push(item);
        if instance.load(path) <= instance.capacity {
            every_subset(instance, &free[at + 1..], path, best);
        }
        path.pop();
    }
    if instance.load(path) > instance.load(best) {
        best.clone_from(path);
    }
}

#[test]
fn pruning_changes_no_bin_of_mbs_or_mbs_prime() {
    for instance in samples::random(400, 13) {
        for keeps_largest in [false, true] {
            let mut mbs = Mbs::new(instance.clone(), keeps_largest, u64::MAX);
            while !mbs.waiting().is_empty() {
                let ((kept, free), mut best) =
                    (mbs.waiting().split_at(keeps_largest.into()), vec![]);
                every_subset(&instance, free, &mut kept.to_vec(), &mut best);
                assert_eq!(mbs.completed().check(&instance), Ok(()));
                mbs.step(&mut Silent);
                assert_eq!(mbs.bins.bins().next_back().unwrap(), best, "{instance:?}");
            }
        }
    }
}

#[test]
fn a_search_stops_near_its_threshold_and_at_once_if_parity_forbids_a_full_bin() {
    let visited = |capacity, sizes: Vec<u64>| {
        let mut mbs = Mbs::new(Arc::new(Instance::new(capacity, sizes)), false, 500);
        mbs.step(&mut Silent);
        mbs.visited
    };
    let mut random = Random::new(1);
    let wild = (0..60).map(|_| random.between(1 << 36, 1 << 38)).collect();
    assert!((500..516).contains(&visited(1 << 40, wild)));
    assert!(visited(1001, (50..150).map(|half| 2 * half).collect()) < 10);
}

#[test]
fn a_repair_that_reaches_the_threshold_falls_back_on_its_fit_rule() {
    let instance = samples::fools_ffd();
    let no_bins = Chromosome::default();
    let bins = |threshold| {
        let settings = Settings { threshold, ..PAPER };
        let mut breeder = Breeder::new(&instance, &settings, Random::new(1));
        breeder.cross([&no_bins, &no_bins], &mut Silent);
        loads(&breeder.child)
    };
    assert_eq!(bins(100), [10, 10]);
    assert_eq!(bins(1), [9, 9, 2]);
}

#[test]
fn the_seeded_individuals_are_those_of_ffd_and_bfd() {
    for instance in samples::random(100, 60) {
        for rule in [Rule::First, Rule::Best] {
            let mut breeder = Breeder::new(&instance, &PAPER, Random::new(1));
            breeder.found(Origin::Decreasing(rule), &mut Silent);
            assert_eq!(breeder.child.packing(), Fit::new(instance.clone(), rule, true).finish());
        }
    }
}

fn child_of(settings: Settings) -> Packing {
    let instance = figure_1();
    let first: &[&[u32]] = &[&[0, 6], &[1, 9], &[4, 5], &[2, 8], &[3, 7]];
    let second: &[&[u32]] = &[&[6, 7], &[4, 8], &[0, 1, 2], &[3, 5], &[9]];
    let [first, second] =
        [first, second].map(|bins| Chromosome::of(&samples::packing(bins), &instance));
    let mut breeder = Breeder::new(&instance, &settings, Random::new(1));
    breeder.cross([&first, &second], &mut Silent);
    breeder.child.packing()
}

#[test]
fn falkenauers_child_has_the_front_of_one_parent_and_the_untouched_bins_of_the_other() {
    let child =
        child_of(Settings { crossover: Crossover::Falkenauer, transfer: (0.4, 0.4), ..PAPER });
    assert_eq!(child, samples::packing(&[&[0, 6], &[1, 9], &[4, 8], &[3, 5], &[7, 2]]));
}

#[test]
fn exon_shuffling_inherits_the_fullest_bins_of_both_parents() {
    let child = child_of(PAPER);
    let mut bins: Vec<&[Item]> = child.bins().collect();
    bins[..3].sort();
    let expected = samples::packing(&[&[1, 9], &[4, 8], &[6, 7], &[3, 5], &[2, 0]]);
    assert_eq!(bins, expected.bins().collect::<Vec<_>>());
}

#[test]
fn mutation_spares_full_bins_and_inversion_only_brings_fuller_bins_forward() {
    let (instance, settings) =
        (figure_1(), Settings { mutation_rate: 1.0, inversion_rate: 1.0, ..PAPER });
    let before = samples::packing(&[&[0], &[1, 2], &[6, 7], &[3], &[4, 8], &[5], &[9]]);
    let mut breeder = Breeder::new(&instance, &settings, Random::new(1));
    breeder.child = Chromosome::of(&before, &instance);
    let (fitness, mut recorder) = (breeder.fitness(), Recorder::of(0));
    breeder.invert(&mut recorder);
    let mut expected = loads(&Chromosome::of(&before, &instance));
    assert!(!recorder.events.is_empty());
    for event in recorder.events {
        let Event::Inverted(earlier, later) = event else { panic!("{event:?}") };
        assert!(earlier < later && expected[earlier] < expected[later]);
        expected.swap(earlier, later);
    }
    assert_eq!((loads(&breeder.child), breeder.fitness()), (expected, fitness));

    assert!(breeder.mutate(&mut Silent));
    let after = breeder.child.packing();
    assert!([2, 4].iter().all(|&full| after.bins().any(|bin| bin == before.bin(full))));
    assert_eq!(loads(&breeder.child), [10, 10, 10, 10, 2]);
}

#[test]
fn fitness_is_a_sum_of_powers_and_fewer_bins_outrank_it() {
    let instance = Instance::new(10, vec![5, 5, 6, 6, 2, 2]);
    let individual = |bins: &[&[u32]]| {
        let mut breeder = Breeder::new(&instance, &PAPER, Random::new(1));
        breeder.child = Chromosome::of(&samples::packing(bins), &instance);
        let (objective, fitness) = (bins.len() as u32, breeder.fitness());
        let member = crate::evolution::Member { objective, fitness, ..Default::default() };
        Individual { member, chromosome: Arc::new(breeder.child) }
    };
    let three = individual(&[&[0, 1], &[2, 4], &[3, 5]]);
    assert!((three.member.fitness - (1.0 + 2.0 * 0.4096)).abs() < 1e-9);
    let mut four = individual(&[&[0], &[1], &[2, 4, 5], &[3]]);
    four.member.fitness = 3.9;
    assert!(three.merit() > four.merit());
}

#[test]
fn a_tournament_picks_the_best_two_of_its_entrants() {
    let mut random = Random::new(1);
    assert_eq!(tournament(8, 10, &mut random), [0, 1]);
    let pairs: Vec<_> = (0..20_000).map(|_| tournament(40, 10, &mut random)).collect();
    assert!(pairs.iter().all(|[first, second]| first < second && *second <= 31));
    // The best of all enters one tournament in four.
    assert!((4800..5200).contains(&pairs.iter().filter(|pair| pair[0] == 0).count()));
}

#[test]
fn all_eight_variants_keep_every_individual_valid_and_never_lose_the_best() {
    for (case, instance) in samples::random(96, 40).enumerate() {
        let settings = Settings {
            crossover: [Crossover::Exon, Crossover::Falkenauer][case % 2],
            repair: Repair {
                searches: case / 2 % 2 == 0,
                rule: [Rule::First, Rule::Best][case / 4 % 2],
            },
            population: [2, 3, 9][case % 3],
            threshold: [3, 1000][case / 8 % 2],
            mutation_rate: 0.1,
            ..PAPER
        };
        let (mut all, mut merit) = (Archipelago::new(instance.clone(), settings, 1), f64::MIN);
        for _ in 0..6 {
            advance(&mut all);
            assert!(all.best().merit() >= std::mem::replace(&mut merit, all.best().merit()));
            for island in &all.islands {
                assert_eq!(island.population.len(), settings.population);
                let mut packings = island.population.iter().map(|one| one.chromosome.packing());
                assert!(packings.all(|packing| packing.check(&instance).is_ok()), "{settings:?}");
            }
        }
    }
}

#[test]
fn each_topology_migrates_when_and_where_it_says() {
    let routes = |migration| {
        let mut all = Archipelago::new(uniform(60), Settings { migration, ..PAPER }, 1);
        let mut routes = Vec::new();
        for generation in 0..=6 {
            advance(&mut all);
            routes.extend(all.voyages.iter().map(|voyage| (generation, voyage.from, voyage.to)));
            if matches!(migration, Migration::Master { .. }) && !all.voyages.is_empty() {
                assert!(
                    all.islands.iter().all(|island| island.best().merit() == all.best().merit())
                );
            }
        }
        routes
    };
    assert_eq!(routes(Migration::None), []);
    assert_eq!(routes(Migration::Ring { interval: 4 }), [(4, 2, 0), (4, 0, 1), (4, 1, 2)]);
    let generations: Vec<_> = routes(PAPER.migration).iter().map(|route| route.0).collect();
    assert_eq!(generations, [1, 1, 2, 2, 3, 3]);
}

#[test]
fn without_migration_an_island_does_not_depend_on_the_others() {
    let first_island = |islands| {
        let settings = Settings { islands, migration: Migration::None, ..PAPER };
        let mut all = Archipelago::new(uniform(60), settings, 1);
        (0..5).for_each(|_| advance(&mut all));
        all.islands[0].best().chromosome.packing()
    };
    assert_eq!(first_island(1), first_island(4));
}

#[test]
fn the_count_of_overfilling_cuts_agrees_with_crossing_at_each() {
    let mut total = 0;
    for instance in samples::random(60, 25) {
        let encoded = |decreasing| {
            holland::encode(&Fit::new(instance.clone(), Rule::First, decreasing).finish())
        };
        let parents = [&encoded(true)[..], &encoded(false)[..]];
        let overfills = |&cut: &usize| {
            holland::cross(parents, cut).bins().any(|bin| instance.load(bin) > instance.capacity)
        };
        let cuts = (1..instance.count()).filter(overfills).count();
        assert_eq!(holland::overfilling_cuts(&instance, parents), cuts);
        total += cuts;
    }
    assert!(total > 100);
}

#[test]
fn of_four_ranks_and_three_entrants_the_best_two_are_parents_three_times_in_four() {
    // The entrants are 012, 013, 023 or 123, whose best two are 01, 01, 02 and 12.
    let chances = super::tournament_chances(4, 3);
    assert!(
        chances
            .iter()
            .zip([0.75, 0.75, 0.5, 0.0])
            .all(|(ours, right)| (ours - right).abs() < 1e-12)
    );
}
