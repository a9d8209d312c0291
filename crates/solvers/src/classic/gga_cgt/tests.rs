use super::crossover::CROSSOVERS;
use super::*;
use crate::base::{Random, Silent};
use crate::classic::samples;
use crate::code::Repair;

#[test]
fn every_operator_keeps_every_item_once_and_no_bin_overfull() {
    for (instance, seed) in samples::random(120, 130).zip(0..) {
        let check = |chromosome: &Chromosome, operator: &str| {
            let packing = chromosome.packing();
            assert_eq!(packing.check(&instance), Ok(()), "{operator}, case {seed}");
            let loads = packing.bins().map(|bin| instance.load(bin));
            assert!(loads.eq(chromosome.genes.iter().map(|gene| gene.load)), "{operator}");
        };
        let mut breeder = Breeder::new(instance.clone(), Random::new(seed));
        let mut parents = [Chromosome::default(), Chromosome::default()];
        for parent in &mut parents {
            breeder.start(parent, &mut Silent);
            check(parent, "FF-ñ");
        }
        for (round, crossover) in CROSSOVERS.iter().enumerate() {
            let mut child = Chromosome::default();
            breeder.plan_crossover(crossover, parents.each_ref());
            for which in 0..crossover.children.len() {
                breeder.breed(parents.each_ref(), which, &mut child, &mut Silent);
                check(&child, crossover.name);
            }
            for (k, repair) in [
                (0.1, Repair::Pairs),
                (1.3, Repair::Pairs),
                (4.0, Repair::Decreasing),
                (4.0, Repair::Shuffled),
                (100.0, Repair::Pairs),
            ] {
                breeder.plan_mutation(&mut child, k);
                assert!(child.genes.is_sorted_by_key(|gene| gene.load));
                let mut one = Individual { chromosome: child, ..Individual::default() };
                breeder.mutate(&mut one, Mutation::Adaptive(repair), (k, false), &mut Silent);
                child = one.chromosome;
                check(&child, "mutation");
            }
            parents[round % 2] = child;
        }
    }
}

#[test]
fn any_settings_keep_the_population_whole_and_never_lose_the_best() {
    for (instance, seed) in samples::random(200, 40).zip(0..) {
        let mut random = Random::new(seed);
        let population = 2 + random.below(12);
        let settings = Settings {
            population,
            generations: 8,
            crossover: &CROSSOVERS[random.below(CROSSOVERS.len())],
            crossover_rate: random.below(5) as f64 / 4.0,
            mutation: Mutation::Adaptive(Repair::Pairs),
            mutation_rate: random.below(5) as f64 / 4.0,
            elite: random.below(population),
            life_span: random.between(0, 3),
            k: 1.3,
            k_clone: 4.0,
        };
        let mut ga = GgaCgt::new(instance.clone(), settings, seed, &mut Silent);
        for _ in 0..settings.generations {
            let before = ga.best.member.objective;
            ga.step(&mut Silent);
            assert!((ga.lower_bound..=before.into()).contains(&ga.best.member.objective.into()));
            assert_eq!(ga.population.len(), population);
            for one in &ga.population {
                assert_eq!(one.chromosome.packing().check(&instance), Ok(()), "case {seed}");
                assert!(one.member.objective >= ga.best.member.objective);
            }
        }
    }
}
